//! Seeded machines, as YAML.

use std::fmt::Write;

use fastrand::Rng;

/// A machine over `0` and `1` that can reach all its states, with a rule for each of the `symbols`
/// in each. A move is drawn from `moves`, where `-` leaves the rule out.
pub fn machine(seed: u64, states: usize, symbols: &str, moves: &str) -> String {
    let mut random = Rng::with_seed(seed);
    let [symbols, moves] = [symbols, moves].map(|text| Vec::from_iter(text.chars()));
    let name = |state| if state == states { "accept".to_owned() } else { format!("q{state}") };
    let mut text = "blank: _\nalphabet: '01'\nstart state: q0\ntable:\n".to_owned();
    for state in 0..states {
        writeln!(text, "  q{state}:").unwrap();
        for (index, read) in symbols.iter().enumerate() {
            let write = random.choice(&symbols).unwrap();
            let (direction, next) = match index {
                0 => ('R', state + 1),
                _ => (*random.choice(&moves).unwrap(), random.usize(..=states)),
            };
            if direction != '-' {
                let next = name(next);
                writeln!(text, "    '{read}': {{write: '{write}', {direction}: {next}}}").unwrap();
            }
        }
    }
    text + "  accept:\n"
}
