//! `check`, `eval` and `convert` on systems, and Figure 3 in every command.

use serde_json::json;

use crate::shell::{Shell, consfree};

#[test]
fn check_points_at_the_subterm() {
    let outcome = consfree("check succ --json").exits(1).tells("succ.afs:").tells("^");
    let keys = ["left_linear", "constructor_system", "cons_free", "order"];
    assert_eq!(keys.map(|key| outcome.column(key).concat()), ["true", "true", "false", "1"]);
}

#[test]
fn check_takes_thousands_of_files_in_order_and_past_bad_ones() {
    let shell = Shell::new().with("bad.afs", "f : (a) --> \n");
    shell.write("good.afs", "a : o\nf : (o) --> o\n\nx : o\n\nf(x) => a\n");
    let files = ["good.afs", "bad.afs", "succ", "missing"].repeat(500);
    let outcome = shell.consfree(&format!("check --json {}", files.join(" "))).exits(2);
    assert_eq!(outcome.column("file"), files);
    assert_eq!(outcome.column("cons_free"), ["true", "null", "false", "null"].repeat(500));
    assert!(outcome.column("error")[1].starts_with("bad.afs:1:"));
    outcome.tells("500 cons-free, 500 not cons-free, 1000 not readable");
}

#[test]
fn check_reports_product_types() {
    let system = consfree("compile parity --counter 'pair(lin)'").exits(0).tells("WANDA").out;
    Shell::new().piping(&system, "check -").exits(0).prints("uses product types");
}

#[test]
fn eval_sorts_the_normal_forms_and_carries_on_past_a_bad_term() {
    let outcome = consfree("eval sat 'either(nil, 1(nil))' 'oops(' 'skip(nil)' --json").exits(2);
    let expected = [
        json!({"term": "either(nil, 1(nil))", "normal_forms": ["1(nil)", "nil"]}),
        json!({"term": "skip(nil)", "normal_forms": []}),
    ];
    assert_eq!(outcome.json(), expected);
}

#[test]
fn the_reference_engine_counts_its_statements_or_refuses() {
    let outcome = consfree("eval palindrome-afs 'decide(1(0(nil)))' --engine reference --json");
    assert_eq!(outcome.exits(0).column("statements"), ["432"]);
    let system = consfree("compile parity --level 1").out;
    Shell::new()
        .piping(&system, "eval - 'decide(1(nil))' --engine reference")
        .exits(3)
        .tells("statements");
}

#[test]
fn a_converted_system_has_the_same_normal_forms() {
    for format in ["afs", "ari", "xtc", "trs"] {
        let system = consfree(&format!("convert palindrome-afs --to {format}")).exits(0).out;
        let outcome = Shell::new().piping(&system, "eval - 'decide(1(0(nil)))' --json").exits(0);
        assert_eq!(outcome.column("normal_forms"), [r#"["false"]"#], "{format}");
    }
}

#[test]
fn figure3_is_verified_by_witness_and_refused_by_the_algorithm() {
    let shell = Shell::new();
    shell
        .consfree("verify palindrome --template figure3 --up-to 2")
        .exits(0)
        .prints("the only one");
    shell.consfree("compile parity --template figure3 -o f.afs").exits(0);
    assert_eq!(shell.consfree("check f.afs --json").exits(1).column("left_linear"), ["false"]);
    for command in ["eval f.afs 'decide(nil)'", "run f.afs 0", "run parity 0 --template figure3"] {
        assert_eq!(shell.consfree(command).exits(2).tells("not left-linear").out, "");
    }
}

#[test]
fn eval_shows_bars_only_where_a_name_needs_them() {
    let outcome = Shell::new().piping("(RULES c -> n__c c -> +)", "eval - c n__c").exits(0);
    outcome.prints("c ⇒ {n__c, |+|}").prints("n__c ⇒ {n__c}");
}

#[test]
fn first_order_ari_names_the_form_that_wanda_reads() {
    consfree("compile parity --to ari").exits(0).prints("(format MSTRS)").tells("--to ari-ho");
    let outcome = consfree("compile parity --to ari-ho").exits(0).prints("(format higher-order)");
    assert!(!outcome.err.contains("WANDA"));
    Shell::new().piping(&outcome.out, "verify parity --system - --up-to 2").exits(0);
}

#[test]
fn converting_a_meta_application_warns() {
    let system = "(format higher-order) (sort o) (fun a o) (fun f (-> (-> o o) o))
        (rule (f (lambda ((x o)) (F x))) a)";
    Shell::new().piping(system, "convert - --to afs").exits(0).tells("changes the meaning");
}

#[test]
fn normal_forms_come_in_the_order_of_their_texts() {
    // Each name starts another, and goes on with a character below or above `(`, `)` and `,`.
    let leaves = ["c", "c!", "c0", "cc"];
    let mut terms = leaves.map(String::from).to_vec();
    for (left, right) in leaves.iter().flat_map(|left| leaves.map(|right| (left, right))) {
        terms.extend(["c1", "c1!", "c11"].map(|node| format!("{node}({left}, {right})")));
    }
    let rules: String = terms.iter().rev().map(|term| format!("any -> {term}\n")).collect();
    let shell = Shell::new().with("any.trs", format!("(VAR) (RULES {rules})"));
    terms.sort();
    let found = shell.consfree("eval any.trs any --json").exits(0).json().remove(0);
    assert_eq!(found["normal_forms"], serde_json::json!(terms));
}

#[test]
fn states_named_as_keywords_are_respelt_and_still_compared() {
    // The second state has the name that the first would get.
    let machine = "blank: _\nalphabet: a\nstart state: VAR\ntable:\n  VAR: {a: {R: V-AR}}
  V-AR: {a: {R: RULES}}\n  RULES: {a: {R: prule}}\n  prule: {_: {R: accept}}\n  accept:\n";
    let shell = Shell::new().with("m.yaml", machine);
    for template in ["figure2", "zipper"] {
        let flags = format!("--template {template} --counter 8");
        shell.consfree(&format!("compile m.yaml {flags} -o m.ari")).exits(0);
        shell
            .consfree(&format!("compile m.yaml {flags} -o m.trs"))
            .exits(0)
            .tells("`VAR` is `V!AR!`");
        let text = shell.read("m.trs");
        assert_eq!(["VAR", "RULES"].map(|keyword| text.matches(keyword).count()), [1, 1]);
        // Version 0.1 wrote the names as they are.
        shell.write("old.trs", text.replace("V!AR!", "VAR").replace("R!ULES", "RULES"));
        shell.write("old.ari", shell.read("m.ari").replace("|prule|", "prule"));
        for file in ["m.trs", "m.ari", "old.trs", "old.ari"] {
            let verify = format!("verify m.yaml --system {file} {flags} --deep --up-to 3");
            shell
                .consfree(&verify)
                .exits(0)
                .prints("cells of their runs")
                .prints("the same in all");
        }
    }
}
