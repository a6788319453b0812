namespace ScenarioHub.Geography.Matching;

/// <summary>
/// Which countries a file's rows lie in, estimated from its towns' names by expectation-maximisation. Each row has one
/// vote, which it spreads over the countries that have such a town.
/// </summary>
internal sealed class CountryShares
{
    private const int Rounds = 8;

    /// <summary>The share of the votes that makes a country the file's own.</summary>
    private const double MainShare = 0.8;

    /// <summary>A country with less than this share of a long file is unlikely to be meant.</summary>
    private const double StrayShare = 0.02;

    private readonly Dictionary<Country, double> votes = [];
    private readonly double total;

    /// <param name="rows">For each row, the candidates that agree best with it.</param>
    public CountryShares(IReadOnlyList<List<Candidate>> rows)
    {
        var voters = rows.Where(row => row.Count > 0).ToList();
        total = voters.Count;
        for (var round = 0; round < Rounds; round++)
        {
            var next = new Dictionary<Country, double>();
            foreach (var row in voters)
            {
                var weights = row.ConvertAll(candidate => candidate.Weight * Prior(candidate.Town.Country));
                var sum = weights.Sum();
                foreach (var (candidate, weight) in row.Zip(weights))
                {
                    next[candidate.Town.Country] = next.GetValueOrDefault(candidate.Town.Country) + (weight / sum);
                }
            }

            votes = next;
        }

        Main = votes.Where(vote => vote.Value >= MainShare * total).Select(vote => vote.Key).FirstOrDefault();
    }

    /// <summary>Null if the file spreads over several countries, or names no town.</summary>
    public Country? Main { get; }

    /// <summary>
    /// The chance that a row goes to any one inhabitant of the country. A row's own vote does not count for it.
    /// </summary>
    public double Prior(Country country) =>
        (Math.Max(0, votes.GetValueOrDefault(country) - 1) / country.Population) + (1 / Countries.WorldPopulation);

    /// <summary>The file has its countries, and this is not one of them.</summary>
    public bool IsStray(Country country)
    {
        var own = votes.GetValueOrDefault(country);
        return Main is not null && Main != country && total > 3 && own < Math.Max(2, StrayShare * total);
    }
}
