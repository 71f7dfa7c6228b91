//! The choices that every format leaves open: the input alphabet, acceptance and the tape.
//!
//! An override comes first, then what the file says, then a default with a note.

use std::collections::BTreeSet;

use consfree_runtime::machine::{Acceptance, Machine, State, TapeSymbol};
use consfree_runtime::system_formats::lookalikes;
use consfree_runtime::{Diagnostic, Hint, Setting};
use indexmap::{IndexMap, IndexSet};
use itertools::Itertools;

use super::MachineFile;
use super::reading::{Reading, nearest, only_character, quoted};

pub(super) fn accept_hint() -> Hint {
    let remedies = [Setting::Accept.to("STATE"), Setting::AcceptOutput.to("TEXT")];
    Hint::remedy("{} says when a machine accepts", remedies)
}

const ALPHABET_REMEDY: &str = "{} names the input letters";

/// Input letters, each with the symbol that it stands for.
pub(super) type Alphabet = IndexMap<char, TapeSymbol>;

/// What a machine can read on its input tape.
#[derive(Default)]
pub(super) struct Readable {
    /// The input letters, if the file declares them.
    pub declared: Option<Alphabet>,
    /// The symbols that its rules name.
    pub named: BTreeSet<TapeSymbol>,
    /// Whether a rule matches symbols that it does not name.
    pub has_wildcard: bool,
    /// A second way to write the blank in a word.
    pub other_blank: Option<char>,
    /// A character that the format does not allow in a word.
    pub reserved: Option<char>,
}

impl Readable {
    /// For a machine that has all its rules, and no wildcards.
    pub fn of(machine: &Machine) -> Self {
        Self { named: symbols_read(machine), ..Self::default() }
    }

    /// A letter that the file declares keeps its meaning, also under an override.
    fn symbol(&self, machine: &mut Machine, letter: char) -> TapeSymbol {
        match self.declared.as_ref().and_then(|declared| declared.get(&letter)) {
            Some(&symbol) => symbol,
            None if self.other_blank == Some(letter) => machine.blank(),
            None => machine.add_symbol(&letter.to_string()),
        }
    }

    /// Whether the machine can read a letter though no rule names it.
    fn admits(&self, machine: &Machine, letter: char) -> bool {
        let blanks = [only_character(machine.symbol_name(machine.blank())), self.other_blank];
        blanks.contains(&Some(letter)) || self.has_wildcard && self.reserved != Some(letter)
    }
}

/// An alphabet that neither the file nor an override gives.
pub(super) struct GuessedAlphabet {
    note: Diagnostic,
    /// The letters that are taken only because a rule reads them.
    unsampled: BTreeSet<char>,
    /// Whether the machine may well be meant for further letters.
    is_open: bool,
}

impl GuessedAlphabet {
    /// A symbol that no rule writes can only come from the input. Any other may be a mere mark.
    fn into_note(self, machine: &Machine) -> Diagnostic {
        let rules = machine.rules().map(|(_, read, action)| (read[0], action.tapes[0].0));
        let written: BTreeSet<_> = rules.filter(|(old, new)| old != new).map(|it| it.1).collect();
        let has_marks = (machine.letters())
            .any(|(letter, symbol)| self.unsampled.contains(&letter) && written.contains(&symbol));
        if has_marks || self.is_open { self.note } else { self.note.into_detail() }
    }
}

