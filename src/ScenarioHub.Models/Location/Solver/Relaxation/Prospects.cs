using System.Numerics;
using System.Runtime.CompilerServices;
using ScenarioHub.Models.Location.Solver.Formulation;

namespace ScenarioHub.Models.Location.Solver.Relaxation;

/// <summary>The customers that could pay their way at one site, by position, in arrays that suit vector arithmetic.</summary>
internal sealed class Prospects(Network network)
{
    private readonly int[] customers = new int[network.CustomerCount];
    private readonly double[] margins = new double[network.CustomerCount + Vector<double>.Count];
    private readonly double[] demands = new double[network.CustomerCount + Vector<double>.Count];
    private readonly double[] variances = new double[network.CustomerCount + Vector<double>.Count];

    public int Count { get; private set; }

    public int Customer(int position) => customers[position];

    public double Margin(int position) => margins[position];

    public Load Load(int position) => new(demands[position], variances[position]);

    /// <summary>The margin, less stock at these rates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Profit(int position, StockRates rates) => margins[position] - rates.CostOf(Load(position));

    /// <summary>Takes the lanes that have a positive margin and fit the room. Returns their load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Load Gather(SiteMargins siteMargins, int[] lanes, double room)
    {
        var demand = network.Demand;
        var count = 0;
        foreach (var customer in lanes)
        {
            // Each is written and only the count is conditional, since a branch here is seldom predicted.
            var margin = siteMargins[customer];
            customers[count] = customer;
            margins[count] = margin;
            count += (margin > 0 ? 1 : 0) & (demand[customer] <= room ? 1 : 0);
        }

        var load = default(Load);
        for (var position = 0; position < count; position++)
        {
            demands[position] = demand[customers[position]];
            variances[position] = network.Variance[customers[position]];
            load += Load(position);
        }

        SetCount(count);
        return load;
    }

    /// <summary>Drops those that make no profit at these rates. Returns the load of the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Load KeepProfitable(StockRates rates)
    {
        var count = 0;
        for (var position = 0; position < Count; position++)
        {
            var isKept = Profit(position, rates) > 0;
            customers[count] = customers[position];
            margins[count] = margins[position];
            demands[count] = demands[position];
            variances[count] = variances[position];
            count += isKept ? 1 : 0;
        }

        SetCount(count);
        return SumProfitable(rates).Load;
    }

    /// <summary>The load and the margin of those that make a profit at these rates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Load Load, double Margin) SumProfitable(StockRates rates)
    {
        var demandSums = Vector<double>.Zero;
        var varianceSums = Vector<double>.Zero;
        var marginSums = Vector<double>.Zero;
        for (var position = 0; position < Count; position += Vector<double>.Count)
        {
            var demand = new Vector<double>(demands, position);
            var variance = new Vector<double>(variances, position);
            var margin = new Vector<double>(margins, position);
            var stock = (rates.PerDemand * demand) + (rates.PerVariance * variance);
            var isTaken = Vector.GreaterThan<double>(margin, stock);
            demandSums += demand & isTaken;
            varianceSums += variance & isTaken;
            marginSums += margin & isTaken;
        }

        return (new Load(Vector.Sum(demandSums), Vector.Sum(varianceSums)), Vector.Sum(marginSums));
    }

    /// <summary>Lists the customers that make a profit at these rates, and returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ListProfitable(StockRates rates, int[] list)
    {
        var count = 0;
        for (var position = 0; position < Count; position++)
        {
            list[count] = customers[position];
            count += Profit(position, rates) > 0 ? 1 : 0;
        }

        return count;
    }

    /// <summary>The last vector is filled up with prospects that are never taken.</summary>
    private void SetCount(int count)
    {
        Count = count;
        new Vector<double>(double.NegativeInfinity).CopyTo(margins, count);
    }
}
