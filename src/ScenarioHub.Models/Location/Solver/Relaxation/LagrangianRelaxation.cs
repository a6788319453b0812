using System.Runtime.CompilerServices;
using ScenarioHub.Models.Location.Solver.Branching;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Location.Solver.Relaxation;

/// <summary>
/// The Lagrangian relaxation of EachCustomerHasOneSite and ServiceShare. It falls apart into a <see cref="SiteSubproblem"/>
/// for each site and size, and a <see cref="SiteSelection"/> among them. Any multipliers give a bound for the node.
/// </summary>
internal sealed class LagrangianRelaxation
{
    /// <summary>
    /// A large solve can outlast the time limit, so it looks at the budget, and its last subproblems end at once.
    /// </summary>
    private const int WorkBetweenLooks = 1_000_000;
    private const double AnyToleranceWillDo = 1e150;

    private readonly Network network;
    private readonly Margins margins;
    private readonly SiteSubproblem subproblem;
    private readonly SiteSelection selection;

    // By site: what the customers that the node has fixed to it bring.
    private readonly Load[] fixedLoad;
    private readonly double[] fixedTransport;

    // By site and option. Subproblems are solved lazily: until it could be chosen, an option has only a quick bound.
    private readonly double[][] bounds;
    private readonly SubproblemSolution[][] solutions;
    private readonly bool[][] isSolved;
    private readonly double[][] probed;

    private Node node = null!;
    private Budget budget = null!;
    private double tolerance;
    private bool isLate;

    // Among the undecided sites last chosen: the highest value, and the highest value per unit of capacity.
    private double marginalValue;
    private double marginalRate;

    public LagrangianRelaxation(Network network)
    {
        T[][] ByOption<T>() => Array.ConvertAll(network.Sites, site => new T[site.Sizes.Length + 1]);
        this.network = network;
        margins = new Margins(network);
        subproblem = new SiteSubproblem(network);
        selection = new SiteSelection(network);
        fixedLoad = new Load[network.SiteCount];
        fixedTransport = new double[network.SiteCount];
        bounds = ByOption<double>();
        solutions = ByOption<SubproblemSolution>();
        isSolved = ByOption<bool>();
        probed = ByOption<double>();
    }

    /// <summary>The far demand of the customers that the node has fixed.</summary>
    public double FixedFarDemand { get; private set; }

    public Load FixedLoad(int site) => fixedLoad[site];

    /// <summary>At the multipliers of the last call.</summary>
    public SiteMargins MarginsAt(int site) => margins.At(site);

    /// <summary>Turns to a node. False if its decisions plainly leave no plan.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TurnTo(Node next)
    {
        node = next;
        if (!node.FixCustomersWithoutChoice())
        {
            return false;
        }

        Array.Clear(fixedLoad);
        Array.Clear(fixedTransport);
        for (var customer = 0; customer < network.CustomerCount; customer++)
        {
            var site = node.SiteOf[customer];
            if (site != Network.NoSite)
            {
                fixedLoad[site] += network.LoadOf(customer);
                fixedTransport[site] += network.Cost[site][customer];
            }
        }

        FixedFarDemand = network.FarDemandOf(node.SiteOf);
        return network.MeetsService(node.SiteOf) && network.Sites.Positions().All(ResetSite);
    }

    /// <summary>
    /// Null if no choice of sites is possible. Each subproblem may miss its optimum by the tolerance, which the bound
    /// allows for.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RelaxedSolution? Solve(double[] multipliers, double subproblemTolerance, Budget time)
    {
        tolerance = subproblemTolerance;
        budget = time;
        isLate = false;
        var bound = SetMultipliers(multipliers);
        var options = new int[network.SiteCount];
        do
        {
            SolveLikelyOptions();
            if (!selection.Choose(node, bounds, options))
            {
                return null;
            }
        }
        while (SolveChosenOptions(options));

        var customers = new int[network.SiteCount][];
        var missed = 0.0;
        for (var site = 0; site < customers.Length; site++)
        {
            var solution = solutions[site][options[site]];
            customers[site] = solution.Customers;
            bound += bounds[site][options[site]];
            missed += solution.Value - solution.Bound;
        }

        ChargeWork();
        return new RelaxedSolution(options, customers, bound + missed, bound);
    }

    /// <summary>
    /// At the node's multipliers: by site and option, a bound on the plans that use that option. It follows a successful
    /// <see cref="Solve"/>, and lasts until the next call.
    /// </summary>
    public double[][] BoundsByOption()
    {
        var constant = SetMultipliers(node.Multipliers);
        for (var site = 0; site < network.SiteCount; site++)
        {
            for (var option = node.LowestOption[site]; option <= node.HighestOption[site]; option++)
            {
                SolveOption(site, option);
            }
        }

        selection.Probe(node, bounds, probed);
        foreach (var site in probed)
        {
            for (var option = 0; option < site.Length; option++)
            {
                site[option] += constant;
            }
        }

        ChargeWork();
        return probed;
    }

