namespace ScenarioHub.Geography.Matching;

/// <summary>A town that an address may mean.</summary>
/// <param name="Agreement">How many of the address's state, county and country it lies in.</param>
/// <param name="Slips">Between its name and the one written.</param>
internal sealed record Candidate(Town Town, Naming Naming, int Agreement, int Slips, Reading Reading)
{
    /// <summary>The gazetteer's smallest towns, which stand in for those of unknown size.</summary>
    private const int LeastPopulation = 500;

    private const double ChanceOfSlip = 0.01;

    public bool IsLoose => Reading.IsLoose;

    /// <summary>In proportion to the chance that an order to this town is written so: orders follow people.</summary>
    public double Weight
    {
        get
        {
            var use = Naming switch { Naming.Own => 1, Naming.Shortened => 0.5, _ => 0.1 };
            return Math.Max(Town.Population, LeastPopulation) * use * Math.Pow(ChanceOfSlip, Slips);
        }
    }
}

/// <summary>Lists the towns that fit one address, before the file's other rows have their say.</summary>
internal sealed class CandidateFinder(Gazetteer gazetteer, Country? usualCountry)
{
    /// <summary>They have country codes of their own, but addresses write them as states.</summary>
    private static readonly string[] UsTerritories = ["PR", "GU", "VI", "AS", "MP"];

    /// <summary>Somewhere each is a province too.</summary>
    private static readonly string[] SalesRegions =
        [
            "north",
            "south",
            "east",
            "west",
            "central",
            "centre",
            "northern",
            "southern",
            "eastern",
            "western",
            "northeast",
            "northwest",
            "southeast",
            "southwest",
        ];

    private readonly Dictionary<string, List<(NamedTown Named, int Slips)>> spellings = [];

    /// <summary>The country of the rows that do not show their own, once that is known.</summary>
    public Country? Home
    {
        get => usualCountry ?? field;
        set;
    }

    public static bool Lies(Town town, string qualifier) =>
        town.Region?.Keys.Contains(qualifier) == true || Countries.WithKey(qualifier) == town.Country;

    /// <summary>Those of the reading that the qualifiers support best; of equal readings, the likeliest.</summary>
    public List<Candidate> Exact(Clues clues) =>
        Best(clues, clues.Readings, name => gazetteer.Named(name).Select(named => (named, 0)));

    public List<Candidate> Misspelt(Clues clues) =>
        Best(clues, clues.Readings.Where(reading => !reading.IsLoose), SpelledLike);

    public bool Conflicts(Clues clues, Candidate candidate) => Conflicts(clues, candidate.Reading.Qualifiers, candidate.Town);

    /// <summary>
    /// Whether the address names a state or country that this town is not in. An unknown region says nothing.
    /// </summary>
    public bool Conflicts(Clues clues, IEnumerable<string> qualifiers, Town town)
    {
        var isCountryKnown = clues.Country is not null || town.Country == Home;
        bool IsElsewhere(string qualifier)
        {
            var isCountry = Countries.WithKey(qualifier) is not null && (qualifier.Length > 3 || !isCountryKnown);
            var isForeignState = !isCountryKnown && gazetteer.IsState(qualifier, null) && !SalesRegions.Contains(qualifier);
            return isCountry || isForeignState || gazetteer.IsState(qualifier, town.Country);
        }

        return qualifiers.Any(qualifier =>
            !Agrees(town, qualifier) && IsElsewhere(qualifier)
                && !gazetteer.Named(qualifier).Any(named => named.Town == town));
    }

    private List<(NamedTown Named, int Slips)> SpelledLike(string name)
    {
        if (!spellings.TryGetValue(name, out var found))
        {
            found = [.. gazetteer.SpelledLike(name)];
            spellings[name] = found;
        }

        return found;
    }

    private List<Candidate> Best(
        Clues clues, IEnumerable<Reading> readings, Func<string, IEnumerable<(NamedTown Named, int Slips)>> find)
    {
        List<Candidate> best = [];
        foreach (var reading in readings)
        {
            var found = find(reading.Name)
                .Select(hit => new Candidate(
                    hit.Named.Town,
                    hit.Named.Naming,
                    reading.Qualifiers.Count(qualifier => Agrees(hit.Named.Town, qualifier)),
                    hit.Slips,
                    reading))
                .Where(candidate => IsInCountry(candidate, clues))
                .ToList();
            if (found.Count > 0 && (best.Count == 0 || found.Max(c => c.Agreement) > best[0].Agreement))
            {
                best =
                [
                    .. found.OrderByDescending(candidate => candidate.Agreement)
                    .ThenByDescending(candidate => candidate.Weight),
                ];
            }
        }

        return best;
    }

    /// <summary>Washington is a county in thirty states, so a county counts only where no state has that name.</summary>
    private bool Agrees(Town town, string qualifier) =>
        Lies(town, qualifier)
            || (town.County?.Keys.Contains(qualifier) == true && !gazetteer.IsState(qualifier, town.Country));

    private bool IsInCountry(Candidate candidate, Clues clues)
    {
        var country = candidate.Town.Country;
        if (clues.Country is { } stated)
        {
            return country == stated
                || (stated.Code == "US" && candidate.Agreement > 0 && UsTerritories.Contains(country.Code));
        }

        var isNamed = clues.Qualifiers.Any(
            qualifier => Countries.WithKey(qualifier) == country && !gazetteer.IsState(qualifier, usualCountry));
        return usualCountry is null || country == usualCountry || isNamed;
    }
}
