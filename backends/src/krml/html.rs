//! The Markdown that an `rdf:HTML` literal was made from, where it is certain to give that literal again.
//!
//! Only the reader's own HTML qualifies: paragraphs or a table, with emphasis, code and web links that do not nest.

use xlat_ir::conventions::krml::language_of_mark;
use xlat_ir::vocab::rdf;
use xlat_ir::{Literal, Tag, iri};

use super::escape::{self, Place};

/// Styled paragraphs.
#[derive(Default)]
pub struct Styled<'h> {
    pub paragraphs: Vec<String>,
    pub language: Option<&'h str>,
    /// The address and the text of each link.
    pub links: Vec<(&'h str, String)>,
    has_element: bool,
}

/// The text that `html` spells, if it has no element and escapes just what the reader does.
fn decoded(html: &str) -> Option<String> {
    let text = html.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    let is_exact = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;") == html;
    (is_exact && !text.contains(escape::is_unseen)).then_some(text)
}

fn is_web_address(address: &str) -> bool {
    (address.starts_with("https://") || address.starts_with("http://"))
        && address.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-._~/:?#=%+,()".contains(&byte))
        && iri::check(address).is_ok()
}

impl<'h> Styled<'h> {
    pub fn of(literal: Literal<'h>) -> Option<Self> {
        if literal.tag != Tag::Datatype(rdf::HTML) {
            return None;
        }
        let (opening, rest) = literal.text.split_once('>')?;
        let mut styled = Styled::default();
        if opening != "<p" {
            let tag = opening.strip_prefix("<p lang=\"")?.strip_suffix('"')?;
            let Tag::Language(language, None) = language_of_mark(tag)? else { return None };
            styled.language = Some(language);
        }
        for paragraph in rest.strip_suffix("</p>")?.split(&format!("</p>{opening}>")) {
            let markdown = styled.line(paragraph).filter(|markdown| !markdown.is_empty())?;
            styled.paragraphs.push(markdown);
        }
        styled.has_element.then_some(styled)
    }

    /// The Markdown of a paragraph or a cell.
    fn line(&mut self, html: &'h str) -> Option<String> {
        if html.trim() != html {
            return None;
        }
        let (mut markdown, mut rest) = (String::new(), html);
        loop {
            let (text, element) = rest.split_at(rest.find('<').unwrap_or(rest.len()));
            let place = if markdown.is_empty() { Place::Start } else { Place::Within };
            escape::push_text(&mut markdown, &decoded(text)?, place);
            if element.is_empty() {
                return Some(markdown);
            }
            // Between words, a delimiter is sure to open and to close.
            let is_apart = markdown.is_empty() || text.ends_with([' ', '(']);
            rest = self.element(element, &mut markdown)?;
            if !is_apart || !rest.is_empty() && !rest.starts_with([' ', '.', ',', ';', ':', '!', '?', ')']) {
                return None;
            }
        }
    }

    /// Appends the element that `html` starts with, and returns what follows it.
    fn element(&mut self, html: &'h str, markdown: &mut String) -> Option<&'h str> {
        let (opening, rest) = html.strip_prefix('<')?.split_once('>')?;
        let (content, rest) = rest.split_once("</")?;
        let (name, rest) = rest.split_once('>')?;
        let text = decoded(content).filter(|text| !text.is_empty() && text.trim() == text)?;
        let escaped = escape::text(&text, Place::Within);
        markdown.push_str(&match (opening, name) {
            ("strong", "strong") => format!("**{escaped}**"),
            ("em", "em") => format!("*{escaped}*"),
            ("del", "del") => format!("~~{escaped}~~"),
            ("code", "code") if !text.contains(['`', '|', '^', '@', '\\']) => format!("`{text}`"),
            (_, "a") => {
                let address = opening.strip_prefix("a href=\"")?.strip_suffix('"').filter(|it| is_web_address(it))?;
                self.links.push((address, text));
                format!("[{escaped}]({})", escape::destination(address))
            }
            _ => return None,
        });
        self.has_element = true;
        Some(rest)
    }
}

/// The attribute of a column's cells, and the ends of its rule.
const ALIGNMENTS: [(&str, [char; 2]); 4] = [
    (">", ['-', '-']),
    (" style=\"text-align: left\">", [':', '-']),
    (" style=\"text-align: center\">", [':', ':']),
    (" style=\"text-align: right\">", ['-', ':']),
];

/// The ends of the rule of each cell's column, and the Markdown of each cell.
fn row(html: &str, tag: &str) -> Option<(Vec<[char; 2]>, Vec<String>)> {
    let (opening, closing) = (format!("<{tag}"), format!("</{tag}>"));
    let cell = |html: &str| {
        let rest = html.strip_prefix(&opening)?.strip_suffix(&closing)?;
        let (content, ends) = ALIGNMENTS.iter().find_map(|&(start, ends)| Some((rest.strip_prefix(start)?, ends)))?;
        let mut styled = Styled::default();
        let markdown = styled.line(content)?;
        styled.links.is_empty().then_some((ends, markdown))
    };
    html.strip_prefix("<tr>")?.strip_suffix("</tr>")?.split_inclusive(&closing).map(cell).collect()
}

/// The lines of the table whose HTML is `literal`.
pub fn table(literal: Literal<'_>) -> Option<Vec<String>> {
    /// A wider cell does not widen its column.
    const MAX_WIDTH: usize = 60;
    let inside = literal.text.strip_prefix("<table><thead>")?.strip_suffix("</tbody></table>")?;
    let (head, body) = inside.split_once("</thead><tbody>")?;
    let (columns, head) = row(head, "th")?;
    if literal.tag != Tag::Datatype(rdf::HTML) || columns.is_empty() {
        return None;
    }
    let mut rows = vec![head];
    for html in body.split_inclusive("</tr>") {
        rows.push(row(html, "td").filter(|(own, _)| *own == columns)?.1);
    }
    let width = |at: usize| rows.iter().map(|row| row[at].chars().count().min(MAX_WIDTH)).fold(3, usize::max);
    let widths: Vec<_> = (0..columns.len()).map(width).collect();
    let rule =
        columns.iter().zip(&widths).map(|([left, right], width)| format!("{left}{}{right}", "-".repeat(width - 2)));
    rows.insert(1, rule.collect());
    let line = |row: &Vec<String>| {
        let cells: Vec<_> = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}")).collect();
        format!("| {} |", cells.join(" | "))
    };
    Some(rows.iter().map(line).collect())
}
