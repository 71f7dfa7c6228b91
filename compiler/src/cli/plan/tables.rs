//! The steps that were measured, and the cost of each choice.

use anyhow::Result;
use consfree::level::WorstCase;
use consfree::templates::Template;
use consfree::{Choice, Target};

use crate::console::{Console, FAINT, STRONG};
use crate::text;

const LONGEST_WORD: &str = "the most letters that take an estimated minute and 2 GB";

/// The worst case at each length. Unless all are asked for, they thin out so as to fit a slide.
pub fn print_steps(cases: &[WorstCase], shows_all: bool, console: &Console) -> Result<()> {
    let is_shown = |n: usize| shows_all || n <= 6 || n.is_power_of_two() || n + 1 == cases.len();
    let rows = (0..cases.len()).filter(|&n| is_shown(n)).map(|n| worst_case(n, &cases[n]));
    let heading = ["n", "steps", "lowered", "tried", "slowest word"];
    print_table(&text::table(heading, "rrrll", rows), console)
}

/// A row for each target, or in detail for each target and template.
pub fn print_choices(choices: &[Choice], console: &Console) -> Result<()> {
    let legend = |line: String| console.line(console.paint(FAINT, line));
    if console.is_verbose {
        let heading = [
            "target",
            "template",
            "modules",
            "counter",
            "proved",
            "order",
            "rules",
            "longest word",
        ];
        print_table(&text::table(heading, "lllllrrr", choices.iter().map(in_detail)), console)?;
        return legend(format!("Longest word: {LONGEST_WORD}."));
    }
    let rows = choices.chunk_by(|a, b| a.target == b.target).map(by_template);
    let heading = ["--template", "figure2 ", "head ", "zipper "];
    print_table(&text::table(heading, "lrrr", rows), console)?;
    legend(format!("Each cell is {LONGEST_WORD}. `--verbose` tells more."))?;
    if choices.iter().any(|choice| !choice.is_counter_proved) {
        legend("* The counter is not proved to suffice.".to_owned())?;
    }
    Ok(())
}

fn worst_case(length: usize, case: &WorstCase) -> [String; 5] {
    let tried = match (case.exhaustive, case.words) {
        (true, 1) => "the only word".to_owned(),
        (true, words) => format!("all {words} words"),
        (false, words) => text::count(words, "sample"),
    };
    let [steps, lowered, slowest] = match &case.slowest {
        Some((word, steps)) => {
            [steps.to_string(), case.lowered_steps.to_string(), text::word(word)]
        }
        None => ["-", "-", "none seen to halt"].map(String::from),
    };
    [length.to_string(), steps, lowered, tried, slowest]
}

/// The longest words of the choices for one target.
fn by_template(choices: &[Choice]) -> [String; 4] {
    let cell = |template| match choices.iter().find(|choice| choice.template == template) {
        Some(choice) => longest_word(choice) + if choice.is_counter_proved { " " } else { "*" },
        None => "- ".to_owned(),
    };
    [target(&choices[0]), cell(Template::Figure2), cell(Template::Head), cell(Template::Zipper)]
}

fn in_detail(choice: &Choice) -> [String; 8] {
    [
        target(choice),
        choice.template.to_string(),
        choice.modules.to_string(),
        choice.counter.to_string(),
        if choice.is_counter_proved { "yes" } else { "no" }.to_owned(),
        choice.counter.order().to_string(),
        choice.rules.to_string(),
        longest_word(choice),
    ]
}

fn target(choice: &Choice) -> String {
    match choice.target {
        Target::Level(level) => format!("--level {level}"),
        Target::Counter(_) => "--counter".to_owned(),
        _ => "default".to_owned(),
    }
}

fn longest_word(choice: &Choice) -> String {
    choice.longest_word.map_or("none".to_owned(), |length| length.to_string())
}

fn print_table(lines: &[String], console: &Console) -> Result<()> {
    console.line(console.paint(STRONG, &lines[0]))?;
    lines[1..].iter().try_for_each(|line| console.line(line))
}
