export type Child = Node | string | false | undefined;

export function find<Found extends Element>(selector: string, type: new () => Found): Found {
  const found = document.querySelector(selector);
  if (found instanceof type) return found;
  throw new Error(`the page has no ${selector}`);
}

function fill<Parent extends Element>(parent: Parent, children: readonly Child[]): Parent {
  for (const child of children) if (child) parent.append(child);
  return parent;
}

/** Strings become text, never markup. */
export function element(tag: string, className: string, ...children: Child[]): HTMLElement {
  const created = document.createElement(tag);
  if (className) created.className = className;
  return fill(created, children);
}

export function shape(tag: string, attributes: Record<string, string | number>, children: Child[] = []): SVGElement {
  const created = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) {
    created.setAttribute(name, typeof value === 'number' ? String(Math.round(value * 100) / 100) : value);
  }
  return fill(created, children);
}

export function button(className: string, onClick: () => void, ...children: Child[]): HTMLElement {
  const created = element('button', className, ...children);
  created.setAttribute('type', 'button');
  created.addEventListener('click', onClick);
  return created;
}

/** A bar that is filled to `share`, from 0 to 1. */
export function bar(share: number, colour?: string): HTMLElement {
  const created = element('span', 'bar');
  created.style.setProperty('--filled', `${100 * share}%`);
  if (colour) created.style.setProperty('--colour', colour);
  return created;
}
