//! A compiled system gives the machine's verdict if the counter covers the run, and else nothing.

use consfree::counting::Modules;
use consfree::templates::{Template, construct_for};
use consfree_runtime::afs::ConsFree;
use consfree_runtime::machine::{Machine, Outcome, PaperMachine, TapeKind};
use fastrand::Rng;

use crate::machines::{self, from_table, parity};
use crate::support::{COUNTED, answers, capacity, compile, counter};

/// Compares a system with its machine, and says how each run ended within the counter.
pub fn compare(
    machine: &PaperMachine,
    template: Template,
    text: &str,
    words: &[&str],
) -> Vec<Outcome> {
    let other = *Modules::ALL.iter().find(|&&modules| modules != template.modules()).unwrap();
    let other = construct_for(machine.machine(), template, other, &counter(text)).unwrap().system;
    let mut systems = [compile(machine, template, text), ConsFree::new(other).unwrap()];
    let outcomes = words.iter().map(|word| {
        let steps = capacity(&counter(text), word.chars().count()) as u64 - 1;
        let outcome = machine.machine().simulate(word, steps).unwrap().outcome;
        let wanted: &[&str] = match outcome {
            Outcome::Accept => &["true"],
            Outcome::Reject => &["false"],
            _ => &[],
        };
        for system in &mut systems {
            assert_eq!(answers(system, word), wanted, "{template}, {text}, {word:?}, {machine:?}");
        }
        outcome
    });
    outcomes.collect()
}

fn random_machines_match(template: Template) {
    let cases: [(&str, &[&str]); 8] = [
        ("base", &["", "0", "11", "010"]),
        ("lin", &["", "1", "01101"]),
        ("lin^2", &["", "1", "10", "001"]),
        ("3*base", &["", "0", "01"]),
        ("13", &["", "110"]),
        ("exp(lin)", &["", "1", "10"]),
        ("exp(exp(lin))", &["", "0"]),
        ("pair(lin)", &["", "0", "11"]),
    ];
    let mut random = Rng::with_seed(2016);
    for (counter, words) in cases {
        let machines = (0..40).map(|_| machines::random(&mut random));
        let outcomes: Vec<_> =
            machines.flat_map(|m| compare(&m, template, counter, words)).collect();
        for row in [Outcome::Accept, Outcome::Reject, Outcome::Timeout, Outcome::FellOff] {
            assert!(outcomes.contains(&row), "no run on {counter} ended in {row}");
        }
    }
}

#[test]
fn random_machines_match_under_figure_2() {
    random_machines_match(Template::Figure2);
}

#[test]
fn random_machines_match_under_the_head_template() {
    random_machines_match(Template::Head);
}

#[test]
fn random_machines_match_under_the_zipper() {
    random_machines_match(Template::Zipper);
}

#[test]
fn the_counter_needs_one_number_more_than_the_machine_needs_steps() {
    for template in COUNTED {
        assert_eq!(
            compare(&parity(), template, "5", &["11", "110"]),
            [Outcome::Accept, Outcome::Timeout]
        );
        assert_eq!(compare(&parity(), template, "6", &["110"]), [Outcome::Accept]);
    }
}

#[test]
fn a_machine_may_halt_at_once_and_have_no_letters() {
    for (start, other) in [("accept", "reject"), ("reject", "accept")] {
        let mut machine = Machine::new(start, "_", 1);
        machine.set_tape_kind(TapeKind::Paper);
        machine.add_state(other);
        let [accept, reject] = ["accept", "reject"].map(|name| machine.state_named(name).unwrap());
        let machine = PaperMachine::new(machine, accept, reject).unwrap();
        for template in COUNTED {
            for counter in ["1", "lin", "base", "exp(base)", "pair(lin)"] {
                assert_eq!(compare(&machine, template, counter, &[""])[0].to_string(), start);
            }
        }
    }
}

#[test]
fn a_letter_may_be_the_blank() {
    let second_is_one = from_table("1_", "start _ _ R a; a _ _ R b; b 1 1 R accept");
    for template in COUNTED {
        let outcomes = compare(&second_is_one, template, "2*lin", &["_1", "11", "__"]);
        assert_eq!(outcomes, [Outcome::Accept, Outcome::Reject, Outcome::Reject]);
    }
}

#[test]
fn pairs_count_doubly_exponentially_at_order_1() {
    assert_eq!(compile(&parity(), Template::Head, "pair(pair(lin))").order(), 1);
    let words = ["0", "1", "00", "01", "10", "11"];
    let outcomes = compare(&parity(), Template::Head, "pair(pair(lin))", &words);
    assert!(!outcomes.contains(&Outcome::Timeout));
}

#[test]
fn levels_2_and_3_decide_parity() {
    let verdicts = [Outcome::Reject, Outcome::Accept];
    assert_eq!(compare(&parity(), Template::Figure2, "exp(base)", &["1", "0"]), verdicts);
    assert_eq!(compare(&parity(), Template::Head, "exp(base^2)", &["10", "11"]), verdicts);
    assert_eq!(compare(&parity(), Template::Head, "exp(exp(base))", &["10", "11"]), verdicts);
}
