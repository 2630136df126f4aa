//! From the statements of functional syntax to quads and hints.

use bumpalo::Bump;
use xlat_ir::blank::Mint;
use xlat_ir::conventions::ofn::STANDARD_PREFIXES;
use xlat_ir::iri::Base;
use xlat_ir::owl::{Expr, Role};
use xlat_ir::{Diagnostic, Events, Hint, OrderedMap, Repairs, Term, chars};

use super::lexer::{Kind, Token};
use super::parser::{Item, Tree, parse};
use super::terms::Terms;
use crate::ReadOptions;
use crate::shared::axioms::{self, Brackets};
use crate::shared::ontology::Ontology;

/// What the names of a statement are resolved with.
pub struct Lowering<'a> {
    text: &'a str,
    base: Option<Base>,
    prefixes: OrderedMap<Box<str>, Box<str>>,
    mint: Mint,
    pub repairs: Repairs,
}

impl<'a> Lowering<'a> {
    pub fn new(text: &'a str, options: &ReadOptions) -> Self {
        let mut prefixes: OrderedMap<_, _> =
            STANDARD_PREFIXES.into_iter().map(|(name, iri)| (name.into(), iri.into())).collect();
        prefixes.extend(options.names.prefixes.clone());
        Lowering {
            text,
            base: options.base_or_url(),
            prefixes,
            mint: Mint::new(options.scope),
            repairs: Repairs::new(options.repair),
        }
    }

    pub fn terms<'t>(&'t self, arena: &'t Bump) -> Terms<'t> {
        Terms {
            text: self.text,
            arena,
            base: self.base.as_ref(),
            prefixes: &self.prefixes,
            mint: self.mint,
            repairs: &self.repairs,
        }
    }

    /// Declares the prefix of a `Prefix` statement.
    pub fn prefix(&mut self, statement: &[Token], arena: &Bump, events: &mut Events<'_>) -> Result<(), Diagnostic> {
        let tree = parse(statement, self.text)?;
        let terms = self.terms(arena);
        let Some(call) = terms.call(&tree).filter(|call| call.name == "Prefix") else {
            return Err(axioms::expected(&terms, "`Prefix(` or `Ontology(`", &tree));
        };
        let Some((name, iri)) = prefix_parts(call.args, self.text) else {
            let problem = Diagnostic::error("this is not how a prefix is declared");
            return Err(problem.hint("write Prefix(name:=<IRI>)").at(tree.span.clone()));
        };
        let namespace = terms.iri(iri)?;
        events.hint(Hint::Prefix { name, namespace });
        let namespace = namespace.into();
        self.prefixes.insert(name.into(), namespace);
        Ok(())
    }

    /// States the version of `ontology`.
    pub fn version(
        &self,
        statement: &[Token],
        ontology: &Ontology,
        arena: &Bump,
        events: &mut Events<'_>,
    ) -> Result<(), Diagnostic> {
        let tree = parse(statement, self.text)?;
        if let Expr::Term(Term::Iri(iri)) = axioms::expression(&self.terms(arena), Role::Iri, &tree)? {
            ontology.state_version(iri, tree.span, events);
        }
        Ok(())
    }

    /// States an import, an annotation or an axiom of `ontology`.
    pub fn member(
        &self,
        statement: &[Token],
        ontology: &mut Ontology,
        arena: &Bump,
        events: &mut Events<'_>,
    ) -> Result<(), Diagnostic> {
        ontology.member(&self.terms(arena), &parse(statement, self.text)?, events)
    }
}

/// The name and the IRI of `prefixName '=' fullIRI`.
fn prefix_parts<'a>(args: &[Tree], text: &'a str) -> Option<(&'a str, Token)> {
    let [name, equals, iri] = args else { return None };
    let (Item::Leaf(name), Item::Leaf(equals), Item::Leaf(iri)) = (&name.item, &equals.item, &iri.item) else {
        return None;
    };
    let name = name.text(text).strip_suffix(':')?;
    (chars::is_prefix(name) && equals.kind == Kind::Equals && iri.kind == Kind::Iri).then_some((name, *iri))
}
