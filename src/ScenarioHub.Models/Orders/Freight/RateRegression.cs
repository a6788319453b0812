using MathNet.Numerics.LinearAlgebra;

namespace ScenarioHub.Models.Orders.Freight;

/// <summary>
/// Fits the four rates to bills by non-negative least squares, iteratively reweighted. An error counts by its share of the
/// modelled bill, so that small shipments matter as large ones do. Huber's weights, then Tukey's, take the say from wild bills.
/// </summary>
internal static class RateRegression
{
    private const int Terms = 4;
    private const int HuberRounds = 10;
    private const int TukeyRounds = 6;

    /// <summary>The usual tuning constants, in standard deviations, for 95% efficiency under normal errors.</summary>
    private const double HuberLimit = 1.345;
    private const double TukeyLimit = 4.685;

    /// <summary>Turns a median absolute error into a standard deviation.</summary>
    private const double MedianToDeviation = 1.4826;

    /// <summary>Bills that follow a tariff to the cent must not make every small difference wild.</summary>
    private const double LeastDeviation = 0.05;

    /// <param name="counts">How many shipments each bill stands for.</param>
    public static FreightRates Fit(Quote[] bills, double[] counts)
    {
        // The first pass measures each error against the bill itself, where Huber's weights on a flat price tame the wild ones.
        var typical = Median(Array.ConvertAll(bills, bill => bill.Price));
        var weights = new double[bills.Length];
        for (var i = 0; i < bills.Length; i++)
        {
            weights[i] = counts[i] / Math.Pow(Math.Max(bills[i].Price, typical / 4), 2);
        }

        var rates = Solve(bills, weights) ?? new FreightRates(typical, 0, 0, 0);
        for (var round = 0; round < HuberRounds + TukeyRounds; round++)
        {
            Reweigh(bills, counts, rates, isTukey: round >= HuberRounds, typical, weights);
            rates = Solve(bills, weights) ?? rates;
        }

        return rates;
    }

    public static double Median(double[] values)
    {
        Array.Sort(values);
        return values[values.Length / 2];
    }

    private static void Reweigh(
        Quote[] bills, double[] counts, FreightRates rates, bool isTukey, double typical, double[] weights)
    {
        var modelled = Array.ConvertAll(bills, bill => Math.Max(rates.Price(bill.Size, bill.Km), 1e-6 * typical));
        var errors = Arrays.Of(bills.Length, i => Math.Abs((bills[i].Price / modelled[i]) - 1));
        var deviation = Math.Max(LeastDeviation, MedianToDeviation * Median([.. errors]));
        for (var i = 0; i < bills.Length; i++)
        {
            var size = errors[i] / deviation;
            var say = isTukey ? Math.Pow(Math.Max(0, 1 - Math.Pow(size / TukeyLimit, 2)), 2) : Math.Min(1, HuberLimit / size);
            weights[i] = counts[i] * say / (modelled[i] * modelled[i]);
        }
    }

    /// <summary>
    /// With four terms, trying each subset of them is the simplest exact way to keep them all non-negative.
    /// </summary>
    private static FreightRates? Solve(Quote[] bills, double[] weights)
    {
        var gram = new double[Terms, Terms];
        var moments = new double[Terms];
        for (var i = 0; i < bills.Length; i++)
        {
            var (size, km, price) = bills[i];
            ReadOnlySpan<double> x = [1, km, size, size * km];
            for (var r = 0; r < Terms; r++)
            {
                moments[r] += weights[i] * x[r] * price;
                for (var c = 0; c < Terms; c++)
                {
                    gram[r, c] += weights[i] * x[r] * x[c];
                }
            }
        }

        FreightRates? best = null;
        var bestGain = 0.0;
        foreach (var subset in Enumerable.Range(1, (1 << Terms) - 1).OrderBy(int.PopCount))
        {
            var terms = SolveFor([.. Enumerable.Range(0, Terms).Where(term => (subset & (1 << term)) != 0)], gram, moments);
            var gain = terms?.Zip(moments, (term, moment) => term * moment).Sum() ?? 0;
            if (terms is not null && gain > bestGain * (1 + 1e-10))
            {
                best = new FreightRates(terms[0], terms[1], terms[2], terms[3]);
                bestGain = gain;
            }
        }

        return best;
    }

    /// <summary>Null where a term comes out negative, or the bills cannot tell these terms apart.</summary>
    private static double[]? SolveFor(int[] free, double[,] gram, double[] moments)
    {
        var scales = Array.ConvertAll(free, term => Math.Sqrt(gram[term, term]));
        var matrix =
            Matrix<double>.Build.Dense(free.Length, free.Length, (r, c) => gram[free[r], free[c]] / (scales[r] * scales[c]));
        if (!(matrix.Determinant() > 1e-12))
        {
            return null;
        }

        var solved = matrix.Solve(Vector<double>.Build.Dense(free.Length, r => moments[free[r]] / scales[r]));
        var terms = new double[Terms];
        foreach (var (r, term) in free.Index())
        {
            terms[term] = solved[r] / scales[r];
        }

        return Array.TrueForAll(terms, term => term >= 0) ? terms : null;
    }
}
