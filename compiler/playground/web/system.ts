// What is shown of the machine and its system as a whole, before and after verification.

import type { Loaded, Result, Verification } from "./api";
import { byId, element, setFragment } from "./dom";
import { STOPPED } from "./engine";
import { count, prose, showMessages } from "./messages";
import * as player from "./player";

const states = byId("states");
const results = byId("results");

/** Dims all that came from the settings before. */
export function outdate(): void {
  states.inert = true;
  results.inert = true;
  byId("outcome").replaceChildren();
}

export function show(answer: Result<Loaded>): void {
  results.hidden = "error" in answer;
  if ("error" in answer) {
    conclude(answer.error === STOPPED ? "stopped" : "error", answer.error.title);
    return;
  }
  const { html, letters, rules, order, counter } = answer.ok;
  states.inert = false;
  results.inert = false;
  setFragment(states, html.states);
  setFragment(byId("counter"), html.counter);
  setFragment(byId("rules"), html.rules);
  byId("counter-section").hidden = counter === null;
  byId("counter-name").textContent = counter;
  byId("letters").textContent = letters;
  byId("size").textContent = `${count(rules, "rule")} of order ${order}`;
  byId("download-messages").replaceChildren();
}

export function awaitVerification(): void {
  byId("outcome").replaceChildren();
  byId("summary").replaceChildren(element("p", "aside", "Verifying…"));
  byId("plot-section").hidden = true;
}

export function showVerification(answer: Result<Verification>): void {
  if ("error" in answer) {
    conclude(answer.error === STOPPED ? "stopped" : "not verified", answer.error.title);
    showMessages(byId("summary"), [answer.error]);
    return;
  }
  const { conclusion, sentence, html } = answer.ok;
  conclude(conclusion, `${sentence}.`);
  setFragment(byId("summary"), html.summary);
  setFragment(byId("plot"), html.plot);
  byId("plot-section").hidden = !html.plot;
  setFragment(states, html.states);
  player.light();
}

function conclude(conclusion: string, sentence: string): void {
  const badge = element("strong", "badge", conclusion);
  badge.dataset.conclusion = conclusion;
  byId("outcome").replaceChildren(badge, element("span", "", ...prose(sentence)));
}
