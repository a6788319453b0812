using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Rows;

/// <summary>
/// Settles the negative figures of a clean table that adds up: a ledger's signs are reversed, and returns are netted.
/// </summary>
internal sealed class Returns(Table table, TableSchema schema, ReadOptions options, Remarks remarks)
{
    private readonly int at = table.IndexOf(schema.AddsUp ?? "");
    private readonly HashSet<int> removed = [];

    public bool Flipped { get; private set; }

    /// <summary>What was not netted. Its rows are the table's.</summary>
    public LeftOut LeftOut { get; private set; } = new("returns", 0, 0);

    /// <summary>Changes the table's cells, and returns it without the rows that have gone into others.</summary>
    public Table Settle(bool mayFlip)
    {
        if (at < 0 || (!options.FlipSigns && !table.Rows.Any(IsNegative)))
        {
            return table;
        }

        var negatives = Negatives();
        var isLedger = mayFlip && negatives.Count > 1 && options.Returns is null && !table.Rows.Any(row => FigureOf(row) > 0);
        if (options.FlipSigns || isLedger)
        {
            Flip();
            negatives = Negatives();
        }

        if (options.Returns == ReturnsRule.LeaveOut && negatives.Count > 0)
        {
            removed.UnionWith(negatives);
            LeftOut = new LeftOut("returns", negatives.Count, Sum(negatives));
            remarks.Serious($"Left out {Describe(negatives)} as returns.", table.RowNumber(negatives[0]), schema.AddsUp);
        }
        else if (negatives.Count > 0)
        {
            Net(negatives);
        }

        var kept = Enumerable.Range(0, table.Rows.Count).Where(i => !removed.Contains(i)).ToList();
        return new Table(table.Name, table.Columns, kept.ConvertAll(i => table.Rows[i]), kept.ConvertAll(table.RowNumber));
    }

    private bool IsNegative(string[] row) => row[at].StartsWith('-') && FigureOf(row) < 0;

    private double FigureOf(string[] row) => Cells.TryNumber(row[at], out var figure) ? figure : 0;

    private List<int> Negatives() => [.. Enumerable.Range(0, table.Rows.Count).Where(i => IsNegative(table.Rows[i]))];

    /// <summary>Rounded, so that 0.3 - 0.1 - 0.2 is not less than nothing.</summary>
    private double Sum(IEnumerable<int> rows) => Math.Round(rows.Sum(i => FigureOf(table.Rows[i])), 9);

    private string Describe(List<int> rows) =>
        $"{Reconciliation.Count(rows.Count)} ({schema.AddsUp} {Reconciliation.Amount(Sum(rows))})";

    private void Flip()
    {
        foreach (var row in table.Rows.Where(row => FigureOf(row) != 0))
        {
            row[at] = row[at].StartsWith('-') ? row[at][1..] : $"-{row[at]}";
        }

        Flipped = true;
        var reason = options.FlipSigns ? "" : "Every figure is negative, as goods issues are in a stock ledger. ";
        remarks.Serious($"{reason}The signs were reversed.", null, schema.AddsUp);
    }

    private void Net(List<int> negatives)
    {
        var groups = GroupsOf(negatives, options.RollUp);
        var shortfalls = groups.FindAll(group => Sum(group) < 0);
        if (shortfalls.Count > 0 && options.Returns is null)
        {
            Ask(shortfalls, negatives);
            groups.RemoveAll(group => Sum(group) < 0);
        }
        else if (shortfalls.Count > 0)
        {
            LeftOut = new LeftOut("returns beyond their sales", 0, shortfalls.Sum(Sum));
            remarks.Serious(
                $"{shortfalls.Count:N0} negative sum(s), {Reconciliation.Amount(LeftOut.Quantity)} in all, "
                + "were counted as zero.",
                table.RowNumber(shortfalls[0][0]), schema.AddsUp);
        }

        var netted = groups.SelectMany(group => group).Where(i => IsNegative(table.Rows[i])).Order().ToList();
        if (netted.Count > 0)
        {
            var within = options.RollUp?.ToString().ToLowerInvariant() ?? "period";
            var key = string.Join(", ", schema.Key.Select(name => name == "period" ? within : name));
            remarks.Serious(
                $"Netted {Describe(netted)} of returns against the rows of the same {key}.",
                table.RowNumber(netted[0]),
                schema.AddsUp);
        }

        foreach (var group in groups)
        {
            table.Rows[group[0]][at] = Cells.Of(Math.Max(0, Sum(group)));
            removed.UnionWith(group.Skip(1));
        }
    }

