using Microsoft.EntityFrameworkCore;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Companies;

/// <summary>How a scenario stands against its company data.</summary>
/// <param name="Company">Null where that is gone, or not shared with the reader.</param>
/// <param name="State">That of the last run of its latest version.</param>
/// <param name="Run">The best run of its latest version.</param>
internal sealed record ScenarioStatus(Reach Reach, Basis Basis, Company? Company, RunState? State, Run? Run)
{
    public bool IsOutOfDate => Company?.IsSourceOf(Basis) == false;

    /// <summary>The result's headline.</summary>
    public string? Decision { get; init; }

    /// <summary>Null unless the latest version comes from a refresh, and it and the one before are both solved.</summary>
    public DecisionChange? Change { get; init; }

    public ParentStanding? Parent { get; init; }
}

/// <param name="IsSameDecision">Null where either result is too far from proven to tell.</param>
internal sealed record DecisionChange(bool? IsSameDecision, string InWords);

/// <param name="Name">Null where the scenario is gone, or not shared with the reader.</param>
/// <param name="Newer">A later result of that scenario, which has overtaken the one that the child rests on.</param>
internal sealed record ParentStanding(ParentResult Result, string? Name, Guid? Newer, bool NewerHasSameSites);

/// <summary>Tells how the scenarios that draw on company data stand, as far as the reader may see them.</summary>
internal sealed class CompanyScenarios(
    Database database, CompanyStore companies, RunStore runs, ResultReports reports, BlobStore blobs)
{
    /// <summary>A plan that may be further than this from the best says little about the decision.</summary>
    private const double SettledGap = 0.1;

    public static async Task<List<(Reach Reach, ScenarioVersion Current)>> DrawingOnAsync(WorkspaceDb db, Actor actor, Guid company)
    {
        var drawing = await (
            from reach in db.ReachOf(actor)
            where reach.Scenario.CompanyId == company
            join version in db.Versions on reach.Scenario.Id equals version.ScenarioId
            where version.Number == reach.Scenario.Version && version.Basis != null
            select new { reach, version }).ToListAsync();
        var models = Models.Catalog.Schemas.Select(schema => schema.Model).ToList();
        return
        [
            .. drawing.OrderBy(item => models.IndexOf(item.reach.Scenario.Model))
                .ThenBy(item => item.reach.Scenario.Name, Names.Comparer)
                .Select(item => (item.reach, item.version)),
        ];
    }

    public async Task<List<ScenarioStatus>> ListAsync(Actor actor, Company company)
    {
        await using var db = database.Open();
        var standings = new List<ScenarioStatus>();
        foreach (var (reach, current) in await DrawingOnAsync(db, actor, company.Id))
        {
            standings.Add(await StandingAsync(db, actor, reach, current.Basis!, company));
        }

        return standings;
    }

    /// <summary>Null for a scenario that stands alone.</summary>
    public async Task<ScenarioStatus?> FindAsync(Actor actor, Guid scenario)
    {
        await using var db = database.Open();
        var reach = await db.RequireAsync(actor, scenario, Role.Viewer);
        var basis = await BasisOfAsync(db, scenario, reach.Scenario.Version);
        return basis is null
            ? null
            : await StandingAsync(db, actor, reach, basis, await companies.FindAsync(actor, reach.Scenario.CompanyId));
    }

    private static Task<Basis?> BasisOfAsync(WorkspaceDb db, Guid scenario, int number) =>
        db.Versions.Where(v => v.ScenarioId == scenario && v.Number == number).Select(v => v.Basis).FirstOrDefaultAsync();

    private static IEnumerable<Decision> SiteDecisions(Solving.StoredPlan plan) =>
        plan.Decisions.Where(decision => decision.Kind == "Site");

    private static string Figures(SolveResult before, SolveResult after)
    {
        static string Arrow(double from, double to) =>
            Words.Brief(from) == Words.Brief(to) ? $"still {Words.Brief(to)}" : $"{Words.Brief(from)} → {Words.Brief(to)}";
        var total = $"Cost {Arrow(before.Best!.TotalCost!.Value, after.Best!.TotalCost!.Value)} {after.Currency} {after.Period}".TrimEnd();
        var was = new Ladder(before).Overall;
        var now = new Ladder(after).Overall;
        return was is not null && was.Baseline == now?.Baseline
            ? $"{total}; saving {Arrow(was.Amount, now.Amount)}."
            : $"{total}.";
    }

    private async Task<ScenarioStatus> StandingAsync(WorkspaceDb db, Actor actor, Reach reach, Basis basis, Company? company)
    {
        var scenario = reach.Scenario;
        var state = await db.Runs.Singles().Where(r => r.ScenarioId == scenario.Id && r.Version == scenario.Version)
            .OrderByDescending(r => r.QueuedAt).Select(r => (RunState?)r.State).FirstOrDefaultAsync();
        var run = await runs.LatestResultAsync(actor, scenario.Id, scenario.Version);
        var isJustRefreshed = basis.RefreshedFrom == scenario.Version - 1;
        var lastSolved = await db.Runs.Results().Where(r => r.ScenarioId == scenario.Id && r.Version < scenario.Version)
            .MaxAsync(r => (int?)r.Version);
        var before = isJustRefreshed && lastSolved is not null
            ? await runs.LatestResultAsync(actor, scenario.Id, lastSolved)
            : null;
        var standing = new ScenarioStatus(reach, basis, company, state, run);
        try
        {
            return standing with
            {
                Decision = run?.ReportHash is null ? null : (await reports.OfAsync(actor, run)).Headline.Answer,
                Change = await ChangeAsync(before, run),
                Parent = basis.Recipe.Parent is { } parent ? await ParentAsync(db, actor, parent) : null,
            };
        }
        catch (DamagedDataException)
        {
            return standing;
        }
    }

    private async Task<Solving.StoredPlan> BestPlanAsync(Run run) =>
        (await blobs.ReportOfAsync(run)).Plans[run.Result!.Best!.Name];

    private async Task<DecisionChange?> ChangeAsync(Run? before, Run? after)
    {
        if (before?.Result?.Best is null || after?.Result is null)
        {
            return null;
        }

        var was = await BestPlanAsync(before);
        if (after.Result.Best is null)
        {
            return new DecisionChange(false, $"There is no plan now. Before, it was {was.Structure}.");
        }

        var now = await BestPlanAsync(after);
        var isSame = was.Structure == now.Structure && SiteDecisions(was).SequenceEqual(SiteDecisions(now));
        var gap = Math.Max(before.Result.Best.Gap ?? 1, after.Result.Best.Gap ?? 1);
        if (gap > SettledGap)
        {
            return new DecisionChange(
                null,
                $"Too little is proven to tell whether the decision changed: solve for longer. So far it is {now.Structure}; "
                + $"it was {was.Structure}.");
        }

        var decision = isSame
            ? $"Same decision ({now.Structure})."
            : $"The decision changed, from {was.Structure} to {now.Structure}.";
        return new DecisionChange(isSame, $"{decision} {Figures(before.Result, after.Result)}");
    }

    private async Task<ParentStanding> ParentAsync(WorkspaceDb db, Actor actor, ParentResult parent)
    {
        var name = await db.ReachOf(actor).Where(r => r.Scenario.Id == parent.Scenario).Select(r => r.Scenario.Name)
            .FirstOrDefaultAsync();
        var latest = name is null ? null : await runs.LatestResultAsync(actor, parent.Scenario);
        if (latest?.Result?.Best is null || latest.Id == parent.Run)
        {
            return new ParentStanding(parent, name, null, true);
        }

        var sites = await blobs.ReadAsync((await BestPlanAsync(latest)).Tables.Find("sites")!);
        var hasSameSites = sites.Values("site").ToHashSet(Names.Comparer)
            .SetEquals(parent.Network.Sites.Select(site => site.Name));
        var isOvertaken = latest.Version != parent.Version || !hasSameSites;
        return new ParentStanding(parent, name, isOvertaken ? latest.Id : null, hasSameSites);
    }
}
