using System.CommandLine;
using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;

namespace ScenarioHub.Commands;

/// <summary>The options of every command that solves.</summary>
internal sealed class SolveArguments
{
    private readonly Option<string[]> approach = new("--approach") { Description = "Runs only this approach. Repeatable.", HelpName = "NAME" };
    private readonly Option<string> timeLimit = new("--time-limit") { Description = "Wall clock for each approach (default 60).", HelpName = "SECONDS" };
    private readonly Option<string> gap = new("--gap") { Description = "Stops once the plan is proven this close to the best (default 0.0001).", HelpName = "SHARE" };
    private readonly Option<string> threads = new("--threads") { Description = "Threads for one solve (default: one on each core).", HelpName = "N" };
    private readonly Option<string> seed = new("--seed") { Description = "Seeds the search's random choices (default 1).", HelpName = "N" };
    private readonly Option<string> workLimit = new("--work-limit")
    {
        Description = "Work for each approach, in place of a time limit; a unit is very roughly a second. One thread then repeats exactly.",
        HelpName = "UNITS",
    };

    private readonly Option<string> output = new("--out") { Description = "Writes each approach's plan tables as CSV, to DIR/APPROACH/.", HelpName = "DIR" };

    public SolveArguments(Command command)
    {
        command.Add(approach);
        command.Add(timeLimit);
        command.Add(gap);
        command.Add(workLimit);
        command.Add(threads);
        command.Add(seed);
        command.Add(output);
    }

    public static void WritePlans(Solution solution, string folder)
    {
        foreach (var (approach, plan) in solution.Plans)
        {
            var inside = Directory.CreateDirectory(Path.Combine(folder, approach)).FullName;
            foreach (var table in plan.Tables)
            {
                using var file = File.Create(Path.Combine(inside, $"{table.Name}.csv"));
                TableWriter.WriteCsv(table, file);
            }
        }
    }

    public SolveOptions Options(ParseResult parsed)
    {
        if (parsed.GetValue(timeLimit) is not null && parsed.GetValue(workLimit) is not null)
        {
            throw new BadInputException("Give either --time-limit or --work-limit, not both.");
        }

        var options = new SolveOptions
        {
            Approaches = parsed.GetValue(approach) ?? [],
            TimeLimit = Number(parsed, timeLimit) ?? SolveOptions.DefaultTimeLimit,
            WorkLimit = Number(parsed, workLimit),
            Gap = Number(parsed, gap) ?? SolveOptions.DefaultGap,
            Threads = WholeNumber(parsed, threads),
            Seed = WholeNumber(parsed, seed) ?? 1,
        };
        return options.Checked(mostSeconds: 1e7);
    }

    /// <summary>The folder for plans, made now so that a bad one is known before the solve and not after it.</summary>
    public string? OutputFolder(ParseResult parsed)
    {
        try
        {
            return parsed.GetValue(output) is { } folder ? Directory.CreateDirectory(folder).FullName : null;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"--out cannot be written to: {exception.Message}");
        }
    }

    private static int? WholeNumber(ParseResult parsed, Option<string> option)
    {
        var number = Number(parsed, option);
        if (number is { } value && (value != Math.Floor(value) || Math.Abs(value) > 1e9))
        {
            throw new BadInputException($"{option.Name} needs a whole number up to a billion, not {Cells.Quote(parsed.GetValue(option)!)}.");
        }

        return (int?)number;
    }

    private static double? Number(ParseResult parsed, Option<string> option) => parsed.GetValue(option) is not { } text ? null
        : Cells.TryNumber(text, out var value) ? value
        : throw new BadInputException($"{option.Name} needs a number, not {Cells.Quote(text)}.");
}
