namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>
/// Lanes that stand in for each other, and the volume that has no other way to go: all lanes into a store, or a vendor's
/// lanes to sites that are linked by common stores. Each lane that an item can use is in one group.
/// </summary>
/// <param name="Volume">What must have gone by the end of each period.</param>
/// <param name="CanBeBypassed">Some of its goods can be drop-shipped, so it may carry much more than it must.</param>
internal sealed record LaneGroup(int[] Lanes, double[] Volume, bool CanBeBypassed)
{
    public static IEnumerable<LaneGroup> AllOf(Network network) => [.. IntoStores(network), .. OutOfVendors(network)];

    private static IEnumerable<LaneGroup> IntoStores(Network network)
    {
        var lanesInto = network.Lanes.ToLookup(lane => network.Problem.Lanes[lane].To);
        foreach (var store in network.Stores.Where(lanesInto.Contains))
        {
            var volume = new double[network.Periods];
            foreach (var item in network.Items)
            {
                AddVolume(volume, item, [store], spare: 0);
            }

            yield return new LaneGroup([.. lanesInto[store]], volume, CanBeBypassed: false);
        }
    }

    private static IEnumerable<LaneGroup> OutOfVendors(Network network)
    {
        var regions = Regions(network);
        foreach (var vendor in network.Items.GroupBy(item => item.Product.Vendor, Tables.Names.Comparer))
        {
            var any = vendor.First();
            foreach (var sites in regions)
            {
                int[] lanes = [.. sites.SelectMany(site => any.Into[site]).Select(link => any.Links[link].Lane)];
                int[] stores =
                    [.. sites.SelectMany(site => any.Outbound[site]).Select(link => any.Links[link].To).Distinct()];
                var captive = Array.FindAll(stores, store => !any.IsDropShipped(store));
                var volume = new double[network.Periods];
                foreach (var item in vendor)
                {
                    AddVolume(volume, item, captive, spare: sites.Sum(item.SpareAt));
                    AddVolume(volume, item, sites, spare: 0);
                }

                if (lanes.Length > 0)
                {
                    yield return new LaneGroup(lanes, volume, CanBeBypassed: captive.Length < stores.Length);
                }
            }
        }
    }

    /// <summary>The connected components of the sites, where two are joined if they serve the same store.</summary>
    private static int[][] Regions(Network network)
    {
        var regionOf = network.Sites.ToArray();
        foreach (var lanes in network.Problem.Lanes.Where(lane => !lane.FromVendor).GroupBy(lane => lane.To))
        {
            var region = regionOf[lanes.First().From];
            foreach (var lane in lanes)
            {
                regionOf.AsSpan().Replace(regionOf[lane.From], region);
            }
        }

        return [.. network.Sites.GroupBy(site => regionOf[site]).Select(sites => sites.ToArray())];
    }

    private static void AddVolume(double[] volume, Item item, int[] places, double spare)
    {
        var units = -spare;
        for (var t = 0; t < volume.Length; t++)
        {
            foreach (var place in places)
            {
                units += item.Need[place][t];
            }

            volume[t] += item.Product.Volume * Math.Max(0, units);
        }
    }
}
