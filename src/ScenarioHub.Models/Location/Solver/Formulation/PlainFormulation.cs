using ScenarioHub.Models.Contract;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Location.Solver.Formulation;

/// <summary>
/// Equations 14-19 and 40 on a general solver. The square root of a sum of assignments is submodular, so greedy
/// (polymatroid) cuts describe it exactly. They are added for the linear relaxation first, and then for each plan that
/// was priced too low.
/// </summary>
internal sealed class PlainFormulation
{
    private const double ShareOfTimeForRelaxation = 0.3;

    private readonly Network network;
    private readonly LinearModel model = new();
    private readonly Assignments assignments;
    private readonly Variable[] stockCost;

    public PlainFormulation(Network network)
    {
        this.network = network;
        assignments = new Assignments(network, model);
        stockCost = Arrays.Of(network.SiteCount, site => model.Name(model.AddContinuous(cost: 1), $"stockCost({site})"));
    }

    public Ending Solve(Engine engine, Search<LocationPlan> search)
    {
        CutRelaxation(search, search.Budget.Share(ShareOfTimeForRelaxation));
        while (!search.IsOver)
        {
            var found = new List<double[]>();
            void Keep(double[] values)
            {
                found.Add(values);
                search.Offer(network.ToPlan(assignments.Read(values)));
            }

            var result = Mip.Solve(model, new MipOptions(search.Budget)
            {
                Engine = engine,
                Gap = search.Gap / 2,
                OnSolution = Keep,
                OnBound = bound => Prove(search, bound),
            });
            var cuts = found.SelectMany(ViolatedCuts).ToList();
            cuts.ForEach(cut => model.AtLeast(cut, 0));
            if (cuts.Count == 0)
            {
                return result.Reason == StopReason.Infeasible ? Ending.Infeasible : Ending.Unproven;
            }
        }

        return Ending.Unproven;
    }

    private static void Prove(Search<LocationPlan> search, double bound)
    {
        if (double.IsFinite(bound))
        {
            search.Prove(new GlobalBound(bound));
        }
    }

    private void CutRelaxation(Search<LocationPlan> search, Budget budget)
    {
        using var relaxation = new Optimization.Relaxation(model);
        var last = double.NegativeInfinity;
        while (!budget.IsSpent)
        {
            var lp = relaxation.Solve(budget);
            if (lp.Reason != StopReason.Solved || lp.Objective <= last + (1e-6 * Math.Abs(lp.Objective)))
            {
                return;
            }

            last = lp.Objective;
            Prove(search, last);
            foreach (var cut in ViolatedCuts(lp.Values))
            {
                relaxation.AddRow(0, cut, double.PositiveInfinity);
                model.AtLeast(cut, 0);
            }
        }
    }

    /// <summary>A site's customers join in order of their values, and each pays what it adds to the stock cost.</summary>
    private IEnumerable<Sum> ViolatedCuts(double[] values)
    {
        foreach (var (site, facility) in network.Sites.Index())
        {
            var cut = Sum.Of(stockCost[site]);
            var load = default(Load);
            foreach (var lane in assignments.Lanes[site].OrderByDescending(lane => values[lane.Used.Index]))
            {
                var before = facility.StockCost(load);
                load += network.LoadOf(lane.Customer);
                cut.Add(lane.Used, before - facility.StockCost(load));
            }

            if (cut.ValueAt(values) < -1e-6 * Math.Max(1, values[stockCost[site].Index]))
            {
                yield return cut;
            }
        }
    }
}
