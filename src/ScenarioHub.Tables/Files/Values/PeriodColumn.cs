using ScenarioHub.Tables.Files.Layout;
using ScenarioHub.Tables.Files.Sheets;
using ScenarioHub.Tables.Schemas;
using static ScenarioHub.Tables.Files.Values.WrittenPeriod;

namespace ScenarioHub.Tables.Files.Values;

/// <summary>Cleans a column of periods or dates. Each distinct cell is read once, in the light of all the others.</summary>
internal sealed class PeriodColumn
{
    private readonly Slice cells;
    private readonly PeriodStep? headerStep;
    private readonly OrderedDictionary<string, (WrittenPeriod? Period, int? Row)> distinct = [];
    private readonly DateOrders orders;
    private readonly bool ranAcross;

    /// <summary><paramref name="headers"/> are the periods that ran across, those with no figure under them included.</summary>
    public PeriodColumn(Slice cells, PeriodStep? headerStep, IEnumerable<string> headers)
    {
        (this.cells, this.headerStep) = (cells, headerStep);
        foreach (var header in headers)
        {
            distinct.TryAdd(header, (Parse(header), null));
            ranAcross = true;
        }

        for (var i = 0; i < cells.Count; i++)
        {
            if (!distinct.ContainsKey(cells[i]))
            {
                distinct[cells[i]] = (Parse(cells[i]), cells.RowNumber(i));
            }
        }

        orders = new DateOrders([.. distinct.Where(d => d.Value.Period is Ordered).Select(d => (d.Key, d.Value.Row, (Ordered)d.Value.Period!))]);
    }

    public DateOrder? Shown => orders.Shown;

    public void Clean(DateOrder? told, DateOrder? nearby, Remarks remarks)
    {
        var order = told ?? orders.Settle(nearby, cells.Name, remarks);
        var dated = Dating(remarks);
        var counted = Counting();
        var numberedOn = NumberedOn();
        var clean = new Dictionary<string, (string Cell, string? Fault)>();
        var explained = new HashSet<string>();
        foreach (var (cell, (period, row)) in distinct)
        {
            if (period is Ordered date)
            {
                clean[cell] = InOrder(cell, date, date.Dotted && told is null ? DateOrder.DayFirst : order, told is not null);
                continue;
            }

            if (numberedOn.TryGetValue(cell, out var number))
            {
                clean[cell] = (Cells.Of(number), null);
                continue;
            }

            var (value, how) = period is Counted count ? counted(count) : dated(period);
            clean[cell] = (value is null ? RawCell.Text(cell) : Cells.Of(value), null);
            if (value is not null && how is not null && explained.Add(how))
            {
                remarks.Notice($"{how}: {Cells.Quote(RawCell.Text(cell))} is {(value is int ? "period " : "")}{Cells.Of(value)}.", row, cells.Name);
            }
        }

        for (var i = 0; i < cells.Count; i++)
        {
            (cells[i], var fault) = clean[cells[i]];
            if (fault is not null)
            {
                remarks.Error(fault, cells.RowNumber(i), cells.Name);
            }
        }

        if (numberedOn.Count > 0)
        {
            var first = numberedOn.MinBy(entry => entry.Value).Key;
            remarks.Serious(
                $"The periods have no year and pass New Year, so they were numbered in order: {Cells.Quote(first)} is period 1.",
                distinct[first].Row, cells.Name);
        }

        WarnOfHalfConvertedDates(remarks);
    }

    private static (string Cell, string? Fault) InOrder(string cell, Ordered date, DateOrder order, bool told) => date.In(order) is { } day
        ? (Cells.Of(day), null)
        : (Cells.Of(date.DayFirst ?? date.MonthFirst ?? date.YearFirst),
            $"{Cells.Quote(cell)} is no date when read {DateOrders.Words(order)}, "
            + $"{(told ? "as was asked for" : date.Dotted ? "as dates with dots are" : "as the other dates are")}. Write it as 2027-03-01.");

    /// <summary>2705 for the fifth week or month of 2027.</summary>
    private static Dated? StartOfPacked(PeriodStep step, Bare both) =>
        both.Number is >= 2001 and <= 4053 ? StartOf(step, 2000 + (both.Number / 100), both.Number % 100) : null;

    private List<T> All<T>() => [.. distinct.Values.Select(d => d.Period).OfType<T>()];

