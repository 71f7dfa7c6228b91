//! A call of a defined symbol: inlined, which makes its arguments lazy, or made through a table.

use std::collections::BTreeMap;
use std::rc::Rc;

use itertools::Itertools;

use super::Translator;
use crate::afs::{SymbolId, Term, TypeId};
use crate::engine::tabled::program::expression::{Expression, Operator, TUPLE_SIZE, bit};
use crate::engine::tabled::program::survey::Function;
use crate::engine::tabled::program::{Definition, Draft, Memory, PoolId, ProcedureId};
use crate::engine::tabled::store::Value;
use crate::support::{Map, deep};

/// Inlining may add this many operators to a call where a table could do as well.
const SMALL: usize = 24;
/// And this many where a table would cost an entry for every caller's, force an argument, or have
/// a key that never changes.
pub(super) const LARGE: usize = 2000;

/// A symbol has at most this many procedures that take its tuples in other orders.
const REARRANGED: usize = 4;

/// One symbol, or several that take the same arguments and give a tuple of this pool.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Callee {
    pub(super) members: Rc<[Member]>,
    pub(super) pool: Option<PoolId>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Member {
    pub(super) symbol: SymbolId,
    /// For each parameter, the arguments that make it up.
    pub(super) parameters: Vec<Vec<usize>>,
    /// The arguments that it is not given. Its result is a function of these.
    pub(super) bound: Vec<usize>,
    /// The type of its component, if the result is a tuple.
    pub(super) ty: Option<TypeId>,
}

impl Callee {
    pub(super) fn single(member: Member) -> Self {
        Self { members: [member].into(), pool: None }
    }
}

/// A callee's rules on unknown arguments.
pub(super) struct Outline {
    pub(super) body: Expression,
    /// How often each parameter occurs in the body, written out as a tree.
    uses: Vec<usize>,
}

impl<'a> Translator<'a> {
    /// A symbol that is given all of its arguments.
    pub(super) fn member(&self, symbol: SymbolId) -> Member {
        let parameters = self.functions[symbol.index()].parameters.clone();
        Member { symbol, parameters, bound: Vec::new(), ty: None }
    }

    /// f(s₁, …, sₙ), given the value of each parameter.
    pub(super) fn call(&mut self, callee: &Callee, arguments: Vec<Expression>) -> Expression {
        let is_one_use = |function: &Function| function.recursive || function.callers == 1;
        let budget = if self.any(callee, is_one_use) { LARGE } else { SMALL };
        self.call_within(budget, callee, arguments)
    }

    pub(super) fn call_within(
        &mut self,
        budget: usize,
        callee: &Callee,
        arguments: Vec<Expression>,
    ) -> Expression {
        if self.is_worth_inlining(budget, callee, &arguments) {
            return self.instance(callee, arguments);
        }
        let (callee, arguments) =
            self.rearranged(callee, &arguments).unwrap_or((callee.clone(), arguments));
        let procedure = self.procedure(&callee);
        let [Member { symbol, .. }] = *callee.members else {
            return self.draft.expressions.make(Operator::Call(procedure), &arguments);
        };
        let key = (procedure, arguments);
        if let Some(&known) = self.known.calls.get(&key) {
            return known;
        }
        let guarded = self.guarded(symbol, &key.1);
        let call = self.split_call(symbol, procedure, guarded);
        *self.known.calls.entry(key).or_insert(call)
    }

