//! Users' names in Lean. Each stays one identifier, and different names stay different.

use std::fmt::Display;

use itertools::Itertools;

/// The name as the notation of a claim takes it, where a keyword is a name like any other.
/// Elsewhere it must follow a namespace and a dot.
pub(super) fn identifier(name: &str) -> String {
    let is_plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "_!'".contains(c));
    if is_plain {
        return name.to_owned();
    }
    // Lean has a meaning for some names that start with an underscore, even between « and ».
    let guard = if name.starts_with('_') && name != "_" { "\\" } else { "" };
    format!("«{guard}{}»", escaped(name, "\\«»"))
}

/// Text for a comment that starts with `--`.
pub(super) fn comment(text: &str) -> String {
    escaped(text, "")
}

/// A `String`.
pub(super) fn string(text: &str) -> String {
    format!("\"{}\"", escaped(text, "\"").replace('\\', "\\\\"))
}

/// A `List Char`.
pub(super) fn characters(text: &str) -> String {
    list(text.chars().map(|c| match c {
        _ if is_visible(c) && !"'\\".contains(c) => format!("'{c}'"),
        _ => format!("Char.ofNat {}", u32::from(c)),
    }))
}

/// A `List`, in lines of moderate length.
pub(super) fn list(items: impl IntoIterator<Item: Display>) -> String {
    const WIDTH: usize = 70;
    let mut lines = items.into_iter().map(|item| item.to_string()).coalesce(|line, item| {
        let joined = format!("{line}, {item}");
        if joined.chars().count() <= WIDTH { Ok(joined) } else { Err((line, item)) }
    });
    format!("[{}]", lines.join(",\n    "))
}

/// An `Option`.
pub(super) fn option(item: Option<impl Display>) -> String {
    item.map_or("none".to_owned(), |item| format!("some {item}"))
}

/// The function that has this value at `n`.
pub(super) fn function_of_length(value: &str) -> String {
    format!("(fun {} => {value})", if value.contains('n') { "n" } else { "_" })
}

/// The `Nat` with these bits.
pub(super) fn mask(bits: impl IntoIterator<Item = usize>) -> String {
    let mut words = vec![0_u64];
    for bit in bits {
        words.resize(words.len().max(bit / 64 + 1), 0);
        words[bit / 64] |= 1 << (bit % 64);
    }
    let highest = words.pop().unwrap_or(0);
    let lower: String = words.iter().rev().map(|word| format!("{word:016x}")).collect();
    format!("0x{highest:x}{lower}")
}

fn is_visible(c: char) -> bool {
    c.is_ascii_graphic() || c.escape_debug().len() == 1
}

/// The text with `\u{…}` for each of the `marks`, and for what cannot be seen.
fn escaped(text: &str, marks: &str) -> String {
    let characters = text.chars().map(|c| match c {
        _ if is_visible(c) && !marks.contains(c) => c.to_string(),
        _ => c.escape_unicode().to_string(),
    });
    characters.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_one_identifier_on_one_line() {
        let spellings = [
            ("pred!exp", "pred!exp"),
            ("end", "end"),
            ("0", "«0»"),
            ("", "«»"),
            ("_", "«_»"),
            ("_root_", r"«\_root_»"),
            (r"\_root_", r"«\u{5c}_root_»"),
            ("a.b -/ é", "«a.b -/ é»"),
            ("»\n\u{202e}", r"«\u{bb}\u{a}\u{202e}»"),
        ];
        for (name, spelt) in spellings {
            assert_eq!(identifier(name), spelt);
        }
    }

    #[test]
    fn other_text_cannot_end_its_quotes() {
        assert_eq!(comment("a\r\nb"), r"a\u{d}\u{a}b");
        assert_eq!(string("\"\\"), r#""\\u{22}\\""#);
        assert_eq!(characters("a'\n"), "['a', Char.ofNat 39, Char.ofNat 10]");
    }
}
