export function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

/** Strings become text, and never markup. */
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

/** Makes a button a switch, which `key` also works outside a text field. Its state outlasts a reload. */
export function makeSwitch(button: HTMLElement, key: string, onChange: (isOn: boolean) => void): void {
  const set = (isOn: boolean): void => {
    button.ariaPressed = String(isOn);
    sessionStorage.setItem(button.id, String(isOn));
    onChange(isOn);
  };
  button.addEventListener('click', () => set(button.ariaPressed !== 'true'));
  addEventListener('keydown', (event) => {
    const isTaken =
      event.ctrlKey || event.metaKey || event.altKey || event.target instanceof HTMLTextAreaElement;
    if (event.key.toLowerCase() === key && !isTaken && !button.hidden) button.click();
  });
  set(sessionStorage.getItem(button.id) === 'true');
}
