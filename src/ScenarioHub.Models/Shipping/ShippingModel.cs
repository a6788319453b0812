using FluentValidation;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Models.Shipping.Baselines;
using ScenarioHub.Models.Shipping.Input;
using ScenarioHub.Models.Shipping.Reporting;
using ScenarioHub.Models.Shipping.Solver;
using ScenarioHub.Models.Shipping.Solver.Formulation;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Shipping;

/// <summary>Direct, two-step or through the depot, for every order.</summary>
public sealed class ShippingModel : PlanningModel<ShippingProblem, ShippingPlan>
{
    public override ModelInfo Info { get; } = new(
        "Shipping modes",
        "For each order: a truck straight from the plant, a truck shared with a depot's replenishment, or the depot's carrier?",
        "Bacchetti, Bertazzi, Zanardini and Bressanelli",
        RuleApproaches.RuleOfThumbName,
        [
            new(RuleApproaches.RuleOfThumbName, "Rule of thumb",
                "Today's rule picks each order's mode. Trucks, loads and stock are then optimised around it."),
            new(RuleApproaches.TunedRuleName, "Tuned rule", "The same rule, with the one threshold of pallets that costs least."),
            new(RuleApproaches.WeeklyRuleName, "Weekly rule", "The same rule, with the best threshold for each week of deliveries."),
            new(ModelInfo.Integrated, "Integrated", "Every order's mode is chosen together with the trucks and the stock."),
        ],
        [
            new("replenishment", "Replenishment", "Full trucks from a plant to a warehouse."),
            new("direct", "Direct", "Trucks straight from a plant to a customer."),
            new("two_step", "Two-step", "Full trucks that leave stock at a warehouse and go on to a customer."),
            new("indirect", "Indirect", "The carrier's charges from a warehouse to a customer."),
            new("holding", "Holding", "Stock at the sites at the end of each day."),
            new("handling", "Handling", "Pallets that leave a warehouse with the carrier."),
        ],
        [
            Assumption.Setting("Truck cost", "truck_cost"),
            Assumption.Column("Carrier's tariffs", "tariffs", "cost"),
            Assumption.Setting("Extra stop cost", "extra_stop_cost"),
            Assumption.Setting("Handling cost", "handling_cost"),
            Assumption.Column("Holding cost", "sites", "holding_cost"),
            Assumption.Column("Orders", "demand", "quantity", 0.1),
            Assumption.Column("Production", "production", "quantity", 0.1),
        ]);

    public override ScenarioSchema Schema => ShippingSchema.Schema;

    protected override IValidator<ShippingProblem> Validator => field ??= new ShippingValidator();

    public override Evaluation Evaluate(ShippingProblem problem, ShippingPlan plan) => ShippingEvaluator.Evaluate(problem, plan);

    /// <summary>The sites are given, and none is opened or closed.</summary>
    public override IReadOnlyList<TableChange> ForceSite(TableSet tables, string site, bool open) => [];

    protected override ShippingProblem? Read(ScenarioData data, FindingList findings) => new ShippingReader(data, findings).Read();

    protected override IEnumerable<Finding> Obstacles(ShippingProblem problem) => new ShippingObstacles(Network.Of(problem)).Find();

    protected override IEnumerable<Finding> Diagnose(ShippingProblem problem, Budget budget) => new Diagnosis(Network.Of(problem)).Run(budget);

    protected override Ending Solve(ShippingProblem problem, string approach, Search<ShippingPlan> search)
    {
        var network = Network.Of(problem);
        if (search.Earlier.Any(o => o.Ending == Ending.Infeasible))
        {
            // A rule gives way wherever it must, so it has no plan only if nothing has.
            return Ending.Infeasible;
        }

        if (approach == ModelInfo.Integrated)
        {
            return IntegratedApproach.Run(network, search);
        }

        var ending = RuleApproaches.Run(approach, network, search);
        if (search.Best is { } plan && new PlanView(network, plan).ChangedOrdersNotice(Info.Label(approach)) is { } notice)
        {
            search.Note(notice);
        }

        return ending;
    }

    /// <summary>The solver takes a plan apart by route, and the report by week.</summary>
    private protected override bool Fits(ShippingProblem problem, ShippingPlan plan) =>
        (plan.Thresholds is null || plan.Thresholds.Count == problem.Weeks)
        && plan.Deliveries.All(delivery => Network.Of(problem).Routes[delivery.Order].Any(route => route.Carries(delivery)));

    protected override Ending SolvePlain(ShippingProblem problem, Engine engine, Search<ShippingPlan> search) =>
        new PlainFormulation(Network.Of(problem)).Solve(engine, search);

    protected override IReadOnlyList<Section> Report(ShippingProblem problem, IReadOnlyList<Outcome<ShippingPlan>> outcomes) =>
        new ShippingReport(Network.Of(problem), Info, outcomes).Sections();

    protected override PlanDetail Describe(ShippingProblem problem, Outcome<ShippingPlan> outcome) =>
        new PlanDescription(PlanView.Of(Network.Of(problem), outcome)).Detail();

    private protected override IEnumerable<Finding> Doubts(ShippingProblem problem, ScenarioData data) =>
        Plausibility.EmptyFigures.FreeTransport(data, "tariffs", "cost");
}
