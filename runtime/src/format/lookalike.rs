//! Names that differ but look the same, by an invisible character or by how an accent is stored.
//!
//! The tools that these files come from keep such names apart, so the readers do too, and warn.

use std::iter::from_fn;

use crate::{Diagnostic, Source};

/// Each suspect is compared with every name, so this bound keeps reading linear.
const MAX_SUSPECTS: usize = 32;

pub(super) const HINT: &str =
    "one has an invisible character or a separate accent; if they are one name, spell them alike";

/// A warning about the first two of the names in a file that look the same.
pub fn lookalikes(source: &Source, names: &[&str]) -> Option<Diagnostic> {
    let suspects = names.iter().filter(|name| name.contains(|c| is_invisible(c) || is_accent(c)));
    let (suspect, other) = suspects.take(MAX_SUSPECTS).find_map(|suspect| {
        Some((suspect, names.iter().find(|other| look_alike(suspect, other))?))
    })?;
    let (first, second) = (spelt_out(suspect), spelt_out(other));
    let title = format!("`{first:.100}` and `{second:.100}` are read as different names");
    let warning = Diagnostic::warning(title).with_hint(HINT);
    Some(match source.text().find(suspect) {
        Some(start) => warning.at(source, start..start + suspect.len()),
        None => warning.in_file(source.name()),
    })
}

/// Whether two names differ, but may show as the same letters.
pub(super) fn look_alike(first: &str, second: &str) -> bool {
    let (mut left, mut right) = (letters(first), letters(second));
    loop {
        match (left.next(), right.next()) {
            (None, None) => return first != second,
            (Some(a), Some(b)) if a == b || may_compose(a, b) || may_compose(b, a) => {}
            _ => return false,
        }
    }
}

/// The name with escapes for what cannot be seen.
pub(super) fn spelt_out(name: &str) -> String {
    let spell = |c: char| {
        if is_invisible(c) || is_accent(c) { c.escape_unicode().to_string() } else { c.into() }
    };
    name.chars().map(spell).collect()
}

/// A visible character, and the separate accents after it.
type Letter<'a> = (char, &'a str);

fn letters(mut rest: &str) -> impl Iterator<Item = Letter<'_>> {
    from_fn(move || {
        let mut characters = rest.trim_start_matches(is_invisible).chars();
        let (base, after) = (characters.next()?, characters.as_str());
        rest = after.trim_start_matches(is_accent);
        Some((base, &after[..after.len() - rest.len()]))
    })
}

/// Whether `whole` may be the one character for `parts`. Without Unicode's tables, any letter from
/// the same script's range of accented letters may.
fn may_compose(parts: Letter, whole: Letter) -> bool {
    let is_same_script = matches!(
        (parts.0, whole.0),
        ('A'..='Z' | 'a'..='z', '\u{c0}'..='\u{233}' | '\u{1e00}'..='\u{1eff}')
            | ('\u{391}'..='\u{3c9}', '\u{386}'..='\u{3ce}' | '\u{1f00}'..='\u{1fff}')
            | ('\u{400}'..='\u{4ff}', '\u{400}'..='\u{4ff}')
            | ('\u{3041}'..='\u{30fe}', '\u{3041}'..='\u{30fe}')
    );
    is_same_script && parts.0 != whole.0 && !parts.1.is_empty() && whole.1.is_empty()
}

fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}' | '\u{3099}' | '\u{309a}')
}

/// The soft hyphen, characters of no width, marks of direction and variation selectors.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(c, '\u{2060}'..='\u{2069}' | '\u{fe00}'..='\u{fe0f}')
}