    private void ChargeWork()
    {
        budget.Charge(subproblem.Work + selection.TakeWork());
        subproblem.Work = 0;
    }

    private bool ResetSite(int site)
    {
        if (node.LowestOption[site] != Node.Closed)
        {
            var size = network.Sites[site].SizeFor(fixedLoad[site].Demand);
            if (size < 0)
            {
                return false;
            }

            node.LowestOption[site] = Math.Max(node.LowestOption[site], size + 1);
        }

        for (var option = 0; option < bounds[site].Length; option++)
        {
            var isAllowed = option >= node.LowestOption[site] && option <= node.HighestOption[site];
            var unknown = option == Node.Closed ? 0 : double.NegativeInfinity;
            bounds[site][option] = isAllowed ? unknown : double.PositiveInfinity;
            solutions[site][option] = SubproblemSolution.Nobody;
        }

        return node.LowestOption[site] <= node.HighestOption[site];
    }

    /// <summary>
    /// Gives each option a quick bound: its last one less all that it could have gained since, or its fixed costs less
    /// all positive margins. Returns the part of the relaxation's value that no choice changes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SetMultipliers(double[] multipliers)
    {
        var constant = margins.Set(multipliers, node.SiteOf);
        for (var site = 0; site < network.SiteCount; site++)
        {
            if (node.HighestOption[site] == Node.Closed)
            {
                continue;
            }

            var facility = network.Sites[site];
            var (total, gained) = margins.Positive(site, node.Lanes[site]);
            var floor = fixedTransport[site] + facility.StockCost(fixedLoad[site]) - total;
            for (var option = Math.Max(1, node.LowestOption[site]); option <= node.HighestOption[site]; option++)
            {
                bounds[site][option] = Math.Max(bounds[site][option] - gained, facility.Sizes[option - 1].FixedCost + floor);
                isSolved[site][option] = false;
            }

            subproblem.Work += node.Lanes[site].Length / 16;
        }

        // With a slack variable the service limit is an equation, so that its multiplier may have either sign.
        var service = margins.ServiceMultiplier;
        var allowed = Math.Max(0, service) * (network.Service?.MostFarDemand ?? 0) * (1 + 1e-13);
        return constant + (service * FixedFarDemand) - allowed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveLikelyOptions()
    {
        for (var site = 0; site < network.SiteCount; site++)
        {
            for (var option = Math.Max(1, node.LowestOption[site]); option <= node.HighestOption[site]; option++)
            {
                var bound = bounds[site][option];
                var capacity = network.Sites[site].Sizes[option - 1].Capacity;
                if (bound <= marginalValue || (marginalRate > 0 && bound <= marginalRate * capacity))
                {
                    SolveOption(site, option);
                }
            }
        }
    }

    /// <summary>True if any of them had only a quick bound, so that the choice may change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SolveChosenOptions(int[] options)
    {
        var anyChanged = false;
        var openCount = 0;
        var highestValue = double.NegativeInfinity;
        marginalRate = 0;
        for (var site = 0; site < options.Length; site++)
        {
            var option = options[site];
            anyChanged |= SolveOption(site, option);
            openCount += option == Node.Closed ? 0 : 1;
            if (option != Node.Closed && node.LowestOption[site] == Node.Closed)
            {
                var rate = bounds[site][option] / network.Sites[site].Sizes[option - 1].Capacity;
                marginalRate = rate > marginalRate ? rate : marginalRate;
                highestValue = Math.Max(highestValue, bounds[site][option]);
            }
        }

        marginalValue = openCount == node.FewestOpen || openCount == node.MostOpen ? highestValue : 0;
        return anyChanged;
    }

    /// <summary>False if there was nothing to do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SolveOption(int site, int option)
    {
        if (option == Node.Closed || isSolved[site][option])
        {
            return false;
        }

        var size = network.Sites[site].Sizes[option - 1];
        if (subproblem.Work > WorkBetweenLooks)
        {
            ChargeWork();
            isLate = budget.IsSpent;
        }

        var solution = subproblem.Solve(
            site,
            size.Capacity,
            fixedLoad[site],
            node.Lanes[site],
            margins.At(site),
            solutions[site][option].Customers,
            isLate ? AnyToleranceWillDo : tolerance);
        solutions[site][option] = solution;
        bounds[site][option] = size.FixedCost + fixedTransport[site] + solution.Bound;
        isSolved[site][option] = true;
        return true;
    }
}
