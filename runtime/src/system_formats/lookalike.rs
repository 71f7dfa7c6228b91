//! Names that differ but look the same, by an invisible character or by how an accent is stored.
//!
//! The tools that these files come from keep such names apart, so the readers do too, and warn.

use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc, is_nfc_quick};

use crate::{Diagnostic, Source};

/// Each suspect is compared with every name, so this bound keeps reading linear.
const MAX_SUSPECTS: usize = 32;

pub(super) const HINT: &str =
    "one has an invisible character or a separate accent; if they are one name, spell them alike";

/// A warning about the first two of the names in a file that look the same.
pub fn lookalikes(source: &Source, names: &[&str]) -> Option<Diagnostic> {
    // Of two such names, at least one is not in its plainest spelling.
    let suspects = names.iter().filter(|name| name.contains(is_invisible) || !is_nfc(name));
    let (suspect, other) = suspects
        .take(MAX_SUSPECTS)
        .find_map(|suspect| Some((suspect, lookalike(suspect, names.iter().copied())?)))?;
    let (first, second) = (spelt_out(suspect), spelt_out(other));
    let title = format!("`{first:.100}` and `{second:.100}` are read as different names");
    let warning = Diagnostic::warning(title).with_hint(HINT);
    Some(match source.text().find(suspect) {
        Some(start) => warning.at(source, start..start + suspect.len()),
        None => warning.in_file(source.name()),
    })
}

/// The first of `others` that differs from `name`, but shows as the same letters.
pub(super) fn lookalike<'a>(
    name: &str,
    mut others: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    let shown: String = visible(name).collect();
    others.find(|&other| other != name && visible(other).eq(shown.chars()))
}

/// The name with escapes for what cannot be seen.
pub(super) fn spelt_out(name: &str) -> String {
    let spell = |c: char| {
        let has_other_spelling = is_nfc_quick([c].into_iter()) != IsNormalized::Yes;
        if is_invisible(c) || is_combining_mark(c) || has_other_spelling {
            c.escape_unicode().to_string()
        } else {
            c.into()
        }
    };
    name.chars().map(spell).collect()
}

/// The characters that show, with every accent apart from its letter.
fn visible(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|&c| !is_invisible(c)).nfd()
}

/// The soft hyphen, characters of no width, marks of direction and variation selectors.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(c, '\u{2060}'..='\u{2069}' | '\u{fe00}'..='\u{fe0f}')
}
