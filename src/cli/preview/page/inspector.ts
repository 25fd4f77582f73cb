import { element } from '../../../browser/viewer/dom.js';
import type { Viewer } from '../../../browser/viewer/index.js';
import type { PlacedBox } from '../state.js';
import { describeBox, layersOf, type Point } from './box-view.js';
import { byId, onKey, Switch } from './dom.js';
import { copyPlace, openPlace } from './source-link.js';

/** A box of a page, followed by its ancestors. */
interface Choice {
  index: number;
  path: PlacedBox[];
}

/** The gap in CSS pixels between the card and the pointer, the box or the window's edge. */
const CARD_GAP = 12;

/** Tints the box that is picked, or else the one under the pointer, and shows its component, source and measures. */
export class Inspector {
  readonly switch = new Switch('inspect', 'i', () => this.#pick(undefined));
  readonly #viewer: Viewer;
  readonly #card = byId('card');
  #documentId: string | undefined;
  #layouts = new Map<number, Promise<PlacedBox | undefined>>();
  #layers: HTMLElement[] = [];
  #pointer: Point | undefined;
  #picked: Choice | undefined;
  /** The innermost box under the last click. Another click on it picks the box around the picked one. */
  #clicked: PlacedBox | undefined;
  #shown: Choice | undefined;

  constructor(viewer: Viewer) {
    this.#viewer = viewer;
    const { scroller } = viewer;
    const pointAt = (pointer: Point | undefined): void => {
      this.#pointer = pointer;
      void this.#update();
    };
    scroller.addEventListener('pointermove', ({ x, y }) => pointAt({ x, y }));
    scroller.addEventListener('pointerleave', () => pointAt(undefined));
    scroller.addEventListener('click', (event) => this.switch.isOn && void this.#click(event));
    viewer.on('view', () => void this.#update());
    onKey((key, event) => this.switch.isOn && this.#takeKey(key, event));
  }

  /** The box that stands where the picked one stood in the tree stays picked, so that an edit of it can be watched. */
  async showDocument(id: string): Promise<void> {
    this.#documentId = id;
    this.#layouts = new Map();
    const picked = this.#picked;
    const root = picked && (await this.#layoutOf(picked.index));
    if (picked !== this.#picked) return;
    const path = root && followPath(picked.path, root);
    this.#pick(path && { index: picked.index, path });
  }

  /** Returns whether a box was picked. */
  dropPick(): boolean {
    if (!this.#picked) return false;
    this.#pointer = undefined;
    this.#pick(undefined);
    return true;
  }

  #pick(choice: Choice | undefined): void {
    this.#picked = choice;
    void this.#update();
  }

  async #click(point: Point): Promise<void> {
    const choice = await this.#choiceAt(point);
    const isAgain = choice?.path[0] === this.#clicked && this.#picked;
    this.#clicked = choice?.path[0];
    this.#pick((isAgain && outerOf(isAgain)) || choice);
  }

  #takeKey(key: string, event: KeyboardEvent): void {
    const shown = this.#shown;
    const place = shown?.path[0].place;
    const isOnPages = event.target === this.#viewer.scroller;
    if (key === 'ArrowRight' || key === 'ArrowLeft') void this.#step(key === 'ArrowRight' ? 1 : -1);
    else if (key === 'Enter' && isOnPages) void (shown ? this.#pick(outerOf(shown) ?? shown) : this.#step(1));
    else if (key === 'c' && place) void copyPlace(place);
    else if (key === 'o' && place) void openPlace(place);
    else return;
    event.preventDefault();
  }

  /** Picks the next or the previous box in the order of the source, or else the first one in view. */
  async #step(by: 1 | -1): Promise<void> {
    const viewer = this.#viewer;
    const start = this.#picked ?? this.#shown;
    let index = start && viewer.sheets.has(start.index) ? start.index : viewer.pageIndex;
    const paths = await this.#pathsOn(index);
    // Another key may have moved the pick while the boxes were loading.
    const from = (this.#picked ?? start)?.path[0];
    const at = paths.findIndex(([box]) => box === from);
    let path = at < 0 ? this.#firstInView(index, paths) : paths[at + by];
    if (!path) {
      index += by;
      path = (await this.#pathsOn(index)).at(by > 0 ? 0 : -1);
    }
    if (!path) return;
    this.#pick({ index, path });
    viewer.reveal(index, path[0]);
  }

  #firstInView(index: number, paths: PlacedBox[][]): PlacedBox[] | undefined {
    const { sheets, scroller } = this.#viewer;
    const scale = this.#viewer.scaleOf(index);
    const top = (scroller.scrollTop - (sheets.get(index)?.element.offsetTop ?? 0)) / scale;
    return paths.find((path) => path.length > 1 && path[0].y >= top) ?? paths.at(0);
  }

  async #pathsOn(index: number): Promise<PlacedBox[][]> {
    const root = await this.#layoutOf(index);
    return root ? pathsFrom([root]) : [];
  }

  #layoutOf(index: number): Promise<PlacedBox | undefined> | undefined {
    const layouts = this.#layouts;
    if (!layouts.has(index) && index >= 0 && index < this.#viewer.pageCount) {
      const loading = fetch(`documents/${this.#documentId}/${index + 1}.json`).then((answer) =>
        answer.json(),
      );
      layouts.set(
        index,
        loading.catch(() => undefined),
      );
    }
    return layouts.get(index);
  }

  async #choiceAt({ x, y }: Point): Promise<Choice | undefined> {
    const page = document.elementFromPoint(x, y)?.closest<HTMLElement>('.platen-page');
    const index = Number(page?.dataset.number) - 1;
    const root = await this.#layoutOf(index);
    if (!page || !root) return undefined;
    const scale = this.#viewer.scaleOf(index);
    const [sheet, origin] = [page.getBoundingClientRect(), originOf(page, root, scale)];
    const path = pathTo(root, (x - sheet.x - origin.x) / scale, (y - sheet.y - origin.y) / scale);
    return path.length > 0 ? { index, path } : undefined;
  }

  async #update(): Promise<void> {
    const { scroller, sheets } = this.#viewer;
    scroller.classList.toggle('inspecting', this.switch.isOn);
    const follows = this.switch.isOn && !this.#picked && this.#pointer;
    const pointed = follows ? await this.#choiceAt(follows) : undefined;
    const choice = this.switch.isOn ? (this.#picked ?? (this.#pointer && pointed)) : undefined;
    const page = choice && sheets.get(choice.index)?.element;
    for (const layer of this.#layers) layer.remove();
    this.#card.hidden = !page;
    if (choice && choice !== this.#shown) this.#fillCard(choice);
    this.#shown = page && choice;
    if (!page) return;

    const scale = this.#viewer.scaleOf(choice.index);
    const { path } = choice;
    this.#layers = layersOf(path[0], originOf(page, path[path.length - 1], scale), scale);
    page.append(...this.#layers);
    const pointer = this.#picked ? undefined : this.#pointer;
    this.#placeCard(
      pointer ? new DOMRect(pointer.x, pointer.y, 0, CARD_GAP) : this.#layers[0].getBoundingClientRect(),
    );
  }

  #fillCard(choice: Choice): void {
    const [box, parent] = choice.path;
    const isPicked = choice === this.#picked;
    const outwards = parent ? `Enter or another click for ${parent.name}` : '';
    const hints = isPicked ? [outwards, '← → for other boxes'] : ['Click to pick this box'];
    this.#card.classList.toggle('picked', isPicked);
    this.#card.replaceChildren(...describeBox(box), element('p', '', hints.join('\n').trim()));
  }

  /** Puts the card below a rectangle of the window, or else above it, and keeps it over the pages. */
  #placeCard(beside: DOMRect): void {
    const { offsetWidth, offsetHeight, style } = this.#card;
    const view = this.#viewer.scroller.getBoundingClientRect();
    const lowest = view.bottom - offsetHeight - CARD_GAP;
    const [below, above] = [beside.bottom + CARD_GAP, beside.top - offsetHeight - CARD_GAP];
    const top = below > lowest && above > view.top ? above : below;
    style.top = `${Math.max(view.top + CARD_GAP, Math.min(top, lowest))}px`;
    style.left = `${Math.max(view.left + CARD_GAP, Math.min(beside.left, view.right - offsetWidth - CARD_GAP))}px`;
  }
}

function outerOf({ index, path }: Choice): Choice | undefined {
  return path.length > 1 ? { index, path: path.slice(1) } : undefined;
}

/** Finds the boxes of another layout that have the same positions among their siblings as those of a path. */
function followPath([box, ...ancestors]: PlacedBox[], root: PlacedBox): PlacedBox[] | undefined {
  if (ancestors.length === 0) return [root];
  const outer = followPath(ancestors, root);
  const match = outer?.[0].children[ancestors[0].children.indexOf(box)];
  return outer && match?.name === box.name ? [match, ...outer] : undefined;
}

/** Where the page's own box starts on its sheet. Bleed and crop marks lie evenly around it. */
function originOf(page: HTMLElement, root: PlacedBox, scale: number): Point {
  return { x: (page.offsetWidth - root.width * scale) / 2, y: (page.offsetHeight - root.height * scale) / 2 };
}

/** Returns a path, and after it the paths of all boxes inside its box. */
function pathsFrom(path: PlacedBox[]): PlacedBox[][] {
  return [path, ...path[0].children.flatMap((child) => pathsFrom([child, ...path]))];
}

/**
 * Finds the smallest box at a point, with its ancestors. Taking the smallest keeps a watermark from hiding
 * the boxes under it.
 */
function pathTo(box: PlacedBox, x: number, y: number): PlacedBox[] {
  const areaOf = ([{ width, height }]: PlacedBox[]): number => width * height;
  const paths = box.children.map((child) => pathTo(child, x, y)).filter((path) => path.length > 0);
  const [inner] = paths.reverse().sort((a, b) => areaOf(a) - areaOf(b));
  if (inner) return [...inner, box];
  return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height ? [box] : [];
}
