//! The `.trs` format and its dialects.

use consfree_runtime::system_formats::{self, Format::*};
use insta::assert_snapshot;

use crate::support::{notes, read, refusal, rules, write};

#[test]
fn layout_means_nothing_and_a_name_ends_at_an_arrow() {
    let text =
        "(COMMENT one (two) \"three) (VAR x') (RULES a->b +\n(x',[]())->=x' c() -> c) (RULES b->a)";
    assert_eq!(rules(&read(Trs, text)), "a => b\n|+|(x', |[]|) => x'\nc => c\nb => a");
}

#[test]
fn a_signature_gives_arities_or_sorts() {
    let arities = read(Trs, "(VAR x) (RULES f(x) -> c) (SIG (f 1) (unused 2))");
    let written = system_formats::write(&arities, Trs).unwrap();
    let signature = "(SIG \n  (f 1)\n  (unused 2)\n  (c 0)\n)\n";
    assert_eq!(written.text, format!("(VAR x)\n{signature}(RULES \n  f(x) -> c\n)\n"));
    assert!(written.notes[0].title().ends_with("which WANDA does not read"));
    let sorts = read(Trs, "(SIG (f A B -> B) (c -> A)) (RULES f(c, y) -> y)");
    assert_eq!(write(&sorts, Afs), "f : (A * B) --> B\nc : A\n\ny : B\n\nf(c, y) => y\n");
    let written = system_formats::write(&sorts, Trs).unwrap();
    assert_eq!(written.text, "(VAR y)\n(RULES \n  f(c, y) -> y\n)\n");
    assert!(written.notes[0].title().contains("no sorts"));
}

#[test]
fn a_late_list_of_variables_is_reported() {
    let only_list = "(RULES f(x) -> x) (VAR x)";
    assert_eq!(write(&read(Trs, only_list), Ari), "(format TRS)\n(fun f 1)\n(rule (f x) x)\n");
    assert_eq!(notes(Trs, only_list), ["file:1:10: `x` is used before `VAR` lists it"]);
    let second_list = "(VAR x) (RULES f(x) -> y) (VAR y) (RULES g(y) -> y)";
    assert!(write(&read(Trs, second_list), Trs).contains("f(x) -> y\n  g(y2) -> y2\n"));
    assert_eq!(notes(Trs, second_list), ["file:1:24: `y` is used before `VAR` lists it"]);
}

#[test]
fn what_is_not_followed_is_noted() {
    let text =
        "(STARTTERM CONSTRUCTOR-BASED)\n(STRATEGY OUTERMOST)\n(Rules b -> a)\n(RULES a ->= b)";
    assert_snapshot!(notes(Trs, text).join("\n"), @"
    file:2:11: the outermost strategy is not followed
    file:3:2: the unknown section `Rules` is skipped
    file:4:10: relative rules and rules with a cost are read as ordinary rules
    ");
}

#[test]
fn bad_files_are_refused_with_place_and_cause() {
    let bad = [
        "(RULES f(a) -> a",
        "(RULES f(a)) -> a)",
        "(RULES f(a) -> f(a, a))",
        "(RULES f(a) -> )",
        "(RULES f(a) => a)",
        "(RULES f(a,) -> a)",
        "(RULES a -> b, b -> c)",
        "(RULES (f a) -> a)",
        "(RULES a -> b | a b)",
        "(RULES a -> b |c -> d)",
        "(VAR x) (RULES f(x) -> x(a))",
        "(VAR x, y) (RULES)",
        "(VAR x)",
        "(VAR x : a -> a) (FUN f : a) (RULES)",
        "(SIG (f 1) (c -> A)) (RULES)",
        "(SIG (f A -> B)) (RULES f(x) -> x)",
        "(STRATEGY LAZY) (RULES)",
    ];
    assert_snapshot!(bad.map(|text| refusal(Trs, text)).join("\n"), @"
    file:1:1: unbalanced parentheses: this section is never closed
    file:1:14: expected a section, but found `-`
    file:1:16: `f` takes 1 argument, but has 2
    file:1:16: expected a name, but found `)`
    file:1:13: expected `->`, but found `=>`
    file:1:12: expected a name, but found `)`
    file:1:14: expected a name, but found `,`
    file:1:8: expected a name, but found `(`
    file:1:19: expected `==`, `->` or `-><-`, but found `b`
    file:1:15: it is ambiguous whether this starts a condition or a rule
    file:1:24: the variable `x` cannot take arguments in parentheses
    file:1:7: expected a name, but found `,`
    file:1:1: the file has no `RULES` section
    file:1:19: the higher-order HRS format, which `FUN` marks, is not supported
    file:1:13: the signature mixes arities and sorts
    file:1:33: the right side must have type `B`, but has `A`
    file:1:11: the strategy `LAZY` is unknown
    ");
}

#[test]
fn a_higher_order_system_is_refused() {
    for text in ["h : (o -> o) --> o\n\n\n", "a : o\n\n\na => (/\\x:o.x) * a"] {
        assert!(
            system_formats::write(&read(Afs, text), Trs)
                .unwrap_err()
                .title()
                .contains("first-order")
        );
    }
}

#[test]
fn every_keyword_is_followed_by_a_space() {
    assert_eq!(write(&read(Trs, "(RULES a -> b)"), Trs), "(VAR )\n(RULES \n  a -> b\n)\n");
}

#[test]
fn neither_a_string_nor_a_lone_quote_hides_a_rule() {
    let remarks = [
        ["", r#""case 1)""#],
        [r#""(""#, r#"")""#],
        ["\"two\n(lines\"", r#"5" disk"#],
        [r#"5" disk"#, r#"3" disk"#],
    ];
    for [first, last] in remarks {
        let text = format!("(RULES a -> b) (COMMENT {first}) (RULES b -> c) (COMMENT {last})");
        assert_eq!(rules(&read(Trs, &text)), "a => b\nb => c", "{text}");
    }
}
