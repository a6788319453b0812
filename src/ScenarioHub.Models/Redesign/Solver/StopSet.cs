namespace ScenarioHub.Models.Redesign.Solver;

/// <summary>Some of one route's stops, by their positions on it.</summary>
internal readonly record struct StopSet(UInt128 Bits)
{
    public bool IsEmpty => Bits == 0;

    public int Count => (int)UInt128.PopCount(Bits);

    /// <summary>The stop nearest to the site.</summary>
    public int First => (int)UInt128.TrailingZeroCount(Bits);

    public static StopSet operator |(StopSet a, StopSet b) => new(a.Bits | b.Bits);

    public static StopSet Of(int stop) => new(UInt128.One << stop);

    /// <summary>For each route in use: the stops that it serves when each store is on the given route.</summary>
    public static Dictionary<int, StopSet> Served(RedesignProblem problem, int[] routeOf)
    {
        var served = new Dictionary<int, StopSet>();
        foreach (var (store, route) in routeOf.Index().Where(store => store.Item != Design.NoRoute))
        {
            var stop = Array.FindIndex(problem.Routes[route].Stops, stop => stop.Store == store);
            served[route] = stop < 0 ? served.GetValueOrDefault(route) : served.GetValueOrDefault(route) | Of(stop);
        }

        return served;
    }

    public bool Has(int stop) => (Bits & Of(stop).Bits) != 0;

    public StopSet Toggle(int stop) => new(Bits ^ Of(stop).Bits);

    public IEnumerable<int> Stops()
    {
        for (var rest = this; !rest.IsEmpty; rest = rest.Toggle(rest.First))
        {
            yield return rest.First;
        }
    }

    /// <summary>Every subset, the empty one last.</summary>
    public IEnumerable<StopSet> Subsets()
    {
        for (var bits = Bits; bits != 0; bits = (bits - 1) & Bits)
        {
            yield return new StopSet(bits);
        }

        yield return default;
    }
}
