namespace ScenarioHub.Models.Workforce.Solver;

/// <summary>A typical delivery: what moving it can gain or lose, its units and its volume. Steps, penalties and temperatures are sized by it.</summary>
internal sealed record Scale(double Cost, double Units, double Volume)
{
    public double PerUnit => Cost / Units;

    public double PerVolume => Cost / Volume;

    public double PerWorker(Effort effort) => PerUnit / effort.Through;

    public static Scale Of(Network network)
    {
        var (count, cost, units, volume) = (0, 0.0, 0.0, 0.0);
        foreach (var item in network.Items)
        {
            foreach (var link in item.Links.Where(link => link.To >= network.SiteCount))
            {
                var lane = network.Problem.Lanes[link.Lane];
                var wage = link.FromVendor ? 0 : network.Efforts[link.From].Through * network.Problem.Sites[link.From].Labour.PermanentCost;
                var perUnit = item.HoldingCost(link.To) + (0.2 * (wage + link.UnitCost + (item.Product.Volume * lane.TruckCost / lane.TruckLoad)));
                for (var t = 0; t < network.Periods; t++)
                {
                    if (item.Need[link.To][t] is > 0 and var need)
                    {
                        (count, units, volume) = (count + 1, units + need, volume + (need * item.Product.Volume));
                        cost += (link.OrderCosts[t] + (perUnit * need)) / 2;
                    }
                }
            }
        }

        double Mean(double sum) => sum > 0 ? sum / count : 1;
        return new Scale(Mean(cost), Mean(units), Mean(volume));
    }
}
