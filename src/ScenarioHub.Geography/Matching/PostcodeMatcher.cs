namespace ScenarioHub.Geography.Matching;

/// <summary>Places an address by its postcode, and checks that against its town and state.</summary>
internal sealed class PostcodeMatcher(Gazetteer gazetteer, Postcodes postcodes, CandidateFinder finder)
{
    /// <summary>A postcode this near a town confirms it.</summary>
    private const double ConfirmingKm = 50;

    /// <summary>Further from its town than this, a postcode's point is often that of a mail centre.</summary>
    private const double InTownKm = 20;

    /// <summary>Where a town this large and its postcode disagree, the postcode is the likelier slip.</summary>
    private const int LargeTown = 50_000;

    private readonly Dictionary<PostalArea, Town> towns = new(ReferenceEqualityComparer.Instance);

    /// <summary>The candidates that the postcode confirms, the likeliest first.</summary>
    public static List<Candidate> Confirmed(
        Postcodes postcodes, Clues clues, List<Candidate> candidates) => clues.Postcode == ""
        ? []
        : candidates.FindAll(candidate =>
            postcodes.Find(clues.Postcode, candidate.Town.Country)?.At.KmTo(candidate.Town.At) <= ConfirmingKm);

    /// <summary>Null if the postcode says nothing, so that the town must decide.</summary>
    public PlaceMatch? Match(Clues clues, List<Candidate> exact)
    {
        if (Confirmed(postcodes, clues, exact) is [var confirmed, ..] && !confirmed.IsLoose)
        {
            return InTown(confirmed.Town, postcodes.Find(clues.Postcode, confirmed.Town.Country)!);
        }

        if (AreaOf(clues, exact, postcodes.Find) is not { } area)
        {
            return null;
        }

        var own = TownOf(area);
        var isInState = clues.Qualifiers.Any(qualifier => CandidateFinder.Lies(own, qualifier));
        var named = exact.Find(candidate => !candidate.IsLoose && candidate.Town.Country == area.Country);
        var isOwnName = area.Names.Any(name => clues.Readings.Any(reading => reading.Name == NameKey.Of(name)));
        var misspelt = isOwnName ? [] : finder.Misspelt(clues);
        if (Confirmed(postcodes, clues, misspelt) is [var meant, ..] && !(named?.Town.Population > meant.Town.Population))
        {
            return InTown(meant.Town, area);
        }

        if (named is not null && !isOwnName && (named.Agreement > 0 || !isInState))
        {
            const string Doubt = "The town and the postcode lie far apart.";
            return named.Agreement > 0 || named.Town.Population >= LargeTown
                ? PlaceMatch.Guess(named.Town, Doubt) with { Rivals = [own] }
                : PlaceMatch.Guess(own, Doubt) with { Rivals = [named.Town] };
        }

        if (!isOwnName && !isInState && finder.Conflicts(clues, clues.Qualifiers, own))
        {
            return misspelt is [{ Agreement: > 0 }, ..]
                ? null
                : PlaceMatch.Guess(own, "The postcode lies in another region.");
        }

        return new PlaceMatch(MatchKind.Postcode, area.At, own);
    }

    /// <summary>The last resort: a guess from a postcode's first digits.</summary>
    public PlaceMatch? Guess(Clues clues) =>
        AreaOf(clues, [], postcodes.FindDistrict) is { } district
            && !finder.Conflicts(clues, clues.Qualifiers, TownOf(district))
            ? PlaceMatch.Guess(TownOf(district), "Only the first digits of the postcode are known.")
            : null;

    private static PlaceMatch InTown(Town town, PostalArea area) =>
        new(MatchKind.Postcode, area.At.KmTo(town.At) <= InTownKm ? area.At : town.At, town);

    /// <summary>Many countries have five digits, so a code counts only in a country that something else points to.</summary>
    private PostalArea? AreaOf(Clues clues, List<Candidate> exact, Func<string, Country, PostalArea?> find)
    {
        if (clues.Postcode == "")
        {
            return null;
        }

        var shown = clues.Country ?? exact.Find(candidate => candidate.Agreement > 0)?.Town.Country;
        if (shown is not null)
        {
            return find(clues.Postcode, shown);
        }

        var areas = postcodes.Countries.Select(country => find(clues.Postcode, country)).OfType<PostalArea>().ToList();
        return areas.Find(area => clues.Qualifiers.Any(qualifier => CandidateFinder.Lies(TownOf(area), qualifier)))
            ?? areas.Find(area => area.Country == finder.Home);
    }

    /// <summary>The town that the code's rows name; else the one that its point lies in; else one made of the code.</summary>
    private Town TownOf(PostalArea area)
    {
        if (towns.TryGetValue(area, out var known))
        {
            return known;
        }

        var named = area.Names.SelectMany(name => gazetteer.Named(NameKey.Of(name)))
            .Select(hit => hit.Town)
            .Where(town => town.Country == area.Country && town.At.KmTo(area.At) <= ConfirmingKm)
            .MaxBy(town => town.Population / (1 + town.At.KmTo(area.At)));
        var name = area.Names is [var first, ..] ? first : area.Code;
        towns[area] = named
            ?? gazetteer.TownAt(area.At, ConfirmingKm)
            ?? new Town(name, area.Country, gazetteer.StateOf(area.Country, area.StateCode), area.At);
        return towns[area];
    }
}
