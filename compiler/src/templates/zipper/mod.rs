//! The zipper template, which is ours and not the paper's. It takes a machine as it was written,
//! and makes a constant number of calls for each step.
//!
//! Each side of a head is a stack. A cons-free system cannot build one, but it can name one: by the
//! time just after its last push. Time 0 names the empty stack. The top of the stack t is what step
//! t−1 wrote, and its rest is that side's stack at time t−1. The input that the head has not seen
//! yet is a suffix of `cs`. There are no positions, and no two numbers are compared.
//!
//! Invariant: at time n, up to halting, the state is `now(n)` and the tape is blanks, `left(n)`
//! reversed, `read(n)`, `right(n)`, the suffix `unread(n)`, and blanks.
//!
//! | Step n−1 moved | `left(n)` | `read(n)` | `right(n)` |
//! |---|---|---|---|
//! | right | n | The top of `right(n−1)`, or else the first letter of `unread(n−1)`, which loses it | `right(right(n−1) − 1)` |
//! | left | `left(left(n−1) − 1)` | The top of `left(n−1)` | n |
//! | nowhere | `left(n−1)` | What was written | `right(n−1)` |
//!
//! Each move is one push and one pop, so the invariant follows by induction on n. Every name is at
//! most n, so the counter needs no number beyond the steps. Since 0−1 is 0, the empty stack pops to
//! itself, and its top is the blank. `left(n)` is empty exactly when the head is on the leftmost
//! cell so far, which is the test for the end of a one-way or `paper` tape. Each further tape has
//! its own three functions, and no `unread`.

mod output;
mod reader;
mod table;
mod tapes;

use consfree_runtime::machine::{Acceptance, Machine, TapeKind};
use consfree_runtime::run::RunReader;
use consfree_runtime::{Diagnostic, Tower};

pub(crate) use self::output::Automaton;
pub(crate) use self::tapes::Tapes;
use super::definition::{Definition, Writer};
use super::machine;
use crate::builder::Module;
use crate::cost::{Calls, Cost, RunSize};
use crate::counting::{Counter, CountingModule, Modules};

pub(super) const ZIPPER: Definition = Definition {
    name: "zipper",
    follows_the_run: true,
    modules: Modules::Growing,
    writer: Writer::Stacks(write),
    cost,
};

/// What the machine does at time n, and in which state.
const STEP: &str = "
    step : [string × π] ⇒ trans
    now  : [string × π] ⇒ states
    next : [trans] ⇒ states
    step(cs, [n]) → transitionhelp(now(cs, [n]), {readᵢ(cs, [n])})
    now(cs, [n])  → ifelse([n = 0], start, next(step(cs, [n-1])))
    next(action({qᵢ, dᵢ}, s)) → s
";

