using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using ScenarioHub.Models.Contract;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Accounts;

public sealed class Preference
{
    public Guid AccountId { get; set; }

    public required string Key { get; set; }

    /// <summary>JSON.</summary>
    public required string Value { get; set; }
}

/// <summary>Small things remembered for one account.</summary>
public sealed class Preferences(Database database)
{
    public async Task<T?> GetAsync<T>(Actor actor, string key)
    {
        await using var db = database.Open();
        var value = await db.Preferences.Where(p => p.AccountId == actor.Id && p.Key == key).Select(p => p.Value).FirstOrDefaultAsync();
        return value is not null && StoredJson.TryRead<T>(value, out var known) ? known : default;
    }

    public async Task SetAsync<T>(Actor actor, string key, T value)
    {
        await using var db = database.Open();
        await db.Database.ExecuteSqlAsync($"""
            INSERT INTO "Preferences" ("AccountId", "Key", "Value") VALUES ({actor.Id}, {key}, {JsonSerializer.Serialize(value, Json.Options)})
            ON CONFLICT ("AccountId", "Key") DO UPDATE SET "Value" = excluded."Value"
            """);
    }

    /// <summary>The options with which the account last chose to solve a scenario.</summary>
    public async Task<SolveOptions> SolveOptionsAsync(Actor actor, Guid scenario) =>
        await GetAsync<SolveOptions>(actor, $"solve:{scenario}") ?? SolveOptions.ForPages;

    public Task KeepSolveOptionsAsync(Actor actor, Guid scenario, SolveOptions options) => SetAsync(actor, $"solve:{scenario}", options);

    public async Task ForgetAsync(Actor actor, string key)
    {
        await using var db = database.Open();
        await db.Preferences.Where(p => p.AccountId == actor.Id && p.Key == key).ExecuteDeleteAsync();
    }
}
