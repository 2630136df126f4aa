//! The warnings for a value that reads, but evidently not as it was meant.

use xlat_ir::conventions::howl::INDENT;
use xlat_ir::conventions::howl::linking::always_links;
use xlat_ir::conventions::howl::slips::{self, Known, Slip};
use xlat_ir::conventions::howl::tables::is_formula_error;
use xlat_ir::scan::Bytes;
use xlat_ir::suggest::shorten;
use xlat_ir::vocab::{owl, rdf};
use xlat_ir::{Datatype, Diagnostic, Literal, Quad, Tag, Term};

use super::scope::Scope;
use super::source::Source;
use super::unknown::{RULE_LINES, Surroundings, one_at_a_time};

/// The longest quoted text of version 0.2 that is taken for a Turtle string. A longer one is likely a quotation.
const SHORT: usize = 40;

/// Where a value stands.
pub struct Site<'s> {
    pub scope: &'s Scope,
    pub predicate: &'s str,
    /// Whether it is an item of a list.
    pub is_item: bool,
}

impl Known for Site<'_> {
    fn has_prefix(&self, name: &str) -> bool {
        self.scope.prefix(name).is_some()
    }

    fn has_label(&self, text: &str) -> bool {
        self.scope.has_label(text)
    }

    fn links(&self) -> bool {
        // That a predicate links to lists says nothing of their items.
        if self.is_item { always_links(self.predicate) } else { self.scope.links(self.predicate) }
    }

    fn may_link(&self) -> bool {
        self.links()
    }
}

impl Site<'_> {
    /// The warning for `literal`, which was `written` under `datatype`. In version 0.2, that includes its tag.
    #[inline]
    pub fn text(
        &self,
        literal: Literal<'_>,
        written: &str,
        datatype: &Datatype,
        source: &Source<'_>,
    ) -> Option<Diagnostic> {
        if self.is_in_table() {
            if is_formula_error(written) {
                return Some(
                    Diagnostic::warning(format!("`{written}` is the error of a formula, but is read as a value"))
                        .hint("mend the formula, or empty the cell; for text, put [PLAIN] in the heading"),
                );
            }
        } else if source.starts_line() && slips::looks_like_statement(&source.text[source.line(0)], self) {
            return Some(self.statement(literal, source, 0));
        }
        let has_own_tag = written.len() != literal.text.len();
        match slips::find(literal, self) {
            Some(Slip::Statement(number)) => Some(self.statement(literal, source, number)),
            _ if has_own_tag => legacy_quotes(literal.text, &written[literal.text.len()..]),
            Some(Slip::Tagged { text, datatype }) => Some(self.tagged(literal, text, datatype)),
            Some(slip) if *datatype == Datatype::Plain => Some(self.missing_link(slip)),
            _ => None,
        }
    }

    /// The warning for the link `name`, if it is a valid IRI only because commas and semicolons can be part of one.
    #[inline]
    pub fn link(&self, name: &str) -> Option<Diagnostic> {
        if !Bytes([*b",,", *b";;"]).occurs_in(name) {
            return None;
        }
        let is_prefixed = |part| self.scope.namespace_of(part).is_some_and(|(_, local)| !local.starts_with("//"));
        name.split([',', ';']).all(is_prefixed).then(|| {
            Diagnostic::warning("this looks like several names, but is read as one")
                .hint(one_at_a_time(self.scope.surroundings))
                .hint("for one IRI, write it in full, in `<…>`")
        })
    }

    fn is_in_table(&self) -> bool {
        self.scope.surroundings == Surroundings::Table
    }

    /// Where the brackets of the value go.
    fn head(&self) -> &'static str {
        if self.is_in_table() && !self.is_item { "in the heading" } else { "before the colon" }
    }

    /// How to say that `literal` is meant as it stands.
    fn if_meant(&self, literal: Literal<'_>) -> String {
        match literal.tag {
            Tag::Plain => format!("if it is meant as text, put [PLAIN] {}", self.head()),
            _ => "if it is meant as text, write it as a quoted string, with `/ Turtle` after its datatype".into(),
        }
    }

    #[cold]
    fn statement(&self, literal: Literal<'_>, source: &Source<'_>, number: usize) -> Diagnostic {
        let line = source.line(number);
        let (what, fix) = if source.text[line.clone()].starts_with('-') {
            ("an item of a list", format!("for a list, put [LINK / rdf:List] {}", self.head()))
        } else if self.is_in_table() {
            ("a statement", "give it a column of its own".into())
        } else {
            let is_nested = source.indent > INDENT && !self.is_item;
            let fix = if is_nested { "give it the indent of the statement above" } else { "remove the indent" };
            let may_be_node = source.starts_line() && (number == 0 || literal.text.starts_with('#'));
            let other = if may_be_node { "; or, for a nested node, put [LINK] before the colon above" } else { "" };
            ("a statement", format!("{fix}{other}"))
        };
        Diagnostic::warning(format!("this line looks like {what}, but is read as part of a text"))
            .hint(fix)
            .hint(self.if_meant(literal))
            .at(line)
    }

    #[cold]
    fn tagged(&self, literal: Literal<'_>, text: &str, datatype: &str) -> Diagnostic {
        let (what, datatype) = if datatype.starts_with('@') {
            ("language", datatype.replace('_', "-"))
        } else {
            ("datatype", datatype.into())
        };
        Diagnostic::warning(format!("the {what} at the end of this value is read as part of its text"))
            .hint(format!("put [{}] {}, and write only `{}`", shorten(&datatype), self.head(), shorten(text)))
            .hint(self.if_meant(literal))
    }

    #[cold]
    fn missing_link(&self, slip: Slip<'_>) -> Diagnostic {
        let (what, separator, brackets) = match slip {
            Slip::Expression => ("a class expression", ":>>", "[LINK / Manchester]"),
            _ => ("a link", ":>", "[LINK]"),
        };
        let fix = if self.scope.is_legacy() && !self.is_item {
            format!("for {what}, write `{separator}`")
        } else {
            format!("for {what}, add {brackets} {}; for text, [PLAIN]", self.head())
        };
        Diagnostic::warning(format!("this value looks like {what}, but is read as text")).hint(fix)
    }
}

