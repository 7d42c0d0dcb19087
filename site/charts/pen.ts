export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

/** One that is undefined is left out. */
export type Attributes = Record<string, string | number | undefined>;

/** Makes an element. A string goes in as a text node, so a user's text stays text. */
export type Pen<Made = Element> = (tag: string, attributes: Attributes, ...children: (Node | string)[]) => Made;

/** Draws SVG. */
export function penOf(document: Document): Pen {
  return (tag, attributes, ...children) => filled(document.createElementNS(SVG_NAMESPACE, tag), attributes, children);
}

export function htmlPenOf(document: Document): Pen<HTMLElement> {
  return (tag, attributes, ...children) => filled(document.createElement(tag), attributes, children);
}

function filled<Made extends Element>(element: Made, attributes: Attributes, children: (Node | string)[]): Made {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}

/** In a browser, where an element takes properties, such as its handlers. */
export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  return filled(Object.assign(document.createElement(tag), properties), {}, children);
}
