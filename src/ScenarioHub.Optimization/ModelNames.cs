using System.Runtime.CompilerServices;

namespace ScenarioHub.Optimization;

/// <summary>The names of a <see cref="LinearModel"/>'s rows and columns, for an <see cref="LpFile"/>.</summary>
internal sealed class ModelNames
{
    public Dictionary<int, string> Columns { get; private init; } = [];

    public Dictionary<int, string> Rows { get; private init; } = [];

    public ModelNames Copy() => new() { Columns = new(Columns), Rows = new(Rows) };
}

/// <summary>An interpolated name, which is not even worked out unless its model keeps names.</summary>
[InterpolatedStringHandler]
internal ref struct LazyName
{
    private DefaultInterpolatedStringHandler text;

    public LazyName(int literalLength, int formattedCount, LinearModel model, out bool isWanted)
    {
        isWanted = model.Names is not null;
        text = isWanted ? new DefaultInterpolatedStringHandler(literalLength, formattedCount) : default;
    }

    public void AppendLiteral(string value) => text.AppendLiteral(value);

    public void AppendFormatted<T>(T value) => text.AppendFormatted(value);

    public string Finish() => text.ToStringAndClear();
}
