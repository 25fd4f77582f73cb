import { languageIn } from '../../src/known-names.js';

/** The position of each language in the texts below. */
const COLUMNS = { en: 0, de: 1, fr: 2, es: 3, it: 4, nl: 5 };

// A German credit note is not called "Gutschrift", which the VAT act reserves for an invoice that the buyer issues.
const TEXTS = {
  invoice: 'Invoice|Rechnung|Facture|Factura|Fattura|Factuur',
  creditNote: 'Credit note|Rechnungskorrektur|Avoir|Factura rectificativa|Nota di credito|Creditnota',
  corrected:
    'Corrected invoice|Korrigierte Rechnung|Facture rectificative|Factura corregida|Fattura rettificativa|Gecorrigeerde factuur',
  prepayment:
    'Prepayment invoice|Anzahlungsrechnung|Facture d’acompte|Factura de anticipo|Fattura di acconto|Voorschotfactuur',
  billTo: 'Bill to|Rechnung an|Facturé à|Facturar a|Destinatario|Factuur aan',
  from: 'Issued by|Rechnungssteller|Émetteur|Emisor|Emittente|Afzender',
  deliverTo: 'Delivered to|Lieferanschrift|Livré à|Entregado a|Consegnato a|Afleveradres',
  issued: 'Date of issue|Ausstellungsdatum|Date d’émission|Fecha de emisión|Data di emissione|Factuurdatum',
  due: 'Due date|Fällig am|Échéance|Vencimiento|Scadenza|Vervaldatum',
  delivered: 'Date of supply|Leistungsdatum|Date de livraison|Fecha de entrega|Data di consegna|Leverdatum',
  period: 'Period|Zeitraum|Période|Periodo|Periodo|Periode',
  buyerReference:
    'Your reference|Ihre Referenz|Votre référence|Su referencia|Vostro riferimento|Uw referentie',
  order: 'Order|Bestellung|Commande|Pedido|Ordine|Bestelling',
  contract: 'Contract|Vertrag|Contrat|Contrato|Contratto|Contract',
  project: 'Project|Projekt|Projet|Proyecto|Progetto|Project',
  deliveryNote: 'Delivery note|Lieferschein|Bon de livraison|Albarán|DDT|Pakbon',
  precedingInvoice:
    'Refers to invoice|Zu Rechnung|Facture d’origine|Factura original|Fattura di origine|Betreft factuur',
  customerId: 'Customer no.|Kundennummer|N° client|N.º de cliente|Codice cliente|Klantnummer',
  supplierId: 'Supplier no.|Lieferantennr.|N° fournisseur|N.º de proveedor|Codice fornitore|Leveranciersnr.',
  vatId: 'VAT no.|USt-IdNr.|N° de TVA|NIF-IVA|Partita IVA|Btw-nummer',
  taxNumber: 'Tax no.|Steuernummer|N° fiscal|NIF|Codice fiscale|Fiscaal nummer',
  registration: 'Company no.|Registernummer|Immatriculation|N.º de registro|Registro imprese|Handelsregister',
  buyerVatId: 'Your VAT no.|Ihre USt-IdNr.|Votre n° de TVA|Su NIF-IVA|Vostra partita IVA|Uw btw-nummer',
  buyerRegistration:
    'Your company no.|Ihre Registernr.|Votre immatric.|Su n.º de registro|Vostro n. registro|Uw registernummer',
  position: 'No.|Pos.|N°|N.º|N.|Nr.',
  description: 'Description|Beschreibung|Désignation|Descripción|Descrizione|Omschrijving',
  sku: 'Item no.|Art.-Nr.|Réf.|Ref.|Cod.|Art.nr.',
  quantity: 'Quantity|Menge|Quantité|Cantidad|Quantità|Aantal',
  pieces: 'pcs|Stk.|pcs|uds.|pz|st.',
  price: 'Unit price|Einzelpreis|Prix unit. HT|Precio unit.|Prezzo unit.|Prijs',
  vat: 'VAT|USt.|TVA|IVA|IVA|Btw',
  amount: 'Amount|Betrag|Montant HT|Importe|Importo|Bedrag',
  vatRate: 'VAT rate|Steuersatz|Taux de TVA|Tipo de IVA|Aliquota IVA|Btw-tarief',
  taxable: 'Net amount|Netto|Base HT|Base imponible|Imponibile|Grondslag',
  lineTotal: 'Subtotal|Zwischensumme|Sous-total|Subtotal|Subtotale|Subtotaal',
  allowances: 'Discounts|Nachlässe|Remises|Descuentos|Sconti|Kortingen',
  charges: 'Charges|Zuschläge|Frais|Cargos|Maggiorazioni|Toeslagen',
  net: 'Total excl. VAT|Summe netto|Total HT|Total sin IVA|Totale imponibile|Totaal excl. btw',
  gross: 'Total|Gesamtbetrag|Total TTC|Total|Totale|Totaal',
  prepaid: 'Already paid|Bereits gezahlt|Déjà réglé|Ya pagado|Già pagato|Reeds betaald',
  rounding: 'Rounding|Rundung|Arrondi|Redondeo|Arrotondamento|Afronding',
  amountDue: 'Amount due|Zahlbetrag|Net à payer|Total a pagar|Totale da pagare|Te betalen',
  amountCredited:
    'Amount credited|Erstattungsbetrag|Net à votre crédit|Total a su favor|Totale a credito|Te ontvangen',
  payment: 'Payment|Zahlung|Règlement|Pago|Pagamento|Betaling',
  transfer: 'Bank transfer|Überweisung|Virement|Transferencia|Bonifico|Overschrijving',
  directDebit: 'Direct debit|Lastschrift|Prélèvement|Domiciliación|Addebito diretto|Incasso',
  card: 'Card|Karte|Carte|Tarjeta|Carta|Kaart',
  cash: 'Cash|Bar|Espèces|Efectivo|Contanti|Contant',
  cheque: 'Cheque|Scheck|Chèque|Cheque|Assegno|Cheque',
  online: 'Online payment|Onlinezahlung|Paiement en ligne|Pago en línea|Pagamento online|Online betaling',
  means: 'Method|Zahlungsart|Mode|Forma de pago|Modalità|Betaalwijze',
  account: 'Account|Konto|Compte|Cuenta|Conto|Rekening',
  accountName: 'Account holder|Kontoinhaber|Titulaire|Titular|Intestatario|Ten name van',
  reference: 'Reference|Verwendungszweck|Référence|Concepto|Causale|Kenmerk',
  mandate: 'Mandate|Mandatsreferenz|Mandat|Mandato|Mandato|Machtiging',
  creditorId: 'Creditor ID|Gläubiger-ID|ICS|Id. del acreedor|ID creditore|Incassant-ID',
  debitedIban: 'Debited account|Belastetes Konto|Compte débité|Cuenta de cargo|Conto addebitato|Van rekening',
  exempt:
    'Exempt from VAT|Steuerfreie Leistung|Exonération de TVA|Operación exenta de IVA|Operazione esente IVA|Vrijgesteld van btw',
  reverseCharge:
    'Reverse charge|Steuerschuldnerschaft des Leistungsempfängers|Autoliquidation|Inversión del sujeto pasivo|Inversione contabile|Btw verlegd',
  intraCommunity:
    'Exempt intra-Community supply|Steuerfreie innergemeinschaftliche Lieferung|Livraison intracommunautaire exonérée de TVA|Entrega intracomunitaria exenta|Cessione intracomunitaria non imponibile|Intracommunautaire levering',
  export:
    'Exempt export outside the EU|Steuerfreie Ausfuhrlieferung|Exportation hors UE exonérée de TVA|Exportación exenta|Esportazione non imponibile|Uitvoer buiten de EU',
  outOfScope:
    'Not subject to VAT|Nicht steuerbarer Umsatz|Hors du champ de la TVA|Operación no sujeta a IVA|Operazione fuori campo IVA|Niet onderworpen aan btw',
};

