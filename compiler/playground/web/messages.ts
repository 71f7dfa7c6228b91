// Errors, warnings and notes.

import type { Message } from "./api";
import { byId, element } from "./dom";

export function message(severity: Message["severity"], title: string, hint?: string): Message {
  return { severity, title, hint: hint ?? null, line: null, column: null };
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

/** A sentence, with what it has between backquotes set as code. */
export function prose(text: string): (Node | string)[] {
  const pieces = text.replace(/^[a-z](?=[a-z ])/, (first) => first.toUpperCase()).split("`");
  if (pieces.length % 2 === 0) return [pieces.join("`")];
  return pieces.map((piece, index) => (index % 2 ? element("code", "", piece) : piece));
}

/** Details are folded away. With `goTo`, a message that has a place gets a button that leads there. */
export function showMessages(
  parent: HTMLElement,
  messages: Message[],
  goTo?: (message: Message) => void,
): void {
  const box = (it: Message) => {
    const title = element("p", "", ...prose(it.title));
    if (goTo && it.line !== null) {
      const button = element("button", "link", `Line ${it.line}`);
      button.onclick = () => goTo(it);
      title.prepend(button, " ");
    }
    const hint = it.hint ? [element("p", "aside", ...prose(it.hint))] : [];
    return element("div", `message ${it.severity}`, title, ...hint);
  };
  const details = messages.filter((it) => it.severity === "detail");
  parent.replaceChildren(...messages.filter((it) => it.severity !== "detail").map(box));
  if (details.length > 0) {
    const summary = element("summary", "", count(details.length, "detail"));
    parent.append(element("details", "fine aside", summary, ...details.map(box)));
  }
}

/** What concerns the whole page, such as a link or a file that cannot be read. */
export function notify(...messages: Message[]): void {
  showMessages(byId("notice"), messages);
}
