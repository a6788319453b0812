using ScenarioHub.Models.Reports;
using static ScenarioHub.Models.Reports.Words;

namespace ScenarioHub.Models.Workforce.Reporting;

/// <summary>The recommended plan in plain words, against the baseline where there is one.</summary>
internal sealed class WhatChanges(WorkforceProblem problem, PlanView? before, PlanView after)
{
    /// <summary>Less than half a unit of volume, of goods or of work is not worth a sentence.</summary>
    private const double Noticeable = 0.5;

    private const double NoticeableShare = 0.005;

    private const double NoticeableShareOfCost = 0.001;

    public Section Section() => new(before is null ? "The plan in brief" : "What changes", null,
    [
        new Figures(
        [
            Figure("Peak workers", v => v.Workload.Max(), Number),
            Figure("Workload variation", v => SiteView.VariationOf(v.Workload), Percent),
            Figure("Permanent staff", v => v.Plan.Permanent.Sum(), Number),
            Figure("Cross-docked", v => v.CrossDockedShare, Percent),
            Figure("Orders", v => v.Orders.Sum(), Number),
            Figure("Trucks", v => v.AllTrucks, Number),
        ]),
        new Sentences(null, [.. Enumerable.Range(0, problem.Sites.Count).SelectMany(AtSite), .. InTheNetwork()]),
    ])
    {
        Summary = Summarise(),
    };

    private Summary Summarise()
    {
        Figure Change(string label, Func<PlanView, double> measure, Func<double, string> words) =>
            Summary.Change(label, before is null ? null : words(measure(before)), words(measure(after)));
        return new Summary
        {
            Decision = $"Employ {Versus(v => v.Plan.Permanent.Sum(), Number, " permanent workers")}",
            Detail = $"The busiest {problem.Axis.Unit} needs {Versus(v => v.Workload.Max(), Number, " workers")}.",
            Period = CostPeriod.Of(problem.Periods, problem.Axis.Unit),
            Figures =
            [
                Change("Peak workers", v => v.Workload.Max(), Number),
                Change("Workload variation", v => SiteView.VariationOf(v.Workload), Percent),
                Change("Trucks", v => v.AllTrucks, Number),
            ],
        };
    }

    private Figure Figure(string label, Func<PlanView, double> measure, Func<double, string> words)
    {
        var now = words(measure(after));
        return new Figure(label, now, before is null ? null
            : words(measure(before)) == now ? "unchanged"
            : $"{(measure(after) < measure(before) ? "down" : "up")} from {words(measure(before))}");
    }

    /// <summary>"12 instead of 15", or "12" where nothing differs.</summary>
    private string Versus(Func<PlanView, double> measure, Func<double, string> words, string unit = "")
    {
        var now = words(measure(after));
        return before is null || words(measure(before)) == now ? now + unit : $"{now}{unit} instead of {words(measure(before))}";
    }

    private bool Any(Func<PlanView, double> measure, double least = Noticeable) =>
        measure(after) >= least || (before is not null && measure(before) >= least);

    private IEnumerable<string> AtSite(int w)
    {
        var (site, name) = (after.Sites[w], problem.Sites[w].Name);
        if (site.Peak <= 0)
        {
            var needed = before?.Sites[w].Peak ?? 0;
            yield return $"{name} handles no goods{(needed > 0 ? $", where it needed up to {Count(needed, "worker")}" : "")}.";
        }
        else
        {
            var drop = before is null ? 0 : 1 - SiteView.ShareOf(site.Peak, before.Sites[w].Peak);
            yield return $"Staff {name} with {Versus(v => v.Sites[w].Permanent, Number, " permanent workers")}. Its busiest {problem.Axis.Unit} needs "
                + $"{Versus(v => v.Sites[w].Peak, Number, " workers")}{(drop is >= 0.005 and < 1 ? $", {Percent(drop)} fewer" : "")}, "
                + $"and its workload varies by {Versus(v => v.Sites[w].Variation, Percent)}.";
        }

        var leaseCost = site.Site.LeaseCost ?? 0;
        if (Any(v => v.Sites[w].Leased) && Any(v => leaseCost * v.Sites[w].Leased, NoticeableShareOfCost * after.Total))
        {
            yield return Lease(w, name);
        }
    }

    private string Lease(int w, string name)
    {
        var leased = after.Sites[w].Leased;
        if (leased >= Noticeable)
        {
            return $"Lease a volume of {Versus(v => v.Sites[w].Leased, Number)} at {name}.";
        }

        return $"Lease {(leased > 0 ? "next to no" : "no")} space at {name}, instead of a volume of {Number(before!.Sites[w].Leased)}.";
    }

    private IEnumerable<string> InTheNetwork()
    {
        if (Any(v => v.CrossDockedShare, NoticeableShare))
        {
            yield return $"Cross-dock {Versus(v => v.CrossDockedShare, Percent, " of the units shipped")}, which skips put-away and picking.";
        }

        yield return $"Place {Versus(v => v.VendorOrders, Number, " vendor orders")}, "
            + $"and make {Versus(v => v.StoreShipments, Number, " store shipments")}.";
        yield return $"Hold on average {Versus(v => v.StockUnits(atSites: true).Average(), Number, " units in warehouses")}, "
            + $"and {Versus(v => v.StockUnits(atSites: false).Average(), Number, " in stores")}.";
        if (Any(v => v.DropShipped))
        {
            yield return $"Drop-ship {Versus(v => v.DropShipped, Number, " units straight from vendors to stores")}.";
        }

        static double Overtime(PlanView view) => view.Sites.Sum(s => s.Overtime.Sum());
        var unit = $" worker-{problem.Axis.Unit}s";
        if (Overtime(after) >= Noticeable)
        {
            yield return $"Overtime comes to {Versus(Overtime, Number, unit)}.";
        }
        else if (Any(Overtime))
        {
            yield return $"{(Overtime(after) > 0 ? "Next to no" : "No")} overtime is needed, instead of {Number(Overtime(before!))}{unit}.";
        }
    }
}
