// The run on one word: both verdicts, and the steps against the capacity. The machine's side comes
// by itself, so it shows and plays even if rewriting is refused, stopped or still under way.

import { decider, simulator } from "./activity";
import type { Message, Run } from "./api";
import { byId, element, setFragment } from "./dom";
import { count, message, showMessages } from "./messages";
import * as pictures from "./pictures";
import * as player from "./player";
import * as why from "./why";
import type { Work } from "./work";

const VERDICTS = {
  accept: "accepts",
  reject: "rejects",
  undecided: "is undecided",
  loops: "never stops",
  timeout: "was still running at the limit",
  "fell-off": "falls off the tape",
  pending: "is being rewritten…",
  none: "has no answer",
};

const result = byId("run-result");
const order = byId("order");

/** What is shown belongs to another word or machine, and stays only to keep the page still. */
export function outdate(): void {
  decider.cancel();
  player.pause();
  pictures.close();
  why.invite();
  result.inert = true;
  order.inert = true;
  byId("verdicts").replaceChildren();
  byId("run-messages").replaceChildren();
}

export function hide(): void {
  result.hidden = true;
  order.hidden = true;
}

export function start(work: Work): void {
  decide(work);
  simulate(work);
}

async function decide(work: Work): Promise<void> {
  const pending = badge("system", "pending");
  byId("verdicts").append(pending);
  const answer = await decider.about(work, "Rewriting", (calls) => calls.decide());
  if (!answer) return;
  const shown = badge("system", ("ok" in answer && answer.ok.verdict) || "none");
  shown.id = "system-verdict";
  pending.replaceWith(shown);
  if ("error" in answer) tell(answer.error);
  else if (answer.ok.reason) tell(message("warning", answer.ok.reason));
}

async function simulate(work: Work): Promise<void> {
  const answer = await simulator.about(work, "Simulating", (calls) => calls.simulate());
  if (!answer) return;
  if ("error" in answer) {
    hide();
    if (!byId("run-messages").hasChildNodes()) tell(answer.error);
    return;
  }
  const { outcome, steps, counter, levels } = answer.ok;
  const shown = badge("machine", outcome);
  shown.id = "machine-verdict";
  byId("verdicts").prepend(shown);
  byId("capacity").replaceChildren(...capacity(answer.ok));
  setFragment(byId("counter"), counter);
  setFragment(byId("levels"), levels);
  order.hidden = order.inert = false;
  result.hidden = false;
  pictures.open(work, steps);
  if (await player.reset(steps)) result.inert = false;
}

function tell(it: Message): void {
  showMessages(byId("run-messages"), [it]);
}

function badge(side: string, outcome: keyof typeof VERDICTS): HTMLElement {
  return element("span", `badge ${outcome}`, `The ${side} ${VERDICTS[outcome]}`);
}

function capacity({ steps, hasEnded, capacity }: Run): (Node | string)[] {
  const length = hasEnded
    ? `The run takes ${count(steps, "step")}`
    : `The run is followed to the limit of ${count(steps, "step")}`;
  const sentence = `${length}, and the counter holds ${capacity}.`;
  // A capacity can be a tower of powers, against which no bar would show.
  if (!hasEnded || !Number.isFinite(Number(capacity))) return [sentence];
  const meter = element("meter", "");
  meter.max = Number(capacity);
  meter.value = steps;
  meter.ariaHidden = "true";
  return [sentence, meter];
}
