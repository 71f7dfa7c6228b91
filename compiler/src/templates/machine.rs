//! A machine as constructors, and as tables for rule schemes to range over.

use consfree_runtime::Diagnostic;
use consfree_runtime::afs::{SymbolId, TermId, letter_name};
use consfree_runtime::cross_check::{Question, Questions, Unknown};
use consfree_runtime::machine::{Machine, Move, PaperMachine, TapeSymbol};

use crate::builder::{Module, PreferredLabel};

/// The constructor of each state, by its index, in the sort `states`.
///
/// It gives the notation `start`, the blank `B`, the table `A` of the tape symbols, and the table
/// `Writes` of the input letters, each with the symbol that it puts on the tape.
pub(super) fn states(
    template: &mut Module,
    machine: &Machine,
    symbols: &[SymbolId],
) -> Vec<SymbolId> {
    let names = machine.states().map(|state| machine.state_name(state));
    let states =
        names.map(|it| template.constructor(it, PreferredLabel::Machine(it.into()), &[], "states"));
    let states: Vec<_> = states.collect();
    template.bind_symbol("start", states[machine.start().index()]);
    template.bind_symbol("B", symbols[machine.blank().index()]);
    template.bind_table("A", symbols.iter().map(|&symbol| vec![symbol]));
    let letters = template.letters().into_iter().zip(machine.letters());
    template.bind_table("Writes", letters.map(|(a, (_, symbol))| vec![a, symbols[symbol.index()]]));
    states
}

/// As [`states`], in the paper's model. It also gives `accept`, `reject`, the directions `L` and
/// `R`, and the table `T` of the transitions (s, r, w, d, t).
pub(super) fn declare(
    template: &mut Module,
    paper: &PaperMachine,
    symbols: &[SymbolId],
) -> Result<Vec<SymbolId>, Diagnostic> {
    template.rules("data direction = L | R")?;
    let states = states(template, paper.machine(), symbols);
    template.bind_symbol("accept", states[paper.accept().index()]);
    template.bind_symbol("reject", states[paper.reject().index()]);

    let (left, right) = (template.symbol("L"), template.symbol("R"));
    let transitions = paper.transitions().map(|t| {
        let (read, write) = (symbols[t.read.index()], symbols[t.write.index()]);
        let direction = if t.direction == Move::Left { left } else { right };
        vec![states[t.from.index()], read, write, direction, states[t.to.index()]]
    });
    template.bind_table("T", transitions);
    Ok(states)
}

/// The data term of each state or symbol.
pub(super) fn data(
    template: &mut Module,
    constructors: &[SymbolId],
    arguments: &[TermId],
) -> Vec<TermId> {
    let terms = constructors.iter().map(|&c| template.terms().fun(c, arguments));
    terms.collect::<Result<_, _>>().expect("a state is a constant, and a symbol takes a string")
}

/// The tape symbols as strings of one letter. As in the paper, a symbol other than the blank shares
/// the constructor of its letter.
pub(super) fn strings(template: &mut Module, machine: &Machine) -> Vec<SymbolId> {
    let mut letters = vec![None; machine.symbols().len()];
    for (letter, (_, symbol)) in template.letters().into_iter().zip(machine.letters()) {
        if symbol != machine.blank() {
            letters[symbol.index()].get_or_insert(letter);
        }
    }
    let symbols = machine.symbols().zip(letters).map(|(symbol, letter)| {
        let (name, label) =
            (symbol_name(machine, symbol), PreferredLabel::Letter(shown(machine, symbol)));
        letter.unwrap_or_else(|| template.constructor(&name, label, &["string"], "string"))
    });
    symbols.collect()
}

/// The preferred name of a tape symbol. It is never spelt like a letter, or a word could hold it.
pub(super) fn symbol_name(machine: &Machine, symbol: TapeSymbol) -> String {
    if symbol == machine.blank() {
        return "blank".to_owned();
    }
    format!("sym{}", machine.symbol_name(symbol).chars().map(letter_name).collect::<String>())
}

/// What people call a tape symbol. A blank that cannot be seen, or is also a letter, is `␣`.
pub(super) fn shown(machine: &Machine, symbol: TapeSymbol) -> String {
    let name = machine.symbol_name(symbol);
    let is_unclear = name.trim().is_empty() || machine.letters().any(|(_, it)| it == symbol);
    if symbol == machine.blank() && is_unclear { "␣" } else { name }.to_owned()
}

/// Adds the question what `transitionhelp` does in a state, on a symbol for each tape.
pub(super) fn ask_table(
    template: &mut Module,
    questions: &mut Questions,
    tapes: usize,
) -> Result<(), Diagnostic> {
    let state = template.variables("s", "states");
    let read: Vec<_> =
        (1..=tapes).flat_map(|tape| template.variables(&format!("q_{tape}"), "string")).collect();
    let transition = template.tuple("transitionhelp(s, q)", &[("s", &state), ("q", &read)])?;
    questions.terms.insert(Question::Transition, transition);
    questions.variables.extend([(Unknown::State, state), (Unknown::Read, read)]);
    Ok(())
}
