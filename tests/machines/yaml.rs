//! turingmachine.io's YAML, its quirks, and our own keys.

use consfree_runtime::machine::TapeKind;
use insta::assert_snapshot;

use crate::support::{letters, read, refusal, refusals, run, warnings};

/// A machine whose start state `q` has these lines, from line 5 on, and then a state `accept`.
pub fn with_row(lines: &[&str]) -> String {
    let row: String = lines.iter().map(|line| format!("    {line}\n")).collect();
    format!("blank: ' '\nstart state: q\ntable:\n  q:\n{row}  accept:\n")
}

fn with_keys(keys: &str) -> String {
    format!("{}{keys}\n", with_row(&["a: {write: b, R}", "' ': {L: accept}"]))
}

#[test]
fn a_scalar_is_the_text_as_typed() {
    let digits = "1".repeat(45);
    for name in ["0011", "+1", "0x1", "1.0", "1e3", "True", "no", "~", "null", &digits] {
        let row = [&format!("a: {{write: {name}, S}}"), &format!("{name}: {{R: accept}}")];
        let file = read(&with_row(&row.map(String::as_str)));
        assert_eq!(run(&file, "a"), format!("accept accept 2 [{name}]"));
    }
}

#[test]
fn keys_are_cut_at_commas() {
    let keys = [
        ("[a, b]", "ab"),
        ("a,b", "ab"),
        ("'a,b'", "ab"),
        ("','", ","),
        ("[a, ',', b]", ",ab"),
        ("[,a,b]", "ab"),
        ("[a, , b,]", "ab"),
        ("[a,,,b]", ",ab"),
        ("[,'[', \"'\", '#']", "#'["),
    ];
    for (key, expected) in keys {
        let file = read(&with_row(&[&format!("{key}: R")]));
        assert_eq!((letters(&file.machine).as_str(), warnings(&file).as_str()), (expected, ""));
    }
}

#[test]
fn of_overlapping_keys_the_later_wins_but_a_number_loses() {
    let cases = [
        (["[a, b]: {write: x, R}", "a: {write: y, R}"], "a", "y"),
        (["a: {write: y, R}", "[a, b]: {write: x, R}"], "a", "x"),
        (["[0, 1]: {write: x, R}", "0: {write: y, R}"], "0", "x"),
        (["'0': {write: y, R}", "[0, 1]: {write: x, R}"], "0", "x"),
    ];
    for (row, word, written) in cases {
        let file = read(&with_row(&row));
        assert_eq!(run(&file, word), format!("reject q 1 [{written}]"));
        assert!(warnings(&file).ends_with(&format!("two keys of state `q` cover `{word}`")));
    }
}

#[test]
fn an_absent_target_keeps_the_state() {
    for instruction in ["R", "{R}", "{R: }", "{R:}", "{R:, write: a}", "{R: null}", "{R: ~}"] {
        let file = read(&with_row(&[&format!("a: {instruction}")]));
        assert_eq!(run(&file, "aa"), "reject q 2 [aa]", "{instruction}");
    }
}

#[test]
fn tabs_pass_where_the_site_lets_them() {
    let text =
        with_row(&["a:\tR\t", "\tb: R", "\t# comment", "c: R"]).replace("table", "\t\ntable");
    assert_eq!(run(&read(&text), "abc"), "reject q 3 [abc]");
}

#[test]
fn aliases_merges_and_synonyms_expand() {
    let file = read(
        "
        blank: _
        start state: q
        synonyms: {S: {write: s, R}, done: {L: accept}}
        table:
          base: &base {a: R, b: &mark {write: x, R}}
          q: {c: *mark, <<: *base, a: S, _: done}
          accept:",
    );
    assert_eq!(run(&file, "abc"), "accept accept 4 [sxx]");
}

#[test]
fn our_keys_are_read() {
    let text = with_keys("alphabet: [b, a, ' ']\naccept: [q]\ntape: one-way\ntime: n + 1");
    let file = read(&text);
    assert_eq!(letters(&file.machine), "ba ");
    assert_eq!(file.machine.tape_kind(), TapeKind::OneWay);
    assert_eq!(run(&file, "a a"), "reject accept 2 [b a]");
    assert_eq!(run(&file, "ab"), "accept q 1 [bb]");
    let (time, span) = file.time.unwrap();
    assert_eq!((time.as_str(), &text[span.start..span.end]), ("n + 1", "n + 1"));

    let file = read(&with_keys("alphabet: {1: a, b}\naccept output: bb"));
    assert_eq!(run(&file, "1b"), "accept q 1 [bb]");
    assert_eq!(run(&file, "1"), "reject accept 2 [b]");
    assert_eq!(letters(&read(&with_keys("alphabet: ''")).machine), "");
}

