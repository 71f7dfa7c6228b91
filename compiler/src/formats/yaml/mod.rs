//! The YAML of turingmachine.io, with our own keys for what that site leaves open.

mod blame;
mod export;
mod keys;
mod node;
mod offsets;
mod parse;
mod scan;
mod table;
mod write;

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::Machine;

use self::blame::{HASH, HASH_HINT, blame};
use self::node::{Entry, Node};
use self::offsets::Offsets;
use self::scan::{Fault, Scan};
pub use self::write::write_yaml;
use super::reading::{Reading, code_lines, similar};

/// The keys of an export. Only the first has a bearing on the machine.
const EXPORT_KEYS: [&str; 5] =
    ["source code", "name", "description", "positions", "editor contents"];

/// Whether a line has a key that no other format, of machines or of systems, could have.
pub(super) fn recognises(text: &str) -> bool {
    let starts_with_key = |text: &str, key: &str| {
        let rest = text.trim_start_matches([' ', '"', '\'']).strip_prefix(key);
        rest.is_some_and(|rest| rest.trim_start_matches([' ', '"', '\'']).starts_with(':'))
    };
    let is_telling = |part: &str| {
        part == "table:" || ["start state", "source code"].iter().any(|k| starts_with_key(part, k))
    };
    let mut lines = code_lines(text, "#").map(|line| line.text).peekable();
    match lines.peek().and_then(|line| line.chars().next()) {
        Some('{') => text.split(['{', ',', '\n']).any(is_telling),
        Some('<' | '(') => false,
        _ => lines.any(is_telling),
    }
}

/// Whether a line starts with one of the keys that every machine needs, however it is spelled.
pub(super) fn resembles(text: &str) -> bool {
    let keys = text.lines().filter_map(|line| line.split_once(':'));
    let mut keys = keys.map(|(key, _)| key.to_lowercase().replace(['_', '-', ' ', '"'], ""));
    keys.any(|key| ["blank", "startstate", "table"].contains(&key.as_str()))
}

pub(super) fn read(reading: &mut Reading<'_>) -> Result<Machine, Diagnostic> {
    let file = reading.source.text();
    let root = document(reading, file, &Offsets::default())?;
    let entries = root.entries(reading, "a machine")?;
    let Some(&Entry { key, value }) = entries.get(EXPORT_KEYS[0]) else {
        return keys::read(reading, &root);
    };
    for (name, entry) in entries.iter().filter(|(name, _)| !EXPORT_KEYS.contains(&name.as_ref())) {
        reading.warn_lazily(entry.key.span, keys::unknown(name), |_, warning| {
            warning
                .with_hint(keys::known_keys(similar(name, EXPORT_KEYS.into_iter()), &EXPORT_KEYS))
                .with_label("in an export, the keys of the machine go inside `source code`")
        });
    }
    let Some(code) = value.spelling() else {
        let error = reading.error("`source code` must be a string", key.span);
        return Err(error.with_hint("write `source code: |`, and indent the machine below it"));
    };
    let machine = document(reading, code, &export::locate(file, key.span.end, code))?;
    keys::read(reading, &machine)
}

/// Parses the file, or the document inside it whose bytes `offsets` finds in the file.
fn document(reading: &mut Reading<'_>, text: &str, offsets: &Offsets) -> Result<Node, Diagnostic> {
    let place = |offset: usize| offsets.span((offset..offset + 1).into());
    let error =
        |fault: Fault| reading.error(fault.title, place(fault.offset)).with_hint(fault.hint);
    let scan = Scan::new(text).map_err(error)?;
    let root = parse::parse(text, &scan, offsets).map_err(|it| error(blame(text, &scan, it)))?;
    for offset in scan.hashes {
        reading.warn(place(offset), Diagnostic::warning(HASH).with_hint(HASH_HINT));
    }
    Ok(root)
}
