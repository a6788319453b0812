using FluentValidation;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location.Baselines;
using ScenarioHub.Models.Location.Input;
using ScenarioHub.Models.Location.Reporting;
using ScenarioHub.Models.Location.Solver;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Models.Reports;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Location;

public sealed class LocationModel : PlanningModel<LocationProblem, LocationPlan>
{
    public const string AsIs = "as-is";
    public const string Sequential = "sequential";
    public const string Lagrangian = "lagrangian";

    internal const string Reassigned = "reassigned";

    public override ModelInfo Info { get; } = new(
        "Warehouses and stock",
        "Which warehouses should we open, and whom should each serve, once safety stock is counted?",
        "Miranda and Garrido (2004)",
        Sequential,
        [
            new(AsIs, "As-is", "Every customer stays with its current site, and each site has the cheapest size that fits."),
            new(Reassigned, "Reassigned", "Today's sites stay open and none grows, but customers are shared out anew."),
            new(Sequential, "Sequential", "Sites are chosen for their fixed and transport costs, and stock is planned afterwards."),
            new(Lagrangian, "Lagrangian heuristic", "The paper's own method, which counts stock roughly while it chooses sites."),
            new(ModelInfo.Integrated, "Integrated", "Sites, sizes, customers and stock are planned together, for the lowest total."),
        ],
        [
            new("facilities", "Facilities", "The fixed costs of the open sites."),
            new("transport", "Transport", "From the plant to the sites, and on to the customers."),
            new("cycle_stock", "Cycle stock", "Placing orders, and holding what each order brings."),
            new("safety_stock", "Safety stock", "Holding the stock that covers swings in demand."),
        ],
        [
            Assumption.Column("Mean demand", "customers", "mean_demand"),
            Assumption.Column("Demand history", "demand", "quantity"),
            Assumption.Column("Demand variability", "customers", "demand_sd"),
            Assumption.Column("Holding cost", "sites", "holding_cost"),
            Assumption.Column("Ordering cost", "sites", "ordering_cost"),
            Assumption.Column("Lead time", "sites", "lead_time"),
            Assumption.Column("Fixed cost", "sizes", "fixed_cost"),
            Assumption.Column("Lane cost", "lanes", "unit_cost"),
            Assumption.Setting("Cost per km", "cost_per_km"),
        ]);

    public override ScenarioSchema Schema => LocationSchema.Schema;

    protected override IValidator<LocationProblem> Validator => field ??= new LocationValidator();

    public override Evaluation Evaluate(LocationProblem problem, LocationPlan plan) => LocationEvaluator.Evaluate(problem, plan);

    public override IReadOnlyList<TableChange> ForceSite(TableSet tables, string site, bool open) =>
        [new SetColumn("sites", "status", open ? "open" : "closed", new RowFilter("site", [site]))];

    protected override LocationProblem? Read(ScenarioData data, FindingList findings) => LocationReader.Read(data, findings);

    protected override IEnumerable<Finding> Obstacles(LocationProblem problem) => LocationObstacles.Find(problem);

    protected override IEnumerable<Finding> Diagnose(LocationProblem problem, Budget budget) => Diagnosis.Explain(problem, budget);

    protected override string? WhyNot(LocationProblem problem, string approach) =>
        approach is AsIs or Reassigned && !problem.HasCurrentNetwork
            ? $"The {approach} approach needs a current_site for every customer."
            : null;

    protected override Ending Solve(LocationProblem problem, string approach, Search<LocationPlan> search) =>
        Run(problem, approach, search);

    internal static Ending Run(LocationProblem problem, string approach, Search<LocationPlan> search) => approach switch
    {
        AsIs => AsIsApproach.Run(problem, search),
        Reassigned => ReassignedApproach.Run(problem, search),
        _ when search.Earlier.Any(o => o.Approach is not (AsIs or Reassigned) && o.Ending == Ending.Infeasible) => Ending.Infeasible,
        Sequential => SequentialApproach.Run(problem, search),
        Lagrangian => new LagrangianApproach(problem, search).Run(),
        _ => IntegratedApproach.Run(problem, search),
    };

    protected override Ending SolvePlain(LocationProblem problem, Engine engine, Search<LocationPlan> search) =>
        new PlainFormulation(NetworkBuilder.Build(problem)).Solve(engine, search);

    protected override IReadOnlyList<Section> Report(LocationProblem problem, IReadOnlyList<Outcome<LocationPlan>> outcomes) =>
        new LocationReport(problem, Info, outcomes).Sections();

    protected override PlanDetail Describe(LocationProblem problem, Outcome<LocationPlan> outcome) => PlanDescription.Of(problem, outcome.Plan!);

    private protected override IEnumerable<Finding> Doubts(LocationProblem problem, ScenarioData data) =>
        LocationDoubts.Find(problem, data);

    private protected override bool IsFreeOfLimits(LocationProblem problem, string approach) =>
        problem.Limits.Any && approach is AsIs or Reassigned;

    private protected override Evaluation EvaluateFreeOfLimits(LocationProblem problem, LocationPlan plan) =>
        LocationEvaluator.EvaluateFreeOfLimits(problem, plan);
}
