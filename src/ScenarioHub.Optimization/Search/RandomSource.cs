namespace ScenarioHub.Optimization.Search;

/// <summary>
/// Seeded random numbers by SplitMix64, the same on every machine and several times quicker than a seeded
/// <see cref="Random"/>. Not thread-safe: each worker takes a stream of its own.
/// </summary>
internal sealed class RandomSource(int seed, int stream = 0)
{
    private ulong state = Mix(((ulong)(uint)stream << 32) | (uint)seed);

    /// <summary>From 0 to below the count.</summary>
    public int Next(int count) => (int)(((NextBits() >> 32) * (ulong)count) >> 32);

    /// <summary>From the first to below the second.</summary>
    public int Next(int from, int below) => from + Next(below - from);

    /// <summary>From 0 to below 1.</summary>
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    public bool OneIn(int count) => Next(count) == 0;

    public T Pick<T>(IReadOnlyList<T> items) => items[Next(items.Count)];

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    private ulong NextBits()
    {
        state += 0x9E3779B97F4A7C15;
        return Mix(state);
    }
}
