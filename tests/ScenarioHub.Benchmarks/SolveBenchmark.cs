using ScenarioHub.Models.Contract;

namespace ScenarioHub.Benchmarks;

/// <summary>Our solver alone on the machine, then the plain formulation on HiGHS and SCIP side by side, one thread each.</summary>
internal static class SolveBenchmark
{
    public static int Run(SolveArguments arguments)
    {
        PrintHeader(arguments);
        foreach (var folder in arguments.Folders.SelectMany(Scenarios))
        {
            RunCase(Path.GetFileName(Path.TrimEndingDirectorySeparator(folder)), folder, arguments);
        }

        return 0;
    }

    public static void PrintHeader(SolveArguments arguments)
    {
        Console.WriteLine(
            $"| Case | Solver | Cost | Bound | Gap | Gap at {arguments.Options.TimeLimit / 4:0.#} s | First plan, s "
            + $"| To {arguments.Target:0.##%}, s | Total, s | Peak MB |");
        Console.WriteLine("|---|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    }

    /// <summary>Prints a row for each solver and approach, and returns each solver's measures.</summary>
    public static Dictionary<string, List<Measure>> RunCase(string name, string folder, SolveArguments arguments)
    {
        var measures = new Dictionary<string, List<Measure>>();
        foreach (var group in arguments.Solvers.GroupBy(solver => solver == "ours"))
        {
            foreach (var (solver, trial) in group.Select(s => (s, Trial.RunInChild(s, folder, arguments))).ToList())
            {
                measures[solver] = trial.Result;
                Print(name, solver, trial.Result);
            }
        }

        return measures;
    }

    public static string Label(string solver) =>
        solver switch { "highs" => "plain, HiGHS", "scip" => "plain, SCIP", _ => solver };

    private static IEnumerable<string> Scenarios(string folder) =>
        File.Exists(Path.Combine(folder, "settings.csv")) ? [folder] : Directory.GetDirectories(folder).Order().SelectMany(Scenarios);

    private static void Print(string name, string solver, List<Measure> measures)
    {
        var label = Label(solver);
        if (measures.Count == 0)
        {
            Console.WriteLine($"| {name} | {label} | no answer | | | | | | | |");
        }

        foreach (var (result, firstPlan, timeToGap, gapAtQuarter, peakBytes) in measures)
        {
            var approach = result.Name == ModelInfo.Integrated ? "" : $", {result.Name}";
            var cost = result.TotalCost?.ToString("N2") ?? (result.Status == Status.Infeasible ? "infeasible" : "no plan");
            Console.WriteLine(
                $"| {name} | {label}{approach} | {cost} | {result.LowerBound:N2} | {result.Gap:0.00%} | {gapAtQuarter:0.00%} "
                + $"| {firstPlan:F2} | {timeToGap:F2} | {result.Seconds:F2} | {peakBytes >> 20:N0} |");
        }
    }
}
