//! A drawing as SVG.
//!
//! For scripts: a state has `data-state`, its index. An arrow has `data-from` and `data-to`, and
//! it and each of its clauses have `data-rules`, the places of their rules among the machine's.

use euclid::vec2;
use itertools::Itertools;
use maud::{Markup, PreEscaped, html};
use unicode_width::UnicodeWidthStr;

use super::arrows::{Arrow, Clause};
use super::drawing::{CHARACTER, Drawing, RING, TooLarge};
use super::layout::{Layout, Point, Shape, unit};
use super::model::{Diagram, Node, Role};

/// A window of a browser, on a small laptop.
const SCREEN: Point = vec2(1200.0, 700.0);
/// How far the baseline of a text lies below its middle.
const BASELINE: f64 = 4.0;

/// A file with its own style, in what every program that reads SVG understands.
pub(super) fn file(title: &str, diagram: &Diagram) -> Result<String, TooLarge> {
    let drawing = Drawing::for_page(diagram, SCREEN, str::width)?;
    let footnotes = diagram.footnotes();
    let (corner, picture) = (drawing.layout.frame.min.to_vector(), drawing.size());
    let below = drawing.extent(&footnotes);
    let size = vec2(picture.x.max(below.x), picture.y + below.y).ceil();
    let svg = html! {
        svg xmlns="http://www.w3.org/2000/svg" viewBox=(points(&[corner, size])) width=(size.x)
            height=(size.y) xml:space="preserve" {
            title { (title) }
            style { (PreEscaped(include_str!("file.css"))) }
            g.paper transform=(translate(corner + size / 2.0)) { (rectangle(size, 0.0)) }
            (shapes(&drawing))
            g transform=(translate(corner + vec2(size.x, 2.0 * picture.y + below.y) / 2.0)) {
                (text(&footnotes))
            }
        }
    };
    Ok(svg.into_string() + "\n")
}

/// An element for a page that has the style.
pub(super) fn element(class: &str, drawing: &Drawing) -> Markup {
    let (corner, size) = (drawing.layout.frame.min.to_vector(), drawing.size().ceil());
    html! {
        svg class=(class) viewBox=(points(&[corner, size])) width=(size.x) role="img"
            aria-label="state diagram" { (shapes(drawing)) }
    }
}

fn shapes(drawing: &Drawing) -> Markup {
    let Layout { nodes, entry, routes, .. } = &drawing.layout;
    let arrows = || drawing.diagram.arrows.iter().zip(routes);
    html! {
        g.start { circle r="3" transform=(translate(entry[0])) {} (stroke(entry)) }
        @for (arrow, route) in arrows() {
            g.arrow.unfired[arrow.clauses.iter().all(|clause| clause.never_fired)]
                data-from=(arrow.from.index()) data-to=(arrow.to.index())
                data-rules=(rules(&arrow.clauses)) { (stroke(&route.curve)) }
        }
        // Labels come after all arrows, so that none is drawn over them.
        @for (arrow, route) in arrows() { (label(drawing, arrow, route.label)) }
        @for (index, node) in drawing.diagram.nodes.iter().enumerate() {
            (state(index, node, nodes[index]))
        }
    }
}

fn state(index: usize, Node { name, role }: &Node, Shape { centre, size }: Shape) -> Markup {
    let ring = |size: Point| rectangle(size, size.y / 2.0);
    html! {
        g.state.(role) data-state=(index) transform=(translate(centre)) {
            (ring(size))
            @if *role == Role::Accepting { (ring(size - Point::splat(2.0 * RING))) }
            text y=(BASELINE) { (name) }
        }
    }
}

fn label(drawing: &Drawing, arrow: &Arrow, centre: Point) -> Markup {
    let mut top = centre.y - drawing.extent(arrow.lines()).y / 2.0;
    let clauses = arrow.clauses.iter().map(|clause| {
        let size = drawing.extent(&clause.lines);
        let middle = vec2(centre.x, top + size.y / 2.0);
        top += size.y;
        html! {
            g.clause.unfired[clause.never_fired] data-rules=(rules([clause]))
                transform=(translate(middle)) { (rectangle(size, 3.0)) (text(&clause.lines)) }
        }
    });
    html! { @for clause in clauses { (clause) } }
}

/// Lines around the origin.
fn text(lines: &[String]) -> Markup {
    let middle = (lines.len() as f64 - 1.0) / 2.0;
    html! {
        @for (index, line) in lines.iter().enumerate() {
            text y=((index as f64 - middle) * CHARACTER.y + BASELINE) { (line) }
        }
    }
}

/// The curve, and an arrowhead at its end.
fn stroke(curve: &[Point]) -> Markup {
    let (tip, control) = (curve[curve.len() - 1], curve[curve.len() - 2]);
    let back = unit(control - tip);
    let (base, wing) = (tip + back * 7.0, vec2(-back.y, back.x) * 3.0);
    html! {
        path d={ "M" (points(&curve[..1])) "C " (points(&curve[1..])) } {}
        polygon points=(points(&[tip, base + wing, base - wing])) {}
    }
}

/// A rectangle around the origin.
fn rectangle(size: Point, radius: f64) -> Markup {
    let (width, height) = size.into();
    html! { rect x=(-width / 2.0) y=(-height / 2.0) width=(width) height=(height) rx=(radius) {} }
}

fn translate(to: Point) -> String {
    format!("translate({})", points(&[to]))
}

fn points(points: &[Point]) -> String {
    points.iter().map(|point| format!("{:.1} {:.1}", point.x, point.y)).join(" ")
}

fn rules<'a>(clauses: impl IntoIterator<Item = &'a Clause>) -> String {
    clauses.into_iter().flat_map(|clause| &clause.rules).join(" ")
}
