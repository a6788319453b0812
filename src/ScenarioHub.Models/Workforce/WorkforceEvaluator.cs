using ScenarioHub.Models.Contract;
using static ScenarioHub.Models.Reports.Words;

namespace ScenarioHub.Models.Workforce;

/// <summary>The referee: prices a plan and lists the rules that it breaks. Numbers in brackets are the paper's constraints.</summary>
internal sealed class WorkforceEvaluator(WorkforceProblem problem, WorkforcePlan plan)
{
    public const string LabourRule = nameof(CoverWork);

    private const int MostPerRule = 50;

    private readonly WorkforceLedger ledger = new(problem, plan.Flows);

    public Evaluation Evaluate()
    {
        var costs = new Dictionary<string, double>
        {
            ["holding"] = Holding(),
            ["transport"] = Transport(),
            ["ordering"] = Ordering(),
            ["space"] = Space(),
            ["workforce"] = Workforce(),
        };
        return new Evaluation(costs,
        [
            .. Broken(nameof(MeetDemand), MeetDemand()),
            .. Broken(nameof(KeepSafetyStock), KeepSafetyStock()),
            .. Broken(nameof(FitSpace), FitSpace()),
            .. Broken(nameof(SupplyOwnProducts), SupplyOwnProducts()),
            .. Broken(nameof(ShipWholeUnits), ShipWholeUnits()),
            .. Broken(nameof(CoverWork), CoverWork()),
            .. Broken(nameof(KeepCommitments), KeepCommitments()),
        ]);
    }

    private static IEnumerable<BrokenRule> Broken(string rule, IEnumerable<string> messages) =>
        messages.Take(MostPerRule).Select(m => new BrokenRule(rule, m));

    private static bool Exceeds(double amount, double limit) => !(amount <= limit + (WorkforceLedger.Tolerance * (10 + Math.Abs(limit))));

    private double Holding() =>
        problem.Products.Select((product, p) => product.Stock.Select((terms, at) => terms.HoldingCost * ledger.Stock[p][at].Sum()).Sum()).Sum();

    private double Transport() => problem.Lanes
        .Select((lane, l) => ledger.LaneVolume[l].Select((volume, t) => (lane.TruckCost * ledger.Trucks(l, t)) + (lane.VolumeCost * volume)).Sum())
        .Sum();

    /// <summary>(5), (6)</summary>
    private double Ordering() => plan.Flows.Sum(flow =>
    {
        var product = problem.Products[flow.Product];
        var position = Array.BinarySearch(product.Lanes, flow.Lane);
        return position < 0 ? 0 : product.OrderCosts[position].Where((_, t) => flow.Units[t] > 0).Sum();
    });

    private double Space() => problem.Sites.Select((site, w) => (site.LeaseCost ?? 0) * plan.Leased[w]).Sum();

    private double Workforce() => problem.Sites.Select((site, w) => ledger.Workload(w).Sum(workload =>
    {
        var (temporary, overtime) = WorkforceLedger.Cover(site.Labour, plan.Permanent[w], workload);
        return (site.Labour.PermanentCost * plan.Permanent[w]) + (site.Labour.TemporaryCost * temporary) + (site.Labour.OvertimeCost * overtime);
    })).Sum();

    /// <summary>(1), (8): no store is short, and no site ships what it lacks.</summary>
    private IEnumerable<string> MeetDemand() => Shortfalls(_ => 0).Select(s => $"{s.Place} is {Number(s.Units)} short of {s.Product} in {s.When}.");

    private IEnumerable<string> KeepSafetyStock() => Shortfalls(terms => terms.Minimum > 0 ? terms.Minimum : double.NegativeInfinity)
        .Select(s => $"{s.Place} is {Number(s.Units)} below its safety stock of {s.Product} in {s.When}.");

    /// <summary>(2), (7)</summary>
    private IEnumerable<string> FitSpace() =>
        from at in Enumerable.Range(0, problem.Places.Count)
        let room = problem.Places[at].Capacity + (at < problem.Sites.Count && problem.Sites[at].LeaseCost is not null ? plan.Leased[at] : 0)
        from t in Enumerable.Range(0, problem.Periods)
        where Exceeds(ledger.StockVolume[at][t], room)
        select $"{problem.Places[at].Name} holds a volume of {Number(ledger.StockVolume[at][t])} in {problem.When(t)}, with room for {Number(room)}.";

    private IEnumerable<string> SupplyOwnProducts() =>
        from flow in plan.Flows
        where !problem.Products[flow.Product].Lanes.Contains(flow.Lane)
        select $"{problem.Lanes[flow.Lane].Origin} does not supply {problem.Products[flow.Product].Name}.";

    /// <summary>(20)</summary>
    private IEnumerable<string> ShipWholeUnits() =>
        from flow in plan.Flows
        where Array.Exists(flow.Units, units => !(units >= 0) || (problem.WholeUnits && !double.IsInteger(units)))
        select $"{problem.Lanes[flow.Lane].Name} carries a negative amount or part of a unit of {problem.Products[flow.Product].Name}.";

    /// <summary>(16)-(19)</summary>
    private IEnumerable<string> CoverWork() =>
        from w in Enumerable.Range(0, problem.Sites.Count)
        let labour = problem.Sites[w].Labour
        let most = plan.Permanent[w] * (1 + labour.TemporaryShare + labour.OvertimeShare)
        from period in ledger.Workload(w).Index()
        where Exceeds(period.Item, most)
        select $"{problem.Sites[w].Name} needs {Number(period.Item)} workers in {problem.When(period.Index)}, and can have {Number(most)}.";

    private IEnumerable<string> KeepCommitments() =>
        from site in problem.Sites.Index()
        let permanent = plan.Permanent[site.Index]
        let leased = plan.Leased[site.Index]
        where permanent != (site.Item.Labour.FixedPermanent ?? Math.Max(0, permanent)) || leased != (site.Item.FixedLease ?? Math.Max(0, leased))
        select $"{site.Item.Name} cannot have {Number(permanent)} permanent workers and {Number(leased)} of leased space.";

    private IEnumerable<(string Place, string Product, string When, double Units)> Shortfalls(Func<StockTerms, double> floorOf)
    {
        foreach (var (p, product) in problem.Products.Index())
        {
            var rounding = 1e-6 + (1e-12 * product.Demand.Sum(demand => demand.Sum()));
            for (var at = 0; at < problem.Places.Count; at++)
            {
                var floor = floorOf(product.Stock[at]);
                var stock = ledger.Stock[p][at];
                for (var t = 0; t < stock.Length; t++)
                {
                    if (stock[t] < floor - rounding)
                    {
                        yield return (problem.Places[at].Name, product.Name, problem.When(t), floor - stock[t]);
                    }
                }
            }
        }
    }
}
