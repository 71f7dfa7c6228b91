//! How the tabled engine's work grows on systems that once had a cliff. Work is counted, not timed.

use consfree::{Options, Target, compile, examples, formats};
use consfree_runtime::afs::ConsFree;
use consfree_runtime::engine::{self, Statistics};
use consfree_runtime::{Limits, Source};

use crate::disguise::Disguise;
use crate::support::{cons_free, term};

const SYSTEM: &str = r"
    yes : bool
    no : bool
    z : nat
    s : (nat) --> nat
    both : (bool * bool) --> bool
    either : (nat * nat) --> nat
    same : (nat * nat) --> bool
    isz : (nat) --> bool
    down : (nat) --> nat
    below : (nat) --> nat
    every : (nat -> bool * nat) --> bool
    apply : (nat -> bool * nat) --> bool
    pairs : (nat) --> bool
    lets : (nat) --> bool
    subsets : (nat * nat) --> bool
    mixed : (nat) --> bool
    after : (nat * nat -> bool) --> bool
    wander : (nat) --> nat
    flips : (nat -> bool) --> bool
    high : (nat * nat * nat) --> nat
    low : (nat * nat * nat) --> nat
    count : (nat * nat * nat) --> bool
    stop : (bool * nat * nat * nat) --> bool
    drop : (nat) --> nat
    feed : (nat) --> nat
    minus : (nat * nat) --> nat
    spread : (nat * nat) --> bool
    if : (bool * nat * nat) --> nat

    b : bool
    m : nat
    n : nat
    k : nat
    F : nat -> bool

    both(yes, b) => b
    both(no, b) => no
    either(m, n) => m
    either(m, n) => n
    if(yes, m, n) => m
    if(no, m, n) => n
    isz(z) => yes
    isz(s(n)) => no
    down(z) => z
    down(s(n)) => n
    same(z, n) => isz(n)
    same(s(m), z) => no
    same(s(m), s(n)) => same(m, n)
    apply(F, n) => F * n
    every(F, z) => yes
    every(F, s(n)) => both(F * n, every(F, n))
    pairs(n) => every(/\m:nat.every(/\k:nat.isz(if(same(m, k), z, z)), n), n)
    lets(z) => yes
    lets(s(n)) => (/\m:nat.both(isz(if(isz(m), z, z)), lets(n))) * n
    subsets(z, m) => both(isz(m), isz(m))
    subsets(s(n), m) => subsets(n, m)
    subsets(s(n), m) => subsets(n, either(n, m))
    mixed(n) => both(apply(/\m:nat.subsets(m, z), z), apply(/\m:nat.isz(m), n))
    after(z, F) => F * z
    after(s(n), F) => after(n, /\m:nat.both(isz(m), F * m))
    flips(F) => F * z
    flips(F) => flips(/\m:nat.both(F * m, yes))
    below(n) => n
    below(s(n)) => below(n)
    wander(n) => n
    wander(n) => wander(either(down(n), down(down(down(n)))))
    drop(s(n)) => n
    feed(n) => n
    feed(n) => drop(feed(n))
    minus(m, z) => m
    minus(m, s(n)) => down(minus(m, n))
    spread(m, z) => yes
    spread(m, s(n)) => spread(m, n)
    spread(m, n) => spread(m, minus(m, down(minus(m, n))))
    high(k, m, n) => if(isz(n), down(m), m)
    low(k, m, n) => if(isz(n), k, down(n))
    count(k, m, n) => stop(both(isz(m), isz(n)), k, m, n)
    stop(yes, k, m, n) => yes
    stop(no, k, m, n) => count(k, high(k, m, n), low(k, m, n))";

/// The work for a goal in which `N` stands for the number `size`, and how many results it has.
fn work(goal: &str, size: usize) -> (Statistics, usize) {
    work_in(SYSTEM, goal, size, 50_000_000)
}

/// A budget also counts the elements that are matched, which the calls do not show.
fn work_in(system: &str, goal: &str, size: usize, budget: u64) -> (Statistics, usize) {
    let mut system = cons_free(system);
    let number = format!("{}z{}", "s(".repeat(size), ")".repeat(size));
    let goal = term(&mut system, &goal.replace('N', &number));
    let found = engine::normal_forms(&mut system, goal, &Limits::default().with_budget(budget));
    found.map(|found| (found.statistics, found.normal_forms.len())).unwrap()
}

/// Doubling the size multiplies the calls by at most 2 to this power.
fn assert_degree(goal: &str, degree: u32) {
    let [(small, _), (large, results)] = [100, 200].map(|size| work(goal, size));
    assert!(results > 0 && small.calls > 1, "{goal}");
    assert!(large.calls <= (small.calls + 9) * 2_u64.pow(degree), "{goal}: {small:?}, {large:?}");
}

