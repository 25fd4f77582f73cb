import { Canvas, PlatenError, type Style, Text, View, Warn } from 'platen-pdf';
import { type ComponentType, createElement, type ReactElement } from 'react';
import { sourceTextOf } from '../source-text.js';
import type { MarkupFormulaProps } from './index.js';
import { loadMathJax } from './mathjax.js';
import { isMathMl } from './parse.js';
import { Typesetting } from './typeset.js';

const INLINE: Style = { maxWidth: '100%', alignSelf: 'flex-start' };
const DISPLAY: Style = { width: '100%', marginVertical: '0.6em' };
const ROW: Style = { flexDirection: 'row', alignItems: 'baseline' };
const NUMBER_WIDTH = '3.2em';
/** Balances the number, so that the formula is centred on the column. It gives way to a wide formula. */
const COUNTERWEIGHT: Style = { width: NUMBER_WIDTH, flexShrink: 100_000 };
const BESIDE_NUMBER: Style = { flexGrow: 1, flexShrink: 1, minWidth: 0 };
const NUMBER: Style = { width: NUMBER_WIDTH, flexShrink: 0, alignItems: 'flex-end' };
const DISPLAYED_MATHML = /^<(?:\w+:)?math\s[^>]*\bdisplay\s*=\s*["']?block/;

/** Returns the component for `lazy`: one that typesets, or one that does without MathJax. */
export async function loadFormula(): Promise<{ default: ComponentType<MarkupFormulaProps> }> {
  const typesetting = await loadMathJax().then(
    (mathJax) => new Typesetting(mathJax),
    (error: PlatenError) => error,
  );
  function Formula(props: MarkupFormulaProps): ReactElement {
    const isInMarkup = props.linear !== undefined;
    if (!(typesetting instanceof Typesetting)) {
      if (isInMarkup) return linearFormOf(props);
      throw typesetting;
    }
    try {
      return boxOf(props, typesetting);
    } catch (error) {
      // Prose may hold dollar signs that were never meant as a formula, so markup loses no text over them.
      if (!isInMarkup || !(error instanceof PlatenError) || error.code !== 'markup-invalid') throw error;
      return linearFormOf(props, <Warn code={error.code} message={error.message} />);
    }
  }
  Formula.isPlatenInternal = true;
  return { default: Formula };
}

function linearFormOf({ linear, id, style }: MarkupFormulaProps, warning?: ReactElement): ReactElement {
  return (
    <Text id={id} style={style}>
      {linear}
      {warning}
    </Text>
  );
}

function boxOf(props: MarkupFormulaProps, typesetting: Typesetting): ReactElement {
  const { children, numbered, id, alt, style, linear } = props;
  const source = sourceTextOf(children, 'Formula').trim();
  const isDisplayed = Boolean(numbered || (props.display ?? DISPLAYED_MATHML.test(source)));
  const drawing = {
    'data-formula': typesetting.prepare(source, isDisplayed),
    // The outline and other plain text show this in its place.
    'data-text': linear ?? alt ?? (isMathMl(source) ? source.replaceAll(/<[^<>]*>/g, '') : source),
    role: 'Formula',
    alt: alt ?? source,
  };
  const canvas = (more: object): ReactElement => createElement(Canvas, { ...drawing, ...more } as never);
  if (!isDisplayed) {
    const inline = canvas({ id, style: [INLINE, style] });
    // As a `Text`, it joins the bare text beside it in a table's cell.
    return linear === undefined ? <Text>{inline}</Text> : inline;
  }
  // Markup takes its margins from CSS.
  if (!numbered) return canvas({ id, style: [linear === undefined && DISPLAY, style] });
  return (
    <View id={id} data-counter="equation" wrap={false} style={[DISPLAY, ROW, style]}>
      <View style={COUNTERWEIGHT} />
      {canvas({ style: BESIDE_NUMBER })}
      <View style={NUMBER}>
        <Text style={{ whiteSpace: 'nowrap' }}>({createElement('COUNTER', { show: 'number' })})</Text>
      </View>
    </View>
  );
}
