namespace ScenarioHub.Models.Workforce.Solver;

/// <summary>A lane as one product sees it. UnitCost is the volume cost of one unit; OrderCosts is by period.</summary>
internal readonly record struct Link(int Lane, int From, int To, double UnitCost, double[] OrderCosts)
{
    public bool FromVendor => From == Workforce.Lane.Vendor;
}

/// <summary>
/// A product with opening and safety stock netted out: what must still arrive at each place, and what a site has to spare.
/// Its flows are an array of units, at link x periods + period. With whole units, needs and spares are whole.
/// </summary>
internal sealed class Item
{
    private const double Rounding = 1e-9;

    public Item(WorkforceProblem problem, int index)
    {
        (Index, Product, Periods) = (index, problem.Products[index], problem.Periods);
        Links = [.. Product.Lanes.Select((l, i) => LinkOf(problem.Lanes[l], l, Product.OrderCosts[i]))];
        var (into, outOf) =
            (Enumerable.Range(0, Links.Length).ToLookup(i => Links[i].To), Enumerable.Range(0, Links.Length).ToLookup(i => Links[i].From));
        Into = [.. problem.Places.Select((_, at) => into[at].ToArray())];
        Outbound = [.. problem.Sites.Select((_, w) => outOf[w].ToArray())];
        (Need, Base) = (Arrays.Zeros(problem.Places.Count, Periods), Arrays.Zeros(problem.Places.Count, Periods));
        Spare = [.. problem.Sites.Select((_, w) => Math.Max(0, -Up(Product.Stock[w].Minimum - Product.Stock[w].Opening, problem.WholeUnits)))];
        HasSpare = Spare.Any(units => units > 0);
        for (var at = 0; at < problem.Places.Count; at++)
        {
            Net(at, problem.IsSite(at) ? Spare[at] : 0, problem.WholeUnits);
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

    /// <summary>Units that must have arrived, by place and period. A site needs only what its opening stock lacks of its safety stock.</summary>
    public double[][] Need { get; }

    /// <summary>Each site's opening stock above its safety stock.</summary>
    public double[] Spare { get; }

    public bool HasSpare { get; }

    /// <summary>The stock that every plan holds, by place and period. The solvers see only the stock above it.</summary>
    public double[][] Base { get; }

    public int FlowCount => Links.Length * Periods;

    public double HoldingCost(int place) => Product.Stock[place].HoldingCost;

    /// <summary>The link from the vendor to a site; negative if there is none.</summary>
    public int Inbound(int site) => Into[site].Length > 0 ? Into[site][0] : -1;

    /// <summary>Whether goods from the vendor can get to a place.</summary>
    public bool IsSupplied(int place) => Array.Exists(Into[place], link => Links[link].FromVendor || Inbound(Links[link].From) >= 0);

    /// <summary>The units over some links in one period.</summary>
    public double Total(double[] flows, int[] links, int period)
    {
        var units = 0.0;
        foreach (var link in links)
        {
            units += flows[(link * Periods) + period];
        }

        return units;
    }

    private static double Up(double units, bool whole) => whole ? Math.Ceiling(units - Rounding) : units;

    private Link LinkOf(Lane lane, int index, double[] orderCosts) => new(index, lane.From, lane.To, lane.VolumeCost * Product.Volume, orderCosts);

    private void Net(int place, double spare, bool whole)
    {
        var (terms, demanded, arrived) = (Product.Stock[place], 0.0, 0.0);
        for (var t = 0; t < Periods; t++)
        {
            demanded += Product.Demand[place][t];
            var more = Up(demanded + terms.Minimum - terms.Opening, whole) - arrived;
            arrived += Need[place][t] = more > Rounding ? more : 0;
            Base[place][t] = terms.Opening - spare + arrived - demanded;
        }
    }
}
