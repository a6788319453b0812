using ScenarioHub.Tables.Files.Rows;
using ScenarioHub.Tables.Files.Values;
using ScenarioHub.Tables.Schemas;
using static ScenarioHub.Tables.Files.Values.WrittenPeriod;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>
/// Weighs the column that its header makes the period against the file's other periods. A date may be when the file
/// was made.
/// </summary>
internal sealed class PeriodChoice(Grid grid, Column period, Remarks remarks)
{
    private const int RowsLookedAt = 500;

    /// <summary>Returns the column to read.</summary>
    public int Weigh(int chosen, List<int> free)
    {
        if (!grid.Sample(chosen).Exists(cell => Parse(cell) is Dated { Step: PeriodStep.Day or PeriodStep.Month } or Ordered or OfYear))
        {
            return chosen;
        }

        // Beside the day of an invoice, the due date is that of its payment.
        var invoiced = free.FirstOrDefault(at => Wording.Key(grid.Headers[at]) == "invoicedate" && IsPeriod(at), -1);
        if (invoiced >= 0 && Wording.Key(grid.Headers[chosen]) == "duedate")
        {
            return invoiced;
        }

        // A header that is the column's very name gives way to no single day.
        var isNamed = Wording.Key(grid.Headers[chosen]) == period.Name;
        var isStamp = Vocabulary.IsCreationStamp(new Heading(grid.Headers[chosen]));
        var rivals = free.FindAll(at => IsPeriod(at) && !IsVintage(at) && !(isStamp && IsLaterStamp(at))
            && !(isNamed && StepOf(at) is null)
            && (Contradicts(at, chosen) || (isStamp && StepOf(at) is null)
                || (IsConstant(chosen) && !IsConstant(at) && !LiesWithin(at, chosen))));
        if (rivals.Count == 0)
        {
            return chosen;
        }

        if (IsVintage(chosen) && rivals is [var only])
        {
            remarks.Notice(
                $"{Cells.Quote(grid.Headers[chosen])} was taken for the day on which the figures were made, and "
                + $"{Cells.Quote(grid.Headers[only])} for the period that they are for.", grid.HeaderRow, period.Name);
            return only;
        }

        List<int> all = [.. rivals, chosen];
        remarks.Ask(new Question(
            QuestionTopic.Column,
            $"More than one column could be the {period.Name}, and they do not agree: "
                + $"{Remarks.Shorten(all.ConvertAll(at => $"{Cells.Quote(grid.Headers[at])} (such as {grid.Sample(at)[0]})"))}.",
            $"Keep only one, or import the file with --map {period.Name}=HEADER.",
            all.ConvertAll(at => new Answer(grid.Headers[at], o => o.Mapping(period.Name, grid.Headers[at]))))
        { Row = grid.HeaderRow, Column = period.Name });
        return chosen;
    }

    private static IEnumerable<DateOnly> DaysOf(WrittenPeriod? written, bool isMonth) => written switch
    {
        OfYear { Number: <= 12 } month when isMonth => [new DateOnly(month.Year, month.Number, 1)],
        Dated dated => [dated.Date],
        Ordered ordered => new[] { ordered.DayFirst, ordered.MonthFirst, ordered.YearFirst }.OfType<DateOnly>(),
        _ => [],
    };

    /// <summary>Weeks are counted in several ways, so they may be one apart. A form that cannot be compared agrees.</summary>
    private static bool Holds(WrittenPeriod? longer, PeriodStep? step, DateOnly day) => (longer, step) switch
    {
        (Dated { Step: PeriodStep.Week }, _) or (Dated { Step: PeriodStep.Day }, PeriodStep.Week) =>
            Math.Abs(day.DayNumber - ((Dated)longer).Date.DayNumber) < 14,
        (Dated { Step: PeriodStep.Month }, _) or (Dated { Step: PeriodStep.Day }, PeriodStep.Month) =>
            ((Dated)longer).Date.Year == day.Year && ((Dated)longer).Date.Month == day.Month,
        (OfYear or Counted { Step: PeriodStep.Week } or Bare, PeriodStep.Week) =>
            Math.Abs(NumberOf(longer) - ((day.DayOfYear + 6) / 7)) is <= 1 or >= 51,
        (Dated { Step: PeriodStep.Quarter } quarter, _) => day >= quarter.Date && day < quarter.Date.AddMonths(3),
        (OfYear month, PeriodStep.Month) => month.Year == day.Year && month.Number == day.Month,
        (Counted { Step: PeriodStep.Month }, _) or (Bare { Number: <= 12 }, PeriodStep.Month) =>
            NumberOf(longer) == day.Month,
        _ => true,
    };

