namespace ScenarioHub.Tables.Files.Values;

/// <summary>The words of dates in English, German, Spanish, French, Italian, Portuguese and Dutch: in lower case, without accents.</summary>
internal static class PeriodWords
{
    private static readonly string[] MonthNames =
    [
        "january januar janner enero janvier gennaio janeiro januari", "february februar febrero fevrier febbraio fevereiro februari",
        "march marz maerz mrz marzo mars marco maart mrt", "april abril avril aprile", "may mai mayo maggio maio mei",
        "june juni junio juin giugno junho", "july juli julio juillet luglio julho", "august agosto aout augustus",
        "september septiembre setiembre septembre settembre setembro", "october oktober octubre octobre ottobre outubro",
        "november noviembre novembre novembro", "december dezember diciembre decembre dicembre dezembro",
    ];

    /// <summary>Each name, and each start of three letters or more that only one month has.</summary>
    private static readonly Dictionary<string, int> Months = MonthNames
        .SelectMany(
            (names, i) => names.Split(' ').SelectMany(name => Enumerable.Range(3, name.Length - 2).Select(n => (Start: name[..n], Month: i + 1))))
        .Distinct().GroupBy(m => m.Start).Where(same => same.Count() == 1).ToDictionary(same => same.Key, same => same.First().Month);

    private static readonly Dictionary<string, PeriodStep> Steps = new (PeriodStep Step, string Words)[]
    {
        (PeriodStep.Numbered, "p per period periode periodo t"),
        (PeriodStep.Day, "d day tag dia jour giorno dag"),
        (PeriodStep.Week, "w wk week weeks kw cw ww woche kalenderwoche s sem semana semaine settimana isoweek yearweek yyyyww 周 週"),
        (PeriodStep.Month, "m mth month months monat mes mois mese maand yearmonth yyyymm"),
        (PeriodStep.Quarter, "q qtr quarter quartal trimestre kwartaal"),
        (PeriodStep.Year, "y yr fy cy year jahr ano annee anno jaar geschaftsjahr gj gjahr exercice ejercicio exercicio esercizio boekjaar год"),
    }.SelectMany(s => s.Words.Split(' ').Select(word => (word, s.Step))).ToDictionary();

    private static readonly HashSet<string> Fillers =
    [
        .. "of de del st nd rd th er ere eme e re ra da ro do º ª 第 年 月 日 년 월 일 mon tue tues wed thu thur thurs fri sat sun".Split(' '),
        .. Enum.GetNames<DayOfWeek>().Select(day => day.ToLowerInvariant()),
    ];

    private static readonly string[] Ordinals =
        "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth".Split(' ');

    /// <summary>"2" for "second"; any other word as it is.</summary>
    public static string OrdinalAsNumber(string word) => Ordinals.Contains(word) ? $"{Array.IndexOf(Ordinals, word) + 1}" : word;

    public static int? Month(string word) => Months.TryGetValue(word, out var month) ? month : null;

    public static PeriodStep? Step(string word) => Steps.TryGetValue(word, out var step) ? step : null;

    public static bool IsFiller(string word) => Fillers.Contains(word);

    /// <summary>The shortest step that a header speaks of, as "Year-Week" does of weeks.</summary>
    public static PeriodStep? StepOfHeader(IEnumerable<string> words) =>
        words.Where(word => word.Length > 1).Select(Step).Where(step => step != PeriodStep.Numbered).Min();
}
