using Microsoft.EntityFrameworkCore;
using ScenarioHub.Models;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Places;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Discussion;
using ScenarioHub.Workspace.Live;
using ScenarioHub.Workspace.Orders;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Scenarios;

/// <summary>A line of the home page. State is that of the last run; Result is the best of the latest version that has one.</summary>
public sealed record ScenarioSummary(Scenario Scenario, Role Role, string Owner, RunState? State, SolveResult? Result, int? ResultVersion)
{
    /// <summary>For a what-if, the total without its change, if the reader may see that and the two can be compared.</summary>
    internal double? ParentTotal { get; init; }
}

public sealed record ScenarioPage(IReadOnlyList<ScenarioSummary> Items, int Total);

public sealed class ScenarioStore(Database database, BlobStore blobs, EventBus events)
{
    /// <summary>Without it, as for an outside caller of the constructor, rows are placed by the built-in data alone.</summary>
    internal PlaceBook? Places { get; set; }

    /// <summary>Refuses tables with a fault, unless the scenario is meant to start incomplete, as from a template.</summary>
    public async Task<Scenario> CreateAsync(Actor actor, string name, TableSet tables, string message, Origin? origin = null, bool mayBeIncomplete = false)
    {
        name = UserText.Clean(name, "name", Scenario.LongestName);
        var model = Catalog.For(tables);
        tables = await PlaceAsync(actor, tables);
        if (!mayBeIncomplete && model.Check(tables) is { IsValid: false } check)
        {
            throw new BadInputException(check.Findings);
        }

        var (manifest, packed) = blobs.Pack(tables, null);
        var scenario = new Scenario
        {
            Name = name,
            Model = model.Schema.Model,
            ParentId = origin?.Scenario,
            ParentVersion = origin?.Version,
            Changes = origin?.Changes,
        };
        return await AddAsync(actor, scenario, new NewVersion(manifest, packed, message, null));
    }

    /// <summary>The account's own copy of a sample: the one that it has not changed yet, or a new one.</summary>
    public async Task<Scenario> OpenSampleAsync(Actor actor, Sample sample)
    {
        await using var db = database.Open();
        var message = $"Started from the sample {sample.Name}";
        return await db.ReachOf(actor).Select(r => r.Scenario)
            .FirstOrDefaultAsync(s => s.OwnerId == actor.Id && s.Version == 1 && s.Name == sample.Title && db.Versions.Any(v => v.ScenarioId == s.Id && v.Message == message))
            ?? await CreateAsync(actor, sample.Title, Samples.Tables(sample.Name), message);
    }

    public async Task<Reach> GetAsync(Actor actor, Guid scenario, Role atLeast = Role.Viewer)
    {
        await using var db = database.Open();
        return await db.RequireAsync(actor, scenario, atLeast);
    }

    /// <summary>Newest first. Each word of the search must stand in the name, the tags, the model or the owner's name.</summary>
    public async Task<ScenarioPage> ListAsync(Actor actor, string? search = null, int skip = 0, int take = int.MaxValue)
    {
        await using var db = database.Open();
        var visible = await db.ReachOf(actor).OrderByDescending(r => r.Scenario.UpdatedAt)
            .Select(r => new { r.Scenario, r.Role, Owner = r.Scenario.Owner!.DisplayName }).ToListAsync();

        // SQLite folds the case of ASCII letters only, so names are matched here.
        var words = (search ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var found = visible.FindAll(v => words.All(word => new[] { v.Scenario.Name, v.Scenario.Tags, v.Owner, Catalog.Named(v.Scenario.Model).Info.Title }
            .Any(text => text.Contains(word, StringComparison.OrdinalIgnoreCase))));
        var page = found.Skip(skip).Take(take).ToList();
        var latest = await LatestResults.LoadAsync(db, page.ConvertAll(v => v.Scenario), visible.Select(v => v.Scenario.Id));
        var summaries = page.Select(v => latest.Summarise(v.Scenario, v.Role, v.Owner));
        return new ScenarioPage([.. summaries], found.Count);
    }

    public async Task RenameAsync(Actor actor, Guid scenario, string name, string tags)
    {
        name = UserText.Clean(name, "name", Scenario.LongestName);
        tags = string.Join(", ", UserText.Clean(tags, "list of tags", 500, optional: true)
            .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Distinct(Names.Comparer));
        await using var db = database.Open();
        var changed = db.Attach((await db.WholeReachOf(actor).RequireAsync(scenario, Role.Editor)).Scenario).Entity;
        db.Log(actor, scenario, changed.Name == name ? $"set the tags to \"{tags}\"" : $"renamed the scenario to \"{name}\"");
        (changed.Name, changed.Tags) = (name, tags);
        await db.SaveChangesAsync();
        events.Publish(new WorkspaceEvent(Topic.Scenario, scenario));
    }

    /// <summary>Stores a new scenario as the account's own, with no check of its tables.</summary>
    internal async Task<Scenario> AddAsync(Actor actor, Scenario scenario, NewVersion first)
    {
        scenario.Id = Guid.NewGuid();
        scenario.OwnerId = actor.Id;
        await using var db = database.Open();
        await using var transaction = await db.Database.BeginTransactionAsync();
        await VersionRows.AddFirstAsync(db, actor, scenario, first);
        db.Log(actor, scenario.Id, "created the scenario");
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        events.Publish(new WorkspaceEvent(Topic.Scenario, scenario.Id));
        return scenario;
    }

    /// <summary>Coordinates are written into a version, so that it never changes with the gazetteer.</summary>
    internal async Task<TableSet> PlaceAsync(Actor actor, TableSet tables) =>
        Places is null ? PlaceColumns.Fill(tables) : await Places.PlaceAsync(actor, tables);
}
