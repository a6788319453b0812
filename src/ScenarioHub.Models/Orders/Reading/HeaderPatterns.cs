using System.Text.RegularExpressions;
using ScenarioHub.Tables.Files.Layout;

namespace ScenarioHub.Models.Orders.Reading;

/// <summary>
/// What exports call each column. Patterns are matched against a header in lower case, without spaces or punctuation.
/// A column's patterns stand in order of preference, so that the ship-to town beats the bill-to town, and State beats Region.
/// </summary>
internal sealed class HeaderPatterns
{
    /// <summary>The reader weighs a column's cells with its header from this rank on.</summary>
    private const int BestRank = 2;

    private const string To = "shipto|shippedto|shipping|ship|delivery|deliveryto|deliverto|deliver|destination|dest|to|consignee|"
        + "recipient|receiver|liefer|lieferung|empfanger|ziel|livraison|destino|entrega";
    private const string Buyer = "customer|cust|client|cliente|store|shop|account|order|buyer|kunde|kunden|address";
    private const string Payer = "billto|billing|bill|soldto|invoice|payer|rechnungs?";
    private const string From = "origin|orig|shipfrom|shippedfrom|from|source|seller|shipper|sender|warehouse|whse|dc|depot|plant|"
        + "pickup|supplier|vendor|absender|lager|origen|origem";
    private const string Label = "(name|id|code|no|nr|num|number|nummer|key|ref|reference|uniqueid)?";

    private const string Town = "(city|town|citytown|towncity|posttown|municipality|locality|suburb|ort|stadt|ville|commune|ciudad|"
        + "localidad|poblacion|cidade|municipio|citta|comune|localita|plaats|woonplaats|miasto|город)(name)?";
    private const string State = "(state|province|prov|stateprovince|provincestate|stateorprovince|stateprov|stateregion|st|"
        + "bundesland|kanton|canton|estado|uf|provincia|provincie|departement)(code|name|abbr|abbreviation)?";
    private const string Region = "(region|regione|regiao)(code|name)?";
    private const string Postcode = "(postcode|postalcode|postal|zip|zipcode|zip[35]|zippostalcode|postalzipcode|postalcodezip|zippostcode|"
        + "plz|postleitzahl|pincode|pin|cep|cp|cap|codepostal|codigopostal|postnummer|kodpocztowy)(prefix)?";
    private const string Country =
        "(country|countryregion|ctry|cntry|nation|land|pays|pais|paese|nazione|kraj)(code|name|iso|key)?";
    private const string Address = "(full)?(address|addr|adresse|anschrift|direccion|endereco|indirizzo)";
    private const string Latitude = "latitude|lat|latitud|breitengrad";
    private const string Longitude = "longitude|lon|lng|long|longitud|langengrad";

    private const string Site = "warehouse|whse|wh|dc|distributioncent(er|re)|fulfil+mentcent(er|re)|depot|site|facility|lager|"
        + "standort|entrepot|almacen|magazzino|magazijn|armazem|magazyn";
    private const string Quantity = "quantity|qty|units|pieces|pcs|menge|anzahl|stuck|cantidad|unidades|quantite|qte|quantita|"
        + "quantidade|aantal|ilosc|antal";
    private const string Count = "numberof|noof|num|anzahl|aantal|nombrede|nbde|nb|numerode";
    private const string Weight = "weight|wt|wgt|mass|gewicht|poids|peso|waga|vikt";
    private const string Mass = $"(in)?({WeightUnits.Pattern})?";
    private const string Space = "(in)?(m3|m|cbm|cuft|ft3|cubicfeet|cubicmet(er|re)s|l|lit(er|re)s|cm3|dm3)?";
    private const string Money = "(in)?(usd|eur|gbp|chf|cad|aud|brl|inr|mxn|sek|nok|dkk|pln|jpy|cny)?";
    private const string Day = "(date|dt|day|datetime|timestamp|time|on|at|datum)";

    private readonly (string Column, Lazy<Regex[]> Patterns)[] columns;

    private HeaderPatterns(params (string Column, string[] Patterns)[] columns)
    {
        static Lazy<Regex[]> Compiled(string[] patterns) =>
            new(() => Array.ConvertAll(patterns, pattern => new Regex($"^({pattern})$")));
        this.columns = Array.ConvertAll(columns, column => (column.Column, Compiled(column.Patterns)));
    }

