using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files;

public enum DateOrder { DayFirst, MonthFirst, YearFirst }

public enum DecimalMark { Point, Comma }

/// <summary>What a user says about a file, where the file cannot say it itself.</summary>
public sealed partial record ReadOptions
{
    /// <summary>In <see cref="Map"/>, says that a column's values are the headers, as when there is a column for each month.</summary>
    public const string Across = "*";

    /// <summary>The header that holds each column. A blank header says that the file lacks the column.</summary>
    public IReadOnlyDictionary<string, string> Map { get; init; } = new Dictionary<string, string>();

    public DateOrder? Dates { get; init; }

    public DecimalMark? Decimals { get; init; }

    /// <summary>Such as windows-1251. Used for text that is not Unicode.</summary>
    public string? Encoding { get; init; }

    /// <summary>The sheet of a workbook, or the file in a zip, that holds the table.</summary>
    public string? Sheet { get; init; }

    /// <summary>A blank name in the key stands for the one above it, as in a pivot table.</summary>
    public bool FillDown { get; init; }

    /// <summary>The scenario that the table is for, whose only product or customer fills a column that the file lacks.</summary>
    public TableSet? Scenario { get; init; }

    /// <summary>The scenario's schema, which gives settings their types.</summary>
    public ScenarioSchema? Schema { get; init; }

    /// <summary>Told the share of the work that is done, from 0 to 1, on the reading thread.</summary>
    public Action<double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Options as a command line or a query gives them. Each entry of the map is COLUMN=HEADER.</summary>
    public static ReadOptions Parse(string? dates, string? decimals, string? encoding, string? sheet, IEnumerable<string> map) => map.Aggregate(
        new ReadOptions
        {
            Dates = dates switch
            {
                null => null,
                "dmy" => DateOrder.DayFirst,
                "mdy" => DateOrder.MonthFirst,
                "ymd" => DateOrder.YearFirst,
                _ => throw new BadInputException($"The option dates takes dmy, mdy or ymd, not {Cells.Quote(dates)}."),
            },
            Decimals = decimals switch
            {
                null => null,
                "comma" => DecimalMark.Comma,
                "point" => DecimalMark.Point,
                _ => throw new BadInputException($"The option decimal takes comma or point, not {Cells.Quote(decimals)}."),
            },
            Encoding = encoding,
            Sheet = sheet,
        },
        (options, entry) => entry.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } column, var header]
            ? options.Mapping(column, header)
            : throw new BadInputException($"The option map takes COLUMN=HEADER, not {Cells.Quote(entry)}."));

    public ReadOptions Mapping(string column, string header) =>
        this with { Map = new Dictionary<string, string>(Map, Names.Comparer) { [column] = header } };
}
