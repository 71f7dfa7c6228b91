//! Terms side by side, as one tuple. What several of them do alike is done once, for them all:
//!
//! ```text
//! ⟨if(b, s₁, t₁), if(b, s₂, t₂)⟩   is   if(b, ⟨s₁, s₂⟩, ⟨t₁, t₂⟩)
//! ⟨f₁(a), λk.f₂(k, a)⟩             is   ⟨f₁, f₂⟩(a), one call with one entry in one table
//! ```
//!
//! Both hold for any sets `b` and `a`, since tuples and functions are joined part by part.

use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use super::calls::{Callee, Member};
use super::functions::Piece;
use super::{Environment, Translator};
use crate::afs::{SymbolId, TermId, TypeId};
use crate::engine::tabled::program::expression::{Expression, Operator};
use crate::engine::tabled::program::survey::Patterns;
use crate::engine::tabled::program::{PoolId, PoolShape};
use crate::engine::tabled::store::Value;
use crate::support::deep;

/// The value of a parameter, and its pool if it is a tuple.
type Given = (Expression, Option<PoolId>);

/// What pieces must have in common to be computed as one.
#[derive(PartialEq, Eq, Hash)]
enum Likeness<'a> {
    /// They call selectors that have these patterns, on these subjects.
    Choice(&'a [Patterns], Vec<Expression>),
    /// They call symbols that are given these parameters, in any order.
    Call(Vec<Given>),
}

/// A piece whose body is f(s₁, …, sₙ), and its place among the pieces.
struct Part<'p, 'e> {
    place: usize,
    piece: &'p Piece<'e>,
    arguments: &'p [TermId],
    member: Member,
    given: Vec<Given>,
}

impl<'a> Translator<'a> {
    /// The value of each parameter of a member, given these arguments.
    pub(super) fn arguments(
        &mut self,
        member: &Member,
        arguments: &[TermId],
        environment: &Environment,
    ) -> Vec<Expression> {
        let terms = |slots: &Vec<usize>| slots.iter().map(|&slot| arguments[slot]).collect();
        member.parameters.iter().map(|slots| self.parameter(terms(slots), environment)).collect()
    }

    fn parameter(&mut self, terms: Vec<TermId>, environment: &Environment) -> Expression {
        if let [term] = terms[..] {
            return self.value(term, environment);
        }
        if let Some(&known) = environment.tuples.borrow().get(&terms) {
            return known;
        }
        let pieces: Vec<_> =
            terms.iter().map(|&it| Piece::new(self.terms, it, environment)).collect();
        let tuple = self.tuple(&pieces);
        environment.tuples.borrow_mut().insert(terms, tuple);
        tuple
    }

    /// Tuples of the same types share a pool.
    pub(super) fn pool(&mut self, types: Vec<TypeId>) -> PoolId {
        let shape = PoolShape { length: types.len(), probes_of_order: None };
        *self.known.tuples.entry(types).or_insert_with(|| self.draft.add_pool(shape))
    }

    pub(super) fn tuple(&mut self, pieces: &[Piece]) -> Expression {
        let pool = self.pool(pieces.iter().map(|piece| piece.ty).collect());
        let components = self.side_by_side(pieces, true);
        self.draft.expressions.tuple(pool, &components)
    }

    /// The values of pieces that are all needed. Those that are alike are taken from one tuple, if
    /// some symbol takes one of their types, and if that saves tables or is to be made anyway.
    pub(super) fn side_by_side(&mut self, pieces: &[Piece], are_a_tuple: bool) -> Vec<Expression> {
        let mut groups: IndexMap<_, Vec<Part>, FxBuildHasher> = IndexMap::default();
        for (place, piece) in pieces.iter().enumerate().filter(|_| pieces.len() > 1) {
            if let Some((likeness, part)) = deep(|| self.part(place, piece)) {
                groups.entry(likeness).or_default().push(part);
            }
        }
        let mut values = vec![None; pieces.len()];
        for (likeness, mut parts) in groups {
            let is_all = are_a_tuple && parts.len() == pieces.len();
            let types = parts.iter().map(|part| part.piece.ty).sorted().collect_vec();
            if !is_all && !self.tuple_types.contains(&types) {
                continue;
            }
            parts.sort_by_key(|part| self.functions[part.member.symbol.index()].rank);
            let pool = self.pool(parts.iter().map(|part| part.piece.ty).collect());
            let tuple = deep(|| match likeness {
                Likeness::Choice(_, subjects) => self.one_choice(&parts, subjects, pool),
                Likeness::Call(_) => self.one_call(&parts, pool),
            });
            let expressions = &mut self.draft.expressions;
            let saves_tables = matches!(expressions.operator(tuple), Operator::Call(_))
                || parts.iter().any(|part| !part.piece.bound.is_empty());
            for (index, part) in parts.iter().enumerate().filter(|_| is_all || saves_tables) {
                values[part.place] = Some(expressions.component(pool, index, tuple));
            }
        }
        let alone = |(value, piece): (Option<_>, _)| value.unwrap_or_else(|| self.piece(piece));
        values.into_iter().zip(pieces).map(alone).collect()
    }

