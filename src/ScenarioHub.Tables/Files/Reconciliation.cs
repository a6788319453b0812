namespace ScenarioHub.Tables.Files;

internal sealed record LeftOut(string Reason, int Rows, double Quantity);

/// <summary>
/// Accounts for every row under a file's header: the file holds what was used and what was left out.
/// <paramref name="Figure"/> names the column that adds up; without one, only rows are counted.
/// </summary>
internal sealed record Reconciliation(string? Figure, int Rows, double Quantity, IReadOnlyList<LeftOut> LeftOut)
{
    /// <summary>How the file's figures were signed, where that is not as it writes them.</summary>
    public string? Signs { get; init; }

    public static string Amount(double quantity) => (Math.Round(quantity, 3) + 0.0).ToString("#,0.###");

    public static string Count(int rows) => rows == 1 ? "1 row" : $"{rows:N0} rows";

    /// <summary>The same file, with some of what was used left out.</summary>
    public Reconciliation Less(LeftOut more) => more is { Rows: 0, Quantity: 0 }
        ? this
        : this with { Rows = Rows - more.Rows, Quantity = Quantity - more.Quantity, LeftOut = [.. LeftOut, more] };

    public override string ToString()
    {
        var inFile = Both(Rows + LeftOut.Sum(part => part.Rows), Quantity + LeftOut.Sum(part => part.Quantity));
        var signs = Signs is null ? "" : $" ({Signs})";
        var parts = LeftOut.Select(part => $"{Both(part.Rows, part.Quantity)} ({part.Reason})").DefaultIfEmpty("nothing");
        return $"In the file: {inFile}{signs}. Used: {Both(Rows, Quantity)}. Left out: {string.Join("; ", parts)}.";
    }

    private string Both(int rows, double quantity)
    {
        if (Figure is null)
        {
            return Count(rows);
        }

        return rows == 0 && quantity != 0 ? $"{Figure} {Amount(quantity)}" : $"{Count(rows)}, {Figure} {Amount(quantity)}";
    }
}
