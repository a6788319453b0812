namespace ScenarioHub.Models.Redesign;

public enum Role { None, Warehouse, Crossdock }

/// <summary>A network and its future. Volumes are in m3, and sites, stores, routes and trucks are known by their positions.</summary>
public sealed record RedesignProblem
{
    public required Horizon Horizon { get; init; }

    public required Site[] Sites { get; init; }

    public required Store[] Stores { get; init; }

    public required Truck[] Trucks { get; init; }

    public required Route[] Routes { get; init; }

    public required Lane[] Lanes { get; init; }

    /// <summary>By store and period, over the whole horizon.</summary>
    public required double[][] Demand { get; init; }

    public required double[] Purchases { get; init; }

    public int MinVisits { get; init; }

    public double MinTruckFill { get; init; }

    public double UsableCapacityShare { get; init; }

    public double StockCost { get; init; }

    public double RentCost { get; init; }

    public double MaxDeliveryKm { get; init; }

    public bool RoutesAreBuilt { get; init; }

    public bool LanesAreBuilt { get; init; }

    /// <summary>Road km for each km as the crow flies, where routes are built.</summary>
    internal double RoadFactor { get; init; } = 1;

    public double TotalDemand(int period) => Demand.Sum(store => store[period]);

    public bool HasDemand(int store, int interval) =>
        Demand[store].AsSpan(Horizon.FirstOf(interval)..Horizon.EndOf(interval)).ContainsAnyExcept(0);

    /// <summary>The whole network's stock at the end of each period, which no decision changes.</summary>
    public double[] NetworkStock()
    {
        var stocks = new double[Purchases.Length];
        var stock = Sites.Sum(s => s.OpeningStock);
        foreach (var period in stocks.Positions())
        {
            stock += Purchases[period] - TotalDemand(period);
            stocks[period] = stock;
        }

        return stocks;
    }

    /// <summary>The least that a route carries in a period in which it runs; infinite if no truck may use it.</summary>
    public double LeastLoad(double maxTruckCapacity)
    {
        var smallest = Trucks.Min(truck => truck.Capacity);
        return smallest <= maxTruckCapacity ? Math.Max(1, MinVisits) * MinTruckFill * smallest : double.PositiveInfinity;
    }
}

public sealed record Site(string Name, Role CurrentRole, GeoPoint? At, int RowNumber)
{
    public bool MayBeWarehouse { get; init; }

    public bool MayBeCrossdock { get; init; }

    public bool MayClose { get; init; }

    public double Capacity { get; init; }

    /// <summary>Operating and labour cost for each period as a warehouse.</summary>
    public double RunningCost { get; init; }

    public double OpeningCost { get; init; }

    public double ClosingCost { get; init; }

    public double CrossdockCost { get; init; }

    public double CrossdockFixedCost { get; init; }

    public double HandlingCost { get; init; }

    public double DeliveryCostFactor { get; init; }

    public double OpeningStock { get; init; }

    public double RelocationCost { get; init; }

    public double MaxReceiptShare { get; init; }

    public double MaxRent { get; init; }

    public Module[] Modules { get; init; } = [];

    /// <summary>In order of time.</summary>
    public HeldDecision[] Commitments { get; init; } = [];

    public bool May(Role role) => role switch { Role.Warehouse => MayBeWarehouse, Role.Crossdock => MayBeCrossdock, _ => MayClose };

    /// <summary>What the site is committed to in an interval; null while it is free.</summary>
    public HeldDecision? HeldIn(int interval)
    {
        var held = Commitments.LastOrDefault(commitment => commitment.Interval <= interval);
        return held is null || held.Interval == interval ? held : held with { Module = null };
    }
}

public sealed record Module(string Name, double Capacity, double Investment, double RunningCost);

public sealed record HeldDecision(int Interval, Role Role, int? Module, int RowNumber);

public sealed record Store(string Name, int? CurrentSite, GeoPoint? At, int RowNumber);

public sealed record Truck(string Name, double Capacity, double CostPerKm);

/// <summary>Stops are in order of distance. A route that was built has no row.</summary>
public sealed record Route(string Name, int Site, Stop[] Stops, double MaxTruckCapacity, int? RowNumber);

public readonly record struct Stop(int Store, double Km);

public sealed record Lane(int Origin, int Destination, double Km, int? RowNumber);
