//! The machine's state diagram.
//!
//! For scripts: a state has `data-state`, its index. An arrow has `data-from` and `data-to`, and
//! it and each of its clauses have `data-rules`, the places of their rules in [`Machine::rules`].

mod arrows;
mod layout;

use consfree_runtime::machine::{Acceptance, Machine, State, TapeSymbol};
use euclid::vec2;
use itertools::Itertools;
use maud::{Markup, html};
use unicode_width::UnicodeWidthStr;

use self::arrows::{Arrow, Clause, arrows};
use self::layout::{Edge, Flow, Layout, Point, Route, layout, unit};
use super::marks::Marks;
use crate::lower::is_accepting;
use crate::text;

/// Nobody could read a diagram with more states, arrows, clauses or symbols than these, and
/// the time for its layout grows faster than the first two.
const MOST_STATES: usize = 64;
const MOST_ARROWS: usize = 160;
const MOST_CLAUSES: usize = 600;
const MOST_SYMBOLS: usize = 300;
/// The characters that a state's name may take, and a symbol's.
const STATE_ROOM: usize = 20;
const SYMBOL_ROOM: usize = 10;
/// The size of a character in the style sheet's font.
const CHARACTER: Point = vec2(7.25, 16.0);
const STATE_HEIGHT: f64 = 34.0;
/// A diagram that would be wider than this runs downwards on every screen.
const WIDEST_ACROSS: f64 = 1250.0;

/// The diagram and its key. `fired` tells of each rule whether it did, or is empty.
pub(super) fn figure(machine: &Machine, fired: &[bool]) -> Markup {
    drawn(machine, fired).unwrap_or_else(|| {
        let states = text::count(machine.states().len(), "state");
        let rules = text::count(machine.rules().len(), "rule");
        html! { p.aside { "With " (states) " and " (rules) ", the machine is too large to draw." } }
    })
}

fn drawn(machine: &Machine, fired: &[bool]) -> Option<Markup> {
    let picture = Picture::new(machine, fired)?;
    let (sizes, edges) = picture.graph();
    let down = layout(&sizes, &edges, Flow::Down)?;
    // Text is wider than it is high, so what is long downwards is longer across.
    let across =
        (down.frame.height() <= WIDEST_ACROSS).then(|| layout(&sizes, &edges, Flow::Across));
    let across = across.flatten().filter(|it| it.frame.width() <= WIDEST_ACROSS);
    Some(html! {
        // The style sheet shows the one that suits the screen.
        figure.machine {
            @if let Some(across) = across { (picture.draw("across", &across)) }
            (picture.draw("down", &down))
            (picture.states.legend(|_| String::new()))
            (picture.symbols.legend(|_| String::new()))
            (picture.key(fired))
        }
    })
}

struct Picture<'a> {
    machine: &'a Machine,
    arrows: Vec<Arrow>,
    states: Marks<State>,
    symbols: Marks<TapeSymbol>,
}

impl<'a> Picture<'a> {
    fn new(machine: &'a Machine, fired: &[bool]) -> Option<Self> {
        let arrows = arrows(machine, fired);
        let fits = machine.states().len() <= MOST_STATES
            && machine.symbols().len() <= MOST_SYMBOLS
            && arrows.len() <= MOST_ARROWS
            && arrows.iter().map(|arrow| arrow.clauses.len()).sum::<usize>() <= MOST_CLAUSES;
        fits.then(|| Self {
            machine,
            arrows,
            states: Marks::of_states(machine, machine.states(), STATE_ROOM),
            symbols: Marks::of_symbols(machine, machine.symbols(), SYMBOL_ROOM),
        })
    }

    /// The states and the arrows, and last a dot with an arrow to the start state.
    fn graph(&self) -> (Vec<Point>, Vec<Edge>) {
        let mut sizes: Vec<_> = self.machine.states().map(|state| self.size(state)).collect();
        let edge = |arrow: &Arrow| {
            let clauses = arrow.clauses.iter().map(|clause| extent(&clause.lines(&self.symbols)));
            let label = clauses.fold(Point::zero(), |all, it| vec2(all.x.max(it.x), all.y + it.y));
            Edge { from: arrow.from.index(), to: arrow.to.index(), label }
        };
        let mut edges: Vec<_> = self.arrows.iter().map(edge).collect();
        let start = self.machine.start().index();
        edges.push(Edge { from: sizes.len(), to: start, label: Point::zero() });
        sizes.push(vec2(8.0, 8.0));
        (sizes, edges)
    }

