// The part of the address after `#`, which browsers send to no server. It has `template`, `level`
// and `word`, and either `example`, or `name` and `machine`: the text, deflated, in base 64.

import type { Catalogue, Result, Settings } from "./api";
import { deflate, fromBase64, inflate, toBase64 } from "./bytes";
import { LARGEST_MACHINE } from "./files";
import { message } from "./messages";

export const LEVELS = [1, 2, 3, 4];
const LONGEST_LINK = 100_000;
const LONGEST_NAME = 255;

/** All that a visitor chooses. With no word, the machine's sample is run. */
export interface Choices extends Settings {
  word: string | null;
}

export function exampleOf({ name, text }: Settings, { examples }: Catalogue) {
  return examples.find((example) => example.file === name && example.text === text);
}

/** There is none if it would be too large to read back. */
export async function writeLink(choices: Choices, catalogue: Catalogue): Promise<string | null> {
  const { name, text, template, level, word } = choices;
  if (new Blob([text]).size > LARGEST_MACHINE) return null;
  const example = exampleOf(choices, catalogue);
  const link = new URLSearchParams({
    template,
    ...(level === null ? {} : { level: String(level) }),
    ...(word === null ? {} : { word }),
    ...(example ? { example: example.name } : { name, machine: toBase64(await deflate(text)) }),
  }).toString();
  return link.length <= LONGEST_LINK ? link : null;
}

/** The empty link gives what the page opens on. */
export async function readLink(link: string, catalogue: Catalogue): Promise<Result<Choices>> {
  const refuse = (why: string) => ({ error: message("error", `This link ${why}.`) });
  if (link.length > LONGEST_LINK) return refuse("is too long to open");
  const fields = new URLSearchParams(link);
  if (link && !fields.has("example") && !fields.has("machine")) return refuse("holds no machine");

  const template = fields.get("template") ?? "zipper";
  if (!catalogue.templates.includes(template)) return refuse("names an unknown template");
  const level = fields.has("level") ? Number(fields.get("level")) : null;
  if (level !== null && !LEVELS.includes(level)) return refuse("names a level that is not offered");
  const rest = { template, level, word: fields.get("word") };

  const machine = fields.get("machine");
  if (machine === null) {
    const wanted = fields.get("example") ?? "palindrome";
    const example = catalogue.examples.find(({ name }) => name === wanted);
    if (!example) return refuse("names an unknown example");
    return { ok: { name: example.file, text: example.text, ...rest } };
  }
  const name = fields.get("name") ?? "machine";
  if (name.length > LONGEST_NAME) return refuse("has too long a file name");
  try {
    const bytes = await inflate(fromBase64(machine), "deflate", LARGEST_MACHINE);
    return { ok: { name, text: new TextDecoder("utf-8", { fatal: true }).decode(bytes), ...rest } };
  } catch (error) {
    const isLarge = error instanceof RangeError;
    return refuse(isLarge ? "holds too large a machine" : "is damaged, or was cut short");
  }
}
