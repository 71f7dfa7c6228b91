//! The top-level keys of a machine.

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::{Acceptance, Machine};

use super::blame::curly_hint;
use super::node::{Entries, Entry, Node, Value};
use super::table::{self, LongSymbols};
use crate::formats::finish::{Alphabet, Readable, possible_symbols};
use crate::formats::reading::{Reading, nearest, only_character, quoted, similar};
use crate::formats::verdicts;

const KEYS: [&str; 10] = [
    "blank",
    "start state",
    "table",
    "input",
    "synonyms",
    "alphabet",
    "accept",
    "accept output",
    "tape",
    "time",
];

/// Words in the keys that people make up, and the key that they are after.
const OTHER_WORDS: [(&[&str], &str); 4] = [
    (&["final", "reject", "halt", "end"], "accept"),
    (&["initial", "init", "start"], "start state"),
    (&["transition", "rule", "delta"], "table"),
    (&["sigma", "alphabet"], "alphabet"),
];

pub(super) fn read(reading: &mut Reading<'_>, root: &Node) -> Result<Machine, Diagnostic> {
    let keys = root.entries(reading, "a machine")?;
    for (name, entry) in keys.iter().filter(|(name, _)| !KEYS.contains(&name.as_ref())) {
        reading.warn_lazily(entry.key.span, unknown(name), |_, warning| {
            warning.with_hint(known_keys(meant(name), &KEYS))
        });
    }
    let table = with_table(reading, root, &keys);
    let (mut machine, long_symbols) = table.map_err(|error| {
        let flat = || table::unindented_row(reading, keys.get("table")?.value);
        fork(reading, &keys).or_else(flat).unwrap_or(error)
    })?;
    if let Some(Entry { value, .. }) = keys.get("input") {
        let word = if value.is_null() { Ok("") } else { value.text(reading, "`input`") };
        reading.set_sample(word.map(str::to_owned), value.span);
    }

    let declared = keys.get("alphabet").map(|entry| alphabet(reading, &mut machine, entry.value));
    let readable = Readable { declared: declared.transpose()?, ..Readable::of(&machine) };
    reading.fix_alphabet(readable, &mut machine);
    warn_of_slips(reading, &machine, &long_symbols, keys["blank"].value);
    if let Some(&Entry { value, .. }) = keys.get("tape") {
        let kind = value.text(reading, "`tape`")?.parse();
        machine.set_tape_kind(kind.map_err(|e: Diagnostic| e.at(reading.source, value.span))?);
    }
    let declared = acceptance(reading, &machine, &keys)?;
    let acceptance = declared.unwrap_or_else(|| verdicts::by_name(reading, &machine, "accept"));
    machine.set_acceptance(acceptance);
    if let Some(Entry { value, .. }) = keys.get("time") {
        reading.time = Some((value.text(reading, "`time`")?.into(), value.span));
    }
    Ok(machine)
}

pub(super) fn unknown(name: &str) -> Diagnostic {
    Diagnostic::warning(format!("the key {} is unknown, and is ignored", quoted(name)))
}

/// The hint for a key that is none of the `known` ones.
pub(super) fn known_keys(meant: Option<&str>, known: &[&str]) -> String {
    match meant {
        Some(key) => format!("the nearest known key is `{key}`"),
        None => format!("the keys are `{}`", known.join("`, `")),
    }
}

/// The key that an unknown one stands for, by its sense or else by its spelling.
fn meant(name: &str) -> Option<&'static str> {
    let name = name.to_lowercase();
    let has = |word: &&str| name.split([' ', '_', '-']).any(|part| part.starts_with(word));
    let by_sense = OTHER_WORDS.iter().find(|(words, _)| words.iter().any(has));
    let by_spelling = || similar(&name, KEYS.into_iter());
    let accept = || (has(&"accept") && !has(&"out")).then_some("accept");
    by_sense.map(|&(_, key)| key).or_else(accept).or_else(by_spelling)
}

/// The machine as far as turingmachine.io defines it.
fn with_table(
    reading: &mut Reading<'_>,
    root: &Node,
    keys: &Entries<'_>,
) -> Result<(Machine, LongSymbols), Diagnostic> {
    let required = |name: &str, example: &str| {
        keys.get(name).map(|entry| entry.value).ok_or_else(|| {
            let title = format!("the machine has no `{name}`");
            let strangers = keys.keys().map(AsRef::as_ref).filter(|key| !KEYS.contains(key));
            match nearest(name, strangers.filter(|key| meant(key) == Some(name))) {
                Some(key) => reading
                    .error(title, keys[key].key.span)
                    .with_hint(format!("{} may be meant for it", quoted(key))),
                None => reading
                    .error(title, root.span.start..root.span.start)
                    .with_hint(format!("add a line such as `{name}:{example}`")),
            }
        })
    };
    let rows = required("table", "")?.entries(reading, "`table`")?;
    let blank = table::symbol_name(reading, required("blank", " ' '")?, "`blank`")?;
    let start = required("start state", " q0")?;
    let start_name = start.text(reading, "`start state`")?;
    if !rows.contains_key(start_name) {
        let hint = match nearest(start_name, rows.keys().map(AsRef::as_ref)) {
            Some(name) => format!("the nearest name is {}", quoted(name)),
            None => "the table is empty; indent the states below `table:`".to_owned(),
        };
        let title = format!("the start state {} is not a key of `table`", quoted(start_name));
        return Err(reading.error(title, start.span).with_hint(hint));
    }
    let synonyms = keys.get("synonyms").map(|entry| entry.value.entries(reading, "`synonyms`"));
    let synonyms = synonyms.transpose()?.unwrap_or_default();
    let mut machine = Machine::new(start_name, blank, 1);
    let long_symbols = table::read(reading, &mut machine, &rows, &synonyms)?;
    Ok((machine, long_symbols))
}

