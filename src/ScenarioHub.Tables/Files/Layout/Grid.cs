using ScenarioHub.Tables.Files.Sheets;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>A row of data, with its number in the file. Cells past its end are blank.</summary>
internal readonly record struct Line(string[] Cells, int Number)
{
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";
}

/// <summary>A sheet split at its header. Each column has a header of its own: "column 3" for a blank one, "Qty (2)" for a repeat.</summary>
internal sealed class Grid
{
    private readonly List<bool> isFilled;
    private readonly int fileColumns;

    /// <summary>With <paramref name="header"/> null, the data begin at <paramref name="first"/> with no header.</summary>
    public Grid(Sheet sheet, string[]? header, int first)
    {
        Sheet = sheet;
        Written = header ?? [];
        HeaderRow = header is null ? null : sheet.RowNumbers[first - 1];
        Titles = [.. Enumerable.Range(0, header is null ? first : first - 1).Select(LineAt)];
        Lines = [.. Enumerable.Range(first, sheet.Rows.Count - first).Select(LineAt)];

        var filled = new bool[Lines.Select(line => line.Cells.Length).Append(Written.Length).Max()];
        foreach (var line in Lines)
        {
            for (var i = 0; i < line.Cells.Length; i++)
            {
                filled[i] |= line.Cells[i].Length > 0;
            }
        }

        var taken = new HashSet<string>(Names.Comparer);
        Headers = [.. filled.Select((_, i) => WrittenAt(i) is "" ? $"column {i + 1}" : WrittenAt(i))
            .Select(text => Enumerable.Range(1, filled.Length + 1).Select(n => n == 1 ? text : $"{text} ({n})").First(taken.Add))];
        InUse = [.. Enumerable.Range(0, filled.Length).Where(i => filled[i] || WrittenAt(i) != "")];
        isFilled = [.. filled];
        fileColumns = filled.Length;
    }

    public Sheet Sheet { get; }

    /// <summary>The header row as the file has it.</summary>
    public string[] Written { get; private set; }

    public int? HeaderRow { get; }

    public string[] Headers { get; private set; }

    /// <summary>The columns that have a header or a cell.</summary>
    public List<int> InUse { get; }

    public IReadOnlyList<bool> IsFilled => isFilled;

    public List<Line> Titles { get; }

    public List<Line> Lines { get; }

    /// <summary>The rows under the header that are not used, by reason. Only some kinds of row hold figures.</summary>
    public List<(string Reason, List<Line> Lines, bool HoldFigures)> LeftOut { get; } = [];

    /// <summary>The column that was added for the titles of blocks; -1 if there is none.</summary>
    public int SectionAt { get; set; } = -1;

    /// <summary>Whether that column holds titles that may be names, and not years or a count of the blocks.</summary>
    public bool SectionsHaveNames { get; set; }

    /// <summary>The column that was added for the year in the title; -1 if there is none.</summary>
    public int TitleYearAt { get; set; } = -1;

    /// <summary>Whether a column is not the file's own, but comes from <see cref="AddColumn"/>.</summary>
    public bool IsAdded(int column) => column >= fileColumns;

    /// <summary>The column that a user means by this header; -1 if there is none.</summary>
    public int Find(string header) =>
        Array.IndexOf(Headers, Headers.FirstOrDefault(other => Names.Same(other, header)) ?? Wording.Find(header, Headers));

    /// <summary>Removes rows, and returns them.</summary>
    public List<Line> LeaveOut(string reason, Predicate<Line> isLeftOut, bool holdFigures = true)
    {
        var lines = Lines.FindAll(isLeftOut);
        if (lines.Count > 0)
        {
            var numbers = lines.Select(line => line.Number).ToHashSet();
            Lines.RemoveAll(line => numbers.Contains(line.Number));
            var earlier = LeftOut.Find(part => part.Reason == reason).Lines;
            if (earlier is null)
            {
                LeftOut.Add((reason, [.. lines], holdFigures));
            }

            earlier?.AddRange(lines);
        }

        return lines;
    }

    /// <summary>Sets a cell of the line at this index, which may be too short to have it.</summary>
    public void Set(int index, int column, string cell)
    {
        var line = Lines[index];
        if (column >= line.Cells.Length)
        {
            Lines[index] = line with { Cells = [.. Enumerable.Range(0, column + 1).Select(at => line[at])] };
        }

        Lines[index].Cells[column] = cell;
    }

    /// <summary>Adds a column for what the file says of its rows outside them. Returns its place.</summary>
    public int AddColumn(string header, Func<Line, string> cellOf)
    {
        var column = Headers.Length;
        Written = [.. Enumerable.Range(0, column).Select(WrittenAt), header];
        Headers = [.. Headers, Find(header) < 0 ? header : $"{header} ({column + 1})"];
        InUse.Add(column);
        isFilled.Add(true);
        for (var i = 0; i < Lines.Count; i++)
        {
            Set(i, column, cellOf(Lines[i]));
        }

        return column;
    }

    public string WrittenAt(int column) => column < Written.Length ? RawCell.Text(Written[column]) : "";

    /// <summary>A column's first cells that are not blank.</summary>
    public List<string> Sample(int column) => [.. Lines.Take(2000).Select(line => line[column]).Where(cell => cell != "").Take(100)];

    private Line LineAt(int index) => new(Sheet.Rows[index], Sheet.RowNumbers[index]);
}
