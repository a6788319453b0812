using System.Text.RegularExpressions;
using ScenarioHub.Tables.Files.Layout;
using ScenarioHub.Tables.Files.Sheets;
using ScenarioHub.Tables.Files.Values;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files;

/// <summary>Makes a scenario's tables of its sheets: the settings name the model, and the model's schema says how to read the rest.</summary>
internal sealed partial class ScenarioAssembler(List<Sheet> sheets, Intake intake)
{
    private readonly List<Finding> findings = [];
    private readonly List<Question> questions = [];

    public ScenarioRead Assemble(IReadOnlyList<ScenarioSchema> schemas)
    {
        sheets.RemoveAll(sheet => sheet.Rows is [var first, ..]
            ? Templates.IsHelp(sheet.Name, first)
            : sheet.Separator is null && sheet.Findings.Count == 0);
        var model = ModelNamed();
        var schema = schemas.FirstOrDefault(s => Wording.Key(s.Model) == Wording.Key(model)) ?? intake.Options.Schema;
        var options = intake.Options with { Schema = schema, Map = new Dictionary<string, string>(), Rules = [], IsOneOfMany = true };
        var roles = (schema?.Tables ?? [Common.SettingsTable])
            .Select(table => (Table: table, Sheet: SheetOf(table.Name, findings))).Where(r => r.Sheet is not null).ToList();

        // Tables that declare names come first, so that the others know a customer called Total from a total.
        var (readers, declared) = (new List<(Sheet Sheet, SheetReader Reader)>(), options.Scenario ?? new TableSet([]));
        foreach (var (table, sheet) in roles.OrderBy(role => role.Table.Key.Count))
        {
            if (sheet!.Rows.Count == 0)
            {
                findings.AddRange(sheet.Findings.DefaultIfEmpty(Finding.Error("The file is empty. Fill it in, or remove it."))
                    .Select(f => f with { Table = table.Name }));
                continue;
            }

            readers.Add((sheet, new SheetReader(CsvParser.SplitIfOneColumn(sheet, intake), table, options with { Scenario = declared })));
            declared = declared.With(readers[^1].Reader.Unfinished);
        }

        var tables = new Dictionary<Sheet, Table>();
        foreach (var (sheet, reader) in readers)
        {
            var alike = readers.Where(other => other.Reader.Separator == reader.Separator).Select(other => other.Reader.Shown);
            var replaced = options.Scenario?.Find(reader.Unfinished.Name);
            var read = reader.Finish(Conventions.Agreed([.. alike]), replaced is null ? declared : declared.With(replaced));
            tables[sheet] = read.Table!;
            findings.AddRange(read.Findings);
            questions.AddRange(read.Questions);
        }

        KeepUnknown(sheets.Except(roles.Select(role => role.Sheet!)), tables, isFault: schema is null);
        intake.Report(1);
        return new ScenarioRead(new TableSet(sheets.Where(tables.ContainsKey).Select(sheet => tables[sheet])), findings) { Questions = questions };
    }

    /// <summary>A file that cannot be read matters only if it may be one of the model's tables.</summary>
    private void KeepUnknown(IEnumerable<Sheet> unknown, Dictionary<Sheet, Table> tables, bool isFault)
    {
        foreach (var sheet in unknown.Where(sheet => !tables.Values.Any(table => Names.Same(table.Name, sheet.Name))))
        {
            if (sheet is { Rows.Count: 0, Findings: [var fault, ..] })
            {
                findings.Add(isFault ? fault with { Table = sheet.Name } : Finding.Notice($"This file was skipped. {fault.Message}", sheet.Name));
            }
            else
            {
                tables[sheet] = RawTable.Plain(sheet, intake);
            }
        }
    }

    private string ModelNamed() => SheetOf(TableSet.SettingsTable, []) is { Rows.Count: > 0 } sheet
        ? new TableSet([new SheetReader(sheet, Common.SettingsTable, new ReadOptions()).Unfinished]).Setting("model") ?? ""
        : "";

    /// <summary>The sheet with the table's name or, failing that, one such as "Site", "sites (1)" or "Plan 2027 - sites".</summary>
    private Sheet? SheetOf(string table, List<Finding> remarks)
    {
        var named = sheets.FindAll(sheet => Names.Same(sheet.Name, table));
        var alike = named.Count > 0
            ? named
            : sheets.FindAll(sheet => Wording.Key(Affixes().Replace(sheet.Name, "")).TrimEnd('s') == Wording.Key(table).TrimEnd('s'));
        if (alike.Count > 1)
        {
            remarks.Add(Finding.Error(
                $"{alike.Count} files or sheets could be this table: {Remarks.List(alike.Select(sheet => sheet.Name))}. Keep one.", table));
        }
        else if (named.Count == 0 && alike is [var only])
        {
            remarks.Add(Finding.Notice($"Read {Cells.Quote(only.Name)} as this table.", table));
        }

        return alike.FirstOrDefault();
    }

    [GeneratedRegex(@"^.* - |^[0-9]+[ ._-]+| ?\([0-9]+\)$|\.csv$")]
    private static partial Regex Affixes();
}
