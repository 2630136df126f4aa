//! The lines under a literal that belong to it: more text, each after a line break, and `|exact`.

use xlat_ir::conventions::knotlet::text::EXACT;

use crate::shared::lines::Line;

/// Whether a line with this `content` can belong to a literal above it. No predicate can be spelt so.
pub fn continues(content: &str) -> bool {
    content.starts_with('>') || content == EXACT
}

pub fn is_comment(content: &str) -> bool {
    content.strip_prefix('#').is_some_and(|rest| rest.chars().next().is_none_or(char::is_whitespace))
}

fn is_literal(content: &str) -> bool {
    let item = content.strip_prefix('-').filter(|rest| rest.starts_with([' ', '\t']));
    item.map_or(content, |item| item.trim_start_matches([' ', '\t'])).starts_with('>')
}

/// A line with all that its meaning depends on.
pub struct Passage {
    pub first: Line,
    /// The lines that continue it, and the comments between them.
    pub more: Vec<Line>,
    /// After a comment the very next line, and otherwise the next resource or predicate.
    pub next: Option<Line>,
}

impl Passage {
    /// The passage that starts with `first`, which is not blank.
    pub fn at(text: &str, first: Line, last: bool) -> Self {
        let mut later = Line::all(text, first.next, last);
        let mut passage = Passage { first, more: Vec::new(), next: None };
        if is_comment(&text[first.content()]) {
            passage.next = later.next();
            return passage;
        }
        passage.next = later.find(|next| !next.is_blank() && !is_comment(&text[next.content()]));
        if let Some(second) = passage.next
            && is_literal(&text[first.content()])
            && second.indent().len() > first.indent().len()
            && text[second.indent()].starts_with(&text[first.indent()])
        {
            passage.extend(text, &text[second.indent()], last);
        }
        passage
    }

    /// Takes in the lines with this `indent` that continue a literal.
    fn extend(&mut self, text: &str, indent: &str, last: bool) {
        let mut comments = Vec::new();
        self.next = None;
        for line in Line::all(text, self.first.next, last).filter(|line| !line.is_blank()) {
            let content = &text[line.content()];
            if is_comment(content) {
                comments.push(line);
            } else if continues(content) && text[line.indent()] == *indent {
                self.more.append(&mut comments);
                self.more.push(line);
            } else {
                self.next = Some(line);
                break;
            }
        }
    }

    /// Where the line after it starts.
    pub fn end(&self) -> usize {
        self.more.last().unwrap_or(&self.first).next
    }
}
