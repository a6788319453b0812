using System.Text.RegularExpressions;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files.Layout;
using ScenarioHub.Tables.Files.Rows;
using static ScenarioHub.Models.Orders.Reading.AddressColumns;

namespace ScenarioHub.Models.Orders.Reading;

/// <summary>Tells cancelled lines and returns by what the file calls them.</summary>
internal sealed partial class LineStatus(Table table)
{
    private readonly int status = table.IndexOf("status");
    private readonly int type = table.IndexOf("line_type");
    private readonly int cancelled = table.IndexOf("cancelled");
    private readonly int returned = table.IndexOf("returned");
    private readonly Dictionary<string, LineKind> kinds = [];

    public LineKind Of(string[] row)
    {
        var byStatus = KindOf(Cell(row, status));
        var byType = KindOf(Cell(row, type));
        if (byStatus == LineKind.Cancelled || byType == LineKind.Cancelled || IsCancelMark(Cell(row, cancelled)))
        {
            return LineKind.Cancelled;
        }

        return byStatus == LineKind.Return || byType == LineKind.Return || IsYes(Cell(row, returned))
            ? LineKind.Return
            : LineKind.Demand;
    }

    private static bool IsYes(string cell) => cell != "" && Vocabulary.YesOrNo(cell) == "yes";

    private static bool IsCancelMark(string cell) => IsYes(cell) || (cell != "" && CancelDates.IsRealDay(cell) == true);

    private LineKind KindOf(string cell)
    {
        if (!kinds.TryGetValue(cell, out var kind))
        {
            kind = string.Join(' ', Wording.Words(cell)) switch
            {
                var words when Denial().IsMatch(words) => LineKind.Demand,
                var words when Cancellation().IsMatch(words) => LineKind.Cancelled,
                var words when words.Split(' ').Any(RowWords.SaysCancelled) => LineKind.Cancelled,
                var words when Return().IsMatch(words) => LineKind.Return,
                _ => LineKind.Demand,
            };
            kinds[cell] = kind;
        }

        return kind;
    }

    [GeneratedRegex(@"^(not|no|non|nicht) |\bpartial")]
    private static partial Regex Denial();

    [GeneratedRegex(@"\b(cancel|cxl|cncl|canc\b|void|storn|annul|anulad|geannuleerd|rejected|deleted|abgesagt)")]
    private static partial Regex Cancellation();

    [GeneratedRegex(@"\b(return(?!ing)|retour|rma\b|refund|credit (memo|note)|credit(ed)?$|gutschrift|ruckgabe|rucksendung|devol|devuelt|reso\b|avoir\b)")]
    private static partial Regex Return();
}
