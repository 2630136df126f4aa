//! What stands in the brackets of a statement, and which default spares the most of them.

use xlat_ir::conventions::howl::ValueSyntax;
use xlat_ir::vocab::{MANCHESTER, TURTLE, rdf};
use xlat_ir::{Datatype, Index, Node, OrderedMap, Tag};

use super::folding::{Folded, Folding};

/// What a value is or, if it is a list, what its innermost items are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Leaf<'d> {
    Text(Tag<'d>),
    Link,
    /// `LINK / Manchester`, under which a plain link needs no brackets either.
    Expression,
}

impl<'d> From<&'d Datatype> for Leaf<'d> {
    fn from(datatype: &'d Datatype) -> Self {
        match datatype {
            Datatype::Link => Leaf::Link,
            Datatype::Plain => Leaf::Text(Tag::Plain),
            Datatype::Language(tag, direction) => Leaf::Text(Tag::Language(tag, *direction)),
            Datatype::Iri(iri) => Leaf::Text(Tag::datatype(iri)),
        }
    }
}

/// The contents of `[…]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Datatypes<'d> {
    /// How many times `LINK / rdf:List` comes first.
    pub lists: u8,
    pub leaf: Leaf<'d>,
    /// Whether `/ Turtle` comes last.
    pub is_escaped: bool,
}

impl<'d> Datatypes<'d> {
    pub const PLAIN: Self = Self::of(Leaf::Text(Tag::Plain));

    pub const fn of(leaf: Leaf<'d>) -> Self {
        Datatypes { lists: 0, leaf, is_escaped: false }
    }

    /// The default that a `LABEL` line declared. A reader has checked that its parts go together.
    pub fn declared(datatypes: &'d [Datatype]) -> Self {
        match ValueSyntax::of(datatypes) {
            Some(ValueSyntax::Text(datatype)) => Self::of(datatype.into()),
            Some(ValueSyntax::Link) => Self::of(Leaf::Link),
            Some(ValueSyntax::Manchester) => Self::of(Leaf::Expression),
            Some(ValueSyntax::List(items)) => Self::declared(items).in_list(),
            Some(ValueSyntax::Turtle(datatype)) => Datatypes { is_escaped: true, ..Self::of(datatype.into()) },
            None => Self::PLAIN,
        }
    }

    /// The reverse of [`Datatypes::declared`].
    pub fn to_vec(self) -> Vec<Datatype> {
        let lists = (0..self.lists).flat_map(|_| [Datatype::Link, Datatype::Iri(rdf::LIST.into())]);
        let first = if let Leaf::Text(tag) = self.leaf { tag.into() } else { Datatype::Link };
        let syntax = if self.leaf == Leaf::Expression { Some(MANCHESTER) } else { self.is_escaped.then_some(TURTLE) };
        lists.chain([first]).chain(syntax.map(|iri| Datatype::Iri(iri.into()))).collect()
    }

    /// The datatypes of the statement at `position`, leaving aside whether its text needs the escape.
    #[inline]
    pub fn of_statement(index: &Index<'d>, folding: &Folding<'_, 'd>, position: u32) -> Self {
        match folding.folded(position) {
            Some(Folded::Expression(_)) => Self::of(Leaf::Expression),
            Some(Folded::List(items)) => Self::of_items(index, folding, items),
            Some(Folded::Node) => Self::of(Leaf::Link),
            None => match index.data.node(index.quad(position).object) {
                Node::Literal(literal) => Self::of(Leaf::Text(literal.tag)),
                Node::Triple(_) => Datatypes { is_escaped: true, ..Self::of(Leaf::Link) },
                Node::Iri(_) | Node::Blank(_) => Self::of(Leaf::Link),
            },
        }
    }

    fn of_items(index: &Index<'d>, folding: &Folding<'_, 'd>, items: &[u32]) -> Self {
        let mut tally = Tally::default();
        for &item in items {
            tally.add(Self::of_statement(index, folding, item));
        }
        tally.commonest().0.in_list()
    }

    fn in_list(self) -> Self {
        Datatypes { lists: self.lists.saturating_add(1), ..self }
    }

    /// The default of a list's items.
    pub fn items(self) -> Self {
        Datatypes { lists: self.lists.saturating_sub(1), ..self }
    }

    /// Whether a value with these datatypes reads the same under `default`.
    #[inline]
    pub fn fits(self, default: Self) -> bool {
        self == default || (self, default) == (Self::of(Leaf::Link), Self::of(Leaf::Expression))
    }
}

/// Counts the datatypes of some values. Most agree with the first, and those take no hashing and no allocation.
#[derive(Default)]
pub struct Tally<'d> {
    first: Option<(Datatypes<'d>, u32)>,
    others: OrderedMap<Datatypes<'d>, u32>,
}

impl<'d> Tally<'d> {
    #[inline]
    pub fn add(&mut self, datatypes: Datatypes<'d>) {
        match &mut self.first {
            None => self.first = Some((datatypes, 1)),
            Some((first, count)) if *first == datatypes => *count += 1,
            Some(_) => *self.others.entry(datatypes).or_default() += 1,
        }
    }

    /// Each of the datatypes, with the number of values that have just those.
    pub fn counts(&self) -> impl Iterator<Item = (Datatypes<'d>, u32)> {
        self.first.into_iter().chain(self.others.iter().map(|(&datatypes, &count)| (datatypes, count)))
    }

    /// The default that the most values fit, and their number. A tie goes by the datatypes, not by the order of values.
    pub fn commonest(&self) -> (Datatypes<'d>, u32) {
        let [link, expression] = [Leaf::Link, Leaf::Expression].map(Datatypes::of);
        let links = self.counts().find(|&(it, _)| it == link).map_or(0, |(_, count)| count);
        let counts = self.counts().map(|(it, count)| (it, count + if it == expression { links } else { 0 }));
        counts.max_by_key(|&(datatypes, count)| (count, std::cmp::Reverse(datatypes))).unwrap_or((Datatypes::PLAIN, 0))
    }
}
