namespace ScenarioHub.Tables.Files;

/// <summary>Puts what an import has to say in the order that a user needs it.</summary>
internal static class ImportReport
{
    /// <summary>
    /// Notices that change the figures, then the routine ones as one, then the errors or else the reconciling line.
    /// </summary>
    public static List<Finding> Of(IEnumerable<Finding> findings, string table, Reconciliation? reconciliation)
    {
        var inOrder = findings.OrderBy(finding => finding.Row ?? int.MaxValue).ToList();
        var errors = inOrder.FindAll(finding => finding.IsError);
        var report = inOrder.FindAll(finding => finding is { IsError: false, Serious: true });
        var routine = inOrder.FindAll(finding => finding is { IsError: false, Serious: false });
        if (routine.Count > 1)
        {
            var parts = routine.Select(finding => finding.Table == table ? finding with { Table = null } : finding);
            routine = [Finding.Notice($"{routine.Count} routine notes. {string.Join(" | ", parts)}", table)];
        }

        report.AddRange(routine);
        report.AddRange(errors);
        if (errors.Count == 0 && reconciliation is not null)
        {
            report.Add(Finding.Notice(reconciliation.ToString(), table));
        }

        return report;
    }
}
