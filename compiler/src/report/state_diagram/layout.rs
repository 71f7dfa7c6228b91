//! Where the states and arrows of a diagram go. `dagre` puts them in layers.

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};
use euclid::default::Box2D;
use euclid::vec2;

/// A place, a size or a direction.
pub(super) type Point = euclid::default::Vector2D<f64>;
type Layered = Graph<NodeLabel, EdgeLabel>;

/// How far a loop stands out from its node.
const LOOP: f64 = 19.0;
/// The length of the arrow that points at the start.
const ENTRY: f64 = 19.0;
const MARGIN: f64 = 4.0;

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
    /// It holds all there is to draw.
    pub frame: Box2D<f64>,
    pub nodes: Vec<Shape>,
    /// The curve that points at the start.
    pub entry: [Point; 4],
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
pub(super) struct Shape {
    pub centre: Point,
    pub size: Point,
}

/// Places nodes of these sizes, from `start` on. No two edges may have the same ends.
pub(super) fn layout(sizes: &[Point], start: usize, edges: &[Edge], flow: Flow) -> Layout {
    let mut graph = graph(sizes, start, edges, flow);
    let options = LayoutOptions {
        rankdir: if flow == Flow::Across { RankDir::LR } else { RankDir::TB },
        nodesep: 14.0,
        edgesep: 8.0,
        ranksep: 44.0,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut graph, Some(options));
    read(&graph, sizes, start, edges, flow).expect("dagre places every node and edge")
}

fn graph(sizes: &[Point], start: usize, edges: &[Edge], flow: Flow) -> Layered {
    let mut graph =
        Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    for (index, size) in sizes.iter().enumerate() {
        let label = NodeLabel { width: size.x, height: size.y, ..NodeLabel::default() };
        graph.set_node(index.to_string(), Some(label));
    }
    for &Edge { from, to, label } in edges {
        let room = flow.side().abs() * if from == to { LOOP } else { 0.0 };
        let (width, height) = (label + room).into();
        let label = EdgeLabel { width, height, labelpos: LabelPos::Center, ..EdgeLabel::default() };
        graph.set_edge(from.to_string(), to.to_string(), Some(label), None);
    }
    // This keeps the way into the start clear.
    graph.set_node("entry".to_owned(), Some(NodeLabel::default()));
    graph.set_edge("entry".to_owned(), start.to_string(), Some(EdgeLabel::default()), None);
    graph
}

/// Draws curves through the places that `dagre` has found.
fn read(
    graph: &Layered,
    sizes: &[Point],
    start: usize,
    edges: &[Edge],
    flow: Flow,
) -> Option<Layout> {
    // Room for a loop is left below its node, and people draw it above.
    let place = |x, y: f64| vec2(x, if flow == Flow::Across { -y } else { y });
    let nodes = sizes.iter().enumerate().map(|(index, &size)| {
        let node = graph.node(&index.to_string())?;
        Some(Shape { centre: place(node.x?, node.y?), size })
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
    let outside = graph.edge("entry", &start.to_string(), None)?.points.get(1)?;
    let entry = nodes[start].entry(place(outside.x, outside.y));
    let labels = routes.iter().zip(edges).map(|(route, edge)| (route.label, edge.label));
    let boxes = nodes.iter().map(|node| (node.centre, node.size)).chain(labels);
    let corners = boxes.flat_map(|(centre, size)| [centre - size * 0.5, centre + size * 0.5]);
    let points = corners.chain(entry).chain(routes.iter().flat_map(|route| route.curve.clone()));
    let frame = Box2D::from_points(points.map(Point::to_point)).inflate(MARGIN, MARGIN);
    Some(Layout { frame, nodes, entry, routes })
}

/// A curve that follows the flow at each point `between`, and goes straight through its label.
fn curve(
    from: Shape,
    between: &[Point],
    to: Shape,
    label: (Point, Point),
    flow: Flow,
) -> Vec<Point> {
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

/// The vector's direction. That of zero is zero.
pub(super) fn unit(vector: Point) -> Point {
    vector * vector.length().max(f64::EPSILON).recip()
}

impl Shape {
    /// The point of the outline that is nearest to `target`, and the way outwards there.
    fn rim(self, target: Point) -> (Point, Point) {
        let straight = (self.size.x - self.size.y).max(0.0) / 2.0;
        let axis = self.centre + vec2((target.x - self.centre.x).clamp(-straight, straight), 0.0);
        let outwards = unit(target - axis);
        (axis + outwards * (self.size.y / 2.0), outwards)
    }

    /// As [`Shape::rim`], but turned towards the flow, so that a curve clears the rest of the layer.
    fn port(self, target: Point, flow: Flow) -> (Point, Point) {
        let [ahead, aside] = [flow.ahead(), flow.side()].map(|it| (target - self.centre).dot(it));
        let aside = aside * ahead.abs() / aside.hypot(ahead);
        self.rim(self.centre + flow.ahead() * ahead + flow.side() * aside)
    }

    fn entry(self, from: Point) -> [Point; 4] {
        let (tip, outwards) = self.rim(from);
        [3.0, 2.0, 1.0, 0.0].map(|thirds| tip + outwards * (ENTRY * thirds / 3.0))
    }

    fn looped(self, label: Point, flow: Flow) -> Route {
        let (side, ahead) = (flow.side(), flow.ahead());
        let foot = self.centre + side * (self.size.dot(side.abs()) / 2.0);
        let [start, end] = [-7.0, 7.0].map(|offset| self.rim(foot + ahead * offset).0);
        let [out, back] = [-15.0, 15.0].map(|offset| foot + side * (LOOP * 1.2) + ahead * offset);
        let label = foot + side * (LOOP + label.dot(side.abs()) / 2.0);
        Route { curve: vec![start, out, back, end], label }
    }
}

impl Flow {
    fn ahead(self) -> Point {
        if self == Self::Across { vec2(1.0, 0.0) } else { vec2(0.0, 1.0) }
    }

    /// Where loops go.
    fn side(self) -> Point {
        if self == Self::Across { vec2(0.0, -1.0) } else { vec2(1.0, 0.0) }
    }
}
