namespace ScenarioHub.Models.Workforce.Solver.Heuristics;

/// <summary>
/// The method of multipliers for limits on loads. A load costs max(0, multiplier + penalty x excess)² / (2 x penalty).
/// Unlike a wall, the multiplier tells every product what the limit is worth, so that they swap loads one move at a time.
/// </summary>
internal sealed class AugmentedLagrangian(int resources)
{
    /// <summary>
    /// Loads take several sweeps to follow a price, so a multiplier takes only this share of its full step.
    /// </summary>
    private const double Damping = 0.4;

    private readonly Limit[] limits = new Limit[resources];

    /// <summary>The factor on every penalty.</summary>
    public double Stiffness { get; private set; } = 1;

    public bool Holds(int resource) => limits[resource].Penalty > 0;

    /// <param name="penalty">At a stiffness of 1. Above zero.</param>
    public void Add(int resource, double limit, double penalty, double multiplier) =>
        limits[resource] = new Limit(limit, penalty, multiplier);

    public double Cost(int resource, double load)
    {
        ref readonly var limit = ref limits[resource];
        var penalty = Stiffness * limit.Penalty;
        var price = limit.Multiplier + (penalty * (load - limit.Most));
        return price > 0 ? price * price / (2 * penalty) : 0;
    }

    /// <summary>Sets the stiffness, and takes one step with the multipliers.</summary>
    public void Update(double[] loads, double stiffness)
    {
        Stiffness = stiffness;
        for (var resource = 0; resource < limits.Length; resource++)
        {
            ref var limit = ref limits[resource];
            var step = Stiffness * limit.Penalty * (loads[resource] - limit.Most);
            limit.Multiplier += Damping * Math.Max(step, -limit.Multiplier);
        }
    }

    private record struct Limit(double Most, double Penalty, double Multiplier);
}
