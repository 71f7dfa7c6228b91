//! Telling formats apart, and systems from machines.

use consfree_runtime::Source;
use consfree_runtime::system_formats::{Format, Format::*, detect};

#[test]
fn content_outranks_the_extension() {
    let cases = [
        ("a.trs", "; (VAR x)\n\n( format TRS)", Some(Ari)),
        ("a.ari", "(from a book)\n(VAR x) (RULES)", Some(Trs)),
        ("a.trs", "(COMMENT (format of old))\n(RULES)", Some(Trs)),
        ("a.txt", "<?xml version=\"1.0\"?>\n<problem><trs/></problem>", Some(Xtc)),
        ("-", "a : o\n\n\na => a", Some(Afs)),
        ("-", "f : (o) --> o\n", Some(Afs)),
        ("-", "table: (o) --> o\n", Some(Afs)),
        ("-", "table: o\n\n\ntable => table", Some(Afs)),
        ("broken.AFS", "TRS", Some(Afs)),
        ("a.tex", "TRS", None),
    ];
    for (name, text, format) in cases {
        assert_eq!(detect(&Source::new(name, text)), format, "{text}");
    }
}

#[test]
fn machines_are_not_systems() {
    let machines = [
        "blank: ' ' # a => b\nstart state: s\ndoc: |\n  a => b\ntable:\n  s:\n",
        "name: a => b\ninit: q\naccept: q\n// f : (a) --> b\n",
        "; note: a => b\n0 * * r halt\n",
        "<structure><type>turing</type></structure>",
        "1RB1LB_1LA1RZ",
    ];
    for text in machines {
        assert_eq!(detect(&Source::new("m.txt", text)), None, "{text}");
    }
    assert_eq!(detect(&Source::new("m.xml", machines[3])), None);
}

#[test]
fn formats_have_names_and_extensions() {
    for format in [Afs, Ari, Xtc, Trs, Text, Latex] {
        assert_eq!(format.to_string().parse(), Ok(format));
    }
    assert_eq!(["xml", "TEX", "yaml"].map(Format::from_extension), [Some(Xtc), Some(Latex), None]);
    assert!("srs".parse::<Format>().unwrap_err().hint().unwrap().contains("afs, ari, xtc, trs"));
}
