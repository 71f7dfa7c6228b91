//! Every counting module obeys Definition 15, on every number.

use consfree::counting::laws::Probe;
use consfree::counting::{Counter, CountingModule, Exp, Module, Modules, Pair, Product};
use consfree::templates::{Template, construct_with};
use consfree_runtime::afs::ConsFree;
use consfree_runtime::{Diagnostic, Limits, Tower};
use itertools::{Itertools, iproduct};

use crate::machines::parity;
use crate::support::{answers, capacity, counter, normal_forms, string};

pub fn probed(modules: Modules, module: impl CountingModule) -> Probe {
    Probe::new(&module, modules).unwrap().unwrap()
}

/// How many numbers a module that should have `count` holds on this word, or what it gets wrong.
pub fn counted(probe: &mut Probe, word: &str, count: usize) -> Result<usize, String> {
    let found = probe.test(word, Tower::from(count as u64), &Limits::default()).unwrap();
    found.map_err(|breach| breach.message.title().to_owned())
}

fn assert_laws(counters: &str, words: &[&str]) {
    for (counter, &modules) in iproduct!(counters.split(' ').map(counter), Modules::ALL) {
        let mut probe = probed(modules, counter.clone());
        for word in words {
            let count = capacity(&counter, word.len());
            assert_eq!(
                counted(&mut probe, word, count),
                Ok(count),
                "{modules} {counter} on {word:?}"
            );
        }
    }
}

#[test]
fn base_and_lin() {
    assert_laws("base lin", &["", "1", "00", "101", "0110"]);
}

#[test]
fn constants() {
    assert_laws("1 2 3 10 11 12 20 21 37 100 101 112", &["1"]);
}

#[test]
fn the_largest_constant_saturates_and_inverts() {
    let mut system = probed(Modules::Paper, Counter::Constant(u64::MAX)).system;
    // The inverse of the seed less 12 is 12, which uses up all but one letter of the ruler.
    let (twelve, ruler) = (string(&"0".repeat(12)), string(&"0".repeat(13)));
    let inverse = (1..=20).map(|i| format!("operand{i}(Mirror, nil, {twelve})")).join(", ");
    assert_eq!(normal_forms(&mut system, &format!("value(nil, {inverse}, {ruler})")), ["0(nil)"]);
    let seed = (1..=20).map(|i| normal_forms(&mut system, &format!("down{i}(nil, nil)")).concat());
    assert_eq!(seed.collect::<String>().replace("!10", ""), (u64::MAX - 1).to_string());
}

#[test]
fn products() {
    assert_laws("lin^2 2*base lin*3 1*lin*1 lin*base lin^3", &["", "0", "10"]);
    assert_laws("base^2 2*exp(lin) exp(lin)*lin exp(2)*pair(lin) 12*lin", &["", "1"]);
}

#[test]
fn exponents() {
    assert_laws("exp(lin)", &["", "0", "110"]);
    assert_laws("exp(1) exp(base) exp(lin^2) exp(exp(lin)) exp(pair(lin))", &["", "1"]);
    assert_laws("exp(exp(base)) exp(exp(exp(lin))) exp(2*exp(lin))", &[""]);
}

#[test]
fn pairs() {
    assert_laws("pair(lin)", &["", "0", "110"]);
    assert_laws("pair(3) pair(base) pair(lin^2) pair(pair(lin)) pair(exp(lin))", &["", "1"]);
    assert_laws("pair(pair(base)) pair(pair(pair(lin))) pair(lin*exp(lin)*2)", &[""]);
}

/// Counts to 2, in ASCII, and leaves `equal` to the default.
struct Bit;

impl CountingModule for Bit {
    fn name(&self) -> String {
        // A built-in module has this name too, and the two must stay apart.
        "lin".into()
    }

    fn define(&self, module: &mut Module) -> Result<(), Diagnostic> {
        module.rules(
            "number = bool
             seed(cs) -> true   zero(cs, b) -> not(b)   inv(cs, b) -> not(b)
             pred(cs, b) -> false   suc(cs, b) -> true",
        )
    }
}

#[test]
fn a_module_of_ones_own_composes_with_the_others() {
    for &kind in Modules::ALL {
        assert_eq!(counted(&mut probed(kind, Product(Bit, Counter::Lin)), "01", 6), Ok(6));
        assert_eq!(counted(&mut probed(kind, Exp(Product(Bit, Bit))), "0", 16), Ok(16));
        assert_eq!(counted(&mut probed(kind, Pair(Bit)), "0", 4), Ok(4));
    }
}

#[test]
fn a_module_of_ones_own_counts_for_the_zipper() {
    let construction = construct_with(&parity(), Template::Zipper, &Exp(Exp(Product(Bit, Bit))));
    let mut system = ConsFree::new(construction.unwrap().system).unwrap();
    assert_eq!([answers(&mut system, "101"), answers(&mut system, "100")], [["true"], ["false"]]);
}
