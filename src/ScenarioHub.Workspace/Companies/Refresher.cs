using ScenarioHub.Models;
using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Orders;
using ScenarioHub.Models.Orders.Company;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Live;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Companies;

/// <summary>What to bring up to date, and how.</summary>
internal sealed record RefreshRequest
{
    /// <summary>Null for all that are out of date, and that the account may edit.</summary>
    public Guid? Scenario { get; init; }

    /// <summary>Another forecast for that scenario; blank for the company's main one.</summary>
    public string? Forecast { get; init; }

    /// <summary>Another location result for that scenario to rest on.</summary>
    public Guid? ParentRun { get; init; }

    /// <summary>By the id of a clash: whether the team's edit stands.</summary>
    public IReadOnlyDictionary<string, bool> KeepEdit { get; init; } = new Dictionary<string, bool>();

    /// <summary>The same for every other clash. Null asks.</summary>
    public bool? KeepOtherEdits { get; init; }

    /// <summary>Null for those that the account last used for each scenario.</summary>
    public SolveOptions? Options { get; init; }

    public bool ChangesRecipe => Forecast is not null || ParentRun is not null;
}

/// <summary>A cell that both the team and the new data have changed. Mine is the team's.</summary>
internal sealed record ScenarioClash(Guid Scenario, string ScenarioName, Clash Clash);

/// <summary>With any clash, there are no runs and nothing has changed.</summary>
internal sealed record Refreshed(IReadOnlyList<Run> Runs, IReadOnlyList<ScenarioClash> Clashes);

