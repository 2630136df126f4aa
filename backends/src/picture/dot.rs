//! A picture in the language of Graphviz. Nodes are called by numbers, and labels are tables of escaped text.

use super::model::{Edge, EdgeKind, Node, NodeKind, Picture};
use super::palette::{self, FAINT, LINE, PAPER};
use super::text::{FONTS, Style, Text, as_xml};
use crate::shared::output::Out;

/// How many characters of a string stand between two quotes. Graphviz takes no more than 16 KiB there.
const PIECE: usize = 1000;

pub fn write(out: &mut Out<'_>, picture: &Picture) {
    out.push("digraph {");
    let graph = format!("rankdir=LR, nodesep=0.3, ranksep=0.4, pad=0.2, tooltip={}", quoted(&picture.title()));
    let defaults = [("graph", graph.as_str()), ("node", "shape=plain"), ("edge", "arrowsize=0.8")];
    for (kind, attributes) in defaults {
        out.line(2);
        out.push(&format!("{kind} [fontname=\"{FONTS}\", {attributes}];"));
    }
    for (number, (name, members)) in picture.graphs.iter().zip(picture.nodes_by_graph()).enumerate() {
        out.push("\n");
        if let Some(name) = name {
            out.line(2);
            out.push(&format!("subgraph cluster_{number} {{"));
            out.line(4);
            let (label, colour) = (markup(name, "<br/>"), LINE.light);
            out.push(&format!("graph [label=<{label}>, labeljust=l, style=\"rounded,dashed\", color=\"{colour}\"];"));
        }
        for member in members {
            write_node(out, member, &picture.nodes[member], if name.is_some() { 4 } else { 2 });
        }
        if name.is_some() {
            out.line(2);
            out.push("}");
        }
    }
    if !picture.edges.is_empty() {
        out.push("\n");
    }
    for edge in &picture.edges {
        write_edge(out, edge);
    }
    out.push("\n}\n");
}

fn write_node(out: &mut Out<'_>, number: usize, node: &Node, indent: usize) {
    let texts = node.heading.iter().chain(node.rows.iter().flat_map(|row| [&row.key, &row.value]));
    out.line(indent);
    out.push(&format!("n{number} [tooltip={}, label=<", tooltip(&node.tooltip, texts)));
    out.line(indent + 2);
    let style = if node.kind == NodeKind::Named { "" } else { " style=\"dashed\"" };
    let colours = format!("color=\"{}\" bgcolor=\"{}\"", LINE.light, PAPER.light);
    out.push(&format!("<table border=\"1\" cellborder=\"0\" cellspacing=\"0\" cellpadding=\"3\" {colours}{style}>"));
    out.line(indent + 4);
    let line_end = if node.kind == NodeKind::Formula { "<br align=\"left\"/>" } else { "<br/>" };
    let heading: String = node.heading.iter().map(|text| markup(text, line_end)).collect();
    let tint = palette::of_heading(node.kind).light;
    out.push(&format!("<tr><td colspan=\"2\" cellpadding=\"6\" bgcolor=\"{tint}\">{heading}</td></tr>"));
    for row in &node.rows {
        out.line(indent + 4);
        out.push("<tr>");
        for text in [&row.key, &row.value] {
            out.extend(["<td align=\"left\" valign=\"top\">", &markup(text, "<br align=\"left\"/>"), "</td>"]);
        }
        out.push("</tr>");
    }
    out.line(indent + 2);
    out.push("</table>>];");
}

fn write_edge(out: &mut Out<'_>, edge: &Edge) {
    let mut label = String::new();
    for (number, text) in edge.label.iter().enumerate() {
        // Graphviz puts a label over its edge, where a tall one seems to belong to the next.
        let runs_on = edge.kind == EdgeKind::Restriction && number == 0;
        label += &markup(text, if runs_on { "<font> </font>" } else { "<br/>" });
    }
    let head = match edge.kind {
        EdgeKind::Plain => "normal",
        EdgeKind::Hierarchy => "empty",
        EdgeKind::Restriction => "vee, style=dashed",
    };
    out.line(2);
    out.push(&format!("n{} -> n{} [label=<{label}>, arrowhead={head}, ", edge.from, edge.to));
    if edge.is_mutual {
        out.push(&format!("dir=both, arrowtail={head}, "));
    }
    let (colour, tooltip) = (palette::of_edge(edge.kind).light, tooltip(&edge.tooltip, edge.label.iter()));
    out.push(&format!("color=\"{colour}\", tooltip={tooltip}, labeltooltip={tooltip}];"));
}

/// The lines of `text` in an HTML-like label, each with its `line_end`.
fn markup(text: &Text, line_end: &str) -> String {
    let font = |style: Style, colour: &str, words: &str| {
        // Graphviz replaces `\N` here too, and some versions stumble over a `]`.
        let words = as_xml(words).replace('\\', "\\\\").replace(']', "&#93;");
        let words = if style == Style::Title { format!("<b>{words}</b>") } else { words };
        format!("<font point-size=\"{}\" color=\"{colour}\">{words}</font>", style.size())
    };
    let mut markup = String::new();
    for (number, line) in (1..).zip(&text.lines) {
        markup += &font(text.style, palette::of_text(text.style).light, line);
        if number == text.lines.len() && !text.tag.is_empty() {
            markup += &font(Style::Faint, FAINT.light, &format!(" {}", text.tag));
        }
        markup += line_end;
    }
    markup
}

/// `start`, and the whole of each of `texts` that is cut. With none, Graphviz would show the markup of the label.
fn tooltip<'t>(start: &'t str, texts: impl Iterator<Item = &'t Text>) -> String {
    let parts = [start].into_iter().chain(texts.filter_map(|text| text.whole.as_deref()));
    let parts: Vec<_> = parts.filter(|part| !part.is_empty()).collect();
    if parts.is_empty() { quoted(" ") } else { quoted(&parts.join("\n\n")) }
}

/// `text` as a tooltip. Graphviz undoes escapes and entities in one twice: on reading it, and on writing it.
fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for (count, c) in (1..).zip(text.chars()) {
        match c {
            '"' => quoted += "\\\"",
            '\\' => quoted += "\\\\\\\\",
            '\n' => quoted += "\\n",
            '&' => quoted += "&amp;",
            _ => quoted.push(c),
        }
        if count % PIECE == 0 {
            quoted += "\" + \"";
        }
    }
    quoted + "\""
}
