//! The `.afs` format, and each place where WANDA's reading would surprise.

use consfree_runtime::system_formats::{self, Format::Afs};
use insta::assert_snapshot;

use crate::support::{notes, read, refusal, rules, write};

const HEADER: &str = "a : o\nf : (o) --> o\nh : (o -> o * o) --> o\n\nx : o\nF : o -> o\n\n";

fn with_rules(rules: &str) -> String {
    format!("{HEADER}{rules}")
}

#[test]
fn a_strict_file_is_written_back_unchanged() {
    let text = with_rules("f(x) => h(/\\y:o.f(y), x)\nh(F, x) => (/\\y:o.F * y) * (F * x)\n");
    assert_eq!(write(&read(Afs, &text), Afs), text);
    assert_eq!(write(&read(Afs, "a : o\n\n\n"), Afs), "a : o\n\n\n");
}

#[test]
fn white_space_changes_nothing() {
    let clean = with_rules("f(x) => a\nh(F, x) => F * x\n");
    let forms = [
        clean.replace('\n', "\r\n"),
        clean.replace('\n', " \t\n"),
        clean.replace(' ', ""),
        clean.trim_end().to_owned(),
        format!("\n\n{clean}\n\n"),
    ];
    for form in forms {
        assert_eq!(rules(&read(Afs, &form)), rules(&read(Afs, &clean)));
        assert_eq!(notes(Afs, &form), [""; 0]);
    }
}

#[test]
fn what_wanda_drops_or_overrides_is_reported() {
    let spaced = with_rules("f(a) => a\n\nf(x) => x\nf(x) => a\n");
    assert_eq!(rules(&read(Afs, &spaced)), "f(a) => a");
    assert_eq!(
        notes(Afs, &spaced),
        ["file:10:1: 2 rules after an empty line are ignored, as in WANDA"]
    );
    let remark = with_rules("f(a) => a\n\nA remark.\n");
    assert_eq!(notes(Afs, &remark), ["file:10:1: the text after the rules is ignored"]);
    let hidden = with_rules("f(x) => h(/\\a:o.a, x)\n");
    assert_eq!(notes(Afs, &hidden), ["file:8:17: `a` is both a constant and a variable"]);
    assert!(write(&read(Afs, &hidden), Afs).ends_with("h(/\\a2:o.a, x)\n"));
}

