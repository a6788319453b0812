using ScenarioHub.Geography;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Orders.Freight;

/// <summary>How an export writes the bill of a shipment with several lines.</summary>
internal enum FreightSplit
{
    /// <summary>Each line has its share.</summary>
    Shared,

    /// <summary>Each line has the whole bill.</summary>
    Repeated,
}

/// <summary>Lines that travelled together; or, for a line of totals, Count such shipments.</summary>
/// <param name="StraightKm">Null where the origin is not known.</param>
/// <param name="Paid">For all of them. 0 where there is no bill.</param>
internal readonly record struct Shipment(int Row, int Place, double Amount, double Count, double? StraightKm, double Paid)
{
    public double Size => Amount / Count;
}

/// <summary>An order file's shipments.</summary>
/// <param name="AreCounted">Otherwise the lines are yearly totals that do not say how many deliveries they stand for.</param>
/// <param name="Split">Null if there are no bills, or no shipment has several lines.</param>
internal sealed record Shipments(Shipment[] All, bool AreCounted, FreightSplit? Split)
{
    public static FreightSplit? ParseSplit(string? text) => text switch
    {
        null => null,
        "shared" => FreightSplit.Shared,
        "repeated" => FreightSplit.Repeated,
        _ => throw new BadInputException($"The option freight takes shared or repeated, not {Cells.Quote(text)}."),
    };

    public static Shipments Of(OrderHistory history, FreightSplit? told, FindingList findings)
    {
        var loads = Gather(history);
        var several = loads.FindAll(load => load.Lines > 1 && load.LargestBill > 0);
        var split = told
            ?? (
                several.Count > 0 && several.TrueForAll(load => load.BillsAreEqual)
                    ? FreightSplit.Repeated
                    : FreightSplit.Shared);
        if (several.Count > 0)
        {
            findings.Notice(Explain(split, told is not null), OrderFile.TableName, null, "freight");
        }

        var all = loads.Select(load => new Shipment(
            load.First.Line.Row,
            load.First.Place,
            load.Amount,
            load.First.Line.Deliveries > 0 ? load.First.Line.Deliveries : 1,
            OriginOf(load.First, history)?.KmTo(history.Places[load.First.Place].At),
            Math.Max(0, split == FreightSplit.Repeated ? load.LargestBill : load.Bills))).ToArray();
        var unbilled = Array.FindAll(all, shipment => shipment.Paid == 0);
        if (unbilled.Length > 0 && unbilled.Length < all.Length)
        {
            findings.Notice(
                $"No freight was paid on {Words.Count(unbilled.Length, "shipment")} of {all.Length:N0}. "
                + "They count as demand, but not towards the rates.",
                OrderFile.TableName, unbilled[0].Row, "freight");
        }

        var areCounted = history.Demand.Calendar is { Axis.Step: PeriodStep.Week }
            || history.Lines.Any(used => used.Line.Deliveries > 0 || used.Line.Shipment != OrderLine.None);
        return new Shipments(all, areCounted, several.Count > 0 ? split : null);
    }

    /// <summary>A file that names no origins at all is taken to ship from the warehouse that serves the place.</summary>
    private static Coordinates? OriginOf(UsedLine used, OrderHistory history)
    {
        if (history.Origins.Senders == 0)
        {
            return history.Today?.SiteOf[used.Place].At;
        }

        return history.Origins.PlacedOriginOf(used.Line) is { } origin ? history.Origins.All[origin].At : null;
    }

    private static string Explain(FreightSplit split, bool isTold) => (split, isTold) switch
    {
        (FreightSplit.Repeated, false) =>
            "The freight is equal on the lines of every shipment, so it was taken as repeated, and counted once for each. "
            + "If each line has its share, add --freight shared.",
        (FreightSplit.Shared, false) =>
            "The freight differs between the lines of a shipment, so it was taken as shared between them, and added up. "
            + "If each line repeats the whole bill, add --freight repeated.",
        (FreightSplit.Repeated, true) =>
            "The freight was taken as repeated on the lines of a shipment, and counted once for each.",
        _ => "The freight was taken as shared between the lines of a shipment, and added up.",
    };

    private static List<Load> Gather(OrderHistory history)
    {
        var loads = new List<Load>();
        var open = new Dictionary<(int Number, int Customer, int Day, int Origin, int Place), Load>();
        foreach (var used in history.Lines)
        {
            var line = used.Line;
            var origin = line.Origin == OrderLine.None ? OrderLine.None : history.Origins.OfWritten[line.Origin];
            var key = line.Shipment != OrderLine.None
                ? (line.Shipment, OrderLine.None, OrderLine.None, origin, used.Place)
                : (OrderLine.None, line.Customer, line.Day, origin, used.Place);
            var isTotals = line.Deliveries > 0 || (line.Shipment == OrderLine.None && line.Day == OrderLine.None);
            if (isTotals || !open.TryGetValue(key, out var load))
            {
                load = new Load(used);
                loads.Add(load);
            }

            if (!isTotals)
            {
                open[key] = load;
            }

            load.Add(line);
        }

        return loads;
    }

    private sealed class Load(UsedLine first)
    {
        public UsedLine First { get; } = first;

        public int Lines { get; private set; }

        public double Amount { get; private set; }

        public double Bills { get; private set; }

        public double LargestBill { get; private set; }

        public bool BillsAreEqual { get; private set; } = true;

        public void Add(OrderLine line)
        {
            var bill = double.IsNaN(line.Freight) ? 0 : line.Freight;
            Lines++;
            Amount += line.Amount;
            Bills += bill;
            LargestBill = Math.Max(LargestBill, bill);
            BillsAreEqual &= line.Freight == First.Line.Freight;
        }
    }
}
