//! What a compiled system looks like, whatever it computes.

use consfree::counting::Counter;
use consfree::templates::{Template, construct};
use consfree_runtime::afs::System;
use consfree_runtime::system_formats::{self, Format};

use crate::machines::{from_table, parity};
use crate::support::{COUNTED, afs, compile, counter};

#[test]
fn systems_are_cons_free_and_have_the_order_of_their_counter() {
    let counters = "base lin 1 7 1234 lin^3 2*base exp(base^2) 3*exp(exp(lin))*lin \
        exp(exp(exp(base))) pair(pair(lin)) pair(base) pair(exp(2)) exp(pair(12)) pair(exp(lin)*base)";
    for text in counters.split(' ') {
        for template in COUNTED {
            let system = compile(&parity(), template, text);
            assert_eq!(system.order(), counter(text).order(), "{text}");
            assert_eq!(system.uses_products(), text.contains("pair"), "{text}");
        }
    }
}

#[test]
fn systems_on_lin_and_constants_are_deterministic() {
    for template in COUNTED {
        for counter in ["lin", "3*lin^2", "1234*lin"] {
            system_formats::write(&compile(&parity(), template, counter), Format::Prolog).unwrap();
        }
        assert!(
            system_formats::write(&compile(&parity(), template, "base"), Format::Prolog).is_err()
        );
    }
}

#[test]
fn the_bytes_are_the_same_each_time_and_however_a_product_is_bracketed() {
    let times = |high, low| Counter::Product(Box::new(high), Box::new(low));
    let [a, b, c] = ["2", "exp(base)", "lin"].map(counter);
    let (left, right) = (times(times(a.clone(), b.clone()), c.clone()), times(a, times(b, c)));
    for template in [Template::Figure2, Template::Head, Template::Figure3] {
        let text = |counter| afs(&construct(&parity(), template, counter).unwrap().system);
        assert_eq!(text(&left), text(&right));
    }
}

#[test]
fn each_module_has_one_section_however_often_it_is_used() {
    let system = compile(&parity(), Template::Figure2, "2*exp(base^4)*base");
    let titles: Vec<_> = system.sections().iter().map(|section| &*section.title).collect();
    insta::assert_snapshot!(titles.join("\n"), @"
    The machine (Figure 2)
    The tape (Figure 2)
    The state and the answer (Figure 2)
    Counting module 2*exp(base^4)*base (Lemma 17)
    Counting module 2
    Counting module exp(base^4)*base (Lemma 17)
    Counting module exp(base^4) (Lemma 18)
    Counting module base^4 (Lemma 17)
    Counting module base^2 (Lemma 17)
    Counting module base (Lemma 16)
    Shared helpers
    ");
}

#[test]
fn the_rules_grow_in_step_with_the_counter_and_the_alphabet() {
    let rules = |system: &System| system.rules().len();
    let on_counter = |text: &str| rules(&compile(&parity(), Template::Head, text));
    let tower = |depth| format!("{}base{}", "exp(".repeat(depth), ")".repeat(depth));
    assert!(on_counter(&tower(60)) < 10 * on_counter(&tower(6)));
    assert!(on_counter("base^60") < 10 * on_counter("base^6"));

    let on_letters = |count| {
        let machine = from_table(&('一'..).take(count).collect::<String>(), "start");
        rules(&compile(&machine, Template::Figure2, "lin*base"))
    };
    assert!(on_letters(1000) < 10 * on_letters(100));
}

#[test]
fn only_the_input_letters_can_be_in_a_word() {
    let machine = from_table("0", "start _ x R a; a 0 ? R accept");
    let mut system = compile(&machine, Template::Figure2, "lin");
    for word in ["x", "?", "B", "_", "a", "L"] {
        assert!(system.decide_term(word).is_err(), "{word}");
    }
}
