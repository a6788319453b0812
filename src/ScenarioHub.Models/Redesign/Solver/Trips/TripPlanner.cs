using System.Runtime.InteropServices;

namespace ScenarioHub.Models.Redesign.Solver.Trips;

/// <summary>A stop with demand in one period. Onward is the demand from this stop to the end of the route.</summary>
internal readonly record struct Drop(int Stop, double Km, double Volume, double Onward);

/// <summary>
/// The cost of the best trips found, and the least that any can cost. Each is infinite if there are none.
/// </summary>
internal readonly record struct Loads(double Cost, double Bound)
{
    public bool IsFound => double.IsFinite(Cost);
}

/// <summary>
/// Finds the cheapest whole trips for one route and period, by a labelling algorithm from the last stop to the first.
/// Thread-safe.
/// </summary>
internal sealed class TripPlanner
{
    private const int MostLabels = 48;
    private const int MostFleetsTried = 200;
    private const double Slack = FleetTable.Slack;

    /// <summary>The labels of one sweep, stop after stop.</summary>
    [ThreadStatic]
    private static List<Label>? labelsOfThread;

    private readonly int truckCount;
    private readonly double minFill;
    private readonly double leastLoad;
    private readonly int visits;

    public TripPlanner(RedesignProblem problem, int[] allowedTrucks, double mostVolume)
    {
        truckCount = problem.Trucks.Length;
        minFill = problem.MinTruckFill;
        visits = Math.Max(1, problem.MinVisits);
        leastLoad = problem.LeastLoad(allowedTrucks.Max(k => problem.Trucks[k].Capacity));
        var entries = Math.Clamp(600_000 / (allowedTrucks.Length * visits), 200, 20_000);
        Fleets = FleetTable.Build(problem.Trucks, allowedTrucks, mostVolume, entries);
        Visiting = Enumerable.Range(0, visits).Aggregate(Fleets, (table, _) => table.WithOneMoreTrip());
    }

    public FleetTable Fleets { get; }

    /// <summary>Fleets with enough trips for the last stop. These pass every other stop too.</summary>
    public FleetTable Visiting { get; }

    /// <summary>
    /// Drops are in order of distance, and there is at least one. The trips are listed if a list is given.
    /// </summary>
    public Loads Plan(ReadOnlySpan<Drop> drops, List<Trip>? trips = null)
    {
        var total = drops[0].Onward;
        var isComplete = total <= Fleets.MostCapacity;
        var atFullTrucks = AtFullTrucks(drops, 0);

        // Sending every trip to the last stop is the laxest way to load, so it decides whether there is any.
        if (Visiting.Cheapest(total, minFill) is not { } toTheEnd)
        {
            var isImpossible = isComplete || total + Slack < leastLoad;
            return new Loads(double.PositiveInfinity, isImpossible ? double.PositiveInfinity : atFullTrucks);
        }

        var best = new Label(drops[^1].Stop, toTheEnd, Label.None, toTheEnd.CostPerKm * drops[^1].Km, total, 0, 0);
        var relaxed = drops.Length == 1 ? new Swept(best, IsExact: true) : Sweep(drops, withFill: false, best.Cost);
        var bound = isComplete && relaxed.IsExact ? (relaxed.Best ?? best).Cost : atFullTrucks;
        var found = relaxed.Best;
        if (found?.Unfilled > Slack)
        {
            var filled = SweepWithFill(drops, found.Value.Cost, best.Cost);
            found = filled.Best;
            bound = isComplete && filled.IsExact ? (found ?? best).Cost : bound;
        }

        best = found ?? best;
        if (trips is not null)
        {
            List(best, trips);
        }

        return new Loads(best.Cost, bound);
    }

    private static void KeepIfUndominated(Label added, bool withFill, List<Label> labels, int first)
    {
        bool Beats(in Label a, in Label b) =>
            a.Cost <= b.Cost && a.Capacity >= b.Capacity && (!withFill || a.Unfilled <= b.Unfilled);
        for (var i = labels.Count - 1; i >= first; i--)
        {
            ref var rival = ref CollectionsMarshal.AsSpan(labels)[i];
            if (Beats(rival, added))
            {
                return;
            }

            if (Beats(added, rival))
            {
                rival = labels[^1];
                labels.RemoveAt(labels.Count - 1);
            }
        }

        labels.Add(added);
    }

    private void List(Label label, List<Trip> trips)
    {
        var counts = label.Fleet.AddTo(new int[truckCount]);
        trips.AddRange(counts.Positions().Where(k => counts[k] > 0).Select(k => new Trip(label.Stop, k, counts[k])));
        if (label.Further != Label.None)
        {
            List(labelsOfThread![label.Further], trips);
        }
    }

