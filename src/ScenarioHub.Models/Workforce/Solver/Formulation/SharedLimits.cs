using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Workforce.Solver.Formulation;

/// <summary>The rows that tie products together: trucks, space and labour.</summary>
internal sealed class SharedLimits
{
    private readonly Network network;
    private readonly LinearModel model;
    private readonly Sum[] use;
    private readonly double? breachCost;

    /// <param name="use">What the products take of each resource.</param>
    /// <param name="breachCost">If given, a hard limit may be broken at this cost per volume or worker.</param>
    public SharedLimits(Network network, LinearModel model, Sum[] use, double? breachCost)
    {
        this.network = network;
        this.model = model;
        this.use = use;
        this.breachCost = breachCost;
        Fleet = Arrays.Of(network.LaneCount, FillTrucks);
        for (var place = 0; place < network.PlaceCount; place++)
        {
            FitSpace(place);
        }

        foreach (var site in network.CountsLabour ? network.Sites : [])
        {
            CoverWork(site);
        }
    }

    /// <summary>Trucks by lane and period. Empty for a lane whose trucks are free.</summary>
    public Variable[][] Fleet { get; }

    /// <summary>The permanent, temporary and overtime workers of all sites.</summary>
    public List<Variable> Staff { get; } = [];

    /// <summary>By resource.</summary>
    public Dictionary<int, Variable> Breaches { get; } = [];

    /// <summary>(3), (4)</summary>
    private Variable[] FillTrucks(int l)
    {
        var lane = network.Problem.Lanes[l];
        var trucks = new Variable[lane.TruckCost > 0 ? network.Periods : 0];
        for (var t = 0; t < trucks.Length; t++)
        {
            trucks[t] = model.Name(model.AddWhole(lane.TruckCost), $"trucks({lane.Name},{t + 1})");
            var row = model.AtMost(use[network.Trucks(l, t)].Add(trucks[t], -lane.TruckLoad), 0);
            model.Name(row, $"FillTrucks({lane.Name},{t + 1})");
        }

        return trucks;
    }

    /// <summary>(2), (7)</summary>
    private void FitSpace(int at)
    {
        var place = network.Problem.Places[at];
        if (!double.IsFinite(place.Capacity))
        {
            return;
        }

        Variable? lease = place is Site { ChoosesLease: true, LeaseCost: { } cost }
            ? model.Name(model.AddContinuous(cost), $"lease({place.Name})")
            : null;
        for (var t = 0; t < network.Periods; t++)
        {
            var resource = network.Space(at, t);
            var volume = lease is { } leased ? use[resource].Add(leased, -1) : Breachable(resource);
            model.Name(model.AtMost(volume, network.Room[at][t]), $"FitSpace({place.Name},{t + 1})");
        }
    }

    /// <summary>(16)-(19)</summary>
    private void CoverWork(int w)
    {
        var site = network.Problem.Sites[w].Name;
        var labour = network.Problem.Sites[w].Labour;
        var permanent = model.Name(model.AddContinuous(labour.PermanentCost * network.Periods), $"permanent({site})");
        Staff.Add(permanent);
        if (labour.FixedPermanent is { } level)
        {
            model.Fix(permanent, level);
        }

        for (var t = 0; t < network.Periods; t++)
        {
            var temporary = model.Name(model.AddContinuous(labour.TemporaryCost), $"temporary({site},{t + 1})");
            var overtime = model.Name(model.AddContinuous(labour.OvertimeCost), $"overtime({site},{t + 1})");
            Staff.AddRange(temporary, overtime);

            var temporaryLimit = model.AtMost(Sum.Of(temporary).Add(permanent, -labour.TemporaryShare), 0);
            var overtimeLimit = model.AtMost(Sum.Of(overtime).Add(permanent, -labour.OvertimeShare), 0);
            model.Name(temporaryLimit, $"TemporaryShare({site},{t + 1})");
            model.Name(overtimeLimit, $"OvertimeShare({site},{t + 1})");

            var resource = network.Labour(w, t);
            var work = labour.FixedPermanent is null ? use[resource] : Breachable(resource);
            model.Name(model.AtMost(work.Add([permanent, temporary, overtime], -1), 0), $"CoverWork({site},{t + 1})");
        }
    }

    private Sum Breachable(int resource)
    {
        if (breachCost is not { } cost)
        {
            return use[resource];
        }

        Breaches[resource] = model.Name(model.AddContinuous(cost), $"breach({resource})");
        return use[resource].Add(Breaches[resource], -1);
    }
}
