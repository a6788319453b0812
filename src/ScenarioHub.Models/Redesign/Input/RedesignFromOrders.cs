using ScenarioHub.Models.Assumptions;
using ScenarioHub.Models.Orders;
using ScenarioHub.Models.Orders.Questions;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;
using static ScenarioHub.Models.Orders.Questions.ScenarioDraft;

namespace ScenarioHub.Models.Redesign.Input;

/// <summary>
/// A redesign scenario for ten years of months, from today's sites to those of a chosen network or a few good towns.
/// </summary>
internal sealed class RedesignFromOrders
{
    private const int Years = 10;
    private const int Months = 12;
    private const int MostZones = 40;
    private const int MostSuggested = 4;

    /// <summary>Sites nearer than this are one.</summary>
    private const double SameSiteKm = 0.1;

    /// <summary>No faster growth or decline is carried on for years.</summary>
    private const double SteepestGrowth = 0.1;

    /// <summary>Of a warehouse's fixed cost.</summary>
    private const double CrossdockShare = 0.5;

    private readonly StartInputs inputs;
    private readonly ScenarioDraft draft;
    private readonly ServingNetwork today;

    /// <summary>Today's first.</summary>
    private readonly List<NetworkSite> sites;

    public RedesignFromOrders(StartInputs inputs)
    {
        this.inputs = inputs;
        draft = new ScenarioDraft(inputs);
        today = ServingNetwork.Today(inputs, draft);
        var candidates = inputs.Network is { } chosen ? chosen.Sites.Select(NetworkSite.Of).Where(IsNew) : Suggested();
        sites =
        [
            .. today.Sites,
            .. candidates.OrderBy(site => site.Name, StringComparer.Ordinal)
            .Select(site => site with { Name = today.Names.Take(site.Name) }),
        ];
    }

    public TableSet Tables()
    {
        draft.Set("years", Years);
        var growth = Growth();
        var interest = new StartingValue(
            "interest_rate", "Cost of capital", 0.08, "% a year", "A usual rate for weighing later costs against today's.");
        interest = inputs.Form.Ask(interest with { Max = 1 });
        draft.Set("interest_rate", interest.Value, interest);

        var costs = AskSiteCosts();
        var haulage = new Haulage(inputs);
        var zones = Zoning.Of(inputs, draft, today, MostZones);
        var demand = AddDemand(zones, growth);
        var deliveries = new CarrierRoutes(inputs, haulage, sites, zones, demand);
        AddSites(costs, haulage, deliveries.HandlingCost);
        deliveries.AddTo(draft);
        draft.Add(
            "customers",
            ["customer", "current_site", .. PlaceColumns],
            zones.Select(object?[] (zone) => [zone.Name, sites[zone.Site].Name, .. zone.PlaceCells]));
        const string NoStock =
            "The files show no stock and no suppliers, so goods reach any warehouse for nothing, as they are sold.";
        draft.Assumes("Stock, space and inbound transport", "costing nothing", "sites", "capacity", NoStock);

        var units = $"Demand is in {inputs.History.Unit.Name} a month, and the products table turns it into m3.";
        return draft.Finish(RedesignSchema.Schema.Model, units, new ColumnName("trucks", "cost_per_km"));
    }

    private bool IsNew(NetworkSite site) =>
        !today.Sites.Any(known => Names.Same(known.Name, site.Name) || known.At.KmTo(site.At) < SameSiteKm);

    /// <summary>One by one, the candidate that shortens deliveries most.</summary>
    private List<NetworkSite> Suggested()
    {
        var left = inputs.Candidates.Select(NetworkSite.Of).Where(IsNew).ToList();
        var places = inputs.History.Places;
        var nearest = places.Select(place => today.Sites.Min(site => site.At.KmTo(place.At))).ToArray();
        double KmWith(NetworkSite site, int place) => Math.Min(nearest[place], site.At.KmTo(places[place].At));
        var chosen = new List<NetworkSite>();
        while (left.Count > 0 && chosen.Count < Math.Min(MostSuggested, RedesignLimits.Sites - today.Sites.Count))
        {
            var best = left.MinBy(site => nearest.Positions().Sum(place => places[place].Amount * KmWith(site, place)))!;
            nearest = Arrays.Of(nearest.Length, place => KmWith(best, place));
            left.Remove(best);
            chosen.Add(best);
        }

        return chosen;
    }

