using System.Runtime.InteropServices;
using System.Xml;

namespace ScenarioHub.Tables.Files.Sheets;

/// <summary>Reads the cells of one worksheet.</summary>
internal sealed class WorksheetParser(XmlReader xml, Sheet sheet, List<string> strings, NumberFormats formats, Intake intake)
{
    /// <summary>Stands for a formula that has no stored result, because no spreadsheet ever opened the file.</summary>
    public const string NotCalculated = "#NOT-CALCULATED!";

    public const string WhyNotCalculated =
        "stands for a formula that was never calculated. Open the file in a spreadsheet, let it calculate, and save it";

    private readonly List<string> cells = [];
    private readonly XmlText text = new(intake);
    private int row;
    private int lastRow = 1_048_576;
    private int hiddenRows;

    /// <summary>The workbook asks to be calculated when it is opened, so a formula's stored 0 only holds the place of its result.</summary>
    public bool AwaitsCalculation { get; init; }

    public void Read()
    {
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "row":
                    ReadRow();
                    break;
                case "dimension" when xml["ref"]?.Split(':') is [_, var corner]:
                    lastRow = Math.Max(1, Place(corner).Row);
                    break;
                case "mergeCell" when xml["ref"]?.Split(':') is [var first, var last]:
                    sheet.NoteMerged(Place(first).Column, Place(first).Row, Place(last).Row, intake);
                    break;
            }
        }

        sheet.NoteHidden(hiddenRows);
    }

    /// <summary>"C12" is column 2 (from 0) and row 12.</summary>
    private static (int Column, int Row) Place(string reference)
    {
        var (column, at) = (0, 0);
        for (; at < Math.Min(reference.Length, 4) && char.IsAsciiLetterUpper(reference[at]); at++)
        {
            column = (column * 26) + reference[at] - 'A' + 1;
        }

        return (Math.Max(0, column - 1), int.TryParse(reference.AsSpan(at), out var row) ? row : 0);
    }

    private void ReadRow()
    {
        row = xml["r"] is { } number ? Math.Max(row + 1, int.Parse(number)) : row + 1;
        var hidden = xml["hidden"] is "1" or "true";
        cells.Clear();
        var column = -1;
        var (depth, empty) = (xml.Depth, xml.IsEmptyElement);
        while (!empty && xml.Read() && xml.Depth > depth)
        {
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                continue;
            }

            var (reference, type, style) = CellAttributes();
            column = reference is null ? column + 1 : Place(reference).Column;
            Sheet.Put(cells, column, xml.IsEmptyElement ? "" : ReadCell(type, style), row);
        }

        hiddenRows += hidden && cells.Count > 0 ? 1 : 0;
        sheet.Add(row, CollectionsMarshal.AsSpan(cells), intake);
        if (row % 10_000 == 0)
        {
            intake.Report(0.6 * Math.Min(1, (double)row / lastRow));
        }
    }

    private (string? Reference, string? Type, int Style) CellAttributes()
    {
        (string? Reference, string? Type, int Style) cell = default;
        while (xml.MoveToNextAttribute())
        {
            cell = xml.LocalName switch
            {
                "r" => cell with { Reference = xml.Value },
                "t" => cell with { Type = xml.Value },
                "s" => cell with { Style = int.Parse(xml.Value) },
                _ => cell,
            };
        }

        xml.MoveToElement();
        return cell;
    }

    private string ReadCell(string? type, int style)
    {
        var (cell, formula, depth) = ("", false, xml.Depth);
        var hasValue = false;
        while (xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                hasValue |= xml.LocalName is "v" or "is";
                formula |= xml.LocalName == "f";
                cell = xml.LocalName switch { "v" => CellOf(text.ReadValue(xml), type, style), "is" => text.ReadRuns(xml), _ => cell };
            }
        }

        // A formula that gave empty text has a value element with nothing in it.
        var lacksResult = cell == "" && (type is null or "n" || !hasValue || AwaitsCalculation);
        var holdsPlace = AwaitsCalculation && cell != "" && !cell.AsSpan().ContainsAnyExcept('0');
        return formula && (lacksResult || holdsPlace) ? NotCalculated : cell;
    }

    private string CellOf(ReadOnlySpan<char> value, string? type, int style) => type switch
    {
        _ when value.IsEmpty => "",
        "s" => strings.ElementAtOrDefault(int.Parse(value)) ?? throw new InvalidDataException(),
        "b" => value is "1" or "true" ? "TRUE" : "FALSE",
        "d" => intake.Cell(value[..Math.Min(value.Length, "2027-03-01".Length)]),
        null or "n" when Cells.TryNumber(value, out var number) => formats.CellOf(number, value, style),
        _ => text.Cell(value),
    };
}
