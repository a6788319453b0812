using System.Diagnostics;
using ScenarioHub.Geography;
using ScenarioHub.Models.Location;
using ScenarioHub.Models.Orders;
using ScenarioHub.Models.Orders.Freight;
using ScenarioHub.Models.Orders.Reading;
using ScenarioHub.Tables.Files;

namespace ScenarioHub.Benchmarks;

/// <summary>
/// Times all that the start command does, on a synthetic export. It runs in a fresh process, so its memory is its
/// own.
/// </summary>
internal static class OrdersBenchmark
{
    private const int Towns = 5_000;

    private static readonly FreightRates Tariff = new(25, 0.04, 0.08, 0.0002);

    public static async Task<int> Run(int lines)
    {
        var folder = Directory.CreateTempSubdirectory("scenariohub-orders-");
        var file = Path.Combine(folder.FullName, "orders.csv");
        await File.WriteAllLinesAsync(file, Export(lines));
        Console.WriteLine(
            "| Lines | Size (MB) | Places | Reading, s | In all, s | Peak memory (MB) |\n|--:|--:|--:|--:|--:|--:|");
        using var child = Process.Start("dotnet", [typeof(OrdersBenchmark).Assembly.Location, "orders-one", file]);
        await child.WaitForExitAsync();
        folder.Delete(recursive: true);
        return child.ExitCode;
    }

    public static int RunHere(string file)
    {
        var clock = Stopwatch.StartNew();
        using var content = File.OpenRead(file);
        var orders = OrderReader.Read(content, new ReadOptions()).OrRefuse();
        var reading = clock.Elapsed.TotalSeconds;
        var history = new OrderHistory(orders, [], new PlaceOptions());
        var started = ScenarioStarter.Start(history, new LocationModel(), new StartChoices(new Dictionary<string, string>()));
        TableWriter.WriteZip(started.Tables.Tables, Stream.Null);
        Console.WriteLine(
            $"| {history.Counts.Read:N0} | {content.Length / 1e6:F0} | {history.Places.Count:N0} | {reading:F1} | "
            + $"{clock.Elapsed.TotalSeconds:F1} | {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:F0} |");
        return 0;
    }

    /// <summary>A year of shipments of one to three lines, to the largest US towns from the nearest of five.</summary>
    private static IEnumerable<string> Export(int lines)
    {
        var random = new Random(1);
        var towns = Gazetteer.World.Within(2_700, new Coordinates(39, -97))
            .Where(town => town.Country.Code == "US")
            .OrderByDescending(town => town.Population)
            .Take(Towns)
            .ToArray();
        yield return "Order No,Ship Date,Status,Account,Ship-To City,Ship-To State,SKU,Qty,Weight (kg),Shipped "
            + "From,Freight Cost";
        for (var order = 1; lines > 0; order++)
        {
            var rank = (int)(Towns * Math.Pow(random.NextDouble(), 3));
            var town = towns[rank];
            var origin = towns.Take(5).MinBy(site => site.At.KmTo(town.At))!;
            var day = new DateOnly(2027, 1, 4).AddDays(random.Next(364));
            var status = random.Next(100) == 0 ? "Cancelled" : "Shipped";
            var quantities =
                Enumerable.Range(0, Math.Min(lines, random.Next(1, 4))).Select(_ => random.Next(1, 80)).ToArray();
            var bill =
                Tariff.Price(4.5 * quantities.Sum(), 1.2 * origin.At.KmTo(town.At)) * (0.9 + (0.2 * random.NextDouble()));
            lines -= quantities.Length;
            foreach (var quantity in quantities)
            {
                yield return $"SO-{order},{day:MM/dd/yyyy},{status},ACC-{rank},\"{town.Name}\",{town.Region?.Abbreviation},"
                    + $"P{random.Next(2_000)},{quantity},{4.5 * quantity},{origin.Name} "
                    + $"DC,{bill * quantity / quantities.Sum():0.00}";
            }
        }
    }
}
