//! The XML format.

use consfree_runtime::system_formats::Format::*;
use insta::assert_snapshot;

use crate::support::{notes, read, refusal, rules, write};

const CALL: &str = "<funapp><name> &lt;<!-- -->= </name><arg><var>x</var></arg></funapp>";

fn untyped(rules: &str) -> String {
    format!(
        "\n<?xml version=\"1.0\"?><problem><trs><rules>\n{rules}\n</rules><signature>\
         <funcsym><name>&lt;=</name><arity> 1 </arity></funcsym></signature></trs>\n\
         <strategy>INNERMOST</strategy></problem>"
    )
}

fn rule(left: &str, right: &str) -> String {
    format!("<rule><lhs>{left}</lhs><rhs>{right}</rhs></rule>")
}

#[test]
fn relative_rules_count_and_a_strategy_is_noted() {
    let text = untyped(&format!(
        "{}<relrules>{}</relrules>",
        rule(CALL, CALL),
        rule(CALL, "<var>x</var>")
    ));
    assert_eq!(rules(&read(Xtc, &text)), "|<=|(x) => |<=|(x)\n|<=|(x) => x");
    assert_snapshot!(notes(Xtc, &text).join("\n"), @"
    file:3:172: relative rules and rules with a cost are read as ordinary rules
    file:5:1: the innermost strategy is not followed
    ");
}

#[test]
fn a_variable_may_have_the_name_of_a_symbol() {
    let text = untyped(&rule(&CALL.replace(">x<", ">&lt;=<"), "<var>&lt;=</var>"));
    assert!(write(&read(Xtc, &text), Ari).ends_with("(rule (<= <=2) <=2)\n"));
}

#[test]
fn a_symbol_may_get_its_arguments_by_application() {
    let sort = "<type><basic>o</basic></type>";
    let left = "<application><funapp><name>f</name></funapp><var>%X</var></application>";
    let text = format!(
        "<problem><trs><rules>{}</rules><higherOrderSignature><variableTypeInfo><varDeclaration>\
         <var>%X</var>{sort}</varDeclaration></variableTypeInfo><functionSymbolTypeInfo>\
         <funcDeclaration><name>f</name><typeDeclaration><type><arrow>{sort}{sort}</arrow></type>\
         </typeDeclaration></funcDeclaration></functionSymbolTypeInfo></higherOrderSignature></trs>\
         </problem>",
        rule(left, "<var>%X</var>")
    );
    assert_eq!(write(&read(Xtc, &text), Afs), "f : (o) --> o\n\n!25X : o\n\nf(!25X) => !25X\n");
}

#[test]
fn a_higher_order_system_is_written_with_its_types() {
    let system = read(Afs, "h : (a -> b) --> b\n\nF : a -> b\n\nh(F) => h(/\\x:a.F * x)");
    assert_snapshot!(write(&system, Xtc), @r#"
    <?xml version="1.0" encoding="UTF-8"?>
    <problem type="termination">
    <trs>
    <rules>
    <rule>
    <lhs><funapp><name>h</name><arg><var>F</var></arg></funapp></lhs>
    <rhs><funapp><name>h</name><arg><lambda><var>x</var><type><basic>a</basic></type><application><var>F</var><var>x</var></application></lambda></arg></funapp></rhs>
    </rule>
    </rules>
    <higherOrderSignature>
    <variableTypeInfo>
    <varDeclaration><var>F</var><type><arrow><type><basic>a</basic></type><type><basic>b</basic></type></arrow></type></varDeclaration>
    </variableTypeInfo>
    <functionSymbolTypeInfo>
    <funcDeclaration><name>h</name><typeDeclaration><type><arrow><type><basic>a</basic></type><type><basic>b</basic></type></arrow></type><type><basic>b</basic></type></typeDeclaration></funcDeclaration>
    </functionSymbolTypeInfo>
    </higherOrderSignature>
    </trs>
    <strategy>FULL</strategy>
    </problem>
    "#);
}

#[test]
fn nothing_unknown_is_skipped() {
    let bad = [
        "<rule>".to_owned(),
        "stray text".to_owned(),
        "<equation/>".to_owned(),
        format!("<rule><lhs>{CALL}</lhs></rule>"),
        format!("<rule><lhs>{CALL}</lhs><rhs>{CALL}</rhs><rhs>{CALL}</rhs></rule>"),
        rule(CALL, &CALL.repeat(2)),
        rule(CALL, "<var/>"),
        rule(CALL, "<funapp><name>g</name></funapp>"),
        rule(CALL, "<funapp><name>&lt;=</name></funapp>"),
        rule(CALL, "<funapp><name>&lt;=</name><var>x</var></funapp>"),
        rule(CALL, "<application><var>x</var><var>x</var></application>"),
    ];
    assert_snapshot!(bad.map(|rules| refusal(Xtc, &untyped(&rules))).join("\n"), @"
    file:4:1: the XML cannot be read: expected 'rule' tag, not 'rules'
    file:2:36: <rules> must hold elements only, and no text
    file:3:1: <equation> is not supported here
    file:3:1: <rule> must hold a <rhs>
    file:3:165: <rhs> is not supported here
    file:3:86: <rhs> must hold one term
    file:3:91: <var> must hold some text
    file:3:99: `g` is not declared
    file:3:99: `<=` takes 1 argument, but has 0
    file:3:117: <var> is not supported here
    file:3:91: <application> is not supported here
    ");
}
