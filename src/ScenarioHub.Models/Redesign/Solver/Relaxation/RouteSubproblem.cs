using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Relaxation;

/// <summary>A set of a route's stops, and its trips' cost less what the stops earn.</summary>
internal readonly record struct PricedPattern(StopSet Stops, double ReducedCost);

/// <summary>
/// The pricing problem of one route in one interval: which stops to serve, given what each earns. A short route keeps a
/// lower bound for every pattern, and replaces it by the exact cost only once that pattern wins.
/// </summary>
internal sealed class RouteSubproblem
{
    public const int MostTabulatedStops = 12;

    private readonly RedesignProblem problem;
    private readonly RouteCosts costs;
    private readonly int interval;
    private readonly bool isTabulated;

    /// <summary>The stops that may be served, their positions on the route, and their shares at full-truck rates.</summary>
    private readonly Stop[] stops;
    private readonly int[] positions;
    private readonly double[] shares;

    /// <summary>By a pattern's bits.</summary>
    private double[]? bounds;
    private bool[]? isExact;

    /// <summary>By stop: the least that the trips which visit it cost for each km.</summary>
    private double[]? visitRates;

    public RouteSubproblem(RedesignProblem problem, RouteCosts costs, RouteChoice choice, int mostTabulated)
    {
        this.problem = problem;
        this.costs = costs;
        interval = choice.Interval;
        Route = choice.Route;
        positions = [.. choice.All.Stops()];
        stops = Array.ConvertAll(positions, position => problem.Routes[Route].Stops[position]);
        shares = Array.ConvertAll(positions, position => costs.AtFullTrucks(Route, interval, position));
        isTabulated = stops.Length <= mostTabulated;
    }

    public int Route { get; }

    /// <summary>No pattern's reduced cost is below that of the result, which may be the empty pattern.</summary>
    /// <param name="earnings">By store.</param>
    /// <param name="factor">Multiplies the cost of trips.</param>
    /// <param name="refines">Whether the winner is priced exactly.</param>
    public PricedPattern Solve(double[] earnings, double factor, bool refines, Budget budget)
    {
        var mayPay = false;
        for (var stop = 0; stop < stops.Length; stop++)
        {
            mayPay |= earnings[stops[stop].Store] > factor * shares[stop];
        }

        if (!mayPay)
        {
            return default;
        }

        return isTabulated ? Enumerate(earnings, factor, refines, budget) : Linearise(earnings, factor);
    }

    private PricedPattern Enumerate(double[] earnings, double factor, bool refines, Budget budget)
    {
        bounds ??= LegBound.OfSubsets(problem, costs.FleetsOf(Route), stops, interval);
        isExact ??= new bool[bounds.Length];
        Span<int> patterns = stackalloc int[bounds.Length];
        Span<double> earned = stackalloc double[bounds.Length];
        var count = ListPatterns(earnings, patterns, earned);
        budget.Charge(count / 2);
        while (true)
        {
            var best = 0;
            var least = 0.0;
            for (var i = 1; i < count; i++)
            {
                var reducedCost = (factor * bounds[patterns[i]]) - earned[i];
                if (reducedCost < least)
                {
                    least = reducedCost;
                    best = patterns[i];
                }
            }

            if (best == 0 || isExact[best] || !refines)
            {
                return new PricedPattern(ToStopSet(best), least);
            }

            bounds[best] = Math.Max(bounds[best], costs.Price(Route, interval, ToStopSet(best), budget).Bound);
            isExact[best] = true;
        }
    }

    /// <summary>
    /// One more stop never makes trips cheaper, so one that earns nothing is of use only to reach a minimum fill.
    /// </summary>
    private int ListPatterns(double[] earnings, Span<int> patterns, Span<double> earned)
    {
        patterns[0] = 0;
        earned[0] = 0;
        var count = 1;
        for (var stop = 0; stop < stops.Length; stop++)
        {
            var earning = earnings[stops[stop].Store];
            if (earning > 0 || problem.MinTruckFill > 0)
            {
                for (var i = 0; i < count; i++)
                {
                    patterns[count + i] = patterns[i] | (1 << stop);
                    earned[count + i] = earned[i] + earning;
                }

                count *= 2;
            }
        }

        return count;
    }

    /// <summary>
    /// For a long route. Up to any split, trips cost at least full-truck rates; beyond it, at least the visits to the last
    /// stop. Each split gives a bound, and the highest is taken.
    /// </summary>
    private PricedPattern Linearise(double[] earnings, double factor)
    {
        visitRates ??= Array.ConvertAll(stops, stop => problem.Horizon.PeriodsOf(interval)
            .Where(period => problem.Demand[stop.Store][period] > 0)
            .Sum(period => problem.Horizon.Discount(period) * costs.FleetsOf(Route).LeastCostPerKm(0)));
        var highest = SplitAt(0, earnings, factor);
        for (var stop = stops.Length - 1; stop >= 0 && highest.ReducedCost < 0; stop--)
        {
            var pattern = SplitAt(stops[stop].Km, earnings, factor);
            highest = pattern.ReducedCost > highest.ReducedCost ? pattern : highest;
        }

        return highest;
    }

    private PricedPattern SplitAt(double splitKm, double[] earnings, double factor)
    {
        var best = default(PricedPattern);
        var nearer = default(PricedPattern);
        for (var stop = 0; stop < stops.Length; stop++)
        {
            var km = stops[stop].Km;
            var share = km > splitKm ? shares[stop] * splitKm / km : shares[stop];
            var own = (factor * share) - earnings[stops[stop].Store];
            var asLast = nearer.ReducedCost + own + (factor * Math.Max(0, km - splitKm) * visitRates![stop]);
            var with = nearer.Stops | StopSet.Of(positions[stop]);
            best = asLast < best.ReducedCost ? new PricedPattern(with, asLast) : best;
            nearer = own < 0 ? new PricedPattern(with, nearer.ReducedCost + own) : nearer;
        }

        return best;
    }

    private StopSet ToStopSet(int pattern)
    {
        var set = default(StopSet);
        for (var stop = 0; pattern >> stop != 0; stop++)
        {
            set |= ((pattern >> stop) & 1) == 1 ? StopSet.Of(positions[stop]) : default;
        }

        return set;
    }
}
