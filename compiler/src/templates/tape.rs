//! The part of Figure 2 that the head template shares: the transition table and the tape.
//!
//! A tape symbol is a string of one letter. `[n]` is a time and `[p]` a position.

use consfree_runtime::Diagnostic;
use consfree_runtime::afs::SymbolId;
use consfree_runtime::cross_check::View;
use consfree_runtime::machine::PaperMachine;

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
) -> Result<View, Diagnostic> {
    template.rules("data states = fail")?;
    let symbols = tape_symbols(template, paper);
    let states = machine::declare(template, paper, &symbols)?;
    template.begin_section("The machine (Figure 2)");
    template.rules(TRANSITIONS)?;
    template.import("π", counter)?;
    template.begin_section("The tape (Figure 2)");
    template.rules(TAPE)?;
    template.begin_section(control.title);
    template.rules(control.rules)?;
    view(template, control, &states, &symbols)
}

/// As in the paper, a symbol other than the blank shares the constructor of its letter.
fn tape_symbols(template: &mut Module, paper: &PaperMachine) -> Vec<SymbolId> {
    let machine = paper.machine();
    let mut letters = vec![None; machine.symbols().len()];
    for (letter, (_, symbol)) in template.letters().into_iter().zip(machine.letters()) {
        if symbol != machine.blank() {
            letters[symbol.index()].get_or_insert(letter);
        }
    }
    let symbols = machine.symbols().zip(letters).map(|(symbol, letter)| {
        let name = machine::symbol_name(machine, symbol);
        letter.unwrap_or_else(|| template.constructor(&name, &["string"], "string"))
    });
    symbols.collect()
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
    let mut data = |constructors: &[SymbolId], arguments| {
        let terms = constructors.iter().map(|&c| template.terms().fun(c, arguments));
        terms.collect::<Result<_, _>>().expect("a state is a constant, and a symbol takes a string")
    };
    let (states, symbols) = (data(states, &[]), data(symbols, &nil));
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
