namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

internal static class TruckFloor
{
    /// <summary>The fewest trucks that a lane has sent by the end of each period: the volume that has no other way to go, rounded up.</summary>
    public static double[] Of(Network network, int l)
    {
        var (lane, volume) = (network.Problem.Lanes[l], new double[network.Periods]);
        foreach (var item in network.Items.Where(item => item.Product.PositionOf(l) >= 0 && item.Into[lane.To].Length == 1))
        {
            int[] places = lane.To >= network.SiteCount ? [lane.To]
                : [lane.To, .. item.Outbound[lane.To].Select(link => item.Links[link].To).Where(store => item.Into[store].Length == 1)];
            var units = lane.To < network.SiteCount ? -item.Spare[lane.To] : 0;
            for (var t = 0; t < network.Periods; t++)
            {
                foreach (var place in places)
                {
                    units += item.Need[place][t];
                }

                volume[t] += item.Product.Volume * Math.Max(0, units);
            }
        }

        return Array.ConvertAll(volume, v => Math.Max(0, Math.Ceiling((v / lane.TruckLoad) - 1e-5)));
    }
}
