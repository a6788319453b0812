using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Formulation;

/// <summary>The m3 that each site delivers to stores in each period, apart by the role in which it does so.</summary>
internal sealed class Outflow(RedesignProblem problem)
{
    private readonly Sum[][] ofWarehouses = Arrays.Of(problem.Sites.Length, problem.Horizon.Periods, (_, _) => new Sum());
    private readonly Sum[][] ofCrossdocks = Arrays.Of(problem.Sites.Length, problem.Horizon.Periods, (_, _) => new Sum());

    public Sum From(Role role, int site, int period) => (role == Role.Crossdock ? ofCrossdocks : ofWarehouses)[site][period];
}

/// <summary>One way to formulate rules 3 and 4: which route serves each store, and what its trips cost.</summary>
internal interface IDeliveries
{
    void Formulate(Draft draft, SiteFormulation sites, Outflow outflow);

    /// <summary>Each store's route, by interval.</summary>
    int[][] Read(double[] values);

    /// <summary>Writes a design, and its trips if they are known, into a solver's start.</summary>
    void Suggest(Design design, Trip[][][]? trips, double[] start);
}

/// <summary>The whole network as one mixed-integer programme. Formulations differ only in their deliveries and their draft.</summary>
internal sealed class NetworkFormulation
{
    private readonly IDeliveries deliveries;

    public NetworkFormulation(Draft draft, IDeliveries deliveries)
    {
        (Model, this.deliveries) = (draft.Model, deliveries);
        var outflow = new Outflow(draft.Problem);
        Sites = new SiteFormulation(draft);
        deliveries.Formulate(draft, Sites, outflow);
        ChargeFees(draft, outflow);
        Trunk = new TrunkFormulation(draft, Sites, outflow);
        Stock = new StockFormulation(draft, Sites, Trunk, outflow);
    }

    public LinearModel Model { get; }

    public SiteFormulation Sites { get; }

    public TrunkFormulation Trunk { get; }

    public StockFormulation Stock { get; }

    public Design ReadDesign(double[] values) => Sites.Read(values, deliveries.Read(values));

    /// <summary>Only for a draft with whole trunk trips.</summary>
    public Supply ReadSupply(double[] values) => Stock.Read(values, Trunk.Read(values));

    /// <summary>A plan's whole-number decisions, for the solver to complete.</summary>
    public double[]? StartFrom(RedesignPlan? plan)
    {
        if (plan is null)
        {
            return null;
        }

        var start = Arrays.Of(Model.VariableCount, _ => double.NaN);
        Sites.Suggest(plan.Design, start);
        deliveries.Suggest(plan.Design, plan.Trips, start);
        Trunk.Suggest(plan.Supply, start);
        return start;
    }

    private void ChargeFees(Draft draft, Outflow outflow)
    {
        foreach (var (s, site) in draft.Problem.Sites.Index())
        {
            for (var period = 0; period < draft.Horizon.Periods; period++)
            {
                Model.AddCost(outflow.From(Role.Warehouse, s, period), site.HandlingCost * draft.Horizon.Discount(period));
                Model.AddCost(outflow.From(Role.Crossdock, s, period), site.CrossdockCost * draft.Horizon.Discount(period));
            }
        }
    }
}
