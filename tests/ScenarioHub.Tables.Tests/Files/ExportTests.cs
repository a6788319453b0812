using System.IO.Compression;
using System.Text;
using ScenarioHub.Tables.Files;
using ScenarioHub.Tables.Schemas;
using static ScenarioHub.Tables.Tests.Files.Reading;

namespace ScenarioHub.Tables.Tests.Files;

/// <summary>The files in tests/inputs/exports.</summary>
public class ExportTests
{
    [Theory]
    [InlineData("money-as-quantity.csv", "\"QUANTITYORDERED\" as quantity")]
    [InlineData("ordered-as-date.csv", "\"Ordered\" as quantity")]
    [InlineData("made-on-as-period.csv", "\"Month\" as period")]
    [InlineData("cancelled-orders.csv", "Left out 1 row (quantity 500) marked \"Cancelled\"")]
    [InlineData("credit-memo-added.csv", "Subtracted 1 row (quantity 4)")]
    [InlineData("group-tree.csv", "Left out \"All Customer Groups, Table\", \"Retail, Table\", \"Trade, Table\"")]
    [InlineData("year-blocks.csv", "takes its year")]
    [InlineData("fiscal-year-across.csv", "pass New Year")]
    [InlineData("weeks-pass-new-year.csv", "numbered in order")]
    [InlineData("returns.csv", "Netted 1 row (quantity -2)")]
    [InlineData("goods-issues.csv", "signs were reversed")]
    [InlineData("excel-97.xls", "Used: 2 rows, quantity 19.5")]
    [InlineData("typed-cells.xls", "skipped \"Notes\"")]
    [InlineData("typed-cells.xlsb", "skipped \"Notes\"")]
    [InlineData("wide-other-sheet.xlsx", "the limit of")]
    [InlineData("totals-per-unit.xlsx", "2 rows, quantity 59.5 (totals)")]
    [InlineData("number-first-weeks.csv", "\"1 week\" to \"3 week\"")]
    [InlineData("posting-period.csv", "read as months")]
    [InlineData("far-suggestions.csv", "These columns are not used: \"Country\", \"UnitPrice\", \"Ship Mode\".")]
    public void An_export_is_read_with_no_option(string name, string said)
    {
        var read = ImportExport(name, new());

        AssertExpected(name, read);
        Assert.Contains(said, Notices(read.Findings));
    }

    [Theory]
    [InlineData("year-as-product.csv", "Each is a product")]
    [InlineData("order-lines.csv", "Each blank customer is the one above")]
    [InlineData("pivot-two-headers.xlsx", "Each group is a customer")]
    public void An_export_is_read_after_one_answer(string name, string answer)
    {
        var question = Assert.Single(ImportExport(name, new()).Questions);

        AssertExpected(name, ImportExport(name, question.Answers.Single(a => a.Label == answer).Apply(new())));
    }

    [Fact]
    public void A_named_sheet_is_read_whatever_the_others_hold()
    {
        AssertExpected("wide-other-sheet.xlsx", ImportExport("wide-other-sheet.xlsx", new() { Sheet = "demand" }));
        Assert.Contains("the limit of", Errors(ImportExport("wide-other-sheet.xlsx", new() { Sheet = "Scratch" }).Findings));
    }

    [Fact]
    public void Measures_are_asked_about_with_the_total_of_each()
    {
        var question = Assert.Single(ImportExport("measures-added.csv", new()).Questions);

        Assert.Equal([22, 24, 2, 48], question.Answers.Select(answer => answer.Total ?? 0));
        Assert.Equal(
            "Alder,Table,2027-01-01,11 / Alder,Table,2027-02-01,13", Text(ImportExport("measures-added.csv", question.Answers[1].Apply(new()))));
    }

