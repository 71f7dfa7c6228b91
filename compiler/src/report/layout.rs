//! Where the states and arrows of a diagram go. `dagre` puts them in layers.

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::point::Point;

/// How far a loop stands out from its node.
const LOOP: f64 = 24.0;
const MARGIN: Point = Point(6.0, 6.0);

/// The way in which the layers follow one another.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Flow {
    Across,
    Down,
}

/// An edge between the nodes of these indices, with the size of its label.
pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: Point,
}

pub(super) struct Layout {
    /// The top left corner of all there is to draw.
    pub corner: Point,
    pub size: Point,
    /// The centre of each node.
    pub nodes: Vec<Point>,
    /// One for each edge.
    pub routes: Vec<Route>,
}

pub(super) struct Route {
    /// The start, and then three points for each cubic Bézier curve.
    pub curve: Vec<Point>,
    /// The centre of the label.
    pub label: Point,
}

/// A rectangle with a half circle at either end.
#[derive(Clone, Copy)]
struct Node {
    centre: Point,
    size: Point,
}

/// Places nodes of these sizes. No two edges may have the same ends.
pub(super) fn layout(sizes: &[Point], edges: &[Edge], flow: Flow) -> Option<Layout> {
    let mut graph = graph(sizes, edges, flow);
    let options = LayoutOptions {
        rankdir: if flow == Flow::Across { RankDir::LR } else { RankDir::TB },
        nodesep: 20.0,
        edgesep: 14.0,
        ranksep: 50.0,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut graph, Some(options));
    // Room for a loop is left below its node, and people draw it above.
    let place = |x, y: f64| Point(x, if flow == Flow::Across { -y } else { y });
    let nodes = sizes.iter().enumerate().map(|(index, &size)| {
        let node = graph.node(&index.to_string())?;
        Some(Node { centre: place(node.x?, node.y?), size })
    });
    let nodes: Vec<_> = nodes.collect::<Option<_>>()?;
    let routes = edges.iter().map(|edge| {
        if edge.from == edge.to {
            return Some(nodes[edge.from].looped(edge.label, flow));
        }
        let placed = graph.edge(&edge.from.to_string(), &edge.to.to_string(), None)?;
        let between = placed.points.get(1..placed.points.len().checked_sub(1)?)?;
        let between: Vec<_> = between.iter().map(|it| place(it.x, it.y)).collect();
        let label = placed.x.zip(placed.y).map_or(*between.first()?, |(x, y)| place(x, y));
        let curve = curve(nodes[edge.from], &between, nodes[edge.to], (label, edge.label), flow);
        Some(Route { curve, label })
    });
    let routes: Vec<_> = routes.collect::<Option<_>>()?;
    let labels = routes.iter().zip(edges).map(|(route, edge)| (route.label, edge.label));
    let points = routes.iter().flat_map(|route| &route.curve).map(|&it| (it, Point(0.0, 0.0)));
    let (corner, size) =
        bounds(nodes.iter().map(|it| (it.centre, it.size)).chain(labels).chain(points))?;
    Some(Layout { corner, size, nodes: nodes.iter().map(|node| node.centre).collect(), routes })
}

/// The corner and size of a box around these, each given by its centre and size.
fn bounds(boxes: impl Iterator<Item = (Point, Point)>) -> Option<(Point, Point)> {
    let corners = boxes.map(|(centre, size)| (centre - size * 0.5, centre + size * 0.5));
    let (least, most) = corners.reduce(|(a, b), (c, d)| {
        (Point(a.0.min(c.0), a.1.min(c.1)), Point(b.0.max(d.0), b.1.max(d.1)))
    })?;
    Some((least - MARGIN, most - least + MARGIN * 2.0))
}

fn graph(sizes: &[Point], edges: &[Edge], flow: Flow) -> Graph<NodeLabel, EdgeLabel> {
    let mut graph =
        Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    for (index, &Point(width, height)) in sizes.iter().enumerate() {
        graph
            .set_node(index.to_string(), Some(NodeLabel { width, height, ..NodeLabel::default() }));
    }
    for &Edge { from, to, label } in edges {
        let Point(width, height) = label + flow.side().abs() * if from == to { LOOP } else { 0.0 };
        let label = EdgeLabel { width, height, labelpos: LabelPos::Center, ..EdgeLabel::default() };
        graph.set_edge(from.to_string(), to.to_string(), Some(label), None);
    }
    graph
}

/// A curve that follows the flow at each point `between`, and goes straight through its label.
fn curve(from: Node, between: &[Point], to: Node, label: (Point, Point), flow: Flow) -> Vec<Point> {
    let ahead = flow.ahead() * (to.centre - from.centre).dot(flow.ahead()).signum();
    let half_label = ahead * (label.1.dot(flow.ahead()) / 2.0);
    let stops = between.iter().flat_map(|&point| match (point - label.0).length() < 1.0 {
        true => vec![point - half_label, point + half_label],
        false => vec![point],
    });
    let stops: Vec<_> = stops.map(|point| (point, ahead)).collect();
    let (start, (end, outwards)) =
        (from.port(stops[0].0, flow), to.port(stops[stops.len() - 1].0, flow));
    let stops = [&[start], &stops[..], &[(end, outwards * -1.0)]].concat();
    let pieces = stops.array_windows().flat_map(|&[(here, leaving), (there, arriving)]| {
        let reach = (there - here).dot(ahead).abs() / 2.0;
        [here + leaving * reach, there - arriving * reach, there]
    });
    [start.0].into_iter().chain(pieces).collect()
}

impl Node {
    /// The point of the outline that is nearest to `target`, and the way outwards there.
    fn rim(self, target: Point) -> (Point, Point) {
        let straight = (self.size.0 - self.size.1).max(0.0) / 2.0;
        let axis = self.centre + Point((target.0 - self.centre.0).clamp(-straight, straight), 0.0);
        let outwards = (target - axis).unit();
        (axis + outwards * (self.size.1 / 2.0), outwards)
    }

    /// As [`Node::rim`], but turned towards the flow, so that a curve clears the rest of the layer.
    fn port(self, target: Point, flow: Flow) -> (Point, Point) {
        let [ahead, aside] = [flow.ahead(), flow.side()].map(|it| (target - self.centre).dot(it));
        let aside = aside * ahead.abs() / aside.hypot(ahead);
        self.rim(self.centre + flow.ahead() * ahead + flow.side() * aside)
    }

    fn looped(self, label: Point, flow: Flow) -> Route {
        let (side, ahead) = (flow.side(), flow.ahead());
        let foot = self.centre + side * (self.size.dot(side.abs()) / 2.0);
        let [start, end] = [-8.0, 8.0].map(|offset| self.rim(foot + ahead * offset).0);
        let [out, back] = [-18.0, 18.0].map(|offset| foot + side * (LOOP * 1.2) + ahead * offset);
        let label = foot + side * (LOOP + label.dot(side.abs()) / 2.0);
        Route { curve: vec![start, out, back, end], label }
    }
}

impl Flow {
    fn ahead(self) -> Point {
        if self == Self::Across { Point(1.0, 0.0) } else { Point(0.0, 1.0) }
    }

    /// Where loops go.
    fn side(self) -> Point {
        if self == Self::Across { Point(0.0, -1.0) } else { Point(1.0, 0.0) }
    }
}
