using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Shipping;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Tests.Shipping;

/// <summary>
/// A network to work by hand, from Monday 2 to Friday 6 March 2026. Trucks hold 10 pallets and cost 100, and an extra stop 10. Every lane
/// takes a day. The carrier charges 40 for up to 2 pallets and 150 for up to 8. Plant and depot each hold 50 pallets of A.
/// </summary>
internal static class SmallScenario
{
    public const string Rule = "rule-of-thumb";
    public const string Tuned = "tuned-rule";
    public const string Weekly = "weekly-rule";
    public const string Integrated = ModelInfo.Integrated;

    public static ShippingModel Model { get; } = new();

    /// <summary>Each line is "customer,product,period,quantity,order_date".</summary>
    public static TableSet Ordering(params string[] lines) => new(
    [
        Scenarios.Table(
            "settings", "name,value", "model,shipping-modes", "truck_capacity,10", "truck_cost,100", "extra_stop_cost,10",
            "first_day,2026-03-02", "last_day,2026-03-06", "rule_min_pallets,5"),
        Scenarios.Table("sites", "site,kind", "Plant,plant", "Depot,warehouse"),
        Scenarios.Table("customers", "customer", "Ash", "Birch"),
        Scenarios.Table("lanes", "origin,destination,lead_time", "Plant,Depot,1", "Plant,Ash,1", "Plant,Birch,1", "Depot,Ash,1", "Depot,Birch,1"),
        Scenarios.Table("tariffs", "origin,destination,pallets,cost", "Depot,Ash,2,40", "Depot,Ash,8,150", "Depot,Birch,2,40", "Depot,Birch,8,150"),
        Scenarios.Table("stock", "location,product,quantity", "Plant,A,50", "Depot,A,50"),
        Scenarios.Table("demand", ["customer,product,period,quantity,order_date", .. lines]),
    ]);

    /// <summary>Ash orders A for Thursday.</summary>
    public static TableSet AshOrders(double pallets) => Ordering($"Ash,A,2026-03-05,{pallets},");

    public static TableSet With(this TableSet tables, string name, params string[] lines) =>
        tables.With(Scenarios.Table(name, lines));

    public static TableSet WithStock(this TableSet tables, params string[] rows) =>
        tables.With("stock", ["location,product,quantity,min_closing,max_closing", .. rows]);

    public static TableSet WithoutDirect(this TableSet tables) =>
        tables.With("customers", "customer,direct_allowed", "Ash,no", "Birch,no");

    public static ShippingProblem Problem(this TableSet tables)
    {
        var findings = new FindingList();
        return Model.Load(tables, findings) ?? throw new BadInputException(findings.ToList());
    }

    public static Solution Solve(this TableSet tables, params string[] approaches) =>
        Model.Solve(tables, new SolveOptions { Approaches = approaches, WorkLimit = 600 });

    public static double Cost(this Solution solution, string approach) =>
        Math.Round(solution.Result.Find(approach)?.TotalCost ?? throw new InvalidOperationException(string.Join('\n', solution.Result.Problems)), 4);

    /// <summary>The integrated cost, which must be proven.</summary>
    public static double Optimum(this TableSet tables)
    {
        var solution = tables.Solve(Integrated);
        var cost = solution.Cost(Integrated);
        Assert.Equal(Status.Optimal, solution.Result.Approaches[0].Status);
        return cost;
    }

    public static List<string> Column(this Solution solution, string approach, string table, string column) =>
        [.. solution.Plans[approach].Tables.Single(t => t.Name == table).Values(column)];

    public static void AssertEachStepIsNoWorse(this Solution solution)
    {
        double[] costs = [.. ((string[])[Integrated, Weekly, Tuned, Rule]).Select(solution.Cost)];
        Assert.Equal(costs.Order(), costs);
    }
}
