using ScenarioHub.Tables.Files.Values;
using ScenarioHub.Tables.Schemas;
using static ScenarioHub.Tables.Files.Values.WrittenPeriod;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>Which of a file's columns is which of the table's: as the user says, then by header, then by the names in it.</summary>
internal sealed class ColumnMap
{
    private const int Told = -1;
    private const int Unlikely = 100;

    private readonly Grid grid;
    private readonly TableSchema schema;
    private readonly ReadOptions options;
    private readonly KnownNames known;
    private readonly Remarks remarks;
    private readonly Dictionary<Column, (int At, int Rank)> sources = [];
    private readonly HashSet<Column> told = [];
    private readonly List<Question> doubts = [];
    private readonly List<(Column Column, string Header)> unfound = [];

    public ColumnMap(Grid grid, TableSchema schema, ReadOptions options, KnownNames known, Remarks remarks)
    {
        (this.grid, this.schema, this.known, this.remarks) = (grid, schema, known, remarks);
        this.options = options;
        var toldAcross = TakeTold(options.Map);
        MatchHeaders();
        MatchNames();
        MatchCustomer();
        Across = FindAcross(toldAcross);
        MatchLastCandidates();
        doubts.FindAll(doubt => Has(schema.Find(doubt.Column!)!)).ForEach(remarks.Ask);
        WeighRivals();

        foreach (var (column, at) in Sources.Where(s => s.Column.IsNumeric && Vocabulary.SpeaksOfThousands(grid.Headers[s.At])))
        {
            remarks.Serious($"The figures under {Cells.Quote(grid.Headers[at])} are taken as they stand, not multiplied.", grid.HeaderRow, column.Name);
        }

        var renamed = sources.Where(s => s.Value.Rank > 0 && Wording.Key(grid.Headers[s.Value.At]) != Wording.Key(s.Key.Name))
            .OrderBy(s => s.Value.At).ToList();
        if (renamed.Count > 0)
        {
            remarks.Notice(
                $"Read {string.Join(", ", renamed.Select(s => $"{Cells.Quote(grid.Headers[s.Value.At])} as {s.Key.Name}"))}.", grid.HeaderRow);
        }
    }

    public Across? Across { get; }

    /// <summary>The columns that the file has, in the file's order.</summary>
    public IEnumerable<(Column Column, int At)> Sources => sources.Select(s => (s.Key, s.Value.At)).OrderBy(s => s.At);

    /// <summary>The file's columns that are none of the table's.</summary>
    public List<int> Free => [.. grid.InUse.Except(sources.Values.Select(s => s.At)).Except(Across?.Parts.Select(p => p.At) ?? [])];

    /// <summary>The columns of names in the key that the file lacks, unless the user said that it does.</summary>
    public List<Column> MissingNames =>
        [.. schema.Columns.Where(c => c.Type == ColumnType.Text && schema.Key.Contains(c.Name) && !Has(c) && !told.Contains(c))];

    /// <summary>Whether a column of the key has no source, whatever the user said.</summary>
    public bool LacksKey => schema.Key.Any(name => !Has(schema.Find(name)!));

    /// <summary>The customer, if a column such as "Location" stands for it only for want of a better.</summary>
    public Column? PlaceAsCustomer => schema.AddsUp is not null && schema.Find("customer") is { } customer && !told.Contains(customer)
        && sources.TryGetValue(customer, out var source) && source.Rank is > 2 and < Unlikely
        && Vocabulary.NamesAPlace(new Heading(grid.Headers[source.At]))
            ? customer
            : null;

    /// <summary>-1 if no single column of the file holds it.</summary>
    public int At(Column? column) => column is not null && sources.TryGetValue(column, out var source) ? source.At : -1;

    public bool Has(Column column) => sources.ContainsKey(column) || column == Across?.Column || column == Across?.Figure;

    /// <summary>Reads a column from this place, whatever was read from there before.</summary>
    public void Assign(Column column, int at)
    {
        foreach (var other in sources.Where(source => source.Value.At == at).ToList())
        {
            sources.Remove(other.Key);
        }

        sources[column] = (at, Told);
    }

