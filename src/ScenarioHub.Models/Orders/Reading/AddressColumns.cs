using ScenarioHub.Geography;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Orders.Reading;

/// <summary>Reads each row's address from whichever place columns a table has.</summary>
/// <param name="prefix">"origin_" for the origin's columns.</param>
internal sealed class AddressColumns(Table table, string prefix = "")
{
    private readonly int town = table.IndexOf($"{prefix}town");
    private readonly int region = table.IndexOf($"{prefix}region");
    private readonly int postcode = table.IndexOf($"{prefix}postcode");
    private readonly int country = table.IndexOf($"{prefix}country");
    private readonly int address = table.IndexOf($"{prefix}address");
    private readonly int latitude = table.IndexOf($"{prefix}latitude");
    private readonly int longitude = table.IndexOf($"{prefix}longitude");

    public bool CanPlace => town >= 0 || postcode >= 0 || address >= 0 || (latitude >= 0 && longitude >= 0);

    public static string Cell(string[] row, int at) => at < 0 ? "" : row[at];

    /// <summary>Says what was looked for, and what the file has instead.</summary>
    public static Finding NoPlace(
        string table, IEnumerable<string> headers, string finding = "No column says where the rows are.") => Finding.Error(
        $"{finding} The columns looked for are a town or city (with its state or region, and country), a postcode or ZIP, an "
        + $"address, or latitude and longitude. The file has {Reports.Words.List(headers.Select(Cells.Quote), 20)}. "
        + "If one of these is the place, name it, as in --map town=HEADER.",
        table);

    /// <summary>Beside a column of towns, an address is a street, and says nothing more.</summary>
    public Address Of(string[] row) => new(
        town >= 0 && row[town] != "" ? row[town] : Cell(row, address),
        Cell(row, region),
        Cell(row, postcode),
        Cell(row, country),
        PointOf(row));

    /// <summary>Systems write 0, 0 for a place that they could not find.</summary>
    private Coordinates? PointOf(string[] row)
    {
        if (!Cells.TryNumber(Cell(row, latitude), out var north) || !Cells.TryNumber(Cell(row, longitude), out var east))
        {
            return null;
        }

        var point = new Coordinates(north, east);
        return point.IsValid && point != default ? point : null;
    }
}
