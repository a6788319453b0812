using ScenarioHub.Models;
using ScenarioHub.Models.Contract;

namespace ScenarioHub.Companies;

/// <summary>The four questions in a few words each, from the ten-year network down to the week's trucks.</summary>
internal static class NextQuestions
{
    private static readonly (string Model, string Question)[] Worded =
    [
        ("location-inventory", "Where should our warehouses be?"),
        ("network-redesign", "When should we move?"),
        ("warehouse-workforce", "How should we staff it?"),
        ("shipping-modes", "How should we ship?"),
    ];

    public static IEnumerable<IPlanningModel> All => Worded.Select(question => Catalog.Named(question.Model));

    /// <summary>Those that can be asked of a location result's network.</summary>
    public static IEnumerable<IPlanningModel> OfANetwork => All.Skip(1);

    public static string InShort(this IPlanningModel model) =>
        Array.Find(Worded, question => question.Model == model.Schema.Model).Question;
}
