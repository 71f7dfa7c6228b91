//! Abstractions and applications. β- and η-redexes are reduced here, and cost nothing later.

use indexmap::IndexMap;
use itertools::Itertools;

use super::calls::{Callee, LARGE};
use super::{Environment, Translator};
use crate::afs::{Term, TermId, Terms, TypeId, VariableId};
use crate::engine::tabled::program::expression::{Expression, Operator};
use crate::engine::tabled::program::{Definition, Draft, Kind, Memory, PoolId, PoolShape};
use crate::support::deep;

/// A β-redex is reduced if each argument has at most this many operators. A larger one is better
/// computed once, as a probe.
const COPIED: usize = 24;

/// λx₁…xₙ.s in an environment. There may be no binders.
#[derive(Clone)]
pub(super) struct Piece<'e> {
    pub(super) bound: Vec<VariableId>,
    pub(super) body: TermId,
    pub(super) environment: &'e Environment,
    /// The type of the whole.
    pub(super) ty: TypeId,
}

impl<'e> Piece<'e> {
    pub(super) fn new(terms: &Terms, term: TermId, environment: &'e Environment) -> Self {
        let (mut bound, mut body) = (Vec::new(), term);
        while let Term::Abstraction(variable, inner) = terms.get(body) {
            bound.push(variable);
            body = inner;
        }
        Self { bound, body, environment, ty: terms.type_of(term) }
    }

    /// Which binder a term refers to, if it is a variable that one of them binds.
    pub(super) fn binder(&self, terms: &Terms, term: TermId) -> Option<usize> {
        self.bound.iter().rposition(|&variable| terms.get(term) == Term::Variable(variable))
    }

    /// Whether these terms are just the bound variables, in order.
    pub(super) fn binds(&self, terms: &Terms, arguments: &[TermId]) -> bool {
        let binders = arguments.iter().map(|&argument| self.binder(terms, argument));
        binders.eq((0..self.bound.len()).map(Some))
    }
}

