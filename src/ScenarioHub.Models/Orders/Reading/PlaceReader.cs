using ScenarioHub.Geography;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;
using static ScenarioHub.Models.Orders.Reading.AddressColumns;

namespace ScenarioHub.Models.Orders.Reading;

internal sealed record AddressRow(int Row, Address Address);

/// <summary>Reads files that are lists of places.</summary>
internal static class PlaceReader
{
    public const int MostWarehouses = 500;

    /// <summary>The address of each row of any table.</summary>
    public static FileRead<List<AddressRow>> ReadAddresses(Stream content, ReadOptions options)
    {
        // The options of an order file serve here too, though its other columns do not matter.
        bool IsOtherColumn(string name) => OrderSchema.Places.Find(name) is null && OrderSchema.Orders.Find(name) is not null;
        var map = options.Map.Where(entry => !IsOtherColumn(entry.Key)).ToDictionary(Names.Comparer);
        var read = TableReader.Read(content, OrderSchema.Places, options with { Map = map });
        return FileRead<List<AddressRow>>.From(read, (table, findings) =>
        {
            var columns = new AddressColumns(table);
            if (!columns.CanPlace)
            {
                findings.Add(NoPlace(table.Name, read.Headers));
            }

            OrderReader.CheckCoordinates(table, findings);
            return [.. table.Rows.Select((row, i) => new AddressRow(table.RowNumber(i), columns.Of(row)))];
        });
    }

    /// <summary>
    /// Today's warehouses. One with no name is called after its town, and one with no place is placed by its name.
    /// </summary>
    public static FileRead<List<ListedWarehouse>> ReadWarehouses(Stream content, ReadOptions options)
    {
        var read = TableReader.Read(content, OrderSchema.Warehouses, options);
        return FileRead<List<ListedWarehouse>>.From(read, (table, findings) =>
        {
            var columns = new AddressColumns(table);
            if (!columns.CanPlace && table.IndexOf("site") < 0)
            {
                findings.Add(NoPlace(table.Name, read.Headers, "No column names the warehouses, or says where they are."));
                return null;
            }

            if (table.Rows.Count is 0 or > MostWarehouses)
            {
                findings.Error(
                    $"The list has {table.Rows.Count:N0} warehouses. It must have from 1 to {MostWarehouses}.", table.Name);
                return null;
            }

            var unused = read.Headers.Except(read.Mapping.Values).ToList();
            if (unused.Count > 0)
            {
                findings.Notice(
                    $"These columns are not used: {Reports.Words.List(unused.Select(Cells.Quote), 12)}.", table.Name);
            }

            OrderReader.CheckCoordinates(table, findings);
            return Warehouses(table, columns, findings);
        });
    }

    private static List<ListedWarehouse> Warehouses(Table table, AddressColumns columns, FindingList findings)
    {
        var costColumn = OrderSchema.Warehouses.Find("fixed_cost")!;
        var warehouses = new List<ListedWarehouse>();
        foreach (var (i, row) in table.Rows.Index())
        {
            var address = columns.Of(row);
            var name = Cell(row, table.IndexOf("site")) is { Length: > 0 } given ? given : address.Town;
            var cost = Cell(row, table.IndexOf(costColumn.Name));
            if (name == "")
            {
                findings.Error("This warehouse has neither a name nor a town.", table.Name, table.RowNumber(i), "site");
            }
            else if (warehouses.Find(other => Names.Same(other.Name, name)) is { } twin)
            {
                findings.Error(
                    $"{Cells.Quote(name)} already stands in row {twin.Row}.", table.Name, table.RowNumber(i), "site");
            }
            else if (costColumn.Fault(cost) is { } fault)
            {
                findings.Error(fault, table.Name, table.RowNumber(i), costColumn.Name);
            }

            warehouses.Add(
                new ListedWarehouse(
                    name, address, Cells.TryNumber(cost, out var yearly) ? yearly : null, table.RowNumber(i)));
        }

        return warehouses;
    }
}
