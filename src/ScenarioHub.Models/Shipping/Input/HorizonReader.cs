using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Shipping.Input;

/// <summary>Checks every date of a scenario, and settles the days that are planned.</summary>
internal sealed class HorizonReader(ScenarioData data, FindingList findings)
{
    private const int EarliestYear = 1900;
    private const int LatestYear = 2200;

    /// <summary>A plan may well begin or end this many days away from its orders.</summary>
    private const int LongestUsualMargin = 60;

    /// <summary>Null after an error.</summary>
    public (DateOnly First, int Days)? Read(int longestLeadTime, Fleet fleet)
    {
        var deliveries = Dates("demand");
        var made = Dates("production");
        var givenFirst = Setting("first_day");
        var givenLast = Setting("last_day");
        if (findings.HasErrors)
        {
            return null;
        }

        var first = givenFirst ?? made.Select(m => m.Date).Append(DispatchDayBy(deliveries.Min(d => d.Date).AddDays(-longestLeadTime), fleet)).Min();
        var last = givenLast ?? deliveries.Select(d => d.Date).Append(first).Max();
        var days = last.DayNumber - first.DayNumber + 1;
        if (days < 1)
        {
            SettingError("last_day", $"{Cells.Of(last)} is before the first day, {Cells.Of(first)}.");
        }
        else if (days > ShippingLimits.MostDays)
        {
            RefuseSpan(first, last, deliveries, made);
        }
        else
        {
            CheckDeliveries(deliveries, last);
            DoubtFarEnds(givenFirst, givenLast, [.. deliveries.Concat(made).Select(row => row.Date)]);
        }

        return findings.HasErrors ? null : (first, days);
    }

    private static DateOnly DispatchDayBy(DateOnly date, Fleet fleet) =>
        Enumerable.Range(0, 7).Select(back => date.AddDays(-back)).FirstOrDefault(d => !fleet.NoDispatchDays.Contains(d.DayOfWeek), date);

    private static string? YearFault(DateOnly date) =>
        date.Year is < EarliestYear or > LatestYear ? $"{Cells.Of(date)} lies outside the years {EarliestYear} to {LatestYear}." : null;

    private List<DatedRow> Dates(string table)
    {
        var dated = new List<DatedRow>();
        foreach (var row in data.Rows(table))
        {
            var date = row.Date("period");
            var fault = date is null
                ? $"{Cells.Quote(row.Text("period"))} is a period number, but shipping needs a date such as 2027-03-01."
                : YearFault(date.Value);
            if (fault is null)
            {
                dated.Add(new DatedRow(table, row, date!.Value));
            }
            else
            {
                findings.Error(fault, table, row.RowNumber, "period");
            }
        }

        return dated;
    }

    private DateOnly? Setting(string name)
    {
        var date = data.Settings.Date(name);
        if (date is not null && YearFault(date.Value) is { } fault)
        {
            SettingError(name, fault);
        }

        return date;
    }

    private void CheckDeliveries(List<DatedRow> deliveries, DateOnly last)
    {
        foreach (var (table, row, due) in deliveries.Where(d => d.Row.Number("quantity") > 0))
        {
            if (due > last)
            {
                findings.Error(
                    $"{Cells.Of(due)} is after last_day, {Cells.Of(last)}. Move last_day, or leave the line out.", table, row.RowNumber, "period");
            }

            if (row.Date("order_date") is { } placed
                && (placed > due ? $"{Cells.Of(placed)} is after the delivery date, {Cells.Of(due)}." : YearFault(placed)) is { } fault)
            {
                findings.Error(fault, table, row.RowNumber, "order_date");
            }
        }
    }

    /// <summary>A mistyped year in either setting adds months of holding cost to a week of orders.</summary>
    private void DoubtFarEnds(DateOnly? first, DateOnly? last, List<DateOnly> dates)
    {
        var earliest = dates.Min().DayNumber;
        var latest = dates.Max().DayNumber;
        (string Name, int? Days)[] margins = [("first_day", earliest - first?.DayNumber), ("last_day", last?.DayNumber - latest)];
        foreach (var (name, days) in margins.Where(margin => margin.Days > Math.Max(LongestUsualMargin, latest - earliest)))
        {
            var message = $"{name} lies {days:N0} days from the nearest order or production. Stock is held and paid for on all "
                + "of those days, so the amounts for a week or a year are too high. Check its year.";
            findings.Add(Finding.SeriousNotice(message, TableSet.SettingsTable, data.SettingRow(name), "value"));
        }
    }

    /// <summary>Points at whatever set the end that lies further from the middle delivery, which is most likely a slip.</summary>
    private void RefuseSpan(DateOnly first, DateOnly last, List<DatedRow> deliveries, List<DatedRow> made)
    {
        var message = $"The plan would run from {Cells.Of(first)} to {Cells.Of(last)}, but the limit is {ShippingLimits.MostDays:N0} days.";
        var middle = deliveries.Select(d => d.Date.DayNumber).Order().ElementAt((deliveries.Count - 1) / 2);
        var late = last.DayNumber - middle >= middle - first.DayNumber;
        var setting = late ? "last_day" : "first_day";
        if (data.Settings.Date(setting) is not null)
        {
            SettingError(setting, message);
            return;
        }

        var culprit = (late ? deliveries.MaxBy(d => d.Date) : deliveries.Concat(made).MinBy(d => d.Date))!;
        findings.Error(message, culprit.Table, culprit.Row.RowNumber, "period");
    }

    private void SettingError(string name, string message) =>
        findings.Error($"{name}: {message}", TableSet.SettingsTable, data.SettingRow(name), "value");

    private sealed record DatedRow(string Table, Row Row, DateOnly Date);
}
