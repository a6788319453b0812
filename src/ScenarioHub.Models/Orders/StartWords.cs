using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Orders;

/// <summary>What an order file came to, in the sentences that the page and the command share.</summary>
internal static class StartWords
{
    public static string Lines(OrderHistory history)
    {
        var counts = history.Counts;
        (int Lines, string Reason)[] reasons =
        [
            (counts.Cancelled.Lines, "cancelled"), (counts.Returns.Lines, "returned"), (counts.Unplaced.Lines, "not placed"),
        ];
        var leftOut =
            reasons.Where(reason => reason.Lines > 0).Select(reason => $"{reason.Lines:N0} {reason.Reason}").ToList();
        return $"Read {Words.Count(counts.Read, "line")}, and used {counts.Used.Lines:N0}: "
            + $"{Words.Number(counts.Used.Amount)} {history.Unit.Name} to {Words.Count(history.Places.Count, "place")}. "
            + (leftOut.Count == 0 ? "None was left out." : $"Left out: {Words.List(leftOut)}.");
    }

    /// <summary>Null if there are no bills.</summary>
    public static string? Fit(StartedScenario started) => started.Fit is not { } fit
        ? null
        : $"The freight paid is {Words.Amount(fit.Paid, started.Tables.Setting("currency"))}. "
            + $"The fitted rates price half of the bills to within {Math.Ceiling(100 * fit.TypicalError):N0}%.";

    /// <summary>Null without both bills and a network of today.</summary>
    public static string? Today(StartedScenario started)
    {
        if (started.Today is not { } today)
        {
            return null;
        }

        var currency = started.Tables.Setting("currency");
        var difference = Math.Abs(today.Error) < 0.0005
            ? "the same as"
            : $"{Words.Percent(Math.Abs(today.Error))} {(today.Error > 0 ? "above" : "below")}";
        return $"The model prices today's network at {Words.Amount(today.Modelled, currency)} of transport a year, "
            + $"{difference} the {Words.Amount(today.Paid, currency)} that a year's bills come to.";
    }
}
