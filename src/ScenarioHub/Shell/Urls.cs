using ScenarioHub.Workspace.Sharing;

namespace ScenarioHub.Shell;

/// <summary>The addresses of views, relative to the app's root.</summary>
internal static class Urls
{
    public static string Scenario(Guid scenario, string tab = "") => $"scenarios/{scenario}/{tab}".TrimEnd('/');

    public static string Result(Guid scenario, Guid run) => $"scenarios/{scenario}?run={run}";

    public static string Start(Guid draft) => $"start/{draft}";

    public static string Company(Guid company, string page = "") => $"companies/{company}/{page}".TrimEnd('/');

    /// <summary>The form that derives a scenario from company data, perhaps on the network of a result.</summary>
    public static string Ask(Guid company, string model, Guid? run = null) => With(Company(company, "ask"), ("model", model), ("from", run));

    public static string Run(Guid run) => $"runs/{run}";

    public static string Compare(params IEnumerable<Guid> runs) => $"compare?runs={string.Join(',', runs)}";

    public static string Study(Guid study) => $"studies/{study}";

    public static string Shared(ShareLink link) => $"s/{link.Token}";

    public static string Data(Guid scenario, string table, int? version = null, int? row = null, string? column = null) =>
        With(Scenario(scenario, "data"), ("table", table), ("version", version), ("row", row), ("column", column));

    /// <summary>A path with those of the query's values that are not null.</summary>
    public static string With(string path, params (string Name, object? Value)[] query) =>
        path + QueryString.Create(query.Where(q => q.Value is not null).Select(q => KeyValuePair.Create(q.Name, q.Value!.ToString())));
}
