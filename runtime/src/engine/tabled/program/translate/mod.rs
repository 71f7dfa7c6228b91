//! From terms to expressions: the clauses of NF(s, η), with η known only as expressions.

mod calls;
mod matching;

use std::rc::Rc;

use super::expression::{Binder, Expression, Operator};
use super::survey::Function;
use super::{Definition, Draft, Entry, Memory, PoolId, PoolShape, ProcedureId};
use crate::afs::{SymbolId, System, Term, TermId, Terms, TypeId};
use crate::engine::tabled::store::Values;
use crate::support::{Interner, Map, deep};

/// η, and γ on the subterms of the left side. It also remembers the terms translated under it.
type Environment = Map<TermId, Expression>;

struct Translator<'a> {
    system: &'a System,
    terms: &'a Terms,
    values: &'a Values,
    functions: &'a [Function<'a>],
    draft: Draft,
    /// The procedure of each symbol that is called rather than inlined.
    procedures: Map<SymbolId, ProcedureId>,
    /// Those whose bodies are still to be translated.
    pending: Vec<SymbolId>,
    /// Each symbol's rules on given arguments, so that equal calls give one expression.
    instances: Map<(SymbolId, Vec<Expression>), Expression>,
    instances_begun: usize,
    outlines: Map<SymbolId, Rc<calls::Outline>>,
    binders: Map<matching::BinderKey, Binder>,
    abstractions: Map<(Expression, usize, PoolId), ProcedureId>,
    probes: Map<TypeId, PoolId>,
    inputs: Map<TermId, Rc<[TermId]>>,
}

pub(super) fn translate(
    system: &System,
    values: &Values,
    functions: &[Function],
    goals: &[TermId],
) -> Draft {
    let mut translator = Translator {
        system,
        terms: system.terms(),
        values,
        functions,
        draft: Draft::default(),
        procedures: Map::default(),
        pending: Vec::new(),
        instances: Map::default(),
        instances_begun: 0,
        outlines: Map::default(),
        binders: Map::default(),
        abstractions: Map::default(),
        probes: Map::default(),
        inputs: Map::default(),
    };
    goals.iter().for_each(|&goal| translator.entry(goal));
    while let Some(symbol) = translator.pending.pop() {
        let body = translator.outline(symbol).body;
        translator.draft.definitions[translator.procedures[&symbol].index()].body = body;
    }
    translator.draft
}

impl Translator<'_> {
    fn entry(&mut self, goal: TermId) {
        let inputs = self.inputs(goal).to_vec();
        let parameters = (0..).map(|index| self.draft.expressions.parameter(index));
        let mut environment = inputs.iter().copied().zip(parameters).collect();
        let body = self.value(goal, &mut environment);
        let parameters = inputs.iter().map(|&input| self.is_function(input)).collect();
        let definition = Definition { parameters, body, memory: Memory::Cached, probes: None };
        let procedure = self.draft.define(definition);
        self.draft.entries.insert(goal, Entry { procedure, inputs });
    }

    fn value(&mut self, term: TermId, environment: &mut Environment) -> Expression {
        if let Some(datum) = self.values.datum(term) {
            return self.draft.expressions.constant(datum);
        }
        if let Some(&known) = environment.get(&term) {
            return known;
        }
        // A goal inside another is called, so that nested goals take linear space.
        if let Some(entry) = self.draft.entries.get(&term).filter(|entry| entry.inputs.is_empty()) {
            return self.draft.expressions.make(Operator::Call(entry.procedure), &[]);
        }
        let expression = deep(|| match self.terms.get(term) {
            _ if self.is_function(term) => self.abstraction(term, environment),
            Term::Function(symbol, arguments) => {
                let fixed = &self.functions[symbol.index()].fixed;
                let varying = arguments.iter().zip(fixed).filter(|(_, fixed)| fixed.is_none());
                let arguments = varying.map(|(&term, _)| self.value(term, environment)).collect();
                self.call(symbol, arguments)
            }
            Term::Pair(left, right) => {
                let components = [left, right].map(|term| self.value(term, environment));
                self.draft.expressions.make(Operator::Pair, &components)
            }
            _ => self.application(term, Vec::new(), environment),
        });
        environment.insert(term, expression);
        expression
    }

    /// `term · extra₁ ⋯ extraₙ`, which is no longer a function.
    fn application(
        &mut self,
        mut term: TermId,
        mut extra: Vec<Expression>,
        environment: &mut Environment,
    ) -> Expression {
        extra.reverse();
        while let Term::Application(function, argument) = self.terms.get(term) {
            extra.push(self.value(argument, environment));
            term = function;
        }
        extra.reverse();
        let function = self.value(term, environment);
        let pool = self.probes(self.terms.type_of(term));
        let probe = self.draft.expressions.tuple(pool, &extra);
        self.draft.expressions.make(Operator::Apply, &[function, probe])
    }

    /// A term of function type, as a procedure of what it captures and of all its arguments.
    fn abstraction(&mut self, mut term: TermId, outer: &Environment) -> Expression {
        let (mut environment, mut captured, mut parameters) = (Map::default(), vec![], vec![]);
        for &input in self.inputs(term).iter() {
            let mut inside = outer[&input];
            if self.draft.expressions.as_constant(inside).is_none() {
                captured.push(inside);
                inside = self.draft.expressions.parameter(parameters.len());
                parameters.push(self.is_function(input));
            }
            environment.insert(input, inside);
        }
        let ty = self.terms.type_of(term);
        let mut extra = Vec::new();
        for input in self.terms.types().uncurry(ty).0 {
            let parameter = self.draft.expressions.parameter(parameters.len());
            parameters.push(self.terms.types().is_arrow(input));
            if let Term::Abstraction(variable, body) = self.terms.get(term) {
                let is_bound =
                    |input: &&TermId| self.terms.get(**input) == Term::Variable(variable);
                let inputs = self.inputs_of(body);
                environment.extend(inputs.iter().find(is_bound).map(|&bound| (bound, parameter)));
                term = body;
            } else {
                extra.push(parameter);
            }
        }
        let body = if extra.is_empty() {
            self.value(term, &mut environment)
        } else {
            self.application(term, extra, &mut environment)
        };
        let pool = self.probes(ty);
        let procedure =
            *self.abstractions.entry((body, captured.len(), pool)).or_insert_with(|| {
                let memory = Memory::Tabled;
                self.draft.define(Definition { parameters, body, memory, probes: Some(pool) })
            });
        self.draft.expressions.make(Operator::Abstraction(procedure), &captured)
    }

    /// What a term takes from its environment: its free variables, and the constructor terms that
    /// it copies from the left side.
    fn inputs(&mut self, term: TermId) -> Rc<[TermId]> {
        if let Some(known) = self.inputs.get(&term) {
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
        self.inputs.entry(term).or_insert(inputs.into_iter().collect()).clone()
    }

    /// The inputs of a subterm of a term whose inputs have been found.
    fn inputs_of(&self, subterm: TermId) -> &[TermId] {
        &self.inputs[&subterm]
    }

    fn probes(&mut self, ty: TypeId) -> PoolId {
        let types = self.terms.types();
        *self.probes.entry(ty).or_insert_with(|| {
            let length = types.uncurry(ty).0.len();
            self.draft.add_pool(PoolShape { length, probes_of_order: Some(types.order(ty)) })
        })
    }

    fn is_function(&self, term: TermId) -> bool {
        self.terms.types().is_arrow(self.terms.type_of(term))
    }
}
