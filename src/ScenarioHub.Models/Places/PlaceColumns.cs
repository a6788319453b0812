using System.Runtime.CompilerServices;
using ScenarioHub.Geography;
using ScenarioHub.Models.Orders.Reading;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Places;

/// <summary>
/// Gives coordinates to the sites, customers and plants that have only a town or a postcode. Given coordinates win.
/// </summary>
internal static class PlaceColumns
{
    private const string GuessColumn = "place_guess";

    private static readonly string[] TablesOfPlaces = ["sites", "customers", "plants"];
    private static readonly ConditionalWeakTable<TableSet, TableSet> WithBuiltInCodes = [];

    public static bool MayBeIn(string table) => TablesOfPlaces.Contains(table, Names.Comparer);

    /// <summary>Whether any row needs placing. It does not read the gazetteer.</summary>
    public static bool AreNeeded(TableSet tables) => RowsOf(tables).Any(row => row.NeedsPlace);

    /// <summary>The tables themselves if no row needs placing. A row that cannot be placed stays as it is.</summary>
    public static TableSet Fill(TableSet tables, PlaceOptions? options = null)
    {
        if (!AreNeeded(tables))
        {
            return tables;
        }

        return options is null
            ? WithBuiltInCodes.GetOrAdd(tables, _ => Locate(tables, new PlaceOptions()))
            : Locate(tables, options);
    }

    /// <summary>A notice for each row of filled tables whose place is a guess, or was not found.</summary>
    public static IEnumerable<Finding> Doubts(TableSet filled)
    {
        foreach (var (table, index, address, needsPlace) in RowsOf(filled))
        {
            var guess = AddressColumns.Cell(table.Rows[index], table.IndexOf(GuessColumn));
            var written = Cells.Quote(address.ToString());
            if (needsPlace)
            {
                var message =
                    $"{written} could not be placed. Check the spelling, or give its country, or its latitude and longitude.";
                yield return Finding.SeriousNotice(
                    message, table.Name, table.RowNumber(index), address.Town == "" ? "postcode" : "town");
            }
            else if (guess != "")
            {
                var message = $"{written} was taken as {guess}, which is a guess. Give its region or postcode, "
                    + "or clear this cell if it is right.";
                yield return Finding.SeriousNotice(message, table.Name, table.RowNumber(index), GuessColumn);
            }
        }
    }

    /// <summary>
    /// Where an edit changes what a row's coordinates were found from, but not the coordinates, they are dropped.
    /// </summary>
    public static TableSet WithoutOutdated(TableSet edited, TableSet before)
    {
        foreach (var table in TablesOfPlaces.Select(edited.Find).OfType<Table>().Where(table => table != before.Find(table.Name)).ToList())
        {
            var earlier = RowsOf(before).Where(row => Names.Same(row.Table.Name, table.Name) && row.Address.At is not null)
                .ToLookup(row => row.Address.At);
            var moved = RowsOf(new TableSet([table]))
                .Where(
                    now => earlier.Contains(now.Address.At) && earlier[now.Address.At].All(was => HasMoved(was, now.Address)))
                .Select(row => (row.Index, PlaceMatch.None("")))
                .ToList();
            edited = moved.Count == 0 ? edited : edited.With(WithPlaces(table, moved));
        }

        return edited;
    }

    /// <summary>Filling in a blank moves nothing, unless it settles a guess.</summary>
    private static bool HasMoved(PlaceRow was, Address now)
    {
        var wasGuess = AddressColumns.Cell(was.Table.Rows[was.Index], was.Table.IndexOf(GuessColumn)) != "";
        bool Differs(Func<Address, string> part) =>
            part(now) != "" && (wasGuess || part(was.Address) != "")
                && NameKey.Of(part(was.Address)) != NameKey.Of(part(now));
        return Differs(address => address.Town) || Differs(address => address.Region) || Differs(address => address.Postcode)
            || Differs(address => address.Country);
    }

    /// <summary>The rows that name a town or a postcode.</summary>
    private static IEnumerable<PlaceRow> RowsOf(TableSet tables)
    {
        foreach (var table in TablesOfPlaces.Select(tables.Find).OfType<Table>().Where(t => t.IndexOf("town") >= 0 || t.IndexOf("postcode") >= 0))
        {
            var columns = new AddressColumns(table);
            var latitudeAt = table.IndexOf("latitude");
            var longitudeAt = table.IndexOf("longitude");
            foreach (var (index, row) in table.Rows.Index())
            {
                var address = columns.Of(row);
                if (address.Town != "" || address.Postcode != "")
                {
                    yield return new PlaceRow(
                        table,
                        index,
                        address,
                        AddressColumns.Cell(row, latitudeAt) + AddressColumns.Cell(row, longitudeAt) == "");
                }
            }
        }
    }

    private static TableSet Locate(TableSet tables, PlaceOptions options)
    {
        // Rows that have their coordinates go along, since they tell the country. Too many rows are for the model to refuse.
        var rows = RowsOf(tables).Take(Locator.MostAddresses).ToList();
        var matches = Locator.Locate(rows.ConvertAll(row => row.Address), options);
        return rows.Zip(matches, (row, match) => (Row: row, Match: match))
            .Where(placed => placed.Row.NeedsPlace && placed.Match.At is not null)
            .GroupBy(placed => placed.Row.Table, placed => (placed.Row.Index, placed.Match))
            .Aggregate(tables, (filled, placed) => filled.With(WithPlaces(placed.Key, [.. placed])));
    }

    private static Table WithPlaces(Table table, List<(int Index, PlaceMatch Match)> places)
    {
        table = table.WithColumn("latitude").WithColumn("longitude");
        table = places.Exists(place => place.Match.Kind == MatchKind.Guess) ? table.WithColumn(GuessColumn) : table;
        var guessAt = table.IndexOf(GuessColumn);
        var rows = table.Rows.ToList();
        foreach (var (index, match) in places)
        {
            rows[index] = [.. rows[index]];
            rows[index][table.IndexOf("latitude")] = Cells.Of(match.At?.Latitude);
            rows[index][table.IndexOf("longitude")] = Cells.Of(match.At?.Longitude);
            if (guessAt >= 0)
            {
                rows[index][guessAt] = match.Kind == MatchKind.Guess ? match.Town!.FullLabel : "";
            }
        }

        return new Table(table.Name, table.Columns, rows, table.SourceRows);
    }

    private sealed record PlaceRow(Table Table, int Index, Address Address, bool NeedsPlace);
}
