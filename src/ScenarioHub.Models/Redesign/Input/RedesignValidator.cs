using FluentValidation;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Redesign.Input;

/// <summary>The faults that span cells or tables, and notices of input that will have no effect.</summary>
internal sealed class RedesignValidator : AbstractValidator<RedesignProblem>
{
    public RedesignValidator()
    {
        RuleForEach(p => p.Sites).Must(s => s.MayBeWarehouse || s.MayBeCrossdock || s.MayClose)
            .WithMessage((_, s) => $"{s.Name} may not close, but may be neither a warehouse nor a cross-dock.")
            .At("sites", (_, s) => s.RowNumber, "may_close");
        RuleForEach(p => p.Sites).Must(s => s.Modules.Length <= RedesignLimits.ModulesPerSite)
            .WithMessage((_, s) => $"{s.Name} has {s.Modules.Length:N0} kinds of module, and at most {RedesignLimits.ModulesPerSite} can be planned.")
            .At("expansions", (_, _) => null, "module");
        RuleForEach(p => p.Routes).Must(r => r.Stops.Length <= RedesignLimits.StopsPerRoute)
            .WithMessage((_, r) => $"{r.Name} has {r.Stops.Length:N0} stops, and a route can have at most {RedesignLimits.StopsPerRoute}. Split it.")
            .At("routes", (_, r) => r.RowNumber, "route");
        RuleForEach(p => p.Lanes).Must(l => l.Origin != l.Destination)
            .WithMessage("A lane cannot end where it starts.")
            .At("lanes", (_, l) => l.RowNumber, "destination");
        RuleFor(p => p).Custom((problem, context) =>
        {
            foreach (var finding in problem.Sites.SelectMany(Commitments).Concat(Magnitudes(problem)).Concat(Unsupplied(problem)))
            {
                context.Report(finding);
            }
        });
    }

    private static IEnumerable<Finding> Commitments(Site site)
    {
        var wasWarehouse = site.CurrentRole == Role.Warehouse;
        var hasStopped = false;
        foreach (var held in site.Commitments)
        {
            var isWarehouse = held.Role == Role.Warehouse;
            if (!site.May(held.Role))
            {
                yield return Finding.Error($"The sites table does not allow {site.Name} this role.", "commitments", held.RowNumber, "role");
            }
            else if (isWarehouse && hasStopped)
            {
                yield return Finding.Error(
                    $"{site.Name} has stopped being a warehouse by then, and cannot start again.", "commitments", held.RowNumber, "role");
            }
            else if (!isWarehouse && held.Module is not null)
            {
                yield return Finding.Error("Only a warehouse can add a module.", "commitments", held.RowNumber, "module");
            }

            hasStopped |= wasWarehouse && !isWarehouse;
            wasWarehouse = isWarehouse;
        }
    }

    private static IEnumerable<Finding> Magnitudes(RedesignProblem problem)
    {
        var most = Math.Min(RedesignLimits.Volume, RedesignLimits.TripsPerPeriod * problem.Trucks.Min(t => t.Capacity));
        (string Table, string Column, double Volume)[] peaks =
        [
            ("demand", "quantity", problem.Purchases.Positions().Max(problem.TotalDemand)),
            ("purchases", "volume", problem.Purchases.Max()),
            ("sites", "opening_stock", problem.Sites.Sum(s => s.OpeningStock)),
        ];
        foreach (var (table, column, volume) in peaks.Where(p => !(p.Volume <= most)).Take(1))
        {
            yield return Finding.Error(
                $"This reaches {volume:G4} m3 in one period, and with these trucks at most {most:N0} can be planned. Check the units and demand_growth.",
                table, null, column);
        }

        var longest = problem.Routes.Select(r => r.Stops[^1].Km).Concat(problem.Lanes.Select(l => l.Km)).DefaultIfEmpty().Max();
        if (longest * problem.Trucks.Max(t => t.CostPerKm) > RedesignLimits.TripCost)
        {
            yield return Finding.Error(
                $"A trip of {longest:N0} km would cost more than {RedesignLimits.TripCost:N0}. Check the units.", "trucks", null, "cost_per_km");
        }
    }

    private static IEnumerable<Finding> Unsupplied(RedesignProblem problem)
    {
        var cutOff = problem.Sites.Where((site, s) =>
            site.MayBeCrossdock && (site.CurrentRole == Role.Crossdock || !site.MayBeWarehouse) && problem.Lanes.All(l => l.Destination != s)).ToList();
        if (cutOff.Count > 0)
        {
            yield return Finding.Notice($"No lane leads to {Words.List(cutOff.Select(s => s.Name))}, so nothing can be cross-docked there.", "lanes");
        }
    }
}
