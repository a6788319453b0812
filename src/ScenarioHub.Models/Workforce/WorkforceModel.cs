using FluentValidation;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Models.Workforce.Baselines;
using ScenarioHub.Models.Workforce.Input;
using ScenarioHub.Models.Workforce.Reporting;
using ScenarioHub.Models.Workforce.Solver;
using ScenarioHub.Models.Workforce.Solver.Formulation;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Workforce;

/// <summary>The warehouse-inventory-transportation problem (WITP) of Parikh, Zhang and Sainathuni.</summary>
public sealed class WorkforceModel : PlanningModel<WorkforceProblem, WorkforcePlan>
{
    public const string Sequential = "sequential";

    public override ModelInfo Info { get; } = new(
        "Warehouse workforce",
        "When should we order and ship, so that stock, trucks and warehouse labour together cost least?",
        "Parikh, Zhang and Sainathuni (2010)",
        Sequential,
        [
            new(Sequential, "Sequential", "Plan orders, stock and trucks first, then staff the warehouses for whatever work results."),
            new(ModelInfo.Integrated, "Integrated", "Plan orders, stock, trucks and warehouse labour together."),
        ],
        [
            new("holding", "Holding", "Stock at warehouses and stores at the end of each period."),
            new("transport", "Transport", "Whole trucks, and the volume that they carry."),
            new("ordering", "Ordering", "A fixed cost for each lane, product and period with a delivery."),
            new("space", "Leased space", "Extra warehouse space, leased once for the horizon."),
            new("workforce", "Workforce", "Permanent staff in every period, temporary workers and overtime."),
        ],
        [
            Assumption.Column("Demand", "demand", "quantity"),
            Assumption.Column("Truck cost", "lanes", "truck_cost"),
            Assumption.Column("Order cost", "lanes", "order_cost"),
            Assumption.Column("Holding cost at stores", "customers", "holding_cost"),
            Assumption.Column("Holding cost at warehouses", "sites", "holding_cost"),
            Assumption.Column("Permanent wage", "sites", "permanent_cost"),
            Assumption.Column("Temporary wage", "sites", "temporary_cost"),
            Assumption.Column("Cross-docking rate", "sites", "crossdock_rate"),
            Assumption.Setting("Truck capacity", "truck_capacity"),
        ]);

    public override ScenarioSchema Schema => WorkforceSchema.Schema;

    protected override IValidator<WorkforceProblem> Validator => field ??= new WorkforceValidator();

    public override Evaluation Evaluate(WorkforceProblem problem, WorkforcePlan plan) => new WorkforceEvaluator(problem, plan).Evaluate();

    /// <summary>A site costs nothing to keep open, so there is nothing to force. Closing it takes away its lanes, stock and commitments.</summary>
    public override IReadOnlyList<TableChange> ForceSite(TableSet tables, string site, bool open)
    {
        RowFilter Named(string column) => new(column, [site]);
        string[] mentions = ["lanes.origin", "lanes.destination", "order_costs.origin", "order_costs.destination", "stock.location"];
        IEnumerable<TableChange> removals =
            from at in mentions.Select(ColumnName.Parse)
            where tables.Find(at.Table)?.Values(at.Column).Contains(site, Names.Comparer) == true
            select new RemoveRows(at.Table, Named(at.Column));
        IEnumerable<TableChange> releases =
            from column in (string[])["permanent_workers", "leased_space"]
            where tables.Find("sites")?.IndexOf(column) >= 0
            select new SetColumn("sites", column, "", Named("site"));
        return open ? [] : [.. removals, .. releases];
    }

    protected override WorkforceProblem? Read(ScenarioData data, FindingList findings) => WorkforceReader.Read(data, findings);

    protected override IEnumerable<Finding> Obstacles(WorkforceProblem problem) => new WorkforceObstacles(problem).Find();

    protected override IEnumerable<Finding> Diagnose(WorkforceProblem problem, Budget budget) => Diagnosis.Explain(problem, budget);

    protected override Ending Solve(WorkforceProblem problem, string approach, Search<WorkforcePlan> search) =>
        approach == Sequential ? SequentialApproach.Solve(problem, search) : IntegratedApproach.Solve(problem, search);

    private protected override bool Fits(WorkforceProblem problem, WorkforcePlan plan) =>
        plan.Permanent.Length == problem.Sites.Count && plan.Flows.All(flow => flow.Units.Length == problem.Periods);

    protected override Ending SolvePlain(WorkforceProblem problem, Engine engine, Search<WorkforcePlan> search) =>
        IntegratedApproach.SolvePlain(problem, engine, search);

    protected override IReadOnlyList<Section> Report(WorkforceProblem problem, IReadOnlyList<Outcome<WorkforcePlan>> outcomes) =>
        new WorkforceReport(problem, [.. outcomes.Select(o => ViewOf(problem, o))]).Sections();

    protected override PlanDetail Describe(WorkforceProblem problem, Outcome<WorkforcePlan> outcome) =>
        new PlanTables(problem, ViewOf(problem, outcome)).Describe();

    private PlanView ViewOf(WorkforceProblem problem, Outcome<WorkforcePlan> outcome) =>
        new(problem, outcome.Plan!, outcome.Approach, Info.PlainName(outcome.Approach)) { Total = outcome.Evaluation!.Total };

    private protected override IEnumerable<Finding> Doubts(WorkforceProblem problem, ScenarioData data) =>
        Plausibility.EmptyFigures.FreeTransport(data, "lanes", "truck_cost", "volume_cost");
}
