using ScenarioHub.Tables.Files.Layout;
using ScenarioHub.Tables.Files.Sheets;
using ScenarioHub.Tables.Files.Values;

namespace ScenarioHub.Tables.Files.Rows;

/// <summary>
/// Warns of what the reader passes over, though it says that the figures are not to be taken as they stand.
/// </summary>
internal sealed class PassedOver(Grid grid, Remarks remarks)
{


    public void Check(List<int> unused)
    {
        ScaleInTitle();
        unused.ForEach(CancelledFigures);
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

    private void CancelledFigures(int at)
    {
        var words = WordsOf(at);
        var namesFigures = words.Exists(Vocabulary.QuantityWords.Contains)
            && words.Exists(word => RowWords.SaysCancelled(word) || word == "returned");
        if (!namesFigures && !(words is ["returns" or "returned"] && grid.Sample(at).Exists(cell => cell is not ("0" or "1"))))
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


}
