using System.Text.Json;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Tests.Reports;

public class HeadlineTests
{
    private static readonly Section Decided = new("What changes", null, [])
    {
        Summary = new Summary { Decision = "Run 4 warehouses instead of 3", Detail = "Open Reno." },
    };

    [Fact]
    public void The_saving_against_today_leads_and_each_step_has_its_figure()
    {
        var report = Report(Baseline("as-is", 1000), Baseline("sequential", 900), Baseline("lagrangian", 890), Integrated(850));

        Assert.Equal("Run 4 warehouses instead of 3, and save 150.00 USD a year (15.0%) against today", report.Headline.Answer);
        Assert.Equal(["Open Reno.", "Planning together saves 50.00 USD a year (5.6%) against planning step by step."], report.Headline.Details);
        Assert.Equal(
            "Today 1,000 → Step by step −100.00 → Planned together −50.00 → 850.00 USD a year", report.LadderInWords());
        Assert.True(report.Headline.IsAssured);
    }

    [Fact]
    public void A_ladder_that_rises_says_so_and_a_step_of_nothing_is_no_bare_zero()
    {
        var rising = Report(Baseline("as-is", 1000), Baseline("sequential", 1100), Integrated(850));
        var level = Report(Baseline("as-is", 1000), Baseline("sequential", 1000), Integrated(850));

        Assert.Contains("The step-by-step plan costs 100.00 USD a year (10.0%) more than today.", rising.Headline.Details);
        Assert.DoesNotContain(level.Headline.Details, sentence => sentence.Contains("more than", StringComparison.Ordinal));
        Assert.Contains("Step by step ±0 →", level.LadderInWords());
    }

    [Fact]
    public void A_trifle_gets_no_figure_in_a_sentence()
    {
        var report = Report(Baseline("as-is", 2_000_000), Baseline("sequential", 1_700_026), Integrated(1_700_000));

        Assert.Contains("Planning together adds next to nothing to planning step by step here.", report.Headline.Details);
    }

    [Fact]
    public void Planning_together_gets_no_credit_for_what_planning_step_by_step_saves_too()
    {
        var tables = Scenarios.Case("headline-hides-baseline");
        var solution = Catalog.For(tables).Solve(tables, new SolveOptions { WorkLimit = 600 });
        var report = new ResultReport(solution.Result, solution.Report, null);

        Assert.Equal("Close B, and save 500.00 a year (82.0%) against today", report.Headline.Answer);
        Assert.Contains("Planning together adds nothing to planning step by step here.", report.Headline.Details);
        var json = JsonSerializer.SerializeToNode(solution.Result, Json.Options)!;
        Assert.Equal(500, (double)json["saving"]!["amount"]!, 6);
        Assert.Equal(
            [("as-is", 500.0), ("sequential", 0.0)],
            json["savings"]!.AsArray().Select(
                saving => ((string)saving!["baseline"]!, Math.Round((double)saving["amount"]!, 6))));
    }

    [Theory]
    [InlineData(900, 0, "Planning together saves 100.00 USD a year (10.0%)")]
    [InlineData(900, 0.05, "Planning together saves 100.00 USD a year (10.0%)")]
    [InlineData(900, 0.2, "Planning together saves at least 100.00 USD a year (10.0%)")]
    [InlineData(1000, 0, "Planning together saves nothing here")]
    [InlineData(1000, 0.004, "No saving against planning step by step has been found, and at most 0.4% is possible")]
    [InlineData(1000, 0.78, "The question is still open: nothing cheaper than planning step by step has been found yet")]
    public void Without_a_today_the_headline_says_what_is_proven_of_planning_together(
        double total, double gap, string answer) =>
        Assert.Equal(answer, Report(Baseline("sequential", 1000), Integrated(total, gap)).Headline.Answer);

    [Fact]
    public void A_saving_against_an_unproven_baseline_may_be_overstated_and_is_no_lower_limit()
    {
        var headline = Report(Baseline("sequential", 1000) with { Status = Status.Feasible }, Integrated(900, 0.2)).Headline;

        Assert.DoesNotContain("at least", headline.Answer);
        Assert.Contains("may be overstated", Assert.Single(headline.Cautions));
    }

