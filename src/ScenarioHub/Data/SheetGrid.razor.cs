using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Data;

/// <summary>
/// The server's half of the grid. It holds the table, and the browser holds only the lines on screen and the
/// selection.
/// </summary>
public sealed partial class SheetGrid(IJSRuntime js) : IDisposable
{
    private const int MostLines = 500;

    private ElementReference root;
    private DotNetObjectReference<SheetGrid>? self;
    private SheetView view = null!;
    private EditSession? viewed;
    private object? shown;
    private int revision;
    private (int Row, string? Column)? pointer;
    private (int? Row, string? Column) asked;

    [Parameter, EditorRequired]
    public Table Table { get; set; } = null!;

    [Parameter, EditorRequired]
    public TableSchema Schema { get; set; } = null!;

    /// <summary>Null makes the grid read-only.</summary>
    [Parameter]
    public EditSession? Session { get; set; }

    /// <summary>
    /// Names this table of this version in the browser's storage, where typing waits until the server has kept it.
    /// </summary>
    [Parameter]
    public string StorageKey { get; set; } = "";

    [Parameter]
    public IReadOnlyList<Finding> Findings { get; set; } = [];

    /// <summary>The cell to go to, as a finding names it.</summary>
    [Parameter]
    public (int? Row, string? Column) PointAt { get; set; }

    /// <summary>Follows each action on the session.</summary>
    [Parameter]
    public EventCallback OnActed { get; set; }

    /// <summary>Waits until the draft is stored, and says whether it is.</summary>
    [Parameter]
    public Func<Task<bool>> Kept { get; set; } = () => Task.FromResult(true);

    private string Count =>
        view.Lines == view.Rows ? Words.Count(view.Rows, "row") : $"{view.Lines:N0} of {Words.Count(view.Rows, "row")}";

    private string Emptiness => (view.Rows, Session) switch
    {
        ( > 0, _) => "No row matches.",
        (_, null) => "This table has no rows.",
        _ => "No rows yet. Upload a file, or type or paste into the empty row.",
    };

    public void Dispose() => self?.Dispose();

    [JSInvokable]
    public IEnumerable<SheetLine> Lines(int first, int count)
    {
        var faults = Findings.Where(f => f.IsError && Names.Same(f.Table, Table.Name))
            .ToLookup(f => (f.Row, f.Column), f => f.Message);
        var end = view.Lines + (Session is null ? 0 : 1);
        return [.. Enumerable.Range(Math.Clamp(first, 0, end), Math.Clamp(count, 0, MostLines)).TakeWhile(line => line < end)
            .Select(line => SheetLine.Of(view, view.RowAt(line), faults))];
    }

    [JSInvokable]
    public void Arrange(Arrangement wanted)
    {
        view.Arrange(wanted);
        Session?.Message = "";
        StateHasChanged();
    }

    /// <summary>The text, or why there is none.</summary>
    [JSInvokable]
    public object Copy(CellRange range)
    {
        try
        {
            return new { Text = SheetCommands.Copy(view, range) };
        }
        catch (BadInputException refusal)
        {
            return new { Refusal = refusal.Message };
        }
    }

    /// <summary>Returns whether the edit is stored.</summary>
    [JSInvokable]
    public async Task<bool> Type(int line, int column, string text)
    {
        await ActAsync(commands => commands.Type(line < 0 ? -1 : view.RowAt(line), column, text));
        return await Kept();
    }

    /// <summary>Takes up typing that a lost connection kept from the server.</summary>
    [JSInvokable]
    public async Task<bool> Recover(int row, string column, string text)
    {
        pointer = (row, column);
        await ActAsync(commands => commands.Type(row, PlaceOf(column), text));
        return await Kept();
    }

    [JSInvokable]
    public async Task<CellRange?> Paste(CellRange range, IJSStreamReference clipboard, bool isClean)
    {
        await using var owned = clipboard;
        var text = "";
        if (clipboard.Length <= SheetCommands.LongestText)
        {
            using var reader = new StreamReader(await clipboard.OpenReadStreamAsync(SheetCommands.LongestText));
            text = await reader.ReadToEndAsync();
        }

        CellRange? pasted = null;
        await ActAsync(commands => pasted = text == ""
            ? throw new BadInputException("That is too much to paste. Upload it as a file.")
            : commands.Paste(range, text, isClean));
        return pasted;
    }

    [JSInvokable]
    public Task Run(string command, CellRange range) => ActAsync(command switch
    {
        "clear" => commands => commands.Clear(range),
        "fill" => commands => commands.FillDown(range),
        "remove" => commands => commands.RemoveOrKeep(range),
        "undo" => _ => Session!.Undo(),
        "redo" => _ => Session!.Redo(),
        _ => throw new ArgumentOutOfRangeException(nameof(command)),
    });

    protected override void OnParametersSet()
    {
        if (view?.Table != Table || viewed != Session
            || (Session is not null && view.Edits != Session.Draft.EditsOf(Table.Name)))
        {
            var arrangement = view?.Arrangement ?? Arrangement.None;
            view = new SheetView(Table, Schema, Session?.Draft.EditsOf(Table.Name));
            view.Arrange(arrangement);
            viewed = Session;
            revision = Session?.Revision ?? 0;
        }

        if (Session is { Revisited: { } cell } && Session.Revision != revision && cell.Table == Table.Name)
        {
            pointer = (cell.Row, cell.Column);
        }

        if (asked != PointAt && PointAt.Row is { } number)
        {
            pointer = (number - 2, PointAt.Column);
        }

        asked = PointAt;
        revision = Session?.Revision ?? 0;
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        var state = (view, view.Arrangement, revision, Findings, StorageKey);
        if (state.Equals(shown) && pointer is null)
        {
            return;
        }

        shown = state;
        self ??= DotNetObjectReference.Create(this);
        var line = pointer is { Row: >= 0 } cell ? view.LineOf(cell.Row) : -1;
        var goTo = line < 0 ? null : new { Line = line, Column = PlaceOf(pointer!.Value.Column) };
        pointer = null;
        var columns = view.Columns.Select((_, i) => SheetColumn.Of(view, i, Session?.Tables));
        try
        {
            var sheet = new { columns, view.Lines, view.Rows, Editable = Session is not null, StorageKey, goTo };
            await js.InvokeVoidAsync("showSheet", root, self, sheet);
        }
        catch (Exception e) when (e is JSDisconnectedException or TaskCanceledException)
        {
            shown = null;
        }
    }

    private int PlaceOf(string? column) => view.Columns.ToList().FindIndex(other => Names.Same(other.Name, column));

    private async Task ActAsync(Action<SheetCommands> act)
    {
        if (Session is null)
        {
            return;
        }

        try
        {
            act(new SheetCommands(view, Session));
        }
        catch (BadInputException refusal)
        {
            Session.Message = refusal.Message;
        }

        // The browser shows what was typed until it hears otherwise, even if that changed nothing.
        shown = null;
        await OnActed.InvokeAsync();
    }
}
