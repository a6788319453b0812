using ScenarioHub.Models.Contract;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Assumptions;

internal enum Effect { Holds, Unknown, Changes }

/// <summary>The scenario solved with one assumed figure at another value.</summary>
/// <param name="Structure">That of the best plan found.</param>
/// <param name="Regret">How much cheaper than the proposed plan that is, as a share of the proposed plan's cost.</param>
internal sealed record Trial(AssumedFigure Figure, double Stated, Effect Effect, string Structure = "", double Regret = 0);

/// <summary>What a solve that starts from the proposed plan comes to.</summary>
/// <param name="ProposedCost">Infinite if the proposed plan breaks a rule now.</param>
/// <param name="IsSameDecision">The best plan found commits to what the proposed plan commits to.</param>
internal sealed record Rival(double ProposedCost, ApproachResult Result, string Structure, bool IsSameDecision);

/// <summary>Tries each open figure lower and higher, to tell which of them could change the answer.</summary>
/// <param name="solveAgain">Solves other tables within a budget; null if they are not valid.</param>
internal sealed class Sensitivity(TableSet tables, Func<TableSet, Budget, Rival?> solveAgain)
{
    /// <summary>Another decision counts only if it is cheaper by more than this. Neighbouring towns swap places for less.</summary>
    public const double Materiality = 0.01;

    /// <summary>Narrow enough beside the materiality that few trials end undecided.</summary>
    public const double Gap = Materiality / 10;

    public List<Trial> Run(Budget budget)
    {
        var values = AssumedFigures.Of(tables)
            .Where(figure => figure.IsOpen)
            .SelectMany(figure => ValuesToTry(figure).Select(stated => (Figure: figure, Stated: stated)))
            .ToList();

        // Most trials end at once, so each may take twice its even share.
        return [.. values.Select((value, done) => Try(value.Figure, value.Stated, budget.Share(Math.Min(1, 2.0 / (values.Count - done)))))];
    }

    /// <summary>Half and double. A figure with a natural end has its distance from that end halved and doubled.</summary>
    private static double[] ValuesToTry(AssumedFigure figure)
    {
        if (figure.Stated is not (> 0 and { } stated) || figure.Cells[0].Value is null)
        {
            return [];
        }

        return figure.Cells[0].Column switch
        {
            "service_level" => [Math.Max(0.5, 1 - (2 * (1 - stated))), 1 - ((1 - stated) / 2)],
            "road_factor" => [1 + ((stated - 1) / 2), 1 + (2 * (stated - 1))],
            "co2_per_km" => [],
            _ => [stated / 2, stated * 2],
        };
    }

    private Trial Try(AssumedFigure figure, double stated, Budget budget)
    {
        var rival = budget.IsSpent ? null : solveAgain(AssumedFigures.Restate(tables, figure.Label, stated), budget);
        if (rival is not { Result.TotalCost: { } cost })
        {
            return new Trial(figure, stated, Effect.Unknown);
        }

        var regret = rival.ProposedCost > 0 ? 1 - (cost / rival.ProposedCost) : 0;
        if (!rival.IsSameDecision && regret > Materiality)
        {
            return new Trial(figure, stated, Effect.Changes, rival.Structure, regret);
        }

        var costOfKeeping = rival.IsSameDecision ? cost : rival.ProposedCost;
        var isProven = rival.Result.LowerBound >= (1 - Materiality) * costOfKeeping;
        return new Trial(figure, stated, isProven ? Effect.Holds : Effect.Unknown);
    }
}
