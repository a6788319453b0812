using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Contract;

namespace ScenarioHub.Models.Reports;

/// <summary>A result's costs by kind. In the waterfall and the table alike, a cost that falls has a minus.</summary>
internal sealed class CostBreakdown(SolveResult result, ModelInfo info, string unit)
{
    private readonly ApproachResult best = result.Best!;

    /// <summary>What the changes are measured from; null where there is one plan only.</summary>
    public ApproachResult? Reference { get; } = new Ladder(result).Reference;

    /// <summary>The approaches that have a plan, the paper's heuristic last.</summary>
    public IReadOnlyList<ApproachResult> Plans { get; } =
        [.. result.Approaches.Where(a => a.TotalCost is not null).OrderBy(a => a.Name == ApproachNames.Heuristic)];

    public string Title => unit.Length > 0 ? $"Costs side by side, {unit}" : "Costs side by side";

    public string ChangeHeader => $"Change against {info.Yardstick(Reference!.Name)}";

    /// <summary>Its first and last values are totals, and those between are the steps. Null without a reference.</summary>
    public Chart? Waterfall()
    {
        if (Reference is null)
        {
            return null;
        }

        var steps = info.Costs.Select(cost => Math.Round(Change(plan => plan.Costs.GetValueOrDefault(cost.Name)), 2));
        return new Chart(
            $"From {info.PlanPhrase(Reference.Name)} to {info.PlanPhrase(best.Name)}",
            "",
            unit,
            [info.PlainName(Reference.Name), .. info.Costs.Select(cost => cost.Label), info.PlainName(best.Name)],
            [Series.Of("Amount", [Reference.TotalCost!.Value, .. steps, best.TotalCost!.Value])])
        {
            Style = NumberStyle.Money,
            Caption = "A cost that falls is green, with a minus; one that rises is red, with a plus. "
                + "The axis may be cut, so that the steps can be read.",
        };
    }

    /// <summary>A row for each kind of cost, in the model's order, and then the total.</summary>
    public Grid Table()
    {
        string[] Row(string label, Func<ApproachResult, double> amount)
        {
            string[] cells = [label, .. Plans.Select(plan => Money(amount(plan)))];
            return Reference is null ? cells : [.. cells, Signed(Change(amount))];
        }

        string[] headers = ["Cost", .. Plans.Select(plan => info.PlainName(plan.Name))];
        var rows = info.Costs.Select(cost => Row(cost.Label, plan => plan.Costs.GetValueOrDefault(cost.Name)));
        return new Grid(
            Title,
            Reference is null ? headers : [.. headers, ChangeHeader],
            [.. rows, Row("Total", plan => plan.TotalCost!.Value)])
        {
            LastRowIsTotal = true,
        };
    }

    private double Change(Func<ApproachResult, double> amount) => amount(best) - amount(Reference!);

    /// <summary>Cents stand in every cell of the table, or in none.</summary>
    private string Money(double amount) => Math.Abs(amount).ToString(best.TotalCost < 1000 ? "N2" : "N0");

    private string Signed(double change)
    {
        var size = Money(change);
        if (Math.Abs(change) < Phrases.HalfACent || size == Money(0))
        {
            return Money(0);
        }

        return (change > 0 ? "+" : "−") + size;
    }
}
