//! The Algorithm of Kop and Simonsen (Section 5), to the letter.
//!
//! Every round considers every statement f(A₁, …, Aₙ) ≈ t, for all sets and all functions Aᵢ.
//! That suits only tiny systems, and makes this the standard that the tabled engine is held to.
//!
//! Two things differ from the printed text. The t of a statement is a member of a set in ⟦ι⟧,
//! not such a set. And the goal need not be basic: the answer is NFᴵ(goal, ∅), which for a basic
//! term is the paper's.

mod size;
mod values;

use itertools::{Itertools, iproduct};

use self::values::{Member, Value, Values};
use super::EngineError;
use crate::afs::{ConsFree, SymbolId, System, Term, TermId, Terms};
use crate::support::{Map, deep};
use crate::{GaveUp, Limits};

/// What the Algorithm found, and what that took.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Evaluation {
    /// The data normal forms of the goal, sorted by id.
    pub normal_forms: Vec<TermId>,
    /// The number of statements that each round considers.
    pub statements: u64,
    /// The paper's I: the rounds up to and including the first that confirms nothing new.
    pub rounds: u64,
}

/// The data normal forms of `goal`.
///
/// # Errors
///
/// [`EngineError::Goal`] if the goal fails [`System::check_goal`]. [`GaveUp::TooLarge`], at once
/// and with the count, if there are more than a few million statements. Any other [`GaveUp`] if
/// a limit is reached.
pub fn normal_forms(
    system: &mut ConsFree,
    goal: TermId,
    limits: &Limits,
) -> Result<Evaluation, EngineError> {
    system.check_goal(goal)?;
    let terms = system.terms();
    let data = system.data_in(system.rules().iter().map(|rule| rule.right).chain([goal]));
    // A value holds a pair of data as a pair of values, like any other pair.
    let data = data.into_iter().filter(|&t| !matches!(terms.get(t), Term::Pair(..)));
    let b = data.map(|t| (terms.type_of(t), Member::Datum(t))).into_group_map();
    let size = size::measure(system, &b, goal)?;

    let values = Values::new(terms, b, limits.meter());
    let mut algorithm = Algorithm { system, values, confirmed: Map::default() };
    let mut rounds = 1;
    while algorithm.round(&size.symbols)? {
        rounds += 1;
    }
    let answer = algorithm.nf(goal, &mut Vec::new())?;

    let Algorithm { mut values, .. } = algorithm;
    let normal_forms = values.data(answer, system.terms_mut())?;
    Ok(Evaluation { normal_forms, statements: size.statements, rounds })
}

/// f(A₁, …, Aₙ).
type Call = (SymbolId, Vec<Value>);

/// The paper's γ and η in one: the value of each variable, and of each constructor pattern, which
/// a right side may repeat. A later entry hides an earlier one.
type Environment<'a> = Vec<(Term<'a>, Value)>;

struct Algorithm<'a> {
    system: &'a System,
    values: Values,
    /// The t with Confirmedⁱ[f(A₁, …, Aₙ) ≈ t] = ⊤, for each call that has any.
    confirmed: Map<Call, Value>,
}

