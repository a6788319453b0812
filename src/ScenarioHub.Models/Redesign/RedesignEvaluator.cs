using ScenarioHub.Models.Contract;

namespace ScenarioHub.Models.Redesign;

/// <summary>The referee: prices a plan and lists the rules that it breaks.</summary>
internal sealed class RedesignEvaluator
{
    private const int MostListed = 100;

    private readonly RedesignProblem problem;
    private readonly RedesignPlan plan;
    private readonly LedgerCalendar calendar;
    private readonly Ledger ledger;
    private readonly List<BrokenRule> broken = [];

    /// <summary>In m3: the rounding that a balance may carry.</summary>
    private readonly double tolerance;

    private RedesignEvaluator(RedesignProblem problem, RedesignPlan plan)
    {
        this.problem = problem;
        this.plan = plan;
        calendar = new LedgerCalendar(problem.Horizon);
        ledger = new Ledger(problem, plan);
        tolerance = 1e-5 + (1e-9 * (problem.Purchases.Sum() + problem.Sites.Sum(s => s.OpeningStock)));
    }

    public static Evaluation Evaluate(RedesignProblem problem, RedesignPlan plan) => new RedesignEvaluator(problem, plan).Evaluate();

    private Evaluation Evaluate()
    {
        foreach (var site in problem.Sites.Positions())
        {
            PermittedRoles(site);
            OneStretch(site);
            ModulesInWarehouses(site);
            Commitments(site);
            StockBalance(site);
            OnlyWarehousesHoldStock(site);
            RentLimit(site);
        }

        OneRoute();
        CheckTrips();
        TrunkLanes();
        Receipts();
        OpeningStock();
        return new Evaluation(Enum.GetValues<CostKind>().ToDictionary(Ledger.KeyOf, ledger.Discounted), broken);
    }

    private void Break(string rule, string subject, int period, string fault)
    {
        if (broken.Count < MostListed)
        {
            broken.Add(new BrokenRule(rule, $"{subject}, {problem.Horizon.InWords(period)}: {fault}."));
        }
    }

    private void CheckIntervals(string rule, int site, Func<int, Role, bool> breaks, string fault)
    {
        foreach (var (interval, _) in plan.Design.Roles[site].Index().Where(r => breaks(r.Index, r.Item)))
        {
            Break(rule, problem.Sites[site].Name, calendar.FirstOf(interval), fault);
        }
    }

    private void CheckPeriods(string rule, string subject, Func<int, double> excess, string fault)
    {
        foreach (var period in Enumerable.Range(0, calendar.Periods).Where(t => !(excess(t) <= tolerance)))
        {
            Break(rule, subject, period, $"{excess(period):0.###} m3 {fault}");
        }
    }

    private void PermittedRoles(int site)
    {
        bool IsBarred(Role role) => role switch
        {
            Role.Warehouse => !problem.Sites[site].MayBeWarehouse,
            Role.Crossdock => !problem.Sites[site].MayBeCrossdock,
            _ => !problem.Sites[site].MayClose,
        };
        CheckIntervals(nameof(PermittedRoles), site, (_, role) => IsBarred(role), "it may not have this role");
    }

    private void OneStretch(int site)
    {
        Role[] roles = [problem.Sites[site].CurrentRole, .. plan.Design.Roles[site]];
        var first = Array.IndexOf(roles, Role.Warehouse);
        CheckIntervals(
            nameof(OneStretch), site, (i, role) => role == Role.Warehouse && roles[i] != Role.Warehouse && first < i,
            "it becomes a warehouse a second time");
    }

    private void ModulesInWarehouses(int site) => CheckIntervals(
        nameof(ModulesInWarehouses), site, (i, role) => plan.Design.Modules[site][i] is not null && role != Role.Warehouse,
        "it adds a module but is no warehouse");

