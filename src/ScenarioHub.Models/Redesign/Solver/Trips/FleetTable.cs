namespace ScenarioHub.Models.Redesign.Solver.Trips;

/// <summary>
/// For each total capacity that some trucks add up to, the cheapest mix with at least a given number of trips. A mix
/// that already holds the largest load is never extended, so a huge truck adds a few entries and no more.
/// </summary>
internal sealed class FleetTable
{
    /// <summary>In m3: how far rounding may carry a load past a limit.</summary>
    public const double Slack = 1e-8;

    private readonly Truck[] trucks;
    private readonly int[] allowed;
    private readonly FleetList all;

    /// <summary>Those with no larger fleet that costs less.</summary>
    private readonly FleetList efficient;

    private FleetTable(Truck[] trucks, int[] allowed, IEnumerable<Fleet> byCapacity, double mostCapacity)
    {
        this.trucks = trucks;
        this.allowed = allowed;
        MostCapacity = mostCapacity;
        BestTruck = allowed.MinBy(k => (trucks[k].CostPerKm / trucks[k].Capacity, -trucks[k].Capacity));
        BestRate = trucks[BestTruck].CostPerKm / trucks[BestTruck].Capacity;
        Largest = allowed.Max(k => trucks[k].Capacity);
        var fleets = WithoutOversized(byCapacity, mostCapacity);
        all = new FleetList(fleets);
        efficient = new FleetList(Efficient(fleets));
    }

    /// <summary>
    /// The table is complete for loads up to this volume. Larger loads get full trucks of the best kind first, which is
    /// good but not proven best.
    /// </summary>
    public double MostCapacity { get; }

    /// <summary>The truck that is cheapest for each m3.</summary>
    public int BestTruck { get; }

    /// <summary>Its cost for each m3 and km.</summary>
    public double BestRate { get; }

    public double Largest { get; }

    /// <summary>Mixes of any number of trips, grown in order of capacity.</summary>
    public static FleetTable Build(Truck[] trucks, int[] allowed, double mostVolume, int mostEntries)
    {
        var cheapest = new Dictionary<double, Fleet> { [0] = Fleet.Empty };
        var waiting = new PriorityQueue<double, double>([(0, 0)]);
        var fleets = new List<Fleet>();
        var mostCapacity = mostVolume + (2 * Slack);
        while (waiting.TryDequeue(out var key, out _))
        {
            var fleet = cheapest[key];
            fleets.Add(fleet);
            if (fleets.Count == mostEntries)
            {
                mostCapacity = Math.Min(mostCapacity, fleet.Capacity);
            }

            if (fleet.Capacity >= mostCapacity)
            {
                continue;
            }

            foreach (var larger in allowed.Select(truck => fleet.Plus(trucks, truck)))
            {
                var largerKey = KeyOf(larger);
                if (cheapest.TryAdd(largerKey, larger))
                {
                    waiting.Enqueue(largerKey, largerKey);
                }
                else if (larger.CostPerKm < cheapest[largerKey].CostPerKm)
                {
                    cheapest[largerKey] = larger;
                }
            }
        }

        return new FleetTable(trucks, allowed, fleets, mostCapacity);
    }

    public FleetTable WithOneMoreTrip()
    {
        var fleets = all.Fleets
            .SelectMany(fleet => allowed.Select(truck => fleet.Plus(trucks, truck)))
            .GroupBy(KeyOf)
            .OrderBy(alike => alike.Key)
            .Select(alike => alike.MinBy(fleet => fleet.CostPerKm)!);
        return new FleetTable(trucks, allowed, fleets, MostCapacity);
    }

    /// <summary>The fleets that hold a volume together with some bulk trips of the best truck, smallest first.</summary>
    public ReadOnlySpan<Fleet> Holding(double volume, bool efficientOnly, out int bulk)
    {
        var size = trucks[BestTruck].Capacity;
        var middle = (all.Fleets[0].Capacity + MostCapacity) / 2;
        bulk = volume <= MostCapacity ? 0 : (int)Math.Max(0, Math.Ceiling((volume - middle) / size));
        return (efficientOnly ? efficient : all).From(volume - (bulk * size) - Slack);
    }

