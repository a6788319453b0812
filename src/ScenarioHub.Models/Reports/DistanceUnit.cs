using ScenarioHub.Tables;

namespace ScenarioHub.Models.Reports;

/// <summary>The unit in which pages show distances and ask for them. Tables stay in km.</summary>
internal sealed record DistanceUnit(string Name, double KmInOne)
{
    public const string Setting = "distance_unit";

    public static DistanceUnit Km { get; } = new("km", 1);

    public static DistanceUnit Miles { get; } = new("miles", 1.609344);

    public static DistanceUnit Named(string? name) => Names.Same(name, Miles.Name) ? Miles : Km;

    public static DistanceUnit Of(TableSet tables) => Named(tables.Setting(Setting));

    public double FromKm(double km) => km / KmInOne;

    public double ToKm(double distance) => distance * KmInOne;

    /// <summary>The number alone: "500".</summary>
    public string Figure(double km) => Words.Number(FromKm(km));

    /// <summary>"500 miles".</summary>
    public string InWords(double km) => Figure(km) == "1" && this == Miles ? "1 mile" : $"{Figure(km)} {Name}";
}
