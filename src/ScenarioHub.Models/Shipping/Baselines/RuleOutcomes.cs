using ScenarioHub.Models.Shipping.Solver;

namespace ScenarioHub.Models.Shipping.Baselines;

/// <summary>
/// The modes that the rule can give the orders under some thresholds. An order may have equally cheap trucks from several
/// plants or on several days, and which it takes decides what is left for later orders. The ways of breaking those ties are
/// tried by limited discrepancy search: first those that depart least from the first choices.
/// </summary>
internal sealed class RuleOutcomes
{
    /// <summary>Each outcome has to be planned.</summary>
    private const int MostOutcomes = 12;

    /// <summary>All passes through the orders together judge about this many.</summary>
    private const int MostVerdicts = 50_000;

    private readonly RuleOfThumb rule;
    private readonly IReadOnlyList<double> thresholds;

    public RuleOutcomes(RuleOfThumb rule, IReadOnlyList<double> thresholds)
    {
        this.rule = rule;
        this.thresholds = thresholds;
        AreAll = Enumerate(BeforeLastInDoubt());
    }

    /// <summary>No two have the same modes. The first breaks every tie by its first choice.</summary>
    public List<RuleVerdict[]> Verdicts { get; } = [];

    /// <summary>No way of breaking the ties gives other modes.</summary>
    public bool AreAll { get; }

    /// <summary>The outcome that a plan follows, or departs from least.</summary>
    public RuleVerdict[] NearestTo(ShippingPlan plan) =>
        Verdicts.MinBy(verdicts => new ModeLimits(RuleOfThumb.ModesOf(verdicts)).ChangesIn(plan))!;

    /// <summary>
    /// The orders whose ties can matter: those before the last one that passes if the others take the least that they
    /// might, and fails if they take the most.
    /// </summary>
    private HashSet<int> BeforeLastInDoubt()
    {
        var least = new Promises(rule.Network);
        var most = new Promises(rule.Network);
        var lastInDoubt = 0;
        foreach (var (position, at) in rule.Sequence.Index())
        {
            var order = rule.Network.Problem.Orders[at];
            if (rule.TestOrder(order, thresholds) != RuleTest.None)
            {
                continue;
            }

            var sure = rule.PassingRoutes(at, most);
            var dearest = sure.Length > 0 ? sure[0].TruckCost : double.PositiveInfinity;
            var possible = Array.FindAll(rule.PassingRoutes(at, least), route => route.TruckCost <= dearest);
            most.AddMostOf(order, possible);
            if (sure.Length > 0)
            {
                least.AddLeastOf(order, possible);
            }
            else if (possible.Length > 0)
            {
                lastInDoubt = position;
            }
        }

        return [.. rule.Sequence.Take(lastInDoubt)];
    }

    /// <summary>
    /// True if it gets to the end. A pass is known by the ties at which it departs from the first choice.
    /// </summary>
    private bool Enumerate(HashSet<int> ordersThatMatter)
    {
        var passesLeft = Math.Max(4, MostVerdicts / Math.Max(1, rule.Sequence.Count));
        var passes = new Queue<Dictionary<int, int>>([[]]);
        while (passes.Count > 0 && passesLeft > 0 && Verdicts.Count < MostOutcomes)
        {
            passesLeft--;
            var departures = passes.Dequeue();
            var laterTies = Pass(departures).Where(tie => ordersThatMatter.Contains(tie.Order));
            var next = laterTies.SelectMany(
                tie => Enumerable.Range(1, tie.Trucks - 1),
                (tie, choice) => new Dictionary<int, int>(departures) { [tie.Order] = choice });

            // One more than can be tried is enough to show that some are left.
            foreach (var pass in next.Take(passesLeft + 1 - passes.Count))
            {
                passes.Enqueue(pass);
            }
        }

        return passes.Count == 0;
    }

    /// <summary>Keeps the verdicts if they are new, and returns the ties after the last departure.</summary>
    private List<(int Order, int Trucks)> Pass(Dictionary<int, int> departures)
    {
        var laterTies = new List<(int Order, int Trucks)>();
        int BreakTie(int order, int trucks)
        {
            if (departures.TryGetValue(order, out var choice))
            {
                laterTies.Clear();
                return choice;
            }

            laterTies.Add((order, trucks));
            return 0;
        }

        var verdicts = rule.Judge(thresholds, BreakTie);
        var modes = RuleOfThumb.ModesOf(verdicts);
        if (!Verdicts.Exists(known => RuleOfThumb.ModesOf(known).SequenceEqual(modes)))
        {
            Verdicts.Add(verdicts);
        }

        return laterTies;
    }
}
