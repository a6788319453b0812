using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Heuristics;

/// <summary>Draws the period and the amount of a move, favouring those that are likely to save.</summary>
internal sealed class MoveSampler(Network network, WorkingSolution solution, RandomSource random)
{
    private readonly int periods = network.Periods;
    private readonly bool wholeUnits = network.Problem.WholeUnits;

    /// <summary>The period of the link's last order up to this one; negative for none.</summary>
    public int LastOrder(int link, int t)
    {
        while (t >= 0 && solution.Units(link, t) == 0)
        {
            t--;
        }

        return t;
    }

    /// <summary>The period of the link's first order from this one on; negative for none.</summary>
    public int NextOrder(int link, int t)
    {
        while (t < periods && solution.Units(link, t) == 0)
        {
            t++;
        }

        return t < periods ? t : -1;
    }

    /// <summary>The period of the link's next order after this one, or the end of the horizon.</summary>
    public int EndOfCycle(int link, int t)
    {
        var next = NextOrder(link, t + 1);
        return next >= 0 ? next : periods;
    }

    /// <summary>A period near this one, or that of the link's order before or after; negative for none.</summary>
    public int Period(int link, int t)
    {
        var to = random.Next(8) switch
        {
            0 or 1 => LastOrder(link, t - 1),
            2 => NextOrder(link, t + 1),
            3 => t - 1,
            4 or 5 => t + 1,
            6 => t - 2,
            _ => t + 1 + random.Next(Math.Max(1, EndOfCycle(link, t) - t - 1)),
        };
        return to < periods ? to : -1;
    }

    /// <summary>
    /// All that can move between two flows, or a part: what frees a truck, what fills one, any amount, or a little.
    /// </summary>
    public double Amount(double most, int link, int from, int other, int to)
    {
        if (most <= 0 || random.OneIn(2))
        {
            return most;
        }

        var perVolume = 1 / Math.Max(1e-12, solution.Item.Product.Volume);
        var share = 1 - random.NextDouble();
        var amount = random.Next(5) switch
        {
            0 => RoundUp(LastTruck(AnyLeg(link), from).Load * perVolume),
            1 => -RoundUp(-LastTruck(AnyLeg(other), to).Room * perVolume),
            2 => RoundUp(most * share),
            _ => RoundUp(most * share * share * share * share),
        };
        return Math.Min(most, amount);
    }

    private double RoundUp(double units) => wholeUnits ? Math.Ceiling(units - 1e-7) : units;

    /// <summary>The link itself, or the one that feeds it.</summary>
    private int AnyLeg(int link)
    {
        var feeder = solution.Item.Feeder(link);
        return feeder >= 0 && random.OneIn(2) ? feeder : link;
    }

    private (double Load, double Room) LastTruck(int link, int period)
    {
        var lane = solution.Item.Links[link].Lane;
        var volume = solution.Loads[network.Trucks(lane, period)];
        var size = network.Problem.Lanes[lane].TruckLoad;
        var room = Math.Max(0, (size * Math.Ceiling((volume / size) - 1e-8)) - volume);
        return (size - room, room);
    }
}
