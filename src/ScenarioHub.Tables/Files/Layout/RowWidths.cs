namespace ScenarioHub.Tables.Files.Layout;

/// <summary>
/// A separator that is not in quotes, as in 1,200, cuts its cell in two and moves the rest of its row to the right.
/// </summary>
internal sealed class RowWidths(Grid grid, ColumnMap map, char separator, Remarks remarks)
{
    private readonly int width = grid.Written.Length;

    /// <summary>The columns up to the last that has a header.</summary>
    private readonly int named = Array.FindLastIndex(grid.Written, header => header != "") + 1;

    private readonly List<int> numbers =
        [
            .. map.Sources.Where(source => source.Column.IsNumeric).Select(source => source.At),
            .. map.Across?.Parts.Select(part => part.At) ?? [],
        ];

    private readonly Dictionary<int, bool> onlyDigits = [];

    public void Check()
    {
        var mostFit = 2 * grid.Lines.Count(line => line.Cells.Length == width) >= grid.Lines.Count;
        var lastIsOptional = map.Across is null && !map.Sources.Any(s => s.At == named - 1 && s.Column.Required);
        bool IsShifted(Line line) => line.Cells.Length > width && (line.Cells.AsSpan(named).ContainsAnyExcept("")
            || (separator == ',' && mostFit && lastIsOptional && IsDigits(line[named - 1]) && IsDigits(line[named - 2])));

        foreach (var line in grid.LeaveOut("too many cells", IsShifted))
        {
            remarks.Error(
                $"This row has {line.Cells.Length} cells, but the header has {width}. "
                + "Put quotation marks around a cell that holds "
                + $"{(separator == '\t' ? "a tab" : $"\"{separator}\"")}, or give the extra column a header.", line.Number);
        }

        if (separator == ',')
        {
            CheckCutNumbers();
        }

        var needed = map.Sources.Select(source => source.At).Concat(numbers).DefaultIfEmpty(-1).Max() + 1;
        if (grid.Lines.FindAll(line => line.Cells.Length < needed) is [var first, ..] shorter)
        {
            remarks.Notice(
                $"{shorter.Count:N0} row(s) have fewer cells than the header. Their last cells were read as blank.",
                first.Number);
        }
    }

    private static bool IsDigits(string cell) => cell != "" && cell.All(char.IsAsciiDigit);

    /// <summary>
    /// A column with no header, or one for notes, has room for the second half of a number, so the row is not too
    /// long.
    /// </summary>
    private void CheckCutNumbers()
    {
        var spare =
            map.Free.FindAll(at => grid.IsFilled[at] && (at >= named || (numbers.Contains(at - 1) && IsForNotes(at))));
        if (spare.Count == 0
            || (map.Across is not null && grid.Lines.TrueForAll(line => line[spare[0]] != "") && HasRowTotals(spare[0])))
        {
            return;
        }

        int CutAt(Line line) => spare.Exists(at => line[at] != "") ? numbers.FindIndex(at => IsCut(line, at, spare)) : -1;
        foreach (var line in grid.LeaveOut("cut numbers", line => CutAt(line) >= 0))
        {
            var at = numbers[CutAt(line)];
            remarks.Error(
                $"{Cells.Quote($"{line[at]},{line[at + 1]}")} seems to be one number that its comma has cut in two. "
                + "Put quotation marks around it, or give the next column a header that says what it holds.", line.Number,
                grid.Headers[at]);
        }
    }

    private bool HasRowTotals(int at)
    {
        var parts = new Figures(grid, numbers, DecimalMark.Point);
        return grid.Lines.TrueForAll(line => Math.Abs(parts.Of(line) - parts.Of(line[at])) < 1);
    }

    private bool IsForNotes(int at) =>
        Wording.Key(grid.WrittenAt(at)) is "" or "note" or "notes" or "comment" or "comments" or "remark" or "remarks"
            or "unit" or "uom";

    /// <summary>What spills into a column of notes is the figure before it, so words there are a note.</summary>
    private bool HasSpilled(Line line, int at) =>
        grid.WrittenAt(at) == "" ? line[at] != "" : Cells.TryNumber(line[at], out _);

    /// <summary>Whether a column of notes holds digits in some rows, and nothing in the others.</summary>
    private bool HoldsOnlyDigits(int at)
    {
        if (!onlyDigits.TryGetValue(at, out var holds))
        {
            holds = grid.Lines.TrueForAll(line => line[at] == "" || IsDigits(line[at]))
                && grid.Lines.Exists(line => line[at] == "");
            onlyDigits[at] = holds;
        }

        return holds;
    }

    /// <summary>
    /// Three digits after up to three are thousands. Fewer, in a column with no header or no words, are decimals.
    /// </summary>
    private bool IsCut(Line line, int at, List<int> spare)
    {
        var head = line[at].TrimStart('-');
        var tail = line[at + 1].Split('.')[0];
        var areThousands = head.Length <= 3 && tail.Length == 3;
        var areDecimals = spare.Contains(at + 1) && tail.Length < 3
            && (grid.WrittenAt(at + 1) == "" || (tail == line[at + 1] && HoldsOnlyDigits(at + 1)));
        return IsDigits(head) && IsDigits(tail) && (areThousands || areDecimals)
            && spare.Exists(other => other > at && HasSpilled(line, other));
    }
}
