using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Models.Reports;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Location.Solver;

/// <summary>
/// For each limit on sites or service that is out of reach, says how close a plan can come while the others hold.
/// </summary>
internal sealed class LimitDiagnosis(LocationProblem problem)
{
    private readonly NetworkLimits limits = problem.Limits;
    private readonly AttainableLimits attainable = new(problem);

    [Flags]
    private enum Kinds { None = 0, Sites = 1, Delivery = 2, Service = 4 }

    private string SitesSetting => limits.SiteCount == limits.MostOpen ? "site_count" : "max_sites";

    private Kinds Given => (limits.MostOpen < int.MaxValue ? Kinds.Sites : Kinds.None)
        | (limits.MaxDeliveryKm is not null ? Kinds.Delivery : Kinds.None)
        | (limits.ServiceShare > 0 ? Kinds.Service : Kinds.None);

    /// <summary>Empty if no limit is to blame.</summary>
    public List<Finding> Explain(Budget budget)
    {
        if (MiscountedSites() is { } miscount)
        {
            return [Error(miscount)];
        }

        var findings = new List<Finding>();
        var kinds = Each(Given);
        foreach (var (position, kind) in kinds.Index())
        {
            if (Explain(kind, budget.Share(1.0 / (kinds.Count - position))) is { } message)
            {
                findings.Add(Error(message));
            }
        }

        return findings;
    }

    private static Finding Error(string message) => Finding.Error(message, TableSet.SettingsTable);

    private static List<Kinds> Each(Kinds kinds) =>
        [.. new[] { Kinds.Sites, Kinds.Delivery, Kinds.Service }.Where(kind => kinds.HasFlag(kind))];

    private string Distance(double km) => problem.Distances.Unit.InWords(km);

    /// <summary>To what a page shows, so that the figure can be typed in and met.</summary>
    private double RoundedUp(double km)
    {
        var distance = problem.Distances.Unit.FromKm(km);
        var step = distance < 100 ? 0.1 : 1;
        return problem.Distances.Unit.ToKm(Math.Ceiling((distance / step) - 1e-9) * step);
    }

    private string? MiscountedSites()
    {
        var canOpen = problem.Sites.Count(site => site.LargestSize is not null);
        var mustOpen = problem.Sites.Count(site => site.Status == SiteStatus.Open);
        if (limits.FewestOpen > canOpen)
        {
            return $"site_count is {limits.FewestOpen:N0}, but only {Words.Count(canOpen, "site")} can open.";
        }

        if (limits.FewestOpen > limits.MostOpen)
        {
            return $"site_count is {limits.FewestOpen:N0}, but max_sites allows only {limits.MostOpen:N0}.";
        }

        return mustOpen > limits.MostOpen
            ? $"{SitesSetting} is {limits.MostOpen:N0}, but {mustOpen:N0} sites have the status open."
            : null;
    }

    /// <summary>Keeps as many of the other limits as leave any plan. Null if this one can then be met.</summary>
    private string? Explain(Kinds kind, Budget budget)
    {
        var others = Given & ~kind;
        foreach (var kept in Each(others).Prepend(others).Append(Kinds.None).Distinct())
        {
            var time = kept == Kinds.None ? budget : budget.Share(0.7);
            var best = kind switch
            {
                Kinds.Sites => attainable.FewestSites(Only(kept), time),
                Kinds.Delivery => attainable.ShortestLongestDelivery(Only(kept), time),
                _ => attainable.HighestServiceShare(Only(kept), time),
            };
            if (best is not null)
            {
                var context = kept == Kinds.None ? "" : $"with {string.Join(" and ", Each(kept).Select(InWords))}, ";
                return Shortfall(kind, best, context);
            }
        }

        return null;
    }

    private string? Shortfall(Kinds kind, Attainable best, string context)
    {
        var fewest = best.IsProven ? "it takes at least" : "the smallest network found in time has";
        var shortest = best.IsProven
            ? "the shortest limit that can be met"
            : "the shortest limit met by a plan found in time";
        var most = best.IsProven ? "the most that can be reached" : "the most found in time";
        return kind switch
        {
            Kinds.Sites when best.Value > limits.MostOpen =>
                $"{SitesSetting} is {limits.MostOpen:N0}, but {context}{fewest} {Words.Count(best.Value, "site")}.",
            Kinds.Delivery when !NetworkBuilder.Reaches(limits.MaxDeliveryKm, best.Value) =>
                $"max_delivery_km allows {Distance(limits.MaxDeliveryKm!.Value)}, but {context}{shortest} is "
                + $"{Distance(RoundedUp(best.Value))}.",
            Kinds.Service when best.Value < limits.ServiceShare - NetworkLimits.Tolerance =>
                $"service_share asks for {InWords(kind)}, but {context}{most} is "
                + $"{Math.Floor((best.Value * 1000) + 1e-7) / 1000:0.#%}.",
            _ => null,
        };
    }

    private string InWords(Kinds kind) => kind switch
    {
        Kinds.Sites => $"{(limits.SiteCount is null ? "at most " : "")}{Words.Count(limits.MostOpen, "site")}",
        Kinds.Delivery => $"no delivery beyond {Distance(limits.MaxDeliveryKm!.Value)}",
        _ => $"{limits.ServiceShare:0.##%} of demand within {Distance(limits.ServiceKm!.Value)}",
    };

    private NetworkLimits Only(Kinds kept) => new(
        kept.HasFlag(Kinds.Sites) ? limits.SiteCount : null,
        kept.HasFlag(Kinds.Sites) ? limits.MaxSites : null,
        kept.HasFlag(Kinds.Delivery) ? limits.MaxDeliveryKm : null,
        limits.ServiceKm,
        kept.HasFlag(Kinds.Service) ? limits.ServiceShare : null);
}
