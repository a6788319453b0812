using System.Diagnostics;
using ScenarioHub.Models;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Tables.Files;

namespace ScenarioHub.Benchmarks;

/// <summary>Solves a location scenario with each number of sites from 1 up, one after another in one process.</summary>
internal static class SiteCountBenchmark
{
    public static int Run(int most, SolveArguments arguments)
    {
        var tables = ScenarioReader.Read(arguments.Folders[0], Catalog.Schemas).Tables;
        var model = Catalog.For(tables);
        var clock = Stopwatch.StartNew();
        Console.WriteLine("| Sites | Approach | Status | Cost | Gap | Total, s |");
        Console.WriteLine("|--:|---|---|--:|--:|--:|");
        for (var count = 1; count <= most; count++)
        {
            var limited = new SetSetting("site_count", $"{count}").Apply(model.Schema, tables);
            foreach (var result in model.Solve(limited, arguments.Options).Result.Approaches)
            {
                Console.WriteLine(
                    $"| {count} | {result.Name} | {result.Status} | {result.TotalCost:N2} | {result.Gap:0.00%} | {result.Seconds:F2} |");
            }
        }

        Console.WriteLine($"\nAll of them took {clock.Elapsed.TotalSeconds:F1} s.");
        return 0;
    }
}
