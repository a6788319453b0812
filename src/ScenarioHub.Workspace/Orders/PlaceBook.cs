using ScenarioHub.Geography;
using ScenarioHub.Models.Places;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Accounts;

namespace ScenarioHub.Workspace.Orders;

/// <summary>
/// What an account's files are placed with: the server's postcodes, and the places that the account has mended.
/// </summary>
internal sealed class PlaceBook(Preferences preferences, PostalFolder postcodes)
{
    private const string Key = "places";
    private const int MostMends = 20_000;

    public async Task<PlaceOptions> OptionsAsync(Actor actor, Country? country = null) =>
        new() { Country = country, Postcodes = await Task.Run(postcodes.Current), Mends = await MendsAsync(actor) };

    /// <summary>The tables with coordinates for every row that names a place, as a version stores them.</summary>
    public async Task<TableSet> PlaceAsync(Actor actor, TableSet tables)
    {
        if (!PlaceColumns.AreNeeded(tables))
        {
            return tables;
        }

        var options = await OptionsAsync(actor);
        return await Task.Run(() => PlaceColumns.Fill(tables, options));
    }

    /// <summary>With no mend, the address is left to the gazetteer again.</summary>
    public async Task MendAsync(Actor actor, Address address, Mend? mend)
    {
        var mends = await MendsAsync(actor);
        mends.Remove(address.Key);
        if (mend is not null)
        {
            if (address.IsBlank || !new Coordinates(mend.Latitude, mend.Longitude).IsValid)
            {
                throw new BadInputException(
                    "A place needs a town or postcode, a latitude from -90 to 90, and a longitude from -180 to 180.");
            }

            mends[address.Key] = mends.Count < MostMends
                ? mend
                : throw new BadInputException($"An account can keep {MostMends:N0} mended places.");
        }

        await preferences.SetAsync(actor, Key, mends);
    }

    private async Task<Dictionary<string, Mend>> MendsAsync(Actor actor) =>
        await preferences.GetAsync<Dictionary<string, Mend>>(actor, Key) ?? [];
}
