using ScenarioHub.Tables.Files;
using ScenarioHub.Tables.Schemas;
using static ScenarioHub.Tables.Tests.Files.Reading;

namespace ScenarioHub.Tables.Tests.Files;

public class LayoutTests
{
    [Theory]
    [InlineData("QTY (units),Week No.,Item Code,Ship-To / 5,1,P,A", "A,P,1,5")]
    [InlineData("Kundennummer;Artikel;Monat;Menge / A;P;1;5", "A,P,1,5")]
    [InlineData("Store,Date,Month,Weekly_Sales,Fuel_Price / 1,19-02-2010,February,7.5,2.5", "1,2010-02-19,7.5")]
    [InlineData("Product_Code,Warehouse,Product_Category,Date,Order_Demand / P,W,C,2012/7/27,100 ", "W,P,2012-07-27,100")]
    [InlineData("Customer Name,Customer ID,Week,Units,Sales / Shop,1,1,ea,5 / Shop,2,1,ea,6", "1,1,5 / 2,1,6")]
    [InlineData("Customer:,All / Period:,2027-01,2027-02 /  / customer,period,quantity / A,1,5", "A,1,5")]
    [InlineData("customer,period,quantity / ,week,pcs / A,1,5 / customer,period,quantity / A,2,6 / Source: ERP", "A,1,5 / A,2,6")]
    [InlineData("customer,year,month,quantity / A,2026,12,5 / A,2027,Dec,6", "A,2026-12-01,5 / A,2027-12-01,6")]
    [InlineData("customer,year,week,quantity / A,2027,1,5", "A,2027-01-04,5")]
    [InlineData("customer,year,month,day,quantity / A,2027,3,2,5", "A,2027-03-02,5")]
    [InlineData("customer,year,period,quantity / A,2026,1,5 / A,2026,2,6 / A,2027,1,7", "A,1,5 / A,2,6 / A,3,7")]
    [InlineData("Store,DayOfWeek,Date,Sales,Customers / 1,5,2015-07-31,52,555 / 1,4,2015-07-30,50,546", "1,2015-07-31,52 / 1,2015-07-30,50")]
    [InlineData("store,When,Crates / A,2027-03-01,5", "A,2027-03-01,5")]
    [InlineData("\"store,week,qty\" / \"\"\"A, B\"\",1,5\"", "A, B,1,5")]
    [InlineData("| store | week | qty | / |---|---|--:| / | A | 1 | 5 |", "A,1,5")]
    [InlineData("Account,Finished Good SKU,Forecast Month,Forecast Qty / A,P,2027-01,1", "A,P,2027-01-01,1")]
    [InlineData(
        ";Plant;Cal. year/month;Quantity / ;10;03.2027;1.200,000 / ;10;04.2027;15,000 / *;;;1.215,000", "10,2027-03-01,1200 / 10,2027-04-01,15")]
    public void Columns_are_found_under_their_usual_names(string file, string rows) => Assert.Equal(rows, Text(Import(file)));

    [Theory]
    [InlineData("customer,1,2,3 / A,1,2,3", "A,1,1 / A,2,2 / A,3,3")]
    [InlineData("sku,W0,W1,MIN,Normalized 0 / P,4,5,4,0.5", "P,1,4 / P,2,5")]
    [InlineData("PLAN 2020;;; / Item;202001;202002;Total / 6;3.306,20;;3.306,20 / 7;1;2;3 / Total;3.307,20;2;3.309,20",
        "6,2020-01-01,3306.2 / 7,2020-01-01,1 / 7,2020-02-01,2")]
    [InlineData("store,Jan 2027,Feb 2027,Q1 2027,Apr 2027,2027 / A,1,2,3,4,7", "A,2027-01-01,1 / A,2027-02-01,2 / A,2027-04-01,4")]
    [InlineData("store,2026,,2027 / ,Nov,Dec,Jan / A,1,2,3", "A,2026-11-01,1 / A,2026-12-01,2 / A,2027-01-01,3")]
    [InlineData("store,Year,Jan,Feb / A,2026,1,2 / A,2027,3,", "A,2026-01-01,1 / A,2026-02-01,2 / A,2027-01-01,3")]
    [InlineData("store,Forecast Jan-27,Forecast Feb-27,Total Qty / A,1,2,3", "A,2027-01-01,1 / A,2027-02-01,2")]
    [InlineData("store,03/02/2027,25/02/2027 / A,1,", "A,2027-02-03,1")]
    [InlineData("store,w/c 11/01/2027,w/c 18/01/2027 / A,1,2", "A,2027-01-11,1 / A,2027-01-18,2")]
    public void Periods_may_run_across(string file, string rows) => Assert.Equal(rows, Text(Import(file)));

