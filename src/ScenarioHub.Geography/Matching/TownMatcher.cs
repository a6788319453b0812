namespace ScenarioHub.Geography.Matching;

/// <summary>Places an address by its town's name: picks the likeliest namesake, and says whether it is sure.</summary>
/// <param name="neighbours">Null in the first pass, which finds the sure rows.</param>
internal sealed class TownMatcher(CandidateFinder finder, CountryShares countries, Neighbours? neighbours)
{
    /// <summary>A town is sure among its namesakes if it is this many times as likely as any that lies elsewhere.</summary>
    private const double SureOdds = 100;

    /// <summary>Namesakes this close are one place, as far as a network is concerned.</summary>
    private const double SamePlaceKm = 40;

    /// <summary>Below this, a town's other names are obscure, and an unlisted village of that name is as likely.</summary>
    private const int WellKnownPopulation = 15_000;

    private const int MostRivals = 4;

    public PlaceMatch Match(Clues clues, List<Candidate> exact)
    {
        var ranked = Rank(clues, exact);
        if (ranked.Count == 0 || ranked[0].IsLoose || finder.Conflicts(clues, ranked[0]) || IsAbroad(ranked[0]))
        {
            var misspelt = Rank(clues, finder.Misspelt(clues).FindAll(candidate => IsPlausibleSlip(clues, candidate)));
            if (misspelt.Count > 0 && (ranked.Count == 0 || misspelt[0].Agreement >= ranked[0].Agreement))
            {
                var rivals = RivalsOf(misspelt[0], [.. misspelt, .. ranked]);
                return PlaceMatch.Guess(misspelt[0].Town, "It is a near spelling.") with { Rivals = rivals };
            }
        }

        if (ranked.Count == 0 || IsFarFetched(clues, ranked[0]))
        {
            return ByPostcodeOfNeighbour(clues) with { Rivals = [.. ranked.Select(candidate => candidate.Town).Take(MostRivals)] };
        }

        var best = ranked[0];
        if (finder.Conflicts(clues, best) && ByPostcodeOfNeighbour(clues) is { Town: { } neighbour } byPostcode
            && clues.Qualifiers.Any(qualifier => CandidateFinder.Lies(neighbour, qualifier)))
        {
            return byPostcode with { Rivals = [best.Town] };
        }

        var doubt = DoubtOf(clues, ranked);
        var match = doubt is null
            ? new PlaceMatch(MatchKind.Town, best.Town.At, best.Town)
            : PlaceMatch.Guess(best.Town, doubt);
        return match with { Rivals = RivalsOf(best, ranked) };
    }

    private static List<Town> RivalsOf(Candidate best, List<Candidate> all) =>
        [.. all.Select(candidate => candidate.Town).Where(town => town != best.Town).Distinct().Take(MostRivals)];

    private PlaceMatch ByPostcodeOfNeighbour(Clues clues)
    {
        if ((clues.Country ?? finder.Home) is { } country
            && neighbours?.WithPostcodeLike(clues.Postcode, country) is { } town)
        {
            return PlaceMatch.Guess(town, "It is not known, so it is put at another town of the file with such a postcode.");
        }

        return PlaceMatch.None(clues.Readings.Count == 0 ? "It names no town." : "No such town is known there.");
    }

    /// <summary>A village on another continent, or a town abroad where the row names a state at home.</summary>
    private bool IsFarFetched(Clues clues, Candidate candidate) => clues.Country is null
        && IsAbroad(candidate)
        && (candidate.IsLoose || candidate.Town.Population < WellKnownPopulation || finder.Conflicts(clues, candidate));

    private double Remoteness(Clues clues, Candidate candidate) =>
        neighbours?.Remoteness(candidate.Town, clues.Postcode) ?? 0;

    private List<Candidate> Rank(Clues clues, List<Candidate> candidates) =>
    [
        .. candidates.OrderByDescending(candidate => candidate.Agreement)
            .ThenByDescending(candidate => Likelihood(clues, candidate) * (neighbours?.Preference(candidate.Town) ?? 1)),
    ];

    private double Likelihood(Clues clues, Candidate candidate)
    {
        var nearPostcode = 1 / (1 + Math.Pow(2 * Remoteness(clues, candidate), 6));
        return candidate.Weight * countries.Prior(candidate.Town.Country) * nearPostcode;
    }

    private bool IsAbroad(Candidate candidate) => candidate.Agreement == 0 && countries.IsStray(candidate.Town.Country);

    /// <summary>Almost any short word is one slip from some village, so something else must speak for the town.</summary>
    private bool IsPlausibleSlip(Clues clues, Candidate candidate)
    {
        if (finder.Conflicts(clues, candidate) || IsAbroad(candidate)
            || (candidate.Agreement == 0 && Remoteness(clues, candidate) > 1))
        {
            return false;
        }

        var isAtHome = clues.Country is not null || finder.Home == candidate.Town.Country;
        var isWellKnown = candidate.Town.Population >= WellKnownPopulation;
        return candidate.Agreement > 0
            || (candidate.Town.Name.Length > 4 && (isWellKnown || (isAtHome && candidate.Naming != Naming.Other)));
    }

    private string? DoubtOf(Clues clues, List<Candidate> ranked)
    {
        var best = ranked[0];
        var town = best.Town;
        var isOwnName = best is { Naming: Naming.Own, Agreement: > 0, Town.Population: >= WellKnownPopulation };
        var isRivalled = ranked.Exists(other => other.Agreement == best.Agreement
            && !(isOwnName && other.Naming == Naming.Other)
            && other.Town.At.KmTo(town.At) > SamePlaceKm
            && Likelihood(clues, other) * SureOdds > Likelihood(clues, best));
        if (finder.Conflicts(clues, best))
        {
            return "The region given has no such town.";
        }

        if (isRivalled)
        {
            return "Several towns have this name.";
        }

        if (best.IsLoose)
        {
            return "Only a part of it names a town.";
        }

        if (best.Naming == Naming.Other && town.Population < WellKnownPopulation)
        {
            return "It is a rare name for this town.";
        }

        if (best.Agreement > 0)
        {
            return null;
        }

        if (clues.Country is null && countries.IsStray(town.Country))
        {
            return "It lies in another country than the other rows.";
        }

        return Remoteness(clues, best) > 1 ? "It lies far from the file's other towns with such a postcode." : null;
    }
}
