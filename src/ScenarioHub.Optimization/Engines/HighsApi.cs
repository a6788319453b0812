using System.Reflection;
using System.Runtime.InteropServices;

namespace ScenarioHub.Optimization.Engines;

/// <summary>
/// The C API of the HiGHS inside OR-Tools. Its own wrappers ignore a stop, and return no plan at a time limit.
/// </summary>
internal static unsafe partial class HighsApi
{
    public const int Error = -1;
    public const int RowWise = 2;
    public const int Minimise = 1;
    public const int FeasibleSolution = 2;
    public const int SimplexInterrupt = 1;
    public const int IpmInterrupt = 2;
    public const int ImprovingSolution = 4;
    public const int MipInterrupt = 6;

    private const string Library = "highs";

    static HighsApi() => NativeLibrary.SetDllImportResolver(typeof(HighsApi).Assembly, Resolve);

    /// <summary>The fields at the head of HighsCallbackDataOut.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct CallbackData
    {
        public nint Context;
        public int LogType;
        public double RunningTime;
        public int SimplexIterations;
        public int IpmIterations;
        public int PdlpIterations;
        public double Objective;
        public long Nodes;
        public long LpIterations;
        public double PrimalBound;
        public double DualBound;
        public double Gap;
        public double* Solution;
        public int SolutionSize;
    }

    [LibraryImport(Library)]
    public static partial nint Highs_create();

    [LibraryImport(Library)]
    public static partial void Highs_destroy(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_passMip(
        nint highs, int columns, int rows, int terms, int format, int sense, double offset,
        ReadOnlySpan<double> cost, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper,
        ReadOnlySpan<double> rowLower, ReadOnlySpan<double> rowUpper,
        ReadOnlySpan<int> start, ReadOnlySpan<int> index, ReadOnlySpan<double> value, ReadOnlySpan<int> integrality);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_readModel(nint highs, string file);

    [LibraryImport(Library)]
    public static partial int Highs_run(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_getModelStatus(nint highs);

    [LibraryImport(Library)]
    public static partial double Highs_getObjectiveValue(nint highs);

    [LibraryImport(Library)]
    public static partial double Highs_getRunTime(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_getNumCol(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_getNumRow(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_getSolution(
        nint highs, Span<double> values, Span<double> reducedCosts, Span<double> rowValues, Span<double> duals);

    [LibraryImport(Library)]
    public static partial int Highs_setSolution(
        nint highs, ReadOnlySpan<double> values, Span<double> rowValues, Span<double> reducedCosts, Span<double> duals);

    /// <summary>Takes an option of any type as text.</summary>
    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setStringOptionValue(nint highs, string option, string value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_getIntInfoValue(nint highs, string info, out int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_getDoubleInfoValue(nint highs, string info, out double value);

    [LibraryImport(Library)]
    public static partial int Highs_setCallback(
        nint highs, delegate* unmanaged<int, nint, CallbackData*, int*, nint, void> callback, nint state);

    [LibraryImport(Library)]
    public static partial int Highs_startCallback(nint highs, int type);

    [LibraryImport(Library)]
    public static partial int Highs_addRow(
        nint highs, double lower, double upper, int terms, ReadOnlySpan<int> index, ReadOnlySpan<double> value);

    [LibraryImport(Library)]
    public static partial int Highs_addCol(nint highs, double cost, double lower, double upper, int terms, ReadOnlySpan<int> index, ReadOnlySpan<double> value);

    [LibraryImport(Library)]
    public static partial int Highs_addCols(
        nint highs, int columns, ReadOnlySpan<double> cost, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper,
        int terms, ReadOnlySpan<int> start, ReadOnlySpan<int> index, ReadOnlySpan<double> value);

    [LibraryImport(Library)]
    public static partial int Highs_changeColBounds(nint highs, int column, double lower, double upper);

    [LibraryImport(Library)]
    public static partial int Highs_changeColCost(nint highs, int column, double cost);

    [LibraryImport(Library)]
    public static partial int Highs_changeRowBounds(nint highs, int row, double lower, double upper);

    private static nint Resolve(string name, Assembly assembly, DllImportSearchPath? path)
    {
        var file = OperatingSystem.IsWindows() ? "highs.dll" : OperatingSystem.IsMacOS() ? "libhighs.1.dylib" : "libhighs.so.1";
        return name == Library ? NativeLibrary.Load(file, assembly, path) : 0;
    }
}
