//! The head template. It has the meaning and the order of Figure 2, but computes where the head
//! is instead of asking every cell, and stops when the machine does.

use super::definition::{Definition, Writer};
use super::tape::Control;
use crate::cost::{Calls, Cost, RunSize};
use crate::counting::{Counter, Modules};

pub(super) const HEAD: Definition = Definition {
    name: "head",
    follows_the_run: true,
    modules: Modules::Paper,
    writer: Writer::Grid(Control {
        title: "The head and the answer (head template)",
        rules: RULES,
        state: "ifelse([p = head[cs, [n]]], now(cs, [n]), fail)",
    }),
    cost,
};

const RULES: &str = "
    transition(cs, [n], [p]) → ifelse([p = head[cs, [n]]], step(cs, [n]), NA)

    # What the machine does at time n, in which state, and where.
    step : [string × π] ⇒ trans
    step(cs, [n]) → transitionhelp(now(cs, [n]), tape(cs, [n], head[cs, [n]]))

    now  : [string × π] ⇒ states
    next : [trans] ⇒ states
    now(cs, [n]) → ifelse([n = 0], start, next(step(cs, [n-1])))
    next(action(q, d, s)) → s
    next(end(s))          → s

    head : [string × π] ⇒ π
    move : [trans × string × π] ⇒ π
    head[cs, [n]] → ifelse([n = 0], [n], move[step(cs, [n-1]), cs, head[cs, [n-1]]])
    move[action(q, L, s), cs, [p]] → [p-1]
    move[action(q, R, s), cs, [p]] → [p+1]
    move[end(s), cs, [p]]          → [p]

    # When time runs out, n+1 is n and `run` loops. A left move from cell 0 gets stuck at `edge`.
    run   : [string × π] ⇒ bool
    check : [trans × string × π] ⇒ bool
    edge  : [bool × string × π] ⇒ bool
    decide(cs)   → run(cs, [0])
    run(cs, [n]) → check(step(cs, [n]), cs, [n])
    check(end(accept), cs, [n])     → true
    check(end(reject), cs, [n])     → false
    check(action(q, R, s), cs, [n]) → run(cs, [n+1])
    check(action(q, L, s), cs, [n]) → edge([head[cs, [n]] = 0], cs, [n])
    edge(false, cs, [n]) → run(cs, [n+1])
";

/// At each step, a call for each cell in use, and a few more.
fn cost(counter: &Counter, modules: Modules, run: RunSize) -> Cost {
    let run @ RunSize { length, steps, cells, .. } = run.within(counter.capacity(run.length));
    let tape = Calls::each(1, steps * steps.min(cells.into())) + Calls::each(6, steps);
    Cost { size: run.with_cells(), calls: tape + counter.calls(modules, length, steps) }
}
