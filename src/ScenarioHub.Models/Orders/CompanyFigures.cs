using ScenarioHub.Geography;
using ScenarioHub.Models.Assumptions;
using ScenarioHub.Models.Orders.Freight;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Orders;

/// <summary>
/// What any question needs beyond the orders themselves: units, road distances, and the price of a shipment.
/// </summary>
internal sealed class CompanyFigures
{
    private const int DaysInWeek = 7;

    /// <summary>Distances that people name, in their own unit.</summary>
    private static readonly double[] RoundDistances = [10, 20, 50, 100, 200, 300, 500, 1_000, 2_000];

    private readonly OrderHistory history;
    private readonly StartingValues form;
    private readonly Coordinates centre;

    public CompanyFigures(OrderHistory history, StartingValues form)
    {
        this.history = history;
        this.form = form;
        var country = history.Country;
        Currency = form.Text("currency") ?? history.File.Currency ?? country?.Currency ?? "";
        DistanceUnit = form.Text(DistanceUnit.Setting) is { } unit ? DistanceUnit.Named(unit)
            : country?.Code is "US" or "GB" ? DistanceUnit.Miles
            : DistanceUnit.Km;
        centre = Coordinates.CentreOf([.. history.Places.Select(place => (place.At, place.Amount))]);

        var roads = new StartingValue(
            "road_factor", "Road distance", country?.Code == "US"
                ? 1.2
                : 1.3, "times the straight line",
                "Roads run about 1.2 times the straight line in the US, and up to 1.3 elsewhere.");
        roads = form.Ask(roads with { Min = 1, Max = 5 });
        RoadFactor = roads.Value;
        form.Fills(roads, TableSet.SettingsTable, "road_factor", RoadFactor);

        var shipments = Counted();
        var counts = new double[history.Places.Count];
        foreach (var shipment in shipments)
        {
            counts[shipment.Place] += shipment.Count;
        }

        ShipmentSizes = [.. history.Places.Select((place, i) => place.Amount > 0 ? place.Amount / counts[i] : 1)];
        MeanKmFromCentre = history.Places.Sum(place => place.Amount * KmFromCentre(place)) / history.Counts.Used.Amount;
        Fit = FreightFit.Of(shipments, RoadFactor, UsualRates, place => history.Places[place].At.KmTo(centre));
        Rates = Fit?.Rates ?? AskPrices(history.Counts.Used.Amount / counts.Sum());
        if (Fit is { KnowsDistances: false })
        {
            const string Why = "The bills give the total, but no origin is placed, "
                + "so the way that prices grow with distance is a usual one.";
            form.Note(
                new AssumedCell(
                    "Freight by distance", null, "a usual tariff", TableSet.SettingsTable, "cost_per_km", null, Why));
        }
    }

    public string Currency { get; }

    public DistanceUnit DistanceUnit { get; }

    public double RoadFactor { get; }

    /// <summary>Each place's mean shipment.</summary>
    public double[] ShipmentSizes { get; }

    /// <summary>The figure that the sizes rest on, where the file does not count deliveries.</summary>
    public StartingValue? DeliveryInterval { get; private set; }

    public FreightFit? Fit { get; }

    public FreightRates Rates { get; }

    /// <summary>By road, from the centre of demand: the scale of the network.</summary>
    public double MeanKmFromCentre { get; }

    /// <summary>A round distance that a few warehouses can cover, and one cannot.</summary>
    public double ServiceKm => RoundKm(MeanKmFromCentre / 2);

    /// <summary>A year's freight: what was paid or, with no bills, what one central warehouse would pay.</summary>
    public double YearlyFreight => WeeklyDemand.WeeksInYear / history.Demand.Weeks * (Fit?.Paid
        ?? history.Places.Select(
            (place, i) => place.Amount / ShipmentSizes[i] * Rates.Price(ShipmentSizes[i], KmFromCentre(place))).Sum());

    /// <summary>Groupage by road, in rough dollars or euros: 12 a shipment and 0.12 a kg, doubling over 600 km.</summary>
    public FreightRates UsualRates => new(12, 12.0 / 600, 0.12 * history.Unit.TypicalKg, 0.12 * history.Unit.TypicalKg / 600);

    private double KmInUnit => DistanceUnit.KmInOne;

    /// <summary>"USD a year", or "a year" where the currency is not known.</summary>
    public string Money(string per) => $"{Currency} {per}".Trim();

    private double KmFromCentre(DemandPlace place) => RoadFactor * place.At.KmTo(centre);

    private double RoundKm(double km) =>
        KmInUnit * RoundDistances.MinBy(round => Math.Abs(Math.Log(round * KmInUnit / Math.Max(km, 1))));

    /// <summary>Lines of totals that do not count their deliveries are given an assumed number.</summary>
    private Shipment[] Counted()
    {
        if (history.Shipments.AreCounted)
        {
            return history.Shipments.All;
        }

        DeliveryInterval = form.Ask(
            new StartingValue(
                "delivery_interval_days",
                "Time between deliveries to a customer",
                14,
                "days",
                "The file has totals, and does not count deliveries.")
            { Min = 0.1, Max = 366 });
        var days = DaysInWeek * (history.Demand.Calendar?.WeeksInPeriod ?? WeeklyDemand.WeeksInYear);
        return Array.ConvertAll(history.Shipments.All, total => total with { Count = days / DeliveryInterval.Value });
    }

    /// <summary>With no bills, three typical prices settle the four rates.</summary>
    private FreightRates AskPrices(double meanShipment)
    {
        const string Why = "The file has no freight costs, so this is a rough price of groupage by road.";
        var size = Math.Max(StartingValue.Rounded(meanShipment), 0.01);
        var farKm = Math.Max(RoundKm(MeanKmFromCentre), 50 * KmInUnit);
        string Trip(double amount, double km) =>
            $"{Words.Number(amount)} {history.Unit.Name} over {DistanceUnit.InWords(km)}";
        (Quote Quote, StartingValue Figure) Ask(string name, double amount, double km, Quote? last)
        {
            var level = last is { } known ? known.Price / UsualRates.Price(known.Size, known.Km) : 1;
            var start = Math.Max(StartingValue.Rounded(level * UsualRates.Price(amount, km)), last?.Price ?? 0);
            var figure = new StartingValue(
                name, $"Price of {Trip(amount, km)}", start, Money("a shipment"), Why)
            { Min = last?.Price ?? 0.01 };
            figure = form.Ask(figure);
            return (new Quote(amount, km, figure.Value), figure);
        }

        var near = Ask("price_near", size, farKm / 5, null);
        var far = Ask("price_far", size, farKm, near.Quote);
        var large = Ask("price_large", 10 * size, farKm, far.Quote);
        var rates = FreightRates.Through(near.Quote, far.Quote, large.Quote);
        var isGiven = near.Figure.Given is not null && far.Figure.Given is not null;
        foreach (var (setting, term) in FreightRates.Settings.Zip(rates.Terms))
        {
            var unit = Money($"for {Trip(size, farKm)}");
            form.Note(
                new AssumedCell(
                    "Freight prices", far.Figure.Value, unit, TableSet.SettingsTable, setting, term, Why, isGiven));
        }

        return rates;
    }
}
