//! A picture in SVG. Text of the data stands only between tags, and never in an attribute.

mod geometry;
mod layout;
mod measure;
mod plan;
mod routes;

use self::geometry::{Point, Size};
use self::layout::MARGIN;
use self::measure::{Card, LEADING, PADDING, TAG_GAP};
use self::routes::{Head, Route};
use super::model::{Edge, EdgeKind, Node, NodeKind, Picture};
use super::palette::{self, BLANK, FAINT, FORMULA, INK, LINE, LINK, LOGIC, NAMED, PAPER};
use super::text::{FIXED_SPACE, FONTS, Style, Text, as_xml, width};
use crate::shared::output::Out;

const DASHED: &str = " stroke-dasharray=\"5 3\"";
/// The radius of the corners of a node.
const RADIUS: f64 = 6.0;

/// Which point of a line of text its position is.
#[derive(Clone, Copy, PartialEq)]
enum Anchor {
    Start,
    Middle,
}

pub fn write(out: &mut Out<'_>, picture: &Picture) {
    let cards: Vec<_> = picture.nodes.iter().map(measure::of_node).collect();
    let layout = layout::lay_out(picture, &cards);
    let routes = routes::routes(picture, &cards, &layout);

    let (width, height) = (layout.size.width.ceil(), layout.size.height.ceil());
    out.push(&format!("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" "));
    out.push(&format!("viewBox=\"0 0 {width} {height}\" font-family=\"{FONTS}\" role=\"img\">"));
    out.line(0);
    write_title(out, &picture.title());
    write_dark_theme(out);
    // With paper of its own, it can be read on any page, whichever theme the viewer takes.
    write_box(out, Point::default(), Size { width, height }, &format!("fill=\"{}\"", PAPER.light));
    for (name, &(corner, size)) in picture.graphs.iter().zip(&layout.frames) {
        if let Some(name) = name {
            write_box(out, corner, size, &format!("fill=\"none\" stroke=\"{}\"{DASHED}", LINE.light));
            write_text(out, name, corner.plus(Point { x: MARGIN, y: MARGIN / 2.0 }), Anchor::Start);
        }
    }
    for (edge, route) in picture.edges.iter().zip(&routes) {
        write_line(out, edge, route);
    }
    for (edge, route) in picture.edges.iter().zip(&routes) {
        write_label(out, edge, route.label);
    }
    for ((node, card), station) in picture.nodes.iter().zip(&cards).zip(&layout.nodes) {
        write_node(out, node, card, station.centre.corner(card.size));
    }
    out.push("\n</svg>\n");
}

/// The colours stand in attributes, which every viewer knows. Those that know themes replace them.
fn write_dark_theme(out: &mut Out<'_>) {
    out.push("\n<style>@media (prefers-color-scheme: dark) {");
    let fills = [PAPER, INK, FAINT, LINE, LINK, LOGIC, NAMED, BLANK, FORMULA].map(|colour| ("fill", colour));
    for (property, colour) in fills.into_iter().chain([("stroke", LINE), ("stroke", LOGIC)]) {
        out.line(2);
        out.push(&format!("[{property}=\"{}\"] {{ {property}: {} }}", colour.light, colour.dark));
    }
    out.push("\n}</style>");
}

fn write_title(out: &mut Out<'_>, title: &str) {
    if !title.is_empty() {
        out.extend(["<title>", &as_xml(title), "</title>"]);
    }
}

fn open_group(out: &mut Out<'_>, class: &str, tooltip: &str) {
    out.line(0);
    out.extend(["<g class=\"", class, "\">"]);
    write_title(out, tooltip);
}

fn write_box(out: &mut Out<'_>, Point { x, y }: Point, Size { width, height }: Size, paint: &str) {
    out.line(2);
    out.push(&format!("<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" "));
    out.push(&format!("rx=\"{RADIUS}\" {paint}/>"));
}

fn write_line(out: &mut Out<'_>, edge: &Edge, route: &Route) {
    let colour = palette::of_edge(edge.kind).light;
    let (fill, dashes) = match edge.kind {
        EdgeKind::Plain => (colour, ""),
        EdgeKind::Hierarchy => (PAPER.light, ""),
        EdgeKind::Restriction => (colour, DASHED),
    };
    open_group(out, "edge", &edge.tooltip);
    out.line(2);
    out.push(&format!("<path d=\"{}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"1.2\"{dashes}/>", route.path));
    for &Head { tip, base } in &route.heads {
        let girth = if edge.kind == EdgeKind::Hierarchy { 0.55 } else { 0.36 };
        let (x, y) = ((tip.y - base.y) * girth, (base.x - tip.x) * girth);
        let corners = [tip, base.plus(Point { x, y }), base.plus(Point { x: -x, y: -y })];
        let corners = corners.map(|Point { x, y }| format!("{x:.1},{y:.1}")).join(" ");
        out.line(2);
        out.push(&format!("<polygon points=\"{corners}\" fill=\"{fill}\" stroke=\"{colour}\"/>"));
    }
    out.push("\n</g>");
}

fn write_label(out: &mut Out<'_>, edge: &Edge, centre: Point) {
    let size = measure::of_label(&edge.label);
    open_group(out, "label", &edge.tooltip);
    write_box(out, centre.corner(size), size, &format!("fill=\"{}\"", PAPER.light));
    write_stack(out, &edge.label, Point { x: centre.x, y: centre.corner(size).y + 1.0 }, Anchor::Middle);
    out.push("\n</g>");
}

fn write_node(out: &mut Out<'_>, node: &Node, card: &Card, corner: Point) {
    let at = |x: f64, y: f64| corner.plus(Point { x, y });
    let tint = format!("fill=\"{}\"", palette::of_heading(node.kind).light);
    open_group(out, "node", &node.tooltip);
    if node.rows.is_empty() {
        write_box(out, corner, card.size, &tint);
    } else {
        write_box(out, corner, card.size, &format!("fill=\"{}\"", PAPER.light));
        let (Point { x, y }, side) = (at(0.0, card.heading_height), card.heading_height - RADIUS);
        let (arc, top) = (format!("a{RADIUS} {RADIUS} 0 0 1 {RADIUS}"), card.size.width - 2.0 * RADIUS);
        out.line(2);
        out.push(&format!("<path d=\"M{x:.1} {y:.1}v-{side}{arc} -{RADIUS}h{top}{arc} {RADIUS}v{side}z\" {tint}/>"));
    }
    let border = if node.kind == NodeKind::Formula { LOGIC } else { LINE };
    let dashes = if node.kind == NodeKind::Named { "" } else { DASHED };
    write_box(out, corner, card.size, &format!("fill=\"none\" stroke=\"{}\"{dashes}", border.light));

    if node.kind == NodeKind::Formula {
        write_stack(out, &node.heading, at(PADDING, LEADING), Anchor::Start);
    } else {
        write_stack(out, &node.heading, at(card.size.width / 2.0, LEADING), Anchor::Middle);
    }
    let mut top = card.heading_height + LEADING;
    for row in &node.rows {
        write_text(out, &row.key, at(PADDING, top), Anchor::Start);
        write_text(out, &row.value, at(2.0 * PADDING + card.key_width, top), Anchor::Start);
        top += measure::row_height(row);
    }
    out.push("\n</g>");
}

fn write_stack(out: &mut Out<'_>, texts: &[Text], mut top: Point, anchor: Anchor) {
    for text in texts {
        write_text(out, text, top, anchor);
        top.y += measure::of_text(text).height;
    }
}

fn write_text(out: &mut Out<'_>, text: &Text, top: Point, anchor: Anchor) {
    if let Some(whole) = &text.whole {
        open_group(out, "cut", whole);
    }
    let (size, colour) = (text.style.size(), palette::of_text(text.style).light);
    let weight = if text.style == Style::Title { " font-weight=\"bold\"" } else { "" };
    let anchor = if anchor == Anchor::Middle { " text-anchor=\"middle\"" } else { "" };
    for (number, line) in (1..).zip(&text.lines) {
        // Not every viewer keeps spaces at the start of a line.
        let words = line.trim_start_matches(FIXED_SPACE);
        let x = top.x + width(&line[..line.len() - words.len()], text.style);
        let y = top.y + number as f64 * measure::line_height(text.style) - 4.0;
        out.line(2);
        out.push(&format!("<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size}\" fill=\"{colour}\"{weight}{anchor}>"));
        out.push(&as_xml(words));
        if number == text.lines.len() && !text.tag.is_empty() {
            let (size, colour, tag) = (Style::Faint.size(), FAINT.light, as_xml(&text.tag));
            out.push(&format!("<tspan dx=\"{TAG_GAP}\" font-size=\"{size}\" fill=\"{colour}\">{tag}</tspan>"));
        }
        out.push("</text>");
    }
    if text.whole.is_some() {
        out.push("\n</g>");
    }
}
