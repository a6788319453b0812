namespace ScenarioHub.Tests.Companies;

/// <summary>A synthetic company: one warehouse that serves four towns every week for half a year.</summary>
internal static class SmallCompany
{
    public const string Warehouses = "Warehouse,City,State\nHub,Memphis,TN\n";

    private static readonly (string Place, int Kg, int Km)[] Towns =
        [
            ("Los Angeles,CA", 2_000, 3_100),
            ("Nashville,TN", 3_000, 380),
            ("Dallas,TX", 1_000, 810),
            ("Atlanta,GA", 1_500, 650),
        ];

    /// <param name="more">Another town, which orders as Dallas does.</param>
    public static string Orders(double factor = 1, string? more = null)
    {
        var towns = more is null ? Towns : [.. Towns, (more, 1_000, 810)];
        var lines =
            from week in Enumerable.Range(0, 26)
            from town in towns.Index()
            let day = new DateOnly(2026, 7, 6).AddDays((7 * week) + town.Index)
            let kg = factor * town.Item.Kg * (0.8 + (0.1 * (week % 5)))
            let bill = 30 + (0.04 * town.Item.Km) + (kg * (0.05 + (0.0002 * town.Item.Km)))
            select $"{day:yyyy-MM-dd},Buyer "
                + $"{town.Index},{town.Item.Place},{(week % 2 == 0 ? "Chairs" : "Tables")},{kg:0},Hub,{bill:0.00}";
        return string.Join('\n', lines.Prepend("Ship Date,Account,City,State,Family,Weight (kg),Warehouse,Freight"));
    }
}
