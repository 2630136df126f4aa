//! The nodes and their values, as the schema has them.

use xlat_ir::vocab::{rdf, rdfs};
use xlat_ir::{Description, Index, Literal, OrderedMap, Tag, TermId};

use super::keywords::Role;
use super::schema::Schema;
use super::shape::{Form, Key, Kind};
use super::values::{Values, native};
use crate::jsonld::text::{Members, push_string, script_safe};
use crate::shared::layout::order::Grouper;
use crate::shared::output::Out;
use crate::shared::spelling::blanks::BlankLabels;

/// An array of strings, numbers or booleans stands on one line if it takes about this many bytes at most.
const SHORT_ARRAY: usize = 80;

pub struct Nodes<'n, 'a> {
    index: &'a Index<'a>,
    values: &'n Values<'a>,
    schema: &'n Schema<'a>,
    grouper: Grouper<'a, 'a>,
    blanks: BlankLabels<'a>,
}

impl<'n, 'a> Nodes<'n, 'a> {
    pub fn new(values: &'n Values<'a>, schema: &'n Schema<'a>) -> Self {
        let index = values.index;
        let grouper = Grouper::new(index, &[rdf::TYPE, rdfs::LABEL, rdf::VALUE]);
        Nodes { index, values, schema, grouper, blanks: BlankLabels::new(index.data) }
    }

    /// Writes the `graph` of the root. A named graph is the `graph` of the node that names it.
    pub fn write(&mut self, out: &mut Out<'_>, root: &mut Members) {
        let mut default = Vec::new();
        let mut named: OrderedMap<TermId, Vec<TermId>> = OrderedMap::default();
        for (number, &Description { graph, subject, .. }) in self.index.descriptions().iter().enumerate() {
            if self.values.embedding.is_top(number) {
                graph.map_or(&mut default, |name| named.entry(name).or_default()).push(subject);
            }
        }
        self.keyword(out, root, Role::Graph);
        let mut items = Members::open(out, "[", root.indent);
        for subject in default {
            items.next(out);
            let mut members = Members::open(out, "{", items.indent);
            self.members(out, &mut members, None, subject, 0);
            if let Some(subjects) = named.get_mut(&subject) {
                self.graph(out, &mut members, subject, &std::mem::take(subjects));
            }
            members.close(out, "}");
        }
        for (&name, subjects) in named.iter().filter(|(_, subjects)| !subjects.is_empty()) {
            items.next(out);
            let mut members = Members::open(out, "{", items.indent);
            self.keyword(out, &mut members, Role::Id);
            self.id(out, name);
            self.graph(out, &mut members, name, subjects);
            members.close(out, "}");
        }
        items.close(out, "]");
    }

    fn graph(&mut self, out: &mut Out<'_>, members: &mut Members, name: TermId, subjects: &[TermId]) {
        self.keyword(out, members, Role::Graph);
        let mut items = Members::open(out, "[", members.indent);
        for &subject in subjects {
            items.next(out);
            let mut members = Members::open(out, "{", items.indent);
            self.members(out, &mut members, Some(name), subject, 0);
            members.close(out, "}");
        }
        items.close(out, "]");
    }

    fn keyword(&self, out: &mut Out<'_>, members: &mut Members, role: Role) {
        members.key(out, self.schema.keywords.name(role));
    }

    /// Neither an IRI nor a label holds a character that JSON or HTML would escape.
    fn id(&mut self, out: &mut Out<'_>, node: TermId) {
        out.push("\"");
        match self.index.data.iri(node) {
            Some(iri) => out.push(iri),
            None => self.blanks.push(&mut out.bytes, node),
        }
        out.push("\"");
    }

    fn members(
        &mut self,
        out: &mut Out<'_>,
        members: &mut Members,
        graph: Option<TermId>,
        subject: TermId,
        references: u32,
    ) {
        let (index, schema) = (self.index, self.schema);
        if !self.values.embedding.is_anonymous(subject, references) {
            self.keyword(out, members, Role::Id);
            self.id(out, subject);
        }
        let mut statements = self.grouper.statements(graph, subject).into_owned();
        for property in statements.chunk_by_mut(|&a, &b| index.quad(a).predicate == index.quad(b).predicate) {
            property.sort_by_key(|&at| schema.key_number(at).map(|number| &schema.keys[number].name));
            for group in property.chunk_by_mut(|&a, &b| schema.key_number(a) == schema.key_number(b)) {
                match schema.key_number(group[0]) {
                    Some(number) => self.key(out, members, &schema.keys[number], group),
                    None => self.types(out, members, group),
                }
            }
        }
    }

