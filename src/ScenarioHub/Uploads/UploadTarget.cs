using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Uploads;

/// <summary>The table of a scenario's latest version that a file is for. Check is that version's.</summary>
public sealed record UploadTarget(Guid Scenario, int Version, IPlanningModel Model, TableSet Tables, CheckResult Check, TableSchema Schema)
{
    /// <summary>What a save would place rows with. Null for a table that holds no places.</summary>
    internal Geography.PlaceOptions? Placing { get; init; }

    public Table Current => Tables.Find(Schema.Name) ?? new Table(Schema.Name, [], []);
}

/// <summary>What the user wants done with a file's rows.</summary>
public sealed record UploadChoices
{
    public bool Merge { get; init; }

    /// <summary>Null leaves the periods as they are.</summary>
    public PeriodStep? RollUp { get; init; }

    /// <summary>Rolled-up periods count from 1, instead of being dates.</summary>
    public bool Numbered { get; init; }

    /// <summary>For an unknown name, the known one to use instead; "" leaves its rows out.</summary>
    public IReadOnlyDictionary<(string Column, string Name), string> Renames { get; init; } = new Dictionary<(string, string), string>();

    /// <summary>With <paramref name="instead"/> null, the names stay as they are.</summary>
    public UploadChoices Renaming(IEnumerable<UnknownName> names, string? instead)
    {
        var renames = Renames.ToDictionary();
        foreach (var key in names.Select(name => (name.Column, name.Name)))
        {
            renames.Remove(key);
            if (instead is not null)
            {
                renames[key] = instead;
            }
        }

        return this with { Renames = renames };
    }
}
