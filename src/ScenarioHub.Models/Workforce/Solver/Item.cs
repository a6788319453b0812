namespace ScenarioHub.Models.Workforce.Solver;

/// <summary>A lane as one product sees it. UnitCost is the volume cost of one unit; OrderCosts is by period.</summary>
internal readonly record struct Link(int Lane, int From, int To, double UnitCost, double[] OrderCosts)
{
    public bool FromVendor => From == Workforce.Lane.Vendor;
}

/// <summary>
/// A product with opening and safety stock netted out: what must still arrive at each place, and what a site has to
/// spare. Its flows are an array of units, at link x periods + period. With whole units, needs and spares are whole.
/// </summary>
internal sealed class Item
{
    private const double Rounding = 1e-9;

    private readonly bool wholeUnits;

    public Item(WorkforceProblem problem, int index)
    {
        Index = index;
        Product = problem.Products[index];
        Periods = problem.Periods;
        wholeUnits = problem.WholeUnits;
        Links = Arrays.Of(Product.Lanes.Length, link => LinkAt(problem, link));

        var byDestination = Links.Positions().ToLookup(link => Links[link].To);
        var byOrigin = Links.Positions().ToLookup(link => Links[link].From);
        Into = Arrays.Of(problem.Places.Count, place => byDestination[place].ToArray());
        Outbound = Arrays.Of(problem.Sites.Count, site => byOrigin[site].ToArray());

        Spare = Arrays.Of(problem.Sites.Count, site => SpareOf(Product.Stock[site]));
        HasSpare = Spare.Any(units => units > 0);
        Need = Arrays.Zeros(problem.Places.Count, Periods);
        Base = Arrays.Zeros(problem.Places.Count, Periods);
        for (var place = 0; place < problem.Places.Count; place++)
        {
            NetOutStock(place);
        }
    }

    public int Index { get; }

    public Product Product { get; }

    public int Periods { get; }

    public Link[] Links { get; }

    /// <summary>The links that end at each place. A site has one at most.</summary>
    public int[][] Into { get; }

    /// <summary>The links that leave each site.</summary>
    public int[][] Outbound { get; }

    /// <summary>
    /// Units that must have arrived, by place and period. A site needs only what its opening stock lacks of its safety
    /// stock.
    /// </summary>
    public double[][] Need { get; }

    /// <summary>Each site's opening stock above its safety stock.</summary>
    public double[] Spare { get; }

    public bool HasSpare { get; }

    /// <summary>The stock that every plan holds, by place and period. The solvers see only the stock above it.</summary>
    public double[][] Base { get; }

    public int FlowCount => Links.Length * Periods;

    public int Flow(int link, int period) => (link * Periods) + period;

    public double HoldingCost(int place) => Product.Stock[place].HoldingCost;

    /// <summary>The spare stock at a site, and none at a store.</summary>
    public double SpareAt(int place) => place < Spare.Length ? Spare[place] : 0;

    /// <summary>The links that leave a site, and none at a store.</summary>
    public int[] OutOf(int place) => place < Outbound.Length ? Outbound[place] : [];

    /// <summary>The link from the vendor to a site; negative if there is none.</summary>
    public int Inbound(int site) => Into[site].Length > 0 ? Into[site][0] : -1;

    /// <summary>The link from the vendor to the site that a link leaves; negative if there is none.</summary>
    public int Feeder(int link) => Links[link].FromVendor ? -1 : Inbound(Links[link].From);

    /// <summary>Whether goods from the vendor can get to a place.</summary>
    public bool IsSupplied(int place) => Array.Exists(Into[place], link => Links[link].FromVendor || Feeder(link) >= 0);

    public bool IsDropShipped(int store) => Array.Exists(Into[store], link => Links[link].FromVendor);

    /// <summary>The units over some links in one period.</summary>
    public double Total(double[] flows, int[] links, int period)
    {
        var units = 0.0;
        foreach (var link in links)
        {
            units += flows[Flow(link, period)];
        }

        return units;
    }

    private double RoundUp(double units) => wholeUnits ? Math.Ceiling(units - Rounding) : units;

    private double SpareOf(StockTerms terms) => Math.Max(0, -RoundUp(terms.Minimum - terms.Opening));

    private Link LinkAt(WorkforceProblem problem, int link)
    {
        var index = Product.Lanes[link];
        var lane = problem.Lanes[index];
        return new Link(index, lane.From, lane.To, lane.VolumeCost * Product.Volume, Product.OrderCosts[link]);
    }

    private void NetOutStock(int place)
    {
        var terms = Product.Stock[place];
        var demanded = 0.0;
        var arrived = 0.0;
        for (var t = 0; t < Periods; t++)
        {
            demanded += Product.Demand[place][t];
            var more = RoundUp(demanded + terms.Minimum - terms.Opening) - arrived;
            Need[place][t] = more > Rounding ? more : 0;
            arrived += Need[place][t];
            Base[place][t] = terms.Opening - SpareAt(place) + arrived - demanded;
        }
    }
}
