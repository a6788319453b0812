namespace ScenarioHub.Models.Location.Solver.Formulation;

internal static class Grain
{
    private const double Finest = 0.001;

    /// <summary>The greatest common divisor of the quantities, up to rounding; 0 if it is below a thousandth.</summary>
    public static double Of(IEnumerable<double> quantities, double rounding = 1e-13)
    {
        var divisor = 0.0;
        foreach (var quantity in quantities)
        {
            var steps = Math.Round(quantity / Finest);
            if (Math.Abs(quantity - (steps * Finest)) > rounding * quantity)
            {
                return 0;
            }

            while (steps > 0)
            {
                var remainder = divisor % steps;
                divisor = steps;
                steps = remainder;
            }
        }

        return divisor * Finest;
    }
}
