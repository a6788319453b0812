namespace ScenarioHub.Models.Redesign;

public enum CostKind { Warehouses, Investment, Transport, Crossdock, Stock, Rent }

/// <summary>What follows from a plan: volumes by site and period, and undiscounted costs by kind and period.</summary>
internal sealed class Ledger
{
    private readonly LedgerCalendar calendar;
    private readonly double[][] costs;

    public Ledger(RedesignProblem problem, RedesignPlan plan)
    {
        Problem = problem;
        Plan = plan;
        calendar = new LedgerCalendar(problem.Horizon);
        double[][] BySite() => Arrays.Zeros(problem.Sites.Length, calendar.Periods);
        Delivered = BySite();
        TrunkIn = BySite();
        TrunkOut = BySite();
        Stock = BySite();
        OwnSpace = BySite();
        costs = Arrays.Zeros(Enum.GetValues<CostKind>().Length, calendar.Periods);
        BookDeliveries();
        BookTrips();
        BookTrunk();
        foreach (var site in problem.Sites.Positions())
        {
            BookRolesAndModules(site);
            BookGoods(site);
        }
    }

    public RedesignProblem Problem { get; }

    public RedesignPlan Plan { get; }

    public double[][] Delivered { get; }

    public double[][] TrunkIn { get; }

    public double[][] TrunkOut { get; }

    /// <summary>At the end of the period. Negative where a plan sends out more than a site has.</summary>
    public double[][] Stock { get; }

    /// <summary>The usable part of the capacity, modules included.</summary>
    public double[][] OwnSpace { get; }

    public static string KeyOf(CostKind kind) => kind.ToString().ToLowerInvariant();

    public Role RoleOf(int site, int period) => Plan.Design.Roles[site][calendar.IntervalOf(period)];

    public double Rented(int site, int period) => Math.Max(0, Stock[site][period] - OwnSpace[site][period]);

    public double Cost(CostKind kind, int period) => costs[(int)kind][period];

    public double Cost(int period) => costs.Sum(kind => kind[period]);

    public double Discounted(CostKind kind) => costs[(int)kind].Select(calendar.PresentValue).Sum();

    public double CostOf(Route route, int period, Trip trip) =>
        trip.Count * Problem.Trucks[trip.Truck].CostPerKm * route.Stops[trip.Stop].Km
        * (RoleOf(route.Site, period) == Role.Crossdock ? Problem.Sites[route.Site].DeliveryCostFactor : 1);

    public double CostOf(TrunkLoad load) =>
        Problem.Lanes[load.Lane].Km * load.Trips.Select((count, truck) => count * Problem.Trucks[truck].CostPerKm).Sum();

    public double CapacityOf(TrunkLoad load) => load.Trips.Select((count, truck) => count * Problem.Trucks[truck].Capacity).Sum();

    private void Book(CostKind kind, int period, double amount) => costs[(int)kind][period] += amount;

    private void BookDeliveries()
    {
        for (var period = 0; period < calendar.Periods; period++)
        {
            var routes = Plan.Design.Routes[calendar.IntervalOf(period)];
            foreach (var store in routes.Positions().Where(s => routes[s] != Design.NoRoute))
            {
                Delivered[Problem.Routes[routes[store]].Site][period] += Problem.Demand[store][period];
            }
        }
    }

    private void BookTrips()
    {
        foreach (var (r, route) in Problem.Routes.Index())
        {
            foreach (var (period, trips) in Plan.Trips[r].Index())
            {
                foreach (var trip in trips)
                {
                    Book(CostKind.Transport, period, CostOf(route, period, trip));
                }
            }
        }
    }

    private void BookTrunk()
    {
        foreach (var load in Plan.Supply.Trunk)
        {
            TrunkOut[Problem.Lanes[load.Lane].Origin][load.Period] += load.Volume;
            TrunkIn[Problem.Lanes[load.Lane].Destination][load.Period] += load.Volume;
            Book(CostKind.Transport, load.Period, CostOf(load));
        }
    }

    private void BookRolesAndModules(int s)
    {
        var site = Problem.Sites[s];
        var was = site.CurrentRole;
        var capacity = site.Capacity;
        var running = site.RunningCost;
        foreach (var (interval, role) in Plan.Design.Roles[s].Index())
        {
            if ((was == Role.Warehouse) != (role == Role.Warehouse))
            {
                Book(CostKind.Investment, calendar.FirstOf(interval), role == Role.Warehouse ? site.OpeningCost : site.ClosingCost);
            }

            if (Plan.Design.Modules[s][interval] is { } added)
            {
                var module = site.Modules[added];
                capacity += module.Capacity;
                running += module.RunningCost;
                Book(CostKind.Investment, calendar.FirstOf(interval), module.Investment);
            }

            foreach (var period in calendar.PeriodsOf(interval))
            {
                OwnSpace[s][period] = role == Role.Warehouse ? capacity * Problem.UsableCapacityShare : 0;
                Book(CostKind.Warehouses, period, role == Role.Warehouse ? running : 0);
                Book(CostKind.Crossdock, period, role == Role.Crossdock ? site.CrossdockFixedCost : 0);
            }

            was = role;
        }
    }

    private void BookGoods(int s)
    {
        var site = Problem.Sites[s];
        var kept = RoleOf(s, 0) == Role.Warehouse ? site.OpeningStock : 0;
        Book(CostKind.Investment, 0, (site.OpeningStock - kept) * site.RelocationCost);
        var stock = kept + Plan.Supply.MovedIn[s];
        for (var period = 0; period < calendar.Periods; period++)
        {
            var leaving = Delivered[s][period] + TrunkOut[s][period];
            stock += Plan.Supply.Receipts[s][period] + TrunkIn[s][period] - leaving;
            Stock[s][period] = stock;
            if (RoleOf(s, period) == Role.Warehouse)
            {
                Book(CostKind.Warehouses, period, leaving * site.HandlingCost);
                Book(CostKind.Stock, period, Math.Max(0, stock) * Problem.StockCost);
                Book(CostKind.Rent, period, Rented(s, period) * Problem.RentCost);
            }
            else
            {
                Book(CostKind.Crossdock, period, leaving * site.CrossdockCost);
            }
        }
    }
}
