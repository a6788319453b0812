using ScenarioHub.Tables.Files.Rows;
using ScenarioHub.Tables.Files.Values;
using ScenarioHub.Tables.Schemas;
using static ScenarioHub.Tables.Files.Values.WrittenPeriod;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>Weighs the column that its header makes the period against the file's other periods. A date may be when the file was made.</summary>
internal sealed class PeriodChoice(Grid grid, Column period, Remarks remarks)
{
    private const int RowsLookedAt = 500;

    /// <summary>Returns the column to read.</summary>
    public int Weigh(int chosen, List<int> free)
    {
        var dates = grid.Sample(chosen).ConvertAll(Parse);
        if (!dates.Exists(date => date is Dated { Step: PeriodStep.Day } or Ordered))
        {
            return chosen;
        }

        var rivals = free.FindAll(at => IsPeriod(at) && !IsVintage(at) && (Contradicts(at, chosen) || (IsConstant(chosen) && !IsConstant(at))));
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

    private static IEnumerable<DateOnly> DaysOf(WrittenPeriod? written) => written switch
    {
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
        (OfYear month, PeriodStep.Month) => month.Year == day.Year && month.Number == day.Month,
        (Counted { Step: PeriodStep.Month }, _) or (Bare { Number: <= 12 }, PeriodStep.Month) => NumberOf(longer) == day.Month,
        _ => true,
    };

    private static int NumberOf(WrittenPeriod period) => period is OfYear part ? part.Number : SplitPeriod.NumberOf(period) ?? 0;

    private bool IsVintage(int at) => RowWords.IsVintage(Wording.Words(grid.Headers[at]));

    private bool IsConstant(int at) => grid.Lines.Where(line => line[at] != "").DistinctBy(line => line[at]).Take(2).Count() < 2;

    /// <summary>A fiscal month is expected to differ from the calendar's.</summary>
    private bool IsPeriod(int at)
    {
        var heading = new Heading(grid.Headers[at]);
        var cells = grid.Sample(at);
        var hasStep = PeriodWords.StepOfHeader(heading.Words) is PeriodStep.Week or PeriodStep.Month;
        return Vocabulary.Rank(period, heading, false) is not null
            && !heading.Words.Exists(word => word is "fiscal" or "fy" or "financial" or "posting" or "day")
            && 2 * cells.Count(cell => Parse(cell) is not (null or Bare) || (hasStep && Parse(cell) is Bare)) > cells.Count;
    }

    /// <summary>Whether a column of weeks or months is, in most rows, not that of the chosen date.</summary>
    private bool Contradicts(int rival, int chosen)
    {
        var step = PeriodWords.StepOfHeader(Wording.Words(grid.Headers[rival]));
        var pairs = grid.Lines.Take(RowsLookedAt).Select(line => (Longer: Parse(line[rival]), Days: DaysOf(Parse(line[chosen])).ToList()))
            .Where(pair => pair.Longer is not null && pair.Days.Count > 0).ToList();
        return 2 * pairs.Count(pair => !pair.Days.Exists(day => Holds(pair.Longer, step, day))) > pairs.Count;
    }
}
