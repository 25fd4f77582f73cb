import Big from 'big.js';

/** Our own constructor, whose settings no other user of big.js can change. */
export const Exact = Big();
// With this many decimals in a quotient, rounding it again to cents cannot give a wrong result.
Exact.DP = 60;

export const ZERO = new Exact(0);

/** Rounds to two decimals, with halves away from zero, as EN 16931 does for every amount. */
export function toCents(value: Big): Big {
  return value.round(2, Big.roundHalfUp);
}

export function percentOf(base: Big, percent: Big): Big {
  return toCents(base.times(percent).times('0.01'));
}

export function sum(values: readonly Big[]): Big {
  return values.reduce((total, value) => total.plus(value), ZERO);
}

/** Writes a price with all its decimals, and at least two. */
export function priceText(price: Big): string {
  return price.eq(toCents(price)) ? price.toFixed(2) : price.toFixed();
}
