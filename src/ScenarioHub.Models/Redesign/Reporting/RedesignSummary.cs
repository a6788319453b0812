using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Redesign.Reporting;

/// <summary>The first screen's words: what becomes of the sites by the end of the plan, and when that begins.</summary>
internal static class RedesignSummary
{
    private const int MostNamed = 2;
    private const int MostDates = 2;

    public static Summary Of(Story proposed, IReadOnlyList<Figure> figures)
    {
        var actions = Actions(proposed).OfType<string>().ToList();
        var years = Timetable(proposed);
        var later = years.Count > MostDates ? " More changes follow." : "";
        return new Summary
        {
            Decision = actions.Count > 0 ? Phrases.Capital(string.Join(", ", actions)) : Unchanged(years.Count > 0),
            Detail = years.Count > 0 ? string.Join(' ', years.Take(MostDates)) + later : null,
            Period = Period(proposed.Horizon),
            Assumptions = proposed.Problem.RoutesAreBuilt
                ? "That holds for the routes built from coordinates; stores grouped otherwise could cost less."
                : null,
            Figures = figures,
        };
    }

    /// <summary>"2027: close WH2 and WH3; expand WH1.", for each interval in which something changes.</summary>
    private static List<string> Timetable(Story story)
    {
        var steps =
            from s in story.Problem.Sites.Positions()
            from spell in story.Spells[s].Index()
            let site = story.Problem.Sites[s]
            from verb in Verbs(spell.Index == 0 ? site.CurrentRole : story.Spells[s][spell.Index - 1].Role, spell.Item)
            select (Interval: spell.Item.First, Verb: verb, site.Name);
        return
        [
            .. from interval in steps.GroupBy(step => step.Interval)
               orderby interval.Key
               let actions = interval.GroupBy(step => step.Verb, step => step.Name)
                   .Select(sites => $"{sites.Key} {Words.List(sites, 4)}")
               select $"{story.Horizon.IntervalName(interval.Key)}: {string.Join("; ", actions)}.",
        ];
    }

    private static IEnumerable<string> Verbs(Role was, Spell spell)
    {
        if (was != spell.Role)
        {
            yield return (was, spell.Role) switch
            {
                (_, Role.None) => "close",
                (Role.None, _) => $"open a {Story.Name(spell.Role)} at",
                _ => $"change to a {Story.Name(spell.Role)} at",
            };
        }

        if (spell.Added is not null)
        {
            yield return "add space at";
        }
    }

    private static string Unchanged(bool changesOnTheWay) =>
        changesOnTheWay ? "Change the sites' roles for a time" : "Keep every site in its role";

    private static string Period(Horizon horizon)
    {
        var period = CostPeriod.Of(horizon.Years, "year");
        return horizon.Discount(horizon.Periods - 1) < 1 ? $"{period}, discounted" : period;
    }

    private static IEnumerable<string?> Actions(Story story)
    {
        var sites = story.Problem.Sites;
        List<string> Named(Func<int, bool> chosen) => [.. sites.Positions().Where(chosen).Select(s => sites[s].Name)];
        Role Last(int site) => story.Spells[site][^1].Role;
        List<string> Turning(Role from, Role to) => Named(s => sites[s].CurrentRole == from && Last(s) == to);

        yield return Say("open", Named(s => sites[s].CurrentRole == Role.None && Last(s) != Role.None));
        yield return Say("close", Named(s => sites[s].CurrentRole != Role.None && Last(s) == Role.None));
        yield return Turn(Turning(Role.Warehouse, Role.Crossdock), Role.Crossdock);
        yield return Turn(Turning(Role.Crossdock, Role.Warehouse), Role.Warehouse);
        yield return Say("expand", Named(s => story.Spells[s].Exists(spell => spell.Added is not null)));
    }

    private static string? Say(string verb, List<string> sites) => sites.Count switch
    {
        0 => null,
        <= MostNamed => $"{verb} {Words.List(sites)}",
        _ => $"{verb} {sites.Count:N0} sites",
    };

    private static string? Turn(List<string> sites, Role role) => sites.Count switch
    {
        0 => null,
        1 => $"{Say("turn", sites)} into a {Story.Name(role)}",
        _ => $"{Say("turn", sites)} into {Story.Name(role)}s",
    };
}
