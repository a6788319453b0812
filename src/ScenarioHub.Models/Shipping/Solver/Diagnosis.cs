using ScenarioHub.Models.Reports;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;
using static ScenarioHub.Models.Shipping.ShippingWords;

namespace ScenarioHub.Models.Shipping.Solver;

/// <summary>
/// Names why no plan exists. Each kind of limit is relaxed on its own, and each that would admit a plan is reported with its least breach.
/// </summary>
internal sealed class Diagnosis(Network network)
{
    private const int MostListed = 25;

    private readonly ShippingProblem problem = network.Problem;

    public IEnumerable<Finding> Run(Budget budget)
    {
        List<Limit> limits = [.. ((Limit[])[Limit.Orders, Limit.Fleet, Limit.Capacity, Limit.Closing]).Where(Applies)];
        var remedies = limits.Select((limit, i) => LeastBreaches(limit, budget.Share(1.0 / (limits.Count - i + 1)))).Where(r => r.Count > 0).ToList();
        if (remedies.Count == 0)
        {
            remedies.Add(LeastBreaches(Limit.All, budget));
        }

        return remedies.SelectMany((remedy, i) => remedy.Take(MostListed)
            .Select((finding, line) => i > 0 && line == 0 ? finding with { Message = $"Or else: {finding.Message}" } : finding)
            .Concat(remedy.Count > MostListed ? [Finding.Error($"{remedy.Count - MostListed:N0} more like these are not listed.")] : []));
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
        var slack = new Slack(limits);
        if (Formulation.Build(Window.Whole(network), ModeLimits.Free(network), budget, slack: slack) is not { } formulation)
        {
            return [];
        }

        // Among equal breaches the latest is named: stock runs out at the last orders, not the first.
        var model = formulation.Minimising(
            slack.Breaches.Aggregate(new Sum(), (sum, b) => sum.Add(b.Amount, 1 - (0.01 * b.Breach.Day / problem.Days))));
        formulation.Loads.ForEach(load => model.SetWhole(load, problem.IsWhole));
        var values = Planner.Rolls(problem) ? null : Mip.Solve(model, new MipOptions(budget.Share(0.8))).Values;
        values ??= Planner.Rolls(problem) ? Mip.Solve(Formulation.Relaxed(model), new MipOptions(budget)).Values : null;
        return values is null
            ? []
            : [.. slack.Breaches.Where(b => values[b.Amount.Index] > 1e-4).Select(b => Explain(b.Breach, values[b.Amount.Index]))];
    }

    private Finding Explain(Breach breach, double amount)
    {
        var (day, site, pallets) = (problem.LongDay(breach.Day), problem.Sites[breach.Site], Pallets(Math.Round(amount, 4)));
        return breach.Limit switch
        {
            Limit.Orders => Short(problem.Orders[breach.Order], breach.Product, pallets),
            Limit.Fleet => Finding.Error(
                $"{day} needs {Words.Count(Math.Ceiling(amount - 1e-4), "more truck")} than the {problem.Fleet.TrucksPerDay:N0} of trucks_per_day.",
                TableSet.SettingsTable, null, "value"),
            Limit.Capacity => Finding.Error(
                $"{site.Name} ends {day} with {pallets} more than its capacity of {Words.Number(site.Capacity)}.", "sites", site.Row, "capacity"),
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
