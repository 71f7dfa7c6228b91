//! The last tapes that `run --output` gives.

use serde_json::json;

use crate::shell::Shell;

/// Writes `=1` after the word, and stops on the `1`.
const COUNT: &str = "blank: _\nalphabet: a\nstart state: mark\ntable:
  mark: {a: {write: x, R}, _: {write: '=', R: one}}
  one: {_: {write: 1, R: back}}\n  back: {_: {L: accept}}\n  accept:\n";

/// Writes a `b` on the second tape for each `a`. Its last step writes a `c` there, and turns back.
const COPY: &str = "name: copy\ninit: copy\naccept: done\n
copy,a,_\ncopy,a,b,>,>\n\ncopy,_,_\ndone,_,c,-,<\n";

#[test]
fn every_template_gives_the_text_from_the_head_and_the_other_tapes() {
    let shell = Shell::new().with("count.yaml", COUNT).with("copy.txt", COPY);
    for template in ["figure2", "head", "zipper"] {
        let run = |file| shell.consfree(&format!("run {file} aa --output --template {template}"));
        run("count.yaml").exits(0).prints("aa  accept  with tape xx=1, from the head 1\n");
        run("copy.txt").exits(0).prints("with tape aa; tape 2: bbc, from the head bc\n");
    }
    let wanted = json!({
        "word": "a",
        "verdict": "accept",
        "tape": "a",
        "from_head": "",
        "other_tapes": [{"tape": "bc", "from_head": "bc"}],
    });
    assert_eq!(shell.consfree("run copy.txt a --output --json").exits(0).json(), [wanted]);
}

#[test]
fn an_undecided_word_has_no_tapes() {
    let shell = Shell::new().with("count.yaml", COUNT);
    let outcome = shell.consfree("run count.yaml aaa --output --counter 2 --json").exits(0);
    let wanted = json!({
        "word": "aaa", "verdict": "undecided", "tape": null, "from_head": null, "other_tapes": null,
    });
    assert_eq!(outcome.json(), [wanted]);
}
