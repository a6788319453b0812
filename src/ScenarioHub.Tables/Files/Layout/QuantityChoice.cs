using System.Globalization;
using ScenarioHub.Tables.Files.Rows;
using ScenarioHub.Tables.Files.Sheets;
using ScenarioHub.Tables.Files.Values;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>
/// Weighs the column that its header makes the quantity against the file's other figures. "Sales" may be units, or
/// money.
/// </summary>
internal sealed class QuantityChoice(Grid grid, Column figure, ReadOptions options, Remarks remarks)
{
    private const int RowsLookedAt = 200;
    private const int ColumnsLookedAt = 30;

    public static bool SpeaksOfMoney(string header) =>
        header.Any(IsCurrencySign) || Wording.Words(header).Exists(Vocabulary.IsMoney);

    public static Question WhichOf(string doubt, Column figure, List<(string Header, double Total)> rivals, int? row) => new(
        QuestionTopic.Column,
        $"{doubt}: "
        + $"{Remarks.Shorten(rivals.ConvertAll(rival => $"{Cells.Quote(rival.Header)} (total {Reconciliation.Amount(rival.Total)})"))}.",
        $"Keep only one, or import the file with --map {figure.Name}=HEADER.",
        rivals.ConvertAll(
            rival => new Answer(rival.Header, o => o.Mapping(figure.Name, rival.Header)) { Total = rival.Total }))
    { Row = row, Column = figure.Name };

    public Question WhichOf(string doubt, IEnumerable<int> rivals) =>
        WhichOf(doubt, figure, [.. rivals.Select(at => (grid.Headers[at], TotalOf(at)))], grid.HeaderRow);

    /// <summary>
    /// Asks if the chosen column may be money while another counts things, and says what else would give another
    /// total.
    /// </summary>
    public void Weigh(int chosen, List<int> free)
    {
        var numbers = free.Where(IsNumeric).Take(ColumnsLookedAt).ToList();
        var header = grid.Headers[chosen];
        var namesUnits = Vocabulary.NamesUnits(new Heading(header));
        var isMoney = SpeaksOfMoney(header) || grid.Sample(chosen).Exists(cell => IsCurrency(WrittenNumber.Parse(cell).Unit));
        var counts = numbers.FindAll(CouldCount);
        var factors = namesUnits
            ? []
            : counts.FindAll(count => numbers.Exists(price => price != count && IsProduct(chosen, count, price)));
        var hasPrice = numbers.Exists(at => Wording.Key(grid.Headers[at]).Contains("price"));
        var mayBeMoney = isMoney || (Vocabulary.MayBeMoney(header) && !namesUnits && (HasCents(chosen) || hasPrice));
        var rivals = factors.Count == 0 && mayBeMoney ? counts : factors;
        if (rivals.Count == 0 && mayBeMoney)
        {
            rivals = numbers.FindAll(at => Vocabulary.NamesAMeasure(grid.Headers[at])
                && Vocabulary.CouldBeQuantity(new Heading(grid.Headers[at])));
        }

        if (rivals.Count == 0 && Vocabulary.MayBeMoney(header))
        {
            rivals = counts.FindAll(count => CouldBePriced(chosen, count));
        }

        if (rivals.Count > 0)
        {
            var doubt = $"{Cells.Quote(header)} looks like money, and more than one column could be the {figure.Name}";
            remarks.Ask(WhichOf(doubt, [.. rivals.Take(7), chosen]));
            return;
        }

        if (DoubtHeader(chosen, counts))
        {
            return;
        }

        if (isMoney || (mayBeMoney && HasCents(chosen)))
        {
            remarks.Serious(
                $"{Cells.Quote(header)} may be money. Its figures were taken as the {figure.Name}.",
                grid.HeaderRow,
                figure.Name);
        }

        var others = numbers.FindAll(at => Vocabulary.Rank(figure, new Heading(grid.Headers[at]), false) is not null
            && !Vocabulary.MayBeMoney(grid.Headers[at]) && !SpeaksOfMoney(grid.Headers[at])
            && grid.Lines.Exists(line => line[at] != line[chosen]));
        // Beside a plain "Qty", the volume and the pallets are what that quantity takes up.
        var isPlain = Names.Same(header, figure.Name) || (Wording.Key(header) is "qty" or "units"
            && others.TrueForAll(at => new Heading(grid.Headers[at]).Key is "volume" or "pallets"));
        if (others.Count > 0 && !isPlain)
        {
            remarks.Ask(WhichOf($"More than one column could be the {figure.Name}", [chosen, .. others]));
        }
        else if (others.Count > 0)
        {
            var totals = others.ConvertAll(at => $"{Cells.Quote(grid.Headers[at])} ({Reconciliation.Amount(TotalOf(at))})");
            remarks.Notice(
                $"Other figures would give another total, and were not used: {Remarks.Shorten(totals)}.",
                grid.HeaderRow,
                figure.Name);
        }
    }

