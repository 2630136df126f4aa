//! From KRML's lists to quads.

use xlat_ir::blank::Mint;
use xlat_ir::conventions::krml::{TYPE, is_inverse_type};
use xlat_ir::vocab::{rdf, rdfs};
use xlat_ir::{Dataset, Diagnostic, Events, Hint, OwnedTerm, Quad, Sink, Span, Term};

use super::item::{Item, Slot, items, resource_link};
use super::markdown::{Node, Nodes};
use super::resource::{Fact, Resource};
use super::slips::Slips;
use super::terms::{Reading, Terms};
use crate::shared::outline::spaces::{Seen, Spellings};
use crate::shared::outline::{Sequence, no_object};

type Result = std::result::Result<(), Diagnostic>;

/// What the documents of one input have stated so far.
pub struct Progress {
    mint: Mint,
    /// The facts. A dataset holds them in less memory than any set of their own.
    stated: Dataset,
    names: Spellings,
    pub has_quads: bool,
}

impl Progress {
    /// The start of input number `scope`.
    pub fn new(scope: u32) -> Self {
        Progress { mint: Mint::new(scope), stated: Dataset::new(), names: Spellings::default(), has_quads: false }
    }
}

struct Lowering<'l, 's> {
    terms: Terms<'l>,
    slips: Slips<'l>,
    graph: Option<Term<'l>>,
    progress: &'l mut Progress,
    events: &'l mut Events<'s>,
}

/// A subject and a predicate, which wait for the items under the predicate. A bad one is missing.
struct Property<'p> {
    subject: Option<&'p OwnedTerm>,
    predicate: Option<&'p str>,
    /// Where those items stand. Subjects turn the statement round.
    slot: Slot,
    /// The RDF list that a run of numbered items makes.
    sequence: Sequence,
}

/// States what the front matter says.
pub fn front_matter(terms: Terms<'_>, progress: &mut Progress, events: &mut Events<'_>) {
    let front = terms.front;
    events.hint(Hint::Base(front.base.as_str()));
    events.hint(Hint::Vocabulary(&front.vocabulary));
    let graph = front.id.as_deref().map(Term::Iri);
    if let Some((title, span)) = &front.title {
        let subject = graph.unwrap_or_else(|| progress.mint.fresh());
        let object = Term::literal(title, terms.default_tag());
        events.quad(&Quad { subject, predicate: rdfs::LABEL, object, graph: None }, span.clone());
        progress.has_quads = true;
    }
}

pub fn lower(root: Nodes<'_>, slips: Slips<'_>, progress: &mut Progress, events: &mut Events<'_>) {
    let graph = slips.terms.front.id.as_deref().map(Term::Iri);
    let mut lowering = Lowering { terms: slips.terms, slips, graph, progress, events };
    for child in items(root) {
        lowering.item(child.node, |this, item| {
            this.top_level(item);
            Ok(())
        });
    }
}

