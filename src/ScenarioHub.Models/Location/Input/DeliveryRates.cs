using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Location.Input;

/// <summary>The price of a delivery where no lane gives one.</summary>
internal sealed record DeliveryRates(
    double PerShipment, double PerShipmentKm, double PerUnit, double PerUnitKm, double MinimumPerShipment)
{
    /// <summary>In the order of the parameters.</summary>
    public static IReadOnlyList<string> Settings { get; } =
        ["cost_per_shipment", "cost_per_shipment_km", "cost_per_unit", "cost_per_km", "min_shipment_cost"];

    public bool DependOnDistance => PerShipmentKm > 0 || PerUnitKm > 0;

    public bool AreAllZero => !DependOnDistance && PerShipment + PerUnit + MinimumPerShipment == 0;

    public static DeliveryRates Of(Row settings)
    {
        var rates = Settings.Select(settings.Number).ToArray();
        return new DeliveryRates(rates[0], rates[1], rates[2], rates[3], rates[4]);
    }

    public double UnitCost(double km, double shipmentSize)
    {
        var perShipment = PerShipment + (PerShipmentKm * km);
        var perUnit = PerUnit + (PerUnitKm * km);
        return Math.Max(MinimumPerShipment / shipmentSize, (perShipment / shipmentSize) + perUnit);
    }
}
