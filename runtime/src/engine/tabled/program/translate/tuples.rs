//! Terms side by side, as one tuple. What they all do alike is done once, for the whole tuple:
//!
//! ```text
//! ⟨if(b, s₁, t₁), if(b, s₂, t₂)⟩   is   if(b, ⟨s₁, s₂⟩, ⟨t₁, t₂⟩)
//! ⟨f₁(a), λk.f₂(a, k)⟩             is   ⟨f₁, f₂⟩(a), one call with one entry in one table
//! ```
//!
//! Both hold for any sets `b` and `a`, since tuples and functions are joined part by part.

use super::calls::{Callee, Member};
use super::functions::Piece;
use super::{Environment, Translator};
use crate::afs::{SymbolId, TermId, TypeId};
use crate::engine::tabled::program::expression::{Expression, Operator};
use crate::engine::tabled::program::{PoolId, PoolShape};
use crate::engine::tabled::store::Value;
use crate::support::deep;

/// A piece whose body is f(s₁, …, sₙ).
type Call<'p, 'e> = (&'p Piece<'e>, SymbolId, &'p [TermId]);

impl Translator<'_> {
    /// The value of each parameter of `symbol` that these arguments, or first arguments, fill.
    pub(super) fn arguments(
        &mut self,
        symbol: SymbolId,
        arguments: &[TermId],
        environment: &Environment,
    ) -> Vec<Expression> {
        let places = self.functions[symbol.index()].parameters.iter();
        let filled = places.filter_map(|places| arguments.get(places.clone()));
        filled.map(|terms| self.parameter(terms, environment)).collect()
    }

    fn parameter(&mut self, terms: &[TermId], environment: &Environment) -> Expression {
        if let [term] = *terms {
            return self.value(term, environment);
        }
        if let Some(&known) = environment.tuples.borrow().get(terms) {
            return known;
        }
        let pieces: Vec<_> =
            terms.iter().map(|&it| Piece::new(self.terms, it, environment)).collect();
        let tuple = self.tuple(&pieces);
        environment.tuples.borrow_mut().insert(terms.to_vec(), tuple);
        tuple
    }

    /// Tuples of the same types share a pool.
    pub(super) fn pool(&mut self, types: &[TypeId]) -> PoolId {
        let shape = PoolShape { length: types.len(), probes_of_order: None };
        *self.known.tuples.entry(types.to_vec()).or_insert_with(|| self.draft.add_pool(shape))
    }

    pub(super) fn tuple(&mut self, pieces: &[Piece]) -> Expression {
        let pool = self.pool(&Vec::from_iter(pieces.iter().map(|piece| piece.ty)));
        self.as_one(pieces).map(|(_, tuple)| tuple).unwrap_or_else(|| {
            let components = self.side_by_side(pieces);
            self.draft.expressions.tuple(pool, &components)
        })
    }

    /// The values of pieces that are all needed. A run of them is taken from one tuple if that
    /// saves tables.
    pub(super) fn side_by_side(&mut self, pieces: &[Piece]) -> Vec<Expression> {
        let mut values = Vec::new();
        while let rest @ [first, ..] = &pieces[values.len()..] {
            let run = (2..=rest.len()).rev().find_map(|length| {
                let (pool, tuple) = self.as_one(&rest[..length])?;
                let expressions = &mut self.draft.expressions;
                let saves_tables = matches!(expressions.operator(tuple), Operator::Call(_))
                    || rest[..length].iter().any(|piece| !piece.bound.is_empty());
                let components = (0..length).map(|index| expressions.component(pool, index, tuple));
                saves_tables.then(|| components.collect())
            });
            values.extend(run.unwrap_or_else(|| vec![self.piece(first)]));
        }
        values
    }

    /// The pieces as one choice or one call, if some symbol takes a tuple of their types.
    fn as_one(&mut self, pieces: &[Piece]) -> Option<(PoolId, Expression)> {
        let system = self.system;
        let calls =
            pieces.iter().map(|it| system.as_call(it.body).map(|(f, terms)| (it, f, terms)));
        let calls: Vec<Call> = calls.collect::<Option<_>>()?;
        let &pool = self.known.tuples.get(&Vec::from_iter(pieces.iter().map(|piece| piece.ty)))?;
        let tuple = deep(|| self.one_choice(&calls, pool).or_else(|| self.one_call(&calls, pool)))?;
        Some((pool, tuple))
    }

    /// Selectors that all choose alike.
    fn one_choice(&mut self, calls: &[Call], pool: PoolId) -> Option<Expression> {
        let functions = self.functions;
        let (symbol, first) = (calls[0].1, &functions[calls[0].1.index()]);
        let selector = first.selector.as_ref()?;
        if calls.iter().any(|call| functions[call.1.index()].selector != first.selector) {
            return None;
        }
        let mut subjects = vec![self.draft.expressions.constant(Value::EMPTY); first.matched.len()];
        for index in (0..subjects.len()).filter(|&index| first.matched[index]) {
            let each = calls.iter().map(|&(piece, _, arguments)| {
                let term = arguments[index];
                self.is_outside(piece, term).then(|| self.value(term, piece.environment))
            });
            subjects[index] = the_same(each)?;
        }
        for index in (0..subjects.len()).filter(|index| selector.contains_key(index)) {
            let pieces = calls.iter().map(|call| Piece { body: call.2[index], ..call.0.clone() });
            subjects[index] = self.tuple(&Vec::from_iter(pieces));
        }
        Some(self.tree(self.rows(symbol, &subjects, None), Some(pool)))
    }

    /// Calls on the same arguments, apart from bound variables at the end that no rule matches on.
    fn one_call(&mut self, calls: &[Call], pool: PoolId) -> Option<Expression> {
        let mut members = Vec::new();
        let each = calls.iter().map(|&(piece, symbol, arguments)| {
            let function = &self.functions[symbol.index()];
            let given = arguments.len().checked_sub(piece.bound.len())?;
            let (outside, bound) = arguments.split_at(given);
            let is_curried = piece.binds(self.terms, bound)
                && !function.matched[given..].contains(&true)
                && function.parameters.iter().all(|it| it.end <= given || given <= it.start)
                && outside.iter().all(|&term| self.is_outside(piece, term));
            if !is_curried || function.selector.is_some() {
                return None;
            }
            let member = Member { symbol, given, ty: Some(piece.ty) };
            members.push(member);
            Some((self.pools(member), self.arguments(symbol, outside, piece.environment)))
        });
        let (_, arguments) = the_same(each)?;
        Some(self.call(&Callee { members: members.into(), pool: Some(pool) }, arguments))
    }
}

/// The one thing that all of these are.
fn the_same<T: PartialEq>(mut all: impl Iterator<Item = Option<T>>) -> Option<T> {
    let first = all.next()??;
    all.all(|other| other.as_ref() == Some(&first)).then_some(first)
}
