using ScenarioHub.Tables.Files.Layout;

namespace ScenarioHub.Tables.Files.Rows;

/// <summary>What an unused column says about its rows, going by its header.</summary>
internal enum ColumnRole
{
    Other,

    /// <summary>Such as the order number or the channel: rows that differ in it are parts of one demand.</summary>
    Detail,

    Status,
    DocumentType,

    /// <summary>The letters of a document's number.</summary>
    NumberSeries,

    /// <summary>"Type" or "State", which may be about the document or about anything else.</summary>
    SomeType,

    /// <summary>Filled, or yes, for a cancelled line.</summary>
    CancelMark,

    /// <summary>Filled, or yes, for a line that may take away or may not count.</summary>
    ReturnMark,

    /// <summary>Filled by <see cref="RowDoubts"/>.</summary>
    Doubt,

    /// <summary>No for a line that may not count.</summary>
    ValidMark,

    Measure,
    Level,
    Unit,

    /// <summary>When a forecast was made, or which version it is.</summary>
    Vintage,
}

internal enum RowMeaning { Unknown, Ordinary, Cancelled, Credit, Doubtful }

/// <summary>The words by which systems say what a row is, written as <see cref="Wording.Key"/> gives them.</summary>
internal static class RowWords
{
    public const string SaleWords =
        "sale sales verkauf vente venta vendita venda verkoop sprzedaz prodej forsaljning salg myynti satis продажа";

    private static readonly HashSet<string> Cancelled = Set(
        "cancelled canceled cancel cancellation canc cncl cxl void voided deleted rejected declined failed storniert storno "
        + "abgesagt geloscht annule annulee anulado anulada cancelado cancelada annullato annullata geannuleerd anulowane "
        + "abgebrochen withdrawn aborted abandoned refused denied revoked abgelehnt rechazado rechazada refuse refusee rifiutato "
        + "отменен отменено 取消 已取消 キャンセル");

    private static readonly HashSet<string> Credits = Set(
        "creditmemo creditnote creditnota creditinvoice crmemo return returns returned refund refunded rma "
        + "gutschrift retoure rucksendung kreditnota kreditfaktura retur creditfactuur notacredito dobropis hyvityslasku iade "
        + "rucknahme rucklieferung retouren remboursement reembolso estorno zwrot vratka palautus terugzending "
        + "ruckgabe avoir retour abono devolucion devolucao devuelto notadecredito notadicredito reso возврат 退货 返品");

    private static readonly HashSet<string> Doubtful = Set(
        "quote quotation estimate draft proforma angebot entwurf devis presupuesto transfer adjustment scrap receipt "
        + "lost expired unavailable reversal reversed duplicate offerte preventivo orcamento umlagerung traspaso "
        + "blanket rahmenauftrag rahmenvertrag");

    private static readonly HashSet<string> Ordinary = Set(
        "completed complete closed done finished shipped delivered dispatched despatched fulfilled unfulfilled unshipped "
        + "invoiced billed paid unpaid posted open opened new pending processing processed process progress "
        + "confirmed approved "
        + "accepted released picked packed ready sent transit hold backorder backordered created booked placed "
        + "active ok firm "
        + "resolved disputed scheduled received partial partially awaiting late delayed time success successful "
        + "invoice order "
        + "sold delivery shipment standard regular normal rush express debit rechnung auftrag lieferung geliefert "
        + "offen erledigt abgeschlossen versendet facture commande livre livree factura pedido entregado enviado "
        + "completado pendiente entregue fattura consegnato factuur geleverd won inv faturado facturado facturee expediee "
        + "production acknowledged allocated reserved picking packing shipping planned submitted entered authorized "
        + $"{SaleWords} "
        + "overdue due deliver bill collected arrived locked faktura spedito verzonden levererad wyslane отгружен выполнен доставлен 已完成 已发货");

    /// <summary>An "Order type" may only say how the order came in.</summary>
    private static readonly HashSet<string> Channels = Set(
        "online web internet phone telephone email mail edi retail wholesale store shop pos export domestic direct dropship "
        + "stock bulk contract subscription urgent promo promotion b2b b2c");

    private static readonly HashSet<string> Qualifiers =
        Set("partial partially partly part requested request pending teilweise");

    /// <summary>Whatever its ending, a word that starts so says that something was cancelled.</summary>
    private static readonly string[] CancelStems =
        [
            "cancell",
            "cancela",
            "annul",
            "anula",
            "anulo",
            "storn",
            "makuler",
            "avbest",
            "iptal",
            "zrusen",
            "peruut",
            "отмен",
            "аннул",
        ];

    /// <summary>These may stand for a credit note, or for anything else.</summary>
    private static readonly HashSet<string> CreditCodes = Set("cn cm cr crn crd nc gs gut av ret rma sc rinv");

    private static readonly HashSet<string> Statuses = Set(
        "stat sts estado statut stato orderstate etat situacao situacion stan lage tila stav durum zustand outcome "
        + "disposition "
        + "статус состояние 状态 订单状态 状態 ステータス 상태 dc drcr debitcredit sollhaben shkzg direction inout sign vorzeichen signo");

