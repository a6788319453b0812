using ScenarioHub.Models.Orders.Freight;
using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Orders;

/// <summary>The figures, map and charts by which a user checks what was made of their orders.</summary>
internal static class StartReport
{
    public static Figures Lines(OrderHistory history)
    {
        var counts = history.Counts;
        Figure Of(string label, Tally tally) =>
            new(label, $"{tally.Lines:N0}", $"{Words.Number(tally.Amount)} {history.Unit.Name}");
        var span = history.Demand.Calendar is { } calendar
            ? $"{calendar.Axis.Start:d MMM yyyy} to {calendar.Last:d MMM yyyy}"
            : "one year's totals";
        return new Figures(
        [
            new("Lines read", $"{counts.Read:N0}", span),
            Of("Used", counts.Used),
            Of("Left out: cancelled", counts.Cancelled),
            Of("Left out: returns", counts.Returns),
            Of("Left out: not placed", counts.Unplaced),
        ]);
    }

    public static Map Demand(OrderHistory history)
    {
        var sites = history.Warehouses.ToList();
        var links = history.Today?.SiteOf.Select(
            (site, place) => new MapLink(sites.IndexOf(site), sites.Count + place, $"From {site.Name}"));
        return new Map(
            $"{Words.Count(history.Places.Count, "place")}, "
            + $"sized by demand{(links is null ? "" : ", and who serves them today")}",
            [
                .. sites.Select(site => new MapPlace(site.Name, GeoPoint.Of(site.At!.Value), PlaceKind.Warehouse)),
                .. history.Places.Select(
                    place => new MapPlace(place.Name, GeoPoint.Of(place.At), PlaceKind.Customer, place.Amount)),
            ],
            [
                new MapFrame(
                    "Today",
                    [
                        .. history.Places.Select(
                            (place, i) =>
                                new MapState(
                                    sites.Count + i,
                                    PlaceKind.Customer,
                                    $"{Words.Number(place.Amount)} {history.Unit.Name}")),
                    ],
                    [.. links ?? []]),
            ]);
    }

    /// <summary>The largest places, to find one's way by.</summary>
    public static Map ForPicking(OrderHistory history)
    {
        const int Landmarks = 150;
        var places = history.Places.Take(Landmarks)
            .Select(place => new MapPlace(place.Name, GeoPoint.Of(place.At), PlaceKind.Customer, place.Amount));
        return new Map("Or click the point on the map", [.. places], [new MapFrame("", [], [])]);
    }

    /// <summary>The mean bill beside its mean modelled price, by distance and by size.</summary>
    public static List<Chart> Fit(FreightFit fit, AmountUnit unit, DistanceUnit distance)
    {
        Chart Of(string title, string axis, IReadOnlyList<FitBand> bands, Func<double, double> shown) => new(
            title,
            axis,
            "Mean price of a shipment",
            [.. bands.Select(band => $"to {Words.Number(shown(band.To))}")],
            [
                Series.Of("Paid", bands.Select(band => Math.Round(band.Paid / band.Shipments, 2))),
                Series.Of("Fitted rates", bands.Select(band => Math.Round(band.Modelled / band.Shipments, 2))),
            ])
        { Style = NumberStyle.Money };
        List<Chart> charts =
        [
            Of("By distance", $"Distance by road, {distance.Name}", fit.ByDistance, km => Math.Round(distance.FromKm(km))),
            Of("By size", $"Size of the shipment, {unit.Name}", fit.BySize, size => size),
        ];
        return charts.FindAll(chart => chart.Categories.Count > 0);
    }

    public static Figures Rates(FreightRates rates, AmountUnit unit, DistanceUnit distance, string? currency)
    {
        var hundred = distance.ToKm(100);
        string Price(double amount) =>
            $"{(amount is > 0 and < 0.1 ? $"{double.Parse($"{amount:G3}"):0.0######}" : Words.Money(amount))} {currency}".TrimEnd();
        return new Figures(
        [
            new("Each shipment", Price(rates.PerShipment)),
            new($"and per 100 {distance.Name}", Price(rates.PerShipmentKm * hundred)),
            new($"Each {unit.One}", Price(rates.PerUnit)),
            new($"and per {unit.One} and 100 {distance.Name}", Price(rates.PerUnitKm * hundred)),
        ]);
    }
}
