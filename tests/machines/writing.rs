//! What `write_yaml` writes reads back as a machine that decides the same words.

use consfree::formats::{MachineFile, write_yaml};
use consfree_runtime::Span;
use consfree_runtime::machine::{Acceptance, Action, Machine, Move, TapeKind};
use fastrand::Rng;

use crate::samples;
use crate::support::{alphabet, letters, outcome, read, read_with, words};

const ODD_NAMES: &[&str] = &[
    "", " ", ",", ",,", "a,b", "a;b", "<<", "~", "null", "True", "01", "1", "+1", "1e3", "#", ": ",
    "-", "[", "}", "'", "\"", "\\", "*", "&a", "!", "|", "%", "?", "\n", "\t", "\r", "\0",
    "\u{85}", "\u{2028}", "\u{feff}", "\u{ffff}", "L", "R", "S", "write", "accept", "reject", "é",
    "𝒒", " a ", "---",
];

fn name(random: &mut Rng) -> String {
    let name = random.choice(ODD_NAMES).unwrap();
    name.repeat(if random.u8(..40) == 0 { 1100 } else { 1 })
}

fn random_machine(random: &mut Rng) -> Machine {
    let mut machine = Machine::new(&name(random), &name(random), 1);
    let states: Vec<_> = (0..4).map(|_| machine.add_state(&name(random))).collect();
    (0..4).for_each(|_| _ = machine.add_symbol(&name(random)));
    let symbols: Vec<_> = machine.symbols().collect();
    let symbol = |random: &mut Rng| *random.choice(&symbols).unwrap();
    for letter in name(random).chars().chain(name(random).chars()) {
        machine.add_letter(letter, symbol(random));
    }
    for state in machine.states().flat_map(|state| [state; 5]) {
        let direction = random.choice([Move::Left, Move::Right, Move::Stay]).unwrap();
        let (tapes, next) = (vec![(symbol(random), direction)], *random.choice(&states).unwrap());
        machine.set_rule(state, &[symbol(random)], Action { tapes, next });
    }
    let kinds = [TapeKind::TwoWay, TapeKind::OneWay, TapeKind::Paper];
    machine.set_tape_kind(random.choice(kinds).unwrap());
    machine.set_acceptance(Acceptance::States(
        states[random.usize(1..=4)..].iter().copied().collect(),
    ));
    machine
}

#[test]
fn any_name_stays_a_name() {
    let mut random = Rng::with_seed(1);
    for _ in 0..400 {
        let machine = random_machine(&mut random);
        let text = write_yaml(&machine.clone().into()).unwrap();
        let back = read(&text);
        assert_eq!(back.machine.rules().len(), machine.rules().len());
        assert_eq!(letters(&back.machine), letters(&machine));
        let end = |machine: &Machine, word: &str| {
            let run = machine.simulate(word, 50).unwrap();
            (run.outcome, run.steps, machine.state_name(run.state).to_owned())
        };
        for word in words(&machine, 2) {
            assert_eq!(end(&back.machine, &word), end(&machine, &word), "{word:?} in {text}");
        }
    }
}

#[test]
fn every_format_converts() {
    for (format, text) in samples::ALL {
        let plain = read_with(text, alphabet("01 _"));
        let by_output = read_with(text, |overrides| overrides.accept_output = Some("10".into()));
        for file in [plain, by_output] {
            let back = read(&write_yaml(&file).unwrap()).machine;
            for word in words(&file.machine, 3) {
                assert_eq!(
                    outcome(&back, &word),
                    outcome(&file.machine, &word),
                    "{format}: {word}"
                );
            }
        }
    }
}

#[test]
fn the_time_is_kept_only_while_it_holds() {
    let with_time = |text| {
        let mut file = MachineFile::from(read(text).machine);
        file.time = Some(("n + 2".into(), Span::default()));
        write_yaml(&file).unwrap()
    };
    assert_eq!(read(&with_time(samples::UGARTE)).time, None);
    insta::assert_snapshot!(with_time(samples::MORPHETT), @"
    blank: '_'
    start state: 0
    alphabet: '01'
    accept: [halt-accept]
    tape: two-way
    time: 'n + 2'
    table:
      0:
        '_': {S: flip}
        0: {S: flip}
        1: {S: flip}
      flip:
        '_': {L: halt-accept}
        0: {write: 1, R}
        1: {write: 0, R}
      halt-accept:
    ");
}