    /// <summary>A header that the user names may be one that the grid gains from the titles of its blocks. Any other is an error.</summary>
    public void TakeAddedColumns()
    {
        if (grid.SectionAt >= 0 && At(schema.Find("product")) == grid.SectionAt)
        {
            MatchCustomer();
        }

        foreach (var (column, header) in unfound)
        {
            var at = grid.Find(header);
            if (at >= 0)
            {
                Assign(column, at);
            }
            else
            {
                remarks.Error($"The file has no header {Cells.Quote(header)}.{Names.Suggest(header, grid.Headers)}", grid.HeaderRow, column.Name);
            }
        }
    }

    /// <summary>In a table that adds up, a header alone does not settle the period or the figure.</summary>
    private void WeighRivals()
    {
        bool IsOpen(Column column) => schema.AddsUp is not null && sources.ContainsKey(column) && !told.Contains(column)
            && !doubts.Exists(doubt => doubt.Column == column.Name);
        foreach (var column in schema.Columns.Where(IsOpen))
        {
            var (at, rank) = sources[column];
            if (column.Type == ColumnType.Period && (rank > 1 || !options.IsOneOfMany))
            {
                sources[column] = (new PeriodChoice(grid, column, remarks).Weigh(at, Free), rank);
            }
            else if (column.Name == schema.AddsUp)
            {
                new QuantityChoice(grid, column, options, remarks).Weigh(at, Free);
            }
        }
    }

    private Column? TakeTold(IReadOnlyDictionary<string, string> map)
    {
        Column? across = null;
        foreach (var (name, header) in map)
        {
            var at = grid.Find(header);
            if (schema.Find(name) is not { } column)
            {
                remarks.Error($"The table has no column {Cells.Quote(name)}. Its columns are {string.Join(", ", schema.Columns.Select(c => c.Name))}.");
                continue;
            }

            told.Add(column);
            if (header == ReadOptions.Across)
            {
                across = column;
            }
            else if (at >= 0)
            {
                sources[column] = (at, Told);
            }
            else if (header != "")
            {
                unfound.Add((column, header));
            }
        }

        return across;
    }

    private void MatchHeaders()
    {
        var headings = Free.ConvertAll(at => (At: at, Heading: new Heading(grid.HeaderRow is null && schema.Name == TableSet.SettingsTable && at < 2
            ? schema.Columns[at].Name
            : grid.WrittenAt(at))));
        var matches = (
            from column in schema.Columns.Except(told)
            from header in headings
            let rank = Vocabulary.Rank(column, header.Heading, schema.Key.SequenceEqual([column.Name]))
            where rank is not null && !IsCountUnderDate(column, header.At, rank.Value)
            select (Column: column, header.At, Rank: Weigh(column, header.At, rank.Value))).OrderBy(match => match.Rank).ToList();

        // "Shipping" over words such as Express is not the freight, and an order file does without a column that it cannot use.
        matches.RemoveAll(match => match.Column.RankHeader is not null && match.Rank > Unlikely + 2);
        foreach (var rivals in matches.GroupBy(match => (match.Column, match.Rank)))
        {
            if (!sources.ContainsKey(rivals.Key.Column) && rivals.Select(match => match.At).Intersect(Free).ToList() is { Count: > 0 } open)
            {
                sources[rivals.Key.Column] = (Choose(rivals.Key.Column, open, rivals.Key.Rank), rivals.Key.Rank);
            }
        }
    }

    /// <summary>"Ordered" is the day of an order only if it holds days.</summary>
    private bool IsCountUnderDate(Column column, int at, int rank) => column is { Type: ColumnType.Date, Required: false } && rank > 1
        && grid.Sample(at) is { Count: > 0 } cells
        && cells.TrueForAll(cell => WrittenNumber.Parse(cell).IsNumber && Parse(cell) is null or Bare { CouldBeSerial: false });

