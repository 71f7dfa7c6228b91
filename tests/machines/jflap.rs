//! JFLAP: its shapes, wildcards, variables and building blocks.

use insta::assert_snapshot;

use crate::support::{accept, alphabet, read, read_with, refusals, run, warnings};

/// States 0, 1 and 2, of which 0 is initial and 2 is final.
const STATES: &str =
    r#"<state id="0"><initial/></state><state id="1"/><state id="2"><final/></state>"#;

pub fn file(content: &str) -> String {
    format!("<structure><type>turing</type><automaton>\n{content}</automaton></structure>")
}

/// A line for each `from to read write move`, with the last three again for each further tape.
/// `_` stands for an empty element.
pub fn transitions(lines: &[&str]) -> String {
    let transition = |line: &&str| {
        let fields: Vec<_> = line.split(' ').map(|field| field.trim_matches('_')).collect();
        let parts = fields[2..].iter().enumerate().map(|(index, text)| {
            let (name, tape) = (["read", "write", "move"][index % 3], index / 3 + 1);
            format!("<{name} tape=\"{tape}\">{text}</{name}>")
        });
        let (from, to, parts) = (fields[0], fields[1], parts.collect::<String>());
        format!("\n<transition><from>{from}</from><to>{to}</to>{parts}</transition>")
    };
    lines.iter().map(transition).collect()
}

pub fn plain(lines: &[&str]) -> String {
    file(&format!("{STATES}{}", transitions(lines)))
}

pub fn with_tapes(tapes: usize, lines: &[&str]) -> String {
    plain(lines).replace("</type>", &format!("</type><tapes>{tapes}</tapes>"))
}

pub fn block(id: usize, name: &str, tag: &str, mark: &str) -> String {
    format!("<block id=\"{id}\" name=\"{name}\"><tag>{tag}</tag>{mark}</block>")
}

#[test]
fn every_shape_gives_the_same_machine() {
    let version7 = plain(&["0 0 a b R", "0 2 _ &lt; S"]);
    let version4 = version7.replace("<automaton>", "").replace("</automaton>", "");
    let version6 = version7
        .replace("<state id=\"1\"/>", &block(1, "q1", "Machine1", ""))
        .replace("</state>", "<tag>Machine0</tag></block>&#13;")
        .replace("<state", "<block")
        .replace("</automaton>", "<Machine0/><Machine1/></automaton>");
    let blocks = version6.replace(">turing<", ">turingbb<");
    let pasted = format!("\n  <?xml version=\"1.0\"?>{version7}");
    for text in [version4, version6, version7, blocks, pasted] {
        assert_eq!(run(&read(&text), "aa"), "accept q2 3 [bb<]", "{text}");
    }
}

#[test]
fn absent_parts_read_and_write_the_blank_and_move_right() {
    let file = read_with(&plain(&["0 1 a", "1 2"]), alphabet("a□"));
    assert_eq!(run(&file, "a□a"), "accept q2 2 [a]");
}

#[test]
fn a_run_accepts_on_entering_a_final_state() {
    let text = plain(&["0 1 a a R", "1 2 a a R", "2 0 a a R"]);
    let file = read(&text);
    assert_eq!(run(&file, "aaa"), "accept q2 2 [aaa]");
    assert_eq!(warnings(&file), "m:5:1: `q2` is final, so no transition out of it is taken");
}

#[test]
fn a_state_that_is_named_accepts_only_where_the_run_stops() {
    let file = read_with(&plain(&["0 1 a a R", "1 2 a a R", "2 0 a a R"]), accept("q1"));
    let runs = ["a", "aa", "aaaa"].map(|word| run(&file, word));
    assert_eq!(runs, ["accept q1 1 [a]", "reject q2 2 [aa]", "accept q1 4 [aaaa]"]);
    assert_eq!(warnings(&file), "");
    let file = read_with(&plain(&["0 1 a,b}w w R", "1 0 a w R"]), accept("q1"));
    assert_eq!(
        [run(&file, "b"), run(&file, "ba")],
        ["accept q1[w=b] 1 [b]", "reject q0[w=b] 2 [bb]"]
    );
}

#[test]
fn wildcards_cover_the_blank_and_the_letters_given() {
    let file = read_with(&plain(&["0 0 ! ~ R", "0 1 _ x L", "1 2 !a y S"]), alphabet("az"));
    assert_eq!(run(&file, "az"), "accept q2 4 [ayx]");
    assert_eq!(run(&file, "za"), "reject q1 3 [zax]");
    assert_eq!(run(&file, ""), "accept q2 2 [yx]");
}

