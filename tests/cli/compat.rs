//! Programs that were written against a release, with the names and paths that it had.
#![allow(deprecated)]

use consfree::level::Trouble::{FallsOff, Loops};
use consfree::level::{Choice, Cost, Plan, Trouble, capacity, every_word, plan};
use consfree::runtime::machine::Machine;
use consfree::runtime::{Limits, Source};
use consfree::templates::{Template, construct};
use consfree::{CompileError, Options, Target, compile, examples, formats, lower};

fn read(name: &str, text: &str) -> Machine {
    formats::read_machine(&Source::new(name, text), &Default::default()).unwrap().machine
}

fn example(name: &str) -> Machine {
    read("example.yaml", examples::find(name).unwrap().text)
}

#[test]
fn a_plan_is_made_through_the_module_level() {
    let found: Plan = plan(&example("parity"), &Options::default(), 0, &Limits::default()).unwrap();
    let Choice { counter, .. } = &found.choices[0];
    assert_eq!((counter.to_string(), capacity(counter, 4).to_u64()), ("3*lin".into(), 15));
    assert_eq!(every_word(&['a', 'b'], 3).count(), 8);
}

#[test]
fn trouble_and_its_variants_are_imported() {
    let machine = read("runaway.txt", "1RA1RA");
    let found = plan(&machine, &Options::default(), 0, &Limits::default()).unwrap();
    let troubles: Vec<Trouble> = found.measurement.troubles.iter().map(|it| it.0).collect();
    assert!(troubles.contains(&Loops) && !troubles.contains(&FallsOff));
}

#[test]
fn a_compile_error_is_matched_by_its_variants() {
    use consfree::CompileError::Input;

    let mut options = Options::default();
    options.target = Target::Level(0);
    let error: CompileError =
        compile(&example("parity"), &options, &Limits::default()).unwrap_err();
    assert!(matches!(error, Input(_)));
}

#[test]
fn the_lowered_machine_is_there_under_every_template() {
    let machine = example("mirror");
    let lowered = lower::lower(&machine).unwrap();
    for &template in Template::ALL {
        let mut options = Options::default();
        options.template = template;
        let compiled = compile(&machine, &options, &Limits::default()).unwrap();
        let paper = compiled.lowered.machine();
        assert!(paper.transitions().eq(lowered.machine().transitions()));
        assert!(construct(paper, Template::Head, &"lin".parse().unwrap()).is_ok());
        let cost: Cost = compiled.cost(2);
        assert!(cost.seconds() > 0.0 && cost.bytes() > 0.0);
    }
}

#[test]
fn advice_is_text() {
    let mut options = Options::default();
    options.target = Target::Level(2);
    let compiled = compile(&example("parity"), &options, &Limits::default()).unwrap();
    let advice = compiled.advice(&"1".repeat(40)).unwrap();
    assert!(advice.contains("zipper"), "{advice}");
}

#[test]
fn detached_limits_are_cancelled_apart() {
    let limits = Limits::default().with_memory(1 << 20);
    let detached = limits.detached();
    limits.cancel();
    assert_eq!((limits.check().is_ok(), detached.check().is_ok()), (false, true));
    assert_eq!(detached.memory(), Some(1 << 20));
}