    [Theory]
    [InlineData("split-number.csv", "\"1,250\" seems to be one number", 2, 4)]
    [InlineData("formulas-stored-as-zero.xlsx", "never calculated", 3, 4)]
    [InlineData("week-53.csv", "ISO year 2027 has 52 weeks", 3)]
    [InlineData("error-cell.xls", "#N/A", 3)]
    [InlineData("error-cell.xlsb", "#N/A", 3)]
    [InlineData("web-archive.mhtml", "web archive", 0)]
    public void An_export_is_refused_by_row_with_its_cause(string name, string cause, params int[] rows)
    {
        var read = ImportExport(name, new());

        Assert.Contains(cause, Errors(read.Findings));
        Assert.Equal(rows, read.Findings.Where(f => f.IsError).Select(f => f.Row ?? 0));
    }

    [Theory]
    [InlineData("<c t='str'><f>A1</f></c>", "never calculated")]
    [InlineData("<c t='str'><f>A1</f><v></v></c>", "A,1,5 / A,2,0")]
    [InlineData("<c><f>A1</f><v>0</v></c>", "A,1,5 / A,2,0")]
    public void A_formula_with_no_value_is_told_from_one_that_gave_nothing(string cell, string result) => Assert.Contains(
        result, Text(Import(Workbook("", "", ("S", Row("customer", "period", "quantity") + Row("A", "1", "5") + Row("A", "2", cell))))));

    [Fact]
    public void Binary_workbooks_with_bytes_changed_give_a_table_or_an_error()
    {
        var random = new Random(2027);
        byte[] Damaged(byte[] bytes)
        {
            byte[] copy = [.. bytes];
            copy[random.Next(copy.Length)] = (byte)random.Next(256);
            copy[random.Next(copy.Length)] = (byte)random.Next(256);
            return copy;
        }

        using var zip = ZipFile.OpenRead(PathOf("typed-cells.xlsb"));
        var parts = zip.Entries.Select(entry => (Name: entry.FullName, Content: new BinaryReader(entry.Open()).ReadBytes((int)entry.Length))).ToList();
        var xls = File.ReadAllBytes(PathOf("typed-cells.xls"));
        for (var trial = 0; trial < 200; trial++)
        {
            var victim = parts.Where(part => part.Name.EndsWith(".bin", StringComparison.Ordinal)).OrderBy(_ => random.Next()).First().Name;
            var xlsb = Zip([.. parts.Select(part => part.Name == victim ? (part.Name, Damaged(part.Content)) : part)]);

            Assert.All([Import(xlsb), Import(Damaged(xls))], read => Assert.Equal(read.Table is null, read.Findings.Any(f => f.IsError)));
        }
    }

    [Fact]
    public async Task A_workbook_escapes_only_what_looks_like_an_escape()
    {
        string[] names = ["dc_xian", "a_x000D_b", "_x0041_x0042_", "c_x0041\rd"];
        var book = new MemoryStream();
        await TableWriter.WriteWorkbookAsync([Table.Of("customers", ["customer"], names.Select(name => new[] { name }))], book);
        using var zip = new ZipArchive(new MemoryStream(book.ToArray()));
        using var sheet = new StreamReader(zip.GetEntry("xl/worksheets/sheet1.xml")!.Open(), Encoding.UTF8);

        Assert.Contains(">dc_xian<", await sheet.ReadToEndAsync(TestContext.Current.CancellationToken));
        Assert.Equal(names, Import(book.ToArray(), table: "customers").Table!.Values("customer"));
    }

    private static string PathOf(string name) => Repository.PathOf("tests", "inputs", "exports", name);

    /// <summary>As the import command reads demand: also with the order date that one model adds to it.</summary>
    private static TableRead ImportExport(string name, ReadOptions options)
    {
        var ordered = new Column("order_date", ColumnType.Date, "") { Aliases = ["ordered"] };
        using var file = File.OpenRead(PathOf(name));
        return TableImport.Run(file, [Common.Demand, Common.Demand with { Columns = [.. Common.Demand.Columns, ordered] }], options);
    }

    private static void AssertExpected(string name, TableRead read) => Assert.Equal(
        File.ReadAllLines(PathOf(Path.ChangeExtension(name, ".expected.csv"))).Skip(1).Order(), Text(read).Split(" / ").Order());
}
