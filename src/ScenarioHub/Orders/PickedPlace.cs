using ScenarioHub.Geography;

namespace ScenarioHub.Orders;

/// <summary>A town that a user has picked or, with a blank name, a point.</summary>
public sealed record PickedPlace(string Name, double Latitude, double Longitude)
{
    internal Town? Town { get; init; }
}

/// <summary>Towns for a search box to offer before anything is typed.</summary>
public sealed class SuggestedTowns
{
    internal SuggestedTowns(IReadOnlyList<Town> towns) => Towns = towns;

    internal IReadOnlyList<Town> Towns { get; }
}
