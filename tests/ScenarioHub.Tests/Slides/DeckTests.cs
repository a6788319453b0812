using ScenarioHub.Models;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Slides;
using ScenarioHub.Slides.Charts;
using ScenarioHub.Slides.Maps;
using ScenarioHub.Slides.Pieces;
using ScenarioHub.Workspace.Scenarios;
using static ScenarioHub.Tests.Slides.OpenedDeck;

namespace ScenarioHub.Tests.Slides;

public class DeckTests
{
    [Theory]
    [InlineData("location-12x40")]
    [InlineData("redesign-tiny")]
    [InlineData("workforce-tiny")]
    [InlineData("shipping-tiny")]
    public void A_result_s_deck_is_valid_and_says_what_its_page_says(string name)
    {
        var report = Solve(TestApp.Case(name));

        var deck = new OpenedDeck(DeckWriter.Write(ResultDeck.Of(report, name, "Version 1")));

        Assert.InRange(deck.Slides.Count, 5, 16);
        string[] said = [report.Headline.Answer, report.Headline.Certainty, .. report.Costs!.Table().Rows[^1]];
        Assert.All(said, words => Assert.Contains(words, deck.Text));
        Assert.NotEmpty(deck.Charts);
        Assert.Contains(deck.Slides, slide => Named(slide, "tbl").Any());
        Assert.DoesNotContain(deck.Slides, slide => Named(slide, "pic").Any());
    }

    [Fact]
    public void Maps_are_shapes_on_the_outlines_of_countries()
    {
        var report = Solve(Samples.Tables("location-italy"));

        var deck = new OpenedDeck(DeckWriter.Write(ResultDeck.Of(report, "Italy", "Version 1")));

        var maps = deck.Slides.SelectMany(slide => Named(slide, "grpSp")).ToList();
        Assert.Equal(2, maps.Count);
        var shapes = Named(maps[1], "cNvPr").Select(shape => (string)shape.Attribute("name")!).ToList();
        Assert.Contains("Italy", shapes);
        Assert.DoesNotContain("Brazil", shapes);
        Assert.All(report.Maps[1].Places, place => Assert.Contains(place.Name, shapes));
    }

    [Fact]
    public void Labels_of_sites_at_one_place_cover_neither_each_other_nor_the_site()
    {
        var marker = new Box(100, 100, 9, 9);
        var labels = new MapLabels(new Box(0, 0, 300, 300), [marker]);

        var placed = Enumerable.Range(0, 12).Select(_ => labels.Place(marker, 40, 13)).OfType<Box>().ToList();

        Assert.InRange(placed.Count, 2, 8);
        Assert.All(placed, label => Assert.Single(placed.Append(marker), label.Overlaps));
    }

    [Fact]
    public void A_waterfall_s_steps_float_between_the_totals()
    {
        var chart = new Chart("Costs", "", "", ["Today", "Sites", "Transport", "Proposed"], [Series.Of("Amount", [1000, -300, 150, 850])]);

        var series = Plot.Waterfall(chart, "approach-0", "integrated").Series;

        Assert.Equal([null, 700, 700, null], series[0].Values);
        Assert.Equal([1000, null, null, 850], series[1].Values);
        Assert.Equal([null, 300, null, null], series.Single(each => each.Colour == Palette.Falls).Values);
        Assert.Equal([null, null, 150, null], series.Single(each => each.Colour == Palette.Rises).Values);
        Assert.Equal(["#,##0", "\"−\"0.00", "\"+\"0.00", "0.00"], series[^1].LabelFormats);
    }

    [Fact]
    public void Users_text_stays_text_and_a_chart_s_workbook_holds_its_figures()
    {
        const string Odd = "=1+1 <b>&\u0001\ud800";
        var chart = new Chart(Odd, Odd, Odd, [Odd, "B"], [new Series(Odd, [12.5, null])]);

        var deck = new OpenedDeck(DeckWriter.Write(new Deck(Odd, Odd, Odd, [SectionSlides.Of(chart)])));

        var sheet = Assert.Single(deck.Sheets);
        Assert.Empty(Named(sheet, "f"));
        Assert.StartsWith("=1+1 <b>&", Named(sheet, "t").First().Value);
        Assert.Equal("B2", (string?)Assert.Single(Named(sheet, "v"), cell => cell.Value == "12.5").Parent!.Attribute("r"));
        Assert.Equal(["Data!$B$1", "Data!$A$2:$A$3", "Data!$B$2:$B$3"], Named(deck.Charts[0], "f").Select(formula => formula.Value));
    }

    [Fact]
    public void What_does_not_fit_is_counted_and_a_total_stays()
    {
        List<string[]> rows = [.. Enumerable.Range(1, 500).Select(row => new[] { $"Row {row}", "1" }), ["Total", "500"]];
        var table = new TablePiece(new Grid(null, ["Name", "Amount"], rows) { LastRowIsTotal = true });
        var list = TextPiece.Of(rows.Select(row => TextPiece.Bullet(row[0])));

        var deck = new OpenedDeck(DeckWriter.Write(new Deck("Long", "", "", [Slide.Of("Long", [list], [table])])));

        var shown = Named(deck.Slides[1], "tr").ToList();
        Assert.Equal("Total500", shown[^1].Value);
        Assert.Contains($"And {500 - (shown.Count - 2)} more rows", deck.Text);
        Assert.Contains("more, which", deck.Text);
        Assert.All(Named(deck.Slides[1], "xfrm"), place =>
            Assert.True((long)Named(place, "off").Single().Attribute("y")! + (long)Named(place, "ext").Single().Attribute("cy")! < Ooxml.Emu(505)));
    }

    private static ResultReport Solve(Tables.TableSet tables)
    {
        var solution = Catalog.For(tables).Solve(tables, new SolveOptions { WorkLimit = 1, Gap = 0.02 });
        return new ResultReport(solution.Result, SettingsSection.AddTo(solution.Report, tables), solution.Result.Currency);
    }
}
