using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Formulation;

/// <summary>One way to formulate rules 3 and 4: which route serves each store, and what its trips cost.</summary>
internal interface IDeliveries
{
    void Formulate(FormulationContext context, SiteFormulation sites, Outflow outflow);

    /// <summary>Each store's route, by interval.</summary>
    int[][] Read(double[] values);

    /// <summary>Writes a plan's deliveries into a solver's start.</summary>
    void Suggest(RedesignPlan plan, double[] start);
}

/// <summary>The m3 that each site delivers to stores in each period, apart by the role in which it does so.</summary>
internal sealed class Outflow(RedesignProblem problem)
{
    private readonly Sum[][] ofWarehouses = Arrays.Of(problem.Sites.Length, problem.Horizon.Periods, (_, _) => new Sum());
    private readonly Sum[][] ofCrossdocks = Arrays.Of(problem.Sites.Length, problem.Horizon.Periods, (_, _) => new Sum());

    public Sum From(Role role, int site, int period) =>
        (role == Role.Crossdock ? ofCrossdocks : ofWarehouses)[site][period];
}
