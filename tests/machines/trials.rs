//! Building blocks of JFLAP 8 that fail, against an interpreter that tries each on a copy.

use std::collections::BTreeMap;

use consfree::formats::write_yaml;
use consfree_runtime::machine::{Machine, Outcome, TapeKind};
use fastrand::Rng;
use itertools::Itertools;

use crate::jflap8::{definition, machine, part, state};
use crate::support::{accept, outcome, read, read_with, refusal, run, try_read, words};

/// It starts in vertex 0, and its final vertex is 1.
#[derive(Clone)]
enum Block {
    /// Each rule is `from to read write move`.
    States(Vec<String>),
    /// The blocks, and each transition as `from to read`.
    Blocks(Vec<Block>, Vec<String>),
}

#[derive(Clone)]
struct Tape {
    cells: BTreeMap<i32, char>,
    head: i32,
}

fn owned(lines: &[&str]) -> Vec<String> {
    lines.iter().map(|&line| line.to_owned()).collect()
}

fn states(rules: &[&str]) -> Block {
    Block::States(owned(rules))
}

/// The block that only succeeds.
fn pass() -> Block {
    states(&["0 1 a a S", "0 1 b b S", "0 1 □ □ S"])
}

impl Block {
    fn xml(&self) -> String {
        match self {
            Self::States(rules) => machine(1, &rules.iter().map(String::as_str).collect_vec()),
            Self::Blocks(blocks, transitions) => {
                let block = |(id, it): (usize, &Self)| state("block", &id.to_string(), &it.xml());
                let blocks = part("block_set", &blocks.iter().enumerate().map(block).join(""));
                let transitions = (transitions.iter())
                    .map(|line| (&line[..1], &line[2..3], format!("<read>{}</read>", &line[4..])));
                definition("block_tm", &blocks, &transitions.collect_vec())
            }
        }
    }

    /// Whether it stops in its final vertex, and the tape then. `None` if the fuel runs out.
    fn run(&self, mut tape: Tape, fuel: &mut u32) -> Option<(bool, Tape)> {
        let (Self::States(lines) | Self::Blocks(_, lines)) = self;
        let mut vertex = '0';
        loop {
            *fuel = fuel.checked_sub(1)?;
            let read = tape.cells.get(&tape.head).copied().unwrap_or('□');
            let mut lines = lines.iter().map(|line| line.chars().step_by(2).collect_vec());
            let Some(line) = lines.find(|line| line[0] == vertex && line[2] == read) else { break };
            if let Self::Blocks(blocks, _) = self {
                match blocks[line[1] as usize - '0' as usize].run(tape.clone(), fuel)? {
                    (true, after) => tape = after,
                    (false, _) => break,
                }
            } else {
                tape.cells.insert(tape.head, line[3]);
                tape.head += i32::from(line[4] == 'R') - i32::from(line[4] == 'L');
            }
            vertex = line[1];
        }
        Some((vertex == '1', tape))
    }

    fn random(random: &mut Rng, depth: u32) -> Self {
        let mut lines = Vec::new();
        for (from, read) in (0..3).cartesian_product(['a', 'b', '□']) {
            let to = random.choice([0, 1, 1, 2]).unwrap();
            let write = random.choice(['a', 'b', '□']).unwrap();
            let direction = random.choice(['L', 'R', 'S']).unwrap();
            let effect = if depth == 0 { format!(" {write} {direction}") } else { String::new() };
            if random.u8(..10) < [9, 4, 5][from] {
                lines.push(format!("{from} {to} {read}{effect}"));
            }
        }
        match depth.checked_sub(1) {
            None => Self::States(lines),
            Some(depth) => {
                Self::Blocks((0..3).map(|_| Self::random(random, depth)).collect(), lines)
            }
        }
    }
}

/// After a first block, the final one leads on to `inner`.
fn trying(inner: Block) -> String {
    Block::Blocks(vec![pass(), pass(), inner], owned(&["0 1 ~", "1 2 ~"])).xml()
}

#[test]
fn a_transition_into_a_block_that_fails_is_not_taken() {
    let text = trying(states(&["0 2 a X R", "2 1 a Y R"]));
    let file = read(&text);
    assert_eq!(
        ["b", "ab", "aa"].map(|word| run(&file, word)),
        ["accept q1[back] 5 [b]", "accept q1[back] 8 [ab]", "reject q2/q1 5 [XY]"]
    );
    assert!(file.notes[0].title().contains("a second tape"));
    let converted = read(&write_yaml(&file).unwrap()).machine;
    assert_eq!(["ab", "aa"].map(|it| outcome(&converted, it)), [Outcome::Accept, Outcome::Reject]);
    let named = read_with(&text, accept("q2")).machine;
    assert_eq!(["ab", "aa"].map(|it| outcome(&named, it)), [Outcome::Reject, Outcome::Accept]);
    assert_eq!(read(&trying(pass())).machine.tapes(), 1);
}

#[test]
fn random_nests_agree_with_trying_each_block_on_a_copy() {
    let (mut random, mut accepted, mut undone) = (Rng::with_seed(3), 0, 0);
    for round in 0..300 {
        let block = Block::random(&mut random, 1 + round % 3);
        let machine = read(&block.xml()).machine;
        let by_output = read_with(&block.xml(), |it| it.accept_output = Some("a".into())).machine;
        for word in words(&machine, 3) {
            let tape = Tape { cells: (0..).zip(word.chars()).collect(), head: 0 };
            let Some((accepts, tape)) = block.run(tape, &mut 200) else { continue };
            let output = tape.cells.values().collect::<String>().trim_matches('□').to_owned();
            let end = |machine: &Machine| machine.simulate(&word, 5000).unwrap();
            let run = end(&machine);
            assert_eq!(run.outcome, if accepts { Outcome::Accept } else { Outcome::Reject });
            assert!(!accepts || run.tape == output, "round {round} on `{word}`");
            assert_eq!(end(&by_output).tape, output, "round {round} on `{word}`");
            accepted += usize::from(accepts);
            undone += usize::from(machine.state_name(run.state).contains("[back]"));
        }
    }
    assert!(accepted > 300 && undone > 100, "{accepted} accepted, {undone} of them after undoing");
}

/// The shape of JFLAP's shift blocks: one block for each symbol, of which all but one fail.
fn guessing() -> Block {
    let blocks = vec![pass(), states(&["0 1 a X R"]), states(&["0 1 b Y R"])];
    Block::Blocks(blocks, owned(&["0 1 ~", "0 2 ~"]))
}

#[test]
fn blocks_that_are_entered_on_one_symbol_are_choices() {
    let text = Block::Blocks(vec![pass(), guessing()], owned(&["0 1 ~"])).xml();
    let machine = read(&text).machine;
    let (state, read) = (machine.state_named("q1/q0").unwrap(), machine.symbol_named("a").unwrap());
    let targets = machine.choices(state, &[read]).map(|it| machine.state_name(it.next));
    assert_eq!(targets.collect_vec(), ["q1/q1/q0", "q1/q2/q0"]);
}

#[test]
fn what_cannot_be_undone_is_refused() {
    let title = "this is one of several choices, on the way through a block that may fail";
    assert_eq!(refusal(&trying(guessing())).title(), title);
    let one_way = |rule| try_read(&trying(states(&[rule])), |it| it.tape = Some(TapeKind::OneWay));
    assert_eq!(run(&one_way("0 2 a X R").unwrap(), "a"), "accept q1[back] 8 [a]");
    let title = "a block that fails cannot be undone on a one-way tape";
    assert_eq!(one_way("0 2 a X L").unwrap_err().title(), title);
}
