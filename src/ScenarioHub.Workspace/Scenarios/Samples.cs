using ScenarioHub.Models;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;
using ScenarioHub.Workspace.Orders;

namespace ScenarioHub.Workspace.Scenarios;

public sealed record Sample(string Name, string Model, string Title, string Description);

/// <summary>The folders under samples/, which are built into the program.</summary>
public static class Samples
{
    /// <summary>It holds an order export, and not a scenario's tables.</summary>
    internal const string OrdersFolder = "orders-usa";

    private static readonly ILookup<string, string> Files = typeof(Samples).Assembly.GetManifestResourceNames()
        .Where(resource => resource.StartsWith("samples/", StringComparison.Ordinal))
        .ToLookup(resource => resource.Split('/', '\\')[1]);

    /// <summary>In the order of the models, and within a model the paper's own case first.</summary>
    public static IReadOnlyList<Sample> All { get; } =
    [
        .. Files.Where(folder => folder.Key != OrdersFolder).Select(folder => Describe(folder.Key))
            .OrderBy(sample => Catalog.Schemas.Select(s => s.Model).ToList().IndexOf(sample.Model))
            .ThenBy(sample => !sample.Name.EndsWith("-paper", StringComparison.Ordinal))
            .ThenBy(sample => sample.Name),
    ];

    public static TableSet Tables(string name) => Files.Contains(name) ? Read(Files[name]) : throw new NotFoundException("sample");

    internal static OrderChoices Orders()
    {
        UploadedFile FileOf(string ending)
        {
            var (name, content) = Load(Files[OrdersFolder].Single(file => file.EndsWith(ending, StringComparison.Ordinal)));
            return new UploadedFile($"sample {name}", content);
        }

        return new OrderChoices(FileOf("orders.csv")) { Warehouses = FileOf("warehouses.csv") };
    }

    private static Sample Describe(string name)
    {
        var settings = Read(Files[name].Where(file => file.EndsWith("settings.csv", StringComparison.Ordinal)));
        return new Sample(name, settings.Setting("model")!, settings.Setting("title") ?? name, settings.Setting("description") ?? "");
    }

    private static TableSet Read(IEnumerable<string> resources) => ScenarioReader.Read(resources.Select(Load), Catalog.Schemas).Tables;

    private static (string Name, byte[] Content) Load(string resource)
    {
        using var stream = typeof(Samples).Assembly.GetManifestResourceStream(resource)!;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return (resource.Split('/', '\\')[^1], content);
    }
}
