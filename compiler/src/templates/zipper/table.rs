//! The machine's own table: a rule for each of its rules, and `end` wherever it has none.

use consfree_runtime::Diagnostic;
use consfree_runtime::afs::SymbolId;
use consfree_runtime::machine::{Machine, Move, State, TapeSymbol};
use rustc_hash::FxHashSet;

use super::tapes::Tapes;
use crate::builder::Module;
use crate::lower::is_accepting;

const DECLARATIONS: &str = "
    data direction = L | R | S
    data trans = action({string × direction} × states) | end(states)
    transitionhelp : [states × {string}] ⇒ trans
";

const TRANSITIONS: &str = "
    transitionhelp(s, {rᵢ(nil)}) → action({wᵢ(nil), dᵢ}, t)   for s, {rᵢ}, {wᵢ, dᵢ}, t ∈ T
";

/// It also gives the table `Answers`: each state in which the machine can stop, with its verdict.
pub(super) fn write(
    template: &mut Module,
    machine: &Machine,
    states: &[SymbolId],
    symbols: &[SymbolId],
) -> Result<(), Diagnostic> {
    let tapes = Tapes(machine.tapes());
    template.rules(&tapes.all(DECLARATIONS))?;
    let [left, right, stay, yes, no] = ["L", "R", "S", "true", "false"].map(|c| template.symbol(c));
    let case = |state: State, read: &[TapeSymbol]| -> Vec<SymbolId> {
        [states[state.index()]].into_iter().chain(read.iter().map(|r| symbols[r.index()])).collect()
    };
    let transitions = machine.rules().map(|(state, read, action)| {
        let writes = action.tapes.iter().flat_map(|&(symbol, direction)| {
            let direction = match direction {
                Move::Left => left,
                Move::Right => right,
                Move::Stay => stay,
            };
            [symbols[symbol.index()], direction]
        });
        case(state, read).into_iter().chain(writes).chain([states[action.next.index()]]).collect()
    });
    template.bind_table("T", transitions);
    template.rules(&tapes.all(TRANSITIONS))?;

    let stops = stops(machine);
    for known in 0..=machine.tapes() {
        let rows = stops.iter().filter(|(_, read)| read.len() == known);
        template.bind_table("Stops", rows.map(|(state, read)| case(*state, read)));
        let (mut patterns, mut columns) = (String::new(), String::new());
        for tape in 0..machine.tapes() {
            patterns += &tapes.one(tape, if tape < known { ", rᵢ(nil)" } else { ", qᵢ" });
            columns += &tapes.one(tape, if tape < known { ", rᵢ" } else { "" });
        }
        template
            .rules(&format!("transitionhelp(s{patterns}) → end(s)   for s{columns} ∈ Stops"))?;
    }
    let answer = |state| if is_accepting(machine, state) { yes } else { no };
    let stopping: FxHashSet<State> = stops.iter().map(|&(state, _)| state).collect();
    let answers = machine.states().filter(|state| stopping.contains(state));
    let answers = answers.map(|state| vec![states[state.index()], answer(state)]);
    template.bind_table("Answers", answers);
    Ok(())
}

/// Each state, with the symbols on the first few tapes that are enough to leave it without a rule.
/// No two overlap, and their number is at most that of the rules times tapes times symbols.
fn stops(machine: &Machine) -> Vec<(State, Vec<TapeSymbol>)> {
    let prefixes = machine
        .rules()
        .flat_map(|(state, read, _)| (0..=read.len()).map(move |length| (state, &read[..length])));
    let prefixes: FxHashSet<_> = prefixes.collect();
    let mut open: Vec<_> = machine.states().map(|state| (state, Vec::new())).collect();
    let mut stops = Vec::new();
    while let Some((state, read)) = open.pop() {
        if !prefixes.contains(&(state, &read[..])) {
            stops.push((state, read));
        } else if read.len() < machine.tapes() {
            open.extend(machine.symbols().map(|symbol| (state, [&read[..], &[symbol]].concat())));
        }
    }
    stops.sort();
    stops
}
