using System.Buffers;
using ScenarioHub.Tables.Files.Values;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>
/// Takes totals and subtotals out of a grid. A label is not enough, since a customer may be called Total: the row must also
/// lack what data need, or hold the sum of other rows.
/// </summary>
internal sealed class TotalRows(Grid grid, TableSchema schema, ColumnMap map, KnownNames known, Remarks remarks)
{
    private static readonly string[] Words =
    [
        "total", "totals", "subtotal", "subtotals", "sum", "average", "summe", "gesamt", "gesamtsumme", "gesamtergebnis", "zwischensumme",
        "ergebnis", "totaal", "eindtotaal", "totale", "totales", "totaux", "suma", "somme", "razem", "итого", "всего",
        "result", "resultat", "resultado", "ytd", "ubertrag", "übertrag", "carried", "brought",
        "insgesamt", "totais", "totalt", "summa", "toplam", "yhteensa", "celkem", "osszesen",
        "合计", "总计", "合計", "総計", "小计", "小計", "합계",
    ];

    private static readonly SearchValues<string> AnyWord = SearchValues.Create(Words, StringComparison.OrdinalIgnoreCase);

    private readonly List<int> figures = map.Across?.Parts.ConvertAll(p => p.At)
        ?? [.. map.Sources.Where(s => s.Column.IsNumeric && !schema.Key.Contains(s.Column.Name)).Select(s => s.At)];

    private readonly List<(Column Column, int At)> keys =
        [.. map.Sources.Where(s => schema.Key.Contains(s.Column.Name) || s.Column is { Required: true, IsNumeric: false })];
    private readonly Dictionary<string, bool> mentions = [];
    private readonly Dictionary<int, Dictionary<string, Sums>> groups = [];
    private readonly Dictionary<int, Dictionary<string, Sums>> byUnit = [];

    /// <summary>The rows that may be totals, by number, each with the column of its label.</summary>
    private Dictionary<int, int> suspects = [];

    /// <summary>The columns of the key that data rows always fill.</summary>
    private List<(Column Column, int At)> filledKeys = [];

    private Sums all = new([]);

    /// <summary>For each column, the last cell that mentioned no total. Most rows repeat it.</summary>
    private string?[] lastPlain = [];

    /// <summary>The row of a total that the other rows add up to several times over, so that some of them must be groups.</summary>
    public int? Exceeded { get; private set; }

    public static bool MentionsTotal(string cell) => cell is "*" or "**" or "***"
        || (cell.AsSpan().ContainsAny(AnyWord) && Wording.Words(cell) is [var first, ..] words && (Words.Contains(first) || Words.Contains(words[^1])));

    /// <summary>"Total", "Grand total" or SAP's asterisks, but not "Total Wine".</summary>
    public static bool IsTotal(string cell) => MentionsTotal(cell)
        && Wording.Words(cell)
            .TrueForAll(word => Words.Contains(word)
                || word is "grand" or "sub" or "general" or "geral" or "overall" or "all" or "sous" or "forward");

    /// <summary>"North Total" and "Total for North" are that of North.</summary>
    public static bool IsTotalOf(string name, string label)
    {
        var at = name == "" || name == label ? -1 : label.LastIndexOf(name, StringComparison.OrdinalIgnoreCase);
        var rest = at < 0 ? [] : Wording.Words(label.Remove(at, name.Length));
        return rest.Exists(Words.Contains) && rest.TrueForAll(
            word => Words.Contains(word) || word is "for" or "of" or "sub" or "sous" or "fur" or "pour" or "de" or "para" or "voor");
    }

    public void Remove()
    {
        lastPlain = new string?[grid.Headers.Length];
        var labels = keys.Select(key => key.At).Concat(map.Free.Take(map.Free.Count > 0 && map.Free[0] == grid.InUse[0] ? 1 : 0)).ToArray();
        suspects = grid.Lines.FindAll(line => LabelAt(line, labels) is not null)
            .ToDictionary(line => line.Number, line => LabelAt(line, labels)!.Value);
        if (suspects.Count == 0 || figures.Count == 0)
        {
            return;
        }

        (all, var block) = (new Sums(figures), new Sums(figures));
        grid.Lines.FindAll(line => !suspects.ContainsKey(line.Number)).ForEach(all.Add);
        filledKeys = keys.FindAll(key => key.Column.Required || grid.Lines.TrueForAll(line => line[key.At] != "" || suspects.ContainsKey(line.Number)));
        var (totals, previous) = (new List<int>(), grid.Lines[0]);
        foreach (var line in grid.Lines)
        {
            if (suspects.TryGetValue(line.Number, out var at) && IsTotal(line, at, previous, block))
            {
                totals.Add(line.Number);
                block = new Sums(figures);
            }
            else
            {
                block.Add(previous = line);
            }
        }

        remarks.Skipped("a total", totals);
        grid.LeaveOut("totals", line => totals.BinarySearch(line.Number) >= 0);
    }



