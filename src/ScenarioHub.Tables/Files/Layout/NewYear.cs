namespace ScenarioHub.Tables.Files.Layout;

/// <summary>Months, weeks and quarters that pass New Year, with no year or under a single one.</summary>
internal static class NewYear
{
    public static int? PeriodsPerYear(PeriodStep? step) => step switch
    {
        PeriodStep.Week => 52,
        PeriodStep.Month => 12,
        PeriodStep.Quarter => 4,
        _ => null,
    };

    public static bool IsFiscal(string label) => Wording.Words(label)
        .Exists(word => word is "fy" or "fiscal" or "financial" or "fisc" or "gj" or "gjahr"
            or "geschaftsjahr" or "exercice" or "ejercicio" or "exercicio" or "esercizio" or "boekjaar");

    /// <summary>
    /// The number that a year starts with, if these rise, pass New Year once, and stop short of it. Null otherwise.
    /// </summary>
    public static int? StartOf(IReadOnlyList<int> numbers, int perYear)
    {
        var falls = Enumerable.Range(1, Math.Max(0, numbers.Count - 1)).Where(i => numbers[i] < numbers[i - 1]).ToList();
        if (falls is not [var fall] || numbers[^1] >= numbers[0] || numbers.Max() > perYear + 1)
        {
            return null;
        }

        // From 52 to 2 may be a week with no demand. From June to February is more likely rows in no order.
        var step = numbers[fall] + perYear - numbers[fall - 1];
        return step <= Math.Max(1, perYear / 6) ? numbers[0] : null;
    }

    /// <summary>
    /// The same for numbers in any order, which lie close around New Year and leave most of the year empty.
    /// </summary>
    public static int? StartOfScattered(IReadOnlyList<int> numbers, int perYear)
    {
        var sorted = numbers.Order().ToList();
        var widest = Enumerable.Range(1, sorted.Count - 1).MaxBy(i => sorted[i] - sorted[i - 1]);
        var overNewYear = sorted[0] + perYear - sorted[^1];
        var isClose = overNewYear <= Math.Max(1, perYear / 13) && sorted[^1] <= perYear + 1;
        return isClose && 2 * (sorted[widest] - sorted[widest - 1]) > perYear && numbers[0] >= sorted[widest]
            ? sorted[widest]
            : null;
    }

    /// <summary>
    /// The years to add to the periods before New Year and after it. A fiscal year may be named after its start or its end, and
    /// rows may just be out of order, so only periods that run across under a plain year are settled without asking.
    /// </summary>
    public static (int Before, int After) Shifts(string label, bool runAcross, ReadOptions options, Remarks remarks, int? row)
    {
        if (options.Year is null && (IsFiscal(label) || !runAcross))
        {
            remarks.Ask(new Question(
                QuestionTopic.Column,
                $"The periods pass New Year within one {Cells.Quote(label)}, as in a fiscal year. "
                + "Is that the year in which they start, or end?",
                "Write each period with its own year, or import the file with --year starts, --year ends or --year calendar.",
                [
                    new Answer("They start in that year", o => o with { Year = YearMeaning.Starts }),
                    new Answer("They end in that year", o => o with { Year = YearMeaning.Ends }),
                    new Answer("They all lie in that year", o => o with { Year = YearMeaning.Calendar }),
                ])
            { Row = row, Column = "period" });
        }
        else if (options.Year is null)
        {
            remarks.Serious(
                $"The periods pass New Year, so those after it were put in the year after {Cells.Quote(label)}. "
                + "If they end in that year, import the file with --year ends.", row, "period");
        }

        return options.Year switch
        {
            YearMeaning.Ends => (-1, 0),
            YearMeaning.Calendar => (0, 0),
            _ => (0, 1),
        };
    }
}
