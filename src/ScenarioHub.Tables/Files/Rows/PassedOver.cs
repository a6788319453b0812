using ScenarioHub.Tables.Files.Layout;
using ScenarioHub.Tables.Files.Sheets;
using ScenarioHub.Tables.Files.Values;

namespace ScenarioHub.Tables.Files.Rows;

/// <summary>
/// Warns of what the reader passes over, though it says that the figures are not to be taken as they stand.
/// </summary>
internal sealed class PassedOver(Grid grid, ColumnMap map, RowChoices choices, Remarks remarks)
{
    private const int RowsLookedAt = 200_000;

    private static readonly string[] PartOfAbove =
        ["of which ", "thereof ", "davon ", "dont ", "di cui ", "waarvan ", "de los cuales "];

    public void Check(List<int> unused)
    {
        ScaleInTitle();
        RowsThatAreParts();
        unused.ForEach(CancelledFigures);
        LinesRepeatedByAJoin(unused);
    }

    private List<string> WordsOf(int at) => Wording.Words(grid.Headers[at]);

    private void ScaleInTitle()
    {
        static bool Scales(string cell) => Wording.Words(RawCell.Text(cell))
            .Exists(
                word => word is "000" or "000s" or "thousands" or "tsd" or "tausend" or "millions" or "mio" or "milliers");
        foreach (var title in grid.Titles.Where(title => title.Cells.Any(cell => !RawCell.IsExact(cell) && Scales(cell))).Take(1))
        {
            remarks.Serious(
                "The title speaks of thousands or millions. The figures are taken as they stand, not multiplied.",
                title.Number);
        }
    }

    private void RowsThatAreParts()
    {
        var names =
            map.Sources.Where(source => source.Column.Type == Schemas.ColumnType.Text).Select(source => source.At).ToArray();
        static bool IsPart(string name) =>
            Array.Exists(PartOfAbove, start => name.StartsWith(start, StringComparison.OrdinalIgnoreCase));
        var parts =
            grid.Lines.Take(RowsLookedAt).Where(line => Array.Exists(names, at => IsPart(line[at].TrimStart()))).ToList();
        if (parts.Count > 0)
        {
            remarks.Serious(
                $"Named as a part of the row above, and so counted twice: {choices.Describe(parts)}. Drop such rows, "
                + "or remove them.",
                parts[0].Number);
        }
    }

    private void CancelledFigures(int at)
    {
        var words = WordsOf(at);
        if (!words.Exists(Vocabulary.QuantityWords.Contains)
            || !words.Exists(word => RowWords.SaysCancelled(word) || word == "returned"))
        {
            return;
        }

        static bool IsAboveZero(string cell) => WrittenNumber.Parse(cell) is var number
            && Cells.TryNumber(number.WithPoint ?? number.WithComma, out var value)
            && value != 0;
        foreach (var line in grid.Lines.Where(line => IsAboveZero(line[at])).Take(1))
        {
            remarks.Serious(
                "These figures were not subtracted. If the quantity still holds them, it is too high.",
                line.Number,
                grid.Headers[at]);
        }
    }

    /// <summary>An export that joins order lines to their deliveries has each line once for each delivery.</summary>
    private void LinesRepeatedByAJoin(List<int> unused)
    {
        var numbering = unused.FindAll(at => WordsOf(at).Exists(word => word is "line" or "position" or "pos"));
        var deliveries = unused.FindAll(at => WordsOf(at).Exists(word => word is "delivery" or "shipment" or "lieferung"));
        if (numbering.Count == 0 || deliveries.Count == 0 || grid.Lines.Count > RowsLookedAt)
        {
            return;
        }

        var seen = new HashSet<Line>(new SameCells([.. grid.InUse.Except(deliveries)]));
        var hasOrder = unused.Except(numbering).Except(deliveries).Any(at => RowWords.NamesADocument(grid.Headers[at]));
        var repeated = hasOrder ? grid.Lines.FindAll(line => !seen.Add(line)) : [];
        if (repeated.Count > 0)
        {
            remarks.Serious(
                $"The same order line as an earlier row, with another delivery: {choices.Describe(repeated)}. "
                + "They were counted. "
                + "If the quantity is the whole line's, remove them.",
                repeated[0].Number);
        }
    }
}