    public static HeaderPatterns Orders { get; } = new(
    [
        ("origin_town", [Beside(From, Town)]),
        ("origin_region", [Beside(From, State), Beside(From, Region)]),
        ("origin_postcode", [Beside(From, Postcode)]),
        ("origin_country", [Beside(From, Country)]),
        .. PlacePatterns(Buyer),
        ("quantity",
        [
            "quantity", Beside("shipped|ship|delivered|invoiced|billed|sold|liefer", Quantity),
            $"(total|line|item|lineitem)?({Quantity})",
            Beside("order|ordered|sales|demand|bestell", Quantity), "(annual|yearly|total)?(demand|bedarf|absatz)",
            $"({Count})?(cases|cartons|boxes|pallets|packages|parcels|paletten|palettes|colli|colis)", "shipped|ordered",
        ]),
        ("unit_weight",
        [
            $"(unit|item|product|piece|sku|article|stuck)(gross|net)?({Weight}){Mass}",
            $"({Weight}){Mass}(per)?(unit|each|piece|item){Mass}",
        ]),
        ("weight_unit", [$"({Weight}|gewichts)(unit|uom|einheit)", $"(unit|uom)(of)?({Weight})"]),
        ("weight",
        [
            $"(total|line|gesamt)?({Weight})(total)?{Mass}",
            $"(total|line)?(gross|brutto)({Weight}){Mass}|({Weight})(bruto|brut){Mass}",
            $"(total|line)?(net|netto|shipped|ship|shipping|shipment|actual|order|annual)({Weight}){Mass}",
            "(total)?(kgs?|kilos|kilograms|lbs?|pounds|tonnes|tons)(shipped)?",
        ]),
        ("volume", [$"(total|line|shipped|gesamt)?(volume|vol|volumen|cube){Space}", "m3|cbm|cuft"]),
        ("freight",
        [
            $"(total|line|actual)?(freight|fracht|vracht|fret|frete|flete|nolo)(cost|costs|charge|charges|value|amount|paid|spend|kosten)?{Money}",
            $"(total)?(shipping|ship|shipment|transport|transportation|delivery|carrier|carriage|haulage|versand)(cost|costs|charge|charges|fee|spend|kosten){Money}",
            $"(carriage|postage|porto|portes|shipping|verzendkosten){Money}",
            $"(frais|couts?|gastos|costes?|costo|spese|custo)(de|di)?(port|transporte?|livraison|envio|trasporto|spedizione)(ht)?{Money}",
        ]),
        ("unit_value",
        [
            $"(unit|item|product)(cost){Money}",
            $"(unit|item|lineitem|list|net)?(price|preis|prix|precio|preco)(each|perunit)?{Money}|unitvalue|einzelpreis",
        ]),
        ("value",
        [
            $"(line|order|goods|total|net|invoice|sales)*(value|wert){Money}|warenwert",
            $"(net|total|gross|line)?(sales|revenue|turnover|umsatz)(amount)?{Money}",
            $"(line|net|total|extended|invoice|order)*(amount|betrag|importe|importo|montant|bedrag|omzet)(ht|net|neto)?{Money}|(line|order)total{Money}|(total|extended|ext)price{Money}",
        ]),
        ("date",
        [
            $"(actual)?(ship|shipped|shipping|shipment|d[ie]spatch|d[ie]spatched|goodsissue|gi|pickup|versand|warenausgangs?){Day}|dateshipped",
            "(date|fecha|data)(de|di|d)?(expedition|envoi|envio|expedicion|spedizione)|verzenddatum",
            "date|datum|fecha|data|day", $"(invoice|posting|billing|document|transaction|rechnungs|buchungs|beleg){Day}",
            $"(order|ordered|sales?|purchase|orderpurchase|created|auftrags|bestell){Day}|dateordered",
            $"(delivery|delivered|liefer){Day}", "(?!.*(birth|expir|cancel|return|updat|modif|due|estimat)).*(date|datum)",
            "(date|fecha|data)(de|di|d)?(commande|facture|livraison|pedido|factura|entrega|ordine|fattura|consegna)",
            "week|weekstart|weekof|month|yearmonth|period",
        ]),
        ("shipments",
        [
            $"({Count}|annual|yearly|total)?(shipments|deliveries|drops|sendungen|lieferungen|zendingen|livraisons|envios)(peryear|count)?",
            "(shipment|delivery)count",
        ]),
        ("shipment",
        [
            $"(shipment|consignment|load|bol|billoflading|waybill|tracking|sendung|sendungs){Label}",
            $"(delivery|deliverynote|packingslip|lieferschein|lieferung){Label}",
            $"(n|no|num|numero)?(de|di)?(bl|bondelivraison|albaran|ddt|zending|pakbon){Label}",
            "(n|no|num|numero)(de|di)?(commande|pedido|ordine)",
            $"(order|salesorder|so|auftrag|auftrags|bestell|pedido|commande){Label}",
            $"(invoice|document|doc|beleg|rechnungs?){Label}",
        ]),
        ("origin",
        [
            $"(origin|shipfrom|shippedfrom|shipsfrom|from|source|shipping|ship|fulfil+ing|fulfil+ment)?({Site}){Label}",
            $"(d[ie]spatch|d[ie]spatching|supplying|sending|versand|abgangs|liefer|auslieferungs)({Site}|werk){Label}",
            "(d[ie]spatched|sent|supplied|delivered|fulfil+ed)(from|by)",
            $"(origin|shipfrom|shippedfrom|shipsfrom|from|source|origen|origem)(location|plant)?{Label}",
            $"(shippingpoint|shipper|seller|versandstelle|absender){Label}", $"(plant|werk){Label}",
        ]),
        ("customer",
        [
            $"(shipto|shiptoparty|shiptocustomer|consignee){Label}",
            "(customer|cust|client|account|kunden?)(uniqueid|id|no|nr|number|nummer|code)",
            $"(customer|client|cliente|account|store|kunde|klant|soldto|soldtoparty|buyer){Label}",
            "(shipping|billing)name", "name",
        ]),
        ("product",
        [
            $"(sku|product|item|article|artikel|material|part|stockcode|producto|produit|produto){Label}",
            "lineitemsku", "lineitemname",
        ]),
        ("family",
        [
            $"(product|item)?(family|group|line|segments?|category|class)(name)?(?<!^(line|segments?|group|class))|warengruppe|produktgruppe",
            "famille|familia|famiglia|categorie|categoria|productgroep",
            "(product)?subcategory",
        ]),
        ("status",
        [
            "(line|orderline|item)(status|state)",
            "(order)?status|orderstate|estatus|statut",
            "financialstatus",
            "(shipment|delivery|fulfil+ment|auftrags)status",
        ]),
        ("line_type", ["(document|doc|transaction|line|order|movement|record)type|type|belegart|auftragsart"]),
        ("cancelled", ["(is)?cancel+ed(flag|at|on)?|storniert|storno"]),
        ("returned", ["(is)?return(ed)?(flag)?|retoure"]),
    ]);