    private static readonly HashSet<string> Validity =
        Set("valid active include included confirmed approved gultig aktiv valido activo current latest aktuell");

    private static readonly HashSet<string> Types = Set("type typ tipo kind soort rodzaj тип вид");

    private static readonly HashSet<string> Documents = Set(
        "document doc order transaction trans txn movement mvt billing invoice line entry record row voucher posting "
        + "documento piece beleg comprobante movimiento movimento mouvement pedido commande dokumentu документа операции");

    private static readonly HashSet<string> Details = Set(
        "order invoice document doc line position pos delivery shipment po reference ref channel region country city state "
        + "zone warehouse plant site dc store location depot mode carrier rep salesperson colour color size "
        + "variant batch lot "
        + "segment category group brand supplier vendor customer account department note notes comment comments remark "
        + "description name payment priority promotion promo price time shift kanal auftrag day weekday hour");

    public static ColumnRole RoleOf(string header)
    {
        var words = Wording.Words(header);
        var key = string.Concat(words);
        var isFigure = words.Exists(word => Vocabulary.QuantityWords.Contains(word) || word is "amount" or "value");
        var isType = key.EndsWith("type", StringComparison.Ordinal);
        return key switch
        {
            "uom" or "unit" or "bun" or "einheit" or "mengeneinheit" or "unidad" or "unite" => ColumnRole.Unit,
            "me" or "um" or "udm" or "uofm" or "vme" or "erfassme" or "meins" or "vrkme" or "eenheid" or "unitofmeasurecode" =>
                ColumnRole.Unit,
            "unitofmeasure" or "unitofentry" or "baseunit" or "baseunitofmeasure" or "salesunit" => ColumnRole.Unit,
            "measure" or "measures" or "measurename" or "measurenames" or "metric" or "keyfigure" or "kpi" or "scenario"
                or "datatype" or "datafield" or "kennzahl" or "series" or "variable" or "indicator" or "attribute"
                or "valuetype" or "quantile" or "percentile" or "field" or "figure" or "keyfigures" or "kennzahlen" or "mesure"
                or "medida" or "misura" or "indicateur" or "indicador" => ColumnRole.Measure,
            "indoubt" => ColumnRole.Doubt,
            "numberseries" => ColumnRole.NumberSeries,
            "level" or "lvl" or "indent" or "depth" or "hierarchylevel" or "treelevel" or "isgroup" or "ebene" =>
                ColumnRole.Level,
            "belegart" or "bewegungsart" or "auftragsart" or "fakturaart" or "mvt" or "auart" or "fkart" or "bwart"
                or "单据类型" => ColumnRole.DocumentType,
            "loekz" or "loevm" or "lvorm" or "abgru" or "absagegrund" or "loschkennzeichen" => ColumnRole.CancelMark,
            "credit" or "iscredit" or "creditnote" or "iscreditnote" or "creditmemo" or "iscreditmemo" or "reversed" or "reversal"
                or "test" or "istest" => ColumnRole.ReturnMark,
            "rev" or "revno" => ColumnRole.Vintage,
            _ when NamesAUnit(key) => ColumnRole.Unit,
            _ when IsVintage(words) => ColumnRole.Vintage,
            _ when key.Contains("status") || Statuses.Contains(key) => StatusRole(words),
            _ when words is [var noun, "stage" or "state" or "stat"] && Documents.Contains(noun) => ColumnRole.Status,
            _ when words is [var first, .., var last] && Types.Contains(first) && Documents.Contains(last) =>
                ColumnRole.DocumentType,
            _ when words is [_] or ["is", _] && Validity.Contains(words[^1]) => ColumnRole.ValidMark,
            _ when isType
                && (
                    Documents.Contains(key[..^"type".Length])
                        || (words is [.., var noun, "type"] && Documents.Contains(noun))) =>
                ColumnRole.DocumentType,
            _ when !isFigure && words.Exists(word => SaysCancelled(word) || word is "rejection" or "deletion") =>
                ColumnRole.CancelMark,
            _ when !isFigure && words.Count <= 2 && words.Exists(Credits.Contains) => ColumnRole.ReturnMark,
            _ when key is "state" or "kind" or "typ" or "art" or "tipo" or "stage" => ColumnRole.SomeType,
            _ when words.Exists(Details.Contains) => ColumnRole.Detail,
            _ when isType => ColumnRole.SomeType,
            _ => ColumnRole.Other,
        };
    }

    /// <summary>Whether a header speaks of when the figures were made, and not of when they are for.</summary>
    public static bool IsVintage(List<string> words) =>
        words.Exists(
            word => word is "version" or "snapshot" or "vintage" or "revision" or "cycle" or "lag" or "run" or "made")
        || string.Concat(words) is "forecastdate" or "forecastedon" or "forecastcreated" or "plandate" or "asof" or "asofdate"
            or "exportdate" or "extractdate" or "reportdate" or "stand" or "validfrom" or "validto" or "validuntil";

