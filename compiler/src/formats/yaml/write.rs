//! Writing a machine as YAML that reads back as the same machine.

use std::borrow::Cow;
use std::fmt;

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::{Acceptance, Action, Machine, State, TapeSymbol};
use indexmap::IndexSet;
use itertools::Itertools;

use crate::formats::MachineFile;
use crate::formats::finish::symbols_read;
use crate::formats::reading::{direction_letter, only_character, quoted};
use crate::lower::lower;

/// YAML takes a key of more than 1024 bytes only after a `?`.
const LONGEST_KEY: usize = 1000;

/// A YAML file for a machine that decides the same words.
///
/// A machine with one tape is written rule for rule. One with several is lowered to one tape
/// first; it then takes more steps, so its `time` is left out.
pub fn write_yaml(file: &MachineFile) -> Result<String, Diagnostic> {
    let machine = &file.machine;
    if machine.tapes() > 1 {
        let lowered = lower(machine)?;
        let document = Document::new(lowered.simulated(), machine.sample(), None)?;
        return Ok(format!("# Lowered from a machine with {} tapes.\n{document}", machine.tapes()));
    }
    let time = file.time.as_ref().map(|(time, _)| time.as_str());
    Ok(Document::new(machine, machine.sample(), time)?.to_string())
}

struct Document<'a> {
    machine: &'a Machine,
    sample: Option<&'a str>,
    time: Option<&'a str>,
    /// The name in the file of each symbol.
    symbols: IndexSet<String>,
}

impl<'a> Document<'a> {
    /// A key is cut at its commas, so a longer symbol with a comma in it needs another name.
    fn new(
        machine: &'a Machine,
        sample: Option<&'a str>,
        time: Option<&'a str>,
    ) -> Result<Self, Diagnostic> {
        let (mut symbols, read) = (IndexSet::new(), symbols_read(machine));
        for symbol in machine.symbols() {
            let original = machine.symbol_name(symbol);
            let mut name = original.to_owned();
            if name.is_empty() || name.len() > 1 && name.contains(',') && read.contains(&symbol) {
                if matches!(machine.acceptance(), Acceptance::Output(_)) {
                    let title = format!("the symbol {} cannot be a YAML key", quoted(original));
                    return Err(Diagnostic::error(title)
                        .with_hint("another name would change the output that is accepted"));
                }
                name = name.replace(',', ";");
                while name.is_empty()
                    || machine.symbol_named(&name).is_some()
                    || symbols.contains(&name)
                {
                    name.push('\'');
                }
            }
            symbols.insert(name);
        }
        Ok(Self { machine, sample, time, symbols })
    }

    fn symbol(&self, symbol: TapeSymbol) -> Cow<'_, str> {
        scalar(&self.symbols[symbol.index()])
    }

    fn state(&self, state: State) -> Cow<'_, str> {
        scalar(self.machine.state_name(state))
    }

    fn alphabet(&self) -> String {
        let mut letters = self.machine.letters();
        let is_itself = |(letter, symbol): (char, TapeSymbol)| {
            only_character(&self.symbols[symbol.index()]) == Some(letter)
        };
        if letters.clone().all(is_itself) {
            return string(&letters.map(|(letter, _)| letter).collect::<String>());
        }
        let entry = |(letter, symbol): (char, _)| {
            format!("{}: {}", scalar(&letter.to_string()), self.symbol(symbol))
        };
        format!("{{{}}}", letters.by_ref().map(entry).join(", "))
    }

    fn choices(&self, state: State, read: TapeSymbol) -> String {
        let actions = self.machine.choices(state, &[read]);
        match actions.map(|action| self.instruction(state, read, action)).exactly_one() {
            Ok(instruction) => instruction,
            Err(mut several) => format!("[{}]", several.join(", ")),
        }
    }

    fn instruction(&self, state: State, read: TapeSymbol, action: &Action) -> String {
        let (write, direction) = action.tapes[0];
        let direction = direction_letter(direction);
        let write = (write != read).then(|| format!("write: {}, ", self.symbol(write)));
        let next = (action.next != state).then(|| format!(": {}", self.state(action.next)));
        if write.is_none() && next.is_none() {
            return direction.to_string();
        }
        format!("{{{}{direction}{}}}", write.unwrap_or_default(), next.unwrap_or_default())
    }
}

impl fmt::Display for Document<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let machine = self.machine;
        if let Some(sample) = self.sample {
            writeln!(f, "input: {}", string(sample))?;
        }
        writeln!(f, "blank: {}", self.symbol(machine.blank()))?;
        writeln!(f, "start state: {}", self.state(machine.start()))?;
        writeln!(f, "alphabet: {}", self.alphabet())?;
        if let Acceptance::States(states) = machine.acceptance() {
            writeln!(f, "accept: [{}]", states.iter().map(|&state| self.state(state)).join(", "))?;
        } else if let Acceptance::Output(text) = machine.acceptance() {
            writeln!(f, "accept output: {}", string(text))?;
        }
        writeln!(f, "tape: {}", machine.tape_kind())?;
        if let Some(time) = self.time {
            writeln!(f, "time: {}", string(time))?;
        }

        let mut rows = vec![IndexSet::new(); machine.states().len()];
        for (state, read, _) in machine.rules() {
            rows[state.index()].insert(read[0]);
        }
        writeln!(f, "table:")?;
        for (state, row) in machine.states().zip(rows) {
            writeln!(f, "{}", key("  ", &self.state(state)))?;
            for read in row {
                writeln!(f, "{} {}", key("    ", &self.symbol(read)), self.choices(state, read))?;
            }
        }
        Ok(())
    }
}

fn key(indentation: &str, scalar: &str) -> String {
    if scalar.len() > LONGEST_KEY {
        format!("{indentation}? {scalar}\n{indentation}:")
    } else {
        format!("{indentation}{scalar}:")
    }
}

/// A name, in quotes unless every reader of YAML gives it back as it is spelled.
fn scalar(name: &str) -> Cow<'_, str> {
    let is_word = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '_' | '-'))
        && !["null", "true", "false"].iter().any(|word| word.eq_ignore_ascii_case(name));
    let is_number = name.parse::<u32>().is_ok_and(|number| number.to_string() == name);
    if is_word || is_number { name.into() } else { string(name).into() }
}

/// A text in quotes: double ones if it has characters that need an escape.
fn string(text: &str) -> String {
    let needs_escape = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
    };
    if !text.contains(needs_escape) {
        return format!("'{}'", text.replace('\'', "''"));
    }
    let escaped = |c: char| match needs_escape(c) || matches!(c, '"' | '\\') {
        true => format!("\\u{:04x}", u32::from(c)),
        false => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escaped).join(""))
}
