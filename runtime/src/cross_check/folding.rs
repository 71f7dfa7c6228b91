//! Proofs as a reader of the template sees them: a number is one argument, shown as a number, and
//! the statements for its components are one statement.

use super::account::Detail;
use super::observer::Observer;
use super::questions::{Kind, Operation, Questions, Unknown};
use crate::afs::{SymbolId, Term, TermId, Terms, TypeId};
use crate::derivation::Line;
use crate::derivation::display::call;
use crate::derivation::prove::Prover;
use crate::derivation::read::{Reader, firsts, in_order};
use crate::engine::Value;
use crate::support::{Map, Set};
use crate::{GaveUp, Limits};

pub(super) struct Folding<'a> {
    questions: &'a Questions,
    detail: Detail,
    /// The components of a number.
    width: usize,
    /// The operation of each of the template's symbols.
    operations: Map<SymbolId, Open<'a>>,
}

/// An operation, with each component of its result as a term in these variables.
#[derive(Clone)]
struct Open<'a> {
    operation: &'a Operation,
    variables: Vec<TermId>,
    components: Vec<TermId>,
}

/// An argument or a result, before numbers are counted.
enum Part {
    Number(Vec<Value>),
    Text(String),
}

impl<'a> Folding<'a> {
    pub(super) fn new(terms: &mut Terms, questions: &'a Questions, detail: Detail) -> Self {
        let width = questions.variables.get(&Unknown::Time).map_or(0, Vec::len);
        let mut folding = Self { questions, detail, width, operations: Map::default() };
        for operation in &questions.operations {
            let given = operation.parameters.iter().map(|&kind| folding.places(kind)).sum();
            let opened = operation.symbols.iter().map(|&symbol| open(terms, symbol, given));
            let (variables, components): (Vec<_>, _) = opened.unzip();
            let open = Open { operation, variables: variables[0].clone(), components };
            folding.operations.extend(operation.symbols.iter().map(|&it| (it, open.clone())));
        }
        folding
    }

    fn places(&self, kind: Kind) -> usize {
        if kind == Kind::Number { self.width } else { 1 }
    }

    /// The terms that [`Folding::fold`] will ask the engine about.
    pub(super) fn terms(&self) -> Vec<TermId> {
        let mut terms: Vec<_> =
            self.operations.values().flat_map(|it| it.components.clone()).collect();
        terms.sort_unstable();
        terms
    }

    pub(super) fn symbols(&self) -> Set<SymbolId> {
        self.operations.keys().copied().collect()
    }

    /// The lines that some proofs rest on, and the places of their own.
    pub(super) fn fold(
        &self,
        prover: &mut Prover,
        roots: &[usize],
        input: Value,
        limits: &Limits,
    ) -> Result<(Vec<Line>, Vec<usize>), GaveUp> {
        // A counter's rules never use the template's, so nothing is lost below a folded proof.
        let is_shown = |symbol| self.detail == Detail::All || self.operations.contains_key(&symbol);
        let shown: Vec<_> =
            (0..prover.proofs.len()).filter(|&it| is_shown(prover.proofs[it].symbol)).collect();
        let mut reader = Reader::default();
        let parts = shown.iter().map(|&proof| self.parts(prover, proof, &mut reader));
        let parts = parts.collect::<Result<Vec<_>, _>>()?;
        let most = prover.proofs.len() + 1;
        let numbers =
            count(&mut Observer::new(prover.oracle, self.questions, limits, input), &parts, most)?;

        let (oracle, proofs) = (&*prover.oracle, &prover.proofs);
        let mut text = |part: &Part| match part {
            Part::Text(text) => text.clone(),
            Part::Number(values) => {
                numbers.get(values).map(ToString::to_string).unwrap_or_else(|| {
                    let components = reader.arguments(oracle, values);
                    call("number", components.iter().map(|it| it.show(oracle.system())).collect())
                })
            }
        };
        let statements = shown.iter().zip(&parts).map(|(&proof, parts)| {
            let (symbol, terms) = (proofs[proof].symbol, oracle.terms());
            let name = if self.operations.contains_key(&symbol) {
                terms.stem(symbol)
            } else {
                terms.label(symbol)
            };
            format!(
                "{} ≈ {}",
                call(name, parts[1..].iter().map(&mut text).collect()),
                text(&parts[0])
            )
        });
        let statements: Vec<_> = statements.collect();

        let first = firsts(statements.iter());
        let line_of = |proof: &usize| shown.binary_search(proof).ok().map(|place| first[place]);
        let mut premises = vec![Vec::new(); shown.len()];
        for (place, &proof) in shown.iter().enumerate() {
            if place == first[place] || matches!(parts[place][0], Part::Number(_)) {
                premises[first[place]].extend(proofs[proof].premises.iter().filter_map(line_of));
            }
        }
        let roots: Vec<_> = roots.iter().filter_map(line_of).collect();
        let (order, roots) = in_order(&roots, |line| premises[line].clone());
        let lines = order.into_iter().map(|(line, premises)| {
            let (statement, rule) =
                (statements[line].clone(), Some(proofs[shown[line]].claim.rule));
            Line { statement, rule, premises }
        });
        Ok((lines.collect(), roots))
    }

