/**
 * Returns the cases that this run tries. That is all of them, unless TEST_HALF is 1 or 2, which selects
 * every other case. CI runs the tests on two versions of Node, and gives each version one half.
 */
export function casesOfThisRun(count: number, first = 0): number[] {
  const half = process.env.TEST_HALF;
  if (half && half !== '1' && half !== '2') throw new Error(`TEST_HALF is "${half}". Give 1 or 2.`);
  const cases = Array.from({ length: count }, (_, index) => first + index);
  return half ? cases.filter((_, index) => index % 2 === Number(half) - 1) : cases;
}
