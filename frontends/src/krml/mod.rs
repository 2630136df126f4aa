//! KRML: Markdown lists that alternate between resources and predicates.

mod body;
mod definitions;
pub mod detect;
mod front_matter;
mod item;
mod losses;
mod lower;
mod markdown;
mod mentions;
mod pieces;
mod places;
mod prefixes;
mod resource;
mod slips;
mod terms;
mod text;

use bumpalo::Bump;
use foldhash::HashSet;
use xlat_ir::conventions::krml::BUILT_IN;
use xlat_ir::iri::Base;
use xlat_ir::{Diagnostic, Events, Hint, Repairs};

use self::body::Body;
use self::definitions::Definitions;
use self::front_matter::FrontMatter;
use self::lower::Progress;
use self::markdown::Markdown;
use self::pieces::PIECE_SIZE;
use self::slips::Slips;
use self::terms::Terms;
use crate::shared::imports::Imports;
use crate::{ReadOptions, Reader, Whole};

/// What the documents of one input share.
struct Run<'r> {
    options: &'r ReadOptions,
    imports: Imports<Definitions>,
    progress: Progress,
}

/// The reader of KRML.
pub fn reader(options: &ReadOptions) -> Box<dyn Reader> {
    Whole::reader(options, |text, options, events| {
        let mut run = Run { options, imports: Imports::new(options), progress: Progress::new(options.scope) };
        if let Err(problem) = run.document(text, options.url.as_ref(), events) {
            if events.wants_mentions() {
                mentions::report_unresolved(text, options, events);
            }
            return Err(problem);
        }
        if !run.progress.has_quads && !events.has_errors() && !is_front_matter_alone(text) {
            let problem = Diagnostic::warning("this document holds no data");
            events.report(problem.hint("KRML states data in nested lists; headings and prose are not data").at(0..0));
        }
        Ok(())
    })
}

/// Whether `text` has front matter, and after it nothing that could be meant as data. An empty graph is written so.
fn is_front_matter_alone(text: &str) -> bool {
    front_matter::extent(text).is_ok_and(|(_, start)| {
        let body = text[start..].trim();
        start > 0 && (body.is_empty() || markdown::is_comment(body))
    })
}

/// The `imported` definitions, and a document's `own`. One of those may be a CURIE, whose prefix is defined anywhere.
fn with_own(imported: Definitions, own: Definitions, front: &FrontMatter, options: &ReadOptions) -> Definitions {
    let mut all = own;
    let mut rest = imported;
    rest.retain(|term, _| !all.contains_key(term));
    let inherited: HashSet<String> = rest.keys().cloned().collect();
    all.extend(rest);
    let terms = Terms { front, definitions: &all, options, arena: &Bump::new() };
    let mut expanded = Vec::new();
    for (term, iris) in all.iter().filter(|(term, _)| !inherited.contains(*term)) {
        if iris.iter().any(|iri| terms.curie(iri).is_some()) {
            expanded.push((term.clone(), iris.iter().map(|iri| terms.curie(iri).unwrap_or(iri.clone())).collect()));
        }
    }
    all.extend(expanded);
    all
}

impl Run<'_> {
    /// Reads a document and what it imports, and returns the terms that they define.
    fn document(&mut self, text: &str, url: Option<&Base>, events: &mut Events<'_>) -> Result<Definitions, Diagnostic> {
        let front = FrontMatter::read(text, self.options, events)?;
        let mut definitions = Definitions::default();
        for (path, span) in &front.imports {
            definitions.extend(self.import(path, url, events).map_err(|problem| problem.at(span.clone()))?);
        }
        let (options, arena, repairs) = (self.options, &mut Bump::new(), &Repairs::new(self.options.repair));
        let body = Body::new(text, front.length, if events.wants_mentions() { usize::MAX } else { PIECE_SIZE });
        let mut own = Definitions::default();
        for piece in body.pieces() {
            let markdown = Markdown::parse(&body, piece, &options.limits)?;
            definitions::find(markdown.root(), &front.base, repairs, &mut own, events);
        }
        let definitions = with_own(definitions, own, &front, options);
        let terms = Terms { front: &front, definitions: &definitions, options, arena };
        for (name, namespace) in BUILT_IN {
            if terms.namespace(name) == Some(namespace) && text.contains(&format!("{name}:")) {
                events.hint(Hint::Prefix { name, namespace });
            }
        }
        for piece in body.pieces() {
            arena.reset();
            let terms = Terms { front: &front, definitions: &definitions, options, arena };
            let markdown = Markdown::parse(&body, piece.clone(), &options.limits)?;
            losses::report(text, markdown.root(), events);
            if events.wants_mentions() {
                mentions::report(text, markdown.root(), terms, options, events);
            }
            if piece.start == 0 {
                lower::front_matter(terms, &mut self.progress, events);
            }
            lower::lower(markdown.root(), Slips { text, terms, repairs }, &mut self.progress, events);
        }
        events.repaired(repairs);
        Ok(definitions)
    }

    /// Reads the document at `path`, unless it has been read, and returns the terms that it defines.
    fn import(
        &mut self,
        path: &str,
        referrer: Option<&Base>,
        events: &mut Events<'_>,
    ) -> Result<Definitions, Diagnostic> {
        let document = self.options.load_path(path, referrer)?;
        if let Some(known) = self.imports.enter(&document, "")? {
            return Ok(known);
        }
        let definitions = events.within(&document.name, &document.text, |events| {
            match self.document(&document.text, document.url.as_ref(), events) {
                Ok(definitions) => definitions,
                Err(problem) => {
                    events.abort(problem);
                    Definitions::default()
                }
            }
        });
        Ok(self.imports.leave(definitions))
    }
}
