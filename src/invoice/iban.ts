/** Returns an IBAN as machines take it: in capitals, with no spaces. */
export function compactIban(iban: string): string {
  return iban.replace(/\s/g, '').toUpperCase();
}

/** Returns an IBAN as it is printed, in groups of four. */
export function spacedIban(iban: string): string {
  return compactIban(iban).replace(/.{4}(?!$)/g, '$& ');
}

/** Returns a sentence that says what is wrong with an IBAN (ISO 13616), or `undefined` if it is valid. */
export function problemOfIban(given: string): string | undefined {
  const iban = compactIban(given);
  if (!/^[A-Z]{2}\d\d[A-Z\d]{11,30}$/.test(iban))
    return "An IBAN has a country's two letters, two check digits and 11 to 30 letters or digits.";
  const digits = (iban.slice(4) + iban.slice(0, 4)).replace(
    /[A-Z]/g,
    (letter) => `${Number.parseInt(letter, 36)}`,
  );
  return BigInt(digits) % 97n === 1n ? undefined : 'Its check digits do not match. Look for a typing error.';
}
