using System.Text.RegularExpressions;
using System.Xml.Linq;
using ScenarioHub.Reports;
using static ScenarioHub.Slides.Ooxml;

namespace ScenarioHub.Slides;

/// <summary>
/// The colours of slides, by name. Text and backgrounds follow the deck's theme, so that they change with a company's own.
/// Any other name is a variable of app.css, so that an approach or a cost has the colour that it has on a light page.
/// </summary>
internal static partial class Palette
{
    public const string Text = "tx1";
    public const string Muted = "tx2";
    public const string Surface = "bg1";
    public const string Tint = "bg2";
    public const string Rule = "map-border";
    public const string Falls = "falls";
    public const string Rises = "rises";

    private static readonly Dictionary<string, string> OfPages = Variable()
        .Matches(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "assets", "css", "app.css")))
        .DistinctBy(variable => variable.Groups["name"].Value)
        .ToDictionary(variable => variable.Groups["name"].Value, variable => variable.Groups["rgb"].Value.ToUpperInvariant());

    public static XElement Element(string colour) => colour is Text or Muted or Surface or Tint
        ? A("schemeClr", Set("val", colour))
        : A("srgbClr", Set("val", OfPages[colour]));

    public static string OfSigned(string amount) => Colours.OfSigned(amount) ?? Text;

    [GeneratedRegex("--(?<name>[a-z0-9-]+): *#(?<rgb>[0-9a-fA-F]{6});")]
    private static partial Regex Variable();
}
