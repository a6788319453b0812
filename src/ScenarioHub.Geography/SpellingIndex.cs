using System.Numerics;

namespace ScenarioHub.Geography;

/// <summary>
/// Finds names within one or two slips of a key: a letter dropped, added, changed, or swapped with the next.
/// </summary>
internal sealed class SpellingIndex
{
    private const int ShortestKey = 3;
    private const int ShortestForTwoSlips = 9;

    /// <summary>Old systems cut a town's name after about this many letters.</summary>
    private const int ShortestCutKey = 12;

    private readonly Dictionary<int, (string[] Keys, uint[] Letters)> byLength;

    public SpellingIndex(IEnumerable<string> keys) => byLength = keys.GroupBy(key => key.Length)
        .ToDictionary(same => same.Key, same => (same.ToArray(), same.Select(LettersOf).ToArray()));

    public List<(string Key, int Slips)> Near(string key)
    {
        var found = new List<(string, int)>();
        if (key.Length < ShortestKey)
        {
            return found;
        }

        var most = key.Length >= ShortestForTwoSlips ? 2 : 1;
        var letters = LettersOf(key);
        foreach (var (length, (keys, lettersOfKeys)) in byLength)
        {
            var mayBeSlip = Math.Abs(length - key.Length) <= most;
            var mayBeCut = key.Length >= ShortestCutKey && length > key.Length;
            for (var i = 0; (mayBeSlip || mayBeCut) && i < keys.Length; i++)
            {
                // A slip takes away at most one letter, and brings at most one.
                var lost = BitOperations.PopCount(letters & ~lettersOfKeys[i]);
                var gained = BitOperations.PopCount(~letters & lettersOfKeys[i]);
                var slips = mayBeSlip && lost <= most && gained <= most ? Distance(key, keys[i]) : int.MaxValue;
                if (slips > 0 && slips <= most)
                {
                    found.Add((keys[i], slips));
                }
                else if (mayBeCut && lost == 0 && keys[i].StartsWith(key, StringComparison.Ordinal))
                {
                    found.Add((keys[i], most));
                }
            }
        }

        return found;
    }

    private static uint LettersOf(string key) => key.Aggregate(0u, (letters, letter) => letters | (1u << (letter % 32)));

    /// <summary>The optimal string alignment distance, which unlike Levenshtein's counts a swap as one slip.</summary>
    private static int Distance(string a, string b)
    {
        var width = b.Length + 1;
        Span<int> rows = stackalloc int[3 * width];
        for (var j = 0; j < width; j++)
        {
            rows[j] = j;
        }

        for (var i = 1; i <= a.Length; i++)
        {
            var row = rows.Slice(i % 3 * width, width);
            var above = rows.Slice((i + 2) % 3 * width, width);
            var twoAbove = rows.Slice((i + 1) % 3 * width, width);
            row[0] = i;
            for (var j = 1; j < width; j++)
            {
                var changed = above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                row[j] = Math.Min(changed, 1 + Math.Min(above[j], row[j - 1]));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], twoAbove[j - 2] + 1);
                }
            }
        }

        return rows[(a.Length % 3 * width) + b.Length];
    }
}
