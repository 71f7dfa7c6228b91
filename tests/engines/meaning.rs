//! What a term stands for: the cases on which an evaluator is easily wrong.

use consfree_runtime::Limits;
use consfree_runtime::engine::{self, EngineError, reference};

use crate::support::{assert_both, assert_tabled, cons_free, term};

const CHOICE: &str = "
    a : o
    b : o
    c : o
    box : (o) --> boxed
    either : (o * o) --> o
    boxes : boxed
    bottom : o
    stuck : (o) --> o
    differ : (o * o) --> o
    twice : (o) --> o
    open : (boxed) --> o
    first : (o * o) --> o
    if : (o * o * o) --> o
    parallel : (o * o) --> o
    all : (o) --> o
    again : (boxed) --> boxed

    x : o
    y : o

    either(x, y) => x
    either(x, y) => y
    boxes => box(a)
    boxes => box(b)
    bottom => bottom
    stuck(c) => c
    differ(a, a) => a
    differ(b, b) => a
    differ(a, b) => b
    twice(x) => differ(x, x)
    open(box(x)) => differ(x, x)
    first(x, y) => x
    if(a, x, y) => x
    if(b, x, y) => y
    parallel(a, y) => a
    parallel(x, a) => a
    all(a) => a
    all(a) => b
    all(x) => c
    again(box(x)) => box(x)";

#[test]
fn each_occurrence_of_a_variable_chooses_on_its_own() {
    assert_both(
        CHOICE,
        &[("twice(either(a, b))", "{a; b}"), (r"(/\z:o.differ(z, z)) * either(a, b)", "{a; b}")],
    );
}

#[test]
fn a_constructor_pattern_picks_one_element() {
    assert_both(CHOICE, &[("open(boxes)", "{a}"), ("again(boxes)", "{box(a); box(b)}")]);
}

#[test]
fn the_empty_set_is_an_ordinary_value() {
    assert_both(
        CHOICE,
        &[
            ("bottom", "{}"),
            ("stuck(a)", "{}"),
            ("either(a, bottom)", "{a}"),
            ("either(stuck(a), b)", "{b}"),
            ("first(a, bottom)", "{a}"),
            ("first(bottom, a)", "{}"),
            ("if(b, bottom, c)", "{c}"),
            ("if(bottom, c, c)", "{}"),
            ("parallel(bottom, a)", "{a}"),
            ("parallel(a, bottom)", "{a}"),
            ("all(bottom)", "{c}"),
            (r"(/\z:o.a) * bottom", "{a}"),
        ],
    );
}

#[test]
fn every_rule_that_matches_applies() {
    assert_both(CHOICE, &[("all(a)", "{a; b; c}"), ("if(either(a, b), b, c)", "{b; c}")]);
}

#[test]
fn an_answer_is_final_only_once_its_cycle_has_settled() {
    // `inner` is first met while `outer` is still empty, and each lap adds one element.
    let system = "
        0 : digit
        1 : digit
        2 : digit
        3 : digit
        next : (digit) --> digit
        outer : digit
        inner : digit
        after : (digit * digit) --> digit
        climb : (digit) --> digit
        nested : (digit) --> digit
        last : (digit) --> digit
        large : digit
        small : digit

        x : digit

        next(0) => 1
        next(1) => 2
        next(2) => 3
        outer => inner
        outer => 0
        inner => next(outer)
        after(0, x) => x
        climb(x) => x
        climb(x) => climb(next(x))
        nested(x) => next(x)
        nested(x) => nested(nested(x))
        last(3) => 3
        large => 0
        large => last(large)
        large => last(small)
        small => large
        small => next(small)";
    assert_both(
        system,
        &[
            ("outer", "{0; 1; 2; 3}"),
            ("after(outer, inner)", "{1; 2; 3}"),
            ("climb(1)", "{1; 2; 3}"),
            ("nested(0)", "{1; 2; 3}"),
            // `large` stands still for some laps while `small` grows.
            ("large", "{0; 3}"),
            ("after(large, small)", "{0; 1; 2; 3}"),
        ],
    );
}

#[test]
fn an_argument_is_evaluated_only_when_needed() {
    // `subsets` calls itself on every set of suffixes, 2^40 of them.
    let system = "
        true : bool
        false : bool
        nil : string
        1 : (string) --> string
        either : (string * string) --> string
        subsets : (string * string) --> bool
        empty : (string) --> bool
        ifelse : (bool * bool * bool) --> bool
        later : (bool * bool * bool) --> bool
        guarded : (string) --> bool
        passed : (string) --> bool

        xs : string
        s : string
        c : bool
        x : bool
        y : bool

        either(xs, s) => xs
        either(xs, s) => s
        empty(nil) => true
        empty(1(xs)) => false
        subsets(nil, s) => empty(s)
        subsets(1(xs), s) => subsets(xs, s)
        subsets(1(xs), s) => subsets(xs, either(xs, s))
        ifelse(true, x, y) => x
        ifelse(false, x, y) => y
        later(x, y, true) => x
        later(x, y, false) => y
        guarded(xs) => ifelse(empty(xs), subsets(xs, xs), true)
        passed(xs) => later(subsets(xs, xs), false, empty(xs))";
    let word = format!("{}nil{}", "1(".repeat(40), ")".repeat(40));
    let mut system = cons_free(system);
    for symbol in ["guarded", "passed"] {
        let goal = term(&mut system, &format!("{symbol}({word})"));
        let found =
            engine::normal_forms(&mut system, goal, &Limits::default().with_memory(8 << 20));
        assert_eq!(found.map(|found| found.normal_forms.len()), Ok(1), "{symbol}");
    }
}

