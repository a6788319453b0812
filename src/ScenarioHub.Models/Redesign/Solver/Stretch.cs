namespace ScenarioHub.Models.Redesign.Solver;

/// <summary>The intervals in which a site is a warehouse: from the first to before the end. The default is never.</summary>
internal readonly record struct Stretch(int First, int End)
{
    public bool IsEmpty => End <= First;

    /// <summary>From the first interval that meets a condition to the last.</summary>
    public static Stretch Around(int intervals, Func<int, bool> isIn)
    {
        var inside = Enumerable.Range(0, intervals).Where(isIn).ToList();
        return inside.Count == 0 ? default : new Stretch(inside[0], inside[^1] + 1);
    }

    public static Stretch Of(Role[] roles) => Around(roles.Length, interval => roles[interval] == Role.Warehouse);

    public bool Has(int interval) => interval >= First && interval < End;

    /// <summary>Whether the scope, and the rule that a warehouse of today cannot start again, allow it.</summary>
    public bool IsPermitted(Scope scope, int site)
    {
        for (var interval = 0; interval < scope.Horizon.Intervals; interval++)
        {
            var roles = scope.Roles[site][interval];
            if (Has(interval) ? !roles.Contains(Role.Warehouse) : !roles.AsSpan().ContainsAnyExcept(Role.Warehouse))
            {
                return false;
            }
        }

        return IsEmpty || First == 0 || scope.Problem.Sites[site].CurrentRole != Role.Warehouse;
    }

    /// <summary>The discounted cost of opening, closing and moving out the opening stock.</summary>
    public double CostOfChanges(Site site, Horizon horizon)
    {
        var isWarehouseToday = site.CurrentRole == Role.Warehouse;
        var relocation = Has(0) ? 0 : site.OpeningStock * site.RelocationCost;
        if (IsEmpty)
        {
            return relocation + (isWarehouseToday ? site.ClosingCost : 0);
        }

        var opening = isWarehouseToday ? 0 : site.OpeningCost * horizon.Discount(horizon.FirstOf(First));
        var closing = End < horizon.Intervals ? site.ClosingCost * horizon.Discount(horizon.FirstOf(End)) : 0;
        return relocation + opening + closing;
    }
}
