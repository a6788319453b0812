using ScenarioHub.Tables.Files.Sheets;
using ScenarioHub.Tables.Files.Values;

namespace ScenarioHub.Tables.Schemas;

public enum ColumnType { Text, Number, Whole, YesNo, Date, Period, Choice, Weekdays }

/// <summary>One column of a table, or one setting.</summary>
public sealed record Column(string Name, ColumnType Type, string Help)
{
    /// <summary>The column must be there, and no cell of it blank.</summary>
    public bool Required { get; init; }

    public string? Unit { get; init; }

    /// <summary>What a blank cell stands for, in clean form.</summary>
    public string? Default { get; init; }

    /// <summary>Numbers are not negative unless a column says so.</summary>
    public double Min { get; init; }

    public double Max { get; init; } = Cells.LargestNumber;

    public bool MinExcluded { get; init; }

    public bool MaxExcluded { get; init; }

    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>Other headers that people give this column.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>A cell must name something in one of these columns. Not checked while they are all empty.</summary>
    public IReadOnlyList<ColumnName> RefersTo { get; init; } = [];

    /// <summary>If set, it says how well a header names this column, in place of the common vocabulary. Lower is better.</summary>
    internal Func<string, int?>? RankHeader { get; init; }

    public bool IsNumeric => Type is ColumnType.Number or ColumnType.Whole;

    public static Column Text(string name, string help) => new(name, ColumnType.Text, help);

    public static Column Number(string name, string? unit, string help) => new(name, ColumnType.Number, help) { Unit = unit };

    public static Column Whole(string name, string? unit, string help) => new(name, ColumnType.Whole, help) { Unit = unit, Max = 1e9 };

    public static Column Share(string name, string help) => Number(name, "share", help) with { Max = 1 };

    public static Column YesNo(string name, string help) => new(name, ColumnType.YesNo, help);

    public static Column Choice(string name, IReadOnlyList<string> choices, string help) => new(name, ColumnType.Choice, help) { Choices = choices };

    public Column Require() => this with { Required = true };

    public Column Positive() => this with { Min = 0, MinExcluded = true };

    public Column DefaultsTo(object value) => this with { Default = Cells.Of(value) };

    /// <summary>Each target is written "table.column".</summary>
    public Column Refers(params string[] targets) => this with { RefersTo = [.. targets.Select(ColumnName.Parse)] };

    /// <summary>Why a clean cell does not fit this column; null when it does.</summary>
    public string? Fault(string cell)
    {
        if (cell.Length == 0)
        {
            return Required ? "This is blank, but a value is required." : null;
        }

        var fault = Type switch
        {
            not ColumnType.Text when cell == WorksheetParser.NotCalculated => WorksheetParser.WhyNotCalculated,
            ColumnType.Number or ColumnType.Whole => NumberFault(cell),
            ColumnType.YesNo when !Cells.TryYesNo(cell, out _) => "is neither yes nor no",
            ColumnType.Date when !Cells.TryDate(cell, out _) => "is not a date such as 2027-03-01",
            ColumnType.Period when !Period.TryParse(cell, out _) =>
                $"is neither a period number (1 to {Period.LargestNumber:N0}) nor a date such as 2027-03-01",
            ColumnType.Choice when !Choices.Contains(cell, Names.Comparer) => $"is not one of: {string.Join(", ", Choices)}",
            ColumnType.Weekdays when !Cells.TryWeekdays(cell, out _) => "is not a list of weekdays such as \"Saturday Sunday\"",
            _ => null,
        };
        if (fault is null)
        {
            return null;
        }

        var cause = Type == ColumnType.Period ? WrittenPeriod.MissingWeek(cell) : null;
        return $"{Cells.Quote(cell)} {fault}. {cause}".TrimEnd();
    }

    private string? NumberFault(string cell) => !Cells.TryNumber(cell, out var value) ? "is not a number" : value switch
    {
        _ when Type == ColumnType.Whole && !double.IsInteger(value) => "is not a whole number",
        _ when MinExcluded && value <= Min => $"must be above {Cells.Of(Min)}",
        _ when value < Min => Min == 0 ? "is negative" : $"must be at least {Cells.Of(Min)}",
        _ when value > Max || (MaxExcluded && value == Max) =>
            $"must be {(MaxExcluded ? "below" : "at most")} {Cells.Of(Max)}{(Unit == "share" ? " (write a share as 0.95 or 95%)" : "")}",
        _ => null,
    };
}

public sealed record ColumnName(string Table, string Column)
{
    public static ColumnName Parse(string text) => text.Split('.', StringSplitOptions.TrimEntries) is [{ Length: > 0 } table, { Length: > 0 } column]
        ? new ColumnName(table, column)
        : throw new BadInputException($"{Cells.Quote(text)} does not name a column. Write TABLE.COLUMN, such as sites.holding_cost.");

    public override string ToString() => $"{Table}.{Column}";
}
