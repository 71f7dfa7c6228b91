//! Every template, at every order, on every kind of counter.

use crate::support::proved;

const TEMPLATES: [&str; 3] = ["figure2", "head", "zipper"];

fn levels_1_to_4(template: &str) {
    for level in 1..=4 {
        assert_eq!(
            proved(&format!("parity --template {template} --level {level}"))["order"],
            level
        );
    }
}

#[test]
#[ignore = "needs Lean"]
fn figure_2_at_levels_1_to_4() {
    levels_1_to_4("figure2");
}

#[test]
#[ignore = "needs Lean"]
fn the_head_template_at_levels_1_to_4() {
    levels_1_to_4("head");
}

#[test]
#[ignore = "needs Lean"]
fn the_zipper_at_levels_1_to_4() {
    levels_1_to_4("zipper");
}

#[test]
#[ignore = "needs Lean"]
fn both_kinds_of_module_under_every_template() {
    for template in TEMPLATES {
        for modules in ["paper", "growing"] {
            let counter = "--counter 'exp(lin)*base'";
            proved(&format!("parity --template {template} --modules {modules} {counter}"));
        }
    }
}

#[test]
#[ignore = "needs Lean"]
fn constants_of_one_digit_and_of_several() {
    for constant in ["1", "10", "11", "108"] {
        for template in ["figure2", "zipper"] {
            let object = proved(&format!("parity --template {template} --counter {constant}"));
            assert_eq!(object["capacity"], constant);
        }
    }
}
