//! The root of a document and its children.
//!
//! A bad child is reported, and reading goes on with the next. An error that a function here returns is fatal.

use bumpalo::Bump;
use xlat_ir::blank::Mint;
use xlat_ir::conventions::owlxml::says_no_header;
use xlat_ir::suggest::shorten;
use xlat_ir::vocab::owl;
use xlat_ir::{Diagnostic, Events, Hint, Span, Term, chars};

use super::comments::Comment;
use super::lower::{Lowering, idle_language};
use super::names::{Names, Scope, prefix_name};
use super::node::Node;
use super::tree::Source;
use super::vocabulary::{self, stray_text};
use crate::ReadOptions;
use crate::shared::ontology::Ontology;
use crate::shared::xml::{Element, Item, Xml};

type Result<T = ()> = std::result::Result<T, Diagnostic>;

/// The namespace that OWL/XML had in its drafts.
const DRAFT: &str = "http://www.w3.org/2006/12/owl2-xml#";

pub fn read(text: &str, options: &ReadOptions, names: &mut Names, events: &mut Events<'_>) -> Result {
    let mut xml = Xml::new(text, options.limits);
    let mut ontology = Ontology::new(options.scope);
    let root = next_outside(text, &mut xml, events, || ontology.forgo_header())?;
    let root =
        root.ok_or_else(|| Diagnostic::error("there is no element").hint("OWL/XML starts with <Ontology>").at(0..0))?;
    let root = Node::new(root);
    check_root(&root, events)?;
    let scope = names.enter(&Scope::outermost(options), &root)?;
    let stage = Stage::Prefixes(Vec::new());
    let mut document = Document { text, options, xml, root, scope, stage, ontology, names, events };
    document.children()?;
    if !document.events.is_closed() {
        next_outside(text, &mut document.xml, document.events, || {})?;
    }
    Ok(())
}

/// The next element outside the root. The comments before it are passed on, but one that says that there is no header.
fn next_outside<'t>(
    text: &str,
    xml: &mut Xml<'t>,
    events: &mut Events<'_>,
    mut forgo_header: impl FnMut(),
) -> Result<Option<Element<'t>>> {
    loop {
        match xml.next()? {
            Item::Open(element) => return Ok(Some(element)),
            Item::Aside(aside) => match Comment::at(text, xml.span_of_last(aside)) {
                Some(comment) if says_no_header(comment.inside) => forgo_header(),
                Some(comment) => comment.send(events),
                None => {}
            },
            Item::Text(..) | Item::Close | Item::End => return Ok(None),
        }
    }
}

fn check_root(root: &Node, events: &mut Events<'_>) -> Result {
    let namespace = &*root.element.name.namespace;
    let declaration = format!("write xmlns=\"{}\"", owl::NS);
    let problem = match (root.name(), namespace) {
        ("Ontology", owl::NS) => None,
        ("Ontology", "") => Some(Diagnostic::warning("this Ontology has no namespace").hint(declaration)),
        ("Ontology", DRAFT) => {
            let problem = Diagnostic::error("this is a draft of OWL/XML from before 2009, which xlat does not read");
            return Err(problem.hint("open it in Protégé, and save it again").at(root.span()));
        }
        ("Ontology", _) => {
            let problem = Diagnostic::error(format!("<{}> is not the namespace of OWL", shorten(namespace)));
            return Err(problem.hint(declaration).at(root.span()));
        }
        ("RDF", _) => {
            return Err(Diagnostic::error("this is RDF/XML, not OWL/XML").hint("use --from rdfxml").at(root.span()));
        }
        (name, _) => {
            let message = format!("the root of OWL/XML is `Ontology`, and not `{}`", shorten(name));
            return Err(Diagnostic::error(message).at(root.span()));
        }
    };
    for problem in [problem, vocabulary::check(root, namespace).err(), idle_language(root)].into_iter().flatten() {
        events.report(problem.at(root.span()));
    }
    Ok(())
}

/// How far the children of the root have come. The header is stated after the prefixes, as in other syntaxes, so that
/// the comments before those belong to the top of the file.
enum Stage<'t> {
    /// With the comments that wait to see whether a prefix or a member follows them.
    Prefixes(Vec<Comment<'t>>),
    Members,
}

struct Document<'t, 'd, 's> {
    text: &'t str,
    options: &'d ReadOptions,
    xml: Xml<'t>,
    root: Node<'t>,
    scope: Scope,
    stage: Stage<'t>,
    ontology: Ontology,
    names: &'d mut Names,
    events: &'d mut Events<'s>,
}

