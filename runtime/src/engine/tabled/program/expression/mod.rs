//! The language between rules and code: pure expressions over values, with equal ones shared.

mod matches;

use std::rc::Rc;

use smallvec::SmallVec;

use super::{PoolId, ProcedureId};
use crate::engine::tabled::store::{Tag, Value};
use crate::support::{Interner, Map, Set, deep, id};

id! {
    /// An expression in [`Expressions`]. Its id exceeds those of its operands.
    pub(super) struct Expression
}

/// Ties an [`Operator::Element`] to its [`Operator::Match`]. Matches side by side may share a
/// binder, so that equal arms are equal expressions; nested ones differ in instance or in depth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Binder {
    pub(super) instance: u32,
    pub(super) depth: u32,
    /// The expression that it ranges over, as translated.
    pub(super) subject: Expression,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Operator {
    Constant(Value),
    /// The word, which is one data term for as long as the program runs.
    Word,
    Parameter(usize),
    /// The union, over each element of the first operand, of the operand that the element's tag
    /// selects. The other operands are not evaluated. With a pool, they are tuples.
    Match(Binder, Cases, Option<PoolId>),
    /// The element that the match with this binder is looking at.
    Element(Binder),
    /// An argument of an element's constructor, or a component of a pair.
    Child(usize),
    Pair,
    /// With a pool, the operands are tuples, which are joined component by component.
    Union(Option<PoolId>),
    Call(ProcedureId),
    /// The function that this procedure computes once the operands fill its first parameters.
    Abstraction(ProcedureId),
    /// A function's result on a probe.
    Apply,
    /// The number in a pool of the tuple of the operands.
    Tuple(PoolId),
    /// A component of the tuple with this number.
    Component(PoolId, usize),
    /// The function whose results are those of the procedure on the operand and each probe.
    Tabulate(ProcedureId, PoolId),
    /// A call on the operand of a cached procedure of one key, which has this body.
    Cached(Expression),
}

/// The operand that each tag selects, in ascending order of tag. With no cases at all, the second
/// operand serves for every element, and for the empty set.
pub(super) type Cases = Rc<[(Tag, usize)]>;

type Operands = SmallVec<[Expression; 4]>;

#[derive(Clone, Debug, Default)]
pub(super) struct Facts {
    /// The operators in it, written out as a tree. This bounds the length of its code.
    pub(super) size: usize,
    /// The parameters that it mentions, as by [`bit`].
    pub(super) mentions: u64,
    /// The parameters that every evaluation of it looks at.
    pub(super) needs: u64,
    /// The binders of matches around it that it refers to.
    pub(super) binders: SmallVec<[Binder; 2]>,
}

impl Facts {
    pub(super) fn is_closed(&self) -> bool {
        self.mentions == 0 && self.binders.is_empty()
    }
}

/// Finding the number of a tuple takes as long as this many other operators.
pub(super) const TUPLE_SIZE: usize = 12;

/// A parameter's bit in a set. Those past the last bit share it, which only blunts heuristics.
pub(super) fn bit(parameter: usize) -> u64 {
    1 << parameter.min(63)
}

#[derive(Debug, Default)]
pub(super) struct Expressions {
    nodes: Interner<(Operator, Operands)>,
    facts: Vec<Facts>,
}

impl Expressions {
    pub(super) fn make(&mut self, operator: Operator, operands: &[Expression]) -> Expression {
        let (index, new) = self.nodes.insert_full((operator, operands.into()));
        if new {
            self.facts.push(self.derive_facts(&self.nodes[index].0, operands));
        }
        Expression::new(index)
    }

    fn derive_facts(&self, operator: &Operator, operands: &[Expression]) -> Facts {
        let mut facts = Facts { size: 1, ..Facts::default() };
        for operand in operands.iter().map(|&operand| self.facts(operand)) {
            facts.size = facts.size.saturating_add(operand.size);
            facts.mentions |= operand.mentions;
            facts.needs |= operand.needs;
            facts.binders.extend_from_slice(&operand.binders);
        }
        facts.binders.sort_unstable();
        facts.binders.dedup();
        match *operator {
            Operator::Parameter(index) => (facts.mentions, facts.needs) = (bit(index), bit(index)),
            Operator::Tuple(_) => facts.size = facts.size.saturating_add(TUPLE_SIZE),
            Operator::Element(binder) => facts.binders.push(binder),
            Operator::Match(binder, ..) => {
                let arms = operands[1..].iter().fold(!0, |all, &arm| all & self.facts(arm).needs);
                facts.needs = self.facts(operands[0]).needs | arms;
                facts.binders.retain(|other| *other != binder);
            }
            _ => {}
        }
        facts
    }

