using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver.Formulation;

/// <summary>The stock at each site. These rows come last, when all flows are known.</summary>
internal sealed class StockRows(WindowModel model, ElasticLimits elastic, int balanceInterval)
{
    private readonly LinearModel linear = model.Linear;
    private readonly Window window = model.Window;
    private readonly HeldShipments held = model.Window.Held;
    private readonly ShippingProblem problem = model.Problem;
    private readonly Dictionary<(int Site, int Product), Variable> closing = [];

    private IEnumerable<int> Products => Enumerable.Range(0, problem.Products.Count);

    private IEnumerable<int> LastDayOnwards => Enumerable.Range(window.LastDay, problem.Days - window.LastDay);

    public void KeepStock(int site)
    {
        var totals = window.Days.Select(_ => new Sum()).ToArray();
        foreach (var product in Products)
        {
            var (least, most) = ClosingLimits(site, product);
            if (least > 0 || CanHold(site, product))
            {
                StockNeverNegative(site, product, totals);
                ClosingStock(site, product, least, most);
            }
        }

        SiteCapacity(site, totals);
    }

    /// <summary>The pallets that the window must ship from a plant to bring it under its closing limits.</summary>
    public double Excess(int plant) => elastic.Bends(Limit.Closing)
        ? 0
        : Products.Sum(
            product => Math.Max(0, held.Stock(plant, product, window.LastDay) - ClosingLimits(plant, product).Most));

    /// <summary>The stock that the window leaves at a site or on its way there.</summary>
    public Sum LeftFor(int site, int product)
    {
        var left = new Sum().Add(model.FlowOn(site, product, window.End) ?? new Sum());
        return closing.TryGetValue((site, product), out var stock) ? left.Add(stock) : left;
    }

    private bool CanHold(int site, int product) => window.Network.Supply(site, product, window.LastDay) > 0
        || window.Network.Suppliers(site, window.LastDay).Any(s => window.Network.Supply(s.Plant, product, s.Leaves) > 0);

    private bool IsBalanced(int day) => day == window.LastDay || day % balanceInterval == 0;

    /// <summary>
    /// The balance of each day (6, 7). A day on which the stock cannot fall or move needs no variable of its own.
    /// </summary>
    private void StockNeverNegative(int site, int product, Sum[] totals)
    {
        var holdingCost = problem.Sites[site].HoldingCost;
        var level = new Sum().Plus(held.Stock(site, product, window.Start - 1));
        var needsBalance = false;
        foreach (var day in window.Days)
        {
            var flow = model.FlowOn(site, product, day);
            var change = held.Stock(site, product, day) - held.Stock(site, product, day - 1);
            level.Add(flow ?? new Sum()).Plus(change);
            needsBalance |= flow is not null || change < 0 || day == window.LastDay;
            if (needsBalance && IsBalanced(day))
            {
                var stock = linear.Name(linear.AddContinuous(), $"stock({site},{product},{day})");
                linear.Name(linear.Exactly(Sum.Of(stock, -1).Add(level), 0), $"StockNeverNegative({site},{product},{day})");
                model.Derived.Add((stock, level.ValueAt));
                closing[(site, product)] = stock;
                level = Sum.Of(stock);
                needsBalance = false;
            }

            totals[day - window.Start].Add(level);
            linear.AddCost(level, holdingCost);
        }

        // Where the rest of the plan is held, a pallet more or less at the end of the window stays to the last day.
        var daysAfter = window.LooksAhead ? 0 : problem.Days - window.End;
        linear.AddCost(level, holdingCost * daysAfter);
    }

    /// <summary>
    /// The stock at the window's end that keeps all held days from running out, and the last day within its limits.
    /// </summary>
    private (double Least, double Most) ClosingLimits(int site, int product)
    {
        if (window.LooksAhead)
        {
            return (0, double.PositiveInfinity);
        }

        double GainBy(int day) => held.Stock(site, product, day) - held.Stock(site, product, window.LastDay);
        var item = problem.Stock[site][product];
        var least = problem.IsWhole ? Math.Ceiling(item.MinClosing - 1e-9) : item.MinClosing;
        var deepestDip = LastDayOnwards.Max(day => -GainBy(day));
        var gain = GainBy(problem.Days - 1);
        return (Math.Max(deepestDip, least - gain), RoundedDown(item.MaxClosing) - gain);
    }

    private void ClosingStock(int site, int product, double least, double most)
    {
        var stock = closing[(site, product)];
        var breach = new Breach(Limit.Closing, window.LastDay) { Site = site, Product = product };
        if (least > 0)
        {
            var shortfall = elastic.Allow(linear, breach);
            linear.Name(linear.AtLeast(Sum.Of(stock).Add(shortfall), least), $"ClosingStock({site},{product})");
        }

        if (double.IsFinite(most))
        {
            var excess = elastic.Allow(linear, breach with { IsExcess = true });
            linear.Name(linear.AtMost(Sum.Of(stock).Add(excess, -1), most), $"ClosingStock({site},{product})");
        }
    }

    private void SiteCapacity(int site, Sum[] totals)
    {
        var room = RoundedDown(problem.Sites[site].Capacity);
        if (double.IsInfinity(room))
        {
            return;
        }

        var laterRise = window.LooksAhead
            ? 0
            : LastDayOnwards.Max(day => held.Stock(site, day)) - held.Stock(site, window.LastDay);
        foreach (var day in window.Days.Where(IsBalanced))
        {
            var excess = elastic.Allow(linear, new Breach(Limit.Capacity, day) { Site = site });
            var most = day == window.LastDay ? room - laterRise : room;
            linear.Name(linear.AtMost(totals[day - window.Start].Add(excess, -1), most), $"SiteCapacity({site},{day})");
        }
    }

    private double RoundedDown(double pallets) => problem.IsWhole ? Math.Floor(pallets + 1e-9) : pallets;
}
