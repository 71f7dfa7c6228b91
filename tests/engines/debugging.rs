//! Why a term has no data normal form, and which rules fire.

use std::collections::BTreeSet;

use consfree::templates::Template;
use consfree_runtime::afs::ConsFree;
use consfree_runtime::debug::{
    Cause, Failure, Slip, Start, fired_rules, warnings, why_no_normal_form,
};
use consfree_runtime::engine::EngineError;
use consfree_runtime::system_formats::{self, Format};
use consfree_runtime::{GaveUp, Limits};
use fastrand::Rng;

use crate::agreement::{cases, profiles};
use crate::exports::compiled;
use crate::lazy::Lazy;
use crate::support::{PALINDROME, SAT, cons_free, tabled, term, words};

const SYSTEM: &str = r"
    a : o
    b : o
    s : (o) --> o
    flip : (o) --> o
    id : (o) --> o
    first : (o * o) --> o
    or : (o * o) --> o
    both : (o * o) --> o
    spin : (o) --> o
    at : (o -> o * o) --> o
    any : (o) --> o
    pick : ((o & o)) --> o
    pairs : (o & o)

    x : o
    y : o
    F : o -> o

    flip(a) => b
    id(x) => x
    first(x, y) => x
    or(x, y) => x
    or(x, y) => y
    both(a, a) => a
    spin(x) => spin(id(x))
    at(F, x) => F * x
    any(a) => a
    any(b) => a
    any(s(x)) => a
    pick(<a, y>) => y
    pairs => <a, flip(a)>
    pairs => <b, id(a)>";

fn failure(goal: &str) -> Option<Failure> {
    let mut system = cons_free(SYSTEM);
    let goal = term(&mut system, goal);
    why_no_normal_form(&system, Start::Term(goal), &Limits::default()).unwrap()
}

/// The symbols whose rules fire.
fn fired(goal: &str) -> String {
    let mut system = cons_free(SYSTEM);
    let goal = term(&mut system, goal);
    let rules = fired_rules(&system, Start::Term(goal), &Limits::default()).unwrap().into_iter();
    let symbol = |rule: usize| system.terms().root(system.rules()[rule].left).unwrap();
    Vec::from_iter(rules.map(|rule| system.terms().label(symbol(rule)))).join(" ")
}

#[test]
fn the_call_at_fault_is_the_innermost_that_matters() {
    for (goal, call) in [
        ("flip(flip(flip(a)))", "flip(b)"),
        ("id(id(flip(b)))", "flip(b)"),
        ("flip(first(b, flip(s(a))))", "flip(b)"),
        ("flip(or(flip(s(a)), b))", "flip(b)"),
        ("flip(or(b, s(a)))", "flip({b, s(a)})"),
        ("both(a, flip(b))", "flip(b)"),
        ("both(b, flip(b))", "both(b, ∅)"),
        ("or(spin(a), flip(b))", "flip(b)"),
        (r"at(/\x:o.id(x), flip(b))", "flip(b)"),
        (r"at(/\x:o.flip(s(a)), flip(b))", "flip(s(a))"),
        (r"at(/\x:o.id(x), at(/\x:o.flip(s(a)), flip(b)))", "flip(s(a))"),
        ("pick(<a, flip(b)>)", "flip(b)"),
        ("pick(<flip(b), flip(s(a))>)", "flip(b)"),
        ("pick(<b, flip(b)>)", "pick(<b, ∅>)"),
        ("<a, flip(b)>", "flip(b)"),
    ] {
        let found = failure(goal).map(|it| it.to_string());
        assert_eq!(found, Some(format!("no rule matches `{call}`")), "{goal}");
    }
    for goal in ["first(a, flip(b))", "or(flip(b), a)", "or(spin(a), a)", "pairs", "a"] {
        assert_eq!(failure(goal), None, "{goal}");
    }
}

#[test]
fn a_loop_is_not_blamed_on_what_it_drops() {
    for (goal, call) in [("flip(spin(a))", "spin(a)"), ("spin(flip(b))", "spin(∅)")] {
        assert_eq!(
            failure(goal).unwrap().to_string(),
            format!("`{call}` only leads back to itself")
        );
    }
}

#[test]
fn the_callers_lead_to_the_call() {
    let found = failure(r"id(first(at(/\x:o.flip(x), b), spin(a)))").unwrap();
    let callers = Vec::from_iter(found.callers.iter().map(|it| (&*it.text, it.rule)));
    assert_eq!(callers, [("id(∅)", None), ("first(∅, _)", None), ("at(λ…, b)", None)]);

    let found = failure(&format!("{}flip(b){}", "id(".repeat(500), ")".repeat(500))).unwrap();
    assert_eq!((found.callers.len(), found.earlier_callers), (10, 490));
}

#[test]
fn a_huge_call_is_cut_short() {
    let found = failure(&format!("flip({}a{})", "s(".repeat(5000), ")".repeat(5000))).unwrap();
    assert_eq!(found.call.text, format!("flip({}…{})", "s(".repeat(24), ")".repeat(24)));
}

