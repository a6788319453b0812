using ScenarioHub.Models.Redesign.Input;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Redesign.Solver.Formulation;

/// <summary>Rules 6 and 7: purchases, stock and rent.</summary>
internal sealed class StockFormulation
{
    private readonly Draft draft;
    private readonly RedesignProblem problem;
    private readonly Horizon horizon;
    private readonly LinearModel model;
    private readonly SiteFormulation sites;
    private readonly Variable[][] receipts;
    private readonly Variable[] movedIn;
    private readonly int[][] balances;

    public StockFormulation(Draft draft, SiteFormulation sites, TrunkFormulation trunk, Outflow outflow)
    {
        (this.draft, problem, horizon, model, this.sites) = (draft, draft.Problem, draft.Horizon, draft.Model, sites);
        receipts = Arrays.Of(horizon.Periods, Receipts);
        movedIn = OpeningStock();
        balances = Arrays.Of(problem.Sites.Length, site => StockBalance(site, trunk, outflow));
    }

    public Supply Read(double[] values, TrunkLoad[] trunk) => new(
        Arrays.Of(problem.Sites.Length, horizon.Periods, (site, period) => Math.Max(0, values[receipts[period][site].Index])),
        Array.ConvertAll(movedIn, moved => Math.Max(0, values[moved.Index])),
        trunk);

    /// <summary>What one more m3 delivered from a warehouse would cost to supply, by site and period.</summary>
    public double[][] Prices(double[] duals) => Array.ConvertAll(balances, rows => Array.ConvertAll(rows, row => duals[row]));

    private Sum IsWarehouse(int site, int period) => sites.Is(Role.Warehouse, site, horizon.IntervalOf(period));

    private Variable[] Receipts(int period)
    {
        var bought = problem.Purchases[period];
        var received = Arrays.Of(problem.Sites.Length, site => draft.AddIf(IsWarehouse(site, period), problem.Sites[site].MaxReceiptShare * bought));
        model.Exactly(Sum.Of(received), bought);
        return received;
    }

    private Variable[] OpeningStock()
    {
        var total = problem.Sites.Sum(s => s.OpeningStock);
        var moved = Arrays.Of(problem.Sites.Length, site => draft.AddIf(IsWarehouse(site, 0), total));
        var placed = Sum.Of(moved);
        foreach (var (s, site) in problem.Sites.Index())
        {
            placed.Add(IsWarehouse(s, 0), site.OpeningStock);
            model.AddCost(new Sum().Plus(1).Add(IsWarehouse(s, 0), -1), site.OpeningStock * site.RelocationCost);
        }

        model.Exactly(placed, total);
        return moved;
    }

    private int[] StockBalance(int site, TrunkFormulation trunk, Outflow outflow)
    {
        draft.Budget.ThrowIfSpent();
        var before = Sum.Of(movedIn[site]).Add(IsWarehouse(site, 0), problem.Sites[site].OpeningStock);

        // Losing or conjuring goods is the last resort of a diagnosis, since it can stand in for any other fault.
        // It weighs less in later periods, so that it is named when it bites.
        return Arrays.Of(horizon.Periods, period =>
        {
            var lastResort = 10 * ((2 * horizon.Periods) - period);
            var stock = OnlyWarehousesHoldStock(site, period);
            RentLimit(site, period, stock);
            var balance = before.Add(receipts[period][site]).Add(trunk.IntoWarehouse[site][period]).Add(outflow.From(Role.Warehouse, site, period), -1)
                .Add(Overrun(lastResort, period, m3 => Faults.Short(problem, site, period, m3)))
                .Add(Overrun(lastResort, period, m3 => Faults.LeftOver(problem, site, period, m3)), -1);
            before = Sum.Of(stock);
            return model.Exactly(balance.Add(stock, -1), 0);
        });
    }

    private Variable OnlyWarehousesHoldStock(int site, int period)
    {
        var most = draft.Overruns is null ? draft.NetworkStock[period] : problem.Purchases.Sum() + problem.Sites.Sum(s => s.OpeningStock);
        var stock = draft.AddIf(IsWarehouse(site, period), most, draft.SpaceIsFree ? 0 : problem.StockCost * horizon.Discount(period));
        if (period + 1 < horizon.Periods && horizon.IntervalOf(period + 1) != horizon.IntervalOf(period))
        {
            draft.OnlyIf(IsWarehouse(site, period + 1), stock, most);
        }

        return stock;
    }

    private void RentLimit(int site, int period, Variable stock)
    {
        var (cost, most) = (draft.SpaceIsFree ? 0 : problem.RentCost * horizon.Discount(period), problem.Sites[site].MaxRent);
        if (!IsWarehouse(site, period).IsZero() && (cost > 0 || double.IsFinite(most)))
        {
            var space = Sum.Of(model.AddContinuous(cost, 0, most)).Add(sites.OwnSpace[site][horizon.IntervalOf(period)]);
            model.AtLeast(space.Add(Overrun(1, period, m3 => Faults.NoRoom(problem, site, period, m3))).Add(stock, -1), 0);
        }
    }

    private Sum Overrun(double weight, int period, Func<double, Finding> describe) =>
        draft.Overruns is { } overruns ? Sum.Of(overruns.Add(model, weight, period, describe)) : new Sum();
}