#[test]
fn nested_loops_over_functions_take_one_pass() {
    assert_degree("pairs(N)", 2);
    assert_eq!(work("pairs(N)", 100).0.passes, 1);
}

#[test]
fn continuations_are_linear() {
    assert_degree(r"after(N, /\m:nat.isz(m))", 1);
}

#[test]
fn a_costly_function_does_not_meet_the_arguments_of_another() {
    assert_degree("mixed(N)", 0);
}

#[test]
fn a_redex_is_linear_even_where_functions_are_compared_on_probes() {
    let goal = r"both(flips(/\m:nat.isz(m)), lets(N))";
    assert!(work(goal, 10).0.passes > 1);
    assert_degree(goal, 1);
}

#[test]
fn a_set_that_is_used_once_is_taken_element_by_element() {
    assert_degree("wander(N)", 1);
    assert_eq!(work("wander(N)", 200).1, 201);
}

#[test]
fn a_set_that_is_collected_takes_little_memory() {
    let (statistics, results) = work("below(N)", 10_000);
    assert_eq!(results, 10_001);
    assert!(statistics.bytes < 1000 * results, "{statistics:?}");
}

#[test]
fn a_loop_over_tuples_takes_a_few_bytes_a_round() {
    let (statistics, results) = work("count(N, N, N)", 500);
    assert_eq!(results, 1);
    assert!(statistics.bytes < 40 * 500 * 500, "{statistics:?}");
}

#[test]
fn a_set_that_feeds_itself_is_gone_through_once() {
    // Going through all of it each time that it grows would take over 1,500,000.
    assert_eq!(work_in(SYSTEM, "feed(N)", 10_000, 100_000).1, 10_001);
}

#[test]
fn a_result_that_spreads_along_a_cycle_runs_only_its_readers_again() {
    assert_degree("spread(N, z)", 1);
}

#[test]
fn arguments_that_are_tested_but_not_used_are_tested_once_each() {
    let list = |item: &dyn Fn(usize) -> String| Vec::from_iter((0..24).map(item)).join(", ");
    let variables: String = (0..24).map(|index| format!("x{index} : nat\n")).collect();
    let plain = list(&|index| format!("s(x{index})"));
    let sets = list(&|_| "below(n)".to_owned());
    for (pattern, result) in [("s(X)", "yes"), ("s(s(X))", "isz(x11)"), ("s(X)", "wide(n)")] {
        let patterns = list(&|index| pattern.replace('X', &format!("x{index}")));
        let (types, symbols) =
            (["nat"; 25].join(" * "), SYSTEM.replacen("    b :", &(variables.clone() + "b :"), 1));
        let system = format!(
            "wide : (nat) --> bool
             test : ({types}) --> bool {symbols}
             wide(n) => yes
             wide(n) => test(n, {sets})
             test(n, {patterns}) => {result}
             test(n, {plain}) => yes"
        );
        for size in [6, 60] {
            assert!(work_in(&system, "wide(N)", size, 50_000).1 > 0);
        }
    }
}

#[test]
fn the_order_of_arguments_changes_neither_the_calls_nor_the_memory() {
    let cases = [
        ("zipper", "3*lin^2", 120),
        ("zipper", "1000000", 120),
        ("zipper", "base", 60),
        ("zipper", "4*exp(base)", 40),
        ("zipper", "exp(exp(exp(base)))", 40),
        ("head", "exp(lin)", 12),
        ("figure2", "lin^2", 12),
        ("figure2", "base", 6),
    ];
    let example = examples::find("palindrome").unwrap();
    let file = formats::read_machine(&Source::new(example.file, example.text), &Default::default());
    for (template, counter, letters) in cases {
        let mut options = Options::default();
        options.template = template.parse().unwrap();
        options.target = Target::Counter(counter.parse().unwrap());
        let compiled = compile(&file.as_ref().unwrap().machine, &options, &Limits::default());
        let system = compiled.unwrap().construction.system;
        let statistics = |mut system: ConsFree| {
            let goal = system.decide_term(&"1".repeat(letters)).unwrap();
            engine::normal_forms(&mut system, goal, &Limits::default()).unwrap().statistics
        };
        let plain = statistics(ConsFree::new(system.clone()).unwrap());
        for seed in 0..6 {
            let shuffled = statistics(Disguise::new(&system, seed, |name, _| name.into()).system);
            let is_close =
                10 * shuffled.calls <= 11 * plain.calls && 2 * shuffled.bytes <= 3 * plain.bytes;
            assert!(is_close, "{template}, {counter}, seed {seed}: {shuffled:?} for {plain:?}");
        }
    }
}