    [Fact]
    public void A_baseline_with_unsettled_ties_is_optimal_but_the_saving_may_be_overstated()
    {
        var evaluation = new Evaluation(new Dictionary<string, double> { ["transport"] = 1000 }, []);
        var traces = new Dictionary<string, IReadOnlyList<TracePoint>>();
        var baseline = new Outcome<string>(
            "sequential", Ending.TiesUnsettled, "plan", evaluation, null, 0, [], traces).ToResult();

        var caution = Assert.Single(Report(baseline, Integrated(900)).Headline.Cautions);

        Assert.Equal(Status.Optimal, baseline.Status);
        Assert.StartsWith("Not every tie", caution);
        Assert.EndsWith("may be overstated.", caution);
        Assert.Contains("\"ties_unsettled\":true", JsonSerializer.Serialize(baseline, Json.Options));
        Assert.Empty(Report(baseline, Integrated(1000)).Headline.Cautions);
    }

    [Fact]
    public void A_serious_notice_takes_the_assurance_away()
    {
        var result = Result(Integrated(850)) with { Problems = [Finding.SeriousNotice("Transport is free."), Finding.Notice("Rows add up.")] };
        var report = new ResultReport(result, [], null);

        Assert.False(report.Headline.IsAssured);
        Assert.DoesNotContain("Proven best", report.Headline.Certainty);
        Assert.Equal("Transport is free.", Assert.Single(report.Headline.Doubts).Message);
        Assert.Equal("Rows add up.", Assert.Single(report.Notices).Message);
    }

    [Fact]
    public void A_what_if_leads_with_its_total_and_its_change()
    {
        var result = Result(Baseline("as-is", 2000), Integrated(850));
        var report = new ResultReport(result, [Decided], "USD", whatIf: new WhatIfChange(50, 0.0625, null));

        Assert.Equal("This what-if costs 850.00 USD a year: 50.00 USD (6.3%) more than without the change", report.Headline.Answer);
        Assert.DoesNotContain(report.Headline.Details, line => line.Contains("save", StringComparison.Ordinal));
    }

    [Fact]
    public void The_waterfall_and_its_table_have_the_same_signs()
    {
        var today = Baseline(
            "as-is", 1000) with
        { Costs = new Dictionary<string, double> { ["facilities"] = 700, ["transport"] = 300 } };
        var plan = Integrated(
            850) with
        { Costs = new Dictionary<string, double> { ["facilities"] = 400, ["transport"] = 450 } };
        var costs = Report(today, plan).Costs!;

        Assert.Equal([1000, -300, 150, 0, 0, 850], costs.Waterfall()!.Series[0].Values);
        Assert.Equal(["−300.00", "+150.00", "0.00", "0.00", "−150.00"], costs.Table().Rows.Select(row => row[^1]));
    }

    [Theory]
    [InlineData(365, "day", "a year")]
    [InlineData(52, "time unit", "a year")]
    [InlineData(365, "week", "over 365 weeks")]
    [InlineData(12, "time unit", "over 12 time units")]
    [InlineData(1, "week", "a week")]
    [InlineData(10, "year", "over ten years")]
    public void Money_has_its_period(double length, string unit, string words) =>
        Assert.Equal(words, CostPeriod.Of(length, unit));

    private static ApproachResult Baseline(string name, double total) =>
        new(name, Status.Optimal, total, null, null, 0, new Dictionary<string, double>());

    private static ApproachResult Integrated(double total, double gap = 0) =>
        Baseline(ModelInfo.Integrated, total) with { Status = gap > 0 ? Status.Feasible : Status.Optimal, LowerBound = total * (1 - gap), Gap = gap };

    private static SolveResult Result(params ApproachResult[] approaches) =>
        new("location-inventory", approaches, null, []) { Period = "a year" };

    private static ResultReport Report(params ApproachResult[] approaches) => new(Result(approaches), [Decided], "USD");
}
