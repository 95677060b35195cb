export function find<T extends HTMLElement = HTMLElement>(selector: string, within: ParentNode = document): T {
  return within.querySelector(selector) as T;
}

/** Strings among the children become text nodes, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function box(className: string, ...children: (Node | string)[]): HTMLElement {
  return element('div', { className }, ...children);
}

export function button(label: string, onclick: () => unknown, className: string = ''): HTMLButtonElement {
  return element('button', { type: 'button', className, onclick }, label);
}

export function svg(tag: string, attributes: Record<string, string | number>, ...children: Node[]): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** Text that is set again is read out again. */
export function setText(target: HTMLElement, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

/** Keeps the focus on the control of the same name, which replacing it would lose. */
export function replaceKeepingFocus(parent: HTMLElement, children: readonly Node[]): void {
  const focused = parent.contains(document.activeElement) ? (document.activeElement as HTMLElement) : undefined;
  parent.replaceChildren(...children);
  if (!focused) return;
  const controls = [...parent.querySelectorAll<HTMLElement>('button:enabled, input, select')];
  const twin = focused.ariaLabel ? controls.find(({ ariaLabel }) => ariaLabel === focused.ariaLabel) : undefined;
  (focused.isConnected && !focused.matches(':disabled') ? focused : (twin ?? controls[0]))?.focus();
}

/** Arrow keys move among the controls of a toolbar or of tabs, which together are one stop for Tab. */
export function rove(group: HTMLElement, selector: string, onMove?: (control: HTMLElement) => void): void {
  const all = (): HTMLElement[] => [...group.querySelectorAll<HTMLElement>(selector)];
  all().forEach((each, at) => (each.tabIndex = at === 0 ? 0 : -1));
  group.addEventListener('focusin', ({ target }) =>
    all().forEach((each) => (each.tabIndex = each === target ? 0 : -1)),
  );
  group.addEventListener('keydown', (event) => {
    const shown = all().filter((each) => each.offsetParent);
    const [at, forward] = [shown.indexOf(event.target as HTMLElement), document.dir === 'rtl' ? -1 : 1];
    const next = { ArrowRight: at + forward, ArrowLeft: at - forward, Home: 0, End: -1 }[event.key];
    const control = next === undefined ? undefined : shown.at(next % shown.length);
    if (!control) return;
    event.preventDefault();
    control.focus();
    onMove?.(control);
  });
}

export function chooseFiles(accept: string = ''): Promise<File[]> {
  const input = find<HTMLInputElement>('#chooser');
  return new Promise((done) => {
    const finish = (): void => done([...(input.files ?? [])]);
    Object.assign(input, { value: '', accept, onchange: finish, oncancel: finish }).click();
  });
}

export function saveAs(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([bytes as BlobPart]));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
