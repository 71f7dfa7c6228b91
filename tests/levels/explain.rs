//! What a compiled system says of its run is what simulation shows.

use std::collections::{BTreeMap, BTreeSet};

use consfree::explain::{Action, Detail, Explainer, Topic};
use consfree::{Compiled, Target};
use consfree_runtime::Limits;
use consfree_runtime::afs::ConsFree;
use consfree_runtime::machine::{Machine, TapeKind};
use fastrand::Rng;

use crate::support::{example, options, random_machine};

fn compiled(machine: &Machine, template: &str, modules: &str, counter: &str) -> Compiled {
    let mut options = options(Target::Counter(counter.parse().unwrap()), None);
    (options.template, options.modules) = (template.parse().unwrap(), modules.parse().ok());
    options.max_steps = 100;
    consfree::compile(machine, &options, &Limits::default()).unwrap()
}

/// Compares the first steps, and the reason for each cell near the head after them.
fn check(compiled: &Compiled, word: &str) -> usize {
    let (limits, machine) = (Limits::default(), compiled.lowered.simulated());
    let mut explainer = Explainer::new(compiled, word, &limits).unwrap();
    let (steps, _) = explainer.steps(4, &limits).unwrap();
    let mut simulation = machine.begin(word).unwrap();
    for step in &steps {
        simulation.advance(step.step);
        let read: Vec<_> =
            (0..machine.tapes()).map(|it| simulation.symbol(it, simulation.head(it))).collect();
        assert_eq!(step.state, machine.state_name(simulation.state()));
        assert_eq!(step.read, Vec::from_iter(read.iter().map(|&it| machine.symbol_name(it))));
        match (&step.action, machine.rule(simulation.state(), &read)) {
            (Action::Go { next, .. }, Some(rule)) => {
                assert_eq!(next, machine.state_name(rule.next))
            }
            (action, rule) => assert!(*action == Action::Stop && rule.is_none(), "{step:?}"),
        }
    }
    let (step, tape) = (steps.last().unwrap().step, machine.tapes() - 1);
    let symbols = &compiled.construction.reader.as_ref().unwrap().table.symbols.components;
    for position in simulation.extent(tape).filter(|&it| it < 9) {
        let reasons =
            explainer.why(Topic::Cell { step, tape, position }, Detail::Template, &limits);
        let reasons = reasons.unwrap().unwrap();
        let symbol = symbols[simulation.symbol(tape, position).index()];
        let ending = format!(" ≈ {}", compiled.construction.system.for_people(symbol));
        let answer = &reasons.lines[*reasons.answers.last().unwrap()];
        assert!(answer.statement.ends_with(&ending), "cell {position}: {answer:?}, {machine:?}");
    }
    steps.len()
}

#[test]
fn steps_and_cells_are_those_of_random_machines() {
    let mut rng = Rng::with_seed(5);
    for (template, tapes) in [("figure2", 1), ("head", 1), ("zipper", 1), ("zipper", 2)] {
        let steps = [TapeKind::TwoWay, TapeKind::OneWay].repeat(4).into_iter().map(|kind| {
            let machine = random_machine(&mut rng, kind, tapes);
            check(&compiled(&machine, template, "", "12"), "axa")
        });
        assert!(steps.sum::<usize>() > 20, "{template}");
    }
}

#[test]
fn every_counter_shows_its_numbers_as_numbers() {
    let (machine, limits) = (example("parity"), Limits::default());
    let counters = [
        "lin^2",
        "23",
        "base",
        "2*base",
        "exp(lin)",
        "exp(exp(2))",
        "pair(lin)",
        "pair(2*2)",
        "exp(pair(2))",
    ];
    for (counter, modules) in counters.into_iter().flat_map(|it| [(it, "paper"), (it, "growing")]) {
        let compiled = compiled(&machine, "zipper", modules, counter);
        let mut explainer = Explainer::new(&compiled, "101", &limits).unwrap();
        for step in 0..=4 {
            let reasons =
                explainer.why(Topic::Step(step), Detail::Template, &limits).unwrap().unwrap();
            let last = &reasons.lines.last().unwrap().statement;
            assert!(
                last.starts_with(&format!("step(cs, {step}) ≈ ")),
                "{modules} {counter}: {last}"
            );
            assert!(reasons.lines.iter().all(|line| !line.statement.contains("number(")));
        }
        assert_eq!(explainer.why(Topic::Step(5), Detail::Template, &limits).unwrap(), None);
    }
}

/// `exp` describes a number from its value, so this holds that to the function in the system.
#[test]
fn a_function_is_true_where_its_description_says() {
    let (machine, limits) = (example("palindrome"), Limits::default());
    for modules in ["paper", "growing"] {
        let compiled = compiled(&machine, "zipper", modules, "exp(lin)");
        let reader = compiled.construction.reader.as_ref().unwrap();
        let mut system = ConsFree::new(compiled.construction.system.clone()).unwrap();
        let mut explainer = Explainer::new(&compiled, "1001", &limits).unwrap();
        for topic in (0..=13).map(Topic::Step) {
            let found = reader.justify(&mut system, "1001", topic, (Detail::Template, 0), &limits);
            let table = found.unwrap().unwrap().time.last().unwrap().show(&system);
            let is_true =
                |length: &usize| table.contains(&format!("\"{}\" ↦ true", &"1001"[4 - length..]));
            let places: BTreeSet<_> = (0..=4).filter(is_true).collect();
            let reasons = explainer.why(topic, Detail::Template, &limits).unwrap().unwrap();
            let described = explainer.representation(&reasons).remove(0);
            assert!(described.ends_with(&format!("true at {places:?}")), "{described}: {table}");
        }
    }
}

