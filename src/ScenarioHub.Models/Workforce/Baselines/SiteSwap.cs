using ScenarioHub.Models.Workforce.Solver;

namespace ScenarioHub.Models.Workforce.Baselines;

/// <summary>Sites that differ only in their staff tie as a whole, which no move of a single product can find.</summary>
internal static class SiteSwap
{
    /// <summary>The flows with each site's given to the other. Null if one lacks a lane that the other uses.</summary>
    public static double[][]? Apply(Network network, double[][] flows, int site, int other)
    {
        int Swapped(int place) => place == site ? other : place == other ? site : place;

        var swapped = new double[flows.Length][];
        foreach (var item in network.Items)
        {
            swapped[item.Index] = new double[item.FlowCount];
            foreach (var (i, link) in item.Links.Index())
            {
                var units = flows[item.Index].AsSpan(item.Flow(i, 0), network.Periods);
                if (!units.ContainsAnyExcept(0))
                {
                    continue;
                }

                var twin = item.Into[Swapped(link.To)].FirstOrDefault(j => item.Links[j].From == Swapped(link.From), -1);
                if (twin < 0)
                {
                    return null;
                }

                units.CopyTo(swapped[item.Index].AsSpan(item.Flow(twin, 0)));
            }
        }

        return swapped;
    }
}
