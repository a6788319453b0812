namespace ScenarioHub.Tables.Files.Sheets;

/// <summary>One upload on its way in: holds it to <see cref="FileLimits"/>, tells the progress, and stores equal cells once.</summary>
internal sealed class Intake(ReadOptions options)
{
    private const int MostPooled = 300_000;

    private readonly Dictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> pool =
        new Dictionary<string, string>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private long cells;
    private long unpacked;
    private int tables;

    public ReadOptions Options { get; } = options;

    /// <summary>Whether the upload as a whole is past a limit, so that nothing more of it should be read.</summary>
    public bool IsFull => cells > FileLimits.MostCells || unpacked > FileLimits.MostUnpackedBytes || tables > FileLimits.MostTables;

    public static BadInputException TooManyRows() => new($"The table has more than the limit of {FileLimits.MostRows:N0} rows.");

    public static BadInputException TooManyCells() => new($"There are more than the limit of {FileLimits.MostCells:N0} cells.");

    public static BadInputException TooManyColumns(int row) => new($"Row {row} has more than the limit of {FileLimits.MostColumns:N0} columns.");

    public static BadInputException CellTooLong(ReadOnlySpan<char> cell) =>
        new($"The cell that begins {Cells.Quote(cell[..40].ToString())} is longer than the limit of {FileLimits.LongestCell:N0} characters.");

    public static void CheckSize(long bytes) =>
        Require(bytes <= FileLimits.MostBytes, $"The file is larger than the limit of {FileLimits.MostBytes / FileLimits.Megabyte} MB.");

    /// <summary>Where the user names one of a workbook's sheets, the others are not read, and do not count against the limits.</summary>
    public bool WantsSheet(string name, IEnumerable<string> all) =>
        Options.Sheet is not { } told || !all.Contains(told, Names.Comparer) || Names.Same(name, told)
        || name.StartsWith(told + WorkbookWriter.Continued, StringComparison.OrdinalIgnoreCase);

    public void CountUnpacked(long bytes) => Require(
        bytes is >= 0 and <= FileLimits.MostUnpackedBytes && (unpacked += bytes) <= FileLimits.MostUnpackedBytes,
        $"Unpacked, the contents are larger than the limit of {FileLimits.MostUnpackedBytes / FileLimits.Megabyte:N0} MB.");

    public void CountTable() =>
        Require(++tables <= FileLimits.MostTables, $"There are more than the limit of {FileLimits.MostTables} files or sheets.");

    public void CountCells(long count)
    {
        if ((cells += count) > FileLimits.MostCells)
        {
            throw TooManyCells();
        }
    }

    public void Report(double share)
    {
        Options.Cancellation.ThrowIfCancellationRequested();
        Options.Progress?.Invoke(share);
    }

    /// <summary>The tidy text of a cell.</summary>
    public string Cell(ReadOnlySpan<char> written)
    {
        if (written.Length > FileLimits.LongestCell)
        {
            throw CellTooLong(written);
        }

        if (!pool.TryGetValue(written, out var cell))
        {
            var text = written.ToString();
            cell = RawCell.Tidy(text);
            if (pool.Dictionary.Count < MostPooled)
            {
                pool.Dictionary[text] = cell;
            }
        }

        return cell;
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new BadInputException(otherwise);
        }
    }
}
