using ScenarioHub.Tables;
using static ScenarioHub.Models.Orders.Reading.AddressColumns;

namespace ScenarioHub.Models.Orders.Reading;

/// <summary>Numbers distinct things from 0, in the order in which they come.</summary>
internal class Numbering<T>(IEqualityComparer<T> comparer)
    where T : notnull
{
    private readonly Dictionary<T, int> numbers = new(comparer);

    public List<T> Items { get; } = [];

    public int Of(T item)
    {
        if (!numbers.TryGetValue(item, out var number))
        {
            number = Items.Count;
            numbers[item] = number;
            Items.Add(item);
        }

        return number;
    }
}

/// <summary>Numbers the names in one column.</summary>
internal sealed class NameColumn(Table table, string column) : Numbering<string>(Names.Comparer)
{
    private readonly int at = table.IndexOf(column);

    public int Of(string[] row) => Cell(row, at) is { Length: > 0 } name ? Of(name) : OrderLine.None;
}

/// <summary>Numbers origins: by name where they have one, and else by address.</summary>
internal sealed class OriginColumns(Table table)
{
    private readonly int nameAt = table.IndexOf("origin");
    private readonly AddressColumns addresses = new(table, "origin_");
    private readonly Numbering<string> keys = new(Names.Comparer);

    public List<WrittenOrigin> Items { get; } = [];

    public int Of(string[] row)
    {
        var name = Cell(row, nameAt);
        var address = addresses.Of(row);
        if (name == "" && address.IsBlank)
        {
            return OrderLine.None;
        }

        var number = keys.Of(name == "" ? address.ToString() : name);
        if (number == Items.Count)
        {
            Items.Add(new WrittenOrigin(name, address));
        }
        else if (Items[number].Address.IsBlank && !address.IsBlank)
        {
            Items[number] = Items[number] with { Address = address };
        }

        return number;
    }
}