impl Reading<'_> {
    /// Gives the machine its input letters: those of the override, or else those that the file
    /// declares, or else those that it is found to read. A letter stands for the symbol
    /// of the same name. Wildcards are expanded after this, so that they cover the letters too.
    pub fn fix_alphabet(&mut self, readable: Readable, machine: &mut Machine) {
        let read = &readable.named;
        let letters = match (&self.overrides.alphabet, &readable.declared) {
            (Some(alphabet), _) => alphabet.chars().collect(),
            (None, Some(declared)) => declared.keys().copied().collect(),
            (None, None) => self.default_alphabet(&readable, machine),
        };
        for letter in letters {
            let symbol = readable.symbol(machine, letter);
            machine.add_letter(letter, symbol);
        }
        let stray = |&(letter, symbol): &(char, TapeSymbol)| {
            matches!(letter, ',' | ' ') && symbol != machine.blank() && !read.contains(&symbol)
        };
        if let Some((letter, _)) = machine.letters().find(stray) {
            let title = format!("`{letter}` is a letter of the alphabet, but no rule names it");
            let hint = "write the letters with nothing between them, as in `01`";
            self.remark(Diagnostic::warning(title).with_hint(hint));
        }
        let names_letters = read.iter().any(|&symbol| symbol != machine.blank());
        let mut letters = machine.letters().peekable();
        if names_letters && letters.peek().is_some() && letters.all(|(_, s)| !read.contains(&s)) {
            let warning = Diagnostic::warning("no rule names any letter of the alphabet");
            self.remark(warning.with_remedy(ALPHABET_REMEDY, [Setting::Alphabet]));
        }
    }

    /// The symbols that rules name, then the sample's other letters, then those wanted for a run.
    /// The blank and a wildcard's letters come only on demand: each makes the system larger.
    fn default_alphabet(&mut self, readable: &Readable, machine: &Machine) -> IndexSet<char> {
        let named = readable.named.iter().filter(|&&symbol| symbol != machine.blank());
        let named: BTreeSet<_> =
            named.filter_map(|&symbol| only_character(machine.symbol_name(symbol))).collect();
        let sample: BTreeSet<_> = self.sample.iter().flat_map(|(word, _)| word.chars()).collect();
        let unread = sample.difference(&named).find(|&&letter| !readable.admits(machine, letter));
        if let (Some(letter), Some(&(_, span))) = (unread, self.sample.as_ref()) {
            let letter = quoted(&letter.to_string());
            let title = format!("the sample has the letter {letter}, which no rule reads");
            self.warn(span, Diagnostic::warning(title));
        }
        let wanted = self.overrides.wanted_letters.iter();
        let wanted = wanted.filter(|&&letter| readable.admits(machine, letter));
        let all: IndexSet<char> = named.iter().chain(&sample).chain(wanted).copied().collect();
        let alphabet = quoted(&all.iter().collect::<String>());
        let read = format!("{alphabet}: the symbols that rules read");
        let taken = match all.len() {
            0 => "empty, since no rule reads a letter".into(),
            count if count == named.len() => read,
            _ => read + ", and others from the sample or the words",
        };
        let title = format!("the input alphabet is taken to be {taken}");
        self.guessed_alphabet = Some(GuessedAlphabet {
            note: Diagnostic::note(title).with_remedy(ALPHABET_REMEDY, [Setting::Alphabet]),
            unsampled: &named - &sample,
            is_open: readable.has_wildcard || all.is_empty(),
        });
        all
    }

    /// Settles acceptance, the kind of tape and the sample, once the machine has all its rules.
    pub fn finish(mut self, mut machine: Machine) -> Result<MachineFile, Diagnostic> {
        if let Some(acceptance) = self.overridden_acceptance(&machine)? {
            machine.set_acceptance(acceptance);
        }
        if let Some(guess) = self.guessed_alphabet.take() {
            self.remark(guess.into_note(&machine));
        }
        self.note_first_choice(&machine);
        if let Some(cause) = never_accepts(&machine) {
            let warning = Diagnostic::warning(format!("no word can be accepted: {cause}"));
            self.remark(warning.with_hint(accept_hint()));
        }
        if let Some(warning) = mistaken_blank(&machine) {
            self.remark(warning);
        }
        let states: Vec<_> = machine.states().map(|state| machine.state_name(state)).collect();
        let symbols: Vec<_> = machine.symbols().map(|symbol| machine.symbol_name(symbol)).collect();
        for warning in [states, symbols].iter().filter_map(|names| lookalikes(self.source, names)) {
            self.remark(warning);
        }
        machine.set_tape_kind(self.overrides.tape.unwrap_or(machine.tape_kind()));
        let sample = self.sample.take().map(|(word, span)| {
            machine.set_sample(&word);
            // An override may leave the sample out on purpose.
            if let (Err(cause), None) = (machine.encode(&word), &self.overrides.alphabet) {
                let title = format!("the sample cannot be run: {}", cause.title());
                let hint = "add the letter to `alphabet`, or change the sample";
                self.warn(span, Diagnostic::warning(title).with_hint(hint));
            }
            word
        });
        Ok(MachineFile { machine, time: self.time.take(), sample, notes: self.into_notes() })
    }

    fn overridden_acceptance(&self, machine: &Machine) -> Result<Option<Acceptance>, Diagnostic> {
        match (self.overrides.accept.as_slice(), &self.overrides.accept_output) {
            ([], output) => Ok(output.clone().map(Acceptance::Output)),
            (names, None) => {
                let states = names.iter().map(|name| match self.stops.get(name) {
                    Some(states) => Ok(states.clone()),
                    None => state_named(machine, name).map(|state| [state].into()),
                });
                let states = states.flatten_ok().collect::<Result<_, _>>();
                Ok(Some(Acceptance::States(states.map_err(|e| e.in_file(self.source.name()))?)))
            }
            _ => {
                Err(Diagnostic::error("accepting states and an accepted output exclude each other")
                    .with_hint("a machine is judged by its last state or by its tape, not by both")
                    .with_remedy("give either {}", [Setting::Accept, Setting::AcceptOutput]))
            }
        }
    }
}