impl Lowering<'_, '_> {
    /// Reads one item with `read`. An error costs that item and what is under it.
    fn item(&mut self, node: Node<'_>, read: impl FnOnce(&mut Self, &Item<'_>) -> Result) {
        let item = Item::new(node);
        if let Some(block) = item.surplus {
            let problem = Diagnostic::warning("this is not data: an item holds one resource, and lists");
            self.events.report(problem.hint("for text, start the line with `> `").at(block.span()));
        }
        if !self.events.is_closed()
            && let Err(problem) = read(self, &item)
        {
            self.events.report(problem.at(item.span));
        }
    }

    /// The `resource` of `item`, unless it is a bad one. That costs only the statements which hold it.
    fn checked(&mut self, resource: std::result::Result<Resource, Diagnostic>, item: &Item<'_>) -> Option<Resource> {
        resource.map_err(|problem| self.events.report(problem.at(item.span.clone()))).ok()
    }

    fn resource(&mut self, item: &Item<'_>, slot: Slot) -> Option<Resource> {
        self.slips.resource(item, slot, self.events);
        let name = item.plain_name();
        if item.name.is_some_and(|nodes| resource_link(nodes).is_none())
            && matches!(self.terms.reading(&name, item.is_class(slot)), Reading::Blank | Reading::Defined)
            && let Seen::Alike(warning) = self.progress.names.see(&name)
        {
            self.events.report(warning.at(item.span.clone()));
        }
        let resource = Resource::of_item(item, slot, self.terms, &mut self.progress.mint);
        self.checked(resource, item)
    }

    fn top_level(&mut self, item: &Item<'_>) {
        let resource = self.resource(item, Slot::Subject);
        if let Some(resource) = &resource {
            self.events.hint(Hint::TopLevel { subject: resource.node.as_term(), graph: self.graph });
        }
        self.describe(resource.as_ref(), item);
    }

    /// States what `item` says of its `resource`.
    fn describe(&mut self, resource: Option<&Resource>, item: &Item<'_>) {
        match resource {
            Some(resource) => self.state_new(&resource.facts, &item.span),
            // Under an empty item, it is unclear what is a predicate.
            None if item.name.is_none() && item.block.is_none() => return,
            None => {}
        }
        for child in &item.children {
            self.item(child.node, |this, item| this.predicate(item, resource.map(|resource| &resource.node)));
        }
    }

    fn predicate(&mut self, item: &Item<'_>, subject: Option<&OwnedTerm>) -> Result {
        let (Some(name), None) = (item.name, item.block) else {
            return Err(Diagnostic::error("a predicate is a name or a link")
                .hint("items alternate by depth between resource and predicate"));
        };
        let text = item.plain_name();
        if item.children.is_empty() {
            return Err(no_object(&text, "put an item under it, indented deeper"));
        }
        self.slips.predicate(item, self.events);
        let link = resource_link(name).and_then(|node| self.terms.link(node));
        let is_inverse = link.is_none() && is_inverse_type(&text);
        let resource = match link {
            Some(link) => link.and_then(|link| Resource::of_link(&link, self.terms)),
            None if text == TYPE || is_inverse => Ok(Resource::bare(Term::Iri(rdf::TYPE))),
            None => Resource::of_term(&text, self.terms),
        };
        let resource = self.checked(resource, item);
        let predicate = resource.as_ref().and_then(|resource| resource.node.as_iri());
        let facts = resource.as_ref().map_or(&[][..], |resource| &resource.facts);
        if let Some(iri) = predicate
            && facts.is_empty()
            && iri != rdf::TYPE
            && self.terms.curie(&text).is_none()
        {
            self.events.hint(Hint::Label { text: &text, target: Term::Iri(iri), datatypes: &[] });
        }
        let slot = match predicate {
            _ if is_inverse => Slot::Subject,
            Some(rdf::TYPE) => Slot::Class,
            _ => Slot::Object,
        };
        let mut property = Property { subject, predicate, slot, sequence: Sequence::default() };
        for child in &item.children {
            self.item(child.node, |this, item| {
                this.object(item, child.is_ordered, &mut property);
                Ok(())
            });
        }
        self.end_list(&mut property, &item.span);
        self.state_new(facts, &item.span);
        Ok(())
    }

    fn object(&mut self, item: &Item<'_>, is_ordered: bool, property: &mut Property<'_>) {
        let resource = self.resource(item, property.slot);
        let node = resource.as_ref().map(|resource| &resource.node);
        if is_ordered && property.slot != Slot::Subject {
            self.append(property, node, &item.span);
        } else if let Some(node) = node {
            self.end_list(property, &item.span);
            self.link(property, node, &item.span);
        }
        self.describe(resource.as_ref(), item);
    }

    /// States that `property` has `node`.
    fn link(&mut self, property: &Property<'_>, node: &OwnedTerm, span: &Span) {
        match (property.subject, property.predicate) {
            (Some(class), Some(predicate)) if property.slot == Slot::Subject => {
                self.state(node, predicate, class, span);
            }
            (Some(subject), Some(predicate)) => self.state(subject, predicate, node, span),
            _ => self.events.skip(),
        }
    }

    /// Adds `node` to the open list of `property`, or starts a list with it. A bad one still takes its cell.
    fn append(&mut self, property: &mut Property<'_>, node: Option<&OwnedTerm>, span: &Span) {
        let cell = self.progress.mint.fresh();
        match property.sequence.advance(Some(cell)) {
            Some([last, _]) => self.state(&last.into(), rdf::REST, &cell.into(), span),
            None => self.link(property, &cell.into(), span),
        }
        if let Some(node) = node {
            self.state(&cell.into(), rdf::FIRST, node, span);
        }
    }

    fn end_list(&mut self, property: &mut Property<'_>, span: &Span) {
        if let Some([last, nil]) = property.sequence.advance(None) {
            self.state(&last.into(), rdf::REST, &nil.into(), span);
        }
    }

    /// States those of `facts` that this graph does not have yet.
    fn state_new(&mut self, facts: &[Fact], span: &Span) {
        for Fact { subject, predicate, object } in facts {
            let (stated, graph) = (&mut self.progress.stated, self.graph);
            let before = stated.len();
            let is_full =
                stated.quad(&Quad { subject: subject.as_term(), predicate, object: object.as_term(), graph }).is_err();
            if is_full || stated.len() > before {
                self.state(subject, predicate, object, span);
            }
        }
    }

    fn state(&mut self, subject: &OwnedTerm, predicate: &str, object: &OwnedTerm, span: &Span) {
        let quad = Quad { subject: subject.as_term(), predicate, object: object.as_term(), graph: self.graph };
        if let Term::Literal(literal) = quad.object
            && !self.slips.is_deliberate(span)
        {
            self.events.typed_by_hand(literal, span.clone());
        }
        self.events.quad(&quad, span.clone());
        self.progress.has_quads = true;
    }
}
