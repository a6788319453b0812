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

    /// <summary>By route: the stops that it serves when each store is on the given route.</summary>
    public static StopSet[] Served(RedesignProblem problem, int[] routeOf) => Arrays.Of(problem.Routes.Length, r =>
        problem.Routes[r].Stops.Index().Where(s => routeOf[s.Item.Store] == r).Aggregate(default(StopSet), (set, s) => set | Of(s.Index)));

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
