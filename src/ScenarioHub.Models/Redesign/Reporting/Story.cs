using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;

namespace ScenarioHub.Models.Redesign.Reporting;

/// <summary>A run of intervals in which a site keeps its role and capacity. End is not included.</summary>
internal sealed record Spell(int First, int End, Role Role, Module? Added, double Capacity);

/// <summary>One approach's plan, as people tell it.</summary>
internal sealed class Story
{
    public Story(ModelInfo info, RedesignProblem problem, Outcome<RedesignPlan> outcome)
    {
        (Approach, Label, Problem, Plan) = (outcome.Approach, info.PlainName(outcome.Approach), problem, outcome.Plan!);
        Ledger = new Ledger(problem, Plan);
        Spells = Arrays.Of(problem.Sites.Length, SpellsOf);
    }

    public string Approach { get; }

    public string Label { get; }

    public RedesignProblem Problem { get; }

    public RedesignPlan Plan { get; }

    public Ledger Ledger { get; }

    public Horizon Horizon => Problem.Horizon;

    /// <summary>By site.</summary>
    public List<Spell>[] Spells { get; }

    public static string Name(Role role) => role switch { Role.Warehouse => "warehouse", Role.Crossdock => "cross-dock", _ => "closed" };

    public static PlaceKind Kind(Role role) =>
        role switch { Role.Warehouse => PlaceKind.Warehouse, Role.Crossdock => PlaceKind.Crossdock, _ => PlaceKind.Closed };

    /// <summary>"2 warehouses and 1 cross-dock".</summary>
    public static string Count(IEnumerable<Role> roles) => Words.List(roles.Where(r => r != Role.None).Order().CountBy(r => r)
        .Select(r => Words.Count(r.Value, Name(r.Key))).DefaultIfEmpty("no sites"));

    public Spell SpellAt(int site, int interval) => Spells[site].First(spell => interval < spell.End);

    public int? SiteOf(int store, int interval) =>
        Plan.Design.Routes[interval][store] is var route and not Design.NoRoute ? Problem.Routes[route].Site : null;

    public double Volume(int year) => Horizon.PeriodsOfYear(year).Sum(Problem.TotalDemand);

    public double Cost(CostKind kind, int year) => Horizon.PeriodsOfYear(year).Sum(period => Ledger.Cost(kind, period));

    /// <summary>A year's undiscounted costs, investment apart.</summary>
    public double RunningCost(int year) => Horizon.PeriodsOfYear(year).Sum(period => Ledger.Cost(period) - Ledger.Cost(CostKind.Investment, period));

    public double? CostPerM3(int year) => Volume(year) is > 0 and var volume ? RunningCost(year) / volume : null;

    /// <summary>"2027: WH2 becomes a cross-dock", in order of time.</summary>
    public IEnumerable<string> Events() =>
        from s in Problem.Sites.Positions()
        from step in Spells[s].Index()
        from words in Changes(Problem.Sites[s], step.Index == 0 ? Problem.Sites[s].CurrentRole : Spells[s][step.Index - 1].Role, step.Item)
        orderby step.Item.First
        select $"{Horizon.IntervalName(step.Item.First)}: {Problem.Sites[s].Name} {words}.";

    /// <summary>The sites in use at the end, which is what a sweep compares.</summary>
    public string Structure()
    {
        string Site(int s) => Problem.Sites[s].Name
            + (Spells[s].Count(spell => spell.Added is not null) is > 0 and var added ? $" (+{Words.Count(added, "module")})" : "");
        var groups = Problem.Sites.Positions().GroupBy(s => Spells[s][^1].Role).Where(g => g.Key != Role.None).OrderBy(g => g.Key);
        return string.Join(
            "; ", groups.Select(g => $"{Name(g.Key)}{(g.Count() > 1 ? "s" : "")} {Words.List(g.Select(Site), 12)}").DefaultIfEmpty("no sites"));
    }

