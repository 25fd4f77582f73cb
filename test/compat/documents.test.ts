import { test } from 'vitest';
import { expectSamePages } from './compare.js';
import * as business from './documents/business.js';
import * as graphics from './documents/graphics.js';
import * as idioms from './documents/idioms.js';
import * as paged from './documents/paged.js';
import * as styles from './documents/styles.js';
import { registerRoboto } from './fonts.js';

registerRoboto();

const SAMPLES = Object.entries({ ...business, ...paged, ...graphics, ...idioms, ...styles });

test.each(SAMPLES)('%s comes out as in react-pdf', async (_, sample) => {
  await expectSamePages(sample);
});
