//! How large texts and nodes are.

use super::geometry::Size;
use crate::picture::model::{Node, Row};
use crate::picture::text::{Style, Text, width};

/// The space between the text of a node and its sides, and between its two columns.
pub const PADDING: f64 = 10.0;
/// The space over and under a heading, and over and under all rows.
pub const LEADING: f64 = 6.0;
/// The space between a line and its tag.
pub const TAG_GAP: f64 = 5.0;
/// Leeway for a font that is a little wider than the one that was asked for.
const LEEWAY: f64 = 1.03;

pub fn line_height(style: Style) -> f64 {
    if style == Style::Title { 18.0 } else { 15.0 }
}

pub fn of_text(text: &Text) -> Size {
    let mut widths: Vec<_> = text.lines.iter().map(|line| width(line, text.style)).collect();
    if let Some(last) = widths.last_mut()
        && !text.tag.is_empty()
    {
        *last += TAG_GAP + width(&text.tag, Style::Faint);
    }
    let widest = widths.into_iter().fold(0.0, f64::max);
    Size { width: (widest * LEEWAY).ceil(), height: text.lines.len() as f64 * line_height(text.style) }
}

/// The size of `texts`, one under the other.
pub fn of_stack(texts: &[Text]) -> Size {
    let add = |all: Size, one: Size| Size { width: all.width.max(one.width), height: all.height + one.height };
    texts.iter().map(of_text).fold(Size::default(), add)
}

pub fn of_label(texts: &[Text]) -> Size {
    let size = of_stack(texts);
    Size { width: size.width + 8.0, height: size.height + 2.0 }
}

pub fn row_height(row: &Row) -> f64 {
    of_text(&row.key).height.max(of_text(&row.value).height) + 2.0
}

/// The measures of a node.
pub struct Card {
    pub size: Size,
    pub heading_height: f64,
    pub key_width: f64,
}

pub fn of_node(node: &Node) -> Card {
    let heading = of_stack(&node.heading);
    let heading_height = heading.height + 2.0 * LEADING;
    let key_width = node.rows.iter().map(|row| of_text(&row.key).width).fold(0.0, f64::max);
    let mut size = Size { width: heading.width.max(24.0), height: heading_height };
    for row in &node.rows {
        size.width = size.width.max(key_width + PADDING + of_text(&row.value).width);
        size.height += row_height(row);
    }
    size.width += 2.0 * PADDING;
    if !node.rows.is_empty() {
        size.height += 2.0 * LEADING - 2.0;
    }
    Card { size, heading_height, key_width }
}
