// What is shown of the machine and its system as a whole, before and after verification.

import { verifier } from "./activity";
import type { Message, Overview } from "./api";
import { byId, element, setFragment } from "./dom";
import { STOPPED } from "./engine";
import { count, prose, showMessages } from "./messages";
import * as pictures from "./pictures";
import type { Work } from "./work";

const states = byId("states");
const results = byId("results");

/** Dims all that came from the settings before. */
export function outdate(): void {
  verifier.cancel();
  states.inert = true;
  results.inert = true;
  byId("outcome").replaceChildren();
  byId("summary").replaceChildren();
}

export function fail(error: Message): void {
  results.hidden = true;
  if (error === STOPPED) conclude("stopped", "Nothing is compiled. Verify starts again.");
  else conclude("error", error.title);
}

export function show({ html, letters, rules, order, counter }: Overview): void {
  states.inert = false;
  results.inert = false;
  results.hidden = false;
  setFragment(states, html.states);
  setFragment(byId("bound"), html.bound);
  setFragment(byId("rules"), html.rules);
  byId("counter-name").textContent = counter;
  byId("letters").textContent = letters;
  byId("size").textContent = `${count(rules, "rule")} of order ${order}`;
}

export async function verify(work: Work): Promise<void> {
  byId("outcome").replaceChildren();
  byId("plot").replaceChildren();
  byId("summary").replaceChildren(element("p", "aside", "Verifying…"));
  const answer = await verifier.about(work, "Verifying", (calls) => calls.verify());
  if (!answer) return;
  if ("error" in answer) {
    if (answer.error === STOPPED) conclude("not verified", "Verify starts the test again.");
    else conclude("not verified", answer.error.title);
    return showMessages(byId("summary"), [answer.error]);
  }
  const { conclusion, sentence, html } = answer.ok;
  conclude(conclusion, `${sentence}.`);
  setFragment(byId("summary"), html.summary);
  setFragment(byId("plot"), html.plot);
  setFragment(states, html.states);
  pictures.light();
}

function conclude(conclusion: string, sentence: string): void {
  const badge = element("strong", "badge", conclusion === "thin" ? "lightly tested" : conclusion);
  badge.dataset.conclusion = conclusion;
  byId("outcome").replaceChildren(badge, element("span", "", ...prose(sentence)));
}