    private static int NumberOf(WrittenPeriod period) =>
        period is OfYear part ? part.Number : SplitPeriod.NumberOf(period) ?? 0;

    private bool IsVintage(int at) => RowWords.IsVintage(Wording.Words(grid.Headers[at]));

    /// <summary>"Paid at" and "Updated on" follow an order through the system that made it.</summary>
    private bool IsLaterStamp(int at) =>
        Wording.Words(grid.Headers[at]) is ["paid" or "fulfilled" or "updated" or "modified" or "closed" or "processed", ..];

    private bool IsConstant(int at) =>
        grid.Lines.Where(line => line[at] != "").DistinctBy(line => line[at]).Take(2).Count() < 2;

    /// <summary>By its header or by its cells. A fiscal month is expected to differ from the calendar's.</summary>
    private bool IsPeriod(int at)
    {
        var heading = new Heading(grid.Headers[at]);
        var cells = grid.Sample(at);
        var isNamed = Vocabulary.Rank(period, heading, false) is not null;
        var hasStep = PeriodWords.StepOfHeader(heading.Words) is PeriodStep.Week or PeriodStep.Month;
        bool Fits(string cell) => isNamed
            ? Parse(cell) is not (null or Bare) || (hasStep && Parse(cell) is Bare)
            : Parse(cell) is Dated or Ordered or OfYear && !WrittenNumber.Parse(cell).IsNumber;
        return !heading.Words.Exists(
            word => word is "fiscal" or "fy" or "financial" or "posting" or "day" or "since" or "expiry" or "launch"
                    or "updated" or "modified" or "changed")
            && RowWords.RoleOf(heading.Text) is not (ColumnRole.CancelMark or ColumnRole.ReturnMark)
            && (2 * cells.Count(Fits) > cells.Count
                || (cells.Distinct().Count() > 1 && cells.TrueForAll(cell => Parse(cell) is Counted { ByName: true })));
    }

    /// <summary>Weeks or months, as a column's header or else its first cell says; null for anything else.</summary>
    private PeriodStep? StepOf(int at)
    {
        var step = PeriodWords.StepOfHeader(Wording.Words(grid.Headers[at])) ?? Parse(grid.Sample(at)[0])?.Step;
        return step is PeriodStep.Week or PeriodStep.Month ? step : null;
    }

    /// <summary>Whether a column of weeks or months is, in most rows, not that of the chosen date or month.</summary>
    private bool Contradicts(int rival, int chosen)
    {
        var step = StepOf(rival);
        if (StepOf(chosen) == PeriodStep.Month && step != PeriodStep.Month)
        {
            return false;
        }

        return StepOf(chosen) != PeriodStep.Week && ShareOutside(rival, step, chosen) > 0.5;
    }

    /// <summary>Whether a column holds the days or weeks of the chosen week or month.</summary>
    private bool LiesWithin(int rival, int chosen) => StepOf(chosen) is { } step && ShareOutside(chosen, step, rival) < 0.5;

    private double ShareOutside(int periodAt, PeriodStep? step, int dayAt)
    {
        var isMonth = StepOf(dayAt) == PeriodStep.Month;
        var pairs = grid.Lines.Take(RowsLookedAt)
            .Select(line => (Longer: Parse(line[periodAt]), Days: DaysOf(Parse(line[dayAt]), isMonth).ToList()))
            .Where(pair => pair.Longer is not null && pair.Days.Count > 0).ToList();
        return pairs.Count == 0
            ? 0
            : (double)pairs.Count(pair => !pair.Days.Exists(day => Holds(pair.Longer, step, day))) / pairs.Count;
    }
}
