using Microsoft.Extensions.Caching.Memory;
using ScenarioHub.Models.Orders.Company;
using ScenarioHub.Tables.Files;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Companies;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;

namespace ScenarioHub.Workspace.Orders;

/// <summary>
/// Takes order exports to scenarios. An account's latest draft is held in memory for a while, so that its page can be
/// loaded again. Nothing is stored until the draft is saved.
/// </summary>
internal sealed class OrderDrafts(PlaceBook places, CompanyStore companies, Questions questions) : IDisposable
{
    private static readonly TimeSpan Unused = TimeSpan.FromMinutes(30);

    private readonly MemoryCache held = new(new MemoryCacheOptions());

    /// <summary>Null once it has been let go, or another has taken its place.</summary>
    public OrderDraft? Find(Actor actor, Guid id) =>
        held.Get<Held>(actor.Id) is { } latest && latest.Id == id ? latest.Draft : null;

    public void Hold(Actor actor, Guid id, OrderDraft draft) =>
        held.Set(actor.Id, new Held(id, draft), new MemoryCacheEntryOptions { SlidingExpiration = Unused });

    public async Task<OrderDraft> WorkOutAsync(Actor actor, OrderChoices choices, OrderDraft? before = null)
    {
        var placing = await places.OptionsAsync(actor, choices.Country);
        if (choices.Company is { } id)
        {
            // What a colleague has mended for this company holds too, unless this account says otherwise.
            var company = await companies.GetAsync(actor, id, Role.Editor);
            var kept = CompanyTables.MendsOf(await companies.ReadTableAsync(company, CompanyTables.Mends));
            placing = placing with { Mends = placing.Mends.UnionBy(kept, mend => mend.Key).ToDictionary() };
        }

        return await Task.Run(() => OrderDraft.Of(choices, placing, before));
    }

    /// <summary>
    /// New orders for a set of company data are read as its last ones were, with its warehouses unless others are
    /// given.
    /// </summary>
    public async Task<OrderChoices> ForCompanyAsync(Actor actor, Guid id, OrderChoices choices)
    {
        var company = await companies.GetAsync(actor, id, Role.Editor);
        var reading = CompanyTables.ReadingOf(await companies.ReadTableAsync(company, CompanyTables.Reading));
        var sites = await companies.ReadTableAsync(company, CompanyTables.Sites);
        using var list = new MemoryStream();
        TableWriter.WriteCsv(sites, list);
        return choices with
        {
            Company = id,
            Warehouses = choices.Warehouses
                ?? (sites.Rows.Count > 0 ? new UploadedFile("the list as it was", list.ToArray()) : null),
            Country = choices.Country ?? reading.Country,
            Split = choices.Split ?? reading.Split,
            WeightUnit = choices.WeightUnit ?? reading.WeightUnit,
        };
    }

    /// <summary>Stores the company data and the draft's scenario. Throws with the draft's faults if it has any.</summary>
    public async Task<Scenario> SaveAsync(Actor actor, OrderDraft draft, string? name)
    {
        name = UserText.Clean(name ?? "Network from orders", "name", Scenario.LongestName);
        var file = Path.GetFileNameWithoutExtension(draft.Choices.Orders.Name);
        var company = await companies.CreateAsync(actor, UserText.Shorten($"Data from {file}", Scenario.LongestName), draft);
        return await questions.CreateAsync(
            actor, company, name, new Recipe { Given = draft.Choices.Given }, draft.Started!, draft.Edited);
    }

    public void Dispose() => held.Dispose();

    private sealed record Held(Guid Id, OrderDraft Draft);
}
