//! An AFS (F, R), not yet known to be cons-free.

use std::ops::Range;

use super::{Extension, SymbolId, TermId, Terms, Type, TypeError, TypeId, VariableId};
use crate::support::{Interner, Map, Set};
use crate::{Diagnostic, Source, Span};

/// A rule ℓ → r. Both sides have one type, which is not an arrow.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rule {
    /// ℓ.
    pub left: TermId,
    /// r.
    pub right: TermId,
    pub(crate) origin: Option<Box<Origin>>,
}

/// Where a rule stands in its file. Terms are shared, so their places are kept here.
#[derive(Clone, Debug, Default)]
pub(crate) struct Origin {
    pub(crate) rule: Span,
    /// Every occurrence of a subterm of ℓ but a bound variable. Those of one term are in order.
    pub(crate) left: Vec<(TermId, Span)>,
    /// The same for r.
    pub(crate) right: Vec<(TermId, Span)>,
    /// Whether the file gives the rule conditions, which may bind further variables.
    pub(crate) conditional: bool,
}

/// A heading over a run of rules, such as those of one counting module.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Section {
    /// The heading.
    pub title: String,
    /// The index of the first rule under it. It runs to the next section.
    pub first_rule: usize,
}

/// A signature and rules. A symbol is *defined* if it heads a left side, else a *constructor*.
#[derive(Clone, Debug, Default)]
pub struct System {
    terms: Terms,
    rules: Vec<Rule>,
    /// The rules of each defined symbol, by index.
    defined: Map<SymbolId, Vec<usize>>,
    sections: Vec<Section>,
    pub(crate) source: Option<Source>,
    /// The first use in the source of each extension.
    pub(crate) extensions: Vec<(Extension, Span)>,
}

impl System {
    /// The signature, and every term formed over it so far.
    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    /// The same, for declaring symbols and forming terms.
    pub fn terms_mut(&mut self) -> &mut Terms {
        &mut self.terms
    }

    /// The rules R. Their order carries no priority.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The indices of the rules whose left side this symbol heads.
    pub fn rules_of(&self, symbol: SymbolId) -> &[usize] {
        self.defined.get(&symbol).map_or(&[], Vec::as_slice)
    }

    /// Points a message at the rule with this index, or else at the file, if there is one.
    pub fn locate(&self, diagnostic: Diagnostic, rule: Option<usize>) -> Diagnostic {
        let Some(source) = &self.source else { return diagnostic };
        match rule.and_then(|rule| self.rules.get(rule)?.origin.as_ref()) {
            Some(origin) => diagnostic.at(source, origin.rule),
            None => diagnostic.in_file(source.name()),
        }
    }

    /// For each rule, the line of the system's file on which it starts, counted from 1. `None` for
    /// one that was not read from a file.
    pub fn rule_lines(&self) -> Vec<Option<usize>> {
        let text = self.source.as_ref().map_or("", Source::text);
        let ends = Vec::from_iter(text.match_indices('\n').map(|(end, _)| end));
        let line = |origin: &Origin| 1 + ends.partition_point(|&end| end < origin.rule.start);
        self.rules.iter().map(|rule| rule.origin.as_deref().map(line)).collect()
    }

    /// Adds the rule `left → right`.
    pub fn add_rule(&mut self, left: TermId, right: TermId) -> Result<(), TypeError> {
        self.add(Rule { left, right, origin: None })
    }

    pub(crate) fn add(&mut self, rule @ Rule { left, right, .. }: Rule) -> Result<(), TypeError> {
        let ty = self.terms.type_of(left);
        if self.terms.type_of(right) != ty {
            return Err(self.terms.mismatch("the right side", ty, right, 1));
        }
        if self.terms.types().is_arrow(ty) {
            return Err(TypeError::new("the sides of a rule cannot be functions".into(), Some(0)));
        }
        if let Some(symbol) = self.terms.root(left) {
            self.defined.entry(symbol).or_default().push(self.rules.len());
        }
        self.rules.push(rule);
        Ok(())
    }

    /// Puts the rules added from now on under a heading.
    pub fn begin_section(&mut self, title: impl Into<String>) {
        self.sections.push(Section { title: title.into(), first_rule: self.rules.len() });
    }

    /// The headings, in order. A system read from a file has none.
    pub fn sections(&self) -> &[Section] {
        &self.sections
    }

    /// Each heading that has rules, with their indices. Those before the first are `untitled`.
    pub fn rules_by_section<'a>(&'a self, untitled: &'a str) -> Vec<(&'a str, Range<usize>)> {
        let titles = [untitled].into_iter().chain(self.sections.iter().map(|it| &*it.title));
        let starts = [0].into_iter().chain(self.sections.iter().map(|it| it.first_rule));
        let ends = starts.clone().skip(1).chain([self.rules.len()]);
        let ranges = starts.zip(ends).map(|(start, end)| start..end);
        titles.zip(ranges).filter(|(_, rules)| !rules.is_empty()).collect()
    }

    /// Whether the symbol heads a left side.
    pub fn is_defined(&self, symbol: SymbolId) -> bool {
        self.defined.contains_key(&symbol)
    }

    /// Whether a declaration or a rule has a product type, the extension of Section 6.2. The order
    /// of such a system does not bound the time that its problems take.
    pub fn uses_products(&self) -> bool {
        let mut has_product: Vec<bool> = Vec::new();
        for (_, ty) in self.terms.types().iter() {
            has_product.push(match *ty {
                Type::Sort(_) => false,
                Type::Arrow(from, to) => has_product[from.index()] || has_product[to.index()],
                Type::Product(..) => true,
            });
        }
        has_product.contains(&true) && self.used_types().any(|ty| has_product[ty.index()])
    }

    /// Whether every argument and every subterm of a rule has a sort as its type.
    pub(crate) fn is_first_order(&self) -> bool {
        self.used_types().all(|ty| matches!(self.terms.types().get(ty), Type::Sort(_)))
    }

    /// Whether the system is first-order and has at most one sort, so that types say nothing.
    pub(crate) fn is_untyped(&self) -> bool {
        self.is_first_order() && self.used_types().collect::<Set<_>>().len() <= 1
    }

    /// The types in the signature and the rules. The arena also holds those of goals.
    fn used_types(&self) -> impl Iterator<Item = TypeId> {
        let declared = self.terms.symbols().flat_map(|(_, f)| f.inputs.iter().chain([&f.output]));
        declared.copied().chain(self.subterms().into_iter().map(|term| self.terms.type_of(term)))
    }

    /// The distinct subterms of all rules, each after its own subterms.
    pub(crate) fn subterms(&self) -> Vec<TermId> {
        self.terms.subterms(self.rules.iter().flat_map(|rule| [rule.left, rule.right]))
    }

    /// The free variables of all rules, in order of first occurrence.
    pub(crate) fn free_variables(&self) -> Interner<VariableId> {
        let sides = self.rules.iter().flat_map(|rule| [rule.left, rule.right]);
        sides.flat_map(|side| self.terms.free_variables(side)).collect()
    }

    /// The greatest order of a type declaration: one more than that of its inputs.
    pub fn order(&self) -> usize {
        let types = self.terms.types();
        let orders = self.terms.symbols().flat_map(|(_, symbol)| {
            let inputs = symbol.inputs.iter().map(|&input| types.order(input) + 1);
            inputs.chain([types.order(symbol.output)])
        });
        orders.max().unwrap_or(0)
    }
}
