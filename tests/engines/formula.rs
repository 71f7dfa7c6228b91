//! Formulas in the spelling of `sat.afs`, and their satisfiability by brute force.

use fastrand::Rng;

/// Clauses of up to `width` literals. Each has a letter for every variable, and ends in `#`.
pub fn random(rng: &mut Rng, variables: usize, clauses: usize, width: usize) -> String {
    let mut formula = String::new();
    for _ in 0..clauses {
        let mut clause = vec!['?'; variables];
        for _ in 0..width {
            clause[rng.usize(..variables)] = if rng.bool() { '1' } else { '0' };
        }
        formula.extend(clause);
        formula.push('#');
    }
    formula
}

/// Whether some assignment gives the formula this truth value.
pub fn can_be(value: bool, formula: &str) -> bool {
    let variables = formula.find('#').expect("there is a clause");
    (0..1_u32 << variables).any(|assignment| {
        let holds =
            |(index, letter): (usize, char)| letter.to_digit(2) == Some(assignment >> index & 1);
        formula.split_terminator('#').all(|clause| clause.char_indices().any(holds)) == value
    })
}
