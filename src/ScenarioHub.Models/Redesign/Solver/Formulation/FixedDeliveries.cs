namespace ScenarioHub.Models.Redesign.Solver.Formulation;

/// <summary>Every store is on the route that a design gives it. The cost of the trips is left out.</summary>
internal sealed class FixedDeliveries(Design settled) : IDeliveries
{
    public void Formulate(FormulationContext context, SiteFormulation sites, Outflow outflow)
    {
        for (var period = 0; period < context.Horizon.Periods; period++)
        {
            var interval = context.Horizon.IntervalOf(period);
            foreach (var (store, route) in settled.Routes[interval].Index().Where(r => r.Item != Design.NoRoute))
            {
                var site = context.Problem.Routes[route].Site;
                outflow.From(settled.Roles[site][interval], site, period).Plus(context.Problem.Demand[store][period]);
            }
        }
    }

    public int[][] Read(double[] values) => settled.Routes;

    public void Suggest(RedesignPlan plan, double[] start)
    {
    }
}
