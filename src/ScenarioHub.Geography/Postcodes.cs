using System.Text.RegularExpressions;
using ScenarioHub.Tables;

namespace ScenarioHub.Geography;

/// <summary>Where a postcode lies. Names holds the places, or firms, that its rows name.</summary>
internal sealed record PostalArea(
    Country Country, string Code, string StateCode, IReadOnlyList<string> Names, Coordinates At);

/// <summary>Postcodes by country: those that ship with the program, and those of any GeoNames postal files added.</summary>
internal sealed partial class Postcodes
{
    public const int MostRows = 2_500_000;

    /// <summary>The first digits of a US or Indian code name a sorting district.</summary>
    private const int DistrictDigits = 3;

    private static readonly Lazy<Dictionary<Country, Dictionary<string, PostalArea>>> Shipped =
        new(() => Areas(DataFiles.Rows("postcodes"), "postcodes"));

    private readonly Dictionary<Country, Dictionary<string, PostalArea>> added = [];
    private readonly Lazy<Dictionary<(Country, string), PostalArea>> districts;

    private Postcodes() => districts = new(ListDistricts);

    public static Postcodes BuiltIn { get; } = new();

    public IEnumerable<Country> Countries => added.Keys.Union(Shipped.Value.Keys);

    /// <summary>How many codes the added files have for each country.</summary>
    public IEnumerable<(Country Country, int Codes)> Added => added.Select(table => (table.Key, table.Value.Count));

    /// <summary>The built-in codes and those of some files. An added file replaces its country's codes.</summary>
    public static Postcodes With(IEnumerable<(string Name, TextReader Content)> files)
    {
        var postcodes = new Postcodes();
        foreach (var (name, content) in files)
        {
            foreach (var (country, areas) in Areas(RowsOf(content), name))
            {
                postcodes.added[country] = areas;
            }
        }

        return postcodes;
    }

    /// <summary>A code as its country writes it: with lost leading zeros back, and without prefix or extension.</summary>
    public static string Clean(string written, Country country)
    {
        var code = Dressing().Replace(written.Trim().ToUpperInvariant(), "");
        var digits = country.PostcodeFormat.Count(c => c == '#');
        var leading = country.PostcodeFormat.TakeWhile(c => c is '#' or ' ').Count(c => c == '#');
        if (country.PostcodeFormat.Contains('@') || leading == 0)
        {
            return code;
        }

        var parts = code.Replace(" ", "").Split('-');
        var isWhole = parts.Length == 1 && parts[0].Length > leading;
        return isWhole
            ? parts[0].PadLeft(digits, '0').Insert(leading, digits > leading ? "-" : "")
            : string.Join('-', [parts[0].PadLeft(leading, '0'), .. parts[1..]]);
    }

    /// <summary>By the whole code or, as GeoNames gives Britain's, Canada's and others', by its first part.</summary>
    public PostalArea? Find(string written, Country country)
    {
        if (written == "" || TableOf(country) is not { } table)
        {
            return null;
        }

        var code = Clean(written, country);
        var whole = KeyOf(code);
        var separator = code.AsSpan().IndexOfAny(' ', '-');
        var tail = country.Code == "NL" ? 2 : 3;
        var lettered = country.PostcodeFormat.Contains('@') && whole.Length > tail + 1 ? whole[..^tail] : whole;
        return table.GetValueOrDefault(whole) ?? table.GetValueOrDefault(separator > 0 ? code[..separator] : lettered);
    }

    /// <summary>The middle of the codes that begin as this one does, for an unknown code or a three-digit ZIP.</summary>
    public PostalArea? FindDistrict(string written, Country country)
    {
        var code = written.Length == DistrictDigits ? written : KeyOf(Clean(written, country));
        var fits = code.Length >= DistrictDigits && code.All(char.IsAsciiDigit) && code.Trim('0').Trim('9') != "";
        return fits ? districts.Value.GetValueOrDefault((country, code[..DistrictDigits])) : null;
    }

    private static string KeyOf(string code) => code.Replace(" ", "").Replace("-", "").ToUpperInvariant();

    private static IEnumerable<string[]> RowsOf(TextReader content)
    {
        while (content.ReadLine() is { } line)
        {
            yield return line.Split('\t');
        }
    }

    private static Dictionary<Country, Dictionary<string, PostalArea>> Areas(IEnumerable<string[]> rows, string file)
    {
        var points = new List<PostalArea>();
        foreach (var (index, row) in rows.Index().Where(row => row.Item is not [""]))
        {
            if (index >= MostRows)
            {
                throw new BadInputException($"A postal file may have at most {MostRows:N0} rows.", file);
            }

            if (row.Length < 11 || Geography.Countries.Find(row[0]) is not { } country)
            {
                throw new BadInputException([Finding.Error(
                    "This is not a row of a GeoNames postal file, which has 12 columns apart by tabs, "
                    + "and the country's code first.",
                    file, index + 1)]);
            }

            if (Cells.TryNumber(row[9], out var latitude) && Cells.TryNumber(row[10], out var longitude))
            {
                points.Add(new PostalArea(country, KeyOf(row[1]), row[4], [row[2]], new Coordinates(latitude, longitude)));
            }
        }

        points.RemoveAll(point => !point.At.IsValid);
        return points.Count == 0
            ? throw new BadInputException("The file holds no postcode with coordinates.", file)
            : points.GroupBy(point => point.Country).ToDictionary(
                country => country.Key,
                country => country.GroupBy(point => point.Code).ToDictionary(code => code.Key, code => Median([.. code])));
    }

    /// <summary>Some of a code's rows name firms far from it, which a median ignores.</summary>
    private static PostalArea Median(List<PostalArea> rows)
    {
        if (rows.Count == 1)
        {
            return rows[0];
        }

        double Middle(Func<PostalArea, double> degrees) => rows.Select(degrees).Order().ElementAt(rows.Count / 2);
        var at = new Coordinates(Middle(row => row.At.Latitude), Middle(row => row.At.Longitude));
        return rows[0] with { At = at, Names = [.. rows.SelectMany(row => row.Names).Distinct()] };
    }

    private Dictionary<string, PostalArea>? TableOf(Country country) =>
        added.GetValueOrDefault(country) ?? Shipped.Value.GetValueOrDefault(country);

    private Dictionary<(Country, string), PostalArea> ListDistricts() => Countries
        .SelectMany(country => TableOf(country)!.Values)
        .Where(area => area.Code.Length > DistrictDigits)
        .GroupBy(area => (area.Country, area.Code[..DistrictDigits]))
        .ToDictionary(district => district.Key, district => Median([.. district]) with { Names = [] });

    /// <summary>The D- of D-10115, and the .0 that a spreadsheet adds.</summary>
    [GeneratedRegex(@"^[A-Z]{1,3}-(?=[0-9]{4})|[.,]0+$|^'")]
    private static partial Regex Dressing();
}
