import { Window } from 'happy-dom';

// A page for React DOM, to be imported before it. `Blob`, `URL` and the timers stay those of Node.
const window = new Window({ settings: { navigation: { disableChildFrameNavigation: true } } });
window.document.body.innerHTML = '<div id="root"></div>';
Object.assign(globalThis, {
  window,
  self: window,
  document: window.document,
  ResizeObserver: window.ResizeObserver,
});
if (!('navigator' in globalThis)) Object.assign(globalThis, { navigator: window.navigator });
