//! Counting modules that are files.

use serde_json::json;

use crate::shell::{Shell, consfree};

const MORE: &str = include_str!("../construction/more.module");

/// One number more than `more(lin)`, by way of that module.
const TWO_MORE: &str = "module twomore\nimport π = more(more(lin))\ncapacity π\nnumber = π
    seed[cs] -> [last]   zero(cs, k) -> [k = 0]   pred[cs, k] -> [k-1]   suc[cs, k] -> [k+1]
    inv[cs, k] -> inv_π[cs, k]";

fn shell() -> Shell {
    Shell::new().with("more.module", MORE)
}

#[test]
fn a_module_that_is_broken_in_five_ways_is_refused_each_time_with_that_law() {
    let wraps = "ifelse(and(b, [k = last]), (false, [0]), (true, ifelse(b, [k+1], [k])))";
    for (law, old, new, reason) in [
        (
            "seed",
            "→ (true, [last])",
            "→ (true, [[last]-1])",
            "seed gives 1, but the last number is 2",
        ),
        ("zero", "not(b)", "[k = 0]", "zero of 1 gives true"),
        ("pred", "[k-1])", "[0])", "pred takes the last number, 3, down to 0 in 2 steps"),
        ("suc", "(true, ifelse(b, [k+1], [k]))", wraps, "suc of the last number, 1, gives 0"),
        ("inv", "inv_π[cs, [k+1]]", "inv_π[cs, [k]]", "inv of 1 gives 2"),
    ] {
        let shell = Shell::new().with("m", MORE.replacen(old, new, 1));
        let line = MORE.lines().position(|line| line.starts_with(law)).unwrap() + 1;
        shell.consfree("check m").exits(1).prints(reason).tells(&format!("m:{line}:1"));
        assert_eq!(shell.consfree("check m --json").exits(1).column("law"), [law]);
        for command in ["compile parity -o out.afs", "run parity 11", "verify parity"] {
            let command = format!("{command} --module m --counter 'exp(more(lin))'");
            assert_eq!(shell.consfree(&command).exits(2).tells(reason).out, "");
        }
        assert_eq!(shell.files(), 1);
    }
}

#[test]
fn unbroken_it_verifies_inside_a_product_and_under_exp() {
    for template in ["figure2", "head", "zipper"] {
        for counter in ["2*more(lin)", "exp(more(lin))", "more(base)*fib"] {
            let modules = "--module more.module --module fib";
            let flags = format!("{modules} --counter '{counter}' --template {template}");
            let outcome = shell().consfree(&format!("verify parity --up-to 2 --deep {flags}"));
            outcome.exits(0).prints("verified").tells(&format!("counter {counter}, "));
        }
    }
}

#[test]
fn check_tells_the_order_and_the_capacity_on_each_inner_module() {
    let objects = shell().consfree("check more.module --up-to 1 --json").exits(0).json();
    let found = objects.iter().map(|it| json!([it["counter"], it["order"], it["capacities"]]));
    let expected = json!([
        ["more(lin)", 1, [2, 3]],
        ["more(1)", 1, [2, 2]],
        ["more(3)", 1, [4, 4]],
        ["more(base)", 1, [3, 5]],
        ["more(exp(lin))", 2, [3, 5]],
    ]);
    assert_eq!(json!(found.collect::<Vec<_>>()), expected);

    let check = |flags| shell().consfree(&format!("check more.module {flags}"));
    check("--counter 'exp(more(2))' --up-to 0").exits(0).prints("order 2; capacity 8\n");
    check("--counter lin").exits(2).tells("`more` is no part of `lin`");
    check("--counter 'more(100000)'").exits(3).tells("too long to test");
    check("--counter 'more(100000)' --up-to 0").exits(3).tells("too many to test");
    check("sat nowhere --up-to 0").exits(2).tells("1 cons-free, 0 not cons-free, 1 module passed");
    consfree("check sat --up-to 1").exits(2).tells("`--up-to` is for counting modules");
}

