//! Other people's files, against classifications and normal forms from independent programs.

use std::fs;

use consfree_runtime::afs::Restriction;
use consfree_runtime::system_formats::{self, Read};
use consfree_runtime::{Diagnostic, Source};

use crate::support::{READABLE, evaluate, read};

const CORPUS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/corpus/systems");

fn rows(table: &str) -> Vec<Vec<String>> {
    let text = fs::read_to_string(format!("{CORPUS}/{table}")).unwrap();
    let rows: Vec<_> =
        text.lines().skip(1).map(|row| row.split('\t').map(Into::into).collect()).collect();
    assert!(rows.len() > 20);
    rows
}

fn load(file: &str) -> Result<Read, Diagnostic> {
    system_formats::read(
        &Source::decode(file, &fs::read(format!("{CORPUS}/{file}")).unwrap())?,
        None,
    )
}

/// The restriction that the table's reason names.
fn restriction(reason: &str) -> Restriction {
    let words = [
        ("builds", Restriction::ConsFree),
        ("repeated variable", Restriction::LeftLinear),
        ("constructor patterns", Restriction::ConstructorSystem),
        ("the left lacks", Restriction::NoFreshVariables),
    ];
    words.iter().find(|(words, _)| reason.contains(words)).unwrap().1
}

#[test]
#[ignore = "reads ../shared/corpus"]
fn every_classification_holds() {
    for row in rows("sources.tsv") {
        let (file, fields) = (&row[0], row[1].split("; ").collect::<Vec<_>>());
        if let Some(cause) = fields[0].strip_prefix("malformed: ") {
            assert!(load(file).unwrap_err().title().contains(cause), "{file}");
            continue;
        }
        let Read { system, notes, .. } = load(file).unwrap();
        let analysis = system.analyse();
        let answer = |restriction| if analysis.holds(restriction) { "yes" } else { "no" };
        assert_eq!(fields[0] == "cons-free", analysis.is_cons_free(), "{file}");
        assert_eq!(fields[1], format!("left-linear {}", answer(Restriction::LeftLinear)), "{file}");
        assert_eq!(
            fields[2],
            format!("constructor system {}", answer(Restriction::ConstructorSystem)),
            "{file}"
        );
        assert_eq!(fields[3], format!("order {}", system.order()), "{file}");
        let is_innermost = notes.iter().any(|note| note.title().contains("innermost"));
        assert_eq!(fields.contains(&"innermost"), is_innermost, "{file}");

        let Some(first) = analysis.violations.first() else { continue };
        let reason = fields[0].strip_prefix("not cons-free (").unwrap().strip_suffix(')').unwrap();
        match reason.split_once(": ") {
            Some((rule, cause)) => {
                assert_eq!(rule, format!("rule {}", first.rule.unwrap() + 1), "{file}");
                assert_eq!(restriction(cause), first.restriction, "{file}");
            }
            None => assert!(first.diagnostic.title().contains(reason), "{file}"),
        }
    }
}

#[test]
#[ignore = "reads ../shared/corpus"]
fn every_normal_form_holds_in_every_format() {
    for row in rows("expected.tsv") {
        let [file, term, expected] = &row[..] else { panic!("{row:?}") };
        let system = load(file).unwrap().system;
        let formats = READABLE
            .into_iter()
            .filter(|&f| f != system_formats::Format::Trs || system.order() == 1);
        let converted: Vec<_> =
            formats.map(|f| read(f, &system_formats::write(&system, f).unwrap().text)).collect();
        for system in converted.iter().chain([&system]) {
            assert_eq!(
                &format!("{{{}}}", evaluate(system, term).join("; ")),
                expected,
                "{file}: {term}"
            );
        }
    }
}
