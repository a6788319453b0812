namespace ScenarioHub.Models.Reports;

/// <summary>
/// What a section gives to the result's first screen. Where several sections have one, the first that says a thing wins,
/// and their figures and assumptions are joined. Everyone who may see the result sees it, so it must not repeat input data.
/// </summary>
public sealed record Summary
{
    /// <summary>What to do, with no full stop, so that the saving can follow: "Run 4 warehouses instead of 3".</summary>
    public string? Decision { get; init; }

    /// <summary>The decision in a sentence or two: "Open Atlanta and Reno; close Lubbock."</summary>
    public string? Detail { get; init; }

    /// <summary>What follows an amount of money: "a year", or "over ten years, discounted".</summary>
    public string? Period { get; init; }

    /// <summary>Stands beside the certainty: "It rests on 5 assumed figures; ...".</summary>
    public string? Assumptions { get; init; }

    /// <summary>Three or four that the plan changes.</summary>
    public IReadOnlyList<Figure> Figures { get; init; } = [];

    internal static Summary Of(IEnumerable<Section> sections)
    {
        var parts = sections.Select(section => section.Summary).OfType<Summary>().ToList();
        string? First(Func<Summary, string?> text) => parts.Select(text).FirstOrDefault(said => said is not null);
        var provisos = parts.Select(part => part.Assumptions).OfType<string>().ToList();
        return new Summary
        {
            Decision = First(part => part.Decision),
            Detail = First(part => part.Detail),
            Period = First(part => part.Period),
            Assumptions = provisos.Count == 0 ? null : string.Join(' ', provisos),
            Figures = [.. parts.SelectMany(part => part.Figures)],
        };
    }

    /// <summary>"1,140 → 610 km", or "610 km" where there is nothing to compare with or nothing changes.</summary>
    internal static Figure Change(string label, string? before, string after, string unit = "")
    {
        if (before is null)
        {
            return new Figure(label, after + unit);
        }

        return before == after
            ? new Figure(label, after + unit, "unchanged")
            : new Figure(label, $"{before} → {after}{unit}");
    }
}
