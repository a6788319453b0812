using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Location.Solver;

/// <summary>
/// A search for each connected component of a network, since in one tree their gaps would multiply. Their plans together
/// are a plan of the network, and the sum of their bounds is its bound. Thread-safe.
/// </summary>
internal sealed class Decomposition<TBound>
    where TBound : struct, IBound<TBound>
{
    private readonly Lock gate = new();
    private readonly Network network;
    private readonly Incumbent<int[]> incumbent;
    private readonly BestBound<TBound> bound;
    private readonly List<ComponentSearch> searches = [];

    /// <summary>The components' best plans so far.</summary>
    private readonly int[] combined;

    public Decomposition(Network network, Incumbent<int[]> incumbent, BestBound<TBound> bound, int workerCount, int seed)
    {
        this.network = network;
        this.incumbent = incumbent;
        this.bound = bound;
        combined = Array.ConvertAll(network.Demand, _ => Network.NoSite);
        var components = Subnetwork.Components(network);
        var start = incumbent.Solution;
        foreach (var component in components)
        {
            var part = components.Count == 1 ? network : network.Part(component.Sites, component.Customers);
            var best = components.Count == 1 ? incumbent : IncumbentOf(component, part, start);
            var partBound = new BestBound<RestrictedBound>(_ => AddUpBounds());
            searches.Add(new ComponentSearch(part, best, partBound, workerCount, seed));
        }
    }

    public bool IsSolved => searches.TrueForAll(search => search.IsSolved);

    public void FindFirstPlans(Budget budget)
    {
        var customersLeft = network.CustomerCount;
        foreach (var search in searches)
        {
            search.FindFirstPlan(budget.Share((double)search.CustomerCount / customersLeft));
            customersLeft -= search.CustomerCount;
        }
    }

    /// <summary>
    /// Works on the component that has had the least effort for its gap. False if there is nothing to do just now.
    /// </summary>
    public bool Step(int worker, Budget budget)
    {
        if (searches.Count == 1)
        {
            return searches[0].Step(worker, budget);
        }

        var unsolved = searches.FindAll(search => !search.IsSolved);
        var next = unsolved.MinBy(search => (search.IsBusy, search.Effort / Math.Max(search.Gap, 1e-12), search.Effort));
        var customers = unsolved.Sum(search => search.CustomerCount);
        return next is not null && next.Step(worker, budget.Share((double)next.CustomerCount / customers));
    }

    private Incumbent<int[]> IncumbentOf(Subnetwork component, Network part, int[]? start)
    {
        var best = Incumbents.For(part, siteOf =>
        {
            lock (gate)
            {
                component.Insert(siteOf, combined);
                incumbent.Offer(combined);
            }
        });
        best.Offer(start is null ? null : component.Extract(start));
        return best;
    }

    /// <summary>The components share nothing, so their bounds add up to one of whichever problem they came from.</summary>
    private void AddUpBounds() => bound.Raise(TBound.Of(searches.Sum(search => search.Bound)));
}
