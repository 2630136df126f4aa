//! Node objects and their values.

use xlat_ir::conventions::jsonld::native_form;
use xlat_ir::vocab::{rdf, rdfs};
use xlat_ir::{Description, Index, Literal, OrderedSet, Tag, TermId};

use super::context::{Context, Role};
use super::embedding::Embedding;
use super::text::{Members, push_string};
use crate::shared::layout::order::Grouper;
use crate::shared::output::Out;

pub struct Nodes<'i, 'd> {
    index: &'i Index<'d>,
    pub context: Context<'d>,
    /// Numbers and booleans stand for the literals that they read back as.
    pub is_native: bool,
    embedding: Embedding<'i, 'd>,
    grouper: Grouper<'i, 'd>,
}

impl<'i, 'd> Nodes<'i, 'd> {
    pub fn new(index: &'i Index<'d>, context: Context<'d>, is_flat: bool) -> Self {
        Nodes {
            index,
            context,
            is_native: false,
            embedding: Embedding::new(index, is_flat),
            grouper: Grouper::new(index, &[rdfs::LABEL, rdf::TYPE, rdf::VALUE]),
        }
    }

    /// Finds what the context has to define. It takes each node by itself, in the order of the source: going into nested
    /// nodes would jump about in memory.
    pub fn rehearse(&mut self) {
        let mut out = Out::rehearsal();
        for &Description { graph, subject, .. } in self.index.descriptions() {
            if let Some(name) = graph {
                self.context.push(&mut out, name, Role::Id);
            }
            if !self.embedding.lists.starts_at(subject) {
                self.node(&mut out, graph, subject, 0, 0);
            }
        }
    }

    /// Writes the members that follow `@context` in the outermost object.
    pub fn write(&mut self, out: &mut Out<'_>) {
        let descriptions = self.index.descriptions().iter().enumerate();
        let mut top: Vec<&Description> =
            descriptions.filter(|&(number, _)| self.embedding.is_top(number)).map(|(_, it)| it).collect();
        let graphs: OrderedSet<_> = top.iter().map(|description| description.graph).collect();
        top.sort_by_key(|description| graphs.get_index_of(&description.graph));
        let mut root = Members::resume(2);
        if let ([only @ Description { graph: None, .. }], false) = (&top[..], self.embedding.is_flat) {
            return self.members(out, &mut root, None, only.subject, 0);
        }
        root.key(out, "@graph");
        let mut items = Members::open(out, "[", root.indent);
        for graph in top.chunk_by(|a, b| a.graph == b.graph) {
            let Some(name) = graph[0].graph else {
                self.top_nodes(out, &mut items, graph);
                continue;
            };
            items.next(out);
            let mut members = Members::open(out, "{", items.indent);
            members.key(out, "@id");
            self.context.push(out, name, Role::Id);
            members.key(out, "@graph");
            let mut nodes = Members::open(out, "[", members.indent);
            self.top_nodes(out, &mut nodes, graph);
            nodes.close(out, "]");
            members.close(out, "}");
        }
        items.close(out, "]");
    }

    fn top_nodes(&mut self, out: &mut Out<'_>, items: &mut Members, descriptions: &[&Description]) {
        for description in descriptions {
            items.next(out);
            self.node(out, description.graph, description.subject, 0, items.indent);
        }
    }

    fn node(&mut self, out: &mut Out<'_>, graph: Option<TermId>, subject: TermId, references: u32, indent: usize) {
        let mut members = Members::open(out, "{", indent);
        self.members(out, &mut members, graph, subject, references);
        members.close(out, "}");
    }

