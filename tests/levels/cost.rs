//! What is refused, and what never is.

use consfree::templates::Template::{self, Figure2, Head};
use consfree::{Compiled, Target, compile};
use consfree_runtime::Limits;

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
     = hint: it is feasible with `--template zipper`, or with `--level 1`; as it is, length 0 is practical
    ");
    insta::assert_snapshot!(refusal(Figure2, 2, 3), @"
    error: too large to finish: at length 3, figure2 with the counter `exp(base)` needs a grid of 2^32 cells
     |
     = hint: it is feasible with `--template zipper`, or with `--level 1`; as it is, length 2 is practical
    ");
    insta::assert_snapshot!(refusal(Head, 4, 2), @"
    error: too large to finish: at length 2, head with the counter `exp(exp(exp(base)))` needs 7 steps on numbers of 2^256 bits
     |
     = hint: it is feasible with `--template zipper`, or with `--level 3`; as it is, length 1 is practical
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
