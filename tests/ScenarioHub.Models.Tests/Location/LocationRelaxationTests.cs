using ScenarioHub.Models.Location.Solver.Branching;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Models.Location.Solver.Heuristics;
using ScenarioHub.Models.Location.Solver.Relaxation;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Tests.Location;

public class LocationRelaxationTests
{
    /// <summary>Local search finds most small optima by itself, which would hide a bound that is too high.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_Lagrangian_bound_lies_above_the_optimum(bool withLimits)
    {
        var checkedCases = 0;
        for (var seed = 100; seed < 200; seed++)
        {
            var problem = RandomLocationCase.Create(seed, sites: 4, customers: 7, new CaseKind(Limits: withLimits)).Problem();
            var optimum = new BruteForce(problem).Integrated;
            if (double.IsFinite(optimum))
            {
                var network = NetworkBuilder.Build(problem);
                var multipliers = GreedyConstruction.Multipliers(network);
                var relaxation = new LagrangianRelaxation(network);
                var root = Node.Root(network, multipliers);
                Assert.True(relaxation.TurnTo(root));
                var ascent = new BundleMethod(network, Incumbents.For(network), relaxation, multipliers);
                ascent.Ascend(root, new TailingOff(40, 0), Budget.OfWork(600));
                Assert.InRange(root.Bound, 0.5 * optimum, optimum * (1 + 1e-9));
                checkedCases++;
            }
        }

        Assert.True(checkedCases > 40);
    }

    [Fact]
    public void A_sites_subproblem_finds_the_best_of_all_its_choices()
    {
        var random = new Random(5);
        int[] customers = [.. Enumerable.Range(0, 10)];
        for (var trial = 0; trial < 150; trial++)
        {
            double[] Draw(double most) => Array.ConvertAll(customers, _ => Math.Round(most * random.NextDouble(), trial % 3));
            var site = new Facility([], false, 20 * random.NextDouble(), 10 * random.NextDouble());
            var capacity = 10 + random.Next(70) + 1e-9;
            var network = new Network([site], Draw(12), Draw(90), [Draw(20)]);
            var margins = new SiteMargins(Draw(60), network.Cost[0], network.FarDemand(0), 0);
            var fixedLoad = trial % 2 == 0 ? default : new Load(3, 20);
            var best = Enumerable.Range(0, 1 << customers.Length).Min(set =>
            {
                var taken = Array.FindAll(customers, customer => ((set >> customer) & 1) == 1);
                var load = taken.Aggregate(fixedLoad, (sum, customer) => sum + network.LoadOf(customer));
                return load.Demand > capacity ? double.PositiveInfinity : site.StockCost(load) - taken.Sum(customer => margins[customer]);
            });

            var solution = new SiteSubproblem(network).Solve(0, capacity, fixedLoad, customers, margins, [], tolerance: 1e-9);

            Assert.Equal(best, solution.Value, 1e-7);
            Assert.Equal(best, solution.Bound, 1e-7);
        }
    }

    [Fact]
    public void The_selection_of_sites_and_its_probes_agree_with_enumeration()
    {
        var random = new Random(11);
        for (var trial = 0; trial < 300; trial++)
        {
            var isCapacitated = trial % 3 > 0;
            Size SizeOf(int size) => new(size, isCapacitated ? (20 * size) + random.Next(5, 20) : double.PositiveInfinity, 0);
            var sites = Arrays.Of(5, _ => new Facility(Arrays.Of(random.Next(3), SizeOf), false, 0, 0));
            var network = new Network(sites, [40], [0], Arrays.Zeros(5, 1)) { FewestOpen = random.Next(4), MostOpen = 2 + random.Next(5) };
            var node = Node.Root(network, []);
            node.LowestOption[0] = random.Next(1 + node.HighestOption[0]);
            double ValueOf(int site, int option) =>
                option < node.LowestOption[site] ? double.PositiveInfinity : Math.Sign(option) * random.Next(-5, 9);
            var values = Arrays.Of(5, site => Arrays.Of(sites[site].Sizes.Length + 1, option => ValueOf(site, option)));

            CheckSelection(network, node, values);
        }
    }

