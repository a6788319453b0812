using System.Collections.Concurrent;
using System.CommandLine;
using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;

namespace ScenarioHub.Commands;

internal sealed class SweepCommand
{
    private const int MostAxes = 6;
    private const int MostPoints = 10_000;

    private readonly Command command = new("sweep", "Solves each combination of the given changes. Ctrl+C stops and prints the cases so far.");
    private readonly Option<string[]> vary = new("--vary")
    {
        Description = "Values for a setting (service_level=0.75,0.9) or factors for a column (sites.holding_cost*=0.5,1,1.5). Repeatable.",
        HelpName = "SPEC",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<bool> tornado = new("--tornado") { Description = "Instead of --vary: each of the model's main assumptions lower and higher." };
    private readonly Option<int> parallel = new("--parallel")
    {
        Description = "Cases solved at once. They share the cores, and time limits are wall clock.",
        HelpName = "N",
        DefaultValueFactory = _ => Math.Max(1, Environment.ProcessorCount / 2),
    };

    private readonly ScenarioArguments scenario;
    private readonly SolveArguments solving;

    private SweepCommand()
    {
        command.Add(vary);
        command.Add(tornado);
        command.Add(parallel);
        (scenario, solving) = (new ScenarioArguments(command), new SolveArguments(command));
        command.SetAction(Run);
    }

    public static Command Create() => new SweepCommand().command;

    /// <summary>Some cases without a plan are a finding of the sweep; only a sweep with none at all fails for that.</summary>
    private static int ExitCodeOf(List<Verdict> verdicts) => ResultPrinter.ExitCodeOf(
        verdicts.Contains(Verdict.BadInput) ? Verdict.BadInput
        : verdicts.Contains(Verdict.Planned) ? Verdict.Planned
        : verdicts.Count > 0 && verdicts.TrueForAll(verdict => verdict == Verdict.Infeasible) ? Verdict.Infeasible
        : Verdict.NoPlanInTime);

    private int Run(ParseResult parsed)
    {
        var (options, folder) = (solving.Options(parsed), solving.OutputFolder(parsed));
        var atOnce = parsed.GetValue(parallel) is >= 1 and <= 256 and var asked ? asked : throw new BadInputException("--parallel must be from 1 to 256.");
        var (model, tables, notices) = scenario.Load(parsed);
        var plan = PlanOf(parsed, model, tables);
        plan.Check(tables);

        var output = StandardOutput.Writer;
        var points = plan.Points();
        var threadsEach = Math.Max(1, options.ThreadsToUse / Math.Clamp(points.Count, 1, atOnce));
        options = options with { Threads = options.Threads ?? threadsEach };
        var solved = new ConcurrentDictionary<int, PointOutcome>();

        // Which case a worker takes next depends on the clock, and under a work limit no result may.
        var startsWarm = options.WorkLimit is null || atOnce == 1;
        WarmStart Solve(int at, WarmStart start, CancellationToken stop)
        {
            var solution = model.SolveFrom(start, points[at].ApplyTo(tables), options, null, stop);
            solved[at] = PointOutcome.Of(solution with { Result = solution.Result with { Problems = [.. notices, .. solution.Result.Problems] } });
            if (folder is not null)
            {
                SolveArguments.WritePlans(solution, Path.Combine(folder, $"case-{at + 1}"));
            }

            return startsWarm && solution.Plans.Count > 0 ? new WarmStart(solution.Save(), SameInput: false) : start;
        }

        var next = -1;
        Terminal.Run(
            stop => Parallel.For(0, atOnce, _ =>
            {
                var start = WarmStart.None;
                while (!stop.IsCancellationRequested && Interlocked.Increment(ref next) is var at && at < points.Count)
                {
                    start = Solve(at, start, stop);
                }
            }),
            () => $"{solved.Count} of {points.Count} cases solved");

        var printer = new SweepPrinter(plan, solved);
        printer.PrintProblems();
        if (scenario.WantsJson(parsed))
        {
            printer.PrintJson();
        }
        else
        {
            printer.PrintReport(output, tables.Setting("currency"));
        }

        return ExitCodeOf([.. solved.Values.Select(point => point.Result!.Verdict)]);
    }

    private Exploration PlanOf(ParseResult parsed, IPlanningModel model, TableSet tables) => (parsed.GetValue(vary) ?? [], parsed.GetValue(tornado)) switch
    {
        ([], true) => Tornado.Of(model, tables),
        ([_, ..] specs, false) => Sweep.Of([.. specs.Select(spec => Variation.Parse(model, spec))], MostAxes, MostPoints),
        _ => throw new BadInputException("Say what to vary, with either --vary SPEC or --tornado. See scenariohub sweep --help."),
    };
}
