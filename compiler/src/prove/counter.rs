//! The proof that the counter obeys Definition 15, module by module from the inside out.

use super::names::list;
use super::proof::Proof;
use super::structure::fields;
use crate::counting::{Counter, Modules, RADIX};

/// A module whose rules have been checked.
#[derive(Clone)]
pub(super) struct Checked {
    counter: Counter,
    /// The Lean name of its rules.
    rules: String,
    /// That of the proof that it counts.
    pub(super) counts: String,
}

impl Checked {
    pub(super) fn operations(&self) -> String {
        format!("{}.toOperations", self.rules)
    }
}

impl Proof<'_> {
    pub(super) fn counter(&mut self) -> Checked {
        self.module(&self.claim.theorem.counter, &mut Vec::new())
    }

    /// A module that several others use has its rules once, and so is `done` once.
    fn module(&mut self, counter: &Counter, done: &mut Vec<Checked>) -> Checked {
        if let Some(checked) = done.iter().find(|it| it.counter == *counter) {
            return checked.clone();
        }
        let declared = &self.roles().modules[&counter.to_string()];
        let is_growing = self.claim.compiled.modules == Modules::Growing;
        let kind = if is_growing { "Growing" } else { "" };
        let functions = declared.functions.iter();
        let mut given: Vec<_> =
            functions.map(|(name, it)| (name.replace('⊥', "bot"), self.function(it))).collect();
        if !declared.get("first").is_empty() {
            given.extend(fields([("knowsItsEnds", "true".into())]));
        }
        let (structure, premises) = match Counter::product_of(&counter.factors()) {
            Counter::Lin => (format!("{kind}Linear"), String::new()),
            Counter::Base if is_growing => {
                (format!("GrowingBase {}", self.module(&Counter::Lin, done).rules), String::new())
            }
            Counter::Base => ("Base".to_owned(), String::new()),
            Counter::Constant(count) if count > RADIX => {
                let places = counter.outline().sorts;
                let digits = Counter::digits(places);
                let (ten, inner) =
                    (self.module(&Counter::digits(1), done), self.module(&digits, done));
                for table in ["difference", "borrow"] {
                    given.retain(|(name, _)| !name.starts_with(table));
                    let place = |place| self.function(declared.get(&format!("{table}{place}")));
                    given.push((table.into(), list((1..=places).map(place))));
                }
                let structure = format!("Decimal {} {} {count}", ten.rules, inner.operations());
                (structure, format!(" {}", self.is_decimal(&digits, done)))
            }
            Counter::Constant(count) => {
                let digits: Vec<_> = declared.constructors.iter().map(|it| it.1).collect();
                given.extend(fields([("digits", self.symbols(&digits))]));
                (format!("Digit {} {count}", self.ifelse(digits[0])), String::new())
            }
            Counter::Product(high, low) => {
                let (high, low) = (self.module(&high, done), self.module(&low, done));
                let structure = format!("{kind}Product {} {}", high.operations(), low.operations());
                (structure, format!(" {} {}", high.counts, low.counts))
            }
            Counter::Exp(inner) => {
                let inner = self.module(&inner, done);
                (format!("{kind}Exponent {}", inner.operations()), format!(" {}", inner.counts))
            }
            Counter::Pair(_) => unreachable!("there is no project for `pair`"),
        };
        let number = done.len() + 1;
        let (rules, counts) = (format!("module{number}"), format!("counts{number}"));
        let symbols: Vec<_> = declared.defined().collect();
        self.stage_for(&format!("the counting module {counter}"), &symbols);
        self.check(&rules, &structure, given);
        self.write(&format!("def {counts} [Input] := {rules}.counts{premises}"));
        done.push(Checked { counter: counter.clone(), rules, counts });
        done[number - 1].clone()
    }

    /// The proof that the numbers of a power of ten are their digits.
    fn is_decimal(&mut self, power: &Counter, done: &mut Vec<Checked>) -> String {
        let rules = self.module(power, done).rules;
        match power {
            Counter::Product(high, low) => {
                let (high, low) = (self.is_decimal(high, done), self.is_decimal(low, done));
                format!("({rules}.isDecimal {high} {low})")
            }
            _ => format!("{rules}.isDecimal"),
        }
    }
}
