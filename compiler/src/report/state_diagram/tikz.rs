//! A drawing as a `tikzpicture`. It sets its own font, so that the text has the size that the
//! layout allowed for, whatever the document's font is.

use consfree_runtime::system_formats::paper::latex_character;
use euclid::vec2;
use itertools::Itertools;

use super::drawing::{CHARACTER, Drawing, RING, STATE_HEIGHT, TooLarge};
use super::layout::{Layout, Point};
use super::model::{Diagram, Node};

/// The points in a pixel. A character of the typewriter font is 4.25 points wide at size 8.
const SCALE: f64 = 4.25 / CHARACTER.x;
/// The text of a page, in points.
const PAGE: Point = vec2(400.0, 560.0);
/// TeX has no length above 16,383 points, and TikZ adds lengths up.
const LONGEST: f64 = 8000.0;
/// The sign of a clause. With the spaces of a formula, it is as wide as it is with these.
const ARROW: &str = " → ";

pub(super) fn file(title: &str, diagram: &Diagram) -> Result<String, TooLarge> {
    let drawing = Drawing::for_page(diagram, PAGE / SCALE, columns)?;
    let footnotes = diagram.footnotes();
    let size = (drawing.size() + drawing.extent(&footnotes)) * SCALE;
    if size.x.max(size.y) > LONGEST {
        return Err(TooLarge::ForTex);
    }
    let Layout { frame, nodes, entry, routes } = &drawing.layout;
    let at = |point: Point| {
        let (x, y) = (point.x - frame.min.x, frame.max.y - point.y);
        format!("({:.1},{:.1})", x * SCALE, y * SCALE)
    };
    let path = |curve: &[Point]| {
        let pieces = curve[1..].iter().map(|&point| at(point)).tuples();
        let mut pieces = pieces.map(|(a, b, end)| format!(".. controls {a} and {b} .. {end}"));
        format!("{} {}", at(curve[0]), pieces.join("\n    "))
    };
    let mut lines = vec![opening(title)];
    for (Node { name, role }, shape) in diagram.nodes.iter().zip(nodes) {
        let (width, centre, name) = (shape.size.x * SCALE, at(shape.centre), text([name]));
        lines.push(format!(r"\node[{role}={width:.1}pt] at {centre} {{{name}}};"));
    }
    lines.push(format!(r"\draw[arrow] {};", path(entry)));
    lines.extend(routes.iter().map(|route| format!(r"\draw[arrow] {};", path(&route.curve))));
    // Labels come after all arrows, so that none is drawn over them.
    for (arrow, route) in diagram.arrows.iter().zip(routes) {
        lines.push(format!(r"\node[rules] at {} {{{}}};", at(route.label), text(arrow.lines())));
    }
    if !footnotes.is_empty() {
        let foot = at(vec2(frame.center().x, frame.max.y));
        lines.push(format!(r"\node[rules, below] at {foot} {{{}}};", text(&footnotes)));
    }
    Ok(lines.join("\n  ") + "\n\\end{tikzpicture}%\n")
}

fn opening(title: &str) -> String {
    let [line, height, ring] = [CHARACTER.y, STATE_HEIGHT, RING].map(|pixels| pixels * SCALE);
    // Corners that meet would leave a kink.
    let radius = height / 2.0 - 0.1;
    format!(
        r"% {title}. It needs \usepackage{{tikz}}, and no library.
% If it is too wide: \resizebox{{\linewidth}}{{!}}{{\input{{FILE}}}}
\begin{{tikzpicture}}[x=1pt, y=1pt, line width=0.45pt,
    font=\fontsize{{8}}{{{line:.1}}}\usefont{{OT1}}{{cmtt}}{{m}}{{n}},
    ordinary/.style={{draw, rounded corners={radius:.1}pt, minimum width=#1, minimum height={height:.1}pt,
      inner sep=0pt, text height=5pt, text depth=0.8pt}},
    accepting/.style={{ordinary=#1, double, double distance={gap:.1}pt,
      minimum width=#1-{ring:.1}pt, minimum height={inner:.1}pt, rounded corners={inner_radius:.1}pt}},
    rejecting/.style={{ordinary=#1, fill=black!12}},
    arrow/.style={{->, >=stealth}},
    rules/.style={{fill=white, inner sep=1.3pt, align=center}}]
  \def\afschar#1{{{{\symbol{{#1}}}}}}",
        gap = ring - 0.45,
        inner = height - ring,
        inner_radius = radius - ring / 2.0,
    )
}

/// Lines of any text. The braces keep a `[` or `*` from being taken for a part of `\\`.
fn text<'a>(lines: impl IntoIterator<Item = &'a String>) -> String {
    let line = |line: &String| {
        line.split(ARROW).map(|piece| characters(piece).join("")).join(r"${}\to{}$")
    };
    lines.into_iter().map(line).join("\\\\{}%\n    ")
}

/// A sign from a formula takes up to two columns.
fn columns(text: &str) -> usize {
    let widths = text.split(ARROW).flat_map(characters).map(|it| 1 + usize::from(it.contains('$')));
    widths.sum::<usize>() + text.matches(ARROW).count() * ARROW.chars().count()
}

/// The LaTeX for each character on the page. One that pdflatex lacks is spelt by its code.
fn characters(text: &str) -> impl Iterator<Item = String> {
    text.chars().flat_map(|character| match latex_character(character) {
        _ if ",.+-*/=()".contains(character) => vec![character.into()],
        Some(latex) => vec![latex],
        None => character.escape_unicode().filter_map(latex_character).collect(),
    })
}
