using ScenarioHub.Tables.Files.Layout;

namespace ScenarioHub.Tables.Schemas;

/// <summary>The columns that say where a site, a customer or a plant is.</summary>
internal static class PlaceSchema
{
    /// <summary>Behind every other match, because a list of customers may well name them under "City" or "Region".</summary>
    private const int LastRank = 50;

    public static IReadOnlyList<Column> Columns { get; } =
    [
        Headed(
            "town",
            "Where there are no coordinates, they are found from the town or postcode when the version is saved.",
            "city",
            "ort",
            "ville",
            "ciudad"),
        Headed(
            "region",
            "The town's state or province, which tells namesakes apart.",
            "state",
            "province",
            "stateprovince",
            "bundesland"),
        Headed("postcode", "Its postcode or ZIP code.", "zip", "zipcode", "postalcode", "plz"),
        Headed("country", "Its country, by name or code.", "countrycode", "land", "pays"),
        Common.Latitude,
        Common.Longitude,
        Column.Text(
            "place_guess",
            "The town that was taken for the coordinates, where that was a guess. Clear it to confirm the guess."),
    ];

    private static Column Headed(string name, string help, params string[] otherNames)
    {
        string[] names = [name, .. otherNames];
        int? Rank(string header)
        {
            var position = Array.IndexOf(names, Wording.Key(header));
            return position < 0 ? null : LastRank + position;
        }

        return Column.Text(name, help) with { RankHeader = Rank };
    }
}
