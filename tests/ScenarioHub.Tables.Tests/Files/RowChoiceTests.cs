using ScenarioHub.Tables.Files;
using ScenarioHub.Tables.Schemas;
using static ScenarioHub.Tables.Tests.Files.Reading;

namespace ScenarioHub.Tables.Tests.Files;

public class RowChoiceTests
{
    private const string Statuses = "store,week,qty,Status / A,1,5,Shipped / A,1,70,Cancelled / B,1,2,On hold";
    private const string Returned = "store,date,qty / A,2027-03-01,10 / A,2027-03-03,-4 / B,2027-03-01,7";

    [Theory]
    [InlineData(Statuses, "A,1,5 / B,1,2")]
    [InlineData("store,week,qty,Auftragsstatus / A,1,5,geliefert / A,2,9,storniert", "A,1,5")]
    [InlineData("store,week,qty,state / A,1,5,sale / A,2,9,cancel", "A,1,5")]
    [InlineData("store,week,qty,Is Cancelled / A,1,5,FALSE / A,2,9,TRUE", "A,1,5")]
    [InlineData("store,week,qty,Doc Type / A,1,5,Invoice / A,1,-2,Credit Note", "A,1,3")]
    [InlineData("store,sku,week,qty,Payment Type / A,P,1,5,Credit card / A,P,1,2,Cash / B,P,1,1,Cash / B,P,2,1,Cash", "A,P,1,7 / B,P,1,1 / B,P,2,1")]
    [InlineData("store,week,qty,Description / A,1,5,Noise cancelling headphones / A,2,2,Return spring", "A,1,5 / A,2,2")]
    [InlineData("store,sku,week,qty,Channel / A,P,1,5,Web / A,P,1,2,Shop / B,P,1,1,Web / B,P,1,1,Shop", "A,P,1,7 / B,P,1,2")]
    [InlineData("store,month,qty,Version / A,1,5,Actual / A,2,6,Forecast", "A,1,5 / A,2,6")]
    [InlineData("store,Jan,Feb / A,10,4 / B,6,1 / C,4,3 / D,9,9", "A,1,10 / A,2,4 / B,1,6 / B,2,1 / C,1,4 / C,2,3 / D,1,9 / D,2,9")]
    [InlineData("store,week,Sales,Bestellmenge / A,1,99.5,3", "A,1,3")]
    [InlineData("store,1st month,2nd month,third month / A,1,2,3", "A,1,1 / A,2,2 / A,3,3")]
    [InlineData("store,51,52,1,2 / A,1,2,3,4", "A,1,1 / A,2,2 / A,3,3 / A,4,4")]
    [InlineData("store,week,qty / A,50,1 / A,2,2 / B,52,3 / B,1,4", "A,1,1 / A,5,2 / B,3,3 / B,4,4")]
    [InlineData("store,Jan,Feb / 2027 / A,1,2 / 2028 / A,3,4", "A,2027-01-01,1 / A,2027-02-01,2 / A,2028-01-01,3 / A,2028-02-01,4")]
    [InlineData("2027 / store,Jan,Feb / A,1, / 2028 / store,Jan,Feb / A,3,", "A,2027-01-01,1 / A,2028-01-01,3")]
    [InlineData(",2027 / store,Dec,Jan / A,1,2", "A,2027-12-01,1 / A,2028-01-01,2")]
    [InlineData(",Jan 2027,,Feb 2027, / store,Qty,Value,Qty,Value / A,1,9.5,2,19", "A,2027-01-01,1 / A,2027-02-01,2")]
    [InlineData(",Units,,Revenue, / store,Jan-27,Feb-27,Jan-27,Feb-27 / A,1,2,9.5,19", "A,2027-01-01,1 / A,2027-02-01,2")]
    [InlineData("store,week,qty,LOEKZ / A,1,5, / A,2,9,X", "A,1,5")]
    [InlineData("store,Jan,Feb / A,10,12 / B,20,21 / Average,15,16.5", "A,1,10 / A,2,12 / B,1,20 / B,2,21")]
    public void What_is_plain_is_settled_without_a_question(string file, string rows) => Assert.Equal(rows, Text(Import(file)));

