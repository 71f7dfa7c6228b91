//! The compact form: each rule as its module wrote it, with the rules that it became.

use std::ops::Range;

use consfree_runtime::afs::{Label, SymbolId, Terms};
use consfree_runtime::parsing::{Token, Tokens};
use consfree_runtime::system_formats::paper::Formula;
use consfree_runtime::{Source, Span};

use super::Module;
use super::labels::PreferredLabel;
use super::parser::LEXICON;
use super::scope::Rows;

/// One line of the compact form.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Scheme {
    /// The indices of the rules that it became, from 0.
    pub rules: Range<usize>,
    /// The line, which displays as `tapex(cs, [n], [p]) → tapey(cs, [n], [p], …)`.
    pub formula: Formula,
}

/// A rule as it stands in a module's text. A machine's table may have a million rows, so the line
/// for a row is made only when it is asked for.
#[derive(Clone, Debug)]
pub(crate) struct WrittenRule {
    pieces: Vec<Piece>,
    /// A line for each of these, which share the rules evenly.
    rows: Rows,
    rules: Range<usize>,
    pub(crate) place: (Source, Span),
}

#[derive(Clone, Debug)]
enum Piece {
    Mark(&'static str),
    Variable(Label),
    /// What stands for a different symbol at each type, as `ifelse` does.
    Family(Label),
    /// The first symbol of a function, for all its components.
    Function(SymbolId),
    Component(SymbolId),
    /// The symbol at this place in a row.
    Column(usize),
}

/// How each token that is no name is set, with the spaces around it.
const MARKS: [&str; 18] = [
    "(", ")", "[", "]", "⟨", "⟩", ", ", " → ", " · ", " :: ", " = ", "-", "+", "0", "1", "last",
    "   for ", " ∈ ",
];

impl Module<'_> {
    /// Notes that the text at `span` became the section's last `count` rules. With a `table`, each
    /// row is a line, in which the names of the columns show as its symbols.
    pub(super) fn record(
        &mut self,
        source: &Source,
        span: Span,
        table: Option<(&[&str], Rows)>,
        count: usize,
    ) {
        let (columns, rows) = table.unwrap_or_else(|| (&[], [Vec::new()].into()));
        let (mut tokens, mut pieces) = (Tokens::new(&LEXICON, source, span), Vec::new());
        while let Some(Token { text: token, .. }) = tokens.next() {
            if let Some(column) = columns.iter().position(|&name| name == token) {
                pieces.push(Piece::Column(column));
                continue;
            }
            let symbols = self.scope.functions.get(token).map(|function| function.symbols.clone());
            let component = tokens.eat("^").then(|| tokens.advance().text.parse::<usize>());
            let label = PreferredLabel::plain(token, None).choice(0);
            let sign = token.replace('<', "⟨").replace('>', "⟩");
            pieces.push(match (symbols, MARKS.into_iter().find(|mark| mark.trim() == sign)) {
                (Some(symbols), _) => match component.and_then(|it| symbols.get(it.ok()? - 1)) {
                    Some(&symbol) => Piece::Component(symbol),
                    None => Piece::Function(symbols[0]),
                },
                (None, Some(mark)) => Piece::Mark(mark),
                (None, None) => {
                    self.builder.labels.reserve(&label);
                    let is_helper = super::helpers::is_helper(token);
                    if is_helper { Piece::Family(label) } else { Piece::Variable(label) }
                }
            });
        }
        let section = &mut self.builder.sections[self.section];
        let end = section.rules.len();
        section.written.extend((count > 0).then_some(WrittenRule {
            pieces,
            rows,
            rules: end - count..end,
            place: (source.clone(), span),
        }));
    }
}

impl WrittenRule {
    /// The one that became this rule. `all` are in the order of their rules.
    pub(crate) fn of(all: &[Self], rule: usize) -> &Self {
        &all[all.partition_point(|it| it.rules.end <= rule)]
    }

    /// The same, after so many other rules.
    pub(super) fn shifted(self, earlier: usize) -> Self {
        Self { rules: earlier + self.rules.start..earlier + self.rules.end, ..self }
    }

    /// The line that became this one of its rules.
    pub(crate) fn scheme(&self, terms: &Terms, rule: usize) -> Scheme {
        let share = self.rules.len() / self.rows.len();
        let row = (rule - self.rules.start) / share;
        let first = self.rules.start + row * share;
        Scheme { rules: first..first + share, formula: self.formula(terms, &self.rows[row]) }
    }

    fn formula(&self, terms: &Terms, row: &[SymbolId]) -> Formula {
        let label = |symbol| terms.label_of(&terms.symbol(symbol).name).expect("all are settled");
        let is_nil = |symbol| &*terms.symbol(symbol).name == "nil";
        let (mut formula, mut rest) = (Formula::default(), &self.pieces[..]);
        while let [piece, after @ ..] = rest {
            rest = after;
            let mut function = |symbol| match *after {
                [Piece::Mark("("), Piece::Function(nil), Piece::Mark(")"), ..]
                    if label(symbol).is_letter() && is_nil(nil) =>
                {
                    rest = &after[3..];
                    Label::word([label(symbol)])
                }
                _ if is_nil(symbol) => Label::word([]),
                _ => label(symbol).without_component(),
            };
            match piece {
                &Piece::Function(first) => formula.symbol(&function(first)),
                &Piece::Column(column) => formula.symbol(&function(row[column])),
                &Piece::Component(symbol) => formula.symbol(label(symbol)),
                Piece::Family(label) => formula.symbol(label),
                Piece::Variable(label) => formula.variable(label),
                Piece::Mark(mark) => formula.mark(mark),
            }
        }
        formula
    }
}
