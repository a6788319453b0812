using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Models.Shipping.Baselines;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Shipping.Reporting;

/// <summary>A valid plan, with what tables and reports work out from it.</summary>
internal sealed class PlanView
{
    private readonly Lazy<List<Truck>> trucks;

    public PlanView(Network network, ShippingPlan plan)
    {
        Network = network;
        Problem = network.Problem;
        Plan = plan;
        var rule = new RuleOfThumb(network);
        Thresholds = plan.Thresholds ?? rule.Always(Problem.Rule.MinPallets);
        Verdicts = FollowsRule ? new RuleOutcomes(rule, Thresholds).NearestTo(plan) : rule.Judge(Thresholds);
        Parts = plan.Deliveries.OrderBy(d => (d.Mode, d.Plant, d.Warehouse)).ToLookup(d => d.Order);
        Stock = new StockLedger(Problem, plan);
        trucks = new Lazy<List<Truck>>(() => TruckLoader.Load(Problem, plan));
    }

    public Network Network { get; }

    public ShippingProblem Problem { get; }

    public ShippingPlan Plan { get; }

    public bool FollowsRule => Plan.Thresholds is not null;

    /// <summary>The plan's own thresholds, or today's if it follows no rule.</summary>
    public IReadOnlyList<double> Thresholds { get; }

    /// <summary>What the rule says of each order at those thresholds.</summary>
    public RuleVerdict[] Verdicts { get; }

    /// <summary>The deliveries of each order.</summary>
    public ILookup<int, Delivery> Parts { get; }

    public StockLedger Stock { get; }

    public List<Truck> Trucks => trucks.Value;

    public IEnumerable<int> WeeksWithOrders => Problem.Orders.Select(o => Problem.WeekOf(o.Due)).Distinct();

    /// <summary>The thresholds of the weeks that have orders, each once.</summary>
    public List<double> ThresholdsInUse => [.. WeeksWithOrders.DefaultIfEmpty().Select(week => Thresholds[week]).Distinct().Order()];

    /// <summary>The orders that a rule's plan could not leave in the mode that the rule gave them.</summary>
    public List<int> ChangedOrders => [.. Parts.Where(o => FollowsRule && o.Any(d => d.Mode != Verdicts[o.Key].Mode)).Select(o => o.Key).Order()];

    /// <summary>The kinds of truck that the plan uses, in lower case, and how many of each.</summary>
    public IEnumerable<(string Kind, long Count)> TruckKinds => ((Mode?[])[Mode.Direct, Mode.TwoStep, null])
        .Select(mode => (Kind: mode?.Label().ToLowerInvariant() ?? "replenishment", Count: TruckCount(mode))).Where(k => k.Count > 0);

    /// <summary>An integrated plan follows no threshold, even while it is still the baseline's plan that it started from.</summary>
    public static PlanView Of(Network network, Outcome<ShippingPlan> outcome) =>
        new(network, outcome.Approach == ModelInfo.Integrated ? outcome.Plan! with { Thresholds = null } : outcome.Plan!);

    public double Pallets(Mode mode) => Plan.Deliveries.Where(d => d.Mode == mode).Sum(d => d.Total);

    /// <summary>Trucks in a mode; with none, replenishment trucks.</summary>
    public long TruckCount(Mode? mode) => mode is null
        ? Plan.Restocks.Sum(r => r.Trucks)
        : Plan.Deliveries.Where(d => d.Mode == mode).Sum(d => (long)d.Trucks);

    public double ClosingStock(bool atPlants) =>
        Problem.Sites.Index().Where(s => s.Item.IsPlant == atPlants).Sum(s => Stock.Level(s.Index, Problem.Days - 1));

    public string SiteName(int site) => site == Delivery.NoSite ? "" : Problem.Sites[site].Name;

    public string CustomerOf(int order) => Problem.Customers[Problem.Orders[order].Customer].Name;

    /// <summary>"Two-step", or for a split order "Two-step 6, indirect 2".</summary>
    public string ModeOf(int order)
    {
        var modes = Parts[order].GroupBy(d => d.Mode).ToList();
        return modes.Count == 1 ? modes[0].Key.Label() : string.Join(", ", modes.Select((m, i) =>
            $"{(i == 0 ? m.Key.Label() : m.Key.Label().ToLowerInvariant())} {Words.Number(m.Sum(d => d.Total))}"));
    }

    /// <summary>The tests that an order failed; empty if it passed them all.</summary>
    public string FailedTests(int at)
    {
        var order = Problem.Orders[at];
        return string.Join("; ", Enum.GetValues<RuleTest>().Where(test => (Verdicts[at].Failed & test) != 0).Select(test => test switch
        {
            RuleTest.BigEnough => $"under {ShippingWords.Pallets(Math.Max(1, Thresholds[Problem.WeekOf(order.Due)]))}",
            RuleTest.EnoughNotice => $"notice of {order.Due - order.Placed} of the {Words.Count(Problem.Rule.MinNoticeDays, "day")} needed",
            RuleTest.CustomerNotExcluded => "customer excluded",
            RuleTest.DayNotExcluded => $"due on a {Problem.DateOf(order.Due).DayOfWeek}",
            RuleTest.HasLane => "no lane for a truck",
            RuleTest.DispatchDay => "no dispatch on the day it must leave",
            RuleTest.StockAtOnePlant => "not all in stock at one plant",
            _ => "no truck free",
        }));
    }

    public Finding? ChangedOrdersNotice(string approach)
    {
        var changed = ChangedOrders;
        var orders = changed.Select(
            o => $"{Problem.NameOf(Problem.Orders[o])} ({Verdicts[o].Mode.Label().ToLowerInvariant()} to {ModeOf(o).ToLowerInvariant()})");
        return changed.Count == 0 ? null : Finding.Notice(
            $"{approach}: the rule's modes admit no plan, so {Words.Count(changed.Count, "order")} had to change: {Words.List(orders, 10)}.");
    }
}
