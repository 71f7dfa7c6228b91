//! The one-step rewriter follows the definition, in the cases that are easy to get wrong.

use consfree_runtime::Source;
use consfree_runtime::afs::{System, TermId};
use consfree_runtime::rewrite::{Reduction, Rewriter, Sequence, Step};
use consfree_runtime::system_formats::read_term;

use crate::support::read;

const SYSTEM: &str = r"a : o
b : o
s : (o) --> o
two : (o * o) --> o
lam : (o -> o) --> o
same : (o -> o * o -> o) --> o
const : (o) --> o
drop : (o -> o) --> o
swap : ((o & o)) --> (o & o)

x : o
y : o
F : o -> o

same(F, F) => a
const(x) => lam(/\y:o.x)
drop(/\y:o.x) => x
swap(<x, y>) => <y, x>
s(x) => two(x, x)
";

fn parse(text: &str) -> (System, TermId) {
    let mut system = read(SYSTEM).unwrap();
    let term = read_term(system.terms_mut(), &Source::new("term", text)).unwrap();
    (system, term)
}

fn reducts(text: &str) -> Vec<String> {
    let ((mut system, term), mut rewriter) = (parse(text), Rewriter::default());
    let reducts = rewriter.steps(&system, term).into_iter().map(|step| {
        let reduct = rewriter.step(&mut system, term, &step).unwrap();
        system.terms().display(reduct).to_string()
    });
    reducts.collect()
}

#[test]
fn a_repeated_variable_matches_terms_that_differ_only_in_bound_names() {
    assert_eq!(reducts(r"same(/\x:o.two(x, a), /\y:o.two(y, a))"), ["a"]);
    assert!(reducts(r"same(/\x:o.two(x, a), /\y:o.two(y, b))").is_empty());
    assert!(reducts(r"same(/\x:o.lam(/\y:o.x), /\y:o.lam(/\y:o.y))").is_empty());
    assert!(reducts(r"lam(/\y:o.same(/\x:o.y, /\y:o.y))").is_empty());
}

#[test]
fn substitution_captures_nothing() {
    assert_eq!(reducts(r"lam(/\y:o.const(y))"), [r"lam(/\y:o.lam(/\y!:o.y))"]);
    assert_eq!(
        reducts(r"lam(/\y:o.(/\x:o.lam(/\y:o.two(x, y))) * y)"),
        [r"lam(/\y:o.lam(/\y!:o.two(y, y!)))"]
    );
    assert_eq!(reducts(r"(/\x:o.two(x, lam(/\x:o.x))) * a"), [r"two(a, lam(/\x:o.x))"]);
}

#[test]
fn no_variable_leaves_the_scope_of_its_binder() {
    assert_eq!(reducts(r"drop(/\x:o.b)"), ["b"]);
    assert!(reducts(r"drop(/\x:o.x)").is_empty());
}

#[test]
fn patterns_match_pairs_whose_components_are_not_evaluated() {
    assert_eq!(reducts("swap(<s(a), b>)"), ["<b, s(a)>", "swap(<two(a, a), b>)"]);
}

#[test]
fn a_sequence_takes_only_valid_steps_and_marks_their_redexes() {
    let (mut system, term) = parse("two(b, s(a))");
    let mut sequence = Sequence::new(term);
    let step = |position: &[usize], reduction| Step { position: position.to_vec(), reduction };
    let wrong = [
        step(&[0], Reduction::Rule(4)),
        step(&[2], Reduction::Rule(4)),
        step(&[1], Reduction::Rule(5)),
        step(&[1], Reduction::Beta),
    ];
    for step in wrong {
        assert!(sequence.push(&mut system, step).is_err());
    }
    sequence.push(&mut system, step(&[1], Reduction::Rule(4))).unwrap();
    assert_eq!(sequence.marked(&system, 0), ("two(b, s(a))".to_owned(), 7..11));
    assert_eq!(sequence.marked(&system, 1), ("two(b, two(a, a))".to_owned(), 0..0));
}

#[test]
fn a_deep_term_with_shared_subterms_takes_linear_time_and_no_stack() {
    let (mut system, _) = parse("a");
    let terms = system.terms_mut();
    let [two, same] = ["two", "same"].map(|name| terms.symbol_named(name).unwrap());
    let sort = terms.types_mut().sort("o");
    let functions = ["x", "y"].map(|name| {
        let variable = terms.variable_named(name, sort);
        let leaf = terms.var(variable);
        let body = (0..100_000).fold(leaf, |term, _| terms.fun(two, &[term, term]).unwrap());
        terms.abs(variable, body)
    });
    let redex = terms.fun(same, &functions).unwrap();
    let applied = terms.app(functions[0], redex).unwrap();
    let mut sequence = Sequence::new(applied);
    sequence.push(&mut system, Step { position: vec![], reduction: Reduction::Beta }).unwrap();
    let position = vec![1; 100_000];
    sequence.push(&mut system, Step { position, reduction: Reduction::Rule(0) }).unwrap();
    let children = |&term: &TermId| system.terms().children(term).last().copied();
    let leaf = std::iter::successors(Some(sequence.last()), children).last().unwrap();
    assert_eq!(system.terms().display(leaf).to_string(), "a");
}