    [Theory]
    [InlineData("store,week,qty,Doc type / A,1,5,F2 / A,2,1,G2", "Only F2", "A,1,5")]
    [InlineData("store,week,qty,Status / A,1,5,Delivered / A,2,1,Returned", "Leave them out", "A,1,5")]
    [InlineData("store,week,qty,Status / A,1,5,Delivered / A,1,1,X", "Subtract them", "A,1,4")]
    [InlineData("store,sku,week,qty,Case / A,P,1,5,Low / A,P,1,9,High / A,P,2,6,Low / A,P,2,8,High", "Only High", "A,P,1,9 / A,P,2,8")]
    [InlineData("store,sku,week,qty,Case / A,P,1,5,Low / A,P,1,9,High / A,P,2,6,Low / A,P,2,8,High", "Add them all up", "A,P,1,14 / A,P,2,14")]
    [InlineData("store,month,qty,As of / A,2027-03,5,2027-01-15 / A,2027-03,6,2027-02-15", "Only 2027-02-15", "A,2027-03-01,6")]
    [InlineData("store,week,qty,Level / North,1,7,1 / A,1,5,2 / B,1,1,2", "Only 2", "A,1,5 / B,1,1")]
    [InlineData("store,sku,week,qty,UoM / A,P,1,24,EA / A,P,2,2,CS", "Only EA", "A,P,1,24")]
    [InlineData("store,week,Sales,Each,N / A,1,60,20,3 / A,2,100,25,4", "N", "A,1,3 / A,2,4")]
    [InlineData("store,week,Amount,Boxes / A,1,59.90,3", "Boxes", "A,1,3")]
    [InlineData("store,date,month,qty / A,2027-01-15,2027-03,5 / A,2027-01-16,2027-04,6", "month", "A,2027-03-01,5 / A,2027-04-01,6")]
    [InlineData("store,Fiscal year,Dec,Jan / A,2027,1,2", "They end in that year", "A,2026-12-01,1 / A,2027-01-01,2")]
    [InlineData(",Jan-27,,Feb-27, / store,Plan,Actual,Plan,Actual / A,1,2,3,4", "Actual", "A,2027-01-01,2 / A,2027-02-01,4")]
    [InlineData("store,sku,week,qty / A,P,1,400 / B,P,1,850 / North,P,1,1250 / C,P,1,70 / South,P,1,70", "Leave the groups out",
        "A,P,1,400 / B,P,1,850 / C,P,1,70")]
    [InlineData(Returned, "Leave all returns out", "A,2027-03-01,10 / B,2027-03-01,7")]
    [InlineData(Returned, "Count a negative sum as zero", "A,2027-03-01,10 / A,2027-03-03,0 / B,2027-03-01,7")]
    [InlineData("store,week,qty / A,1,-10 / A,1,4 / B,1,-7", "What goes out is negative: reverse the signs", "A,1,6 / B,1,7")]
    [InlineData("store,week,qty / A,1,5 / A,2,5 / ,2,3", "Leave these rows out", "A,1,5 / A,2,5")]
    [InlineData("store,week,qty / ,2,3 / A,1,5", "Count them for one customer, (no name)", "(no name),2,3 / A,1,5")]
    [InlineData("store,week,qty,Comment / A,1,5, / A,2,9,order cancelled by phone", "Leave them out", "A,1,5")]
    [InlineData("store,week,qty,Belegart / A,1,9,Rechnung / A,1,2,Stornorechnung", "Subtract them", "A,1,7")]
    public void A_doubt_is_asked_about_and_its_answer_shows_the_total(string file, string label, string rows)
    {
        var answer = Assert.Single(Import(file).Questions).Answers.Single(a => a.Label == label);
        var read = Import(file, answer.Apply(new()));

        Assert.Equal(rows, Text(read));
        Assert.Equal(read.Reconciliation!.Quantity, answer.Total ?? read.Reconciliation.Quantity);
    }

