//! What a compiled system looks like, whatever it computes.

use consfree::counting::Counter;
use consfree::templates::{Template, construct};
use consfree_runtime::afs::ConsFree;

use crate::machines::parity;

#[test]
fn systems_are_cons_free_and_have_the_order_of_their_counter() {
    let counters = "base lin 1 7 1234 lin^3 2*base exp(base^2) 3*exp(exp(lin))*lin exp(exp(exp(base))) \
                    pair(pair(lin)) pair(base) pair(exp(2)) exp(pair(12)) pair(exp(lin)*base)";
    for counter in counters.split(' ').map(|text| text.parse::<Counter>().unwrap()) {
        for template in [Template::Figure2, Template::Head] {
            let system =
                construct(&parity(), template, &counter).unwrap_or_else(|e| panic!("{e}")).system;
            assert_eq!(system.order(), counter.order(), "{counter}");
            ConsFree::new(system).unwrap();
        }
    }
    construct(&parity(), Template::Figure3, &Counter::Lin).unwrap_or_else(|e| panic!("{e}"));
}
