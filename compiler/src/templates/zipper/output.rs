//! A machine that accepts by what it leaves on its first tape. A finite automaton reads that tape
//! from left to right, off the two stacks, so it takes no step of the counter.

use consfree_runtime::Diagnostic;
use consfree_runtime::afs::SymbolId;
use consfree_runtime::machine::{Machine, TapeSymbol};
use indexmap::IndexSet;

use super::tapes::Tapes;
use crate::builder::{Module, PreferredLabel};

const RULES: &str = "
    spell : [progress × string] ⇒ progress
    spelt : [progress] ⇒ bool
    spell(p, r(nil)) → z   for p, r, z ∈ Spelling
    spelt(p)         → b   for p, b ∈ Spelt

    spellleft  : [string × π] ⇒ progress
    spellright : [progress × string × π × string] ⇒ progress
    spellinput : [progress × string] ⇒ progress
    check(end(s), cs, [n]) → spelt(spellright(spell(spellleft(cs, leftᵢ[cs, [n]]), readᵢ(cs, [n])),
                                              cs, rightᵢ[cs, [n]], unread(cs, [n])))
    spellleft(cs, [t]) → ifelse([t = 0], unspelt,
                                spell(spellleft(cs, leftᵢ[cs, [t-1]]), topᵢ(cs, [t])))
    spellright(p, cs, [t], xs) → ifelse([t = 0], spellinput(p, xs),
                                        spellright(spell(p, topᵢ(cs, [t])), cs, rightᵢ[cs, [t-1]], xs))
    spellinput(p, nil)   → p
    spellinput(p, a(xs)) → spellinput(spell(p, b(nil)), xs)   for a, b ∈ Writes
";

/// What the cells so far amount to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Progress {
    /// Whether one was not blank.
    pub(crate) has_begun: bool,
    /// How many bytes of the text they spell from that one on, if they spell its start.
    pub(crate) matched: Option<usize>,
    /// Whether they spell the text if only blanks follow.
    pub(crate) is_complete: bool,
}

impl Progress {
    fn after(self, machine: &Machine, symbol: TapeSymbol, text: &str) -> Self {
        let name = machine.symbol_name(symbol);
        let matched =
            self.matched.filter(|&at| text[at..].starts_with(name)).map(|at| at + name.len());
        match (symbol == machine.blank(), self.has_begun) {
            (true, false) => self,
            (true, true) => Self { matched, ..self },
            (false, _) => {
                Self { has_begun: true, matched, is_complete: matched == Some(text.len()) }
            }
        }
    }
}

/// The automaton that tells whether the tape spells a text.
pub(crate) struct Automaton {
    /// The first is where it starts.
    pub(crate) states: IndexSet<Progress>,
    edges: Vec<(usize, TapeSymbol, usize)>,
}

impl Automaton {
    pub(crate) fn new(machine: &Machine, text: &str) -> Self {
        let start = Progress { has_begun: false, matched: Some(0), is_complete: text.is_empty() };
        let (mut states, mut edges) = (IndexSet::from([start]), Vec::new());
        let mut from = 0;
        while let Some(&progress) = states.get_index(from) {
            for symbol in machine.symbols() {
                let (to, _) = states.insert_full(progress.after(machine, symbol, text));
                edges.push((from, symbol, to));
            }
            from += 1;
        }
        Self { states, edges }
    }
}

pub(super) fn write(
    template: &mut Module,
    machine: &Machine,
    symbols: &[SymbolId],
    text: &str,
) -> Result<(), Diagnostic> {
    let Automaton { states: reached, edges } = Automaton::new(machine, text);
    template.sort("progress");
    let names = (0..reached.len()).map(|i| format!("spelt{i}"));
    let names = names
        .map(|it| template.constructor(&it, PreferredLabel::plain(&it, None), &[], "progress"));
    let names: Vec<_> = names.collect();
    template.bind_symbol("unspelt", names[0]);
    let edges = edges
        .iter()
        .map(|&(from, symbol, to)| vec![names[from], symbols[symbol.index()], names[to]]);
    template.bind_table("Spelling", edges);
    let [yes, no] = ["true", "false"].map(|name| template.symbol(name));
    let answers = names.iter().zip(&reached);
    template.bind_table(
        "Spelt",
        answers.map(|(&name, it)| vec![name, if it.is_complete { yes } else { no }]),
    );
    template.rules(&Tapes(machine.tapes()).one(0, RULES))
}