#[test]
fn rules_fire_only_where_they_are_needed() {
    for (goal, symbols) in [
        ("first(a, flip(a))", "first"),
        ("or(flip(a), id(a))", "flip id or or"),
        ("flip(flip(a))", "flip"),
        ("spin(flip(a))", "spin"),
        ("pick(pairs)", "flip pick pairs pairs"),
        ("pairs", "flip id pairs pairs"),
        // The two functions have the same results, but only one looks at its argument.
        (r"both(at(/\x:o.any(x), id(b)), at(/\x:o.a, flip(a)))", "id both at any"),
    ] {
        assert_eq!(fired(goal), symbols, "{goal}");
    }
}

#[test]
fn a_word_is_the_same_as_its_term() {
    let limits = Limits::default();
    for text in [PALINDROME, &PALINDROME.replace("=> false", "=> decide(nil)"), SAT] {
        let mut system = cons_free(text);
        for word in words(3) {
            let starts = [Start::Word(&word), Start::Term(system.decide_term(&word).unwrap())];
            let [as_word, as_term] = starts.map(|start| {
                let why = why_no_normal_form(&system, start, &limits).unwrap();
                (fired_rules(&system, start, &limits).unwrap(), why)
            });
            assert_eq!(as_word, as_term, "{word}");
            assert!(!as_word.0.is_empty());
        }
    }
}

#[test]
fn a_budget_stops_the_work() {
    let (system, word) = (cons_free(PALINDROME), "0".repeat(300));
    let found = fired_rules(&system, Start::Word(&word), &Limits::default().with_budget(2000));
    assert_eq!(found, Err(EngineError::GaveUp(GaveUp::Work(2000))));
}

#[test]
fn random_systems_agree_with_plain_lazy_evaluation() {
    let (limits, mut exact, mut stuck, mut loops) = (Limits::default(), 0, 0, 0);
    for mut case in cases(profiles(), 60) {
        for goal in case.goals.clone() {
            let has_normal_form = !tabled(&mut case.system, goal).is_empty();
            let (system, shown) = (&case.system, case.system.terms().display(goal));
            let why = why_no_normal_form(system, Start::Term(goal), &limits).unwrap();
            assert_eq!(why.is_none(), has_normal_form, "{shown}");
            loops += usize::from(why.as_ref().is_some_and(|it| it.cause == Cause::Loop));
            let fired =
                BTreeSet::from_iter(fired_rules(system, Start::Term(goal), &limits).unwrap());
            // How much it takes to see that a rule does not match depends on the order of tests.
            let [Some(least), Some(most)] =
                [false, true].map(|it| Lazy::evaluate(system, goal, it))
            else {
                continue;
            };
            assert!(least.fired.is_subset(&fired) && fired.is_subset(&most.fired), "{shown}");
            exact += usize::from(least.fired == most.fired);
            if let Some(why) = why {
                assert!(
                    why.cause == Cause::Stuck && most.stuck.contains(&why.call.symbol),
                    "{why}"
                );
                stuck += 1;
            }
        }
    }
    assert!(exact > 500 && stuck > 50 && loops > 20, "{exact}, {stuck}, {loops}");
}

#[test]
fn a_rule_that_is_lost_from_a_compiled_system_is_missed_only_if_it_fired() {
    let (limits, mut rng, mut missed) = (Limits::default(), Rng::with_seed(1), 0);
    for (template, counter) in [
        (Template::Figure2, "3*lin"),
        (Template::Head, "exp(lin)"),
        (Template::Zipper, "exp(base)"),
        (Template::Zipper, "pair(lin)"),
    ] {
        let system = ConsFree::new(compiled("parity", template, counter)).unwrap();
        let fired = fired_rules(&system, Start::Word("101"), &limits).unwrap();
        let dead = warnings(&system).into_iter().filter(|it| it.slip != Slip::Misspelt);
        assert!(dead.map(|it| it.rule).all(|rule| !fired.contains(&rule)), "{counter}");

        let text = system_formats::write(&system, Format::Afs).unwrap().text;
        for rule in rng.choose_multiple(0..system.rules().len(), 12) {
            let symbol = system.terms().root(system.rules()[rule].left).unwrap();
            if system.rules_of(symbol).len() == 1 {
                continue;
            }
            let mut lines = Vec::from_iter(text.lines());
            lines.remove(lines.len() - system.rules().len() + rule);
            let damaged = cons_free(&lines.join("\n"));
            let why = why_no_normal_form(&damaged, Start::Word("101"), &limits).unwrap();
            let wanted = fired.contains(&rule).then_some((Cause::Stuck, symbol));
            // Pairs count by choices, and a lost rule may only leave fewer of those.
            if wanted.is_none() || !system.uses_products() {
                assert_eq!(
                    why.map(|it| (it.cause, it.call.symbol)),
                    wanted,
                    "{counter}, rule {rule}"
                );
            }
            missed += usize::from(wanted.is_some());
        }
    }
    assert!(missed > 10, "{missed}");
}
