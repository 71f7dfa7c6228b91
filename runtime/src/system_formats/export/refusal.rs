//! Which systems are programs: first-order left-linear constructor systems without overlaps.

use itertools::Itertools;

use crate::Diagnostic;
use crate::afs::{Restriction, System, Term, TermId, Terms};
use crate::support::deep;
use crate::system_formats::Format;

/// Names the first symbol or rule that keeps the system from being a program.
pub(super) fn check(system: &System, format: Format) -> Result<(), Diagnostic> {
    let refuse = |what: &str, cause: String, rule: Option<usize>| {
        let error = Diagnostic::error(format!("`{format}` cannot express {what}: {cause}"));
        let hint = "it takes deterministic first-order systems, such as those on `lin` counters";
        Err(system.locate(error.with_hint(hint), rule))
    };
    let terms = system.terms();
    let is_function = |ty| terms.types().is_arrow(ty);

    if let Some((_, symbol)) =
        terms.symbols().find(|(_, f)| f.inputs.iter().any(|&t| is_function(t)))
    {
        return refuse("functions", format!("`{}` takes one", symbol.name), None);
    }
    for (index, rule) in system.rules().iter().enumerate() {
        let subterms = terms.subterms([rule.left, rule.right]);
        if subterms.into_iter().any(|term| is_function(terms.type_of(term))) {
            return refuse("functions", format!("rule {} has one", index + 1), Some(index));
        }
    }
    // A program may build data.
    let mut violations = system.analyse().violations.into_iter();
    if let Some(fault) = violations.find(|fault| fault.restriction != Restriction::ConsFree) {
        return refuse("this system", fault.diagnostic.title().to_owned(), fault.rule);
    }
    let lefts = system.rules().iter().map(|rule| vec![rule.left]).enumerate().collect();
    if let Some((first, second)) = overlap(terms, lefts) {
        let f = terms.root(system.rules()[first].left).expect("this is a constructor system");
        let name = &terms.symbol(f).name;
        let cause = format!("rules {} and {} of `{name}` can both apply", first + 1, second + 1);
        return refuse("overlapping rules", cause, Some(second));
    }
    Ok(())
}

/// A rule's index, and the parts of its left side that have not been looked at yet.
type Row = (usize, Vec<TermId>);

/// Two rows that match one term. Rows are split on a column without variables while there is one,
/// so that a machine's thousands of transitions are not compared in pairs.
fn overlap(terms: &Terms, rows: Vec<Row>) -> Option<(usize, usize)> {
    let root = |term| terms.root(term);
    let mut groups = vec![rows];
    while let Some(mut rows) = groups.pop() {
        let [(_, first), _, ..] = &rows[..] else { continue };
        match (0..first.len()).find(|&at| rows.iter().all(|(_, row)| root(row[at]).is_some())) {
            Some(at) => {
                rows.sort_by_key(|(_, row)| root(row[at]));
                for (_, group) in &rows.into_iter().chunk_by(|(_, row)| root(row[at])) {
                    let opened = group.update(|(_, row)| {
                        let pattern = row.remove(at);
                        row.extend(terms.children(pattern));
                    });
                    groups.push(opened.collect());
                }
            }
            None => {
                let mut pairs = rows.iter().array_combinations();
                if let Some([a, b]) = pairs.find(|[a, b]| unify(terms, &a.1, &b.1)) {
                    return Some((a.0, b.0));
                }
            }
        }
    }
    None
}

/// Whether two tuples of linear patterns have a common instance.
fn unify(terms: &Terms, left: &[TermId], right: &[TermId]) -> bool {
    left.iter().zip(right).all(|(&left, &right)| match (terms.get(left), terms.get(right)) {
        (Term::Function(c, left), Term::Function(d, right)) => {
            c == d && deep(|| unify(terms, left, right))
        }
        _ => true,
    })
}
