using ScenarioHub.Tables.Files.Sheets;
using ScenarioHub.Tables.Files.Values;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>
/// Reads some columns' numbers before the cells are cleaned, for the totals that notices and questions show.
/// </summary>
internal sealed class Figures(Grid grid, IReadOnlyList<int> columns, DecimalMark? told)
{
    private const int FiguresForSign = 20_000;

    private DecimalMark? mark = told;
    private int? sign;

    public IReadOnlyList<int> Columns => columns;

    /// <summary>-1 where most rows are negative, as what goes out is in a ledger; otherwise 1.</summary>
    public int Sign => sign ??=
        grid.Lines.Take(FiguresForSign / Math.Max(1, columns.Count)).Sum(line => Math.Sign(Of(line))) < 0 ? -1 : 1;

    /// <summary>Zero for a cell that is no number.</summary>
    public double Of(string cell)
    {
        if (cell.Length == 0)
        {
            return 0;
        }


        var number = WrittenNumber.Parse(cell);
        var text = number.IsAmbiguous ? number.With(mark ??= Shown()) : number.WithPoint ?? number.WithComma;
        return Cells.TryNumber(text, out var value) ? value : 0;
    }

    public double Of(Line line)
    {
        var sum = 0.0;
        for (var i = 0; i < columns.Count; i++)
        {
            sum += Of(line[columns[i]]);
        }

        return sum;
    }

    public double Total() => grid.Lines.Sum(Of);

    /// <summary>Gives a row's figures the opposite of this sign.</summary>
    public void Oppose(Line line, int usual)
    {
        foreach (var at in columns.Where(at => usual * Of(line[at]) > 0))
        {
            line.Cells[at] = RawCell.Exact(Cells.Of(-Of(line[at])));
        }
    }

    private DecimalMark Shown() => grid.Lines
        .SelectMany(line => columns.Select(at => WrittenNumber.Parse(line[at]).Shows))
        .FirstOrDefault(shown => shown is not null) ?? DecimalMark.Point;
}
