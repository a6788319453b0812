using System.Runtime.ExceptionServices;
using static ScenarioHub.Optimization.Engines.HighsApi;

namespace ScenarioHub.Optimization.Engines;

/// <summary>
/// HiGHS can go seconds without looking at the clock, so it runs on a thread of its own. When time is up the caller gets
/// what was reported so far, and the thread is left to wind down.
/// </summary>
internal sealed class HighsMip(LinearModel model, MipOptions options)
{
    private const int GraceMilliseconds = 150;

    private readonly Lock gate = new();
    private MipResult best = MipResult.Nothing(StopReason.OutOfTime);
    private ExceptionDispatchInfo? failure;
    private volatile bool closed;

    public static MipResult Solve(LinearModel model, MipOptions options) => new HighsMip(model, options).Solve();

    private MipResult Solve()
    {
        var start = options.Start is null ? null : Completed(options.Start);
        if (start is not null)
        {
            Found(start);
        }

        var highs = Load(start);
        var isLp = !model.Integrality.Contains(1);
        var thread = new Thread(() => Run(highs, isLp), 64 << 20) { IsBackground = true, Name = "HiGHS" };
        thread.Start();
        while (!thread.Join(20))
        {
            // Under a work limit only the solver's own thread may look at the budget, or runs would differ.
            if (options.Budget.CountsWork ? options.Budget.Stop.IsCancellationRequested : options.Budget.IsSpent)
            {
                thread.Join(GraceMilliseconds);
                break;
            }
        }

        lock (gate)
        {
            closed = true;
            failure?.Throw();
            return best;
        }
    }

    /// <summary>
    /// The start as a feasible solution, or null. HiGHS would complete it too, but reports the bounds of that restricted
    /// problem as if they were the model's.
    /// </summary>
    private double[]? Completed(double[] start)
    {
        if (model.Admits(start))
        {
            return start;
        }

        var restricted = model.Copy();
        foreach (var variable in Enumerable.Range(0, start.Length).Select(i => new Variable(i)))
        {
            if (model.IsWhole(variable) && !double.IsNaN(start[variable.Index]))
            {
                var (lower, upper) = model.BoundsOf(variable);
                restricted.Fix(variable, Math.Max(Math.Ceiling(lower), Math.Min(Math.Floor(upper), Math.Round(start[variable.Index]))));
            }
        }

        var parameters = new Dictionary<string, string> { ["mip_max_nodes"] = "50" };
        var values = Solve(restricted, new MipOptions(options.Budget.Share(0.3)) { Gap = Math.Max(options.Gap, 1e-3), Parameters = parameters }).Values;
        return values is not null && model.Admits(values) ? values : null;
    }

    private HighsInstance Load(double[]? start)
    {
        var highs = new HighsInstance(model, relaxed: false) { OnSolution = Found, OnBound = Proved };
        highs.Set("mip_rel_gap", options.Gap);
        highs.Set("random_seed", options.Seed);
        foreach (var (name, value) in options.Parameters)
        {
            highs.Set(name, value);
        }

        if (start is not null)
        {
            HighsInstance.Require(Highs_setSolution(highs.Handle, start, default, default, default), "the start");
        }

        return highs;
    }

    private void Run(HighsInstance highs, bool isLp)
    {
        using var owned = highs;
        var reason = highs.Run(options.Budget.Until(() => closed));
        if (highs.HasSolution)
        {
            var values = new double[Highs_getNumCol(highs.Handle)];
            _ = Highs_getSolution(highs.Handle, values, default, default, default);
            Found(values);
        }

        if (isLp && reason == StopReason.Solved)
        {
            Proved(Highs_getObjectiveValue(highs.Handle));
        }
        else if (!isLp && reason != StopReason.Infeasible && Highs_getDoubleInfoValue(highs.Handle, "mip_dual_bound", out var bound) == 0)
        {
            Proved(bound);
        }

        Report(() => best = best with { Reason = reason });
    }

    private void Found(double[] values) => Report(() =>
    {
        var objective = model.ObjectiveAt(values);
        if (objective < best.Objective)
        {
            best = best with { Values = values, Objective = objective };
            options.OnSolution?.Invoke(values);
        }
    });

    private void Proved(double bound) => Report(() =>
    {
        if (double.IsFinite(bound) && bound > best.Bound)
        {
            best = best with { Bound = bound };
            options.OnBound?.Invoke(bound);
        }
    });

    private void Report(Action action)
    {
        lock (gate)
        {
            try
            {
                if (!closed)
                {
                    action();
                }
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
                closed = true;
            }
        }
    }
}
