using System.Text.RegularExpressions;

namespace ScenarioHub.Optimization;

/// <summary>Writes a model in the CPLEX LP format, which people and every solver can read.</summary>
internal sealed partial class LpFile(LinearModel model, TextWriter output)
{
    private const int TermsPerLine = 4;
    private const int LongestName = 80;

    private static int written;

    /// <summary>Where every model that goes to an engine is written, for debugging. Null for nowhere.</summary>
    public static string? Folder { get; } =
        Environment.GetEnvironmentVariable("SCENARIOHUB_LP_FOLDER") is { Length: > 0 } folder ? folder : null;

    public static void WriteIfAsked(LinearModel model)
    {
        if (Folder is not null)
        {
            var name = $"{Environment.ProcessId}-{Interlocked.Increment(ref written):00000}.lp";
            using var file = File.CreateText(Path.Combine(Directory.CreateDirectory(Folder).FullName, name));
            new LpFile(model, file).Write();
        }
    }

    public void Write()
    {
        WriteObjective();
        output.WriteLine("Subject To");
        for (var row = 0; row < model.RowCount; row++)
        {
            WriteRow(row);
        }

        WriteBounds();
        output.WriteLine("Generals");
        foreach (var column in Columns().Where(column => model.Integrality[column] == 1))
        {
            output.WriteLine($" {ColumnName(column)}");
        }

        output.WriteLine("End");
    }

    /// <summary>
    /// The position keeps names apart, and the first letter keeps them from reading as a number or a keyword.
    /// </summary>
    private static string NameOf(char kind, int position, Dictionary<int, string>? names)
    {
        if (names?.GetValueOrDefault(position) is not { } name)
        {
            return $"{kind}{position}";
        }

        var safe = NotAllowedInName().Replace(name, "_");
        return $"{kind}{position}_{safe[..Math.Min(safe.Length, LongestName)]}";
    }

    private static string Signed(double value) => $"{(value < 0 ? '-' : '+')}{Magnitude(value)}";

    private static string Magnitude(double value) => double.IsInfinity(value) ? "inf" : Math.Abs(value).ToString("R");

    [GeneratedRegex("[^A-Za-z0-9_(),.]")]
    private static partial Regex NotAllowedInName();

    private IEnumerable<int> Columns() => Enumerable.Range(0, model.VariableCount);

    private string ColumnName(int column) => NameOf('x', column, model.Names?.Columns);

    private void WriteObjective()
    {
        output.WriteLine("Minimize");
        output.Write(" cost:");
        WriteTerms(Columns().Where(column => model.Cost[column] != 0).Select(column => (column, model.Cost[column])));
        output.WriteLine($" {Signed(model.FixedCost)}");
    }

    /// <summary>A row with two different limits becomes two rows, since readers disagree on ranges.</summary>
    private void WriteRow(int row)
    {
        var name = NameOf('r', row, model.Names?.Rows);
        var lower = model.RowLower[row];
        var upper = model.RowUpper[row];
        if (lower == upper)
        {
            WriteRow(row, name, "=", lower);
            return;
        }

        if (double.IsFinite(lower))
        {
            WriteRow(row, name, ">=", lower);
        }

        if (double.IsFinite(upper))
        {
            WriteRow(row, double.IsFinite(lower) ? $"{name}.upper" : name, "<=", upper);
        }
    }

    private void WriteRow(int row, string name, string sense, double limit)
    {
        var terms = Enumerable.Range(model.RowStart[row], model.RowStart[row + 1] - model.RowStart[row]);
        output.Write($" {name}:");
        WriteTerms(terms.Select(term => (model.TermColumn[term], model.TermFactor[term])).DefaultIfEmpty((0, 0)));
        output.WriteLine($" {sense} {Signed(limit)}");
    }

    private void WriteTerms(IEnumerable<(int Column, double Factor)> terms)
    {
        var lines = terms.Select(term => $" {Signed(term.Factor)} {ColumnName(term.Column)}").Chunk(TermsPerLine);
        output.Write(string.Join($"{output.NewLine}   ", lines.Select(line => string.Concat(line))));
    }

    private void WriteBounds()
    {
        output.WriteLine("Bounds");
        foreach (var column in Columns())
        {
            output.WriteLine($" {Signed(model.Lower[column])} <= {ColumnName(column)} <= {Signed(model.Upper[column])}");
        }
    }
}
