using ScenarioHub.Models;
using ScenarioHub.Tables;

namespace ScenarioHub.Benchmarks;

/// <summary>A p-median problem in the layout of Beasley's OR-Library, as a location scenario: a graph, its edges and p.</summary>
internal static class PMedianFile
{
    public static TableSet Read(string path)
    {
        var numbers = Array.ConvertAll(File.ReadAllText(path).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), int.Parse);
        var distance = ShortestPaths(numbers[0], numbers.Skip(3).Chunk(3));
        var nodes = distance.Positions().ToList();
        return new TableSet(
        [
            Table.Of("settings", ["name", "value"],
                [["model", "location-inventory"], ["horizon", 1], ["service_level", 0.5], ["site_count", numbers[2]]]),
            Table.Of("sites", ["site", "holding_cost", "ordering_cost", "lead_time"], nodes.Select(object?[] (node) => [$"S{node}", 0, 0, 0])),
            Table.Of("sizes", ["site", "size", "fixed_cost"], nodes.Select(object?[] (node) => [$"S{node}", "any", 0])),
            Table.Of("customers", ["customer", "mean_demand", "demand_sd"], nodes.Select(object?[] (node) => [$"C{node}", 1, 0])),
            Table.Of("lanes", ["origin", "destination", "unit_cost"],
                nodes.SelectMany(from => nodes.Select(object?[] (to) => [$"S{from}", $"C{to}", distance[from][to]]))),
        ]);
    }

    /// <summary>By Floyd and Warshall. Nodes count from 1, and the last length of a repeated edge holds.</summary>
    private static int[][] ShortestPaths(int nodes, IEnumerable<int[]> edges)
    {
        var distance = Arrays.Of(nodes, nodes, (from, to) => from == to ? 0 : int.MaxValue / 2);
        foreach (var edge in edges)
        {
            distance[edge[0] - 1][edge[1] - 1] = edge[2];
            distance[edge[1] - 1][edge[0] - 1] = edge[2];
        }

        for (var via = 0; via < nodes; via++)
        {
            var onward = distance[via];
            foreach (var row in distance)
            {
                var toVia = row[via];
                for (var to = 0; to < row.Length; to++)
                {
                    row[to] = Math.Min(row[to], toVia + onward[to]);
                }
            }
        }

        return distance;
    }
}