impl<'a> Algorithm<'a> {
    fn terms(&self) -> &'a Terms {
        self.system.terms()
    }

    fn confirmed(&self, call: &Call) -> Value {
        self.confirmed.get(call).copied().unwrap_or(self.values.empty())
    }

    /// Goes from Confirmedⁱ to Confirmedⁱ⁺¹, and says whether they differ.
    fn round(&mut self, symbols: &[SymbolId]) -> Result<bool, GaveUp> {
        let mut grown = Vec::new();
        for &f in symbols {
            let inputs = self.terms().symbol(f).inputs.iter();
            let domains: Vec<_> = inputs.map(|&input| self.values.all(input)).try_collect()?;
            for arguments in domains.into_iter().multi_cartesian_product() {
                let call = (f, arguments);
                let (before, after) = (self.confirmed(&call), self.step(&call)?);
                if after != before {
                    grown.push((call, after));
                }
                let entry = size_of::<(Call, Value)>() + 4 * size_of::<Value>();
                self.values.report((self.confirmed.capacity() + grown.capacity()) * entry)?;
            }
        }
        let changed = !grown.is_empty();
        self.confirmed.extend(grown);
        Ok(changed)
    }

    /// The t with Confirmedⁱ⁺¹[call ≈ t] = ⊤: those confirmed before, and those in NFⁱ(rγ, η) for
    /// any rule and any substitution.
    fn step(&mut self, call: &Call) -> Result<Value, GaveUp> {
        let mut results = self.confirmed(call);
        for &rule in self.system.rules_of(call.0) {
            let rule = &self.system.rules()[rule];
            for mut environment in self.matches(self.terms().children(rule.left), &call.1)? {
                let more = self.nf(rule.right, &mut environment)?;
                results = self.values.union(results, more)?;
            }
        }
        Ok(results)
    }

    /// Every way in which each ℓⱼ matches its Aⱼ.
    fn matches(
        &mut self,
        patterns: &[TermId],
        arguments: &[Value],
    ) -> Result<Vec<Environment<'a>>, GaveUp> {
        let mut found = vec![Vec::new()];
        for (&l, &a) in patterns.iter().zip(arguments) {
            let ways = deep(|| self.matches_one(l, a))?;
            if ways.is_empty() {
                return Ok(ways);
            }
            found = iproduct!(&found, &ways).map(|(old, new)| [&old[..], new].concat()).collect();
        }
        Ok(found)
    }

    /// A variable takes the whole value. Any other pattern picks a member with the same root.
    fn matches_one(&mut self, pattern: TermId, a: Value) -> Result<Vec<Environment<'a>>, GaveUp> {
        let (terms, layer) = (self.terms(), self.terms().get(pattern));
        if let Term::Variable(_) = layer {
            return Ok(vec![vec![(layer, a)]]);
        }
        let mut found = Vec::new();
        for member in self.values.members(a).to_vec() {
            match (layer, member) {
                (Term::Pair(l, r), Member::Pair(left, right)) => {
                    found.extend(self.matches(&[l, r], &[left, right])?);
                }
                (Term::Function(c, patterns), Member::Datum(t)) if terms.root(t) == Some(c) => {
                    let whole = self.values.of_data(t, terms)?;
                    let parts = terms.children(t).iter().map(|&s| self.values.of_data(s, terms));
                    let parts: Vec<_> = parts.try_collect()?;
                    for mut environment in self.matches(patterns, &parts)? {
                        environment.push((layer, whole));
                        found.push(environment);
                    }
                }
                _ => {}
            }
        }
        Ok(found)
    }

    /// NFⁱ(s, η).
    fn nf(&mut self, s: TermId, eta: &mut Environment<'a>) -> Result<Value, GaveUp> {
        let layer = self.terms().get(s);
        if let Some(&(_, value)) = eta.iter().rfind(|(bound, _)| *bound == layer) {
            return Ok(value);
        }
        self.values.tick()?;
        deep(|| match layer {
            Term::Variable(_) => unreachable!("goals are closed, and FV(r) ⊆ FV(ℓ)"),
            Term::Function(f, arguments) if self.system.is_defined(f) => {
                let arguments = arguments.iter().map(|&s| self.nf(s, eta)).try_collect()?;
                Ok(self.confirmed(&(f, arguments)))
            }
            Term::Function(..) => self.values.of_data(s, self.system.terms()),
            Term::Application(u, v) => {
                let (function, argument) = (self.nf(u, eta)?, self.nf(v, eta)?);
                Ok(self.values.apply(function, argument))
            }
            Term::Abstraction(x, t) => {
                let mut graph = Vec::new();
                for a in self.values.all(self.terms().variable(x).ty)? {
                    eta.push((Term::Variable(x), a));
                    graph.push((a, self.nf(t, eta)?));
                    eta.pop();
                }
                self.values.function(graph)
            }
            Term::Pair(u, v) => {
                let pair = Member::Pair(self.nf(u, eta)?, self.nf(v, eta)?);
                self.values.set(vec![pair])
            }
        })
    }
}