#[test]
fn a_place_inside_an_export_is_a_place_in_the_file() {
    let code = with_row(&["'é': R # \"\\\t", "[,b]: R", "c: {R: acept}"]);
    let indented = code.replace('\n', "\n   ");
    let escaped = code.replace('\\', "\\\\").replace('"', "\\\"").replace('é', "\\xe9");
    let styles = [
        format!("|\n   {indented}"),
        format!("|-  # comment\n\n   {indented}"),
        format!("\"{}\"", escaped.replace('\n', "\\r\\n")),
        format!("\"{}\"", escaped.replace('\n', "\\n").replace(": R", ": \\\n   R")),
    ];
    for style in &styles {
        let text = format!("name: x\n'source code': {style}\npositions: {{}}\n");
        let (line, column) = refusal(&text).position().unwrap();
        let marked: String = text.lines().nth(line - 1).unwrap().chars().skip(column - 1).collect();
        assert!(marked.starts_with("acept}"), "{marked} in {text}");
    }
    assert_snapshot!(refusal(&format!("name: x\nsource code: {}", styles[0])), @"
    error: the machine has no state `acept`
     --> m:9:15
      |
    9 |        c: {R: acept}
      |               ^^^^^ not a key of `table`
      |
      = hint: the nearest name is `accept`; for a new state, add the row `acept:` to `table`
    ");
    assert_snapshot!(refusal("name: x\nsource code: |\n  blank: _\n  table: {q: @}\n"), @"
    error: not valid YAML: found character that cannot start any token
     --> m:4:14
      |
    4 |   table: {q: @}
      |              ^
      |
      = hint: check the indentation, and put a symbol that is punctuation in quotes: '#'
    ");
}

#[test]
fn slips_get_a_warning() {
    let row = with_row(&["#: R", "a, b: R", "'': R", "c: {R: null}"]);
    let file = read(&format!("{row}  'null':\nalphabeth: ab\naccept:\n"));
    assert_snapshot!(warnings(&file), @"
    m:5:5: this `#` starts a comment, and the rest of the line is ignored
    m:11:1: the key `alphabeth` is unknown, and is ignored
    m:6:11: a key with no symbol in it never matches
    m:8:12: `null` without quotes keeps the state
    m:6:5: the symbol ` b` is never on the tape
    m:12:1: `accept` names no state, and is ignored
    ");
    assert_eq!(file.notes[1].hint(), Some("the nearest known key is `alphabet`"));
    let file = read(&with_keys("").replace("blank: ' '", "blank: '  '"));
    assert_eq!(warnings(&file), "m:1:9: no rule reads the blank, `  `");
    let export = format!("alphabet: a\nsource code: {:?}", with_keys("alphabet: a, b"));
    assert_snapshot!(warnings(&read(&export)), @"
    m:1:1: the key `alphabet` is unknown, and is ignored
    m: `,` is a letter of the alphabet, but no rule names it
    ");
}

#[test]
fn two_rules_for_one_key_are_both_shown() {
    assert_snapshot!(refusal(&with_row(&["0: {write: 1, R}", "'0': L"])), @"
    error: state `q` has two entries for `0`
     --> m:6:6
      |
    6 |     '0': L
      |      ^ the second entry
      |
      = hint: keep one of these, or for a choice of instructions list both, as in `[L, R]`:
              line 5: `{write: 1, R}`
              line 6: `L`
    ");
}

#[test]
fn faults_in_the_table_are_named() {
    let rows = [
        "a: accept",
        "a: R accept",
        "a:",
        "a: {write:1, R}",
        "a: {write: b}",
        "a: {L, R}",
        "a: {write: '', R}",
        "a: {write: [b], R}",
        "a: {write: !x , R}",
        "a: {R: Accept}",
        "[a, #]: R",
        "[a, [b]]: R",
        "*: R",
        "a: \u{7}",
        "- a",
        "a:\u{a0}R",
        "\u{a0}a: R",
        "[a,\u{a0}b]: R",
        "{a: &x R, b: &x L}",
    ];
    assert_snapshot!(refusals(rows.map(|row| with_row(&[row]))), @"
    m:5:8: `accept` is not an instruction
    m:5:8: `R accept` is not an instruction
    m:5:5: the instruction has no value
    m:5:9: `write:1` is not part of an instruction
    m:5:9: an instruction needs exactly one of `L`, `R` and `S`
    m:5:9: an instruction needs exactly one of `L`, `R` and `S`
    m:5:9: `write` is empty
    m:5:17: `write` must be one value, not a list or mapping
    m:5:16: in YAML, `!` starts a tag
    m:5:12: the machine has no state `Accept`
    m:5:9: this `#` starts a comment, and the rest of the line is ignored
    m:5:10: a symbol must be one value, not a list or mapping
    m:5:6: not valid YAML: did not find expected alphabetic or numeric character
    m:5:8: not valid YAML: control characters are not allowed
    m:5:7: state `q` must be a mapping
    m:5:7: this is a no-break space, which YAML takes for a letter
    m:5:5: this is a no-break space, which YAML takes for a letter
    m:5:8: this is a no-break space, which YAML takes for a letter
    m:5:18: this anchor is defined twice
    ");
}

#[test]
fn faults_in_the_keys_are_named() {
    let valid = with_keys("");
    let texts = [
        valid.replace("blank: ' '", "blank:"),
        valid.replace("blank: ' '\n", ""),
        valid.replace("start state", "start_state"),
        valid.replace("state: q", "state: p"),
        valid.replace("  q:", "\tq:"),
        valid.replace("a: {", "a: {next: q, ") + "tapes: 2",
        with_keys("---\nblank: _"),
        with_keys("blank: _"),
        with_keys("synonyms: {L: R}"),
        with_keys("alphabet: [ab]"),
        with_keys("alphabet: #01"),
        with_keys("accept: done"),
        with_keys("accept: q\naccept output: b"),
        with_keys("tape: circular"),
        "source code:\n  blank: _".to_owned(),
    ];
    assert_snapshot!(refusals(texts), @"
    m:1:1: `blank` has no value
    m:1:1: the machine has no `blank`
    m:2:1: the machine has no `start state`
    m:2:14: the start state `p` is not a key of `table`
    m:4:1: not valid YAML: found character that cannot start any token
    m:9:1: this machine is written for a multi-tape fork of turingmachine.io
    m:8:1: the file holds more than one YAML document
    m:8:1: a machine has two entries for `blank`
    m:8:12: `L` cannot be a synonym
    m:8:12: the letter `ab` is not one character
    m:8:1: `alphabet` has no value
    m:8:9: the machine has no state `done`
    m:9:1: `accept` and `accept output` exclude each other
    m:8:7: `circular` is not a kind of tape
    m:1:1: `source code` must be a string
    ");
}

const COUNTING: &str = "\
alphabet: ab
blank: ' '
start state: q0
table:
  q0:
    a: {write: X, R: q1}

    ' ': {R: accept}
  q1:
    # On to the end.
    Y: R
    [a, b]: [R, {L: q0}]
    ' ': {write: '#', L: q0}
  accept:
";

#[test]
fn a_bracket_quote_or_colon_that_is_left_out_is_blamed_on_its_line() {
    let export = format!("source code: |\n  {}", COUNTING.replace('\n', "\n  "));
    let mut slips = 0;
    for text in [COUNTING, &export] {
        let start = text.find("alphabet").unwrap();
        for (at, mark) in text.match_indices(['}', ']', '\'', ':']).filter(|(at, _)| *at > start) {
            let (before, after) = (&text[..at], &text[at + 1..]);
            let (others, cause): (&[_], _) = match mark {
                ":" => (&["", ";"], "colon"),
                "'" if before.matches('\'').count() % 2 == 0 => continue,
                "'" => (&["", "’", "\""], "quote"),
                // The inner one of `}]` is closed, by the wrong bracket.
                _ if after.starts_with(']') => continue,
                _ => (&["", ")"], "bracket"),
            };
            for other in others {
                let error = refusal(&format!("{before}{other}{after}"));
                assert_eq!(error.position().unwrap().0, before.split('\n').count(), "{error}");
                let words = format!("{} {}", error.title(), error.hint().unwrap());
                assert!(words.contains(cause) && !words.contains("indent"), "{error}");
                assert_eq!(words.contains("curly"), *other == "’", "{error}");
                slips += 1;
            }
        }
    }
    assert!(slips > 100, "{slips}");
}

#[test]
fn brackets_and_quotes_that_span_lines_are_not_blamed_for_another_fault() {
    let spanning = "name: 'it''s\n  long' # so\nsynonyms: {\n  go:\n    R,\n}\ninput:\n  a\n";
    let texts = ["x: @", "x: y: ']'", "x: R: q}", "x: {R: q]", "x: {\n  a: {R\n  b: L,\n}"];
    assert_snapshot!(refusals(texts.map(|fault| with_keys(&format!("{spanning}{fault}")))), @"
    m:16:4: not valid YAML: found character that cannot start any token
    m:16:5: not valid YAML: mapping values are not allowed in this context
    m:16:5: the brackets in this line do not pair up
    m:16:9: the brackets in this line do not pair up
    m:17:6: this bracket is never closed
    ");
}

#[test]
fn a_pair_of_curly_quotes_is_pointed_out() {
    for text in [with_row(&["‘ ’: R"]), with_row(&["a: R"]).replace("' '", "“ ”")] {
        assert!(read(&text).notes.iter().any(|note| note.hint().unwrap().contains("curly")));
    }
}