    /// <summary>What these stops cost at the best truck's rate, once this much capacity passes them anyway.</summary>
    private double AtFullTrucks(ReadOnlySpan<Drop> drops, double passing)
    {
        var cost = 0.0;
        var km = 0.0;
        for (var i = 0; i < drops.Length && drops[i].Onward > passing; i++)
        {
            cost += (drops[i].Km - km) * (drops[i].Onward - passing);
            km = drops[i].Km;
        }

        return cost * Fleets.BestRate;
    }

    /// <summary>
    /// A tight limit on cost keeps the search small, so the limit is raised in steps from the relaxed cost.
    /// </summary>
    private Swept SweepWithFill(ReadOnlySpan<Drop> drops, double relaxedCost, double knownCost)
    {
        for (var margin = 0.02; ; margin *= 4)
        {
            var limit = margin > 2 ? knownCost : Math.Min(knownCost, relaxedCost * (1 + margin));
            var swept = Sweep(drops, withFill: true, limit);
            if (swept.Best is not null || limit >= knownCost)
            {
                return swept;
            }
        }
    }

    /// <summary>The cheapest trips within a cost. It is exact unless there were too many labels to keep them all.</summary>
    private Swept Sweep(ReadOnlySpan<Drop> drops, bool withFill, double limit)
    {
        labelsOfThread ??= [];
        var labels = labelsOfThread;
        labels.Clear();
        labels.Add(new Label(0, Fleet.Empty, Label.None, 0, 0, 0, 0));
        var isExact = true;
        var further = 0;
        for (var last = drops.Length - 1; last >= 0; last--)
        {
            var first = labels.Count;
            for (; further < first; further++)
            {
                isExact &= Extend(labels, further, first, drops[..(last + 1)], withFill, limit * (1 + 1e-12));
                if (labels.Count - first > MostLabels)
                {
                    CollectionsMarshal.AsSpan(labels)[first..].Sort((a, b) => a.Outlook.CompareTo(b.Outlook));
                    CollectionsMarshal.SetCount(labels, first + MostLabels);
                    isExact = false;
                }
            }
        }

        Label? best = null;
        foreach (var label in CollectionsMarshal.AsSpan(labels)[further..])
        {
            best = best?.Cost <= label.Cost ? best : label;
        }

        return new Swept(best, isExact);
    }

    /// <summary>
    /// Adds a label for each useful fleet that ends at the last of these drops. False if there were too many.
    /// </summary>
    private bool Extend(List<Label> labels, int further, int first, ReadOnlySpan<Drop> drops, bool withFill, double limit)
    {
        var from = labels[further];
        var drop = drops[^1];
        var total = drops[0].Onward;
        var table = further == 0 ? Visiting : Fleets;

        // Without a minimum fill, a trip that this stop can do without is cheaper if it ends at a nearer one.
        var wanted = (withFill ? total : drop.Onward) - from.Capacity;
        var most = Math.Max(wanted > Slack ? wanted + table.Largest : 0, further == 0 ? visits * table.Largest : 0);
        var tried = 0;
        foreach (var part in table.Holding(drop.Onward - from.Capacity, !withFill, out var bulk))
        {
            var fleet = table.WithBulk(part, bulk);
            var capacity = from.Capacity + fleet.Capacity;
            var unfilled = Math.Max(0, from.Unfilled + (minFill * fleet.Capacity) - drop.Volume);
            var nearer = AtFullTrucks(drops[..^1], capacity);
            var isTooLarge = tried > 0 && fleet.Capacity > most + Slack;
            var isTooEmpty = withFill && unfilled > total - drop.Onward + Slack;
            if (isTooLarge || isTooEmpty || from.Cost + (drop.Km * table.BestRate * fleet.Capacity) + nearer > limit)
            {
                break;
            }

            var cost = from.Cost + (drop.Km * fleet.CostPerKm);
            if (cost + nearer <= limit)
            {
                var label = new Label(drop.Stop, fleet, further, cost, Math.Min(capacity, total), unfilled, cost + nearer);
                KeepIfUndominated(label, withFill, labels, first);
                tried++;
            }

            if (tried > MostFleetsTried)
            {
                return false;
            }

            // Efficient fleets only get dearer, and more than the whole load is of no use.
            if (!withFill && capacity >= total)
            {
                break;
            }
        }

        return true;
    }

    /// <summary>The trips that end at one stop, and those that go further. Cost and Capacity are of them all.</summary>
    /// <param name="Further">The position of the label of the next stop.</param>
    /// <param name="Unfilled">The minimum load that these trips must still find at nearer stops.</param>
    /// <param name="Outlook">Cost, plus the least that the nearer stops can add.</param>
    private readonly record struct Label(
        int Stop, Fleet Fleet, int Further, double Cost, double Capacity, double Unfilled, double Outlook)
    {
        public const int None = -1;
    }

    private readonly record struct Swept(Label? Best, bool IsExact);
}
