//! The label of everything in some terms, whether or not the system has set one.

use crate::afs::{Label, SymbolId, System, Term, TermId, VariableId};
use crate::support::{Map, Set};

pub(super) struct Labels<'a> {
    system: &'a System,
    nil: Option<SymbolId>,
    /// The subterms that are words.
    words: Set<TermId>,
    /// No two look the same, and none looks like a symbol.
    variables: Map<VariableId, Label>,
}

impl<'a> Labels<'a> {
    pub(super) fn new(system: &'a System, roots: &[TermId]) -> Self {
        let (terms, nil) = (system.terms(), system.nil());
        let mut labels = Self { system, nil, words: Set::default(), variables: Map::default() };
        let mut taken = Set::default();
        for term in terms.subterms(roots.iter().copied()) {
            match terms.get(term) {
                Term::Function(symbol, arguments) => {
                    let is_word = match arguments {
                        [rest] => labels.words.contains(rest) && labels.symbol(symbol).is_letter(),
                        _ => Some(symbol) == nil,
                    };
                    labels.words.extend(is_word.then_some(term));
                }
                Term::Variable(x) | Term::Abstraction(x, _) => labels.add_variable(x, &mut taken),
                _ => {}
            }
        }
        labels
    }

    /// A variable whose name is taken gains primes.
    fn add_variable(&mut self, variable: VariableId, taken: &mut Set<String>) {
        if self.variables.contains_key(&variable) {
            return;
        }
        let terms = self.system.terms();
        let name = &terms.variable(variable).name;
        // Without indices a label may have bars, which the name of a symbol has not.
        let is_symbol = |label: &Label| {
            let symbol =
                terms.symbol_named(if label.parts().1.is_empty() { name } else { label.text() });
            symbol.is_some_and(|symbol| self.symbol(symbol).text() == label.text())
        };
        let mut label = self.named(name);
        while is_symbol(&label) || !taken.insert(label.text().to_owned()) {
            label = label.with_indices(1, None, "");
        }
        self.variables.insert(variable, label);
    }

    pub(super) fn named(&self, name: &str) -> Label {
        self.system.terms().label_of(name).cloned().unwrap_or_else(|| Label::new(name))
    }

    pub(super) fn symbol(&self, symbol: SymbolId) -> Label {
        match self.nil.and_then(|nil| self.system.letter_of(symbol, nil)) {
            Some(letter) => Label::letter(&letter.to_string()),
            None => self.named(&self.system.terms().symbol(symbol).name),
        }
    }

    pub(super) fn variable(&self, variable: VariableId) -> &Label {
        &self.variables[&variable]
    }

    /// The term as a word, if it is one.
    pub(super) fn word(&self, mut term: TermId) -> Option<Label> {
        self.words.contains(&term).then(|| {
            let mut letters = Vec::new();
            while let Term::Function(letter, &[rest]) = self.system.terms().get(term) {
                letters.push(self.symbol(letter));
                term = rest;
            }
            Label::word(&letters)
        })
    }
}
