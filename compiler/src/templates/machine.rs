//! A machine as constructors, and as tables for rule schemes to range over.

use consfree_runtime::Diagnostic;
use consfree_runtime::afs::{SymbolId, TermId, letter_name};
use consfree_runtime::machine::{Machine, Move, PaperMachine, TapeSymbol};
use consfree_runtime::run::{Query, TableReader};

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

/// A term of the notation, as a query. Its `parameters` follow `cs`, each with its type.
pub(super) fn query(
    template: &mut Module,
    text: &str,
    parameters: &[(&str, &str)],
) -> Result<Query, Diagnostic> {
    let all = [("cs", "string")].iter().chain(parameters);
    let variables: Vec<_> = all.map(|&(name, ty)| (name, template.variables(name, ty))).collect();
    let components = template.tuple(text, &variables)?;
    Ok(Query { parameters: variables.into_iter().flat_map(|it| it.1).collect(), components })
}

/// How to ask what `transitionhelp` does in a state, on a symbol for each tape.
pub(super) fn table_reader(
    template: &mut Module,
    tapes: usize,
    moves: &str,
    states: &[SymbolId],
    symbols: &[SymbolId],
) -> Result<TableReader, Diagnostic> {
    let read: Vec<_> = (1..=tapes).map(|tape| format!("q_{tape}")).collect();
    let case = [("s", "states")].into_iter().chain(read.iter().map(|name| (&name[..], "string")));
    let call = format!("transitionhelp(s, {})", read.join(", "));
    let nil = query(template, "nil", &[])?.components;
    Ok(TableReader {
        transition: query(template, &call, &Vec::from_iter(case))?,
        moves: query(template, moves, &[])?,
        absent: Query::default(),
        states: data(template, states, &[]),
        symbols: data(template, symbols, &nil),
    })
}

/// The data term of each state or symbol.
fn data(template: &mut Module, constructors: &[SymbolId], arguments: &[TermId]) -> Query {
    let terms = constructors.iter().map(|&c| template.terms().fun(c, arguments));
    let terms = terms.map(|term| term.expect("a state is a constant, and a symbol takes a string"));
    Query { parameters: Vec::new(), components: terms.collect() }
}
