using ScenarioHub.Geography;
using ScenarioHub.Models.Assumptions;
using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Orders.Questions;

/// <summary>The pallet and the truck, which are the same in every question, and the level of the company's prices.</summary>
internal sealed class Haulage
{
    /// <summary>The room that a loaded pallet takes in a truck or a rack.</summary>
    public const double PalletM3 = 2;

    private const double UsualPalletKg = 500;

    /// <summary>For a full trailer, in rough dollars or euros, the way back included.</summary>
    private const double UsualCostPerKm = 1.7;

    /// <summary>A full truck costs at most this share of what the carrier would ask for its load.</summary>
    private const double MostShareOfCarrier = 0.6;

    /// <summary>A shorter trip costs as much as one of this length.</summary>
    private const double ShortestTripKm = 100;

    private static readonly string[] NearTheDollar = ["USD", "EUR", "GBP", "CHF", "CAD", "AUD"];

    private readonly CompanyFigures company;

    public Haulage(StartInputs inputs)
    {
        company = inputs.Company;
        var history = inputs.History;
        var unit = history.Unit;
        var km = Math.Max(ShortestTripKm, company.MeanKmFromCentre);
        var shipment = company.ShipmentSizes.Average();
        PriceLevel = NearTheDollar.Contains(company.Currency)
            ? 1
            : Math.Max(1, company.Rates.Price(shipment, km) / company.UsualRates.Price(shipment, km));

        var whyLoad = $"A usual load of mixed goods. A pallet is taken to fill {PalletM3} m3.";
        PalletLoad = inputs.Form.Ask(
            new StartingValue(
                "pallet_load",
                "Goods on a pallet",
                UsualPalletKg / unit.TypicalKg,
                unit.Name,
                whyLoad)
            { Min = 0.001, Max = 1e7 });

        var trailer = history.Country?.Code is "US" or "CA" or "MX" ? 26 : 33;
        var weekly = history.Demand.Mean.Sum() / PalletLoad.Value;
        double[] sizes = [2, 6, 12, trailer];
        var size = sizes.LastOrDefault(pallets => pallets <= weekly, sizes[0]);
        var whySize = size == trailer
            ? "A full-size trailer."
            : "A small vehicle, since a week's orders would not fill a trailer.";
        TruckPallets = inputs.Form.Ask(
            new StartingValue("truck_pallets", "Load of a truck", size, "pallets", whySize) { Min = 1, Max = 1_000 });

        var usual = PriceLevel * UsualCostPerKm * Math.Sqrt(TruckPallets.Value / trailer);
        var byCarrier = company.Rates.Price(TruckPallets.Value * PalletLoad.Value, km) / km;
        var rate = StartingValue.Rounded(Math.Min(usual, MostShareOfCarrier * byCarrier) * company.DistanceUnit.KmInOne);
        var per = company.DistanceUnit == DistanceUnit.Miles ? "a mile" : "a km";
        const string WhyRate =
            "A usual one-way price for a truck of this size, and well below your carrier's price for the same load.";
        TruckRate = inputs.Form.Ask(
            new StartingValue("truck_rate", "Price of a whole truck", rate, company.Money(per), WhyRate) { Max = 1e5 });
    }

    /// <summary>
    /// What a usual price in dollars or euros is multiplied by. For another currency, the freight rates tell.
    /// </summary>
    public double PriceLevel { get; }

    public StartingValue PalletLoad { get; }

    public StartingValue TruckPallets { get; }

    public StartingValue TruckRate { get; }

    public double TruckCostPerKm => TruckRate.Value / company.DistanceUnit.KmInOne;

    /// <summary>A usual price in dollars or euros, as a starting value in the company's money.</summary>
    public double Priced(double usual) => StartingValue.Rounded(usual * PriceLevel);

    public double RoadKm(Coordinates from, Coordinates to) => company.RoadFactor * from.KmTo(to);

    public double TripCost(Coordinates from, Coordinates to) =>
        ScenarioDraft.Fine(TruckCostPerKm * Math.Max(ShortestTripKm, RoadKm(from, to)));
}
