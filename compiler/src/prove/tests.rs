use consfree_runtime::machine::Machine;
use consfree_runtime::system_formats;
use consfree_runtime::{Limits, Source};

use super::*;
use crate::compile::{Options, compile};
use crate::examples;
use crate::formats::read_machine;
use crate::level::Target;
use crate::templates::Template;

fn machine(name: &str) -> Machine {
    let source = Source::new(name, examples::find(name).unwrap().text);
    read_machine(&source, &Default::default()).unwrap().machine
}

pub(super) fn compiled(name: &str, template: Template, counter: &str) -> Compiled {
    let target = Target::Counter(counter.parse().unwrap());
    let options = Options { template, target, ..Options::default() };
    compile(&machine(name), &options, &Limits::default()).unwrap()
}

pub(super) fn saved(text: &str) -> System {
    system_formats::read(&Source::new("saved.afs", text), None).unwrap().system
}

fn project(name: &str, template: Template, counter: &str) -> Result<Project, Diagnostic> {
    Project::new(&compiled(name, template, counter), None)
}

#[test]
fn the_claim_shows_rules_and_transitions_by_their_names() {
    let project = project("parity", Template::Figure2, "exp(base)").unwrap();
    for line in [
        "  | zero!exp : [string × (string → string → bool)] ⇒ bool",
        "  -- The machine (Figure 2)",
        "  7: transitionhelp(even, «1»(nil)) => action(«1»(nil), R, odd)",
        r"  37: test(fail, cs, n, p) => findanswer(cs, n, /\y1. /\y2. pred!exp(cs, p, y1, y2))",
        "  | even(«1») => odd(«1» right)",
        "  Correct system machine lowered (added := 2) (order := 2) (fun n => 2 ^ 2 ^ (n + 1)) ∧",
        "  Decides system machine (fun n => n + 1) ∧",
        "  machine.AlwaysHalts",
    ] {
        assert!(project.claim().lines().any(|it| it == line), "{line}\n{}", project.claim());
    }
}

#[test]
fn each_stage_knows_the_line_that_announces_it() {
    let project = project("parity", Template::Zipper, "lin").unwrap();
    let lines = project.proof().lines().zip(1..);
    let announced = lines.filter(|it| it.0.starts_with("#print \"checking ")).map(|it| it.1);
    assert!(announced.eq(project.stages.iter().map(|stage| stage.line)));
}

#[test]
fn joined_tapes_make_it_a_theorem_about_the_lowered_machine() {
    let about = |template| {
        let Theorem { about, added_steps, .. } =
            project("mirror", template, "lin").unwrap().theorem;
        (about, added_steps)
    };
    assert_eq!(about(Template::Figure2), (About::Lowered, 0));
    assert_eq!(about(Template::Zipper), (About::Machine, 0));
}

#[test]
fn the_capacity_is_bracketed_as_the_modules_are() {
    let capacity = |counter: &str| claim::capacity(&counter.parse().unwrap(), &[]).unwrap();
    assert_eq!(capacity("3*lin^2"), "3 * ((n + 1) * (n + 1))");
    assert_eq!(capacity("exp(2*lin)*base"), "2 ^ (2 * (n + 1)) * 2 ^ (n + 1)");
}

#[test]
fn a_variable_is_never_spelt_like_another() {
    let system =
        saved("f : (o * (o -> o)) --> o\n\nx : o\nF : o -> o\n\nf(x, F) => f(x, /\\x:o.F * x)");
    let project =
        Project::new(&compiled("parity", Template::Zipper, "lin"), Some(&system)).unwrap();
    assert!(project.claim().contains(r"1: f(x, F) => f(x, /\x'. F * x')"));
}

#[test]
fn what_the_statement_cannot_say_is_refused() {
    let refusal = |project: Result<Project, Diagnostic>| project.unwrap_err().title().to_owned();
    assert!(refusal(project("parity", Template::Figure3, "lin")).contains("Figure 3"));
    assert!(refusal(project("parity", Template::Head, "2*pair(lin)")).contains("`pair`"));

    let parity = compiled("parity", Template::Zipper, "lin");
    let of_saved = |text| refusal(Project::new(&parity, Some(&saved(text))));
    assert!(of_saved("a : o\n\nF : o -> o\n\nF * a => a").contains("not a constructor rule"));
    assert!(of_saved("f : ((o & o)) --> o\na : o\n\n\na => a").contains("product types"));
}
