//! Deciding problems by rewriting (Section 2.2): words as terms, and normal forms as verdicts.

use super::{SymbolId, System, Term, TermId, VariableId};
use crate::{Diagnostic, Setting};

const TYPED: &str = "the declarations were checked";

/// What the data normal forms of `decide(word)` say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display)]
#[strum(serialize_all = "kebab-case")]
pub enum Verdict {
    /// It reduces to `true`.
    Accept,
    /// It reduces to `false`, and not to `true`.
    Reject,
    /// It reduces to neither.
    Undecided,
}

/// The constructor for a letter: an ASCII letter or digit itself, else `!` and its code in hex.
pub fn letter_name(letter: char) -> String {
    if letter.is_ascii_alphanumeric() { letter.into() } else { format!("!{:x}", u32::from(letter)) }
}

impl System {
    /// The basic term `decide(c₁(…cₙ(nil)))` for a word.
    pub fn decide_term(&mut self, word: &str) -> Result<TermId, Diagnostic> {
        let (letters, (decide, nil)) = (self.letters(word)?, self.decide_and_nil()?);
        let mut term = self.terms_mut().fun(nil, &[]).expect(TYPED);
        for letter in letters.into_iter().rev() {
            term = self.terms_mut().fun(letter, &[term]).expect(TYPED);
        }
        Ok(self.terms_mut().fun(decide, &[term]).expect(TYPED))
    }

    /// `decide(x)`, its variable, and `nil`, in a system for which [`System::letters`] succeeds.
    pub(crate) fn open_decide_term(
        &mut self,
        x: Option<VariableId>,
    ) -> (TermId, VariableId, TermId) {
        let (decide, nil) = self.decide_and_nil().expect(TYPED);
        let terms = self.terms_mut();
        let nil = terms.fun(nil, &[]).expect(TYPED);
        let x = x.unwrap_or_else(|| terms.fresh_variable(terms.type_of(nil)));
        let word = terms.var(x);
        (terms.fun(decide, &[word]).expect(TYPED), x, nil)
    }

    /// The constructor for each letter of a word.
    pub(crate) fn letters(&self, word: &str) -> Result<Vec<SymbolId>, Diagnostic> {
        let (_, nil) = self.decide_and_nil()?;
        let letters = word.chars().enumerate().map(|(index, letter)| {
            self.letter(letter, nil).ok_or_else(|| {
                let (shown, place) = (letter.escape_debug(), index + 1);
                Diagnostic::error(format!("letter {place}, `{shown}`, is not in the alphabet"))
                    .with_hint(format!("the system has no constructor `{}`", letter_name(letter)))
            })
        });
        letters.collect()
    }

    /// The verdict that these data normal forms of `decide(word)` amount to.
    pub fn verdict(&self, normal_forms: &[TermId]) -> Verdict {
        self.verdicts(normal_forms).0
    }

    /// The verdict, and whether these normal forms have both `true` and `false`.
    pub(crate) fn verdicts(&self, normal_forms: &[TermId]) -> (Verdict, bool) {
        let reaches = |name: &str| {
            normal_forms.iter().any(|&term| match self.terms().get(term) {
                Term::Function(symbol, []) => &*self.terms().symbol(symbol).name == name,
                _ => false,
            })
        };
        match (reaches("true"), reaches("false")) {
            (true, reaches_both) => (Verdict::Accept, reaches_both),
            (false, true) => (Verdict::Reject, false),
            (false, false) => (Verdict::Undecided, false),
        }
    }

    /// The empty word, in a system that decides words.
    pub(crate) fn nil(&self) -> Option<SymbolId> {
        self.decide_and_nil().ok().map(|(_, nil)| nil)
    }

    /// The letter that a constructor stands for in a word.
    pub(crate) fn letter_of(&self, symbol: SymbolId, nil: SymbolId) -> Option<char> {
        let name = &self.terms().symbol(symbol).name;
        let code = name.strip_prefix('!').and_then(|code| u32::from_str_radix(code, 16).ok());
        let letter = code.map_or_else(|| name.chars().next(), char::from_u32)?;
        (self.letter(letter, nil) == Some(symbol)).then_some(letter)
    }

    fn decide_and_nil(&self) -> Result<(SymbolId, SymbolId), Diagnostic> {
        let terms = self.terms();
        let missing = |what: &str| {
            let error = Diagnostic::error(format!("the system cannot decide words: {what}"))
                .with_hint("it needs `decide : (string) --> bool` and `nil : string`")
                .with_remedy("try {}", [Setting::Evaluation]);
            self.locate(error, None)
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
