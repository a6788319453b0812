using System.Text.RegularExpressions;
using ScenarioHub.Tables.Files.Layout;

namespace ScenarioHub.Models.Orders.Reading;

/// <summary>The units in which exports give weights and volumes.</summary>
internal static partial class WeightUnits
{
    public const string Pattern =
        "kgs?|kgm|kilos?|kilogram(me)?s?|g|gr|grams?|lbs?|lbr|pounds?|oz|ounces?|t|to|mt|tonnes?|tons?";

    /// <summary>Null for what is no unit of weight. A ton is a metric one.</summary>
    public static double? KgIn(string unit) => Wording.Key(unit) switch
    {
        "kg" or "kgs" or "kgm" or "kilo" or "kilos" or "kilogram" or "kilograms" or "kilogramme" or "kilogrammes" => 1,
        "g" or "gr" or "gram" or "grams" => 0.001,
        "lb" or "lbs" or "lbr" or "pound" or "pounds" => 0.45359237,
        "oz" or "ounce" or "ounces" => 0.45359237 / 16,
        "t" or "to" or "mt" or "ton" or "tons" or "tonne" or "tonnes" => 1000,
        _ => null,
    };

    /// <summary>The unit that a header such as "Weight (lb)" or "weight_g" names; null if it names none.</summary>
    public static string? InHeader(string header) =>
        Wording.Words(header).FindLast(word => word != "to" && KgIn(word) is not null)
        ?? (JoinedUnit().Match(Wording.Key(header)) is { Success: true } joined ? joined.Groups[1].Value : null);

    /// <summary>Cubic metres, unless the header names another unit.</summary>
    public static double CubicMetresInHeader(string header) => Wording.Key(header.Replace('³', '3')) switch
    {
        var key when CubicFeet().IsMatch(key) => 0.028316846592,
        var key when key.EndsWith("cm3", StringComparison.Ordinal) => 1e-6,
        var key when Litres().IsMatch(key) => 0.001,
        _ => 1,
    };

    [GeneratedRegex($"(?:weight|wt|gewicht|peso|poids)(?:in)?({Pattern})$")]
    private static partial Regex JoinedUnit();

    [GeneratedRegex("(cuft|ft3|cubicfeet)$")]
    private static partial Regex CubicFeet();

    [GeneratedRegex("((volume|vol|volumen)(in)?l|lit(er|re)s|dm3)$")]
    private static partial Regex Litres();
}
