using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Workforce.Solver.Formulation;

/// <summary>The rows that tie products together: trucks, space and labour. Use holds what the products take of each resource.</summary>
internal sealed class SharedLimits
{
    private readonly Network network;
    private readonly LinearModel model;
    private readonly Sum[] use;
    private readonly double? breachCost;

    /// <param name="breachCost">If given, a hard limit may be broken at this cost per volume or worker.</param>
    public SharedLimits(Network network, LinearModel model, Sum[] use, double? breachCost = null)
    {
        (this.network, this.model, this.use, this.breachCost) = (network, model, use, breachCost);
        Fleet = new Variable[network.LaneCount][];
        for (var lane = 0; lane < network.LaneCount; lane++)
        {
            FillTrucks(lane);
        }

        for (var place = 0; place < network.PlaceCount; place++)
        {
            FitSpace(place);
        }

        for (var site = 0; site < network.SiteCount && network.CountsLabour; site++)
        {
            CoverWork(site);
        }
    }

    /// <summary>Trucks by lane and period. Empty for a lane whose trucks are free.</summary>
    public Variable[][] Fleet { get; }

    /// <summary>The permanent, temporary and overtime workers of all sites.</summary>
    public List<Variable> Staff { get; } = [];

    public Dictionary<int, Variable> Breaches { get; } = [];

    /// <summary>(3), (4)</summary>
    private void FillTrucks(int l)
    {
        var lane = network.Problem.Lanes[l];
        Fleet[l] = lane.TruckCost == 0 ? [] : [.. Enumerable.Range(0, network.Periods).Select(_ => model.AddWhole(lane.TruckCost))];
        foreach (var (t, trucks) in Fleet[l].Index())
        {
            model.AtMost(use[network.Trucks(l, t)].Add(trucks, -lane.TruckLoad), 0);
        }
    }

    /// <summary>(2), (7)</summary>
    private void FitSpace(int place)
    {
        Variable? lease = network.Problem.Places[place] is Site { ChoosesLease: true } site ? model.AddContinuous(site.LeaseCost!.Value) : null;
        for (var t = 0; t < network.Periods && double.IsFinite(network.Room[place][t]); t++)
        {
            var (resource, room) = (network.Space(place, t), network.Room[place][t]);
            model.AtMost(lease is { } leased ? use[resource].Add(leased, -1) : Breachable(resource), room);
        }
    }

    /// <summary>(16)-(19)</summary>
    private void CoverWork(int site)
    {
        var labour = network.Problem.Sites[site].Labour;
        var permanent =
            model.AddContinuous(labour.PermanentCost * network.Periods, labour.FixedPermanent ?? 0, labour.FixedPermanent ?? double.PositiveInfinity);
        Staff.Add(permanent);
        for (var t = 0; t < network.Periods; t++)
        {
            var (temporary, overtime) = (model.AddContinuous(labour.TemporaryCost), model.AddContinuous(labour.OvertimeCost));
            Staff.AddRange(temporary, overtime);
            model.AtMost(Sum.Of(temporary).Add(permanent, -labour.TemporaryShare), 0);
            model.AtMost(Sum.Of(overtime).Add(permanent, -labour.OvertimeShare), 0);
            var resource = network.Labour(site, t);
            model.AtMost((labour.FixedPermanent is null ? use[resource] : Breachable(resource)).Add([permanent, temporary, overtime], -1), 0);
        }
    }

    private Sum Breachable(int resource) =>
        breachCost is { } cost ? use[resource].Add(Breaches[resource] = model.AddContinuous(cost), -1) : use[resource];
}