    public List<Decision> Decisions()
    {
        string Steps<T>(IEnumerable<(int Interval, T Choice)> steps, Func<T, string> name) => string.Join(", then ", steps.Take(5)
            .Select((step, i) => i == 0 ? name(step.Choice) : $"{name(step.Choice)} from {Horizon.IntervalName(step.Interval)}"))
                + (steps.Count() > 5 ? ", and so on" : "");
        string Modules(int s) => string.Join(", ",
            Spells[s].Where(p => p.Added is not null).Select(p => $"{p.Added!.Name} in {Horizon.IntervalName(p.First)}").DefaultIfEmpty("none"));
        return
        [
            .. Problem.Sites.Select((site, s) => new Decision("Site", site.Name, Steps(Runs(i => SpellAt(s, i).Role), Name))),
            .. Problem.Sites.Index().Where(s => s.Item.Modules.Length > 0).Select(s => new Decision("Modules", s.Item.Name, Modules(s.Index))),
            .. Problem.Stores.Select((store, s) => new Decision(
                "Store", store.Name, Steps(Runs(i => SiteOf(s, i)), site => site is { } at ? Problem.Sites[at].Name : "no demand"))),
        ];
    }

    public Commitment Commitment()
    {
        var design = Plan.Design;
        var rows = from s in Problem.Sites.Positions()
                   from i in design.Roles[s].Positions()
                   let module = design.Modules[s][i]
                   where i == 0 || design.Roles[s][i] != design.Roles[s][i - 1] || module is not null
                   select new[]
                   {
                       Problem.Sites[s].Name, Cells.Of(Horizon.FirstOf(i) + 1), design.Roles[s][i].ToString().ToLowerInvariant(),
                       module is { } kind ? Problem.Sites[s].Modules[kind].Name : "",
                   };
        var table = RedesignSchema.Commitments;
        return new Commitment(
            $"Roles and modules, ending with {Structure()}", [new ReplaceTable(table.Name, [.. table.Columns.Select(c => c.Name)], [.. rows])]);
    }

    /// <summary>The intervals in which a choice differs from the one before, the first included.</summary>
    public List<(int Interval, T Choice)> Runs<T>(Func<int, T> choice)
    {
        var all = Arrays.Of(Horizon.Intervals, choice);
        return [.. all.Index().Where(c => c.Index == 0 || !Equals(c.Item, all[c.Index - 1]))];
    }

    private static IEnumerable<string> Changes(Site site, Role was, Spell spell)
    {
        static string For(double cost, string what) => cost > 0 ? $" ({what} {Words.Money(cost)})" : "";
        if (was != spell.Role)
        {
            yield return (spell.Role == Role.None ? "closes" : $"{(was == Role.None ? "opens as" : "becomes")} a {Name(spell.Role)}")
                + (spell.Role == Role.Warehouse ? For(site.OpeningCost, "opening cost") : was == Role.Warehouse
                    ? For(site.ClosingCost, "closing cost")
                    : "");
        }

        if (spell.Added is { } module)
        {
            yield return $"adds its {module.Name} module of {Words.Number(module.Capacity)} m3{For(module.Investment, "investment")}";
        }
    }

    /// <summary>A cross-dock that handles nothing is shown as closed if it may close, unless it is still paid for.</summary>
    private List<Spell> SpellsOf(int s)
    {
        var (site, spells, capacity) = (Problem.Sites[s], new List<Spell>(), Problem.Sites[s].Capacity);
        foreach (var (interval, held) in Plan.Design.Roles[s].Index())
        {
            var isIdle = held == Role.Crossdock && Horizon.PeriodsOf(interval).All(period => Ledger.Delivered[s][period] == 0);
            var role = isIdle && site is { MayClose: true, CrossdockFixedCost: 0 } ? Role.None : held;
            var added = Plan.Design.Modules[s][interval] is { } kind ? site.Modules[kind] : null;
            capacity += added?.Capacity ?? 0;
            if (spells.Count > 0 && spells[^1].Role == role && added is null)
            {
                spells[^1] = spells[^1] with { End = interval + 1 };
            }
            else
            {
                spells.Add(new Spell(interval, interval + 1, role, added, role == Role.Warehouse ? capacity : 0));
            }
        }

        return spells;
    }
}
