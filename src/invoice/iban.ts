/** The countries of the SEPA area, by the length of their IBANs. */
const COUNTRIES_BY_LENGTH = {
  15: 'NO',
  16: 'BE',
  18: 'DK FI NL',
  19: 'MK SI',
  20: 'AT EE LT LU',
  21: 'CH HR LI LV',
  22: 'BG DE GB IE ME RS VA',
  23: 'GI',
  24: 'AD CZ ES MD RO SE SK',
  25: 'PT',
  26: 'IS',
  27: 'FR GR IT MC SM',
  28: 'AL CY HU PL',
  31: 'MT',
};

/** Returns an IBAN as machines take it: in capitals, with no spaces. */
export function compactIban(iban: string): string {
  return iban.replace(/\s/g, '').toUpperCase();
}

/** Returns an IBAN as it is printed, in groups of four. */
export function spacedIban(iban: string): string {
  return compactIban(iban).replace(/.{4}(?!$)/g, '$& ');
}

/** Whether the check digits of a compact IBAN or creditor reference (ISO 11649) match. Both use MOD 97-10. */
export function hasCheckDigits(code: string): boolean {
  const digits = (code.slice(4) + code.slice(0, 4)).replace(
    /[A-Z]/g,
    (letter) => `${Number.parseInt(letter, 36)}`,
  );
  return BigInt(digits) % 97n === 1n;
}

/** Returns a sentence that says what is wrong with an IBAN (ISO 13616), or `undefined` if it is valid. */
export function problemOfIban(given: string): string | undefined {
  const iban = compactIban(given);
  if (!/^[A-Z]{2}\d\d[A-Z\d]{11,30}$/.test(iban))
    return "An IBAN has a country's two letters, two check digits and 11 to 30 letters or digits.";
  const country = iban.slice(0, 2);
  const [length] = Object.entries(COUNTRIES_BY_LENGTH).find(([, codes]) => codes.includes(country)) ?? [];
  if (length && iban.length !== Number(length))
    return `It has ${iban.length} characters, and an IBAN of ${country} has ${length}. Look for a typing error.`;
  return hasCheckDigits(iban) ? undefined : 'Its check digits do not match. Look for a typing error.';
}
