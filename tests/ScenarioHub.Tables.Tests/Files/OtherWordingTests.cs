using ScenarioHub.Tables.Files;
using static ScenarioHub.Tables.Tests.Files.Reading;

namespace ScenarioHub.Tables.Tests.Files;

/// <summary>The kinds of export in <see cref="ExportTests"/>, in other words, languages and layouts.</summary>
public class OtherWordingTests
{
    [Theory]
    [InlineData("Cliente;Producto;Mes;Ventas;Cajas;Precio / A;P;1;60;3;20 / B;P;1;100;4;25", "Cajas", 7)]
    [InlineData("store,week,Sales,Cartons / A,1,2865,30 / B,1,810,4", "Cartons", 34)]
    [InlineData("store,week,Net Sales,No. of items / A,1,2865.5,30", "No. of items", 30)]
    [InlineData("store,week,Amount,Xq / A,1,2865,30 / B,1,810,4", "Xq", 34)]
    [InlineData("store,week,Open Qty,Requested / A,1,0,4 / B,1,1,8", "Requested", 12)]
    [InlineData("store,week,Cumulative Qty,Weekly / A,1,4,4 / A,2,12,8", "Weekly", 12)]
    [InlineData("store,week,Qty YTD / A,1,4 / A,2,12", "Qty YTD", 16)]
    [InlineData("store,Jan Forecast,Jan Actual,Feb Forecast,Feb Actual / A,1,2,3,4", "Actual", 6)]
    [InlineData("store,week,qty,Fulfilment / A,1,10,Shipped / B,1,500,Cancelled by buyer", "Leave them out", 10)]
    [InlineData("store,week,qty,Order Stage / A,1,10,Shipped / B,1,500,Quote", "Leave them out", 10)]
    [InlineData("store,week,qty,Vorgang / A,1,10,Auftrag / A,2,40,Angebot", "Leave them out", 10)]
    [InlineData("store,week,qty,Valid / A,1,10,Y / B,1,500,N", "Leave them out", 10)]
    [InlineData("store,week,qty,状态 / A,1,10,已完成 / B,1,500,已关闭", "Leave them out", 10)]
    [InlineData("store,week,qty,Tipo documento / A,1,10,FT / A,1,4,NC", "Subtract them", 6)]
    [InlineData("store,week,qty,Document / A,1,10,Sales Invoice / A,1,4,Sales Credit Memo", "Subtract them", 6)]
    [InlineData("store,week,qty,Document No / A,1,10,INV-001 / A,1,4,CN-001", "Subtract them", 6)]
    [InlineData("store,week,qty,Type / A,1,10,Order / A,2,9,Invoice", "Only Invoice", 9)]
    [InlineData("store,week,qty,Entry Type / A,1,-10,Sale / A,1,100,Purchase / B,1,-7,Sale", "Only Sale", 17)]
    [InlineData("store,sku,Line,2027-01,2027-02 / A,P,Gross,10,12 / A,P,Net,9,11", "Only Net", 20)]
    [InlineData("store,sku,Category,week,qty / A,P,Demand,1,10 / A,P,Supply,1,12", "Only Demand", 10)]
    [InlineData("store,sku,Tau,week,qty / A,P,0.5,1,10 / A,P,0.9,1,12 / A,P,0.5,2,10 / A,P,0.9,2,13", "Only 0.5", 20)]
    [InlineData("store,sku,Season,week,qty / A,P,2026/27,12,1 / A,P,2027/28,12,2", "Only 2027/28", 2)]
    [InlineData("store,sku,week,qty / A,,1,18 / A,P,1,8 / A,Q,1,10 / B,,1,5 / B,P,1,2 / B,Q,1,3", "Leave the groups out", 23)]
    [InlineData("store,Parent,sku,week,qty / A,North,P,1,4 / North,,P,1,9 / B,North,P,1,5", "Leave the groups out", 9)]
    [InlineData("store,Jan,Feb / Retail,60,70 / Trade,40,50 / A,40,45 / B,20,25 / C,25,30 / D,15,20", "Leave the groups out", 220)]
    [InlineData("store,Jan,Feb / A,40,45 / B,20,25 / Company,100,120 / C,25,30 / D,15,20", "Leave the groups out", 220)]
    [InlineData("store,Jan,Feb / Retail,601,700 / A,400,451 / B,200,250 / Trade,400,499 / C,250,300 / D,150,200", "Leave the groups out", 2201)]
    public void A_doubt_is_asked_about(string file, string label, double total) =>
        Assert.Equal(total, Answered(file, label).Reconciliation!.Quantity);

    [Theory]
    [InlineData("store,Date,Horizon,qty / A,2027-01-15,Mar-27,10 / A,2027-01-15,Apr-27,12", "Horizon")]
    [InlineData("store,Date,For,qty / A,2027-01-15,2027-03-01,10 / A,2027-01-15,2027-04-01,12", "For")]
    [InlineData("store,Month,Target month,qty / A,2027-01,2027-03,10 / A,2027-02,2027-04,12", "Target month")]
    [InlineData("store,Shipped,Delivered,qty / A,2027-02-20,2027-03-01,10 / A,2027-03-20,2027-04-01,12", "Delivered")]
    public void A_rival_period_is_asked_about(string file, string label) =>
        Assert.Equal("A,2027-03-01,10 / A,2027-04-01,12", Text(Answered(file, label)));