/// The stacks beside head i at time n, and the symbol under it.
const TAPE: &str = "
    wroteᵢ   : [trans] ⇒ string
    headingᵢ : [trans] ⇒ direction
    wroteᵢ(action({qᵢ, dᵢ}, s))   → qᵢ
    headingᵢ(action({qᵢ, dᵢ}, s)) → dᵢ

    topᵢ : [string × π] ⇒ string
    topᵢ(cs, [t]) → ifelse([t = 0], B(nil), wroteᵢ(step(cs, [t-1])))

    # Since 0-1 is 0, popping the empty stack gives the empty stack.
    leftᵢ  : [string × π] ⇒ π
    left'ᵢ : [direction × string × π] ⇒ π
    leftᵢ[cs, [n]]     → ifelse([n = 0], [n], left'ᵢ[moveᵢ(cs, [n-1]), cs, [n]])
    left'ᵢ[R, cs, [n]] → [n]
    left'ᵢ[S, cs, [n]] → leftᵢ[cs, [n-1]]
    left'ᵢ[L, cs, [n]] → leftᵢ[cs, [leftᵢ[cs, [n-1]] - 1]]

    rightᵢ  : [string × π] ⇒ π
    right'ᵢ : [direction × string × π] ⇒ π
    rightᵢ[cs, [n]]     → ifelse([n = 0], [n], right'ᵢ[moveᵢ(cs, [n-1]), cs, [n]])
    right'ᵢ[L, cs, [n]] → [n]
    right'ᵢ[S, cs, [n]] → rightᵢ[cs, [n-1]]
    right'ᵢ[R, cs, [n]] → rightᵢ[cs, [rightᵢ[cs, [n-1]] - 1]]

    read'ᵢ : [direction × string × π] ⇒ string
    read'ᵢ(L, cs, [n]) → topᵢ(cs, leftᵢ[cs, [n]])
    read'ᵢ(S, cs, [n]) → wroteᵢ(step(cs, [n]))
";

/// On the first tape, the input lies beyond the right stack.
const INPUT_TAPE: &str = "
    readᵢ(cs, [n])     → ifelse([n = 0], FIRST, read'ᵢ(moveᵢ(cs, [n-1]), cs, [n-1]))
    read'ᵢ(R, cs, [n]) → ifelse([rightᵢ[cs, [n]] = 0], letter(unread(cs, [n])),
                                topᵢ(cs, rightᵢ[cs, [n]]))

    letter : [string] ⇒ string
    letter(nil)   → B(nil)
    letter(a(xs)) → b(nil)   for a, b ∈ Writes

    unread  : [string × π] ⇒ string
    unread' : [direction × string × π] ⇒ string
    unread(cs, [n])     → ifelse([n = 0], REST, unread'(moveᵢ(cs, [n-1]), cs, [n-1]))
    unread'(L, cs, [n]) → unread(cs, [n])
    unread'(S, cs, [n]) → unread(cs, [n])
    unread'(R, cs, [n]) → ifelse([rightᵢ[cs, [n]] = 0], tl(unread(cs, [n])), unread(cs, [n]))
";

const WORK_TAPE: &str = "
    readᵢ(cs, [n])     → ifelse([n = 0], B(nil), read'ᵢ(moveᵢ(cs, [n-1]), cs, [n-1]))
    read'ᵢ(R, cs, [n]) → topᵢ(cs, rightᵢ[cs, [n]])
";

const FREE_MOVE: &str = "moveᵢ(cs, [n]) → headingᵢ(step(cs, [n]))";

/// On a one-way tape, a left move from the first cell stays there.
const WALLED_MOVE: &str = "
    wallᵢ : [direction × string × π] ⇒ direction
    moveᵢ(cs, [n])    → wallᵢ(headingᵢ(step(cs, [n])), cs, [n])
    wallᵢ(L, cs, [n]) → ifelse([leftᵢ[cs, [n]] = 0], S, L)
    wallᵢ(R, cs, [n]) → R
    wallᵢ(S, cs, [n]) → S
";

/// When time runs out, n+1 is n and `run` loops.
const RUN: &str = "
    run   : [string × π] ⇒ bool
    check : [trans × string × π] ⇒ bool
    decide(cs)   → run(cs, [0])
    run(cs, [n]) → check(step(cs, [n]), cs, [n])
";

const GO_ON: &str = "check(action({qᵢ, dᵢ}, s), cs, [n]) → run(cs, [n+1])";

/// On the paper's tape, a left move from cell 0 gets stuck at `edge`.
const GO_ON_UNLESS_FALLING: &str = "
    falls : [direction × bool] ⇒ bool
    edge  : [{bool} × string × π] ⇒ bool
    check(action({qᵢ, dᵢ}, s), cs, [n]) → edge({falls(dᵢ, [leftᵢ[cs, [n]] = 0])}, cs, [n])
    falls(L, b) → b
    falls(R, b) → false
    falls(S, b) → false
    edge({false}, cs, [n]) → run(cs, [n+1])
";

const ANSWER_BY_STATE: &str = "check(end(s), cs, [n]) → b   for s, b ∈ Answers";

fn write(
    template: &mut Module,
    machine: &Machine,
    counter: &dyn CountingModule,
) -> Result<RunReader, Diagnostic> {
    let (tapes, kind) = (Tapes(machine.tapes()), machine.tape_kind());
    template.sort("states");
    let symbols = machine::strings(template, machine);
    let states = machine::states(template, machine, &symbols);
    template.begin_section("The machine");
    table::write(template, machine, &states, &symbols)?;
    template.import("π", counter)?;

    template.begin_section("One step (zipper)");
    let mut rules = tapes.all(STEP);
    let (first, rest) = match kind {
        TapeKind::Paper => ("B(nil)", "cs"),
        _ => ("letter(cs)", "tl(cs)"),
    };
    let input_tape = INPUT_TAPE.replace("FIRST", first).replace("REST", rest);
    for tape in 0..machine.tapes() {
        let reading = if tape == 0 { &input_tape } else { WORK_TAPE };
        let moving = if kind == TapeKind::OneWay { WALLED_MOVE } else { FREE_MOVE };
        let declarations = "readᵢ : [string × π] ⇒ string   moveᵢ : [string × π] ⇒ direction";
        rules += &tapes.one(tape, &[declarations, moving, TAPE, reading].join("\n"));
    }
    template.rules(&rules)?;

    template.begin_section("The answer (zipper)");
    template.rules(RUN)?;
    let go_on = if kind == TapeKind::Paper { GO_ON_UNLESS_FALLING } else { GO_ON };
    template.rules(&tapes.all(go_on))?;
    match machine.acceptance() {
        Acceptance::Output(text) => output::write(template, machine, &symbols, text)?,
        _ => template.rules(ANSWER_BY_STATE)?,
    }
    reader::reader(template, tapes, &states, &symbols)
}

/// A few calls for each step, one more for each tape, and two to begin with.
fn cost(counter: &Counter, modules: Modules, run: RunSize) -> Cost {
    let run = run.within(counter.capacity(run.length));
    let tapes = Calls::each(1, run.steps * Tower::from(run.tapes as u64));
    let stacks = Calls::each(4, run.steps) + tapes + Calls::each(2, Tower::ONE);
    Cost { size: run.to_string(), calls: stacks + counter.calls(modules, run.length, run.steps) }
}
