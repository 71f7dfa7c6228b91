//! Short ways to read a machine and to run it.

use consfree::formats::{MachineFile, Overrides, read_machine};
use consfree_runtime::machine::{Machine, Outcome};
use consfree_runtime::{Diagnostic, Severity, Source};

pub fn try_read(
    text: &str,
    adjust: impl FnOnce(&mut Overrides),
) -> Result<MachineFile, Diagnostic> {
    let mut overrides = Overrides::default();
    adjust(&mut overrides);
    read_machine(&Source::new("m", text), &overrides)
}

pub fn read_with(text: &str, adjust: impl FnOnce(&mut Overrides)) -> MachineFile {
    try_read(text, adjust).unwrap_or_else(|error| panic!("{error}"))
}

pub fn read(text: &str) -> MachineFile {
    read_with(text, |_| {})
}

pub fn refusal(text: &str) -> Diagnostic {
    try_read(text, |_| {}).expect_err("the machine should be refused")
}

pub fn alphabet(letters: &str) -> impl FnOnce(&mut Overrides) {
    |overrides| overrides.alphabet = Some(letters.to_owned())
}

pub fn accept(state: &str) -> impl FnOnce(&mut Overrides) {
    |overrides| overrides.accept.push(state.to_owned())
}

/// The place and title of each warning, a line for each.
pub fn warnings(file: &MachineFile) -> String {
    let warnings = file.notes.iter().filter(|note| note.severity() == Severity::Warning);
    warnings.map(Diagnostic::summary).collect::<Vec<_>>().join("\n")
}

pub fn letters(machine: &Machine) -> String {
    machine.letters().map(|(letter, _)| letter).collect()
}

/// The verdict, state, steps and tape, as in `accept done 3 [101]`.
pub fn run(file: &MachineFile, word: &str) -> String {
    let run = file.machine.simulate(word, 1000).unwrap();
    format!("{} {} {} [{}]", run.outcome, file.machine.state_name(run.state), run.steps, run.tape)
}

pub fn outcome(machine: &Machine, word: &str) -> Outcome {
    machine.simulate(word, 5000).unwrap().outcome
}

/// Every word over the machine's alphabet of at most this length.
pub fn words(machine: &Machine, longest: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut from = 0;
    for _ in 0..longest {
        let shorter = words[from..].to_vec();
        from = words.len();
        for word in shorter {
            words.extend(machine.letters().map(|(letter, _)| format!("{word}{letter}")));
        }
    }
    words
}

/// The summary of the refusal of each text, a line for each.
pub fn refusals(texts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let summaries = texts.into_iter().map(|text| refusal(text.as_ref()).summary());
    summaries.collect::<Vec<_>>().join("\n")
}
