using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver;

/// <summary>The stock at each site, and what it implies for the number of trucks.</summary>
internal sealed partial class Formulation
{
    private readonly Slack slack;

    /// <summary>By site, product and day of the window, what the window adds to the stock. The last entry is for arrivals after the window.</summary>
    private readonly Sum?[,,] flows;

    private readonly Dictionary<(int Site, int Product), Variable> closing = [];

    private int LastDay => window.End - 1;

    private Sum Flow(int site, int product, int day) => flows[site, product, Math.Min(day, window.End) - window.Start] ??= new Sum();

    /// <summary>The stock that the window leaves at a site or on its way there.</summary>
    private Sum LeftFor(int site, int product) =>
        new Sum().Add(Flow(site, product, window.End)).Add(closing.TryGetValue((site, product), out var level) ? [level] : []);

    private void KeepStock(int site)
    {
        var held = Enumerable.Range(window.Start, window.End - window.Start).Select(_ => new Sum()).ToArray();
        var limits = Enumerable.Range(0, problem.Products.Count).Select(product => ClosingLimits(site, product)).ToArray();
        foreach (var product in Enumerable.Range(0, problem.Products.Count).Where(p => limits[p].Least > 0 || CanHold(site, p)))
        {
            StockNeverNegative(site, product, held);
            ClosingStock(site, product, limits[product].Least, limits[product].Most);
        }

        SiteCapacity(site, held);
        if (problem.Sites[site].IsPlant)
        {
            var full = CountFullTrucks(site);
            if (!slack.Bends(Limit.Closing))
            {
                RoundUpTrucks(site, full, limits.Index().Sum(l => Math.Max(0, window.HeldStock(site, l.Index, LastDay) - l.Item.Most)));
            }
        }
    }

    private bool CanHold(int site, int product) => network.Supply(site, product, LastDay) > 0
        || network.Suppliers(site, LastDay).Any(s => network.Supply(s.Plant, product, s.Leaves) > 0);

    /// <summary>The balance of each day (6, 7). Days on which the window moves nothing share the variable of the day before.</summary>
    private void StockNeverNegative(int site, int product, Sum[] held)
    {
        double Change(int from, int to) => window.HeldStock(site, product, to) - window.HeldStock(site, product, from);
        var (level, since) = (new Sum().Plus(window.HeldStock(site, product, window.Start - 1)), window.Start - 1);
        for (var day = window.Start; day < window.End; day++)
        {
            var flow = flows[site, product, day - window.Start];
            if (flow is not null || day == LastDay || Change(day - 1, day) < 0)
            {
                var (stock, balance) = (Model.AddContinuous(), new Sum().Add(level).Add(flow ?? new Sum()).Plus(Change(since, day)));
                Model.Exactly(new Sum().Add(balance).Add(stock, -1), 0);
                derived.Add((stock, balance.ValueAt));
                (level, since, closing[(site, product)]) = (Sum.Of(stock), day, stock);
            }

            var today = new Sum().Add(level).Plus(Change(since, day));
            held[day - window.Start].Add(today);
            Model.AddCost(today, problem.Sites[site].HoldingCost);
        }

        // Where the rest of the plan is held, a pallet more or less at the end of the window stays to the last day.
        var daysAfter = window.LooksAhead ? 0 : problem.Days - window.End;
        Model.AddCost(level, problem.Sites[site].HoldingCost * daysAfter);
    }

    /// <summary>The stock at the end of the window that keeps all held days from running out, and the last day within its limits.</summary>
    private (double Least, double Most) ClosingLimits(int site, int product)
    {
        if (window.LooksAhead)
        {
            return (0, double.PositiveInfinity);
        }

        var item = problem.Stock[site][product];
        var (least, most) = problem.IsWhole
            ? (Math.Ceiling(item.MinClosing - 1e-9), Math.Floor(item.MaxClosing + 1e-9))
            : (item.MinClosing, item.MaxClosing);
        double Gain(int day) => window.HeldStock(site, product, day) - window.HeldStock(site, product, LastDay);
        var dip = Enumerable.Range(LastDay, problem.Days - LastDay).Max(day => -Gain(day));
        return (Math.Max(dip, least - Gain(problem.Days - 1)), most - Gain(problem.Days - 1));
    }

