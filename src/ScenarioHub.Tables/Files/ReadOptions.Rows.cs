namespace ScenarioHub.Tables.Files;

/// <summary>What a user says about which rows count, and how.</summary>
public sealed partial record ReadOptions
{
    /// <summary>In <see cref="Groups"/>: rows that hold the sum of others are left out.</summary>
    internal const string LeaveOutGroups = "leave-out";

    /// <summary>In <see cref="Groups"/>: rows that hold the sum of others do so by chance.</summary>
    internal const string KeepGroups = "keep";

    internal IReadOnlyList<RowRule> Rules { get; init; } = [];

    /// <summary>Null nets returns against their key, and asks where that leaves less than nothing.</summary>
    internal ReturnsRule? Returns { get; init; }

    /// <summary>The file writes what goes out as negative, as a stock ledger does.</summary>
    internal bool FlipSigns { get; init; }

    /// <summary>The step that the rows will be rolled up to, within which returns are netted.</summary>
    internal PeriodStep? RollUp { get; init; }

    /// <summary><see cref="LeaveOutGroups"/>, <see cref="KeepGroups"/>, or the column that the groups are names of.</summary>
    internal string? Groups { get; init; }

    /// <summary>The name for rows that have no customer.</summary>
    internal string? Unnamed { get; init; }

    internal YearMeaning? Year { get; init; }

    /// <summary>Fills <see cref="TableRead.Values"/>, which takes a pass through the rows for each column.</summary>
    internal bool ListsValues { get; init; }

    /// <summary>
    /// The table is read with the rest of its scenario, where no option can answer a question about its rows.
    /// </summary>
    internal bool IsOneOfMany { get; init; }

    /// <summary>These options with more rules, each in the place of any other for its value.</summary>
    internal ReadOptions Ruling(params IReadOnlyList<RowRule> rules)
    {
        bool IsReplaced(RowRule old) =>
            rules.Any(rule => Names.Same(rule.Header, old.Header) && Names.Same(rule.Value, old.Value));
        return this with { Rules = [.. Rules.Where(rule => !IsReplaced(rule)), .. rules] };
    }
}

/// <summary>What a year says of months or weeks that pass New Year under it.</summary>
internal enum YearMeaning
{
    /// <summary>They start in that year.</summary>
    Starts,

    /// <summary>They end in that year.</summary>
    Ends,

    /// <summary>They all lie in that year.</summary>
    Calendar,
}
