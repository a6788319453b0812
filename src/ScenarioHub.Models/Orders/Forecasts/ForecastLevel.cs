using ScenarioHub.Geography;

namespace ScenarioHub.Models.Orders.Forecasts;

/// <summary>What the names in one column of a forecast stand for, and so which of them each order line falls under.</summary>
/// <param name="Noun">Such as "region". Null where the column is blank, and all lines fall under that.</param>
/// <param name="KeyOf">The key of the line's name in the forecast; null if the forecast leaves the line out.</param>
internal sealed record ForecastLevel(string? Noun, Func<UsedLine, string?> KeyOf)
{
    public static string Key(string name) => NameKey.Of(name) is { Length: > 0 } key ? key : name;

    public static ForecastLevel OfCustomers(OrderHistory history, IEnumerable<string> names)
    {
        var file = history.File;
        var towns = history.Places.Select(place => place.Town).ToArray();
        IEnumerable<string?> Country(int place) => [towns[place]?.Country.Name, towns[place]?.Country.Code];
        IEnumerable<string?> Region(int place) => [towns[place]?.Region?.Name, .. towns[place]?.Region?.Keys ?? []];
        return Likeliest(names,
        [
            new("customer", file.Customers.Count, used => used.Line.Customer, customer => [file.Customers[customer]]),
            new("region", towns.Length, used => used.Place, Region),
            new("region", file.Addresses.Count, used => used.Line.Address, address => [file.Addresses[address].Region]),
            new("country", towns.Length, used => used.Place, Country),
            new("country", file.Addresses.Count, used => used.Line.Address, address => [file.Addresses[address].Country]),
            new("town", towns.Length, used => used.Place, place => [history.Places[place].Name, towns[place]?.Name]),
        ]);
    }

    public static ForecastLevel OfProducts(OrderHistory history, IEnumerable<string> names)
    {
        var file = history.File;
        var families = history.Families;
        return Likeliest(names,
        [
            new("product family", file.Families.Count, used => used.Line.Family, family => [file.Families[family]]),
            new("product family", families.Names.Count, used => families.Of(used.Line), family => [families.Names[family]]),
            new("product", file.Products.Count, used => used.Line.Product, product => [file.Products[product]]),
        ]);
    }

    /// <summary>The reading under which most of the forecast's names are known; of equals, the first.</summary>
    private static ForecastLevel Likeliest(IEnumerable<string> names, Reading[] readings)
    {
        var wanted = names.Where(name => name != "").Distinct().Select(Key).ToHashSet();
        if (wanted.Count == 0)
        {
            return new ForecastLevel(null, _ => "");
        }

        string?[] Keys(Reading reading) =>
            Arrays.Of(
                reading.Count, item => reading.NamesOf(item).OfType<string>().Select(Key).FirstOrDefault(wanted.Contains));
        var (best, keys) = readings.Select(reading => (Reading: reading, Keys: Keys(reading)))
            .MaxBy(tried => tried.Keys.OfType<string>().Distinct().Count());
        return new ForecastLevel(best.Noun, used => best.ItemOf(used) == OrderLine.None ? null : keys[best.ItemOf(used)]);
    }

    /// <summary>
    /// A list that the names may come from: how long it is, each line's position in it, and what each item is called.
    /// </summary>
    private sealed record Reading(
        string Noun, int Count, Func<UsedLine, int> ItemOf, Func<int, IEnumerable<string?>> NamesOf);
}
