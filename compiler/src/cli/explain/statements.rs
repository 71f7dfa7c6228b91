//! Statements, as a numbered list or as a tree.

use std::collections::{BTreeSet, HashSet};

use anyhow::Result;
use consfree::templates::Construction;
use consfree_runtime::derivation::Line;
use serde::Serialize;

use crate::console::{Console, FAINT};
use crate::text::{self, Each};

/// Reasons stand in a column, unless a statement is wider than this.
const COLUMN: usize = 60;
/// A list is lined up and printed this many lines at a time.
const PAGE: usize = 10_000;
/// A tree shows the premises of premises to this depth.
pub(super) const DEPTH: usize = 3;

#[derive(Serialize)]
struct Statement {
    statement: String,
    rule: Option<usize>,
    premises: Vec<usize>,
}

#[derive(Serialize)]
struct Derivation<'a, Statements> {
    #[serde(flatten)]
    of: Option<Time<'a>>,
    statements: Statements,
}

/// A step, and how the counter holds it.
#[derive(Serialize)]
pub(super) struct Time<'a> {
    pub(super) step: u64,
    pub(super) number: &'a [String],
}

pub(super) fn json<Lines: Iterator<Item = Line>>(
    of: Option<Time>,
    lines: impl Fn() -> Lines,
    console: &Console,
) -> Result<()> {
    let object = |Line { statement, rule, premises, .. }| Statement {
        statement,
        rule: rule.map(|it| it + 1),
        premises,
    };
    console.json(&Derivation { of, statements: Each(|| lines().map(object)) })
}

/// Prints every statement with its rule and premises.
pub(super) fn list<Lines: ExactSizeIterator<Item = Line>>(
    lines: impl Fn() -> Lines,
    is_json: bool,
    console: &Console,
) -> Result<()> {
    if is_json {
        return json(None, lines, console);
    }
    let digits = lines().len().to_string().len();
    let rows = lines().zip(1..).map(|(line, number): (_, usize)| {
        let premises: Vec<_> = line.premises.iter().map(|it| (it + 1).to_string()).collect();
        let from = (!premises.is_empty()).then(|| format!("from {}", premises.join(", ")));
        let reason: Vec<_> = rule(&line).into_iter().chain(from).collect();
        (format!("{number:digits$}  {}", line.statement), reason.join(", "))
    });
    let mut rows = rows.peekable();
    while rows.peek().is_some() {
        columns(&Vec::from_iter(rows.by_ref().take(PAGE)), console)?;
    }
    Ok(())
}

/// Prints one statement above its nearest premises, and then the rules that they cite.
pub(super) fn tree(
    lines: &[Line],
    root: usize,
    construction: &Construction,
    console: &Console,
) -> Result<()> {
    let function = |index: usize| lines[index].statement.split('(').next();
    let (mut rows, mut opened, mut cited) = (Vec::new(), HashSet::new(), BTreeSet::new());
    let mut pending = vec![(root, String::new(), "", 0)];
    while let Some((index, margin, branch, depth)) = pending.pop() {
        let line = &lines[index];
        rows.push((format!("{margin}{branch}{}", line.statement), rule(line).unwrap_or_default()));
        cited.extend(line.rule);
        // The same function again is an earlier step, which can be opened in its turn.
        if depth == DEPTH || depth > 0 && function(index) == function(root) || !opened.insert(index)
        {
            continue;
        }
        let margin = margin + &branch.replace("├", "│").replace("└", " ");
        for (place, &premise) in line.premises.iter().rev().enumerate() {
            pending.push((
                premise,
                margin.clone(),
                if place == 0 { "└ " } else { "├ " },
                depth + 1,
            ));
        }
    }
    columns(&rows, console)?;
    console.line("")?;
    let digits = cited.last().map_or(0, |last| (last + 1).to_string().len());
    cited.into_iter().try_for_each(|rule| {
        let name = console.paint(FAINT, format!("rule {:digits$}", rule + 1));
        let line = construction.scheme(rule).formula.to_string();
        console.line(format!("{name}  {}", text::printable(&line)))
    })
}

fn rule(line: &Line) -> Option<String> {
    line.rule.map(|rule| format!("rule {}", rule + 1))
}

pub(super) fn columns(rows: &[(String, String)], console: &Console) -> Result<()> {
    let widths = rows.iter().map(|row| text::width(&row.0));
    let column = widths.filter(|&width| width <= COLUMN).max().unwrap_or(0);
    let lines = rows.iter().map(|(statement, reason)| {
        let statement = text::padded(&text::printable(statement), column);
        format!("{statement}  {}", console.paint(FAINT, reason)).trim_end().to_owned()
    });
    console.long_line(Vec::from_iter(lines).join("\n"))
}
