using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;

namespace ScenarioHub.Data;

/// <summary>
/// What a user can do to the cells that a view shows. Each is one step of the session, or a <see
/// cref="BadInputException"/>.
/// </summary>
internal sealed class SheetCommands(SheetView view, EditSession session)
{
    public const int MostCells = 1_000_000;
    public const int LongestText = 32 * FileLimits.Megabyte;

    /// <summary>The range as a spreadsheet puts it on the clipboard.</summary>
    public static string Copy(SheetView view, CellRange range)
    {
        string Quoted(string cell) => cell.AsSpan().ContainsAny("\t\r\n\"") ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
        var part = Limited(view, range);
        return part is null ? "" : string.Join('\n', Span(part.Top, part.Bottom).Select(line =>
            string.Join(
                '\t',
                Span(part.Left, part.Right)
                    .Select(column => Quoted(FormulaGuard.Add(view.Cell(view.RowAt(line), column)))))));
    }

    public void Type(int row, int column, string text)
    {
        if (row < 0 || row > view.Rows + 1000 || column < 0 || column >= view.Columns.Count)
        {
            throw new BadInputException("That cell is no longer there.");
        }

        var rule = view.Columns[column];
        session.Type($"edit {rule.Name}, row {row + 2}", view.Table, new CellEdit(row, rule.Name, rule, text.Trim()));
    }

    public void Clear(CellRange range) => Fill("clear", Limited(view, range), (_, _) => "");

    /// <summary>Copies the range's first line to its others. A range of one line takes the line above.</summary>
    public void FillDown(CellRange range)
    {
        var source = range.Top == range.Bottom ? range.Top - 1 : range.Top;
        if (source >= 0)
        {
            var part = Limited(view, range with { Top = source + 1 });
            Fill("fill", part, (_, column) => view.Cell(view.RowAt(source), column));
        }
    }

    /// <summary>Removes the range's rows or, if they are all removed, brings them back.</summary>
    public void RemoveOrKeep(CellRange range)
    {
        if (Limited(view, range with { Left = 0, Right = 0 }) is not { } part)
        {
            return;
        }

        var rows = Span(part.Top, part.Bottom).Select(view.RowAt).ToList();
        var removes = !rows.TrueForAll(view.Edits.Removed.Contains);
        var count = Words.Count(rows.Count, "row");
        session.Change(
            $"{(removes ? "remove" : "keep")} {count}",
            step => rows.ForEach(row => step.SetRemoved(view.Table, row, removes)));
        session.Message = removes ? $"{count} will be removed when you save." : $"{count} will be kept.";
    }

    /// <summary>
    /// Pastes at the range's first cell, adding rows as needed, and repeats a block that fits the range several times. A block
    /// with a header goes into the columns that it names. Text that was copied from a grid is in clean form already.
    /// Returns the cells that it covers; null if it had to ask first.
    /// </summary>
    public CellRange? Paste(CellRange range, string text, bool isClean, ReadOptions? options = null)
    {
        IReadOnlyList<string[]> block = TypedCells.Split(text);
        var width = block[0].Length;
        var named = isClean ? null : TypedCells.PlacesOf(block, view.Columns);
        if (range.Top < 0 || range.Top > view.Lines || range.Left < 0
            || (named is null && range.Left + width > view.Columns.Count))
        {
            throw new BadInputException(
                $"The block has {Words.Count(width, "column")}, which do not fit from here. Nothing was pasted.");
        }

        var selected = view.Within(range) ?? range with { Bottom = range.Top, Right = range.Left };
        List<(int From, int To)> columns = named is null
            ? [.. Enumerable.Range(0, Repeated(width, selected.Right - range.Left + 1)).Select(i => (i % width, range.Left + i))]
            : [.. named.Index().Where(column => column.Item >= 0)];
        var remark = named is null ? "" : HeaderRemark(block[0], named);
        CheckSize((long)columns.Count * Math.Max(block.Count, selected.Bottom - range.Top + 1));
        var cells = block.Select(row => columns.Select(column => row[column.From]).ToArray()).ToList();
        if (named is not null)
        {
            cells[0] = [.. columns.Select(column => view.Columns[column.To].Name)];
        }

        block = cells;
        var read = isClean
            ? null
            : TypedCells.Clean(block, columns.ConvertAll(column => view.Columns[column.To]), options ?? new ReadOptions());
        if (read?.Question is { } question)
        {
            session.Message = "Nothing is pasted yet.";
            session.Ask(question, answer => Paste(range, text, isClean, answer.Apply(options ?? new ReadOptions())));
            return null;
        }

        if (read?.Findings.FirstOrDefault(finding => finding.IsError) is { } fault)
        {
            throw new BadInputException($"Nothing was pasted. In row {fault.Row} of the block: {fault.Message}");
        }

        block = read?.Rows ?? block;
        var lines = Repeated(block.Count, selected.Bottom - range.Top + 1);
        if (view.IsFiltered && range.Top < view.Lines && range.Top + lines > view.Lines)
        {
            throw new BadInputException(
                $"The block has {Words.Count(lines, "row")}, but the filter shows only {view.Lines - range.Top:N0} from here. "
                + "Nothing was pasted.");
        }

        var places = columns.ConvertAll(column => column.To);
        var target = new CellRange(range.Top, places.Min(), range.Top + lines - 1, places.Max());
        Fill("paste", target, (line, column) => block[(line - range.Top) % block.Count][places.IndexOf(column)], places);
        session.Message += remark + string.Concat(
            read?.Findings.Take(2).Select(notice => $" {notice.Message.Split(" If it is")[0]}") ?? []);
        return target;
    }

    private static string HeaderRemark(string[] header, int[] places)
    {
        var unknown = header.Where((cell, i) => places[i] < 0 && cell != "").Select(Cells.Quote).ToList();
        var rest = unknown.Count == 0 ? "" : $" The table has no column for {Words.List(unknown, 4)}.";
        return $" Each went under the column that its header names.{rest}";
    }

    private static IEnumerable<int> Span(int first, int last) => Enumerable.Range(first, last - first + 1);

    private static int Repeated(int size, int room) => room > size && room % size == 0 ? room : size;

    private static void CheckSize(long cells)
    {
        if (cells > MostCells)
        {
            throw new BadInputException(
                $"The limit is {MostCells:N0} cells at once. For more, download the table or upload a file.");
        }
    }

    private static CellRange? Limited(SheetView view, CellRange range)
    {
        var part = view.Within(range);
        CheckSize(part is null ? 0 : (long)(part.Bottom - part.Top + 1) * (part.Right - part.Left + 1));
        return part;
    }

    private void Fill(string verb, CellRange? range, Func<int, int, string> valueAt, List<int>? columns = null)
    {
        if (range is null)
        {
            return;
        }

        List<CellEdit> cells =
        [
            .. from line in Span(range.Top, range.Bottom)
               from column in columns ?? Span(range.Left, range.Right)
               select new CellEdit(view.RowAt(line), view.Columns[column].Name, view.Columns[column], valueAt(line, column)),
        ];
        var count = Words.Count(cells.Count, "cell");
        session.Set($"{verb} {count}", view.Table, cells);
        session.Message = $"{char.ToUpperInvariant(verb[0])}{verb[1..].TrimEnd('e')}ed {count}.";
    }
}
