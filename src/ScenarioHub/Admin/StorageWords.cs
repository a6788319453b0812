using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Admin;

/// <summary>What the storage page and the storage command both say.</summary>
internal static class StorageWords
{
    public static string Size(long bytes) => bytes switch
    {
        0 => "none",
        < 999_500 => $"{Math.Max(1, bytes / 1e3):0} KB",
        < 999_950_000 => $"{bytes / 1e6:0.0} MB",
        _ => $"{bytes / 1e9:N1} GB",
    };

    public static string Freed(long bytes) =>
        bytes > 0 ? $"Gave {Size(bytes)} back to the disk." : "There was nothing to give back to the disk.";

    /// <summary>They add up to the whole database.</summary>
    public static IReadOnlyList<(string What, long Bytes, string ToFree)> Parts(StorageReport report) =>
    [
        ("Input data", report.Kinds[StorageKind.Data], "An owner deletes a scenario, with all its versions."),
        ("Results", report.Kinds[StorageKind.Results], "An editor deletes runs, on the History tab."),
        ("Studies", report.Kinds[StorageKind.Studies], "An editor deletes studies, on the What-if tab."),
        ("Unsaved work", report.Kinds[StorageKind.Drafts], "Its owner saves or discards it."),
        ("Trash", report.Kinds[StorageKind.Trash], "Each owner empties their own."),
        ("Unused", report.Kinds[StorageKind.Unused], "Freeing space removes it."),
        ("Everything else", report.Rest, "Accounts, comments, indexes and gaps. Freeing space closes the gaps."),
    ];
}
