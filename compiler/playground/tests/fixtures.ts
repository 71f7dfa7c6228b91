// What the tests give the page, and the command line to compare it with.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { deflateSync } from "node:zlib";

export const ROOT = join(import.meta.dirname, "../../..");

export const ENDS_IN_B = `input: ab
alphabet: ab
blank: ' '
start state: right
table:
  right: {a: R, b: R, ' ': {L: last}}
  last: {b: {R: accept}}
  accept:
`;

export function linkTo(name: string, machine: string): string {
  return `${new URLSearchParams({ name, machine: deflateSync(machine).toString("base64url") })}`;
}

/** The selector of a cell in the system's run. */
export function cell(step: number, position: number): string {
  return `svg[data-side=system] [data-step="${step}"][data-cell="${position}"]`;
}

/** What the command line prints. `CONSFREE` may name a binary that is already built. */
export function consfree(...words: string[]): string {
  const options = { cwd: ROOT, encoding: "utf8", maxBuffer: 1e8 } as const;
  const { stdout, stderr } = process.env.CONSFREE
    ? spawnSync(process.env.CONSFREE, words, options)
    : spawnSync("cargo", ["run", "--quiet", "--", ...words], options);
  assert.notEqual(stdout, "", stderr);
  return stdout;
}