    private static bool IsCurrencySign(char sign) => char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol;

    private static bool IsCurrency(string? unit) => unit is { Length: > 0 } && SpeaksOfMoney(unit);

    /// <summary>
    /// "Open Qty" is only what is left of the demand, and "Qty YTD" would count January in every month. Returns
    /// whether it asked.
    /// </summary>
    private bool DoubtHeader(int chosen, List<int> counts)
    {
        var header = Cells.Quote(grid.Headers[chosen]);
        var words = Wording.Words(grid.Headers[chosen]);
        var isRunning = words.Exists(
            word =>
                word is "ytd" or "mtd" or "cum" or "cumulative" or "cumulated" or "running" or "kumuliert" or "acumulado");
        var isRest = words.Exists(
            word => word is "open" or "remaining" or "outstanding" or "balance" or "available" or "offene" or "pack");
        isRest |= words is [_, "in" or "received"];
        if (!isRunning && !isRest)
        {
            return false;
        }

        var doubt = isRunning
            ? $"{header} looks like a running total, which holds earlier periods too"
            : $"{header} may not be the whole {figure.Name}";
        if (counts.Count == 0 && (isRest || options.IsOneOfMany))
        {
            remarks.Serious($"{doubt}. Its figures were taken as they stand.", grid.HeaderRow, figure.Name);
            return false;
        }

        var question = WhichOf($"{doubt}. The {figure.Name} could be", [.. counts.Take(7), chosen]);
        var remedy = "Give the file each period's own figure, "
            + $"or import it with --map \"{figure.Name}={grid.Headers[chosen]}\" to use these.";
        remarks.Ask(counts.Count > 0 ? question : question with { Remedy = remedy });
        return true;
    }

    /// <summary>Whether the value could be what the count was sold for.</summary>
    private bool CouldBePriced(int value, int count)
    {
        var heading = new Heading(grid.Headers[count]);
        var values = FiguresOf(value);
        var counts = FiguresOf(count);
        var lines = grid.Lines.Take(RowsLookedAt).Where(line => values.Of(line) != 0).ToList();
        return Vocabulary.CountsPackages(heading) || (!Vocabulary.NamesACircumstance(heading)
            && lines.Count > 0 && lines.TrueForAll(line => counts.Of(line) != 0 && values.Of(line) / counts.Of(line) > 1));
    }

    private Figures FiguresOf(int at) => new(grid, [at], options.Decimals);

    /// <summary>Without the file's own totals, which are still among its rows.</summary>
    private double TotalOf(int at) => grid.Lines.Where(line => !line.Cells.Any(TotalRows.IsTotal)).Sum(FiguresOf(at).Of);

    private bool IsNumeric(int at) =>
        grid.Sample(at) is { Count: > 0 } cells && 2 * cells.Count(cell => WrittenNumber.Parse(cell).IsNumber) > cells.Count;

    private bool HasCents(int at)
    {
        var figures = FiguresOf(at);
        return grid.Sample(at)
            .Exists(cell => !double.IsInteger(figures.Of(cell)) || RawCell.Text(cell) is [.., '.' or ',', '0', '0']);
    }

    /// <summary>Whole numbers that are no code, flag or part of a date.</summary>
    private bool CouldCount(int at)
    {
        var heading = new Heading(grid.Headers[at]);
        var values = grid.Sample(at).ConvertAll(FiguresOf(at).Of);
        var isLabel = Vocabulary.NamesALabel(heading)
            || RowWords.RoleOf(heading.Text) is not (ColumnRole.Other or ColumnRole.Unit);
        if (Vocabulary.CountsPackages(heading) && heading.Words is [_] or ["no" or "nr" or "number", "of", _])
        {
            return values.TrueForAll(double.IsInteger);
        }

        return (
            Vocabulary.Rank(figure, heading, false) is not null || (!isLabel && values.Exists(value => Math.Abs(value) > 1)))
            && Vocabulary.CouldBeQuantity(heading) && !Vocabulary.MayBeMoney(heading.Text)
            && values.TrueForAll(double.IsInteger);
    }

    /// <summary>
    /// Whether one column is, in most rows, the product of two others: a line's value, its count and its price.
    /// </summary>
    private bool IsProduct(int value, int count, int price)
    {
        var values = FiguresOf(value);
        var counts = FiguresOf(count);
        var prices = FiguresOf(price);
        var lines = grid.Lines.Take(RowsLookedAt).Where(line => values.Of(line) != 0).ToList();
        var products = lines.FindAll(
            line => Math.Abs((counts.Of(line) * prices.Of(line)) - values.Of(line)) <= 0.005 * Math.Abs(values.Of(line)));
        return 2 * products.Count > lines.Count && products.Exists(line => counts.Of(line) != 1 && prices.Of(line) != 1);
    }
}
