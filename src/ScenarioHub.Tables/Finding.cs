using System.Text.Json.Serialization;

namespace ScenarioHub.Tables;

[JsonConverter(typeof(JsonStringEnumConverter<Severity>))]
public enum Severity
{
    [JsonStringEnumMemberName("notice")] Notice,
    [JsonStringEnumMemberName("error")] Error,
}

/// <summary>A fault or a notice about the input. <paramref name="Row"/> counts as a spreadsheet does: the header is row 1.</summary>
public sealed record Finding(Severity Severity, string? Table, int? Row, string? Column, string Message)
{
    /// <summary>The input is valid but unlikely to be meant, so this notice stands beside the headline.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Serious { get; init; }

    [JsonIgnore]
    public bool IsError => Severity == Severity.Error;

    /// <summary>Such as "sites, row 3, holding_cost"; empty when the finding is about the whole scenario.</summary>
    [JsonIgnore]
    public string Place => string.Join(", ", new[] { Table, Row is null ? null : $"row {Row}", Column }.OfType<string>());

    public static Finding Error(string message, string? table = null, int? row = null, string? column = null) =>
        new(Severity.Error, table, row, column, message);

    public static Finding Notice(string message, string? table = null, int? row = null, string? column = null) =>
        new(Severity.Notice, table, row, column, message);

    public static Finding SeriousNotice(string message, string? table = null, int? row = null, string? column = null) =>
        Notice(message, table, row, column) with { Serious = true };

    public override string ToString() => Place.Length == 0 ? Message : $"{Place}: {Message}";
}

/// <summary>Input that cannot be used, with every reason why.</summary>
public sealed class BadInputException(IReadOnlyList<Finding> findings)
    : Exception(string.Join("\n", findings.Where(f => f.IsError).Take(10)))
{
    public BadInputException(string message, string? table = null, string? column = null)
        : this([Finding.Error(message, table, null, column)])
    {
    }

    public IReadOnlyList<Finding> Findings { get; } = findings;
}
