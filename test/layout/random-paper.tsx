import { Columns, Figure, Footnote, Heading, IndexEntry, Ref, Text, View } from 'platen-pdf';
import { BulletList, ListItem } from 'platen-pdf/components';
import { createElement } from 'react';
import { RandomLongTree } from './random-long-tree.js';

/** Narrow enough for three columns on most pages, and wide enough for a label with its number. */
const COLUMN_WIDTH = 70;

/** Makes running text in and out of columns, with floating figures, footnotes, references and index entries. */
export class RandomPaper extends RandomLongTree {
  /** The first word of each figure and that of its caption, in document order. Figure `n` has the id `f${n}`. */
  readonly figures: { first: string; caption: string; floats: boolean }[] = [];
  /** The word before each `Ref`. `choice` picks its target, once the number of figures is known. */
  readonly references: { before: string; choice: number }[] = [];
  /** The word that each index entry prints. Entry `n` has the term `t${n}y`. */
  readonly entries: string[] = [];

  targetOf(choice: number) {
    return (choice % this.figures.length) + 1;
  }

  indexed() {
    const word = this.sentence(1);
    return <IndexEntry term={`t${this.entries.push(word)}y`}>{word}</IndexEntry>;
  }

  reference() {
    const reference = { before: this.sentence(1), choice: this.choose.int(0, 1000) };
    this.references.push(reference);
    const Target = () => {
      const to = `f${this.targetOf(reference.choice)}`;
      return (
        <Text style={{ whiteSpace: 'nowrap', fontSize: 6 }}>
          {reference.before}=<Ref to={to} show="number" />/<Ref to={to} show="page" />;
        </Text>
      );
    };
    return <Target />;
  }

  paragraph() {
    const { int, chance } = this.choose;
    if (chance(0.2)) return this.noted();
    const parts = [this.sentence(int(1, 60)), ' ', chance(0.3) && this.indexed(), ' '];
    return createElement(
      Text,
      { style: { marginTop: int(0, 6) } },
      ...parts,
      chance(0.3) && this.reference(),
    );
  }

  figure(style = {}) {
    const { int, chance, pick, list } = this.choose;
    const placement = pick(['top', 'top', 'bottom', 'bottom', 'auto', 'auto', 'here'] as const);
    const first = this.sentence(1);
    const content = chance(0.08)
      ? list(int(2, 8), () => <Text>{this.sentence(int(20, 90))}</Text>)
      : [<View style={{ height: chance(0.1) ? int(100, 600) : int(0, 90), backgroundColor: '#eee' }} />];
    const caption = this.sentence(1);
    const note = chance(0.15) && this.sentence(int(1, 20));
    if (note) this.footnotes.push({ call: caption, note: note.split(' ')[0] });
    const props = {
      id: `f${this.figures.push({ first, caption, floats: placement !== 'here' })}`,
      placement,
      style,
      caption: createElement(
        Text,
        {},
        caption,
        note && <Footnote>{note}</Footnote>,
        ' ',
        chance(0.2) && this.indexed(),
      ),
    };
    return createElement(Figure, props, <Text>{first}</Text>, ...content);
  }

  /** Returns the children of a page, a `View` or `Columns`. Only those of `Columns` may span. */
  flow(width: number, depth: number, isInColumns = false): unknown[] {
    const { int, chance, maybe, list } = this.choose;
    const spanning = () => ({ columnSpan: maybe(isInColumns ? 0.3 : 0, 'all') });
    const children = list(int(1, depth * 5), () => {
      if (chance(0.3)) return list(chance(0.15) ? int(2, 7) : 1, () => this.figure(spanning()));
      if (chance(0.1)) return createElement(Heading, { level: 4, style: spanning() }, this.sentence(1));
      if (chance(0.03)) return createElement(Text, { break: chance(0.5) || 'column' }, this.sentence(2));
      if (chance(0.04)) return this.table(width, 2);
      if (width > COLUMN_WIDTH + 30 && chance(0.08))
        return (
          <BulletList>
            <ListItem>
              {this.paragraph()}
              {this.figure()}
            </ListItem>
          </BulletList>
        );
      if (depth === 1 || chance(0.65)) return this.paragraph();
      if (chance(0.3)) {
        const style = { ...spanning(), rowGap: maybe(0.5, 4), paddingVertical: maybe(0.3, 5) };
        return createElement(View, { style }, ...this.flow(width, depth - 1));
      }
      const count = int(1, Math.min(3, Math.floor(width / COLUMN_WIDTH)) || 1);
      const inner = this.flow((width + 6) / count - 6, depth - 1, true);
      return createElement(Columns, { count, gap: 6, balance: chance(0.5) }, ...inner);
    });
    return children.flat();
  }

  override blocks(width: number, depth: number) {
    if (depth < 4) return super.blocks(width, depth);
    return this.maybeStreamed([...this.flow(width, 3), this.figure()]);
  }
}