/// The state of this name, or an error that offers the nearest one.
fn state_named(machine: &Machine, name: &str) -> Result<State, Diagnostic> {
    machine.state_named(name).ok_or_else(|| {
        let names = machine.states().map(|state| machine.state_name(state));
        let nearest = quoted(nearest(name, names).unwrap_or_default());
        Diagnostic::error(format!("the machine has no state {}", quoted(name)))
            .with_hint(format!("the nearest name is {nearest}"))
    })
}

/// The symbols that some rule reads on the input tape.
pub(super) fn symbols_read(machine: &Machine) -> BTreeSet<TapeSymbol> {
    machine.rules().map(|(_, read, _)| read[0]).collect()
}

/// The symbols that can come to be on a tape.
pub(super) fn possible_symbols(machine: &Machine) -> BTreeSet<TapeSymbol> {
    let mut possible = BTreeSet::from([machine.blank()]);
    possible.extend(machine.letters().map(|(_, symbol)| symbol));
    for (_, read, action) in machine.rules() {
        let changes = action.tapes.iter().zip(read).filter(|((new, _), old)| new != *old);
        possible.extend(changes.map(|((new, _), _)| *new));
    }
    possible
}

/// A warning if a rule reads what is the blank elsewhere, and here can never be on a tape.
fn mistaken_blank(machine: &Machine) -> Option<Diagnostic> {
    let possible = possible_symbols(machine);
    let read = machine.rules().flat_map(|(_, read, _)| read.iter().copied());
    let mut names =
        read.filter(|symbol| !possible.contains(symbol)).map(|s| machine.symbol_name(s));
    let name = quoted(names.find(|name| matches!(*name, "_" | " " | "□"))?);
    let blank = quoted(machine.symbol_name(machine.blank()));
    let warning = Diagnostic::warning(format!("a rule reads {name}, which is never on the tape"));
    Some(warning.with_hint(format!("the blank of this machine is {blank}")))
}

/// A plain reason why a machine accepts nothing, which its author can hardly have meant.
fn never_accepts(machine: &Machine) -> Option<&'static str> {
    let blank = machine.symbol_name(machine.blank());
    match machine.acceptance() {
        Acceptance::States(states) if states.is_empty() => Some("there is no accepting state"),
        Acceptance::States(states) if machine.tapes() == 1 => {
            let runs_on = |&state| machine.symbols().all(|s| machine.rule(state, &[s]).is_some());
            let cause = "the machine always runs on from its accepting state";
            states.iter().all(runs_on).then_some(cause)
        }
        Acceptance::Output(text) if text.starts_with(blank) || text.ends_with(blank) => {
            Some("the output is compared without its outer blanks, but the text has one")
        }
        _ => None,
    }
}
