using System.Globalization;
using System.Runtime.InteropServices;
using static System.Runtime.InteropServices.CollectionsMarshal;
using static ScenarioHub.Optimization.Engines.HighsApi;

namespace ScenarioHub.Optimization.Engines;

/// <summary>One native HiGHS object with a model loaded, silent and on one thread.</summary>
internal sealed unsafe class HighsInstance : IDisposable
{
    /// <summary>What one simplex iteration counts for under a work limit.</summary>
    private readonly long operationsPerIteration;
    private GCHandle self;
    private Budget? budget;
    private long iterationsCharged;

    public HighsInstance(LinearModel model, bool relaxed)
    {
        operationsPerIteration = OperationsPerIteration(model);
        Handle = Highs_create();
        self = GCHandle.Alloc(this);
        Set("output_flag", "false");
        Set("threads", 1);
        Require(Highs_passMip(
            Handle, model.VariableCount, model.RowCount, model.TermCount, RowWise, Minimise, model.FixedCost,
            AsSpan(model.Cost), AsSpan(model.Lower), AsSpan(model.Upper), AsSpan(model.RowLower), AsSpan(model.RowUpper),
            AsSpan(model.RowStart), AsSpan(model.TermColumn), AsSpan(model.TermFactor),
            relaxed ? new int[model.VariableCount] : AsSpan(model.Integrality)), "the model");
        Require(Highs_setCallback(Handle, &OnEvent, GCHandle.ToIntPtr(self)), "a callback");
        foreach (var type in (int[])[SimplexInterrupt, IpmInterrupt, ImprovingSolution, MipInterrupt])
        {
            Require(Highs_startCallback(Handle, type), "a callback");
        }
    }

    public nint Handle { get; private set; }

    /// <summary>Runs inside a native call, so it must not throw.</summary>
    public Action<double[]>? OnSolution { get; set; }

    /// <summary>Runs inside a native call, so it must not throw.</summary>
    public Action<double>? OnBound { get; set; }

    public bool HasSolution =>
        Highs_getIntInfoValue(Handle, "primal_solution_status", out var status) != Error && status == FeasibleSolution;

    public static long OperationsPerIteration(LinearModel model) => 2000 + (3L * model.RowCount) + (model.TermCount / 4);

    public static void Require(int status, string what)
    {
        if (status == Error)
        {
            throw new InvalidOperationException($"HiGHS refused {what}.");
        }
    }

    public void Set(string option, string value) =>
        Require(Highs_setStringOptionValue(Handle, option, value), $"the option {option}={value}");

    public void Set(string option, double value) => Set(option, value.ToString("R", CultureInfo.InvariantCulture));

    public StopReason Run(Budget time)
    {
        budget = time;

        // The clock of a HiGHS object runs on from one solve to the next.
        var seconds = time.CountsWork ? double.PositiveInfinity : Math.Max(time.Remaining, 0.001);
        Set("time_limit", Math.Min(1e9, Highs_getRunTime(Handle) + seconds));
        return Highs_run(Handle) == Error ? StopReason.GaveUp : Highs_getModelStatus(Handle) switch
        {
            6 or 7 => StopReason.Solved,

            // 9 is "unbounded or infeasible", and costs here are bounded below.
            8 or 9 => StopReason.Infeasible,
            13 or 17 => StopReason.OutOfTime,
            _ => StopReason.GaveUp,
        };
    }

    public void Dispose()
    {
        if (Handle != 0)
        {
            Highs_destroy(Handle);
            Handle = 0;
            self.Free();
        }
    }

    private void ChargeUpTo(long iterations)
    {
        budget?.Charge(Math.Max(0, iterations - iterationsCharged) * operationsPerIteration);
        iterationsCharged = Math.Max(iterationsCharged, iterations);
    }

    [UnmanagedCallersOnly]
    private static void OnEvent(int type, nint message, CallbackData* data, int* interrupt, nint state)
    {
        var instance = (HighsInstance)GCHandle.FromIntPtr(state).Target!;
        if (type == ImprovingSolution)
        {
            instance.OnSolution?.Invoke(new ReadOnlySpan<double>(data->Solution, Highs_getNumCol(instance.Handle)).ToArray());
            return;
        }

        if (type == MipInterrupt)
        {
            instance.OnBound?.Invoke(data->DualBound);
            instance.ChargeUpTo(data->LpIterations);
        }
        else
        {
            instance.budget?.Charge(instance.operationsPerIteration);
        }

        if (interrupt != null)
        {
            *interrupt = instance.budget?.IsSpent == true ? 1 : 0;
        }
    }
}
