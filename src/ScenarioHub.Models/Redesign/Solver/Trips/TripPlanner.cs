namespace ScenarioHub.Models.Redesign.Solver.Trips;

/// <summary>A stop with demand in one period. Onward is the demand from this stop to the end of the route.</summary>
internal readonly record struct Drop(int Stop, double Km, double Volume, double Onward);

/// <summary>The trips that end at one stop, and those that go further. Cost and Capacity are of them all.</summary>
/// <param name="Unfilled">The minimum load that these trips must still find at nearer stops.</param>
/// <param name="Outlook">Cost, plus the least that the nearer stops can add.</param>
internal sealed record Convoy(int Stop, Fleet Fleet, Convoy? Further, double Cost, double Capacity, double Unfilled, double Outlook);

/// <summary>The best trips found, if any, and the least that any can cost: infinite if the route cannot be loaded.</summary>
internal readonly record struct Loads(Convoy? Best, double Bound);

/// <summary>Finds the cheapest whole trips for one route and period, by a dynamic programme from the last stop to the first. Thread-safe.</summary>
internal sealed class TripPlanner
{
    private const int MostConvoys = 48;
    private const int MostFleetsTried = 200;
    private const double Slack = FleetTable.Slack;

    private static readonly Convoy NoTrips = new(0, Fleet.Empty, null, 0, 0, 0, 0);

    private readonly double minFill;
    private readonly double leastLoad;
    private readonly int visits;

    /// <summary>Fleets with enough trips for the last stop. These pass every other stop too.</summary>
    private readonly FleetTable visiting;

    public TripPlanner(RedesignProblem problem, int[] allowedTrucks, double mostVolume)
    {
        (minFill, visits) = (problem.MinTruckFill, Math.Max(1, problem.MinVisits));
        var entries = Math.Clamp(600_000 / (allowedTrucks.Length * visits), 200, 20_000);
        leastLoad = problem.LeastLoad(allowedTrucks.Max(k => problem.Trucks[k].Capacity));
        Fleets = FleetTable.Build(problem.Trucks, allowedTrucks, mostVolume, entries);
        visiting = Enumerable.Range(0, visits).Aggregate(Fleets, (table, _) => table.WithOneMoreTrip());
    }

    public FleetTable Fleets { get; }

    /// <summary>Drops are in order of distance, and there is at least one.</summary>
    public Loads Plan(ReadOnlySpan<Drop> drops)
    {
        var total = drops[0].Onward;
        var isComplete = total <= Fleets.Reach;
        var atFullTrucks = LeastCost(drops, 0);

        // Sending every trip to the last stop is the laxest way to load, so it decides whether there is any.
        if (visiting.Cheapest(total, minFill) is not { } toTheEnd)
        {
            return new Loads(null, isComplete || total + Slack < leastLoad ? double.PositiveInfinity : atFullTrucks);
        }

        var best = new Convoy(drops[^1].Stop, toTheEnd, null, toTheEnd.CostPerKm * drops[^1].Km, toTheEnd.Capacity, 0, 0);
        var (relaxed, isExact) = drops.Length == 1 ? (best, true) : Sweep(drops, false, best.Cost);
        var bound = isComplete && isExact ? (relaxed ?? best).Cost : atFullTrucks;
        if (relaxed is null || relaxed.Unfilled <= Slack)
        {
            return new Loads(relaxed ?? best, bound);
        }

        // The minimum fill binds. A tight limit on cost keeps the search small, so the limit is raised in steps.
        for (var margin = 0.02; ; margin *= 4)
        {
            var limit = margin > 2 ? best.Cost : Math.Min(best.Cost, relaxed.Cost * (1 + margin));
            (var found, isExact) = Sweep(drops, true, limit);
            if (found is not null || limit >= best.Cost)
            {
                return new Loads(found ?? best, isComplete && isExact ? (found ?? best).Cost : bound);
            }
        }
    }

    /// <summary>What these stops cost at the best truck's rate, once this much capacity passes them anyway.</summary>
    private double LeastCost(ReadOnlySpan<Drop> drops, double passing)
    {
        var (cost, km) = (0.0, 0.0);
        for (var i = 0; i < drops.Length && drops[i].Onward > passing; km = drops[i++].Km)
        {
            cost += (drops[i].Km - km) * (drops[i].Onward - passing);
        }

        return cost * Fleets.BestRate;
    }

    /// <summary>The cheapest trips within a cost. It is exact unless there were too many ways to keep them all.</summary>
    private (Convoy? Best, bool IsExact) Sweep(ReadOnlySpan<Drop> drops, bool withFill, double limit)
    {
        List<Convoy> further = [NoTrips];
        var isExact = true;
        for (var last = drops.Length - 1; last >= 0; last--)
        {
            var convoys = new List<Convoy>();
            foreach (var convoy in further)
            {
                isExact &= Extend(convoy, drops[..(last + 1)], withFill, limit * (1 + 1e-12), convoys);
                if (convoys.Count > MostConvoys)
                {
                    (convoys, isExact) = ([.. convoys.OrderBy(c => c.Outlook).Take(MostConvoys)], false);
                }
            }

            further = convoys;
        }

        return (further.MinBy(c => c.Cost), isExact);
    }

    /// <summary>Adds each useful fleet that ends at the last of these drops. False if there were too many to try.</summary>
    private bool Extend(Convoy convoy, ReadOnlySpan<Drop> drops, bool withFill, double limit, List<Convoy> convoys)
    {
        var (drop, total) = (drops[^1], drops[0].Onward);
        var table = ReferenceEquals(convoy, NoTrips) ? visiting : Fleets;

        // Without a minimum fill, a trip that this stop can do without is cheaper if it ends at a nearer one.
        var wanted = (withFill ? total : drop.Onward) - convoy.Capacity;
        var most = Math.Max(wanted > Slack ? wanted + table.Largest : 0, table == visiting ? visits * table.Largest : 0);
        var tried = 0;
        foreach (var part in table.Holding(drop.Onward - convoy.Capacity, !withFill, out var bulk))
        {
            var fleet = table.WithBulk(part, bulk);
            var capacity = convoy.Capacity + fleet.Capacity;
            var unfilled = Math.Max(0, convoy.Unfilled + (minFill * fleet.Capacity) - drop.Volume);
            var nearer = LeastCost(drops[..^1], capacity);
            if ((tried > 0 && fleet.Capacity > most + Slack) || (withFill && unfilled > total - drop.Onward + Slack)
                || convoy.Cost + (drop.Km * table.BestRate * fleet.Capacity) + nearer > limit)
            {
                break;
            }

            var cost = convoy.Cost + (drop.Km * fleet.CostPerKm);
            if (cost + nearer <= limit)
            {
                tried++;
                if (tried > MostFleetsTried)
                {
                    return false;
                }

                KeepIfUndominated(new Convoy(drop.Stop, fleet, convoy, cost, Math.Min(capacity, total), unfilled, cost + nearer), withFill, convoys);
            }
        }

        return true;
    }

    private static void KeepIfUndominated(Convoy added, bool withFill, List<Convoy> convoys)
    {
        bool Beats(Convoy a, Convoy b) => a.Cost <= b.Cost && a.Capacity >= b.Capacity && (!withFill || a.Unfilled <= b.Unfilled);
        for (var i = convoys.Count - 1; i >= 0; i--)
        {
            if (Beats(convoys[i], added))
            {
                return;
            }

            if (Beats(added, convoys[i]))
            {
                convoys.RemoveAt(i);
            }
        }

        convoys.Add(added);
    }
}