    pub(super) fn constant(&mut self, value: Value) -> Expression {
        self.make(Operator::Constant(value), &[])
    }

    pub(super) fn parameter(&mut self, index: usize) -> Expression {
        self.make(Operator::Parameter(index), &[])
    }

    pub(super) fn union(&mut self, mut sets: Vec<Expression>, pool: Option<PoolId>) -> Expression {
        sets.retain(|&set| self.as_constant(set) != Some(Value::EMPTY));
        sets.sort_unstable();
        sets.dedup();
        match sets[..] {
            [] => self.constant(Value::EMPTY),
            [only] => only,
            _ => self.make(Operator::Union(pool), &sets),
        }
    }

    /// A tuple. Taking one apart and putting it together again costs nothing.
    pub(super) fn tuple(&mut self, pool: PoolId, components: &[Expression]) -> Expression {
        let whole = components.first().and_then(|&first| self.as_component(first)).map(|it| it.0);
        let is_in_place =
            |(index, &part)| self.as_component(part) == whole.map(|it| (it, pool, index));
        let whole = whole.filter(|_| components.iter().enumerate().all(is_in_place));
        whole.unwrap_or_else(|| self.make(Operator::Tuple(pool), components))
    }

    /// The tuple that an expression is a component of, its pool, and the component's index.
    pub(super) fn as_component(&self, part: Expression) -> Option<(Expression, PoolId, usize)> {
        let Operator::Component(pool, index) = *self.operator(part) else { return None };
        Some((self.operands(part)[0], pool, index))
    }

    pub(super) fn component(&mut self, pool: PoolId, index: usize, of: Expression) -> Expression {
        match *self.operator(of) {
            Operator::Tuple(_) => self.operands(of)[index],
            _ => self.make(Operator::Component(pool, index), &[of]),
        }
    }

    pub(super) fn operator(&self, expression: Expression) -> &Operator {
        &self.nodes[expression.index()].0
    }

    pub(super) fn operands(&self, expression: Expression) -> &[Expression] {
        &self.nodes[expression.index()].1
    }

    pub(super) fn facts(&self, expression: Expression) -> &Facts {
        &self.facts[expression.index()]
    }

    pub(super) fn as_constant(&self, expression: Expression) -> Option<Value> {
        match *self.operator(expression) {
            Operator::Constant(value) => Some(value),
            _ => None,
        }
    }

    /// The distinct parts of an expression, itself included, each after its operands.
    pub(super) fn parts(&self, root: Expression) -> Vec<Expression> {
        self.parts_by(root, |part| self.operands(part))
    }

    /// The same, without what only the arms of a match evaluate.
    pub(super) fn needed_parts(&self, root: Expression) -> Vec<Expression> {
        self.parts_by(root, |part| match self.operator(part) {
            Operator::Match(..) => &self.operands(part)[..1],
            _ => self.operands(part),
        })
    }

    fn parts_by<'a>(
        &self,
        root: Expression,
        operands: impl Fn(Expression) -> &'a [Expression],
    ) -> Vec<Expression> {
        let (mut parts, mut seen) = (vec![root], Set::default());
        let mut next = 0;
        while let Some(&part) = parts.get(next) {
            parts.extend(operands(part).iter().filter(|&&operand| seen.insert(operand)));
            next += 1;
        }
        parts.sort_unstable();
        parts
    }

    /// Replaces the outermost parts for which `replace` has something else.
    pub(super) fn replace_outermost(
        &mut self,
        root: Expression,
        done: &mut Map<Expression, Expression>,
        replace: &mut impl FnMut(&mut Self, Expression) -> Option<Expression>,
    ) -> Expression {
        if let Some(&result) = done.get(&root) {
            return result;
        }
        let result = replace(self, root).unwrap_or_else(|| {
            let (operator, mut operands) = self.nodes[root.index()].clone();
            for operand in &mut operands {
                *operand = deep(|| self.replace_outermost(*operand, done, replace));
            }
            self.make(operator, &operands)
        });
        done.insert(root, result);
        result
    }
}
