import type { WebPage } from '../../css/web-page.js';
import { type Origin, PlatenError } from '../../errors.js';
import type { HostNode } from '../../react/host-node.js';
import type { Numbering } from '../../react/props.js';
import { ABSOLUTE_UNITS, parsePoints } from '../../style/length.js';
import { describeValue } from '../../style/resolver.js';
import { NUMBER_FORMATS } from '../page/numbering.js';
import type { Section } from '../section.js';

/**
 * The largest `numbering.start`. Letters and roman numerals get a low limit, because they would grow to thousands
 * of characters.
 */
const MAX_START = { digits: 1e9, letters: 10_000 };

type PageSetup = Pick<
  Section,
  'paper' | 'numbering' | 'startOn' | 'restartFootnotes' | 'mirrorMargins' | 'marginsOf'
>;

/** Returns what `HtmlPages` has attached to a `Page`, or `undefined` for any other element. */
export function webPageOf({ props }: HostNode): WebPage | undefined {
  return props['data-web-page'] as WebPage | undefined;
}

/** Reads and checks the props of a `Page` that say how its sheets are numbered, paired and trimmed. */
export function pageSetupOf(node: HostNode, dpi: number): PageSetup {
  const { props } = node;
  const bleed = parsePoints(props.bleed ?? 0, { ...ABSOLUTE_UNITS, dpi }) ?? -1;
  if (bleed < 0) throw invalidProp('bleed', props.bleed, "a length such as '3mm'", node);
  return {
    paper: { dpi, bleed, cropMarks: Boolean(props.cropMarks), scale: webPageOf(node)?.scale ?? 1 },
    marginsOf: webPageOf(node)?.marginsOf,
    numbering: numberingOf(node),
    startOn: oneOf(node, 'startOn', props.startOn, ['odd', 'even']),
    restartFootnotes: oneOf(node, 'restartFootnotes', props.restartFootnotes, ['section', 'page']),
    mirrorMargins: Boolean(props.mirrorMargins),
  };
}

function numberingOf(node: HostNode): Numbering {
  const { numbering } = node.props;
  if (numbering && typeof numbering !== 'object')
    throw invalidProp('numbering', numbering, "an object such as { format: 'i', start: 1 }", node);
  const { format: given, start, prefix } = (numbering ?? {}) as Numbering;
  const format = oneOf(node, 'numbering.format', given && String(given), NUMBER_FORMATS) ?? '1';
  const most = format === '1' ? MAX_START.digits : MAX_START.letters;
  if (start !== undefined && !(Number.isInteger(start) && start >= 1 && start <= most)) {
    throw invalidProp('numbering.start', start, `a whole number from 1 to ${most}`, node);
  }
  return { format, start, prefix: String(prefix ?? '') };
}

/** Returns `value` if it is one of `choices`, and `undefined` if it is empty. Any other value is an error. */
export function oneOf<T extends string>(
  node: HostNode,
  prop: string,
  value: unknown,
  choices: readonly T[],
): T | undefined {
  const choice = choices.find((known) => known === value);
  if (choice || !value) return choice;
  throw invalidProp(prop, value, `one of ${choices.join(', ')}`, node);
}

/** Returns the error for a prop with a bad value. `expected` describes the values that it takes. */
export function invalidProp(prop: string, value: unknown, expected: string, origin: Origin): PlatenError {
  return new PlatenError('invalid-prop', `${prop} is ${describeValue(value)}. Give ${expected}.`, { origin });
}
