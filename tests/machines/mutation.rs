//! No change to a valid file makes a reader panic or hang, and what it takes converts to YAML.

use consfree::formats::{Overrides, read_machine, write_yaml};
use consfree_runtime::Source;
use fastrand::Rng;

use crate::samples;
use crate::support::{outcome, read, words};

const PIECES: &[&str] = &[
    "\n",
    "\r",
    "\t",
    " ",
    ",",
    ":",
    ": ",
    "- ",
    "? ",
    "#",
    ";",
    "//",
    "'",
    "\"",
    "\\",
    "[",
    "]",
    "{",
    "}",
    "<",
    ">",
    "|",
    "&a ",
    "*",
    "*a",
    "!",
    "!!str ",
    "<<: ",
    "~",
    "_",
    "---",
    "0",
    "-1",
    "99999999999999999999",
    "é",
    "\u{85}",
    "\u{2028}",
    "\u{feff}",
    "𝒒",
    "&#10;",
    "halt",
    "null",
];

fn mutate(random: &mut Rng, bytes: &mut Vec<u8>) {
    let start = random.usize(..=bytes.len());
    let longest = random.choice([1, 4, 80]).unwrap();
    let range = start..bytes.len().min(start + random.usize(..=longest));
    let (place, copy) = (random.usize(..=bytes.len()), bytes[range.clone()].to_vec());
    let (range, replacement) = match random.u8(..10) {
        0 => (range, vec![random.u8(..)]),
        1 | 2 => (range, Vec::new()),
        3 | 4 => (place..place, copy),
        5 | 6 => (start..start, random.choice(PIECES).unwrap().as_bytes().to_vec()),
        _ => (range, random.choice(PIECES).unwrap().as_bytes().to_vec()),
    };
    bytes.splice(range, replacement);
}

#[test]
fn a_mutant_is_read_or_refused() {
    let mut random = Rng::with_seed(2);
    let quoted = format!("source code: {:?}", samples::YAML);
    for (format, text) in samples::ALL.into_iter().chain([(samples::ALL[0].0, quoted.as_str())]) {
        let (mut taken, mut refused) = (0, 0);
        for round in 0..1500 {
            let mut bytes = text.as_bytes().to_vec();
            (0..random.u8(1..4)).for_each(|_| mutate(&mut random, &mut bytes));
            let mut overrides = Overrides::default();
            overrides.format = (round % 2 == 0).then_some(format);
            match Source::decode("m", &bytes).and_then(|source| read_machine(&source, &overrides)) {
                Ok(file) => {
                    taken += 1;
                    assert!(file.notes.iter().all(|note| note.to_string().contains("--> m")));
                    let back = read(&write_yaml(&file).unwrap()).machine;
                    for word in words(&file.machine, 1) {
                        assert_eq!(outcome(&back, &word), outcome(&file.machine, &word));
                    }
                }
                Err(error) => {
                    refused += 1;
                    assert!(error.to_string().contains("--> m"), "{error}");
                }
            }
        }
        assert!(taken > 20 && refused > 20, "{format}: {taken} taken, {refused} refused");
    }
}
