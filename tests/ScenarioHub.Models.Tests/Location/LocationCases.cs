using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using static ScenarioHub.Models.Tests.Scenarios;

namespace ScenarioHub.Models.Tests.Location;

internal static class LocationCases
{
    /// <summary>The standard normal quantile of 0.975.</summary>
    public const double Z = 1.959963984540054;

    public static LocationModel Model { get; } = new();

    /// <summary>
    /// Small enough to price by hand. North is nearer to A and B, South to C. With North serving A and B, its demand is 25 and
    /// its variance 25; South's are 16 and 144.
    /// </summary>
    public static TableSet TwoSites { get; } = new(
    [
        Table("settings", "name,value", "model,location-inventory", "horizon,10", "service_level,0.975"),
        Table("sites", "site,holding_cost,ordering_cost,lead_time,inbound_cost", "North,2,100,4,1", "South,1,50,9,2"),
        Table("sizes", "site,size,capacity,fixed_cost", "North,small,25,100", "North,large,50,300", "South,small,20,150", "South,large,,400"),
        Table("customers", "customer,mean_demand,demand_sd", "A,9,3", "B,16,4", "C,16,12"),
        Table("lanes", "origin,destination,unit_cost", "North,A,1", "North,B,2", "North,C,9", "South,A,8", "South,B,7", "South,C,3"),
    ]);

    public static TableSet Change(this TableSet tables, params IEnumerable<TableChange> changes) =>
        TableChange.ApplyAll(changes, Model.Schema, tables);

    /// <summary>Sets a cell in the rows that the table's first column names.</summary>
    public static TableSet Set(this TableSet tables, string table, string name, string column, string value) =>
        tables.Change(new SetColumn(table, column, value, new RowFilter(tables.Find(table)!.Columns[0], [name])));

    public static LocationProblem Problem(this TableSet tables)
    {
        var findings = new FindingList();
        return Model.Load(tables, findings) ?? throw new BadInputException(findings.ToList());
    }

    /// <summary>The work limit is far beyond need, so that no result depends on speed.</summary>
    public static Solution Solve(this TableSet tables, params string[] approaches) =>
        Model.Solve(tables, new SolveOptions { Approaches = approaches, Gap = 0, WorkLimit = 600 });

    /// <summary>The same with no report, whose simulation takes far longer than a small case's search.</summary>
    public static List<Outcome<LocationPlan>> Outcomes(this TableSet tables, params string[] approaches)
    {
        var problem = tables.Problem();
        var options = new SolveOptions { Gap = 0, WorkLimit = 600 };
        Evaluation Evaluate(string approach, LocationPlan plan) => approach is LocationModel.AsIs or LocationModel.Reassigned
            ? LocationEvaluator.EvaluateFreeOfLimits(problem, plan)
            : LocationEvaluator.Evaluate(problem, plan);
        var sequence = new ApproachSequence<LocationPlan>(options, LocationModel.Sequential, Evaluate);
        return [.. sequence.Run(approaches, (approach, search) => LocationModel.Run(problem, approach, search))];
    }

    public static ApproachResult Integrated(this Solution solution) => solution.Result.Find(ModelInfo.Integrated)!;

    public static string[] Column(this Solution solution, string table, string column, string approach = ModelInfo.Integrated) =>
        [.. solution.Plans[approach].Tables.Single(t => t.Name == table).Values(column)];
}