#[test]
fn a_wrong_capacity_is_shown_beside_the_one_that_is_found() {
    let shell = Shell::new().with("m", MORE.replace("π + 1", "2^n + 1"));
    let outcome = shell.consfree("check m --up-to 3").exits(1).tells("m:3:10");
    outcome.prints("capacity 2, 3, 4, 5; it holds 4 numbers, but its capacity is 5");
}

#[test]
fn a_printed_module_is_checked_as_it_is_and_used_once_it_is_renamed() {
    assert_eq!(consfree("examples fib --json").column("kind"), ["module"]);
    for (name, counter) in [("lin", "3*mine"), ("base", "2*mine"), ("exp", "mine(base)")] {
        let text = consfree(&format!("examples {name}")).exits(0).out;
        let renamed = text.replace(&format!("\nmodule {name}"), "\nmodule mine");
        let shell = Shell::new().with("same", &text).with("mine", renamed);
        let checked = shell.piping(&text, "check - --up-to 1").exits(0);
        checked.prints("obeys Definition 15").tells("so `--module` needs it renamed");
        assert_eq!(shell.consfree("check mine --up-to 1").exits(0).err, "");
        let edited = text.replace("\ncapacity ", "\ncapacity 1 + ");
        shell.piping(&edited, "check - --up-to 1").exits(1);
        let run =
            |file| shell.consfree(&format!("run parity 1 --module {file} --counter {counter}"));
        run("same").exits(2).tells("is taken by a built-in module");
        run("mine").exits(0).prints("reject");
    }
}

#[test]
fn a_faulty_call_is_named_as_the_module_names_it() {
    let text = consfree("examples lin").out.replace("\nmodule lin", "\nmodule mine");
    for (old, new, title) in [
        ("zero(cs, xs) ", "zero(cs) ", "`zero` takes 2 arguments, but has 1"),
        ("tl(xs)", "inv(xs)", "`inv` takes 2 arguments, but has 1"),
        ("tl(xs)", "inv(cs, true)", "argument 2 of `inv` must have type `string`"),
    ] {
        Shell::new().piping(&text.replace(old, new), "check -").exits(2).tells(title);
    }
}

#[test]
fn a_module_may_import_one_from_another_file() {
    let shell = shell().with("two", TWO_MORE).with("bad", MORE.replace("[k-1])", "[0])"));
    shell.consfree("check two").exits(2).tells("two:2:12").tells("`--module` adds one");
    shell.consfree("check two --module more.module --up-to 2").exits(0).prints("capacity 3, 4, 5");
    shell.consfree("check two --module bad").exits(2).tells("`more(lin)` breaks").tells("bad:8:1");
    let run = "run parity 11 --counter twomore --module two --module";
    shell.consfree(&format!("{run} more.module")).exits(0).prints("accept");
    shell.consfree(&format!("{run} bad")).exits(2).tells("`more(lin)` breaks");
}

#[test]
fn a_module_on_a_vast_inner_one_is_tested_on_smaller_ones() {
    let shell = shell().with("bad", MORE.replace("[k-1])", "[0])"));
    let compile = "compile parity --counter 'more(100000)' --module";
    shell.consfree(&format!("{compile} more.module")).exits(0);
    shell.consfree(&format!("{compile} bad")).exits(2).tells("`more(lin)` breaks");
}

#[test]
fn a_saved_system_is_compared_deeply_given_its_modules() {
    let shell = shell();
    let flags = "--module more.module --template zipper";
    shell.consfree(&format!("compile parity {flags} --counter 'more(base)' -o s.afs")).exits(0);
    let verify = |rest| shell.consfree(&format!("verify parity --system s.afs --up-to 2 {rest}"));
    verify(format!("--deep {flags}")).exits(0).tells("counter more(base), ");
    verify(format!("--deep {flags} --counter 'more(base)'")).exits(0);
    verify(String::new()).exits(0);
    verify("--deep --module fib".into()).exits(2).tells("no counter is named or can be read");
}

