using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Workforce.Input;

/// <summary>The cost of an order by lane, product and period. Products with no row of their own share their lane's array.</summary>
internal sealed class OrderCostReader
{
    private const string TableName = "order_costs";

    private readonly double[][] byLane;
    private readonly Dictionary<(int Product, int Lane), double[]> byProduct = [];

    public OrderCostReader(ScenarioData data, List<Lane> lanes, Dictionary<string, int> productAt, PeriodAxis axis, FindingList findings)
    {
        byLane = [.. data.Rows("lanes").Select(row => Enumerable.Repeat(row.Number("order_cost"), axis.Count).ToArray())];
        var laneAt = Names.Index(lanes.Select(l => Key(l.Origin, l.Destination)));

        // The more particular a row, the later it is applied.
        foreach (var row in data.Rows(TableName).OrderBy(r => r.Text("product") != "").ThenBy(r => r.Text("period") != ""))
        {
            if (!laneAt.TryGetValue(Key(row.Text("origin"), row.Text("destination")), out var lane))
            {
                findings.Error(
                    $"There is no lane from {Cells.Quote(row.Text("origin"))} to {Cells.Quote(row.Text("destination"))}.",
                    TableName, row.RowNumber, "destination");
            }
            else if (PeriodsOf(row, axis, findings) is { } periods)
            {
                var costs = row.TextOrNull("product") is { } product ? OwnCosts(productAt[product], lane) : byLane[lane];
                costs.AsSpan(periods).Fill(row.Number("cost"));
            }
        }
    }

    public double[][] For(int product, int[] lanes) => Array.ConvertAll(lanes, lane => byProduct.GetValueOrDefault((product, lane), byLane[lane]));

    private static string Key(string origin, string destination) => $"{origin}\u001f{destination}";

    private static Range? PeriodsOf(Row row, PeriodAxis axis, FindingList findings)
    {
        if (row.Period("period") is not { } period)
        {
            return Range.All;
        }

        if (period.Date is not null && axis.Step == PeriodStep.Numbered)
        {
            findings.Error("This is a date, but demand numbers its periods. Use a period number.", TableName, row.RowNumber, "period");
            return null;
        }

        var index = axis.IndexOf(period);
        if (index < 0 || index >= axis.Count)
        {
            findings.Notice($"{period} lies outside the periods of demand, so this row is not used.", TableName, row.RowNumber, "period");
            return null;
        }

        return index..(index + 1);
    }

    private double[] OwnCosts(int product, int lane) =>
        byProduct.TryGetValue((product, lane), out var costs) ? costs : byProduct[(product, lane)] = [.. byLane[lane]];
}
