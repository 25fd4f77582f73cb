import {
  Columns,
  Footnote,
  Heading,
  Stream,
  Table,
  TableCell,
  TableFoot,
  TableHead,
  TableRow,
  Text,
  View,
} from 'platen-pdf';
import { createElement } from 'react';
import { MIN_WIDTH, RandomTree } from './random-tree.js';

const CELL_WIDTH = MIN_WIDTH + 14;

/** Adds the elements of long documents: tables with spans, grids, columns, floats, footnotes and streams. */
export class RandomLongTree extends RandomTree {
  /** For each footnote, the word before its call and the first word of its note. */
  readonly footnotes: { call: string; note: string }[] = [];

  noted(style = {}) {
    const { int, chance, list } = this.choose;
    const parts = list(int(1, 3), () => {
      const before = this.sentence(int(1, 25));
      const call = this.words.at(-1) as string;
      const note = this.sentence(chance(0.15) ? int(60, 400) : int(1, 20));
      this.footnotes.push({ call, note: note.split(' ')[0] });
      return [before, <Footnote>{note}</Footnote>, ' '];
    });
    return createElement(Text, { style }, ...parts.flat());
  }

  table(width: number, depth: number, style = {}) {
    const { int, chance, maybe, pick, list } = this.choose;
    const count = int(1, Math.min(4, Math.floor((width - 2) / CELL_WIDTH)));
    const cellWidth = (width - 2) / count;
    const covered = list(count, () => 0);
    const rows = list(chance(0.2) ? int(10, 30) : int(1, 6), () => {
      const cells = [];
      for (let column = 0; column < count; column++) {
        if (covered[column] > 0) continue;
        const colSpan = chance(0.2) && covered[column + 1] <= 0 ? 2 : 1;
        const rowSpan = chance(0.15) ? int(2, 9) : 1;
        covered.fill(rowSpan, column, column + colSpan);
        const content = chance(0.7)
          ? this.sentence(chance(0.06) ? int(40, 150) : int(1, 6))
          : this.block(cellWidth - 12, depth - 2);
        const cellStyle = {
          verticalAlign: maybe(0.3, pick(['middle', 'bottom'])),
          borderBottomWidth: maybe(0.1, 2),
        };
        cells.push(createElement(TableCell, { colSpan, rowSpan, style: cellStyle }, content));
      }
      for (let column = 0; column < count; column++) covered[column]--;
      const props = { wrap: maybe(0.3, true), break: maybe(0.02, true), minPresenceAhead: maybe(0.1, 10) };
      return createElement(TableRow, props, ...cells);
    });
    const again = (
      <TableRow>
        <TableCell colSpan={count}>again</TableCell>
      </TableRow>
    );
    const props = {
      columns: list(count, () => pick([cellWidth, `minmax(${cellWidth}, 1fr)`])),
      cellStyle: { borderWidth: maybe(0.5, 0.5) },
      stripe: maybe(0.3, '#eee'),
      style: [{ marginTop: int(0, 10), borderWidth: maybe(0.3, 1) }, style],
    };
    return createElement(
      Table,
      props,
      depth > 1 && chance(0.5) && <TableHead>{again}</TableHead>,
      ...this.maybeStreamed(rows),
      depth > 1 && chance(0.3) && <TableFoot repeat={chance(0.5)}>{again}</TableFoot>,
    );
  }

  grid(width: number, depth: number, style = {}) {
    const { int, maybe, list } = this.choose;
    const count = int(1, Math.min(3, Math.floor(width / CELL_WIDTH)));
    const items = list(int(1, 8), () => {
      const placement = { gridColumn: maybe(0.3, `span ${int(1, count)}`), gridRow: maybe(0.2, 'span 2') };
      return this.block(width / count - 4, depth - 2, placement);
    });
    const ownStyle = { display: 'grid', gridTemplateColumns: `repeat(${count}, 1fr)`, gap: int(0, 4) };
    return createElement(View, { style: [ownStyle, style] }, ...this.maybeStreamed(items));
  }

  columns(width: number, depth: number, style = {}) {
    const { int, chance, list } = this.choose;
    const count = int(1, Math.min(3, Math.floor(width / CELL_WIDTH)));
    const children = list(int(1, 7), () => {
      if (chance(0.1))
        return (
          <Heading level={4} style={{ columnSpan: 'all' }}>
            {this.sentence(2)}
          </Heading>
        );
      if (chance(0.1)) return this.block(width, depth - 2, { columnSpan: 'all' });
      if (chance(0.08)) return <Text break="column">{this.sentence(3)}</Text>;
      return this.block(width / count - 6, depth - 1);
    });
    const props = { count, gap: 6, balance: chance(0.5), rule: chance(0.3), style };
    return createElement(Columns, props, ...this.maybeStreamed(children));
  }

  floats(width: number, depth: number, style = {}) {
    const { int, chance, maybe, pick, list } = this.choose;
    const children = list(int(2, 6), () => {
      if (chance(0.6))
        return this.block(width, depth - 2, { clear: maybe(0.15, pick(['left', 'right', 'both'])) });
      const float = {
        float: pick(['left', 'right']),
        width: int(MIN_WIDTH, Math.max(MIN_WIDTH, width * 0.7)),
        margin: maybe(0.5, 3),
      };
      if (chance(0.3)) return <View style={[float, { height: int(10, 150), shapeOutside: 'circle(50%)' }]} />;
      return <Text style={float}>{this.sentence(chance(0.1) ? 150 : int(1, 20))}</Text>;
    });
    return createElement(View, { style }, ...children);
  }

  maybeStreamed(children: unknown[]) {
    const { chance, int } = this.choose;
    if (!chance(0.3)) return children;
    const start = int(0, children.length - 1);
    return [...children.slice(0, start), <Stream source={children.slice(start)}>{(child) => child}</Stream>];
  }

  override block(width: number, depth: number, style = {}) {
    const { chance, pick } = this.choose;
    if (width >= CELL_WIDTH && chance(0.12)) return this.noted(style);
    if (depth <= 0 || width < CELL_WIDTH + 10 || chance(0.55)) return super.block(width, depth, style);
    return this[pick(['table', 'table', 'grid', 'columns', 'floats'] as const)](width, depth, style);
  }
}
