using ScenarioHub.Models.Reports;
using ScenarioHub.Models.Shipping.Solver.Formulation;
using ScenarioHub.Models.Shipping.Solver.Relaxation;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;
using static ScenarioHub.Models.Shipping.ShippingWords;

namespace ScenarioHub.Models.Shipping.Solver;

/// <summary>
/// Names why no plan exists. Each kind of limit is relaxed on its own, and each that would admit a plan is reported
/// with its least breach.
/// </summary>
internal sealed class Diagnosis(Network network)
{
    private const int MostListed = 25;

    private readonly ShippingProblem problem = network.Problem;

    public IEnumerable<Finding> Run(Budget budget)
    {
        var limits = Array.FindAll([Limit.Orders, Limit.Fleet, Limit.Capacity, Limit.Closing], Applies);
        var remedies = limits
            .Select((limit, done) => LeastBreaches(limit, budget.Share(1.0 / (limits.Length - done + 1))))
            .Where(remedy => remedy.Count > 0)
            .ToList();
        if (remedies.Count == 0)
        {
            remedies.Add(LeastBreaches(Limit.All, budget));
        }

        return remedies.SelectMany((remedy, position) => Listed(remedy, isAlternative: position > 0));
    }

    private static List<Finding> Listed(List<Finding> remedy, bool isAlternative)
    {
        var listed = remedy.Take(MostListed).ToList();
        if (isAlternative)
        {
            listed[0] = listed[0] with { Message = $"Or else: {listed[0].Message}" };
        }

        if (remedy.Count > MostListed)
        {
            listed.Add(Finding.Error($"{remedy.Count - MostListed:N0} more like these are not listed."));
        }

        return listed;
    }

    private static double[]? SolveRelaxation(LinearModel linear, Budget budget)
    {
        using var relaxation = new WarmRelaxation(linear);
        var relaxed = relaxation.Solve(budget);
        return relaxed.Reason == StopReason.Solved ? relaxed.Values : null;
    }

    private bool Applies(Limit limit) => limit switch
    {
        Limit.Fleet => double.IsFinite(problem.Fleet.TrucksPerDay),
        Limit.Capacity => problem.Sites.Any(s => double.IsFinite(s.Capacity)),
        Limit.Closing => problem.Stock.SelectMany(s => s).Any(s => s.MinClosing > 0 || double.IsFinite(s.MaxClosing)),
        _ => true,
    };

    private List<Finding> LeastBreaches(Limit limits, Budget budget)
    {
        var elastic = new ElasticLimits(limits);
        var formulation = new WindowFormulation(Window.Whole(network), ModeLimits.Free(network)) { Elastic = elastic };
        if (formulation.Build(budget) is not { } model)
        {
            return [];
        }

        // Among equal breaches the latest is named: stock runs out at the last orders, not the first.
        var total = new Sum();
        elastic.Breaches.ForEach(b => total.Add(b.Amount, 1 - (0.01 * b.Breach.Day / problem.Days)));
        var linear = model.InWholePallets(model.Minimising(total));
        var values = ProblemSize.IsLong(problem)
            ? SolveRelaxation(linear, budget)
            : Mip.Solve(linear, new MipOptions(budget.Share(0.8))).Values;
        return values is null
            ? []
            : [.. elastic.Breaches.Where(b => values[b.Amount.Index] > 1e-4)
                .Select(b => Explain(b.Breach, values[b.Amount.Index]))];
    }

    private Finding Explain(Breach breach, double amount)
    {
        var day = problem.LongDay(breach.Day);
        var site = problem.Sites[breach.Site];
        var pallets = Pallets(Math.Round(amount, 4));
        return breach.Limit switch
        {
            Limit.Orders => Short(problem.Orders[breach.Order], breach.Product, pallets),
            Limit.Fleet => Finding.Error(
                $"{day} needs {Words.Count(Math.Ceiling(amount - 1e-4), "more truck")} "
                + $"than the {problem.Fleet.TrucksPerDay:N0} of trucks_per_day.",
                TableSet.SettingsTable, null, "value"),
            Limit.Capacity => Finding.Error(
                $"{site.Name} ends {day} with {pallets} more than its capacity of {Words.Number(site.Capacity)}.",
                "sites", site.Row, "capacity"),
            _ => Finding.Error(
                $"{site.Name} ends {day} with {problem.Products[breach.Product]} {pallets} "
                + $"{(breach.IsExcess ? "above its max_closing" : "short of its min_closing")}.",
                "stock", problem.Stock[breach.Site][breach.Product].Row, breach.IsExcess ? "max_closing" : "min_closing"),
        };
    }

    private Finding Short(Order order, int product, string pallets) => Finding.Error(
        $"{problem.NameOf(order)} is {pallets} short of {problem.Products[product]}: "
        + "the stock that can get there in time, within all the other limits, runs out.",
        "demand", order.Lines.First(l => l.Product == product).Row, "quantity");
}
