//! Other people's machines: lowered, measured and compiled.

use consfree::lower::{Pass, lower};
use consfree_runtime::machine::{Machine, Outcome};

use crate::machines::{self, Alphabet};
use crate::support::{planned, words};

/// Each deterministic machine, with its alphabet.
fn corpus() -> Vec<(String, Machine)> {
    let machines = machines::corpus(Alphabet::Intended);
    assert!(machines.len() >= 25);
    machines
}

#[test]
#[ignore = "reads ../shared/corpus"]
fn only_machines_that_may_stray_are_folded() {
    let folded = corpus()
        .into_iter()
        .filter(|(_, machine)| lower(machine).unwrap().passes().contains(&Pass::Fold));
    insta::assert_snapshot!(folded.map(|(file, _)| file + "\n").collect::<String>(), @"
    tmio/busy_beaver4.yaml
    tmio/hw_012_overlapping_keys.yaml
    jflap/v6_nested_blocks.jff
    morphett/binary_add.txt
    morphett/busy_beaver4.txt
    ");
}

#[test]
#[ignore = "reads ../shared/corpus"]
fn the_default_counter_holds_every_short_run_and_the_verdicts_stay() {
    let mut classes = String::new();
    for (file, machine) in corpus() {
        let plan = planned(&machine);
        classes += &format!("{file}: {}, {}\n", plan.growth, plan.counter);
        // Far beyond the lengths at which every word is measured.
        let longest = match machine.letters().len() {
            1 => 100,
            letters => 100_000usize.ilog(letters) as usize,
        };
        let mut stopped = 0;
        for word in words(&machine, longest).into_iter().rev().step_by(7).chain(words(&machine, 3))
        {
            let run = machine.simulate(&word, 20_000).unwrap();
            if run.outcome != Outcome::Timeout {
                let lowered = plan.lowered.simulated().simulate(&word, 1 << 24).unwrap();
                assert_eq!(lowered.outcome, run.outcome, "{file} on `{word}`");
                assert!(
                    plan.counter.capacity(word.len()) > lowered.steps.into(),
                    "{file} on `{word}`"
                );
                stopped += 1;
            }
        }
        assert!(stopped > 0, "{file} stops on no word");
    }
    insta::assert_snapshot!(classes, @"
    tmio/palindrome.yaml: quadratic, 3*lin^2
    tmio/powers_of_two.yaml: n log n, 3*lin^2
    tmio/three_lengths.yaml: quadratic, 3*lin^2
    tmio/div3_base10.yaml: linear, 3*lin
    tmio/equal_strings.yaml: quadratic, 3*lin^2
    tmio/binary_increment.yaml: linear, 4*lin
    tmio/busy_beaver4.yaml: linear, 109*lin
    tmio/hw_012_overlapping_keys.yaml: quadratic, 5*lin^2
    tmio/hw_012_tape_answer.yml: quadratic, 4*lin^2
    tmio/hw_brackets_empty_entry.yml: quadratic, 5*lin^2
    jflap/v4_anbncn.jff: quadratic, 5*lin^2
    jflap/opendsa_anbncn.jff: quadratic, 3*lin^2
    jflap/opendsa_abc.jff: linear, 3*lin
    jflap/utils_0n1n.jff: quadratic, 3*lin^2
    jflap/v6_nested_blocks.jff: quadratic, 3*lin^2
    jflap/turingbb_rewind.jff: constant, 4
    morphett/palindrome.txt: quadratic, 4*lin^2
    morphett/binary_add.txt: quadratic, 6*lin^2
    morphett/busy_beaver4.txt: linear, 109*lin
    morphett/odd_one_way.in: quadratic, 3*lin^2
    morphett/scratchpad_duplicates.txt: quadratic, 4*lin^2
    ugarte/even_zeros.txt: linear, 3*lin
    ugarte/0n1n.txt: quadratic, 3*lin^2
    ugarte/ww_2tape.txt: linear, 8*lin^2
    ugarte/minsky_utm.txt: cubic, 4*lin^3
    ");
}
