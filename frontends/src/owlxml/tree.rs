//! A member of an ontology in the shape that functional syntax gives it.

use xlat_ir::conventions::owlxml::element;
use xlat_ir::owl::Role;
use xlat_ir::{Diagnostic, Span, Term};

use crate::shared::axioms::{Brackets, Call, expected};

pub struct Tree<'a> {
    pub shape: Shape<'a>,
    /// The name of its element.
    pub span: Span,
}

pub enum Shape<'a> {
    /// A term, after the name of the element that says what kind it is.
    Leaf(&'a str, Term<'a>),
    Number(&'a str),
    Call(&'a str, Vec<Tree<'a>>),
    /// The properties of one kind in a key.
    Group(Vec<Tree<'a>>),
}

/// The text that the spans of trees are in.
pub struct Source<'a>(pub &'a str);

impl<'a> Brackets<'a> for Source<'a> {
    type Tree = Tree<'a>;

    fn span(tree: &Tree<'a>) -> Span {
        tree.span.clone()
    }

    fn call<'t>(&'t self, tree: &'t Tree<'a>) -> Option<Call<'t, Tree<'a>>> {
        let Shape::Call(name, args) = &tree.shape else { return None };
        Some(Call { name, name_span: tree.span.clone(), args })
    }

    fn group<'t>(&self, tree: &'t Tree<'a>) -> Option<&'t [Tree<'a>]> {
        if let Shape::Group(members) = &tree.shape { Some(members) } else { None }
    }

    fn number(&self, tree: &Tree<'a>) -> Option<&'a str> {
        if let Shape::Number(digits) = tree.shape { Some(digits) } else { None }
    }

    fn term(&self, tree: &Tree<'a>) -> Result<Option<Term<'a>>, Diagnostic> {
        Ok(if let Shape::Leaf(_, term) = tree.shape { Some(term) } else { None })
    }

    fn check_kind(&self, role: Role, tree: &Tree<'a>) -> Result<(), Diagnostic> {
        match tree.shape {
            Shape::Leaf(name, term) if role.takes_term(term) && name != element(role, term) => {
                let hint = format!("a name stands here as <{}>", element(role, term));
                Err(expected(self, role.describe(), tree).hint(hint))
            }
            _ => Ok(()),
        }
    }

    fn text(&self) -> &'a str {
        self.0
    }
}