    fn members(
        &mut self,
        out: &mut Out<'_>,
        members: &mut Members,
        graph: Option<TermId>,
        subject: TermId,
        references: u32,
    ) {
        let (index, data) = (self.index, self.index.data);
        if !self.embedding.is_anonymous(subject, references) {
            members.key(out, "@id");
            self.context.push(out, subject, Role::Id);
        }
        let statements = self.grouper.statements(graph, subject);
        for group in statements.chunk_by(|&a, &b| index.quad(a).predicate == index.quad(b).predicate) {
            let predicate = index.quad(group[0]).predicate;
            if data.iri(predicate) != Some(rdf::TYPE) {
                self.property(out, members, predicate, group);
                continue;
            }
            let (types, literals): (Vec<u32>, Vec<u32>) =
                group.iter().partition(|&&at| data.literal(index.quad(at).object).is_none());
            if !types.is_empty() {
                members.key(out, "@type");
                for (number, &at) in types.iter().enumerate() {
                    out.push(if number > 0 {
                        ", "
                    } else if types.len() > 1 {
                        "["
                    } else {
                        ""
                    });
                    self.context.push(out, index.quad(at).object, Role::Type);
                }
                out.push(if types.len() > 1 { "]" } else { "" });
            }
            if !literals.is_empty() {
                self.property(out, members, predicate, &literals);
            }
        }
    }

    fn property(&mut self, out: &mut Out<'_>, members: &mut Members, predicate: TermId, statements: &[u32]) {
        members.next(out);
        self.context.push(out, predicate, Role::Key);
        out.push(": ");
        let object = self.index.quad(statements[0]).object;
        let is_alias = matches!(self.index.data.iri(predicate), Some(rdfs::LABEL | rdf::VALUE));
        match (statements, self.index.data.literal(object)) {
            ([_], Some(Literal { text, tag: Tag::Plain })) if is_alias => push_string(&mut out.bytes, text),
            (&[only], _) if is_alias || self.is_list(object) => self.value(out, only, members.indent),
            _ => self.array(out, statements.iter().copied(), members.indent),
        }
    }

    fn is_list(&self, node: TermId) -> bool {
        self.index.is_nil(node) || self.embedding.lists.starts_at(node)
    }

    /// Writes the objects of `statements`. One that takes a single line shares it with the brackets.
    fn array(&mut self, out: &mut Out<'_>, statements: impl Iterator<Item = u32>, indent: usize) {
        let mut statements = statements.peekable();
        let first = statements.next();
        let is_short = |&at: &u32| !self.embedding.is_embedded(at) && !self.is_list(self.index.quad(at).object);
        if let Some(only) = first.filter(|first| statements.peek().is_none() && is_short(first)) {
            out.push("[");
            self.value(out, only, indent);
            return out.push("]");
        }
        let mut items = Members::open(out, "[", indent);
        for at in first.into_iter().chain(statements) {
            items.next(out);
            self.value(out, at, items.indent);
        }
        items.close(out, "]");
    }

    fn value(&mut self, out: &mut Out<'_>, position: u32, indent: usize) {
        let (graph, object) = (self.index.quad(position).graph, self.index.quad(position).object);
        if let Some(literal) = self.index.data.literal(object) {
            self.literal(out, object, literal);
        } else if self.embedding.is_embedded(position) {
            if !out.is_rehearsal() {
                self.node(out, graph, object, 1, indent);
            }
        } else if self.index.is_nil(object) {
            out.push("{ \"@list\": [] }");
        } else if self.embedding.lists.starts_at(object) {
            let mut members = Members::open(out, "{", indent);
            members.key(out, "@list");
            self.array(out, self.embedding.lists.cells(graph, object).map(|[first, _]| first), members.indent);
            members.close(out, "}");
        } else if self.embedding.is_anonymous(object, 1) && self.index.about(graph, object).is_empty() {
            out.push("{}");
        } else {
            out.push("{ \"@id\": ");
            self.context.push(out, object, Role::Id);
            out.push(" }");
        }
    }

    fn literal(&mut self, out: &mut Out<'_>, id: TermId, literal: Literal<'_>) {
        if self.is_native
            && let Some(form) = native_form(literal)
        {
            return out.push(&form);
        }
        out.push("{ \"@value\": ");
        if !out.is_rehearsal() {
            push_string(&mut out.bytes, literal.text);
        }
        if let Tag::Language(tag, direction) = literal.tag {
            out.extend([", \"@language\": \"", tag, "\""]);
            if let Some(direction) = direction {
                out.extend([", \"@direction\": \"", direction.as_str(), "\""]);
            }
        } else if let Some(datatype) = self.index.data.datatype(id) {
            out.push(", \"@type\": ");
            self.context.push(out, datatype, Role::Type);
        }
        out.push(" }");
    }
}