    /// <summary>For each key that has a negative row, all its rows that hold a number.</summary>
    private List<List<int>> GroupsOf(List<int> negatives, PeriodStep? step)
    {
        var periodAt = table.IndexOf("period");
        var axis = step is null
            ? null
            : PeriodRollUp.AxisFor(step.Value, PeriodRollUp.AxisOf(options.Scenario?.Find(schema.Name)));
        string[] Rolled(string[] row)
        {
            if (axis is null || periodAt < 0 || !Cells.TryDate(row[periodAt], out var date))
            {
                return row;
            }

            return [.. row[..periodAt], $"{axis.IndexOf(new Period(0, date))}", .. row[(periodAt + 1)..]];
        }

        var groups = new Dictionary<string[], List<int>>(schema.SameKey(table));
        negatives.ForEach(i => groups.TryAdd(Rolled(table.Rows[i]), []));
        foreach (var (i, row) in table.Rows.Index())
        {
            if (groups.TryGetValue(Rolled(row), out var group) && Cells.TryNumber(row[at], out _))
            {
                group.Add(i);
            }
        }

        return [.. groups.Values];
    }

    /// <summary>The rows stay negative, so the schema's check refuses them where nobody can answer.</summary>
    private void Ask(List<List<int>> shortfalls, List<int> negatives)
    {
        if (options.IsOneOfMany)
        {
            return;
        }

        var rows = shortfalls.SelectMany(group => group).Where(i => IsNegative(table.Rows[i])).Order().ToList();
        var net = Sum(Enumerable.Range(0, table.Rows.Count));
        var without = net - Sum(negatives);
        var zeroed = net - shortfalls.Sum(Sum);
        List<Answer> answers =
        [
            new("Leave all returns out", o => o with { Returns = ReturnsRule.LeaveOut }) { Total = without },
            new("Count a negative sum as zero", o => o with { Returns = ReturnsRule.Zero }) { Total = zeroed },
        ];
        var remedy = "Correct it, or import the file with --returns leave-out or --returns zero.";
        var longer = new[] { PeriodStep.Week, PeriodStep.Month }.Where(step => step > (options.RollUp ?? PeriodStep.Day));
        foreach (var step in longer.Where(step => GroupsOf(negatives, step).TrueForAll(group => Sum(group) >= 0)).Take(1))
        {
            var unit = step.ToString().ToLowerInvariant();
            answers.Insert(
                0,
                new Answer($"Roll up to {unit}s, where no sum is negative", o => o with { RollUp = step }) { Total = net });
            remedy += $" With --roll-up {unit}, no sum is negative.";
        }

        if (net < 0 && !Flipped)
        {
            answers.Insert(
                0,
                new Answer(
                    "What goes out is negative: reverse the signs", o => o with { FlipSigns = true })
                { Total = -net });
            remedy += " If the file writes what goes out as negative, use --flip-signs.";
        }

        var others = rows.Count == 1
            ? ""
            : $" In all, rows {Remarks.Shorten([.. rows.Select(i => $"{table.RowNumber(i)}")])} are so.";
        remarks.Ask(new Question(
            QuestionTopic.Column,
            $"{Cells.Quote(table.Rows[rows[0]][at])} is negative, "
            + $"and more than the other rows of its {string.Join(", ", schema.Key)} hold.{others} "
                + $"The total is {Reconciliation.Amount(without)} without returns, "
                + $"and {Reconciliation.Amount(zeroed)} with negative sums as zero.",
            remedy,
            answers)
        { Row = table.RowNumber(rows[0]), Column = schema.AddsUp, AlsoAbout = [.. rows.Select(table.RowNumber)] });
    }
}