#[test]
fn each_module_describes_its_own_part_of_a_number() {
    let (machine, limits) = (example("palindrome"), Limits::default());
    let counters = ["23*lin*2", "exp(2)*base*2", "2*pair(2)*exp(3)", "exp(lin)"];
    let mut lines = Vec::new();
    for (counter, modules) in counters.into_iter().flat_map(|it| [(it, "paper"), (it, "growing")]) {
        let compiled = compiled(&machine, "zipper", modules, counter);
        let mut explainer = Explainer::new(&compiled, "1001", &limits).unwrap();
        let reasons = explainer.why(Topic::Step(13), Detail::Template, &limits).unwrap().unwrap();
        lines.extend(explainer.representation(&reasons));
    }
    insta::assert_snapshot!(lines.join("\n"), @r#"
    23*lin*2 holds 13 as 1 × 10 + 3
      23 holds 1 as 2 decimal digits
      lin*2 holds 3 as 1 × 2 + 1
        lin holds 1 as the suffix of that length, "1"
        2 holds 1 as a constructor of its own
    23*lin*2 holds 13 as 1 × 10 + 3
      23 holds 1 as 2 decimal digits
      lin*2 holds 3 as 1 × 2 + 1
        lin holds 1 as the suffix of that length, "1"
        2 holds 1 as a constructor of its own
    exp(2)*base*2 holds 13 as 0 × 64 + 13
      exp(2) holds 0 as the function on the numbers of 2 that is true at {}
      base*2 holds 13 as 6 × 2 + 1
        base holds 6 as a 1 at the suffixes {"01", "001"}, and a 0 at {"", "1", "1001"}
        2 holds 1 as a constructor of its own
    exp(2)*base*2 holds 13 as 0 × 64 + 13
      exp(2) holds 0 as the function on the numbers of 2 that is true at {}
      base*2 holds 13 as 6 × 2 + 1
        base holds 6 as a 1 at the suffixes {"1", "01"}, and a 0 at ""
        2 holds 1 as a constructor of its own
    2*pair(2)*exp(3) holds 13 as 0 × 32 + 13
      2 holds 0 as a constructor of its own
      pair(2)*exp(3) holds 13 as 1 × 8 + 5
        pair(2) holds 1 as ⟨1₂, 0₂⟩
        exp(3) holds 5 as the function on the numbers of 3 that is true at {0, 2}
    2*pair(2)*exp(3) holds 13 as 0 × 32 + 13
      2 holds 0 as a constructor of its own
      pair(2)*exp(3) holds 13 as 1 × 8 + 5
        pair(2) holds 1 as ⟨1₂, 0₂⟩
        exp(3) holds 5 as the function on the numbers of 3 that is true at {0, 2}
    exp(lin) holds 13 as the function on the numbers of lin that is true at {1, 2, 4}
    exp(lin) holds 13 as the function on the numbers of lin that is true at {0, 2, 3}
    "#);
}

/// The template's statements about a topic, each with those of the template that it rests on.
fn reasons(
    explainer: &mut Explainer,
    topic: Topic,
    detail: Detail,
) -> BTreeMap<String, BTreeSet<String>> {
    let found = explainer.why(topic, detail, &Limits::default()).unwrap().unwrap();
    assert!(found.is_checked || detail == Detail::Template);
    let text = |&index: &usize| found.lines[index].statement.clone();
    found
        .lines
        .iter()
        .map(|it| (it.statement.clone(), it.premises.iter().map(text).collect()))
        .collect()
}

#[test]
fn what_is_found_on_demand_is_what_the_checked_derivation_has() {
    let machine = example("parity");
    for template in ["figure2", "head", "zipper"] {
        for counter in ["2*lin", "base", "exp(lin)"] {
            let compiled = compiled(&machine, template, "", counter);
            let mut explainer = Explainer::new(&compiled, "10", &Limits::default()).unwrap();
            let [folded, whole] = [Detail::Template, Detail::All]
                .map(|detail| reasons(&mut explainer, Topic::Verdict, detail));
            assert!(folded.len() > 20 && whole.len() > folded.len());
            for (statement, premises) in &folded {
                let checked = whole
                    .get(statement)
                    .map(|all| all.iter().filter(|it| folded.contains_key(*it)));
                assert!(
                    checked.is_some_and(|it| it.eq(premises)),
                    "{template} {counter}: {statement}"
                );
            }
        }
    }
}

#[test]
fn a_step_is_justified_for_about_the_work_of_reaching_it() {
    let (word, compiled) = ("1".repeat(9), compiled(&example("countdown"), "zipper", "", "base^2"));
    let mut explainer = Explainer::new(&compiled, &word, &Limits::default()).unwrap();
    let [run, step] = [(); 2].map(|()| Limits::default());
    explainer.steps(1, &run).unwrap();
    let found =
        explainer.why_within(Topic::Step(2000), Detail::Template, 3, &step).unwrap().unwrap();
    assert!(
        found.lines.len() < 30 && !found.lines.iter().any(|it| it.statement.contains("number("))
    );
    assert!(step.work_done() < 3 * run.work_done(), "{} and {}", step.work_done(), run.work_done());
}
