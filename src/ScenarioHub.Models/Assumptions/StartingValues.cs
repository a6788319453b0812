using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Assumptions;

/// <summary>
/// A figure that the files do not give, as the form asks for it: in a manager's units, with a value to start from.
/// </summary>
/// <param name="Name">For --set and the API.</param>
/// <param name="Unit">As it follows the number. A share is given as a fraction, and its unit begins with %.</param>
internal sealed record StartingValue(string Name, string Label, double Start, string Unit, string Why)
{
    /// <summary>What the user gave instead.</summary>
    public double? Given { get; init; }

    public double Min { get; init; }

    public double Max { get; init; } = 1e12;

    public double Value => Given ?? Start;

    public bool IsShare => Unit.StartsWith('%');

    /// <summary>To two figures, so that a guess does not look like a measurement.</summary>
    public static double Rounded(double value) => value > 0 ? double.Parse(value.ToString("G2")) : 0;
}

/// <summary>
/// Asks for figures one by one, since a later one may start from an earlier one, and lists where each went.
/// </summary>
/// <param name="given">The user's values as cells, by name.</param>
/// <param name="held">Values to start from in place of the usual ones, by name.</param>
internal sealed class StartingValues(IReadOnlyDictionary<string, string> given, IReadOnlyDictionary<string, double> held)
{
    private readonly List<StartingValue> asked = [];
    private readonly List<AssumedCell> cells = [];

    public IReadOnlyList<StartingValue> Asked => asked;

    public IReadOnlyList<AssumedCell> Cells => cells;

    /// <summary>The user's values that no figure has asked for.</summary>
    public IEnumerable<KeyValuePair<string, string>> Others =>
        given.Where(entry => !asked.Exists(figure => Names.Same(figure.Name, entry.Key)));

    public string? Text(string name) => given.FirstOrDefault(entry => Names.Same(entry.Key, name) && entry.Value != "").Value;

    /// <summary>The figure, with the user's value if there is one. Throws if that is out of range.</summary>
    public StartingValue Ask(StartingValue figure)
    {
        figure = figure with { Start = held.GetValueOrDefault(figure.Name, figure.Start) };
        if (Text(figure.Name) is { } cell)
        {
            var range = Column.Number(
                figure.Name, figure.IsShare ? "share" : figure.Unit, "") with
            { Min = figure.Min, Max = figure.Max };
            if (range.Fault(cell) is { } fault)
            {
                throw new BadInputException($"{figure.Label}: {fault}", TableSet.SettingsTable, figure.Name);
            }

            Tables.Cells.TryNumber(cell, out var value);
            figure = figure with { Given = value };
        }

        asked.Add(figure);
        return figure;
    }

    /// <summary>
    /// Notes that a column holds this value because of a figure. For a column that varies, the value is its mean.
    /// </summary>
    public void Fills(StartingValue figure, string table, string column, double value) =>
        Note(
            new AssumedCell(
                figure.Label, figure.Value, figure.Unit, table, column, value, figure.Why, figure.Given is not null));

    public void Note(AssumedCell cell) => cells.Add(cell);
}
