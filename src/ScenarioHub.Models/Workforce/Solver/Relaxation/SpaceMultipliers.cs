using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>A place's space, per volume and period. Where space can be leased, they add up to the lease at most.</summary>
internal sealed class SpaceMultipliers(Network network, int place, Scale scale)
    : MultiplierBlock(network.Periods, scale.PerVolume)
{
    private readonly double leaseCost = network.Problem.Places[place] is Site { ChoosesLease: true, LeaseCost: { } cost }
        ? cost
        : double.PositiveInfinity;

    public override double Publish(Prices prices)
    {
        Values.CopyTo(prices.Resources, network.Space(place, 0));
        return -Multipliers.Dot(Values, network.Room[place]);
    }

    protected override void FindSubgradient(RelaxedSolution solution, Span<double> subgradient)
    {
        for (var t = 0; t < subgradient.Length; t++)
        {
            subgradient[t] = solution.Loads[network.Space(place, t)] - network.Room[place][t];
        }
    }

    protected override void Project(Span<double> values) => Multipliers.CapSum(values, leaseCost);
}
