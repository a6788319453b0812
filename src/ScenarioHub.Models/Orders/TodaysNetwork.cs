using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Orders;

/// <summary>Which warehouse serves each place today: the one that sent it most.</summary>
/// <param name="SiteOf">For each place.</param>
/// <param name="AssumedPlaces">How many places no known origin served, and are given the nearest warehouse.</param>
internal sealed record TodaysNetwork(IReadOnlyList<Origin> SiteOf, int AssumedPlaces)
{
    /// <summary>With more of the demand than this in places of unknown origin, the network would be mostly a guess.</summary>
    private const double MostUnknownShare = 0.1;

    public IReadOnlyList<Origin> Sites { get; } = [.. SiteOf.Distinct()];

    /// <summary>Null, with a notice that says why, where the files do not show one.</summary>
    public static TodaysNetwork? Of(OrderHistory history, FindingList findings)
    {
        var origins = history.Origins;
        var warehouses = history.Warehouses.ToList();
        if (origins.AreTooMany || warehouses.Count == 0)
        {
            var reason = origins.AreTooMany
                ? $"The lines left from {origins.Senders:N0} origins, which is no network of warehouses"
                : origins.All.Count == 0 ? "No column was read as the origin, and there is no list of warehouses"
                : "No origin is placed, and no list of warehouses (--sites) says where they are";
            findings.Notice($"{reason}, so there is no \"today\" to compare with.", OrderFile.TableName, null, "origin");
            return null;
        }

        var sent = new Dictionary<(int Place, int Origin), double>();
        foreach (var (line, place) in history.Lines)
        {
            if (origins.PlacedOriginOf(line) is { } origin)
            {
                sent[(place, origin)] = sent.GetValueOrDefault((place, origin)) + line.Amount;
            }
        }

        var known = sent.OrderByDescending(lane => lane.Value)
            .ThenBy(lane => origins.All[lane.Key.Origin].Name, StringComparer.Ordinal)
            .DistinctBy(lane => lane.Key.Place)
            .ToDictionary(lane => lane.Key.Place, lane => origins.All[lane.Key.Origin]);
        var unknown = history.Places.Where((_, place) => !known.ContainsKey(place)).ToList();
        var share = unknown.Sum(place => place.Amount) / history.Counts.Used.Amount;
        if (origins.Senders > 0 && share > MostUnknownShare)
        {
            findings.Add(Finding.SeriousNotice(
                $"{Words.Percent(share)} of demand is in places that no placed origin served, "
                + "so there is no \"today\" to compare with. "
                + "Say where the origins are, to get one.", OrderFile.TableName, null, "origin"));
            return null;
        }

        var inUse = known.Count > 0 ? [.. known.Values.Distinct()] : warehouses;
        Origin Nearest(DemandPlace place) => inUse.MinBy(site => site.At!.Value.KmTo(place.At))!;
        return new TodaysNetwork(
            [.. history.Places.Select((place, i) => known.GetValueOrDefault(i) ?? Nearest(place))], unknown.Count);
    }
}
