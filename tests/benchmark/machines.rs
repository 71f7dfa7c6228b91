//! The built-in machines, and those of the corpus.

use std::fs;

use consfree::examples;
use consfree::formats::{Overrides, read_machine};
use consfree_runtime::Source;
use consfree_runtime::machine::Machine;

const CORPUS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/corpus/machines");

#[derive(Clone, Copy, PartialEq)]
pub enum Alphabet {
    /// The one that consfree infers, which may hold the machine's own markers.
    Default,
    /// The one that the corpus lists.
    Intended,
}

pub fn built_in() -> Vec<(String, Machine)> {
    let examples = examples::all().iter().filter(|example| example.is_machine());
    let machines = examples.map(|it| {
        let file = read_machine(&Source::new(it.file, it.text), &Overrides::default());
        (it.name.to_owned(), file.unwrap().machine)
    });
    machines.collect()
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
    machines.collect()
}
