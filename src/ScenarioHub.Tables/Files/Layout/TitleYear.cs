using System.Text.RegularExpressions;
using ScenarioHub.Tables.Files.Rows;
using ScenarioHub.Tables.Files.Values;
using ScenarioHub.Tables.Schemas;
using static ScenarioHub.Tables.Files.Values.WrittenPeriod;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>Named months or quarters whose year stands only in the title, as in "Forecast 2027".</summary>
internal static partial class TitleYear
{
    /// <summary>Gives the grid a column for the year, which <see cref="SplitPeriod"/> then joins to the periods.</summary>
    public static void AddColumn(Grid grid, ColumnMap map)
    {
        var titles = grid.Titles.Select(line => string.Join(' ', line.Cells.Where(cell => cell != "")))
            .Where(title => Year().IsMatch(title) && !IsStamp(title)).ToList();
        var years = titles.SelectMany(title => Year().Matches(title)).Select(match => match.Value).Distinct().ToList();
        if (years.Count is not (1 or 2) || grid.Lines.Count == 0 || SplitPeriod.YearColumn(grid, map) >= 0)
        {
            return;
        }

        var year = string.Join('/', years);
        var periodAt = map.At(map.Sources.FirstOrDefault(source => source.Column.Type == ColumnType.Period).Column);
        var periods = (map.Across?.Parts.Select(part => part.Label) ?? grid.Sample(periodAt)).Distinct().Select(Parse).ToList();
        var areNamed = 2 * periods.Count(period => period is Counted { ByName: true } or Counted { Step: PeriodStep.Quarter })
            > periods.Count;
        if (!areNamed || SplitPeriod.YearIn(year) is null)
        {
            return;
        }

        // April to June of a fiscal year may lie in either calendar year, and nothing in the file says which.
        var isFiscal = titles.Exists(NewYear.IsFiscal) && AcrossPeriods.YearOf(year) is not null;
        var months = periods.OfType<Counted>().Where(period => period.ByName).Select(period => period.Number).ToList();
        if (!isFiscal || NewYear.StartOf(months, 12) is not null)
        {
            grid.TitleYearAt = grid.AddColumn("Year in the title", _ => isFiscal ? $"FY{year}" : year);
        }
    }

    /// <summary>Whether a title says when the report was made. One month alone is that, and two are a range.</summary>
    private static bool IsStamp(string title)
    {
        var words = Wording.Words(title);
        return Day().IsMatch(title) || title.Contains('©') || RowWords.IsVintage(words)
            || words.Count(word => PeriodWords.Month(word) is not null) == 1
            || words.Exists(word => word is "printed" or "exported" or "created" or "generated" or "updated" or "copyright"
                or "stand" or "erstellt" or "since" or "est" or "vs");
    }

    /// <summary>2027 or 2026/27. Earlier years are more often a part of a company's name.</summary>
    [GeneratedRegex("(?<![0-9])20[1-9][0-9]([/-][1-9][0-9](?![0-9]))?(?![0-9])")]
    private static partial Regex Year();

    [GeneratedRegex("[0-9]{1,4}[./-][0-9]{1,2}[./-][0-9]{1,4}|(?<![0-9])[01]?[0-9][./]20[0-9]{2}|20[0-9]{2}-(0[1-9]|1[0-2])")]
    private static partial Regex Day();
}
