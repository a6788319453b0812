using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files;

/// <summary>Adds daily or weekly rows up to longer periods.</summary>
public static class PeriodRollUp
{
    /// <summary>The periods of a table; null if it has none.</summary>
    public static PeriodAxis? AxisOf(Table? table) =>
        table is not null && PeriodsIn(table.Values("period")) is { Count: > 0 } periods ? PeriodAxis.Of(periods.Values) : null;

    /// <summary>
    /// Each row moves, whole, to the period that its date falls in. Periods line up with <paramref name="current"/> if that has
    /// this step, and else with the calendar: weeks begin on Monday. With <paramref name="numbered"/>, they count from 1.
    /// </summary>
    public static Table To(PeriodStep step, TableSchema schema, Table table, FindingList findings, PeriodAxis? current = null, bool numbered = false)
    {
        var at = table.IndexOf("period");
        var dates = PeriodsIn(table.Values("period")).Where(p => p.Value.Date is not null).ToDictionary(p => p.Key, p => p.Value.Date!.Value);
        if (schema.AddsUp is null || dates.Count == 0 || step == PeriodStep.Numbered)
        {
            findings.Error("Only dated rows of a table that adds up, such as demand, can be rolled up.", table.Name, null, "period");
            return table;
        }

        var axis = AxisFor(step, current);
        var positions = dates.ToDictionary(d => d.Key, d => axis.IndexOf(new Period(0, d.Value)));
        var (first, last) = (positions.Values.Min(), positions.Values.Max());
        if (dates.Values.Any(date => date.Year is < 1900 or > 9000))
        {
            findings.Error("Dates before 1900 or after 9000 cannot be rolled up.", table.Name, null, "period");
            return table;
        }

        var cells = positions.ToDictionary(p => p.Key, p => numbered ? Cells.Of(p.Value - first + 1) : Cells.Of(DateAt(axis, p.Value)));
        var moved = table.Rows.Select(string[] (row) => [.. row[..at], cells.GetValueOrDefault(row[at], row[at]), .. row[(at + 1)..]]);
        var rolled = TableMerge.AddUp(schema, new Table(table.Name, table.Columns, [.. moved], table.SourceRows));
        var own = PeriodAxis.Of(dates.Values.Select(date => new Period(0, date)));
        findings.Notice(
            $"Rolled up from {own.Unit}s to {axis.Unit}s. Each row counts in the {axis.Unit} that its date falls in."
            + (numbered ? $" Period 1 is the {axis.Unit} of {Cells.Of(dates.Values.Min())}." : ""), table.Name, null, "period");

        var partial = new[] { (Name: "first", Is: axis.IndexOf(own.At(-1)) == first), (Name: "last", Is: axis.IndexOf(own.At(own.Count)) == last) }
            .Where(end => end.Is);
        if (own.Step < step && partial.Any())
        {
            var ends = string.Join(" and the ", partial.Select(end => end.Name));
            findings.Add(Finding.SeriousNotice($"The file covers only part of the {ends} {axis.Unit}.", table.Name, null, "period"));
        }

        return rolled;
    }

    internal static PeriodAxis AxisFor(PeriodStep step, PeriodAxis? current) =>
        current?.Step == step ? current : new PeriodAxis(step, new DateOnly(2001, 1, 1), 0);

    /// <summary>Periods that are dated by the last day of their month stay so.</summary>
    private static DateOnly DateAt(PeriodAxis axis, int position) =>
        axis.At(position).Date!.Value is var date && axis.Step >= PeriodStep.Month && axis.Start.AddDays(1).Day == 1
        ? new DateOnly(date.Year, date.Month, DateTime.DaysInMonth(date.Year, date.Month))
        : date;

    private static Dictionary<string, Period> PeriodsIn(IEnumerable<string> cells) => cells.Distinct()
        .Select(cell => (Cell: cell, Valid: Period.TryParse(cell, out var period), Period: period))
        .Where(p => p.Valid).ToDictionary(p => p.Cell, p => p.Period);
}
