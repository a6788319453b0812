using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Workforce.Input;

/// <summary>Turns tables that fit the schema into a problem.</summary>
internal sealed class WorkforceReader
{
    private readonly ScenarioData data;
    private readonly FindingList findings;
    private readonly List<Site> sites;
    private readonly List<Place> places;
    private readonly List<Lane> lanes;
    private readonly List<Row> products;
    private readonly Dictionary<string, int> placeAt;
    private readonly Dictionary<string, int> productAt;
    private readonly PeriodAxis axis;

    private WorkforceReader(ScenarioData data, FindingList findings)
    {
        (this.data, this.findings) = (data, findings);
        sites = [.. data.Rows("sites").Select(ReadSite)];
        places = [.. sites, .. data.Rows("customers").Select(ReadStore)];
        placeAt = Names.Index(places.Select(p => p.Name));
        products = [.. data.Rows("products")];
        productAt = Names.Index(products.Select(p => p.Text("product")));
        lanes = [.. data.Rows("lanes").Select(ReadLane)];
        axis = PeriodAxis.Of(data.Rows("demand").Select(r => r.Period("period")!.Value));
    }

    public static WorkforceProblem? Read(ScenarioData data, FindingList findings) => new WorkforceReader(data, findings).Read();

    private WorkforceProblem? Read()
    {
        if (!IsWithinLimits())
        {
            return null;
        }

        var (demand, stock, orderCosts) = (ReadDemand(), ReadStock(), new OrderCostReader(data, lanes, productAt, axis, findings));
        var vendorLanes = Enumerable.Range(0, lanes.Count).Where(l => lanes[l].FromVendor).ToLookup(l => lanes[l].Origin, Names.Comparer);
        var siteLanes = Enumerable.Range(0, lanes.Count).Where(l => !lanes[l].FromVendor).ToList();
        Product ReadProduct(Row row, int p)
        {
            int[] usable = [.. vendorLanes[row.Text("vendor")].Concat(siteLanes).Order()];
            return new Product(row.Text("product"), row.Text("vendor"), row.Number("volume"), usable, demand[p], stock[p], orderCosts.For(p, usable));
        }

        var whole = data.Settings.YesNoOrNull("whole_units")
            ?? (demand.All(product => product.All(place => place.All(IsWhole)))
                && stock.All(s => s.All(t => IsWhole(t.Opening) && IsWhole(t.Minimum))));
        return new WorkforceProblem([.. products.Select(ReadProduct)], sites, places, lanes, axis, whole, data.Settings.Whole("lead_time"));
    }

    private static bool IsWhole(double units) => Math.Abs(units - Math.Round(units)) < 1e-9;

    private bool IsWithinLimits()
    {
        if (axis.Count > WorkforceSchema.MostPeriods)
        {
            var last = data.Rows("demand").MaxBy(r => axis.IndexOf(r.Period("period")!.Value));
            findings.Error(
                $"Demand spans {axis.Count:N0} {axis.Unit}s, from {axis.At(0)} to {last.Text("period")}. The most is {WorkforceSchema.MostPeriods}. "
                + "Mend a stray period, or plan in longer steps.", "demand", last.RowNumber, "period");
            return false;
        }

        var vendorLanes = lanes.Where(l => l.FromVendor).CountBy(l => l.Origin, Names.Comparer).Select(v => v.Value).DefaultIfEmpty().Max();
        var width = Math.Max(places.Count, lanes.Count(l => !l.FromVendor) + vendorLanes);
        var cells = Math.Max((double)products.Count * width, lanes.Count) * axis.Count;
        if (cells > WorkforceSchema.MostCells)
        {
            findings.Error(
                $"{products.Count:N0} products x {width:N0} lanes or places x {axis.Count:N0} {axis.Unit}s is past the limit of "
                + $"{WorkforceSchema.MostCells:N0}. Group products into families, or plan in longer steps.", "products");
        }

        return cells <= WorkforceSchema.MostCells;
    }

    private static Place ReadStore(Row row) =>
        new(row.Text("customer"), row.Limit("capacity"), row.Number("holding_cost"), GeoPoint.Of(row), row.RowNumber);

    private static Site ReadSite(Row row)
    {
        double Effort(string rate) => 1 / (row.Number(rate) * row.Number("shift_hours"));
        var effort = new Activities(Effort("unload_rate"), Effort("putaway_rate"), Effort("pick_rate"), Effort("load_rate"), Effort("crossdock_rate"));
        var labour = new Labour(
            row.Number("permanent_cost"), row.Number("temporary_cost"), row.Number("overtime_cost"),
            row.Number("max_temporary_share"), row.Number("max_overtime_share"), row.NumberOrNull("permanent_workers"));
        return new Site(
            row.Text("site"), row.Limit("capacity"), row.Number("holding_cost"), GeoPoint.Of(row), row.RowNumber,
            row.NumberOrNull("extra_space_cost"), row.NumberOrNull("leased_space"), effort, labour);
    }

    private Lane ReadLane(Row row)
    {
        var (from, to) = (placeAt.GetValueOrDefault(row.Text("origin"), Lane.Vendor), placeAt[row.Text("destination")]);
        var load = (row.NumberOrNull("truck_capacity") ?? data.Settings.Number("truck_capacity")) * data.Settings.Number("truck_fill");
        var origin = from == Lane.Vendor ? row.Text("origin") : places[from].Name;
        return new Lane(origin, places[to].Name, from, to, row.Number("truck_cost"), row.Number("volume_cost"), load, row.RowNumber);
    }

    private double[][][] ReadDemand()
    {
        double[][][] demand = [.. products.Select(_ => Arrays.Zeros(places.Count, axis.Count))];
        foreach (var row in data.Rows("demand"))
        {
            var product = row.TextOrNull("product");
            if (product is null && products.Count > 1)
            {
                findings.Error("This is blank, but there is more than one product.", "demand", row.RowNumber, "product");
                continue;
            }

            var period = axis.IndexOf(row.Period("period")!.Value);
            demand[product is null ? 0 : productAt[product]][placeAt[row.Text("customer")]][period] += row.Number("quantity");
        }

        return demand;
    }

    private StockTerms[][] ReadStock()
    {
        StockTerms[][] stock = [.. products.Select(_ => places.Select(p => new StockTerms(0, 0, p.HoldingCost)).ToArray())];
        foreach (var row in data.Rows("stock"))
        {
            var place = placeAt[row.Text("location")];
            stock[productAt[row.Text("product")]][place] =
                new StockTerms(row.Number("quantity"), row.Number("min_quantity"), row.NumberOrNull("holding_cost") ?? places[place].HoldingCost);
        }

        return stock;
    }
}
