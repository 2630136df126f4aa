//! Giving each comment a place in the output.

use foldhash::{HashMap, HashSet};
use xlat_ir::{Anchor, Comment, Dataset, Placement};

use crate::shared::output::Out;
use crate::shared::xml;

/// The comments that are still to be written, by what they are about.
#[derive(Clone)]
pub struct Comments<'d> {
    all: &'d [Comment],
    waiting: HashMap<Anchor, Vec<usize>>,
    /// Those that are to end the line of a statement, and of the prefix of a namespace.
    trailing: HashMap<Anchor, Vec<usize>>,
    after_prefixes: HashMap<&'d str, Vec<usize>>,
    /// Those that end the line at hand.
    due: Vec<usize>,
    mark: &'static str,
}

impl<'d> Comments<'d> {
    /// `host` moves a comment whose subject or statement is folded into another.
    pub fn new(data: &'d Dataset, host: impl Fn(Anchor) -> Anchor) -> Self {
        let all = &data.notes().comments[..];
        let mut waiting: HashMap<_, Vec<_>> = HashMap::default();
        for (number, comment) in all.iter().enumerate() {
            waiting.entry(host(comment.anchor)).or_default().push(number);
        }
        let (trailing, after_prefixes) = Default::default();
        Comments { all, waiting, trailing, after_prefixes, due: Vec::new(), mark: "#" }
    }

    /// The same, without the comments whose text the reader would take for a statement about the data.
    pub fn without(mut self, has_meaning: fn(&str) -> bool) -> Self {
        self.waiting.retain(|_, numbers| {
            numbers.retain(|&number| !has_meaning(&self.all[number].text));
            !numbers.is_empty()
        });
        self
    }

    /// The same, for a writer that calls [`Comments::reach`] and [`Comments::end_line`]. Any other puts a comment from
    /// the end of a line above that line.
    pub fn with_line_ends(mut self) -> Self {
        for (&anchor, numbers) in &mut self.waiting {
            for number in numbers.extract_if(.., |&mut number| self.all[number].placement == Placement::LineEnd) {
                self.trailing.entry(anchor).or_default().push(number);
            }
        }
        self.waiting.retain(|_, numbers| !numbers.is_empty());
        self
    }

    /// Forgets the comments that `copy`, a clone of this, has written.
    pub fn join(&mut self, copy: &Self) {
        self.waiting.retain(|anchor, _| copy.waiting.contains_key(anchor));
        self.trailing.retain(|anchor, _| copy.trailing.contains_key(anchor));
    }

    /// Keeps the comments of these prefixes for [`Comments::end_prefix`]. Those of others go above the header.
    pub fn expect_prefixes<'n>(&mut self, namespaces: impl Iterator<Item = &'n str>) {
        let Some(header) = self.waiting.get_mut(&Anchor::Header) else { return };
        let (all, declared): (_, HashSet<_>) = (self.all, namespaces.collect());
        header.retain(|&number| match &all[number].placement {
            Placement::AfterPrefix(namespace) if declared.contains(&**namespace) => {
                self.after_prefixes.entry(namespace).or_default().push(number);
                false
            }
            _ => true,
        });
    }

    /// Ends the line that declares a prefix for `namespace`.
    pub fn end_prefix(&mut self, out: &mut Out<'_>, namespace: &str) {
        self.after_prefix(out, namespace);
        out.line(0);
    }

    /// Writes the comments that end that line.
    pub fn after_prefix(&mut self, out: &mut Out<'_>, namespace: &str) {
        self.due.extend(self.after_prefixes.remove(namespace).into_iter().flatten());
        self.write_due(out);
    }

    /// Whether a comment is to end the line of `anchor`.
    #[inline]
    pub fn ends_line(&self, anchor: Anchor) -> bool {
        !self.trailing.is_empty() && self.trailing.contains_key(&anchor)
    }

    /// Puts the comments that were to end the line of `anchor` above it.
    pub fn lift(&mut self, anchor: Anchor) {
        if let Some(numbers) = self.trailing.remove(&anchor) {
            self.waiting.entry(anchor).or_default().extend(numbers);
        }
    }

    /// Takes note that `anchor` is on the line at hand.
    #[inline]
    pub fn reach(&mut self, out: &Out<'_>, anchor: Anchor) {
        if self.ends_line(anchor) && !out.is_rehearsal() {
            self.due.extend(self.trailing.remove(&anchor).into_iter().flatten());
        }
    }

    /// Writes the comments of what has been reached. The line must end after them.
    #[inline]
    pub fn write_due(&mut self, out: &mut Out<'_>) {
        if !self.due.is_empty() {
            for number in std::mem::take(&mut self.due) {
                out.push(" ");
                self.push(out, &self.all[number].text);
            }
        }
    }

    /// Ends the line with those comments, and starts the next with `indent` spaces.
    #[inline]
    pub fn end_line(&mut self, out: &mut Out<'_>, indent: usize) {
        self.write_due(out);
        out.line(indent);
    }

    /// The same, in a syntax whose comments start with `mark`.
    pub fn marked(self, mark: &'static str) -> Self {
        Comments { mark, ..self }
    }

    fn push(&self, out: &mut Out<'_>, text: &str) {
        if self.mark == "<!--" {
            return xml::push_comment(out, text);
        }
        out.push(self.mark);
        if self.mark != "%" {
            return out.push(text);
        }
        // Rulewerk decodes `\u` even in a comment, unless its backslash is itself escaped.
        for piece in text.split_inclusive('u') {
            let before = piece.strip_suffix('u').unwrap_or_default();
            let is_escape = (before.len() - before.trim_end_matches('\\').len()) % 2 == 1;
            out.extend(if is_escape { [before, "\\u"] } else { [piece, ""] });
        }
    }

    #[inline]
    pub fn has(&self, anchor: Anchor) -> bool {
        !self.waiting.is_empty() && self.waiting.contains_key(&anchor)
    }

    /// Writes the comments of `anchor` where a line has just been started, and starts another with the same `indent`.
    #[inline]
    pub fn write(&mut self, out: &mut Out<'_>, anchor: Anchor, indent: usize) {
        if self.has(anchor) && !out.is_rehearsal() {
            self.write_waiting(out, anchor, indent);
        }
    }

    #[cold]
    fn write_waiting(&mut self, out: &mut Out<'_>, anchor: Anchor, indent: usize) {
        for comment in self.take(anchor) {
            self.push(out, &comment.text);
            if comment.gap {
                out.push("\n");
            }
            out.line(indent);
        }
    }

    /// Takes the comments of `anchor`, for a writer that spells them itself.
    pub fn take(&mut self, anchor: Anchor) -> Vec<&'d Comment> {
        let numbers = if self.has(anchor) { self.waiting.remove(&anchor) } else { None };
        numbers.into_iter().flatten().map(|number| &self.all[number]).collect()
    }

    /// Takes every comment that found no other place.
    pub fn take_rest(&mut self) -> Vec<&'d Comment> {
        let mut rest: Vec<usize> =
            self.waiting.drain().chain(self.trailing.drain()).flat_map(|(_, numbers)| numbers).collect();
        rest.sort_unstable();
        rest.into_iter().map(|number| &self.all[number]).collect()
    }

    /// Ends the output with every comment that found no other place, after a blank line if `apart`.
    pub fn write_rest(&mut self, out: &mut Out<'_>, apart: bool) {
        let mut gap = apart;
        for comment in self.take_rest() {
            if gap {
                out.push("\n");
            }
            gap = comment.gap;
            self.push(out, &comment.text);
            out.line(0);
        }
    }
}
