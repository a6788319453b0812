namespace ScenarioHub.Models.Redesign.Input;

/// <summary>Stores in the order in which a truck from some origin passes them, with the km to each.</summary>
internal sealed class RoutePath(RoadMap map, int origin, int[] stores, double[] km)
{
    public int[] Stores => stores;

    public double[] Km => km;

    public static RoutePath To(RoadMap map, int origin, int store) => new(map, origin, [store], [map.Km(origin, store)]);

    /// <summary>
    /// Where a store adds the fewest km, how far along it then lies, and by how much it delays the stops after it.
    /// </summary>
    public Insertion CheapestInsertion(int store)
    {
        var best = new Insertion(store, 0, 0, double.PositiveInfinity);
        var fromBefore = map.Km(origin, store);
        for (var position = 0; position <= stores.Length; position++)
        {
            var along = (position > 0 ? km[position - 1] : 0) + fromBefore;
            var toNext = position < stores.Length ? map.Km(store, stores[position]) : 0;
            var added = position < stores.Length ? along + toNext - km[position] : fromBefore;
            best = added < best.AddedKm ? new Insertion(store, position, along, added) : best;
            fromBefore = toNext;
        }

        return best;
    }

    public RoutePath With(Insertion insertion)
    {
        var at = insertion.Position;
        var later = km[at..].Select(along => along + insertion.AddedKm);
        return new RoutePath(
            map, origin, [.. stores[..at], insertion.Store, .. stores[at..]], [.. km[..at], insertion.Km, .. later]);
    }

    /// <summary>With each store of another path at its cheapest place.</summary>
    public RoutePath With(RoutePath other) =>
        other.Stores.Aggregate(this, (path, store) => path.With(path.CheapestInsertion(store)));

    public readonly record struct Insertion(int Store, int Position, double Km, double AddedKm);
}
