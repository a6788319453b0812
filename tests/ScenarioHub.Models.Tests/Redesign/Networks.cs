using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Redesign;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Tests.Redesign;

/// <summary>Networks small enough to work by hand.</summary>
internal static class Networks
{
    public static RedesignModel Model { get; } = new();

    /// <summary>No result may depend on how busy the machine is.</summary>
    public static SolveOptions Patient { get; } = new() { Gap = 0, WorkLimit = 900 };

    /// <summary>One period. The warehouse A sends 10 m3 to the store S, 100 km away, in a truck of 10 m3 that costs 1 per km.</summary>
    public static TableSet OneSite { get; } = new TableSet([])
        .Set("model=network-redesign years=1 periods_per_year=1")
        .Put("sites", "site,current_role", "A,warehouse")
        .Put("trucks", "truck,capacity,cost_per_km", "lorry,10,1")
        .Put("customers", "customer,current_site", "S,A")
        .Put("routes", "route,site,customer,km", "RA,A,S,100")
        .Demand(10);

    /// <summary>A must stay a warehouse. The site B, set by "column=value" pairs, lies 10 km from S.</summary>
    public static TableSet TwoSites(string b, string a = "") => OneSite
        .Sites($"site=A current_role=warehouse may_close=no may_be_crossdock=no {a}", $"site=B {b}")
        .Put("routes", "route,site,customer,km", "RA,A,S,100", "RB,B,S,10");

    public static TableSet Put(this TableSet tables, string name, params string[] lines) => tables.With(Scenarios.Table(name, lines));

    public static TableSet Set(this TableSet tables, string settings) =>
        Pairs(settings).Aggregate(tables, (set, pair) => set.WithSetting(pair.Key, pair.Value));

    public static TableSet Sites(this TableSet tables, params string[] sites)
    {
        var rows = sites.Select(Pairs).ToList();
        string[] columns = [.. rows.SelectMany(row => row.Keys).Distinct()];
        return tables.With(new Table("sites", columns, [.. rows.Select(row => Array.ConvertAll(columns, c => row.GetValueOrDefault(c, "")))]));
    }

    public static TableSet Lanes(this TableSet tables, params string[] lanes) => tables.Put("lanes", ["origin,destination,km", .. lanes]);

    public static TableSet Trucks(this TableSet tables, params string[] trucks) => tables.Put("trucks", ["truck,capacity,cost_per_km", .. trucks]);

    /// <summary>The demand of S, by period.</summary>
    public static TableSet Demand(this TableSet tables, params double[] volumes) =>
        tables.Put("demand", ["customer,period,quantity", .. volumes.Select((volume, t) => $"S,{t + 1},{volume}")]);

    public static TableSet Purchases(this TableSet tables, params double[] volumes) =>
        tables.Put("purchases", ["period,volume", .. volumes.Select((volume, t) => $"{t + 1},{volume}")]);

    /// <summary>A route from A with a stop at 50 km and one at 100 km.</summary>
    public static TableSet TwoStops(double near, double far) => OneSite
        .Put("customers", "customer", "Near", "Far")
        .Put("routes", "route,site,customer,km", "R,A,Far,100", "R,A,Near,50")
        .Put("demand", "customer,period,quantity", $"Near,1,{near}", $"Far,1,{far}");

    public static RedesignProblem Problem(this TableSet tables)
    {
        var findings = new FindingList();
        return Model.Load(tables, findings) ?? throw new BadInputException(findings.ToList());
    }

    public static Solution Solve(this TableSet tables, params string[] approaches) => Model.Solve(tables, Patient with { Approaches = approaches });

    public static Solution Integrated(this TableSet tables) => tables.Solve(ModelInfo.Integrated);

    public static double? Cost(this Solution solution, string approach = ModelInfo.Integrated) =>
        solution.Result.Find(approach)?.TotalCost is { } cost ? Math.Round(cost, 2) : null;

    public static Table PlanTable(this Solution solution, string name) => solution.Plans[ModelInfo.Integrated].Tables.Single(t => t.Name == name);

    private static Dictionary<string, string> Pairs(string text) =>
        text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);
}
