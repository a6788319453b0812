using ScenarioHub.Tables.Files;
using static ScenarioHub.Tables.Tests.Files.Reading;

namespace ScenarioHub.Tables.Tests.Files;

/// <summary>Synthetic files in the layouts of accounting, shop and planning systems.</summary>
public class SystemExportTests
{
    [Theory]
    [InlineData("Sales by Customer Detail / ,Type,Week,Item,Qty / A,,,, / ,Invoice,1,P,2 / Total for A,,,,2 / B,,,, / ,Sales Receipt,1,Q,3 / Total for B,,,,3",
        "A,P,1,2 / B,Q,1,3")]
    [InlineData("Sales by Item / ,Week,Name,Qty / Cups,,, / P,,, / ,1,A,2 / ,1,B,3 / Total P,,,5 / Q,,, / ,1,A,4 / Total Q,,,4 / Total Cups,,,9",
        "A,P,1,2 / B,P,1,3 / A,Q,1,4")]
    [InlineData("store,sku,week,qty / A,,, / Job,,, / ,P,1,2 / Total - Job,,,2 / ,Q,1,3 / Total - A,,,5", "Job,P,1,2 / A,Q,1,3")]
    [InlineData("Kunde;Artikel;W1 / A;; / ;P;1 / ;Q;3 / ;;4 / B;; / ;P;10 / ;Q;1 / ;;11", "A,P,1,1 / A,Q,1,3 / B,P,1,10 / B,Q,1,1")]
    [InlineData("store,sku,week,qty / North,,, / A,P,1,1 / South,,, / B,P,1,3", "A,P,1,1 / B,P,1,3")]
    [InlineData("store,sku,week,qty / A,P,1,2 / Carried forward,,,2 / Page 1 of 2,,, / B,P,1,3 / Overall Result,,,5", "A,P,1,2 / B,P,1,3")]
    public void Headings_and_totals_of_blocks_are_no_rows(string file, string rows) => Assert.Equal(rows, Text(Import(file)));

    [Theory]
    [InlineData("Forecast 2027 / Printed 14/12/2026 / store,Jan,Feb / A,1,2", "A,2027-01-01,1 / A,2027-02-01,2")]
    [InlineData("Absatzplanung 2027 /  / Kunde;Monat;Menge / A;März;1", "A,2027-03-01,1")]
    [InlineData("Plan 2026/27 / store,Dec,Jan / A,1,2", "A,2026-12-01,1 / A,2027-01-01,2")]
    [InlineData("store,Year,Dec,Jan / A,2026/27,1,2", "A,2026-12-01,1 / A,2027-01-01,2")]
    [InlineData("store,2026,,2027 / ,11,12,1 / A,1,2,3", "A,2026-11-01,1 / A,2026-12-01,2 / A,2027-01-01,3")]
    [InlineData("store,Jan 2027 / A,1 /  / store,Jan 2028 / A,2", "A,2027-01-01,1 / A,2028-01-01,2")]
    [InlineData(",2026,2026 Total,2027,Grand Total / ,Qtr4,,Qtr1 / store,Dec,,Jan / A,1,1,2,3", "A,2026-12-01,1 / A,2027-01-01,2")]
    [InlineData("Forecast as of December 2026 / store,Jan,Feb / A,1,2", "A,1,1 / A,2,2")]
    [InlineData("store,Year,Jan,Feb / A,27,1, / A,28,,2", "A,2027-01-01,1 / A,2028-02-01,2")]
    [InlineData("Sport 2000 / store,Jan,Feb / A,1,2", "A,1,1 / A,2,2")]
    [InlineData("Forecast FY2027 / store,Apr,May / A,1,2", "A,4,1 / A,5,2")]
    public void A_period_takes_the_year_that_is_meant_for_it(string file, string rows) => Assert.Equal(rows, Text(Import(file)));

