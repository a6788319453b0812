using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Formulation;

/// <summary>Rules 1 and 2: roles and modules. A decision that the scope settles is a constant, not a variable.</summary>
internal sealed class SiteFormulation
{
    private static readonly Role[] RolesInUse = [Role.Warehouse, Role.Crossdock];

    private readonly FormulationContext context;
    private readonly LinearModel model;
    private readonly Horizon horizon;
    private readonly Site[] sites;
    private readonly Dictionary<Role, Sum>[][] roles;
    private readonly Dictionary<int, Sum>[][] added;

    public SiteFormulation(FormulationContext context)
    {
        this.context = context;
        model = context.Model;
        horizon = context.Horizon;
        sites = context.Problem.Sites;
        roles = Arrays.Of(sites.Length, horizon.Intervals, PermittedRoles);
        added = Arrays.Of(sites.Length, horizon.Intervals, ModulesInWarehouses);
        OwnSpace = Arrays.Of(sites.Length, site => ModulesLast(site, OneStretch(site)));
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

    public Sum IsWarehouse(int site, int period) => Is(Role.Warehouse, site, horizon.IntervalOf(period));

    /// <summary>Fractions are rounded.</summary>
    public Design Read(double[] values, int[][] routes)
    {
        double Share(Role role, int site, int interval) => role == Role.None
            ? 1 - roles[site][interval].Values.Summed().ValueAt(values)
            : Is(role, site, interval).ValueAt(values);
        Role RoleOf(int site, int interval) =>
            context.Scope.Roles[site][interval].MaxBy(role => Share(role, site, interval));
        int? ModuleOf(int site, int interval) =>
            added[site][interval].Where(kind => kind.Value.ValueAt(values) > 0.5).Select(kind => (int?)kind.Key).FirstOrDefault(
                );
        return new Design(
            Arrays.Of(sites.Length, horizon.Intervals, RoleOf), Arrays.Of(sites.Length, horizon.Intervals, ModuleOf), routes);
    }

    public void Suggest(Design design, double[] start)
    {
        foreach (var site in sites.Positions())
        {
            for (var interval = 0; interval < horizon.Intervals; interval++)
            {
                var role = AsFormulated(site, interval, design.Roles[site][interval]);
                Suggest(roles[site][interval], role, start);
                Suggest(added[site][interval], design.Modules[site][interval], start);
            }
        }
    }

    private static void Suggest<T>(Dictionary<T, Sum> choices, T? taken, double[] start)
        where T : struct
    {
        foreach (var (key, choice) in choices.Where(choice => !choice.Value.IsConstant()))
        {
            start[choice.Terms[0].Variable.Index] = key.Equals(taken) ? 1 : 0;
        }
    }

    /// <summary>An idle cross-dock with no fixed cost is as good as none, so the model need not tell them apart.</summary>
    private Role AsFormulated(int site, int interval, Role role) =>
        role == Role.None && sites[site].CrossdockFixedCost == 0 && context.Scope.May(site, interval, Role.Crossdock)
            ? Role.Crossdock
            : role;

    private Dictionary<Role, Sum> PermittedRoles(int site, int interval)
    {
        var permitted = context.Scope.Roles[site][interval].Select(role => AsFormulated(site, interval, role)).ToHashSet();
        var taken = new Dictionary<Role, Sum>();
        foreach (var role in RolesInUse)
        {
            if (permitted.Count > 1 && permitted.Contains(role))
            {
                RoleVariables.Add(model.Name(model.AddBinary(), $"Is{role}({site},{interval})"));
                taken[role] = Sum.Of(RoleVariables[^1]);
            }
            else
            {
                taken[role] = new Sum().Plus(permitted.Contains(role) ? 1 : 0);
            }

            model.AddCost(taken[role], sites[site].RoleCost(role) * horizon.DiscountedLength(interval));
        }

        if (permitted.Count > 1)
        {
            var least = permitted.Contains(Role.None) ? 0 : 1;
            model.Name(model.Between(least, taken.Values.Summed(), 1), $"PermittedRoles({site},{interval})");
        }

        return taken;
    }

    private Dictionary<int, Sum> ModulesInWarehouses(int site, int interval)
    {
        var permitted = context.Scope.Modules[site][interval];
        var warehouse = Is(Role.Warehouse, site, interval);
        var discount = context.SpaceIsFree ? 0 : horizon.Discount(horizon.FirstOf(interval));
        var taken = new Dictionary<int, Sum>();
        foreach (var kind in permitted.OfType<int>().Where(_ => !warehouse.IsZero()))
        {
            if (permitted.Length > 1)
            {
                ModuleVariables.Add(model.Name(model.AddBinary(), $"AddsModule({site},{interval},{kind})"));
            }

            taken[kind] = permitted.Length > 1 ? Sum.Of(ModuleVariables[^1]) : new Sum().Plus(1);
            model.AddCost(taken[kind], sites[site].Modules[kind].Investment * discount);
        }

        if (taken.Count > 0)
        {
            model.Name(model.AtMost(taken.Values.Summed().Minus(warehouse), 0), $"ModulesInWarehouses({site},{interval})");
        }

        return taken;
    }

    /// <summary>Returns, for each interval, whether the stretch as a warehouse ends at its start.</summary>
    private Sum[] OneStretch(int site)
    {
        var was = new Sum().Plus(sites[site].CurrentRole == Role.Warehouse ? 1 : 0);
        var starts = new Sum().Add(was);
        var ends = new Sum[horizon.Intervals];
        foreach (var interval in ends.Positions())
        {
            var change = Is(Role.Warehouse, site, interval).Minus(was);
            Sum Step(string name, double sign) => change.IsConstant()
                ? new Sum().Plus(Math.Max(0, sign * change.Constant))
                : Sum.Of(model.Name(model.AddContinuous(0, 0, 1), $"{name}({site},{interval})"));
            var start = Step("Opens", 1);
            ends[interval] = Step("Closes", -1);
            model.Name(model.Exactly(change.Minus(start).Add(ends[interval]), 0), $"ChangeOfRole({site},{interval})");
            var discount = horizon.Discount(horizon.FirstOf(interval));
            model.AddCost(start, sites[site].OpeningCost * discount);
            model.AddCost(ends[interval], sites[site].ClosingCost * discount);
            starts.Add(start);
            was = Is(Role.Warehouse, site, interval);
        }

        model.Name(model.AtMost(starts, 1), $"OneStretch({site})");
        return ends;
    }

    /// <summary>Counts the modules in use, which fall away only when the stretch ends. Returns the usable space.</summary>
    private Sum[] ModulesLast(int site, Sum[] ends)
    {
        var modules = sites[site].Modules;
        var peak = context.NetworkStock.Max();
        double Usable(double capacity) => Math.Min(peak, capacity * context.Problem.UsableCapacityShare);

        // Beyond its commitments, a warehouse never needs more modules than would hold the whole network's stock.
        var committed = context.Scope.Modules[site].Count(permitted => !permitted.Contains(null));
        var sizes = modules.Select(module => Usable(module.Capacity)).Where(size => size > 0);
        var useful = committed + sizes.Select(size => Math.Ceiling(peak / size)).DefaultIfEmpty().Max();
        var inUse = Arrays.Of(modules.Length, _ => new Sum());
        var space = new Sum[horizon.Intervals];
        foreach (var interval in space.Positions())
        {
            var warehouse = Is(Role.Warehouse, site, interval);
            var most = Math.Min(interval + 1, useful);
            var length = context.SpaceIsFree ? 0 : horizon.DiscountedLength(interval);
            space[interval] = new Sum().Add(warehouse, Usable(sites[site].Capacity));
            foreach (var (kind, module) in modules.Index())
            {
                var count = added[site][interval].GetValueOrDefault(kind, new Sum());
                count = warehouse.IsZero() ? new Sum() : new Sum().Add(inUse[kind]).Add(count);
                var isSettled = count.IsZero() || (count.IsConstant() && warehouse.IsConstant());
                inUse[kind] = isSettled ? count : StillInUse(count, ends[interval], most, (site, interval, kind));
                space[interval].Add(inUse[kind], Usable(module.Capacity));
                model.AddCost(inUse[kind], module.RunningCost * length);
            }

            model.Name(model.AtMost(inUse.Summed().Minus(warehouse, most), 0), $"ModulesEndWithStretch({site},{interval})");
        }

        return space;
    }

    private Sum StillInUse(Sum count, Sum ends, double most, (int Site, int Interval, int Kind) at)
    {
        var inUse = model.Name(model.AddWhole(0, 0, most), $"ModulesInUse({at.Site},{at.Interval},{at.Kind})");
        var givenUp = model.Name(context.AddIf(ends, most), $"ModulesGivenUp({at.Site},{at.Interval},{at.Kind})");
        var balance = count.Minus(Sum.Of([inUse, givenUp]));
        model.Name(model.Exactly(balance, 0), $"ModulesLast({at.Site},{at.Interval},{at.Kind})");
        ModuleCounts.Add(inUse);
        return Sum.Of(inUse);
    }
}
