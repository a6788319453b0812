using System.Text.Encodings.Web;
using System.Text.Json;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Commands;

/// <summary>Results go to standard output; notices and errors to standard error.</summary>
internal static class ResultPrinter
{
    private static readonly JsonSerializerOptions Readable = new(Json.Options) { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static int ExitCodeOf(Verdict verdict) => verdict switch
    {
        Verdict.Planned => ExitCode.Done,
        Verdict.BadInput => ExitCode.BadInput,
        Verdict.Infeasible => ExitCode.Infeasible,
        _ => ExitCode.NoPlanInTime,
    };

    public static int Refuse(IReadOnlyList<Finding> findings, bool json)
    {
        PrintFindings(findings);
        if (json)
        {
            PrintJson(SolveResult.Refused(null, findings));
        }

        return ExitCode.BadInput;
    }

    public static void PrintJson<T>(T value) => StandardOutput.Writer.WriteLine(JsonSerializer.Serialize(value, Readable));

    public static void PrintFindings(IEnumerable<Finding> findings)
    {
        foreach (var finding in findings)
        {
            Console.Error.WriteLine($"{(finding.IsError ? "error" : "notice")}: {Printable(finding.ToString())}");
        }
    }

    /// <summary>The first screen in words, then the costs side by side.</summary>
    public static void PrintReport(TextWriter output, ResultReport report)
    {
        var headline = report.Headline;
        string?[] lines =
        [
            $"{headline.Answer}.",
            string.Join(' ', headline.Details),
            $"{headline.Certainty} {report.Summary.Assumptions}".TrimEnd(),
            .. headline.Doubts.Select(doubt => $"Check the data: {doubt}"),
            .. headline.Cautions,
            report.LadderInWords(),
            .. report.Summary.Figures.Select(figure => $"{figure.Label}: {figure.Value}{(figure.Note is null ? "" : $" ({figure.Note})")}"),
        ];
        foreach (var line in lines.Where(line => !string.IsNullOrEmpty(line)))
        {
            output.WriteLine(Printable(line!));
        }

        output.WriteLine();
        PrintCosts(output, report.Result, report.Info);
    }

    /// <summary>The first column is aligned left, and the others right.</summary>
    public static void PrintTable(TextWriter output, IReadOnlyList<string[]> rows)
    {
        var widths = rows[0].Select((_, c) => rows.Max(row => row[c].Length)).ToArray();
        foreach (var row in rows)
        {
            output.WriteLine(Printable(string.Join("   ", row.Select((cell, c) => c == 0 ? cell.PadRight(widths[c]) : cell.PadLeft(widths[c])))));
        }
    }

    private static void PrintCosts(TextWriter output, SolveResult result, ModelInfo info)
    {
        static string Money(double? value) => value is { } amount ? amount.ToString("N2") : "-";
        string[] Row(string label, Func<ApproachResult, string> cell) => [label, .. result.Approaches.Select(cell)];
        PrintTable(output,
        [
            Row("", a => info.PlainName(a.Name)),
            Row("", a => a.Name),
            .. info.Costs.Select(cost => Row(cost.Label, a => Money(a.Costs.TryGetValue(cost.Name, out var value) ? value : null))),
            Row("Total", a => Money(a.TotalCost)),
            Row("Lower bound", a => Money(a.LowerBound)),
            Row("Status", Headline.Standing),
            Row("Seconds", a => a.Seconds.ToString("0.00")),
        ]);
    }

    /// <summary>Users' text must not steer the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
