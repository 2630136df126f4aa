//! The line of each edge. It is level within a column and bends only between two, so it runs through no node.

use super::geometry::{Point, Size};
use super::layout::{Course, Layout};
use super::measure::Card;
use crate::picture::model::{Edge, Picture};

/// How long the head of an arrow is. The line stops short of a node by that much.
pub const HEAD: f64 = 9.0;
/// How far apart edges meet a node that has the room.
const SPREAD: f64 = 44.0;

pub struct Route {
    /// In SVG's path syntax.
    pub path: String,
    pub heads: Vec<Head>,
    /// The centre of the label.
    pub label: Point,
}

pub struct Head {
    pub tip: Point,
    /// Where the line ends.
    pub base: Point,
}

/// The route of each edge.
pub fn routes(picture: &Picture, cards: &[Card], layout: &Layout) -> Vec<Route> {
    let departures = ports(cards, layout, |course| (course.arc.left, course.stations.first().map(|it| it.centre.y)));
    let arrivals = ports(cards, layout, |course| (course.arc.right, course.stations.last().map(|it| it.centre.y)));
    let mut routes: Vec<_> = picture.edges.iter().map(|edge| straight(edge, cards, layout)).collect();
    for (number, course) in layout.courses.iter().enumerate() {
        let (edge, ports) = (&picture.edges[course.arc.edge], [departures[number], arrivals[number]]);
        routes[course.arc.edge] = along(edge, course, ports, cards, layout);
    }
    routes
}

/// By course, the height at which it meets a node. `end` gives that node, and the height from which the course comes.
fn ports(cards: &[Card], layout: &Layout, end: impl Fn(&Course) -> (usize, Option<f64>)) -> Vec<f64> {
    let mut by_node = vec![Vec::new(); cards.len()];
    for (number, course) in layout.courses.iter().enumerate() {
        let (node, height) = end(course);
        by_node[node].push((height.unwrap_or(layout.nodes[node].centre.y), number));
    }
    let mut ports = vec![0.0; layout.courses.len()];
    for (node, mut courses) in by_node.into_iter().enumerate() {
        courses.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (middle, room) = (layout.nodes[node].centre.y, cards[node].size.height / 2.0 - 8.0);
        let step = (2.0 * room / (courses.len() as f64 - 1.0).max(1.0)).min(SPREAD);
        // If all can come in level, and not too close to each other, they do.
        let is_level = courses.iter().all(|(height, _)| (height - middle).abs() <= room)
            && courses.windows(2).all(|pair| pair[1].0 - pair[0].0 > HEAD);
        for (place, &(height, number)) in courses.iter().enumerate() {
            let spread = middle + step * (place as f64 - (courses.len() as f64 - 1.0) / 2.0);
            ports[number] = if is_level { height } else { spread };
        }
    }
    ports
}

fn along(edge: &Edge, course: &Course, [start, end]: [f64; 2], cards: &[Card], layout: &Layout) -> Route {
    let (left, right) = (layout.nodes[course.arc.left], layout.nodes[course.arc.right]);
    let mut first = Point { x: left.centre.x + cards[course.arc.left].size.width / 2.0, y: start };
    let mut last = Point { x: right.centre.x - cards[course.arc.right].size.width / 2.0, y: end };
    let mut heads = Vec::new();
    for (node, point, length) in [(course.arc.left, &mut first, HEAD), (course.arc.right, &mut last, -HEAD)] {
        if edge.is_mutual || node == edge.to {
            let tip = *point;
            point.x += length;
            heads.push(Head { tip, base: *point });
        }
    }

    // Lines with and without a head bend alike, so that they do not cross.
    let mut at = Point { x: left.centre.x + left.reach + HEAD, y: start };
    let mut path = format!("M{:.1} {:.1}H{:.1}", first.x, first.y, at.x);
    let crossings = course.stations.iter().map(|it| (it.centre.x - it.reach, it.centre.x + it.reach, it.centre.y));
    for (entry, exit, y) in crossings.chain([(right.centre.x - right.reach - HEAD, last.x, end)]) {
        if (y - at.y).abs() > 0.05 {
            let middle = (at.x + entry) / 2.0;
            path += &format!("C{middle:.1} {:.1} {middle:.1} {y:.1} {entry:.1} {y:.1}", at.y);
        }
        path += &format!("H{exit:.1}");
        at = Point { x: exit, y };
    }
    Route { path, heads, label: course.label }
}

/// The route of an edge that the layout has made no room for.
fn straight(edge: &Edge, cards: &[Card], layout: &Layout) -> Route {
    let head =
        |node: usize, other: usize| head_on(layout.nodes[node].centre, cards[node].size, layout.nodes[other].centre);
    let (back, front) = (head(edge.from, edge.to), head(edge.to, edge.from));
    let (first, last) = (if edge.is_mutual { back.base } else { back.tip }, front.base);
    let heads = if edge.is_mutual { vec![back, front] } else { vec![front] };
    let label = Point { x: (first.x + last.x) / 2.0, y: (first.y + last.y) / 2.0 };
    Route { path: format!("M{:.1} {:.1}L{:.1} {:.1}", first.x, first.y, last.x, last.y), heads, label }
}

/// The head of an arrow that comes from `origin` to the box at `centre`.
fn head_on(centre: Point, size: Size, origin: Point) -> Head {
    let (x, y) = (origin.x - centre.x, origin.y - centre.y);
    let length = (x * x + y * y).sqrt().max(1.0);
    let share = (size.width / 2.0 / x.abs()).min(size.height / 2.0 / y.abs()).min(1.0);
    let at = |share: f64| Point { x: centre.x + x * share, y: centre.y + y * share };
    Head { tip: at(share), base: at(share + HEAD / length) }
}