    [Theory]
    [InlineData("KUNNR;MATNR;ERDAT;NETWR;KWMENG / A;P;20270301;2865,00;30", "A,P,2027-03-01,30")]
    [InlineData("Klant;Week;Omzet;Stuks / A;1;59,90;3", "A,1,3")]
    [InlineData("store;week;Antal;Läge / A;1;10;Levererad / B;1;500;Makulerad", "A,1,10")]
    [InlineData("store;week;Qté;État / A;1;10;Livrée / B;1;500;Annulée par le client", "A,1,10")]
    [InlineData("store,week,qty,Type de pièce / A,1,10,Facture / A,1,4,Avoir client", "A,1,6")]
    [InlineData("store,Rok,Month,qty / A,2026,12,1 / A,2027,1,2", "A,2026-12-01,1 / A,2027-01-01,2")]
    [InlineData("store,Jan 2027 Qty,Jan 2027 Value,Feb 2027 Qty,Feb 2027 Value / A,1,20,2,40", "A,2027-01-01,1 / A,2027-02-01,2")]
    [InlineData("store,Qty Jan,Amt Jan,Qty Feb,Amt Feb,Status / A,1,20,2,40,Open / B,5,9,5,9,Void", "A,1,1 / A,2,2")]
    [InlineData("store,Jan Actual,Feb Actual,Mar Forecast / A,1,2,3", "A,1,1 / A,2,2 / A,3,3")]
    [InlineData("store,1er mois,2e mois / A,1,2", "A,1,1 / A,2,2")]
    [InlineData("store,第1周,第2周 / A,1,2", "A,1,1 / A,2,2")]
    [InlineData("store,1月,2月 / A,1,2", "A,1,1 / A,2,2")]
    [InlineData("Item,Jan,Feb / Customer: A,, / P,1,2 / Customer: B,, / P,10,", "A,P,1,1 / A,P,2,2 / B,P,1,10")]
    public void What_is_plain_is_read(string file, string rows) => Assert.Equal(rows, Text(Import(file)));

    [Theory]
    [InlineData("Item,Jan,Feb / P,, / Q,1,2 / R,, / S,0,1")]
    [InlineData("store,week,Sales,Customers,Promo,Temperature / A,1,3,2,1,2 / B,1,1,1,0,1")]
    [InlineData("store,sku,week,qty,Segment,Payment / A,P,1,1,Budget,Debit / A,P,1,3,Premium,Transfer")]
    [InlineData("store,sku,week,qty,Channel,Category / A,P,1,1,Mail order,Office supply / A,Q,1,3,Home delivery,Fishing net")]
    [InlineData("store,sku,week,qty,Channel,State / A,P,1,1,Web sales,NC / B,P,1,3,Shop sales,SC")]
    [InlineData("store,Period,Entered,qty / A,2027-03,2027-01-04,1 / B,2027-03,2027-02-09,3")]
    [InlineData("store,Week,Month,qty / A,202709,202703,1 / A,202710,202703,3")]
    [InlineData("store,Date,Due,qty / A,2027-03-01,2027-04-01,1 / A,2027-03-02,2027-04-02,3")]
    public void An_ordinary_file_raises_no_doubt(string file)
    {
        var read = Import(file);

        Assert.DoesNotContain(read.Findings, finding => finding.IsError || finding.Serious);
        Assert.Equal(4, read.Reconciliation!.Quantity);
    }

    [Fact]
    public void Headings_between_the_rows_may_be_the_missing_names() => Assert.Equal(
        "A,P,1,1 / A,Q,1,3 / B,P,1,10", Text(Answered("Item,week,qty / A,, / P,1,1 / Q,1,3 / B,, / P,1,10", "It is the customer")));

    [Theory]
    [InlineData("Order,store,sku,week,qty / 1,A,P,1,10 / 2,B,P,1,7 / 1,A,P,1,10", "same in every cell as an earlier row")]
    [InlineData("store,sku,week,qty,Foo / A,P,1,10,aa / A,P,1,4,bb / B,P,1,7,aa", "added up: \"aa\" 17, \"bb\" 4")]
    public void A_sum_that_may_be_wrong_is_said_first(string file, string words) => Assert.Contains(words, Import(file).Findings[0].Message);

    [Fact]
    public void In_a_scenario_where_nobody_can_answer_a_guess_is_only_a_notice()
    {
        var read = Import("store,week,qty,Remark / A,1,10,Shipped / B,1,5,Cancelled by buyer", new ReadOptions { IsOneOfMany = true });

        Assert.Equal("A,1,10 / B,1,5", Text(read));
        Assert.Contains("All were counted", read.Findings[0].Message);
    }

    [Fact]
    public void Two_figures_before_a_note_in_words_are_not_one_cut_number() =>
        Assert.Equal("A,74,599.4", Text(Import("site,capacity,cost,Notes / A,74,599.4,checked", table: "sites")));

    [Fact]
    public void Decimals_that_a_comma_cut_off_into_the_notes_are_refused() =>
        Assert.Contains("\"12,5\" seems to be one number", Text(Import("store,week,qty,comment / A,1,12,5 / A,2,980,")));

    private static TableRead Answered(string file, string label)
    {
        var read = Import(file, Import(file).Questions[0].Answers.Single(answer => answer.Label == label).Apply(new()));
        Assert.Equal("", Errors(read.Findings));
        return read;
    }
}
