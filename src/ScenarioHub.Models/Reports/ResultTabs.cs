namespace ScenarioHub.Models.Reports;

/// <summary>The tabs that all results share. A model may name others, which come after the map.</summary>
internal static class ResultTabs
{
    public const string Changes = "What changes";
    public const string Costs = "Costs";
    public const string Map = "Map";
    public const string Details = "Details";
    public const string Assumptions = "Assumptions";
    public const string Method = "Method";

    /// <summary>A section that names no tab, as those of earlier releases, is placed by what it holds.</summary>
    public static string Of(Section section, int position)
    {
        if (section.Tab is not null)
        {
            return section.Tab;
        }

        return section switch
        {
            { Title: Assumptions } => Assumptions,
            _ when position == 0 => Changes,
            { Blocks: [Reports.Map] } => Map,
            _ when section.Title.Contains("heuristic", StringComparison.Ordinal) => Method,
            _ => Details,
        };
    }

    public static int Rank(string tab) => tab switch
    {
        Changes => 0,
        Costs => 1,
        Map => 2,
        Details => 4,
        Assumptions => 5,
        Method => 6,
        _ => 3,
    };

    /// <summary>The tab's name in an address: "what-changes".</summary>
    public static string Slug(string tab) => tab.ToLowerInvariant().Replace(' ', '-');
}
