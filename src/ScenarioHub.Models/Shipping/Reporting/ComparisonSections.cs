using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using static ScenarioHub.Models.Shipping.ShippingWords;

namespace ScenarioHub.Models.Shipping.Reporting;

/// <summary>The approaches beside each other: what changes, what each step is worth, and the share of each mode.</summary>
internal sealed class ComparisonSections(ShippingProblem problem, List<Planned> plans)
{
    private const int WeeksPerYear = 52;

    /// <summary>Closing stocks that differ by this share of the pallets ordered are mentioned beside the headline.</summary>
    private const double NotableShare = 0.02;

    private readonly Planned today = plans[0];
    private readonly Planned best = plans[^1];
    private readonly double pallets = problem.Orders.Sum(o => o.Pallets);

    /// <summary>The weeks that the deliveries span, so that Monday to Friday counts as one.</summary>
    private readonly int weeks = problem.Orders.Count == 0 ? 1 : ((problem.Orders[^1].Due - problem.Orders[0].Due) / 7) + 1;

    private double MoreAtPlants => best.View.ClosingStock(atPlants: true) - today.View.ClosingStock(atPlants: true);

    private double MoreOnTheRoad => best.View.Stock.OnTheRoad - today.View.Stock.OnTheRoad;

    public Section WhatChanges()
    {
        Figure Compared(string label, Func<PlanView, string> value) =>
            new(label, value(best.View), plans.Count > 1 ? $"{today.Label}: {value(today.View)}" : null);
        List<Figure> figures =
        [
            new("Orders", Words.Number(problem.Orders.Count), $"{Pallets(pallets)} in {Words.Count(weeks, "week")}"),
            Compared("Pallets trucked from a plant", v => Words.Percent(Share(pallets - v.Pallets(Mode.Indirect)))),
            Compared("Trucks that carry an order", v => $"{v.TruckCount(Mode.Direct) + v.TruckCount(Mode.TwoStep):N0} of {AllTrucks(v):N0}"),
        ];
        if (plans.Count > 1)
        {
            figures.Add(new Figure("Saving per year", Words.Brief(PerYear(today.Cost - best.Cost)),
                $"{Words.Money((today.Cost - best.Cost) / weeks)} per week, times {WeeksPerYear}"));
        }

        var sentences = new Sentences(null, [.. plans.Count > 1 ? Changes() : OnePlan(), .. Caveats()]);
        return new Section("What changes", null, [new Figures(figures), sentences])
        {
            Summary = new Summary
            {
                Decision = Decision(),
                Detail = plans.Count > 1 ? TruckChange() : null,
                Period = CostPeriod.Of(weeks, "week"),
                Assumptions = EndsDifferently(Math.Max(1, NotableShare * pallets))
                    ? "The plans end with their stock in different places, so they are not quite alike."
                    : null,
                Figures = [.. figures[1..], figures[0]],
            },
        };
    }

    public Section? Steps()
    {
        string[] Row(string label, Planned from, Planned to) =>
        [
            label, Words.Money(to.Cost), Words.Money((from.Cost - to.Cost) / weeks), Words.Money(PerYear(from.Cost - to.Cost)),
            Words.Percent(today.Cost > 0 ? (from.Cost - to.Cost) / today.Cost : 0),
        ];
        var steps = plans.Zip(plans.Skip(1), (from, to) => Row($"{to.Label}: {HowItWorks(to)}", from, to));
        return plans.Count < 2 ? null : new Section(
            "What each step up is worth",
            $"Each approach against the one before it. A year is {WeeksPerYear} weeks like {(weeks == 1 ? "this one" : "these")}."
            + (today.View.WeeksWithOrders.Count() == 1 ? " With one week of orders, a threshold for each week can add nothing." : ""),
            [
                new Grid(null, ["Step", "Total cost", "Saves per week", "Saves per year", "Share"],
                    [[$"{today.Label}: {HowItWorks(today)}", Words.Money(today.Cost), "", "", ""], .. steps, Row("All steps together", today, best)])
                {
                    LastRowIsTotal = true,
                },
                new Grid("How each plan ends, in pallets", ["Approach", "At the plants", "At the warehouses", "Still on the road"],
                [
                    .. plans.Select(string[] (p) =>
                        [p.Label, Words.Number(p.View.ClosingStock(atPlants: true)),
                            Words.Number(p.View.ClosingStock(atPlants: false)), Words.Number(p.View.Stock.OnTheRoad)]),
                ]),
            ]);
    }

    public Section? Modes() => pallets == 0 ? null : new Section(
        "Pallets by mode",
        "Direct: a truck straight from the plant. Two-step: a full truck that leaves stock at a warehouse and goes on to the customer. "
        + "Indirect: the warehouse's carrier.",
        [
            new Chart("Share of the pallets ordered", "Approach", "Share of pallets", plans.ConvertAll(p => p.Label),
                [.. Enum.GetValues<Mode>().Select(mode => Series.Of(mode.Label(), plans.Select(p => Share(p.View.Pallets(mode))), key: mode.Key()))])
            {
                Stacked = true,
                Horizontal = true,
                Style = NumberStyle.Percent,
            },
        ]);