const FUNCTIONS: &str = r"
    true : bool
    false : bool
    hold : (bool -> bool) --> bool
    either : (bool * bool) --> bool
    not : (bool) --> bool
    then : (bool * bool) --> bool
    orbit : (bool -> bool) --> bool
    late : (bool -> bool) --> bool
    hide : (bool) --> bool
    pass : (bool) --> bool
    capture : (bool) --> bool
    release : (bool) --> bool

    x : bool
    y : bool
    F : bool -> bool

    either(x, y) => x
    either(x, y) => y
    not(true) => false
    not(false) => true
    then(true, x) => x
    orbit(F) => F * true
    orbit(F) => orbit(/\x:bool.not(F * x))
    late(F) => then(F * true, F * false)
    late(F) => then(not(F * true), late(F))
    hide(x) => (/\x:bool.x) * not(x)
    pass(x) => (/\x:bool.then(x, x)) * not(x)
    capture(x) => (/\y:bool./\x:bool.y) * x * not(x)
    release(hold(F)) => F * true";

#[test]
fn functions_are_compared_by_behaviour() {
    // `orbit` builds ever larger closures, of only two behaviours.
    assert_both(FUNCTIONS, &[(r"orbit(/\z:bool.z)", "{false; true}")]);
}

#[test]
fn functions_that_differ_only_on_a_later_argument_stay_apart() {
    let goal = r"either(late(/\z:bool.true), late(/\z:bool.z))";
    assert_both(FUNCTIONS, &[(goal, "{false; true}")]);
}

#[test]
fn a_function_is_not_determined_by_its_results_on_single_terms() {
    let neither = r"(/\z:bool.then(z, then(not(z), true)))";
    assert_both(
        FUNCTIONS,
        &[
            (&format!("either({neither} * true, {neither} * false)"), "{}"),
            (&format!("{neither} * either(true, false)"), "{true}"),
        ],
    );
}

#[test]
fn a_binder_hides_a_variable_and_captures_none() {
    assert_both(
        FUNCTIONS,
        &[("hide(true)", "{false}"), ("pass(false)", "{true}"), ("capture(true)", "{true}")],
    );
}

#[test]
fn a_constructor_that_takes_a_function_matches_nothing() {
    assert_both(FUNCTIONS, &[("release(either(true, false))", "{}")]);
}

#[test]
fn functions_of_functions_are_compared_by_behaviour() {
    let system = r"
        true : bool
        false : bool
        not : (bool) --> bool
        either : (bool * bool) --> bool
        then : (bool * bool) --> bool
        orbit : ((bool -> bool) -> bool) --> bool
        late : ((bool -> bool) -> bool) --> bool

        x : bool
        y : bool
        G : (bool -> bool) -> bool

        not(true) => false
        not(false) => true
        either(x, y) => x
        either(x, y) => y
        then(true, x) => x
        orbit(G) => G * (/\x:bool.x)
        orbit(G) => orbit(/\F:bool -> bool.G * (/\x:bool.not(F * x)))
        late(G) => then(G * (/\x:bool.true), G * (/\x:bool.x))
        late(G) => then(not(G * (/\x:bool.true)), late(G))";
    let late = r"either(late(/\H:bool -> bool.H * true), late(/\H:bool -> bool.H * false))";
    assert_tabled(
        system,
        &[
            (r"orbit(/\H:bool -> bool.H * true)", "{false; true}"),
            (r"orbit(/\H:bool -> bool.true)", "{true}"),
            (late, "{false; true}"),
        ],
    );
}

#[test]
fn a_goal_that_builds_data_or_is_a_function_is_refused() {
    let mut system = cons_free(CHOICE);
    for text in ["open(box(either(a, b)))", r"/\z:o.z"] {
        let (goal, limits) = (term(&mut system, text), Limits::default());
        let tabled = engine::normal_forms(&mut system, goal, &limits).err();
        assert!(matches!(tabled, Some(EngineError::Goal(_))), "{text}");
        assert_eq!(reference::normal_forms(&mut system, goal, &limits).err(), tabled);
    }
}

/// `turn` takes its last three arguments as one tuple. `late(n, x)` is x, but not known in advance.
const TUPLES: &str = "
    a : o
    b : o
    c : o
    z : nat
    s : (nat) --> nat
    either : (o * o) --> o
    bottom : o
    late : (nat * o) --> o
    left : (o) --> o
    right : (o) --> o
    first : (o * o * o) --> o
    turn : (nat * o * o * o) --> o
    part : (nat * o) --> o

    n : nat
    x : o
    y : o
    w : o

    either(x, y) => x
    either(x, y) => y
    bottom => bottom
    late(z, x) => x
    late(s(n), x) => late(n, x)
    left(a) => b
    left(b) => a
    right(a) => c
    right(b) => b
    first(x, y, w) => x
    turn(z, x, y, w) => first(x, y, w)
    turn(s(n), x, y, w) => turn(n, y, w, x)
    part(n, x) => turn(n, left(late(n, x)), right(late(n, x)), a)
";

#[test]
fn arguments_that_share_a_test_keep_their_own_values() {
    let rows = [
        ("a", ["{b}", "{c}", "{a}"]),
        ("b", ["{a}", "{b}", "{a}"]),
        ("either(a, b)", ["{a; b}", "{b; c}", "{a}"]),
        ("either(a, c)", ["{b}", "{c}", "{a}"]),
        // The third argument survives a test that fails.
        ("c", ["{}", "{}", "{a}"]),
        ("bottom", ["{}", "{}", "{a}"]),
    ];
    for (subject, parts) in rows {
        for (index, expected) in ["z", "s(z)", "s(s(z))"].into_iter().zip(parts) {
            assert_both(TUPLES, &[(&format!("part({index}, {subject})"), expected)]);
        }
    }
}
