using System.Text.Json;
using ScenarioHub.Models.Contract;
using ScenarioHub.Workspace.Companies;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;

namespace ScenarioHub.Workspace.Storage;

/// <summary>
/// Reads the JSON that rows hold. A value that cannot be read becomes its type's one stand-in, since an exception would fail the
/// whole query, and with it every other row.
/// </summary>
internal static class StoredJson
{
    private static readonly Dictionary<Type, object> StandIns = new()
    {
        [typeof(TableManifest)] = new TableManifest([]),
        [typeof(ChangeList)] = new ChangeList("changes that can no longer be read", []),
        [typeof(Basis)] = new Basis(0, "", new TableManifest([]), new Recipe()),
        [typeof(SolveOptions)] = new SolveOptions(),
        [typeof(SolveResult)] = SolveResult.Refused(null, []),
        [typeof(RunProgress)] = new RunProgress([]),
    };

    public static T ReadOrStandIn<T>(string text) => TryRead<T>(text, out var value) ? value : (T)StandIns[typeof(T)];

    /// <summary>Whether a row's value stands in for one that could not be read.</summary>
    public static bool IsDamaged(object? value) =>
        value is not null && ReferenceEquals(value, StandIns.GetValueOrDefault(value.GetType()));

    public static bool TryRead<T>(string text, out T value)
    {
        try
        {
            value = JsonSerializer.Deserialize<T>(text, Json.Options)!;
            return HasItsParts(value);
        }
        catch (Exception exception) when (exception is JsonException or NotSupportedException or ArgumentException)
        {
            value = default!;
            return false;
        }
    }

    /// <summary>A damaged name leaves valid JSON, in which the property is missing.</summary>
    public static bool HasItsParts(object? value) => value switch
    {
        null => false,
        TableManifest manifest => All(manifest.Tables, table => table is { Name: not null, Hash: not null }),
        ChangeList changes => changes.InWords is not null && All(changes.Items, _ => true),
        Basis basis =>
            basis is { Fingerprint: not null, Recipe: { Given: not null, Held: not null } } && HasItsParts(basis.Derived),
        SolveOptions options => options.Approaches is not null,
        SolveResult result =>
            All(result.Problems, _ => true) && All(result.Approaches, a => a is { Name: not null, Costs: not null }),
        RunProgress progress => All(progress.Approaches, approach => approach.Points is not null),
        Solving.StoredReport report => All(report.Sections, section => section.Blocks is not null)
            && All(report.Plans?.Values, plan => HasItsParts(plan.Tables)),
        _ => true,
    };

    private static bool All<T>(IEnumerable<T>? items, Func<T, bool> isWhole) =>
        items is not null && items.All(item => item is not null && isWhole(item));
}