    private static long AllTrucks(PlanView view) => view.TruckKinds.Sum(k => k.Count);

    private static string HowItWorks(Planned plan) => !plan.View.FollowsRule ? "all orders planned together"
        : plan.View.ThresholdsInUse is [var only] ? $"threshold of {Pallets(only)}"
        : $"thresholds from {Words.Number(plan.View.ThresholdsInUse[0])} to {Pallets(plan.View.ThresholdsInUse[^1])}";

    private static string TruckMix(PlanView view) =>
        AllTrucks(view) == 0 ? "no trucks" : Words.List(view.TruckKinds.Select(k => Words.Count(k.Count, $"{k.Kind} truck")));

    /// <summary>Rounded down, so that stacked shares never pass 100%.</summary>
    private double Share(double part) => pallets > 0 ? Math.Round(part / pallets, 6, MidpointRounding.ToZero) : 0;

    private double PerYear(double amount) => amount / weeks * WeeksPerYear;

    private bool EndsDifferently(double byPallets) => Math.Max(Math.Abs(MoreAtPlants), Math.Abs(MoreOnTheRoad)) >= byPallets;

    private string Decision()
    {
        string Trucked(Planned plan) => Words.Percent(Share(pallets - plan.View.Pallets(Mode.Indirect)));
        var decision = $"Deliver {Trucked(best)} of pallets by truck from the plants";
        return Trucked(today) == Trucked(best) ? decision : $"{decision} instead of {Trucked(today)}";
    }

    private string TruckChange() => TruckMix(best.View) == TruckMix(today.View)
        ? $"The number of trucks stays the same: {TruckMix(best.View)}."
        : $"Send {TruckMix(best.View)}, in place of {TruckMix(today.View)}.";

    private IEnumerable<string> OnePlan() =>
        [$"The plan sends {TruckMix(best.View)}. "
            + $"The carrier takes {Pallets(best.View.Pallets(Mode.Indirect))} of the {Words.Number(pallets)} ordered."];

    private IEnumerable<string> Changes()
    {
        var (before, after) = (today.View, best.View);
        static double ByTruck(PlanView view, int order) => view.Parts[order].Where(d => d.Mode != Mode.Indirect).Sum(d => d.Total);
        var moves = Enumerable.Range(0, problem.Orders.Count).Select(o => (Order: o, Gain: ByTruck(after, o) - ByTruck(before, o))).ToList();
        var (onto, off) = (moves.FindAll(m => m.Gain > ShippingProblem.Tolerance), moves.FindAll(m => m.Gain < -ShippingProblem.Tolerance));
        if (onto.Count > 0)
        {
            var largest = onto.OrderByDescending(m => m.Gain).Take(3)
                .Select(m => $"{after.CustomerOf(m.Order)} ({problem.ShortDay(problem.Orders[m.Order].Due)})");
            yield return $"Move {Pallets(onto.Sum(m => m.Gain))} of {Words.Count(onto.Count, "order")} from the carrier onto trucks from the plants, "
                + $"led by {Words.List(largest)}.";
        }

        if (off.Count > 0)
        {
            yield return $"Move {Pallets(-off.Sum(m => m.Gain))} of {Words.Count(off.Count, "order")} the other way, from a truck to the carrier.";
        }

        yield return TruckChange();
        if (after.Parts.Count(order => order.DistinctBy(d => d.Mode).Count() > 1) is > 0 and var split && !after.FollowsRule)
        {
            yield return $"Split {Words.Count(split, "order")} between modes, which the rule never does. "
                + "Each part still arrives on the day that it is due.";
        }
    }

    private IEnumerable<string> Caveats()
    {
        if (today.View.FollowsRule)
        {
            yield return "The comparison is fair to the rule: it only picks each order's mode. "
                + "Its trucks, loads, warehouses and stock are optimised just as when all is planned together.";
        }

        if (today.View.ChangedOrdersNotice(today.Label) is { } notice)
        {
            yield return notice.Message;
        }

        static string Difference(double change) =>
            Math.Abs(change) < 0.5 ? "about as many pallets" : Words.Count(Math.Abs(change), change > 0 ? "more pallet" : "fewer pallet");
        if (EndsDifferently(byPallets: 1))
        {
            yield return $"The plans end differently, so they are not quite alike: the proposed plan leaves "
                + $"{Difference(MoreAtPlants)} at the plants, {Difference(-MoreAtPlants - MoreOnTheRoad)} at the warehouses "
                + $"and {Difference(MoreOnTheRoad)} on the road.";
        }

        if (Solver.ProblemSize.IsLong(problem) && best.Approach.Name == ModelInfo.Integrated)
        {
            yield return $"The {problem.Days:N0} days were planned week by week, with the stock carried forward, and then checked as one plan.";
        }
    }
}
