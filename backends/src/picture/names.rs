//! What a picture calls terms, expressions and rules.

use foldhash::HashMap;
use percent_encoding::percent_decode_str;
use xlat_ir::conventions::howl::CORE_LABELS;
use xlat_ir::conventions::howl::rules::Keyword;
use xlat_ir::owl::{Expr, RulePart};
use xlat_ir::{Blank, BlankId, Dataset, Literal, Node, TermId};

use super::shapes::{Atom, Shape};
use super::text::FIXED_SPACE;
use crate::WriteOptions;
use crate::shared::manchester::{self, Writer, push_label};
use crate::shared::naming::distinct::folded;
use crate::shared::naming::identifiers::local_name;
use crate::shared::naming::{Naming, one_line};
use crate::shared::spelling::locator::Locator;
use crate::shared::spelling::prefixes::{Prefixes, Style};
use crate::shared::spelling::terms::{Speller, is_bare};

/// How many characters of a name are shown. A name is repeated wherever its term is.
const MAX_NAME: usize = 200;

pub struct Names<'d> {
    data: &'d Dataset,
    naming: Naming<'d>,
    /// The names that the source or a context uses for terms.
    declared: HashMap<TermId, &'d str>,
    speller: Speller<'d>,
    /// The number of each blank node that has no label, but that a text has to refer to.
    numbers: HashMap<TermId, usize>,
}

fn shortened(name: &str) -> String {
    match name.char_indices().nth(MAX_NAME) {
        Some((end, _)) => format!("{}…", &name[..end]),
        None => name.into(),
    }
}

fn into_string(bytes: Vec<u8>) -> String {
    String::from_utf8_lossy(&bytes).into()
}

impl<'d> Names<'d> {
    pub fn new(data: &'d Dataset, options: &'d WriteOptions) -> Self {
        let style = Style { allows: &|_| true, extra: &[], fallback: None };
        let prefixes = Prefixes::located(data, options, &style, Locator::new(data, options));
        let given = options.context.labels.iter();
        let given = given.filter_map(|(text, label)| Some((data.find_iri(label.target.as_iri()?)?, &**text)));
        let used = data.notes().labels.keys().map(|(text, term)| (*term, &**text));
        let core = CORE_LABELS.iter().filter_map(|&(iri, text)| Some((data.find_iri(iri)?, text)));
        let mut declared = HashMap::default();
        for (term, text) in core.chain(given).chain(used) {
            declared.entry(term).or_insert(text);
        }
        let (naming, speller) = (Naming::names(data, options), Speller::new(data, prefixes));
        Names { data, naming, declared, speller, numbers: HashMap::default() }
    }

    /// Whether `text` is the name of `term`, and is shown in full as that.
    pub fn is_name(&self, term: TermId, text: &str) -> bool {
        self.naming.best(term) == Some(text) && self.label(term).as_deref() == Some(text)
    }

    pub fn label(&self, term: TermId) -> Option<String> {
        let text = self.naming.best(term).or_else(|| self.declared.get(&term).copied())?;
        Some(one_line(&shortened(text.trim()))).filter(|label| !label.is_empty())
    }

    /// The CURIE or the IRI of `term`, or what stands for a blank node.
    fn identifier(&mut self, term: TermId) -> String {
        if self.is_anonymous(term) {
            let next = self.numbers.len() + 1;
            return format!("[{}]", self.numbers.entry(term).or_insert(next));
        }
        let mut spelt = Vec::new();
        self.speller.term(&mut spelt, term);
        shortened(&into_string(spelt))
    }

    /// The IRI of `term`, in full unless it was relative to its file.
    pub fn iri(&self, term: TermId) -> Option<String> {
        Some(self.speller.prefixes.locator.spell(self.data.iri(term)?).into())
    }

    fn is_anonymous(&self, term: TermId) -> bool {
        matches!(self.data.node(term), Node::Blank(Blank { id, .. }) if !matches!(id, BlankId::Label(_)))
    }

    /// The name of `term`, unless it is a blank node that has none and has needed none so far.
    pub fn title(&mut self, term: TermId) -> Option<String> {
        if self.is_anonymous(term) && !self.numbers.contains_key(&term) {
            return self.label(term);
        }
        Some(self.name(term))
    }

