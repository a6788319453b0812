namespace ScenarioHub.Tables.Files.Sheets;

/// <summary>The cells of one file or worksheet as they were written, tidied by <see cref="RawCell"/>. Empty rows are left out.</summary>
internal sealed class Sheet(string name)
{
    public string Name { get; } = name;

    /// <summary>Rows may differ in length.</summary>
    public List<string[]> Rows { get; } = [];

    /// <summary>The number of each row in the file, from 1.</summary>
    public List<int> RowNumbers { get; } = [];

    /// <summary>For each empty cell under a merged one, by row number and column, the cell that covers it.</summary>
    public Dictionary<(int Row, int Column), string> Merged { get; } = [];

    /// <summary>Null for a worksheet.</summary>
    public char? Separator { get; init; }

    public bool Hidden { get; init; }

    /// <summary>Whether tables that stood one under the other were given one header, with the periods of all.</summary>
    public bool HasJoinedTables { get; init; }

    /// <summary>What was wrong or worth saying about the file. The table's name is filled in later.</summary>
    public List<Finding> Findings { get; } = [];

    public Question? Question { get; set; }

    /// <summary>Puts a cell into the row that a parser is gathering.</summary>
    public static void Put(List<string> cells, int column, string cell, int row)
    {
        if (cell == "")
        {
            return;
        }

        if (column is < 0 or >= FileLimits.MostColumns)
        {
            throw Intake.TooManyColumns(row);
        }

        while (cells.Count <= column)
        {
            cells.Add("");
        }

        cells[column] = cell;
    }

    /// <summary>Runs a parser. A sheet that is past a limit is left empty and says why, so that the workbook's others are still read.</summary>
    public void Fill(Action read, Intake intake)
    {
        try
        {
            read();
        }
        catch (BadInputException e) when (!intake.IsFull)
        {
            Rows.Clear();
            RowNumbers.Clear();
            Findings.AddRange(e.Findings);
        }
    }

    public void NoteHidden(int rows)
    {
        if (rows > 0)
        {
            Findings.Add(Finding.SeriousNotice($"{rows:N0} hidden or filtered row(s) were read with the others."));
        }
    }

    /// <summary>Rows count from 1, and columns from 0.</summary>
    public void NoteMerged(int column, int firstRow, int lastRow, Intake intake)
    {
        var top = RowNumbers.BinarySearch(firstRow);
        if (top < 0 || column >= Rows[top].Length)
        {
            return;
        }

        for (var i = top + 1; i < Rows.Count && RowNumbers[i] <= lastRow; i++)
        {
            intake.CountCells(1);
            if (column < Rows[i].Length && Rows[i][column] == "")
            {
                Merged[(RowNumbers[i], column)] = Rows[top][column];
            }
        }
    }

    public void Add(int rowNumber, ReadOnlySpan<string> cells, Intake intake)
    {
        if (!cells.ContainsAnyExcept(""))
        {
            return;
        }

        // A header and some titles do not count against the limit.
        if (Rows.Count > FileLimits.MostRows + 100)
        {
            throw Intake.TooManyRows();
        }

        intake.CountCells(cells.Length);
        Rows.Add(cells.ToArray());
        RowNumbers.Add(rowNumber);
    }
}
