using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Workforce;
using ScenarioHub.Models.Workforce.Solver;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;

namespace ScenarioHub.Models.Tests.Workforce;

internal static class WorkforceCases
{
    public const string SiteHeader = "site,holding_cost,shift_hours,unload_rate,putaway_rate,pick_rate,load_rate,crossdock_rate,"
        + "permanent_cost,temporary_cost,overtime_cost,max_temporary_share,max_overtime_share";

    public static WorkforceModel Model { get; } = new();

    /// <summary>A work limit, on one thread, so that no result depends on the machine.</summary>
    public static SolveOptions Exact { get; } = new() { Gap = 1e-6, WorkLimit = 300 };

    /// <summary>
    /// One product, site and store; 10 units wanted in each of two periods. A cross-docked unit takes 0.25 workers, and one that is
    /// put away and picked 0.3 each way. Only orders (30 into the store) and holding (1 at the site, 2 at the store) cost anything.
    /// </summary>
    public static TableSet Depot { get; } = new TableSet([])
        .With("settings", "name,value", "model,warehouse-workforce", "truck_capacity,100", "truck_fill,1")
        .With("products", "product,vendor,volume", "A,V,1")
        .With("sites", SiteHeader, "DC,1,2,5,2.5,2.5,5,10,0,0,0,0,0")
        .With("customers", "customer,holding_cost", "S,2")
        .With("lanes", "origin,destination,order_cost", "V,DC,0", "DC,S,30")
        .With("demand", "customer,product,period,quantity", "S,A,1,10", "S,A,2,10");

    public static TableSet With(this TableSet tables, string name, params string[] lines) => tables.With(Scenarios.Table(name, lines));

    public static TableSet Set(this TableSet tables, string table, string column, object value) =>
        new SetColumn(table, column, Cells.Of(value)).Apply(Model.Schema, tables);

    public static TableSet Wages(
        this TableSet tables, double permanent, double temporary = 0, double overtime = 0, double temporaryShare = 0, double overtimeShare = 0) =>
        tables.Set("sites", "permanent_cost", permanent).Set("sites", "temporary_cost", temporary).Set("sites", "overtime_cost", overtime)
            .Set("sites", "max_temporary_share", temporaryShare).Set("sites", "max_overtime_share", overtimeShare);

    public static WorkforceProblem Load(this TableSet tables)
    {
        var findings = new FindingList();
        return Model.Load(tables, findings) ?? throw new BadInputException(findings.ToList());
    }

    public static Solution Solve(this TableSet tables, params string[] approaches) => Model.Solve(tables, Exact with { Approaches = approaches });

    /// <summary>The optimum of the paper's formulation on SCIP; null if there is no plan.</summary>
    public static double? PlainOptimum(this TableSet tables) =>
        Model.Check(tables).Obstacles.Count > 0 ? null : Model.SolvePlain(tables, Engine.Scip, Exact).TotalCost;

    /// <summary>Six stores that each sell a little over a truckload a period, with a choice of two sites.</summary>
    public static TableSet ThinChain(int seed)
    {
        var random = new Random(seed);
        var stores = Enumerable.Range(1, 6).ToList();
        var products = Enumerable.Range(1, 24).ToList();
        return Depot.WithSetting("truck_capacity", "60")
            .With("products", ["product,vendor,volume", .. products.Select(p => $"P{p},V{p % 3},1")])
            .With("sites", [SiteHeader, .. "AB".Select(w => $"{w},0.2,8,20,8,8,20,16,100,120,150,0.4,0.2")])
            .With("customers", ["customer,holding_cost,capacity", .. stores.Select(s => $"S{s},0.5,120")])
            .With("lanes",
            [
                "origin,destination,truck_cost,order_cost",
                .. from v in "012" from w in "AB" select $"V{v},{w},{random.Next(400, 600)},4",
                .. from s in stores from w in "AB" select $"{w},S{s},{random.Next(200, 500)},1",
            ])
            .With("demand",
            [
                "customer,product,period,quantity",
                .. from s in stores from p in products from t in Enumerable.Range(1, 8) select $"S{s},P{p},{t},{random.Next(7)}",
            ]);
    }

    /// <summary>The integrated result, which must be proven.</summary>
    public static ApproachResult Optimum(this TableSet tables)
    {
        var result = tables.Solve(ModelInfo.Integrated).Result;
        Assert.True(result.Best?.Status == Status.Optimal, string.Join("\n", result.Problems));
        return result.Best;
    }
}
