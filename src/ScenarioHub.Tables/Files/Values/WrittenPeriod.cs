using System.Globalization;
using System.Text.RegularExpressions;
using ScenarioHub.Tables.Files.Sheets;

namespace ScenarioHub.Tables.Files.Values;

/// <summary>What one cell says of a period. Some forms need the rest of their column to be understood.</summary>
internal abstract partial record WrittenPeriod(PeriodStep Step)
{
    /// <summary>A bare whole number: a period, a year, or a spreadsheet's count of days.</summary>
    public sealed record Bare(int Number) : WrittenPeriod(PeriodStep.Numbered)
    {
        public bool CouldBeYear => Number is >= 1990 and <= 2100;

        /// <summary>From 1982 to 2119.</summary>
        public bool CouldBeSerial => Number is >= 30_000 and <= 80_000;
    }

    /// <summary>"W5", "Q1" or "March", with no year.</summary>
    public sealed record Counted(PeriodStep Step, int Number, bool ByName = false) : WrittenPeriod(Step);

    /// <summary>A day, or the first day of a longer step. With <paramref name="ShortYear"/>, as in "Mar-27", the year could be a day.</summary>
    public sealed record Dated(PeriodStep Step, DateOnly Date, bool ShortYear = false) : WrittenPeriod(Step);

    /// <summary>202705 or 2027-05: a month, or a week.</summary>
    public sealed record OfYear(int Year, int Number) : WrittenPeriod(PeriodStep.Month);

    /// <summary>03/02/2027, in each order that makes it a date.</summary>
    public sealed record Ordered(DateOnly? DayFirst, DateOnly? MonthFirst, DateOnly? YearFirst, bool Dotted) : WrittenPeriod(PeriodStep.Day)
    {
        public DateOnly? In(DateOrder order) => order switch { DateOrder.DayFirst => DayFirst, DateOrder.MonthFirst => MonthFirst, _ => YearFirst };
    }

    /// <summary>Null if the cell is no period in any known form.</summary>
    public static WrittenPeriod? Parse(string cell)
    {
        if (cell.Length is 0 or > 50)
        {
            return null;
        }

        var text = RawCell.Narrow(RawCell.Text(cell)).TrimStart('\'');
        if (Cells.TryDate(text, out var date))
        {
            return new Dated(PeriodStep.Day, date);
        }

        if (PostingPeriod().Match(text) is { Success: true } posting)
        {
            // Periods 13 to 16 hold year-end postings, and are no months.
            var month = int.Parse(posting.Groups["month"].ValueSpan);
            return month is >= 1 and <= 12 ? new OfYear(int.Parse(posting.Groups["year"].ValueSpan), month) : null;
        }

        if (!text.EndsWith('%') && Cells.TryNumber(WholeWithComma().Replace(text, ""), out var number)
            && (RawCell.IsExact(cell) || !MonthWithDot().IsMatch(text)))
        {
            return OfNumber(number);
        }

        return OfWords(Accents.Remove(WeekOf().Replace(TimeOfDay().Replace(text, ""), "").ToLowerInvariant()));
    }

    /// <summary>Why a cell such as 2027-W53 is no period; null for any other cell.</summary>
    public static string? MissingWeek(string cell)
    {
        var numbers = Parts().Matches(cell.Length == 6 && cell.All(char.IsAsciiDigit) ? cell.Insert(4, " ") : cell)
            .Where(part => char.IsAsciiDigit(part.Value[0]) && part.Length <= 4).Select(part => int.Parse(part.Value)).Order().ToList();
        return numbers is [53, >= 1900 and <= 2200 and var year] && ISOWeek.GetWeeksInYear(year) == 52
            ? $"The ISO year {year} has 52 weeks. If the file counts weeks in another way, give each week's first day as a date."
            : null;
    }

    public static DateOnly? DayOf(int year, int month, int day) =>
        year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;

    /// <summary>The first day of a year's nth month, quarter or ISO week.</summary>
    public static Dated? StartOf(PeriodStep step, int year, int number) => On(step, step switch
    {
        PeriodStep.Week => year is > 1 and < 9999 && number >= 1 && number <= ISOWeek.GetWeeksInYear(year)
            ? DateOnly.FromDateTime(ISOWeek.ToDateTime(year, number, DayOfWeek.Monday))
            : null,
        PeriodStep.Quarter => number is >= 1 and <= 4 ? DayOf(year, (3 * number) - 2, 1) : null,
        _ => DayOf(year, number, 1),
    });

    private static Dated? On(PeriodStep step, DateOnly? date) => date is { } day ? new Dated(step, day) : null;

    private static int FullYear(int year) => year >= 100 ? year : year + (year < 70 ? 2000 : 1900);

    private static WrittenPeriod? OfNumber(double number) => number switch
    {
        >= 30_000 and <= 80_000 => new Bare((int)number),
        _ when !double.IsInteger(number) => null,
        >= 0 and <= Period.LargestNumber => new Bare((int)number),
        >= 1900_01 and <= 2200_53 when number % 100 is >= 1 and <= 53 => new OfYear((int)number / 100, (int)number % 100),
        >= 1900_01_01_000000 and <= 2200_12_31_235959 => OfNumber(Math.Floor(number / 1e6)),
        >= 1900_01_01 and <= 2200_12_31 => On(PeriodStep.Day, DayOf((int)number / 10_000, (int)number / 100 % 100, (int)number % 100)),
        _ => null,
    };

