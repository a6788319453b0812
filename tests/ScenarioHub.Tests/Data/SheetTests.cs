using System.Text.Json;
using ScenarioHub.Data;
using ScenarioHub.Shell;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;
using ScenarioHub.Workspace.Scenarios;

namespace ScenarioHub.Tests.Data;

public class SheetTests
{
    private const string Original = "North,10,0.5 / South,20, / East,30,";

    private static readonly ScenarioSchema Schema = new("shops", [],
    [
        new TableSchema("sites", "", [Column.Text("site", "").Require(), Column.Number("cost", null, ""), Column.Share("fill", "")]) { Key = ["site"] },
        new TableSchema("customers", "", [Column.Text("customer", "").Require(), Column.Text("current_site", "").Refers("sites.site")]),
        new TableSchema("lanes", "", [Column.Text("origin", "").Require().Refers("sites.site"), Column.Number("km", null, "")]) { Key = ["origin"] },
    ]);

    private static readonly TableSet Tables = new(
    [
        Table.Of("sites", ["site", "cost", "fill"], [["North", 10, 0.5], ["South", 20, null], ["East", 30, null]]),
        Table.Of("customers", ["customer", "current_site"], [["A", "North"], ["B", "South"]]),
        Table.Of("lanes", ["origin", "km"], [["north", 5], ["South", 6]]),
    ]);

    private readonly EditSession session = new(Schema, Tables, new Draft(1, []));
    private readonly SheetView view;
    private readonly SheetCommands commands;

    public SheetTests()
    {
        view = new SheetView(Tables.Find("sites")!, Schema.Find("sites")!, session.Draft.EditsOf("sites"));
        commands = new SheetCommands(view, session);
    }

    [Theory]
    [InlineData(1, 1, 1, "1.234,5\t95%\r\n2\t0,5\r\n", "North,10,0.5 / South,1234.5,0.95 / East,2,0.5")]
    [InlineData(2, 0, 2, "site\tcost\nWest\t1\n\"a\tb\"\t2", "North,10,0.5 / South,20, / West,1, / a\tb,2,")]
    [InlineData(2, 0, 2, "Cost\tWarehouse\n1,5\tWest\n2\tPort", "North,10,0.5 / South,20, / West,1.5, / Port,2,")]
    [InlineData(0, 2, 0, "fill\tManager\tsite\n95%\tAnn\tNord", "Nord,10,0.95 / South,20, / East,30,")]
    [InlineData(0, 1, 2, "7", "North,7,0.5 / South,7, / East,7,")]
    [InlineData(0, 1, 0, "1\n\n3", "North,1,0.5 / South,, / East,3,")]
    public void A_block_is_pasted_as_a_file_is_read_and_undone_as_one(int top, int left, int bottom, string text, string rows)
    {
        commands.Paste(new CellRange(top, left, bottom, left), text, isClean: false);
        Assert.Equal(rows, Rows("sites"));

        session.Undo();
        Assert.Equal((Original, 3, 0), (Rows("sites"), view.Lines, session.Draft.Count()));

        session.Redo();
        Assert.Equal(rows, Rows("sites"));
    }

    [Fact]
    public void A_block_that_could_mean_two_things_waits_for_the_answer()
    {
        commands.Paste(new CellRange(0, 1, 0, 1), "1.234", isClean: false);
        Assert.Equal(Original, Rows("sites"));

        Take("1.234 is 1234 (decimal comma)");
        Assert.StartsWith("North,1234,", Rows("sites"));
    }

