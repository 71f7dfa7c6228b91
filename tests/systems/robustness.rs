//! Damaged files, files as editors save them, and files at and past the limits.

use consfree_runtime::Source;
use consfree_runtime::system_formats::{self, Format, Format::*};
use fastrand::Rng;

use crate::random::{self, Features, ODD_NAMES};
use crate::support::{READABLE, notes, read, refusal, rules, write};

fn sample(format: Format, rng: &mut Rng) -> String {
    let functions = format != Trs && rng.bool();
    write(&random::system(rng, Features { functions, redexes: functions }), format)
}

/// Deletes, copies, replaces or inserts a run of words and marks.
fn mutate(text: &str, rng: &mut Rng) -> String {
    const MARKS: [&str; 12] =
        ["(", ")", "*", "<", ">", "&", "\n", " | a == a ", "(= a a)", "99999999999", "-->", "->"];
    let mut pieces: Vec<_> = text.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
    let run = |rng: &mut Rng, length: usize| {
        let start = rng.usize(..length);
        start..length.min(start + rng.usize(..4))
    };
    let (target, other) = (run(rng, pieces.len()), run(rng, pieces.len()));
    let replacement = match rng.u8(..4) {
        0 => vec![],
        1 => vec![rng.choice(MARKS).unwrap()],
        2 => vec![rng.choice(ODD_NAMES).unwrap()],
        _ => pieces[other].to_vec(),
    };
    pieces.splice(target, replacement);
    pieces.concat()
}

#[test]
fn a_damaged_file_is_refused_with_its_place_or_is_a_system() {
    let mut rng = Rng::with_seed(5);
    for format in READABLE {
        let (mut survivors, mut converted) = (0, 0);
        for _ in 0..60 {
            let valid = sample(format, &mut rng);
            for _ in 0..40 {
                let source = Source::new("file", &mutate(&valid, &mut rng));
                match system_formats::read(&source, Some(format)) {
                    Err(error) => assert!(
                        error.position().is_some() && error.to_string().contains("hint:"),
                        "{error}"
                    ),
                    Ok(damaged) => {
                        survivors += 1;
                        let cons_free = damaged.system.analyse().is_cons_free();
                        let target = rng.choice(READABLE).unwrap();
                        if let Ok(written) = system_formats::write(&damaged.system, target) {
                            assert_eq!(
                                read(target, &written.text).analyse().is_cons_free(),
                                cons_free
                            );
                            converted += 1;
                        }
                    }
                }
            }
        }
        assert!((50..2000).contains(&survivors), "{format}: {survivors}");
        assert!(converted > survivors / 2, "{format}: {converted} of {survivors} converted");
    }
}

