//! The paper's notation, as text and as LaTeX.

use std::process::Command;

use consfree_runtime::Source;
use consfree_runtime::afs::System;
use consfree_runtime::system_formats::{Format::*, read_term, write_fragment};
use insta::assert_snapshot;

use crate::random::ODD_NAMES;
use crate::support::{read, write};

fn add_rule(system: &mut System, left: &str, right: &str) {
    let [left, right] =
        [left, right].map(|side| read_term(system.terms_mut(), &Source::new("", side)).unwrap());
    system.add_rule(left, right).unwrap();
}

fn sample() -> System {
    let signature = "|a.b| : o\nsuccessor : (o) --> o\nh : (o -> o * (o & o)) --> o\nc : o\n\n";
    let mut system = read(
        Afs,
        &format!("{signature}F : o -> o\nx : o\n\nh(F, <x, |a.b|>) => (/\\x:o.F * x) * (F * x)"),
    );
    system.begin_section("Nothing");
    system.begin_section("Counting to 2^n");
    let number = format!("{}c{}", "successor(".repeat(5), ")".repeat(5));
    add_rule(&mut system, "c", &format!("h(/\\y:o.{number}, <c, {number}>)"));
    system
}

#[test]
fn text_has_a_heading_for_each_section_and_breaks_long_rules() {
    assert_snapshot!(write(&sample(), Text), @"
    Constructors
      |a.b| : o
      successor : [o] ⇒ o

    Defined symbols
      h : [(o ⇒ o) × (o × o)] ⇒ o
      c : o

    Rules
      1  h(F, ⟨x, |a.b|⟩) → (λx.F · x) · (F · x)

    Counting to 2^n
      2  c →
             h(
               λy.successor(successor(successor(successor(successor(c))))),
               ⟨c, successor(successor(successor(successor(successor(c)))))⟩)
    ");
}

#[test]
fn latex_has_the_same_layout() {
    let document = write(&sample(), Latex);
    assert_snapshot!(document[document.find("\\afsheading{Rules}").unwrap()..].lines().take(6).collect::<Vec<_>>().join("\n"), @r"
    \afsheading{Rules}
    \afsline{0}{\afsnumber{1}\afssymbol{h}(\afsvariable{F}, $\langle$\afsvariable{x}, \afssymbol{\afschar{124}a\afschar{46}b\afschar{124}}$\rangle$) $\to$ ($\lambda$\afsvariable{x}.\afsvariable{F} $\cdot$ \afsvariable{x}) $\cdot$ (\afsvariable{F} $\cdot$ \afsvariable{x})}

    \afsheading{Counting to 2\afschar{94}n}
    \afsline{0}{\afsnumber{2}\afssymbol{c} $\to$}
    \afsline{4}{\afssymbol{h}(}
    ");
}

#[test]
fn words_show_as_words_where_a_system_decides_them() {
    let signature =
        "nil : w\n0 : (w) --> w\n!23 : (w) --> w\n|\"| : (w) --> w\nf : (w) --> w\nb : o\n";
    let shown = |decide: &str, term: &str| {
        let mut system = read(Afs, &format!("{signature}{decide}\n\nf(nil) => nil"));
        let term = read_term(system.terms_mut(), &Source::new("", term)).unwrap();
        system.for_people(term)
    };
    let decide = "decide : (w) --> o\n";
    assert_eq!(shown(decide, "decide(0(!23(|\"|(nil))))"), r#"decide("0#\"")"#);
    assert_eq!(shown(decide, "!23(f(nil))"), r#"'#'(f(""))"#);
    assert_eq!(shown("", "0(!23(nil))"), "0(!23(nil))");
    let deep = |name: &str| format!("{}nil{}", name.repeat(50_000), ")".repeat(50_000));
    assert_eq!(shown(decide, &deep("0(")), format!("\"{}\"", "0".repeat(50_000)));
    assert_eq!(shown(decide, &deep("f(")), deep("f(").replace("nil", "\"\""));
}

#[test]
fn a_variable_never_looks_like_a_symbol_or_another_variable() {
    let mut system = read(Afs, "x : o\nb : p\nf : (o * o * p) --> o\n\n\n");
    let terms = system.terms_mut();
    let [x, b, f] = ["x", "b", "f"].map(|name| terms.symbol_named(name).unwrap());
    let [first, second] = [x, b].map(|symbol| {
        let variable = terms.variable_named("x", terms.symbol(symbol).output);
        terms.var(variable)
    });
    let constant = terms.fun(x, &[]).unwrap();
    let term = terms.fun(f, &[constant, first, second]).unwrap();
    assert_eq!(system.for_people(term), "f(x, x′, x′′)");
}

/// Every odd name as a symbol, a sort, a variable and a heading, and rules too long for a page.
fn awkward() -> System {
    let mut system = read(Afs, "a : o\ns : (o) --> o\nf : (o * o) --> o\n\n\n");
    let (ascii, long) = ((' '..='~').collect::<String>(), "W_".repeat(20_000));
    for name in ODD_NAMES.into_iter().chain([&*ascii, &*long, "⊥αωΩ▷", "?`!`--", "éßÆçÿÑ␣′中"])
    {
        system.begin_section(&name[..name.floor_char_boundary(200)]);
        let terms = system.terms_mut();
        let sort = terms.types_mut().sort(name);
        let (symbol, variable) =
            (terms.declare(name, &[sort], sort).unwrap(), terms.variable_named(name, sort));
        let right = terms.var(variable);
        let left = terms.fun(symbol, &[right]).unwrap();
        system.add_rule(left, right).unwrap();
    }
    add_rule(&mut system, "a", &format!("{}a{}", "s(".repeat(3000), ")".repeat(3000)));
    add_rule(
        &mut system,
        "a",
        &(0..9).fold("a".to_owned(), |term, _| format!("f({term}, {term})")),
    );
    system
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_compiles_whatever_the_names_and_stays_on_the_page() {
    let article = r"\documentclass{article}\begin{document}Text.\input{part}\end{document}";
    let systems = [sample(), awkward(), System::default()];
    let documents = systems.iter().flat_map(|it| [(it, write(it, Latex)), (it, article.into())]);
    for (system, document) in documents {
        let directory = tempfile::tempdir().unwrap();
        std::fs::write(directory.path().join("system.tex"), document).unwrap();
        std::fs::write(directory.path().join("part.tex"), write_fragment(system).unwrap()).unwrap();
        let mut pdflatex = Command::new("pdflatex");
        pdflatex.args(["-interaction=batchmode", "-halt-on-error", "system.tex"]);
        let status = pdflatex.current_dir(&directory).output().unwrap().status;
        let log = std::fs::read(directory.path().join("system.log")).unwrap();
        let log = String::from_utf8_lossy(&log);
        assert!(status.success() && directory.path().join("system.pdf").exists(), "{log}");
        assert!(!log.contains("Overfull") && !log.contains("Missing character"), "{log}");
    }
}
