// Files in and out.

import type { Message, Result } from "./api";
import { element } from "./dom";
import { message } from "./messages";

/** In bytes. It holds for files and for links. */
export const LARGEST_MACHINE = 4_000_000;

export async function readFile(file: File): Promise<Result<{ text: string; notes: Message[] }>> {
  const refuse = (why: string, hint?: string) => ({
    error: message("error", `The file \`${file.name}\` ${why}.`, hint),
  });
  if (file.size > LARGEST_MACHINE) {
    return refuse(`has more than ${LARGEST_MACHINE / 1e6} MB`, "The command line can read it.");
  }
  let text: string;
  try {
    const bytes = new Uint8Array(await file.arrayBuffer());
    text = new TextDecoder(encoding(bytes)).decode(bytes);
  } catch {
    return refuse("cannot be read");
  }
  if (text.includes("\0")) return refuse("is not text in UTF-8 or UTF-16");
  const notes = text.includes("\ufffd")
    ? [message("warning", "Bytes that are not UTF-8 have become `\ufffd`.", "Check the symbols.")]
    : [];
  return { ok: { text, notes } };
}

/** Every format starts with a byte-order mark or with ASCII, and XML may name its code page. */
function encoding(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  const start = String.fromCharCode(...bytes.subarray(0, 100));
  return start.match(/^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i)?.[1] ?? "utf-8";
}

/** Takes a file that is dropped anywhere on the page, before the editor can paste it. */
export function onDrop(take: (file: File) => void): void {
  const handle = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle("dropping", event.type === "dragover");
    const file = event.dataTransfer.files[0];
    if (event.type === "drop" && file) take(file);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    window.addEventListener(type, handle, { capture: true });
  }
}

export function download(name: string, content: BlobPart): void {
  const anchor = element("a", "");
  anchor.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  anchor.download = name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}
