using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Uploads;

/// <summary>Versions of one table side by side. A misread file shows here as a total or a shape that nobody expects.</summary>
internal static class UploadTotals
{
    private const int MostPoints = 160;
    private const int MostBars = 26;

    public static Grid Of(TableSchema schema, List<(string Name, Table Table)> sides)
    {
        var rows = new List<string[]>();
        void Add(string label, Func<Table, string> figure) => rows.Add([label, .. sides.Select(side => figure(side.Table))]);
        Add("Rows", table => table.Rows.Count.ToString("N0"));
        foreach (var column in schema.Columns.Where(c => c.Type == ColumnType.Text && schema.Key.Count > 1 && schema.Key.Contains(c.Name)))
        {
            Add($"{char.ToUpperInvariant(column.Name[0])}{column.Name[1..]}s", table =>
                table.Values(column.Name).Where(name => name != "").Distinct(Names.Comparer).Count().ToString("N0"));
        }

        if (schema.Find("period") is not null)
        {
            Add("Periods", table => PeriodRollUp.AxisOf(table) is { } axis ? Words.Count(axis.Count, axis.Unit) : "none");
            Add("From", table => PeriodRollUp.AxisOf(table)?.At(0).ToString() ?? "");
        }

        foreach (var column in schema.Columns.Where(
            c => c is { IsNumeric: true, Min: >= 0 } && !schema.Key.Contains(c.Name) && sides[^1].Table.IndexOf(c.Name) >= 0))
        {
            Add($"Total {column.Name}", table => table.IndexOf(column.Name) < 0 ? "" : Words.Number(table.Values(column.Name).Sum(NumberIn)));
        }

        return new Grid(null, ["Figure", .. sides.Select(side => side.Name)], rows);
    }

    /// <summary>Both tables on the longer of their steps. Where one has dates and the other numbers, each starts at period 1.</summary>
    public static Chart? ByPeriod(TableSchema schema, (string Name, Table Table) before, (string Name, Table Table) after)
    {
        var sides = new[] { before, after }.Select(side => (side.Name, side.Table, Axis: PeriodRollUp.AxisOf(side.Table)!))
            .Where(side => side.Axis is not null).ToList();
        if (schema.Columns.FirstOrDefault(c => c.IsNumeric) is not { } figure || !sides.Exists(side => side.Table == after.Table))
        {
            return null;
        }

        var shared = sides.TrueForAll(side => side.Axis.Step != PeriodStep.Numbered) ? SharedAxis(sides.ConvertAll(side => side.Axis)) : null;
        var count = shared?.Count ?? sides.Max(side => side.Axis.Count);
        var perPoint = (count + MostPoints - 1) / MostPoints;
        var points = (count + perPoint - 1) / perPoint;
        var series = sides.ConvertAll(side => new Series(
            side.Name,
            SumByPoint(side.Table, figure, shared ?? side.Axis, perPoint, points),
            points <= MostBars ? Mark.Bar : Mark.Line));
        var labels = Enumerable.Range(0, points).Select(i => shared?.At(i * perPoint).Date is { } date
            ? shared.Step >= PeriodStep.Month ? date.ToString("MMM yyyy") : date.ToString("d MMM yyyy")
            : $"{(i * perPoint) + 1}");
        var unit = shared?.Unit ?? "period";
        return new Chart($"Total {figure.Name} by {unit}", $"{char.ToUpperInvariant(unit[0])}{unit[1..]}", figure.Unit ?? "", [.. labels], series)
        {
            Caption = perPoint > 1 ? $"Each point adds up {perPoint} {unit}s."
                : shared is null && sides.Exists(side => side.Axis.Step != PeriodStep.Numbered)
                    ? "One has dates and the other period numbers, so both start at period 1 here."
                    : null,
        };
    }

    private static PeriodAxis SharedAxis(List<PeriodAxis> axes)
    {
        var axis = new PeriodAxis(axes.Max(a => a.Step), axes.Min(a => a.Start), 0);
        while (true)
        {
            axis = axis with { Count = axes.Max(a => axis.IndexOf(a.At(a.Count - 1))) + 1 };
            if (axis.Count <= MostPoints || axis.Step == PeriodStep.Year)
            {
                return axis;
            }

            axis = axis with { Step = axis.Step + 1 };
        }
    }

    private static double?[] SumByPoint(Table table, Column figure, PeriodAxis axis, int perPoint, int points)
    {
        var sums = new double?[points];
        foreach (var (cell, sum) in table.Values("period").Zip(table.Values(figure.Name))
            .AggregateBy(row => row.First, 0.0, (sum, row) => sum + NumberIn(row.Second)))
        {
            if (Period.TryParse(cell, out var period) && axis.IndexOf(period) is >= 0 and var index && index / perPoint < points)
            {
                sums[index / perPoint] = (sums[index / perPoint] ?? 0) + sum;
            }
        }

        return sums;
    }

    public static double NumberIn(string cell) => Cells.TryNumber(cell, out var value) && Math.Abs(value) <= Cells.LargestNumber ? value : 0;
}