    /// How a piece could be computed together with others.
    fn part<'p, 'e>(
        &mut self,
        place: usize,
        piece: &'p Piece<'e>,
    ) -> Option<(Likeness<'a>, Part<'p, 'e>)>
    where
        'a: 'p,
    {
        let (symbol, arguments) = self.system.as_call(piece.body)?;
        let part = |member, given| Part { place, piece, arguments, member, given };
        if let Some(selector) = &self.functions[symbol.index()].selector {
            let subjects = selector.subjects.iter().map(|&slot| {
                let term = arguments[slot];
                self.is_outside(piece, term).then(|| self.value(term, piece.environment))
            });
            let likeness = Likeness::Choice(&selector.patterns, subjects.collect::<Option<_>>()?);
            return Some((likeness, part(self.member(symbol), Vec::new())));
        }
        let member = self.curried(piece, symbol, arguments)?;
        let values = self.arguments(&member, arguments, piece.environment);
        let given = values.into_iter().zip(self.pools(&member)).collect_vec();
        Some((Likeness::Call(given.iter().copied().sorted().collect()), part(member, given)))
    }

    /// The symbol as a function of the piece's bound variables, if each of those is one argument
    /// that no rule matches on, and they occur nowhere else.
    fn curried(&mut self, piece: &Piece, symbol: SymbolId, arguments: &[TermId]) -> Option<Member> {
        let (function, mut member) = (&self.functions[symbol.index()], self.member(symbol));
        member.ty = Some(piece.ty);
        if piece.bound.is_empty() {
            return Some(member);
        }
        let inside = (0..arguments.len()).filter(|&slot| !self.is_outside(piece, arguments[slot]));
        let inside = inside.collect_vec().into_iter();
        member.bound =
            inside.sorted_by_key(|&it| piece.binder(self.terms, arguments[it])).collect();
        member.parameters.retain(|slots| !slots.iter().all(|slot| member.bound.contains(slot)));
        let is_free = |slot: &usize| {
            !function.matched[*slot] && !member.parameters.iter().any(|slots| slots.contains(slot))
        };
        let variables = member.bound.iter().map(|&slot| arguments[slot]).collect_vec();
        (piece.binds(self.terms, &variables) && member.bound.iter().all(is_free)).then_some(member)
    }

    /// Selectors that all choose alike.
    fn one_choice(
        &mut self,
        parts: &[Part],
        subjects: Vec<Expression>,
        pool: PoolId,
    ) -> Expression {
        let (functions, first) = (self.functions, &parts[0]);
        let selector = |part: &Part| {
            functions[part.member.symbol.index()].selector.as_ref().expect("it makes a choice")
        };
        let mut given = vec![self.draft.expressions.constant(Value::EMPTY); first.arguments.len()];
        selector(first).subjects.iter().zip(subjects).for_each(|(&slot, it)| given[slot] = it);
        for (rule, &slot) in selector(first).results.iter().enumerate() {
            let chosen = |part: &Part| part.arguments[selector(part).results[rule]];
            let pieces = parts.iter().map(|it| Piece { body: chosen(it), ..it.piece.clone() });
            given[slot] = self.tuple(&Vec::from_iter(pieces));
        }
        self.tree(self.rows(first.member.symbol, &given, None), Some(pool))
    }

    /// Calls that are given the same parameters. Those are taken in the order of the first.
    fn one_call(&mut self, parts: &[Part], pool: PoolId) -> Expression {
        let member = |part: &Part| {
            let mut own = part.given.iter().zip(&part.member.parameters).collect_vec();
            let parameters = parts[0].given.iter().map(|given| {
                let at = own.iter().position(|it| it.0 == given).expect("they are given the same");
                own.remove(at).1.clone()
            });
            Member { parameters: parameters.collect(), ..part.member.clone() }
        };
        let callee = Callee { members: parts.iter().map(member).collect(), pool: Some(pool) };
        self.call(&callee, parts[0].given.iter().map(|given| given.0).collect())
    }
}