/// The warning for `name`, which has a line to itself and is read as `what`, if it is like `ex:p:car` or `ex:p=car`.
#[inline]
pub fn glued_statement(name: &str, scope: &Scope, what: &str) -> Option<Diagnostic> {
    let is_predicate = |&length: &usize| {
        let parts = scope.namespace_of(&name[..length]);
        parts.is_some_and(|(namespace, local)| scope.is_predicate(&format!("{namespace}{local}")))
    };
    let (predicate, rest) = name.split_at(slips::glued_statements(name).find(is_predicate)?);
    if scope.surroundings == Surroundings::Table || scope.namespace_of(name).is_none() {
        return None;
    }
    let (predicate, value) = (shorten(predicate), shorten(rest[1..].trim_start_matches('=')));
    Some(
        Diagnostic::warning(format!("this line looks like a statement, but is read as a {what}"))
            .hint(format!("a statement has a colon and a space: `{predicate}: {value}`"))
            .hint(format!("for a {what}, write the IRI in full, in `<…>`")),
    )
}

/// The warning for the subject line `name`, if it is like `ex:A(?x)`.
#[inline]
pub fn stray_atom(name: &str, scope: &Scope) -> Option<Diagnostic> {
    (slips::looks_like_atom(name) && scope.namespace_of(name).is_some()).then(|| {
        Diagnostic::warning("this line looks like a part of a rule, but is read as a subject")
            .hint(RULE_LINES)
            .hint("for a subject, write the IRI in full, in `<…>`")
    })
}

/// The warning for `quad`, if it is the first to declare a data property that a rule above was taken to link with.
#[inline]
pub fn late_data_property(quad: &Quad<'_>, scope: &Scope) -> Option<Diagnostic> {
    if scope.guessed_links.is_empty() {
        return None;
    }
    let (Term::Iri(property), rdf::TYPE, Term::Iri(owl::DATATYPE_PROPERTY)) =
        (quad.subject, quad.predicate, quad.object)
    else {
        return None;
    };
    (scope.guessed_links.contains(property) && !scope.names.linking.is_data_property(property)).then(|| {
        Diagnostic::warning("a rule above has an atom of this data property that is read as that of an object property")
            .hint("put `data` before that atom, or `object` if its value is meant to be an individual")
    })
}

/// The warning for the `text` before the `tag` of a value of version 0.2, if it is quoted as in Turtle.
fn legacy_quotes(text: &str, tag: &str) -> Option<Diagnostic> {
    let inside = slips::unquoted(text).filter(|inside| inside.len() <= SHORT && !inside.contains('"'))?;
    Some(
        Diagnostic::warning("the quotes around this value are read as part of its text")
            .hint(format!("write `{inside}{}`", shorten(tag))),
    )
}
