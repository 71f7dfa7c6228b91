//! Reading the counter off a saved system.

use consfree::counting::{Counter, Modules};
use consfree::templates::{Template, construct_for};
use consfree_runtime::Source;
use consfree_runtime::system_formats::{self, Format};

use crate::machines::{from_table, parity};
use crate::support::{COUNTED, construction, counter, edit};

const COUNTERS: &str = "1 7 10 11 4096 lin base 3*lin lin*3 lin^2 15*lin^5 10^2 100*10 lin*2*lin \
    2*base^3 (2*lin)^2 exp(3) exp(base) 3*exp(2*base^2) exp(exp(exp(lin))) exp(lin)*exp(base)*lin \
    exp(12)^2 pair(lin) pair(pair(lin)) 2*pair(lin^2) exp(pair(base))";

#[test]
fn every_counter_is_read_back_from_every_format() {
    let (machine, formats) = (parity(), [Format::Afs, Format::Ari, Format::Xtc, Format::Trs]);
    let kinds = COUNTED.map(|template| Modules::ALL.iter().map(move |&it| (template, it)));
    for (template, modules) in kinds.into_iter().flatten() {
        for counter in COUNTERS.split(' ').map(counter) {
            let system =
                construct_for(machine.machine(), template, modules, &counter).unwrap().system;
            let can_hold = |format: &Format| match format {
                Format::Afs => true,
                _ => !system.uses_products() && (*format != Format::Trs || counter.order() == 1),
            };
            for format in formats.into_iter().filter(can_hold) {
                let text = system_formats::write(&system, format).unwrap().text;
                let saved = system_formats::read(&Source::new("saved", &text), Some(format));
                let read = Counter::of_system(&saved.unwrap().system);
                assert_eq!(read.as_ref(), Some(&counter), "{template}, {modules}, {format}");
            }
        }
    }
}

#[test]
fn states_that_are_named_like_a_module_do_not_mislead() {
    let machine = from_table("a", "start _ _ R zero_lin; zero_lin a a R zero_7");
    let system = construction(&machine, Template::Figure2, "3*lin").system;
    assert_eq!(Counter::of_system(&system), Some(counter("3*lin")));
}

#[test]
fn a_damaged_counter_is_not_read() {
    let system = construction(&parity(), Template::Figure2, "lin^2").system;
    let test = "and(zero!lin(cs, v), zero!lin(cs, u))";
    for damage in [
        (test, "true"),
        (test, "zero!times(cs, v, u)"),
        (test, "and(zero!lin(cs, v), zero!times(cs, v, u))"),
        ("zero!lin", "zero!line"),
        ("zero!", "nought!"),
    ] {
        assert_eq!(Counter::of_system(&edit(&system, &[damage]).unwrap()), None, "{damage:?}");
    }
}
