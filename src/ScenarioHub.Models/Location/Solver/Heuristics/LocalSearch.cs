using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Location.Solver.Heuristics;

/// <summary>
/// Completes a plan and improves it by variable neighbourhood descent. Full sites leave single moves no room, so overload
/// is allowed at first, at a penalty that rises until it is gone. The price of far demand rises likewise.
/// </summary>
internal sealed class LocalSearch
{
    private const double PenaltyGrowth = 4;
    private const double FarPriceGrowth = 2;
    private const int MostRises = 12;

    /// <summary>As a share of the mean cost per unit.</summary>
    private const double LeastFarPrice = 0.05;

    private readonly Network network;
    private readonly Allocation plan;
    private readonly CustomerMoves customers;
    private readonly SiteMoves sites;
    private readonly double costPerUnit;

    /// <param name="roughCost">Of a plan, to scale penalties by.</param>
    public LocalSearch(Network network, double roughCost)
    {
        this.network = network;
        var scale = Math.Max(roughCost, 1e-6);
        costPerUnit = scale / Math.Max(network.Demand.Sum(), 1e-12);
        plan = new Allocation(network);
        customers = new CustomerMoves(network, plan, leastGain: scale * 1e-9);
        sites = new SiteMoves(network, plan, customers);
    }

    /// <summary>The start may be partial. The result may still break a rule, and lasts until the next call.</summary>
    /// <param name="farPrice">The service multiplier, as far as it is known.</param>
    public int[] Improve(int[] start, double farPrice, bool movesSites, Budget budget)
    {
        plan.OverloadPenalty = costPerUnit;
        plan.FarPrice = Math.Max(0, farPrice);
        plan.Reset(start);
        customers.Complete();
        sites.DropExcess();
        sites.AddMissing();
        for (var rise = 0; rise <= MostRises; rise++)
        {
            Descend(movesSites, budget);
            if (!RaisePenalties())
            {
                SpendSpareFarDemand();
                break;
            }
        }

        return plan.SiteOf;
    }

    private void Descend(bool movesSites, Budget budget)
    {
        var improved = true;
        while (improved && !budget.IsSpent)
        {
            improved = customers.Shift() || (movesSites && sites.Pass(budget)) || customers.Eject(budget);
        }
    }

    /// <summary>False if the plan needs none.</summary>
    private bool RaisePenalties()
    {
        var isOverloaded = plan.OpenSites.Exists(plan.IsOverloaded);
        var missesService = !network.MeetsService(plan.SiteOf);
        if (isOverloaded)
        {
            plan.OverloadPenalty *= PenaltyGrowth;
        }

        if (missesService)
        {
            plan.FarPrice = Math.Max(FarPriceGrowth * plan.FarPrice, LeastFarPrice * costPerUnit);
        }

        return isOverloaded || missesService;
    }

    /// <summary>
    /// A price overshoots the service limit. What is spare goes to the shifts that save most per unit of it.
    /// </summary>
    private void SpendSpareFarDemand()
    {
        if (network.Service is null || plan.FarPrice == 0)
        {
            return;
        }

        plan.FarPrice = 0;
        var spare = network.Service.MostFarDemand - network.FarDemandOf(plan.SiteOf);
        var shifts = network.Demand.Positions().Select(CheapestShift).Where(shift => shift.Gain > 0);
        foreach (var customer in shifts.OrderBy(shift => shift.FarDemand / shift.Gain).Select(shift => shift.Customer).ToList())
        {
            var shift = CheapestShift(customer);
            if (shift.Gain > 0 && shift.FarDemand <= spare)
            {
                plan.Move(customer, shift.Site);
                spare -= shift.FarDemand;
            }
        }
    }

    /// <summary>Its gain is zero if there is none that fits.</summary>
    private Shift CheapestShift(int customer)
    {
        var (site, cost) = customers.CheapestOtherSite(customer, mayOpen: false);
        if (site == Network.NoSite || plan.Loads[site].Demand + network.Demand[customer] > network.Sites[site].MostCapacity)
        {
            return default;
        }

        var added = network.FarDemand(site)[customer] - network.FarDemand(plan.SiteOf[customer])[customer];
        return new Shift(customer, site, plan.SavingToRemove(customer) - cost, added);
    }

    private readonly record struct Shift(int Customer, int Site, double Gain, double FarDemand);
}