    fn size(&self, state: State) -> Point {
        let name = self.states.get(state).width() as f64 * CHARACTER.x;
        vec2((name + 20.0).max(STATE_HEIGHT).round(), STATE_HEIGHT)
    }

    fn draw(&self, class: &str, Layout { frame, nodes, routes }: &Layout) -> Markup {
        let (corner, size) = (frame.min.to_vector(), frame.max - frame.min);
        let arrows = || self.arrows.iter().zip(routes);
        html! {
            svg class=(class) viewBox=(points(&[corner, size])) width=(size.x.ceil()) role="img"
                aria-label="state diagram" {
                g.start {
                    circle r="4" transform=(translate(nodes[nodes.len() - 1])) {}
                    (stroke(&routes[routes.len() - 1]))
                }
                @for (arrow, route) in arrows() {
                    g.arrow.unfired[arrow.clauses.iter().all(|clause| clause.never_fired)]
                        data-from=(arrow.from.index()) data-to=(arrow.to.index())
                        data-rules=(rules(&arrow.clauses)) { (stroke(route)) }
                }
                // Labels come after all arrows, so that none is drawn over them.
                @for (arrow, route) in arrows() { (self.label(&arrow.clauses, route.label)) }
                @for (state, &centre) in self.machine.states().zip(nodes) { (self.state(state, centre)) }
            }
        }
    }

    fn state(&self, state: State, centre: Point) -> Markup {
        let accepts = is_accepting(self.machine, state);
        let size = self.size(state);
        html! {
            g.state.accepting[accepts] data-state=(state.index()) transform=(translate(centre)) {
                (rectangle(size, size.y / 2.0))
                @if accepts { (rectangle(size - vec2(7.0, 7.0), (size.y - 7.0) / 2.0)) }
                text y="4" { (self.states.get(state)) }
            }
        }
    }

    fn label(&self, clauses: &[Clause], centre: Point) -> Markup {
        let texts: Vec<_> = clauses.iter().map(|clause| clause.lines(&self.symbols)).collect();
        let mut top = centre.y - texts.iter().map(|lines| extent(lines).y).sum::<f64>() / 2.0;
        let clauses = clauses.iter().zip(&texts).map(|(clause, lines)| {
            let size = extent(lines);
            let middle = vec2(centre.x, top + size.y / 2.0);
            top += size.y;
            html! {
                g.clause.unfired[clause.never_fired] data-rules=(rules([clause]))
                    transform=(translate(middle)) {
                    (rectangle(size - vec2(0.0, if clause.never_fired { 3.0 } else { 0.0 }), 4.0))
                    @for (index, line) in lines.iter().enumerate() {
                        text y=(index as f64 * CHARACTER.y - size.y / 2.0 + 14.0) { (line) }
                    }
                }
            }
        });
        html! { @for clause in clauses { (clause) } }
    }

    fn key(&self, fired: &[bool]) -> Markup {
        let unfired = fired.iter().filter(|fired| !**fired).count();
        html! {
            p {
                @if unfired > 0 {
                    span.unfired { "Dashed" } ": " (text::count(unfired, "rule")) " that never fired. "
                }
                span.aside {
                    "The machine starts at the dot, and accepts if it stops "
                    @match self.machine.acceptance() {
                        Acceptance::Output(output) => {
                            "with the output " code { (text::word(output)) } ". "
                        },
                        _ => "in a double ring. ",
                    }
                    code { "a b → c,R" } " reads a or b, writes c and moves right; "
                    code { "a → L" } " only moves. "
                    @if self.machine.tapes() > 1 { "Bars separate the tapes. " }
                    "The blank is " code { (self.symbols.get(self.machine.blank())) } "."
                }
            }
        }
    }
}

/// The room that lines of text take, with some to spare.
fn extent(lines: &[String]) -> Point {
    let longest = lines.iter().map(|line| line.width()).max().unwrap_or(0);
    vec2((longest as f64 * CHARACTER.x).round() + 8.0, lines.len() as f64 * CHARACTER.y + 4.0)
}

/// The curve, and an arrowhead at its end.
fn stroke(Route { curve, .. }: &Route) -> Markup {
    let (tip, control) = (curve[curve.len() - 1], curve[curve.len() - 2]);
    let back = unit(control - tip);
    let (base, wing) = (tip + back * 8.0, vec2(-back.y, back.x) * 3.3);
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

/// As SVG has them.
fn points(points: &[Point]) -> String {
    points.iter().map(|point| format!("{:.1} {:.1}", point.x, point.y)).join(" ")
}

fn rules<'a>(clauses: impl IntoIterator<Item = &'a Clause>) -> String {
    clauses.into_iter().flat_map(|clause| &clause.rules).join(" ")
}