    /// The identifier of an IRI that has a label, if that `is_ambiguous` or the identifier does more than repeat it.
    pub fn subtitle(&mut self, term: TermId, is_ambiguous: bool) -> Option<String> {
        let local = percent_decode_str(local_name(self.data.iri(term)?)).decode_utf8_lossy();
        let is_news = folded(&local) != folded(&self.label(term)?);
        (is_news || is_ambiguous).then(|| self.identifier(term))
    }

    /// The label of an IRI or a blank node, or else its identifier.
    pub fn name(&mut self, term: TermId) -> String {
        self.label(term).unwrap_or_else(|| self.identifier(term))
    }

    /// Any term, within a line of text. Only a literal that is all of it has no quotes.
    pub fn phrase(&mut self, term: TermId) -> String {
        match self.data.node(term) {
            Node::Iri(_) | Node::Blank(_) => self.name(term),
            Node::Literal(literal) => {
                let tag = self.tag(term, literal);
                format!("{} {tag}", literal.text).trim_end().into()
            }
            Node::Triple(_) => self.operand(term),
        }
    }

    /// Any term, among others: a literal has its quotes, and so has a label of several words.
    pub fn operand(&mut self, term: TermId) -> String {
        self.expression(&Expr::Term(term))
    }

    /// The language or the datatype of the literal `term`, unless its text shows that.
    pub fn tag(&mut self, term: TermId, literal: Literal<'_>) -> String {
        match self.data.datatype(term) {
            _ if is_bare(literal) => String::new(),
            Some(datatype) => self.name(datatype),
            None => {
                let mut spelt = Vec::new();
                self.speller.tag(&mut spelt, term, literal.tag);
                shortened(&into_string(spelt))
            }
        }
    }

    /// `expr` in Manchester syntax, on one line.
    pub fn expression(&mut self, expr: &Expr<TermId>) -> String {
        let mut writer = Writer { namer: self, text: Vec::new() };
        writer.layout(expr, None);
        into_string(writer.text)
    }

    /// The text of an expression or a rule, on lines.
    pub fn formula(&mut self, shape: &Shape) -> Option<String> {
        match shape {
            Shape::Expression(expr) => Some(self.expression_in_lines(expr)),
            Shape::Rule { body, head } => Some(self.rule(body, head)),
            Shape::List(_) => None,
        }
    }

    fn expression_in_lines(&mut self, expr: &Expr<TermId>) -> String {
        let mut writer = Writer { namer: self, text: Vec::new() };
        writer.expression(expr, Some(0));
        let indented = |line: &str| {
            let words = line.trim_start_matches(' ');
            FIXED_SPACE.repeat(2 * (line.len() - words.len())) + words
        };
        into_string(writer.text).lines().map(indented).collect::<Vec<_>>().join("\n")
    }

    /// A rule as Protégé shows it, with a line for each atom.
    fn rule(&mut self, body: &[Atom], head: &[Atom]) -> String {
        let [body, head] = [body, head].map(|atoms| atoms.iter().map(|it| self.atom(it)).collect::<Vec<_>>());
        format!("{}\n-> {}", body.join(",\n"), head.join(",\n"))
    }

    fn atom(&mut self, atom: &Atom) -> String {
        let predicate = match &atom.predicate {
            Some(Expr::Term(term)) => self.operand(*term),
            Some(expr) => format!("({})", self.expression(expr)),
            None if atom.kind == RulePart::Same => Keyword::SameAs.word().into(),
            None => Keyword::DifferentFrom.word().into(),
        };
        let arguments = atom.arguments.iter().map(|argument| match self.data.iri(argument.term) {
            Some(iri) if argument.is_variable => format!("?{}", shortened(local_name(iri))),
            _ => self.operand(argument.term),
        });
        format!("{predicate}({})", arguments.collect::<Vec<_>>().join(", "))
    }
}

impl manchester::Names for Names<'_> {
    const WIDTH: usize = 48;

    fn data(&self) -> &Dataset {
        self.data
    }

    fn push_operand(&mut self, out: &mut Vec<u8>, id: TermId) {
        match (self.data.node(id), self.label(id)) {
            (Node::Literal(_), _) => self.speller.term(out, id),
            (Node::Triple(parts), _) => {
                out.extend_from_slice(b"<<(");
                for part in parts {
                    out.push(b' ');
                    self.push_operand(out, part);
                }
                out.extend_from_slice(b" )>>");
            }
            (_, Some(label)) => push_label(out, &label),
            (_, None) => out.extend_from_slice(self.identifier(id).as_bytes()),
        }
    }
}