    /// <summary>
    /// Goes by the cell's shape, a letter for each part: Y a year of four digits, n a shorter number, M a month's name, and
    /// p, d, w, m, q, y the words for period, day, week, month, quarter and year.
    /// </summary>
    private static WrittenPeriod? OfWords(string text)
    {
        var parts = Parts().Matches(text).Select(m => m.Value).Where(part => !PeriodWords.IsFiller(part))
            .Select(PeriodWords.OrdinalAsNumber).ToList();
        var shape = string.Concat(parts.Select(KindOf));
        var v = parts.ConvertAll(part => int.TryParse(part, out var value) ? value : PeriodWords.Month(part) ?? 0);
        var twoDigitsLast = parts is [.., { Length: 2 }];
        int Of(char kind) => v[shape.IndexOf(kind)];
        PeriodStep Step() => parts.Select(PeriodWords.Step).First(step => step is not null)!.Value;

        return shape switch
        {
            "Ynn" => On(PeriodStep.Day, DayOf(v[0], v[1], v[2])),
            "nnY" => InAnyOrder(v, null, text),
            "nnn" when twoDigitsLast => InAnyOrder(v, parts[0].Length == 2 ? DayOf(FullYear(v[0]), v[1], v[2]) : null, text),
            "nMY" or "MnY" or "YMn" => On(PeriodStep.Day, DayOf(Of('Y'), Of('M'), Of('n'))),
            "nMn" or "Mnn" when twoDigitsLast => On(PeriodStep.Day, DayOf(FullYear(v[2]), Of('M'), Of('n'))),
            "MY" or "YM" => StartOf(PeriodStep.Month, Of('Y'), Of('M')),
            "Mn" or "nM" when (shape == "Mn" && twoDigitsLast) || (shape == "nM" && v[0] is >= 20 and < 100) =>
                StartOf(PeriodStep.Month, FullYear(Of('n')), Of('M'))! with { ShortYear = true },
            "Yn" or "nY" or "Ypn" or "pnY" when Of('n') is >= 1 and <= 53 => new OfYear(Of('Y'), Of('n')),
            "Ywn" or "wnY" or "wYn" or "Ymn" or "mnY" or "Yqn" or "qnY" or "nqY" => StartOf(Step(), Of('Y'), Of('n')),
            "wnn" or "qnn" or "nqn" when twoDigitsLast && (shape != "nqn" || parts[0].Length == 1) => StartOf(Step(), FullYear(v[2]), Of('n')),
            "nwn" when parts[0].Length == 2 && twoDigitsLast && text.Length <= 6 => StartOf(PeriodStep.Week, FullYear(v[0]), v[2]),
            "Ywnn" when v[3] is >= 1 and <= 7 => On(PeriodStep.Day, StartOf(PeriodStep.Week, v[0], v[2])?.Date.AddDays(v[3] - 1)),
            "yY" => StartOf(PeriodStep.Year, v[1], 1),
            "yn" when parts[0] is "fy" or "cy" && twoDigitsLast => StartOf(PeriodStep.Year, FullYear(v[1]), 1),
            "pn" or "dn" or "wn" or "mn" or "qn" or "yn" => new Counted(Step(), v[1]),
            "np" or "nd" or "nw" or "nm" or "nq" or "ny" when parts[1].Length > 1 || !char.IsAscii(parts[1][0]) =>
                new Counted(Step(), v[0]),
            "nwY" or "nmY" when parts[1].Length > 1 => StartOf(Step(), v[2], v[0]),
            "n" when text is [.., '月' or '월'] && v[0] is >= 1 and <= 12 => new Counted(PeriodStep.Month, v[0], ByName: true),
            "M" => new Counted(PeriodStep.Month, v[0], ByName: true),
            _ => null,
        };
    }

    private static char KindOf(string part) => part switch
    {
        [>= '0' and <= '9', ..] => part.Length < 4 ? 'n' : part.Length == 4 && int.Parse(part) is >= 1900 and <= 2200 ? 'Y' : '?',
        _ when PeriodWords.Month(part) is not null => 'M',
        _ => PeriodWords.Step(part) is { } step ? "pdwmqy"[(int)step] : '?',
    };

    private static Ordered? InAnyOrder(List<int> v, DateOnly? yearFirst, string text) =>
        new Ordered(DayOf(FullYear(v[2]), v[1], v[0]), DayOf(FullYear(v[2]), v[0], v[1]), yearFirst, text.Contains('.')) is var date
        && (date.DayFirst ?? date.MonthFirst ?? date.YearFirst) is not null && !text.Contains(':') ? date : null;

    [GeneratedRegex(@"[0-9]+|\p{L}+")]
    private static partial Regex Parts();

    [GeneratedRegex(
        @"[T ]+[0-9]{1,2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)? ?([AP]\.?M\.?)? ?(Z|UTC|GMT|[A-Z]{1,3}[SDE]T)?([-+][0-9]{2}:?([0-9]{2})?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"^([0-9]{1,2}\.(19|20)[0-9]{2}|(19|20)[0-9]{2}\.(?!00)[0-9]{2})$")]
    private static partial Regex MonthWithDot();

    [GeneratedRegex(@"^(w/?[ceb]|(week|wk) (of|ending|commencing|starting|beginning))[.: ]+(?=.{6})", RegexOptions.IgnoreCase)]
    private static partial Regex WeekOf();

    /// <summary>SAP's 001.2027, 2027/001 and 2027001.</summary>
    [GeneratedRegex(@"^((?<month>0[01][0-9])[./ -](?<year>(19|20)[0-9]{2})|(?<year>(19|20)[0-9]{2})[./ -]?(?<month>0(0[1-9]|1[0-6])))$")]
    private static partial Regex PostingPeriod();

    [GeneratedRegex(",00?$")]
    private static partial Regex WholeWithComma();
}
