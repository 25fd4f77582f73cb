import { element, isTyping } from './dom.js';
import { type Viewer, ZOOM_STEPS } from './index.js';
import { Search } from './search.js';

const ICONS = {
  minus: 'M4 8h8',
  plus: 'M4 8h8M8 4v8',
  find: 'M11.5 7a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0M10.3 10.3l3.2 3.2',
  up: 'M4 10l4-4 4 4',
  down: 'M4 6l4 4 4-4',
  close: 'M4.5 4.5l7 7M11.5 4.5l-7 7',
};
const SCROLL_KEY = /^(?:Arrow\w+|Page\w+|Home|End)$/;

/** The page field, the zoom and find, with their keys. */
export class Toolbar {
  readonly element = element('div', 'platen-toolbar');
  readonly #viewer: Viewer;
  readonly #search: Search;
  readonly #page = field('Page', 'platen-number');
  readonly #pageCount = element('span', 'platen-muted');
  readonly #fit = button('Fit to the width', '100%', () => this.#viewer.zoomTo(undefined));
  readonly #findBar = element('div', 'platen-find');
  readonly #query = field('Find', '');
  readonly #found = element('span', 'platen-muted');

  /** The keys work while the focus is anywhere in `scope`. */
  constructor(viewer: Viewer, scope: HTMLElement) {
    this.#viewer = viewer;
    this.#search = new Search(viewer, () => this.#showMatches());
    const zoom = [
      button('Zoom out', icon('minus'), () => this.#stepZoom(-1)),
      this.#fit,
      button('Zoom in', icon('plus'), () => this.#stepZoom(1)),
    ];
    this.element.append(
      element('div', 'platen-group', this.#page, this.#pageCount),
      element('div', 'platen-group', ...zoom),
      button('Find in the document', icon('find'), () => this.#openFind()),
      this.#findBar,
    );
    this.#setUpPageField();
    this.#setUpFind();
    viewer.on('view', () => this.#showView());
    scope.addEventListener('keydown', (event) => this.#takeKey(event));
    // A click leaves the focus with the pages, so that the space bar goes on scrolling and presses no button.
    scope.addEventListener('mousedown', (event) => {
      const control = (event.target as Element).closest('button, summary, a[download]');
      if (!control) return;
      event.preventDefault();
      if (!this.#findBar.contains(control)) this.#focusPages();
    });
  }

  #setUpPageField(): void {
    const page = this.#page;
    page.inputMode = 'numeric';
    page.enterKeyHint = 'go';
    page.addEventListener('focus', () => page.select());
    page.addEventListener('blur', () => this.#showView());
    const goToPage = (): void => {
      if (/^\s*\d+\s*$/.test(page.value)) this.#viewer.goTo(Number(page.value) - 1);
    };
    // The number pad of an iPhone has no Enter, so leaving the field counts too.
    page.addEventListener('change', goToPage);
    page.addEventListener('keydown', (event) => {
      if (event.key === 'Enter') goToPage();
      else if (event.key !== 'Escape') return;
      page.value = String(this.#viewer.pageIndex + 1);
      // Enter must not submit a form that the viewer stands in.
      event.preventDefault();
      this.#focusPages();
    });
  }

  #setUpFind(): void {
    const query = Object.assign(this.#query, {
      placeholder: 'Find',
      role: 'searchbox',
      enterKeyHint: 'search',
    });
    query.addEventListener('input', () => this.#search.find(query.value));
    query.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' || event.isComposing) return;
      event.preventDefault();
      this.#search.step(event.shiftKey ? -1 : 1);
    });
    this.#found.ariaLive = 'polite';
    Object.assign(this.#findBar, { hidden: true, role: 'search' });
    this.#findBar.append(
      query,
      this.#found,
      button('Previous match', icon('up'), () => this.#search.step(-1)),
      button('Next match', icon('down'), () => this.#search.step(1)),
      button('Close', icon('close'), () => this.#closeFind()),
    );
  }

  #takeKey(event: KeyboardEvent): void {
    const action = event.defaultPrevented || event.altKey ? undefined : this.#actionOf(event);
    if (action) {
      event.preventDefault();
      action();
    } else if (SCROLL_KEY.test(event.key) && (event.target as Element).matches('body, button, summary, a')) {
      // The browser scrolls what has the focus once the event has passed.
      this.#focusPages();
    }
  }

  #actionOf(event: KeyboardEvent): (() => void) | undefined {
    const { key, ctrlKey, metaKey } = event;
    const hasControl = ctrlKey || metaKey;
    if (key === 'Escape' && !this.#findBar.hidden) return () => this.#closeFind();
    const asksForFind = hasControl ? key === 'f' : key === '/' && !isTyping(event);
    if (asksForFind && !this.element.hidden) return () => this.#openFind();
    if (hasControl || isTyping(event)) return undefined;
    if (key === '+' || key === '=') return () => this.#stepZoom(1);
    if (key === '-') return () => this.#stepZoom(-1);
    return key === '0' ? () => this.#viewer.zoomTo(undefined) : undefined;
  }

  #stepZoom(direction: 1 | -1): void {
    const { zoom } = this.#viewer;
    const steps = direction > 0 ? ZOOM_STEPS : ZOOM_STEPS.toReversed();
    // A step that would hardly show is skipped.
    const next = steps.find((step) => (step / zoom - 1) * direction > 0.08);
    if (next) this.#viewer.zoomTo(next);
  }

  #focusPages(): void {
    this.#viewer.scroller.focus({ preventScroll: true });
  }

  #openFind(): void {
    if (this.#findBar.hidden) this.#search.find(this.#query.value);
    this.#findBar.hidden = false;
    this.#query.focus();
    this.#query.select();
  }

  #closeFind(): void {
    this.#search.find('');
    this.#focusPages();
    this.#findBar.hidden = true;
  }

  #showView(): void {
    const { pageIndex, pageCount, zoom } = this.#viewer;
    if (pageCount === 0) return;
    if (!this.#page.matches(':focus')) this.#page.value = String(pageIndex + 1);
    this.#page.style.width = `${Math.max(2, String(pageCount).length) + 2}ch`;
    this.#pageCount.textContent = `of ${pageCount}`;
    this.#fit.textContent = `${Math.round(zoom * 100)}%`;
  }

  #showMatches(): void {
    const { isBusy, progress } = this.#search;
    const none = isBusy || this.#query.value.trim() === '' ? '' : 'No matches';
    const some = `${progress.number} of ${progress.count}${isBusy ? '+' : ''}`;
    this.#found.textContent = progress.count > 0 ? some : none;
  }
}

function field(label: string, className: string): HTMLInputElement {
  return Object.assign(element('input', className), {
    ariaLabel: label,
    autocomplete: 'off',
    spellcheck: false,
  });
}

function button(label: string, content: Node | string, onclick: () => void): HTMLButtonElement {
  return Object.assign(element('button', '', content), {
    type: 'button',
    ariaLabel: label,
    title: label,
    onclick,
  });
}

function icon(name: keyof typeof ICONS): Element {
  const [svg, path] = ['svg', 'path'].map((tag) =>
    document.createElementNS('http://www.w3.org/2000/svg', tag),
  );
  svg.setAttribute('viewBox', '0 0 16 16');
  path.setAttribute('d', ICONS[name]);
  svg.append(path);
  return svg;
}
