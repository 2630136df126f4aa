//! Where nodes and labels go. dagre puts each connected group in columns, and the groups are packed side by side.

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir, Ranker};
use foldhash::HashMap;

use super::geometry::{Point, Size, pack};
use super::measure::{self, Card};
use super::plan::{self, Arc, Group};
use crate::picture::model::Picture;

/// The space around the picture, and inside the frame of a graph.
pub const MARGIN: f64 = 16.0;
const GAP: f64 = 28.0;
/// With more edges, the search for the best columns can take a minute, so a group keeps those of the plan.
const MAX_SEARCHED: usize = 700;

/// Where a node stands in its column, or where an edge crosses one.
#[derive(Clone, Copy, Default)]
pub struct Station {
    pub centre: Point,
    /// Half the width of the column.
    pub reach: f64,
}

/// The way of an edge, from left to right.
pub struct Course {
    pub arc: Arc,
    pub stations: Vec<Station>,
    /// The centre of its label.
    pub label: Point,
}

pub struct Layout {
    pub size: Size,
    /// By graph, the corner and the size of its frame.
    pub frames: Vec<(Point, Size)>,
    pub nodes: Vec<Station>,
    /// Of the edges that have one.
    pub courses: Vec<Course>,
}

/// A group that is laid out, from its own corner.
struct Part {
    size: Size,
    nodes: Vec<(usize, Station)>,
    courses: Vec<Course>,
}

pub fn lay_out(picture: &Picture, cards: &[Card]) -> Layout {
    let mut parts: Vec<Vec<Part>> = picture.graphs.iter().map(|_| Vec::new()).collect();
    for group in plan::groups(picture) {
        parts[picture.nodes[group.nodes[0]].graph].push(lay_out_group(picture, cards, &group));
    }
    let (mut sizes, mut corners) = (Vec::new(), Vec::new());
    for (name, parts) in picture.graphs.iter().zip(&parts) {
        let (mut inner, mut size) = pack(&parts.iter().map(|part| part.size).collect::<Vec<_>>(), GAP);
        if let Some(name) = name {
            let title = measure::of_text(name);
            let inset = Point { x: MARGIN, y: MARGIN + title.height };
            inner = inner.into_iter().map(|corner| corner.plus(inset)).collect();
            size = Size { width: size.width.max(title.width) + 2.0 * MARGIN, height: size.height + inset.y + MARGIN };
        }
        sizes.push(size);
        corners.push(inner);
    }
    let (origins, size) = pack(&sizes, GAP);

    let size = Size { width: size.width + 2.0 * MARGIN, height: size.height + 2.0 * MARGIN };
    let nodes = vec![Station::default(); cards.len()];
    let mut layout = Layout { size, frames: Vec::new(), nodes, courses: Vec::new() };
    for (graph, parts) in parts.into_iter().enumerate() {
        let origin = origins[graph].plus(Point { x: MARGIN, y: MARGIN });
        layout.frames.push((origin, sizes[graph]));
        for (part, corner) in parts.into_iter().zip(&corners[graph]) {
            layout.place(part, origin.plus(*corner));
        }
    }
    layout
}

impl Layout {
    fn place(&mut self, part: Part, corner: Point) {
        let moved = |station: Station| Station { centre: station.centre.plus(corner), ..station };
        for (node, station) in part.nodes {
            self.nodes[node] = moved(station);
        }
        for Course { arc, stations, label } in part.courses {
            let stations = stations.into_iter().map(moved).collect();
            self.courses.push(Course { arc, stations, label: label.plus(corner) });
        }
    }
}

fn run_dagre(picture: &Picture, cards: &[Card], group: &Group) -> Graph<NodeLabel, EdgeLabel> {
    let mut graph = Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: false });
    let is_searched = group.arcs.len() <= MAX_SEARCHED;
    for &node in &group.nodes {
        let Size { width, height } = cards[node].size;
        graph.set_node(node.to_string(), Some(NodeLabel { width, height, ..NodeLabel::default() }));
    }
    for arc in &group.arcs {
        let Size { width, height } = measure::of_label(&picture.edges[arc.edge].label);
        let minlen = if is_searched { 1 } else { arc.span as i32 };
        let label = EdgeLabel { width, height, minlen, labelpos: LabelPos::Center, ..EdgeLabel::default() };
        graph.set_edge(arc.left.to_string(), arc.right.to_string(), Some(label), Some(&arc.edge.to_string()));
    }
    // Edges bend between the columns, and many edges have further to go there.
    let ranksep = 56.0 + 5.0 * group.arcs.len().min(50) as f64;
    let options = LayoutOptions {
        rankdir: RankDir::LR,
        nodesep: 20.0,
        edgesep: 12.0,
        ranksep,
        ranker: if is_searched { Ranker::NetworkSimplex } else { Ranker::TightTree },
        tie_keep_first: true,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut graph, Some(options));
    graph
}

fn lay_out_group(picture: &Picture, cards: &[Card], group: &Group) -> Part {
    let graph = run_dagre(picture, cards, group);
    let point = |x: Option<f64>, y: Option<f64>| Point { x: x.unwrap_or(0.0), y: y.unwrap_or(0.0) };
    let mut boxes = Vec::new();
    let mut nodes = Vec::new();
    for (node, placed) in group.nodes.iter().filter_map(|&node| Some((node, graph.node(&node.to_string())?))) {
        nodes.push((node, point(placed.x, placed.y)));
        boxes.push((point(placed.x, placed.y), cards[node].size));
    }
    let mut ways = Vec::new();
    for &arc in &group.arcs {
        let name = arc.edge.to_string();
        let Some(placed) = graph.edge(&arc.left.to_string(), &arc.right.to_string(), Some(&name)) else { continue };
        // The first and the last are on the nodes.
        let [_, bends @ .., _] = &placed.points[..] else { continue };
        let bends: Vec<_> = bends.iter().map(|bend| Point { x: bend.x, y: bend.y }).collect();
        boxes.extend(bends.iter().map(|&bend| (bend, Size::default())));
        boxes.push((point(placed.x, placed.y), Size { width: placed.width, height: placed.height }));
        ways.push((arc, bends, point(placed.x, placed.y)));
    }

    let column = |centre: Point| centre.x.round() as i64;
    let mut reaches: HashMap<i64, f64> = HashMap::default();
    let (mut top, mut bottom, mut width) = (0.0_f64, 0.0_f64, 0.0_f64);
    for (centre, size) in boxes {
        let reach = reaches.entry(column(centre)).or_default();
        *reach = reach.max(size.width / 2.0);
        top = top.min(centre.y - size.height / 2.0);
        bottom = bottom.max(centre.y + size.height / 2.0);
        width = width.max(centre.x + size.width / 2.0);
    }
    let shift = Point { x: 0.0, y: -top };
    let station = |centre: Point| Station { centre: centre.plus(shift), reach: reaches[&column(centre)] };
    let course = |(arc, bends, label): (Arc, Vec<Point>, Point)| Course {
        arc,
        stations: bends.into_iter().map(station).collect(),
        label: label.plus(shift),
    };
    Part {
        size: Size { width, height: bottom - top },
        nodes: nodes.into_iter().map(|(node, centre)| (node, station(centre))).collect(),
        courses: ways.into_iter().map(course).collect(),
    }
}
