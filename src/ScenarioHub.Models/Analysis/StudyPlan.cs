using System.Text.Json.Serialization;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Analysis;

/// <summary>A question that takes many solves. Each solve is a point, known by its position.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "study")]
[JsonDerivedType(typeof(Sweep), "sweep")]
[JsonDerivedType(typeof(Tornado), "tornado")]
[JsonDerivedType(typeof(StressTest), "stress_test")]
[JsonDerivedType(typeof(SiteCounts), "site_counts")]
[JsonDerivedType(typeof(ServicePrice), "service_price")]
public abstract record StudyPlan
{
    public abstract string Title();

    /// <summary>What the points say so far.</summary>
    /// <param name="measure">Null for the one that suits the study.</param>
    public abstract StudyReport Report(Func<int, PointOutcome> pointAt, string? currency, Measure? measure = null);

    /// <summary>Whether its report needs the map of each point.</summary>
    internal virtual bool ShowsMaps() => false;
}

/// <summary>A study whose points all change one scenario.</summary>
public abstract record Exploration : StudyPlan
{
    public abstract IReadOnlyList<Alteration> Points();

    /// <summary>Throws if even the first point cannot be solved, so that a mistake is known before any time is spent.</summary>
    public void Check(TableSet tables)
    {
        if (Catalog.For(tables).Check(Points()[0].ApplyTo(tables)) is { IsValid: false } check)
        {
            throw new BadInputException(check.Findings);
        }
    }
}

/// <summary>Every combination of some variations' values. The last variation changes fastest.</summary>
public sealed record Sweep(IReadOnlyList<Variation> Axes) : Exploration
{
    /// <summary>A caption for each chart of the saving in %. A sweep that has them is about that saving, and opens on it.</summary>
    public IReadOnlyList<string> Captions { get; init; } = [];

    public static Sweep Of(IReadOnlyList<Variation> axes, int mostAxes, int mostPoints)
    {
        var count = axes.Aggregate(1.0, (product, axis) => product * axis.Values.Count);
        var repeated = axes.GroupBy(axis => axis.Label).FirstOrDefault(same => same.Count() > 1)?.Key;
        return axes.Count < 1 || axes.Count > mostAxes ? throw new BadInputException($"A sweep varies 1 to {mostAxes} assumptions, not {axes.Count}.")
            : repeated is not null ? throw new BadInputException($"{repeated} is varied twice. Give all its values in one list.")
            : count > mostPoints ? throw new BadInputException($"These values make {count:N0} cases; the limit is {mostPoints:N0}. Try fewer values.")
            : new Sweep(axes);
    }

    public override string Title() => $"Sweep of {Words.List(Axes.Select(axis => Phrases.Lower(axis.Label)))}";

    /// <summary>For each point, the position of its value on each axis.</summary>
    public IReadOnlyList<int[]> Coordinates() => Axes.Aggregate(
        (IReadOnlyList<int[]>)[[]], (points, axis) => [.. points.SelectMany(point => axis.Values.Select(int[] (_, at) => [.. point, at]))]);

    public override IReadOnlyList<Alteration> Points() => [.. Coordinates().Select(point => Alteration.Join(Axes.Select((axis, a) => axis.At(point[a]))))];

    public override StudyReport Report(Func<int, PointOutcome> pointAt, string? currency, Measure? measure = null) =>
        new SweepReport(this, pointAt, currency, measure).Build();
}

/// <summary>The scenario as it is, then each main assumption lower and higher on its own.</summary>
public sealed record Tornado(IReadOnlyList<Swing> Swings) : Exploration
{
    public static Tornado Of(IPlanningModel model, TableSet tables) => Swing.All(model, tables) is { Count: > 0 } swings
        ? new Tornado(swings)
        : throw new BadInputException("The scenario has none of the model's main assumptions yet. Fill in its data first.");

    public override string Title() => "Which assumptions matter most";

    public override IReadOnlyList<Alteration> Points() => [Alteration.Unchanged, .. Swings.SelectMany(swing => new[] { swing.Low, swing.High })];

    public override StudyReport Report(Func<int, PointOutcome> pointAt, string? currency, Measure? measure = null) =>
        new TornadoReport(this, pointAt, Yardstick.For(measure ?? Measure.Total, currency, Points().Select((_, at) => pointAt(at)))).Build();
}
