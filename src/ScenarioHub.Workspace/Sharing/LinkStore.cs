using Microsoft.EntityFrameworkCore;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Discussion;
using ScenarioHub.Workspace.Live;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Sharing;

/// <summary>See <see cref="ShareLink"/>. With nothing set, a link follows the latest result, hides the input data, and never expires.</summary>
public sealed record ShareOptions(int? Version = null, IReadOnlyList<Guid>? Runs = null, bool IncludeData = false, DateTimeOffset? ExpiresAt = null);

/// <summary>What a link shows. Run is null for a comparison, and while there is no result; Data is null unless the link includes it.</summary>
public sealed record SharedView(ShareLink Link, Scenario Scenario, Run? Run, TableManifest? Data)
{
    /// <summary>A link sees what its maker sees, and no more.</summary>
    public Actor Maker => new(Link.CreatedById);
}

/// <summary>Whether a listed link's address is given, or why not.</summary>
public enum LinkStanding
{
    Open,
    Expired,

    /// <summary>Its maker could not make it now.</summary>
    Lapsed,

    /// <summary>It also shows a scenario that the reader may not see, and its address would let them in.</summary>
    Withheld,
}

/// <summary>The link's token is blank unless it is open to the reader.</summary>
public sealed record ListedLink(ShareLink Link, LinkStanding Standing);

public sealed class LinkStore(Database database, VersionStore versions, RunStore runs, Throttle throttle, EventBus events, WorkspaceOptions limits)
{
    private const int MostRuns = 6;

    /// <summary>It takes an editor of every scenario that the link would show.</summary>
    public async Task<ShareLink> CreateAsync(Actor actor, Guid scenario, ShareOptions options)
    {
        await using var db = database.Open();
        var link = new ShareLink
        {
            Token = Secrets.NewText(),
            ScenarioId = scenario,
            Version = options.Version,
            Runs = [.. (options.Runs ?? []).Distinct()],
            IncludesData = options.IncludeData,
            CreatedById = actor.Id,
            CreatedAt = db.Now,
            ExpiresAt = options.ExpiresAt?.UtcDateTime,
        };
        await db.RequireAsync(actor, scenario, Role.Editor);
        if (link.ExpiresAt <= db.Now || link.Runs.Count > MostRuns)
        {
            throw new BadInputException(link.Runs.Count > MostRuns ? $"A link shows at most {MostRuns} results." : "The link would have expired already.");
        }

        await versions.GetAsync(actor, scenario, link.Version);
        var shown = await RequireShownAsync(db, link);
        foreach (var each in shown)
        {
            db.Log(actor, each, $"made a share link, {(link.IncludesData ? "with" : "without")} the input data");
        }

        throttle.Take(actor, "new links", limits.NewLinksPerMinute);
        db.Links.Add(link);
        await db.SaveChangesAsync();
        Announce(shown);
        return link;
    }

    /// <summary>Every link that shows something of the scenario, expired ones too.</summary>
    public async Task<IReadOnlyList<ListedLink>> ListAsync(Actor actor, Guid scenario)
    {
        await using var db = database.Open();
        await db.RequireAsync(actor, scenario, Role.Editor);
        var links = await db.Links.Include(l => l.CreatedBy)
            .Where(l => l.ScenarioId == scenario || db.Runs.Any(r => r.ScenarioId == scenario && l.Runs.Contains(r.Id)))
            .OrderByDescending(l => l.CreatedAt).ToListAsync();
        var listed = new List<ListedLink>();
        foreach (var link in links)
        {
            var standing = await StandingAsync(db, actor, link);
            link.Token = standing == LinkStanding.Open ? link.Token : "";
            listed.Add(new ListedLink(link, standing));
        }

        return listed;
    }

    /// <summary>Any editor of any scenario that the link shows may revoke it.</summary>
    public async Task RevokeAsync(Actor actor, Guid id)
    {
        await using var db = database.Open();
        var link = await db.Links.AsTracking().FirstOrDefaultAsync(l => l.Id == id) ?? throw new NotFoundException("link");
        var shown = await ShownByAsync(db, link);
        var best = (await db.ReachOf(actor).Where(r => shown.Contains(r.Scenario.Id)).ToListAsync()).MaxBy(r => r.Role) ?? throw new NotFoundException("link");
        await db.RequireAsync(actor, best.Scenario.Id, Role.Editor);
        db.Links.Remove(link);
        db.Log(actor, best.Scenario.Id, "revoked a share link");
        await db.SaveChangesAsync();
        Announce(shown);
    }

    /// <summary>A link that has expired, or whose maker could not make it now, does not exist.</summary>
    public async Task<SharedView> OpenAsync(string token)
    {
        await using var db = database.Open();
        var now = db.Now;
        try
        {
            var link = await db.Links.Include(l => l.CreatedBy).FirstOrDefaultAsync(l => l.Token == token && (l.ExpiresAt == null || l.ExpiresAt > now))
                ?? throw new NotFoundException("link");
            var maker = new Actor(link.CreatedById);
            var scenario = (await db.RequireAsync(maker, link.ScenarioId, Role.Editor)).Scenario;
            await RequireShownAsync(db, link);
            if (link.Runs.Count > 1)
            {
                return new SharedView(link, scenario, null, null);
            }

            var run = link.Runs is [var pinned] ? await runs.GetAsync(maker, pinned) : await runs.LatestResultAsync(maker, scenario.Id, link.Version);
            var data = Disclosure.Of(link).ShowsTables ? await versions.GetAsync(maker, scenario.Id, run?.Version ?? link.Version) : null;
            return new SharedView(link, scenario, run, data?.Tables);
        }
        catch (RefusedException)
        {
            throw new NotFoundException("link");
        }
    }

    private static async Task<HashSet<Guid>> ShownByAsync(WorkspaceDb db, ShareLink link) => link.Runs.Count == 0
        ? [link.ScenarioId]
        : [link.ScenarioId, .. await db.Runs.Where(r => link.Runs.Contains(r.Id)).Select(r => r.ScenarioId).ToListAsync()];

    private void Announce(IEnumerable<Guid> shown)
    {
        foreach (var scenario in shown)
        {
            events.Publish(new WorkspaceEvent(Topic.Scenario, scenario));
        }
    }

    private async Task<LinkStanding> StandingAsync(WorkspaceDb db, Actor reader, ShareLink link)
    {
        if (link.ExpiresAt <= db.Now)
        {
            return LinkStanding.Expired;
        }

        try
        {
            var shown = await RequireShownAsync(db, link);
            return await db.ReachOf(reader).CountAsync(r => shown.Contains(r.Scenario.Id)) == shown.Count ? LinkStanding.Open : LinkStanding.Withheld;
        }
        catch (RefusedException)
        {
            return LinkStanding.Lapsed;
        }
    }

    /// <summary>The scenarios that a link shows, each of which its maker must be able to edit. The first run is of the link's own scenario.</summary>
    private async Task<HashSet<Guid>> RequireShownAsync(WorkspaceDb db, ShareLink link)
    {
        var maker = new Actor(link.CreatedById);
        HashSet<Guid> shown = [(await db.RequireAsync(maker, link.ScenarioId, Role.Editor)).Scenario.Id];
        foreach (var (position, id) in link.Runs.Index())
        {
            var run = await runs.GetAsync(maker, id);
            if (run.ReportHash is null || (position == 0 && run.ScenarioId != link.ScenarioId))
            {
                throw new NotFoundException("result");
            }

            shown.Add((await db.RequireAsync(maker, run.ScenarioId, Role.Editor)).Scenario.Id);
        }

        return shown;
    }
}
