namespace ScenarioHub.Models.Redesign.Solver.Trips;

/// <summary>A mix of trucks that all drive the same distance: some trips of one truck, and the rest of the mix.</summary>
internal sealed class Fleet(Fleet? rest, int truck, int count, double capacity, double costPerKm)
{
    private readonly Fleet? rest = rest;
    private readonly int truck = truck;
    private readonly int count = count;

    public static Fleet Empty { get; } = new(null, 0, 0, 0, 0);

    public double Capacity { get; } = capacity;

    public double CostPerKm { get; } = costPerKm;

    public Fleet Plus(Truck[] trucks, int added, int trips = 1) =>
        new(this, added, trips, Capacity + (trips * trucks[added].Capacity), CostPerKm + (trips * trucks[added].CostPerKm));

    /// <summary>Adds its trips to counts by truck.</summary>
    public int[] AddTo(int[] trips)
    {
        for (var part = this; part is not null; part = part.rest)
        {
            trips[part.truck] += part.count;
        }

        return trips;
    }
}

/// <summary>For each total capacity that some trucks add up to, the cheapest mix with at least a given number of trips.</summary>
internal sealed class FleetTable
{
    /// <summary>In m3: how far rounding may carry a load past a limit.</summary>
    public const double Slack = 1e-8;

    private readonly Truck[] trucks;
    private readonly int[] allowed;
    private readonly int mostEntries;
    private readonly (Fleet[] Fleets, double[] Capacities) all;

    /// <summary>Those with no larger fleet that costs less.</summary>
    private readonly (Fleet[] Fleets, double[] Capacities) efficient;

    private FleetTable(Truck[] trucks, int[] allowed, Fleet[] fleets, double reach, int mostEntries)
    {
        (this.trucks, this.allowed, this.mostEntries) = (trucks, allowed, mostEntries);
        Reach = fleets.Length >= mostEntries ? fleets[^1].Capacity : reach;
        BestTruck = allowed.MinBy(k => (trucks[k].CostPerKm / trucks[k].Capacity, -trucks[k].Capacity));
        BestRate = trucks[BestTruck].CostPerKm / trucks[BestTruck].Capacity;
        Largest = allowed.Max(k => trucks[k].Capacity);
        var least = double.PositiveInfinity;
        Fleet[] kept = [.. Enumerable.Reverse(fleets).Where(f => f.CostPerKm <= (least = Math.Min(least, f.CostPerKm))).Reverse()];
        all = (fleets, Array.ConvertAll(fleets, f => f.Capacity));
        efficient = (kept, Array.ConvertAll(kept, f => f.Capacity));
    }

    /// <summary>
    /// The table is complete up to this capacity. Larger loads get full trucks of the best kind first, which is good but not proven
    /// best.
    /// </summary>
    public double Reach { get; }

    /// <summary>The truck that is cheapest for each m3.</summary>
    public int BestTruck { get; }

    /// <summary>Its cost for each m3 and km.</summary>
    public double BestRate { get; }

    public double Largest { get; }

    /// <summary>Mixes of any number of trips, grown in order of capacity.</summary>
    public static FleetTable Build(Truck[] trucks, int[] allowed, double reach, int mostEntries)
    {
        var cheapest = new Dictionary<long, Fleet> { [0] = Fleet.Empty };
        var waiting = new PriorityQueue<long, long>([(0, 0)]);
        var fleets = new List<Fleet>();
        while (fleets.Count < mostEntries && waiting.TryDequeue(out var key, out _) && cheapest[key].Capacity <= reach)
        {
            fleets.Add(cheapest[key]);
            foreach (var larger in allowed.Select(k => fleets[^1].Plus(trucks, k)))
            {
                if (!cheapest.TryGetValue(KeyOf(larger), out var known))
                {
                    waiting.Enqueue(KeyOf(larger), KeyOf(larger));
                }

                cheapest[KeyOf(larger)] = known is null || larger.CostPerKm < known.CostPerKm ? larger : known;
            }
        }

        return new FleetTable(trucks, allowed, [.. fleets], reach, mostEntries);
    }

    public FleetTable WithOneMoreTrip()
    {
        var reach = Reach + allowed.Min(k => trucks[k].Capacity);
        var fleets = all.Fleets.SelectMany(f => allowed.Select(k => f.Plus(trucks, k))).Where(f => f.Capacity <= reach + Slack)
            .GroupBy(KeyOf).OrderBy(g => g.Key).Take(mostEntries).Select(g => g.MinBy(f => f.CostPerKm)!);
        return new FleetTable(trucks, allowed, [.. fleets], reach, mostEntries);
    }

    /// <summary>The fleets that hold a volume together with some bulk trips of the best truck, smallest first.</summary>
    public ReadOnlySpan<Fleet> Holding(double volume, bool efficientOnly, out int bulk)
    {
        var (fleets, capacities) = efficientOnly ? efficient : all;
        var size = trucks[BestTruck].Capacity;
        bulk = volume + Largest <= Reach ? 0 : (int)Math.Max(0, Math.Ceiling((volume - ((all.Capacities[0] + Reach) / 2)) / size));
        var at = capacities.AsSpan().BinarySearch(volume - (bulk * size) - Slack);
        return fleets.AsSpan(at < 0 ? ~at : at);
    }

    public Fleet WithBulk(Fleet fleet, int bulk) => bulk == 0 ? fleet : fleet.Plus(trucks, BestTruck, bulk);

    /// <summary>The cheapest fleet that carries exactly this volume with each truck at least this full; null if there is none.</summary>
    public Fleet? Cheapest(double volume, double minFill)
    {
        if (Holding(volume, efficientOnly: true, out var bulk) is [var first, ..] && WithBulk(first, bulk) is var usual
            && minFill * usual.Capacity <= volume + Slack)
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

            best = best is null || fleet.CostPerKm < best.CostPerKm ? fleet : best;
        }

        return best;
    }

    private static long KeyOf(Fleet fleet) => (long)Math.Round(fleet.Capacity * 1e7);
}
