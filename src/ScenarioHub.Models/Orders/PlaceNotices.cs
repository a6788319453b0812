using ScenarioHub.Geography;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Orders;

/// <summary>What a user should know about how their lines were placed.</summary>
internal static class PlaceNotices
{
    /// <summary>This share of demand, lost or misplaced, can move a warehouse.</summary>
    private const double SeriousShare = 0.05;

    public static IEnumerable<Finding> Of(OrderHistory history)
    {
        var all = history.Counts.Used.Amount + history.Counts.Unplaced.Amount;
        Finding? About(bool origins, MatchKind kind, string what)
        {
            var doubts =
                history.Doubts.Where(doubt => doubt.Origin is not null == origins && doubt.Match.Kind == kind).ToList();
            if (doubts.Count == 0)
            {
                return null;
            }

            var share = doubts.Sum(doubt => doubt.AtStake.Amount) / all;
            var lines = Words.Count(doubts.Sum(doubt => doubt.AtStake.Lines), "line");
            var message = $"{what} ({lines}, {Words.Percent(share)} of demand): {Words.List(doubts.Select(Describe), 5)}.";
            return Finding.Notice(
                message,
                OrderFile.TableName,
                doubts[0].Row,
                origins ? "origin" : "town") with
            { Serious = share >= SeriousShare };
        }

        Finding?[] notices =
        [
            About(origins: false, MatchKind.None, "These could not be placed, and are left out"),
            About(origins: false, MatchKind.Guess, "These places are guesses"),
            About(
                origins: true,
                MatchKind.None,
                "These origins could not be placed, so their lines count as demand, "
                + "but not towards rates or today's network"),
            About(origins: true, MatchKind.Guess, "The places of these origins are guesses"),
            history.Grouping is { } grouping ? Finding.Notice(grouping.InWords, OrderFile.TableName) : null,
        ];
        return notices.OfType<Finding>();
    }

    private static string Describe(DoubtfulPlace doubt)
    {
        var written = doubt.Written == "" ? "blank places" : Cells.Quote(doubt.Written);
        return doubt.Match.Town is { } town ? $"{written} as {town.Label}" : written;
    }
}
