// In a long source, each styled block is packed into compact bytes (see `Shelf`) until layout needs it. A
// small stand-in takes its place in the tree.
import { textOf } from './dom.js';
import { Shelf } from './shelf.js';
import type { StyledElement, StyledNode } from './styled-tree.js';

type PackedElement = [
  shape: number,
  serial: number,
  StyledElement['attributes'],
  children: Packed[],
  marker?: PackedElement,
];
type Packed = PackedElement | string;

/** The `packedAt` of an element that is left as it is. */
export const KEPT = -1;
/**
 * How many elements of a source that is not shelved are left as objects. Packing takes time, and memory goes to
 * elements rather than to text, so a long source with few elements need not be packed at all.
 */
const MAX_KEPT = 10_000;

export class Packer {
  readonly #shelf = new Shelf<PackedElement>();
  /** The parts that many elements share. Each shape is an element without its attributes and children. */
  readonly #shapes: StyledElement[] = [];
  /** The index of each shape, keyed by its CSS and then by its name, display and role. */
  readonly #indexes = new Map<StyledElement['css'], Map<string, number>>();

  /** Stores an element and returns its stand-in, which has only the element's name and styles. */
  pack(element: StyledElement, isShelved: boolean): StyledElement {
    if (!isShelved && element.serial <= MAX_KEPT) {
      element.packedAt = KEPT;
      return element;
    }
    const packed = this.#pack(element);
    return Object.assign(Object.create(this.#shapes[packed[0]]) as StyledElement, {
      packedAt: this.#shelf.put(packed),
      markerLength: element.marker && textOf(element.marker).length,
    });
  }

  /**
   * Returns a new copy of the element that a stand-in replaces. An element that is not a stand-in is returned
   * as it is.
   */
  unpack(element: StyledElement): StyledElement {
    if (element.packedAt === undefined || element.packedAt === KEPT) return element;
    return this.unpackAt(element.packedAt, element.listRole);
  }

  /** A list sets its items' role after they were packed, so the role is given by the stand-in. */
  unpackAt(address: number, listRole: StyledElement['listRole']): StyledElement {
    const unpacked = this.#unpack(this.#shelf.get(address));
    unpacked.listRole = listRole;
    return unpacked;
  }

  #pack(element: StyledElement): PackedElement {
    const children = element.children.map((child) => (typeof child === 'string' ? child : this.#pack(child)));
    const packed: PackedElement = [this.#indexOf(element), element.serial, element.attributes, children];
    if (element.marker) packed.push(this.#pack(element.marker));
    return packed;
  }

  #unpack([shape, serial, attributes, children, marker]: PackedElement): StyledElement {
    return {
      ...this.#shapes[shape],
      serial,
      attributes,
      children: children.map(
        (child): StyledNode => (typeof child === 'string' ? child : this.#unpack(child)),
      ),
      marker: marker && this.#unpack(marker),
    };
  }

  #indexOf(element: StyledElement): number {
    const { css, name, display, isBlock, listRole } = element;
    const key = `${name} ${display} ${isBlock} ${listRole}`;
    const indexes = this.#indexes.get(css) ?? new Map<string, number>();
    if (!indexes.has(key)) {
      const shape = { ...element, attributes: {}, children: [], marker: undefined };
      this.#indexes.set(css, indexes.set(key, this.#shapes.push(shape) - 1));
    }
    return indexes.get(key) as number;
  }
}

/**
 * Removes the stand-ins from the blocks that stack them, once their `Stream`s are made. The styled tree itself may
 * outlive the conversion, since the stack traces of React's development build refer to it.
 */
export function dropStandIns({ display, packedAt, children }: StyledElement): void {
  if (display !== 'block' || packedAt !== undefined) return;
  let hasStandIns = false;
  for (const child of children) {
    if (typeof child === 'string') continue;
    hasStandIns ||= child.packedAt !== undefined;
    dropStandIns(child);
  }
  if (hasStandIns) (children as StyledNode[]).length = 0;
}
