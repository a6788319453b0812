using System.Text.Json.Serialization;

namespace ScenarioHub.Tables.Files;

[JsonConverter(typeof(JsonStringEnumConverter<RowAction>))]
internal enum RowAction
{
    /// <summary>The rows are used as they stand.</summary>
    Add,

    /// <summary>The rows are used, and those whose value has no rule are left out.</summary>
    Keep,

    Drop,

    /// <summary>The rows' figures count as negative.</summary>
    Subtract,
}

/// <summary>What to do with returns that outweigh the sales of their key.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<ReturnsRule>))]
internal enum ReturnsRule { LeaveOut, Zero }

/// <summary>What to do with the rows that have this value under this header.</summary>
internal sealed record RowRule(RowAction Action, string Header, string Value)
{
    /// <summary>Stands for each value that has no rule of its own.</summary>
    public const string AnyValue = "*";

    /// <summary>Reads HEADER=VALUE, as a command line or a query gives it.</summary>
    public static RowRule Parse(RowAction action, string entry)
    {
        if (entry.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } header, var value])
        {
            throw new BadInputException($"The option {NameOf(action)} takes HEADER=VALUE, not {Cells.Quote(entry)}.");
        }

        return new RowRule(action, header, value);
    }

    /// <summary>The rule as a command line gives it.</summary>
    public override string ToString() => $"--{NameOf(Action)} \"{Header}={Value}\"";

    private static string NameOf(RowAction action) => action switch
    {
        RowAction.Drop => "drop",
        RowAction.Subtract => "subtract",
        _ => "keep",
    };
}

/// <summary>The rows of a file that share a value in one column, and what was done with them.</summary>
internal sealed record ValueTally(string Value, int Rows, double Quantity)
{
    public RowAction Action { get; init; }

    public string Label => Value == "" ? "(blank)" : Value;
}

/// <summary>A column with few enough values for a user to choose among them.</summary>
internal sealed record ColumnValues(string Header, IReadOnlyList<ValueTally> Values);
