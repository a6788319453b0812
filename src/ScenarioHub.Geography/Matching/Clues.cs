using System.Text.RegularExpressions;

namespace ScenarioHub.Geography.Matching;

/// <summary>One way to read an address: which words are the town, and which say where that town is.</summary>
/// <param name="Qualifiers">Keys of what may be a state, a county or a country.</param>
/// <param name="IsLoose">The reading leaves words out, or takes a state's name for a town's, so it is never sure.</param>
internal sealed record Reading(string Name, IReadOnlyList<string> Qualifiers, bool IsLoose = false);

/// <summary>An address taken apart.</summary>
/// <param name="Readings">The likeliest first.</param>
/// <param name="Qualifiers">The states and countries that it names, whichever way it is read.</param>
internal sealed partial record Clues(
    IReadOnlyList<Reading> Readings, IReadOnlyList<string> Qualifiers, string Postcode, Country? Country)
{
    private const int LongestAddress = 300;
    private const int MostQualifierWords = 3;

    /// <summary>What systems write where there is no town. Some are also the names of villages.</summary>
    private static readonly HashSet<string> Placeholders =
    [
        "na", "nan", "none", "null", "nil", "unknown", "tbd", "tba", "tbc", "various", "misc", "other", "others", "online",
        "web",
        "test", "total", "blank", "city", "town", "pickup", "customerpickup", "willcall", "collect", "collection", "export",
        "internal", "cash", "counter", "notset", "unassigned", "diverse", "unbekannt", "abholung", "sonstige",
    ];

    public static Clues Of(Address address, Gazetteer gazetteer)
    {
        var country = Countries.Find(address.Country) ?? CountryOf(address.Postcode);
        var region = NameKey.Of(WithoutCountryPrefix(address.Region));
        string[] stated = region == "" ? [] : [region];
        var text = address.Town.Length > LongestAddress ? "" : address.Town;
        var whole = NameKey.Of(text);
        if (Placeholders.Contains(whole))
        {
            return new Clues([], stated, address.Postcode, country);
        }

        if (gazetteer.Knows(whole) && !text.Contains(','))
        {
            return new Clues([new Reading(whole, stated)], stated, address.Postcode, country);
        }

        var (parts, postcode) = Split(text, gazetteer);
        var readings = parts.SelectMany((_, i) => ReadingsOf(parts, i, stated, gazetteer)).ToList();
        if (parts.Count > 1 && !text.Any(char.IsAsciiDigit))
        {
            readings.Insert(gazetteer.Knows(whole) ? 0 : readings.Count, new Reading(whole, stated));
        }

        var qualifiers = parts.Skip(1).Select(part => NameKey.Of(part.Words)).Where(key => IsArea(key, gazetteer))
            .Union(stated).ToList();
        var exactFirst = readings.Where(reading => !Placeholders.Contains(reading.Name)).OrderBy(reading => reading.IsLoose);
        return new Clues(
            [.. exactFirst], qualifiers, address.Postcode == ""
                ? postcode
                : address.Postcode, country ?? CountryOf(postcode));
    }

    /// <summary>Only the British form of a postcode tells its country, and the Crown's islands share that.</summary>
    private static Country? CountryOf(string postcode) => BritishPostcode().IsMatch(postcode) ? Countries.Find("GB") : null;

    private static bool IsArea(string key, Gazetteer gazetteer) =>
        gazetteer.IsState(key, null) || Countries.WithKey(key) is not null;

    /// <summary>"US-TX" gives TX.</summary>
    private static string WithoutCountryPrefix(string region) =>
        region is [_, _, '-', _, ..] and { Length: <= 6 } && Countries.Find(region[..2]) is not null ? region[3..] : region;

    /// <summary>The parts between commas, less the postcode and the street.</summary>
    private static (List<Part> Parts, string Postcode) Split(string text, Gazetteer gazetteer)
    {
        var written = Separator().Split(text).Select(part => part.Trim()).Where(part => part != "").ToList();
        var parts = new List<Part>();
        var postcode = "";
        foreach (var (i, part) in written.Index())
        {
            var code = PostcodeForm().Match(part);
            var words = Digits().Replace(code.Success ? part.Remove(code.Index, code.Length) : part, " ").Trim();
            var leads = i == 0 && written.Count > 1;
            var hasPostcode = code.Success && (!leads || words == "" || gazetteer.Knows(NameKey.Of(words)));
            if (hasPostcode)
            {
                postcode = code.Value;
            }

            var isNumbered = char.IsAsciiDigit(part[0])
                || (part.Any(char.IsAsciiDigit) && !gazetteer.Knows(NameKey.Of(words)));
            var isStreet = leads && !hasPostcode && isNumbered;
            if (!isStreet && NameKey.Of(words) != "")
            {
                parts.Add(new Part(words, hasPostcode));
            }
        }

        return (parts, postcode);
    }

    private static IEnumerable<Reading> ReadingsOf(List<Part> parts, int index, string[] stated, Gazetteer gazetteer)
    {
        string[] later = [.. parts.Skip(index + 1).Select(part => NameKey.Of(part.Words)), .. stated];
        var name = NameKey.Of(parts[index].Words);
        var mayBeArea = index > 0 && IsArea(name, gazetteer);
        if (mayBeArea && name.Length <= 3)
        {
            yield break;
        }

        yield return new Reading(name, later, IsLoose: mayBeArea && !parts[index].HasPostcode);
        if (gazetteer.Knows(name) || mayBeArea)
        {
            yield break;
        }

        // "Austin TX" ends with its state, and "Hamburg-Altona" with a district.
        var words = parts[index].Words.Split([' ', '-'], StringSplitOptions.RemoveEmptyEntries);
        for (var kept = words.Length - 1; kept > 0 && kept >= words.Length - MostQualifierWords; kept--)
        {
            var head = NameKey.Of(string.Join(' ', words[..kept]));
            var tail = NameKey.Of(string.Join(' ', words[kept..]));
            var tailWords = Array.ConvertAll(words[kept..], NameKey.Of);
            if (IsArea(tail, gazetteer) || tail == "cedex")
            {
                yield return new Reading(head, [tail, .. later]);
            }
            else if (tailWords.All(word => IsArea(word, gazetteer)))
            {
                yield return new Reading(head, [.. tailWords, .. later]);
            }
            else if (head.Length > 3)
            {
                yield return new Reading(head, later, IsLoose: true);
            }
        }

        // "Hansestadt Lübeck" begins with a title.
        if (words.Length > 1 && NameKey.Of(words[0]).EndsWith("stadt", StringComparison.Ordinal))
        {
            yield return new Reading(NameKey.Of(string.Join(' ', words[1..])), later);
        }
    }

    [GeneratedRegex(@"[,;/\\()|\n]| - ")]
    private static partial Regex Separator();

    /// <summary>Digits as most countries have them, or the British and Canadian forms. The last one counts.</summary>
    [GeneratedRegex(@"\b([A-Z]{1,2}-)?[0-9]{4,6}(-[0-9]{3,4})?\b|\b[A-Z]{1,2}[0-9][A-Z0-9]? ?[0-9][A-Z]{2}\b|\b[A-Z][0-9][A-Z] ?[0-9][A-Z][0-9]\b",
        RegexOptions.IgnoreCase | RegexOptions.RightToLeft)]
    private static partial Regex PostcodeForm();

    [GeneratedRegex("^(?!IM|JE|GY|GX)[A-Z]{1,2}[0-9][A-Z0-9]? ?[0-9][A-Z]{2}$", RegexOptions.IgnoreCase)]
    private static partial Regex BritishPostcode();

    [GeneratedRegex(@"\S*[0-9]\S*")]
    private static partial Regex Digits();

    private sealed record Part(string Words, bool HasPostcode);
}
