namespace ScenarioHub.Geography;

/// <param name="Code">ISO 3166's two letters.</param>
/// <param name="PostcodeFormat">As GeoNames writes it, with # for a digit.</param>
internal sealed record Country(string Code, string Name, string Currency, double Population, string PostcodeFormat);

/// <summary>A state or province, or a county within one.</summary>
/// <param name="Keys">The keys of all its names and codes.</param>
internal sealed record Region(string Name, string Abbreviation, string[] Keys)
{
    /// <summary>Of its towns together.</summary>
    public double Population { get; set; }
}

/// <summary>A place of the gazetteer. Two towns are the same only if they are one object.</summary>
internal sealed class Town(string name, Country country, Region? region, Coordinates at)
{
    public string Name { get; } = name;

    public Country Country { get; } = country;

    public Region? Region { get; } = region;

    public Coordinates At { get; } = at;

    public Region? County { get; init; }

    /// <summary>0 where it is not known.</summary>
    public int Population { get; init; }

    /// <summary>A part of a larger town.</summary>
    public bool IsDistrict { get; init; }

    /// <summary>"Austin, TX" or "Leeds, England".</summary>
    public string Label => $"{Name}, {Qualifier}";

    /// <summary>"Austin, TX, US".</summary>
    public string FullLabel => Region is null ? Label : $"{Label}, {Country.Code}";

    /// <summary>For a list of names, where a comma would mislead: "Austin TX" or "Leeds".</summary>
    public string ShortLabel => StateCode is null ? Name : $"{Name} {StateCode}";

    /// <summary>Null except where addresses write one.</summary>
    private string? StateCode => Region is { Abbreviation.Length: > 0 } && Country.Code is "US" or "CA" or "AU" or "BR"
        ? Region.Abbreviation
        : null;

    private string Qualifier => StateCode ?? Region?.Name ?? Country.Code;
}
