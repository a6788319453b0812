namespace ScenarioHub.Models.Workforce.Solver;

/// <summary>
/// A typical delivery: what moving it can gain or lose, its units and its volume. Steps, penalties and temperatures are
/// sized by it.
/// </summary>
internal sealed record Scale(double Cost, double Units, double Volume)
{
    /// <summary>The share of a unit's wages and transport that another period or lane typically changes.</summary>
    private const double VariableShare = 0.2;

    public double PerUnit => Cost / Units;

    public double PerVolume => Cost / Volume;

    public double PerWorker(Effort effort) => PerUnit / effort.Through;

    public static Scale Of(Network network)
    {
        var count = 0;
        var cost = 0.0;
        var units = 0.0;
        var volume = 0.0;
        foreach (var item in network.Items)
        {
            foreach (var link in item.Links.Where(link => link.To >= network.SiteCount))
            {
                var perUnit = item.HoldingCost(link.To) + (VariableShare * CostOfMoving(network, item, link));
                for (var t = 0; t < network.Periods; t++)
                {
                    var need = item.Need[link.To][t];
                    if (need > 0)
                    {
                        count++;
                        units += need;
                        volume += need * item.Product.Volume;
                        cost += (link.OrderCosts[t] + (perUnit * need)) / 2;
                    }
                }
            }
        }

        double Mean(double sum) => sum > 0 ? sum / count : 1;
        return new Scale(Mean(cost), Mean(units), Mean(volume));
    }

    private static double CostOfMoving(Network network, Item item, Link link)
    {
        var lane = network.Problem.Lanes[link.Lane];
        var wage = link.FromVendor
            ? 0
            : network.Efforts[link.From].Through * network.Problem.Sites[link.From].Labour.PermanentCost;
        return wage + link.UnitCost + (item.Product.Volume * lane.TruckCost / lane.TruckLoad);
    }
}
