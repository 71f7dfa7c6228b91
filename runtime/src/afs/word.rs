//! Deciding problems by rewriting (Section 2.2): words as terms, and normal forms as verdicts.

use std::fmt;

use super::{SymbolId, System, Term, TermId};
use crate::Diagnostic;

/// What the data normal forms of `decide(word)` say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// It reduces to `true`.
    Accept,
    /// It reduces to `false`, and not to `true`.
    Reject,
    /// It reduces to neither.
    Undecided,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Verdict::Accept => "accept",
            Verdict::Reject => "reject",
            Verdict::Undecided => "undecided",
        })
    }
}

/// The constructor for a letter: an ASCII letter or digit itself, else `!` and its code in hex.
pub fn letter_name(letter: char) -> String {
    if letter.is_ascii_alphanumeric() { letter.into() } else { format!("!{:x}", u32::from(letter)) }
}

impl System {
    /// The basic term `decide(c₁(…cₙ(nil)))` for a word.
    pub fn decide_term(&mut self, word: &str) -> Result<TermId, Diagnostic> {
        let (decide, nil) = self.decide_and_nil()?;
        let typed = "the declarations were checked";
        let mut term = self.terms_mut().fun(nil, &[]).expect(typed);
        let letters = word.chars().enumerate().map(|(index, letter)| {
            self.letter(letter, nil).ok_or_else(|| {
                let (shown, place) = (letter.escape_debug(), index + 1);
                Diagnostic::error(format!("letter {place}, `{shown}`, is not in the alphabet"))
                    .with_hint(format!("the system has no constructor `{}`", letter_name(letter)))
            })
        });
        for letter in letters.collect::<Result<Vec<_>, _>>()?.into_iter().rev() {
            term = self.terms_mut().fun(letter, &[term]).expect(typed);
        }
        Ok(self.terms_mut().fun(decide, &[term]).expect(typed))
    }

    /// The verdict that these data normal forms of `decide(word)` amount to.
    pub fn verdict(&self, normal_forms: &[TermId]) -> Verdict {
        let reaches = |name: &str| {
            normal_forms.iter().any(|&term| match self.terms().get(term) {
                Term::Function(symbol, []) => &*self.terms().symbol(symbol).name == name,
                _ => false,
            })
        };
        if reaches("true") {
            Verdict::Accept
        } else if reaches("false") {
            Verdict::Reject
        } else {
            Verdict::Undecided
        }
    }

    fn decide_and_nil(&self) -> Result<(SymbolId, SymbolId), Diagnostic> {
        let terms = self.terms();
        let missing = |what: &str| {
            let error = Diagnostic::error(format!("the system cannot decide words: {what}"))
                .with_hint("it needs `decide : (string) --> bool` and `nil : string`; try `eval`");
            match &self.source {
                Some(source) => error.in_file(source.name()),
                None => error,
            }
        };
        let decide = terms.symbol_named("decide").ok_or_else(|| missing("it has no `decide`"))?;
        let nil = terms.symbol_named("nil").ok_or_else(|| missing("it has no `nil`"))?;
        if !terms.symbol(nil).inputs.is_empty()
            || terms.symbol(decide).inputs != [terms.symbol(nil).output]
        {
            return Err(missing("`decide` does not take `nil` as its one argument"));
        }
        Ok((decide, nil))
    }

    /// The constructor [string] ⇒ string of the letter's own name, or else of its spelling.
    fn letter(&self, letter: char, nil: SymbolId) -> Option<SymbolId> {
        let string = self.terms().symbol(nil).output;
        let named = |name: &str| {
            self.terms().symbol_named(name).filter(|&id| {
                let symbol = self.terms().symbol(id);
                !self.is_defined(id) && symbol.inputs == [string] && symbol.output == string
            })
        };
        named(letter.encode_utf8(&mut [0; 4])).or_else(|| named(&letter_name(letter)))
    }
}