    public static RowMeaning MeaningOf(string value, ColumnRole role)
    {
        if (role is ColumnRole.CancelMark or ColumnRole.ReturnMark)
        {
            return MeaningOfMark(value, role);
        }

        if (role == ColumnRole.Doubt)
        {
            return value is "" or RowDoubts.Superseded ? RowMeaning.Ordinary : RowMeaning.Doubtful;
        }

        if (role == ColumnRole.ValidMark)
        {
            return Vocabulary.YesOrNo(value) == "no" ? RowMeaning.Doubtful : RowMeaning.Ordinary;
        }

        var words = Wording.Words(value);
        var isAboutRow = role is ColumnRole.Status or ColumnRole.DocumentType or ColumnRole.SomeType;
        var key = string.Concat(words);
        bool Says(HashSet<string> set) =>
            set.Contains(key) || (isAboutRow && words.Concat(words.Zip(words.Skip(1), string.Concat)).Any(set.Contains));
        if (isAboutRow && words is ["not" or "nicht", "approved" or "accepted" or "valid" or "genehmigt"])
        {
            return RowMeaning.Doubtful;
        }

        if (value == "" || key == "salesreceipt" || words is ["not" or "non" or "no" or "nicht", _, ..])
        {
            return RowMeaning.Ordinary;
        }

        // A reversal invoice stands beside the invoice that it undoes, so leaving it out is not enough.
        var isSure = isAboutRow && !words.Exists(Qualifiers.Contains)
            && key is not ("stornorechnung" or "cancellationinvoice");
        var isRemarked = role == ColumnRole.Detail && words.Exists(word => word is "cancelled" or "canceled" or "storniert");
        if (Says(Cancelled) || isRemarked || (isAboutRow && words.Exists(SaysCancelled)))
        {
            return isSure ? RowMeaning.Cancelled : RowMeaning.Doubtful;
        }

        // A line whose status is "Returned" may be the sale that came back, or the return itself.
        if (Says(Credits) || (role == ColumnRole.DocumentType && key is "credit" or "cm" or "cn"))
        {
            return isSure && role != ColumnRole.Status ? RowMeaning.Credit : RowMeaning.Doubtful;
        }

        if (isAboutRow && (role == ColumnRole.SomeType ? Doubtful.Contains(key) && key != "transfer" : Says(Doubtful)))
        {
            return RowMeaning.Doubtful;
        }

        if (role is ColumnRole.DocumentType or ColumnRole.NumberSeries
            && (CreditCodes.Contains(key) || (role == ColumnRole.NumberSeries && key == "c")))
        {
            return RowMeaning.Doubtful;
        }

        return Says(Ordinary) || (role == ColumnRole.DocumentType && Says(Channels)) ? RowMeaning.Ordinary : RowMeaning.Unknown;
    }

    /// <summary>"Noise cancelling" is not cancelled.</summary>
    public static bool SaysCancelled(string word) => Cancelled.Contains(word)
        || (
            !word.EndsWith("ing", StringComparison.Ordinal)
                && CancelStems.Any(stem => word.StartsWith(stem, StringComparison.Ordinal)));

    public static bool SaysCredit(string word) => Credits.Contains(word);

    public static bool IsCreditCode(string word) => CreditCodes.Contains(word);

    /// <summary>Whether a header is that of an invoice's or another document's number.</summary>
    public static bool NamesADocument(string header) =>
        Wording.Words(header)
            .Exists(word => Documents.Contains(word) || word is "belegnummer" or "belegnr" or "num" or "reference")
        || Wording.Key(header) is "number" or "no" or "nr" or "nummer" or "numero" or "ref";

    /// <summary>"Sales UoM" and "UoM code" do, but "Qty in base UoM" holds figures.</summary>
    private static bool NamesAUnit(string key) => (key.Contains("uom") || key.Contains("unitofmeasure"))
        && !((string[])["qty", "quantity", "price", "cost", "per", "factor"]).Any(key.Contains);

    /// <summary>The status of a customer or an article does not say whether the line was sold.</summary>
    private static ColumnRole StatusRole(List<string> words) =>
        words.Exists(
            word => word is "customer" or "product" or "material" or "marital" or "member" or "stock" or "tax" or "loyalty")
            ? ColumnRole.Detail
            : ColumnRole.Status;

    private static RowMeaning MeaningOfMark(string value, ColumnRole role)
    {
        var mark = Vocabulary.YesOrNo(value);
        if (value is "" or "-" || mark == "no" || Wording.Words(value) is ["not" or "none" or "null", ..])
        {
            return RowMeaning.Ordinary;
        }

        var isYes = mark == "yes" || Cancelled.Contains(Wording.Key(value));
        return isYes && role == ColumnRole.CancelMark ? RowMeaning.Cancelled : RowMeaning.Doubtful;
    }

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];
}
