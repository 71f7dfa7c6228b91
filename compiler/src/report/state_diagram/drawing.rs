//! A diagram with a size and a place for everything, in the pixels of a 12-pixel typewriter font.

use euclid::vec2;

use super::layout::{Edge, Flow, Layout, Point, layout};
use super::model::{Diagram, Node, Role};

/// The time for a layout grows faster than the states and the arrows.
const MOST_STATES: usize = 150;
const MOST_ARROWS: usize = 300;

/// The width of a character, and the height of a line.
pub(super) const CHARACTER: Point = vec2(7.25, 15.0);
/// The height of a state, and the distance between the rings of one that accepts.
pub(super) const STATE_HEIGHT: f64 = 28.0;
pub(super) const RING: f64 = 3.0;

/// How many characters wide a format sets a text.
pub(super) type Columns = fn(&str) -> usize;

/// Why a diagram is not drawn.
#[derive(Debug, derive_more::Display)]
pub(super) enum TooLarge {
    #[display("it has {_0} states, and the limit is {MOST_STATES}")]
    States(usize),
    #[display("it has {_0} arrows, and the limit is {MOST_ARROWS}")]
    Arrows(usize),
    #[display("its picture would be longer than TeX can measure")]
    ForTex,
}

pub(super) struct Drawing<'a> {
    pub diagram: &'a Diagram<'a>,
    pub layout: Layout,
    columns: Columns,
}

impl<'a> Drawing<'a> {
    pub fn new(diagram: &'a Diagram, flow: Flow, columns: Columns) -> Result<Self, TooLarge> {
        match (diagram.nodes.len(), diagram.arrows.len()) {
            (states, _) if states > MOST_STATES => return Err(TooLarge::States(states)),
            (_, arrows) if arrows > MOST_ARROWS => return Err(TooLarge::Arrows(arrows)),
            _ => {}
        }
        let sizes: Vec<_> = diagram.nodes.iter().map(|node| size(node, columns)).collect();
        let edges = diagram.arrows.iter().map(|arrow| Edge {
            from: arrow.from.index(),
            to: arrow.to.index(),
            label: extent(arrow.lines(), columns),
        });
        let start = diagram.machine.start().index();
        let layout = layout(&sizes, start, &edges.collect::<Vec<_>>(), flow);
        Ok(Self { diagram, layout, columns })
    }

    /// The drawing that must shrink least to fit a `page` of this size. Across is preferred.
    pub fn for_page(diagram: &'a Diagram, page: Point, columns: Columns) -> Result<Self, TooLarge> {
        let excess = |drawing: &Self| {
            let ratio = drawing.size().component_div(page);
            ratio.x.max(ratio.y).max(1.0)
        };
        let across = Self::new(diagram, Flow::Across, columns)?;
        let down = Self::new(diagram, Flow::Down, columns)?;
        Ok(if excess(&across) <= excess(&down) { across } else { down })
    }

    pub fn size(&self) -> Point {
        self.layout.frame.size().to_vector()
    }

    /// The room that lines of text take, with some to spare.
    pub fn extent<'t>(&self, lines: impl IntoIterator<Item = &'t String>) -> Point {
        extent(lines, self.columns)
    }
}

fn size(node: &Node, columns: Columns) -> Point {
    let padding = if node.role == Role::Accepting { 13.0 + 2.0 * RING } else { 13.0 };
    let name = columns(&node.name) as f64 * CHARACTER.x;
    vec2((name + padding).max(STATE_HEIGHT).round(), STATE_HEIGHT)
}

fn extent<'t>(lines: impl IntoIterator<Item = &'t String>, columns: Columns) -> Point {
    let sizes = lines.into_iter().map(|line| (columns(line) as f64 * CHARACTER.x).round() + 6.0);
    sizes.fold(Point::zero(), |all, width| vec2(all.x.max(width), all.y + CHARACTER.y))
}
