//! Small files that would expand without bound are refused, and large honest ones are read.

use consfree_runtime::Source;
use consfree_runtime::machine::{Action, Machine, Move};

use crate::jflap::{block, file, transitions, with_tapes};
use crate::support::{alphabet, read, refusals, run, try_read};

const HEADER: &str = "blank: _\nstart state: q0\n";

fn repeated(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

fn letter(index: usize) -> char {
    ('一'..).nth(index).unwrap()
}

/// Blocks within blocks, with `width` of the next in each.
fn nested_blocks(depth: usize, width: usize) -> String {
    let level = |level: usize| {
        let mark = |id| if id == 0 { "<initial/>" } else { "" };
        let blocks = repeated(width, |id| block(id, "b", &format!("n{level}"), mark(id)));
        blocks + &transitions(&[&format!("0 {} {} ~ R", width - 1, letter(level))])
    };
    let inner = repeated(depth, |index| format!("<n{index}>{}</n{index}>", level(index + 1)));
    file(&format!("{}{inner}<n{depth}/>", level(0)))
}

#[test]
fn each_limit_is_named() {
    let laughs = repeated(30, |n| format!("k{}: &a{} [*a{n}, *a{n}]\n", n + 1, n + 1));
    let long_aliases = format!("a: &a {}\nb: [{}]", "x".repeat(10_000), "*a,".repeat(1000));
    let letters = repeated(1000, |index| format!("{},", letter(index)));
    let rows = repeated(600, |index| format!("  q{index}: {{*all : R}}\n"));
    let texts = [
        format!("{HEADER}table: {}", "[".repeat(100_000)),
        format!("{HEADER}table:\n{}x", "- ".repeat(1000)),
        format!("{HEADER}table: &a {{q: *a}}"),
        format!("{HEADER}k0: &a0 x\n{laughs}"),
        format!("{HEADER}{long_aliases}"),
        format!("{HEADER}table: [{}]", "a,".repeat(4_000_000)),
        format!("{HEADER}input: &all {letters}\ntable:\n{rows}"),
        repeated(1000, |index| format!("{index} {} * r *\n", letter(index))),
        nested_blocks(40, 1),
        nested_blocks(25, 2),
    ];
    insta::assert_snapshot!(refusals(texts), @"
    m:3:72: values are nested more than 64 deep
    m:4:127: values are nested more than 64 deep
    m:3:8: values are nested more than 64 deep
    m:1:1: aliases make the document too large
    m:3:4: aliases make the document too large
    m:3:7999997: the document has more than 4000000 values
    m: the machine has more than 500000 rules
    m: the machine has more than 500000 rules
    m:34:155: building blocks are nested more than 32 deep
    m: the machine has more than 500000 rules
    ");

    let wildcards = with_tapes(5, &[&format!("0 1{}", " ~ a R".repeat(5))]);
    let letters = repeated(40_000, |index| letter(50_000 + index).to_string());
    let error = try_read(&wildcards, alphabet(&letters)).unwrap_err();
    assert_eq!(error.title(), "the machine has more than 500000 rules");

    let error = Source::decode("m", &vec![b' '; Source::MAX_BYTES + 1]).unwrap_err();
    assert_eq!(error.summary(), "m: the file is over the limit of 64 MiB");
}

#[test]
fn choices_count_towards_the_limits() {
    let list = |count| repeated(count, |index| format!("{{write: {}, R}},", letter(index)));
    let row = |symbols, choices| {
        let key = repeated(symbols, |index| format!("{},", letter(index)));
        format!("{HEADER}table:\n  q0:\n    ? {key}\n    : [{}]", list(choices))
    };
    assert_eq!(read(&row(2, 256)).machine.rules().len(), 512);
    let doubling = repeated(60, |n| format!("  s{}: [s{n}, s{n}]\n", n + 1));
    let pairs = repeated(50_000, |index| format!("q,a\nq{index},a,>\n"));
    let texts = [
        row(1, 257),
        row(2000, 256),
        format!("{HEADER}synonyms:\n  s0: R\n{doubling}table: {{q0: }}"),
        format!("init: q\naccept: q\n{pairs}"),
    ];
    insta::assert_snapshot!(refusals(texts), @"
    m:6:3593: state `q0` has more than 256 rules for reading `一`
    m: the machine has more than 500000 rules
    m: the machine has more than 500000 rules
    m:515:1: state `q` has more than 256 rules for reading `a`
    ");

    let wildcards = repeated(200, |index| format!("* * {} r {index}\n", letter(index)));
    let error = try_read(&wildcards, |overrides| overrides.nondeterministic = true).unwrap_err();
    assert_eq!(error.title(), "the machine has more than 500000 rules");
}

#[test]
fn deep_xml_does_not_overflow_the_stack() {
    let note = "<note>".repeat(100_000) + &"</note>".repeat(100_000);
    let text = nested_blocks(30, 1).replacen("<block", &format!("{note}<block"), 1);
    assert_eq!(run(&read(&text), ""), format!("reject {} 0 []", ["b"; 31].join("/")));
}

#[test]
fn a_long_table_is_read_and_its_warnings_are_cut_short() {
    let rows = repeated(10_000, |n| format!("  q{n}: {{[,a,b]: L, a: {{R: q{}}}}}\n", n + 1));
    let file = read(&format!("{HEADER}alphabet: a\ntable:\n{rows}  q10000:\naccept: q10000"));
    assert_eq!(file.machine.simulate(&"a".repeat(10_000), 20_000).unwrap().steps, 10_000);
    assert_eq!(file.notes.len(), 21);
    assert_eq!(file.notes[20].title(), "further warnings not shown: 9980");
}

#[test]
fn a_machine_is_simulated_as_it_now_is_on_any_number_of_tapes() {
    // Forty tapes have too many cases for an array.
    for tapes in [1, 2, 40] {
        let mut machine = Machine::new("start", "_", tapes);
        let blanks = vec![machine.blank(); tapes];
        for (steps, name) in (1..).zip(["a", "b", "c"]) {
            let state = machine.simulate("", 9).unwrap().state;
            let (symbol, next) = (machine.add_symbol(name), machine.add_state(name));
            assert_eq!(machine.simulate("", 9).unwrap().steps, steps - 1);
            machine.set_rule(
                state,
                &blanks,
                Action { tapes: vec![(symbol, Move::Right); tapes], next },
            );
            assert_eq!(machine.simulate("", 9).unwrap().steps, steps);
        }
        assert_eq!(machine.simulate("", 9).unwrap().tape, "abc");
    }
}
