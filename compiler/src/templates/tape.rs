//! The part of Figure 2 that the head template shares: the transition table and the tape.
//!
//! A tape symbol is a string of one letter. `[n]` is a time and `[p]` a position.

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::PaperMachine;
use consfree_runtime::run::{Grid, RunReader, Tapes};

use super::machine::{self, query};
use crate::builder::Module;
use crate::counting::CountingModule;

const TRANSITIONS: &str = "
    data trans = action(string × direction × states) | end(states) | NA

    transitionhelp : [states × string] ⇒ trans
    transitionhelp(fail, q)   → NA
    transitionhelp(s, r(nil)) → action(w(nil), d, t)   for s, r, w, d, t ∈ T
    transitionhelp(accept, q) → end(accept)
    transitionhelp(reject, q) → end(reject)
";

/// The template defines `transition(cs, [n], [p])`: what the machine does at time n if its head
/// is at p, and otherwise `NA`.
const TAPE: &str = "
    transition : [string × π × π] ⇒ trans

    get : [string × string × π × string] ⇒ string   # repair 3
    get(cs, nil, [i], q)   → q
    get(cs, a(xs), [i], q) → ifelse([i = 0], b(nil), get(cs, xs, [i-1], q))   for a, b ∈ Writes

    inputtape : [string × π] ⇒ string
    inputtape(cs, [p]) → ifelse([p = 0], B(nil), get(cs, cs, [p-1], B(nil)))

    tape  : [string × π × π] ⇒ string
    tapex : [string × π × π] ⇒ string
    tapey : [string × π × π × trans] ⇒ string
    tape(cs, [n], [p])  → ifelse([n = 0], inputtape(cs, [p]), tapex(cs, [n-1], [p]))
    tapex(cs, [n], [p]) → tapey(cs, [n], [p], transition(cs, [n], [p]))
    tapey(cs, [n], [p], action(q, d, s)) → q
    tapey(cs, [n], [p], NA)              → tape(cs, [n], [p])
    tapey(cs, [n], [p], end(s))          → tape(cs, [n], [p])
";

/// What sets a template apart, given the rules above.
pub(super) struct Control {
    pub(super) title: &'static str,
    /// They define `transition` and `decide`.
    pub(super) rules: &'static str,
    /// The state at time `[n]` if the head is at `[p]`, and otherwise `fail`.
    pub(super) state: &'static str,
}

/// Writes a whole template.
pub(super) fn write(
    template: &mut Module,
    paper: &PaperMachine,
    counter: &dyn CountingModule,
    control: &Control,
) -> Result<RunReader, Diagnostic> {
    template.rules("data states = fail")?;
    let symbols = machine::strings(template, paper.machine());
    let states = machine::declare(template, paper, &symbols)?;
    template.begin_section("The machine (Figure 2)");
    template.rules(TRANSITIONS)?;
    template.import("π", counter)?;
    template.begin_section("The tape (Figure 2)");
    template.rules(TAPE)?;
    template.begin_section(control.title);
    template.rules(control.rules)?;

    let (time, place) = (&[("n", "π")], &[("n", "π"), ("p", "π")]);
    let mut reader = RunReader {
        zero: query(template, "[0]", &[])?,
        successor: query(template, "[n+1]", time)?,
        is_last: query(template, "[n = last]", time)?,
        state: query(template, control.state, place)?,
        tapes: Tapes::Grid(Grid { symbol: query(template, "tape(cs, [n], [p])", place)? }),
        step: query(template, "transition(cs, [n], [p])", place)?,
        letter: query(template, "get(cs, xs, [0], B(nil))", &[("xs", "string")])?,
        table: machine::table_reader(template, 1, "(L, R)", &states, &symbols)?,
        operations: template.operations(),
    };
    reader.table.absent = query(template, "fail", &[])?;
    Ok(reader)
}
