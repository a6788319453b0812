using System.Runtime.CompilerServices;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Location.Solver.Branching;

/// <summary>The plans that obey some decisions. A site's option is <see cref="Closed"/>, or k for its k-th size.</summary>
internal sealed class Node : INode
{
    public const int Closed = 0;

    public required int[] LowestOption { get; init; }

    public required int[] HighestOption { get; init; }

    /// <summary>
    /// By site, the customers that it may still take. Nodes share these lists: replace one, never change it.
    /// </summary>
    public required int[][] Lanes { get; init; }

    /// <summary>The site that each customer is fixed to, or <see cref="Network.NoSite"/> while it is free.</summary>
    public required int[] SiteOf { get; init; }

    public required int FewestOpen { get; set; }

    public required int MostOpen { get; set; }

    /// <summary>Those that gave the best bound. Shared like the lanes.</summary>
    public required double[] Multipliers { get; set; }

    /// <summary>The step size that last suited the multipliers; 0 if there is none yet.</summary>
    public double Step { get; set; }

    /// <summary>No cost is negative, so it starts at zero.</summary>
    public double Bound { get; set; }

    public bool HasFreeCustomer => SiteOf.AsSpan().Contains(Network.NoSite);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Node Root(Network network, double[] multipliers)
    {
        var lanes = new int[network.SiteCount][];
        var reached = new int[network.CustomerCount];
        for (var site = 0; site < lanes.Length; site++)
        {
            var count = 0;
            for (var customer = 0; customer < reached.Length; customer++)
            {
                reached[count] = customer;
                count += double.IsFinite(network.Cost[site][customer]) ? 1 : 0;
            }

            lanes[site] = reached[..count];
        }

        return new Node
        {
            LowestOption = Array.ConvertAll(network.Sites, site => site.MustOpen ? 1 : Closed),
            HighestOption = Array.ConvertAll(network.Sites, site => site.Sizes.Length),
            Lanes = lanes,
            SiteOf = Array.ConvertAll(reached, _ => Network.NoSite),
            FewestOpen = Math.Max(1, network.FewestOpen),
            MostOpen = network.MostOpen,
            Multipliers = multipliers,
        };
    }

    public Node Child() => new()
    {
        LowestOption = (int[])LowestOption.Clone(),
        HighestOption = (int[])HighestOption.Clone(),
        Lanes = (int[][])Lanes.Clone(),
        SiteOf = (int[])SiteOf.Clone(),
        FewestOpen = FewestOpen,
        MostOpen = MostOpen,
        Multipliers = Multipliers,
        Step = Step,
        Bound = Bound,
    };

    public void Fix(int customer, int site)
    {
        SiteOf[customer] = site;
        LowestOption[site] = Math.Max(1, LowestOption[site]);
    }

    public void Forbid(int customer, int site) => Lanes[site] = Array.FindAll(Lanes[site], other => other != customer);

    public void Close(int site)
    {
        HighestOption[site] = Closed;
        Lanes[site] = [];
    }

    /// <summary>Fixes each customer that has one site left to that site. False if one has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool FixCustomersWithoutChoice()
    {
        var choices = new int[SiteOf.Length];
        var lastSite = new int[SiteOf.Length];
        for (var site = 0; site < Lanes.Length; site++)
        {
            foreach (var customer in HighestOption[site] == Closed ? [] : Lanes[site])
            {
                choices[customer]++;
                lastSite[customer] = site;
            }
        }

        for (var customer = 0; customer < SiteOf.Length; customer++)
        {
            if (SiteOf[customer] == Network.NoSite && choices[customer] == 0)
            {
                return false;
            }

            if (SiteOf[customer] == Network.NoSite && choices[customer] == 1)
            {
                Fix(customer, lastSite[customer]);
            }
        }

        return true;
    }
}