#[test]
fn saved_forms_give_the_result_of_the_clean_file() {
    for format in READABLE {
        let clean = write(&read(Trs, "(VAR х) (RULES следующий(х) -> 零)"), format);
        let utf16 = |bytes: fn(u16) -> [u8; 2]| {
            format!("\u{feff}{clean}").encode_utf16().flat_map(bytes).collect()
        };
        let forms: [Vec<u8>; 6] = [
            format!("\u{feff}{clean}").into(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
            clean.replace('\n', "\r\n").into(),
            clean.replace('\n', " \t\n").into(),
            clean.trim_end().into(),
        ];
        for bytes in forms {
            let saved = system_formats::read(&Source::decode("-", &bytes).unwrap(), None).unwrap();
            assert_eq!(rules(&saved.system), rules(&read(format, &clean)));
        }
    }
}

#[test]
fn a_bare_name_in_a_code_page_is_blamed_on_the_encoding() {
    let files: [(&[u8], &str); 3] = [
        (b"\xe9t : o\nf : (o) --> o\n\n\n", "1:1"),
        (b"; \xe9\n(format TRS)\n(fun t\xe9 0)", "3:7"),
        (b"(COMMENT \xe9)\n(RULES f(t\xe9) -> a)", "2:11"),
    ];
    let error =
        |bytes| system_formats::read(&Source::decode("s", bytes).unwrap(), None).unwrap_err();
    for (bytes, place) in files {
        let cause = "this text is not UTF-8, and its encoding is unknown";
        assert_eq!(error(bytes).summary(), format!("s:{place}: {cause}"));
    }
    assert!(error(b"(format TRS) (law ; \xe9\n)").title().starts_with("expected a declaration"));
}

#[test]
fn a_markdown_fence_is_named() {
    for format in READABLE {
        let fenced = format!("```\n{}```\n", write(&read(Trs, "(RULES a -> b)"), format));
        assert_eq!(refusal(format, &fenced), "file:1:1: the file starts with a Markdown fence");
    }
}

#[test]
fn names_that_only_look_alike_are_pointed_out() {
    let ari = |declared, used| {
        format!("(format TRS) (fun f 1) (fun {declared} 0)\n(rule (f {used}) {used})")
    };
    let twins = [
        ("é", "e\u{301}", r"e\u{301}"),
        ("ệ", "e\u{302}\u{323}", r"e\u{302}\u{323}"),
        ("Å", "\u{212b}", r"\u{212b}"),
        ("й", "и\u{306}", r"и\u{306}"),
        ("が", "か\u{3099}", r"か\u{3099}"),
        ("a", "a\u{200e}", r"a\u{200e}"),
    ];
    for (declared, used, shown) in twins {
        let warning = format!("file:2:10: `{shown}` and `{declared}` are read as different names");
        assert_eq!(notes(Ari, &ari(declared, used)), [warning]);
        let error =
            format!("file:4:1: `{shown}` is not declared, and only looks like `{declared}`");
        assert_eq!(refusal(Afs, &format!("{declared} : o\n\n\n{used} => {used}")), error);
    }
    for (declared, used) in [
        ("x", "x\u{304}"),
        ("α", "x\u{304}"),
        ("x\u{302}", "x\u{304}"),
        ("é", "è"),
        ("ñ", "e\u{301}"),
        ("è", "e\u{301}"),
    ] {
        assert_eq!(notes(Ari, &ari(declared, used)), [""; 0]);
    }
}

fn nested(open: &str, middle: &str, close: &str, depth: usize) -> String {
    format!("{}{middle}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn the_deepest_rule_goes_through_every_format() {
    let text = format!("s : (o) --> o\na : o\n\n\na => {}\n", nested("s(", "a", ")", 100_000));
    let system = read(Afs, &text);
    assert_eq!(system.analyse().violations.len(), 1);
    for format in READABLE {
        assert!(rules(&read(format, &write(&system, format))) == rules(&system), "{format}");
    }
    assert!(write(&system, Text).len() < 3 * text.len());
}

#[test]
fn input_past_a_limit_is_refused() {
    let afs = |term: String| format!("a : o\ns : (o) --> o\n\n\na => {term}");
    let curried = format!("(format higher-order) (sort o) (fun f (-> {}))", "o ".repeat(1000));
    let cases = [
        (Afs, "terms are nested", afs(nested("s(", "a", ")", 100_001))),
        (Trs, "terms are nested", format!("(RULES a -> {})", nested("s(", "a", ")", 100_001))),
        (
            Ari,
            "terms are nested",
            format!("(format TRS) (rule a {})", nested("(s ", "a", ")", 100_001)),
        ),
        (Afs, "binders are nested", afs(nested("/\\x:o.", "a", "", 1001))),
        (Afs, "types are nested", format!("a : {}\n\n\n", nested("(", "o", ")", 1001))),
        (Afs, "types are nested", format!("a : {}\n\n\n", nested("o -> ", "o", "", 1001))),
        (Ari, "implies more than", "(format TRS) (fun f 99999999999)".into()),
        (Ari, "implies more than", curried + &"(rule f f)".repeat(1000)),
    ];
    for (format, cause, text) in cases {
        assert!(refusal(format, &text).contains(cause), "{format}: {cause}");
    }
}