    /// <summary>A header that is only another name counts for less if its cells are of the wrong kind, and for more if they are known names.</summary>
    private int Weigh(Column column, int at, int rank) => rank < 2 || grid.Sample(at) is not { Count: > 0 } sample ? rank : column.Type switch
    {
        ColumnType.Text => known.Cover(column, sample) ? 2 : rank + 1,
        ColumnType.Period or ColumnType.Date when !sample.Exists(cell => Parse(cell) is not null) => rank + Unlikely,
        ColumnType.Number or ColumnType.Whole when !sample.Exists(cell => WrittenNumber.Parse(cell).IsNumber) => rank + Unlikely,
        _ => rank,
    };

    /// <summary>Of a code and a name, the one that tells more apart will do. Any other choice changes the result, so it is the user's.</summary>
    private int Choose(Column column, List<int> rivals, int rank)
    {
        if (rivals.Count == 1 || rivals.TrueForAll(at => grid.Lines.TrueForAll(line => line[at] == line[rivals[0]])))
        {
            return rivals[0];
        }

        if (column.Type == ColumnType.Text && rank > 1)
        {
            return rivals.Take(5).MaxBy(at => grid.Lines.Select(line => line[at]).Distinct(Names.Comparer).Count());
        }

        var notMoney = rivals.FindAll(at => !QuantityChoice.SpeaksOfMoney(grid.Headers[at]));
        if (column.Name == schema.AddsUp && rank < Unlikely && notMoney is [var units]
            && Vocabulary.NamesUnits(new Heading(grid.Headers[units])))
        {
            return units;
        }

        if (column.Name == schema.AddsUp)
        {
            doubts.Add(new QuantityChoice(grid, column, options, remarks).WhichOf($"More than one column could be the {column.Name}", rivals));
            return rivals[0];
        }

        var headers = rivals.ConvertAll(at => grid.Headers[at]);
        doubts.Add(new Question(
            QuestionTopic.Column,
            $"More than one column could be the {column.Name}: {Remarks.List(headers)}.",
            $"Keep only one, or import the file with --map {column.Name}=HEADER.",
            headers.ConvertAll(header => new Answer(header, o => o.Mapping(column.Name, header))))
        { Row = grid.HeaderRow, Column = column.Name });
        return rivals[0];
    }

    /// <summary>Numbers are left out: a column of 1, 2 and 3 is no more likely to be stores than weeks.</summary>
    private void MatchNames()
    {
        foreach (var column in MissingNames)
        {
            if (Free.FindAll(
                at => grid.Sample(at) is var cells && known.Cover(column, cells) && !cells.TrueForAll(c => Cells.TryNumber(c, out _))) is [var only])
            {
                sources[column] = (only, Unlikely);
            }
        }
    }

    private void MatchCustomer()
    {
        var customer = PlaceAsCustomer ?? MissingNames.Find(column => column.Name == "customer" && schema.AddsUp is not null);
        var at = customer is null ? -1 : CustomerChoice.Find(grid, Free, At(schema.Find("product")));
        if (at >= 0)
        {
            sources[customer!] = (at, Unlikely);
        }
    }

    /// <summary>Under an unknown header, demand's only column of dates is its period, and then its only column of figures the quantity.</summary>
    private void MatchLastCandidates()
    {
        foreach (var column in schema.Columns.Where(
            c => schema.AddsUp is not null && c is { Required: true, Type: not ColumnType.Text } && !Has(c) && !told.Contains(c)))
        {
            var fitting = Free.FindAll(at => grid.Sample(at) is { Count: > 0 } cells && 2 * cells.Count(cell => column.IsNumeric
                ? WrittenNumber.Parse(cell).IsNumber
                : Parse(cell) is Dated or Ordered && !WrittenNumber.Parse(cell).IsNumber) > cells.Count);
            if (fitting is [var only] && grid.WrittenAt(only) != ""
                && (!column.IsNumeric || Vocabulary.CouldBeQuantity(new Heading(grid.WrittenAt(only))))
                && schema.Columns.TakeWhile(c => c != column).All(c => c.Type != ColumnType.Period || Has(c)))
            {
                sources[column] = (only, Unlikely);
            }
            else if (fitting.Count > 1 && remarks.Questions.Count == 0 && sources.Count > 1
                && (!column.IsNumeric || sources.Keys.Any(other => other.Type == ColumnType.Period)))
            {
                sources[column] = (Choose(column, fitting, Unlikely), Unlikely);
            }
        }
    }

