using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Redesign.Input;

/// <summary>Turns checked tables into a problem.</summary>
internal sealed class RedesignReader(ScenarioData data, FindingList findings)
{
    private readonly Row settings = data.Settings;
    private readonly Dictionary<string, int> siteAt = Names.Index(data.Rows("sites").Select(r => r.Text("site")));
    private readonly Dictionary<string, int> storeAt = Names.Index(data.Rows("customers").Select(r => r.Text("customer")));

    public RedesignProblem? Read()
    {
        CheckSize();
        if (findings.HasErrors)
        {
            return null;
        }

        var volumes = new VolumeReader(data, findings);
        var problem = ReadNetwork(volumes.Horizon, volumes.Demand(storeAt), volumes);
        problem = findings.HasErrors || data.Has("routes") ? problem : BuildFromCoordinates(problem);
        findings.Limit(problem.Routes.Sum(r => (double)r.Stops.Length) * problem.Horizon.Periods,
            RedesignLimits.StopPeriods, "route stops times periods", "routes");
        return findings.HasErrors ? null : problem;
    }

    private void CheckSize()
    {
        var periods = settings.Whole("years") * settings.Whole("periods_per_year");
        findings.Limit(periods, RedesignLimits.Periods, "periods (years times periods_per_year)", TableSet.SettingsTable);
        findings.Limit(siteAt.Count, RedesignLimits.Sites, "sites", "sites");
        findings.Limit(storeAt.Count, RedesignLimits.Stores, "stores", "customers");
        findings.Limit((double)storeAt.Count * periods, RedesignLimits.StorePeriods, "stores times periods", "customers");
        findings.Limit(data.Rows("trucks").Count(), RedesignLimits.Trucks, "trucks", "trucks");
    }

    private RedesignProblem ReadNetwork(Horizon horizon, double[][] demand, VolumeReader volumes)
    {
        var expansions = data.Rows("expansions").ToLookup(r => r.Text("site"), Names.Comparer);
        var commitments = data.Rows("commitments").ToLookup(r => r.Text("site"), Names.Comparer);
        return new RedesignProblem
        {
            Horizon = horizon,
            Sites = [.. data.Rows("sites").Select(r => Commit(ReadSite(r, expansions[r.Text("site")]), commitments[r.Text("site")], horizon))],
            Stores = [.. data.Rows("customers").Select(r => new Store(
                r.Text("customer"), r.TextOrNull("current_site") is { } site ? siteAt[site] : null, GeoPoint.Of(r), r.RowNumber))],
            Trucks = [.. data.Rows("trucks").Select(r => new Truck(r.Text("truck"), r.Number("capacity"), r.Number("cost_per_km")))],
            Routes = [.. data.Rows("routes").GroupBy(r => r.Text("route"), Names.Comparer).Select(ReadRoute)],
            Lanes = [.. data.Rows("lanes").Select(r => new Lane(siteAt[r.Text("origin")], siteAt[r.Text("destination")], r.Number("km"), r.RowNumber))],
            Demand = demand,
            Purchases = volumes.Purchases(demand),
            MinVisits = settings.Whole("min_visits"),
            MinTruckFill = settings.Number("min_truck_fill"),
            UsableCapacityShare = settings.Number("usable_capacity_share"),
            StockCost = settings.Number("stock_cost"),
            RentCost = settings.Number("rent_cost"),
            MaxDeliveryKm = settings.Limit("max_delivery_km"),
        };
    }

    private static Role RoleOf(Row row, string column) => Enum.Parse<Role>(row.Choice(column), ignoreCase: true);

    private static double RunningCost(Row row) => row.Number("operating_cost") + row.Number("labour_cost");

