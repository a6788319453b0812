using System.Numerics;
using System.Runtime.CompilerServices;

namespace ScenarioHub.Models.Location.Solver.Relaxation;

/// <summary>The relaxation's inner loops, several numbers at a time.</summary>
internal static class Vectors
{
    private static int Width => Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(double[] x, double[] y)
    {
        var sums = Vector<double>.Zero;
        var k = 0;
        for (; k + Width <= x.Length; k += Width)
        {
            sums += new Vector<double>(x, k) * new Vector<double>(y, k);
        }

        var sum = Vector.Sum(sums);
        for (; k < x.Length; k++)
        {
            sum += x[k] * y[k];
        }

        return sum;
    }

    /// <summary>sum += factor x values, for the first few entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(double[] sum, double factor, double[] values, int length)
    {
        var k = 0;
        for (; k + Width <= length; k += Width)
        {
            (new Vector<double>(sum, k) + (factor * new Vector<double>(values, k))).CopyTo(sum, k);
        }

        for (; k < length; k++)
        {
            sum[k] += factor * values[k];
        }
    }

    /// <summary>least = min(least, values + shift).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void KeepLeast(Span<double> least, ReadOnlySpan<double> values, double shift)
    {
        var shifts = new Vector<double>(shift);
        var k = 0;
        for (; k + Width <= least.Length; k += Width)
        {
            var target = least.Slice(k, Width);
            Vector.MinNative(new Vector<double>(target), new Vector<double>(values.Slice(k, Width)) + shifts).CopyTo(target);
        }

        for (; k < least.Length; k++)
        {
            least[k] = double.MinNative(least[k], values[k] + shift);
        }
    }

    /// <summary>least = min(least, value).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void KeepLeast(Span<double> least, double value)
    {
        var values = new Vector<double>(value);
        var k = 0;
        for (; k + Width <= least.Length; k += Width)
        {
            var target = least.Slice(k, Width);
            Vector.MinNative(new Vector<double>(target), values).CopyTo(target);
        }

        for (; k < least.Length; k++)
        {
            least[k] = double.MinNative(least[k], value);
        }
    }

    /// <summary>The least x[k] + y[k].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double LeastSum(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var leasts = new Vector<double>(double.PositiveInfinity);
        var k = 0;
        for (; k + Width <= x.Length; k += Width)
        {
            leasts = Vector.MinNative(leasts, new Vector<double>(x.Slice(k, Width)) + new Vector<double>(y.Slice(k, Width)));
        }

        var least = double.PositiveInfinity;
        for (var lane = 0; lane < Width; lane++)
        {
            least = double.MinNative(least, leasts[lane]);
        }

        for (; k < x.Length; k++)
        {
            least = double.MinNative(least, x[k] + y[k]);
        }

        return least;
    }
}
