//! The windows in which a long run is drawn.

use consfree::runtime::Limits;
use consfree::runtime::cross_check::Window;
use consfree::templates::Template;
use consfree::verify::Subject;
use consfree::{Options, lower};
use fastrand::Rng;

use crate::support::{KINDS, example, random_machine};

#[test]
fn a_window_has_its_step_and_the_next_with_every_head() {
    const LIMIT: u64 = 300;
    let mut later_windows = 0;
    for (seed, kind) in (0..200).zip(KINDS.into_iter().cycle()) {
        let machine = random_machine(&mut Rng::with_seed(seed), kind, 2);
        let start = machine.begin("").unwrap();
        let last = usize::try_from(machine.simulate("", LIMIT).unwrap().steps).unwrap();
        for step in [0, 62, 63, 64, 200, last].map(|it| it.min(last)) {
            for diagram in Window::at(&start, step, LIMIT).of_machine(&start) {
                let steps = diagram.first_step..diagram.first_step + diagram.rows.len();
                assert!(steps.contains(&step) && steps.contains(&last.min(step + 1)), "{seed}");
                for row in &diagram.rows {
                    let heads = row.iter().filter_map(|it| it.head.clone().one().flatten());
                    assert!(heads.count() == 1 && row.len() <= 64, "{seed}");
                }
                later_windows += usize::from(steps.start > 0);
            }
        }
    }
    assert!(later_windows > 50, "{later_windows}");
}

#[test]
fn the_system_has_in_a_window_what_the_machine_has() {
    let limits = Limits::default();
    for (template, length, step) in [(Template::Zipper, 100, 3000), (Template::Head, 12, 70)] {
        let mut options = Options::default();
        options.template = template;
        let subject = Subject::new(&example("palindrome"), &options, &limits).unwrap();
        let word = "0".repeat(length);
        let start = subject.compiled().unwrap().lowered.simulated().begin(&word).unwrap();
        let window = Window::at(&start, step, u64::MAX);
        let drawn = subject.draw(&word, &window, &limits).unwrap();
        assert!(drawn[0].first_step > 0);
        assert_eq!(drawn, window.of_machine(&start));
    }
}

#[test]
fn a_lowered_run_passes_through_the_states_that_it_stands_for() {
    for (name, word) in [("mirror", "011"), ("palindrome", "0110"), ("odometer", "")] {
        let machine = example(name);
        let lowered = lower::lower(&machine).unwrap();
        let (mut own, mut low) =
            (machine.begin(word).unwrap(), lowered.simulated().begin(word).unwrap());
        for step in 0..machine.simulate(word, 100).unwrap().steps {
            own.advance(step);
            while lowered.stands_for(low.state()) != Some(own.state()) {
                let before = low.steps();
                low.advance(before + 1);
                assert!(low.steps() > before, "{name}: no state stands for step {step}");
            }
        }
    }
}
