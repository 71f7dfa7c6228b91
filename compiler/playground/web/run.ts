// The run on one word: both verdicts, the steps against the capacity, and the diagrams.

import type { Result, Run } from "./api";
import * as cells from "./cells";
import { byId, element, setFragment } from "./dom";
import { count, message, showMessages } from "./messages";
import * as player from "./player";
import * as why from "./why";

const VERDICTS = {
  accept: "accepts",
  reject: "rejects",
  undecided: "is undecided",
  timeout: "did not halt in time",
  "fell-off": "falls off the tape",
  none: "has no answer",
};

const result = byId("run-result");

/** What is shown belongs to another word or machine, and stays only to keep the page still. */
export function outdate(): void {
  player.pause();
  result.inert = true;
  byId("verdicts").replaceChildren();
  byId("run-messages").replaceChildren();
}

export function show(answer: Result<Run>): void {
  result.inert = false;
  result.hidden = "error" in answer;
  why.invite();
  if ("error" in answer) {
    byId("diagrams").replaceChildren();
    player.reset([]);
    byId("verdicts").replaceChildren(verdict("system", "none"));
    showMessages(byId("run-messages"), [answer.error]);
    return;
  }
  const { machine, system, reason, html, states } = answer.ok;
  byId("verdicts").replaceChildren(
    verdict("machine", machine),
    verdict("system", system ?? "none"),
  );
  showMessages(byId("run-messages"), reason ? [message("warning", reason)] : []);
  byId("capacity").replaceChildren(...capacity(answer.ok));
  setFragment(byId("diagrams"), html);
  byId("why").hidden = !result.querySelector("svg.diagram");
  cells.prepare();
  player.reset(states);
}

function verdict(side: string, outcome: keyof typeof VERDICTS): HTMLElement {
  const badge = element("span", `badge ${outcome}`, `The ${side} ${VERDICTS[outcome]}`);
  badge.id = `${side}-verdict`;
  return badge;
}

function capacity({ steps, capacity }: Run): (Node | string)[] {
  if (!capacity) return [count(steps, "step")];
  const sentence = `${count(steps, "step")}, on a counter that holds ${capacity}`;
  // A capacity can be a tower of powers, against which no bar would show.
  if (!Number.isFinite(Number(capacity))) return [sentence];
  const meter = element("meter", "");
  meter.max = Number(capacity);
  meter.value = steps;
  meter.ariaHidden = "true";
  return [sentence, meter];
}
