//! The formatter of Knotlet. It changes indents, blank lines, and the spaces that are no part of a name or a text.

use chumsky::error::EmptyErr;
use chumsky::prelude::Parser;
use xlat_ir::conventions::knotlet::names::Identifier;
use xlat_ir::{Diagnostic, language};

use super::lexer::{Kind, Token};
use super::outline::Outline;
use super::parser::{self, Resource};
use super::passage::{continues, is_comment};
use crate::ReadOptions;
use crate::shared::lines::Line;
use crate::shared::outline::spaces;
use crate::shared::page::{INNER_GAP, Page, SECTION_GAP, check_size};
use crate::shared::token::tokens;

const INDENT: usize = 2;

/// A line that is not blank.
#[derive(Clone, Copy)]
struct Entry {
    line: Line,
    blank_lines_before: usize,
}

struct Layout<'a> {
    text: &'a str,
    page: Page,
    /// How long the indent of each open level is in `text`.
    levels: Vec<usize>,
    /// The comments that wait for the depth of the line below them.
    comments: Vec<Entry>,
    /// The depth at which the next line would continue a literal.
    text_depth: Option<usize>,
}

/// Lays out Knotlet with an indent of two spaces a level. Names, texts, operators and comments stay as they are.
///
/// # Errors
///
/// The first line whose indent or form is wrong. Names are not resolved, so an unknown prefix is no error.
pub fn lay_out(text: &str, options: &ReadOptions) -> Result<String, Diagnostic> {
    check_size(text)?;
    let mut layout =
        Layout { text, page: Page::like(text), levels: Vec::new(), comments: Vec::new(), text_depth: None };
    let mut outline = Outline::default();
    let mut blank_lines = 0;
    for line in Line::all(text, 0, true) {
        if line.is_blank() {
            blank_lines += 1;
            continue;
        }
        let entry = Entry { line, blank_lines_before: std::mem::take(&mut blank_lines) };
        if is_comment(&text[line.content()]) {
            layout.comments.push(entry);
        } else if let Some(depth) = outline.place(&text[line.indent()]).map_err(|problem| problem.at(line.indent()))? {
            if depth > options.limits.max_depth {
                return Err(options.limits.too_deep().at(line.content()));
            }
            layout.line(entry, depth).map_err(|problem| problem.at(line.content()))?;
        }
    }
    layout.write_comments(0, layout.levels.first().copied().unwrap_or(usize::MAX));
    Ok(layout.page.finish())
}

impl Layout<'_> {
    fn start(&mut self, entry: Entry, depth: usize) {
        let most = if depth == 0 { SECTION_GAP } else { INNER_GAP };
        self.page.line(entry.blank_lines_before.min(most), depth * INDENT);
    }

    /// Writes the waiting comments before a line with this `depth` and `indent`. One that is indented further than
    /// that line belongs to those above, and stays at its own level.
    fn write_comments(&mut self, depth: usize, indent: usize) {
        for entry in std::mem::take(&mut self.comments) {
            let own = entry.line.indent().len();
            let own_depth = if own > indent { self.levels.partition_point(|&level| level < own) } else { 0 };
            self.start(entry, own_depth.max(depth));
            self.page.push(&self.text[entry.line.content()]);
        }
    }

    fn line(&mut self, entry: Entry, depth: usize) -> Result<(), Diagnostic> {
        let (text, indent) = (self.text, entry.line.indent().len());
        self.write_comments(depth, indent);
        self.levels.truncate(depth);
        self.levels.push(indent);
        self.start(entry, depth);

        let tokens: Vec<Token> = tokens::<Kind>(text, entry.line.content()).collect();
        let is_more = self.text_depth.take() == Some(depth) && continues(&text[entry.line.content()]);
        if is_more || depth.is_multiple_of(2) {
            let parsed = parser::resource::<EmptyErr>().parse(&tokens).into_output();
            let resource = parsed.ok_or_else(|| parser::explain_resource(&tokens, text))?;
            if is_more {
                self.text_depth = Some(depth);
            } else if resource.is_literal {
                self.text_depth = Some(depth + 1);
            }
            self.resource(&resource);
        } else {
            let parsed = parser::predicate::<EmptyErr>().parse(&tokens).into_output();
            let predicate = parsed.ok_or_else(|| parser::explain_predicate(&tokens, text))?;
            self.page.push(&text[predicate.name]);
            if let Some(operator) = predicate.operator {
                self.page.push(" ");
                self.page.push(&text[operator]);
            }
        }
        Ok(())
    }

    fn resource(&mut self, resource: &Resource) {
        let (text, page, words) = (self.text, &mut self.page, resource.words.clone());
        if resource.is_item {
            page.push("- ");
        }
        if !resource.is_literal {
            return page.push(&text[words]);
        }
        // Any other last word with a pipe is part of the text, and so are the spaces before it.
        let tag = resource.mark.clone().filter(|mark| is_tag(&text[mark.start + 1..mark.end]));
        let end = tag.as_ref().map_or(words.end, |tag| tag.start);
        let typed = text[words.start + 1..end].trim_end_matches([' ', '\t']);
        // After a space, `|en` would be a language, and an odd space would lose its warning.
        let stays_glued = typed.chars().next().is_none_or(|c| c == '|' || !c.is_ascii() && spaces::is_odd(c));
        page.push(if stays_glued { ">" } else { "> " });
        page.push(typed.strip_prefix([' ', '\t']).unwrap_or(typed));
        if let Some(tag) = tag {
            page.push(" ");
            page.push(&text[tag]);
        }
    }
}

/// Whether `mark`, without its `|`, is a language or a datatype.
fn is_tag(mark: &str) -> bool {
    Identifier::of(mark).is_some() || language::parse(mark).is_ok()
}
