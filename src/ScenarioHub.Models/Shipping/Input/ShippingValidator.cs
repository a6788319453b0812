using FluentValidation;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Shipping.Input;

internal sealed class ShippingValidator : AbstractValidator<ShippingProblem>
{
    public ShippingValidator()
    {
        RuleForEach(p => p.Stock.SelectMany(site => site)).Must(item => item.MinClosing <= item.MaxClosing).OverridePropertyName("stock")
            .WithMessage((_, item) => $"min_closing is {Cells.Of(item.MinClosing)}, above the max_closing of {Cells.Of(item.MaxClosing)}.")
            .At("stock", (_, item) => item.Row, "min_closing");

        RuleFor(p => p.Orders.Count).LessThanOrEqualTo(ShippingLimits.MostOrders)
            .WithMessage((_, orders) => $"There are {orders:N0} orders, but the limit is {ShippingLimits.MostOrders:N0}.")
            .At("demand", (_, _) => null, "period");

        RuleFor(p => p.Orders.Sum(o => o.Pallets) / p.Fleet.TruckCapacity)
            .LessThanOrEqualTo(ShippingLimits.MostTruckloads).OverridePropertyName("demand")
            .WithMessage((_, loads) =>
                $"The orders come to {loads:N0} truckloads, but the limit is {ShippingLimits.MostTruckloads:N0}. Are the quantities in pallets?")
            .At("demand", (p, _) => p.Orders.SelectMany(o => o.Lines).MaxBy(l => l.Pallets)?.Row, "quantity");

        RuleFor(p => ShippingLimits.StockCells(p)).LessThanOrEqualTo(ShippingLimits.MostStockCells).OverridePropertyName("stock")
            .WithMessage((_, cells) => $"Sites and lanes to warehouses, times products, times days come to {cells:N0}, but the limit is "
                + $"{ShippingLimits.MostStockCells:N0}. Plan fewer days, or group the products.")
            .At("stock", (_, _) => null, "product");

        RuleFor(p => ShippingLimits.LineRoutes(p)).LessThanOrEqualTo(ShippingLimits.MostLineRoutes).OverridePropertyName("lanes")
            .WithMessage((_, ways) => $"The order lines have {ways:N0} ways to travel in all, but the limit is {ShippingLimits.MostLineRoutes:N0}. "
                + "Plan fewer days, or leave out lanes that are never used.")
            .At("lanes", (_, _) => null, "destination");

        RuleFor(p => p).Custom(NoticeLanesWithoutTariff);
    }

    private static void NoticeLanesWithoutTariff(ShippingProblem problem, ValidationContext<ShippingProblem> context)
    {
        var bare = problem.CustomerLanes.Keys.Where(l => !problem.Sites[l.Site].IsPlant && !problem.Tariffs.ContainsKey(l))
            .Select(l => $"{problem.Sites[l.Site].Name} to {problem.Customers[l.Customer].Name}").ToList();
        if (bare.Count > 0)
        {
            context.Report(
                Finding.Notice($"Only two-step trucks can use a lane that has no tariff: {Words.List(bare)}.", "tariffs", null, "destination"));
        }
    }
}
