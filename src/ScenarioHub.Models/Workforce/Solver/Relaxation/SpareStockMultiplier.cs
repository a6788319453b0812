using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>
/// An item's spare stock at one site, per unit. Its term of the bound is in <see cref="LotPrices.SiteCost"/>.
/// </summary>
internal sealed class SpareStockMultiplier : MultiplierBlock
{
    private readonly Item item;
    private readonly int site;

    /// <summary>Starts at what using a unit saves in holding.</summary>
    public SpareStockMultiplier(Item item, int site, Scale scale)
        : base(1, scale.PerUnit + (item.HoldingCost(site) * item.Periods / 4))
    {
        this.item = item;
        this.site = site;
        Values[0] = item.HoldingCost(site) * item.Periods;
    }

    public override double Publish(Prices prices)
    {
        prices.Spare[item.Index][site] = Values[0];
        return 0;
    }

    protected override void FindSubgradient(RelaxedSolution solution, Span<double> subgradient) =>
        subgradient[0] = Math.Clamp((solution.SpareUsed[item.Index][site] / item.Spare[site]) - 1, -1, 1);

    protected override void Project(Span<double> values) => Multipliers.NonNegative(values);
}
