import type { Rect } from '../../geometry.js';

/** Creates an element. Children that are strings become text nodes, and are never parsed as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** Gives an absolutely positioned element its place and size, in CSS pixels. */
export function position<E extends HTMLElement>(target: E, { x, y, width, height }: Rect): E {
  Object.assign(target.style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
  return target;
}

/** Whether keys go to a text field. */
export function isTyping({ target }: KeyboardEvent): boolean {
  return (target as Element).matches?.('input, textarea, select') ?? false;
}
