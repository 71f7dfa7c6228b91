//! What is refused, and what never is.

use consfree::formats::read_machine;
use consfree::templates::Template::{self, Figure2, Head, Zipper};
use consfree::{Compiled, Target, compile};
use consfree_runtime::{Limits, Source};

use crate::support::{example, options};

fn compiled(name: &str, template: Template, target: Target) -> Compiled {
    let mut options = options(target, None);
    options.template = template;
    compile(&example(name), &options, &Limits::default()).unwrap()
}

fn named(counter: &str) -> Target {
    Target::Counter(counter.parse().unwrap())
}

fn limits() -> Limits {
    Limits::default().with_memory(2 << 30)
}

#[test]
fn work_that_can_finish_is_not_refused() {
    let cases = [
        ("palindrome", Head, Target::Level(1), 200),
        ("palindrome", Head, Target::Level(2), 14),
        ("palindrome", Head, Target::Level(3), 3),
        ("palindrome", Head, Target::Level(4), 1),
        ("palindrome", Figure2, named("base"), 11),
        ("parity", Figure2, Target::Level(2), 2),
        ("parity", Figure2, named("exp(exp(lin))"), 2),
        ("parity", Head, named("pair(pair(lin))"), 2),
    ];
    for (name, template, target, length) in cases {
        assert_eq!(compiled(name, template, target).refusal(length, &limits()), None);
    }
}

#[test]
fn hopeless_work_is_refused_with_its_size_and_a_way_out() {
    let refusal = |template, level, length| {
        compiled("palindrome", template, Target::Level(level)).refusal(length, &limits()).unwrap()
    };
    insta::assert_snapshot!(refusal(Figure2, 3, 5), @"
    error: too large to finish: at length 5, figure2 with the counter `exp(exp(base))` needs a grid of 2^2^65 cells
     |
     = hint: it is feasible with `Template: zipper` or `Level: 1`; as it is, length 0 is practical
    ");
    insta::assert_snapshot!(refusal(Figure2, 2, 3), @"
    error: too large to finish: at length 3, figure2 with the counter `exp(base)` needs a grid of 2^32 cells
     |
     = hint: it is feasible with `Template: zipper` or `Level: 1`; as it is, length 2 is practical
    ");
    insta::assert_snapshot!(refusal(Head, 4, 2), @"
    error: too large to finish: at length 2, head with the counter `exp(exp(exp(base)))` needs an estimated 7 steps over 4 cells, on numbers of 2^256 bits
     |
     = hint: it is feasible with `Template: zipper` or `Level: 3`; as it is, length 1 is practical
    ");
    insta::assert_snapshot!(refusal(Figure2, 1, 1_000_000), @"
    error: too large to finish: at length 1000000, figure2 with the counter `2*base` needs a grid of 2^2^20.9 cells
     |
     = hint: no level or template reaches this word; as it is, length 12 is practical
    ");
}

#[test]
fn the_head_template_is_judged_by_the_word_itself() {
    let compiled = compiled("palindrome", Head, Target::Slowest);
    let (slow, quick) = ("0".repeat(3000), "0".repeat(2999) + "1");
    assert!(compiled.refusal(3000, &limits()).is_some());
    assert!(compiled.refusal_of(&slow, &limits()).is_some());
    assert_eq!(compiled.refusal_of(&quick, &limits()), None);
}

#[test]
fn a_small_memory_limit_is_left_to_the_engine() {
    let compiled = compiled("palindrome", Figure2, named("base"));
    assert_eq!(compiled.refusal(11, &Limits::default().with_memory(1 << 20)), None);
}

#[test]
fn a_run_that_was_not_followed_to_its_end_is_not_shown_as_measured() {
    let (long, short) = ("1".repeat(24), "1".repeat(3));
    let zipper = compiled("countdown", Zipper, Target::Slowest);
    assert_eq!(zipper.cost_of(&short, &limits()).to_string(), "26 steps");
    assert_eq!(zipper.cost_of(&long, &limits()).to_string(), "more than 8388608 steps");
    let refusal = compiled("countdown", Zipper, named("3*pair(lin)")).refusal_of(&long, &limits());
    assert!(refusal.unwrap().title().ends_with("needs more than 8388608 steps"));
    assert!(zipper.cost(24).to_string().starts_with("an estimated "));
    let small = compiled("countdown", Head, named("7"));
    assert_eq!(small.cost_of(&long, &limits()).to_string(), "all 7 steps that it holds");

    let head = compiled("countdown", Head, Target::Level(2));
    insta::assert_snapshot!(head.refusal_of(&long, &limits()).unwrap(), @"
    error: too large to finish: at length 24, head with the counter `exp(base)` needs more than 8388608 steps, on numbers of 33554432 bits
     |
     = hint: it costs less with `Template: zipper` or `Counter: 22*base^2*lin^2`; as it is, length 10 is practical
    ");
}

#[test]
fn no_word_is_called_feasible_on_which_the_machine_never_halts() {
    // The first halts on no word, and the second only on the empty one.
    for text in ["1RA1RA", "---1RB_1RB1RB"] {
        let source = Source::new("machine", text);
        let machine = read_machine(&source, &Default::default()).unwrap().machine;
        for template in [Figure2, Head, Zipper] {
            let mut options = options(named("exp(base)"), None);
            options.template = template;
            let compiled = compile(&machine, &options, &Limits::default()).unwrap();
            let refusal = compiled.refusal_of("11111", &limits()).unwrap();
            let hint = "the machine never halts on this input, so no counter gives a verdict";
            assert_eq!((refusal.hint(), compiled.cheaper_settings("11111")), (Some(hint), None));
        }
    }
}