    /// Where an argument is a parameter's tuple in another order, a callee that takes it as it is.
    /// That saves making one more tuple for each call.
    fn rearranged(
        &mut self,
        callee: &Callee,
        given: &[Expression],
    ) -> Option<(Callee, Vec<Expression>)> {
        let (mut members, mut arguments) = (callee.members.to_vec(), given.to_vec());
        let Draft { expressions, pools, .. } = &self.draft;
        for (index, argument) in arguments.iter_mut().enumerate() {
            let Operator::Tuple(_) = expressions.operator(*argument) else { continue };
            let parts =
                expressions.operands(*argument).iter().map(|&it| expressions.as_component(it));
            let parts = parts.zip(0..).sorted().collect_vec();
            let Some((whole, pool, _)) = parts[0].0 else { continue };
            let in_place = (0..pools[pool.index()].length).map(|at| Some((whole, pool, at)));
            let is_given = matches!(expressions.operator(whole), Operator::Parameter(_));
            if is_given && in_place.eq(parts.iter().map(|part| part.0)) {
                *argument = whole;
                for slots in members.iter_mut().map(|member| &mut member.parameters[index]) {
                    *slots = parts.iter().map(|part| slots[part.1]).collect();
                }
            }
        }
        let callee = Callee { members: members.into(), pool: callee.pool };
        if arguments != given && !self.known.procedures.contains_key(&callee) {
            let count = self.known.rearranged.entry(callee.members[0].symbol).or_default();
            *count = Some(*count + 1).filter(|&count| count <= REARRANGED)?;
        }
        Some((callee, arguments))
    }

    fn any(&self, callee: &Callee, holds: impl Fn(&Function) -> bool) -> bool {
        callee.members.iter().any(|member| holds(&self.functions[member.symbol.index()]))
    }

    /// No call grows by more than a constant, so the code stays linear in the size of the rules.
    fn is_worth_inlining(
        &mut self,
        mut budget: usize,
        callee: &Callee,
        arguments: &[Expression],
    ) -> bool {
        if self.any(callee, |function| function.breaks_cycles) {
            return false;
        }
        let outline = deep(|| self.outline(callee));
        let expressions = &self.draft.expressions;
        let body = expressions.facts(outline.body);
        let (mut growth, mut saves_work) = (body.size, false);
        // A table has two keys, so further arguments would have to be made a tuple too.
        budget += if arguments.len() > 2 { TUPLE_SIZE * arguments.len() } else { 0 };
        for (index, (&argument, &uses)) in arguments.iter().zip(&outline.uses).enumerate() {
            let size = |expression| expressions.facts(expression).size - 1;
            // Inlining takes a tuple apart, so that it is never made. A wider one saves more, since
            // its pool and its callee's table have more entries.
            let copied = match expressions.operator(argument) {
                Operator::Tuple(_) => {
                    budget += TUPLE_SIZE * expressions.operands(argument).len();
                    expressions.operands(argument).iter().map(|&it| size(it)).max().unwrap_or(0)
                }
                _ => size(argument),
            };
            growth = growth.saturating_add(copied.saturating_mul(uses.saturating_sub(1)));
            let may_be_skipped = copied > 1 && body.needs & bit(index) == 0;
            saves_work |= may_be_skipped || expressions.facts(argument).is_closed();
        }
        growth <= if saves_work { LARGE } else { budget }
    }

    pub(super) fn outline(&mut self, callee: &Callee) -> Rc<Outline> {
        if let Some(known) = self.known.outlines.get(callee) {
            return known.clone();
        }
        let count = callee.members[0].parameters.len();
        let parameters: Vec<_> = (0..count).map(|i| self.draft.expressions.parameter(i)).collect();
        let body = self.instance(callee, parameters.clone());
        let mut paths = Map::from_iter([(body, 1_usize)]);
        for part in self.draft.expressions.parts(body).into_iter().rev() {
            let to_part = paths[&part];
            for &operand in self.draft.expressions.operands(part) {
                let to_operand = paths.entry(operand).or_default();
                *to_operand = to_operand.saturating_add(to_part);
            }
        }
        let uses = parameters.iter().map(|p| paths.get(p).copied().unwrap_or(0)).collect();
        self.known.outlines.entry(callee.clone()).or_insert(Rc::new(Outline { body, uses })).clone()
    }

