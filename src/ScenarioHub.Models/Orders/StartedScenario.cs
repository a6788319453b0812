using ScenarioHub.Models.Assumptions;
using ScenarioHub.Models.Orders.Freight;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Orders;

/// <summary>
/// A year of today's transport: what the bills come to, and what the scenario's evaluator makes of today's network.
/// </summary>
internal sealed record TodayCheck(double Paid, double Modelled)
{
    public double Error => (Modelled / Paid) - 1;
}

/// <summary>A scenario made from orders, and all that its maker should know.</summary>
/// <param name="Today">Null without both bills and a network of today, and under a forecast.</param>
internal sealed record StartedScenario(
    StartInputs Inputs, TableSet Tables, TodayCheck? Today, IReadOnlyList<Finding> Findings)
{
    public OrderHistory History => Inputs.History;

    /// <summary>The figures that the files did not give.</summary>
    public IReadOnlyList<StartingValue> Form => Inputs.Form.Asked;

    /// <summary>Null if there are no bills.</summary>
    public FreightFit? Fit => Inputs.Company.Fit;

    /// <param name="read">What reading the files had to say.</param>
    public StartSummary Summary(IEnumerable<Finding> read)
    {
        var counts = History.Counts;
        var leftOut = new LeftOutLines(counts.Returns.Lines, counts.Cancelled.Lines, counts.Unplaced.Lines);
        var freight = Fit is null
            ? null
            : new FreightSummary(
                Math.Round(Fit.Paid, 2), Math.Round(Fit.Modelled, 2), Math.Round(Fit.RSquared, 4), History.Shipments.Split);
        var assumed = AssumedFigures.Of(Tables).Where(figure => figure.IsOpen).SelectMany(figure => figure.Cells)
            .Select(cell => new AssumedSummary(cell.Table, cell.Column, cell.Value, $"{cell.Figure}: {cell.Why}"));
        var doubts = History.Doubts.Take(StartSummary.MostDoubts).Select(doubt => new DoubtSummary(
            doubt.Written, doubt.Row, doubt.AtStake.Lines, Math.Round(doubt.AtStake.Amount, 3), doubt.Match.Town?.FullLabel,
            doubt.Match.Doubt));
        return new StartSummary(
            new LinesSummary(counts.Read, counts.Used.Lines, leftOut),
            History.Unit.Name,
            Math.Round(counts.Used.Amount, 3),
            History.Places.Count,
            freight,
            Today is null ? null : new TodaySummary(Math.Round(Today.Paid, 2), Math.Round(Today.Modelled, 2)),
            Inputs.Conversions,
            [.. assumed],
            [.. doubts],
            [.. read, .. Findings]);
    }
}

/// <summary>The JSON of "scenariohub start", and of the API.</summary>
internal record StartSummary(
    LinesSummary Lines,
    string Unit,
    double AmountUsed,
    int Places,
    FreightSummary? Freight,
    TodaySummary? Today,
    IReadOnlyList<string> Conversions,
    IReadOnlyList<AssumedSummary> Assumed,
    IReadOnlyList<DoubtSummary> Doubtful,
    IReadOnlyList<Finding> Problems)
{
    public const int MostDoubts = 200;
}

internal sealed record LinesSummary(int Read, int Used, LeftOutLines LeftOut);

internal sealed record LeftOutLines(int Returns, int Cancelled, int Unplaced);

internal sealed record FreightSummary(double Paid, double Modelled, double RSquared, FreightSplit? TakenAs);

internal sealed record TodaySummary(double PaidPerYear, double ModelledPerYear);

internal sealed record AssumedSummary(string Table, string Column, double? Value, string Why);

internal sealed record DoubtSummary(string Written, int Row, int Lines, double Amount, string? TakenAs, string Why);
