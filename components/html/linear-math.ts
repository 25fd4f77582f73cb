// Converts MathML to one line of text, such as `(a + b)/2` or `x_i^2`. Brackets replace the grouping that the
// two-dimensional layout would show.
import { childElements, type DomElement, type DomNode, isBlank, textOf } from './dom.js';

interface Term {
  readonly text: string;
  /**
   * Decides where brackets are needed. An `atom` needs none inside a fraction, a subscript or a superscript.
   */
  readonly kind: 'atom' | 'operator' | 'scripted' | 'fraction' | 'row';
}

const NOTHING: Term = { text: '', kind: 'atom' };
const ROWS = /^(?:math|mrow|mstyle|mpadded|merror|mtd)$/;
const UNSEEN = /^(?:mphantom|mspace|none|annotation|annotation-xml|maligngroup|malignmark)$/;
const OPENING = /^[([{⟨⌊⌈]$/;
const CLOSING = /^[)\]}⟩⌋⌉]$/;
/** Operators that bind less tightly than the slash of a fraction. */
const LOOSE = /^[-+−±∓=≠<>≤≥≈≡→⇒⇔∈,;([{)\]}]$/;
const SIGN = /^[-+−±∓¬]$/;
const POSTFIX = /^[,;.!%′″‴°]$/;
/**
 * Replacements for Unicode's invisible operators. Function application and invisible times need no sign, but
 * the invisible separator and invisible plus do.
 */
const INVISIBLE = new Map(Object.entries({ '\u2061': '', '\u2062': '', '\u2063': ',', '\u2064': '+' }));
const ACCENTS = Object.entries({
  hat: '^ˆ\u0302',
  bar: '¯‾ˉ―_\u0304\u0305',
  vec: '→\u20d7',
  tilde: '~˜\u0303',
  dot: '˙.\u0307',
  ddot: '¨\u0308',
});

const atom = (text: string): Term => ({ text, kind: 'atom' });
const grouped = ({ text, kind }: Term): string => (kind === 'atom' && text !== '' ? text : `(${text})`);

export function toLinearMath(math: DomElement): string {
  return math.attributes['data-tex'] ?? termOf(math).text;
}

function termOf(node: DomNode): Term {
  if (typeof node === 'string') return tokenOf(node);
  const { name, attributes } = node;
  if (UNSEEN.test(name)) return NOTHING;
  if (/^(?:mi|mn|mtext|ci|cn)$/.test(name)) return withVariant(tokenOf(textOf(node)), attributes.mathvariant);
  if (name === 'ms') return atom(`"${textOf(node)}"`);
  if (name === 'mo') return operatorOf(textOf(node).trim());
  const terms = node.children.filter((child) => !isBlank(child)).map(termOf);
  return ROWS.test(name) ? rowOf(terms) : layoutOf(node, terms);
}

function layoutOf(element: DomElement, terms: readonly Term[]): Term {
  const { name, attributes } = element;
  const [first = NOTHING, second = NOTHING, third = NOTHING] = terms;
  const list = (separator: string): string => terms.map(({ text }) => text).join(separator);
  switch (name) {
    case 'semantics':
      return first;
    case 'maction':
      return terms[Number(attributes.selection) - 1] ?? first;
    case 'mfrac':
      // A fraction without a bar is not a division, but a stack such as a binomial coefficient.
      if (parseFloat(attributes.linethickness ?? '') === 0)
        return { text: `${grouped(first)} atop ${grouped(second)}`, kind: 'fraction' };
      return { text: `${grouped(first)}/${grouped(second)}`, kind: 'fraction' };
    case 'msqrt':
      return { text: `√${grouped(rowOf(terms))}`, kind: 'scripted' };
    case 'mroot':
      return { text: `${grouped(first)}^(1/${grouped(second)})`, kind: 'scripted' };
    case 'msub':
    case 'munder':
      return scripted(first, scriptsOf(second, NOTHING));
    case 'msup':
      return scripted(first, scriptsOf(NOTHING, second));
    case 'mover': {
      const accent = ACCENTS.find(([, signs]) => second.text.length === 1 && signs.includes(second.text));
      return accent ? atom(`${accent[0]}(${first.text})`) : scripted(first, scriptsOf(NOTHING, second));
    }
    case 'msubsup':
    case 'munderover':
      return scripted(first, scriptsOf(second, third));
    case 'mmultiscripts':
      return multiscriptsOf(element, terms);
    case 'mfenced': {
      const separator = (attributes.separators ?? ',').trim().charAt(0);
      const [open, close] = [attributes.open ?? '(', attributes.close ?? ')'];
      return { text: open + list(`${separator} `) + close, kind: open && close ? 'atom' : 'row' };
    }
    case 'mtable':
      return atom(`[${list('; ')}]`);
    case 'mtr':
    case 'mlabeledtr':
      return { text: list(', '), kind: 'row' };
    case 'menclose':
      return atom(`${attributes.notation ?? 'longdiv'}(${rowOf(terms).text})`);
    default:
      return atom(terms.length === 0 ? name : `${name}(${list(', ')})`);
  }
}