    /// A proof's result, and then its arguments.
    fn parts(
        &self,
        prover: &mut Prover,
        proof: usize,
        reader: &mut Reader,
    ) -> Result<Vec<Part>, GaveUp> {
        let (system, proof) = (prover.oracle.system(), &prover.proofs[proof]);
        let mut text = |value| Part::Text(reader.argument(prover.oracle, value).show(system));
        let mut parts = vec![text(proof.claim.result)];
        let Some(Open { operation, variables, components }) = self.operations.get(&proof.symbol)
        else {
            parts.extend(proof.required.iter().map(|&value| text(value)));
            return Ok(parts);
        };
        let input = self.questions.variables.get(&Unknown::Input).map(|it| Term::Variable(it[0]));
        let (terms, arguments) = (system.terms(), &proof.claim.arguments);
        let (patterns, mut at) = (terms.children(system.rules()[proof.claim.rule].left), 0);
        for &kind in &operation.parameters {
            parts.push(match kind {
                Kind::Number => Part::Number(arguments[at..at + self.width].to_vec()),
                // Beside other arguments, the word goes by the name that it has in the rules.
                _ if patterns.len() > 1 && Some(terms.get(patterns[at])) == input => {
                    Part::Text(system.for_people(patterns[at]))
                }
                Kind::Other => text(arguments[at]),
            });
            at += self.places(kind);
        }
        if operation.result == Kind::Number {
            let scope: Vec<_> = variables.iter().copied().zip(arguments.iter().copied()).collect();
            let values = components.iter().map(|&term| prover.value(term, &scope));
            parts[0] = Part::Number(values.collect::<Result<_, _>>()?);
        }
        Ok(parts)
    }
}

/// Variables for the first arguments of f, and λy.f(x, y) in them.
fn open(terms: &mut Terms, symbol: SymbolId, given: usize) -> (Vec<TermId>, TermId) {
    let inputs: Vec<TypeId> = terms.symbol(symbol).inputs.clone();
    let named =
        inputs.iter().enumerate().map(|(at, &ty)| terms.variable_named(&format!("x{at}"), ty));
    let variables: Vec<_> = named.collect();
    let arguments: Vec<_> = variables.iter().map(|&variable| terms.var(variable)).collect();
    let call = terms.fun(symbol, &arguments).expect("the variables have the symbol's types");
    let term = variables[given..].iter().rfold(call, |body, &variable| terms.abs(variable, body));
    (arguments[..given].to_vec(), term)
}

/// Which numbers these are, found by counting from zero as the system does, `most` at most.
fn count(
    observer: &mut Observer,
    parts: &[Vec<Part>],
    most: usize,
) -> Result<Map<Vec<Value>, usize>, GaveUp> {
    let wanted = parts.iter().flatten().filter_map(|part| match part {
        Part::Number(values) => Some(values),
        Part::Text(_) => None,
    });
    let (mut wanted, mut numbers): (Set<_>, Map<_, _>) = (wanted.collect(), Map::default());
    for number in 0..=most {
        if wanted.is_empty() || observer.count(number + 1)? <= number {
            break;
        }
        wanted.remove(&observer.number(number));
        numbers.entry(observer.number(number)).or_insert(number);
    }
    Ok(numbers)
}
