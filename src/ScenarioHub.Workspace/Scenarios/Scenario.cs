using ScenarioHub.Tables.Changes;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Scenarios;

public sealed class Scenario
{
    public const int LongestName = 200;

    public Guid Id { get; set; }

    public required string Name { get; set; }

    public required string Model { get; set; }

    public Guid OwnerId { get; set; }

    public Account? Owner { get; set; }

    /// <summary>The number of the latest version.</summary>
    public int Version { get; set; }

    /// <summary>Apart by commas.</summary>
    public string Tags { get; set; } = "";

    public DateTime UpdatedAt { get; set; }

    public DateTime? TrashedAt { get; set; }

    /// <summary>For a branch, the scenario and version that it was made from. The parent may since have been deleted.</summary>
    public Guid? ParentId { get; set; }

    public int? ParentVersion { get; set; }

    /// <summary>For a what-if branch, what it changes in its parent.</summary>
    public ChangeList? Changes { get; set; }

    /// <summary>The company data that it draws on, which may since have been deleted.</summary>
    internal Guid? CompanyId { get; set; }

    /// <summary>It is no scenario, but a set of company data, stored in the same way.</summary>
    internal bool IsCompanyData => Model == Models.Orders.Company.CompanyTables.Kind;
}

/// <summary>Its tables never change.</summary>
public sealed class ScenarioVersion
{
    public Guid ScenarioId { get; set; }

    /// <summary>From 1.</summary>
    public int Number { get; set; }

    public Guid AuthorId { get; set; }

    public Account? Author { get; set; }

    public DateTime CreatedAt { get; set; }

    public required string Message { get; set; }

    /// <summary>A name given to the version, such as "Budget 2027".</summary>
    public string? Label { get; set; }

    public required TableManifest Tables { get; set; }

    /// <summary>Null in a scenario that stands alone.</summary>
    internal Companies.Basis? Basis { get; set; }
}

public sealed record ChangeList(string InWords, IReadOnlyList<TableChange> Items)
{
    public static ChangeList Of(IReadOnlyList<TableChange> changes) => new(string.Join("; ", changes.Select(c => c.InWords())), changes);
}

/// <summary>Where a branch comes from.</summary>
public sealed record Origin(Guid Scenario, int Version, ChangeList? Changes = null);
