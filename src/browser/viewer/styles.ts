import { FONT_SIZE } from './text-layer.js';

/** The colours follow the `color-scheme` of the page. `all` keeps out the rules that the page has for plain tags. */
const CSS = `
.platen-preview, .platen-toolbar, .platen-pages {
  --platen-panel: light-dark(#fff, #1d1f24);
  --platen-sunken: light-dark(#f4f5f7, #272a31);
  --platen-rule: light-dark(#d9dce2, #33373f);
  --platen-muted: light-dark(#5f6775, #9ba3b1);
  --platen-accent: light-dark(#1d54d6, #8fb4ff);
  --platen-shadow: light-dark(#1018281f, #0009);
}
.platen-preview { position: absolute; inset: 0; display: flex; flex-direction: column; }
.platen-preview > .platen-pages { flex: 1; min-height: 0; }
.platen-preview > .platen-toolbar {
  padding: 5px 8px; border-bottom: 1px solid var(--platen-rule); background: var(--platen-panel);
}
.platen-preview > .platen-pages:focus-visible { outline: 2px solid var(--platen-accent); outline-offset: -2px; }
.platen-error {
  flex: none; overflow: auto; max-height: 30%; margin: 0; padding: 10px 14px; overflow-wrap: anywhere;
  background: light-dark(#fdeeee, #3a2226); color: light-dark(#a81c24, #ffb0b0); font: 13px/1.45 system-ui, sans-serif;
}
.platen-error:empty { padding: 0; }

.platen-pages {
  overflow: auto scroll; overflow-anchor: none; scroll-behavior: auto; touch-action: pan-x pan-y;
  scrollbar-color: light-dark(#b4b9c2, #4a4f59) transparent;
  direction: ltr; outline: 0; background: light-dark(#e9ebef, #121316);
}
.platen-column { position: relative; overflow: clip; }
.platen-preview[aria-busy="true"] .platen-column:empty::before {
  display: block; padding: 48px 0; color: var(--platen-muted); font: 13px system-ui, sans-serif; text-align: center;
  content: "Loading…";
}
.platen-page {
  position: absolute; overflow: clip; background: #fff; color-scheme: light;
  box-shadow: 0 1px 2px #10182829, 0 2px 10px #1018281a;
}
.platen-page canvas { all: initial; position: absolute; visibility: inherit; pointer-events: none; }
.platen-layer {
  position: absolute; top: 0; left: 0; scale: var(--platen-scale); transform-origin: 0 0;
  width: calc(100% / var(--platen-scale)); height: calc(100% / var(--platen-scale));
}
.platen-marks { mix-blend-mode: multiply; pointer-events: none; }
.platen-marks:empty { display: none; }
.platen-marks mark { all: unset; position: absolute; border-radius: 1px; background: #ffe566; }
.platen-marks .platen-current { background: #ffa94d; }
.platen-text {
  font: ${FONT_SIZE}px/1 sans-serif; font-kerning: none; font-variant-ligatures: none; letter-spacing: 0; word-spacing: 0;
  color: transparent; text-align: left; text-indent: 0; text-shadow: none; text-transform: none; white-space: pre;
  -webkit-text-size-adjust: none; text-size-adjust: none; forced-color-adjust: none;
}
.platen-text span { all: unset; }
.platen-text .platen-run { position: absolute; unicode-bidi: plaintext; cursor: text; }
.platen-text .platen-before { position: absolute; z-index: -2; left: 0; bottom: 0; }
.platen-text .platen-after { position: absolute; z-index: -1; right: 0; bottom: 0; }
.platen-text ::selection { background: #2563eb4d; color: transparent; }
.platen-text br::selection { background: none; }
.platen-text a { all: unset; position: absolute; border-radius: 1px; cursor: pointer; }
.platen-text a:hover { background: #2563eb1a; }
.platen-text a:focus-visible { outline: 1.5px solid #1d54d6; }

.platen-toolbar {
  position: relative; z-index: 2; display: flex; gap: 4px 14px; align-items: center; justify-content: center;
  color: light-dark(#1b1e24, #e7e9ee); font: 13px/1.45 system-ui, sans-serif; font-variant-numeric: tabular-nums;
  direction: ltr; white-space: nowrap; -webkit-user-select: none; user-select: none; --platen-control: 30px;
}
.platen-group { display: flex; align-items: center; }
.platen-muted { padding: 0 6px; color: var(--platen-muted); }
.platen-toolbar button, .platen-toolbar input {
  all: unset; box-sizing: border-box; height: var(--platen-control); border-radius: 6px;
}
.platen-toolbar button {
  display: inline-grid; flex: none; place-items: center; width: var(--platen-control); cursor: pointer;
  touch-action: manipulation;
}
.platen-toolbar button:not(:has(svg)) { width: 48px; }
.platen-toolbar input { padding: 0 8px; background: var(--platen-sunken); cursor: text; -webkit-user-select: text; user-select: text; }
.platen-toolbar input::placeholder { color: var(--platen-muted); }
.platen-toolbar .platen-number { width: 4ch; padding: 0; text-align: center; }
.platen-toolbar :is(button, input):focus-visible { outline: 2px solid var(--platen-accent); outline-offset: -2px; }
.platen-toolbar svg {
  width: 16px; height: 16px; fill: none; stroke: currentColor; stroke-width: 1.4; stroke-linecap: round;
  stroke-linejoin: round;
}
.platen-find {
  position: absolute; inset: 0; display: flex; align-items: center; justify-content: center; padding: inherit;
  background: var(--platen-panel);
}
.platen-find input { flex: 0 1 260px; min-width: 0; }
.platen-find .platen-muted { flex: none; box-sizing: border-box; min-width: 64px; text-align: center; }
.platen-toolbar:has(> .platen-find:not([hidden])) > :not(.platen-find) { visibility: hidden; }
.platen-toolbar[hidden], .platen-find[hidden] { display: none; }
@media (hover: hover) {
  .platen-toolbar button:hover { background: var(--platen-sunken); }
}
@media (pointer: coarse) {
  .platen-toolbar { font-size: 14px; --platen-control: 44px; }
  .platen-preview > .platen-toolbar { padding-block: 2px; }
  .platen-toolbar input { height: 36px; font-size: 16px; }
}`;

const styled = new WeakSet<Node>();

/** Styles the document or shadow root of an element. No Content Security Policy refuses a constructed style sheet. */
export function adoptStyles(target: HTMLElement): void {
  const root = (target.isConnected ? target.getRootNode() : target.ownerDocument) as Document | ShadowRoot;
  if (styled.has(root)) return;
  styled.add(root);
  const sheet = new (target.ownerDocument.defaultView ?? window).CSSStyleSheet();
  sheet.replaceSync(CSS);
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}
