// Whatever comes from a server or a user enters the page as text, through these. Nothing is ever parsed as HTML.

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Makes an element at the end of `parent`. */
export function add<Tag extends keyof HTMLElementTagNameMap>(
  parent: Element,
  tag: Tag,
  className: string = '',
  text: string = '',
): HTMLElementTagNameMap[Tag] {
  const element = parent.appendChild(document.createElement(tag));
  element.className = className;
  element.textContent = text;
  return element;
}

/** Leaves text that is unchanged alone, so that it can be selected. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function formatCpu(percent: number | undefined): string {
  return percent === undefined ? '' : `${percent.toFixed(percent < 0.1 ? 3 : percent < 10 ? 2 : 1)}%`;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const clockOf = (time: Date): string => time.toTimeString().slice(0, 8);
