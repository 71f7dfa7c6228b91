//! A machine as constructors, and as tables for rule schemes to range over.

use consfree_runtime::Diagnostic;
use consfree_runtime::afs::{SymbolId, letter_name};
use consfree_runtime::machine::{Machine, Move, PaperMachine, TapeSymbol};

use crate::builder::Module;

/// The constructor of each state, by its index, in the sort `states`.
///
/// It gives the notation `start`, `accept`, `reject`, the blank `B`, the directions `L` and `R`,
/// and these tables:
///
/// - `T`: the transitions (s, r, w, d, t);
/// - `A`: the tape symbols;
/// - `Writes`: each input letter, with the symbol that it puts on the tape.
pub(super) fn declare(
    template: &mut Module,
    paper: &PaperMachine,
    symbols: &[SymbolId],
) -> Result<Vec<SymbolId>, Diagnostic> {
    let machine = paper.machine();
    template.rules("data direction = L | R")?;
    let states =
        machine.states().map(|s| template.constructor(machine.state_name(s), &[], "states"));
    let states: Vec<_> = states.collect();
    let named =
        [("start", machine.start()), ("accept", paper.accept()), ("reject", paper.reject())];
    for (name, state) in named {
        template.bind_symbol(name, states[state.index()]);
    }
    template.bind_symbol("B", symbols[machine.blank().index()]);

    let (left, right) = (template.symbol("L"), template.symbol("R"));
    let transitions = paper.transitions().map(|t| {
        let (read, write) = (symbols[t.read.index()], symbols[t.write.index()]);
        let direction = if t.direction == Move::Left { left } else { right };
        vec![states[t.from.index()], read, write, direction, states[t.to.index()]]
    });
    template.bind_table("T", transitions);
    template.bind_table("A", symbols.iter().map(|&symbol| vec![symbol]));
    let letters = template.letters().into_iter().zip(machine.letters());
    template.bind_table("Writes", letters.map(|(a, (_, symbol))| vec![a, symbols[symbol.index()]]));
    Ok(states)
}

/// The wish for a tape symbol's name. It is never spelt like a letter, or a word could hold it.
pub(super) fn symbol_name(machine: &Machine, symbol: TapeSymbol) -> String {
    if symbol == machine.blank() {
        return "blank".to_owned();
    }
    format!("sym{}", machine.symbol_name(symbol).chars().map(letter_name).collect::<String>())
}