/// <summary>
/// Derives scenarios again from their company data, keeps the team's edits, and solves them. All change, or none.
/// </summary>
internal sealed class Refresher(
    Database database,
    CompanyStore companies,
    Questions questions,
    VersionStore versions,
    BlobStore blobs,
    RunRequests runs,
    Preferences preferences,
    EventBus events)
{
    private const int IdLength = 16;

    public async Task<Refreshed> RefreshAsync(Actor actor, Guid companyId, RefreshRequest request)
    {
        var company = await companies.GetAsync(actor, companyId);
        var updates = new List<Update>();
        var faults = new FindingList();
        foreach (var (scenario, current) in await DueAsync(actor, company, request))
        {
            try
            {
                updates.Add(await PrepareAsync(actor, company, scenario, current, request));
            }
            catch (BadInputException refusal)
            {
                var errors = refusal.Findings.Where(finding => finding.IsError);
                faults.AddRange(errors.Select(fault => fault with { Message = $"In “{scenario.Name}”: {fault.Message}" }));
            }
        }

        if (faults.HasErrors)
        {
            throw new BadInputException(faults.ToList());
        }

        var clashes = updates.SelectMany(update => update.Clashes).ToList();
        return new Refreshed(
            clashes.Count > 0 || updates.Count == 0 ? [] : await ApplyAsync(actor, updates, request.Options), clashes);
    }

    /// <summary>
    /// The scenario under each of its company's other forecasts, for a stress test. None if the data is not shared.
    /// </summary>
    public async Task<List<Alteration>> FuturesAsync(Actor actor, Guid id)
    {
        await using var db = database.Open();
        var scenario = (await db.RequireAsync(actor, id, Role.Viewer)).Scenario;
        var current = await versions.GetAsync(actor, id);
        if (await companies.FindAsync(actor, scenario.CompanyId) is not { } company || current.Basis is not { } basis)
        {
            return [];
        }

        var tables = await blobs.ReadAsync(current.Tables);
        var futures = new List<Alteration>();
        foreach (var name in company.Forecasts.Where(name => company.FingerprintFor(name) != basis.Fingerprint))
        {
            try
            {
                var request = new RefreshRequest { Forecast = name, KeepOtherEdits = false };
                var future = (await PrepareAsync(actor, company, scenario, current, request)).Tables;
                var changed = future.Tables.Where(
                    table => tables.Find(table.Name) is not { } now || Blob.OfTable(now).Hash != Blob.OfTable(table).Hash);
                futures.Add(
                    new Alteration(
                        $"Forecast {name}",
                        [.. changed.Select(table => new ReplaceTable(table.Name, table.Columns, table.Rows))]));
            }
            catch (BadInputException)
            {
                // A forecast that no longer fits the orders is no future. The company's page says so.
            }
        }

        return futures;
    }

    /// <summary>The merged rows are stored nowhere, so a fault names its row by the row's key.</summary>
    private static Finding WithKey(Finding fault, TableSet tables)
    {
        if (fault is not { Table: { } name, Row: { } row } || tables.Find(name) is not { } table
            || row - 2 >= table.Rows.Count || row < 2)
        {
            return fault;
        }

        var key = Catalog.For(tables).Schema.Find(name)?.KeyOf(table)(table.Rows[row - 2]).Replace("\u001f", ", ");
        return string.IsNullOrEmpty(key) ? fault : fault with { Message = $"the row of {key}: {fault.Message}" };
    }

    private async Task<List<(Scenario Scenario, ScenarioVersion Current)>> DueAsync(
        Actor actor, Company company, RefreshRequest request)
    {
        await using var db = database.Open();
        if (request is { Scenario: null, ChangesRecipe: true })
        {
            throw new BadInputException("Say which scenario is to have another forecast, or rest on another result.");
        }

        if (request.Scenario is { } id && (await db.RequireAsync(actor, id, Role.Editor)).Scenario.CompanyId != company.Id)
        {
            throw new BadInputException("This scenario does not draw on this company data.");
        }

        var drawing = await CompanyScenarios.DrawingOnAsync(db, actor, company.Id);
        return
        [
            .. drawing.Where(
                item => item.Reach.Role >= Role.Editor && item.Reach.Scenario.Id == (request.Scenario ?? item.Reach.Scenario.Id))
                .Where(item => request.ChangesRecipe || !company.IsSourceOf(item.Current.Basis!))
                .Select(item => (item.Reach.Scenario, item.Current)),
        ];
    }

    private async Task<Update> PrepareAsync(
        Actor actor, Company company, Scenario scenario, ScenarioVersion current, RefreshRequest request)
    {
        var basis = StoredJson.IsDamaged(current.Basis) ? throw new DamagedDataException() : current.Basis!;
        var model = Catalog.Named(scenario.Model);
        var recipe = await questions.WithAsync(actor, company, model, basis.Recipe, request.Forecast, request.ParentRun);
        var started = await questions.DeriveAsync(company, model, recipe);
        var derived = await blobs.ReadAsync(basis.Derived);
        var edited = await blobs.ReadAsync(current.Tables);
        return await Task.Run(() =>
        {
            string IdOf(Clash clash) => Blob.HashOf($"{scenario.Id} {clash.Id}")[..IdLength];
            bool? Choice(Clash clash) =>
                request.KeepEdit.TryGetValue(IdOf(clash), out var keep) ? keep : request.KeepOtherEdits;
            var merge = Rebase.Onto(started.Tables, derived, edited, new Dictionary<string, bool>());
            var settled = merge.Clashes.Where(clash => Choice(clash) is not null)
                .ToDictionary(clash => clash.Id, clash => Choice(clash)!.Value);
            merge = settled.Count == 0 ? merge : Rebase.Onto(started.Tables, derived, edited, settled);
            if (merge.Clashes.Count == 0 && model.Check(merge.Merged) is { IsValid: false } check)
            {
                throw new BadInputException([.. check.Findings.Select(fault => WithKey(fault, merge.Merged))]);
            }

            var clashes =
                merge.Clashes.Select(clash => new ScenarioClash(scenario.Id, scenario.Name, clash with { Id = IdOf(clash) }));
            return new Update(company, current, recipe, started, merge.Merged, [.. clashes]);
        });
    }

    private async Task<List<Run>> ApplyAsync(Actor actor, List<Update> updates, SolveOptions? options)
    {
        await using var db = database.Open();
        var next = await Task.Run(() => updates.ConvertAll(VersionOf));
        var solves = new List<Run>();
        foreach (var (update, version) in updates.Zip(next))
        {
            var id = update.Current.ScenarioId;
            var planned = new ScenarioVersion { ScenarioId = id, Number = update.Current.Number + 1, Message = "", Tables = version.Tables };
            solves.Add(
                await runs.PrepareAsync(db, actor, planned, options ?? await preferences.SolveOptionsAsync(actor, id), null));
        }

        await runs.SubmitAsync(db, solves, async () =>
        {
            foreach (var (update, version) in updates.Zip(next))
            {
                await VersionRows.AppendAsync(db, actor, update.Current, version);
            }
        });
        updates.ForEach(update => events.Publish(new WorkspaceEvent(Topic.Scenario, update.Current.ScenarioId)));
        return solves;
    }

    private NewVersion VersionOf(Update update)
    {
        var forecast = update.Company.ForecastFor(update.Recipe.Forecast) is { } name ? $", with the forecast {name}" : "";
        var message = $"Updated from version {update.Company.Version.Number} of the company data{forecast}";
        var version = questions.VersionOf(update.Company, update.Recipe, update.Started, update.Tables, message);
        return version with { Basis = version.Basis! with { RefreshedFrom = update.Current.Number } };
    }

    private sealed record Update(
        Company Company, ScenarioVersion Current, Recipe Recipe, StartedScenario Started, TableSet Tables,
        IReadOnlyList<ScenarioClash> Clashes);
}