impl<'t> Document<'t, '_, '_> {
    /// `Prefix* Import* Annotation* Axiom*`. The specification wants them in this order, and xlat takes any.
    fn children(&mut self) -> Result {
        let mut arena = Bump::new();
        let (mut has_child, mut is_in_text) = (false, false);
        while !self.events.is_closed() {
            match self.xml.next()? {
                Item::Open(element) => {
                    arena.reset();
                    self.child(element, &arena)?;
                    (has_child, is_in_text) = (true, false);
                }
                Item::Text(text, span) => {
                    if let (Some(span), false) = (self.xml.visible(&text, span), is_in_text) {
                        is_in_text = true;
                        self.events.report(stray_text("Ontology", span));
                    }
                }
                Item::Aside(aside) => match Comment::at(self.text, self.xml.span_of_last(aside)) {
                    Some(comment) if comment.ends_line && has_child => comment.send_trailing(self.events),
                    Some(comment) => self.comment(comment),
                    None => {}
                },
                Item::Close | Item::End => break,
            }
        }
        self.start_member("");
        self.names.report(self.events);
        Ok(())
    }

    fn comment(&mut self, comment: Comment<'t>) {
        match &mut self.stage {
            Stage::Prefixes(waiting) => waiting.push(comment),
            Stage::Members => comment.send(self.events),
        }
    }

    fn child(&mut self, element: Element<'t>, arena: &Bump) -> Result {
        let mut asides: Vec<Span> = Vec::new();
        let node = Node::read(element, &mut self.xml, &self.options.limits, &mut asides)?;
        let is_prefix = node.name() == "Prefix";
        if !is_prefix {
            self.start_member(node.name());
        }
        let waiting = if let Stage::Prefixes(waiting) = &mut self.stage { std::mem::take(waiting) } else { Vec::new() };
        for comment in waiting.into_iter().chain(asides.into_iter().filter_map(|span| Comment::at(self.text, span))) {
            comment.send(self.events);
        }
        let (namespace, mint) = (&*self.root.element.name.namespace, Mint::new(self.options.scope));
        let mut lowering = Lowering { namespace, names: self.names, mint, arena };
        let outcome = if is_prefix {
            prefix(&node, &self.scope, &mut lowering, self.events)
        } else {
            let tree = lowering.tree(&node, &self.scope);
            tree.and_then(|tree| self.ontology.member(&Source(self.text), &tree, self.events))
        };
        self.names.report(self.events);
        if let Err(problem) = outcome {
            self.events.report(problem);
        }
        Ok(())
    }

    /// States what must come before the member `name`, or with no name before the end: the header and the comments.
    fn start_member(&mut self, name: &str) {
        let stage = std::mem::replace(&mut self.stage, Stage::Members);
        if let Stage::Prefixes(_) = stage
            && let Err(problem) = self.header()
        {
            self.events.report(problem);
        }
        self.ontology.prepare_for(name, self.root.span(), self.events);
        if let Stage::Prefixes(waiting) = stage {
            for comment in waiting {
                comment.send(self.events);
            }
        }
    }

    /// States what the attributes of the root say.
    fn header(&mut self) -> Result {
        let version = self.root.attribute("versionIRI");
        let Some(name) = self.root.attribute("ontologyIRI") else {
            let problem = Diagnostic::error("an ontology with no `ontologyIRI` cannot have a version");
            return version.map_or(Ok(()), |version| Err(problem.at(version.span.clone())));
        };
        let iri = self.names.iri(&name.value, &self.scope, name.span.clone())?;
        self.ontology.state_header(Term::Iri(&iri), name.span.clone(), self.events);
        if let Some(version) = version {
            let iri = self.names.iri(&version.value, &self.scope, version.span.clone())?;
            self.ontology.state_version(&iri, version.span.clone(), self.events);
        }
        Ok(())
    }
}

/// Declares the `Prefix` at `node`.
fn prefix<'a>(node: &'a Node, outer: &Scope, lowering: &mut Lowering<'a, '_>, events: &mut Events<'_>) -> Result {
    let scope = lowering.enter(node, outer)?;
    let attribute = node.required("name")?;
    let name = prefix_name(&attribute.value);
    if name.contains(|c: char| c == ':' || c.is_whitespace()) {
        return Err(Diagnostic::error(format!("`{}` cannot be a prefix", shorten(name))).at(attribute.span.clone()));
    }
    let namespace = lowering.iri(node.required("IRI")?, &scope)?;
    lowering.names.declare(name, namespace, attribute.span.clone());
    // OWL API allows more names than the syntaxes that xlat writes.
    if chars::is_prefix(name) {
        events.hint(Hint::Prefix { name, namespace });
    }
    Ok(())
}