    private Across? FindAcross(Column? toldAcross)
    {
        if (Across.FigureOf(schema) is not { } figure)
        {
            return null;
        }

        var period = schema.Columns.FirstOrDefault(c => c.Type == ColumnType.Period);
        if (period is not null && (toldAcross == period || (toldAcross is null && !told.Contains(period) && !told.Contains(figure)))
            && AcrossPeriods.Find(grid, Free) is { Count: > 0 } periods && (toldAcross == period || RunAcross(periods, period, figure)))
        {
            sources.Remove(period);
            sources.Remove(figure);
            periods = AcrossPeriods.WithYearsAbove(grid, periods, options, remarks);
            AcrossPeriods.Check(grid, periods, Free.Except(periods.Select(p => p.At)), remarks);
            return new Across(period, figure, periods.ConvertAll(p => (p.At, p.Period is Bare { Number: < 1000 } bare ? $"P{bare.Number}" : p.Label)));
        }

        if (toldAcross is not null)
        {
            sources.Remove(figure);
        }

        var figures = Free.FindAll(at => grid.WrittenAt(at) != "" && !TotalRows.IsTotal(grid.Headers[at])
            && !Vocabulary.NamesALabel(new Heading(grid.Headers[at]))
            && grid.Sample(at) is var cells
            && 2 * cells.Count(cell => WrittenNumber.Parse(cell).IsNumber || WrittenNumber.IsDash(cell)) >= cells.Count);
        var names = toldAcross ?? (Has(figure) ? null : MissingNames.Find(column => known.Cover(column, figures.ConvertAll(grid.WrittenAt))));
        if (names is null && !Has(figure) && figures.Count > 1 && MissingNames.Count > 0 && At(period) >= 0)
        {
            remarks.Ask(WhatRunsAcross(figure, figures.ConvertAll(at => grid.Headers[at])));
        }

        return names is null || names == figure || figures.Count == 0
            ? null
            : new Across(names, figure, figures.ConvertAll(at => (at, grid.WrittenAt(at))));
    }

    /// <summary>Beside a column of dates, headers such as P1 and P2 are more likely products. A column of years goes with months across.</summary>
    private bool RunAcross(List<(int At, string Label, WrittenPeriod Period)> periods, Column period, Column figure)
    {
        var plainly = periods.Count > 1 && periods[0].Period is not (Bare or Counted { Step: PeriodStep.Numbered or PeriodStep.Day, ByName: false });
        if (!sources.TryGetValue(period, out var down) || down.Rank >= Unlikely)
        {
            return periods.Count > 1 || !Has(figure);
        }

        var years = grid.Sample(down.At) is var cells && 2 * cells.Count(cell => AcrossPeriods.YearOf(cell) is not null) > cells.Count;
        return Has(figure) ? plainly && periods.Count > 2 && down.Rank > 1 && sources[figure].Rank > 1 : plainly || (years && periods.Count > 1);
    }

    private Question WhatRunsAcross(Column figure, List<string> headers) => new(
        QuestionTopic.Column,
        $"No column is called {figure.Name}, and several hold figures: {Remarks.List(headers)}.",
        $"Import the file with --map {figure.Name}=HEADER for one of them, or with "
            + $"{string.Join(" or ", MissingNames.Select(c => $"--map \"{c.Name}=*\" if each is a {c.Name}"))}.",
        [
            .. MissingNames.Select(c => new Answer($"Each is a {c.Name}", o => o.Mapping(c.Name, ReadOptions.Across))),
            .. headers.Take(8).Select(header => new Answer($"{header} is the {figure.Name}", o => o.Mapping(figure.Name, header))),
        ])
    { Row = grid.HeaderRow, Column = figure.Name };
}
