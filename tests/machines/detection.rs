//! Telling the format from the content, and failing that from the extension.

use consfree::examples;
use consfree::formats::{MachineFormat, detect};
use consfree_runtime::Source;

use crate::samples;
use crate::support::{read, refusal, refusals, run, try_read};

#[test]
fn the_content_outranks_the_extension() {
    for (format, text) in samples::ALL {
        for name in ["m", "m.txt", "m.yaml", "m.jff"] {
            assert_eq!(detect(&Source::new(name, text)), Some(format), "{name}: {text}");
        }
        assert_eq!(format.to_string().parse(), Ok(format));
    }
}

#[test]
fn json_is_yaml() {
    let file =
        read(r#"{"blank":"_","start state":"q","table":{"q":{"a":{"write":"b","R":null}}}}"#);
    assert_eq!(run(&file, "a"), "accept q 1 [b]");
}

#[test]
fn a_broken_file_goes_by_its_extension() {
    assert_eq!(detect(&Source::new("m.YML", "tabel: [")), Some(MachineFormat::Yaml));
    assert_eq!(detect(&Source::new("m.jff", "<struc")), Some(MachineFormat::Jflap));
}

#[test]
fn a_rewrite_system_is_no_machine() {
    let systems = [
        "<?xml version=\"1.0\"?><!-- <structure> --><problem><trs/></problem>",
        "(format TRS)\n(fun f 1)\n(rule (f x) x)",
        "(VAR x)\n(RULES\n f(x,a,b) -> x\n)\n(COMMENT\ntable:\n)",
        "init : state\naccept : state\nblank : symbol\ntable : state\n\n\ninit => accept",
        "init: state\naccept: state\nname: state\n\n\ninit => accept",
    ];
    let built_in = examples::all().iter().filter(|e| !e.is_machine()).map(|e| e.text);
    for text in built_in.chain(systems) {
        assert_eq!(detect(&Source::new("s", text)), None, "{text}");
    }
}

#[test]
fn a_format_that_is_named_is_not_doubted() {
    let error = try_read(samples::YAML, |o| o.format = Some(MachineFormat::Morphett)).unwrap_err();
    assert_eq!(error.title(), "the file has no rule");
    insta::assert_snapshot!(refusals([" \n", "Dear reader,"]), @"
    m: the file is empty
    m:1:1: this is not a Turing machine in any known format
    ");
}

#[test]
fn a_file_that_is_nearly_in_a_format_is_told_what_is_in_the_way() {
    let texts = [
        "start a a > start\nstart _ _ = accept",
        "0 a a * 1\n1 a a Right 1\n1 b b left 1\n1 _ _ stay halt",
        "; Three words\nq0, a, b, R, q1\nq1, _, _, L, q0",
        "0 aa b r 0",
        "Blank: _\nStart State: q\nTable:\n  q:",
        "Exercise 3\n<structure><type>turing</type></structure>",
        "<automaton><state id='0'/></automaton>",
        "init: q\nq,a\nq,a,S",
        "1rb1lb_1la1rz",
    ];
    let told = texts.map(|text| {
        let error = refusal(text);
        let (hint, guess) = error.hint().unwrap().split_once("; the nearest format is ").unwrap();
        format!("{}\n  {hint} ({})", error.summary(), guess.split(',').next().unwrap())
    });
    insta::assert_snapshot!(told.join("\n"), @"
    m:1:1: this is nearly a rule of Morphett's, but the direction must be `l`, `r` or `*`
      write `r` for `>`, `*` for `=` (morphett)
    m:2:1: this is nearly a rule of Morphett's, but the direction must be `l`, `r` or `*`
      write `r` for `Right`, `l` for `left`, `*` for `stay` (morphett)
    m:2:1: this is nearly a rule of Morphett's, but commas part its fields
      a rule is `state read write direction next`, and a comment starts with `;` (morphett)
    m:1:1: this is nearly a rule of Morphett's, but a symbol must be one character
      a rule is `state read write direction next`, and a comment starts with `;` (morphett)
    m:3:1: the machine has no `table`
      `Table` may be meant for it (yaml)
    m:1:1: this text is not XML
      the file must start with `<?xml` or `<structure>` (jflap)
    m:1:1: the root is not `<structure>`
      a machine from JFLAP 4 to 7 has `<structure><type>turing</type>` (jflap)
    m:1:1: the machine has no `accept` state
      it needs a line `accept: state` (ugarte)
    m:1:1: `1rb` is not an entry
      an entry is a digit, `L` or `R`, and a capital, as in `1RB`; or `---` (bbchallenge)
    ");
}
