using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Location.Reporting;

/// <summary>What differs between two networks: which sites close, open or change size, and which customers move.</summary>
internal sealed class NetworkChanges(LocationProblem problem, PlanView before, PlanView after)
{
    private readonly int[] movers = [.. Enumerable.Range(0, problem.Customers.Count).Where(j => before.SiteOf[j] != after.SiteOf[j])];

    public List<Block> Blocks()
    {
        List<string> lines = [.. SitesThatClose(), .. SitesThatOpen(), .. SitesThatChangeSize(), .. Pooling()];
        if (lines.Count == 0)
        {
            lines.Add(movers.Length == 0
                ? $"Nothing changes: {after.Phrase} is the same as {before.Phrase}."
                : "The same sites stay open, at the same sizes.");
        }

        List<Block> blocks = [KeyFigures(), new Sentences(null, lines)];
        return movers.Length == 0 ? blocks : [.. blocks, CustomersThatMove()];
    }

    private static double SafetyStock(IReadOnlyList<SiteAccount> accounts) => accounts.Sum(a => a.SafetyStock);

    private Figures KeyFigures()
    {
        var demand = problem.Customers.Sum(c => c.Mean);
        var moving = demand > 0 ? $"{Words.Percent(movers.Sum(j => problem.Customers[j].Mean) / demand)} of demand" : null;
        var stockBefore = before.Accounts is null ? null : $"{Words.Number(SafetyStock(before.Accounts))} in {before.Phrase}";
        return new Figures(
        [
            new("Open sites", Words.Number(after.OpenSites.Count), $"{before.OpenSites.Count:N0} in {before.Phrase}"),
            new("Customers that move", $"{movers.Length:N0} of {problem.Customers.Count:N0}", moving),
            new($"Safety stock, in {problem.DemandUnit}", Words.Number(SafetyStock(after.Accounts!)), stockBefore),
        ]);
    }

    private IEnumerable<string> SitesThatClose() => before.OpenSites.Except(after.OpenSites).Order().Select(site =>
    {
        var targets = movers.Where(j => before.SiteOf[j] == site).Select(j => after.SiteOf[j]).ToList();
        return $"{Name(site)} closes. Its {Words.Count(targets.Count, "customer")} {(targets.Count == 1 ? "moves" : "move")} to {Names(targets)}.";
    });

    private IEnumerable<string> SitesThatOpen() => after.Accounts!.Where(a => !before.OpenSites.Contains(a.Index)).Select(a => a.Customers.Length == 0
        ? $"{a.Site.Name} opens because it must, and serves nobody."
        : $"{a.Site.Name} opens{(a.Site.Sizes.Count > 1 ? $" at the size {a.Size.Name}" : "")}, and takes {Words.Count(a.Customers.Length, "customer")} "
            + $"from {Names(a.Customers.Select(j => before.SiteOf[j]))}.");

    private IEnumerable<string> SitesThatChangeSize() =>
        from now in after.Accounts!
        let was = before.AccountOf(now.Index)
        where was is not null && was.Size != now.Size
        select $"{now.Site.Name} {(now.Size.Capacity > was.Size.Capacity ? "grows" : "shrinks")} from {was.Size.Name} to {now.Size.Name}, "
            + $"and serves {Words.Count(now.Customers.Length, "customer")}.";

    private IEnumerable<string> Pooling()
    {
        if (before.Accounts is not null && after.OpenSites.Count < before.OpenSites.Count
            && 1 - (SafetyStock(after.Accounts!) / SafetyStock(before.Accounts)) is var fall and >= 0.01)
        {
            yield return $"Safety stock falls by {Words.Percent(fall)} at the same service level: "
                + "where more customers share a site, their swings partly cancel out.";
        }
    }

    private Grid CustomersThatMove() => new(
        movers.Length > LocationReport.MostRows ? $"The {LocationReport.MostRows:N0} largest customers that move" : "Customers that move",
        ["Customer", "From", "To", "Mean demand"],
        [
            .. movers.OrderByDescending(j => problem.Customers[j].Mean).Take(LocationReport.MostRows).Select(string[] (j) =>
                [problem.Customers[j].Name, Name(before.SiteOf[j]), Name(after.SiteOf[j]), Words.Number(problem.Customers[j].Mean)]),
        ])
    { RepeatsInput = true };

    private string Name(int site) => problem.Sites[site].Name;

    /// <summary>The most frequent first.</summary>
    private string Names(IEnumerable<int> sites) =>
        Words.List(sites.CountBy(site => site).OrderByDescending(s => s.Value).Select(s => Name(s.Key)), 4);
}
