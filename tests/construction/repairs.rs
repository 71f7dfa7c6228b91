//! Each repair is needed: the system is right with it, and wrong once it is taken out again.
//! Repairs 12 and 13 are in `figure3`.

use consfree::counting::Modules;
use consfree::templates::Template::{self, Figure2};
use consfree_runtime::afs::{ConsFree, System};
use consfree_runtime::machine::{Outcome, PaperMachine};

use crate::laws::{counted, probed};
use crate::machines::{from_table, parity};
use crate::meaning::compare;
use crate::support::{COUNTED, afs, answers, compile, construction, counter, edit, read};

/// What Figure 2 answers with these edits, for a word that it accepts without them.
fn answers_without(
    machine: &PaperMachine,
    counter: &str,
    word: &str,
    edits: &[(&str, &str)],
) -> Vec<String> {
    let mut system = compile(machine, Figure2, counter);
    assert_eq!(answers(&mut system, word), ["true"]);
    answers(&mut ConsFree::new(edit(&system, edits).unwrap()).unwrap(), word)
}

/// What goes wrong with these edits, on a word of one letter.
fn law_without(text: &str, count: usize, edits: &[(&str, &str)]) -> String {
    let mut probe = probed(Modules::Paper, counter(text));
    assert_eq!(counted(&mut probe, "0", count), Ok(count));
    probe.system = ConsFree::new(edit(&probe.system, edits).unwrap()).unwrap();
    counted(&mut probe, "0", count).unwrap_err()
}

fn refusal(system: &System, edits: &[(&str, &str)]) -> String {
    edit(system, edits).and_then(ConsFree::new).unwrap_err().title().to_owned()
}

#[test]
fn repair_1_three_idle_cells_need_a_rule() {
    let edits = [("statey(NA, NA, NA) => fail\n", "")];
    assert!(answers_without(&parity(), "base", "11", &edits).is_empty());
}

#[test]
fn repair_2_cell_0_is_not_its_own_left_neighbour() {
    let machine = from_table(
        "01",
        "start 0 0 R reject; start 1 0 R a; start _ _ R start;
         a 0 0 R a; a 1 _ R start; a _ 1 L accept",
    );
    let edits = [("ifelse!trans(zero!base(cs, p1, p2), NA,", "ifelse!trans(false, NA,")];
    assert_eq!(answers_without(&machine, "base", "1", &edits), ["false"]);
}

#[test]
fn repair_3_get_needs_the_input_to_count() {
    let edits = [("get : (string * ", "get : ("), ("get(cs, ", "get(")];
    assert!(refusal(&compile(&parity(), Figure2, "base"), &edits).contains("`cs`"));
}

#[test]
fn repair_4_the_search_starts_from_the_last_number() {
    // P itself would have to wrap round to 0, and anything less than P-1 comes too early.
    for time in ["0!5", "3!5"] {
        let edits = [("=> findanswer(cs, seed!5(cs),", &*format!("=> findanswer(cs, {time},"))];
        assert!(answers_without(&parity(), "5", "11", &edits).is_empty());
    }
}

#[test]
fn repair_5_the_printed_names_clash() {
    let system = compile(&parity(), Figure2, "base");
    assert!(refusal(&system, &[("test!base", "test")]).contains("`test`"));
}

#[test]
fn repair_5_states_and_symbols_may_have_any_name() {
    let names = "fail L R B nil true false decide test state states string bool NA cs n p y q x \
                 0 !3f !! tape!2 blank symx zero!base → for data ⊥ # é 状態 (x) ifelse!string";
    let names: Vec<&str> = names.split(' ').collect();
    let alphabet = "BLRnpsxy?!é";
    // Each state writes its own name on the tape, and the last looks back at what is there.
    let mut table = format!("{} _ _ R {};", names[0], names[1]);
    for pair in names[1..].windows(2) {
        for read in alphabet.chars().chain(['_']) {
            table += &format!("{0} {read} {0} R {1};", pair[0], pair[1]);
        }
    }
    let (second_last, last) = (names[names.len() - 2], names[names.len() - 1]);
    table += &format!("{last} _ _ L {last}; {last} {second_last} _ L accept");
    let machine = from_table(alphabet, &table);
    for template in COUNTED {
        assert_eq!(compare(&machine, template, "10*lin", &[&alphabet[..4]]), [Outcome::Accept]);
        assert_eq!(compare(&machine, template, "5*base", &["?é"]), [Outcome::Accept]);
    }
    for template in [Figure2, Template::Head, Template::Figure3] {
        let system = construction(&machine, template, "exp(2*base)").system;
        let names = |system: &System| -> Vec<_> {
            system.terms().symbols().map(|(_, symbol)| symbol.name.clone()).collect()
        };
        assert_eq!(names(&read(&afs(&system)).unwrap()), names(&system));
    }
}

#[test]
fn repair_6_the_second_rule_for_inv_is_for_the_second_component() {
    // With no rule of its own, it is a constructor.
    let system = compile(&parity(), Template::Head, "base");
    assert!(refusal(&system, &[("\ninv2!base(", "\ninv1!base(")]).contains("builds `inv2!base("));
}

#[test]
fn repair_7_a_product_saturates_at_both_ends() {
    let wrap_down = [("ifelse!string(zero!lin(cs, u), ", "ifelse!string(false, ")];
    assert_eq!(law_without("lin^2", 4, &wrap_down), "pred of 0 gives 1");
    let wrap_up = [("ifelse!string(equal!lin(cs, u, seed!lin(cs)), ", "ifelse!string(false, ")];
    assert_eq!(law_without("lin^2", 4, &wrap_up), "suc of the last number, 3, gives 2");
}

#[test]
fn repair_8_the_seed_of_a_product_is_that_of_each_factor() {
    let edits = [
        ("seed2!times(cs) => seed1!base(cs)", "seed2!times(cs) => seed1!times(cs)"),
        ("seed3!times(cs) => seed2!base(cs)", "seed3!times(cs) => seed2!times(cs)"),
    ];
    assert_eq!(
        law_without("lin*base", 8, &edits),
        "pred does not take the last number, 7, down to 0"
    );
}
