using Microsoft.EntityFrameworkCore;
using ScenarioHub.Models;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Places;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Discussion;
using ScenarioHub.Workspace.Live;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Scenarios;

public sealed class VersionStore(Database database, BlobStore blobs, ScenarioStore scenarios, EventBus events)
{
    public const int LongestMessage = 500;

    /// <summary>Newest first.</summary>
    public async Task<IReadOnlyList<ScenarioVersion>> ListAsync(Actor actor, Guid scenario)
    {
        await using var db = database.Open();
        await db.RequireAsync(actor, scenario, Role.Viewer);
        return await db.Versions.Include(v => v.Author).Where(v => v.ScenarioId == scenario).OrderByDescending(v => v.Number).ToListAsync();
    }

    /// <summary>With no number, the latest.</summary>
    public async Task<ScenarioVersion> GetAsync(Actor actor, Guid scenario, int? number = null)
    {
        await using var db = database.Open();
        var latest = (await db.RequireAsync(actor, scenario, Role.Viewer)).Scenario.Version;
        number ??= latest;
        return await db.Versions.FirstOrDefaultAsync(v => v.ScenarioId == scenario && v.Number == number) ?? throw new NotFoundException("version");
    }

    public async Task<TableSet> ReadAsync(Actor actor, Guid scenario, int? number = null) =>
        await blobs.ReadAsync((await GetAsync(actor, scenario, number)).Tables);

    /// <summary>One table of a version. A table of the model that the scenario lacks comes as its header alone.</summary>
    public async Task<Table> ReadTableAsync(Actor actor, Guid scenario, string table, int? number = null)
    {
        if ((await GetAsync(actor, scenario, number)).Tables.Find(table) is { } stored)
        {
            return await blobs.ReadAsync(stored);
        }

        var schema = Catalog.Named((await scenarios.GetAsync(actor, scenario)).Scenario.Model).Schema.Find(table) ?? throw new NotFoundException("table");
        return new Table(schema.Name, [.. schema.Columns.Select(c => c.Name)], []);
    }

    /// <summary>
    /// Stores the tables as the version after <paramref name="basedOn"/>, whole or not at all, and returns its number.
    /// Unchanged tables make no new version.
    /// </summary>
    public async Task<int> SaveAsync(Actor actor, Guid scenario, int basedOn, TableSet tables, string message)
    {
        message = UserText.Clean(message, "message", LongestMessage);
        var (current, model) = await LatestForEditingAsync(actor, scenario, basedOn);
        var places = new TableManifest([.. current.Tables.Tables.Where(table => PlaceColumns.MayBeIn(table.Name))]);
        tables = await scenarios.PlaceAsync(actor, PlaceColumns.WithoutOutdated(tables, await blobs.ReadAsync(places)));
        await RefuseNewFaultsAsync(model, current.Tables, tables);
        var (manifest, packed) = blobs.Pack(tables, current.Tables);
        blobs.Remember(manifest, tables, model.Check(tables));
        return manifest.ContentHash() == current.Tables.ContentHash()
            ? basedOn
            : await AppendAsync(actor, current, new NewVersion(manifest, packed, message, current.Basis));
    }

    /// <summary>Makes an old version's tables the newest version; nothing is removed from the history.</summary>
    public async Task<int> RestoreAsync(Actor actor, Guid scenario, int number)
    {
        var (current, _) = await LatestForEditingAsync(actor, scenario, null);
        var old = await GetAsync(actor, scenario, number);
        return await AppendAsync(actor, current, new NewVersion(old.Tables, [], $"Restored version {number}", old.Basis));
    }

    /// <summary>A private copy that remembers where it came from. Anyone who may see a scenario may branch it.</summary>
    public async Task<Scenario> BranchAsync(Actor actor, Guid scenario, int number)
    {
        var parent = (await scenarios.GetAsync(actor, scenario)).Scenario;
        var name = UserText.Shorten($"{parent.Name} (copy)", Scenario.LongestName);
        var version = await GetAsync(actor, scenario, number);
        var copy = new Scenario
        {
            Name = name,
            Model = parent.Model,
            ParentId = scenario,
            ParentVersion = number,
            CompanyId = parent.CompanyId,
        };
        var (manifest, packed) = blobs.Pack(await blobs.ReadAsync(version.Tables), null);
        var basis = version.Basis is null ? null : version.Basis with { RefreshedFrom = null };
        return await scenarios.AddAsync(actor, copy, new NewVersion(manifest, packed, $"Branched from version {number} of {parent.Name}", basis));
    }

    /// <summary>A blank label takes the name away.</summary>
    public async Task LabelAsync(Actor actor, Guid scenario, int number, string label)
    {
        label = UserText.Clean(label, "name", Scenario.LongestName, optional: true);
        await using var db = database.Open();
        await db.RequireAsync(actor, scenario, Role.Editor);
        db.Attach(await GetAsync(actor, scenario, number)).Entity.Label = label.Length > 0 ? label : null;
        db.Log(actor, scenario, label.Length > 0 ? $"named version {number} \"{label}\"" : $"removed the name of version {number}");
        await db.SaveChangesAsync();
        events.Publish(new WorkspaceEvent(Topic.Scenario, scenario));
    }

    private async Task<(ScenarioVersion Version, IPlanningModel Model)> LatestForEditingAsync(Actor actor, Guid id, int? expected)
    {
        await using var db = database.Open();
        var scenario = (await db.RequireAsync(actor, id, Role.Editor)).Scenario;
        return expected is null || expected == scenario.Version
            ? (await db.Versions.SingleAsync(v => v.ScenarioId == id && v.Number == scenario.Version), Catalog.Named(scenario.Model))
            : throw new StaleVersionException();
    }

    /// <summary>A valid scenario stays valid. One that is still being filled in takes any table that has no new fault of its own.</summary>
    private async Task RefuseNewFaultsAsync(IPlanningModel model, TableManifest current, TableSet tables)
    {
        if (!Names.Same(tables.Setting("model"), model.Schema.Model))
        {
            throw new BadInputException($"The setting model must stay {model.Schema.Model}. For another model, start a new scenario.", TableSet.SettingsTable, "value");
        }

        if (model.Check(tables) is not { IsValid: false } check)
        {
            return;
        }

        var before = await blobs.ReadAsync(current);
        var known = (await blobs.CheckAsync(current)).Findings.Where(f => f.IsError).Select(f => f with { Row = null }).ToHashSet();
        bool IsNewInChangedTable(Finding fault) =>
            fault.Table is { } table && tables.Find(table) != before.Find(table) && !known.Contains(fault with { Row = null });

        // What was still to do before does not stand in this save's way, so it is not listed as if it did.
        var reasons = check.Findings.Where(f => !f.IsError || known.Count == 0 || IsNewInChangedTable(f)).ToList();
        if (reasons.Exists(f => f.IsError))
        {
            throw new BadInputException(reasons);
        }
    }

    private async Task<int> AppendAsync(Actor actor, ScenarioVersion current, NewVersion version)
    {
        await using var db = database.Open();
        await using var transaction = await db.Database.BeginTransactionAsync();
        var number = await VersionRows.AppendAsync(db, actor, current, version);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        events.Publish(new WorkspaceEvent(Topic.Scenario, current.ScenarioId));
        return number;
    }
}
