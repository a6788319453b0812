using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Formulation;

/// <summary>Rules 1 and 2: roles and modules. A decision that the scope settles is a constant, not a variable.</summary>
internal sealed class SiteFormulation
{
    private static readonly Role[] RolesInUse = [Role.Warehouse, Role.Crossdock];

    private readonly Draft draft;
    private readonly LinearModel model;
    private readonly Horizon horizon;
    private readonly Dictionary<Role, Sum>[][] roles;
    private readonly Dictionary<int, Sum>[][] added;

    public SiteFormulation(Draft draft)
    {
        (this.draft, model, horizon) = (draft, draft.Model, draft.Horizon);
        roles = Arrays.Of(draft.Problem.Sites.Length, horizon.Intervals, PermittedRoles);
        added = Arrays.Of(draft.Problem.Sites.Length, horizon.Intervals, ModulesInWarehouses);
        OwnSpace = Arrays.Of(draft.Problem.Sites.Length, site => ModulesLast(site, OneStretch(site)));
    }

    /// <summary>Usable capacity, by site and interval.</summary>
    public Sum[][] OwnSpace { get; }

    public List<Variable> RoleVariables { get; } = [];

    /// <summary>How many modules of a kind are in use.</summary>
    public List<Variable> ModuleCounts { get; } = [];

    /// <summary>Whether a module is added.</summary>
    public List<Variable> ModuleVariables { get; } = [];

    /// <summary>1 if the site has this role in the interval, else 0.</summary>
    public Sum Is(Role role, int site, int interval) => roles[site][interval][role];

    /// <summary>Fractions are rounded.</summary>
    public Design Read(double[] values, int[][] routes) => new(
        Arrays.Of(roles.Length, horizon.Intervals, (s, i) => draft.Scope.Roles[s][i].MaxBy(role => Share(role, s, i, values))),
        Arrays.Of(roles.Length, horizon.Intervals,
            (s, i) => added[s][i].Where(m => m.Value.ValueAt(values) > 0.5).Select(m => (int?)m.Key).FirstOrDefault()),
        routes);

    public void Suggest(Design design, double[] start)
    {
        foreach (var (site, interval) in roles.Positions().SelectMany(s => roles[s].Positions().Select(i => (s, i))))
        {
            var choices = roles[site][interval].Select(r => (r.Value, r.Key == AsFormulated(site, interval, design.Roles[site][interval])))
                .Concat(added[site][interval].Select(m => (m.Value, m.Key == design.Modules[site][interval])));
            foreach (var (choice, isTaken) in choices.Where(c => !c.Value.IsConstant()))
            {
                start[choice.Terms[0].Variable.Index] = isTaken ? 1 : 0;
            }
        }
    }

    private static Sum Total(IEnumerable<Sum> parts) => parts.Aggregate(new Sum(), (total, part) => total.Add(part));

    private double Share(Role role, int site, int interval, double[] values) =>
        role == Role.None ? 1 - Total(roles[site][interval].Values).ValueAt(values) : Is(role, site, interval).ValueAt(values);

    private Sum Choice(bool isOnlyOne, List<Variable> kind)
    {
        kind.AddRange(isOnlyOne ? [] : [model.AddBinary()]);
        return isOnlyOne ? new Sum().Plus(1) : Sum.Of(kind[^1]);
    }

    /// <summary>An idle cross-dock with no fixed cost is as good as none, so the formulation need not tell them apart.</summary>
    private Role AsFormulated(int site, int interval, Role role) =>
        role == Role.None && draft.Problem.Sites[site].CrossdockFixedCost == 0 && draft.Scope.May(site, interval, Role.Crossdock)
            ? Role.Crossdock
            : role;

    private Dictionary<Role, Sum> PermittedRoles(int site, int interval)
    {
        Role[] permitted = [.. draft.Scope.Roles[site][interval].Select(role => AsFormulated(site, interval, role)).Distinct()];
        var taken = RolesInUse.ToDictionary(role => role, role => permitted.Contains(role) ? Choice(permitted.Length == 1, RoleVariables) : new Sum());
        if (permitted.Length > 1)
        {
            model.Between(permitted.Contains(Role.None) ? 0 : 1, Total(taken.Values), 1);
        }

        model.AddCost(taken[Role.Warehouse], draft.Problem.Sites[site].RunningCost * horizon.DiscountedLength(interval));
        model.AddCost(taken[Role.Crossdock], draft.Problem.Sites[site].CrossdockFixedCost * horizon.DiscountedLength(interval));
        return taken;
    }

