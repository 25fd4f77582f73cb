/** The zoom grows by the factor e over this much travel of the wheel, in pixels. */
const WHEEL_TRAVEL = 120;
/** A notch of a mouse wheel travels much further than a step of a touchpad, and is cut to this. */
const LONGEST_STEP = 24;

/** Reports a pinch, and the wheel with Control held, which is also how a touchpad sends its pinch. */
export function zoomByGestures(
  target: HTMLElement,
  zoomBy: (factor: number, about: { x: number; y: number }) => void,
): void {
  const onWheel = (event: WheelEvent): void => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const step = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, event.deltaY));
    zoomBy(Math.exp(-step / WHEEL_TRAVEL), { x: event.clientX, y: event.clientY });
  };

  let lastSpan = 0;
  const onTouch = (event: TouchEvent): void => {
    if (event.touches.length !== 2) return;
    if (event.cancelable) event.preventDefault();
    const [a, b] = event.touches;
    const span = Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    if (event.type === 'touchmove' && lastSpan > 0 && span > 0)
      zoomBy(span / lastSpan, { x: (a.clientX + b.clientX) / 2, y: (a.clientY + b.clientY) / 2 });
    lastSpan = span;
  };

  target.addEventListener('wheel', onWheel, { passive: false });
  target.addEventListener('touchstart', onTouch, { passive: false });
  target.addEventListener('touchmove', onTouch, { passive: false });
}
