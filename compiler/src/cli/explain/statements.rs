//! Statements, as a numbered list or as a tree.

use std::collections::{BTreeSet, HashSet};

use anyhow::Result;
use consfree::templates::Construction;
use consfree_runtime::afs::System;
use consfree_runtime::derivation::Line;
use consfree_runtime::system_formats::paper::{self, Listing, Medium};
use serde::Serialize;

use super::Arguments;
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
    system: &System,
    arguments: &Arguments,
    console: &Console,
) -> Result<()> {
    if arguments.json.wanted {
        return json(None, lines, console);
    }
    let numbered = lines().zip(1..).map(|(line, number): (_, usize)| {
        let premises: Vec<_> = line.premises.iter().map(|it| (it + 1).to_string()).collect();
        let from = (!premises.is_empty()).then(|| format!("from {}", premises.join(", ")));
        let reason: Vec<_> = rule(&line).into_iter().chain(from).collect();
        (number, line.statement, reason.join(", "))
    });
    if let Some(medium) = arguments.latex() {
        let statements = numbered.map(|(number, text, reason)| paper::Statement {
            number: Some(number),
            depth: 0,
            text,
            reason,
        });
        let mut listing = Listing::new(medium);
        listing.add_statements("Derivation", system, statements);
        return console.document(&listing.finish());
    }
    let digits = lines().len().to_string().len();
    let rows = numbered.map(|(number, text, reason)| (format!("{number:digits$}  {text}"), reason));
    let mut rows = rows.peekable();
    while rows.peek().is_some() {
        columns(&Vec::from_iter(rows.by_ref().take(PAGE)), console)?;
    }
    Ok(())
}

/// One statement above its nearest premises. It is shown with the rules that they cite.
pub(super) struct Tree<'a>(Vec<Node<'a>>);

struct Node<'a> {
    line: &'a Line,
    depth: usize,
    /// What a terminal draws before it.
    branches: String,
}

impl<'a> Tree<'a> {
    pub(super) fn new(lines: &'a [Line], root: usize) -> Self {
        let function = |index: usize| lines[index].statement.split('(').next();
        let (mut nodes, mut opened) = (Vec::new(), HashSet::new());
        let mut pending = vec![(root, String::new(), 0)];
        while let Some((index, branches, depth)) = pending.pop() {
            let (line, margin) = (&lines[index], branches.replace("├", "│").replace("└", " "));
            nodes.push(Node { line, depth, branches });
            // The same function again is an earlier step, which can be opened in its turn.
            let is_earlier = depth > 0 && function(index) == function(root);
            if depth == DEPTH || is_earlier || !opened.insert(index) {
                continue;
            }
            for (place, &premise) in line.premises.iter().rev().enumerate() {
                let branch = if place == 0 { "└ " } else { "├ " };
                pending.push((premise, margin.clone() + branch, depth + 1));
            }
        }
        Self(nodes)
    }

    fn cited(&self) -> BTreeSet<usize> {
        self.0.iter().filter_map(|node| node.line.rule).collect()
    }

    pub(super) fn print(&self, construction: &Construction, console: &Console) -> Result<()> {
        let rows = self.0.iter().map(|Node { line, branches, .. }| {
            (format!("{branches}{}", line.statement), rule(line).unwrap_or_default())
        });
        columns(&Vec::from_iter(rows), console)?;
        console.line("")?;
        let cited = self.cited();
        let digits = cited.last().map_or(0, |last| (last + 1).to_string().len());
        cited.into_iter().try_for_each(|rule| {
            let name = console.paint(FAINT, format!("rule {:digits$}", rule + 1));
            let line = construction.scheme(rule).formula.to_string();
            console.line(format!("{name}  {}", text::printable(&line)))
        })
    }

    pub(super) fn typeset(
        &self,
        heading: &str,
        construction: &Construction,
        medium: Medium,
    ) -> String {
        let statements = self.0.iter().map(|&Node { line, depth, .. }| paper::Statement {
            number: None,
            depth,
            text: line.statement.clone(),
            reason: rule(line).unwrap_or_default(),
        });
        let rules =
            self.cited().into_iter().map(|it| (construction.scheme(it).formula, it..it + 1));
        let mut listing = Listing::new(medium);
        listing.add_statements(heading, &construction.system, statements);
        listing.add_formulas("The rules that it cites", rules);
        listing.finish()
    }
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
