//! Statements as text.

use itertools::Itertools;

use super::{Argument, Derivation, Element, Statement, Subject};
use crate::afs::{System, TermId, Terms, call};
use crate::support::{Map, deep};

/// A longer word shows only its start and its length, or a derivation would repeat most of it on
/// every line.
const LONGEST_WORD: usize = 256;
const FIRST_LETTERS: usize = 12;

/// A statement, ready to be shown.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Line {
    /// s ≈ t.
    pub statement: String,
    /// The index of its rule. Only a goal can have none.
    pub rule: Option<usize>,
    /// The earlier lines that it uses, by index.
    pub premises: Vec<usize>,
}

impl Derivation {
    /// A line for each statement.
    pub fn lines(&self, system: &System) -> Vec<Line> {
        self.each_line(system).collect()
    }

    /// The same, made one at a time.
    pub fn each_line(&self, system: &System) -> impl ExactSizeIterator<Item = Line> {
        let mut writer = Writer::new(system);
        self.statements.iter().map(move |Statement { subject, result, premises }| {
            let (subject, rule) = match subject {
                Subject::Call { symbol, arguments, rule } => {
                    let arguments = arguments.iter().map(|argument| writer.argument(argument));
                    (call(system.terms().label(*symbol), arguments.collect()), Some(*rule))
                }
                Subject::Term(term) => (system.for_people(*term), None),
            };
            let statement = format!("{subject} ≈ {}", writer.element(result));
            Line { statement, rule, premises: premises.clone() }
        })
    }
}

impl Argument {
    /// A set of one element is that element, the empty set is ∅, and a table is `[a ↦ t, …]`.
    pub fn show(&self, system: &System) -> String {
        Writer::new(system).argument(self)
    }
}

/// Writes arguments, and remembers the data that it has met.
pub(crate) struct Writer<'a> {
    system: &'a System,
    sizes: Map<TermId, usize>,
    data: Map<TermId, String>,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(system: &'a System) -> Self {
        Self { system, sizes: Map::default(), data: Map::default() }
    }

    pub(crate) fn argument(&mut self, argument: &Argument) -> String {
        deep(|| match argument {
            Argument::Set(elements) => match &elements[..] {
                [] => "∅".to_owned(),
                [only] => self.element(only),
                all => format!("{{{}}}", all.iter().map(|it| self.element(it)).join(", ")),
            },
            Argument::Table(rows) => {
                let mut rows = rows.iter().map(|(arguments, result)| {
                    let shown = arguments.iter().map(|it| self.argument(it)).join(", ");
                    let shown = if arguments.len() > 1 { format!("({shown})") } else { shown };
                    format!("{shown} ↦ {}", self.element(result))
                });
                format!("[{}]", rows.join(", "))
            }
        })
    }

    fn element(&mut self, element: &Element) -> String {
        match element {
            &Element::Datum(term) => self.datum(term),
            Element::Pair(left, right) => {
                format!("⟨{}, {}⟩", self.argument(left), self.argument(right))
            }
        }
    }

    fn datum(&mut self, term: TermId) -> String {
        if let Some(text) = self.data.get(&term) {
            return text.clone();
        }
        let (system, terms) = (self.system, self.system.terms());
        let length = size(terms, term, &mut self.sizes) - 1;
        let suffixes = std::iter::successors(Some(term), |&it| terms.children(it).first().copied());
        let letters =
            suffixes.take(FIRST_LETTERS).map(|it| system.letter_of(terms.root(it)?, system.nil()?));
        let text = match letters.collect::<Option<String>>() {
            _ if length <= LONGEST_WORD => system.for_people(term),
            Some(start) => format!("\"{}…\" of {length} letters", start.escape_debug()),
            None => return system.for_people(term),
        };
        self.data.entry(term).or_insert(text).clone()
    }
}

/// The symbols in a term, written out.
pub(crate) fn size(terms: &Terms, term: TermId, known: &mut Map<TermId, usize>) -> usize {
    if let Some(&size) = known.get(&term) {
        return size;
    }
    let children = terms.children(term).iter().map(|&child| deep(|| size(terms, child, known)));
    let size = children.fold(1, usize::saturating_add);
    *known.entry(term).or_insert(size)
}
