//! The diagram and its key, as a part of a web page.

use consfree_runtime::machine::{Acceptance, Machine};
use maud::{Markup, html};
use unicode_width::UnicodeWidthStr;

use super::arrows::{ANY, Arrow, NOT};
use super::drawing::{Drawing, TooLarge};
use super::layout::Flow;
use super::model::Diagram;
use super::svg;
use crate::text;

/// The width of the report. A diagram that would be wider runs downwards on every screen.
const WIDEST_ACROSS: f64 = 1024.0;

/// `fired` tells of each rule whether it did, or is empty.
pub(in crate::report) fn figure(machine: &Machine, fired: &[bool]) -> Markup {
    drawn(&Diagram::new(machine, fired), fired).unwrap_or_else(|too_large| {
        html! { p.aside { "The machine is too large to draw: " (too_large) "." } }
    })
}

fn drawn(diagram: &Diagram, fired: &[bool]) -> Result<Markup, TooLarge> {
    let draw = |flow| Drawing::new(diagram, flow, str::width);
    let down = draw(Flow::Down)?;
    // Text is wider than it is high, so what is long downwards is longer across.
    let across = (down.size().y <= WIDEST_ACROSS).then(|| draw(Flow::Across)).transpose()?;
    let across = across.filter(|it| it.size().x <= WIDEST_ACROSS.max(down.size().x));
    Ok(html! {
        figure.machine {
            // The style sheet shows the one that suits the screen.
            div.viewport tabindex="0" {
                @if let Some(across) = across { (svg::element("across", &across)) }
                (svg::element("down", &down))
            }
            (diagram.states.legend(|_| String::new()))
            (diagram.symbols.legend(|_| String::new()))
            (key(diagram, fired))
        }
    })
}

fn key(Diagram { machine, arrows, symbols, .. }: &Diagram, fired: &[bool]) -> Markup {
    let unfired = fired.iter().filter(|fired| !**fired).count();
    let words = || arrows.iter().flat_map(Arrow::lines).flat_map(|line| line.split(' '));
    let uses = |word| machine.symbol_named(word).is_none() && words().any(|it| it == word);
    html! {
        p {
            @if unfired > 0 {
                span.unfired { "Dashed" } ": " (text::count(unfired, "rule")) " that never fired. "
            }
            span.aside {
                "The machine starts at the dot, and accepts if it stops "
                @match machine.acceptance() {
                    Acceptance::Output(output) => {
                        "with the output " code { (text::word(output)) } ". "
                    },
                    _ => "in a double ring. ",
                }
                code { "a b → c,R" } " reads a or b, writes c and moves right; "
                code { "a → L" } " only moves. "
                @if uses(ANY) { code { (ANY) } " reads every symbol. " }
                @if uses(NOT) { code { (NOT) " a b" } " reads every symbol but these. " }
                @if machine.tapes() > 1 { "Bars separate the tapes. " }
                "The blank is " code { (symbols.get(machine.blank())) } "."
            }
        }
    }
}
