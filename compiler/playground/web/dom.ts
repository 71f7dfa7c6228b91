// Building and finding elements. Strings become text; only a `Fragment` becomes markup.

import type { Fragment } from "./api";

export function byId(id: string): HTMLElement;
export function byId<T extends HTMLElement>(id: string, type: new () => T): T;
export function byId(id: string, type: new () => HTMLElement = HTMLElement): HTMLElement {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${type.name} #${id}`);
  return found;
}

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

export function setFragment(parent: HTMLElement, fragment: Fragment): void {
  parent.innerHTML = fragment;
}

/** The parts of a picture that match. */
export function shapes(parent: Element, selector: string): SVGElement[] {
  return [...parent.querySelectorAll<SVGElement>(selector)];
}

/** Gives the class to just those shapes that match. */
export function markOnly(parent: Element, className: string, selector: string): SVGElement[] {
  for (const shape of shapes(parent, `.${className}`)) shape.classList.remove(className);
  const marked = shapes(parent, selector);
  for (const shape of marked) shape.classList.add(className);
  return marked;
}

/**
 * Scrolls the boxes around a shape until it shows, and leaves the page where it is. A shape near an
 * edge moves in a little, and one beyond it goes to the middle.
 */
export function reveal(shape: Element): void {
  const margin = 48;
  const beyond = (before: number, after: number) =>
    before < 0 || after > 0
      ? (before + after) / 2
      : Math.min(0, before - margin) + Math.max(0, after + margin);
  for (let box = shape.parentElement; box && box !== document.body; box = box.parentElement) {
    const [inner, outer] = [shape.getBoundingClientRect(), box.getBoundingClientRect()];
    if (inner.height === 0) return;
    box.scrollTop += beyond(inner.top - outer.top, inner.bottom - outer.bottom);
    box.scrollLeft += beyond(inner.left - outer.left, inner.right - outer.right);
  }
}
