using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Plausibility;

/// <summary>
/// Dates and periods that lie far from all the others of their table. One is refused where it would drop rows, or where the
/// empty stretch that it adds is longer than all the rest. Any other gets a serious notice.
/// </summary>
internal sealed class StrayPeriods(ScenarioSchema schema, ScenarioData data)
{
    private const string Column = "period";
    private const int MostNamed = 20;

    /// <summary>The tables that hold amounts over time. Others, such as commitments, are meant to skip periods.</summary>
    private static readonly string[] TimeSeries = ["demand", "purchases", "production"];

    /// <summary>A model with these settings has a horizon of its own. Any other takes its periods from the demand.</summary>
    private bool HasYears => schema.FindSetting("years") is not null;

    private bool HasDays => schema.FindSetting("last_day") is not null;

    public IEnumerable<Finding> Find()
    {
        foreach (var table in TimeSeries.Where(name => schema.Find(name) is not null && data.Has(name)))
        {
            var used = PeriodSeries.UsedIn(data.Tables.Find(table)!, Column);
            if (used.Count < 2 || used.DistinctBy(period => period.Period.Date is null).Count() > 1)
            {
                continue;
            }

            var series = new PeriodSeries(used);
            foreach (var stray in series.Strays.Where(stray => !IsCoveredAnyway(series, stray)).OrderBy(stray => stray.FirstRow).Take(MostNamed))
            {
                yield return Judge(table, series, stray);
            }

            if (series is { HasDates: true, Strays.Count: 0 } && !HasYears && !HasDays
                && OffTheBeat(table, used) is { } offBeat)
            {
                yield return offBeat;
            }
        }
    }

    private static string Duration(int days) => days switch
    {
        < 60 => Words.Count(days, "day"),
        < 730 => Words.Count(Math.Round(days / 30.44), "month"),
        _ => Words.Count(Math.Round(days / 365.25), "year"),
    };

    /// <summary>One date off a weekly or monthly beat makes every day a period, and nearly all of them empty.</summary>
    private static Finding? OffTheBeat(string table, List<UsedPeriod> used)
    {
        const int FewestOnTheBeat = 4;
        if (used.Count <= FewestOnTheBeat || PeriodAxis.Of(used.Select(period => period.Period)).Step != PeriodStep.Day)
        {
            return null;
        }

        Func<DateOnly, int>[] beats =
        [
            date => (int)date.DayOfWeek,
            date => date.Day,
            date => DateTime.DaysInMonth(date.Year, date.Month) - date.Day,
        ];
        var regular = beats.SelectMany(beat => used.GroupBy(period => beat(period.Period.Date!.Value)))
            .MaxBy(group => group.Count())!;
        var odd = used.Except(regular).ToList();
        if (odd.Count > Math.Max(1, used.Count / 10))
        {
            return null;
        }

        var unit = PeriodAxis.Of(regular.Select(period => period.Period)).Unit;
        var first = odd.MinBy(period => period.FirstRow)!;
        return Finding.SeriousNotice(
            $"The other dates are whole {unit}s apart, but {first.Period} is not. "
            + $"It makes the period a day instead of a {unit}, "
            + "and the days between count as zero demand. Mend the date if it is a slip.",
            table, first.FirstRow, Column);
    }

    /// <summary>
    /// It lies within the days that the settings give, or within the first of the years, so it stretches nothing.
    /// </summary>
    private bool IsCoveredAnyway(PeriodSeries series, UsedPeriod stray)
    {
        if (HasDays)
        {
            return stray.Period.Date >= data.Settings.Date("first_day")
                && stray.Period.Date <= data.Settings.Date("last_day");
        }

        if (!HasYears)
        {
            return false;
        }

        return series.HasDates
            ? stray.Position > series.Body[0].Position && stray.Position - series.Body[0].Position < 365
            : Math.Max(stray.Position, series.Body[^1].Position) <= data.Settings.Whole("periods_per_year");
    }

    private Finding Judge(string table, PeriodSeries series, UsedPeriod stray)
    {
        var distance = series.DistanceOf(stray);
        var isEarly = stray.Position < series.Body[0].Position;
        var far = series.HasDates ? Duration(distance) : Words.Count(distance, "period");
        var others = series.Body.Count > 1
            ? $"{series.Body[0].Period} to {series.Body[^1].Period}"
            : $"{series.Body[0].Period}";
        var rows = stray.Rows > 1 ? $", here and in {Words.Count(stray.Rows - 1, "more row")}," : "";
        var where = $"{(series.HasDates ? "" : "Period ")}{stray.Period}{rows} lies {far} "
            + $"{(isEarly ? "before" : "after")} all the others ({others}).";
        if (DropsRows(series, stray))
        {
            var message = $"{where} With it, rows would fall outside the plan and be dropped. Mend it, or remove the row.";
            return Finding.Error(message, table, stray.FirstRow, Column);
        }

        var stretch = $"{where} The periods between have no rows, and would count as zero.";
        return distance - series.Step > series.Length
            ? Finding.Error(
                $"{stretch} Mend it; or if it is meant, add rows of 0 for the periods between.",
                table,
                stray.FirstRow,
                Column)
            : Finding.SeriousNotice($"{stretch} Mend it if it is a slip.", table, stray.FirstRow, Column);
    }

    /// <summary>
    /// Dated years begin with the earliest date, so an early stray pushes the last rows out and a late one falls out
    /// itself.
    /// </summary>
    private bool DropsRows(PeriodSeries series, UsedPeriod stray)
    {
        if (HasDays)
        {
            return stray.Period.Date < data.Settings.Date("first_day") || stray.Period.Date > data.Settings.Date("last_day");
        }

        if (!HasYears)
        {
            return false;
        }

        var years = data.Settings.Whole("years");
        if (!series.HasDates)
        {
            return stray.Position > years * data.Settings.Whole("periods_per_year");
        }

        var span = Math.Max(stray.Position, series.Body[^1].Position) - Math.Min(stray.Position, series.Body[0].Position);
        return span >= years * 365;
    }
}
