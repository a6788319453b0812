using ScenarioHub.Models.Contract;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Assumptions;

internal enum Effect { Holds, Unknown, Changes }

/// <summary>The scenario solved with one assumed figure at another value.</summary>
/// <param name="Structure">That of the best plan found.</param>
/// <param name="Regret">
/// How much cheaper that is than keeping the proposed decision, as a share. It is 1 if that cannot be kept.
/// </param>
internal sealed record Trial(AssumedFigure Figure, double Stated, Effect Effect, string Structure = "", double Regret = 0);

/// <summary>What a solve that starts from the proposed plan comes to.</summary>
/// <param name="CostOfKeeping">Of the best plan known that keeps the proposed decision. Infinite if none can.</param>
internal sealed record Rival(double CostOfKeeping, ApproachResult Result, string Structure);

/// <summary>Tries each open figure lower and higher, to tell which of them could change the answer.</summary>
/// <param name="solveAgain">Solves other tables within a budget; null if they are not valid.</param>
internal sealed class Sensitivity(TableSet tables, Func<TableSet, Budget, Rival?> solveAgain)
{
    /// <summary>
    /// Another decision counts only if it is cheaper by more than this. Neighbouring towns swap places for less.
    /// </summary>
    public const double Materiality = 0.01;

    /// <summary>Narrow enough beside the materiality that few trials end undecided.</summary>
    public const double Gap = Materiality / 10;

    /// <summary>After so many undecided trials in a row, the model is too slow for the rest.</summary>
    private const int Patience = 3;

    public List<Trial> Run(Budget budget)
    {
        var values = AssumedFigures.Of(tables)
            .Where(figure => figure.IsOpen)
            .SelectMany(figure => ValuesToTry(figure).Select(stated => (Figure: figure, Stated: stated)))
            .ToList();

        var trials = new List<Trial>();
        var undecided = 0;
        foreach (var (figure, stated) in values)
        {
            // Most trials end at once, so each may take twice its even share.
            var share = Math.Min(1, 2.0 / (values.Count - trials.Count));
            trials.Add(
                undecided < Patience ? Try(figure, stated, budget.Share(share)) : new Trial(figure, stated, Effect.Unknown));
            undecided = trials[^1].Effect == Effect.Unknown ? undecided + 1 : 0;
        }

        return trials;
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

        var regret = rival.CostOfKeeping > 0 ? 1 - (cost / rival.CostOfKeeping) : 0;
        if (regret > Materiality)
        {
            return new Trial(figure, stated, Effect.Changes, rival.Structure, regret);
        }

        var isProven = rival.Result.LowerBound >= (1 - Materiality) * rival.CostOfKeeping;
        return new Trial(figure, stated, isProven ? Effect.Holds : Effect.Unknown);
    }
}
