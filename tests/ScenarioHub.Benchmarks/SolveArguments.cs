using ScenarioHub.Models.Contract;

namespace ScenarioHub.Benchmarks;

/// <summary>Flags holds the options as they were given, to pass on to a trial's process.</summary>
internal sealed record SolveArguments(List<string> Folders, SolveOptions Options, double Target, string[] Solvers, bool Trace, List<string> Flags)
{
    public static SolveArguments Parse(string[] args)
    {
        var parsed = new SolveArguments([], new SolveOptions { Approaches = [ModelInfo.Integrated] }, double.NaN, ["ours", "highs", "scip"], false, []);
        for (var i = 0; i < args.Length; i++)
        {
            if (!args[i].StartsWith("--", StringComparison.Ordinal))
            {
                parsed.Folders.Add(args[i]);
                continue;
            }

            var first = i;
            parsed = args[i] switch
            {
                "--time-limit" => parsed with { Options = parsed.Options with { TimeLimit = double.Parse(args[++i]) } },
                "--gap" => parsed with { Options = parsed.Options with { Gap = double.Parse(args[++i]) } },
                "--work-limit" => parsed with { Options = parsed.Options with { WorkLimit = double.Parse(args[++i]) } },
                "--threads" => parsed with { Options = parsed.Options with { Threads = int.Parse(args[++i]) } },
                "--seed" => parsed with { Options = parsed.Options with { Seed = int.Parse(args[++i]) } },
                "--approach" => parsed with { Options = parsed.Options with { Approaches = args[++i] == "all" ? [] : args[i].Split(',') } },
                "--target" => parsed with { Target = double.Parse(args[++i]) },
                "--solvers" => parsed with { Solvers = args[++i].Split(',') },
                "--trace" => parsed with { Trace = true },
                _ => throw new ArgumentException($"Unknown option {args[i]}."),
            };
            parsed.Flags.AddRange(args[first..(i + 1)]);
        }

        return double.IsNaN(parsed.Target) ? parsed with { Target = parsed.Options.Gap } : parsed;
    }
}
