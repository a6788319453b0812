using ScenarioHub.Geography;
using ScenarioHub.Models.Orders.Freight;
using ScenarioHub.Models.Orders.Reading;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Orders;

/// <summary>Lines and amounts, by what became of them.</summary>
internal sealed record Tally(int Lines, double Amount);

/// <summary>Read = used + the three that are left out.</summary>
internal sealed record LineCounts(Tally Used, Tally Cancelled, Tally Returns, Tally Unplaced)
{
    public int Read => Used.Lines + Cancelled.Lines + Returns.Lines + Unplaced.Lines;
}

/// <summary>An address that is not placed, or not surely, with the demand that hangs on it.</summary>
/// <param name="Origin">The warehouse's name, if it is one's address.</param>
/// <param name="Row">The first row that has it.</param>
internal sealed record DoubtfulPlace(Address Address, PlaceMatch Match, Tally AtStake, int Row, string? Origin = null)
{
    public string Written =>
        Origin is null || Names.Same(Origin, Address.Town) ? Address.ToString() : $"{Origin} ({Address})";
}

/// <summary>A line that counts as demand, with the position of its place.</summary>
internal readonly record struct UsedLine(OrderLine Line, int Place);

/// <summary>What an order file says, once it is placed: who needs how much, where it came from, and what that cost.</summary>
internal sealed class OrderHistory
{
    private readonly Lazy<IReadOnlyList<CandidateTown>> candidates;

    /// <summary>Throws if no line can be used.</summary>
    public OrderHistory(
        OrderFile file, IReadOnlyList<ListedWarehouse> warehouses, PlaceOptions options, FreightSplit? split = null)
    {
        File = file;
        var findings = new FindingList();
        var origins = new OriginLocator(file, warehouses, options);
        var matches = Locator.Locate([.. file.Addresses, .. origins.Addresses], options);
        var places = new PlaceGrouping(file, matches);
        Lines = [.. file.Lines.Where(line => line.Kind == LineKind.Demand && matches[line.Address].At is not null)
            .Select(line => new UsedLine(line, places.PlaceOf[line.Address]))];
        Counts = Count(file, matches);
        RefuseIfUnusable();

        Places = places.Places;
        Families = new ProductFamilies(file, Lines);
        Country = Places.Where(place => place.Town is not null)
            .AggregateBy(place => place.Town!.Country, 0.0, (sum, place) => sum + place.Amount)
            .OrderByDescending(country => country.Value).Select(country => country.Key).FirstOrDefault();
        Origins = origins.Place(matches[file.Addresses.Count..], Lines, Places);
        Today = TodaysNetwork.Of(this, findings);
        Grouping = places.Effect(Today?.Sites.Select(site => site.At!.Value).ToList() ?? []);
        Demand = WeeklyDemand.Of(Lines, Places.Count, findings);
        Shipments = Shipments.Of(this, split, findings);
        Doubts = [.. DoubtfulAddresses(matches).Concat(DoubtfulOrigins()).OrderByDescending(doubt => doubt.AtStake.Amount)];
        Findings = [.. PlaceNotices.Of(this), .. findings.ToList()];
        candidates = new(() => CandidateTowns.Suggest(Places, [.. Warehouses.Select(site => site.At!.Value)]));
    }

    public OrderFile File { get; }

    public AmountUnit Unit => File.Unit;

    public LineCounts Counts { get; }

    public UsedLine[] Lines { get; }

    /// <summary>The largest first.</summary>
    public IReadOnlyList<DemandPlace> Places { get; }

    public ProductFamilies Families { get; }

    /// <summary>The country that takes most. Null if no place lies near a town.</summary>
    public Country? Country { get; }

    public OriginList Origins { get; }

    /// <summary>
    /// The origins that can be a scenario's sites: those that are placed, unless there are too many to be a network.
    /// </summary>
    public IEnumerable<Origin> Warehouses =>
        Origins.All.Where(origin => origin.At is not null && (origin.IsListed || !Origins.AreTooMany));

    /// <summary>Null where the file does not show one.</summary>
    public TodaysNetwork? Today { get; }

    /// <summary>Null unless there were too many places to keep apart.</summary>
    public GroupingEffect? Grouping { get; }

    public WeeklyDemand Demand { get; }

    public Shipments Shipments { get; }

    /// <summary>The most demand at stake first.</summary>
    public IReadOnlyList<DoubtfulPlace> Doubts { get; }

    public IReadOnlyList<Finding> Findings { get; }

    public IReadOnlyList<CandidateTown> Candidates => candidates.Value;

    /// <summary>Null if the file gives no values.</summary>
    public double? ValuePerUnit()
    {
        var valued = Lines.Where(used => used.Line.Value > 0 && used.Line.Amount > 0);
        var amount = valued.Sum(used => used.Line.Amount);
        return 2 * amount >= Counts.Used.Amount ? valued.Sum(used => used.Line.Value) / amount : null;
    }

    private static LineCounts Count(OrderFile file, PlaceMatch[] matches)
    {
        Tally Of(LineKind kind, bool? isPlaced = null)
        {
            var lines = file.Lines.Where(
                line => line.Kind == kind && (isPlaced is null || isPlaced == matches[line.Address].At.HasValue));
            return new Tally(lines.Count(), lines.Sum(line => line.Amount));
        }

        return new LineCounts(
            Of(LineKind.Demand, true), Of(LineKind.Cancelled), Of(LineKind.Return), Of(LineKind.Demand, false));
    }

    private void RefuseIfUnusable()
    {
        if (Counts.Used.Lines == 0 && Counts.Unplaced.Lines > 0)
        {
            var examples = File.Addresses.Where(address => !address.IsBlank).Take(3)
                .Select(address => Cells.Quote(address.ToString())).ToList();
            var seen = examples.Count == 0
                ? "the places are blank"
                : $"no town is known for {Words.List(examples)}, or the others";
            var advice = File.Addresses.Any(address => address.Postcode != "")
                ? " Postcodes alone need their country (--country) and, outside the US and India, "
                    + "a GeoNames postal file (--postcodes)."
                : "";
            throw new BadInputException(
                [AddressColumns.NoPlace(OrderFile.TableName, File.Headers, $"No line can be placed: {seen}.{advice}")]);
        }

        if (Counts.Used.Amount <= 0)
        {
            throw new BadInputException(
                $"The file holds no demand. Of its {Words.Count(Counts.Read, "line")}, "
                + $"{Counts.Cancelled.Lines:N0} are cancelled, "
                + $"{Counts.Returns.Lines:N0} are returns, and the others have no amount.",
                OrderFile.TableName);
        }
    }

    private IEnumerable<DoubtfulPlace> DoubtfulAddresses(PlaceMatch[] matches)
    {
        var keys = File.Addresses.Select((address, i) => matches[i].IsSure ? null : address.Key).ToArray();
        return File.Lines.Where(line => line.Kind == LineKind.Demand && keys[line.Address] is not null)
            .GroupBy(line => keys[line.Address])
            .Select(lines => new DoubtfulPlace(
                File.Addresses[lines.First().Address],
                matches[lines.First().Address],
                new Tally(lines.Count(), lines.Sum(line => line.Amount)),
                lines.First().Row));
    }

    private IEnumerable<DoubtfulPlace> DoubtfulOrigins() => Origins.All.Where(origin => !origin.Match.IsSure)
        .Select(origin => new DoubtfulPlace(origin.Address, origin.Match, origin.Sent, origin.Row, origin.Name));
}