    public Fleet WithBulk(Fleet fleet, int bulk) => bulk == 0 ? fleet : fleet.Plus(trucks, BestTruck, bulk);

    /// <summary>No fleet that holds this volume costs less for each km, whatever its fill.</summary>
    public double LeastCostPerKm(double volume) =>
        volume <= MostCapacity ? efficient.From(volume - Slack)[0].CostPerKm : volume * BestRate;

    /// <summary>
    /// The cheapest fleet that carries exactly this volume with each truck at least this full; null if none does.
    /// </summary>
    public Fleet? Cheapest(double volume, double minFill)
    {
        var usual = WithBulk(Holding(volume, efficientOnly: true, out var bulk)[0], bulk);
        if (minFill * usual.Capacity <= volume + Slack)
        {
            return usual;
        }

        Fleet? best = null;
        foreach (var part in Holding(volume, efficientOnly: false, out bulk))
        {
            var fleet = WithBulk(part, bulk);
            if (minFill * fleet.Capacity > volume + Slack || BestRate * fleet.Capacity >= best?.CostPerKm)
            {
                break;
            }

            if (best is null || fleet.CostPerKm < best.CostPerKm)
            {
                best = fleet;
            }
        }

        return best;
    }

    private static double KeyOf(Fleet fleet) => Math.Round(fleet.Capacity * 1e7);

    /// <summary>Among the fleets that hold any load, a larger one is of use only if it is cheaper.</summary>
    private static List<Fleet> WithoutOversized(IEnumerable<Fleet> byCapacity, double mostCapacity)
    {
        var kept = new List<Fleet>();
        foreach (var fleet in byCapacity)
        {
            if (kept.Count == 0 || kept[^1].Capacity < mostCapacity || fleet.CostPerKm < kept[^1].CostPerKm)
            {
                kept.Add(fleet);
            }
        }

        return kept;
    }

    private static List<Fleet> Efficient(List<Fleet> byCapacity)
    {
        var kept = new List<Fleet>();
        foreach (var fleet in Enumerable.Reverse(byCapacity))
        {
            if (kept.Count == 0 || fleet.CostPerKm <= kept[^1].CostPerKm)
            {
                kept.Add(fleet);
            }
        }

        kept.Reverse();
        return kept;
    }

    /// <summary>Fleets in order of capacity, with an index of equal steps so that a look-up takes constant time.</summary>
    private sealed class FleetList
    {
        private readonly double[] capacities;
        private readonly int[] firstOfStep;
        private readonly double stepsPerM3;

        public FleetList(List<Fleet> fleets)
        {
            Fleets = [.. fleets];
            capacities = Array.ConvertAll(Fleets, fleet => fleet.Capacity);
            firstOfStep = new int[4 * capacities.Length];

            // The median sets the step, since the last few fleets may be huge.
            stepsPerM3 = firstOfStep.Length / Math.Max(Slack, 2 * capacities[capacities.Length / 2]);
            var first = 0;
            for (var step = 0; step < firstOfStep.Length; step++)
            {
                while (first < capacities.Length && capacities[first] * stepsPerM3 < step)
                {
                    first++;
                }

                firstOfStep[step] = first;
            }
        }

        public Fleet[] Fleets { get; }

        /// <summary>Those with at least this capacity.</summary>
        public ReadOnlySpan<Fleet> From(double capacity)
        {
            var first = firstOfStep[(int)Math.Clamp(capacity * stepsPerM3, 0, firstOfStep.Length - 1)];
            while (first < capacities.Length && capacities[first] < capacity)
            {
                first++;
            }

            return Fleets.AsSpan(first);
        }
    }
}
