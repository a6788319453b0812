using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Formulation;

/// <summary>
/// The whole network as one mixed-integer programme. Its variants differ in their deliveries and context.
/// </summary>
internal sealed class NetworkFormulation
{
    private readonly IDeliveries deliveries;

    public NetworkFormulation(FormulationContext context, IDeliveries deliveries)
    {
        this.deliveries = deliveries;
        Model = context.Model;
        var outflow = new Outflow(context.Problem);
        Sites = new SiteFormulation(context);
        deliveries.Formulate(context, Sites, outflow);
        ChargeFees(context, outflow);
        Trunk = new TrunkFormulation(context, Sites, outflow);
        Stock = new StockFormulation(context, Sites, Trunk, outflow);
    }

    public LinearModel Model { get; }

    public SiteFormulation Sites { get; }

    public TrunkFormulation Trunk { get; }

    public StockFormulation Stock { get; }

    public Design ReadDesign(double[] values) => Sites.Read(values, deliveries.Read(values));

    /// <summary>Only for a context with whole trunk trips.</summary>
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
        deliveries.Suggest(plan, start);
        Trunk.Suggest(plan.Supply, start);
        return start;
    }

    private void ChargeFees(FormulationContext context, Outflow outflow)
    {
        foreach (var (s, site) in context.Problem.Sites.Index())
        {
            for (var period = 0; period < context.Horizon.Periods; period++)
            {
                var discount = context.Horizon.Discount(period);
                Model.AddCost(outflow.From(Role.Warehouse, s, period), site.HandlingCost * discount);
                Model.AddCost(outflow.From(Role.Crossdock, s, period), site.CrossdockCost * discount);
            }
        }
    }
}
