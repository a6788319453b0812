using System.Text.RegularExpressions;
using ScenarioHub.Geography;

namespace ScenarioHub.Models.Orders;

/// <summary>A warehouse that the orders name, or the list of today's warehouses, or both.</summary>
/// <param name="Address">What it was placed by, and what a mend is kept under.</param>
/// <param name="Row">The first order line that it sent; for one that sent none, its row of the list.</param>
internal sealed record Origin(string Name, Address Address, PlaceMatch Match, Tally Sent, int Row)
{
    public Coordinates? At => Match.At;

    public bool IsListed { get; init; }

    public double? YearlyCost { get; init; }
}

/// <param name="OfWritten">For each origin as the order file writes it, its position in All.</param>
internal sealed record OriginList(IReadOnlyList<Origin> All, int[] OfWritten)
{
    /// <summary>More than this are the sellers of a marketplace, and no network that one company runs.</summary>
    public const int MostInNetwork = 100;

    public int Senders { get; } = All.Count(origin => origin.Sent.Lines > 0);

    public bool AreTooMany => Senders > MostInNetwork;

    /// <summary>The position of a line's origin; null if it has none, or that is not placed.</summary>
    public int? PlacedOriginOf(OrderLine line) =>
        line.Origin != OrderLine.None && All[OfWritten[line.Origin]].At is not null ? OfWritten[line.Origin] : null;
}

/// <summary>
/// Places origins: by the list of warehouses, else by the order file's own columns, else by a town in their name.
/// </summary>
internal sealed partial class OriginLocator
{
    /// <summary>A warehouse is not named after a village that happens to share a word with it.</summary>
    private const int SmallestNamesake = 5_000;

    private readonly List<Entry> entries = [];
    private readonly int[] ofWritten;
    private readonly PlaceOptions options;

    public OriginLocator(OrderFile file, IReadOnlyList<ListedWarehouse> warehouses, PlaceOptions options)
    {
        this.options = options;
        entries.AddRange(warehouses.Select(listed => new Entry(listed.Name, listed.Address, listed)));
        var listedKeys = warehouses.Select(listed => KeysOf(listed.Name, listed.Address.Town)).ToList();
        ofWritten = new int[file.Origins.Count];
        foreach (var (i, written) in file.Origins.Index())
        {
            var name = written.Name == "" ? written.Address.ToString() : written.Name;
            var listed = InList(KeysOf(name, written.Address.Town), listedKeys);
            ofWritten[i] = listed ?? entries.Count;
            if (listed is null)
            {
                entries.Add(new Entry(name, written.Address, null));
            }
            else if (entries[listed.Value].Address.IsBlank)
            {
                entries[listed.Value] = entries[listed.Value] with { Address = written.Address };
            }
        }
    }

    /// <summary>To be placed together with the orders' addresses, which tell their country.</summary>
    public IEnumerable<Address> Addresses =>
        entries.Select(entry => entry.Address.IsBlank ? entry.Address with { Town = TownInName(entry.Name) } : entry.Address);

    public OriginList Place(PlaceMatch[] matches, UsedLine[] lines, IReadOnlyList<DemandPlace> places)
    {
        var sent = lines.Where(used => used.Line.Origin != OrderLine.None).ToLookup(used => ofWritten[used.Line.Origin]);
        Origin ToOrigin(Entry entry, int i)
        {
            var address = entry.Address.IsBlank ? new Address(entry.Name) : entry.Address;
            var served = sent[i].AggregateBy(used => used.Place, 0.0, (sum, used) => sum + used.Line.Amount)
                .Select(place => (places[place.Key].At, place.Value)).ToList();
            var match = !entry.Address.IsBlank ? matches[i] : ByName(address, matches[i], served);
            var tally = new Tally(sent[i].Count(), served.Sum(place => place.Value));
            var row = tally.Lines > 0 ? sent[i].First().Line.Row : entry.Listed?.Row ?? 0;
            return new Origin(entry.Name, address, match, tally, row) { IsListed = entry.Listed is not null, YearlyCost = entry.Listed?.YearlyCost };
        }

        return new OriginList([.. entries.Select(ToOrigin)], ofWritten);
    }

    /// <summary>The name as it is, then without words such as DC, then the town.</summary>
    private static string[] KeysOf(string name, string town) =>
        [NameKey.Of(name), NameKey.Of(WarehouseWords().Replace(name, " ")), NameKey.Of(town)];

    /// <summary>The only listed warehouse that has one of these keys. Two in one town are told apart by name alone.</summary>
    private static int? InList(string[] keys, List<string[]> listed)
    {
        foreach (var (ours, theirs) in new[] { (0, 0), (1, 1), (1, 2), (2, 2) })
        {
            var same = listed.Index().Where(other => keys[ours] != "" && other.Item[theirs] == keys[ours]).ToList();
            if (same.Count == 1)
            {
                return same[0].Index;
            }
        }

        return null;
    }

    /// <summary>"DC 02 - Reno" gives Reno. A name such as "Central" or "Main" gives nothing.</summary>
    private static string TownInName(string name)
    {
        var words = Numbers().Replace(WarehouseWords().Replace(name.Replace('_', ' '), " "), " ")
            .Trim(' ', '-', ',', '(', ')', '/');
        return words.Length < 4 || CommonName().IsMatch(words) ? "" : words;
    }

    /// <summary>Of the towns that have its name, the likeliest is large and near what it serves.</summary>
    private PlaceMatch ByName(Address name, PlaceMatch found, List<(Coordinates At, double Amount)> served)
    {
        if (options.Mends.ContainsKey(name.Key))
        {
            return Locator.Locate([name], options)[0];
        }

        var key = NameKey.Of(TownInName(name.Town));
        bool IsNamesake(Town town) => town.Population >= SmallestNamesake
            && (
                key.Contains(NameKey.Of(town.Name), StringComparison.Ordinal)
                    || Gazetteer.World.Named(key).Any(hit => hit.Town == town));
        var towns = found.Rivals.Prepend(found.Town).OfType<Town>().Where(IsNamesake).ToList();
        if (towns.Count == 0)
        {
            return PlaceMatch.None("Neither the orders nor a list of warehouses says where it is.");
        }

        if (found.IsSure && towns[0] == found.Town)
        {
            return found;
        }

        var centre = served.Count > 0 ? Coordinates.CentreOf(served) : towns[0].At;
        var ranked = towns.OrderByDescending(town => town.Population / Math.Pow(500 + town.At.KmTo(centre), 2)).ToList();
        return PlaceMatch.Guess(ranked[0], "It was placed by its name alone.") with { Rivals = ranked[1..] };
    }

    [GeneratedRegex(
        @"\b([rcn]?dc|fc|whs?e?|warehouse|depot|hub|plant|site|distribution|fulfil+ment|logistics|cent(er|re)|(zentral)?lager|werk|entrep[oô]t|d[eé]p[oô]t|almac[eé]n|magazijn)(?=\b|[0-9])",
        RegexOptions.IgnoreCase)]
    private static partial Regex WarehouseWords();

    [GeneratedRegex("[0-9#]+")]
    private static partial Regex Numbers();

    [GeneratedRegex(
        "^((north|south|mid|east|west|nord|sud|süd|ost)(ern)? "
        + "?)*$|^(main|central|home|primary|default|factory|store|direct|express|union|"
        + "alpha|beta|delta|atlantic|pacific|mountain|midlands?|(east|west) coast|standard|national|regional|amazon|mitte)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex CommonName();

    private sealed record Entry(string Name, Address Address, ListedWarehouse? Listed);
}
