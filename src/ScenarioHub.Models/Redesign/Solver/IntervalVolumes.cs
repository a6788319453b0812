namespace ScenarioHub.Models.Redesign.Solver;

/// <summary>Demand and purchases, added up over each interval.</summary>
internal sealed class IntervalVolumes
{
    public IntervalVolumes(RedesignProblem problem)
    {
        var horizon = problem.Horizon;
        Demand = Arrays.Zeros(horizon.Intervals, problem.Stores.Length);
        Discounted = Arrays.Zeros(horizon.Intervals, problem.Stores.Length);
        Purchases = new double[horizon.Intervals];
        for (var period = 0; period < horizon.Periods; period++)
        {
            var interval = horizon.IntervalOf(period);
            var discount = horizon.Discount(period);
            Purchases[interval] += problem.Purchases[period];
            foreach (var (store, demand) in problem.Demand.Index())
            {
                Demand[interval][store] += demand[period];
                Discounted[interval][store] += demand[period] * discount;
            }
        }

        Length = Arrays.Of(horizon.Intervals, horizon.DiscountedLength);
        LeastDiscount = Arrays.Of(horizon.Intervals, interval => horizon.PeriodsOf(interval).Min(horizon.Discount));
        Stock = Array.ConvertAll(problem.NetworkStock(), stock => Math.Max(0, stock));
        HoldingCost = Stock.Select((stock, period) => stock * problem.StockCost * horizon.Discount(period)).Sum();
    }

    /// <summary>By interval and store.</summary>
    public double[][] Demand { get; }

    /// <summary>By interval and store: each period's demand times its discount.</summary>
    public double[][] Discounted { get; }

    public double[] Purchases { get; }

    /// <summary>What a cost of 1 in each period of an interval counts in the total.</summary>
    public double[] Length { get; }

    /// <summary>The least that a cost of 1 at some time in an interval counts in the total.</summary>
    public double[] LeastDiscount { get; }

    /// <summary>The whole network's stock at the end of each period.</summary>
    public double[] Stock { get; }

    /// <summary>The discounted cost of holding that stock, which no decision changes.</summary>
    public double HoldingCost { get; }
}
