using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Location.Reporting;

/// <summary>
/// The first screen's words and figures. The plan is set against today, or without one against the step-by-step plan.
/// </summary>
internal sealed class LocationSummary(LocationProblem problem, PlanView? before, PlanView after)
{
    private const int MostNamed = 4;

    private int Movers => before is null ? 0 : before.SiteOf.Zip(after.SiteOf).Count(sites => sites.First != sites.Second);

    public Summary Build() => new()
    {
        Decision = Decision(),
        Detail = Detail(),
        Period = CostPeriod.Of(problem.Horizon, problem.TimeUnit),
        Figures = [.. Figures()],
    };

    private string Decision()
    {
        var warehouses = Words.Count(after.OpenSites.Count, "warehouse");
        if (before is null || before.OpenSites.Count == after.OpenSites.Count && before.Approach != LocationModel.AsIs)
        {
            return $"Run {warehouses}";
        }

        if (before.OpenSites.Count != after.OpenSites.Count)
        {
            return before.Approach == LocationModel.AsIs
                ? $"Run {warehouses} instead of {before.OpenSites.Count:N0}"
                : $"Run {warehouses}, where {before.Phrase} runs {before.OpenSites.Count:N0}";
        }

        var replaced = before.OpenSites.Except(after.OpenSites).Count();
        if (replaced > 0)
        {
            return replaced < after.OpenSites.Count ? $"Move {replaced:N0} of the {warehouses}"
                : replaced switch { 1 => "Move the warehouse", 2 => "Move both warehouses", _ => $"Move all {warehouses}" };
        }

        if (Movers > 0)
        {
            return $"Serve {Words.Count(Movers, "customer")} from another of today's warehouses";
        }

        return Resized().Any() ? $"Resize {Words.Count(Resized().Count(), "warehouse")}" : $"Keep today's {warehouses}";
    }

    private string? Detail()
    {
        if (before?.Approach != LocationModel.AsIs)
        {
            return $"{Phrases.Capital(Say("open", after.OpenSites)!)}.";
        }

        string?[] actions =
        [
            Say("open", after.OpenSites.Except(before.OpenSites)),
            Say("close", before.OpenSites.Except(after.OpenSites)),
            Say("resize", Resized()),
        ];
        var sentence = string.Join("; ", actions.OfType<string>());
        return sentence.Length > 0 ? $"{Phrases.Capital(sentence)}." : null;
    }

    private IEnumerable<int> Resized() => after.Accounts!
        .Where(now => before?.AccountOf(now.Index) is { } was && was.Size != now.Size)
        .Select(now => now.Index);

    private string? Say(string verb, IEnumerable<int> sites)
    {
        var names = sites.Order().Select(site => problem.Sites[site].Name).ToList();

        // "And 1 more" is no shorter than the name.
        return names.Count == 0
            ? null
            : $"{verb} {Words.List(names, names.Count == MostNamed + 1 ? names.Count : MostNamed)}";
    }

    private IEnumerable<Figure> Figures()
    {
        static string? SafetyStock(PlanView? plan) =>
            plan?.Accounts is { } accounts ? Words.Number(accounts.Sum(a => a.SafetyStock)) : null;
        yield return Summary.Change("Safety stock", SafetyStock(before), SafetyStock(after)!, $" {problem.DemandUnit}");
    }
}