    fn procedure(&mut self, callee: &Callee) -> ProcedureId {
        if let Some(&known) = self.known.procedures.get(callee) {
            return known;
        }
        let parameters =
            self.types(&callee.members[0]).map(|types| self.kind(&types)).collect_vec();
        // A function that it is given may lead back to it.
        let may_recur =
            self.any(callee, |it| it.recursive) || parameters.iter().any(|it| it.breadth.0 > 0);
        let memory = if may_recur { Memory::Tabled(callee.pool) } else { Memory::Cached };
        // The real body follows once the callee is taken off `pending`.
        let body = self.draft.expressions.constant(Value::EMPTY);
        let definition = Definition::new(parameters, body, memory);
        let procedure = self.draft.define(definition);
        self.pending.push(callee.clone());
        *self.known.procedures.entry(callee.clone()).or_insert(procedure)
    }

    /// For each parameter, the types of its arguments.
    fn types<'m>(&self, member: &'m Member) -> impl Iterator<Item = Vec<TypeId>> + use<'a, 'm> {
        let inputs = &self.terms.symbol(member.symbol).inputs;
        member.parameters.iter().map(|slots| slots.iter().map(|&slot| inputs[slot]).collect())
    }

    /// For each parameter, its pool if it is a tuple.
    pub(super) fn pools(&mut self, member: &Member) -> Vec<Option<PoolId>> {
        self.types(member).map(|types| (types.len() > 1).then(|| self.pool(types))).collect()
    }

    /// A call that is made for one element at a time, where the survey says so.
    fn split_call(
        &mut self,
        symbol: SymbolId,
        procedure: ProcedureId,
        mut arguments: Vec<Expression>,
    ) -> Expression {
        let (function, mut binders) = (&self.functions[symbol.index()], Vec::new());
        for (argument, slots) in arguments.iter_mut().zip(&function.parameters) {
            let is_one_element = matches!(
                self.draft.expressions.operator(*argument),
                Operator::Constant(_) | Operator::Word | Operator::Element(_) | Operator::Child(_)
            );
            if slots.len() == 1 && function.splits[slots[0]] && !is_one_element {
                let binder = self.fresh_binder(*argument);
                binders.push(binder);
                *argument = self.draft.expressions.make(Operator::Element(binder), &[]);
            }
        }
        let call = self.draft.expressions.make(Operator::Call(procedure), &arguments);
        binders.into_iter().fold(call, |call, binder| {
            let each = Operator::Match(binder, [].into(), None);
            self.draft.expressions.make(each, &[binder.subject, call])
        })
    }

    /// A table needs the value of every argument. So that a costly set is still evaluated only
    /// when a rule that can match needs it, it is replaced by ∅ when the first argument that all
    /// rules match on excludes those rules.
    fn guarded(&mut self, symbol: SymbolId, arguments: &[Expression]) -> Vec<Expression> {
        let (terms, rules) = (self.terms, &self.functions[symbol.index()].rules);
        let parameters = &self.functions[symbol.index()].parameters;
        let positions: Vec<_> = parameters.iter().map(|slots| slots[0]).collect();
        let is_variable = |pattern| matches!(terms.get(pattern), Term::Variable(_));
        let all_match =
            |&at: &usize| rules.iter().all(|r| !is_variable(terms.children(r.left)[at]));
        let mut guarded = arguments.to_vec();
        let Some(first) = positions.iter().position(all_match) else {
            return guarded;
        };
        for (index, argument) in guarded.iter_mut().enumerate() {
            let is_set = parameters[index].len() == 1
                && !terms.types().is_arrow(terms.symbol(symbol).inputs[positions[index]]);
            if index == first || !is_set || self.draft.expressions.facts(*argument).size <= 2 {
                continue;
            }
            let mut needed = BTreeMap::new();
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
                *argument = self.draft.expressions.matching(binder, &arms, None, self.values);
            }
        }
        guarded
    }
}
