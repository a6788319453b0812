using ScenarioHub.Models.Contract;

namespace ScenarioHub.Benchmarks;

/// <summary>Runs a family over some seeds: a row for each, then each solver's median and worst gap.</summary>
internal static class FamilyBenchmark
{
    /// <param name="seeds">Numbers and ranges, such as "1-5,9".</param>
    public static int Run(IFamily family, string seeds, SolveArguments arguments)
    {
        var runs = new List<SeedRun>();
        SolveBenchmark.PrintHeader(arguments);
        foreach (var seed in seeds.Split(',').SelectMany(Range))
        {
            runs.AddRange(RunSeed(family, seed, arguments));
        }

        Console.WriteLine();
        Console.WriteLine("| Family | Solver | Plans | Proven | Median gap | Worst gap | Median total, s | Peak MB |");
        Console.WriteLine("|---|---|--:|--:|--:|--:|--:|--:|");
        foreach (var solver in runs.GroupBy(run => run.Solver, run => run.Measure))
        {
            PrintSummary(family, solver.Key, [.. solver]);
        }

        return 0;
    }

    private static IEnumerable<int> Range(string range)
    {
        var ends = Array.ConvertAll(range.Split('-'), int.Parse);
        return Enumerable.Range(ends[0], ends[^1] - ends[0] + 1);
    }

    private static List<SeedRun> RunSeed(IFamily family, int seed, SolveArguments arguments)
    {
        var scenario = family.Create(seed);
        var folder = Directory.CreateTempSubdirectory("scenariohub-family-");
        try
        {
            Generators.Write(scenario.Tables, folder.FullName);
            var trials = SolveBenchmark.RunCase($"{seed}: {scenario.Shape}", folder.FullName, arguments);
            return [.. trials.Select(trial => new SeedRun(trial.Key, Integrated(trial.Value)))];
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static Measure? Integrated(List<Measure> measures) =>
        measures.Find(measure => measure.Result.Name == ModelInfo.Integrated);

    /// <summary>A run with no plan or no bound has a gap of 100%. A case that is proven to have no plan has no gap.</summary>
    private static double GapOf(Measure? measure) =>
        measure?.Result.Status == Status.Infeasible ? 0 : Math.Min(1, measure?.Result.Gap ?? 1);

    private static void PrintSummary(IFamily family, string solver, List<Measure?> measures)
    {
        var answers = measures.OfType<Measure>().ToList();
        var gaps = measures.ConvertAll(GapOf);
        var plans = answers.Count(answer => answer.Result.TotalCost is not null);
        var proven = answers.Count(answer => answer.Result.Status is Status.Optimal or Status.Infeasible);
        var seconds = Median(answers.Select(answer => answer.Result.Seconds));
        var peakBytes = answers.Select(answer => answer.PeakBytes).DefaultIfEmpty().Max();
        Console.WriteLine(
            $"| {family.Name} | {SolveBenchmark.Label(solver)} | {plans} of {measures.Count} | {proven} "
            + $"| {Median(gaps):0.00%} | {gaps.Max():0.00%} | {seconds:F1} | {peakBytes >> 20:N0} |");
    }

    private static double? Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted.Count == 0 ? null : (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2;
    }

    /// <summary>Measure is null where the solver gave no answer.</summary>
    private sealed record SeedRun(string Solver, Measure? Measure);
}
