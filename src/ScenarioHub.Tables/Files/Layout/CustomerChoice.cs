using ScenarioHub.Tables.Files.Rows;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>
/// Ledgers call the customer "Name" or "Source No.". Other files use those headers for the product, the order or the
/// measure, so the cells must show which it is.
/// </summary>
internal static class CustomerChoice
{
    private const int RowsLookedAt = 5000;

    /// <summary>The only free column that may be the customer; -1 if there is none.</summary>
    public static int Find(Grid grid, List<int> free, int productAt)
    {
        var lines = grid.Lines.Take(RowsLookedAt).Where(line => line[productAt] != "").ToList();
        bool Fits(int at)
        {
            var key = Wording.Key(grid.Headers[at]);
            if (key is not ("name" or "sourceno" or "sourcename" or "herkunftsnr" or "party" or "entity" or "contact"))
            {
                return false;
            }

            var names = lines.Select(line => line[at]).Distinct().ToList();
            var variesByProduct = lines.DistinctBy(line => (line[productAt], line[at])).Count()
                > lines.DistinctBy(line => line[productAt]).Count();
            return names.Count > 0 && 2 * lines.Count(line => line[at] != "") > lines.Count
                && (variesByProduct || key.StartsWith("source", StringComparison.Ordinal))
                && !names.Exists(name => name.StartsWith('#')) && !names.TrueForAll(ValueHints.IsMeasure);
        }

        return free.FindAll(Fits) is [var only] ? only : -1;
    }
}
