using Microsoft.EntityFrameworkCore;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Runs;

/// <summary>Single runs and the points of studies wait apart, so that a sweep never holds up a single run.</summary>
public enum Lane { Singles, Studies }

/// <summary>Users take turns: whoever has the fewest runs going is next, and among those whoever was served longest ago.</summary>
internal static class FairOrder
{
    public static async Task<List<Guid>> WaitingAsync(WorkspaceDb db, Lane lane)
    {
        var inLane = lane == Lane.Singles ? db.Runs.Singles() : db.Runs.Where(r => r.StudyId != null);
        var active = await inLane.Active().OrderBy(r => r.QueuedAt).ThenBy(r => r.Point).Select(r => new { r.Id, r.RequestedById, r.State }).ToListAsync();
        var users = active.Select(r => r.RequestedById).Distinct().ToList();
        var lastServed = await db.Users.Where(a => users.Contains(a.Id))
            .Select(a => new { a.Id, At = inLane.Where(r => r.RequestedById == a.Id).Max(r => r.StartedAt) }).ToDictionaryAsync(a => a.Id, a => a.At);
        return
        [
            .. active.GroupBy(r => r.RequestedById)
                .SelectMany(runs => runs.OrderBy(r => r.State == RunState.Queued).Select((run, ahead) => (Run: run, Ahead: ahead)))
                .Where(r => r.Run.State == RunState.Queued)
                .OrderBy(r => r.Ahead).ThenBy(r => lastServed.GetValueOrDefault(r.Run.RequestedById))
                .Select(r => r.Run.Id),
        ];
    }
}