    [Theory]
    [InlineData("A,P,1,5 / A,P,2,6 / A Total,,,11 / B,P,1,1 / B,Total,,1 / Grand Total,,,12", "A,P,1,5 / A,P,2,6 / B,P,1,1")]
    [InlineData("A,P,1,5 / A,P,2,6 / A,P,Total,11", "A,P,1,5 / A,P,2,6")]
    [InlineData("A,P,1,5 / B,P,1,6 / A,P,2,1 / B,P,2,1 / Total,P,1,11 / Total,P,2,2", "A,P,1,5 / B,P,1,6 / A,P,2,1 / B,P,2,1")]
    [InlineData("A,P,1,5 / A,P,2,6 / ,,,11", "A,P,1,5 / A,P,2,6")]
    [InlineData("A,P,1,5 / B,P,1,6 / Total Wine,P,1,11 / Total,P,1,3", "A,P,1,5 / B,P,1,6 / Total Wine,P,1,11 / Total,P,1,3")]
    public void Totals_are_skipped_but_a_customer_called_Total_is_not(string lines, string rows) =>
        Assert.Equal(rows, Text(Import($"customer,product,period,quantity / {lines}")));

    [Fact]
    public void All_that_was_skipped_or_added_up_is_said()
    {
        var notices = Notices(Import("Plan / Store,Week,Qty,Note / A,1,5,x / a,1,6, / Total,,12,").Findings);

        Assert.All(
            ["row 1: Skipped as a title", "\"Store\" as customer", "Note: This column is not used",
                "are added", "row 5: Skipped as a total", "not the sum"],
            said => Assert.Contains(said, notices));
    }

    [Theory]
    [InlineData("store,week,forecast,actual / A,1,5,6", "actual", "A,1,6")]
    [InlineData("date,North,South / 2027-03-01,5,6", "Each is a customer", "North,2027-03-01,5 / South,2027-03-01,6")]
    [InlineData(",Jan-27,Feb-27 / X,1, / Y,,2", "It is the product", "X,2027-01-01,1 / Y,2027-02-01,2")]
    [InlineData("sku,Who,week,qty / P,A,1,1 / P,B,1,2 / P,A,2,3 / P,B,2,4", "Add the rows up", "P,1,3 / P,2,7")]
    [InlineData("store,sku,W1,W2 / A,P,1, / ,Q,2, / A Total,,3,", "Each blank customer is the one above", "A,P,1,1 / A,Q,1,2")]
    public void A_column_in_doubt_is_asked_about(string file, string answer, string rows) =>
        Assert.Equal(rows, Text(Import(file, Assert.Single(Import(file).Questions).Answers.Single(a => a.Label == answer).Apply(new()))));

    [Theory]
    [InlineData("store,Jan,Feb,Jan / A,1,2,3", "same period")]
    [InlineData("store,Jan-27,Fbe-27,Mar-27 / A,1,2,3", "Fbe-27: This column holds figures")]
    [InlineData("store,Nov-27,Dec-27,Q1 2028 / A,1,2,3", "Q1 2028: This column holds figures")]
    [InlineData("store,Measure,Jan,Feb / A,Forecast,1,2 / A,Actual,1,2", "different kinds")]
    [InlineData("North,Fridge,1,2 / South,Fridge,1,3", "--map period=HEADER")]
    [InlineData("customer,period,quantity / A,1,5 / Total Wine,,7 / B", "row 3, period")]
    [InlineData("store,202701,202702 / A,1,2 / store,202702,202703 / A,3,4", "row 3: A second table")]
    [InlineData("store,week,Unit price / A,1,5", "--map quantity=HEADER")]
    [InlineData("store,4-Jan,11-Jan,25-Jan / A,1,2,3", "4-Jan: This column holds figures")]
    [InlineData("store,Jan,Feb / North,3,7 / Fridge,1,3 / Oven,2,4 / Grand Total,3,7", "must be subtotals")]
    public void A_layout_that_would_be_misread_is_an_error(string file, string cause) => Assert.Contains(cause, Errors(Import(file).Findings));

    [Fact]
    public void A_file_without_a_header_keeps_its_first_row()
    {
        var options = new ReadOptions().Mapping("customer", "column 1").Mapping("period", "column 2").Mapping("quantity", "column 3");

        Assert.Equal("A,1,5 / B,1,6", Text(Import("A,1,5 / B,1,6", options)));
    }

    [Fact]
    public void A_mapped_header_must_exist() =>
        Assert.Contains(
            "nearest known name is \"Boxes\"", Errors(Import("store,week,Boxes / A,1,5", new ReadOptions().Mapping("quantity", "Boxs")).Findings));

    [Theory]
    [InlineData("Who,week,qty / north,1,5", "North South", "Fridge,north,1,5")]
    [InlineData("week,North,South / 1,5,6", "North South", "Fridge,1,North,5 / Fridge,1,South,6")]
    [InlineData("week,qty / 1,5", "North", "Fridge,North,1,5")]
    public void The_scenario_supplies_what_the_file_lacks(string file, string customers, string rows)
    {
        var scenario = new TableSet(
        [
            Table.Of("customers", ["customer"], customers.Split(' ').Select(name => new[] { name })),
            Table.Of("demand", ["customer", "product", "period", "quantity"], [["North", "Fridge", 1, 1]]),
        ]);

        Assert.Equal(rows, Text(TableReader.Read(new MemoryStream(Bytes(file)), Common.Demand, new() { Scenario = scenario })));
    }
}
