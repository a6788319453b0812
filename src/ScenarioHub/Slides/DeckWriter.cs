using System.Xml.Linq;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using static ScenarioHub.Slides.Ooxml;

namespace ScenarioHub.Slides;

/// <summary>Writes a deck as a .pptx file, on the theme, the master and the two layouts in Template/.</summary>
internal static class DeckWriter
{
    public const string ContentType = "application/vnd.openxmlformats-officedocument.presentationml.presentation";

    /// <summary>The file format starts the ids of slides here, and those of masters and layouts at 2^31.</summary>
    private const int FirstSlideId = 256;
    private const uint MasterId = 1u << 31;

    private const int FooterIndex = 11;
    private const int NumberIndex = 12;

    /// <summary>16:9. The body lies between the title and the footer of Master.xml.</summary>
    private static readonly Box Page = new(0, 0, 960, 540);
    private static readonly Box Body = new(40, 96, 880, 404);

    public static byte[] Write(Deck deck)
    {
        using var file = new MemoryStream();
        using (var document = PresentationDocument.Create(file, PresentationDocumentType.Presentation))
        {
            document.PackageProperties.Title = Clean(deck.Title);
            var presentation = document.AddPresentationPart();
            var master = presentation.AddNewPart<SlideMasterPart>();
            Copy("Master", master);
            presentation.AddPart(Copy("Theme", master.AddNewPart<ThemePart>("theme")));
            presentation.AddNewPart<PresentationPropertiesPart>().Write(P("presentationPr"));
            var content = AddLayout(master, "Content");

            List<SlidePart> slides = [Cover(NewCanvas(presentation, AddLayout(master, "Cover")), deck)];
            foreach (var slide in deck.Slides)
            {
                slides.Add(Draw(NewCanvas(presentation, content), deck, slide, slides.Count + 1));
            }

            presentation.Write(Outline(presentation, master, slides));
        }

        return file.ToArray();
    }

    private static TPart Copy<TPart>(string template, TPart part)
        where TPart : OpenXmlPart
    {
        using var xml = typeof(DeckWriter).Assembly.GetManifestResourceStream($"ScenarioHub.Slides.Template.{template}.xml")!;
        part.FeedData(xml);
        return part;
    }

    /// <summary>Master.xml refers to each layout by its name.</summary>
    private static SlideLayoutPart AddLayout(SlideMasterPart master, string name)
    {
        var layout = Copy(name, master.AddNewPart<SlideLayoutPart>(name));
        layout.AddPart(master);
        return layout;
    }

    private static Canvas NewCanvas(PresentationPart presentation, SlideLayoutPart layout)
    {
        var slide = presentation.AddNewPart<SlidePart>();
        slide.AddPart(layout);
        return new Canvas(slide);
    }

    private static SlidePart Cover(Canvas canvas, Deck deck)
    {
        canvas.Placeholder("ctrTitle", 0, Heading(deck.Title, lines: 3, sizes: [40, 32, 26]));
        canvas.Placeholder("subTitle", 1, Plain(deck.Subtitle));
        canvas.Placeholder("ftr", FooterIndex, Plain(deck.Origin));
        canvas.Save();
        return canvas.Part;
    }

    private static SlidePart Draw(Canvas canvas, Deck deck, Slide slide, int number)
    {
        const double TitleWidth = 480;
        var shortTitle = new Paragraph(deck.Title, 10).CutTo(1, TitleWidth).Text;
        var numberField =
            A("fld", Set("id", "{B6F15528-21DE-4FAA-801E-634DDDAF4B2B}"), Set("type", "slidenum"), A("t", number));
        canvas.Placeholder("title", 0, Heading(slide.Title, lines: 2, sizes: [26, 22, 18, 15]));
        SlideLayout.Draw(canvas, Body, slide.Rows);
        canvas.Placeholder("ftr", FooterIndex, Plain($"{shortTitle} · {deck.Origin}"));
        canvas.Placeholder("sldNum", NumberIndex, A("p", numberField));
        canvas.Save();
        return canvas.Part;
    }

    /// <summary>The first size is the layout's own. A long heading takes the largest that fits.</summary>
    private static XElement Heading(string text, int lines, int[] sizes)
    {
        Paragraph At(int size) => new(text, size) { Bold = true };
        var size = sizes.FirstOrDefault(size => At(size).LinesIn(Body.Width) <= lines, sizes[^1]);
        var style = A("rPr", Set("lang", "en-GB"), size == sizes[0] ? null : Set("sz", size * 100));
        return A("p", A("r", style, A("t", Clean(At(size).CutTo(lines + 1, Body.Width).Text))));
    }

    private static XElement Plain(string text) => A("p", A("r", A("rPr", Set("lang", "en-GB")), A("t", Clean(text))));

    private static XElement Outline(PresentationPart presentation, SlideMasterPart master, List<SlidePart> slides) => P(
        "presentation",
        Prefix("p", Ooxml.Presentation),
        Prefix("r", Relationships),
        P("sldMasterIdLst", P("sldMasterId", Set("id", MasterId), RelatesTo(presentation.GetIdOfPart(master)))),
        P(
            "sldIdLst",
            slides.Select(
                (slide, at) => P("sldId", Set("id", FirstSlideId + at), RelatesTo(presentation.GetIdOfPart(slide))))),
        P("sldSz", Set("cx", Emu(Page.Width)), Set("cy", Emu(Page.Height))),
        P("notesSz", Set("cx", Emu(540)), Set("cy", Emu(720))));
}
