using Microsoft.AspNetCore.Http.HttpResults;
using ScenarioHub.Models;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;
using ScenarioHub.Tables.Schemas;
using ScenarioHub.Workspace;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Downloads;

/// <summary>Tables as files to download.</summary>
internal static class FileAnswers
{
    public const string WorkbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    public static IResult Csv(Table table)
    {
        var file = new MemoryStream();
        TableWriter.WriteCsv(table, file);
        return Attachment(file, "text/csv; charset=utf-8", table.Name, "csv");
    }

    /// <summary>The format is "xlsx" or "zip".</summary>
    public static async Task<IResult> PackAsync(string name, string format, IEnumerable<Table> tables, ScenarioSchema? schema = null)
    {
        var file = new MemoryStream();
        switch (format)
        {
            case "zip":
                TableWriter.WriteZip(tables, file);
                return Attachment(file, "application/zip", name, format);
            case "xlsx":
                await TableWriter.WriteWorkbookAsync(tables, file, schema);
                return Attachment(file, WorkbookType, name, format);
            default:
                throw new NotFoundException("format");
        }
    }

    /// <summary>The costs side by side, then if wanted every approach's plan tables, the integrated plan first.</summary>
    public static async Task<IResult> ResultAsync(string scenario, string format, Run run, BlobStore blobs, bool withPlans = true)
    {
        var (report, result) = (await blobs.ReportOfAsync(run), run.Result!);
        var costs = Catalog.Named(result.Model).Info.Costs.Select(c => c.Name).ToList();
        static object? Cents(double? amount) => amount is { } value ? Math.Round(value, 2) : null;
        List<Table> tables =
        [
            Table.Of("summary", ["approach", "status", "total_cost", "lower_bound", .. costs], result.Approaches.Select(object?[] (a) =>
                [a.Name, Headline.Standing(a), Cents(a.TotalCost), Cents(a.LowerBound), .. costs.Select(c => Cents(a.Costs.TryGetValue(c, out var v) ? v : null))])),
        ];
        foreach (var (approach, plan) in withPlans ? report.Plans.Reverse() : [])
        {
            tables.AddRange((await blobs.ReadAsync(plan.Tables)).Tables.Select(t => new Table($"{approach} {t.Name}", t.Columns, t.Rows)));
        }

        return await PackAsync($"{scenario} v{run.Version} result", format, tables);
    }

    public static FileContentHttpResult Attachment(MemoryStream file, string type, string name, string extension)
    {
        var safe = string.Concat(name.Select(c => char.IsLetterOrDigit(c) || c is ' ' or '-' or '_' ? c : '_'));
        return TypedResults.File(file.ToArray(), type, $"{safe}.{extension}");
    }
}
