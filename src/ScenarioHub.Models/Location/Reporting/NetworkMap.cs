using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Location.Reporting;

internal static class NetworkMap
{
    private const int MostCustomers = 1_500;

    /// <summary>One frame for each view. Customers that leave their site of the first view stand out. Null without coordinates.</summary>
    public static Map? Of(LocationProblem problem, IReadOnlyList<PlanView> views)
    {
        var sites = Enumerable.Range(0, problem.Sites.Count).Where(i => problem.Sites[i].At is not null).ToList();
        var located = Enumerable.Range(0, problem.Customers.Count).Where(j => problem.Customers[j].At is not null).ToList();
        if (sites.Count == 0)
        {
            return null;
        }

        var customers = located.OrderByDescending(j => problem.Customers[j].Mean).Take(MostCustomers).ToList();
        var placeOf = sites.Index().ToDictionary(s => s.Item, s => s.Index);
        string Group(PlanView view, int customer) => views.Count == 1 ? "Deliveries"
            : view.SiteOf[customer] == views[0].SiteOf[customer] ? $"Served as in {views[0].Phrase}"
            : "Served from another site";
        MapFrame Frame(PlanView view) => new(
            view.Label,
            [.. view.OpenSites.Where(placeOf.ContainsKey).Select(i => new MapState(placeOf[i], PlaceKind.Warehouse, Note(view.AccountOf(i))))],
            [
                .. customers.Index().Where(c => placeOf.ContainsKey(view.SiteOf[c.Item])).Select(c => new MapLink(
                    placeOf[view.SiteOf[c.Item]], sites.Count + c.Index, Group(view, c.Item))),
            ]);

        return new Map(
            customers.Count < located.Count ? $"Who serves the {customers.Count:N0} largest customers"
                : located.Count < problem.Customers.Count ? "Who serves the customers that have coordinates"
                : "Who serves whom",
            [
                .. sites.Select(i => problem.Sites[i]).Select(site => new MapPlace(site.Name, site.At!.Value, PlaceKind.Closed)),
                .. customers.Select(j => problem.Customers[j]).Select(c => new MapPlace(c.Name, c.At!.Value, PlaceKind.Customer, c.Mean)),
            ],
            [.. views.Select(Frame)]);
    }

    private static string? Note(SiteAccount? account) => account is null ? null
        : $"{account.Size.Name}, {Words.Count(account.Customers.Length, "customer")}"
            + (account.CapacityUsed is { } used ? $", {Words.Percent(used)} full" : "");
}