    public static HeaderPatterns Places { get; } = new(PlacePatterns($"{Buyer}|{Site}|plant"));

    public static HeaderPatterns Warehouses { get; } = new(
    [
        ("site",
        [
            $"({Site})(name)?",
            "name",
            $"({Site}|origin|shipfrom|shippedfrom|plant|werk){Label}",
            "(location)?(name|id|code)",
        ]),
        .. PlacePatterns($"{Site}|plant"),
        ("fixed_cost",
        [
            $"(annual|yearly)?(fixed|operating|running)costs?(peryear|ayear)?{Money}|(annual|yearly)costs?{Money}|fixkosten",
        ]),
    ]);

    /// <summary>How well a header names a column; null if it does not. A header names one column at most.</summary>
    public int? Rank(string column, string header)
    {
        // Brackets may hold the side, as in "City (Origin)", or only a unit or a remark.
        var heading = new Heading(header.Replace('³', '3'));
        var found = Classify(heading.WholeKey) ?? Classify(heading.Key);
        return found?.Column == column ? found.Value.Rank : null;
    }

    private static string Beside(string side, string field) => $"({side})(address)?({field})|({field})({side})";

    private static (string Column, string[] Patterns)[] PlacePatterns(string owner)
    {
        string[] BySide(string field) => [Beside(To, field), field, Beside(owner, field), Beside(Payer, field)];
        return
        [
            ("town", BySide(Town)),
            ("region", [.. BySide(State), .. BySide("county"), .. BySide(Region)]),
            ("postcode", BySide(Postcode)),
            ("country", BySide(Country)),
            (
                "address",
                [
                    .. BySide(Address),
                    "destination|dest|(shipto|delivery|customer)?(location|place)|citystate(zip)?|citycountry",
                ]),
            ("latitude", BySide(Latitude)),
            ("longitude", BySide(Longitude)),
        ];
    }

    private (string Column, int Rank)? Classify(string key)
    {
        foreach (var (column, patterns) in columns)
        {
            var position = Array.FindIndex(patterns.Value, pattern => pattern.IsMatch(key));
            if (position >= 0)
            {
                return (column, position + BestRank);
            }
        }

        return null;
    }
}
