using ScenarioHub.Geography;
using ScenarioHub.Models.Orders.Forecasts;

namespace ScenarioHub.Models.Orders;

/// <summary>A warehouse, or a town for one, as it is kept with a scenario.</summary>
/// <param name="YearlyCost">Null where the form's figure holds.</param>
internal sealed record KeptSite(string Name, double Latitude, double Longitude, double? YearlyCost = null)
{
    /// <summary>Nearer than this, the point is the town's own.</summary>
    private const double SamePointKm = 0.01;

    internal Coordinates At => new(Latitude, Longitude);

    internal CandidateTown AsCandidate() =>
        new(Name, Gazetteer.World.Within(SamePointKm, At).MaxBy(town => town.Population), At);
}

/// <summary>The network of a location result, which the other questions can be asked of.</summary>
/// <param name="SiteOfPlace">By name. A place that is not listed goes to the nearest site.</param>
internal sealed record ChosenNetwork(IReadOnlyList<KeptSite> Sites, IReadOnlyDictionary<string, string> SiteOfPlace);

/// <summary>All that a question starts from, beside the orders.</summary>
/// <param name="Given">Cells by name: a figure of the form, a setting, or a column as COLUMN or TABLE.COLUMN.</param>
internal sealed record StartChoices(IReadOnlyDictionary<string, string> Given)
{
    public Forecast? Forecast { get; init; }

    /// <summary>Null for today's network.</summary>
    public ChosenNetwork? Network { get; init; }

    /// <summary>
    /// The starting values of an earlier start, by name. New orders must not move figures that nobody has changed.
    /// </summary>
    public IReadOnlyDictionary<string, double> Held { get; init; } = new Dictionary<string, double>();

    /// <summary>Likewise the towns that were suggested then. Null to suggest them anew.</summary>
    public IReadOnlyList<KeptSite>? Candidates { get; init; }
}

/// <summary>What a model makes its tables from.</summary>
/// <param name="Candidates">Towns where a new warehouse could go.</param>
internal sealed record StartInputs(
    Projection Demand,
    CompanyFigures Company,
    Assumptions.StartingValues Form,
    IReadOnlyList<CandidateTown> Candidates,
    ChosenNetwork? Network)
{
    public OrderHistory History => Demand.History;

    /// <summary>
    /// A sentence for each step from the orders' amounts to the model's, with the amounts before and after.
    /// </summary>
    public List<string> Conversions { get; } = [];

    /// <summary>What had to be invented or left out.</summary>
    public List<Tables.Finding> Notices { get; } = [];
}
