//! A call of a defined symbol: inlined, which makes its arguments lazy, or made through a table.

use std::rc::Rc;

use super::Translator;
use crate::afs::{SymbolId, Term};
use crate::engine::tabled::program::expression::{Expression, Operator, bit};
use crate::engine::tabled::program::{Definition, Memory, ProcedureId};
use crate::engine::tabled::store::Value;
use crate::support::{Map, deep};

/// Inlining may add this many operators to a call where a table could do as well.
const SMALL: usize = 24;
/// And this many where a table would cost an entry for every caller's, or force an argument.
const LARGE: usize = 2000;

/// A symbol's rules on unknown arguments.
pub(super) struct Outline {
    pub(super) body: Expression,
    /// How often each parameter occurs in the body, written out as a tree.
    uses: Vec<usize>,
}

impl Translator<'_> {
    /// f(s₁, …, sₙ), given the arguments that are not fixed.
    pub(super) fn call(&mut self, symbol: SymbolId, arguments: Vec<Expression>) -> Expression {
        if self.is_worth_inlining(symbol, &arguments) {
            return self.instance(symbol, arguments);
        }
        let procedure = self.procedure(symbol);
        let arguments = self.guarded(symbol, &arguments);
        self.draft.expressions.make(Operator::Call(procedure), &arguments)
    }

    /// No call grows by more than a constant, so the code stays linear in the size of the rules.
    fn is_worth_inlining(&mut self, symbol: SymbolId, arguments: &[Expression]) -> bool {
        let function = &self.functions[symbol.index()];
        if function.breaks_cycles {
            return false;
        }
        let outline = deep(|| self.outline(symbol));
        let body = self.draft.expressions.facts(outline.body);
        let (mut growth, mut saves_work) = (body.size, false);
        for (index, (&argument, &uses)) in arguments.iter().zip(&outline.uses).enumerate() {
            let size = self.draft.expressions.facts(argument).size - 1;
            growth = growth.saturating_add(size.saturating_mul(uses.saturating_sub(1)));
            saves_work |= size > 1 && body.needs & bit(index) == 0;
        }
        growth
            <= if saves_work || function.recursive || function.callers == 1 { LARGE } else { SMALL }
    }

    pub(super) fn outline(&mut self, symbol: SymbolId) -> Rc<Outline> {
        if let Some(known) = self.outlines.get(&symbol) {
            return known.clone();
        }
        let count = self.varying(symbol).count();
        let parameters: Vec<_> = (0..count).map(|i| self.draft.expressions.parameter(i)).collect();
        let body = self.instance(symbol, parameters.clone());
        let mut paths = Map::from_iter([(body, 1_usize)]);
        for part in self.draft.expressions.parts(body).into_iter().rev() {
            let to_part = paths[&part];
            for &operand in self.draft.expressions.operands(part) {
                let to_operand = paths.entry(operand).or_default();
                *to_operand = to_operand.saturating_add(to_part);
            }
        }
        let uses = parameters.iter().map(|p| paths.get(p).copied().unwrap_or(0)).collect();
        self.outlines.entry(symbol).or_insert(Rc::new(Outline { body, uses })).clone()
    }

    fn procedure(&mut self, symbol: SymbolId) -> ProcedureId {
        if let Some(&known) = self.procedures.get(&symbol) {
            return known;
        }
        let inputs = &self.terms.symbol(symbol).inputs;
        let parameters = self.varying(symbol).map(|i| self.terms.types().is_arrow(inputs[i]));
        let parameters = parameters.collect();
        // The real body follows once the symbol is taken off `pending`.
        let body = self.draft.expressions.constant(Value::EMPTY);
        let definition = Definition { parameters, body, memory: Memory::Tabled, probes: None };
        self.pending.push(symbol);
        *self.procedures.entry(symbol).or_insert(self.draft.define(definition))
    }

    /// The positions of the arguments that are not fixed.
    fn varying(&self, symbol: SymbolId) -> impl Iterator<Item = usize> {
        let fixed = &self.functions[symbol.index()].fixed;
        (0..fixed.len()).filter(|&position| fixed[position].is_none())
    }

    /// A table needs the value of every argument. So that a costly set is still evaluated only
    /// when a rule that can match needs it, it is replaced by ∅ when the first argument that all
    /// rules match on excludes those rules.
    fn guarded(&mut self, symbol: SymbolId, arguments: &[Expression]) -> Vec<Expression> {
        let (terms, rules) = (self.terms, &self.functions[symbol.index()].rules);
        let positions: Vec<_> = self.varying(symbol).collect();
        let is_variable = |pattern| matches!(terms.get(pattern), Term::Variable(_));
        let all_match =
            |&at: &usize| rules.iter().all(|r| !is_variable(terms.children(r.left)[at]));
        let mut guarded = arguments.to_vec();
        let Some(first) = positions.iter().position(all_match) else {
            return guarded;
        };
        for (index, argument) in guarded.iter_mut().enumerate() {
            let is_set = !terms.types().is_arrow(terms.symbol(symbol).inputs[positions[index]]);
            if index == first || !is_set || self.draft.expressions.facts(*argument).size <= 2 {
                continue;
            }
            let mut needed = std::collections::BTreeMap::new();
            for rule in rules {
                let patterns = terms.children(rule.left);
                let pattern = patterns[positions[index]];
                let tag = self.values.pattern_tag(terms.get(patterns[positions[first]]));
                *needed.entry(tag).or_default() |=
                    !is_variable(pattern) || self.inputs(rule.right).contains(&pattern);
            }
            let arms: Vec<_> = needed.iter().filter(|n| *n.1).map(|n| (*n.0, *argument)).collect();
            if arms.len() < needed.len() {
                let binder = self.fresh_binder(arguments[first]);
                *argument = self.draft.expressions.matching(arguments[first], binder, &arms);
            }
        }
        guarded
    }
}
