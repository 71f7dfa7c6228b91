//! How much one round of the Algorithm has to consider, worked out before it starts.

use super::values::Data;
use crate::afs::{SymbolId, System, Term, TermId, Type};
use crate::support::Map;
use crate::{GaveUp, Tower};

/// The most statements, and the most entries in the tables of abstractions, for one round.
const MOST: u64 = 5_000_000;

pub(super) struct Size {
    pub(super) statements: u64,
    /// The defined symbols that have a statement, for which B must offer some t.
    pub(super) symbols: Vec<SymbolId>,
}

/// What one type contributes.
#[derive(Clone, Copy)]
struct Domain {
    /// |⟦σ⟧|.
    values: Tower,
    /// The t that a value of a sort or a product can hold.
    members: Tower,
}

/// Counts the statements, and refuses if they or the abstractions' tables are too many.
pub(super) fn measure(system: &System, b: &Data, goal: TermId) -> Result<Size, GaveUp> {
    let terms = system.terms();
    let domains = domains(system, b);
    let mut statements = Tower::ZERO;
    let mut calls = Map::default();
    let mut symbols = Vec::new();
    for (f, symbol) in terms.symbols().filter(|&(f, _)| system.is_defined(f)) {
        let members = domains[symbol.output.index()].members;
        if members > Tower::ZERO {
            let inputs = symbol.inputs.iter().map(|input| domains[input.index()].values);
            let tuples = inputs.fold(Tower::ONE, |tuples, values| tuples * values);
            statements = statements + tuples * members;
            calls.insert(f, tuples);
            symbols.push(f);
        }
    }
    let statements = within_reach(statements, "statements")?;

    let tables = tables(system, &domains, goal);
    let in_rules = system.rules().iter().filter_map(|rule| match terms.get(rule.left) {
        Term::Function(f, _) => Some(*calls.get(&f)? * tables[&rule.right]),
        _ => None,
    });
    let entries = in_rules.fold(tables[&goal], |sum, entries| sum + entries);
    within_reach(entries, "entries in the tables of abstractions")?;
    Ok(Size { statements, symbols })
}

fn within_reach(count: Tower, what: &str) -> Result<u64, GaveUp> {
    let amount = match count.to_u64() {
        exact if exact <= MOST => return Ok(exact),
        exact if exact < 1 << f64::MANTISSA_DIGITS => exact.to_string(),
        _ => format!("about {count}"),
    };
    Err(GaveUp::TooLarge(format!(
        "the reference engine would have to consider {amount} {what}, and takes at most {MOST}"
    )))
}

/// The domain of every type, by its index.
fn domains(system: &System, b: &Data) -> Vec<Domain> {
    let mut domains: Vec<Domain> = Vec::new();
    for (id, ty) in system.terms().types().iter() {
        let data = Tower::from(b.get(&id).map_or(0, Vec::len) as u64);
        let sets_of = |members: Tower| Domain { values: members.exp2(), members };
        domains.push(match *ty {
            Type::Sort(_) => sets_of(data),
            Type::Product(left, right) => {
                let pairs = domains[left.index()].values * domains[right.index()].values;
                sets_of(pairs + data)
            }
            Type::Arrow(input, output) => Domain {
                values: domains[output.index()].values.pow(domains[input.index()].values),
                members: Tower::ZERO,
            },
        });
    }
    domains
}

/// For each subterm of the goal and the right sides, the table entries that NF fills in for it.
fn tables(system: &System, domains: &[Domain], goal: TermId) -> Map<TermId, Tower> {
    let terms = system.terms();
    let mut tables = Map::default();
    for term in terms.subterms(system.rules().iter().map(|rule| rule.right).chain([goal])) {
        let below = terms.children(term).iter().fold(Tower::ZERO, |sum, child| sum + tables[child]);
        let entries = match terms.get(term) {
            Term::Abstraction(x, _) => {
                domains[terms.variable(x).ty.index()].values * (below + Tower::ONE)
            }
            _ => below,
        };
        tables.insert(term, entries);
    }
    tables
}
