using Microsoft.EntityFrameworkCore;
using ScenarioHub.Models;
using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Studies;

/// <summary>A plan that could be held: one approach of one result.</summary>
public sealed record PlanChoice(Guid Run, string Approach, string Name, string InWords, bool IsSuggested);

/// <summary>A future to hold plans in: a scenario's latest version, perhaps changed.</summary>
public sealed record FutureChoice(Guid Scenario, string Name, Alteration Alteration, bool IsSuggested);

public sealed record StressChoices(IReadOnlyList<PlanChoice> Plans, IReadOnlyList<FutureChoice> Futures);

/// <summary>Offers plans and futures from the scenarios that an account may see, and starts a stress test of those chosen.</summary>
public sealed class StressTests(Database database, VersionStore versions, RunStore results, BlobStore blobs, StudyRequests studies)
{
    private const int MostOtherScenarios = 30;

    /// <summary>Suggested are the scenario's own plans and its branches', and its first main assumption lower and higher.</summary>
    public async Task<StressChoices> ChoicesAsync(Actor actor, Guid scenario)
    {
        await using var db = database.Open();
        var home = (await db.RequireAsync(actor, scenario, Role.Viewer)).Scenario;
        var others = await db.ReachOf(actor).Select(r => r.Scenario).Where(s => s.Model == home.Model && s.Id != scenario)
            .OrderBy(s => s.ParentId == scenario || s.Id == home.ParentId ? 0 : 1).ThenByDescending(s => s.UpdatedAt).Take(MostOtherScenarios).ToListAsync();
        string NameOf(Scenario other) => WhatIfBranches.NameBeside(other, [home]);

        var tables = await versions.ReadAsync(actor, scenario);
        var plans = (await PlansOfAsync(actor, home, tables)).ConvertAll(plan => plan with { IsSuggested = plan.Approach != ApproachNames.Heuristic });
        foreach (var other in others)
        {
            var isSuggested = other.ParentId == scenario && plans.Count is > 0 and < StressTest.MostPlans;
            plans.AddRange((await PlansOfAsync(actor, other, tables)).Take(1)
                .Select(plan => plan with { Name = $"{plan.Name} for {NameOf(other)}", IsSuggested = isSuggested }));
        }

        var swings = Swing.All(Catalog.Named(home.Model), tables);
        return new StressChoices(plans,
        [
            new(scenario, "As forecast", Alteration.Unchanged, true),
            .. swings.SelectMany(
                (swing, at) => new[] { swing.Low, swing.High }.Select(alteration => new FutureChoice(scenario, alteration.InWords, alteration, at == 0))),
            .. others.Select(other => new FutureChoice(other.Id, NameOf(other), Alteration.Unchanged, false)),
        ]);
    }

    /// <summary>Queues each future free and with each plan held, and returns the study's id.</summary>
    public async Task<Guid> StartAsync(Actor actor, Guid scenario, IReadOnlyList<PlanChoice> plans, IReadOnlyList<FutureChoice> futures, SolveOptions options)
    {
        var home = await studies.EditableVersionAsync(actor, scenario);
        if (plans.Count is < 1 or > StressTest.MostPlans || futures.Count is < 1 or > StressTest.MostFutures)
        {
            throw new BadInputException(
                $"Choose 1 to {StressTest.MostPlans} plans and 1 to {StressTest.MostFutures} futures; you chose {plans.Count} and {futures.Count}.");
        }

        var basis = CostBasis.Of(await blobs.ReadAsync(home.Tables));
        var held = new List<(HeldPlan Plan, Commitment Commitment)>();
        foreach (var (choice, name) in plans.Zip(Phrases.Apart(plans.Select(plan => plan.Name))))
        {
            held.Add(await HoldAsync(actor, choice with { Name = name }, basis.Model));
        }

        var (points, tested) = (new List<StudyPoint>(), new List<Future>());
        foreach (var (choice, name) in futures.Zip(Phrases.Apart(futures.Select(future => future.Name))))
        {
            var version = await versions.GetAsync(actor, choice.Scenario);
            var tables = choice.Alteration.ApplyTo(await blobs.ReadAsync(version.Tables));

            // Regret is worked out within each future, so one of another length will do; one in another currency will not.
            if ((CostBasis.Of(tables) with { Horizon = basis.Horizon }).Mismatch(basis) is { } mismatch)
            {
                throw new BadInputException($"“{name}” {mismatch}, so it cannot be a future of this scenario.");
            }

            int Add(Alteration alteration, SolveOptions with)
            {
                points.Add(new StudyPoint(version, alteration, with));
                return points.Count - 1;
            }

            Trial Try(Commitment commitment)
            {
                var holding = Alteration.Join([choice.Alteration, new($"Held: {commitment.InWords}", commitment.Changes)]);
                return StressTest.Clash(commitment, tables) is { } clash
                    ? new Trial(null, clash)
                    : new Trial(Add(holding, options with { Approaches = [commitment.Approach] }));
            }

            tested.Add(new Future(choice.Scenario, name, Add(choice.Alteration, options), [.. held.Select(plan => Try(plan.Commitment))]));
        }

        return await studies.SubmitAsync(actor, home, new StressTest([.. held.Select(plan => plan.Plan)], tested), points);
    }

    private async Task<(HeldPlan Plan, Commitment Commitment)> HoldAsync(Actor actor, PlanChoice choice, string model)
    {
        var run = await results.GetAsync(actor, choice.Run);
        return run.Result?.Model == model && (await blobs.ReportOfAsync(run)).Plans.GetValueOrDefault(choice.Approach)?.Commitment is { } commitment
            ? (new HeldPlan(run.ScenarioId, choice.Name, commitment.InWords), commitment)
            : throw new BadInputException($"“{choice.Name}” has no lasting decisions that this scenario could hold.");
    }

    /// <summary>Only its sites are held. Customers are shared out again, so it costs less than the result's today.</summary>
    private static string HeldName(ModelInfo info, string approach) =>
        approach == ApproachNames.AsIs ? info.PlainName(ApproachNames.Reassigned) : info.PlainName(approach);

    /// <summary>The plans of a scenario's result that fit these tables and commit to something different, the cheapest first.</summary>
    private async Task<List<PlanChoice>> PlansOfAsync(Actor actor, Scenario scenario, TableSet tables)
    {
        if (await results.LatestResultAsync(actor, scenario.Id) is not { Result.Best: not null } run || await blobs.IsDamagedAsync(run))
        {
            return [];
        }

        var (plans, info) = ((await blobs.ReportOfAsync(run)).Plans, Catalog.Named(scenario.Model).Info);
        var committed =
            from approach in run.Result.Approaches
            let commitment = plans.GetValueOrDefault(approach.Name)?.Commitment
            where commitment is not null && PlanFit.Fits(commitment, tables)
            orderby Math.Round(approach.TotalCost!.Value, 2), approach.Name != ModelInfo.Integrated
            select (approach.Name, Commitment: commitment);
        return
        [
            .. committed.DistinctBy(plan => Blob.HashOf(plan.Commitment.Changes))
                .Select(plan => new PlanChoice(run.Id, plan.Name, HeldName(info, plan.Name), plan.Commitment.InWords, false)),
        ];
    }
}
