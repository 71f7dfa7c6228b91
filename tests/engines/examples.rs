//! The paper's own systems, in `machines/`.

use consfree_runtime::Limits;
use consfree_runtime::afs::Restriction;
use consfree_runtime::engine::reference;
use fastrand::Rng;

use crate::formula;
use crate::support::{
    HOCOUNT, PALINDROME, SAT, SUCC, assert_both, assert_tabled, cons_free, read, show, tabled,
    words,
};

#[test]
fn succ_is_not_cons_free_because_of_rules_b_and_c() {
    let violations = read(SUCC).analyse().violations;
    let found: Vec<_> = violations.iter().map(|fault| (fault.restriction, fault.rule)).collect();
    assert_eq!(found, [(Restriction::ConsFree, Some(1)), (Restriction::ConsFree, Some(2))]);
}

#[test]
fn hocount_counts_in_binary() {
    let mut number = r"/\x:string.false".to_owned();
    for count in 1..=9 {
        number = format!(r"/\x:string.succ({number}, x)");
        for (place, index) in ["nil", "0(nil)", "1(0(nil))", "1(1(0(nil)))"].iter().zip(0..) {
            let goal = format!("({number}) * {place}");
            let bit = format!("{{{}}}", count >> index & 1 == 1);
            let assert = if count <= 3 && index <= 1 { assert_both } else { assert_tabled };
            assert(HOCOUNT, &[(&goal, &bit)]);
        }
    }
}

#[test]
fn the_palindrome_example_has_432_statements() {
    let mut system = cons_free(PALINDROME);
    let goal = system.decide_term("10").unwrap();
    let found = reference::normal_forms(&mut system, goal, &Limits::default()).unwrap();
    assert_eq!((found.statements, &*show(&system, &found.normal_forms)), (432, "{false}"));
}

#[test]
fn the_palindrome_example_finds_palindromes() {
    let mut system = cons_free(PALINDROME);
    for word in words(7) {
        let goal = system.decide_term(&word).unwrap();
        let found = tabled(&mut system, goal);
        let expected = format!("{{{}}}", word.chars().eq(word.chars().rev()));
        assert_eq!(show(&system, &found), expected, "{word}");
        if word.len() <= 3 {
            assert_eq!(crate::support::reference(&mut system, goal), found, "{word}");
        }
    }
}

#[test]
fn sat_agrees_with_brute_force() {
    let (mut system, mut rng) = (cons_free(SAT), Rng::with_seed(1));
    let mut formulas = vec!["10?#?10#".to_owned(), "1#0#".to_owned(), "??#".to_owned()];
    for _ in 0..200 {
        let (variables, clauses, width) = (rng.usize(1..=5), rng.usize(1..=9), rng.usize(1..=3));
        formulas.push(formula::random(&mut rng, variables, clauses, width));
    }
    let mut satisfiable = 0;
    for formula in &formulas {
        let goal = system.decide_term(formula).unwrap();
        let found = tabled(&mut system, goal);
        // Each assignment leads to the formula's value under it.
        let values = [false, true].into_iter().filter(|&value| formula::can_be(value, formula));
        let values: Vec<_> = values.map(|value| value.to_string()).collect();
        assert_eq!(show(&system, &found), format!("{{{}}}", values.join("; ")), "{formula}");
        satisfiable += usize::from(formula::can_be(true, formula));
    }
    assert!((50..150).contains(&satisfiable), "{satisfiable} are satisfiable");
}
