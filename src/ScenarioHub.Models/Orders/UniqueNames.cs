using ScenarioHub.Tables;

namespace ScenarioHub.Models.Orders;

/// <summary>Gives sites and customers names that differ, as a scenario needs.</summary>
internal sealed class UniqueNames(IEnumerable<string> taken)
{
    private readonly HashSet<string> taken = new(taken, Names.Comparer);

    /// <summary>The first of the wishes that is free; failing that, the first with a number.</summary>
    public string Take(params string?[] wishes)
    {
        var numbered = Enumerable.Range(2, int.MaxValue - 2).Select(n => $"{wishes[0]} ({n})");
        return wishes.OfType<string>().Concat(numbered).First(taken.Add);
    }
}
