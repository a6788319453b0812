namespace ScenarioHub.Optimization.Search;

/// <summary>The cost of a problem's best solution, for code that does not need the solution.</summary>
internal interface IIncumbent
{
    /// <summary>Infinite until there is a solution.</summary>
    double Cost { get; }

    /// <summary>A part of the problem whose bound reaches this holds no better solution.</summary>
    double Cutoff { get; }
}

/// <summary>The cheapest feasible solution found so far for one problem. Thread-safe, and reading never waits.</summary>
/// <param name="price">A solution's cost; infinite if it is infeasible.</param>
/// <param name="onImproved">Hears each new incumbent, in order.</param>
internal sealed class Incumbent<TSolution>(Func<TSolution, double> price, Action<TSolution>? onImproved = null) : IIncumbent
    where TSolution : class
{
    /// <summary>Costs closer than this share differ only by the order of their sums.</summary>
    private const double RoundOff = 1e-12;

    private readonly Lock gate = new();
    private volatile Entry best = new(null, double.PositiveInfinity);

    /// <summary>The search need not look for a solution that is cheaper by less than this share.</summary>
    public double Tolerance { get; init; } = 1e-9;

    /// <summary>The least by which two solutions' costs can differ, such as 1 where all costs are whole.</summary>
    public double Granularity { get; init; }

    /// <summary>
    /// More than any solution can cost. It is the cutoff until there is one, so that a bound can prove infeasibility.
    /// </summary>
    public double Ceiling { get; init; } = double.PositiveInfinity;

    /// <summary>Copies a solution that is kept, for callers that go on changing what they offer.</summary>
    public Func<TSolution, TSolution> Copy { get; init; } = solution => solution;

    /// <summary>Must not be changed.</summary>
    public TSolution? Solution => best.Solution;

    public double Cost => best.Cost;

    public double Cutoff
    {
        get
        {
            var cost = Cost;
            return double.IsFinite(cost) ? cost - Math.Max(Tolerance * Math.Abs(cost), 0.99 * Granularity) : Ceiling;
        }
    }

    /// <summary>A solution's cost, for a caller that wants to know it even if the solution is not kept.</summary>
    public double Price(TSolution solution) => price(solution);

    /// <summary>Keeps a solution if it is feasible and the cheapest so far, and says whether it did.</summary>
    public bool Offer(TSolution? solution) => solution is not null && Offer(solution, price(solution));

    /// <summary>For a caller that has already priced the solution, as this incumbent would.</summary>
    public bool Offer(TSolution solution, double cost)
    {
        lock (gate)
        {
            var isBetter = double.IsFinite(cost) && cost + (RoundOff * Math.Abs(cost)) < best.Cost;
            if (isBetter)
            {
                Keep(solution, cost);
            }

            return isBetter;
        }
    }

    /// <summary>Offers a solution made from the incumbent, which no other thread replaces meanwhile.</summary>
    public bool Improve(Func<TSolution, TSolution?> change)
    {
        lock (gate)
        {
            return Solution is { } solution && Offer(change(solution));
        }
    }

    /// <summary>Keeps a feasible solution whatever it costs: for a method that minimises something else.</summary>
    public void Replace(TSolution solution)
    {
        var cost = price(solution);
        lock (gate)
        {
            if (double.IsFinite(cost))
            {
                Keep(solution, cost);
            }
        }
    }

    private void Keep(TSolution solution, double cost)
    {
        var kept = Copy(solution);
        best = new Entry(kept, cost);
        onImproved?.Invoke(kept);
    }

    private sealed record Entry(TSolution? Solution, double Cost);
}
