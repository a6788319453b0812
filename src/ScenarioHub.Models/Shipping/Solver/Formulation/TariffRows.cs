using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver.Formulation;

/// <summary>The carrier's tariff: a shipment buys bands that together hold it.</summary>
internal sealed class TariffRows(WindowModel model)
{
    private readonly LinearModel linear = model.Linear;
    private readonly ShippingProblem problem = model.Problem;

    /// <summary>
    /// What the rows below would charge for a shipment of a known size. The evaluator has its own reckoning.
    /// </summary>
    public static double CheapestCover(Tariff tariff, double pallets)
    {
        var (topBands, rest) = Split(tariff, pallets);
        var lastBand = rest > 0 ? UsefulBands(tariff, rest)[^1].Cost : 0;
        return (topBands * tariff.Top.Cost) + lastBand;
    }

    /// <summary>
    /// The shipment takes at most one band, and above the top band whole top bands too (5). What was bought must hold the
    /// shipment, and also each line and each plant's lines on their own: without that, the lines that a truck leaves behind
    /// would travel at a fraction of a large band's rate.
    /// </summary>
    public void TariffBands(Leg leg, Tariff tariff)
    {
        var most = leg.Most.Sum();
        var total = leg.Total;
        var bands = UsefulBands(tariff, most);
        var smaller = 0.0;
        foreach (var band in bands)
        {
            var above = smaller;
            bool Takes(double rest) => rest > above && rest <= band.Pallets;
            Buy(leg, band, 1, values => Takes(Split(tariff, total.ValueAt(values)).Remainder) ? 1 : 0);
            smaller = band.Pallets;
        }

        if (bands.Count > 1)
        {
            linear.Name(linear.AtMost(Sum.Of(leg.Bands), 1), $"OneBand({leg.Order})");
        }

        if (most > tariff.Top.Pallets)
        {
            bands.Add(tariff.Top);
            var mostTops = Math.Ceiling(most / tariff.Top.Pallets) - 1;
            Buy(leg, tariff.Top, mostTops, values => Split(tariff, total.ValueAt(values)).TopBands);
        }

        foreach (var part in Parts(leg))
        {
            var uncovered = leg.Pallets(part);
            foreach (var (band, bought) in bands.Zip(leg.Bands))
            {
                uncovered.Add(bought, -Math.Min(leg.MostOf(part), band.Pallets));
            }

            linear.Name(linear.AtMost(uncovered, 0), $"TariffBands({leg.Order})");
        }
    }

    /// <summary>The whole top bands that a shipment needs, and the pallets that are left for one more band.</summary>
    private static (double TopBands, double Remainder) Split(Tariff tariff, double pallets)
    {
        var toCover = pallets - ShippingProblem.Tolerance;
        var topBands = Math.Max(0, Math.Ceiling(toCover / tariff.Top.Pallets) - 1);
        return (topBands, toCover - (topBands * tariff.Top.Pallets));
    }

    /// <summary>
    /// The bands up to the first that holds everything, without those that a larger one matches in price.
    /// </summary>
    private static List<Band> UsefulBands(Tariff tariff, double most)
    {
        var rising = new List<Band>();
        foreach (var band in tariff.Bands.Reverse())
        {
            if (rising.Count == 0 || band.Cost < rising[^1].Cost)
            {
                rising.Add(band);
            }
        }

        rising.Reverse();
        return [.. rising.Take(rising.Count(band => band.Pallets < most) + 1)];
    }

    private void Buy(Leg leg, Band band, double most, Func<double[], double> needed)
    {
        var bought = model.AddCount(model.Bands, firm: true, band.Cost, most);
        linear.Name(bought, $"band({leg.Order},{leg.Route.Warehouse},{band.Pallets})");
        leg.BandColumns.Add((bought, needed));
        model.Derived.Add((bought, needed));
    }

    /// <summary>
    /// The sets of a leg's lines that may be left to the carrier: each on its own, those of one plant, and all.
    /// </summary>
    private IEnumerable<int[]> Parts(Leg leg)
    {
        var lines = problem.Orders[leg.Order].Lines;
        var alone = leg.Carried.Select(line => (int[])[line]);
        var byPlant = leg.Carried.GroupBy(line => MakerOf(lines[line].Product)).Select(same => same.ToArray());
        return alone.Concat(byPlant.Where(part => part.Length > 1))
            .Where(part => part.Length < leg.Carried.Length)
            .Append(leg.Carried);
    }

    private int MakerOf(int product) => Enumerable.Range(0, problem.Sites.Count).FirstOrDefault(
        site => problem.Sites[site].IsPlant && model.Window.Network.Supply(site, product, problem.Days - 1) > 0,
        Delivery.NoSite);
}