#[test]
fn explain_the_compact_form_and_the_report_show_it() {
    let shell = shell();
    let flags = "--module more.module --counter '2*more(lin)'";
    let compact = shell.consfree(&format!("compile parity {flags} --compact --section more"));
    compact.exits(0).prints("Counting module more(lin)").prints("zero_more(cs, b, [k]) → not(b)");
    let explained = shell.consfree(&format!("explain parity --word 11 {flags} --step 3"));
    explained.exits(0).prints("more(lin) holds 3 as true, ");
    shell.consfree(&format!("verify parity {flags} --up-to 1 --report r.html")).exits(0);
    let page = shell.read("r.html");
    assert!(page.contains("<strong>more</strong>") && page.contains("capacity are assumed"));
}

#[test]
fn a_counter_with_such_a_module_is_never_proved_to_suffice() {
    let (shell, flags) = (shell(), "--module more.module --counter '9*more(base)'");
    let run = shell.consfree(&format!("run parity 1 {flags}")).exits(0);
    run.tells("not proved to suffice: the laws and the capacity of `more(base)` are assumed");
    let plan = shell.consfree(&format!("plan parity {flags} --json")).exits(0).json().remove(0);
    let own =
        plan["choices"].as_array().unwrap().iter().filter(|it| it["counter"] == "9*more(base)");
    assert_eq!(
        own.map(|it| it["counter_proved"].as_bool().unwrap()).collect::<Vec<_>>(),
        [false; 3]
    );
    assert_eq!(plan["counter_proved"], false);
}

#[test]
#[cfg(unix)]
fn the_claim_has_the_laws_as_a_hypothesis() {
    let shell = shell();
    let without_lean = "PATH=$(dirname \"$(command -v consfree)\") consfree prove parity";
    let prove = |rest| shell.bash(&format!("{without_lean} --module more.module {rest} --json"));
    let object = prove("--counter '2*more(lin)' -o proof").exits(3).json().remove(0);
    let stated = json!([object["assumed"], object["capacity"], object["unconditional"]]);
    assert_eq!(stated, json!([["more(lin)"], "2 * P1 n", false]));
    assert!(
        shell.read("proof/Claim.lean").contains("∀ P1, system.Counts assumed1 P1 →\n  Correct")
    );
    assert!(shell.read("proof/README.md").contains("Assume Definition 15 for `more(lin)`"));

    // Lean would accept any rules for the module, and the hypothesis would then be false.
    let saved = shell.consfree("compile parity --module more.module --counter 'more(lin)'").out;
    shell.write("s.afs", saved.replace("=> not(b)", "=> b"));
    prove("--system s.afs").exits(3).tells("other rules than these modules give");
    prove("--counter 'more(pair(lin))'").exits(3).tells("product types");
}

#[test]
fn a_module_in_the_wrong_place_is_an_error() {
    let shell = shell();
    for (arguments, cause) in [
        ("run more.module 1", "is a counting module"),
        ("eval fib x", "is a counting module"),
        ("run parity 1 --counter fib", "`--module` adds one from a file"),
        ("run parity 1 --module fib", "as in `--counter 'fib*lin'`"),
        ("plan parity --module fib", "no counter is named"),
        ("run parity 1 --module fib --level 1", "cannot be used with"),
        ("run parity 1 --module parity --counter lin", "expected `module`"),
        ("run sat 1 --module fib", "`--module` is for machines"),
        ("compile parity --module fib --template figure3", "contradicts"),
        ("compile parity --module more.module --counter lin -o more.module", "is also an input"),
    ] {
        assert_eq!(shell.consfree(arguments).exits(2).tells(cause).out, "", "{arguments}");
    }
    assert_eq!(shell.read("more.module"), MORE);
}

#[test]
fn a_system_on_a_module_from_a_file_is_not_warned_of_spare_rules() {
    let shell = Shell::new();
    shell.consfree("compile parity --module fib --counter 3*fib -o s.afs").exits(0);
    assert!(shell.consfree("check s.afs --json").exits(0).json()[0].get("warnings").is_none());
}