    /// <summary>Reads every form but the ordered and the counted. A null value leaves a cell as it is; How explains what is not plain.</summary>
    private Func<WrittenPeriod?, (object? Value, string? How)> Dating(Remarks remarks)
    {
        var bare = All<Bare>();
        var serials = bare.TrueForAll(b => b.CouldBeSerial) || cells.Column.Type == ColumnType.Date;
        var years = bare.TrueForAll(b => b.CouldBeYear) && All<WrittenPeriod>().TrueForAll(p => p is Bare or { Step: PeriodStep.Year });
        var weeks = headerStep == PeriodStep.Week || (headerStep != PeriodStep.Month && All<OfYear>().Count(p => p.Number > 12) > 1);
        var quarters = headerStep == PeriodStep.Quarter && All<OfYear>().TrueForAll(p => p.Number <= 4);
        var step = weeks ? PeriodStep.Week : quarters ? PeriodStep.Quarter : PeriodStep.Month;
        var unit = step.ToString().ToLowerInvariant();
        var packed = headerStep is PeriodStep.Week or PeriodStep.Month && bare.TrueForAll(b => StartOfPacked(step, b) is not null);
        var late = bare.TrueForAll(b => b.Number > 1000);
        var shortYears = ShortYearsAreYears(remarks);

        // A quarter or a year among months is their total, or a fault; either way it must not be added to its first month.
        var finest = All<WrittenPeriod>().Where(p => p is Dated or OfYear or Ordered).Min(p => (PeriodStep?)p.Step);
        return period => period switch
        {
            Bare { CouldBeSerial: true } serial when serials => (NumberFormats.DateOf(serial.Number), "The numbers were read as a spreadsheet's dates"),
            Dated { Step: PeriodStep.Day } day => (day.Date, null),
            _ when cells.Column.Type == ColumnType.Date => default,
            Bare both when packed => (StartOfPacked(step, both)!.Date, $"The numbers were read as year and {unit}"),
            Bare year when years => (new DateOnly(year.Number, 1, 1), "The numbers were read as years"),
            Bare number => (number.Number, late ? "The periods are numbers that start far from 1, and all before them count as zero" : null),
            OfYear part => (StartOf(step, part.Year, part.Number)?.Date, headerStep == step ? null : $"The periods were read as {unit}s"),
            Dated { Step: >= PeriodStep.Quarter } longer when longer.Step != finest => default,
            Dated start => (start.Date, start.ShortYear && shortYears ? "The periods were read as months with their year" : null),
            _ => default,
        };
    }

    /// <summary>Jan-05, Jan-12 and Jan-19 are days that lack their year, not three Januaries.</summary>
    private bool ShortYearsAreYears(Remarks remarks)
    {
        var months = All<Dated>().FindAll(d => d.ShortYear);
        var years = months.Select(d => d.Date.Year).Distinct().ToList();
        if (years.Count < 2
            || (years.Max() - years.Min() < years.Count && (years.Count == 2 || years.Count <= months.DistinctBy(d => d.Date.Month).Count())))
        {
            return true;
        }

        var example = distinct.First(d => d.Value.Period is Dated { ShortYear: true });
        remarks.Error($"Periods such as {Cells.Quote(example.Key)} could be months, or days without a year. Write the year with four digits.",
            example.Value.Row, cells.Name);
        return false;
    }

    /// <summary>Periods with no year become period numbers. Those of another kind than most, such as Q1 among months, stay as they are.</summary>
    private Func<Counted, (object? Value, string? How)> Counting()
    {
        var all = All<Counted>();
        if (all.Count == 0 || cells.Column.Type == ColumnType.Date)
        {
            return _ => default;
        }

        var step = all.CountBy(c => c.Step).MaxBy(c => c.Value).Key;
        var numbers = all.Where(c => c.Step == step).Select(c => c.Number).Distinct().ToList();
        var fromZero = numbers.Contains(0);
        return period => period switch
        {
            _ when period.Step != step => default,
            _ when fromZero => (period.Number + 1, "The periods count from 0, so each was moved up by one"),
            _ => (period.Number, period.ByName ? "The months have no year, so they were numbered" : null),
        };
    }

    /// <summary>The period number of each cell, if they are weeks, months or quarters with no year that pass New Year.</summary>
    private Dictionary<string, int> NumberedOn()
    {
        var step = All<Counted>().CountBy(period => period.Step).OrderByDescending(count => count.Value)
            .Select(count => (PeriodStep?)count.Key).FirstOrDefault() ?? headerStep;
        var yearless = distinct.Where(cell => cell.Value.Period is Bare { Number: > 0 and <= 53 } || (cell.Value.Period as Counted)?.Step == step)
            .Select(cell => (Cell: cell.Key, Number: SplitPeriod.NumberOf(cell.Value.Period) ?? 0)).Where(cell => cell.Number > 0).ToList();
        var numbers = yearless.Select(cell => cell.Number).Distinct().ToList();

        // Headers 51, 52, 1, 2 do not say that they are weeks, but can be nothing else.
        var perYear = NewYear.PeriodsPerYear(step) ?? (ranAcross ? numbers.Where(n => n is 12 or 13 or 52).DefaultIfEmpty().Max() : 0);
        if (perYear == 0 || numbers.Count < 2 || cells.Column.Type == ColumnType.Date || All<Bare>().Exists(bare => bare.Number is 0 or > 53)
            || (NewYear.StartOf(numbers, perYear) ?? NewYear.StartOfScattered(numbers, perYear)) is not { } start)
        {
            return [];
        }

        var length = Math.Max(perYear, numbers.Max());
        return yearless.ToDictionary(cell => cell.Cell, cell => ((cell.Number - start + length) % length) + 1);
    }

    /// <summary>A spreadsheet set to the other order converts 03/02 wrongly, and leaves 25/02 as text.</summary>
    private void WarnOfHalfConvertedDates(Remarks remarks)
    {
        var (converted, left) = (All<Dated>(), All<Ordered>());
        if (left.Count > 0 && left.TrueForAll(d => d.DayFirst is null || d.MonthFirst is null)
            && converted.TrueForAll(d => d is { Step: PeriodStep.Day, Date.Day: <= 12 }) && converted.Exists(d => d.Date.Day != d.Date.Month))
        {
            remarks.Serious(
                "Only the dates up to the 12th are stored as dates, and the later ones as text. "
                + "A spreadsheet may have swapped their day and month: check them.",
                null, cells.Name);
        }
    }
}
