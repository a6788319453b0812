using System.Text;
using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore;

namespace ScenarioHub.Workspace.Storage;

/// <summary>
/// Which blobs a stored value uses: any whose hash stands in its text. That errs on the side of keeping, needs no word of each kind
/// of draft, and works on a value that no longer parses.
/// </summary>
internal static partial class BlobReferences
{
    public static List<string> In(string text) => [.. HashPattern().Matches(text).Select(match => match.Value)];

    /// <summary>None for a blob that is missing or cannot be unpacked.</summary>
    public static List<string> In(Blob? blob) => blob?.TryUnpack() is { } json ? In(Encoding.UTF8.GetString(json.Span)) : [];

    /// <summary>The tables of every version, and those that it was derived as, in the text that is stored.</summary>
    public static IQueryable<VersionText> VersionTexts(WorkspaceDb db) =>
        db.Database.SqlQuery<VersionText>($"""SELECT "ScenarioId", "Tables" || COALESCE("Basis", '') AS "Tables" FROM "Versions" """);

    /// <summary>The blobs that drafts and preferences name, and those that these name in turn.</summary>
    public static async Task<HashSet<string>> OfPreferencesAsync(WorkspaceDb db, IEnumerable<string> values)
    {
        var used = new HashSet<string>();
        var unread = new Queue<string>(values.SelectMany(In));
        while (unread.TryDequeue(out var hash))
        {
            if (used.Add(hash))
            {
                // One that is cut into chunks is a table, which names nothing.
                In(await db.Blobs.FirstOrDefaultAsync(b => b.Hash == hash && b.ChunkList == null)).ForEach(unread.Enqueue);
            }
        }

        return used;
    }

    /// <summary>Each of these reports, with the plan tables that it uses.</summary>
    public static async IAsyncEnumerable<(string Report, List<string> Tables)> OfReportsAsync(WorkspaceDb db, IEnumerable<string> reports)
    {
        foreach (var batch in reports.Chunk(BlobRows.Batch))
        {
            await foreach (var report in db.Blobs.Where(b => Enumerable.Contains(batch, b.Hash)).AsAsyncEnumerable())
            {
                yield return (report.Hash, In(report));
            }
        }
    }

    [GeneratedRegex("[0-9a-f]{64}")]
    private static partial Regex HashPattern();
}

internal sealed record VersionText(Guid ScenarioId, string Tables);
