using System.Runtime.CompilerServices;

namespace ScenarioHub.Models.Location.Solver.Relaxation;

/// <summary>
/// The cutting-plane model of a proximal bundle method. Each past relaxed solution gives a plane that lies above the dual
/// function. The next multipliers are the highest point under all planes, held near the best so far: the centre.
/// </summary>
internal sealed class Bundle(int dimension, int size)
{
    private readonly double[][] subgradients = new double[size][];
    private readonly double[][] products = Arrays.Zeros(size, size);

    /// <summary>How far each plane lies above the bound at the centre.</summary>
    private readonly double[] errors = new double[size];
    private readonly double[] weights = new double[size];
    private readonly double[] gradient = new double[size];
    private readonly int[] idle = new int[size];
    private readonly RelaxedSolution[] solutions = new RelaxedSolution[size];
    private int count;

    /// <summary>The weighted mean of the subgradients.</summary>
    public double[] Direction { get; } = new double[dimension];

    /// <summary>The relaxed solutions behind the direction, with their weights.</summary>
    public List<(RelaxedSolution Solution, double Weight)> Solutions()
    {
        var weighted = new List<(RelaxedSolution, double)>();
        for (var plane = 0; plane < count; plane++)
        {
            if (weights[plane] > 0)
            {
                weighted.Add((solutions[plane], weights[plane]));
            }
        }

        return weighted;
    }

    public void Clear() => count = 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double[] subgradient, double error, RelaxedSolution solution)
    {
        var at = count < size ? count++ : MakeRoom();
        subgradients[at] ??= new double[dimension];
        subgradient.CopyTo(subgradients[at], 0);
        errors[at] = Math.Max(0, error);
        weights[at] = count == 1 ? 1 : 0;
        idle[at] = 0;
        solutions[at] = solution;
        Multiply(at);
    }

    /// <summary>The centre has moved by step x Direction, where the bound is higher by the gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveCentre(double step, double gain)
    {
        for (var plane = 0; plane < count; plane++)
        {
            errors[plane] = Math.Max(0, errors[plane] + (step * Vectors.Dot(subgradients[plane], Direction)) - gain);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ScaleLastCoordinate(double factor)
    {
        for (var plane = 0; plane < count; plane++)
        {
            for (var other = 0; other < count; other++)
            {
                products[plane][other] += ((factor * factor) - 1) * subgradients[plane][^1] * subgradients[other][^1];
            }
        }

        for (var plane = 0; plane < count; plane++)
        {
            subgradients[plane][^1] *= factor;
        }
    }

    /// <summary>Sets the direction for this step size, and returns the gain that the planes promise along it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Aim(double step)
    {
        var promise = Weigh(step);
        Array.Clear(Direction);
        for (var plane = 0; plane < count; plane++)
        {
            idle[plane] = weights[plane] > 0 ? 0 : idle[plane] + 1;
            if (weights[plane] > 0)
            {
                Vectors.AddScaled(Direction, weights[plane], subgradients[plane], dimension);
            }
        }

        return promise;
    }

    /// <summary>
    /// Minimises step/2 x |mean subgradient|^2 + mean error over the weights, by shifting weight between two planes at a
    /// time. A rough minimum will do.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Weigh(double step)
    {
        Array.Copy(errors, gradient, count);
        for (var plane = 0; plane < count; plane++)
        {
            Vectors.AddScaled(gradient, step * weights[plane], products[plane], weights[plane] > 0 ? count : 0);
        }

        for (var round = 0; ; round++)
        {
            var gainer = 0;
            var promise = 0.0;
            for (var plane = 0; plane < count; plane++)
            {
                promise += weights[plane] * gradient[plane];
                gainer = gradient[plane] < gradient[gainer] ? plane : gainer;
            }

            var isCloseEnough = gradient[gainer] >= 0.8 * promise || round > 4 * count;
            var loser = isCloseEnough ? -1 : BestLoser(gainer);
            if (loser < 0)
            {
                return promise;
            }

            var shift = Math.Min(weights[loser], (gradient[loser] - gradient[gainer]) / (step * Distance(gainer, loser)));
            weights[gainer] += shift;
            weights[loser] -= shift;
            Vectors.AddScaled(gradient, step * shift, products[gainer], count);
            Vectors.AddScaled(gradient, -step * shift, products[loser], count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BestLoser(int gainer)
    {
        var loser = -1;
        var most = 0.0;
        for (var plane = 0; plane < count; plane++)
        {
            var lead = gradient[plane] - gradient[gainer];
            var gain = weights[plane] > 0 && lead > 0 ? lead * lead / Distance(gainer, plane) : 0;
            if (gain > most)
            {
                loser = plane;
                most = gain;
            }
        }

        return loser;
    }

    /// <summary>The squared distance between two subgradients, kept above zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Distance(int one, int other) =>
        double.MaxNative(1e-12, products[one][one] + products[other][other] - (2 * products[one][other]));

    /// <summary>
    /// Frees the plane that has been idle longest. If none is idle, the lightest is folded into the next lightest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MakeRoom()
    {
        var spare = 0;
        for (var plane = 1; plane < count; plane++)
        {
            var isLighter = idle[plane] == idle[spare] && weights[plane] < weights[spare];
            spare = idle[plane] > idle[spare] || isLighter ? plane : spare;
        }

        if (weights[spare] > 0)
        {
            var next = -1;
            for (var plane = 0; plane < count; plane++)
            {
                next = plane != spare && (next < 0 || weights[plane] < weights[next]) ? plane : next;
            }

            var share = weights[spare] / (weights[spare] + weights[next]);
            Vectors.AddScaled(subgradients[next], -share, subgradients[next], dimension);
            Vectors.AddScaled(subgradients[next], share, subgradients[spare], dimension);
            errors[next] += share * (errors[spare] - errors[next]);
            weights[next] += weights[spare];
            Multiply(next);
        }

        return spare;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Multiply(int at)
    {
        for (var plane = 0; plane < count; plane++)
        {
            products[at][plane] = Vectors.Dot(subgradients[at], subgradients[plane]);
            products[plane][at] = products[at][plane];
        }
    }
}