    private static Site ReadSite(Row row, IEnumerable<Row> expansions) =>
        new(row.Text("site"), RoleOf(row, "current_role"), GeoPoint.Of(row), row.RowNumber)
        {
            MayBeWarehouse = row.YesNo("may_be_warehouse"),
            MayBeCrossdock = row.YesNo("may_be_crossdock"),
            MayClose = row.YesNo("may_close"),
            Capacity = row.Number("capacity"),
            RunningCost = RunningCost(row),
            OpeningCost = row.Number("opening_cost"),
            ClosingCost = row.Number("closing_cost"),
            CrossdockCost = row.Number("crossdock_cost"),
            CrossdockFixedCost = row.Number("crossdock_fixed_cost"),
            HandlingCost = row.Number("handling_cost"),
            DeliveryCostFactor = row.Number("delivery_cost_factor"),
            OpeningStock = row.Number("opening_stock"),
            RelocationCost = row.Number("relocation_cost"),
            MaxReceiptShare = row.Number("max_receipt_share"),
            MaxRent = row.Limit("max_rent"),
            Modules = [.. expansions.Select(r => new Module(r.Text("module"), r.Number("capacity"), r.Number("investment"), RunningCost(r)))],
        };

    private Site Commit(Site site, IEnumerable<Row> commitments, Horizon horizon)
    {
        var held = new List<HeldDecision>();
        var moduleAt = Names.Index(site.Modules.Select(m => m.Name));
        foreach (var row in commitments.OrderBy(r => r.Whole("period")))
        {
            var period = row.Whole("period") - 1;
            var first = horizon.FirstOf(horizon.IntervalOf(period));
            var module = row.TextOrNull("module");
            if (period >= horizon.Periods)
            {
                findings.Notice($"The plan ends with period {horizon.Periods}, so this row is not used.", "commitments", row.RowNumber, "period");
            }
            else if (first != period)
            {
                findings.Error($"Roles change only at the start of an interval, and this one starts in period {first + 1}.",
                    "commitments", row.RowNumber, "period");
            }
            else if (module is not null && !moduleAt.ContainsKey(module))
            {
                findings.Error(
                    $"{site.Name} has no module {Cells.Quote(module)} in expansions.{Names.Suggest(module, moduleAt.Keys)}",
                    "commitments", row.RowNumber, "module");
            }
            else
            {
                held.Add(new HeldDecision(horizon.IntervalOf(period), RoleOf(row, "role"), module is null ? null : moduleAt[module], row.RowNumber));
            }
        }

        return site with { Commitments = [.. held] };
    }

    private Route ReadRoute(IGrouping<string, Row> rows)
    {
        var first = rows.First();
        foreach (var stray in rows.Where(r => !Names.Same(r.Text("site"), first.Text("site"))))
        {
            findings.Error(
                $"The route {Cells.Quote(rows.Key)} starts at {first.Text("site")} in row {first.RowNumber}. A route has one site, so give this one another name.",
                "routes", stray.RowNumber, "site");
        }

        Stop[] stops = [.. rows.Select(r => new Stop(storeAt[r.Text("customer")], r.Number("km"))).OrderBy(s => s.Km)];
        return new Route(rows.Key, siteAt[first.Text("site")], stops, rows.Min(r => r.Limit("max_truck_capacity")), first.RowNumber);
    }

    private RedesignProblem BuildFromCoordinates(RedesignProblem problem)
    {
        RequireCoordinates("sites");
        RequireCoordinates("customers");
        if (findings.HasErrors)
        {
            return problem;
        }

        var builder = new RouteBuilder(problem, settings.Number("road_factor"), settings.Whole("max_stops"));
        problem = problem with { Routes = builder.Routes(), RoutesAreBuilt = true, RoadFactor = settings.Number("road_factor") };
        findings.Notice(
            $"There is no routes table, so {Words.Count(problem.Routes.Length, "route")} were built from coordinates. "
            + "Results show them, to keep or edit. What is proven holds for these routes; stores grouped otherwise could cost less.");
        if (problem.Lanes.Length == 0 && builder.Lanes() is { Length: > 0 } lanes)
        {
            findings.Notice($"There is no lanes table either, so {Words.Count(lanes.Length, "trunk lane")} were built. If you keep the routes, keep the lanes too.");
            return problem with { Lanes = lanes, LanesAreBuilt = true };
        }

        return problem;
    }

    private void RequireCoordinates(string table)
    {
        foreach (var row in data.Rows(table).Where(r => GeoPoint.Of(r) is null))
        {
            findings.Error(
                "Without a routes table, routes are built from coordinates, and this one is missing.",
                table, row.RowNumber, row.NumberOrNull("latitude") is null ? "latitude" : "longitude");
        }
    }
}