    private void Commitments(int site)
    {
        bool Departs(int interval, Role role)
        {
            var held = Array.FindLast(problem.Sites[site].Commitments, commitment => commitment.Interval <= interval);
            var module = held?.Interval == interval ? held.Module : null;
            return held is not null && (held.Role != role || module != plan.Design.Modules[site][interval]);
        }

        CheckIntervals(nameof(Commitments), site, Departs, "it departs from its commitment");
    }

    private void StockBalance(int site) =>
        CheckPeriods(nameof(StockBalance), problem.Sites[site].Name, t => -ledger.Stock[site][t], "more has left than it had");

    private void OnlyWarehousesHoldStock(int site) => CheckPeriods(
        nameof(OnlyWarehousesHoldStock), problem.Sites[site].Name,
        t => ledger.RoleOf(site, t) == Role.Warehouse && ledger.RoleOf(site, Math.Min(t + 1, calendar.Periods - 1)) == Role.Warehouse
            ? 0
            : ledger.Stock[site][t],
        "is left where there is no warehouse to hold it");

    private void RentLimit(int site) =>
        CheckPeriods(nameof(RentLimit), problem.Sites[site].Name, t => ledger.Rented(site, t) - problem.Sites[site].MaxRent,
            "is rented above max_rent");

    private void OneRoute()
    {
        foreach (var (interval, routes) in plan.Design.Routes.Index())
        {
            bool HasDemand(int store) => calendar.PeriodsOf(interval).Any(period => problem.Demand[store][period] != 0);
            foreach (var store in routes.Positions().Where(HasDemand))
            {
                var route = routes[store] == Design.NoRoute ? null : problem.Routes[routes[store]];
                var stop = route is null ? -1 : Array.FindIndex(route.Stops, s => s.Store == store);
                if (route is null || stop < 0 || plan.Design.Roles[route.Site][interval] == Role.None)
                {
                    Break(nameof(OneRoute), problem.Stores[store].Name, calendar.FirstOf(interval), "it is on no route of a site in use");
                }
                else
                {
                    DeliveryDistance(route.Stops[stop], interval);
                }
            }
        }
    }

    private void DeliveryDistance(Stop stop, int interval)
    {
        if (stop.Km > problem.MaxDeliveryKm)
        {
            Break(nameof(DeliveryDistance), problem.Stores[stop.Store].Name, calendar.FirstOf(interval), $"it is served from {stop.Km:0.#} km away");
        }
    }

    /// <summary>Trips can be loaded exactly when both load rules hold at every stop.</summary>
    private void CheckTrips()
    {
        var assigned = plan.Design.Routes.SelectMany(routes => routes).ToHashSet();
        bool IsIdle(int route) => !assigned.Contains(route) && Array.TrueForAll(plan.Trips[route], trips => trips.Length == 0);
        foreach (var (r, route) in problem.Routes.Index().Where(route => !IsIdle(route.Index)))
        {
            var demand = new double[route.Stops.Length];
            var capacity = new double[route.Stops.Length];
            foreach (var (period, trips) in plan.Trips[r].Index())
            {
                for (var stop = 0; stop < demand.Length; stop++)
                {
                    var store = route.Stops[stop].Store;
                    demand[stop] = plan.Design.Routes[calendar.IntervalOf(period)][store] == r ? problem.Demand[store][period] : 0;
                    capacity[stop] = 0;
                }

                foreach (var trip in trips)
                {
                    capacity[trip.Stop] += trip.Count * problem.Trucks[trip.Truck].Capacity;
                    TruckSize(route, period, trip);
                }

                TruckCapacity(route, period, demand, capacity);
                MinimumFill(route, period, demand, capacity);
                MinimumVisits(route, period, demand, trips);
            }
        }
    }

    private void TruckSize(Route route, int period, Trip trip)
    {
        if (trip.Count < 0 || problem.Trucks[trip.Truck].Capacity > route.MaxTruckCapacity)
        {
            Break(nameof(TruckSize), route.Name, period, $"{trip.Count} trips of {problem.Trucks[trip.Truck].Name} are not allowed");
        }
    }

