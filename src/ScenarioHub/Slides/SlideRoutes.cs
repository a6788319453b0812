using System.Security.Claims;
using Microsoft.AspNetCore.Http.HttpResults;
using ScenarioHub.Accounts;
using ScenarioHub.Downloads;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Workspace;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Studies;

namespace ScenarioHub.Slides;

/// <summary>Slides to download. Each route builds them from the very report that its page is given.</summary>
internal static class SlideRoutes
{
    public static void MapSlideDownloads(this IEndpointRouteBuilder routes)
    {
        var downloads = routes.MapGroup("/downloads").RequireAuthorization().ExcludeFromDescription();
        downloads.MapGet("/runs/{id:guid}/slides.pptx", OfRun);
        downloads.MapGet("/compare/slides.pptx", OfComparison);
        routes.MapGet("/s/{token}/slides.pptx", OfLink).ExcludeFromDescription();
    }

    public static void MapSlides(this RouteGroupBuilder api)
    {
        var slides = api.MapGroup("").WithTags("Runs");
        slides.MapGet("/runs/{id:guid}/slides", OfRun).WithSummary("A run's result as PowerPoint slides.")
            .Produces<Stream>(contentType: DeckWriter.ContentType);
        slides.MapGet("/compare/slides", OfComparison)
            .WithSummary("Slides that compare 2 to 6 runs, whose ids are given apart by commas.")
            .Produces<Stream>(contentType: DeckWriter.ContentType).ProducesProblem(StatusCodes.Status422UnprocessableEntity);
    }

    private static async Task<IResult> OfRun(
        Guid id, ClaimsPrincipal user, RunStore runs, ScenarioStore scenarios, ResultReports reports)
    {
        var run = await runs.GetAsync(user.Actor(), id);
        var scenario = (await scenarios.GetAsync(user.Actor(), run.ScenarioId)).Scenario;
        return Answer(await reports.OfAsync(user.Actor(), run), scenario, run, Disclosure.Full);
    }

    private static async Task<IResult> OfComparison(string? runs, ClaimsPrincipal user, Comparisons comparisons)
    {
        List<Guid> ids =
        [
            .. (runs ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries).Select(text =>
                Guid.TryParse(text, out var id)
                    ? id
                    : throw new BadInputException($"{Cells.Quote(text)} is not the id of a run.")),
        ];
        return Answer(await comparisons.LoadAsync(user.Actor(), ids, withInputs: true));
    }

    private static async Task<IResult> OfLink(string token, LinkStore links, ResultReports reports, Comparisons comparisons)
    {
        var shared = await links.OpenAsync(token);
        if (shared.Link.Runs.Count > 1)
        {
            return Answer(await comparisons.LoadAsync(shared.Maker, shared.Link.Runs, shared.Link.IncludesData));
        }

        var run = shared.Run ?? throw new NotFoundException("result");
        return Answer(await reports.OfAsync(shared), shared.Scenario, run, Disclosure.Of(shared.Link));
    }

    private static FileContentHttpResult Answer(ResultReport report, Scenario scenario, Run run, Disclosure disclosure)
    {
        var title = disclosure.CaseOf(run) is { } changes ? $"{scenario.Name}: {changes}" : scenario.Name;
        var origin = $"Version {run.Version}, solved {run.FinishedAt ?? run.QueuedAt:d MMM yyyy}";
        return File(ResultDeck.Of(report, title, origin), $"{scenario.Name} v{run.Version}");
    }

    private static FileContentHttpResult Answer(Comparison comparison) => File(ComparisonDeck.Of(comparison), "Comparison");

    private static FileContentHttpResult File(Deck deck, string name) =>
        FileAnswers.Attachment(new MemoryStream(DeckWriter.Write(deck)), DeckWriter.ContentType, name, "pptx");
}
