using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;
using ScenarioHub.Models.Orders;
using ScenarioHub.Models.Orders.Company;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Live;
using ScenarioHub.Workspace.Orders;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Companies;

/// <summary>Keeps sets of company data and their versions.</summary>
internal sealed class CompanyStore(
    Database database, BlobStore blobs, ScenarioStore scenarios, PostalFolder postcodes, EventBus events)
    : IDisposable
{
    private const int MostCachedLines = 2_500_000;

    private static readonly TimeSpan Unused = TimeSpan.FromMinutes(20);

    private readonly MemoryCache histories = new(new MemoryCacheOptions { SizeLimit = MostCachedLines });

    public async Task<IReadOnlyList<Reach>> ListAsync(Actor actor)
    {
        await using var db = database.Open();
        return await db.CompaniesOf(actor).OrderByDescending(r => r.Scenario.UpdatedAt).ToListAsync();
    }

    /// <summary>With no number, the latest version.</summary>
    public async Task<Company> GetAsync(Actor actor, Guid id, Role atLeast = Role.Viewer, int? number = null)
    {
        await using var db = database.Open();
        var reach = await db.CompaniesOf(actor).RequireAsync(id, atLeast, "company data");
        number ??= reach.Scenario.Version;
        var version = await db.Versions.FirstOrDefaultAsync(v => v.ScenarioId == id && v.Number == number)
            ?? throw new NotFoundException("version");
        var settings = version.Tables.Find(TableSet.SettingsTable) ?? throw new DamagedDataException();
        return new Company(reach, version, new TableSet([await blobs.ReadAsync(settings)]));
    }

    /// <summary>Null where it is gone, or not shared with the account.</summary>
    public async Task<Company?> FindAsync(Actor actor, Guid? id)
    {
        await using var db = database.Open();
        return await db.CompaniesOf(actor).AnyAsync(r => r.Scenario.Id == id) ? await GetAsync(actor, id!.Value) : null;
    }

    /// <summary>Newest first.</summary>
    public async Task<IReadOnlyList<ScenarioVersion>> VersionsAsync(Company company)
    {
        await using var db = database.Open();
        return await db.Versions.Include(v => v.Author).Where(v => v.ScenarioId == company.Id)
            .OrderByDescending(v => v.Number).ToListAsync();
    }

    public Task<Table> ReadTableAsync(Company company, string table) =>
        blobs.ReadAsync(company.Tables.Find(table) ?? throw new NotFoundException("table"));

    public async Task<OrderHistory> HistoryAsync(Company company)
    {
        if (histories.Get<OrderHistory>(company.Sources.ContentHash()) is { } known)
        {
            return known;
        }

        var sources = await blobs.ReadAsync(company.Sources);
        var history = await Task.Run(() => CompanyTables.HistoryOf(sources, postcodes.Current()));
        var options = new MemoryCacheEntryOptions { Size = history.File.Lines.Length, SlidingExpiration = Unused };
        return histories.Set(company.Sources.ContentHash(), history, options);
    }

    /// <summary>Throws with the draft's faults if it has any.</summary>
    public async Task<Company> CreateAsync(Actor actor, string name, OrderDraft draft)
    {
        name = UserText.Clean(name, "name", Scenario.LongestName);
        var tables = await Task.Run(draft.ToCompanyTables);
        var figures = draft.Started!.Form.Where(figure => figure.Given is not null);
        var settings = Table.Of(TableSet.SettingsTable, ["name", "value"],
        [
            ["currency", draft.Choices.Given.GetValueOrDefault("currency")],
            ["distance_unit", draft.Choices.Given.GetValueOrDefault("distance_unit")],
            .. figures.Select(object?[] (figure) => [Company.FigurePrefix + figure.Name, figure.Value]),
        ]);
        var (manifest, packed) = await Task.Run(() => blobs.Pack(new TableSet([settings, .. tables]), null));
        var first = new NewVersion(manifest, packed, $"Orders from {draft.Choices.Orders.Name}", null);
        var stored = await scenarios.AddAsync(actor, new Scenario { Name = name, Model = CompanyTables.Kind }, first);
        return await GetAsync(actor, stored.Id);
    }

    /// <summary>The forecasts stay. Returns the version's number.</summary>
    public async Task<int> ReplaceOrdersAsync(Actor actor, Guid id, OrderDraft draft)
    {
        var company = await GetAsync(actor, id, Role.Editor);
        var tables = await Task.Run(draft.ToCompanyTables);
        var unit = (await HistoryAsync(company)).Unit;
        if (draft.History!.Unit != unit)
        {
            throw new BadInputException(
                $"These orders are in {draft.History.Unit.Name}, and the earlier ones in {unit.Name}. Rates, "
                + "forecasts and edits would "
                + "change their meaning. Export the same columns as before, or start new company data.",
                OrderFile.TableName);
        }

        return await ChangeAsync(actor, company, tables, $"Orders from {draft.Choices.Orders.Name}");
    }

    /// <summary>Makes an old version the newest; nothing is removed from the history.</summary>
    public async Task<int> RestoreAsync(Actor actor, Guid id, int number)
    {
        var old = await GetAsync(actor, id, Role.Editor, number);
        return await AppendAsync(
            actor, await GetAsync(actor, id), new NewVersion(old.Tables, [], $"Restored version {number}", null));
    }

    /// <summary>
    /// Adds or replaces some tables, and perhaps removes one, for a caller that has checked the editor's role.
    /// </summary>
    public async Task<int> ChangeAsync(
        Actor actor, Company company, IEnumerable<Table> tables, string message, string? without = null)
    {
        var (changed, packed) = await Task.Run(() => blobs.Pack(new TableSet(tables), null));
        var kept = company.Tables.Tables.Where(table => changed.Find(table.Name) is null && !Names.Same(table.Name, without));
        var manifest = new TableManifest([.. kept, .. changed.Tables]);
        return manifest.ContentHash() == company.Tables.ContentHash()
            ? company.Version.Number
            : await AppendAsync(actor, company, new NewVersion(manifest, packed, message, null));
    }

    public void Dispose() => histories.Dispose();

    private async Task<int> AppendAsync(Actor actor, Company company, NewVersion version)
    {
        await using var db = database.Open();
        await using var transaction = await db.Database.BeginTransactionAsync();
        var number = await VersionRows.AppendAsync(db, actor, company.Version, version);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        events.Publish(new WorkspaceEvent(Topic.Scenario, company.Id));
        return number;
    }
}