    private void TruckCapacity(Route route, int period, double[] demand, double[] capacity)
    {
        var spare = 0.0;
        for (var stop = demand.Length - 1; stop >= 0; stop--)
        {
            spare += capacity[stop] - demand[stop];
            if (spare < -tolerance)
            {
                Break(nameof(TruckCapacity), route.Name, period,
                    $"the trips that reach {problem.Stores[route.Stops[stop].Store].Name} lack {-spare:0.###} m3");
                return;
            }
        }
    }

    private void MinimumFill(Route route, int period, double[] demand, double[] capacity)
    {
        var spare = 0.0;
        for (var stop = 0; stop < demand.Length; stop++)
        {
            spare += demand[stop] - (problem.MinTruckFill * capacity[stop]);
            if (spare < -tolerance)
            {
                Break(nameof(MinimumFill), route.Name, period, $"the trips that end by stop {stop + 1} are {-spare:0.###} m3 below their minimum load");
                return;
            }
        }
    }

    private void MinimumVisits(Route route, int period, double[] demand, Trip[] trips)
    {
        var last = Array.FindLastIndex(demand, volume => volume > 0);
        var visits = trips.Sum(trip => trip.Stop >= last ? trip.Count : 0);
        if (last >= 0 && visits < Math.Max(1, problem.MinVisits))
        {
            Break(nameof(MinimumVisits), route.Name, period, $"only {visits} trips reach {problem.Stores[route.Stops[last].Store].Name}");
        }
    }

    private void TrunkLanes()
    {
        foreach (var load in plan.Supply.Trunk)
        {
            var lane = problem.Lanes[load.Lane];
            var name = $"{problem.Sites[lane.Origin].Name} to {problem.Sites[lane.Destination].Name}";
            if (ledger.RoleOf(lane.Origin, load.Period) != Role.Warehouse || ledger.RoleOf(lane.Destination, load.Period) == Role.None)
            {
                Break(nameof(TrunkLanes), name, load.Period, "it does not run from a warehouse to a site in use");
            }

            TrunkLoads(name, load, ledger.CapacityOf(load));
        }
    }

    private void TrunkLoads(string lane, TrunkLoad load, double capacity)
    {
        if (load.Trips.Any(count => count < 0) || load.Volume > capacity + tolerance || load.Volume < (problem.MinTruckFill * capacity) - tolerance)
        {
            Break(nameof(TrunkLoads), lane, load.Period, $"trucks of {capacity:0.###} m3 cannot carry {load.Volume:0.###} m3");
        }
    }

    private void Receipts()
    {
        var receipts = plan.Supply.Receipts;
        CheckPeriods(nameof(Receipts), "The network", t => Math.Abs(receipts.Sum(site => site[t]) - problem.Purchases[t]),
            "lies between purchases and receipts");
        foreach (var (s, site) in problem.Sites.Index())
        {
            double Most(int t) => ledger.RoleOf(s, t) == Role.Warehouse ? site.MaxReceiptShare * problem.Purchases[t] : 0;
            CheckPeriods(nameof(Receipts), site.Name, t => Math.Max(-receipts[s][t], receipts[s][t] - Most(t)), "is received outside its share");
        }
    }

    private void OpeningStock()
    {
        var moved = plan.Supply.MovedIn;
        var others = moved.Positions().Where(s => ledger.RoleOf(s, 0) != Role.Warehouse).ToList();
        if (Math.Abs(moved.Sum() - others.Sum(s => problem.Sites[s].OpeningStock)) > tolerance
            || moved.Any(volume => volume < -tolerance) || others.Any(s => moved[s] > tolerance))
        {
            Break(nameof(OpeningStock), "The network", 0, "the opening stock of other sites does not move to the warehouses");
        }
    }
}
