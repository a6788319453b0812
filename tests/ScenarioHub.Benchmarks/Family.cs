using ScenarioHub.Tables;

namespace ScenarioHub.Benchmarks;

/// <summary>One synthetic scenario of a family. Shape says in a few words what its seed has drawn.</summary>
internal sealed record FamilyCase(string Shape, TableSet Tables);

/// <summary>A model's seeded scenarios, which vary in shape as well as size. Every class that implements this is listed.</summary>
internal interface IFamily
{
    /// <summary>Its name on the command line.</summary>
    string Name { get; }

    /// <summary>The same seed always gives the same scenario.</summary>
    FamilyCase Create(int seed);
}

internal static class Families
{
    public static Dictionary<string, IFamily> All { get; } = typeof(IFamily).Assembly.GetTypes()
        .Where(type => type.IsClass && type.IsAssignableTo(typeof(IFamily)))
        .Select(type => (IFamily)Activator.CreateInstance(type)!)
        .OrderBy(family => family.Name)
        .ToDictionary(family => family.Name);
}
