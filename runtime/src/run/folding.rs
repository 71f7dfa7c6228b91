//! Proofs as a reader of the template sees them: a number is one argument, shown as a number, and
//! the statements for its components are one statement.

use super::{Detail, Run, RunReader};
use crate::afs::{SymbolId, Term, TermId, Terms, TypeId, call};
use crate::derivation::Line;
use crate::derivation::display::Writer;
use crate::derivation::prove::{Proof, ProofId, Prover, look_up};
use crate::derivation::read::{Listing, Reader};
use crate::engine::{Tuple, Value};
use crate::support::{Interner, Map, Set};
use crate::{GaveUp, Limits};

/// A function as a template writes it, with a number as one parameter.
#[derive(Clone, Debug)]
pub struct Operation {
    /// A symbol for each component of the result.
    pub symbols: Vec<SymbolId>,
    /// Its parameters.
    pub parameters: Vec<Kind>,
    /// Its result.
    pub result: Kind,
}

/// What a parameter or a result of an [`Operation`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A number of the counter, with all its components.
    Number,
    /// One term.
    Other,
}

pub(super) struct Folding<'a> {
    reader: &'a RunReader,
    detail: Detail,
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

/// A statement, before its numbers are counted.
#[derive(PartialEq, Eq, Hash)]
struct Folded {
    /// The first of its operation's.
    symbol: SymbolId,
    arguments: Vec<Part>,
    result: Part,
}

#[derive(PartialEq, Eq, Hash)]
enum Part {
    Number(Tuple),
    Value(Value),
    /// Beside other arguments, the word goes by the name that it has in the rules.
    Word(TermId),
}

impl<'a> Folding<'a> {
    pub(super) fn new(terms: &mut Terms, reader: &'a RunReader, detail: Detail) -> Self {
        let mut folding = Self { reader, detail, operations: Map::default() };
        for operation in &reader.operations {
            let given = operation.parameters.iter().map(|&kind| folding.places(kind)).sum();
            let opened = operation.symbols.iter().map(|&symbol| open(terms, symbol, given));
            let (variables, components): (Vec<_>, _) = opened.unzip();
            let open = Open { operation, variables: variables[0].clone(), components };
            folding.operations.extend(operation.symbols.iter().map(|&it| (it, open.clone())));
        }
        folding
    }

    fn places(&self, kind: Kind) -> usize {
        if kind == Kind::Number { self.reader.zero.components.len() } else { 1 }
    }

    /// The terms that [`Folding::fold`] will ask the engine about.
    pub(super) fn entries(&self) -> Vec<TermId> {
        self.operations.values().flat_map(|it| it.components.clone()).collect()
    }

    pub(super) fn symbols(&self) -> Set<SymbolId> {
        self.operations.keys().copied().collect()
    }

    /// A counter's rules never use the template's, so nothing is lost below a proof that is not shown.
    pub(super) fn shows(&self, symbol: SymbolId) -> bool {
        self.detail == Detail::All || self.operations.contains_key(&symbol)
    }

