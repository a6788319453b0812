using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace ScenarioHub.Tests.Orders;

public class OrderApiTests
{
    [Fact]
    public async Task Orders_become_a_scenario_and_a_mend_is_remembered_for_its_maker_alone()
    {
        await using var app = await TestApp.StartAsync();
        using var api = await app.ApiAsync(await app.AddAccountAsync("owner"));
        using var other = await app.ApiAsync(await app.AddAccountAsync("other"));

        var refused = await api.PostAsync("/api/v1/scenarios/from-orders", new StringContent("Account,Qty\nA,1\nB,2\n"));
        var stored = await api.GetStringAsync("/api/v1/scenarios");
        var first = await StartAsync(api);
        var mend = await api.PutAsJsonAsync(
            "/api/v1/places/mends", new { town = "plant gate", latitude = 43.6, longitude = -116.2 });
        var second = await StartAsync(api);
        var located = await api.PostAsync("/api/v1/places/locate", new StringContent("town\nPlant gate\n"));

        Assert.Equal(HttpStatusCode.UnprocessableEntity, refused.StatusCode);
        Assert.Contains("postcode", await refused.Content.ReadAsStringAsync());
        Assert.DoesNotContain("location-inventory", stored);
        Assert.Equal(HttpStatusCode.NoContent, mend.StatusCode);
        Assert.Equal((3, 4, 3), (Used(first), Used(second), Used(await StartAsync(other))));
        Assert.Contains("Boise", await api.GetStringAsync($"/api/v1/scenarios/{second["id"]}/tables/customers"));
        Assert.Contains("2,43.6,-116.2", await located.Content.ReadAsStringAsync());
    }

    private static int Used(JsonNode started) => (int)started["lines"]!["used"]!;

    private static async Task<JsonNode> StartAsync(HttpClient api)
    {
        using var form = new MultipartFormDataContent
        {
            { new StringContent(SmallExport.Orders), "orders", "orders.csv" },
            { new StringContent(SmallExport.Warehouses), "sites", "warehouses.csv" },
        };
        var answer = await api.PostAsync("/api/v1/scenarios/from-orders", form);
        Assert.Equal(HttpStatusCode.Created, answer.StatusCode);
        return JsonNode.Parse(await answer.Content.ReadAsStringAsync())!;
    }
}
