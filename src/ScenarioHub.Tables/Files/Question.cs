namespace ScenarioHub.Tables.Files;

public enum QuestionTopic { Dates, Decimals, Encoding, Sheet, Column }

/// <summary>One way to settle a question: its words for a person, and the change that it makes to the options.</summary>
public sealed record Answer(string Label, Func<ReadOptions, ReadOptions> Apply)
{
    /// <summary>What the table adds up to under this reading, where the answers differ in that.</summary>
    internal double? Total { get; init; }
}

/// <summary>Something that a file leaves open. A page offers the answers; elsewhere it is an error that names the remedy.</summary>
public sealed record Question(QuestionTopic Topic, string Text, string Remedy, IReadOnlyList<Answer> Answers)
{
    public int? Row { get; init; }

    public string? Column { get; init; }

    /// <summary>The rows whose fault in <see cref="Column"/> an answer would mend.</summary>
    internal HashSet<int> AlsoAbout { get; init; } = [];

    public Finding AsError(string? table) => Finding.Error($"{Text} {Remedy}", table, Row, Column);
}
