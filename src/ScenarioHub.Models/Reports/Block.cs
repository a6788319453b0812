using System.Text.Json.Serialization;

namespace ScenarioHub.Models.Reports;

/// <summary>One part of a model's report. Reports hold words and numbers, never markup; pages draw any of them.</summary>
public sealed record Section(string Title, string? Lead, IReadOnlyList<Block> Blocks)
{
    /// <summary>The tab of a result's page that shows it. With none, it is placed by what it holds.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Tab { get; init; }

    /// <summary>What it gives to the result's first screen.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Summary? Summary { get; init; }

    /// <summary>The sections as someone sees them who may not see the input data.</summary>
    public static IReadOnlyList<Section> WithoutInput(IEnumerable<Section> sections) =>
        [.. sections.Select(section => section with { Blocks = WithoutInput(section.Blocks) }).Where(section => section.Blocks.Count > 0)];

    internal Section In(string tab) => this with { Tab = tab };

    private static List<Block> WithoutInput(IEnumerable<Block> blocks) =>
    [
        .. blocks.Select(block => block is Switch choice ? choice with { Views = [.. choice.Views.Select(v => v with { Blocks = WithoutInput(v.Blocks) })] } : block)
            .Where(block => block is Switch choice ? choice.Views.Any(v => v.Blocks.Count > 0) : block is not Grid { RepeatsInput: true }),
    ];
}

[JsonPolymorphic(TypeDiscriminatorPropertyName = "block")]
[JsonDerivedType(typeof(Figures), "figures")]
[JsonDerivedType(typeof(Sentences), "sentences")]
[JsonDerivedType(typeof(Grid), "grid")]
[JsonDerivedType(typeof(Chart), "chart")]
[JsonDerivedType(typeof(Timeline), "timeline")]
[JsonDerivedType(typeof(Map), "map")]
[JsonDerivedType(typeof(Switch), "switch")]
public abstract record Block;

/// <summary>A row of up to six key figures.</summary>
public sealed record Figures(IReadOnlyList<Figure> Items) : Block;

public sealed record Figure(string Label, string Value, string? Note = null);

/// <summary>A list of plain sentences. Pages fold a long one.</summary>
public sealed record Sentences(string? Title, IReadOnlyList<string> Lines) : Block;

/// <summary>A table of cells written for people (see <see cref="Words"/>), of a few thousand rows at most. Pages align numbers and page long tables.</summary>
public sealed record Grid(string? Title, IReadOnlyList<string> Headers, IReadOnlyList<string[]> Rows) : Block
{
    public bool LastRowIsTotal { get; init; }

    /// <summary>It gives away customers' demand row by row, so a share link without the input data leaves it out.</summary>
    public bool RepeatsInput { get; init; }

    internal static Grid WithoutBlankColumns(string[] headers, List<string[]> rows)
    {
        var shown = headers.Positions().Where(column => rows.Exists(row => row[column] != "")).ToArray();
        string[] Shown(string[] cells) => Array.ConvertAll(shown, column => cells[column]);
        return new Grid(null, Shown(headers), rows.ConvertAll(Shown));
    }
}

/// <summary>Lets the reader choose one of several views, such as one for each site or approach.</summary>
public sealed record Switch(string Label, IReadOnlyList<View> Views) : Block;

public sealed record View(string Label, IReadOnlyList<Block> Blocks);

/// <summary>One bar for each subject along a row of periods. Spans of one state share a colour.</summary>
public sealed record Timeline(string Title, IReadOnlyList<string> Periods, IReadOnlyList<TimelineRow> Rows) : Block;

public sealed record TimelineRow(string Subject, IReadOnlyList<TimelineSpan> Spans);

/// <summary>From and To are positions among the timeline's periods; To is not included.</summary>
public sealed record TimelineSpan(int From, int To, PlaceKind State, string Label);