#[test]
fn bad_rules_are_refused_with_place_and_cause() {
    let bad = [
        "f(x) -> a",
        "f(x) => a # why",
        "f(x) => a a",
        "f(x) =>\na",
        "f(a()) => a",
        "f(x) => f(x, x)",
        "f(x) => f",
        "f(x) => g(x)",
        "h(F, x) => F(x)",
        "h(F, x) => F",
        "h(F, x) => f(F)",
        "h(F, x) => F * F",
        "f(x) => x * x",
        "f(x) => h(/\\y.y, x)",
        "f(x) => h(\\y:o.y, x)",
        "h(F, x) => F * /\\y:o.F * y",
        "y : o",
    ];
    assert_snapshot!(bad.map(|rule| refusal(Afs, &with_rules(rule))).join("\n"), @r"
    file:8:6: expected `=>`, but found `->`
    file:8:11: expected nothing more, but found `#`
    file:8:11: expected nothing more, but found `a`
    file:8:8: expected a term, but found the end of the line
    file:8:5: expected a term, but found `)`
    file:8:9: `f` takes 1 argument, but has 2
    file:8:9: `f` takes 1 argument, but has 0
    file:8:9: `g` is not declared
    file:8:12: the variable `F` cannot take arguments in parentheses
    file:8:12: the right side must have type `o`, but has `o -> o`
    file:8:14: argument 1 of `f` must have type `o`, but has `o -> o`
    file:8:16: the argument must have type `o`, but has `o -> o`
    file:8:9: a term of type `o` cannot be applied
    file:8:14: expected `:`, but found `.`
    file:8:11: expected a term, but found `\`
    file:8:16: it is ambiguous where this abstraction ends
    file:8:3: expected `=>`, but found `:`
    ");
}

#[test]
fn bad_declarations_are_refused_with_place_and_cause() {
    let bad = [
        "a : o\na : o\n\n\n",
        "a : o\n\nx : o\nx : p\n\n",
        "a : () --> o\n\n\n",
        "f : [o] --> o\n\n\n",
        "f : (o, o) --> o\n\n\n",
        "a : $t\n\n\n",
        "a : list(o)\n\n\n",
        "a : (o -> o & o)\n\n\n",
        "a : o\n\nf : (o) --> o\n\n",
        "a : o\n\na => a\n",
        "a : o\n",
        "TRS",
    ];
    assert_snapshot!(bad.map(|text| refusal(Afs, text)).join("\n"), @"
    file:2:1: `a` is declared twice
    file:4:1: `x` is declared twice
    file:1:6: expected a type, but found `)`
    file:1:5: expected a type, but found `[`
    file:1:7: expected `)`, but found `,`
    file:1:5: expected a type, but found `$`
    file:1:9: the sort `list` cannot take arguments
    file:1:13: expected `)`, but found `&`
    file:3:1: a symbol is declared among the variables
    file:3:3: expected `:`, but found `=>`
    file:1:6: the file has fewer than three sections
    file:1:4: the file has fewer than three sections
    ");
}

#[test]
fn looser_spellings_keep_their_meaning() {
    let text = "f : o * o --> o\ng : (o -> o) -> o\nk : (o -> o -> o) --> o\n\nx : o\n\n\
                f(x, x) => k(/\\y:o,z:o.g * /\\u:o.y)\n";
    assert_snapshot!(write(&read(Afs, text), Afs), @r"
    f : (o * o) --> o
    g : (o -> o) --> o
    k : (o -> o -> o) --> o

    x : o

    f(x, x) => k(/\y:o./\z:o.g(/\u:o.y))
    ");
}

#[test]
fn curried_symbols_and_rules_take_the_papers_shape() {
    let text = "a : o\nf : o -> o -> o\ng : (o) --> o -> o\nh : (o -> o) --> o\n\nx : o\n\n\
                g(x) => f * x\ng(a) => /\\y:o.y\ng(x) => /\\x:o.x\nf * a * x => h(g(x))\n";
    assert_snapshot!(rules(&read(Afs, text)), @r"
    g(x, x1) => f(x, x1)
    g(a, y) => y
    g(x, x1) => (/\x:o.x) * x1
    f(a, x) => h(/\x1:o.g(x, x1))
    ");
}

#[test]
fn products_are_read_written_and_noted() {
    let text = "a : o\nswap : ((o & (o -> o))) --> ((o -> o) & o)\n\nx : o\nF : o -> o\n\n\
                swap(<x, F>) => <F, x>\n";
    let system = read(Afs, text);
    assert!(system.uses_products() && system.analyse().is_cons_free());
    let written = system_formats::write(&system, Afs).unwrap();
    assert_eq!(written.text, text);
    assert_eq!(written.notes[0].title(), "the system has product types, so WANDA cannot read it");
    assert!(!read(Afs, HEADER).uses_products());
}

#[test]
fn names_in_any_script_are_read_and_respelt() {
    let text = "нуль : 数\n|+| : (数) --> 数\n\nx_1' : 数\n\n|+|(x_1') => нуль\n";
    assert_eq!(notes(Afs, text), ["file:1:1: WANDA cannot read this name"]);
    assert_snapshot!(write(&read(Afs, text), Afs), @"
    !43d!443!43b!44c : !6570
    !2b : (!6570) --> !6570

    x!5f1!27 : !6570

    !2b(x!5f1!27) => !43d!443!43b!44c
    ");
}
