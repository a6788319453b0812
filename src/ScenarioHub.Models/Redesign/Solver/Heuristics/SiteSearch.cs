using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Heuristics;

/// <summary>Local search over the warehouses, on quick estimates: it opens, closes, retimes and swaps them.</summary>
internal sealed class SiteSearch
{
    /// <summary>An estimate may be out by this share, so a network within it of the best could be the cheapest.</summary>
    private const double EstimateError = 0.02;

    private readonly Scope scope;
    private readonly NetworkEstimate estimate;
    private readonly int intervals;

    /// <summary>The intervals at which a stretch may start or end.</summary>
    private readonly int[] breaks;

    /// <summary>For each set of sites that are ever warehouses, the cheapest timing that was met.</summary>
    private readonly Dictionary<UInt128, Candidate> met = [];

    public SiteSearch(Scope scope, RouteCosts costs, bool isFirstStage)
    {
        this.scope = scope;
        intervals = scope.Horizon.Intervals;
        estimate = new NetworkEstimate(scope, costs, isFirstStage);
        bool IsBreak(int interval) => interval % estimate.StageLength == 0 || interval == intervals
            || scope.Roles.Any(roles => !roles[interval].SequenceEqual(roles[interval - 1]));
        breaks = [.. Enumerable.Range(0, intervals + 1).Where(IsBreak)];
    }

    /// <summary>
    /// Descends from a design's warehouses, and again from the result with each of its warehouses barred.
    /// </summary>
    public void Run(Design start, Budget budget) => budget.UnlessOutOfTime(time =>
    {
        var stretches = Arrays.Of(start.Roles.Length, site => NearestPermitted(site, Stretch.Of(start.Roles[site])));
        var best = Descend(stretches, barred: -1, time);
        foreach (var site in stretches.Positions().Where(s => !best[s].IsEmpty && default(Stretch).IsPermitted(scope, s)))
        {
            Descend(Descend(With(best, site, default), site, time), barred: -1, time);
        }
    });

    /// <summary>The networks that could be the cheapest, best first.</summary>
    public List<Stretch[]> Shortlist()
    {
        var ranked = met.Values.OrderBy(candidate => candidate.Cost).ToList();
        return
        [
            .. ranked.TakeWhile(candidate => candidate.Cost <= ranked[0].Cost * (1 + EstimateError)).Select(n => n.Stretches),
        ];
    }

    public Design ToDesign(Stretch[] stretches, Budget budget) => estimate.ToDesign(stretches, budget);

    private static Stretch[] With(Stretch[] stretches, int site, Stretch stretch)
    {
        Stretch[] changed = [.. stretches];
        changed[site] = stretch.IsEmpty ? default : stretch;
        return changed;
    }

    private Stretch NearestPermitted(int site, Stretch wanted)
    {
        var forced = Stretch.Around(intervals, interval => scope.Roles[site][interval] is [Role.Warehouse]);
        return wanted.IsPermitted(scope, site) ? wanted : forced;
    }

    /// <summary>Best improvement. Swaps are many, so they are tried only when no single site's change pays.</summary>
    private Stretch[] Descend(Stretch[] start, int barred, Budget budget)
    {
        var current = Price(start, budget);
        while (true)
        {
            Candidate? Better(IEnumerable<Stretch[]> neighbours) => neighbours
                .Where(stretches => barred < 0 || stretches[barred].IsEmpty)
                .Select(stretches => Price(stretches, budget))
                .Where(candidate => candidate.Cost < current.Cost * (1 - 1e-9))
                .MinBy(candidate => candidate.Cost);
            var next = Better(Changes(current.Stretches)) ?? Better(Swaps(current.Stretches));
            if (next is null)
            {
                return current.Stretches;
            }

            current = next;
        }
    }

    /// <summary>One site opens, closes, or moves one end of its stretch.</summary>
    private IEnumerable<Stretch[]> Changes(Stretch[] stretches)
    {
        foreach (var (site, now) in stretches.Index())
        {
            var around = now.IsEmpty ? new Stretch(0, intervals) : now;
            var options = breaks.SelectMany(at => new[] { around with { First = at }, around with { End = at } })
                .Select(stretch => stretch.IsEmpty ? default : stretch)
                .Distinct();
            foreach (var stretch in options.Where(stretch => stretch != now && stretch.IsPermitted(scope, site)))
            {
                yield return With(stretches, site, stretch);
            }
        }
    }

    /// <summary>A site that is no warehouse takes over from one that is, at once or later.</summary>
    private IEnumerable<Stretch[]> Swaps(Stretch[] stretches) =>
        from leaving in stretches.Positions()
        from at in breaks.Where(stretches[leaving].Has)
        let before = stretches[leaving] with { End = at }
        let after = stretches[leaving] with { First = at }
        where before.IsPermitted(scope, leaving)
        from entering in stretches.Positions()
        where stretches[entering].IsEmpty && after.IsPermitted(scope, entering)
        select With(With(stretches, leaving, before), entering, after);

    private Candidate Price(Stretch[] stretches, Budget budget)
    {
        var candidate = new Candidate(stretches, estimate.Cost(stretches, budget));
        var sites = stretches.Index().Aggregate(
            UInt128.Zero, (set, s) => s.Item.IsEmpty ? set : set | (UInt128.One << s.Index));
        if (!met.TryGetValue(sites, out var known) || candidate.Cost < known.Cost)
        {
            met[sites] = candidate;
        }

        return candidate;
    }

    private sealed record Candidate(Stretch[] Stretches, double Cost);
}
