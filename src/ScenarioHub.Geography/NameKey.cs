using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using ScenarioHub.Tables.Files.Sheets;

namespace ScenarioHub.Geography;

/// <summary>Compares place names whatever their case, accents, spaces and usual abbreviations.</summary>
internal static partial class NameKey
{
    private static readonly SearchValues<char> Umlauts = SearchValues.Create("äöüÄÖÜøØåÅ");

    private const int LongestName = 200;

    private static readonly Dictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> Abbreviations =
        new Dictionary<string, string>
        {
            ["st"] = "saint",
            ["ste"] = "saint",
            ["sainte"] = "saint",
            ["sankt"] = "saint",
            ["sint"] = "saint",
            ["sta"] = "santa",
            ["sto"] = "santo",
            ["ft"] = "fort",
            ["mt"] = "mount",
            ["hts"] = "heights",
            ["hgts"] = "heights",
            ["bch"] = "beach",
            ["spgs"] = "springs",
            ["jct"] = "junction",
            ["twp"] = "township",
            ["vlg"] = "village",
            ["ctr"] = "center",
            ["cty"] = "city",
        }.GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>"St. Charles" and "SAINT CHARLES" both give saintcharles.</summary>
    public static string Of(string name)
    {
        if (name.Length > LongestName)
        {
            return "";
        }

        var plain = Plain(name);
        var key = new StringBuilder(plain.Length + 4);
        var start = 0;
        for (var end = 0; end <= plain.Length; end++)
        {
            if (end < plain.Length && char.IsLetterOrDigit(plain[end]))
            {
                continue;
            }

            var word = plain.AsSpan(start, end - start);
            var leadsName = start == 0 && end < plain.Length - 1 && plain[end] is ' ' or '.';
            key.Append(InFull(word, leadsName));
            start = end + 1;
        }

        return key.ToString();
    }

    /// <summary>The key of a name as it is typed without umlauts, such as Luebeck. Null if it has none.</summary>
    public static string? SpelledOut(string name) =>
        name.AsSpan().ContainsAny(Umlauts) ? Of(WithoutUmlauts(name)) : null;

    public static string WithoutUmlauts(string name) =>
        name.ToLowerInvariant().Replace("ä", "ae").Replace("ö", "oe").Replace("ü", "ue").Replace("ø", "oe")
            .Replace("å", "aa");

    /// <summary>The key of "Frankfurt" for "Frankfurt (Oder)" or "Frankfurt am Main". Null if it has no such part.</summary>
    public static string? Shortened(string name)
    {
        var suffix = Suffix().Match(name);
        return suffix.Success && suffix.Index >= 3 ? Of(name[..suffix.Index]) : null;
    }

    private static ReadOnlySpan<char> InFull(ReadOnlySpan<char> word, bool leadsName) => word switch
    {
        "n" when leadsName => "north",
        "s" when leadsName => "south",
        "e" when leadsName => "east",
        "w" when leadsName => "west",
        _ => Abbreviations.TryGetValue(word, out var full) ? full : word,
    };

    private static string Plain(string name)
    {
        if (Ascii.IsValid(name))
        {
            return name.ToLowerInvariant();
        }

        var plain = new StringBuilder(name.Length);
        foreach (var letter in Accents.Remove(Accents.Remove(name)).ToLowerInvariant())
        {
            plain.Append(letter switch
            {
                'ß' => "ss",
                'æ' => "ae",
                'œ' => "oe",
                'ø' => "o",
                'ł' => "l",
                'đ' or 'ð' => "d",
                'ı' => "i",
                'þ' => "th",
                >= '\u0300' and <= '\u036f' => "",
                _ => letter.ToString(),
            });
        }

        return plain.ToString();
    }

    [GeneratedRegex(@" ?[(/,]| (am|an|im|in|ob|bei|vor|auf|unter|upon|on|under|aan|nad|pod|sul|sulla) |-(sur|sous|en|les|lès|upon|on|under)-")]
    private static partial Regex Suffix();
}
