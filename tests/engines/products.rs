//! Product types (Section 6.2): a term of product type stands for a set of pairs of values.

use consfree_runtime::Limits;
use consfree_runtime::engine::reference;

use crate::support::{assert_both, assert_tabled, cons_free, term};

const PAIRS: &str = "
    a : o
    b : o
    tick : unit
    tag : ((o & unit)) --> tagged
    either : (o * o) --> o
    bottom : o
    never : (o & unit)
    same : (o & o)
    mixed : (o & o)
    apart : (o & unit)
    together : (o & unit)
    differ : (o * o) --> o
    compare : ((o & unit)) --> o
    second : ((o & unit)) --> unit
    untag : (tagged) --> (o & unit)
    inside : (tagged) --> o
    grow : (o & unit)
    flip : ((o & unit)) --> (o & unit)

    x : o
    y : o
    u : unit
    p : (o & unit)

    either(x, y) => x
    either(x, y) => y
    bottom => bottom
    never => never
    same => <a, a>
    same => <b, b>
    mixed => <either(a, b), either(a, b)>
    apart => <a, tick>
    apart => <b, tick>
    together => <either(a, b), tick>
    differ(a, a) => a
    differ(b, b) => a
    differ(a, b) => b
    compare(<x, u>) => differ(x, x)
    second(<x, u>) => u
    untag(tag(p)) => p
    inside(tag(<x, tick>)) => x
    grow => <a, tick>
    grow => flip(grow)
    flip(<a, u>) => <b, u>";

#[test]
fn normal_forms_are_pairs_of_data() {
    assert_both(
        PAIRS,
        &[
            ("same", "{<a, a>; <b, b>}"),
            ("mixed", "{<a, a>; <a, b>; <b, a>; <b, b>}"),
            ("<same, tick>", "{<<a, a>, tick>; <<b, b>, tick>}"),
            ("<a, bottom>", "{}"),
            ("grow", "{<a, tick>; <b, tick>}"),
        ],
    );
}

#[test]
fn a_pattern_picks_one_pair_and_leaves_its_components_unevaluated() {
    assert_both(PAIRS, &[("compare(apart)", "{a}"), ("compare(together)", "{a; b}")]);
}

#[test]
fn a_pair_with_an_empty_component_is_still_a_pair() {
    assert_both(PAIRS, &[("second(<bottom, tick>)", "{tick}"), ("second(never)", "{}")]);
}

#[test]
fn a_pair_of_data_is_data_below_a_constructor() {
    assert_both(
        PAIRS,
        &[
            ("untag(tag(<b, tick>))", "{<b, tick>}"),
            ("compare(untag(tag(<b, tick>)))", "{a}"),
            ("inside(tag(<b, tick>))", "{b}"),
        ],
    );
}

#[test]
fn a_pair_keeps_a_function_with_its_argument() {
    let system = r"
        a : o
        b : o
        not : (o) --> o
        suspended : ((o -> o) & o)
        wrap : (((o -> o) & o)) --> ((o -> o) & o)
        force : (((o -> o) & o)) --> o

        x : o
        F : o -> o

        not(a) => b
        not(b) => a
        suspended => </\y:o.y, a>
        suspended => wrap(suspended)
        wrap(<F, x>) => </\y:o.F * not(y), not(x)>
        force(<F, x>) => F * x";
    assert_tabled(system, &[("force(suspended)", "{a}")]);
}

/// Constructors of a product type, with fewer arguments than a pair, as many, and more.
const CONSTRUCTORS: &str = "
    tick : unit
    zero : count
    one : count
    two : count
    three : count
    pair : count
    none : (unit & unit)
    again : ((unit & unit)) --> (unit & unit)
    both : (unit * unit) --> (unit & unit)
    all : (unit * unit * count) --> (unit & unit)
    any : (unit & unit)
    keep : ((unit & unit)) --> (unit & unit)
    peel : ((unit & unit)) --> (unit & unit)
    width : ((unit & unit)) --> count
    last : ((unit & unit)) --> count

    u : unit
    v : unit
    n : count
    p : (unit & unit)

    any => none
    any => <tick, tick>
    keep(p) => p
    peel(again(p)) => p
    peel(both(u, v)) => both(u, v)
    width(none) => zero
    width(again(p)) => one
    width(both(u, v)) => two
    width(all(u, v, n)) => three
    width(<u, v>) => pair
    last(all(u, v, n)) => n";

#[test]
fn a_constructor_of_a_product_type_makes_data() {
    assert_both(
        CONSTRUCTORS,
        &[
            ("keep(none)", "{none}"),
            ("keep(any)", "{<tick, tick>; none}"),
            ("<keep(none), tick>", "{<none, tick>}"),
            ("peel(again(none))", "{none}"),
            ("peel(again(<tick, tick>))", "{<tick, tick>}"),
            ("peel(both(tick, tick))", "{both(tick, tick)}"),
            ("last(all(tick, tick, two))", "{two}"),
            (r"(/\q:(unit & unit).width(q)) * any", "{pair; zero}"),
        ],
    );
}

#[test]
fn a_constructor_of_a_product_type_is_no_pair() {
    assert_both(
        CONSTRUCTORS,
        &[
            ("width(<tick, tick>)", "{pair}"),
            ("width(none)", "{zero}"),
            ("width(again(none))", "{one}"),
            ("width(both(tick, tick))", "{two}"),
            ("width(all(tick, tick, one))", "{three}"),
            ("width(peel(again(<tick, tick>)))", "{pair}"),
            ("peel(<tick, tick>)", "{}"),
            ("last(<tick, tick>)", "{}"),
        ],
    );
}

#[test]
fn the_statements_count_each_pair_and_each_constructed_term_once() {
    let mut system = cons_free(
        "tick : unit
        none : (unit & unit)
        keep : ((unit & unit)) --> (unit & unit)

        p : (unit & unit)

        keep(p) => p",
    );
    // ⟦unit⟧ has two sets, which make four pairs.
    for (goal, members) in [("keep(<tick, tick>)", 4), ("<keep(none), tick>", 5)] {
        let goal = term(&mut system, goal);
        let found = reference::normal_forms(&mut system, goal, &Limits::default()).unwrap();
        assert_eq!(found.statements, (1 << members) * members);
    }
}
