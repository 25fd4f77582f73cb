/** A sea chart, as a drawing program would save it: style rules, symbols, patterns, a mask, markers and text on a path. */
const ISLAND =
  'M58 128C40 96 62 58 104 52c26-4 36-26 68-22 38 5 34 34 58 50 24 17 12 52-20 58-30 6-34 30-70 30-34 0-66-12-82-40z';
const ISLET = 'M300 176c-6-18 12-32 34-30 18 2 44 2 46 20s-22 22-38 26c-18 4-37-1-42-16z';

const trees = [
  [104, 92],
  [120, 76],
  [124, 102],
  [140, 88],
  [158, 62],
  [336, 160],
]
  .map(([x, y]) => `<use href="#tree" x="${x}" y="${y}" width="13" height="17"/>`)
  .join('');
const points = [0, 90, 180, 270].map((angle) => `<use href="#point" transform="rotate(${angle})"/>`).join('');

export const chart = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 491 220">
  <style>
    :root { --ink: #16414a; font: 9px 'Source Sans' }
    .shallows { fill: none; stroke: white; stroke-linejoin: round; opacity: .28 }
    .land { fill: url(#sand); stroke: var(--ink); stroke-width: .8 }
    .route { fill: none; stroke: #c2481d; stroke-width: 2.2; stroke-dasharray: 0 5.5; stroke-linecap: round;
             marker-start: url(#port); marker-end: url(#port) }
    text { fill: var(--ink) }
    text.sea { font-style: italic; font-size: 12px; letter-spacing: 2.5px }
  </style>
  <defs>
    <radialGradient id="water" cx=".35" cy=".45" r=".8"><stop stop-color="#c4e6e4"/><stop offset="1" stop-color="#7dbcc6"/></radialGradient>
    <linearGradient id="sand" x2=".4" y2="1"><stop stop-color="#fbf3dc"/><stop offset="1" stop-color="#ecd6a4"/></linearGradient>
    <linearGradient id="fade"><stop offset=".3" stop-color="black"/><stop offset="1" stop-color="white"/></linearGradient>
    <mask id="offshore"><rect width="491" height="220" fill="url(#fade)"/></mask>
    <pattern id="waves" width="24" height="12" patternUnits="userSpaceOnUse">
      <path d="M0 6q6-5 12 0t12 0" fill="none" stroke="white" stroke-width=".8"/>
    </pattern>
    <pattern id="fields" width="6" height="6" patternUnits="userSpaceOnUse">
      <path d="M-1 1l2-2M-1 7l8-8M5 7l2-2" stroke="#c79a48"/>
    </pattern>
    <marker id="port" viewBox="-3 -3 6 6" markerWidth="4.5" markerHeight="4.5">
      <circle r="2.2" fill="white" stroke="context-stroke" stroke-width="1.1"/>
    </marker>
    <symbol id="tree" viewBox="0 0 10 13"><path d="M5 0l5 10H5.7v3H4.3v-3H0z" fill="currentColor"/></symbol>
    <g id="coasts"><path id="island" d="${ISLAND}"/><path d="${ISLET}"/></g>
    <g id="point"><path d="M0-40V0l-7-7z" fill="var(--ink)"/><path d="M0-40V0l7-7z" fill="white"/></g>
    <clipPath id="ashore"><use href="#island"/></clipPath>
    <path id="swell" d="M252 66c36-34 76-34 140-20"/>
  </defs>
  <rect width="491" height="220" fill="url(#water)"/>
  <rect width="491" height="220" fill="url(#waves)" mask="url(#offshore)" opacity=".7"/>
  <use href="#coasts" class="shallows" stroke-width="34"/>
  <use href="#coasts" class="shallows" stroke-width="16"/>
  <use href="#coasts" class="land"/>
  <circle cx="140" cy="176" r="48" fill="url(#fields)" clip-path="url(#ashore)"/>
  <g color="#3f7d58">${trees}</g>
  <path class="route" d="M240 98c40-6 26 26 52 22s44-4 44 26"/>
  <text x="231" y="104" text-anchor="end" font-weight="600">Eastquay</text>
  <text class="sea"><textPath href="#swell">The Long Sound</textPath></text>
  <svg x="408" y="18" width="64" height="64" viewBox="-44 -44 88 88">
    <circle r="27" fill="none" stroke="var(--ink)"/>${points}
  </svg>
</svg>`;