/// A symbol of several characters that is only read, or a blank of several that is never read, is
/// mostly a slip: `a, b` without brackets has the symbol ` b`.
fn warn_of_slips(reading: &mut Reading<'_>, machine: &Machine, long: &LongSymbols, blank: &Node) {
    let on_tape = possible_symbols(machine);
    let name = |symbol| quoted(machine.symbol_name(symbol));
    for (&symbol, &span) in long.iter().filter(|(symbol, _)| !on_tape.contains(symbol)) {
        let title = format!("the symbol {} is never on the tape", name(symbol));
        let hint = "several symbols are written as a list: [a, b]";
        let hint = curly_hint(machine.symbol_name(symbol)).unwrap_or(hint);
        reading.warn(span, Diagnostic::warning(title).with_hint(hint));
    }
    if blank.spelling().and_then(only_character).is_none() && !long.contains_key(&machine.blank()) {
        let title = format!("no rule reads the blank, {}", name(machine.blank()));
        let hint = "it has several characters, and a key must spell it the same way";
        let hint = curly_hint(machine.symbol_name(machine.blank())).unwrap_or(hint);
        reading.warn(blank.span, Diagnostic::warning(title).with_hint(hint));
    }
}

/// The true cause of a table that cannot be read, if the file says that it has several tapes.
fn fork(reading: &Reading<'_>, keys: &Entries<'_>) -> Option<Diagnostic> {
    let several = |entry: &&Entry<'_>| {
        let count = entry.value.spelling().map(|text| text.trim_end_matches("tape").parse::<u32>());
        matches!(count, Some(Ok(2..)))
    };
    let entry = ["tapes", "type"].iter().filter_map(|&name| keys.get(name)).find(several)?;
    let title = "this machine is written for a multi-tape fork of turingmachine.io";
    let error = reading.error(title, entry.key.span.to(entry.value.span));
    Some(error.with_hint("YAML has one tape; the formats `jflap` and `ugarte` have several"))
}

/// A string of letters, a list of them, or a mapping from each to the symbol that it stands for.
fn alphabet(
    reading: &Reading<'_>,
    machine: &mut Machine,
    node: &Node,
) -> Result<Alphabet, Diagnostic> {
    let mut pair = |letter: &Node, symbol: &Node| {
        let text = letter.text(reading, "a letter")?;
        let Some(character) = only_character(text) else {
            let title = format!("the letter {} is not one character", quoted(text));
            let hint = "a word has one letter for each character; only tape symbols may be longer";
            return Err(reading.error(title, letter.span).with_hint(hint));
        };
        Ok((character, machine.add_symbol(table::symbol_name(reading, symbol, "the symbol")?)))
    };
    match &node.value {
        Value::List(letters) => letters.iter().map(|letter| pair(letter, letter)).collect(),
        Value::Mapping(_) => {
            let entries = node.entries(reading, "`alphabet`")?.into_values();
            // `{a, b}`, the usual notation for a set, is a mapping without values.
            let symbol =
                |e: Entry<'_>| pair(e.key, if e.value.is_null() { e.key } else { e.value });
            entries.map(symbol).collect()
        }
        _ => {
            let letters = node.text(reading, "`alphabet`")?.chars();
            Ok(letters.map(|letter| (letter, machine.add_symbol(&letter.to_string()))).collect())
        }
    }
}

/// How the machine is judged, if the file says.
fn acceptance(
    reading: &mut Reading<'_>,
    machine: &Machine,
    keys: &Entries<'_>,
) -> Result<Option<Acceptance>, Diagnostic> {
    match (keys.get("accept"), keys.get("accept output")) {
        (None, None) => Ok(None),
        (Some(Entry { key, value }), None) if value.spelling() == Some("") && value.is_null() => {
            let warning = Diagnostic::warning("`accept` names no state, and is ignored");
            let hint = "if it is meant as a state, indent it below `table`";
            reading.warn(key.span, warning.with_hint(hint));
            Ok(None)
        }
        (Some(Entry { value, .. }), None) => {
            let states = value.items().iter().map(|name| table::state(reading, machine, name));
            Ok(Some(Acceptance::States(states.collect::<Result<_, _>>()?)))
        }
        (None, Some(Entry { value, .. })) => {
            Ok(Some(Acceptance::Output(value.text(reading, "`accept output`")?.to_owned())))
        }
        (Some(_), Some(Entry { key, .. })) => Err(reading
            .error("`accept` and `accept output` exclude each other", key.span)
            .with_hint("a machine is judged by its last state or by its tape, not by both")),
    }
}
