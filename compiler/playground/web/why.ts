// Why a cell holds its symbol: a derivation, whose premises open in turn.

import { explainer } from "./activity";
import type { Derivation, Place, Result } from "./api";
import { byId, element } from "./dom";
import { STOPPED } from "./engine";
import { showMessages } from "./messages";
import type { Work } from "./work";

const title = byId("why-title");
const body = byId("reason");
const invitation = { title: [...title.childNodes], body: [...body.childNodes] };

export function invite(): void {
  explainer.cancel();
  title.replaceChildren(...invitation.title);
  body.replaceChildren(...invitation.body);
}

export async function explain(work: Work, place: Place): Promise<void> {
  const { step, tape, cell } = place;
  title.textContent = `Why cell ${cell}${tape > 0 ? ` of tape ${tape + 1}` : ""} at step ${step}?`;
  body.replaceChildren(element("p", "aside", "Deriving…"));
  byId("why").scrollIntoView({ block: "nearest" });
  const answer = await explainer.about(work, "Deriving", (calls) => calls.why(place));
  if (!answer) return;
  show(place, answer);
  byId("why").scrollIntoView({ block: "nearest" });
}

function show({ step }: Place, answer: Result<Derivation | null>): void {
  if ("error" in answer) {
    const hint =
      step > 0 && answer.error !== STOPPED ? "An earlier step has a shorter derivation." : null;
    showMessages(body, [{ ...answer.error, hint: answer.error.hint ?? hint }]);
  } else if (!answer.ok) {
    body.replaceChildren(element("p", "", "The system derives no symbol for this cell."));
  } else {
    body.replaceChildren(...explanation(step, answer.ok));
  }
}

function explanation(step: number, { number, answers, lines }: Derivation): HTMLElement[] {
  const reading = "Read ≈ as “rewrites to”. Open a statement for its rule and its premises.";
  const parts: HTMLElement[] = [element("p", "aside", reading)];
  const leading = answers.slice(0, -1);
  parts.push(...answers.slice(-1).map((index) => statement(lines, index, true)));
  if (leading.length > 0) {
    const all = leading.map((index) => statement(lines, index));
    parts.push(element("h4", "kicker", "How the cell is found"), ...all);
  }
  if (number.length > 0) {
    const heading = element("h4", "kicker", `How the counter holds ${step}`);
    parts.push(heading, element("pre", "", number.join("\n")));
  }
  return parts;
}

/** Premises are shared, so the whole tree is exponential. Each is built when it is first shown. */
function statement(lines: Derivation["lines"], index: number, isOpen = false): HTMLElement {
  const line = lines[index];
  if (!line) throw new Error(`the derivation has no line ${index}`);
  const text = element("span", "claim", line.statement);
  const rule = element("span", "aside", line.rule === null ? "" : `rule ${line.rule}`);
  if (line.scheme === null && line.premises.length === 0) {
    return element("div", "statement", element("p", "", text, rule));
  }
  const details = element("details", "statement", element("summary", "", text, rule));
  const fill = () => {
    details.ontoggle = null;
    const scheme = line.scheme === null ? [] : [element("p", "scheme", line.scheme)];
    const premises = line.premises.map((premise) => statement(lines, premise));
    details.append(element("div", "premises", ...scheme, ...premises));
  };
  details.ontoggle = fill;
  if (isOpen) fill();
  details.open = isOpen;
  return details;
}
