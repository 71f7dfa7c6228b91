// The part of the address after `#`, which browsers send to no server. It has either `example`, or
// `name` and `machine`: the text, deflated, in base 64. The other fields are those of a `Work`,
// where they are set, with one `accept` for each state.

import type { Catalogue, Result } from "./api";
import { deflate, fromBase64, inflate, toBase64 } from "./bytes";
import { LARGEST_MACHINE } from "./files";
import { message } from "./messages";
import { exampleOf, LEVELS, LONGEST_NAME, TAPES, TIMES, type Work } from "./work";

const LONGEST_LINK = 100_000;

/** There is none if it would be too large to read back. */
export async function writeLink(work: Work, catalogue: Catalogue): Promise<string | null> {
  if (new Blob([work.text]).size > LARGEST_MACHINE) return null;
  const fields = new URLSearchParams();
  for (const key of ["template", "level", "time", "word", "alphabet", "output", "tape"] as const) {
    if (work[key] !== null) fields.set(key, String(work[key]));
  }
  for (const state of work.accept) fields.append("accept", state);
  if (work.nondeterministic) fields.set("nondeterministic", "true");
  const example = exampleOf(work, catalogue);
  if (example) {
    fields.set("example", example.name);
  } else {
    fields.set("name", work.name);
    fields.set("machine", toBase64(await deflate(work.text)));
  }
  const link = fields.toString();
  return link.length <= LONGEST_LINK ? link : null;
}

/** The empty link gives what a first visit opens on. */
export async function readLink(link: string, catalogue: Catalogue): Promise<Result<Work>> {
  const refuse = (why: string) => ({ error: message("error", `This link ${why}.`) });
  if (link.length > LONGEST_LINK) return refuse("is too long to open");
  const fields = new URLSearchParams(link);
  if (link && !fields.has("example") && !fields.has("machine")) return refuse("holds no machine");

  const template = fields.get("template") ?? "zipper";
  if (!catalogue.templates.includes(template)) return refuse("names an unknown template");
  const level = fields.has("level") ? Number(fields.get("level")) : null;
  if (level !== null && !LEVELS.includes(level)) return refuse("names a level that is not offered");
  const time = TIMES.find((it) => it === fields.get("time")) ?? null;
  if (time === null && fields.has("time")) return refuse("names an unknown kind of time bound");
  const tape = fields.get("tape");
  if (tape !== null && !TAPES.includes(tape)) return refuse("names an unknown kind of tape");
  const rest = {
    template,
    level,
    time,
    tape,
    word: fields.get("word"),
    alphabet: fields.get("alphabet") || null,
    accept: fields.getAll("accept"),
    output: fields.get("output") || null,
    nondeterministic: fields.get("nondeterministic") === "true",
  };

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
