using System.Text;
using ScenarioHub.Geography;
using ScenarioHub.Models.Location;
using ScenarioHub.Models.Places;
using ScenarioHub.Tables;
using static ScenarioHub.Models.Tests.Scenarios;

namespace ScenarioHub.Models.Tests.Orders;

public class LocatorTests
{
    [Theory]
    [InlineData("ST CHARLES", "MO", "", "Saint Charles, MO, US", "Town")]
    [InlineData("LEMARS", "IA", "", "Le Mars, IA, US", "Town")]
    [InlineData("OTUMWA", "IA", "", "Ottumwa, IA, US", "Guess")]
    [InlineData("Eugene", "OR", "", "Eugene, OR, US", "Town")]
    [InlineData("sao paulo / sao paulo", "SP", "", "São Paulo, SP, BR", "Town")]
    [InlineData("Leeds, UK", "", "", "Leeds, England, GB", "Town")]
    [InlineData("Unit 4, Chester Road, Perth PH1 5EJ", "", "", "Perth, Scotland, GB", "Town")]
    [InlineData("Muenchen", "", "", "Munich, Bavaria, DE", "Town")]
    [InlineData("", "MA", "2108", "Boston, MA, US", "Postcode")]
    [InlineData("Springfield", "", "62701-1234", "Springfield, IL, US", "Postcode")]
    [InlineData("Allenton", "PA", "18105", "Allentown, PA, US", "Postcode")]
    [InlineData("Denver", "CO", "10001", "Denver, CO, US", "Guess")]
    [InlineData("Customer pickup", "", "", null, "None")]
    public void An_address_is_placed_as_people_write_it(
        string town, string region, string postcode, string? place, string kind)
    {
        var match = Locate(new Address(town, region, postcode))[0];

        Assert.Equal((place, kind), (match.Town?.FullLabel, match.Kind.ToString()));
    }

    [Fact]
    public void One_of_several_namesakes_is_a_guess_with_its_rivals()
    {
        var match = Locate(new Address("Springfield", Country: "US"))[0];

        Assert.Equal(MatchKind.Guess, match.Kind);
        Assert.All(match.Rivals, rival => Assert.Equal("US", rival.Country.Code));
        Assert.NotEmpty(match.Rivals);
    }

    [Theory]
    [InlineData("Leeds", "Sheffield", "Bristol", "GB")]
    [InlineData("Chicago", "Houston", "Seattle", "US")]
    public void The_other_rows_tell_the_country(string first, string second, string third, string country) =>
        Assert.Equal(country, Locate(new("Birmingham"), new(first), new(second), new(third))[0].Town!.Country.Code);

    [Fact]
    public void A_postcodes_first_digit_does_not_outweigh_a_city()
    {
        var matches = Locate(new("ST ETIENNE", "", "42000", "France"), new("Nantes", "", "44000", "France"));

        Assert.Equal("Saint-Étienne", matches[0].Town!.Name);
    }

    [Fact]
    public void A_renamed_region_does_not_lose_its_town() =>
        Assert.Equal("Lille", Locate(new Address("Lille", "Nord-Pas-de-Calais-Picardie", Country: "France"))[0].Town!.Name);

    [Fact]
    public void A_postal_file_places_a_code_at_the_median_of_its_rows()
    {
        string[] points = ["50.10\t8.60", "50.12\t8.68", "53.00\t13.00"];
        var rows = string.Join('\n', points.Select(point => $"DE\t60311\tA firm\tHessen\tHE\t\t\t\t\t{point}\t4"));
        var postcodes = PostalFiles.Read([("DE.txt", new MemoryStream(Encoding.UTF8.GetBytes(rows)))]);
        Address[] addresses = [new("", Postcode: "60311", Country: "DE")];

        var match = Locator.Locate(addresses, new PlaceOptions { Postcodes = postcodes })[0];

        Assert.Equal((MatchKind.Postcode, new Coordinates(50.12, 8.68)), (match.Kind, match.At));
        Assert.Equal(MatchKind.None, Locate(addresses)[0].Kind);
    }

    [Fact]
    public void A_models_rows_take_towns_and_given_coordinates_win()
    {
        var tables = new TableSet(
        [
            Table("settings", "name,value", "model,location-inventory", "horizon,1", "service_level,0.9", "cost_per_km,1"),
            Table("sites", "site,holding_cost,ordering_cost,lead_time,town,region", "Hub,0,0,1,Denver,CO"),
            Table("sizes", "site,size,fixed_cost", "Hub,one,0"),
            Table(
                "customers",
                "customer,mean_demand,demand_sd,town,latitude,longitude",
                "A,1,0,Boston,39.739,-104.985",
                "B,1,0,Boise,,"),
        ]);

        var costs = new LocationModel().Load(tables, new FindingList())!.UnitCosts[0];

        Assert.InRange(costs[0], 0, 1);
        Assert.InRange(costs[1], 1_000, 1_050);
    }

    [Fact]
    public void A_changed_town_is_placed_again_and_an_unchanged_one_keeps_its_point()
    {
        static TableSet Sites(string town) =>
            new([Table("sites", "site,town,region,latitude,longitude", $"A,{town},CO,39.7,-105", "B,Boise,ID,43,-116")]);

        var saved = PlaceColumns.Fill(PlaceColumns.WithoutOutdated(Sites("Pueblo"), Sites("Denver")));

        Assert.Equal([38.3, 43], saved.Numbers("sites", "latitude").Select(latitude => Math.Round(latitude, 1)));
    }

    private static PlaceMatch[] Locate(params Address[] addresses) => Locator.Locate(addresses, new PlaceOptions());
}
