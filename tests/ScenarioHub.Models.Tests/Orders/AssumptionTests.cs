using ScenarioHub.Geography;
using ScenarioHub.Models.Assumptions;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location;
using ScenarioHub.Models.Location.Input;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using static ScenarioHub.Models.Tests.Orders.Exports;

namespace ScenarioHub.Models.Tests.Orders;

public class AssumptionTests
{
    private const string FixedCost = "Fixed cost of a warehouse";

    private static readonly string Orders =
        Lines("City,State,Weight (kg),Value", "Denver,CO,5200,26000", "Boston,MA,10400,52000");

    [Fact]
    public void Figures_in_a_managers_units_are_converted_and_no_longer_assumed()
    {
        var tables = History(Orders).Start("holding_rate=0.26", "lead_time_days=21", "fixed_cost=50000").Tables;

        Assert.Equal([100, 200], tables.Numbers("customers", "mean_demand").Order());
        Assert.All(tables.Numbers("sites", "holding_cost"), cost => Assert.Equal(5 * 0.26 / 52, cost, 1e-9));
        Assert.All(tables.Numbers("sites", "lead_time"), weeks => Assert.Equal(3, weeks));
        Assert.All(tables.Numbers("sizes", "fixed_cost"), cost => Assert.Equal(50_000, cost));
        Assert.DoesNotContain(FixedCost, Open(tables));
        Assert.Contains("Service level of stock", Open(tables));
    }

    [Theory]
    [InlineData("service_level=95", "write a share as 0.95 or 95%")]
    [InlineData("rent=5", "the figures are road_factor")]
    public void A_value_that_cannot_be_set_is_refused_with_advice(string given, string advice) =>
        Assert.Contains(advice, Assert.Throws<BadInputException>(() => History(Orders).Start(given)).Message);

    [Fact]
    public void A_figure_is_open_until_it_is_confirmed_or_all_its_cells_change()
    {
        var tables = History(Orders).Start().Tables;

        Assert.Contains(FixedCost, Open(CandidateSites.SetFixedCost(tables, "Denver CO", 1)));
        Assert.DoesNotContain(
            FixedCost, Open(new SetColumn("sizes", "fixed_cost", "1").Apply(LocationSchema.Schema, tables)));
        Assert.DoesNotContain(FixedCost, Open(AssumedFigures.Confirm(tables, cell => cell.Figure == FixedCost)));
    }

    [Fact]
    public void A_new_value_for_all_sites_spares_one_that_was_set_alone_and_goes_to_a_new_town()
    {
        var tables = CandidateSites.SetFixedCost(History(Orders).Start().Tables, "Denver CO", 7);
        tables = CandidateSites.Add(tables, Locator.Search("Reno", Countries.Find("US"), 1)[0]);

        var sites = CandidateSites.Of(AssumedFigures.Restate(tables, FixedCost, 900));

        Assert.Equal(
            [("Boston MA", 900), ("Denver CO", 7), ("Reno NV", 900)], sites.Select(site => (site.Name, site.FixedCost ?? 0)));
    }

    [Theory]
    [InlineData(98, 98, false, Effect.Changes)]
    [InlineData(99.5, 99.4, false, Effect.Holds)]
    [InlineData(90, 89.95, true, Effect.Holds)]
    [InlineData(100, 95, true, Effect.Unknown)]
    internal void A_trial_holds_only_where_its_bound_proves_that(
        double cost, double bound, bool isSameDecision, Effect effect)
    {
        var found =
            new ApproachResult(ModelInfo.Integrated, Status.Feasible, cost, bound, null, 0, new Dictionary<string, double>());

        var trials = new Sensitivity(History(Orders).Start().Tables, (_, _) => new Rival(isSameDecision ? cost : 100, found, ""))
            .Run(new Budget(600));

        Assert.NotEmpty(trials);
        Assert.All(trials, trial => Assert.Equal(effect, trial.Effect));
    }

    [Fact]
    public void Trials_end_after_three_that_settle_nothing()
    {
        var solves = 0;
        Rival? Undecided(TableSet tables, Budget budget)
        {
            solves++;
            return null;
        }

        var trials = new Sensitivity(History(Orders).Start().Tables, Undecided).Run(new Budget(600));

        Assert.Equal(3, solves);
        Assert.True(trials.Count > solves);
    }

    private static List<string> Open(TableSet tables) =>
        [.. AssumedFigures.Of(tables).Where(figure => figure.IsOpen).Select(figure => figure.Label)];
}
