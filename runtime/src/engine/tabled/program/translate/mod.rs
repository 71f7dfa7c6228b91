//! From terms to expressions: the clauses of NF(s, η), with η known only as expressions.

mod calls;
mod functions;
mod matching;
mod tuples;

use std::cell::RefCell;
use std::rc::Rc;

use itertools::Itertools;

use super::expression::{Expression, Operator};
use super::survey::Function;
use super::{Definition, Draft, Entry, Kind, Memory, PoolId, ProcedureId};
use crate::afs::{SymbolId, System, Term, TermId, Terms, TypeId, VariableId};
use crate::engine::tabled::store::Values;
use crate::support::{Interner, Map, Set, deep};
use calls::Callee;
use functions::Piece;

/// η, and γ on the subterms of the left side. It also remembers what was translated under it.
#[derive(Default)]
struct Environment {
    terms: RefCell<Map<TermId, Expression>>,
    tuples: RefCell<Map<Vec<TermId>, Expression>>,
}

impl Environment {
    fn get(&self, term: TermId) -> Option<Expression> {
        self.terms.borrow().get(&term).copied()
    }

    fn set(&self, term: TermId, value: Expression) {
        self.terms.borrow_mut().insert(term, value);
    }
}

struct Translator<'a> {
    system: &'a System,
    terms: &'a Terms,
    values: &'a Values,
    functions: &'a [Function<'a>],
    /// The sorted types of each tuple that a symbol takes.
    tuple_types: Set<Vec<TypeId>>,
    draft: Draft,
    known: Known,
    /// The callees whose procedures have no body yet.
    pending: Vec<Callee>,
    instances_begun: u32,
}

/// What has been made already, so that equal things are one thing.
#[derive(Default)]
struct Known {
    procedures: Map<Callee, ProcedureId>,
    /// How many procedures take a symbol's tuples in another order than its own.
    rearranged: Map<SymbolId, usize>,
    instances: Map<(Callee, Vec<Expression>), Expression>,
    calls: Map<(ProcedureId, Vec<Expression>), Expression>,
    outlines: Map<Callee, Rc<calls::Outline>>,
    abstractions: Map<(Expression, usize, PoolId), ProcedureId>,
    probes: Map<TypeId, PoolId>,
    tuples: Map<Vec<TypeId>, PoolId>,
    inputs: Map<TermId, Rc<[TermId]>>,
}

pub(super) fn translate(
    system: &System,
    values: &Values,
    functions: &[Function],
    goals: &[TermId],
    word: Option<VariableId>,
) -> Draft {
    let mut tuple_types = Set::default();
    for ((_, symbol), function) in system.terms().symbols().zip(functions) {
        let types =
            |slots: &Vec<usize>| slots.iter().map(|&at| symbol.inputs[at]).sorted().collect();
        tuple_types.extend(function.parameters.iter().filter(|slots| slots.len() > 1).map(types));
    }
    let mut translator = Translator {
        system,
        tuple_types,
        terms: system.terms(),
        values,
        functions,
        draft: Draft::default(),
        known: Known::default(),
        pending: Vec::new(),
        instances_begun: 0,
    };
    goals.iter().for_each(|&goal| translator.entry(goal, word));
    while let Some(callee) = translator.pending.pop() {
        let body = translator.outline(&callee).body;
        translator.draft.definitions[translator.known.procedures[&callee].index()].body = body;
    }
    translator.draft
}

impl Translator<'_> {
    fn entry(&mut self, goal: TermId, word: Option<VariableId>) {
        let (environment, mut inputs) = (Environment::default(), Vec::new());
        for &input in self.inputs(goal).iter() {
            if word.map(Term::Variable) == Some(self.terms.get(input)) {
                environment.set(input, self.draft.expressions.make(Operator::Word, &[]));
            } else {
                environment.set(input, self.draft.expressions.parameter(inputs.len()));
                inputs.push(input);
            }
        }
        let body = self.value(goal, &environment);
        let parameters = inputs.iter().map(|&it| self.kind(&[self.terms.type_of(it)])).collect();
        let procedure = self.draft.define(Definition::new(parameters, body, Memory::Cached));
        self.draft.entries.insert(goal, Entry { procedure, inputs });
    }

    fn value(&mut self, term: TermId, environment: &Environment) -> Expression {
        if let Some(datum) = self.values.datum(term) {
            return self.draft.expressions.constant(datum);
        }
        if let Some(known) = environment.get(term) {
            return known;
        }
        // A closed goal inside another is called, so that nested goals take linear space.
        if let Some(entry) = self.draft.entries.get(&term)
            && self.known.inputs[&term].is_empty()
        {
            return self.draft.expressions.make(Operator::Call(entry.procedure), &[]);
        }
        let expression = deep(|| match self.terms.get(term) {
            _ if self.is_function(term) => {
                self.function(&Piece::new(self.terms, term, environment))
            }
            Term::Function(symbol, arguments) => {
                let member = self.member(symbol);
                let arguments = self.arguments(&member, arguments, environment);
                self.call(&Callee::single(member), arguments)
            }
            Term::Pair(left, right) => {
                let components = [left, right].map(|term| self.value(term, environment));
                self.draft.expressions.make(Operator::Pair, &components)
            }
            _ => self.application(term, Vec::new(), environment),
        });
        environment.set(term, expression);
        expression
    }

    /// What a term takes from its environment: its free variables, and the constructor terms that
    /// it copies from the left side.
    fn inputs(&mut self, term: TermId) -> Rc<[TermId]> {
        if let Some(known) = self.known.inputs.get(&term) {
            return known.clone();
        }
        let mut inputs = Interner::default();
        let layer = self.terms.get(term);
        match layer {
            _ if self.values.datum(term).is_some() => {}
            Term::Function(symbol, _) if !self.system.is_defined(symbol) => inputs.extend([term]),
            Term::Variable(_) => inputs.extend([term]),
            _ => {
                for &child in self.terms.children(term) {
                    inputs.extend(deep(|| self.inputs(child)).iter());
                }
            }
        }
        if let Term::Abstraction(variable, _) = layer {
            inputs.retain(|&input| self.terms.get(input) != Term::Variable(variable));
        }
        self.known.inputs.entry(term).or_insert(inputs.into_iter().collect()).clone()
    }

    /// The kind of a parameter that has components of these types.
    fn kind(&self, components: &[TypeId]) -> Kind {
        let types = self.terms.types();
        let order = components.iter().map(|&ty| types.order(ty)).max().unwrap_or(0);
        let is_function = matches!(*components, [only] if types.is_arrow(only));
        Kind { breadth: (order, components.len()), is_function }
    }

    fn is_function(&self, term: TermId) -> bool {
        self.terms.types().is_arrow(self.terms.type_of(term))
    }
}
