namespace ScenarioHub.Models.Redesign.Solver.Relaxation;

/// <summary>
/// The part of the Lagrangian relaxation that concerns purchases, stock and rent. Each amount is at one of its bounds.
/// </summary>
internal sealed class StockRows(
    RedesignProblem problem, IntervalVolumes volumes, DualLayout rows, DeliverySubproblem[] deliveries)
{
    private readonly Horizon horizon = problem.Horizon;
    private readonly double openingStock = problem.Sites.Sum(site => site.OpeningStock);
    private readonly bool rentIsUnlimited = problem.Sites.All(
        site => !site.MayBeWarehouse || double.IsInfinity(site.MaxRent));

    /// <summary>Where any amount can be rented, space is never worth more than its rent.</summary>
    public void CapAtRent(Span<double> multipliers)
    {
        for (var period = 0; period < horizon.Periods && rentIsUnlimited; period++)
        {
            multipliers[rows.Space(period)] = Math.Min(multipliers[rows.Space(period)], Rent(period));
        }
    }

    /// <summary>Starts these rows' subgradients, and returns their part of the bound.</summary>
    public double RightHandSides(double[] multipliers, double[] subgradient)
    {
        double Start(int row, double amount)
        {
            subgradient[row] = amount;
            return amount * multipliers[row];
        }

        return Start(rows.OpeningStock, -openingStock)
            + deliveries.Positions().Sum(interval => Start(rows.EndStock(interval), EndStock(interval)))
            + volumes.Stock.Positions().Sum(period => Start(rows.Space(period), volumes.Stock[period]));
    }

    /// <summary>Adds what a warehouse earns by receiving, holding and renting to its subproblem.</summary>
    public void Value(int site, int interval, double[] multipliers, SiteSubproblem subproblem)
    {
        var value = -multipliers[rows.Supply(interval, site)] * MostReceipts(site, interval);
        if (interval == 0)
        {
            value += StartingStock(site, multipliers) * (
                multipliers[rows.OpeningStock] - multipliers[rows.Supply(0, site)]);
        }

        var spacePrice = 0.0;
        for (var period = horizon.FirstOf(interval); period < horizon.EndOf(interval); period++)
        {
            spacePrice += multipliers[rows.Space(period)];
            value += Rented(site, period, multipliers) * (Rent(period) - multipliers[rows.Space(period)]);
        }

        subproblem.AsWarehouse[interval] += value;
        subproblem.SpacePrice[interval] = spacePrice;
        subproblem.CarryingStock[interval] = Math.Min(0, CarryingCost(site, interval, multipliers)) * EndStock(interval);
    }

    /// <summary>For a site that its subproblem made a warehouse in the interval.</summary>
    public void AddToSubgradient(
        int site, int interval, double[] multipliers, SiteSubproblem subproblem, double[] subgradient)
    {
        subgradient[rows.Supply(interval, site)] -= MostReceipts(site, interval);
        if (interval == 0)
        {
            subgradient[rows.Supply(0, site)] -= StartingStock(site, multipliers);
            subgradient[rows.OpeningStock] += StartingStock(site, multipliers);
        }

        for (var period = horizon.FirstOf(interval); period < horizon.EndOf(interval); period++)
        {
            subgradient[rows.Space(period)] -= subproblem.OwnSpace[interval] + Rented(site, period, multipliers);
        }

        var isLast = interval + 1 == horizon.Intervals;
        if (subproblem.CarryingStock[interval] < 0 && (isLast || subproblem.Roles[interval + 1] == Role.Warehouse))
        {
            subgradient[rows.EndStock(interval)] -= EndStock(interval);
            subgradient[rows.Supply(interval, deliveries[interval].Origin[site])] += EndStock(interval);
            if (!isLast)
            {
                subgradient[rows.Supply(interval + 1, site)] -= EndStock(interval);
            }
        }
    }

    private double Rent(int period) => problem.RentCost * horizon.Discount(period);

    private double EndStock(int interval) => volumes.Stock[horizon.EndOf(interval) - 1];

    private double MostReceipts(int site, int interval) =>
        problem.Sites[site].MaxReceiptShare * volumes.Purchases[interval];

    /// <summary>Its own, or all that the network has if that pays.</summary>
    private double StartingStock(int site, double[] multipliers) =>
        multipliers[rows.Supply(0, site)] > multipliers[rows.OpeningStock]
            ? openingStock
            : problem.Sites[site].OpeningStock;

    private double Rented(int site, int period, double[] multipliers) =>
        multipliers[rows.Space(period)] > Rent(period) ? Math.Min(problem.Sites[site].MaxRent, volumes.Stock[period]) : 0;

    /// <summary>For each m3 that is bought in one interval and supplied in the next.</summary>
    private double CarryingCost(int site, int interval, double[] multipliers)
    {
        var later = interval + 1 < horizon.Intervals ? multipliers[rows.Supply(interval + 1, site)] : 0;
        return deliveries[interval].Price[site] - later - multipliers[rows.EndStock(interval)];
    }
}
