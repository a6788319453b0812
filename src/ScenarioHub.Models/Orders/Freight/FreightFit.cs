using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Orders.Freight;

/// <summary>Bills of about one distance or size, as they were paid and as the rates price them.</summary>
internal sealed record FitBand(double From, double To, double Shipments, double Paid, double Modelled);

/// <summary>Rates fitted to an order file's bills, and how well they fit.</summary>
/// <param name="Modelled">The billed shipments at these rates. One of unknown origin is priced at the mean distance.</param>
/// <param name="TypicalError">The median, as a share of the bill.</param>
/// <param name="KnowsDistances">Otherwise no origin is placed, and only the level of the rates comes from the bills.</param>
internal sealed record FreightFit(
    FreightRates Rates, double Paid, double Modelled, double RSquared, double TypicalError, bool KnowsDistances)
{
    /// <summary>Fewer bills than this cannot settle four rates.</summary>
    private const int FewestBills = 5;

    private const int Bands = 6;
    private const double PoorError = 0.25;
    private const double PoorRSquared = 0.6;

    /// <summary>A bill this many times its modelled price is more likely a slip than a rate.</summary>
    private const double WildFactor = 5;

    public IReadOnlyList<FitBand> ByDistance { get; init; } = [];

    public IReadOnlyList<FitBand> BySize { get; init; } = [];

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    public bool IsPoor => !KnowsDistances || TypicalError > PoorError || RSquared < PoorRSquared;

    /// <summary>Null if there are no bills.</summary>
    /// <param name="usual">The shape of the rates, where the bills cannot show it.</param>
    /// <param name="usualKm">For a shipment to a place, where no origin is known.</param>
    public static FreightFit? Of(
        IEnumerable<Shipment> shipments, double roadFactor, FreightRates usual, Func<int, double> usualKm)
    {
        var billed = shipments.Where(shipment => shipment.Paid > 0).ToArray();
        if (billed.Length == 0)
        {
            return null;
        }

        var measured = Array.FindAll(billed, shipment => shipment.StraightKm is not null);
        var knowsDistances = measured.Length >= FewestBills;
        var meanKm = knowsDistances ? measured.Sum(s => s.Count * s.StraightKm!.Value) / measured.Sum(s => s.Count) : 0;
        Quote Bill(Shipment shipment)
        {
            var km = shipment.StraightKm ?? (knowsDistances ? meanKm : usualKm(shipment.Place));
            return new Quote(shipment.Size, roadFactor * km, shipment.Paid / shipment.Count);
        }

        var fitted = knowsDistances ? measured : billed;
        var bills = Array.ConvertAll(fitted, Bill);
        var counts = Array.ConvertAll(fitted, shipment => shipment.Count);
        var shape = knowsDistances ? RateRegression.Fit(bills, counts) : usual;
        double Total(Shipment[] all, FreightRates rates) => all.Sum(s => s.Count * rates.Price(s.Size, Bill(s).Km));
        var scaled = shape.Times(fitted.Sum(shipment => shipment.Paid) / Total(fitted, shape));
        var errors = Array.ConvertAll(bills, bill => Math.Abs(scaled.Price(bill.Size, bill.Km) - bill.Price) / bill.Price);
        var fit = new FreightFit(
            scaled, billed.Sum(shipment => shipment.Paid), Total(billed, scaled), Determination(bills, counts, scaled),
            RateRegression.Median(errors), knowsDistances)
        {
            ByDistance = knowsDistances ? InBands(bills, counts, scaled, bill => bill.Km) : [],
            BySize = InBands(bills, counts, scaled, bill => bill.Size),
        };
        return fit with { Findings = [.. fit.Cautions(fitted, bills, shape)] };
    }

    private static double Determination(Quote[] bills, double[] counts, FreightRates rates)
    {
        var weighted = bills.Zip(counts, (bill, count) => (Bill: bill, Count: count));
        var mean = weighted.Sum(w => w.Count * w.Bill.Price) / counts.Sum();
        var spread = weighted.Sum(w => w.Count * Math.Pow(w.Bill.Price - mean, 2));
        var missed = weighted.Sum(w => w.Count * Math.Pow(w.Bill.Price - rates.Price(w.Bill.Size, w.Bill.Km), 2));
        var nothing = 1e-12 * mean * mean * counts.Sum();
        return missed <= nothing ? 1 : Math.Max(0, 1 - (missed / Math.Max(spread, nothing)));
    }

    /// <summary>Bands of about as many bills each.</summary>
    private static List<FitBand> InBands(Quote[] bills, double[] counts, FreightRates rates, Func<Quote, double> measure)
    {
        var ordered = bills.Select(measure).Order().ToArray();
        var edges =
            Enumerable.Range(1, Bands - 1).Select(band => ordered[band * ordered.Length / Bands]).Distinct().ToArray();
        return
        [
            .. bills.Positions().GroupBy(
                i => edges.Count(edge => edge < measure(bills[i]))).OrderBy(band => band.Key).Select(band => new FitBand(
                band.Min(i => measure(bills[i])),
                band.Max(i => measure(bills[i])),
                band.Sum(i => counts[i]),
                band.Sum(i => counts[i] * bills[i].Price),
                band.Sum(i => counts[i] * rates.Price(bills[i].Size, bills[i].Km)))),
        ];
    }

    private IEnumerable<Finding> Cautions(Shipment[] shipments, Quote[] bills, FreightRates unscaled)
    {
        if (!KnowsDistances)
        {
            yield return Caution(
                "Too few bills have a placed origin to show how freight grows with distance. That is assumed, "
                + "and only the total is the file's.");
            yield break;
        }

        if (IsPoor)
        {
            yield return Caution(
                $"The rates fit the bills poorly: half of the bills are over {Math.Floor(100 * TypicalError):N0}% off, "
                + "and size and distance explain "
                + $"{RSquared:0%} of the differences between bills. Take savings on transport as rough.");
        }

        var wild = shipments.Where((shipment, i) => bills[i].Price > WildFactor * unscaled.Price(bills[i].Size, bills[i].Km))
            .OrderByDescending(shipment => shipment.Paid).ToList();
        var share = wild.Sum(shipment => shipment.Paid) / Paid;
        if (share >= 0.01)
        {
            yield return Finding.Notice(
                $"{Words.Percent(share)} of the freight is in {Words.Count(wild.Count, "bill")} of over {WildFactor} "
                + "times the usual price "
                + $"(rows {Words.List(wild.Select(shipment => $"{shipment.Row}"), 5)}). They do not shape the rates, "
                + "but do raise them to the total paid.",
                OrderFile.TableName, wild[0].Row, "freight") with
            { Serious = share >= 0.05 };
        }
    }

    private static Finding Caution(string message) => Finding.SeriousNotice(message, OrderFile.TableName, null, "freight");
}
