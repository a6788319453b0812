using ScenarioHub.Tables;

namespace ScenarioHub.Models.Orders.Forecasts;

/// <summary>
/// A name of the forecast under which the history has nothing, so that there are no shares to spread it by.
/// </summary>
internal sealed record Unmatched(string Name, int Row, double Figure);

/// <summary>
/// Spreads each figure of a forecast over the places and families of the lines under its names, in their shares of the history.
/// Lines under no name of the forecast go on at their mean year.
/// </summary>
internal sealed class ForecastSpread
{
    private readonly OrderHistory history;
    private readonly Seasons seasons;
    private readonly Dictionary<(string?, string?), Group> groups = [];
    private readonly Group others = new();

    public ForecastSpread(OrderHistory history, Seasons seasons, Forecast forecast, DateOnly afterHistory)
    {
        this.history = history;
        this.seasons = seasons;
        Forecast = forecast;
        Periods = new ForecastPeriods(forecast, afterHistory);
        var customers = ForecastLevel.OfCustomers(history, forecast.Rows.Select(row => row.Customer));
        var products = ForecastLevel.OfProducts(history, forecast.Rows.Select(row => row.Product));
        Levels = [.. new[] { customers.Noun, products.Noun }.OfType<string>()];
        GatherRows();
        GatherLines(customers, products);

        Unmatched =
        [
            .. groups.Values.Where(group => group.Measured <= 0)
                .Select(group => new Unmatched(group.Name, group.Rows[0].Row, group.Rows.Sum(row => row.Figure)))
                .OrderByDescending(name => name.Figure),
        ];
        RefuseIfNothingFits();
        var covered = groups.Values.Where(group => group.Measured > 0).ToList();
        ShareNotCovered = 1 - (covered.Sum(group => group.Cells.Values.Sum()) / (history.Counts.Used.Amount * PerYear));
        EmptyPeriods = Forecast.Measure == ForecastMeasure.Growth ? [] : [.. covered.SelectMany(EmptyPeriodsOf)];
        Stretches = Spread();
    }

    public Forecast Forecast { get; }

    public ForecastPeriods Periods { get; }

    /// <summary>What it is by, such as region and product family. None for one total.</summary>
    public IReadOnlyList<string> Levels { get; }

    /// <summary>The largest first.</summary>
    public IReadOnlyList<Unmatched> Unmatched { get; }

    /// <summary>Of the history's demand.</summary>
    public double ShareNotCovered { get; }

    /// <summary>
    /// Where a name that has demand in the history has none in the forecast: a missing row, a blank or a zero.
    /// </summary>
    public IReadOnlyList<(string Name, DateOnly Start)> EmptyPeriods { get; }

    public IReadOnlyList<Stretch> Stretches { get; }

    private double PerYear => WeeklyDemand.WeeksInYear / history.Demand.Weeks;

    private void GatherRows()
    {
        foreach (var row in Forecast.Rows)
        {
            var key = (ForecastLevel.Key(row.Customer), ForecastLevel.Key(row.Product));
            if (!groups.TryGetValue(key, out var group))
            {
                group = new Group();
                groups[key] = group;
            }

            group.Rows.Add(row);
        }
    }

    private void GatherLines(ForecastLevel customers, ForecastLevel products)
    {
        foreach (var used in history.Lines)
        {
            var line = used.Line;
            var group = groups.GetValueOrDefault((customers.KeyOf(used), products.KeyOf(used)), others);
            var cell = (used.Place, history.Families.Of(line));
            group.Cells[cell] = group.Cells.GetValueOrDefault(cell) + (PerYear * line.Amount);
            group.Measured += PerYear * Forecast.Measure switch
            {
                ForecastMeasure.Units => line.Quantity,
                ForecastMeasure.Value => double.IsNaN(line.Value) ? 0 : line.Value,
                _ => line.Amount,
            };
        }
    }

    private void RefuseIfNothingFits()
    {
        if (Unmatched.Count < groups.Count)
        {
            return;
        }

        var names = Reports.Words.List(Unmatched.Select(name => Cells.Quote(name.Name)), 3);
        var message = groups.Values.Any(group => group.Cells.Count > 0)
            ? $"The forecast is in money, and the orders give no values to turn that into {history.Unit.Name}."
            : $"The orders have no customer, town, region, country, product or family of these names: {names}.";
        throw new BadInputException([Finding.Error(message, Forecast.TableName, Unmatched[0].Row)]);
    }

    private IEnumerable<(string Name, DateOnly Start)> EmptyPeriodsOf(Group group) => Enumerable.Range(0, Periods.Count)
        .Except(group.Rows.Where(row => row.Figure > 0).SelectMany(Periods.Of))
        .Select(period => (group.Name, Periods.StartOf(period)));

    private Stretch[] Spread()
    {
        var rates = Arrays.Of(Periods.Count, _ => Arrays.Zeros(history.Places.Count, history.Families.Names.Count));
        foreach (var group in groups.Values.Append(others))
        {
            var factors = group != others && group.Measured > 0 ? Factors(group) : Arrays.Of(Periods.Count, _ => 1.0);
            foreach (var ((place, family), amount) in group.Cells)
            {
                for (var period = 0; period < factors.Length; period++)
                {
                    rates[period][place][family] += factors[period] * amount;
                }
            }
        }

        return Arrays.Of(
            Periods.Count, period => new Stretch(Periods.StartOf(period), Periods.StartOf(period + 1), rates[period]));
    }

    /// <summary>
    /// By period: the group's demand against that of its mean year. A period with no row has no demand, or no growth.
    /// </summary>
    private double[] Factors(Group group)
    {
        var factors = new double[Periods.Count];
        var isGrowth = Forecast.Measure == ForecastMeasure.Growth;
        var seen = new HashSet<int>();
        foreach (var row in group.Rows)
        {
            foreach (var period in Periods.Of(row))
            {
                if (!seen.Add(period) && isGrowth)
                {
                    throw new BadInputException(
                        [Finding.Error("An earlier row gives this growth already.", Forecast.TableName, row.Row, "growth")]);
                }

                factors[period] += row.Figure;
            }
        }

        for (var period = 0; period < factors.Length; period++)
        {
            var start = Periods.StartOf(period);
            var yearBefore = start.AddYears(-1) < Periods.StartOf(0) ? 1 : factors[Periods.IndexOf(start.AddYears(-1))];
            var usual = group.Measured * seasons.ShareOf(start, Periods.StartOf(period + 1));
            factors[period] = isGrowth ? yearBefore * (1 + factors[period]) : factors[period] / usual;
        }

        return factors;
    }

    /// <summary>The rows of the forecast that have the same names, and a mean year of the lines under them.</summary>
    private sealed class Group
    {
        public List<ForecastRow> Rows { get; } = [];

        public Dictionary<(int Place, int Family), double> Cells { get; } = [];

        /// <summary>In the forecast's measure.</summary>
        public double Measured { get; set; }

        public string Name => string.Join(", ", new[] { Rows[0].Customer, Rows[0].Product }.Where(name => name != ""));
    }
}