    [Theory]
    [InlineData("1\t2\t3", "do not fit")]
    [InlineData("1,5\n2.5\n3.5", "In row 1 of the block")]
    public void A_block_that_cannot_be_pasted_changes_nothing(string text, string cause)
    {
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => commands.Paste(new CellRange(0, 1, 0, 1), text, false)).Message);
        Assert.Equal(Original, Rows("sites"));
    }

    [Fact]
    public void A_block_longer_than_a_filtered_view_adds_no_rows()
    {
        view.Arrange(Arrangement.None with { Filters = ["North"] });

        var refusal = Assert.Throws<BadInputException>(() => commands.Paste(new CellRange(0, 1, 0, 1), "1\n2", false));

        Assert.Contains("the filter shows only 1", refusal.Message);
        Assert.Equal(Original, Rows("sites"));
    }

    [Fact]
    public void A_filter_finds_a_day_as_a_planner_writes_it() => Assert.True(ColumnFilter.Parse("14.06.2027")("2027-06-14"));

    [Fact]
    public void What_is_copied_pastes_back_unchanged()
    {
        commands.Type(0, 0, "=1+1 \"x\"");
        commands.Type(0, 1, "1.234");
        commands.Paste(new CellRange(3, 0, 3, 0), SheetCommands.Copy(view, new CellRange(0, 0, 0, 2)), isClean: true);

        Assert.EndsWith(" / =1+1 \"x\",1.234,0.5", Rows("sites"));
    }

    [Fact]
    public void Filters_see_unsaved_edits_and_a_fill_touches_only_the_rows_on_show()
    {
        commands.Type(0, 1, "40");
        view.Arrange(Arrangement.None with { Filters = ["", ">25"] });
        commands.FillDown(new CellRange(0, 2, 1, 2));

        Assert.Equal("North,40,0.5 / South,20, / East,30,0.5", Rows("sites"));
    }

    [Fact]
    public void A_share_typed_as_95_is_offered_as_a_percentage()
    {
        commands.Type(1, 2, "95");
        Take("Use 95%");

        Assert.Contains("South,20,0.95", Rows("sites"));
        Assert.Empty(session.Offers);
    }

    [Fact]
    public void Other_tables_follow_a_site_through_two_renames()
    {
        foreach (var name in new[] { "Nord", "Norte" })
        {
            commands.Type(0, 0, name);
            Assert.EndsWith($"is now \"{name}\", but still named in customers (1 row) and lanes (1 row).", Assert.Single(session.Offers).Text);
            Take("Rename there too");
        }

        Assert.Equal(("A,Norte / B,South", "Norte,5 / South,6"), (Rows("customers"), Rows("lanes")));
        Assert.Empty(session.Offers);
    }

    [Theory]
    [InlineData("Merge North into South", "South,20, / East,30,", "A,South / B,South", "South,6")]
    [InlineData("Keep the name North", Original, "A,North / B,South", "north,5 / South,6")]
    public void A_site_that_takes_the_name_of_another_is_merged_or_keeps_its_own(string way, string sites, string customers, string lanes)
    {
        commands.Type(0, 0, "south");
        Assert.StartsWith("\"South\" is already a site, in row 3 of sites.", Assert.Single(session.Offers).Text);

        Take(way);

        Assert.Equal((sites, customers, lanes), (Rows("sites"), Rows("customers"), Rows("lanes")));
        Assert.Empty(session.Offers);
    }

    [Fact]
    public void Removing_a_site_removes_the_rows_that_need_it_and_blanks_the_others()
    {
        commands.RemoveOrKeep(new CellRange(0, 0, 0, 0));
        Assert.Single(new EditSession(Schema, Tables, session.Draft).Offers);
        Take("Remove there too");
        Assert.Equal(("A, / B,South", "South,6"), (Rows("customers"), Rows("lanes")));

        session.Undo();
        session.Undo();
        Assert.Equal(0, session.Draft.Count());
        Assert.Empty(session.Offers);
    }

    [Fact]
    public void Any_run_of_changes_is_undone_and_redone_step_by_step()
    {
        var random = new Random(7);
        string State() => JsonSerializer.Serialize(new { Rows = Rows("sites"), view.Lines, Edits = session.Draft.Count() });
        var states = new List<string> { State() };
        while (states.Count < 60)
        {
            var top = random.Next(view.Lines + 1);
            var range = new CellRange(top, random.Next(2), top + random.Next(3), 2);
            Action[] changes =
            [
                () => commands.Clear(range), () => commands.FillDown(range), () => commands.RemoveOrKeep(range),
                () => commands.Type(view.RowAt(top), range.Left, $"{random.Next(99)}"), () => commands.Paste(range, "1\t2\n3\t4", false),
            ];
            var revision = session.Revision;
            changes[random.Next(changes.Length)]();
            states.AddRange(session.Revision == revision ? [] : [State()]);
        }

        foreach (var state in states.SkipLast(1).Reverse())
        {
            session.Undo();
            Assert.Equal(state, State());
        }

        foreach (var state in states.Skip(1))
        {
            session.Redo();
            Assert.Equal(state, State());
        }
    }

    [Fact]
    public void Errors_of_one_kind_are_grouped()
    {
        var errors = Enumerable.Range(2, 40).Select(row => Finding.Error($"\"x{row}\" is not a number.", "sites", row, "cost"))
            .Append(Finding.Error("\"-1\" is negative.", "sites", 50, "cost"));

        Assert.Equal([40, 1], FindingKinds.Of(errors).Select(kind => kind.Count));
    }

    private string Rows(string table) => string.Join(" / ", session.Draft.ApplyTo(Tables).Find(table)!.Rows.Select(row => string.Join(',', row)));

    private void Take(string label) => session.Offers.SelectMany(offer => offer.Ways).Single(way => way.Label == label).Take();
}