function tokenOf(written: string): Term {
  const text = written.trim().replace(/\s+/g, ' ');
  return { text, kind: /^(?:[\d.,]*|[\p{L}\p{M}]+|.)$/u.test(text) ? 'atom' : 'row' };
}

/**
 * Writes a letter's `mathvariant` out, as in `bold(x)`, because a bold or double-struck letter is a different
 * symbol from the plain letter.
 */
function withVariant(term: Term, variant: string | undefined): Term {
  const isPlain = variant === undefined || /^(?:normal|italic)$/.test(variant) || !/^\p{L}$/u.test(term.text);
  return isPlain ? term : atom(`${variant}(${term.text})`);
}

function operatorOf(text: string): Term {
  return { text: INVISIBLE.get(text) ?? text, kind: 'operator' };
}

function scriptsOf(below: Term, above: Term): string {
  const subscript = below.text && `_${grouped(below)}`;
  if (/^[′″‴°']*$/.test(above.text)) return above.text + subscript;
  return `${subscript}^${grouped(above)}`;
}

function scripted(base: Term, scripts: string): Term {
  // An operator gets no brackets: it may be a summation sign, or the closing bracket of the real base.
  const isBare = base.kind === 'operator' || base.text === '';
  return { text: (isBare ? base.text : grouped(base)) + scripts, kind: 'scripted' };
}

function multiscriptsOf(element: DomElement, [base = NOTHING, ...scripts]: readonly Term[]): Term {
  const write = (pairs: readonly Term[]): string =>
    pairs.map((term, at) => (at % 2 === 0 ? scriptsOf(term, pairs[at + 1] ?? NOTHING) : '')).join('');
  const divider = childElements(element).findIndex(({ name }) => name === 'mprescripts');
  if (divider < 0) return scripted(base, write(scripts));
  const { text } = scripted(base, write(scripts.slice(0, divider - 1)));
  return atom(`(${write(scripts.slice(divider))} ${text})`);
}

function rowOf(all: readonly Term[]): Term {
  const terms = all.filter(({ text }) => text !== '');
  if (terms.length <= 1) return terms[0] ?? NOTHING;
  const isLoose = (term: Term | undefined): boolean =>
    !term || (term.kind === 'operator' && LOOSE.test(term.text));
  const parts: Term[] = [];
  for (const [at, term] of terms.entries()) {
    const needsBrackets = term.kind === 'fraction' && !(isLoose(terms[at - 1]) && isLoose(terms[at + 1]));
    // An integer directly before a fraction of integers is a mixed number, such as 1 1/2, and not a product.
    const isMixedNumber =
      needsBrackets &&
      /^\d+ \d+\/\d+$/.test(`${terms[at - 1]?.text} ${term.text}`) &&
      all.length === terms.length;
    if (isMixedNumber) parts.push(atom(`(${parts.pop()?.text} ${term.text})`));
    else parts.push(needsBrackets ? atom(grouped(term)) : term);
  }
  const text = parts.map((part, at) => gapBefore(part, parts[at - 1], parts[at - 2]) + part.text).join('');
  const hasFraction = parts.some(({ kind }) => kind === 'fraction');
  if (isEnclosed(parts)) return atom(text);
  // A row with an unbracketed fraction counts as a fraction, so that an enclosing row adds brackets where
  // needed.
  return { text, kind: hasFraction ? 'fraction' : 'row' };
}

function gapBefore(term: Term, previous: Term | undefined, earlier: Term | undefined): string {
  if (!previous || OPENING.test(previous.text) || CLOSING.test(term.text[0]) || POSTFIX.test(term.text))
    return '';
  const startsOperand = !earlier || (earlier.kind === 'operator' && !/^[)\]}|!%′]$/.test(earlier.text));
  if (SIGN.test(previous.text) && startsOperand) return '';
  // Two numbers side by side would read as a single number, so put a multiplication dot between them.
  if (/\d$/.test(previous.text) && /^\d/.test(term.text)) return ' · ';
  const isShortFactor = previous.kind === 'atom' && /^(?:[\d.,]+|\p{L})$/u.test(previous.text);
  return isShortFactor && /^(?:\p{L}(?!\p{L})|\()/u.test(term.text) ? '' : ' ';
}

/**
 * Whether the row starts with a bracket whose matching bracket is its last term, as in `(a + b)` but not
 * `(a)(b)`.
 */
function isEnclosed(terms: readonly Term[]): boolean {
  let depth = 0;
  return terms.every(({ text }, at) => {
    if (OPENING.test(text)) depth++;
    if (CLOSING.test(text[0])) depth--;
    return at === terms.length - 1 ? depth === 0 && CLOSING.test(text) : depth > 0;
  });
}
