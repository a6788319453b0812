using ScenarioHub.Models.Assumptions;

namespace ScenarioHub.Models.Orders.Questions;

/// <summary>
/// What holding one of the history's units costs for a week, and the figures that this is in proportion to.
/// </summary>
internal sealed record HoldingCost(double Weekly, IReadOnlyList<StartingValue> Figures);

/// <summary>The figures that several questions ask for, under one name and with one starting value.</summary>
internal static class SharedFigures
{
    public static StartingValue AskFixedCost(StartInputs inputs)
    {
        var listed = inputs.History.Warehouses.Select(warehouse => warehouse.YearlyCost).Average();
        var why = listed is null
            ? "A tenth of a year's freight, as no file gives it. It is rent and management, "
                + "and not the handling that any network needs."
            : "The mean of the listed warehouses' costs.";
        var start = StartingValue.Rounded(listed ?? (inputs.Company.YearlyFreight / 10));
        return inputs.Form.Ask(
            new StartingValue("fixed_cost", "Fixed cost of a warehouse", start, inputs.Company.Money("a year"), why));
    }

    public static StartingValue AskOrderingCost(StartInputs inputs) => inputs.Form.Ask(new StartingValue(
        "ordering_cost", "Cost of one replenishment order", 100, inputs.Company.Money("an order"),
        "A usual figure for placing and receiving an order."));

    public static HoldingCost AskHoldingCost(StartInputs inputs)
    {
        var form = inputs.Form;
        var unit = inputs.History.Unit;
        var known = form.Text("unit_value") is null ? inputs.History.ValuePerUnit() : null;
        const string WhyValue = "The file gives no values, so this is a rough one for packaged goods.";
        var value = known is not null
            ? null
            : form.Ask(
                new StartingValue(
                    "unit_value",
                    "Value of the goods",
                    10 * unit.TypicalKg,
                    inputs.Company.Money($"per {unit.One}"),
                    WhyValue));
        const string WhyRate = "Capital, space, insurance and loss usually come to 20-30%.";
        var rate = form.Ask(
            new StartingValue("holding_rate", "Cost of holding stock", 0.25, "% of value a year", WhyRate) { Max = 2 });
        var weekly = ScenarioDraft.Fine((known ?? value!.Value) * rate.Value / WeeklyDemand.WeeksInYear);
        return new HoldingCost(weekly, value is null ? [rate] : [value, rate]);
    }
}
