import { Footnote, Text, View } from 'platen-pdf';
import type { ReactNode } from 'react';
import { toLetters } from '../../src/css/numerals.js';
import type { Context } from './context.js';
import { fragmentOf, stack } from './flow.js';
import type { Call } from './references.js';
import type { StyledElement } from './styled-tree.js';
import { runStyleOf } from './to-style.js';

const RAISED = { fontSize: '0.83em', verticalAlign: 'super' } as const;

/** Renders a footnote call. The first call of a note also carries the note's content. */
export function callOf({ note, name, isFirst }: Call, context: Context): ReactNode {
  const { innerNotes } = context;
  if (innerNotes) return letterOf(innerNotes.findIndex(({ serial }) => serial === note.serial));
  if (!isFirst) return <Footnote name={name} />;
  const id = context.references.idOf(note);
  const footnote = (
    <Footnote name={name} style={[context.noteStyle, runStyleOf(note, context.warnings)]}>
      {contentOf(note, context)}
    </Footnote>
  );
  // The note's id goes on the call, because the call is on the same page as the note and is always laid out.
  return id ? <Text id={id}>{footnote}</Text> : footnote;
}

/**
 * Renders a note's content. Footnotes cannot nest, so any notes that this note calls follow its text, marked
 * with letters.
 */
function contentOf(note: StyledElement, outer: Context): ReactNode {
  const innerNotes = outer.references.notesWithin(note);
  const context = { ...outer, innerNotes };
  const parts = [note, ...innerNotes].map((element, at) => {
    const { content } = stack(context.blocks(element.children, element, context), 'trims');
    if (at === 0) return content;
    return (
      <View key={at} style={{ flexDirection: 'row', columnGap: '0.4em' }}>
        <Text>{toLetters(at)}</Text>
        <View style={{ flex: 1 }}>{content}</View>
      </View>
    );
  });
  return fragmentOf(parts);
}

/**
 * Renders the letter for a call inside a note. An index of -1 means a call back to the outer note, shown as
 * an arrow.
 */
function letterOf(index: number): ReactNode {
  return <Text style={RAISED}>{index < 0 ? '↑' : toLetters(index + 1)}</Text>;
}
