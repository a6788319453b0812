using ScenarioHub.Models;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;

namespace ScenarioHub.Reports;

/// <summary>One colour for each approach and each cost, everywhere. A colour is the name of a CSS variable in app.css.</summary>
internal static class Colours
{
    private const int SeriesColours = 8;

    private static readonly Dictionary<string, string> Assigned = new(
    [
        KeyValuePair.Create(ModelInfo.Integrated, "integrated"),
        .. Assign("approach", 4, info => info.Approaches.Where(a => a.Name != ModelInfo.Integrated)),
        .. Assign("cost", 7, info => info.Costs),
    ]);

    /// <summary>The colour of an approach or a cost; for anything else, that of its position among the series.</summary>
    public static string Of(string? key, int position = 0) => Assigned.GetValueOrDefault(key ?? "") ?? $"series-{position % SeriesColours}";

    /// <summary>The colour of an amount that is written with its sign; null for any other text.</summary>
    public static string? OfSigned(string amount) => amount switch
    {
        ['−', >= '0' and <= '9', ..] => "falls",
        ['+', >= '0' and <= '9', ..] => "rises",
        _ => null,
    };

    public static string Style(string key) => $"background:var(--{Of(key)})";

    /// <summary>Gives each name the first colour that no name beside it has in any model.</summary>
    private static IEnumerable<KeyValuePair<string, string>> Assign(string family, int colours, Func<ModelInfo, IEnumerable<Term>> terms)
    {
        var models = Catalog.Models.Select(m => terms(m.Info).Select(t => t.Name).ToList()).ToList();
        var taken = new Dictionary<string, int>();

        // Only one model has the reassigned approach, so it takes the colour that the shared ones leave.
        foreach (var name in models.SelectMany(names => names).Distinct().OrderBy(name => name == ApproachNames.Reassigned))
        {
            var beside = models.Where(names => names.Contains(name)).SelectMany(names => names).Where(taken.ContainsKey).Select(n => taken[n]);
            taken[name] = Enumerable.Range(0, colours).Except(beside).FirstOrDefault();
        }

        return taken.Select(t => KeyValuePair.Create(t.Key, $"{family}-{t.Value}"));
    }
}