    /// <summary>The column that calls the row a total; -1 for a row with no key at all; null for any other row.</summary>
    private int? LabelAt(Line line, int[] labels)
    {
        var blank = keys.Count > 0;
        foreach (var at in labels)
        {
            var cell = line[at];
            blank &= cell == "";
            if (!ReferenceEquals(cell, lastPlain[at]) && Mentions(cell, at) && !IsKnownName(cell, at))
            {
                return at;
            }
        }

        return blank ? -1 : null;
    }

    private bool Mentions(string cell, int at)
    {
        if (!mentions.TryGetValue(cell, out var does))
        {
            does = MentionsTotal(cell);
            mentions[cell] = does;
        }

        lastPlain[at] = does ? null : cell;
        return does;
    }

    private bool IsKnownName(string cell, int at) => keys.Exists(key => key.At == at && known.Of(key.Column).Contains(cell));

    /// <summary><paramref name="at"/> holds the row's label, and <paramref name="block"/> the sums of the rows since the last total.</summary>
    private bool IsTotal(Line line, int at, Line previous, Sums block)
    {
        var labelIsName = keys.Exists(key => key.At == at && key.Column.Type == ColumnType.Text);
        var lacksKey = filledKeys.Exists(key => key.At == at ? !labelIsName : line[key.At] == "" || IsTotal(line[key.At]));
        var fewestRows = lacksKey && at >= 0 ? 1 : 2;
        var isSum = all.Match(line, fewestRows) || block.Match(line, fewestRows) || (lacksKey && IsTotalOfItsUnit(line));
        if (!IsTotal(line[at]))
        {
            // Among rows that have all they need, a sum that is met by chance must not cost "Total Wine" its demand.
            return isSum
                ? lacksKey || map.Across is not null
                : lacksKey && at >= 0 && (!labelIsName || LacksAllButLabel(line, at) || IsTotalOf(previous[at], line[at])
                    || GroupOf(line, at)?.Match(line, 1) == true);
        }

        if (isSum || GroupOf(line, at)?.Match(line, fewestRows) == true)
        {
            return true;
        }

        var isTotal = lacksKey || map.Across is not null;
        if (isTotal && line == grid.Lines[^1] && !Wording.Words(line[at]).Contains("average"))
        {
            ReportMismatch(line);
        }
        else if (!isTotal && labelIsName)
        {
            remarks.Notice($"{Cells.Quote(line[at])} was read as a name: its row is not the sum of others.", line.Number);
        }

        return isTotal;
    }

    /// <summary>"Total KG" has neither a product nor a date, where a row of "Total Wine" might lack one by mistake.</summary>
    private bool LacksAllButLabel(Line line, int at) =>
        filledKeys.Count > 2 && filledKeys.TrueForAll(key => key.At == at || line[key.At] == "");

    /// <summary>Pieces and kilograms have no common total, so a report ends with one for each unit or currency.</summary>
    private bool IsTotalOfItsUnit(Line total) => map.Free
        .Where(at => total[at] != "" && !WrittenNumber.Parse(total[at]).IsNumber)
        .Any(at => SumsBy(at).GetValueOrDefault(total[at])?.Match(total, 1) == true);

    private Dictionary<string, Sums> SumsBy(int at)
    {
        if (!byUnit.TryGetValue(at, out var sums))
        {
            sums = new Dictionary<string, Sums>(Names.Comparer);
            foreach (var line in grid.Lines.Where(line => !suspects.ContainsKey(line.Number)))
            {
                sums.TryAdd(line[at], new Sums(figures));
                sums[line[at]].Add(line);
            }

            byUnit[at] = sums;
        }

        return sums;
    }

    private void ReportMismatch(Line total)
    {
        if (all.Match(total, 2, times: 2) || all.Match(total, 2, times: 3))
        {
            Exceeded = total.Number;
        }
        else
        {
            remarks.Serious("This total is not the sum of the rows. Check that none is missing.", total.Number);
        }
    }

    /// <summary>The sums of the data rows that agree with this row in every key cell that it has, its label apart.</summary>
    private Sums? GroupOf(Line line, int label)
    {
        var shared = keys.Index().Where(key => key.Item.At != label && line[key.Item.At] != "").ToList();
        string KeyOf(Line other) => string.Join('\u001f', shared.Select(key => other[key.Item.At]));
        var pattern = shared.Sum(key => 1 << key.Index);
        if (!groups.TryGetValue(pattern, out var sums))
        {
            groups[pattern] = sums = new Dictionary<string, Sums>(Names.Comparer);
            foreach (var other in grid.Lines.Where(other => !suspects.ContainsKey(other.Number)))
            {
                (sums.GetValueOrDefault(KeyOf(other)) ?? (sums[KeyOf(other)] = new Sums(figures))).Add(other);
            }
        }

        return sums.GetValueOrDefault(KeyOf(line));
    }
}
