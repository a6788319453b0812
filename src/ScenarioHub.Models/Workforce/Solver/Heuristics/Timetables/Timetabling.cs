using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Workforce.Solver.Heuristics.Timetables;

/// <summary>
/// Rounds the present flows to whole trucks, lane by lane. The lanes on one side of a site are rounded against each
/// other, so that together they keep the site's workload and its cross-docking.
/// </summary>
internal sealed class Timetabling(Network network, WorkingSolution solution, TimetableCosts costs, Budget budget)
{
    private const int Passes = 3;
    private const int OperationsPerPeriod = 500;

    /// <summary>A deviation's cost per volume grows by this many times for each truckload of it.</summary>
    private const double Convexity = 3;

    /// <summary>Going later saves holding and loses order costs, so it costs this share of going earlier.</summary>
    private const double LateShare = 0.5;

    /// <summary>
    /// Volume that reaches a site too late holds up its stores' trucks, which costs this many times as much.
    /// </summary>
    private const double ShortFactor = 2;

    /// <summary>The share of volume that comes early and is put away, for each period that it is early.</summary>
    private const double PutAwayShare = 0.25;

    private readonly Pegging pegging = new(network, solution.Flows, costs);
    private readonly ILookup<int, int> lanesInto = network.Lanes.ToLookup(lane => network.Problem.Lanes[lane].To);
    private readonly int periods = network.Periods;

    public double VolumeOf(int lane) => pegging.Due[lane].Sum();

    /// <summary>The cost of a lane's best timetable, if it carried the volume of some lanes to the same place.</summary>
    public double CostOf(int lane, int[] carried)
    {
        var subproblem = Subproblem(lane, carried);
        budget.Charge(OperationsPerPeriod * periods);
        return subproblem.Solve(OwnCosts(carried.MaxBy(VolumeOf), subproblem)).Cost;
    }

    /// <summary>Gives each lane the rate that its volume would cost with a timetable of its own.</summary>
    public void ScaleSlopes(IEnumerable<int> lanes)
    {
        foreach (var lane in lanes)
        {
            var cost = CostOf(lane, [lane]);
            if (cost > 0)
            {
                costs.ScaleSlope(lane, cost / VolumeOf(lane));
            }
        }
    }

    /// <summary>Fixes the trucks of the lanes into one site or out of it, by coordinate descent.</summary>
    public void Fix(int[] lanes, double evenWorkWeight)
    {
        var subproblems = Array.ConvertAll(lanes, lane => Subproblem(lane, [lane]));
        var timetables = new Timetable?[lanes.Length];
        var sideLoad = lanes.Sum(VolumeOf) / periods;
        var unevenness = sideLoad > 0 ? evenWorkWeight / sideLoad : 0;
        var ahead = new double[periods];
        void Count(int i, int sign)
        {
            for (var t = 0; t < periods && timetables[i] is { } timetable; t++)
            {
                ahead[t] += sign * (timetable.Volume[t] - subproblems[i].Present[t]);
            }
        }

        for (var pass = 0; pass < (lanes.Length > 1 ? Passes : 1); pass++)
        {
            for (var i = 0; i < lanes.Length; i++)
            {
                Count(i, -1);
                timetables[i] = subproblems[i].Solve(JointCosts(lanes[i], subproblems[i], ahead, unevenness));
                budget.Charge(OperationsPerPeriod * periods);
                Count(i, 1);
            }
        }

        foreach (var (i, lane) in lanes.Index())
        {
            costs.Fix(lane, timetables[i]!);
        }
    }

    private double[] Cumulative(Func<int, double> amountIn)
    {
        var sums = new double[periods];
        for (var t = 0; t < periods; t++)
        {
            sums[t] = amountIn(t) + (t > 0 ? sums[t - 1] : 0);
        }

        return sums;
    }

    /// <summary>The room that is free at the destination is shared among its lanes by their volume.</summary>
    private LaneLotSizing Subproblem(int l, int[] carried)
    {
        var lane = network.Problem.Lanes[l];
        var due = Cumulative(t => carried.Sum(other => pegging.Due[other][t]));
        var present = Cumulative(t => carried.Sum(other => solution.Loads[network.Trucks(other, t)]));
        var inbound = lanesInto[lane.To].Sum(VolumeOf);
        var room = network.Room[lane.To];
        var isLimited = solution.Costs.LeaseCosts[lane.To] is null && double.IsFinite(room[0]) && inbound > 0;
        double Most(int t) => present[t] + ((room[t] - solution.Loads[network.Space(lane.To, t)]) * due[^1] / inbound);

        return new LaneLotSizing(lane, due, present, Arrays.Of(periods, t => isLimited ? Most(t) : double.PositiveInfinity));
    }

    /// <summary>For a lane on its own.</summary>
    private DeviationCosts OwnCosts(int lane, LaneLotSizing subproblem)
    {
        var early = CostOfGoingEarly(lane);
        var truckLoad = network.Problem.Lanes[lane].TruckLoad;
        double OfCumulative(int t, double volume)
        {
            var ahead = volume - subproblem.Present[t];
            var rate = ahead > 0 ? early : LateShare * early;
            return rate * Math.Abs(ahead) * (1 + (Convexity * Math.Abs(ahead) / truckLoad));
        }

        return new DeviationCosts(OfCumulative, new double[periods], OfUnevenLoad: 0);
    }

    /// <param name="othersAhead">By period: how far this side's other timetables are ahead of their flows.</param>
    /// <param name="unevenness">The volume whose wages are lost, per square of uneven load.</param>
    private DeviationCosts JointCosts(int lane, LaneLotSizing subproblem, double[] othersAhead, double unevenness)
    {
        var own = OwnCosts(lane, subproblem);
        var early = CostOfGoingEarly(lane);
        var entersSite = network.Problem.Lanes[lane].To < network.SiteCount;
        var siteEarly = entersSite ? early : LateShare * early;
        var siteLate = entersSite ? ShortFactor * early : LateShare * early;
        var even = Arrays.Of(periods, t => subproblem.Present[t] - othersAhead[t]);
        double OfCumulative(int t, double volume)
        {
            var ofSite = volume > even[t] ? siteEarly * (volume - even[t]) : siteLate * (even[t] - volume);
            return (own.OfCumulative(t, volume) + ofSite) / 2;
        }

        var evenLoads = Arrays.Of(periods, t => even[t] - (t > 0 ? even[t - 1] : 0));
        return new DeviationCosts(OfCumulative, evenLoads, unevenness * WagesOf(lane));
    }

    /// <summary>What it costs to cross-dock a unit of the lane's volume at its site; nothing if it is drop-shipped.</summary>
    private double WagesOf(int l)
    {
        var lane = network.Problem.Lanes[l];
        var site = lane.FromVendor ? lane.To : lane.From;
        return site < network.SiteCount
            ? network.Efforts[site].Through * network.Problem.Sites[site].Labour.PermanentCost * pegging.UnitsPerVolume(l)
            : 0;
    }

    /// <summary>Per volume and period.</summary>
    private double CostOfGoingEarly(int lane)
    {
        var to = network.Problem.Lanes[lane].To;
        var putAway = to < network.SiteCount ? network.Efforts[to].Saved * network.Problem.Sites[to].Labour.PermanentCost : 0;
        return pegging.HoldingCost(lane) + (PutAwayShare * putAway * pegging.UnitsPerVolume(lane));
    }
}