    /// A line for each of the proofs that is shown, and the places of the roots' own. The system has
    /// `counted` so far without them.
    pub(super) fn fold(
        &self,
        prover: &mut Prover,
        proofs: &Listing<ProofId>,
        word: Value,
        counted: usize,
        limits: &Limits,
    ) -> Result<(Vec<Line>, Vec<usize>), GaveUp> {
        let (mut statements, mut reasons) = (Interner::default(), Vec::new());
        let mut statement_of: Vec<Option<usize>> = Vec::new();
        for (proof, premises) in &proofs.nodes {
            if !self.shows(prover.proof(*proof).symbol) {
                statement_of.push(None);
                continue;
            }
            let (index, is_new) = statements.insert_full(self.folded(prover, *proof)?);
            reasons.extend(is_new.then(|| (prover.proof(*proof).claim.rule, Vec::new())));
            if is_new || matches!(statements[index].result, Part::Number(_)) {
                reasons[index].1.extend(premises.iter().filter_map(|&it| statement_of[it]));
            }
            statement_of.push(Some(index));
        }
        let parts = statements.iter().flat_map(|it| it.arguments.iter().chain([&it.result]));
        let run = Run::new(prover.oracle, self.reader, word, limits)?;
        let numerals = numerals(run, parts, counted.saturating_add(proofs.nodes.len()))?;

        let roots: Vec<_> = proofs.roots.iter().filter_map(|&it| statement_of[it]).collect();
        let Listing { nodes, roots } = Listing::new(&roots, |index| &reasons[index].1);
        let system = prover.oracle.system();
        let (mut lines, mut reader, mut writer) =
            (Vec::new(), Reader::new(prover.oracle), Writer::new(system));
        for (index, premises) in nodes {
            let mut value = |&value: &Value| writer.argument(&reader.argument(value));
            let mut text = |part: &Part| match part {
                Part::Number(number) if let Some(numeral) = numerals.get(number) => {
                    numeral.to_string()
                }
                Part::Number(number) => call("number", number.iter().map(&mut value).collect()),
                Part::Value(it) => value(it),
                &Part::Word(variable) => system.for_people(variable),
            };
            let Folded { symbol, arguments, result } = &statements[index];
            let name =
                if self.operations.contains_key(symbol) { Terms::stem } else { Terms::label };
            let subject =
                call(name(system.terms(), *symbol), arguments.iter().map(&mut text).collect());
            let statement = format!("{subject} ≈ {}", text(result));
            prover.meter.hold(statement.capacity())?;
            lines.push(Line { statement, rule: Some(reasons[index].0), premises });
        }
        Ok((lines, roots))
    }

    fn folded(&self, prover: &mut Prover, proof: ProofId) -> Result<Folded, GaveUp> {
        let (system, Proof { symbol, claim, required, .. }) =
            (prover.oracle.system(), prover.proof(proof));
        let mut result = Part::Value(claim.result);
        let Some(Open { operation, variables, components }) = self.operations.get(symbol) else {
            let arguments = required.iter().copied().map(Part::Value).collect();
            return Ok(Folded { symbol: *symbol, arguments, result });
        };
        let word = self.reader.zero.parameters.first().copied().map(Term::Variable);
        let patterns = system.terms().children(system.rules()[claim.rule].left);
        let value = |(&pattern, &required)| look_up(&claim.scope, pattern).unwrap_or(required);
        let values: Vec<_> = patterns.iter().zip(required).map(value).collect();
        let (mut arguments, mut at) = (Vec::new(), 0);
        for &kind in &operation.parameters {
            arguments.push(match kind {
                Kind::Number => Part::Number(values[at..at + self.places(kind)].into()),
                _ if patterns.len() > 1 && Some(system.terms().get(patterns[at])) == word => {
                    Part::Word(patterns[at])
                }
                Kind::Other => Part::Value(values[at]),
            });
            at += self.places(kind);
        }
        if operation.result == Kind::Number {
            let scope: Vec<_> = variables.iter().copied().zip(values).collect();
            let number = components.iter().map(|&term| prover.value(term, &scope));
            result = Part::Number(number.collect::<Result<_, _>>()?);
        }
        Ok(Folded { symbol: operation.symbols[0], arguments, result })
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

/// Which numbers are among these parts, found by counting from zero as the system does, up to `most`.
fn numerals<'a>(
    mut run: Run,
    parts: impl Iterator<Item = &'a Part>,
    most: usize,
) -> Result<Map<&'a Tuple, usize>, GaveUp> {
    let wanted = parts.filter_map(|part| if let Part::Number(it) = part { Some(it) } else { None });
    let (mut wanted, mut numerals): (Set<_>, Map<_, _>) = (wanted.collect(), Map::default());
    let mut next = Some(run.now.number.clone());
    for numeral in 0..=most {
        let Some(number) = next.filter(|_| !wanted.is_empty()) else { break };
        numerals.extend(wanted.take(&number).map(|number| (number, numeral)));
        next = run.after(number)?;
    }
    Ok(numerals)
}
