// The editor. Its grammars only colour the text: the marks come from the Rust side's messages.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { xmlLanguage } from "@codemirror/lang-xml";
import { yaml } from "@codemirror/lang-yaml";
import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import * as view from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Message } from "./api";

const YAML = yaml();
/** The formats that have a rule on a line or two. */
const LINES = StreamLanguage.define({
  token(stream) {
    if (stream.match(/^(;|\/\/).*/)) return "comment";
    if (stream.sol() && stream.match(/^\w+:/)) return "propertyName";
    if (stream.match(/^[lrLR<>*-](?![^\s,])/)) return "keyword";
    if (stream.match(/^[^\s,;](?![^\s,;])/)) return "string";
    if (!stream.match(/^[^\s,;]+/)) stream.next();
    return null;
  },
});

function grammar(text: string): Extension {
  if (/^\s*</.test(text)) return xmlLanguage;
  return /^(table|blank|start state|source code) *:/m.test(text) ? YAML : LINES;
}

export class Editor {
  readonly #view: view.EditorView;
  readonly #extensions: Extension;
  readonly #grammar = new Compartment();

  constructor(parent: HTMLElement, onEdit: (text: string) => void) {
    this.#extensions = [
      view.lineNumbers(),
      view.highlightSpecialChars(),
      view.keymap.of([...defaultKeymap, ...historyKeymap]),
      history(),
      lintGutter(),
      syntaxHighlighting(classHighlighter),
      EditorState.transactionExtender.of(({ docChanged, newDoc }) =>
        docChanged ? { effects: this.#grammar.reconfigure(grammar(newDoc.toString())) } : null,
      ),
      view.EditorView.lineWrapping,
      view.EditorView.contentAttributes.of({ "aria-label": "The machine's text" }),
      view.EditorView.updateListener.of(
        (update) => update.docChanged && onEdit(update.state.doc.toString()),
      ),
    ];
    this.#view = new view.EditorView({ parent });
  }

  /** Starts afresh, so that undo never leads into another machine. */
  open(text: string): void {
    const extensions = [this.#extensions, this.#grammar.of(grammar(text))];
    this.#view.setState(EditorState.create({ doc: text, extensions }));
    this.#view.dispatch({ scrollIntoView: true });
  }

  mark(messages: Message[]): void {
    const marks = messages
      .filter(({ line }) => line !== null)
      .map(
        (it): Diagnostic => ({
          ...this.#range(it),
          severity: it.severity === "error" || it.severity === "warning" ? it.severity : "info",
          message: it.title,
        }),
      );
    this.#view.dispatch(setDiagnostics(this.#view.state, marks));
  }

  goTo(message: Message): void {
    this.#view.dispatch({ selection: { anchor: this.#range(message).from }, scrollIntoView: true });
    this.#view.focus();
  }

  /** The word at the message's column, or with no column its line. */
  #range({ line, column }: Message): { from: number; to: number } {
    const { doc } = this.#view.state;
    const { from, to, text } = doc.line(Math.min(Math.max(line ?? 1, 1), doc.lines));
    if (column === null) return { from, to };
    const before = [...text].slice(0, column - 1).join("").length;
    const word = text.slice(before).match(/^.[^\s,:\]}]*/u)?.[0] ?? "";
    return { from: from + before, to: from + before + word.length };
  }
}
