using FluentValidation;
using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Workforce.Input;

internal sealed class WorkforceValidator : AbstractValidator<WorkforceProblem>
{
    private const double MostTrucks = 1e9;
    private const double MostWorkersPerUnit = 1e6;

    public WorkforceValidator()
    {
        RuleForEach(p => p.Lanes)
            .Must((problem, lane) => lane.FromVendor || !problem.IsSite(lane.To))
            .WithMessage((_, lane) => $"{Cells.Quote(lane.Destination)} is a warehouse. A lane from a warehouse must end at a store.")
            .At("lanes", (_, lane) => lane.Row, "destination");

        RuleForEach(p => p.Sites)
            .Must(site => site.FixedLease is null or 0 || site.LeaseCost is not null)
            .WithMessage("Leased space needs a price. Fill in extra_space_cost, or leave this blank.")
            .At("sites", (_, site) => site.Row, "leased_space");

        RuleForEach(p => p.Sites)
            .Must(site => site.Effort.Total <= MostWorkersPerUnit)
            .WithMessage("At these hours and rates, one unit takes over a million workers. Rates are units per worker-hour.")
            .At("sites", (_, site) => site.Row, "shift_hours");

        RuleFor(p => p).Custom(CheckTruckSizes);
    }

    private static void CheckTruckSizes(WorkforceProblem problem, ValidationContext<WorkforceProblem> context)
    {
        var volume = problem.Products.Sum(p => p.Volume * (p.Demand.Sum(d => d.Sum()) + p.Stock.Sum(s => s.Opening + s.Minimum)));
        if (problem.Lanes.MinBy(l => l.TruckLoad) is { } smallest && volume > MostTrucks * smallest.TruckLoad)
        {
            context.Report(Finding.Error(
                $"A truck on this lane carries {Cells.Of(smallest.TruckLoad)}, so demand would fill over a billion of them. "
                + "Give truck_capacity and the products' volume in the same unit.", "lanes", smallest.Row, "truck_capacity"));
        }
    }
}
