//! The three formats of ARI.

use consfree_runtime::system_formats::{self, Format::*};
use insta::assert_snapshot;

use crate::support::{evaluate, notes, read, refusal, rules, write};

#[test]
fn bars_come_before_comments_and_keywords() {
    let text = "; (format other)\n(format TRS) (fun |a ;(b| 0) (fun lambda 1) (fun |fun| 1) (fun 0 0)\n\
                (rule (lambda |x|) (|fun| x)) ; a remark\n(rule (|fun| 0) |a ;(b| :cost 0)";
    assert_eq!(rules(&read(Ari, text)), "lambda(x) => fun(x)\nfun(0) => |a ;(b|");
    assert_snapshot!(notes(Ari, text).concat(), @"file:4:25: relative rules and rules with a cost are read as ordinary rules");
    assert_snapshot!(write(&read(Ari, text), Ari), @"
    (format TRS)
    (fun a!20!3b!28b 0)
    (fun |lambda| 1)
    (fun |fun| 1)
    (fun |0| 0)
    (rule (|lambda| x) (|fun| x))
    (rule (|fun| |0|) a!20!3b!28b)
    ");
}

#[test]
fn a_variable_takes_its_sort_afresh_in_each_rule() {
    let text = "(format MSTRS)\n(sort A)\n(sort B)\n(fun f (-> A B B))\n(fun g (-> B B))\n\
                (rule (f x y) y)\n(rule (g x) x)\n";
    assert_eq!(write(&read(Ari, text), Ari), text);
    assert_snapshot!(write(&read(Ari, text), Afs), @"
    f : (A * B) --> B
    g : (B) --> B

    x : A
    y : B
    x2 : B

    f(x, y) => y
    g(x2) => x2
    ");
}

#[test]
fn curried_systems_take_the_papers_shape() {
    let text = "(format higher-order) (sort B) (fun no B) (fun yes B) (fun not (-> B B))
        (fun both (-> (-> B B) (-> B B) B B)) (fun same (-> B B)) (fun first (-> B B B))
        (rule (not no) yes) (rule (not yes) no) (rule (both F G x1) (F (G x1)))
        (rule same (both not not)) (rule first (lambda ((x B) (y B)) x))";
    let system = read(Ari, text);
    assert_snapshot!(rules(&system), @r"
    not(no) => yes
    not(yes) => no
    both(F, G, x1) => F * (G * x1)
    same(x2) => both(/\x3:B.not(x3), /\x3:B.not(x3), x2)
    first(x, y) => x
    ");
    assert_eq!(evaluate(&system, "first(same(yes), no)"), ["yes"]);
}

#[test]
fn an_applied_abstraction_is_written_through_a_new_symbol() {
    let text = "a : o\nb : o\n|@1| : (o) --> o\n\nx : o\n\n|@1|(x) => (/\\y:o./\\z:o.y) * x * b\n";
    let written = system_formats::write(&read(Afs, text), Ari).unwrap();
    assert_snapshot!(written.text, @"
    (format higher-order)
    (sort o)
    (fun a o)
    (fun b o)
    (fun @1 (-> o o))
    (fun @1! (-> (-> o o o) o o o))
    (rule (@1 x) (@1! (lambda ((y o)) (lambda ((z o)) y)) x b))
    (rule (@1! F x!) (F x!))
    ");
    assert_eq!(written.notes.len(), 1);
    assert_eq!(evaluate(&read(Ari, &written.text), "|@1|(a)"), ["a"]);
}

#[test]
fn a_variable_may_be_a_left_side_where_there_are_no_sorts() {
    let text = "(format TRS)\n(fun f 1)\n(rule x (f x))\n";
    let written = system_formats::write(&read(Ari, text), Ari).unwrap();
    assert_eq!(written.text, text);
    assert!(written.notes[0].title().starts_with("a left side is a variable"));
    let sorted = read(Afs, "f : (a) --> b\n\nx : a\n\nx => x");
    assert!(system_formats::write(&sorted, Ari).is_err());
}

#[test]
fn what_ari_cannot_express_is_refused() {
    let refused = ["F * a => a", "f(F * a) => a", "f(a) => F * a"].map(|rule| {
        let system = read(Afs, &format!("a : o\nf : (o) --> o\n\nF : o -> o\n\n{rule}"));
        system_formats::write(&system, Ari).unwrap_err().summary()
    });
    assert_snapshot!(refused.join("\n"), @"
    `ari` cannot express rule 1: its left side does not start with a symbol
    `ari` cannot express rule 1: its left side has an application
    `ari` cannot express rule 1: it applies a variable that its left side lacks
    ");
}

#[test]
fn bad_files_are_refused_with_place_and_cause() {
    let untyped = [
        "(rule (f x) x",
        "(rule (f x) x))",
        "(rule (f |x) x)",
        "(rule (f x, y) x)",
        "(rule (f x y) x)",
        "(rule (f x) (g x))",
        "(rule (f x) (x x))",
        "(rule (f x) (x))",
        "(rule (f x) x x)",
        "(rule (f x) x :index 1)",
        "(fun g two)",
        "(fun f 1)",
        "(sort o)",
        "(entrypoint f)",
    ];
    let typed = [
        "(fun g (-> A C))",
        "(fun g 1)",
        "(rule (f x) x)",
        "(rule (f x y) x)",
        "(rule (F x) x)",
        "(rule f (lambda (x A) x))",
        "(rule (f x) ((f) x))",
    ];
    let others = ["(fun f 1)", "(format LCTRS)", "(format MSTRS) (sort A) (fun f (-> (-> A A) A))"];
    let untyped = untyped.map(|item| format!("(format TRS) (fun f 1)\n{item}"));
    let typed = typed
        .map(|item| format!("(format higher-order) (sort A) (sort B) (fun f (-> A B))\n{item}"));
    let files = untyped.iter().chain(&typed).map(String::as_str).chain(others);
    assert_snapshot!(files.map(|text| refusal(Ari, text) + "\n").collect::<String>(), @"
    file:2:1: unbalanced parentheses: this one is never closed
    file:2:15: unbalanced parentheses: this one closes nothing
    file:2:10: this bar is never closed
    file:2:10: expected a name, but found `x,`
    file:2:7: `f` takes 1 argument, but has 2
    file:2:13: `g` is not declared
    file:2:13: the variable `x` cannot take arguments in parentheses
    file:2:13: expected a term, but found `(x)`
    file:2:15: expected `)`, or an attribute and its value, but found `x`
    file:2:15: the attribute `:index` is not supported
    file:2:8: expected an arity, but found `two`
    file:2:6: `f` is declared twice
    file:2:1: expected `fun` or `rule`, but found `(sort o)`
    file:2:1: expected a declaration or a rule, but found `(entrypoint f)`
    file:2:14: expected a declared sort, but found `C`
    file:2:8: expected a declared sort, but found `1`
    file:2:13: the right side must have type `B`, but has `A`
    file:2:7: `f` takes 1 argument, but has 2
    file:2:10: the type of the variable `x` is unknown
    file:2:20: expected a name with its type, but found `A`
    file:2:14: expected a name, but found `(f)`
    file:1:1: the file does not start with a `format` item
    file:1:1: the format `LCTRS` is not supported
    file:1:32: expected sorts, but found `(-> (-> A A) A)`
    ");
}

#[test]
fn a_first_order_system_can_be_written_as_higher_order() {
    let system = read(Trs, "(VAR x) (RULES f(x, c) -> x)");
    let text = "(format higher-order)\n(sort o)\n(fun c o)\n(fun f (-> o o o))\n(rule (f x c) x)\n";
    assert_eq!(write(&system, AriHigherOrder), text);
    assert_eq!(rules(&read(AriHigherOrder, text)), rules(&system));
}

#[test]
fn a_meta_application_is_read_with_a_warning() {
    let header = "(format higher-order) (sort o) (fun f (-> (-> o o) o)) (fun g (-> o o))";
    let notes = |rule| notes(Ari, &format!("{header}\n(rule {rule})"));
    assert_eq!(
        notes("(f (lambda ((x o)) (F x))) (f (lambda ((x o)) x))"),
        ["file:2:26: a meta-application is read as an application, which changes the meaning"]
    );
    assert!(notes("(f (lambda ((x o)) (g x))) (f g)").is_empty());
    assert!(notes("(f F) (f (lambda ((x o)) (F x)))").is_empty());
}

#[test]
fn a_variable_that_is_applied_on_the_left_keeps_its_arity() {
    let header = "a : o\nf : (o -> o -> o) --> o\ng : (o * o) --> o\n\nF : o -> o -> o\n\n";
    let write = |rule| system_formats::write(&read(Afs, &format!("{header}{rule}")), Ari);
    let two_arities = [
        r"f(/\x:o.F * x) => F * a * a",
        r"f(/\x:o.F * x) => f(F)",
        r"g(f(F), f(/\x:o.F * x)) => a",
    ];
    for rule in two_arities {
        assert!(write(rule).unwrap_err().title().contains("numbers of arguments"), "{rule}");
    }
    for rule in [r"f(/\x:o./\y:o.F * x * y) => F * a * a", "f(F) => g(f(F), F * a * a)"] {
        assert!(write(rule).is_ok(), "{rule}");
    }
}
