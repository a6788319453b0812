namespace ScenarioHub.Tables.Files;

/// <summary>All that reading has to say or ask about one table.</summary>
internal sealed class Remarks(string table)
{
    public FindingList Findings { get; } = new();

    public List<Question> Questions { get; } = [];

    public static string List(IEnumerable<string> cells) => Shorten([.. cells.Select(Cells.Quote)]);

    public static string Shorten(List<string> items) =>
        items.Count <= 8 ? string.Join(", ", items) : $"{string.Join(", ", items[..6])} and {items.Count - 6:N0} more";

    public void Error(string message, int? row = null, string? column = null) => Findings.Error(message, table, row, column);

    public void Notice(string message, int? row = null, string? column = null) => Findings.Notice(message, table, row, column);

    /// <summary>A notice of something that changes the figures.</summary>
    public void Serious(string message, int? row = null, string? column = null) =>
        Findings.Add(Finding.SeriousNotice(message, table, row, column));

    /// <summary>One notice for all the rows that were passed over for one reason.</summary>
    public void Skipped(string what, IReadOnlyList<int> rows)
    {
        if (rows.Count > 0)
        {
            Notice(rows.Count == 1 ? $"Skipped as {what}." : $"Skipped as {what}: rows {Shorten([.. rows.Select(r => r.ToString())])}.", rows[0]);
        }
    }

    /// <summary>One answer about dates or decimals settles the whole file, so each is asked once.</summary>
    public void Ask(Question question)
    {
        if (!Questions.Exists(q => q.Topic == question.Topic && (q.Topic != QuestionTopic.Column || q.Text == question.Text)))
        {
            Questions.Add(question);
            Findings.Add(question.AsError(table));
        }
    }
}