    private void ClosingStock(int site, int product, double least, double most)
    {
        var stock = closing[(site, product)];
        var breach = new Breach(Limit.Closing, LastDay) { Site = site, Product = product };
        if (least > 0)
        {
            Model.AtLeast(Sum.Of(stock).Add(slack.Allow(Model, breach)), least);
        }

        if (double.IsFinite(most))
        {
            Model.AtMost(Sum.Of(stock).Add(slack.Allow(Model, breach with { IsExcess = true }), -1), most);
        }
    }

    private void SiteCapacity(int site, Sum[] held)
    {
        var room = problem.IsWhole ? Math.Floor(problem.Sites[site].Capacity + 1e-9) : problem.Sites[site].Capacity;
        if (double.IsInfinity(room))
        {
            return;
        }

        var laterPeak = window.LooksAhead
            ? 0
            : Enumerable.Range(LastDay, problem.Days - LastDay).Max(day => HeldStock(site, day)) - HeldStock(site, LastDay);
        for (var day = window.Start; day < window.End; day++)
        {
            var over = slack.Allow(Model, new Breach(Limit.Capacity, day) { Site = site });
            Model.AtMost(held[day - window.Start].Add(over, -1), room - (day == LastDay ? laterPeak : 0));
        }
    }

    /// <summary>
    /// A running count of a plant's full trucks, which cannot pass the whole truckloads that it has had. Returns the count at the end.
    /// </summary>
    private Sum CountFullTrucks(int plant)
    {
        var count = new Sum();
        foreach (var day in Enumerable.Range(window.Start, window.End - window.Start).Where(d => departures.ContainsKey((plant, d))))
        {
            var today = new Sum().Add(count).Add(departures[(plant, day)].Where(d => d.IsFull).Select(d => d.Trucks));
            var truckloads = Math.Floor(((HeldStock(plant, day) - HeldRoom(plant, day)) / capacity) + 1e-7);
            var soFar = Model.AddVariable(0, 0, Math.Max(0, truckloads), whole: day < window.KeptUntil);
            Model.Exactly(new Sum().Add(today).Add(soFar, -1), 0);
            derived.Add((soFar, today.ValueAt));
            count = Sum.Of(soFar);
        }

        return count;
    }

    /// <summary>
    /// A plant must ship its excess over the closing limits, so it needs that many truckloads, rounded up. A direct truck that cannot
    /// take the last part-load counts in proportion (mixed-integer rounding). Most of the plain formulation's gap is this fraction of a truck.
    /// </summary>
    private void RoundUpTrucks(int plant, Sum fullTrucks, double excess)
    {
        var pallets = excess - HeldRoom(plant, LastDay) - (problem.IsWhole ? 0 : ShippingProblem.Tolerance);
        if (pallets <= 0)
        {
            return;
        }

        var trucks = Math.Ceiling(pallets / capacity);
        var lastLoad = pallets - ((trucks - 1) * capacity);
        var direct = departures.Where(d => d.Key.Plant == plant).SelectMany(d => d.Value).Where(d => !d.IsFull);
        Model.AtLeast(direct.Aggregate(fullTrucks, (row, d) => row.Add(d.Trucks, Math.Min(1, d.Holds / lastLoad))), trucks);
    }

    private double HeldStock(int site, int day) => Enumerable.Range(0, problem.Products.Count).Sum(product => window.HeldStock(site, product, day));

    private double HeldRoom(int plant, int day) => window.HeldRoom.Where(r => r.Key.Plant == plant && r.Key.Day <= day).Sum(r => r.Value);
}
