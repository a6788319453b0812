using ScenarioHub.Tables.Files.Layout;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Rows;

/// <summary>
/// Some rows show that they may not count, though no column says so. They are marked in a column of their own, by which
/// a user can then drop or subtract them.
/// </summary>
internal sealed class RowDoubts(Grid grid, ColumnMap map, Figures figures)
{
    public const string Header = "In doubt";

    /// <summary>These rows are not asked about here, but with the column of versions.</summary>
    public const string Superseded = "superseded";

    private const int RowsLookedAt = 200_000;

    private static readonly string[] PartOfAbove =
        ["of which ", "thereof ", "davon ", "dont ", "di cui ", "waarvan ", "de los cuales "];

    private static readonly HashSet<string> SummaryNames = new(Names.Comparer)
    {
        "working days", "workdays", "arbeitstage", "last year", "prior year", "vorjahr", "cumulative", "running total", "kumuliert",
        "mean", "median", "avg", "mittelwert", "durchschnitt", "moyenne", "promedio", "minimum", "maximum", "difference", "variance",
    };

    private readonly Dictionary<int, string> doubts = [];

    public void AddColumn()
    {
        if (figures.Columns.Count == 0)
        {
            return;
        }

        Mark(Parts(), "part of the row above");
        Mark(Summaries(), "a summary or a remark");
        Mark(RepeatedByAJoin(), "same order line with another delivery");
        foreach (var at in map.Free.Where(at => map.Across is null && IsValueOfLine(at)).Take(1))
        {
            Mark(CreditedIn(at), $"{grid.Headers[at]} has the opposite sign");
        }

        Mark(Versions.Superseded(grid, map), Superseded);
        if (doubts.Count > 0)
        {
            grid.AddColumn(Header, line => doubts.GetValueOrDefault(line.Number, ""));
        }
    }

    private void Mark(IEnumerable<Line> lines, string doubt)
    {
        foreach (var line in lines)
        {
            doubts.TryAdd(line.Number, doubt);
        }
    }

    private List<string> WordsOf(int at) => Wording.Words(grid.Headers[at]);

    private IEnumerable<Line> Parts()
    {
        var names = map.Sources.Where(source => source.Column.Type == ColumnType.Text).Select(source => source.At).ToArray();
        var parts = names.SelectMany(at => grid.Lines.Take(RowsLookedAt).Select(line => line[at]).Distinct())
            .Where(name => Array.Exists(PartOfAbove, start => name.StartsWith(start, StringComparison.OrdinalIgnoreCase)))
            .ToHashSet();
        return parts.Count == 0 ? [] : grid.Lines.Where(line => names.Any(at => parts.Contains(line[at])));
    }

    /// <summary>
    /// A planner writes figures of other kinds around the table, such as its working days or last year's total.
    /// </summary>
    private IEnumerable<Line> Summaries()
    {
        var names = map.Sources.Where(source => source.Column.Type == ColumnType.Text).Select(source => source.At).ToArray();
        if (map.Across is null || names.Length == 0)
        {
            return [];
        }

        var firstBlank = grid.Lines.FindIndex(line => line[names[^1]] == "");
        var under = firstBlank > 1 ? grid.Lines[firstBlank..] : [];
        var above = grid.Lines.Take(firstBlank).Select(line => line[names[0]]).ToHashSet(Names.Comparer);
        var areApart = under.Count <= firstBlank
            && under.TrueForAll(line => line[names[^1]] == "" && line[names[0]] != "" && !above.Contains(line[names[0]]));
        return grid.Lines.Where(line => SummaryNames.Contains(line[names[0]])).Concat(areApart ? under : [])
            .Where(line => figures.Of(line) != 0);
    }

    /// <summary>An export that joins order lines to their deliveries has each line once for each delivery.</summary>
    private List<Line> RepeatedByAJoin()
    {
        var numbering = map.Free.FindAll(at => WordsOf(at).Exists(word => word is "line" or "position" or "pos"));
        var deliveries = map.Free.FindAll(at => WordsOf(at).Exists(word => word is "delivery" or "shipment" or "lieferung"));
        var isOfDelivery = WordsOf(figures.Columns[0]).Exists(word => word is "shipped" or "delivered" or "delivery");
        if (numbering.Count == 0 || deliveries.Count == 0 || isOfDelivery || grid.Lines.Count > RowsLookedAt
            || !map.Free.Except(numbering).Except(deliveries).Any(at => RowWords.NamesADocument(grid.Headers[at])))
        {
            return [];
        }

        var lines = new HashSet<Line>(new SameCells([.. grid.InUse.Except(deliveries)]));
        var rows = new HashSet<Line>(new SameCells([.. grid.InUse]));
        return grid.Lines.FindAll(line => rows.Add(line) && !lines.Add(line));
    }

    private bool IsValueOfLine(int at) => WordsOf(at) is [_, ..] words
        && words.Exists(
            word => word is "amount" or "value" or "revenue" or "sales" or "total" or "betrag" or "umsatz" or "nettowert"
            or "netwr" or "montant" or "importe" or "importo" or "bedrag")
        && !words.Exists(
            word => word is "discount" or "tax" or "margin" or "profit" or "cost" or "change" or "variance" or "growth");

    /// <summary>A credit note may keep its quantity positive, and show what it is only by its amount.</summary>
    private List<Line> CreditedIn(int at)
    {
        var amounts = new Figures(grid, [at], null);
        var opposed = grid.Lines.FindAll(line => line[at].AsSpan().ContainsAny('-', '(', '−')
            && amounts.Of(line) < 0 && figures.Of(line) > 0);
        return 2 * opposed.Count <= grid.Lines.Count ? opposed : [];
    }
}
