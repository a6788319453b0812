using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Redesign.Reporting;

/// <summary>When a plan's savings over today's network have covered its investment, and keep it covered.</summary>
internal sealed class Payback
{
    private readonly Horizon horizon;
    private readonly double[] discounted;
    private readonly double[] undiscounted;

    public Payback(Story proposed, Story today)
    {
        horizon = proposed.Horizon;
        double[] Cumulative(Func<int, double> weight)
        {
            var total = 0.0;
            return Arrays.Of(horizon.Periods, period => total += (today.Ledger.Cost(period) - proposed.Ledger.Cost(period)) * weight(period));
        }

        (discounted, undiscounted) = (Cumulative(horizon.Discount), Cumulative(_ => 1));
        var period = Array.FindLastIndex(discounted, saving => saving < -0.005) + 1;
        if (proposed.Ledger.Discounted(CostKind.Investment) <= 0)
        {
            Figure = new Figure("Payback", "No investment");
            Sentence = "The plan needs no investment, so there is nothing to pay back.";
        }
        else if (period == horizon.Periods)
        {
            Figure = new Figure("Payback", "Not in time", $"by the end of {horizon.YearName(horizon.Years - 1)}");
            Sentence = "The investment has not paid back when the plan ends.";
        }
        else
        {
            var investsLater = Enumerable.Range(0, horizon.Periods).Skip(period + 1).Any(t => proposed.Ledger.Cost(CostKind.Investment, t) > 0);
            var when = $"after {Duration(period + 1)}";
            Figure = new Figure("Paid back by", horizon.PeriodName(period), investsLater ? $"{when}; savings cover what is invested later" : when);
            Sentence = $"The investment {(investsLater ? "up to then " : "")}has paid back by the end of {horizon.PeriodName(period)}, {when}, "
                + $"and the plan stays ahead from then on{(investsLater ? ", later investment included" : "")}.";
        }
    }

    public Figure Figure { get; }

    public string Sentence { get; }

    public Section Section() => new("Payback", Sentence,
    [
        new Chart("Saving so far against today's network, after investment", "", "Saving", Arrays.Of(horizon.Periods, horizon.PeriodName),
        [
            Series.Of("Discounted", discounted.Select(v => Math.Round(v, 2)), Mark.Line),
            Series.Of("Undiscounted", undiscounted.Select(v => Math.Round(v, 2)), Mark.Dashed),
        ])
        {
            Style = NumberStyle.Money,
            Levels = [new Level("Break-even", 0)],
            Caption = "The discounted line ends at the plan's total saving.",
        },
    ]);

    private string Duration(int periods) => horizon.PeriodsPerYear == 12 && periods < 24
        ? Words.Count(periods, "month")
        : Words.Count((double)periods / horizon.PeriodsPerYear, "year");
}
