namespace ScenarioHub.Tests.Orders;

/// <summary>A synthetic export of five lines, one of which names no town.</summary>
internal static class SmallExport
{
    public const string Orders = """
        Order,City,State,Weight (kg),Warehouse,Freight,Channel
        1,Denver,CO,100,Hub,90,Trade
        2,Boston,MA,300,Hub,210,Trade
        3,Dallas,TX,50,Hub,45,Web
        4,Plant gate,,20,Hub,0,Trade
        5,Denver,CO,-10,Hub,0,Trade
        """;

    public const string Warehouses = "Warehouse,City,State\nHub,Memphis,TN\n";
}