    fn types(&mut self, out: &mut Out<'_>, members: &mut Members, statements: &[u32]) {
        self.keyword(out, members, Role::Type);
        for (number, &at) in statements.iter().enumerate() {
            out.push(if number > 0 { ", " } else { "[" });
            let class = self.index.quad(at).object;
            match self.schema.classes.get(&class) {
                Some(name) => out.extend(["\"", name, "\""]),
                None => self.id(out, class),
            }
        }
        out.push("]");
    }

    fn key(&mut self, out: &mut Out<'_>, members: &mut Members, key: &Key<'a>, statements: &mut [u32]) {
        members.key(out, &key.name);
        if !matches!(key.form.kind, Kind::Languages(_)) {
            return self.one_or_all(out, key, statements, members.indent);
        }
        let values = self.values;
        statements.sort_by_key(|&at| (values.language(at).is_none(), values.language(at)));
        let mut map = Members::open(out, "{", members.indent);
        for texts in statements.chunk_by(|&a, &b| values.language(a) == values.language(b)) {
            map.key(out, values.language(texts[0]).unwrap_or(self.schema.keywords.name(Role::Untagged)));
            self.one_or_all(out, key, texts, map.indent);
        }
        map.close(out, "}");
    }

    fn one_or_all(&mut self, out: &mut Out<'_>, key: &Key<'a>, statements: &[u32], indent: usize) {
        if key.is_set {
            self.array(out, statements, key.form, indent);
        } else {
            debug_assert_eq!(statements.len(), 1, "a second value makes a set, or goes under another key");
            self.value(out, statements[0], key.form, indent);
        }
    }

    /// Writes the objects of `statements`, each in this form.
    fn array(&mut self, out: &mut Out<'_>, statements: &[u32], form: Form<'a>, indent: usize) {
        let values = self.values;
        let is_short = match (statements, form.kind) {
            (_, Kind::Objects) => false,
            _ if form.depth > 0 => false,
            (&[only], _) => !values.embedding.is_embedded(only),
            _ => {
                let widths =
                    statements.iter().map(|&at| values.literal(at).map_or(SHORT_ARRAY, |it| it.text.len() + 4));
                widths.sum::<usize>() <= SHORT_ARRAY
            }
        };
        if is_short {
            out.push("[");
            for (number, &at) in statements.iter().enumerate() {
                out.push(if number > 0 { ", " } else { "" });
                self.value(out, at, form, indent);
            }
            return out.push("]");
        }
        let mut items = Members::open(out, "[", indent);
        for &at in statements {
            items.next(out);
            self.value(out, at, form, items.indent);
        }
        items.close(out, "]");
    }

    fn value(&mut self, out: &mut Out<'_>, at: u32, form: Form<'a>, indent: usize) {
        if form.depth > 0 {
            return self.array(out, &self.values.items(at), Form { depth: form.depth - 1, ..form }, indent);
        }
        match (form.kind, self.values.literal(at)) {
            (Kind::Objects, Some(literal)) => self.literal_object(out, literal),
            (Kind::Objects, None) if self.values.is_list(at) => {
                let mut members = Members::open(out, "{", indent);
                self.keyword(out, &mut members, Role::List);
                self.value(out, at, Form::MIXED_LIST, members.indent);
                members.close(out, "}");
            }
            (_, None) => self.link(out, at, indent),
            (Kind::Number | Kind::Native(_), Some(literal)) => {
                out.push(&native(literal).expect("only a literal that has a native form gets such a key"));
            }
            (Kind::Json, Some(literal)) => out.bytes.extend(script_safe(literal.text)),
            (_, Some(literal)) => push_string(&mut out.bytes, literal.text),
        }
    }

    fn link(&mut self, out: &mut Out<'_>, at: u32, indent: usize) {
        let (quad, embedding) = (self.index.quad(at), &self.values.embedding);
        if embedding.is_embedded(at) {
            let mut members = Members::open(out, "{", indent);
            self.members(out, &mut members, quad.graph, quad.object, 1);
            members.close(out, "}");
        } else if embedding.is_anonymous(quad.object, 1) && self.index.about(quad.graph, quad.object).is_empty() {
            out.push("{}");
        } else {
            out.extend(["{ \"", self.schema.keywords.name(Role::Id), "\": "]);
            self.id(out, quad.object);
            out.push(" }");
        }
    }

    fn literal_object(&self, out: &mut Out<'_>, literal: Literal<'_>) {
        let keywords = &self.schema.keywords;
        out.extend(["{ \"", keywords.name(Role::Value), "\": "]);
        push_string(&mut out.bytes, literal.text);
        let mut member = |role, text: &str| out.extend([", \"", keywords.name(role), "\": \"", text, "\""]);
        match literal.tag {
            Tag::Plain => {}
            Tag::Datatype(datatype) => member(Role::Datatype, datatype),
            Tag::Language(tag, direction) => {
                member(Role::Language, tag);
                if let Some(direction) = direction {
                    member(Role::Direction, direction.as_str());
                }
            }
        }
        out.push(" }");
    }
}
