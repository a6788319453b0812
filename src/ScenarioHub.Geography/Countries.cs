using ScenarioHub.Tables;

namespace ScenarioHub.Geography;

/// <summary>The world's countries, by code or by name in a dozen languages.</summary>
internal static class Countries
{
    private static readonly Dictionary<string, Country> ByKey = [];

    static Countries()
    {
        var all = new List<Country>();
        foreach (var row in DataFiles.Rows("countries"))
        {
            var country = new Country(row[0], row[1], row[2], Math.Max(double.Parse(row[3]), 10_000), row[4]);
            all.Add(country);
            ByKey[country.Code.ToLowerInvariant()] = country;
            foreach (var name in DataFiles.Names(row[5]).Prepend(country.Name))
            {
                ByKey.TryAdd(NameKey.Of(name), country);
            }
        }

        All = [.. all.OrderBy(country => country.Name, StringComparer.Ordinal)];
        WorldPopulation = all.Sum(country => country.Population);
    }

    public static IReadOnlyList<Country> All { get; }

    public static double WorldPopulation { get; }

    public static Country? Find(string text) => WithKey(text.Length == 2 ? text.ToLowerInvariant() : NameKey.Of(text));

    public static Country? WithKey(string key) => ByKey.GetValueOrDefault(key);

    /// <summary>For an option. Null for a blank one.</summary>
    public static Country? Parse(string? text) => string.IsNullOrWhiteSpace(text)
        ? null
        : Find(text.Trim())
            ?? throw new BadInputException($"{Cells.Quote(text)} is not a country. Give its code, such as US or DE.");
}
