//! Work that is too large gives up, and work that is merely long or deep does not.

use std::time::Duration;

use consfree_runtime::afs::{ConsFree, TermId, Verdict};
use consfree_runtime::engine::{self, EngineError, reference};
use consfree_runtime::{GaveUp, Limits};
use fastrand::Rng;

use crate::formula;
use crate::support::{HOCOUNT, PALINDROME, SAT, assert_both, cons_free, term};

const WALK: &str = include_str!("walk.afs");

fn refusal(system: &mut ConsFree, goal: TermId) -> String {
    match reference::normal_forms(system, goal, &Limits::default()) {
        Err(EngineError::GaveUp(GaveUp::TooLarge(message))) => message,
        other => panic!("not refused: {other:?}"),
    }
}

#[test]
fn the_reference_engine_refuses_with_the_count() {
    // Three symbols take two sets of the 21 suffixes, and `decide` one: 2·(3·2^42 + 2^21 + 4·4).
    let mut system = cons_free(PALINDROME);
    let goal = system.decide_term(&"1".repeat(20)).unwrap();
    let count = 2 * (3 * (1_u64 << 42) + (1 << 21) + 16);
    assert!(refusal(&mut system, goal).contains(&format!(" {count} statements")));

    let mut system = cons_free(HOCOUNT);
    let word = format!("{}nil{}", "1(".repeat(99), ")".repeat(99));
    let goal = term(&mut system, &format!(r"all(/\x:string.true, {word})"));
    insta::assert_snapshot!(refusal(&mut system, goal), @"the reference engine would have to consider about 2^2^101 statements, and takes at most 5000000");
}

#[test]
fn the_reference_engine_refuses_a_vast_abstraction() {
    let mut system = cons_free(WALK);
    let goal = term(&mut system, r"(/\G:(bool -> bool) -> bool.true) * (/\F:bool -> bool.true)");
    insta::assert_snapshot!(refusal(&mut system, goal), @"the reference engine would have to consider about 2^512 entries in the tables of abstractions, and takes at most 5000000");
}

#[test]
fn a_vast_domain_is_no_obstacle_where_no_data_can_result() {
    let system = "
        a : o
        b : o
        f : (((o -> o) -> o) -> void) --> o
        g : ((o -> o) -> o) --> void
        h : o

        G : (o -> o) -> o
        H : ((o -> o) -> o) -> void

        f(H) => a
        g(G) => g(G)
        h => b";
    assert_both(system, &[("h", "{b}")]);
}

/// Limits that are soon reached, each with the reason that an engine must then give.
fn tight_limits() -> [(Limits, GaveUp); 3] {
    let (time, memory, cancelled) = (Duration::from_millis(20), 200_000, Limits::default());
    cancelled.cancel();
    [
        (Limits::default().with_timeout(time), GaveUp::Time(time)),
        (Limits::default().with_memory(memory), GaveUp::Memory(memory)),
        (cancelled, GaveUp::Cancelled),
    ]
}

#[test]
fn the_tabled_engine_gives_up_at_a_limit() {
    let formula = formula::random(&mut Rng::with_seed(1), 40, 10, 3);
    for (limits, reason) in tight_limits() {
        assert_eq!(engine::decide(&cons_free(SAT), &formula, &limits), Err(reason.into()));
        assert_eq!(limits.memory_in_use(), 0);
    }
}

#[test]
fn the_reference_engine_gives_up_at_a_limit() {
    let mut system = cons_free(PALINDROME);
    let goal = system.decide_term("01101001").unwrap();
    for (limits, reason) in tight_limits() {
        assert_eq!(reference::normal_forms(&mut system, goal, &limits), Err(reason.into()));
        assert_eq!(limits.memory_in_use(), 0);
    }
}

#[test]
fn a_million_letters_need_no_deep_stack() {
    // The system accepts an even number of 1s, and each leaves a call to `not` pending.
    let mut system = cons_free(WALK);
    let word = "1".repeat(999_999) + "0";
    assert_eq!(engine::decide(&system, &word, &Limits::default()), Ok(Verdict::Reject));

    let goal = system.decide_term(&word).unwrap();
    assert!(refusal(&mut system, goal).contains("about 2^2^19.9 statements"));
    assert_eq!(system.terms().display(goal).to_string().len(), "decide(nil)".len() + 3_000_000);
}

#[test]
fn a_deep_goal_needs_no_deep_stack() {
    let mut system = cons_free(WALK);
    let not = system.terms().symbol_named("not").unwrap();
    let (yes, no) = (term(&mut system, "true"), term(&mut system, "false"));
    let goal = (0..50_001).fold(yes, |goal, _| system.terms_mut().fun(not, &[goal]).unwrap());
    assert_eq!(crate::support::reference(&mut system, goal), [no]);
    assert_eq!(crate::support::tabled(&mut system, goal), [no]);
}
