using ScenarioHub.Geography;
using ScenarioHub.Models;
using ScenarioHub.Models.Location;
using ScenarioHub.Models.Orders;
using ScenarioHub.Models.Orders.Company;
using ScenarioHub.Models.Orders.Freight;
using ScenarioHub.Models.Orders.Reading;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;

namespace ScenarioHub.Workspace.Orders;

internal sealed record UploadedFile(string Name, byte[] Content)
{
    public Stream Open() => new MemoryStream(Content, writable: false);
}

/// <summary>All that a user has given and said, on the way from an order export to a scenario.</summary>
internal sealed record OrderChoices(UploadedFile Orders)
{
    /// <summary>The company data whose orders these are to replace; null to start a new set.</summary>
    public Guid? Company { get; init; }

    public UploadedFile? Warehouses { get; init; }

    public ReadOptions Reading { get; init; } = new();

    public ReadOptions WarehouseReading { get; init; } = new();

    public string? WeightUnit { get; init; }

    public Country? Country { get; init; }

    public FreightSplit? Split { get; init; }

    public string Model { get; init; } = LocationSchema.Schema.Model;

    /// <summary>Cells by name, in place of starting values.</summary>
    public IReadOnlyDictionary<string, string> Given { get; init; } = new Dictionary<string, string>();

    /// <summary>Changes to the candidates, which are made again whenever the tables are.</summary>
    public IReadOnlyList<Func<TableSet, TableSet>> Edits { get; init; } = [];
}

/// <summary>What a user's choices come to. Each step is null if one before it has failed, and Faults then says why.</summary>
internal sealed record OrderDraft(OrderChoices Choices, FileRead<OrderFile> Read, FileRead<List<ListedWarehouse>>? List)
{
    public PlaceOptions? Placing { get; init; }

    public OrderHistory? History { get; init; }

    public StartedScenario? Started { get; init; }

    /// <summary>The started scenario's tables, with the edits.</summary>
    public TableSet? Edited { get; init; }

    public IReadOnlyList<Finding> Faults { get; init; } = [];

    /// <summary>All that reading the files had to say.</summary>
    public IEnumerable<Finding> ReadFindings => Read.Findings.Concat(List?.Findings ?? []);

    /// <summary>Works out the steps that the choices have changed, and takes the others from the draft before.</summary>
    public static OrderDraft Of(OrderChoices choices, PlaceOptions placing, OrderDraft? before = null)
    {
        var was = before?.Choices;
        var read = (was?.Orders, was?.Reading, was?.WeightUnit) == (choices.Orders, choices.Reading, choices.WeightUnit)
            ? before!.Read
            : OrderReader.Read(choices.Orders.Open(), choices.Reading, choices.WeightUnit);
        var list = (was?.Warehouses, was?.WarehouseReading) == (choices.Warehouses, choices.WarehouseReading)
            ? before!.List
            : ReadList(choices);
        var draft = new OrderDraft(choices, read, list) { Placing = placing };
        if (read.Value is not { } file || list is { Value: null })
        {
            return draft with { Faults = [.. draft.ReadFindings.Where(finding => finding.IsError)] };
        }

        try
        {
            var isPlacedAlike = (before?.Read, before?.List, was?.Split) == (read, list, choices.Split)
                && IsSame(before!.Placing!, placing);
            var history = isPlacedAlike ? before!.History : null;
            draft = draft with { History = history ?? new OrderHistory(file, list?.Value ?? [], placing, choices.Split) };
            var started = ScenarioStarter.Start(draft.History, Catalog.Named(choices.Model), new StartChoices(choices.Given));
            return draft with { Started = started, Edited = choices.Edits.Aggregate(started.Tables, (tables, edit) => edit(tables)) };
        }
        catch (BadInputException refusal)
        {
            return draft with { Faults = refusal.Findings };
        }
    }

    /// <summary>Throws with its faults if it has any.</summary>
    public List<Table> ToCompanyTables() => CompanyTables.Of(
        Started ?? throw new BadInputException(Faults),
        List?.Value ?? [],
        Placing!,
        new OrderReading(Choices.Country, Choices.Split, Choices.WeightUnit));

    private static FileRead<List<ListedWarehouse>>? ReadList(OrderChoices choices) =>
        choices.Warehouses is { } file ? PlaceReader.ReadWarehouses(file.Open(), choices.WarehouseReading) : null;

    private static bool IsSame(PlaceOptions a, PlaceOptions b) =>
        a.Country == b.Country && a.Postcodes == b.Postcodes && a.Mends.Count == b.Mends.Count
            && !a.Mends.Except(b.Mends).Any();
}
