//! Machines for the tests: written in a line, drawn at random, or read from a file.

use consfree::formats::{Overrides, read_machine};
use consfree::level::{Plan, plan};
use consfree::{Error, Options, Target, examples};
use consfree_runtime::machine::{Acceptance, Action, Machine, Move, TapeKind};
use consfree_runtime::{Limits, Source};
use fastrand::Rng;

pub const KINDS: [TapeKind; 3] = [TapeKind::TwoWay, TapeKind::OneWay, TapeKind::Paper];

/// A one-tape machine from rules `state read write move next`, separated by `;`. It starts in `s`,
/// accepts in `yes`, and has the blank `_`.
pub fn machine(kind: TapeKind, letters: &str, rules: &str) -> Machine {
    let mut machine = Machine::new("s", "_", 1);
    machine.set_tape_kind(kind);
    for letter in letters.chars() {
        let symbol = machine.add_symbol(&letter.to_string());
        machine.add_letter(letter, symbol);
    }
    for rule in rules.split(';').filter(|rule| !rule.trim().is_empty()) {
        let fields: Vec<&str> = rule.split_whitespace().collect();
        let [state, read, write, direction, next] = fields[..] else { panic!("bad rule `{rule}`") };
        let direction = match direction {
            "L" => Move::Left,
            "R" => Move::Right,
            _ => Move::Stay,
        };
        let (state, next) = (machine.add_state(state), machine.add_state(next));
        let (read, write) = (machine.add_symbol(read), machine.add_symbol(write));
        machine.set_rule(state, &[read], Action { tapes: vec![(write, direction)], next });
    }
    let yes = machine.add_state("yes");
    machine.set_acceptance(Acceptance::States([yes].into()));
    machine
}

/// A machine of this kind with stay moves and missing rules. Its names are those that lowering
/// would like to use, and some of its symbols spell others.
pub fn random_machine(rng: &mut Rng, kind: TapeKind, tapes: usize) -> Machine {
    let blank = ["_", "b", "", "ab"][rng.usize(..4)];
    let mut machine = Machine::new("begin", blank, tapes);
    machine.set_tape_kind(kind);
    let names = ["accept", "begin_left", "reject", "accepted", "output_rewind"];
    for name in &names[..rng.usize(1..=names.len())] {
        machine.add_state(name);
    }
    let a = machine.add_symbol("a");
    let other = ["aa", "a_first", "a_head", "blank_used", "c"][rng.usize(..5)];
    let second = if rng.u8(..3) == 0 { machine.blank() } else { machine.add_symbol(other) };
    machine.add_letter('a', a);
    machine.add_letter('x', second);

    let (states, symbols): (Vec<_>, Vec<_>) =
        (machine.states().collect(), machine.symbols().collect());
    let reads = (0..tapes).fold(vec![vec![]], |reads, _| {
        let longer =
            reads.iter().flat_map(|read| symbols.iter().map(|&s| [&read[..], &[s]].concat()));
        longer.collect()
    });
    let moves = &[Move::Right, Move::Left, Move::Right, Move::Left, Move::Stay][..rng.usize(3..=5)];
    for &state in &states[..states.len() - rng.usize(..2)] {
        for read in &reads {
            let tapes =
                (0..tapes).map(|_| (*rng.choice(&symbols).unwrap(), *rng.choice(moves).unwrap()));
            let action = Action { tapes: tapes.collect(), next: *rng.choice(&states).unwrap() };
            if rng.u8(..8) > 0 {
                machine.set_rule(state, read, action);
            }
        }
    }
    machine.set_acceptance(Acceptance::States(states.into_iter().filter(|_| rng.bool()).collect()));
    machine
}

/// Every word of at most `longest` letters.
pub fn words(machine: &Machine, longest: usize) -> Vec<String> {
    let lengths = std::iter::successors(Some(vec![String::new()]), |words| {
        let longer =
            words.iter().flat_map(|word| machine.letters().map(move |(c, _)| format!("{word}{c}")));
        Some(longer.collect())
    });
    lengths.take(longest + 1).flatten().collect()
}

/// A built-in machine.
pub fn example(name: &str) -> Machine {
    let example = examples::find(name).unwrap();
    read_machine(&Source::new(example.file, example.text), &Overrides::default()).unwrap().machine
}

pub fn options(target: Target, time: Option<&str>) -> Options {
    let mut options = Options::default();
    options.target = target;
    options.time = time.map(|time| time.parse().unwrap());
    options
}

/// The counter that is chosen, as text.
pub fn chosen(machine: &Machine, options: &Options) -> Result<String, Error> {
    Ok(consfree::compile(machine, options, &Limits::default())?.counter.unwrap().to_string())
}

/// The plan with no flags.
pub fn planned(machine: &Machine) -> Plan {
    plan(machine, &Options::default(), 0, &Limits::default()).unwrap()
}
