namespace ScenarioHub.Models.Workforce.Solver.Heuristics;

/// <summary>New values for cells of an array, which are written only if their move is accepted.</summary>
internal sealed class PendingWrites(int capacity)
{
    private readonly (int Cell, double Value)[] writes = new (int, double)[capacity];
    private int count;

    public void Add(int cell, double value) => writes[count++] = (cell, value);

    public void WriteTo(double[] cells)
    {
        foreach (var (cell, value) in writes.AsSpan(0, count))
        {
            cells[cell] = value;
        }
    }

    public void Clear() => count = 0;
}