    [Theory]
    [InlineData("Week,Item No.,Source No.,Location Code,Quantity / 1,P,A,DC1,-10 / 1,P,B,DC1,-20", "A,P,1,10 / B,P,1,20")]
    [InlineData("Week,Item,Location,Name,Quantity / 1,P,DC1,A,10 / 1,P,DC1,B,20", "A,P,1,10 / B,P,1,20")]
    [InlineData("Week,Item,Name,Location,Quantity / 1,P,Mug,A,10 / 1,Q,Cup,A,20", "A,P,1,10 / A,Q,1,20")]
    [InlineData("ContactName,InvoiceDate,DueDate,Quantity / A,2027-01-14,2027-02-14,10", "A,2027-01-14,10")]
    [InlineData("store,week,Quantity (EUR),Quantity (pcs) / A,1,60,3", "A,1,3")]
    [InlineData("Name,Financial Status,Paid at,Created at,Lineitem quantity,Lineitem sku,Billing Name,Cancelled at"
        + " / #1,paid,2027-01-06 09:00:00 -0500,2027-01-04 23:00:00 -0500,2,P,A, / #1,,,2027-01-04 23:00:00 -0500,4,Q,,"
        + " / #2,pending,,2027-01-05 10:00:00 -0500,30,P,B,2027-01-06 09:00:00 -0500 / #2,,,2027-01-05 10:00:00 -0500,40,Q,,",
        "A,P,2027-01-04,2 / A,Q,2027-01-04,4")]
    [InlineData(",1,,2, / store,Stk,EUR,Stk,EUR / A,1,20,2,40", "A,1,1 / A,2,2")]
    public void A_system_s_columns_are_told_apart(string file, string rows) => Assert.Equal(rows, Text(Import(file)));

