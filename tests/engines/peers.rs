//! Asking Maude and SWI-Prolog about an exported system.

use std::fs;
use std::process::{Command, Stdio};

use consfree_runtime::afs::{System, letter_name};
use consfree_runtime::system_formats::{self, Format};

/// The term that `decide(word)` reduced to, or `stuck` if Prolog failed; and the CPU seconds of
/// that evaluation alone, by the peer's own clock.
pub type Answer = (String, f64);

/// Decides words in one run of the peer. Any warning is a failure.
pub fn ask(peer: Format, system: &System, words: &[String]) -> Result<Vec<Answer>, String> {
    let mut text = system_formats::write(system, peer).map_err(|error| error.to_string())?.text;
    text.extend(words.iter().map(|word| query(peer, word)));
    let directory = tempfile::tempdir().map_err(|error| error.to_string())?;
    let file = directory.path().join("system");
    fs::write(&file, text).map_err(|error| error.to_string())?;

    let (program, options) = match peer {
        Format::Maude => ("maude", &["-no-banner", "-no-wrap", "-no-prelude", "-batch"][..]),
        _ => ("swipl", &["--table-space=16g", "--stack-limit=16g", "--quiet", "-t", "halt"][..]),
    };
    let output = Command::new(program).args(options).arg(&file).stdin(Stdio::null()).output();
    let output = output.map_err(|error| format!("cannot run `{program}`: {error}"))?;
    let [stdout, stderr] = [&output.stdout, &output.stderr].map(|out| String::from_utf8_lossy(out));
    match answers(peer, &stdout) {
        Some(answers) if answers.len() == words.len() && stderr.is_empty() => Ok(answers),
        _ => Err(format!("`{program}` ended with {}\n{stderr}", output.status)),
    }
}

fn query(peer: Format, word: &str) -> String {
    let quote = if peer == Format::Maude { "" } else { "'" };
    let letters: String =
        word.chars().map(|c| format!("{quote}{}{quote}(", letter_name(c))).collect();
    let word = format!("{letters}nil{}", ")".repeat(word.chars().count()));
    match peer {
        Format::Maude => format!("reduce decide({word}) .\n"),
        _ => format!(
            ":- initialization((statistics(process_cputime, Start),
                 (decide_({word}, Result) -> true ; Result = stuck),
                 statistics(process_cputime, End), Seconds is End - Start,
                 format('~6f ~q~n', [Seconds, Result]))).\n"
        ),
    }
}

fn answers(peer: Format, output: &str) -> Option<Vec<Answer>> {
    match peer {
        // rewrites: 12 in 3ms cpu (…)⏎result bool: true
        Format::Maude => (output.split("\nrewrites: ").skip(1))
            .map(|report| {
                let milliseconds = report.split_once(" in ")?.1.split_once("ms cpu")?.0;
                let result = report.lines().nth(1)?.split_once(": ")?.1.to_owned();
                Some((result, milliseconds.parse::<f64>().ok()? / 1000.0))
            })
            .collect(),
        _ => (output.lines())
            .map(|line| {
                let (seconds, result) = line.split_once(' ')?;
                Some((result.to_owned(), seconds.parse().ok()?))
            })
            .collect(),
    }
}
