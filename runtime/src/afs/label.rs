//! Names for people. A file knows a symbol by its name, and a reader by its label.

use super::is_foreign_letter;

pub(crate) const UPPER_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
pub(crate) const LOWER_DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// How a symbol, a sort or a variable is shown: `go_right`, `'#'`, `pred²_base`. It is always
/// printable, and can never be taken for the notation around it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    text: String,
    /// The text without the component.
    stem: String,
    /// Where the primes, the component and the subscript start, in both.
    indices: usize,
    /// How a letter is written inside a word.
    in_word: Option<String>,
}

impl Label {
    /// The name itself, or between bars if it could be taken for notation.
    pub fn new(name: &str) -> Self {
        let is_odd = |c| !is_visible(c) || " ()[],.|λ·→⇒×⟨⟩\"\\".contains(c);
        if name.is_empty() || name.starts_with('\'') || name.contains(is_odd) {
            return Self::barred(name);
        }
        Self::verbatim(name.into())
    }

    /// The name between bars, which set it apart from another thing of that name.
    pub fn barred(name: &str) -> Self {
        Self::verbatim(format!("|{}|", escaped(name, "|\\")))
    }

    /// A constructor of words: `'a'` alone, and `"ab"` in a word. There, a name that is not one
    /// character goes between braces.
    pub fn letter(name: &str) -> Self {
        let in_word = match name.chars().count() {
            1 => escaped(name, "\"{\\"),
            _ => format!("{{{}}}", escaped(name, "\"}\\")),
        };
        Self { in_word: Some(in_word), ..Self::verbatim(format!("'{}'", escaped(name, "'\\"))) }
    }

    fn verbatim(text: String) -> Self {
        Self { stem: text.clone(), indices: text.len(), text, in_word: None }
    }

    /// Adds the paper's marks, as in zero′, pred² and seed_base. An empty subscript is none.
    #[must_use]
    pub fn with_indices(
        mut self,
        primes: usize,
        component: Option<usize>,
        subscript: &str,
    ) -> Self {
        let upper = component.map_or(String::new(), |it| digits(&it.to_string(), UPPER_DIGITS));
        let lower = if subscript.chars().all(|c| c.is_ascii_digit()) {
            digits(subscript, LOWER_DIGITS)
        } else {
            format!("_{}", Self::new(subscript).text)
        };
        let primes = "′".repeat(primes);
        self.text.extend([&*primes, &upper, &lower]);
        self.stem.extend([&*primes, &lower]);
        self
    }

    /// The label as plain text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The same without the component: what the symbols of one tuple have in common.
    pub fn stem(&self) -> &str {
        &self.stem
    }

    /// The label of the whole tuple.
    #[must_use]
    pub fn without_component(&self) -> Self {
        Self { text: self.stem.clone(), ..self.clone() }
    }

    /// Whether it comes from [`Label::letter`].
    pub fn is_letter(&self) -> bool {
        self.in_word.is_some()
    }

    /// The name, and the marks after it.
    pub(crate) fn parts(&self) -> (&str, &str) {
        self.text.split_at(self.indices)
    }

    /// These letters as a word.
    pub fn word<'a>(letters: impl IntoIterator<Item = &'a Self>) -> Self {
        let letters = letters.into_iter().map(|it| it.in_word.as_deref().unwrap_or(&it.text));
        Self::verbatim(format!("\"{}\"", letters.collect::<String>()))
    }
}

fn digits(number: &str, digits: [char; 10]) -> String {
    number.bytes().map(|digit| digits[usize::from(digit - b'0')]).collect()
}

/// Whether a character shows as itself, and leaves the direction of the text alone.
fn is_visible(c: char) -> bool {
    let steers =
        matches!(c, '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    c == ' ' || c.is_ascii_graphic() || is_foreign_letter(c) && !steers
}

/// The text with `\` before each of the `marks`, and `\u{…}` for what cannot be seen.
pub(crate) fn escaped(text: &str, marks: &str) -> String {
    let characters = text.chars().map(|c| match c {
        _ if marks.contains(c) => format!("\\{c}"),
        _ if is_visible(c) => c.into(),
        _ => c.escape_unicode().to_string(),
    });
    characters.collect()
}
