using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location.Solver;
using ScenarioHub.Models.Location.Solver.Branching;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Models.Location.Solver.Heuristics;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Location.Baselines;

/// <summary>
/// The subgradient heuristic of the paper's section 5 and appendix B, which puts a multiplier on each site's demand and
/// variance. The limits on sites and service stay in its location subproblem, so its plans and bounds respect them.
/// </summary>
internal sealed class LagrangianApproach
{
    public const string LowerBounds = "lower_bound";
    public const string UpperBounds = "best_cost";

    // Appendix B names its limits (Nmax1, Nmax2, epsilon 2) and equation 34 its step (rho), but the paper gives no values.
    private const int MostIterations = 50;
    private const int MostIterationsWithoutGain = 20;
    private const double SmallestChange = 1e-4;
    private const double FirstStep = 1;
    private const double StepDecay = 0.9;

    // The paper solves each location problem with LINGO. Here each is cut short, so that the heuristic stays quick.
    private const double SubproblemGap = 2e-3;
    private const int MostNodes = 10;
    private const int NodesTimesPairs = 10_000;

    private readonly Search<LocationPlan> search;
    private readonly Network network;
    private readonly PricedTotal demand;
    private readonly PricedTotal variance;
    private readonly List<int[]> plans = [];

    /// <summary>
    /// How the last location problem's multipliers differed from their first guess. The next starts likewise.
    /// </summary>
    private double[] corrections;

    public LagrangianApproach(LocationProblem problem, Search<LocationPlan> search)
    {
        this.search = search;
        network = NetworkBuilder.Build(problem);
        corrections = new double[network.CustomerCount + 1];
        demand = new PricedTotal(network, network.Demand, site => site.CycleRate);
        variance = new PricedTotal(network, network.Variance, site => site.SafetyRate);

        // With no multipliers yet, the first iteration is the sequential problem.
        if (search.Earlier.FirstOrDefault(outcome => outcome.Approach == LocationModel.Sequential)?.Plan is { } sequential)
        {
            plans.Add(sequential.SiteOf);
        }
    }

    public Ending Run()
    {
        var ending = plans.Count > 0 ? Ending.Unproven : FindAnyPlan();
        if (plans.Count == 0)
        {
            return ending;
        }

        var step = FirstStep;
        var sinceGain = 0;
        for (var iteration = 1; iteration <= MostIterations && sinceGain < MostIterationsWithoutGain; iteration++)
        {
            search.Stage($"Iteration {iteration} of the paper's heuristic");
            var (siteOf, locationBound) = SolveLocationSubproblem();

            // Equations 36-38, then 39 with the third subproblem's proven bound, so that it holds even if that was cut short.
            var before = search.BestCost;
            search.Offer(network.ToPlan(siteOf));
            sinceGain = search.BestCost < before ? 0 : sinceGain + 1;
            var bound = demand.SolveSubproblem() + variance.SolveSubproblem() + locationBound;
            step *= bound > search.Bound ? 1 : StepDecay;
            search.Prove(new GlobalBound(bound));
            search.Trace(LowerBounds, iteration, search.Bound);
            search.Trace(UpperBounds, iteration, search.BestCost);

            var gain = step * (search.BestCost - bound);
            var change = Math.Max(demand.TakeSubgradientStep(siteOf, gain), variance.TakeSubgradientStep(siteOf, gain));
            plans.Add(siteOf);
            if (change <= SmallestChange || search.IsOver)
            {
                break;
            }
        }

        return Ending.Unproven;
    }

    private Ending FindAnyPlan()
    {
        var firstStage = network.WithStockWeight(0);
        var incumbent = Incumbents.For(firstStage, plans.Add);
        var time = search.Budget.Until(() => incumbent.Solution is not null);
        return new NetworkSolver(search.Workers, search.Seed)
            .Solve(firstStage, incumbent, new BestBound<RestrictedBound>(), search.StopRule, time);
    }

    /// <summary>SP3, equations 29-32: the classic location problem, with the multipliers added to each lane.</summary>
    private (int[] SiteOf, double Bound) SolveLocationSubproblem()
    {
        var priced = network.WithStockWeight(0) with { Cost = Arrays.Of(network.SiteCount, PricedLanes) };
        var incumbent = Incumbents.For(priced);
        plans.ForEach(plan => incumbent.Offer(plan));
        var rough = GreedyConstruction.Multipliers(priced);
        var tree =
            new TruncatedSearch(priced, incumbent, [.. rough.Zip(corrections, (guess, correction) => guess + correction)]);
        var budget = new StopRule(SubproblemGap).Apply(search.Budget.Share(0.25), incumbent, tree.Bound);
        new PlanRepair(priced, incumbent, rough).FromScratch(budget);
        tree.Run(Math.Clamp(NodesTimesPairs / (network.SiteCount * network.CustomerCount), 1, MostNodes), budget);
        corrections = [.. tree.Multipliers.Zip(rough, (found, guess) => found - guess)];
        return (incumbent.Solution!, Math.Max(0, tree.Bound.Value));
    }

    private double[] PricedLanes(int site)
    {
        var rates = new StockRates(demand.Prices[site], variance.Prices[site]);
        var costs = (double[])network.Cost[site].Clone();
        for (var customer = 0; customer < costs.Length; customer++)
        {
            costs[customer] += rates.CostOf(network.LoadOf(customer));
        }

        return costs;
    }
}
