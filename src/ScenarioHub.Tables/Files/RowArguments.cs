namespace ScenarioHub.Tables.Files;

/// <summary>The options about rows, in the words of a command line or a query.</summary>
internal sealed record RowArguments
{
    public IEnumerable<string>? Keep { get; init; }

    public IEnumerable<string>? Drop { get; init; }

    public IEnumerable<string>? Subtract { get; init; }

    public string? Returns { get; init; }

    public bool FlipSigns { get; init; }

    public string? Groups { get; init; }

    public string? Unnamed { get; init; }

    public string? Year { get; init; }

    public ReadOptions AddTo(ReadOptions options) => options with
    {
        Rules = [.. Rules(RowAction.Keep, Keep), .. Rules(RowAction.Drop, Drop), .. Rules(RowAction.Subtract, Subtract)],
        Returns = Returns switch
        {
            null => null,
            "leave-out" => ReturnsRule.LeaveOut,
            "zero" => ReturnsRule.Zero,
            _ => throw Unknown("returns", "leave-out or zero", Returns),
        },
        FlipSigns = FlipSigns,
        Groups = Groups is null or ReadOptions.LeaveOutGroups or ReadOptions.KeepGroups or "customer" or "product"
            ? Groups
            : throw Unknown("groups", "leave-out, keep, customer or product", Groups),
        Unnamed = string.IsNullOrWhiteSpace(Unnamed) ? null : Unnamed.Trim(),
        Year = Year switch
        {
            null => null,
            "starts" => YearMeaning.Starts,
            "ends" => YearMeaning.Ends,
            "calendar" => YearMeaning.Calendar,
            _ => throw Unknown("year", "starts, ends or calendar", Year),
        },
    };

    private static IEnumerable<RowRule> Rules(RowAction action, IEnumerable<string>? entries) =>
        (entries ?? []).Select(entry => RowRule.Parse(action, entry));

    private static BadInputException Unknown(string option, string values, string given) =>
        new($"The option {option} takes {values}, not {Cells.Quote(given)}.");
}
