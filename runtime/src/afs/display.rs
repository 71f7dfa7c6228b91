//! A term on one line, in the syntax of `.afs` and with the system's own names.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::{SymbolId, Term, TermId, Terms};

/// A term as text, from [`Terms::display`].
#[derive(Clone, Copy, Debug, derive_more::Display)]
#[display("{}", terms.display_marked(*term, &[]).0)]
pub struct DisplayTerm<'a> {
    terms: &'a Terms,
    term: TermId,
}

impl Terms {
    /// Shows a term as a user would type it. A name that would not parse goes between bars.
    pub fn display(&self, term: TermId) -> DisplayTerm<'_> {
        DisplayTerm { terms: self, term }
    }

    /// Orders data terms, and pairs of them, as their texts would be, without spelling those out.
    pub fn compare_data(&self, mut left: TermId, mut right: TermId) -> Ordering {
        // What follows a name counts where that name is the start of another.
        let mut after = "";
        while self.root(left) == self.root(right) {
            let children = self.children(left).iter().zip(self.children(right));
            let Some((index, differing)) = children.enumerate().find(|(_, (a, b))| a != b) else {
                return Ordering::Equal;
            };
            let close = if self.root(left).is_some() { ")" } else { ">" };
            after = if index + 1 < self.children(left).len() { "," } else { close };
            (left, right) = (*differing.0, *differing.1);
        }
        let start = |term| {
            let mut text = String::new();
            self.write_head(term, &mut text);
            text + after
        };
        start(left).cmp(&start(right))
    }

    /// A symbol with its type declaration, as `.afs` spells it.
    pub(crate) fn declaration(&self, symbol: SymbolId) -> String {
        let symbol = self.symbol(symbol);
        let (name, output) = (quoted(&symbol.name), self.types().show(symbol.output));
        let inputs: Vec<_> = symbol.inputs.iter().map(|&ty| self.types().show(ty)).collect();
        match inputs.len() {
            0 => format!("{name} : {output}"),
            _ => format!("{name} : ({}) --> {output}", inputs.join(" * ")),
        }
    }

    /// The text of a term, and the bytes in it of the subterm that these child indices lead to.
    pub(crate) fn display_marked(
        &self,
        term: TermId,
        position: &[usize],
    ) -> (String, std::ops::Range<usize>) {
        enum Piece<'a> {
            Text(&'static str),
            /// A subterm, with what is left of `position` if it lies on the way there.
            Term(TermId, Option<&'a [usize]>),
            EndOfMark,
        }
        let (mut text, mut mark) = (String::new(), 0..0);
        let mut pending = vec![Piece::Term(term, Some(position))];
        while let Some(piece) = pending.pop() {
            let (term, path) = match piece {
                Piece::Term(term, path) => (term, path),
                Piece::Text(piece) => {
                    text.push_str(piece);
                    continue;
                }
                Piece::EndOfMark => {
                    mark.end = text.len();
                    continue;
                }
            };
            if path.is_some_and(<[usize]>::is_empty) {
                mark.start = text.len();
                pending.push(Piece::EndOfMark);
            }
            let (separator, close) = self.write_head(term, &mut text);
            pending.push(Piece::Text(close));
            for (index, &child) in self.children(term).iter().enumerate().rev() {
                let bracketed = matches!(self.get(term), Term::Application(..))
                    && match self.get(child) {
                        Term::Abstraction(..) => true,
                        Term::Application(..) => index == 1,
                        _ => false,
                    };
                let rest = path.and_then(|path| path.strip_prefix(&[index]));
                pending.extend(bracketed.then_some(Piece::Text(")")));
                pending.push(Piece::Term(child, rest));
                pending.extend(bracketed.then_some(Piece::Text("(")));
                pending.extend((index > 0).then_some(Piece::Text(separator)));
            }
        }
        (text, mark)
    }

    /// A first-order term with its names as they are. `close` ends the arguments of a symbol.
    pub(crate) fn verbatim(
        &self,
        term: TermId,
        close: impl Fn(SymbolId) -> &'static str,
    ) -> String {
        let (mut text, mut pending) = (String::new(), vec![("", Some(term))]);
        while let Some((mark, term)) = pending.pop() {
            text += mark;
            match term.map(|term| self.get(term)) {
                Some(Term::Variable(variable)) => text += &self.variable(variable).name,
                Some(Term::Function(symbol, arguments)) => {
                    text += &self.symbol(symbol).name;
                    if let [first, others @ ..] = arguments {
                        pending.push((close(symbol), None));
                        pending.extend(others.iter().rev().map(|&other| (", ", Some(other))));
                        pending.push(("(", Some(*first)));
                    }
                }
                Some(_) => unreachable!("the term is first-order"),
                None => {}
            }
        }
        text
    }

    /// Writes what precedes the children, and returns what goes between them and after them.
    fn write_head(&self, term: TermId, text: &mut String) -> (&'static str, &'static str) {
        match self.get(term) {
            Term::Variable(variable) => text.push_str(&quoted(&self.variable(variable).name)),
            Term::Function(symbol, arguments) => {
                text.push_str(&quoted(&self.symbol(symbol).name));
                if !arguments.is_empty() {
                    text.push('(');
                    return (", ", ")");
                }
            }
            Term::Application(..) => return (" * ", ""),
            Term::Abstraction(variable, _) => {
                let variable = self.variable(variable);
                text.extend(["/\\", &quoted(&variable.name), ":"]);
                text.extend([&self.types().show(variable.ty), "."]);
            }
            Term::Pair(..) => {
                text.push('<');
                return (", ", ">");
            }
        }
        ("", "")
    }
}

/// `f(a, b)`, or `c` alone.
pub(crate) fn call(name: &str, arguments: Vec<String>) -> String {
    if arguments.is_empty() { name.to_owned() } else { format!("{name}({})", arguments.join(", ")) }
}

/// Whether WANDA allows the name.
pub(crate) fn is_plain_name(name: &str) -> bool {
    !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '!')
}

/// More than WANDA allows: `_`, `'`, and any script. The paper's own marks stay errors.
pub(crate) fn is_name_character(c: char) -> bool {
    match c {
        '!' | '_' | '\'' => true,
        '→' | '⇒' | '×' | '·' | '⟨' | '⟩' => false,
        _ => c.is_ascii_alphanumeric() || is_foreign_letter(c),
    }
}

/// Whether a character beyond ASCII can be part of a name. One that cannot be seen would make two
/// names that look the same differ, and U+FFFD stands for a letter that decoding lost.
pub(crate) fn is_foreign_letter(c: char) -> bool {
    !c.is_ascii()
        && !c.is_whitespace()
        && !c.is_control()
        && !matches!(c, '\u{ad}' | '\u{200b}' | '\u{2060}' | '\u{feff}' | '\u{fffd}'..='\u{ffff}')
}

/// The name itself if that parses, else between bars, with `|` and `\` escaped by `\`.
pub(crate) fn quoted(name: &str) -> Cow<'_, str> {
    if !name.is_empty() && name.chars().all(is_name_character) {
        return name.into();
    }
    format!("|{}|", name.replace('\\', "\\\\").replace('|', "\\|")).into()
}
