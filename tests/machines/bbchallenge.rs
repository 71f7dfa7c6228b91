//! The Busy Beaver Challenge's one line, against the published champions.

use insta::assert_snapshot;

use crate::support::{read, refusals, run};

#[test]
fn champions_take_their_published_steps() {
    let champions = [
        ("1RB1LB_1LA1RZ", 6, 4),
        ("1RB1RH_1LB0RC_1LC1LA", 21, 5),
        ("1RB1LB_1LA0LC_1RZ1LD_1RD0RA", 107, 13),
        ("1RB2LB1RZ_2LA2RB1LB", 38, 9),
    ];
    for (text, steps, written) in champions {
        let run = read(text).machine.simulate("", 1000).unwrap();
        assert_eq!((run.steps, run.tape.replace('0', "").len()), (steps, written), "{text}");
    }
}

#[test]
fn an_undefined_entry_is_a_step_that_writes_nothing() {
    assert_eq!(run(&read("1RB1LB_---1RA"), ""), "accept halt 2 [1]");
}

#[test]
fn h_is_a_real_state_from_eight_rows_on() {
    let text = "1RH1RH".to_owned() + &"_------".repeat(6);
    assert_eq!(run(&read(&text), ""), "accept H 1 [1]");
    assert_eq!(run(&read(&(text + "_1RZ1RZ")), ""), "accept Z 2 [11]");
}

#[test]
fn faults_are_named() {
    let many_rows = ["1RA"; 27].join("_");
    let texts = ["1RB1LB_1LA", "1RB1L", "1RB1SA", "1RB2LA", "1RB1LB_", "1RB1LB 1LA1RZ", &many_rows];
    assert_snapshot!(refusals(texts), @"
    m:1:8: this row has 3 characters, but the first has 6
    m:1:1: a row must have 1 to 10 entries of three characters
    m:1:4: `1SA` is not an entry
    m:1:4: this writes `2`, but no row has an entry for it
    m:1:8: this row has 0 characters, but the first has 6
    m:1:8: there is more text after the machine
    m:1:105: there are more than 26 rows
    ");
}