/** The common units of packing, by their codes. */
const PACKINGS: Readonly<Record<string, string>> = {
  SET: 'set|Satz|jeu|juego|set|set',
  PR: 'pair|Paar|paire|par|paio|paar',
  XPK: 'pack|Pack.|paq.|paq.|conf.|pak',
  XBX: 'box|Kiste|boîte|caja|scat.|doos',
  XCT: 'ctn|Karton|carton|cartón|cart.|karton',
  XBO: 'btl|Fl.|bout.|bot.|bott.|fles',
  XRO: 'roll|Rolle|roul.|rollo|rot.|rol',
  XPX: 'pallet|Pal.|pal.|palé|pallet|pallet',
};

/** The texts that an `Invoice` prints. */
export type InvoiceLabels = Record<keyof typeof TEXTS, string>;

/** Returns the language in which a locale gets its labels, which is English if there is no translation. */
export function labelLanguageOf(locale: string): keyof typeof COLUMNS {
  return languageIn(COLUMNS, locale) as keyof typeof COLUMNS;
}

export function packingNameOf(unit: string, locale: string): string | undefined {
  return PACKINGS[unit]?.split('|')[COLUMNS[labelLanguageOf(locale)]];
}

export function invoiceLabelsFor(locale: string): InvoiceLabels {
  const column = COLUMNS[labelLanguageOf(locale)];
  const entries = Object.entries(TEXTS).map(([key, texts]) => [key, texts.split('|')[column]]);
  return Object.fromEntries(entries) as InvoiceLabels;
}
