using ScenarioHub.Tables;
using static ScenarioHub.Models.Tests.Redesign.Networks;

namespace ScenarioHub.Models.Tests.Redesign;

/// <summary>Seeded small networks.</summary>
internal static class RandomNetworks
{
    /// <summary>Three sites and three stores, with every optional term.</summary>
    public static TableSet WithRoutes(Random random)
    {
        int N(int least, int most) => random.Next(least, most + 1);
        string Either(params string[] choices) => choices[random.Next(choices.Length)];
        string Site(string name, string role, string share) =>
            $"site={name} current_role={role} may_close={Either("yes", "yes", "no")} may_be_crossdock={Either("yes", "yes", "no")} capacity={N(0, 20)} "
            + $"operating_cost={N(0, 150)} opening_cost={N(0, 90)} closing_cost={N(0, 90)} crossdock_cost={N(0, 3)} opening_stock={N(0, 12)} max_receipt_share={share} "
            + $"crossdock_fixed_cost={Either("", "15")} handling_cost={Either("", "1")} delivery_cost_factor={Either("", "1.4", "0.8")} "
            + $"relocation_cost={Either("", "3")} max_rent={Either("", "", "6")}";
        string[] stores = ["S", "T", "U"];
        var periods = Either(
            "years=3 periods_per_year=1", "years=2 periods_per_year=2 decision_interval=3", "years=1 periods_per_year=2 decision_interval=1");
        var demand = stores.SelectMany(store => Enumerable.Range(1, 2).Select(t => (store, t, Volume: Math.Max(0, N(-3, 25))))).ToList();
        return OneSite
            .Set($"{periods} demand_growth=0.4 interest_rate=0.1 min_visits={N(0, 2)} min_truck_fill={Either("0", "0.3", "0.7", "0.95")} stock_cost=1 rent_cost={N(0, 20)}")
            .Sites(Site("A", "warehouse", "1"), Site("B", Either("warehouse", "crossdock", "none"), Either("0", "0.3", "1")),
                Site("C", Either("warehouse", "none"), "0.4"))
            .Put("expansions", "site,module,capacity,investment,operating_cost", $"A,x,8,{N(0, 60)},{N(0, 20)}",
                $"B,x,8,{N(0, 40)},5", $"B,y,20,{N(20, 80)},9")
            .Trucks($"small,{N(4, 7)},1", $"big,{N(12, 20)},1.6")
            .Put("customers", ["customer", .. stores])
            .Put("routes",
            [
                "route,site,customer,km,max_truck_capacity",
                .. stores.Select(s => $"RA,A,{s},{N(40, 150)},"), .. stores[..2].Select(s => $"RB,B,{s},{N(0, 40)},{Either("", "", "8")}"),
                .. stores[1..].Select(s => $"RC,C,{s},{N(0, 50)},"),
            ])
            .Lanes($"A,B,{N(10, 70)}", $"A,C,{N(10, 70)}", $"C,B,{N(5, 40)}")
            .Put("demand", ["customer,period,quantity", .. demand.Select(d => $"{d.store},{d.t},{d.Volume}")])
            .Purchases(demand.Where(d => d.t == 1).Sum(d => d.Volume) + N(0, 12),
                Math.Max(0, demand.Where(d => d.t == 2).Sum(d => d.Volume) + N(-8, 4)));
    }

    /// <summary>Sites and stores within a few hundred km, with no routes or lanes. The first site serves every store today.</summary>
    public static TableSet OnTheMap(Random random, int sites, int stores)
    {
        int N(int least, int most) => random.Next(least, most + 1);
        string Site(int site) =>
            $"site=W{site} current_role={(site == 0 ? "warehouse" : "none")} latitude={N(0, 300) / 100.0} longitude={N(0, 300) / 100.0} "
            + $"operating_cost={N(50, 400)} opening_cost={N(0, 200)} crossdock_cost={N(0, 2)} crossdock_fixed_cost={N(5, 30)} "
            + $"capacity={N(0, 30)} opening_stock={(site == 0 ? 20 : 0)}";
        var names = Arrays.Of(stores, store => $"S{store}");
        return OneSite.Without("routes")
            .Set($"years=2 max_stops=3 min_visits={N(1, 2)} rent_cost={N(0, 5)} demand_growth=0.3")
            .Trucks("van,5,1", "lorry,20,1.6")
            .Put("customers", ["customer,current_site,latitude,longitude", .. names.Select(s => $"{s},W0,{N(0, 300) / 100.0},{N(0, 300) / 100.0}")])
            .Put("demand", ["customer,period,quantity", .. names.Select(s => $"{s},1,{N(1, 30)}")])
            .Sites(Arrays.Of(sites, Site));
    }
}
