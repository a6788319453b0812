namespace ScenarioHub.Models.Workforce.Solver.Heuristics.Timetables;

/// <summary>A lane's trucks in each period, and the volume that they have carried by its end.</summary>
/// <param name="Cost">Of the trucks, and of the volume's deviation from what the products would choose.</param>
internal sealed record Timetable(double[] Trucks, double[] Volume, double Cost);

/// <summary>What a timetable pays for departing from the present flows.</summary>
/// <param name="OfCumulative">For the volume carried by a period.</param>
/// <param name="EvenLoads">By period: the load that would leave the site's work as it is.</param>
/// <param name="OfUnevenLoad">Per square of a load's difference from that.</param>
internal sealed record DeviationCosts(Func<int, double, double> OfCumulative, double[] EvenLoads, double OfUnevenLoad);

/// <summary>
/// One lane as a single-item lot-sizing problem with a cost per batch, solved by dynamic programming over a grid of
/// cumulative volumes. All three arrays are cumulative too.
/// </summary>
/// <param name="due">What must have gone by each period.</param>
/// <param name="present">What has gone in the present flows.</param>
/// <param name="most">What the destination has room for.</param>
internal sealed class LaneLotSizing(Lane lane, double[] due, double[] present, double[] most)
{
    private const int StepsPerTruck = 16;

    /// <summary>A timetable stays within this many truckloads of the present flows.</summary>
    private const double Window = 1.25;

    private const double Tolerance = 1e-7;

    private readonly double total = due[^1];
    private readonly double step = Math.Min(lane.TruckLoad, due[^1]) / StepsPerTruck;

    public double[] Present => present;

    public Timetable Solve(DeviationCosts deviation)
    {
        var trucks = new double[due.Length];
        var volume = new double[due.Length];
        if (total <= Tolerance * lane.TruckLoad)
        {
            return new Timetable(trucks, volume, 0);
        }

        State[] states = [new State(0, 0, null)];
        for (var t = 0; t < due.Length; t++)
        {
            states = NextStates(states, t, deviation);
        }

        var last = states.MinBy(state => state.Cost)!;
        var reached = last;
        for (var t = due.Length - 1; t >= 0; t--)
        {
            trucks[t] = TrucksFor(reached.Steps - reached.Before!.Steps);
            volume[t] = VolumeOf(reached.Steps);
            reached = reached.Before;
        }

        var added = MendShortages(trucks);
        return new Timetable(trucks, volume, last.Cost + (added * lane.TruckCost));
    }

    private State[] NextStates(State[] before, int period, DeviationCosts deviation)
    {
        var window = Window * lane.TruckLoad;
        var lowest = Math.Ceiling((Math.Clamp(present[period] - window, due[period], total) / step) - Tolerance);
        var ceiling = Math.Min(most[period], present[period] + window);
        var highest = Math.Min(Math.Floor(ceiling / step), Math.Ceiling((total / step) - Tolerance));
        var states = new State[(int)Math.Clamp(highest - lowest, 0, 4 * StepsPerTruck) + 1];
        for (var i = 0; i < states.Length; i++)
        {
            var steps = lowest + i;
            var best = before[0];
            var least = double.PositiveInfinity;
            foreach (var earlier in before)
            {
                var more = steps - earlier.Steps;
                var uneven = (more * step) - deviation.EvenLoads[period];
                var cost = earlier.Cost + (lane.TruckCost * TrucksFor(more)) + (deviation.OfUnevenLoad * uneven * uneven);
                if (cost < least && more >= 0)
                {
                    best = earlier;
                    least = cost;
                }
            }

            states[i] = new State(steps, least + deviation.OfCumulative(period, VolumeOf(steps)), best);
        }

        return states;
    }

    /// <summary>
    /// Where room is less than a step, the grid can count on stock that does not fit. Returns the trucks added.
    /// </summary>
    private double MendShortages(double[] trucks)
    {
        var added = 0.0;
        var carried = 0.0;
        for (var t = 0; t < trucks.Length; t++)
        {
            var lacking = Math.Max(0, Math.Ceiling(((due[t] - carried) / lane.TruckLoad) - trucks[t] - Tolerance));
            trucks[t] += lacking;
            added += lacking;
            carried = Math.Max(due[t], Math.Min(most[t], carried + (trucks[t] * lane.TruckLoad)));
        }

        return added;
    }

    private double TrucksFor(double steps) => Math.Max(0, Math.Ceiling((steps * step / lane.TruckLoad) - Tolerance));

    private double VolumeOf(double steps) => Math.Min(total, steps * step);

    private sealed record State(double Steps, double Cost, State? Before);
}
