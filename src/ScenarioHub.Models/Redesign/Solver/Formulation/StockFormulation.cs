using ScenarioHub.Models.Redesign.Input;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Formulation;

/// <summary>
/// Rules 6 and 7: purchases, stock and rent. A site that cannot be a warehouse has no rows or columns here.
/// </summary>
internal sealed class StockFormulation
{
    private readonly FormulationContext context;
    private readonly RedesignProblem problem;
    private readonly Horizon horizon;
    private readonly LinearModel model;
    private readonly SiteFormulation sites;

    /// <summary>By period and site.</summary>
    private readonly Sum[][] receipts;
    private readonly Variable[] movedIn;

    /// <summary>The rows, by site and period.</summary>
    private readonly int?[][] balances;

    public StockFormulation(FormulationContext context, SiteFormulation sites, TrunkFormulation trunk, Outflow outflow)
    {
        this.context = context;
        this.sites = sites;
        problem = context.Problem;
        horizon = context.Horizon;
        model = context.Model;
        receipts = Arrays.Of(horizon.Periods, Receipts);
        movedIn = OpeningStock();
        balances = Arrays.Of(problem.Sites.Length, site => StockBalance(site, trunk, outflow));
    }

    public Supply Read(double[] values, TrunkLoad[] trunk) => new(
        Arrays.Of(
            problem.Sites.Length, horizon.Periods, (site, period) => Math.Max(0, receipts[period][site].ValueAt(values))),
        Array.ConvertAll(movedIn, moved => Math.Max(0, values[moved.Index])),
        trunk);

    /// <summary>What one more m3 delivered from a warehouse would cost to supply, by site and period.</summary>
    public double[][] ShadowPrices(double[] duals) =>
        Array.ConvertAll(balances, rows => Array.ConvertAll(rows, row => row is null ? 0 : duals[row.Value]));

    private Sum[] Receipts(int period)
    {
        var bought = problem.Purchases[period];
        var received = Arrays.Of(problem.Sites.Length, _ => new Sum());
        foreach (var site in received.Positions().Where(site => !sites.IsWarehouse(site, period).IsZero()))
        {
            var receipt = context.AddIf(sites.IsWarehouse(site, period), problem.Sites[site].MaxReceiptShare * bought);
            received[site].Add(model.Name(receipt, $"Receives({site},{period})"));
        }

        model.Name(model.Exactly(received.Summed(), bought), $"Receipts({period})");
        return received;
    }

    private Variable[] OpeningStock()
    {
        var total = problem.Sites.Sum(site => site.OpeningStock);
        var moved = new Variable[problem.Sites.Length];
        var placed = new Sum();
        foreach (var (s, site) in problem.Sites.Index())
        {
            var isWarehouse = sites.IsWarehouse(s, 0);
            moved[s] = model.Name(context.AddIf(isWarehouse, total), $"MovedIn({s})");
            placed.Add(moved[s]).Add(isWarehouse, site.OpeningStock);
            model.AddCost(new Sum().Plus(1).Minus(isWarehouse), site.OpeningStock * site.RelocationCost);
        }

        model.Name(model.Exactly(placed, total), $"OpeningStock({0})");
        return moved;
    }

    private int?[] StockBalance(int site, TrunkFormulation trunk, Outflow outflow)
    {
        context.Budget.ThrowIfSpent();
        var rows = new int?[horizon.Periods];
        var before = Sum.Of(movedIn[site]).Add(sites.IsWarehouse(site, 0), problem.Sites[site].OpeningStock);
        foreach (var period in rows.Positions().Where(period => !sites.IsWarehouse(site, period).IsZero()))
        {
            var stock = OnlyWarehousesHoldStock(site, period);
            RentLimit(site, period, stock);

            // Losing or conjuring goods is the last resort of a diagnosis, since it can stand in for any other fault.
            // It weighs less in later periods, so that it is named when it bites.
            var lastResort = 10 * ((2 * horizon.Periods) - period);
            var balance = before
                .Add(receipts[period][site])
                .Add(trunk.IntoWarehouse[site][period])
                .Add(outflow.From(Role.Warehouse, site, period), -1)
                .Add(context.Overrun(lastResort, period, m3 => Faults.Short(problem, site, period, m3)))
                .Add(context.Overrun(lastResort, period, m3 => Faults.LeftOver(problem, site, period, m3)), -1)
                .Add(stock, -1);
            rows[period] = model.Name(model.Exactly(balance, 0), $"StockBalance({site},{period})");
            before = Sum.Of(stock);
        }

        return rows;
    }

    private Variable OnlyWarehousesHoldStock(int site, int period)
    {
        var most = context.Elastic is null
            ? context.NetworkStock[period]
            : problem.Purchases.Sum() + problem.Sites.Sum(s => s.OpeningStock);
        var cost = context.SpaceIsFree ? 0 : problem.StockCost * horizon.Discount(period);
        var stock = model.Name(context.AddIf(sites.IsWarehouse(site, period), most, cost), $"Stock({site},{period})");
        if (period + 1 < horizon.Periods && horizon.IntervalOf(period + 1) != horizon.IntervalOf(period))
        {
            context.OnlyIf(sites.IsWarehouse(site, period + 1), stock, most);
        }

        return stock;
    }

    private void RentLimit(int site, int period, Variable stock)
    {
        var cost = context.SpaceIsFree ? 0 : problem.RentCost * horizon.Discount(period);
        var most = problem.Sites[site].MaxRent;
        if (cost > 0 || double.IsFinite(most))
        {
            var spare = Sum.Of(model.Name(model.AddContinuous(cost, 0, most), $"Rents({site},{period})"))
                .Add(sites.OwnSpace[site][horizon.IntervalOf(period)])
                .Add(context.Overrun(1, period, m3 => Faults.NoRoom(problem, site, period, m3)))
                .Add(stock, -1);
            model.Name(model.AtLeast(spare, 0), $"RentLimit({site},{period})");
        }
    }
}