#[test]
fn a_variable_holds_a_symbol_until_it_is_written() {
    let file = read_with(&plain(&["0 1 a,b}w w R", "1 1 ! ~ R", "1 2 _ w S"]), alphabet("abc"));
    assert_eq!(run(&file, "bac"), "accept q2 4 [bacb]");
    assert_eq!(run(&file, "acb"), "accept q2 4 [acba]");
    assert_eq!(run(&file, "c"), "reject q0 0 [c]");
    assert_eq!(run(&read(&plain(&["0 1 a,b}w _ R"])), "b"), "reject q1[w=b] 1 []");
}

#[test]
fn each_tape_has_its_own_part() {
    let rules = ["0 0 a _ R ~ a R", "0 1 _ _ S ~ ~ L", "1 1 ~ b R a ~ L", "1 2 ~ ~ S _ _ S"];
    assert_eq!(run(&read(&with_tapes(2, &rules)), "aa"), "accept q2 6 [bb]");
}

#[test]
fn a_block_is_left_only_when_nothing_inside_it_applies() {
    let skip = format!("<skip>{STATES}{}</skip>", transitions(&["0 2 a x R", "2 2 a a R"]));
    let outer = block(0, "in", "skip", "<initial/>") + &transitions(&["0 0 b y R"]);
    let content = [
        block(0, "A", "outer", "<initial/>"),
        block(1, "A", "skip", ""),
        block(2, "end", "skip", "<final/>"),
        transitions(&["0 1 ! z R", "1 2 _ ! L"]),
        format!("<outer>{outer}</outer>{skip}"),
    ];
    let text = file(&content.concat());
    let file = read_with(&text, alphabet("abc"));
    assert_eq!(run(&file, "aabac"), "accept end 6 [xayxz!]");
    assert_eq!(run(&file, "aab"), "reject A/in/q0 3 [xay]");
    assert_eq!(run(&file, "cab"), "reject A#1/q2 2 [zxb]");
    for (name, elsewhere) in [("A", "accept"), ("A/in", "accept"), ("A/in/q2", "reject")] {
        let file = read_with(&text, accept(name));
        assert_eq!(run(&file, "aa"), "accept A/in/q2 2 [xa]");
        assert_eq!(run(&file, "aab"), format!("{elsewhere} A/in/q0 3 [xay]"));
    }
}

#[test]
fn a_block_transition_keeps_the_symbol_and_stays() {
    let text =
        plain(&["0 1 a", "1 2 a b R"]).replacen("<transition>", "<transition block='true'>", 1);
    assert_eq!(run(&read(&text), "a"), "accept q2 2 [b]");
}

#[test]
fn the_highest_initial_state_starts() {
    let file = read(&plain(&[]).replace("<final/>", "<final/><initial/>"));
    assert_eq!(run(&file, ""), "accept q2 0 []");
    assert_eq!(warnings(&file), "m:2:15: several states are initial, and this mark is ignored");
}

#[test]
fn faults_are_named() {
    let valid = plain(&["0 1 a b R"]);
    let texts = [
        valid.replace("turing", "pda"),
        valid.replace("<type>turing</type>", ""),
        valid.replace("</structure>", ""),
        valid.replace(">a<", ">&<"),
        valid.replace("<initial/>", ""),
        valid.replace("id=\"1\"", "id=\"0\""),
        valid.replace("id=\"1\"", ""),
        valid.replace("<to>1</to>", ""),
        valid.replace("<final/>", "<tag>lost.jff</tag>"),
        valid.replace("<final/>", "<tag>automaton</tag>"),
        plain(&["0 7 a b R"]),
        plain(&["0 1 ab b R"]),
        plain(&["0 1 a bb R"]),
        plain(&["0 1 a b N"]),
        plain(&["0 1 a b R a b R"]),
        with_tapes(2, &["0 1 !a b R a b R"]),
        with_tapes(6, &[]),
    ];
    assert_snapshot!(refusals(texts), @"
    m:1:12: JFLAP's type `pda` is not a Turing machine
    m:1:1: the file has no `<type>`
    m:3:133: the XML cannot be read: it stops short
    m:3:52: the XML cannot be read: malformed entity reference
    m:1:31: no state here is the initial one
    m:2:33: two states have the id 0
    m:2:33: the id of a state must be a number, and `` is none
    m:3:1: the transition has no `<to>`
    m:2:62: the building block `lost.jff` is not in the file
    m:2:62: building blocks are nested more than 32 deep
    m:3:27: no state has the id 7
    m:3:37: `ab` is neither a symbol nor a wildcard
    m:3:60: the symbol `bb` is not one character
    m:3:85: `N` is not a move
    m:3:108: there is no tape `2`: the machine has 1
    m:3:37: `!a` is neither a symbol nor a wildcard
    m:1:31: the number of tapes must be 1 to 5
    ");
}
