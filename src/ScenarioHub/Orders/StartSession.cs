using ScenarioHub.Geography;
using ScenarioHub.Workspace.Orders;

namespace ScenarioHub.Orders;

/// <summary>What the start page hands its cards: the draft on show, and the ways to change it.</summary>
public sealed class StartSession
{
    internal StartSession(
        OrderDraft draft, Func<Func<OrderChoices, OrderChoices>, Task> change, Func<Address, Mend?, Task> mend)
    {
        Draft = draft;
        ChangeAsync = change;
        MendAsync = mend;
    }

    internal OrderDraft Draft { get; }

    internal Func<Func<OrderChoices, OrderChoices>, Task> ChangeAsync { get; }

    /// <summary>Says where an address lies, for this file and the next; or with null, takes that back.</summary>
    internal Func<Address, Mend?, Task> MendAsync { get; }
}
