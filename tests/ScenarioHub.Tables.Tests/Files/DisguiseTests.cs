using ScenarioHub.Tables.Files;
using static ScenarioHub.Tables.Tests.Files.Reading;

namespace ScenarioHub.Tables.Tests.Files;

/// <summary>A clean table in one or two disguises is read as that table, or asked about. It is never read as another.</summary>
public class DisguiseTests
{
    private const int Seeds = 2;
    private const int MostQuestions = 4;

    [Fact]
    public void A_disguised_table_is_read_as_the_clean_one_or_asked_about()
    {
        var pairs =
            from first in Enumerable.Range(0, Disguises.All.Length)
            from second in Enumerable.Range(first, Disguises.All.Length - first)
            from seed in Enumerable.Range(0, Seeds)
            select (Worn: new[] { Disguises.All[first], Disguises.All[second] }.Distinct().ToList(), Seed: (1000 * seed) + (20 * first) + second);

        var failures = pairs.Select(pair => Failure(pair.Worn, pair.Seed)).OfType<string>().ToList();

        Assert.True(failures.Count == 0, $"{string.Join('\n', failures.Select(f => f.Split('\n')[0]))}\n\n{failures.FirstOrDefault()}");
    }

    private static string? Failure(List<Action<Export>> worn, int seed)
    {
        var file = CleanTable(new Random(seed));
        var clean = file.Rows.Select(row => string.Join(',', row.Values)).Order().ToList();
        worn.ForEach(disguise => disguise(file));
        var read = Import(file.ToString());

        // A number that is cut in two has no answer but to mend the file.
        var isRefusedByRow = worn.Contains(Disguises.All[^1]) && read.Findings.Any(f => f is { IsError: true, Row: not null });
        if (isRefusedByRow || LeadsTo(clean, file.ToString(), new ReadOptions(), MostQuestions))
        {
            return null;
        }

        var outcome = read.Table is null ? $"no way on: {read.Findings.First(f => f.IsError)}" : "another table";
        return $"{string.Join(" + ", worn.Select(disguise => disguise.Method.Name))}, seed {seed}: {outcome}\n{file}\n{Text(read)}";
    }

    /// <summary>Whether the file gives the clean table, at once or after some answers.</summary>
    private static bool LeadsTo(List<string> clean, string file, ReadOptions options, int questions)
    {
        var read = Import(file, options);
        if (read.Table is not null)
        {
            return Text(read).Split(" / ").Order().SequenceEqual(clean);
        }

        return questions > 0 && read.Questions.Take(1).SelectMany(question => question.Answers)
            .Any(answer => LeadsTo(clean, file, answer.Apply(options), questions - 1));
    }

    private static Export CleanTable(Random random)
    {
        var file = new Export(random);
        string[] customers = ["Alder", "Birch", "Cedar", "Damson", "Elm"];
        string[] products = ["Table", "Chair"];
        var months = Enumerable.Range(0, random.Next(3, 5)).Select(month => new DateOnly(2026, 11, 1).AddMonths(month)).ToList();
        file.Rows.AddRange(
            from customer in customers.Take(random.Next(3, 6))
            from product in products
            from month in months
            select new Dictionary<string, string>
            {
                ["customer"] = customer,
                ["product"] = product,
                ["period"] = Cells.Of(month),
                ["quantity"] = $"{random.Next(10, 1400)}",
            });
        return file;
    }
}