    [Fact]
    public void Probing_a_knapsack_gives_the_cost_of_taking_and_of_leaving_each_customer()
    {
        var random = new Random(2);
        int[] customers = [.. Enumerable.Range(0, 8)];
        for (var trial = 0; trial < 50; trial++)
        {
            var demand = Array.ConvertAll(customers, _ => 0.5 * random.Next(30));
            var network = new Network([new Facility([], false, 0, 0)], demand, new double[8], Arrays.Zeros(1, 8));
            var margins = new SiteMargins(Arrays.Of(8, _ => random.Next(-5, 20) / 2.0), network.Cost[0], network.FarDemand(0), 0);
            var room = random.Next(5, 40) + 1e-8;
            var choices = Arrays.Of(1 << 8, set => Array.FindAll(customers, customer => ((set >> customer) & 1) == 1));
            double Least(Func<int[], bool> isAllowed) => choices.Min(taken =>
                isAllowed(taken) && taken.Sum(c => demand[c]) <= room ? -taken.Sum(c => margins[c]) : double.PositiveInfinity);
            var toTake = new double[8];
            var toLeave = new double[8];

            new KnapsackProbing(network).Probe(room, customers, margins, toTake, toLeave, Budget.OfWork(1));

            var best = Least(_ => true);
            Assert.Equal(customers.Select(customer => Least(taken => taken.Contains(customer)) - best), toTake);
            Assert.Equal(customers.Select(customer => Least(taken => !taken.Contains(customer)) - best), toLeave);
        }
    }

    [Fact]
    public void A_knapsack_that_is_cut_short_still_bounds_its_profit()
    {
        var random = new Random(3);
        var weights = Enumerable.Range(0, 120).Select(_ => random.Next(1_000, 5_000)).ToArray();
        var knapsack = new Knapsack(weights.Length);
        var best = new double[100_001];
        foreach (var (k, weight) in weights.Index())
        {
            var profit = weight + (0.01 * random.NextDouble());
            knapsack.Add(k, profit, weight);
            for (var room = best.Length - 1; room >= weight; room--)
            {
                best[room] = Math.Max(best[room], best[room - weight] + profit);
            }
        }

        var relaxed = knapsack.Relax(100_000.5);

        Assert.InRange(knapsack.Solve(0), best[^1] - 1e-7, relaxed + 1e-7);
        Assert.InRange(knapsack.Items.ToArray().Where(item => item.Taken).Sum(item => item.Weight), 99_900, 100_000);
    }

    [Theory]
    [InlineData(new[] { 10, 30, 0, 50.0 }, 10)]
    [InlineData(new[] { 42.4, 59.6 }, 0.4)]
    [InlineData(new[] { 1, 1 / 3.0 }, 0)]
    public void The_grain_divides_every_quantity(double[] quantities, double grain) => Assert.Equal(grain, Grain.Of(quantities), 1e-12);

    private static void CheckSelection(Network network, Node node, double[][] values)
    {
        double Total(int[] options)
        {
            var open = options.Index().Where(site => site.Item != Node.Closed).ToList();
            var holds = open.Sum(site => network.Sites[site.Index].Sizes[site.Item - 1].Capacity) >= network.Demand[0];
            var isAllowed = holds && open.Count >= network.FewestOpen && open.Count <= network.MostOpen;
            return isAllowed ? options.Index().Sum(site => values[site.Index][site.Item]) : double.PositiveInfinity;
        }

        List<int[]> choices = [[]];
        foreach (var site in values)
        {
            choices = [.. choices.SelectMany(choice => site.Positions().Select(int[] (option) => [.. choice, option]))];
        }

        var selection = new SiteSelection(network);
        var chosen = new int[values.Length];
        var isPossible = selection.Choose(node, values, chosen);
        Assert.Equal(choices.Min(Total), isPossible ? Total(chosen) : double.PositiveInfinity);
        if (isPossible)
        {
            var totals = Array.ConvertAll(values, site => new double[site.Length]);
            selection.Probe(node, values, totals);
            double Least(int site, int option) => choices.Where(choice => choice[site] == option).Min(Total);
            Assert.Equal(Arrays.Of(values.Length, site => Arrays.Of(values[site].Length, option => Least(site, option))), totals);
        }
    }
}
