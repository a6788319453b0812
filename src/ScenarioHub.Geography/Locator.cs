using ScenarioHub.Geography.Matching;

namespace ScenarioHub.Geography;

/// <summary>
/// Places a file's addresses, offline. They are placed together, because each says something about the others.
/// </summary>
internal static class Locator
{
    public const int MostAddresses = 250_000;

    /// <summary>Given coordinates belong to a town within this distance.</summary>
    private const double InTownKm = 30;

    /// <summary>A file of postcodes alone is of the country that has this share of them.</summary>
    private const double KnownShareOfCodes = 0.85;

    /// <summary>Two in five numbers of five digits are a ZIP code, so one or two prove nothing.</summary>
    private const int FewestTellingCodes = 3;

    /// <summary>One match for each address, in order.</summary>
    public static PlaceMatch[] Locate(
        IReadOnlyList<Address> addresses, PlaceOptions options, CancellationToken stop = default)
    {
        var gazetteer = Gazetteer.World;
        var finder = new CandidateFinder(gazetteer, options.Country);
        var rows = addresses.Select(address => Row.Of(address, finder, gazetteer)).ToList();
        var countries =
            new CountryShares(rows.DistinctBy(row => row.Address.Key).Select(row => Voters(row, finder, options)).ToList());
        finder.Home ??= countries.Main ?? CountryOfPostcodes(rows, options.Postcodes);
        var byPostcode = new PostcodeMatcher(gazetteer, options.Postcodes, finder);
        var byTown = new TownMatcher(finder, countries, null);

        var settled = new PlaceMatch?[rows.Count];
        var sure = new List<(Town, string)>();
        foreach (var (i, row) in rows.Index())
        {
            stop.ThrowIfCancellationRequested();
            settled[i] = Given(row, options, gazetteer) ?? byPostcode.Match(row.Clues, row.Exact);
            var match = settled[i] ?? byTown.Match(row.Clues, row.Exact);
            if (match is { IsSure: true, Town: { } town })
            {
                sure.Add((town, row.Clues.Postcode));
            }
        }

        byTown = new TownMatcher(finder, countries, new Neighbours(sure));
        PlaceMatch Finish(Row row)
        {
            var match = byTown.Match(row.Clues, row.Exact);
            return match.Kind == MatchKind.None ? byPostcode.Guess(row.Clues) ?? WithAdvice(match, row, finder.Home) : match;
        }

        return [.. rows.Select((row, i) => settled[i] ?? Finish(row))];
    }

    /// <summary>The towns that a typed name may mean, the likeliest first, for someone to pick from.</summary>
    /// <param name="near">The country whose towns come first.</param>
    public static List<Town> Search(string text, Country? near, int most)
    {
        var finder = new CandidateFinder(Gazetteer.World, null);
        var clues = Clues.Of(new Address(text.Trim()), Gazetteer.World);
        var found = finder.Exact(clues).Concat(finder.Misspelt(clues))
            .OrderByDescending(candidate => candidate.Agreement)
            .ThenByDescending(candidate => candidate.Weight * (candidate.Town.Country == near ? 1000 : 1));
        return [.. found.Select(candidate => candidate.Town).Distinct().Take(most)];
    }

    private static List<Candidate> Voters(Row row, CandidateFinder finder, PlaceOptions options)
    {
        var confirmed = PostcodeMatcher.Confirmed(options.Postcodes, row.Clues, row.Exact);
        bool Fits(Candidate candidate) =>
            !candidate.IsLoose && candidate.Agreement == row.Exact[0].Agreement && !finder.Conflicts(row.Clues, candidate);
        return confirmed.Count > 0 ? confirmed : row.Exact.FindAll(Fits);
    }

    private static Country? CountryOfPostcodes(List<Row> rows, Postcodes postcodes)
    {
        var codes = rows.Select(row => row.Clues.Postcode).Where(code => code != "").Distinct().ToList();
        if (codes.Count < FewestTellingCodes || rows.Exists(row => row.Exact.Count > 0))
        {
            return null;
        }

        bool Fits(Country country) =>
            codes.Count(code => postcodes.Find(code, country) is not null
                || (
                    code.Length == 3
                        && postcodes.FindDistrict(code, country) is not null)) >= KnownShareOfCodes * codes.Count;
        return postcodes.Countries.FirstOrDefault(Fits);
    }

    private static PlaceMatch? Given(Row row, PlaceOptions options, Gazetteer gazetteer)
    {
        Town? TownAt(Coordinates at, IEnumerable<Town> named) =>
            named.Where(town => town.At.KmTo(at) <= InTownKm).MinBy(town => town.At.KmTo(at))
                ?? gazetteer.TownAt(at, InTownKm);

        if (row.Address.At is { } given)
        {
            return new PlaceMatch(MatchKind.Given, given, TownAt(given, row.Exact.Select(candidate => candidate.Town)));
        }

        if (options.Mends.TryGetValue(row.Address.Key, out var mend))
        {
            var at = new Coordinates(mend.Latitude, mend.Longitude);
            return new PlaceMatch(
                MatchKind.Given, at, TownAt(at, gazetteer.Named(NameKey.Of(mend.Name)).Select(hit => hit.Town)));
        }

        return null;
    }

    private static PlaceMatch WithAdvice(PlaceMatch none, Row row, Country? home)
    {
        if (row.Clues.Readings.Count > 0 || row.Clues.Postcode == "")
        {
            return none;
        }

        var country = row.Clues.Country ?? home;
        return PlaceMatch.None(country is null
            ? "It has only a postcode, and the country is not known."
            : $"It has only a postcode, which is not among those known for {country.Name}.");
    }

    private sealed record Row(Address Address, Clues Clues, List<Candidate> Exact)
    {
        public static Row Of(Address address, CandidateFinder finder, Gazetteer gazetteer)
        {
            var clues = Clues.Of(address, gazetteer);
            return new Row(address, clues, finder.Exact(clues));
        }
    }
}
