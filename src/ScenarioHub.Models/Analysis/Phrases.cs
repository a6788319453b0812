using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Analysis;

/// <summary>Wording that comparisons, sweeps and stress tests share.</summary>
public static class Phrases
{
    /// <summary>Amounts closer than this count as the same.</summary>
    public const double HalfACent = 0.005;

    /// <summary>"+1,200", "−35.50" or "0".</summary>
    public static string WithSign(double value) => Math.Abs(value) < HalfACent ? "0" : (value > 0 ? "+" : "−") + Words.Money(Math.Abs(value));

    /// <summary>"+1.20 M", "−35.5 k" or "0".</summary>
    internal static string BriefWithSign(double value) => Signed(value, Words.Brief(Math.Abs(value)));

    /// <summary>"+8.4%", "−0.06%" or "0%".</summary>
    internal static string PercentWithSign(double share)
    {
        var size = Words.Percent(Math.Abs(share));
        return size == Words.Percent(0) ? size : $"{(share > 0 ? "+" : "−")}{size}";
    }

    /// <summary>"+20%" for a factor of 1.2.</summary>
    public static string Factor(double factor) => $"{factor - 1:+0.##%;−0.##%;±0%}";

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>For a label in the middle of a sentence.</summary>
    public static string Lower(string text) => text.Length == 0 ? text : char.ToLowerInvariant(text[0]) + text[1..];

    /// <summary>"holding cost" for holding_cost.</summary>
    public static string Spaced(string name) => name.Replace('_', ' ');

    /// <summary>The names, with a number after each repeat.</summary>
    public static List<string> Apart(IEnumerable<string> names)
    {
        var seen = new Dictionary<string, int>();
        return [.. names.Select(name => (seen[name] = seen.GetValueOrDefault(name) + 1) is > 1 and var count ? $"{name} ({count})" : name)];
    }

    private static string Signed(double value, string size) => Math.Abs(value) < HalfACent ? "0" : $"{(value > 0 ? "+" : "−")}{size}";
}
