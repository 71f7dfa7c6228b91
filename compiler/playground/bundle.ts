// Writes target/playground.html: the page, with its styles, its script, the worker and the wasm.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { type BuildOptions, build } from "esbuild";

const here = import.meta.dirname;
const target = join(here, "../../target");
const packages = new Set<string>();

async function bundle(entry: string, define: BuildOptions["define"] = {}): Promise<string> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: here,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: "es2022",
    legalComments: "none",
    define,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/);
    if (folder) packages.add(folder[0]);
  }
  return outputFiles.map((file) => file.text).join("");
}

/** Each licence text once, after the bundled packages that have it. */
function licences(): string {
  const holders = new Map<string, string[]>();
  for (const folder of [...packages].sort()) {
    const file = readdirSync(join(here, folder)).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file`);
    const text = readFileSync(join(here, folder, file), "utf8").trim();
    holders.set(text, [...(holders.get(text) ?? []), folder.replace(/.*node_modules\//, "")]);
  }
  const notices = [...holders].map(([text, names]) => `== ${names.join(", ")}\n\n${text}`);
  return notices.join("\n\n").replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

// Only wasm-bindgen's loader reads `import.meta`, to find a file that this page never asks for.
const worker = await bundle("web/worker.ts", { "import.meta.url": '""' });
const script = await bundle("web/main.ts", { WORKER_SOURCE: JSON.stringify(worker) });
const style = await bundle("web/style.css");
// esbuild escapes `</script`, but after `<!--` an opening tag would hide the end of the script too.
if (/<script/i.test(script)) throw new Error("the script cannot be inlined");
const wasm = gzipSync(readFileSync(join(target, "playground/consfree_bg.wasm")), { level: 9 });

const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
];
const parts: Record<string, string> = {
  policy: `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">`,
  style: `<style>${style}</style>`,
  licences: licences(),
  wasm: `<script id="wasm" type="application/gzip">${wasm.toString("base64")}</script>`,
  script: `<script>${script}</script>`,
};
const template = readFileSync(join(here, "web/index.html"), "utf8");
const page = template.replace(/<!-- (\w+) -->/g, (comment, name) => parts[name] ?? comment);
writeFileSync(join(target, "playground.html"), page);
console.log(`target/playground.html: ${Math.round(Buffer.byteLength(page) / 1000)} kB`);
