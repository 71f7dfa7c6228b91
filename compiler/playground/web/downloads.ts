// What can be taken away: the rules in each format that can express them, and the Lean project.

import { strToU8, zipSync } from "fflate";
import { writer } from "./activity";
import type { Claim, Format, Refusal, Result } from "./api";
import { byId, element } from "./dom";
import { download } from "./files";
import { prose, showMessages } from "./messages";
import type { Work } from "./work";

const format = byId("format", HTMLSelectElement);

export function outdate(): void {
  writer.cancel();
  byId("download-line").inert = true;
  byId("project-line").hidden = true;
  for (const id of ["claim", "project-messages", "download-messages", "refusals"]) {
    byId(id).replaceChildren();
  }
}

export async function offer(work: Work, formats: Format[]): Promise<void> {
  const stem = work.name.replace(/\.[^.]*$/, "") || "system";
  byId("download").onclick = () => {
    const chosen = formats.find(({ name }) => name === format.value);
    if (chosen) downloadRules(work, chosen.name, `${stem}.${chosen.extension}`);
  };
  byId("project").onclick = () => downloadProject(work, `${stem}-proof.zip`);
  format.onchange = () => byId("download-messages").replaceChildren();

  const refusals = await writer.about(work, "Writing", (calls) => calls.refusals());
  if (!refusals) return;
  const claim =
    "ok" in refusals ? await writer.about(work, "Writing", (calls) => calls.claim()) : refusals;
  if (!claim) return;
  showFormats(formats, "ok" in refusals ? refusals.ok : []);
  showClaim(claim);
}

function showFormats(formats: Format[], refusals: Refusal[]): void {
  const offered = formats.filter(({ name }) => !refusals.some((it) => it.format === name));
  const chosen = format.value;
  format.replaceChildren(
    ...offered.map(({ name }) => new Option(name, name, false, name === chosen)),
  );
  byId("download-line").inert = false;
  const reason = (it: Refusal) =>
    element("p", "", ...prose(`not offered as \`${it.format}\`: ${it.reason.title}.`));
  byId("refusals").replaceChildren(...refusals.map(reason));
}

function showClaim(answer: Result<Claim>): void {
  if ("error" in answer) {
    showMessages(byId("claim"), [answer.error]);
    return;
  }
  const facts = answer.ok.facts.flatMap(([name, fact]) => [
    element("dt", "", name),
    element("dd", "", ...(name === "counter" ? [element("code", "", fact)] : prose(fact))),
  ]);
  const statement = element("p", "", ...prose(answer.ok.statement));
  byId("claim").replaceChildren(statement, element("dl", "details", ...facts));
  byId("project-line").hidden = false;
}

async function downloadRules(work: Work, format: string, file: string): Promise<void> {
  const answer = await writer.about(work, "Writing", (calls) => calls.write(format));
  if (!answer) return;
  showMessages(byId("download-messages"), "ok" in answer ? answer.ok.notes : [answer.error]);
  if ("ok" in answer) download(file, answer.ok.text);
}

async function downloadProject(work: Work, file: string): Promise<void> {
  const answer = await writer.about(work, "Writing", (calls) => calls.project());
  if (!answer) return;
  showMessages(byId("project-messages"), "ok" in answer ? [] : [answer.error]);
  if ("error" in answer) return;
  const files = Object.entries(answer.ok).map(([path, text]) => [`proof/${path}`, strToU8(text)]);
  download(file, new Uint8Array(zipSync(Object.fromEntries(files))));
}
