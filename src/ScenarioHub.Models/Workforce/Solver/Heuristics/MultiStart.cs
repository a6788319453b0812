using ScenarioHub.Models.Workforce.Solver.Heuristics.Timetables;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Heuristics;

/// <summary>Runs of local search, from the relaxed solution or from the incumbent. Thread-safe.</summary>
internal sealed class MultiStart
{
    /// <summary>A dive's multipliers need about this many sweeps to settle.</summary>
    private const int LeastDiveSweeps = 100;

    private readonly Network network;
    private readonly Scale scale;
    private readonly Incumbent<double[][]> incumbent;
    private readonly Func<double[][]> relaxedFlows;
    private readonly int seed;
    private readonly int firstSweeps;
    private readonly bool hasThinLanes;
    private readonly Portfolio portfolio;
    private int runs;

    public MultiStart(Network network, Scale scale, Incumbent<double[][]> incumbent, Func<double[][]> relaxedFlows, int seed)
    {
        this.network = network;
        this.scale = scale;
        this.incumbent = incumbent;
        this.relaxedFlows = relaxedFlows;
        this.seed = seed;
        firstSweeps = Math.Clamp(1_000_000 / Math.Max(1, network.FlowCount), 10, 2000);
        hasThinLanes = network.Lanes.Any(network.IsThin);
        portfolio = new Portfolio(incumbent);
        FillPortfolio();
    }

    /// <summary>Annealing can cool slowly in a fraction of a second.</summary>
    public bool RunsAreShort => firstSweeps >= LeastDiveSweeps;

    public void Run(Workers workers, Budget budget) => workers.OnEach(budget, (_, time) =>
    {
        while (!time.IsSpent)
        {
            RunOnce(time);
        }
    });

    public void RunOnce(Budget budget)
    {
        var run = Interlocked.Increment(ref runs) - 1;
        var random = new RandomSource(seed, stream: run);
        if (network.IsSmall)
        {
            RunOnSmallNetwork(run, random, budget);
        }
        else
        {
            portfolio.RunNext(random, budget);
        }
    }

    /// <summary>The dive has most to gain where most lanes are thin. It goes first there, unless runs are short.</summary>
    private void FillPortfolio()
    {
        var isMostlyThin = 2 * network.Lanes.Count(network.IsThin) > network.LaneCount;
        var divesFirst = isMostlyThin && !RunsAreShort;
        var diveSweeps = Math.Max(LeastDiveSweeps, firstSweeps);
        if (divesFirst)
        {
            portfolio.Add(Dive, diveSweeps);
        }

        portfolio.Add(AnnealingFrom(relaxedFlows, CoolingPoint.Soft), firstSweeps);
        portfolio.Add(AnnealingFrom(BestFlows, CoolingPoint.Faint), 2 * firstSweeps);
        portfolio.Add(AnnealingFrom(BestFlows, CoolingPoint.Mild), 4 * firstSweeps);
        if (!divesFirst && network.Problem.Lanes.Any(lane => lane.TruckCost > 0))
        {
            portfolio.Add(Dive, isMostlyThin ? diveSweeps : 4 * diveSweeps);
        }
    }

    /// <summary>
    /// Where a few deliveries decide a truck, hot fresh starts do best, and HiGHS can polish what they find.
    /// </summary>
    private void RunOnSmallNetwork(int run, RandomSource random, Budget budget)
    {
        var heuristic = (run % 12) switch
        {
            0 => AnnealingFrom(relaxedFlows, CoolingPoint.Soft),
            1 or 7 => AnnealingFrom(BestFlows, CoolingPoint.Mild),
            _ => AnnealingFrom(relaxedFlows, CoolingPoint.Hot.Towards(CoolingPoint.Hottest, random.NextDouble())),
        };
        var record = incumbent.Cost;
        var cost = heuristic(Math.Min(firstSweeps << Math.Min(run, 3), Portfolio.MostSweeps), random, budget);
        if (run > 2 && cost < record)
        {
            incumbent.Offer(Polishing.Run(network, BestFlows(), budget));
        }
    }

    private double[][] BestFlows() => incumbent.Solution ?? relaxedFlows();

    private double Dive(int sweeps, RandomSource random, Budget budget) =>
        Offer(new TimetableDive(network, scale, random, relaxedFlows()).Run(sweeps, budget));

    private Heuristic AnnealingFrom(Func<double[][]> start, CoolingPoint first) => (sweeps, random, budget) =>
    {
        var flows = new FlowAnnealing(network, scale, random).Run(start(), first, sweeps, budget);
        var cost = Offer(flows);
        if (hasThinLanes && !budget.IsSpent)
        {
            var retimed = new TimetableSearch(network, scale, random, flows).Run(sweeps, budget.Share(0.5));
            cost = Math.Min(cost, Offer(retimed));
        }

        return cost;
    };

    private double Offer(double[][] flows)
    {
        var cost = incumbent.Price(flows);
        incumbent.Offer(flows, cost);
        return cost;
    }
}