    private Dictionary<int, Sum> ModulesInWarehouses(int site, int interval)
    {
        var (permitted, warehouse) = (draft.Scope.Modules[site][interval], Is(Role.Warehouse, site, interval));
        var taken = permitted.OfType<int>().Where(_ => !warehouse.IsZero())
            .ToDictionary(kind => kind, _ => Choice(permitted.Length == 1, ModuleVariables));
        if (taken.Count > 0)
        {
            model.AtMost(Total(taken.Values).Minus(warehouse), 0);
        }

        foreach (var (kind, isAdded) in taken.Where(_ => !draft.SpaceIsFree))
        {
            model.AddCost(isAdded, draft.Problem.Sites[site].Modules[kind].Investment * horizon.Discount(horizon.FirstOf(interval)));
        }

        return taken;
    }

    /// <summary>Returns, for each interval, whether the stretch as a warehouse ends at its start.</summary>
    private Sum[] OneStretch(int s)
    {
        var site = draft.Problem.Sites[s];
        var was = new Sum().Plus(site.CurrentRole == Role.Warehouse ? 1 : 0);
        var (starts, ends) = (new Sum().Add(was), new Sum[horizon.Intervals]);
        for (var interval = 0; interval < ends.Length; was = Is(Role.Warehouse, s, interval++))
        {
            var change = Is(Role.Warehouse, s, interval).Minus(was);
            Sum Step(double sign) => change.IsConstant() ? new Sum().Plus(Math.Max(0, sign * change.Constant)) : Sum.Of(model.AddContinuous(0, 0, 1));
            (var start, ends[interval]) = (Step(1), Step(-1));
            model.Exactly(change.Minus(start).Add(ends[interval]), 0);
            model.AddCost(start, site.OpeningCost * horizon.Discount(horizon.FirstOf(interval)));
            model.AddCost(ends[interval], site.ClosingCost * horizon.Discount(horizon.FirstOf(interval)));
            starts.Add(start);
        }

        model.AtMost(starts, 1);
        return ends;
    }

    /// <summary>Counts the modules of each kind in use, which fall away only when the stretch ends. Returns the usable space.</summary>
    private Sum[] ModulesLast(int s, Sum[] ends)
    {
        var site = draft.Problem.Sites[s];
        var peak = draft.NetworkStock.Max();
        double Usable(double capacity) => Math.Min(peak, capacity * draft.Problem.UsableCapacityShare);

        // Beyond those that it is committed to, a warehouse never needs more modules than would hold the whole network's stock.
        var useful = site.Modules.Select(m => Usable(m.Capacity)).Where(c => c > 0).Select(c => Math.Ceiling(peak / c)).DefaultIfEmpty().Max()
            + draft.Scope.Modules[s].Count(permitted => !permitted.Contains(null));
        var inUse = Arrays.Of(site.Modules.Length, _ => new Sum());
        return Arrays.Of(horizon.Intervals, interval =>
        {
            var warehouse = Is(Role.Warehouse, s, interval);
            var most = Math.Min(interval + 1, useful);
            var space = new Sum().Add(warehouse, Usable(site.Capacity));
            foreach (var (kind, module) in site.Modules.Index())
            {
                var count = warehouse.IsZero() ? new Sum() : Total([inUse[kind], added[s][interval].GetValueOrDefault(kind, new Sum())]);
                inUse[kind] = count.IsZero() || (count.IsConstant() && warehouse.IsConstant()) ? count : StillInUse(count, ends[interval], most);
                space.Add(inUse[kind], Usable(module.Capacity));
                model.AddCost(inUse[kind], draft.SpaceIsFree ? 0 : module.RunningCost * horizon.DiscountedLength(interval));
            }

            model.AtMost(Total(inUse).Minus(warehouse, most), 0);
            return space;
        });
    }

    private Sum StillInUse(Sum count, Sum ends, double most)
    {
        ModuleCounts.Add(model.AddWhole(0, 0, most));
        var inUse = Sum.Of(ModuleCounts[^1]);
        model.Exactly(count.Minus(inUse).Add(draft.AddIf(ends, most), -1), 0);
        return inUse;
    }
}