    [Theory]
    [InlineData("store,week,qty,MvT / A,1,10,601 / A,1,4,602", "Subtract 602 from the others", "A,1,6")]
    [InlineData("store,week,qty,D/C / A,1,10,H / A,1,4,S", "Subtract S from the others", "A,1,6")]
    [InlineData("store,week,qty,Type / A,1,10,SI / A,2,4,SC", "Leave them out", "A,1,10")]
    [InlineData("store,week,qty,Type / A,1,10,Invoice / A,2,4,Credit", "Leave them out", "A,1,10")]
    [InlineData("store,week,qty,Invoice / A,1,10,536365 / A,1,4,C536366", "Subtract them", "A,1,6")]
    [InlineData("store,week,qty,Amount / A,1,10,100.00 / A,1,4,-40.00", "Subtract them", "A,1,6")]
    [InlineData("store,week,qty,Status / A,1,10,Shipped / B,1,4,Not approved", "Leave them out", "A,1,10")]
    [InlineData("store,week,qty / A,1,10 / of which promo,1,3", "Leave them out", "A,1,10")]
    [InlineData("Order,Line,store,week,qty,Delivery No / 1,10,A,1,10,8001 / 1,10,A,1,10,8002", "Leave them out", "A,1,10")]
    [InlineData("store,week,qty,Progress / A,1,10,Delivered / B,1,4,Called off", "Leave them out", "A,1,10")]
    [InlineData("store,week,qty,Is Credit Note / A,1,10,0 / A,1,4,1", "Subtract them", "A,1,6")]
    [InlineData("store,week,qty,U/M / A,1,10,ea / A,2,4,cs", "Only ea", "A,1,10")]
    [InlineData("store,Year,month,qty / A,1,1,10 / A,2,1,4", "Only 2", "A,1,4")]
    [InlineData("store,week,Qty In,Qty Out / A,1,50,10", "Qty Out", "A,1,10")]
    [InlineData("store,sku,W1 / A,P,1 / B,P,2 / Total,,3 / Capacity,,40", "Leave them out", "A,P,1,1 / B,P,1,2")]
    [InlineData("Item,W1 / Demand,10 / Production,9 / Inventory,5", "Only Demand", "Demand,1,10")]
    [InlineData("store,sku,Line,W1 / A,P,Wanted,10 / A,P,Made,9 / B,P,Wanted,5 / B,P,Made,4", "Only Wanted", "A,P,1,10 / B,P,1,5")]
    [InlineData("store,week,qty / 1,1,12 / 1.1,1,5 / 1.2,1,7", "Leave the groups out", "1.1,1,5 / 1.2,1,7")]
    [InlineData("store,week,Sales,Litres / A,1,600.25,3.5", "Litres", "A,1,3.5")]
    [InlineData("Item,week,qty / A,, / P,1,1 / Total A,,1 / B,, / Q,1,3 / Total B,,3", "Block is the customer", "A,P,1,1 / B,Q,1,3")]
    [InlineData("Depot,sku,week,qty,Abnehmer / D,P,1,1,A / D,P,1,2,B / D,P,2,3,A / D,Q,2,4,A", "Abnehmer is the customer",
        "A,P,1,1 / B,P,1,2 / A,P,2,3 / A,Q,2,4")]
    [InlineData("store,week,Channel,qty / A,1,Web,1 / A,1,Shop,2 / A,1,Total,3", "Leave the sums out", "A,1,3")]
    [InlineData("store,week,Region,qty / A,1,North,1 / A,1,(All),1", "Leave the sums out", "A,1,1")]
    [InlineData("store,week,Segment,qty / A,1,X,1 / A,1,Y,2 / A,1,,3 / A,2,X,4 / A,2,Y,5 / A,2,,9", "Leave the sums out", "A,1,3 / A,2,9")]
    [InlineData("store,Weg,W1,W2 / A,X,1,4 / A,Y,2,5 / A,Alle Wege,3,9", "Only Alle Wege", "A,1,3 / A,2,9")]
    [InlineData("store,week,qty,Natureza / A,1,50,Venda de mercadoria / A,2,10,Devolução de venda", "Leave them out", "A,1,50")]
    [InlineData("store,week,qty,Vorgang / A,1,50,Abgang / A,1,10,Rücknahme von Ware", "Subtract them", "A,1,40")]
    [InlineData("store,week,qty,Sales UoM / A,1,10,Bag / A,2,2,Skid", "Only Bag", "A,1,10")]
    [InlineData("store,week,qty,Gebinde / A,1,10,EA / A,2,2,PAL", "Only EA", "A,1,10")]
    [InlineData("Order,Line,Revision,store,week,qty / S1,1,0,A,1,10 / S1,1,1,A,2,12 / S2,1,0,B,1,20", "The latest of each", "A,2,12 / B,1,20")]
    [InlineData("Snapshot,store,week,qty / 2026-11-01,A,1,10 / 2026-11-01,A,2,11 / 2026-12-01,A,2,12", "The latest of each", "A,1,10 / A,2,12")]
    [InlineData("store,week,qty,Nature / A,1,50,Vente / A,1,10,Reprise", "Subtract them", "A,1,40")]
    [InlineData("store,week,qty,Reason / A,1,50, / A,2,10,Customer return - damaged", "Leave them out", "A,1,50")]
    [InlineData("store,week,qty,is_current / A,1,10,0 / A,1,12,1", "Leave them out", "A,1,12")]
    [InlineData("store,week,qty,Valid To / A,1,10,2026-12-01 / A,1,12,2027-12-31", "The latest of each", "A,1,12")]
    [InlineData("store,sku,week,qty,Item Type / A,K,1,1,Bundle / A,P,1,2,Component", "Leave them out", "A,K,1,1")]
    [InlineData("Rec,store,week,qty / H,A,1,3 / L,A,1,1 / L,A,1,2 / H,B,1,9 / L,B,1,4 / L,B,1,5", "Leave the sums out", "A,1,3 / B,1,9")]
    public void A_doubt_has_an_answer_that_settles_it(string file, string label, string rows)
    {
        var answer = Assert.Single(Import(file).Questions).Answers.Single(other => other.Label == label);

        Assert.Equal(rows, Text(Import(file, answer.Apply(new ReadOptions()))));
    }

    [Fact]
    public void Months_that_come_round_under_one_title_are_not_added_up() => Assert.Contains(
        "two years would be added up", Text(Import("Plan 2027 / store,month,qty / A,Jan,1 / A,Dec,2 / A,Jan,3")));

    [Fact]
    public void The_quick_way_to_read_a_decimal_gives_the_same_number()
    {
        var random = new Random(1);
        foreach (var text in Enumerable.Range(0, 10_000).Select(i => $"{random.Next(1_000_000_000) >> (i % 30)}.{random.Next(1_000_000)}"))
        {
            Assert.True(Cells.TryNumber(text, out var value));
            Assert.Equal(double.Parse(text), value);
        }
    }
}
