import { fields } from './swiss-data.js';

const ENGLISH = {
  receipt: 'Receipt',
  paymentPart: 'Payment part',
  account: 'Account / Payable to',
  reference: 'Reference',
  information: 'Additional information',
  debtor: 'Payable by',
  blankDebtor: 'Payable by (name/address)',
  currency: 'Currency',
  amount: 'Amount',
  acceptancePoint: 'Acceptance point',
};

export type Labels = typeof ENGLISH;

/** The headings, whose words the guidelines prescribe. */
export const LABELS: Readonly<Record<string, Labels>> = {
  de: {
    receipt: 'Empfangsschein',
    paymentPart: 'Zahlteil',
    account: 'Konto / Zahlbar an',
    reference: 'Referenz',
    information: 'Zusätzliche Informationen',
    debtor: 'Zahlbar durch',
    blankDebtor: 'Zahlbar durch (Name/Adresse)',
    currency: 'Währung',
    amount: 'Betrag',
    acceptancePoint: 'Annahmestelle',
  },
  fr: {
    receipt: 'Récépissé',
    paymentPart: 'Section paiement',
    account: 'Compte / Payable à',
    reference: 'Référence',
    information: 'Informations supplémentaires',
    debtor: 'Payable par',
    blankDebtor: 'Payable par (nom/adresse)',
    currency: 'Monnaie',
    amount: 'Montant',
    acceptancePoint: 'Point de dépôt',
  },
  it: {
    receipt: 'Ricevuta',
    paymentPart: 'Sezione pagamento',
    account: 'Conto / Pagabile a',
    reference: 'Riferimento',
    information: 'Informazioni supplementari',
    debtor: 'Pagabile da',
    blankDebtor: 'Pagabile da (nome/indirizzo)',
    currency: 'Valuta',
    amount: 'Importo',
    acceptancePoint: 'Punto di accettazione',
  },
  en: ENGLISH,
};

/** Returns the key of `LABELS` for a bill's own language tag, or else for the inherited one. */
export function languageOf(own: string | undefined, inherited: string | undefined): string {
  const [language] = String(own ?? inherited)
    .toLowerCase()
    .split(/[-_]/);
  if (Object.hasOwn(LABELS, language)) return language;
  if (own == null) return 'en';
  throw fields.invalid(`language is "${own}". Give de, fr, it or en.`);
}
