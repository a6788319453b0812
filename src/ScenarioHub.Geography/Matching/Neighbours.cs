namespace ScenarioHub.Geography.Matching;

/// <summary>
/// What a file's sure rows say about a doubtful one: which states it ships to, and where like postcodes lie.
/// </summary>
internal sealed class Neighbours
{
    private const int MostNeighbours = 5;
    private const int MostSharedDigits = 4;

    /// <summary>
    /// Postcodes that share two digits mostly lie this near to each other, and those that share one, this near.
    /// </summary>
    private const double RegionKm = 100;
    private const double ZoneKm = 300;

    /// <summary>
    /// In some countries a first digit is no zone at all, so it alone never makes a town of this size remote.
    /// </summary>
    private const int CityPopulation = 100_000;

    private readonly Dictionary<Region, int> rowsInRegion;
    private readonly Dictionary<Country, int> rowsInCountry;
    private readonly Dictionary<(Country, string), List<Town>> byPrefix = [];

    public Neighbours(IReadOnlyList<(Town Town, string Postcode)> sure)
    {
        var towns = sure.Select(row => row.Town).Distinct().ToList();
        rowsInRegion = towns.Select(town => town.Region).OfType<Region>().CountBy(region => region).ToDictionary();
        rowsInCountry = towns.CountBy(town => town.Country).ToDictionary();
        foreach (var (town, postcode) in sure.Where(row => row.Postcode != "").OrderBy(row => row.Postcode, StringComparer.Ordinal))
        {
            foreach (var prefix in Prefixes(postcode, town.Country))
            {
                byPrefix.TryAdd((town.Country, prefix), []);
                var known = byPrefix[(town.Country, prefix)];
                if (known.Count <= MostNeighbours && !known.Contains(town))
                {
                    known.Add(town);
                }
            }
        }
    }

    /// <summary>How much more of the file goes to a town's state than its people would suggest.</summary>
    public double Preference(Town town)
    {
        if (town.Region is not { Population: > 0 } region)
        {
            return 1;
        }

        var expected =
            rowsInCountry.GetValueOrDefault(town.Country) * Math.Min(1, region.Population / town.Country.Population);
        return (rowsInRegion.GetValueOrDefault(region) + 1) / (expected + 1);
    }

    /// <summary>
    /// How far a town lies from the others whose postcodes begin most like this one, where 1 is as far as is usual.
    /// It is 0 if there are none.
    /// </summary>
    public double Remoteness(Town town, string postcode)
    {
        foreach (var prefix in Prefixes(postcode, town.Country))
        {
            var others = byPrefix.GetValueOrDefault((town.Country, prefix), []).FindAll(other => other != town);
            if (others.Count > 0)
            {
                var km = others.Min(other => other.At.KmTo(town.At));
                var isCity = town.Population >= CityPopulation;
                return prefix.Length > 1 ? km / RegionKm : Math.Min(km / ZoneKm, isCity ? 1 : double.PositiveInfinity);
            }
        }

        return 0;
    }

    /// <summary>A town of the file whose postcode begins most like this one, with at least two digits alike.</summary>
    public Town? WithPostcodeLike(string postcode, Country country) => Prefixes(postcode, country)
        .Where(prefix => prefix.Length > 1)
        .Select(prefix => byPrefix.GetValueOrDefault((country, prefix))?[0])
        .FirstOrDefault(town => town is not null);

    /// <summary>The longest first.</summary>
    private static IEnumerable<string> Prefixes(string postcode, Country country)
    {
        var code = postcode == "" ? "" : Postcodes.Clean(postcode, country);
        for (var length = Math.Min(code.Length, MostSharedDigits); length > 0; length--)
        {
            yield return code[..length];
        }
    }
}
