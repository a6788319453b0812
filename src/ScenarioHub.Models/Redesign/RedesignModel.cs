using FluentValidation;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Redesign.Baselines;
using ScenarioHub.Models.Redesign.Input;
using ScenarioHub.Models.Redesign.Reporting;
using ScenarioHub.Models.Redesign.Solver;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Models.Reports;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Redesign;

/// <summary>Which warehouses to keep, expand, close or turn into cross-docks, and when.</summary>
public sealed class RedesignModel : PlanningModel<RedesignProblem, RedesignPlan>
{
    public const string AsIs = "as-is";
    public const string Sequential = "sequential";

    public override ModelInfo Info { get; } = new(
        "Network redesign",
        "Over the coming years, which warehouses should we keep, expand, close or turn into cross-docks, and when?",
        "A published disjunctive, multiperiod model of a retailer's distribution network",
        AsIs,
        [
            new(AsIs, "As-is", "Today's sites, serving today's stores, with no new space. Trips and stock are planned as well as they can be."),
            new(Sequential, "Sequential", "Roles are chosen first, on site costs, fees and full-truck rates. Modules, routes, trips and stock follow."),
            new(ModelInfo.Integrated, "Integrated", "Roles, modules, routes, whole trips and stock are planned together."),
        ],
        [
            new("warehouses", "Warehouses", "Operating, labour and handling costs, modules included."),
            new("investment", "Investment", "Opening and closing warehouses, building modules, and moving opening stock."),
            new("transport", "Transport", "Trips on delivery routes and trunk lanes."),
            new("crossdock", "Cross-docking", "Fees on what passes through cross-docks, and their fixed costs."),
            new("stock", "Stock", "Holding all stock at the end of each period."),
            new("rent", "Rent", "Space rented for stock that own space cannot hold."),
        ],
        [
            Assumption.Setting("Demand and purchases", "volume_factor"),
            Assumption.Setting("Growth", "demand_growth", 0.5),
            Assumption.Setting("Interest rate", "interest_rate", 0.5),
            Assumption.Column("Truck costs", "trucks", "cost_per_km"),
            Assumption.Column("Labour costs", "sites", "labour_cost"),
            Assumption.Column("Cross-dock fees", "sites", "crossdock_cost"),
            Assumption.Column("Closing costs", "sites", "closing_cost"),
            Assumption.Column("Module investment", "expansions", "investment"),
            Assumption.Setting("Rent", "rent_cost"),
        ]);

    public override ScenarioSchema Schema => RedesignSchema.Schema;

    protected override IValidator<RedesignProblem> Validator => field ??= new RedesignValidator();

    public override Evaluation Evaluate(RedesignProblem problem, RedesignPlan plan) => RedesignEvaluator.Evaluate(problem, plan);

    /// <summary>A site that is forced open keeps some role throughout. Either way, its commitments give way.</summary>
    public override IReadOnlyList<TableChange> ForceSite(TableSet tables, string site, bool open)
    {
        var only = new RowFilter("site", [site]);
        SetColumn Set(string column, bool value) => new("sites", column, Cells.Of(value), only);
        bool IsBarred(string column) => tables.Find("sites") is { } sites && sites.Values("site").Zip(sites.Values(column))
            .Any(row => Names.Same(row.First, site) && Names.Same(row.Second, "no"));
        List<TableChange> changes = [Set("may_close", !open)];
        changes.AddRange(!open ? [Set("may_be_warehouse", false), Set("may_be_crossdock", false)]
            : IsBarred("may_be_warehouse") && IsBarred("may_be_crossdock") ? [Set("may_be_warehouse", true), Set("may_be_crossdock", true)]
            : []);
        return tables.Find("commitments") is null ? changes : [.. changes, new RemoveRows("commitments", only)];
    }

    protected override RedesignProblem? Read(ScenarioData data, FindingList findings) => new RedesignReader(data, findings).Read();

    protected override IEnumerable<Finding> Obstacles(RedesignProblem problem) =>
        new RedesignObstacles(Scope.Whole(problem), new RouteCosts(problem)).Find();

    protected override IEnumerable<Finding> Diagnose(RedesignProblem problem, Budget budget) =>
        Diagnosis.Explain(Scope.Whole(problem), new RouteCosts(problem), budget);

    protected override Ending Solve(RedesignProblem problem, string approach, Search<RedesignPlan> search) => approach switch
    {
        AsIs => new BaselineSearch(new RouteCosts(problem), search).AsIs(Scope.Whole(problem)),
        Sequential => new SequentialBaseline(Scope.Whole(problem), new RouteCosts(problem), search).Run(),
        _ => IntegratedApproach.Run(problem, search),
    };

    private protected override bool Fits(RedesignProblem problem, RedesignPlan plan) =>
        plan.Design.Roles.Length == problem.Sites.Length
        && plan.Design.Routes.Length == problem.Horizon.Intervals
        && plan.Design.Routes.All(routes => routes.Length == problem.Stores.Length)
        && plan.Trips.Length == problem.Routes.Length
        && plan.Supply.Receipts.All(receipts => receipts.Length == problem.Horizon.Periods)
        && plan.Supply.Trunk.All(load => load.Trips.Length == problem.Trucks.Length);

    protected override Ending SolvePlain(RedesignProblem problem, Engine engine, Search<RedesignPlan> search) =>
        PlainApproach.Solve(problem, engine, search);

    protected override IReadOnlyList<Section> Report(RedesignProblem problem, IReadOnlyList<Outcome<RedesignPlan>> outcomes) =>
        new RedesignReport(Info, problem, outcomes).Sections();

    protected override PlanDetail Describe(RedesignProblem problem, Outcome<RedesignPlan> outcome)
    {
        var story = new Story(Info, problem, outcome);
        return new PlanDetail(story.Structure(), story.Decisions(), story.Commitment(), new PlanTables(story).All());
    }

    private protected override IEnumerable<Finding> Doubts(RedesignProblem problem, ScenarioData data) =>
        Plausibility.EmptyFigures.FreeTransport(data, "trucks", "cost_per_km");
}
