using System.CommandLine;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;

namespace ScenarioHub.Commands;

internal static class SolveCommand
{
    public static Command Create()
    {
        var command = new Command("solve", "Solves every approach of a scenario, and prints the comparison. Ctrl+C stops and keeps the best plans.");
        var (scenario, solving) = (new ScenarioArguments(command), new SolveArguments(command));
        var slides = new SlidesArgument(command);
        command.SetAction(parsed =>
        {
            var (options, folder) = (solving.Options(parsed), solving.OutputFolder(parsed));
            var slidesFile = slides.Path(parsed);
            var (model, tables, notices) = scenario.Load(parsed);
            var output = StandardOutput.Writer;
            var solution = Terminal.Watch(model.Info, (progress, stop) => model.Solve(tables, options, progress, stop));
            var result = solution.Result with { Problems = [.. notices, .. solution.Result.Problems] };
            if (folder is not null)
            {
                SolveArguments.WritePlans(solution, folder);
            }

            if (slidesFile is not null && result.Verdict != Verdict.BadInput)
            {
                SlidesArgument.Write(slidesFile, result, solution.Report, tables);
            }

            ResultPrinter.PrintFindings(result.Problems);
            if (scenario.WantsJson(parsed))
            {
                ResultPrinter.PrintJson(result);
            }
            else if (result.Verdict == Verdict.Planned)
            {
                ResultPrinter.PrintReport(output, new ResultReport(result, solution.Report, result.Currency));
            }

            return ResultPrinter.ExitCodeOf(result.Verdict);
        });
        return command;
    }
}
