//! The colours of a picture.

use super::model::{EdgeKind, NodeKind};
use super::text::Style;

#[derive(Clone, Copy)]
pub struct Colour {
    pub light: &'static str,
    /// What takes its place in a dark theme.
    #[cfg_attr(not(feature = "svg"), expect(dead_code, reason = "only SVG has themes"))]
    pub dark: &'static str,
}

pub const PAPER: Colour = Colour { light: "#ffffff", dark: "#0d1117" };
pub const INK: Colour = Colour { light: "#1f2328", dark: "#e6edf3" };
pub const FAINT: Colour = Colour { light: "#59636e", dark: "#a3adb8" };
pub const LINE: Colour = Colour { light: "#768390", dark: "#7d8894" };
pub const LINK: Colour = Colour { light: "#0a58ca", dark: "#79b8ff" };
pub const LOGIC: Colour = Colour { light: "#8a4b00", dark: "#f0b75e" };
pub const NAMED: Colour = Colour { light: "#dcecff", dark: "#17304f" };
pub const BLANK: Colour = Colour { light: "#eef1f4", dark: "#252c35" };
pub const FORMULA: Colour = Colour { light: "#fff6dc", dark: "#30260f" };

pub fn of_text(style: Style) -> Colour {
    match style {
        Style::Title | Style::Plain => INK,
        Style::Faint => FAINT,
        Style::Link => LINK,
        Style::Formula => LOGIC,
    }
}

pub fn of_heading(kind: NodeKind) -> Colour {
    match kind {
        NodeKind::Named => NAMED,
        NodeKind::Blank => BLANK,
        NodeKind::Formula => FORMULA,
    }
}

pub fn of_edge(kind: EdgeKind) -> Colour {
    match kind {
        EdgeKind::Plain | EdgeKind::Hierarchy => LINE,
        EdgeKind::Restriction => LOGIC,
    }
}
