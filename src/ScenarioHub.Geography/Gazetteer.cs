namespace ScenarioHub.Geography;

/// <summary>How a name belongs to a town.</summary>
internal enum Naming { Own, Shortened, Other }

internal readonly record struct NamedTown(Town Town, Naming Naming);

/// <summary>The world's towns of 500 people and more, by name and by position. It is read when first used.</summary>
internal sealed class Gazetteer
{
    private const int CellsPerDegree = 2;
    private const double KmPerDegree = 111.2;

    private static readonly Lazy<Gazetteer> Loaded = new(() => new Gazetteer());

    private readonly List<Town> towns = [];

    /// <summary>
    /// The entries of one name form a chain, from the last to the first, which spares a list for each name.
    /// </summary>
    private readonly Dictionary<string, int> lastEntry = [];
    private readonly List<(NamedTown Named, int Previous)> entries = [];
    private readonly Dictionary<string, Region> regions = [];
    private readonly HashSet<(Country? Country, string Key)> stateKeys = [];
    private readonly Lazy<ILookup<(int, int), Town>> cells;
    private readonly Lazy<SpellingIndex> spellings;

    private Gazetteer()
    {
        ReadRegions();
        ReadTowns();
        cells = new(() => towns.ToLookup(town => (CellOf(town.At.Latitude), CellOf(town.At.Longitude))));
        spellings = new(() => new SpellingIndex(lastEntry.Keys));
    }

    public static Gazetteer World => Loaded.Value;

    public bool Knows(string key) => lastEntry.ContainsKey(key);

    public IEnumerable<NamedTown> Named(string key)
    {
        for (var at = lastEntry.GetValueOrDefault(key, -1); at >= 0; at = entries[at].Previous)
        {
            yield return entries[at].Named;
        }
    }

    /// <summary>The towns whose name is a slip of the keyboard away, each with the number of slips.</summary>
    public IEnumerable<(NamedTown Named, int Slips)> SpelledLike(string key) =>
        spellings.Value.Near(key).SelectMany(near => Named(near.Key).Select(named => (named, near.Slips)));

    /// <summary>Whether a key names a state or province of the country; with no country, of any.</summary>
    public bool IsState(string key, Country? country) => stateKeys.Contains((country, key));

    public Region? StateOf(Country country, string code) => regions.GetValueOrDefault($"{country.Code}.{code}");

    public IEnumerable<Town> Within(double km, Coordinates at)
    {
        var north = km / KmPerDegree;
        var east = Math.Min(179, north / Math.Max(0.01, Math.Cos(double.DegreesToRadians(at.Latitude))));
        for (var row = CellOf(at.Latitude - north); row <= CellOf(at.Latitude + north); row++)
        {
            for (var column = CellOf(at.Longitude - east); column <= CellOf(at.Longitude + east); column++)
            {
                foreach (var town in cells.Value[(row, Wrapped(column))].Where(town => town.At.KmTo(at) <= km))
                {
                    yield return town;
                }
            }
        }
    }

    /// <summary>The town that a point most likely belongs to. A town's reach grows with the root of its population.</summary>
    public Town? TownAt(Coordinates at, double withinKm) => Within(withinKm, at)
        .Where(town => !town.IsDistrict)
        .MinBy(town => town.At.KmTo(at) / (1 + (Math.Sqrt(town.Population) / 300)));

    private static int CellOf(double degrees) => (int)Math.Floor(degrees * CellsPerDegree);

    private static int Wrapped(int column)
    {
        const int Half = 180 * CellsPerDegree;
        return ((column + (3 * Half)) % (2 * Half)) - Half;
    }

    private void ReadRegions()
    {
        foreach (var row in DataFiles.Rows("regions"))
        {
            var path = row[0].Split('.');
            string[] names = [row[1], row[2], .. DataFiles.Names(row[3])];
            var codes = path[^1].All(char.IsAsciiLetter) ? [path[^1]] : Array.Empty<string>();
            var keys = names.Concat(codes).Select(NameKey.Of).Concat(names.Select(NameKey.SpelledOut).OfType<string>());
            var region = new Region(row[1], row[2], [.. keys.Where(key => key != "").Distinct()]);
            regions[row[0]] = region;
            foreach (var key in path.Length == 2 ? region.Keys : [])
            {
                stateKeys.Add((Countries.Find(path[0]), key));
                stateKeys.Add((null, key));
            }
        }
    }

    private void ReadTowns()
    {
        foreach (var row in DataFiles.Rows("towns"))
        {
            if (Countries.Find(row[1]) is not { } country)
            {
                continue;
            }

            var at = new Coordinates(double.Parse(row[4]), double.Parse(row[5]));
            var town = new Town(row[0], country, StateOf(country, row[2]), at)
            {
                County = regions.GetValueOrDefault($"{row[1]}.{row[2]}.{row[3]}"),
                Population = int.Parse(row[6]),
                IsDistrict = row[7] != "",
            };
            towns.Add(town);
            town.Region?.Population += town.Population;
            Index(town, NameKey.Of(town.Name), Naming.Own);
            Index(town, NameKey.SpelledOut(town.Name), Naming.Own);
            if (NameKey.Shortened(town.Name) is { } shortened)
            {
                Index(town, shortened, Naming.Shortened);
                Index(town, NameKey.Shortened(NameKey.WithoutUmlauts(town.Name)), Naming.Shortened);
            }

            foreach (var other in DataFiles.Names(row[8]))
            {
                Index(town, NameKey.Of(other), Naming.Other);
                Index(town, NameKey.SpelledOut(other), Naming.Other);
            }
        }
    }

    private void Index(Town town, string? key, Naming naming)
    {
        if (key is null || !key.Any(char.IsLetter))
        {
            return;
        }

        var previous = lastEntry.GetValueOrDefault(key, -1);
        if (previous < 0 || entries[previous].Named.Town != town)
        {
            lastEntry[key] = entries.Count;
            entries.Add((new NamedTown(town, naming), previous));
        }
    }
}
