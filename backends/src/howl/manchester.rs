//! Expressions and rules in Manchester syntax, with explicit parentheses.

use xlat_ir::conventions::howl::rules::{self, Argument, Atom, Keyword, VARIABLES};
use xlat_ir::conventions::howl::{INDENT, quote_label};
use xlat_ir::owl::{Expr, RulePart, Sort};
use xlat_ir::strings::push_quoted;
use xlat_ir::vocab::xsd;
use xlat_ir::{Dataset, Tag, TermId};

use super::datatypes::{Datatypes, Leaf};
use super::names::Namer;
use super::subjects::Rule;
use crate::shared::manchester::{Names, Writer, push_label};
use crate::shared::output::Out;
use crate::shared::spelling::terms::is_bare;

/// How wide an expression may be before it is broken at `and` and `or`.
const WIDTH: usize = 72;

/// Writes `expr` as a value whose later lines have at least this indent.
pub fn write(out: &mut Out<'_>, expr: &Expr<TermId>, namer: &mut Namer<'_, '_>, indent: usize) {
    let mut writer = Writer { namer, text: Vec::new() };
    writer.expression(expr, Some(indent));
    writer.finish(out);
}

/// Writes `expr` as a subject line.
pub fn write_subject(out: &mut Out<'_>, expr: &Expr<TermId>, namer: &mut Namer<'_, '_>) {
    let mut writer = Writer { namer, text: Vec::new() };
    writer.expression(expr, Some(INDENT));
    writer.enclose();
    writer.finish(out);
}

/// Writes `rule` as a subject line, or with a line for each atom if it is long.
pub fn write_rule(out: &mut Out<'_>, rule: &Rule, namer: &mut Namer<'_, '_>) {
    let mut writer = Writer { namer, text: Vec::new() };
    writer.rule(rule, None);
    if writer.text.len() > WIDTH {
        writer.text.clear();
        writer.rule(rule, Some(INDENT));
    }
    if has_separator(&writer.text) {
        writer.enclose();
    }
    writer.finish(out);
}

/// Whether the first line of `text` has a colon that would make it a statement, in either version of HOWL.
fn has_separator(text: &[u8]) -> bool {
    let line = text.split(|&byte| byte == b'\n').next().unwrap_or(text);
    line.ends_with(b":") || line.windows(2).any(|pair| matches!(pair, b": " | b":\t" | b":>"))
}

impl Writer<'_, Namer<'_, '_>> {
    /// Puts the text of a subject line in parentheses.
    fn enclose(&mut self) {
        let open = if has_separator(&self.text) { format!("(\n{:INDENT$}", "") } else { "(".into() };
        self.text = [open.as_bytes(), &self.text, b")"].concat();
    }

    fn finish(mut self, out: &mut Out<'_>) {
        // A whole value that is a known label is read as that label.
        while str::from_utf8(&self.text).is_ok_and(|text| self.namer.labels.is_known(text)) {
            self.text = [b"(", &self.text[..], b")"].concat();
        }
        out.bytes.append(&mut self.text);
    }

    fn rule(&mut self, rule: &Rule, indent: Option<usize>) {
        let mut atoms = rule.atoms.clone();
        for (atom, &kind) in atoms.iter_mut().zip(&rule.kinds) {
            if let Some(Expr::Term(property)) = atom.predicate
                && kind == (RulePart::Property, Sort::Object)
                && self.seems_data_property(property)
            {
                atom.keyword = Some(Keyword::Object);
            }
        }
        let (body, head) = atoms.split_at(rule.in_body);
        self.atoms(body, indent);
        if !body.is_empty() {
            self.gap(indent);
        }
        self.push(if head.is_empty() { "->" } else { "-> " });
        self.atoms(head, indent.map(|indent| indent + "-> ".len()));
    }

    /// Whether a reader of the output may know `property` as a data property.
    fn seems_data_property(&self, property: TermId) -> bool {
        let Namer { labels, linking, speller, .. } = &*self.namer;
        let is_typed =
            |default: Datatypes<'_>| default.lists == 0 && matches!(default.leaf, Leaf::Text(tag) if tag != Tag::Plain);
        let is_declared = |iri| linking.is_data_property(iri) || labels.is_data_property_in_context(iri);
        labels.default_of(property).is_some_and(is_typed) || speller.data.iri(property).is_some_and(is_declared)
    }

    fn atoms(&mut self, atoms: &[Atom<TermId>], indent: Option<usize>) {
        for (number, atom) in atoms.iter().enumerate() {
            if number > 0 {
                self.push(",");
                self.gap(indent);
            }
            if let Some(keyword) = atom.keyword {
                self.push(keyword.word());
                self.push(if keyword.takes_name() { " " } else { "" });
            }
            match &atom.predicate {
                Some(Expr::Term(id)) => match self.namer.labels.of(*id) {
                    Some(label) if label.text == "o" || Keyword::of(&label.text).is_some() => {
                        self.push(&quote_label(&label.text));
                    }
                    _ => self.term(*id),
                },
                Some(expr) => {
                    self.push("(");
                    self.layout(expr, None);
                    self.push(")");
                }
                None => {}
            }
            self.push("(");
            for (number, &argument) in atom.arguments.iter().enumerate() {
                self.push(if number > 0 { ", " } else { "" });
                self.argument(argument);
            }
            self.push(")");
        }
    }

    fn argument(&mut self, Argument { term, is_variable }: Argument<TermId>) {
        if !is_variable {
            return self.term(term);
        }
        self.push("?");
        match self.namer.speller.data.iri(term).and_then(|iri| iri.strip_prefix(VARIABLES)) {
            Some(name) if rules::is_variable_name(name) => self.push(name),
            _ => self.namer.speller.term(&mut self.text, term),
        }
    }
}

impl Names for Namer<'_, '_> {
    const WIDTH: usize = WIDTH;

    fn data(&self) -> &Dataset {
        self.speller.data
    }

    fn push_operand(&mut self, out: &mut Vec<u8>, id: TermId) {
        match (self.labels.of(id), self.speller.data.literal(id)) {
            (Some(label), _) => push_label(out, &label.text),
            // Manchester syntax has no bare doubles.
            (_, Some(literal)) if literal.tag == Tag::Datatype(xsd::DOUBLE) && is_bare(literal) => {
                push_quoted(out, literal.text);
                self.speller.tag(out, id, literal.tag);
            }
            _ => self.speller.term(out, id),
        }
    }
}
