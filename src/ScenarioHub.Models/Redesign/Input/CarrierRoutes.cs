using ScenarioHub.Models.Assumptions;
using ScenarioHub.Models.Orders;
using ScenarioHub.Models.Orders.Questions;
using ScenarioHub.Models.Reports;
using static ScenarioHub.Models.Orders.Questions.ScenarioDraft;

namespace ScenarioHub.Models.Redesign.Input;

/// <summary>
/// Puts a carrier's rates into a model of whole trips. Each zone has a route of its own from each near site, which only a small
/// part load may use. That load's price, and a cost for each m3 sent, make today's first year cost what the rates say.
/// </summary>
internal sealed class CarrierRoutes
{
    private const string PartLoad = "Carrier's part load";
    private const string WholeTruck = "Whole truck";

    /// <summary>A mean zone takes about this many part loads a month, so that rounding them up matters little.</summary>
    private const int LoadsInMonth = 25;

    /// <summary>How many sites a zone or a cross-dock can be supplied from, beside today's.</summary>
    private const int NearSites = 8;

    private readonly StartInputs inputs;
    private readonly Haulage haulage;
    private readonly List<NetworkSite> sites;
    private readonly List<Zone> zones;
    private readonly double m3InUnit;
    private readonly double truckM3;
    private readonly double loadM3;
    private readonly double loadCostPerKm;
    private readonly double yearlyAmount;

    /// <summary>A year of today's deliveries, split into the part that grows with distance and the rest.</summary>
    private readonly double byDistance;

    private readonly double atOnce;

    /// <param name="demand">The first year's, by zone and month, in the history's unit.</param>
    public CarrierRoutes(StartInputs inputs, Haulage haulage, List<NetworkSite> sites, List<Zone> zones, double[][] demand)
    {
        this.inputs = inputs;
        this.haulage = haulage;
        this.sites = sites;
        this.zones = zones;
        m3InUnit = inputs.History.Unit == AmountUnit.CubicMetres ? 1 : Fine(Haulage.PalletM3 / haulage.PalletLoad.Value);
        truckM3 = Fine(haulage.TruckPallets.Value * haulage.PalletLoad.Value * m3InUnit);
        yearlyAmount = demand.Sum(months => months.Sum());
        var inMeanMonth = m3InUnit * yearlyAmount / demand.Sum(months => months.Length);
        loadM3 = Math.Max(0.001, StartingValue.Rounded(Math.Min(inMeanMonth / LoadsInMonth, truckM3 / 4)));

        var company = inputs.Company;
        var year = inputs.Demand.FirstYear();
        double Freight(int place, double km) =>
            year[place] / company.ShipmentSizes[place] * company.Rates.Price(company.ShipmentSizes[place], km);
        atOnce = year.Positions().Sum(place => Freight(place, 0));
        byDistance = zones.Sum(zone => zone.Sum(place => Freight(place, Km(zone.Site, place)) - Freight(place, 0)));
        var loadKm = zones.Select(
            (zone, at) => Km(zone.Site, zone) * demand[at].Sum(amount => Math.Ceiling(amount * m3InUnit / loadM3))).Sum();
        var perKm = company.Rates.Price(loadM3 / m3InUnit, 1) - company.Rates.Price(loadM3 / m3InUnit, 0);
        loadCostPerKm = Fine(byDistance > 0 && loadKm > 0 ? byDistance / loadKm : perKm);
    }

    /// <summary>Per m3 that leaves a warehouse: the part of the freight that does not depend on distance.</summary>
    public double HandlingCost => yearlyAmount > 0 ? Fine(atOnce / (yearlyAmount * m3InUnit)) : 0;

    public void AddTo(ScenarioDraft draft)
    {
        draft.Add("products", ["product", "volume"], [["All products", m3InUnit]]);
        draft.Shapes(haulage.PalletLoad, "products", "volume");
        var truckCostPerKm = Fine(haulage.TruckCostPerKm);
        draft.Add(
            "trucks",
            ["truck", "capacity", "cost_per_km"],
            [[PartLoad, loadM3, loadCostPerKm], [WholeTruck, truckM3, truckCostPerKm]]);
        inputs.Form.Fills(haulage.TruckPallets, "trucks", "capacity", truckM3);
        inputs.Form.Fills(haulage.TruckRate, "trucks", "cost_per_km", truckCostPerKm);
        draft.Add("routes", ["route", "site", "customer", "km", "max_truck_capacity"], Routes());
        if (sites.Count > 1)
        {
            draft.Add("lanes", ["origin", "destination", "km"], Lanes());
        }

        Explain();
    }

    private double Km(int site, int place) => haulage.RoadKm(sites[site].At, inputs.History.Places[place].At);

    private double Km(int site, Zone zone) => Math.Round(zone.Mean(place => Km(site, place)), 1);

    private IEnumerable<int> Nearest(Func<int, double> km) => Enumerable.Range(0, sites.Count).OrderBy(km).Take(NearSites);

    private IEnumerable<object?[]> Routes() =>
        from zone in zones
        from site in Nearest(other => Km(other, zone)).Union([zone.Site]).Order()
        select new object?[] { $"{sites[site].Name} to {zone.Name}", sites[site].Name, zone.Name, Km(site, zone), loadM3 };

    private IEnumerable<object?[]> Lanes() =>
        from destination in sites
        from origin in Nearest(other => sites[other].At.KmTo(destination.At)).Order().Select(other => sites[other])
        where origin != destination
        select new object?[] { origin.Name, destination.Name, Math.Round(haulage.RoadKm(origin.At, destination.At), 1) };

    private void Explain()
    {
        var unit = inputs.History.Unit;
        if (unit != AmountUnit.CubicMetres)
        {
            inputs.Conversions.Add(
                $"At {Words.Number(haulage.PalletLoad.Value)} {unit.Name} on a pallet of {Haulage.PalletM3} m3, "
                + $"{Words.Number(yearlyAmount)} {unit.Name} a year is {Words.Number(yearlyAmount * m3InUnit)} m3.");
        }

        string Money(double amount) => Words.Amount(amount, inputs.Company.Currency);
        inputs.Conversions.Add(
            $"At your freight rates, the first year's deliveries from today's sites cost {Money(byDistance + atOnce)}. "
            + $"Of that, {Money(byDistance)} "
            + $"grows with distance, and is priced as trips of a {loadM3:0.###} m3 part load. "
            + $"The other {Money(atOnce)} is a handling cost of "
            + $"{Money(HandlingCost)} per m3, which results count under warehouses.");
    }
}
