using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>
/// A site's work, per worker and period. Where the plan chooses the permanent level, a permanent worker and the extras
/// that go with one may earn no more than they cost.
/// </summary>
internal sealed class LabourMultipliers : MultiplierBlock
{
    private const int Bisections = 60;

    private readonly int firstResource;
    private readonly double? fixedPermanent;
    private readonly Wages wages;

    public LabourMultipliers(Network network, int site, Scale scale)
        : base(network.Periods, scale.PerWorker(network.Efforts[site]))
    {
        var labour = network.Problem.Sites[site].Labour;
        firstResource = network.Labour(site, 0);
        fixedPermanent = labour.FixedPermanent;
        wages = new Wages(labour);
        Array.Fill(Values, labour.PermanentCost);
        RemoveProfit(Values);
    }

    private double SecondShare => wages.Stretch - 1 - wages.FirstShare;

    public override double Publish(Prices prices)
    {
        Values.CopyTo(prices.Resources, firstResource);
        return (fixedPermanent ?? 0) * Values.Sum(price => wages.PermanentCost - Earnings(price));
    }

    protected override void FindSubgradient(RelaxedSolution solution, Span<double> subgradient)
    {
        for (var t = 0; t < subgradient.Length; t++)
        {
            subgradient[t] = solution.Loads[firstResource + t] - ((fixedPermanent ?? 0) * Supply(Values[t]));
        }
    }

    protected override void Project(Span<double> values)
    {
        if (fixedPermanent is null)
        {
            RemoveProfit(values);
        }
        else
        {
            Multipliers.NonNegative(values);
        }
    }

    /// <summary>Lowers prices as little as leaves no profit in a permanent worker.</summary>
    private void RemoveProfit(Span<double> prices)
    {
        var low = 0.0;
        var high = 0.0;
        foreach (var price in prices)
        {
            high = Math.Max(high, price);
        }

        for (var i = 0; i < Bisections; i++)
        {
            var middle = (low + high) / 2;
            var profit = 0.0;
            foreach (var price in prices)
            {
                profit += Earnings(Lowered(price, middle)) - wages.PermanentCost;
            }

            low = profit > 0 ? middle : low;
            high = profit > 0 ? high : middle;
        }

        foreach (ref var price in prices)
        {
            price = Lowered(price, high);
        }
    }

    /// <summary>What a permanent worker earns in a period at a price, with the profit on the extras that pay.</summary>
    private double Earnings(double price) => price
        + (wages.FirstShare * Math.Max(0, price - wages.FirstCost))
        + (SecondShare * Math.Max(0, price - wages.SecondCost));

    /// <summary>The workers on offer at a price, for each permanent one.</summary>
    private double Supply(double price) =>
        1 + (price > wages.FirstCost ? wages.FirstShare : 0) + (price > wages.SecondCost ? SecondShare : 0);

    /// <summary>The proximal point of the earnings: a price falls by the supply at that price, times an amount.</summary>
    private double Lowered(double price, double amount)
    {
        var withNoExtras = Math.Max(0, Math.Min(price - amount, wages.FirstCost));
        var withFirstTier = Math.Min(price - (amount * (1 + wages.FirstShare)), wages.SecondCost);
        var withBothTiers = price - (amount * wages.Stretch);
        return Math.Max(withNoExtras, Math.Max(withFirstTier, withBothTiers));
    }
}
