namespace ScenarioHub.Geography;

/// <summary>What a row says of its place, as it was written. Any part may be blank.</summary>
/// <param name="Town">A town, or a whole address such as "Leeds, UK".</param>
internal sealed record Address(
    string Town, string Region = "", string Postcode = "", string Country = "", Coordinates? At = null)
{
    public bool IsBlank => Town == "" && Postcode == "" && At is null;

    /// <summary>The same for spellings that differ in case, accents and punctuation alone. Mends are kept under it.</summary>
    public string Key => string.Join('|', new[] { Town, Region, Postcode, Country }.Select(NameKey.Of));

    public override string ToString() =>
        string.Join(", ", new[] { Town, Region, Postcode, Country }.Where(part => part != ""));
}

/// <summary>What a place was found by. The first three are sure.</summary>
internal enum MatchKind { Given, Postcode, Town, Guess, None }

/// <summary>Where an address lies, and how that is known.</summary>
/// <param name="Town">The town that it belongs to. Null for no match, or for a point far from any town.</param>
internal sealed record PlaceMatch(MatchKind Kind, Coordinates? At, Town? Town)
{
    public bool IsSure => Kind < MatchKind.Guess;

    /// <summary>Why it is not sure, in a sentence.</summary>
    public string Doubt { get; init; } = "";

    /// <summary>Other towns that it could be, the likeliest first.</summary>
    public IReadOnlyList<Town> Rivals { get; init; } = [];

    public static PlaceMatch None(string doubt) => new(MatchKind.None, null, null) { Doubt = doubt };

    public static PlaceMatch Guess(Town town, string doubt) => new(MatchKind.Guess, town.At, town) { Doubt = doubt };
}

/// <summary>Where a user has said that an address lies.</summary>
/// <param name="Name">That of the town picked; blank for a point.</param>
internal sealed record Mend(string Name, double Latitude, double Longitude);

/// <summary>What helps to place a file's rows.</summary>
internal sealed record PlaceOptions
{
    /// <summary>That of the rows that name none.</summary>
    public Country? Country { get; init; }

    public Postcodes Postcodes { get; init; } = Postcodes.BuiltIn;

    /// <summary>By <see cref="Address.Key"/>.</summary>
    public IReadOnlyDictionary<string, Mend> Mends { get; init; } = new Dictionary<string, Mend>();
}