    /// <summary>What the forecast or the history shows is no assumption, and so moves with the next file.</summary>
    private double Growth()
    {
        const string Setting = "demand_growth";
        if (inputs.Form.Text(Setting) is null && inputs.Demand.Growth is { } seen)
        {
            var kept = Math.Round(Math.Clamp(seen, -SteepestGrowth, SteepestGrowth), 4);
            draft.Set(Setting, kept);
            if (Math.Abs(seen) > SteepestGrowth)
            {
                var message = $"Demand changed by {Words.Percent(seen)} in its latest year. "
                    + $"Years beyond the data take {Words.Percent(kept)} a year.";
                inputs.Notices.Add(Finding.Notice(message, TableSet.SettingsTable, null, Setting));
            }

            return kept;
        }

        const string Why = "The files cover too few months to show growth, so this is about that of the economy.";
        var growth =
            inputs.Form.Ask(new StartingValue(Setting, "Growth of demand", 0.02, "% a year", Why) { Min = -0.5, Max = 1 });
        draft.Set(Setting, growth.Value, growth);
        return growth.Value;
    }

    private SiteCosts AskSiteCosts()
    {
        var yearly = SharedFigures.AskFixedCost(inputs);
        StartingValue Ask(string name, string label, double years, string why) =>
            inputs.Form.Ask(
                new StartingValue(
                    name, label, StartingValue.Rounded(years * yearly.Value), inputs.Company.Money("a site"), why));
        return new SiteCosts(
            yearly,
            Ask(
                "opening_cost",
                "Cost of opening a warehouse",
                1,
                "A year of its fixed cost, for fitting out, hiring and moving in."),
            Ask(
                "closing_cost",
                "Cost of closing a warehouse",
                0.5,
                "Half a year of its fixed cost, for the lease, severance and moving out."));
    }

    private void AddSites(SiteCosts costs, Haulage haulage, double handlingCost)
    {
        var fee = new StartingValue(
            "crossdock_fee", "Fee of a cross-dock", haulage.Priced(15), inputs.Company.Money("a pallet"),
            "A usual price for unloading, sorting and loading.");
        fee = inputs.Form.Ask(fee);
        var monthly = Fine(costs.Yearly.Value / Months);
        var asCrossdock = Fine(CrossdockShare * costs.Yearly.Value / Months);
        draft.Add(
            "sites",
            [
                "site", "current_role", "operating_cost", "opening_cost", "closing_cost", "handling_cost", "crossdock_cost",
                "crossdock_fixed_cost",
                .. PlaceColumns,
            ],
            sites.Select(object?[] (site, at) =>
            [
                site.Name, at < today.Sites.Count ? "warehouse" : "none",
                site.YearlyCost is { } own ? Fine(own / Months) : monthly,
                costs.Opening.Value, costs.Closing.Value, handlingCost, fee.Value / Haulage.PalletM3, asCrossdock,
                .. site.PlaceCells,
            ]));
        inputs.Form.Fills(costs.Yearly, "sites", "operating_cost", monthly);
        draft.Fills(costs.Opening, "sites", "opening_cost");
        draft.Fills(costs.Closing, "sites", "closing_cost");
        draft.Fills(fee, "sites", "crossdock_cost");
        draft.Fills(costs.Yearly, "sites", "crossdock_fixed_cost");
    }

    /// <summary>
    /// Writes the whole years that the forecast touches, or else one. Returns the first, by zone and month.
    /// </summary>
    private double[][] AddDemand(List<Zone> zones, double growth)
    {
        var projection = inputs.Demand;
        var start = projection.Start;
        var years = Enumerable.Range(1, Years).FirstOrDefault(count => start.AddYears(count) >= projection.End, Years);
        var byMonth =
            Arrays.Of(years * Months, month => projection.Amounts(start.AddMonths(month), start.AddMonths(month + 1)));
        var amounts = Arrays.Of(
            zones.Count, byMonth.Length, (zone, month) => Fine(zones[zone].Sum(place => byMonth[month][place].Sum())));
        draft.Add(
            "demand",
            ["customer", "period", "quantity"],
            zones.SelectMany(
                (zone, at) => amounts[at].Select(object?[] (amount, month) => [zone.Name, start.AddMonths(month), amount])));

        var firstYear = Array.ConvertAll(amounts, months => months[..Months]);
        var seasons = projection.Seasons.AreKnown || projection.Spread is not null
            ? ""
            : ", evenly, as the file shows no whole year of seasons";
        var later = years == Years ? "" : $" From year {years + 1} it changes by {Words.Percent(growth)} a year.";
        inputs.Conversions.Add(
            $"{Words.Number(firstYear.Sum(months => months.Sum()))} {inputs.History.Unit.Name} fall on the {Months} "
            + $"months from {start:MMMM yyyy}{seasons}.{later}");
        return firstYear;
    }

    private sealed record SiteCosts(StartingValue Yearly, StartingValue Opening, StartingValue Closing);
}