impl Translator<'_> {
    pub(super) fn piece(&mut self, piece: &Piece) -> Expression {
        if piece.bound.is_empty() {
            self.value(piece.body, piece.environment)
        } else {
            self.function(piece)
        }
    }

    /// Whether a subterm of the piece's body has none of its bound variables.
    pub(super) fn is_outside(&mut self, piece: &Piece, term: TermId) -> bool {
        self.inputs(term).iter().all(|&input| piece.binder(self.terms, input).is_none())
    }

    pub(super) fn function(&mut self, piece: &Piece) -> Expression {
        let (head, arguments) = spine(self.terms, piece.body);
        if !arguments.is_empty()
            && piece.binds(self.terms, &arguments)
            && self.is_outside(piece, head)
        {
            return self.value(head, piece.environment);
        }
        self.abstraction(piece)
    }

    /// A function, as a procedure of what it captures and of all its arguments.
    fn abstraction(&mut self, piece: &Piece) -> Expression {
        let (types, inside) = (self.terms.types(), Environment::default());
        let (captured, mut parameters) = self.capture(piece, &inside);
        let captures_functions = parameters.iter().any(|kind| kind.breadth.0 > 0);
        let mut probe = Vec::new();
        for input in types.uncurry(piece.ty).0 {
            probe.push(self.draft.expressions.parameter(parameters.len()));
            parameters.push(self.kind(&[input]));
        }
        self.bind(piece, &probe, &inside);
        let body = match (&probe[piece.bound.len()..], self.system.as_call(piece.body)) {
            // The call is the whole body of an abstraction, which has a table of its own.
            ([], Some((symbol, arguments))) => {
                let member = self.member(symbol);
                let arguments = self.arguments(&member, arguments, &inside);
                self.call_within(LARGE, &Callee::single(member), arguments)
            }
            (extra, _) => self.application(piece.body, extra.to_vec(), &inside),
        };
        let pool = self.probes(piece.ty);
        let definition = Definition::new(parameters, body, Memory::Tabled(None));
        let definition = Definition { probes: Some(pool), ..definition };
        let known = self.known.abstractions.entry((body, captured.len(), pool));
        let procedure = *known.or_insert_with(|| self.draft.define(definition));
        self.draft.definitions[procedure.index()].captures_functions |= captures_functions;
        self.draft.expressions.make(Operator::Abstraction(procedure), &captured)
    }

    /// What an abstraction takes from its environment, which `inside` gets as its first parameters.
    /// A tuple of which it takes every component stays whole.
    fn capture(&mut self, piece: &Piece, inside: &Environment) -> (Vec<Expression>, Vec<Kind>) {
        let (terms, inputs) = (self.terms, self.inputs(piece.body));
        let outer = inputs.iter().filter(|&&input| piece.binder(terms, input).is_none());
        let values: Vec<_> = outer.map(|&it| (it, self.value(it, piece.environment))).collect();
        let distinct = values.iter().map(|it| it.1).unique();
        let taken =
            distinct.filter_map(|it| self.draft.expressions.as_component(it)).counts_by(|it| it.0);
        let mut captured: IndexMap<Expression, Vec<TypeId>> = IndexMap::new();
        for (input, value) in values {
            let Draft { expressions, pools, .. } = &mut self.draft;
            if matches!(expressions.operator(value), Operator::Constant(_) | Operator::Word) {
                inside.set(input, value);
                continue;
            }
            let whole = (expressions.as_component(value))
                .filter(|&(tuple, pool, _)| taken[&tuple] == pools[pool.index()].length);
            let entry = captured.entry(whole.map_or(value, |it| it.0));
            let parameter = expressions.parameter(entry.index());
            entry.or_default().push(terms.type_of(input));
            let part = whole.map(|(_, pool, index)| expressions.component(pool, index, parameter));
            inside.set(input, part.unwrap_or(parameter));
        }
        captured.into_iter().map(|(value, types)| (value, self.kind(&types))).unzip()
    }

    /// Gives the piece's bound variables these values.
    fn bind(&mut self, piece: &Piece, values: &[Expression], inside: &Environment) {
        for &input in self.inputs(piece.body).iter() {
            if let Some(binder) = piece.binder(self.terms, input) {
                inside.set(input, values[binder]);
            }
        }
    }

    /// `term · extra₁ ⋯ extraₙ`, which is no longer a function.
    pub(super) fn application(
        &mut self,
        term: TermId,
        extra: Vec<Expression>,
        environment: &Environment,
    ) -> Expression {
        let (head, arguments) = spine(self.terms, term);
        let pieces = arguments.iter().map(|&it| Piece::new(self.terms, it, environment));
        let arguments = [self.side_by_side(&Vec::from_iter(pieces), false), extra].concat();
        if arguments.is_empty() {
            return self.value(term, environment);
        }
        let piece = Piece::new(self.terms, head, environment);
        let is_small =
            |&argument: &Expression| self.draft.expressions.facts(argument).size <= COPIED;
        if !piece.bound.is_empty() && arguments.iter().all(is_small) {
            let inside = Environment::default();
            for &input in self.inputs(head).iter() {
                inside.set(input, self.value(input, environment));
            }
            self.bind(&piece, &arguments, &inside);
            let extra = arguments[piece.bound.len()..].to_vec();
            return deep(|| self.application(piece.body, extra, &inside));
        }
        let function = self.value(head, environment);
        let pool = self.probes(piece.ty);
        let probe = self.draft.expressions.tuple(pool, &arguments);
        self.draft.expressions.make(Operator::Apply, &[function, probe])
    }

    fn probes(&mut self, ty: TypeId) -> PoolId {
        let types = self.terms.types();
        *self.known.probes.entry(ty).or_insert_with(|| {
            let length = types.uncurry(ty).0.len();
            self.draft.add_pool(PoolShape { length, probes_of_order: Some(types.order(ty)) })
        })
    }
}

/// s and t₁, …, tₙ in `s · t₁ ⋯ tₙ`.
fn spine(terms: &Terms, mut term: TermId) -> (TermId, Vec<TermId>) {
    let mut arguments = Vec::new();
    while let Term::Application(function, argument) = terms.get(term) {
        arguments.push(argument);
        term = function;
    }
    arguments.reverse();
    (term, arguments)
}
