//! The built-in machines, those of the corpus, and changes to them.

use std::fs;

use consfree::examples;
use consfree::formats::{Overrides, read_machine};
use consfree_runtime::Source;
use consfree_runtime::machine::{Machine, Move};
use fastrand::Rng;

const CORPUS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/corpus/machines");

#[derive(Clone, Copy, PartialEq)]
pub enum Alphabet {
    /// The one that consfree infers, which may hold the machine's own markers.
    Default,
    /// The one that the corpus lists.
    Intended,
}

/// The deterministic ones.
pub fn built_in() -> Vec<(String, Machine)> {
    let examples = examples::all().iter().filter(|example| example.is_machine());
    let machines = examples.map(|it| {
        let file = read_machine(&Source::new(it.file, it.text), &Overrides::default());
        (it.name.to_owned(), file.unwrap().machine)
    });
    machines.filter(|(_, machine)| machine.is_deterministic()).collect()
}

/// The deterministic machines of the corpus, if it is there.
pub fn corpus(alphabet: Alphabet) -> Vec<(String, Machine)> {
    let table = fs::read_to_string(format!("{CORPUS}/sources.tsv")).unwrap_or_default();
    let machines = table.lines().skip(1).filter_map(|row| {
        let (mut fields, mut overrides) = (row.split('\t'), Overrides::default());
        let file = fields.next()?;
        overrides.alphabet =
            fields.next().filter(|_| alphabet == Alphabet::Intended).map(Into::into);
        let source = Source::decode(file, &fs::read(format!("{CORPUS}/{file}")).unwrap()).unwrap();
        Some((file.to_owned(), read_machine(&source, &overrides).ok()?.machine))
    });
    machines.filter(|(_, machine)| machine.is_deterministic()).collect()
}

/// Gives a random rule another written symbol, move or next state, and says which.
pub fn change(original: &Machine, rng: &mut Rng) -> Option<(Machine, String)> {
    let (state, read, before) = rng.choice(original.rules())?;
    let (mut action, tape) = (before.clone(), rng.usize(..original.tapes()));
    let (write, direction) = &mut action.tapes[tape];
    let change = match rng.usize(..3) {
        0 => {
            *write = other(original.symbols(), *write, rng)?;
            format!("writes {:?} on tape {}", original.symbol_name(*write), tape + 1)
        }
        1 => {
            *direction = other([Move::Left, Move::Right, Move::Stay], *direction, rng)?;
            format!("moves {direction:?} on tape {}", tape + 1)
        }
        _ => {
            action.next = other(original.states(), action.next, rng)?;
            format!("goes to {:?}", original.state_name(action.next))
        }
    };
    let mut machine = original.clone();
    machine.set_rule(state, read, action);
    let read: Vec<_> = read.iter().map(|&symbol| original.symbol_name(symbol)).collect();
    Some((machine, format!("{:?} on {read:?} {change}", original.state_name(state))))
}

fn other<T: PartialEq>(all: impl IntoIterator<Item = T>, this: T, rng: &mut Rng) -> Option<T> {
    rng.choice(all.into_iter().filter(|it| *it != this).collect::<Vec<_>>())
}
