namespace ScenarioHub.Models.Redesign;

/// <summary>The years, periods and decision intervals of a plan, all counted from 0. The last interval may be short.</summary>
public sealed class Horizon(int years, int periodsPerYear, int decisionInterval, double interestRate, DateOnly? start)
{
    private readonly double[] discounts = [.. Enumerable.Range(0, years).Select(year => Math.Pow(1 + interestRate, -year))];

    public int Years => discounts.Length;

    public int PeriodsPerYear { get; } = periodsPerYear;

    public int Periods => Years * PeriodsPerYear;

    public int IntervalLength { get; } = Math.Min(decisionInterval, years * periodsPerYear);

    public int Intervals => (Periods + IntervalLength - 1) / IntervalLength;

    internal double InterestRate { get; } = interestRate;

    public int IntervalOf(int period) => period / IntervalLength;

    public int FirstOf(int interval) => interval * IntervalLength;

    /// <summary>The period after the interval's last.</summary>
    public int EndOf(int interval) => Math.Min(Periods, FirstOf(interval + 1));

    public IEnumerable<int> PeriodsOf(int interval) => Enumerable.Range(FirstOf(interval), EndOf(interval) - FirstOf(interval));

    public IEnumerable<int> PeriodsOfYear(int year) => Enumerable.Range(year * PeriodsPerYear, PeriodsPerYear);

    public int YearOf(int period) => period / PeriodsPerYear;

    /// <summary>What a cost of 1 in this period counts in the total.</summary>
    public double Discount(int period) => discounts[YearOf(period)];

    /// <summary>What a cost of 1 in each period of the interval counts in the total.</summary>
    public double DiscountedLength(int interval) => PeriodsOf(interval).Sum(Discount);

    /// <summary>"2027", "2027/28" or "Year 1".</summary>
    public string YearName(int year) => start switch
    {
        null => $"Year {year + 1}",
        { Month: 1 } first => $"{first.Year + year}",
        { } first => $"{first.Year + year}/{(first.Year + year + 1) % 100:00}",
    };

    /// <summary>"Mar 2027" or "Year 1, period 3".</summary>
    public string PeriodName(int period) =>
        PeriodsPerYear == 1 ? YearName(period)
        : start is { } first && PeriodsPerYear == 12 ? $"{first.AddMonths(period):MMM yyyy}"
        : $"{YearName(YearOf(period))}, {PeriodsPerYear switch { 12 => "month", 4 => "quarter", 52 => "week", _ => "period" }} {(period % PeriodsPerYear) + 1}";

    /// <summary>The year in which an interval starts, or its first period where intervals are not whole years.</summary>
    public string IntervalName(int interval) =>
        IntervalLength % PeriodsPerYear == 0 ? YearName(YearOf(FirstOf(interval))) : PeriodName(FirstOf(interval));

    /// <summary>A period as a message names it: "period 15 (Mar 2028)".</summary>
    public string InWords(int period) =>
        start is null && period < PeriodsPerYear ? $"period {period + 1}" : $"period {period + 1} ({PeriodName(period)})";
}
