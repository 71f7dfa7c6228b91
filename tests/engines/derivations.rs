//! Derivations, and the checker that confirms them.

use consfree_runtime::Limits;
use consfree_runtime::afs::{ConsFree, TermId};
use consfree_runtime::derivation::{
    Argument, Derivation, Element, Statement, Subject, check, derive,
};

use crate::support::{HOCOUNT, PALINDROME, cons_free, term};

const SYSTEM: &str = r"
    a : o
    b : o
    c : o
    s : (o) --> o
    grow : o
    next : (o) --> o
    last : (o * o) --> o
    twice : (o -> o * o) --> o
    tree : (o) --> o
    meet : (o * o) --> o

    x : o
    y : o
    F : o -> o

    grow => next(grow)
    grow => a
    next(a) => b
    next(b) => c
    last(x, y) => y
    twice(F, x) => F * (F * x)
    tree(a) => a
    tree(s(x)) => meet(tree(x), tree(x))
    meet(a, a) => a";

fn derived(text: &str, from: &str, to: &str) -> (ConsFree, [TermId; 2], Derivation) {
    let mut system = cons_free(text);
    let [from, to] = [from, to].map(|text| term(&mut system, text));
    let derivation = derive(&system, from, to, &Limits::default()).unwrap().unwrap();
    (system, [from, to], derivation)
}

fn shown(from: &str, to: &str) -> String {
    let (system, _, derivation) = derived(SYSTEM, from, to);
    let lines = derivation.lines(&system).into_iter();
    lines.map(|it| format!("{} by {:?} from {:?}\n", it.statement, it.rule, it.premises)).collect()
}

#[test]
fn a_cycle_is_unrolled_into_earlier_statements() {
    insta::assert_snapshot!(shown("grow", "c"), @r"
    grow ≈ a by Some(1) from []
    next(a) ≈ b by Some(2) from []
    grow ≈ b by Some(0) from [0, 1]
    next(b) ≈ c by Some(3) from []
    grow ≈ c by Some(0) from [2, 3]
    ");
}

#[test]
fn an_argument_shows_only_what_was_used() {
    insta::assert_snapshot!(shown(r"last(grow, twice(/\x:o.next(x), a))", "c").lines().nth(2).unwrap(),
        @"twice([a ↦ b, b ↦ c], a) ≈ c by Some(5) from []");
    assert!(shown("last(grow, next(a))", "b").contains("last(∅, b) ≈ b"));
}

#[test]
fn the_size_follows_the_calls_and_not_the_sequence() {
    let goal = format!("tree({}a{})", "s(".repeat(200), ")".repeat(200));
    assert_eq!(derived(SYSTEM, &goal, "a").2.statements.len(), 202);
}

/// The argument with one element, row or part of a row changed or left out.
fn changed_arguments(argument: &Argument, data: &[TermId]) -> Vec<Argument> {
    let other = |element: &Element| {
        let others = data.iter().map(|&datum| Element::Datum(datum));
        Vec::from_iter(others.filter(|other| other != element))
    };
    match argument {
        Argument::Set(all) => {
            each_changed(all, other).into_iter().map(|it| Argument::Set(it.into())).collect()
        }
        Argument::Table(rows) => {
            let changed = each_changed(rows, |(given, result)| {
                let results = other(result).into_iter().map(|result| (given.clone(), result));
                let given = each_changed(given, |it| changed_arguments(it, data)).into_iter();
                // A row that asks for less may still be true.
                let given = given.filter(|it| !it.contains(&Argument::Set([].into())));
                results.chain(given.map(|given| (given, result.clone()))).collect()
            });
            changed.into_iter().map(|rows| Argument::Table(rows.into())).collect()
        }
    }
}

/// The list with one item left out, or replaced by one of its changes.
fn each_changed<T: Clone>(items: &[T], changes: impl Fn(&T) -> Vec<T>) -> Vec<Vec<T>> {
    let lists = items.iter().enumerate().flat_map(|(at, item)| {
        let middles = changes(item).into_iter().map(|it| vec![it]).chain([vec![]]);
        middles.map(move |middle| [&items[..at], &middle, &items[at + 1..]].concat())
    });
    lists.collect()
}

fn changed_statements(
    system: &ConsFree,
    statement: &Statement,
    data: &[TermId],
    all: usize,
) -> Vec<Statement> {
    let mut changed = Vec::new();
    let mut with = |change: &dyn Fn(&mut Statement)| {
        let mut copy = statement.clone();
        change(&mut copy);
        changed.extend((copy != *statement).then_some(copy));
    };
    data.iter().for_each(|&datum| with(&|it| it.result = Element::Datum(datum)));
    for premises in each_changed(&statement.premises, |_| (0..=all).collect()) {
        with(&|it| it.premises.clone_from(&premises));
    }
    if let Subject::Call { symbol, arguments, rule } = statement.subject.clone() {
        let call = |symbol, arguments: &[_], rule| Subject::Call {
            symbol,
            arguments: arguments.to_vec(),
            rule,
        };
        (0..=system.rules().len())
            .for_each(|rule| with(&|it| it.subject = call(symbol, &arguments, rule)));
        for (symbol, _) in system.terms().symbols() {
            with(&|it| it.subject = call(symbol, &arguments, rule));
        }
        for arguments in each_changed(&arguments, |it| changed_arguments(it, data)) {
            with(&|it| it.subject = call(symbol, &arguments, rule));
        }
    }
    changed
}

#[test]
fn the_checker_refuses_a_derivation_with_any_one_part_changed() {
    let (limits, mut refused) = (Limits::default(), 0);
    for (text, from, to, data) in [
        (SYSTEM, "grow", "c", &["a", "b", "c"][..]),
        (SYSTEM, r"last(grow, twice(/\x:o.next(x), a))", "c", &["a", "b", "c"]),
        (PALINDROME, "decide(1(0(nil)))", "false", &["true", "false", "nil", "0(nil)"]),
        (HOCOUNT, r"all(/\x:string.true, 0(nil))", "true", &["true", "false"]),
    ] {
        let (mut system, [from, to], derivation) = derived(text, from, to);
        let data: Vec<_> = data.iter().map(|datum| term(&mut system, datum)).collect();
        let all = derivation.statements.len();
        let changes = |it: &Statement| changed_statements(&system, it, &data, all);
        for statements in each_changed(&derivation.statements, changes) {
            let mut changed = derivation.clone();
            changed.statements = statements;
            let is_refused = check(&system, &changed, from, to, &limits).is_err();
            assert!(is_refused, "{:#?}", changed.lines(&system));
            refused += 1;
        }
        assert!(check(&system, &derivation, from, to, &limits).is_ok());
        assert!(check(&system, &derivation, from, data[0], &limits).is_err() || data[0] == to);
    }
    assert!(refused > 500, "{refused}");
}
