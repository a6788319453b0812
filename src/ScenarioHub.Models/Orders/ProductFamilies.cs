namespace ScenarioHub.Models.Orders;

/// <summary>The file's families or, where it names none, its products grouped by how fast they move (ABC analysis).</summary>
internal sealed class ProductFamilies
{
    public const int Most = 12;

    private const string Others = "Other products";

    /// <summary>Each class, with the share of demand that it and the faster ones hold.</summary>
    private static readonly (string Name, double Share)[] Speeds =
        [("Fast movers", 0.8), ("Medium movers", 0.95), ("Slow movers", 1)];

    private readonly Dictionary<int, int> positions = [];
    private readonly List<string> names = [];

    public ProductFamilies(OrderFile file, UsedLine[] lines)
    {
        AreBySpeed = file.Families.Count == 0;
        var largestFirst = lines.AggregateBy(used => KeyOf(used.Line), 0.0, (sum, used) => sum + used.Line.Amount)
            .OrderByDescending(group => group.Value)
            .ToList();
        var total = largestFirst.Sum(group => group.Value);
        var before = 0.0;
        foreach (var (rank, (key, amount)) in largestFirst.Index())
        {
            var name = key switch
            {
                OrderLine.None => largestFirst.Count == 1 ? "All products" : Others,
                _ when AreBySpeed => Array.Find(Speeds, speed => before < speed.Share * total).Name ?? Speeds[^1].Name,
                _ => rank < Most - 1 || largestFirst.Count == Most ? file.Families[key] : Others,
            };
            before += amount;
            if (!names.Contains(name, Tables.Names.Comparer))
            {
                names.Add(name);
            }

            positions[key] = names.FindIndex(known => Tables.Names.Same(known, name));
        }
    }

    public bool AreBySpeed { get; }

    public IReadOnlyList<string> Names => names;

    /// <summary>A position among the names, for a line that is in use.</summary>
    public int Of(OrderLine line) => positions[KeyOf(line)];

    private int KeyOf(OrderLine line) => AreBySpeed ? line.Product : line.Family;
}
