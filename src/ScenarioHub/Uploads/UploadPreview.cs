using ScenarioHub.Models.Places;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Uploads;

/// <summary>All that saving a file would do, worked out before anything is saved.</summary>
public sealed class UploadPreview
{
    private const int RowsShown = 8;

    public UploadPreview(UploadTarget target, Table read, UploadChoices choices)
    {
        Target = target;
        var findings = new FindingList();
        var file = KnownColumns(target.Schema, read);
        Unknown = UnknownName.In(file, target);
        Unsettled = Unknown.Count(name => name.DeclaredIn is not null && !choices.Renames.ContainsKey((name.Column, name.Name)));
        var named = UnknownName.Apply(file, choices.Renames);
        UnknownRows = Without(file, named, target.Schema);
        file = RollUp(named, choices, findings);
        var after = choices.Merge ? TableMerge.Upsert(target.Schema, target.Current, file, numberedAsIncoming: true) : file;
        if (file.Rows.Count == 0)
        {
            findings.Error("The file has no rows to save.", file.Name);
        }

        Tables = target.Tables.With(after);

        // The model checks the scenario on another core, while the totals are worked out on this one.
        var checking = Task.Run(() => target.Model.Check(target.Placing is null ? Tables : PlaceColumns.Fill(Tables, target.Placing)));
        FirstRows = new Grid(
            null, ["Row", .. file.Columns], [.. file.Rows.Take(RowsShown).Select(string[] (row, i) => [file.RowNumber(i).ToString(), .. row])]);

        List<(string, Table)> sides = [($"Version {target.Version}", target.Current), ("This file", file)];
        sides.AddRange(choices.Merge ? [("After merging", after)] : []);
        Totals = UploadTotals.Of(target.Schema, sides);
        Chart = UploadTotals.ByPeriod(target.Schema, sides[0], sides[^1]);

        var check = checking.GetAwaiter().GetResult();
        Findings = [.. findings.ToList(), .. check.Findings.Where(IsNews).Select(finding => finding.Row == 0 ? finding with { Row = null } : finding)];
        Obstacles = check.Obstacles;
    }

    public UploadTarget Target { get; }

    /// <summary>The scenario as it would be saved.</summary>
    public TableSet Tables { get; }

    public IReadOnlyList<UnknownName> Unknown { get; }

    /// <summary>The unknown names that stand in the way of saving.</summary>
    public int Unsettled { get; }

    /// <summary>What the file would cause, other than its unknown names. In the uploaded table, rows are the file's.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    public IReadOnlyList<Finding> Obstacles { get; }

    public Grid FirstRows { get; }

    public Grid Totals { get; }

    public Chart? Chart { get; }

    public bool CanSave => Unsettled == 0 && !Findings.Any(f => f.IsError);

    /// <summary>The rows that the user left out for their unknown names.</summary>
    internal LeftOut UnknownRows { get; }

    /// <summary>The current version's step, if the file's periods are shorter.</summary>
    public static PeriodStep? SuggestedRollUp(UploadTarget target, PeriodAxis? file) =>
        target.Schema.AddsUp is not null && file is { Step: not PeriodStep.Numbered }
            && PeriodRollUp.AxisOf(target.Current) is { Count: > 1 } current && current.Step > file.Step
            ? current.Step
            : null;

    /// <summary>A row of the file with periods across is several of the table's.</summary>
    private static LeftOut Without(Table all, Table kept, TableSchema schema)
    {
        const string Reason = "unknown names";
        int FileRows(Table table) => Enumerable.Range(0, table.Rows.Count).Select(table.RowNumber).Distinct().Count();
        double Total(Table table) => table.Values(schema.AddsUp ?? "").Sum(UploadTotals.NumberIn);
        return all.Rows.Count == kept.Rows.Count
            ? new LeftOut(Reason, 0, 0)
            : new LeftOut(Reason, FileRows(all) - FileRows(kept), Total(all) - Total(kept));
    }

    private static Table KnownColumns(TableSchema schema, Table read)
    {
        var positions = schema.Columns.Select(c => read.IndexOf(c.Name)).Where(at => at >= 0).ToArray();
        return positions.SequenceEqual(Enumerable.Range(0, read.Columns.Count)) ? read
            : new Table(read.Name, Array.ConvertAll(positions, at => read.Columns[at]),
                [.. read.Rows.Select(row => Array.ConvertAll(positions, at => row[at]))], read.SourceRows);
    }

    /// <summary>Not while a quantity is at fault: a negative one would vanish into its period's sum.</summary>
    private Table RollUp(Table file, UploadChoices choices, FindingList findings) =>
        (choices.RollUp ?? (choices.Numbered ? PeriodRollUp.AxisOf(file)?.Step : null)) is { } step
        && Target.Schema.Find(Target.Schema.AddsUp ?? "") is { } figure && file.Values(figure.Name).All(cell => figure.Fault(cell) is null)
            ? PeriodRollUp.To(step, Target.Schema, file, findings, PeriodRollUp.AxisOf(Target.Current), choices.Numbered)
            : file;

    /// <summary>Faults in other tables count only if the scenario was sound, since one that is being filled in has many.</summary>
    private bool IsNews(Finding finding) => Names.Same(finding.Table, Target.Schema.Name)
        ? !(finding.IsError && Unsettled > 0 && Unknown.Any(name => name.Column == finding.Column && name.DeclaredIn is not null))
        : finding.IsError ? Target.Check.IsValid : !Target.Check.Findings.Contains(finding);
}
