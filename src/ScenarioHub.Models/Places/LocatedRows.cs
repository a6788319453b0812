using ScenarioHub.Geography;
using ScenarioHub.Models.Orders.Reading;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Places;

/// <summary>Where each row of a file lies, in the file's order, and a count of the rows by what they were found by.</summary>
internal sealed record LocatedRows(Table Table, IReadOnlyList<Finding> Findings)
{
    public static LocatedRows Of(IReadOnlyList<AddressRow> rows, PlaceOptions options)
    {
        var addresses = new Numbering<Address>(EqualityComparer<Address>.Default);
        var numbers = rows.Select(row => addresses.Of(row.Address)).ToList();
        if (addresses.Items.Count > Locator.MostAddresses)
        {
            throw new BadInputException(
                $"The file has {addresses.Items.Count:N0} different addresses; the limit is {Locator.MostAddresses:N0}.");
        }

        var matches = Locator.Locate(addresses.Items, options);
        var cells = Array.ConvertAll(matches, string[] (match) =>
            [Cells.Of(match.At?.Latitude), Cells.Of(match.At?.Longitude), match.Town?.FullLabel ?? "", Word(match.Kind)]);
        var table = new Table(
            "places",
            ["row", "latitude", "longitude", "place", "match"],
            [.. rows.Select(string[] (row, i) => [$"{row.Row}", .. cells[numbers[i]]])]);
        var counts = numbers.CountBy(number => matches[number].Kind).OrderBy(kind => kind.Key)
            .Select(kind => $"{Word(kind.Key)} {kind.Value:N0}");
        return new LocatedRows(
            table, rows.Count == 0 ? [] : [Finding.Notice($"Rows by match: {string.Join(", ", counts)}.")]);
    }

    private static string Word(MatchKind kind) => kind.ToString().ToLowerInvariant();
}
