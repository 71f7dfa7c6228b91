//! The part of Figure 2 that the head template shares: the transition table and the tape.
//!
//! A tape symbol is a string of one letter. `[n]` is a time and `[p]` a position.

use consfree_runtime::Diagnostic;
use consfree_runtime::afs::SymbolId;
use consfree_runtime::cross_check::{Question, Questions, Unknown, View};
use consfree_runtime::machine::PaperMachine;

use super::definition::Access;
use super::machine;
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
pub(super) struct Control<'a> {
    pub(super) title: &'a str,
    /// They define `transition` and `decide`.
    pub(super) rules: &'a str,
    /// The state at time `[n]` if the head is at `[p]`, and otherwise `fail`.
    pub(super) state: &'a str,
}

/// Writes a whole template.
pub(super) fn write(
    template: &mut Module,
    paper: &PaperMachine,
    counter: &dyn CountingModule,
    control: &Control,
) -> Result<Access, Diagnostic> {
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
    let view = view(template, control, &states, &symbols)?;
    Ok(Access::Grid(questions(template, &view)?, view.into()))
}

fn questions(template: &mut Module, view: &View) -> Result<Questions, Diagnostic> {
    let (mut questions, suffix) = (Questions::from(view), template.variables("xs", "string"));
    let variables =
        [("cs", &[view.input][..]), ("n", &view.time), ("p", &view.position), ("xs", &suffix)];
    for (question, text) in [
        (Question::Moves, "(L, R)"),
        (Question::Step, "transition(cs, [n], [p])"),
        (Question::Letter, "get(cs, xs, [0], B(nil))"),
    ] {
        questions.terms.insert(question, template.tuple(text, &variables)?);
    }
    questions.variables.insert(Unknown::Suffix, suffix);
    machine::ask_table(template, &mut questions, 1)?;
    Ok(questions)
}

fn view(
    template: &mut Module,
    control: &Control,
    states: &[SymbolId],
    symbols: &[SymbolId],
) -> Result<View, Diagnostic> {
    let input = template.variables("cs", "string");
    let (time, position) = (template.variables("n", "π"), template.variables("p", "π"));
    let mut ask = |text| template.tuple(text, &[("cs", &input), ("n", &time), ("p", &position)]);
    let (zero, successor, is_last) = (ask("[0]")?, ask("[n+1]")?, ask("[n = last]")?[0]);
    let (state, tape) = (ask(control.state)?[0], ask("tape(cs, [n], [p])")?[0]);
    let (absent, nil) = (ask("fail")?[0], ask("nil")?);
    let states = machine::data(template, states, &[]);
    let symbols = machine::data(template, symbols, &nil);
    let input = input[0];
    Ok(View {
        input,
        time,
        position,
        zero,
        successor,
        is_last,
        state,
        tape,
        absent,
        states,
        symbols,
    })
}