    [Theory]
    [InlineData("Status=*", null, "A,1,75 / B,1,2")]
    [InlineData("status=shipped", null, "A,1,5")]
    [InlineData(null, "Status=On hold", "A,1,5")]
    [InlineData(null, "store=A", "B,1,2")]
    [InlineData("Status=Shiped", null, "No row has \"Shiped\"")]
    [InlineData("Stage=Shipped", null, "no header \"Stage\"")]
    public void Rows_are_kept_or_dropped_as_told(string? keep, string? drop, string result)
    {
        var options = new RowArguments { Keep = keep is null ? [] : [keep], Drop = drop is null ? [] : [drop] }.AddTo(new());
        var text = Text(Import(Statuses, options));

        Assert.Contains(result, text);
        Assert.True(text == result || text.StartsWith("demand", StringComparison.Ordinal), text);
    }

    [Theory]
    [InlineData("Forecast (in thousands of units) / store,week,qty / A,1,5 / B,1,6", "thousands")]
    [InlineData("store,week,Qty,Qty Cancelled / A,1,10,0 / B,1,20,7", "not subtracted")]
    public void What_is_passed_over_but_bears_on_the_figures_gets_a_serious_notice(string file, string words) =>
        Assert.Contains(Import(file).Findings, finding => finding.Serious && finding.Message.Contains(words, StringComparison.Ordinal));

    [Fact]
    public void Returns_are_netted_after_rolling_up()
    {
        var read = TableImport.Run(new MemoryStream(Bytes(Returned)), [Common.Demand], null, PeriodStep.Week);

        Assert.Equal("A,2027-03-01,6 / B,2027-03-01,7", Text(read));
        Assert.Contains("--roll-up week", Text(Import(Returned)));
    }

    [Fact]
    public void A_table_that_does_not_add_up_gets_every_row_but_those_that_the_user_drops()
    {
        var lines = new TableSchema("lines", "", [Column.Text("store", ""), Column.Number("quantity", null, ""), Column.Text("status", "")]);
        const string File = "store,qty,Status / A,5,Shipped / A,-5,Returned / A,70,Cancelled";
        string Read(params string[] drop) =>
            Text(TableReader.Read(new MemoryStream(Bytes(File)), lines, new RowArguments { Drop = drop }.AddTo(new())));

        Assert.Equal("A,5,Shipped / A,-5,Returned / A,70,Cancelled", Read());
        Assert.Equal("A,5,Shipped / A,70,Cancelled", Read("Status=Returned"));
    }

    [Fact]
    public void What_changes_the_figures_comes_first_then_one_routine_notice_then_the_reconciling_line()
    {
        var findings = Import($"Orders / {Statuses} / Total,,77,").Findings;

        Assert.Equal([true, true, false, false], findings.Select(f => f.Serious));
        Assert.Contains("routine notes", findings[2].Message);
        Assert.Equal(
            "In the file: 4 rows, quantity 154. Used: 2 rows, quantity 7. "
            + "Left out: 1 row, quantity 77 (totals); 1 row, quantity 70 (Status \"Cancelled\").",
            findings[3].Message);
    }

    [Theory]
    [InlineData("store,month,qty / A,11,1 / A,12,2 / A,1,3 / A,11,4", "two years would be added up")]
    [InlineData("store,week,qty,note / A,1,1,250 / A,2,980,", "\"1,250\" seems to be one number")]
    [InlineData("store,qty,week, / A,1,250,1 / A,980,2,", "\"1,250\" seems to be one number")]
    [InlineData("store,2027-W52,2027-W53,2028-W01 / A,1,2,3", "2027 has 52 weeks")]
    [InlineData("store;period;qty / A;012.2027;1 / A;013.2027;2 / A;014.2027;2", "row 3, period")]
    public void What_cannot_be_settled_is_refused_with_its_cause(string file, string cause) => Assert.Contains(cause, Errors(Import(file).Findings));
}
