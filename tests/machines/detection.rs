//! Telling the format from the content, and failing that from the extension.

use consfree::examples;
use consfree::formats::{MachineFormat, detect};
use consfree_runtime::Source;

use crate::samples;
use crate::support::{read, refusals, run, try_read};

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
