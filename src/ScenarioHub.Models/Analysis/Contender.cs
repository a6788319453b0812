using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Analysis;

/// <summary>What totals are measured in. Two totals can be subtracted only if they share it.</summary>
/// <param name="Horizon">The length of time that the costs cover, in words.</param>
public sealed record CostBasis(string Model, string? Currency, string Horizon)
{
    public static CostBasis Of(TableSet tables)
    {
        var schema = Catalog.For(tables).Schema;
        return new CostBasis(schema.Model, tables.Setting("currency"), HorizonOf(schema, tables));
    }

    /// <summary>How this differs from the other, as the end of a sentence about it; null if their totals can be compared.</summary>
    public string? Mismatch(CostBasis other) =>
        Model != other.Model ? $"answers another question ({Catalog.Named(Model).Info.Title}, not {Catalog.Named(other.Model).Info.Title})"
        : Currency is not null && other.Currency is not null && !Names.Same(Currency, other.Currency) ? $"is in {Currency}, not {other.Currency}"
        : Horizon != other.Horizon ? $"covers {Horizon}, not {other.Horizon}"
        : null;

    /// <summary>A model's required length of time, or else the stretch from its first demand to its last.</summary>
    private static string HorizonOf(ScenarioSchema schema, TableSet tables)
    {
        if (schema.Settings.FirstOrDefault(s => s is { Required: true, Unit: "years" or "time units" }) is { Unit: { } unit } setting)
        {
            return Cells.TryNumber(tables.Setting(setting.Name), out var length) ? Words.Count(length, unit[..^1]) : "no stated time";
        }

        var periods = (tables.Find(Common.Demand.Name)?.Values("period") ?? []).Distinct().ToList();
        var days = periods.Select(cell => Cells.TryDate(cell, out var date) ? date.DayNumber : (int?)null).OfType<int>().ToList();
        return days.Count > 0
            ? $"demand over {Words.Count(days.Max() - days.Min() + 1, "day")}"
            : Words.Count(periods.Select(cell => Cells.TryNumber(cell, out var number) ? number : 0).DefaultIfEmpty().Max(), "period");
    }
}

/// <summary>One result in a comparison. Structure and decisions are those of its best plan.</summary>
public sealed record Contender(string Name, CostBasis Basis, SolveResult Result, string Structure, IReadOnlyList<Decision> Decisions)
{
    public double? Total => Result.Best?.TotalCost;

    /// <summary>Its report's map, whose last frame is the best plan.</summary>
    internal Map? Map { get; init; }

    /// <summary>Its name within a sentence.</summary>
    public string Quoted => $"“{Name}”";
}

/// <summary>One result's total against another's. Amount is null where they cannot be compared, and Caution then says why.</summary>
public sealed record CostDifference(double? Amount, string Sentence, string? Caution)
{
    public static CostDifference Between(Contender against, Contender other)
    {
        if (other.Basis.Mismatch(against.Basis) is { } mismatch)
        {
            return new(null, $"{other.Quoted} cannot be compared with {against.Quoted}", $"{other.Quoted} {mismatch}, so the totals are not comparable.");
        }

        if ((against.Total, other.Total) is not ({ } before, { } after))
        {
            var planless = other.Total is null ? other : against;
            var reason = planless.Result.Problems.FirstOrDefault(p => p.IsError)?.Message;
            return new(null, $"{planless.Quoted} has no plan", $"{planless.Quoted} has no plan to compare. {reason}".TrimEnd());
        }

        var amount = after - before;
        var share = before > 0 ? $" ({Words.Percent(Math.Abs(amount) / before)})" : "";
        var period = other.Result.Period ?? against.Result.Period;
        var size = $"{Words.Amount(Math.Abs(amount), against.Basis.Currency ?? other.Basis.Currency)} {period}".TrimEnd();
        return Math.Abs(amount) < Phrases.HalfACent
            ? new(0, $"{other.Quoted} costs the same as {against.Quoted}", null)
            : new(amount, $"{other.Quoted} costs {size}{share} {(amount > 0 ? "more" : "less")} than {against.Quoted}",
                amount > 0 ? Doubt(against, other) : Doubt(other, against));
    }

    /// <summary>The order is certain only if no plan of the dearer scenario can get down to the cheaper one's total.</summary>
    private static string? Doubt(Contender cheaper, Contender dearer) => dearer.Result.Best!.LowerBound switch
    {
        null => $"Nothing is proven about how much cheaper {dearer.Quoted} could get, so its difference from {cheaper.Quoted} may not be real.",
        { } least when least <= cheaper.Total =>
            $"The difference between {cheaper.Quoted} and {dearer.Quoted} is smaller than the gap that is still open "
            + $"({Words.Money(dearer.Total!.Value - least)}), so a longer solve could reverse it.",
        _ => null,
    };
}
