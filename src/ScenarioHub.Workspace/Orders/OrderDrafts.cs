using Microsoft.Extensions.Caching.Memory;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Scenarios;

namespace ScenarioHub.Workspace.Orders;

/// <summary>
/// Takes order exports to scenarios. An account's latest draft is held in memory for a while, so that its page can be
/// loaded again. The export itself is never stored.
/// </summary>
internal sealed class OrderDrafts(PlaceBook places, ScenarioStore scenarios) : IDisposable
{
    private static readonly TimeSpan Unused = TimeSpan.FromMinutes(30);

    private readonly MemoryCache held = new(new MemoryCacheOptions());

    /// <summary>Null once it has been let go, or another has taken its place.</summary>
    public OrderDraft? Find(Actor actor, Guid id) => held.Get<Held>(actor.Id) is { } latest && latest.Id == id ? latest.Draft : null;

    public void Hold(Actor actor, Guid id, OrderDraft draft) =>
        held.Set(actor.Id, new Held(id, draft), new MemoryCacheEntryOptions { SlidingExpiration = Unused });

    public async Task<OrderDraft> WorkOutAsync(Actor actor, OrderChoices choices, OrderDraft? before = null)
    {
        var placing = await places.OptionsAsync(actor, choices.Country);
        return await Task.Run(() => OrderDraft.Of(choices, placing, before));
    }

    /// <summary>Throws with the draft's faults if it has no scenario.</summary>
    public Task<Scenario> SaveAsync(Actor actor, OrderDraft draft, string? name)
    {
        var tables = draft.Started?.Tables ?? throw new BadInputException(draft.Faults);
        var message = UserText.Shorten($"Started from {draft.Choices.Orders.Name}", VersionStore.LongestMessage);
        return scenarios.CreateAsync(actor, name ?? "Network from orders", tables, message);
    }

    public void Dispose() => held.Dispose();

    private sealed record Held(Guid Id, OrderDraft Draft);
}
