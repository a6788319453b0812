using System.Security.Cryptography;
using System.Text;
using ScenarioHub.Tables.Files;
using ScenarioHub.Workspace.Accounts;

namespace ScenarioHub.Uploads;

/// <summary>The columns and rows that one user last chose for a file with the same headers.</summary>
internal sealed class UploadMemory(Preferences preferences, Actor actor, UploadTarget target, TableRead first)
{
    private readonly string columnsKey =
        $"upload:{target.Model.Schema.Model}:{target.Schema.Name}:{Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(first.Layout)))}";

    private string RowsKey => $"{columnsKey}:rows";

    /// <summary>Null if nothing is remembered.</summary>
    public async Task<ReadOptions?> RecallAsync(ReadOptions options)
    {
        var map = await preferences.GetAsync<Dictionary<string, string>>(actor, columnsKey);
        var rows = await preferences.GetAsync<ChosenRows>(actor, RowsKey);
        return Applied(map, rows, options);
    }

    /// <summary>What was said of a file's columns, rows and periods, but not of its formats; null if nothing was.</summary>
    public static ReadOptions? ChoicesIn(ReadOptions options)
    {
        var rows = RowsIn(options);
        var isPlain = rows == new ChosenRows() && options.RollUp is null;
        return Applied(options.Map, isPlain ? null : rows, new ReadOptions { RollUp = options.RollUp });
    }

    public async Task KeepAsync(ReadOptions options)
    {
        var rows = RowsIn(options);
        await (
            options.Map.Count > 0
                ? preferences.SetAsync(actor, columnsKey, options.Map)
                : preferences.ForgetAsync(actor, columnsKey));
        await (
            rows != new ChosenRows() ? preferences.SetAsync(actor, RowsKey, rows) : preferences.ForgetAsync(actor, RowsKey));
    }

    private static ChosenRows RowsIn(ReadOptions options) => new(
        options.Rules.Count > 0 ? options.Rules : null, options.Returns, options.Groups, options.Unnamed, options.Year,
        options.FlipSigns, options.FillDown);

    private static ReadOptions? Applied(IReadOnlyDictionary<string, string>? map, ChosenRows? rows, ReadOptions options)
    {
        if (map is not { Count: > 0 } && rows is null)
        {
            return null;
        }

        return options with
        {
            Map = map ?? options.Map,
            Rules = rows?.Rules ?? [],
            Returns = rows?.Returns,
            Groups = rows?.Groups,
            Unnamed = rows?.Unnamed,
            Year = rows?.Year,
            FlipSigns = rows?.FlipSigns == true,
            FillDown = rows?.FillDown == true,
        };
    }

    /// <summary>Stored as JSON.</summary>
    private sealed record ChosenRows(
        IReadOnlyList<RowRule>? Rules = null,
        ReturnsRule? Returns = null,
        string? Groups = null,
        string? Unnamed = null,
        YearMeaning? Year = null,
        bool FlipSigns = false,
        bool FillDown = false);
}
