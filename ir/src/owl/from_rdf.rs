//! Finding expressions in triples. A match is exact: mapped back, it gives the triples that it used, and no others.
//! Only a loose matcher also takes shared nodes and the spellings of OWL 1.

use super::expression::{CONNECTIVES, Expr, Op, RESTRICTIONS, Sort, is_builtin_datatype};
use super::reserved::is_axiom;
use super::respelling::Respelling;
use crate::vocab::{owl, rdf, rdfs, xsd};
use crate::{Index, Literal, Node, Tag, TermId};

/// How many nodes a loose match may visit. With shared nodes, a small graph can spell a vast expression.
const LOOSE_NODES: usize = 10_000;

/// How many statements an IRI may have if several of them are to form an expression.
const NAMED_FACTS: usize = 1000;

const TRUE: Literal<'_> = Literal { text: "true", tag: Tag::Datatype(xsd::BOOLEAN) };

/// Matches expressions in one graph.
pub struct Matcher<'m, 'd> {
    pub(super) index: &'m Index<'d>,
    pub(crate) graph: Option<TermId>,
    pub(crate) is_loose: bool,
    /// The first spelling that only a loose matcher takes.
    pub(crate) respelling: Option<Respelling>,
    /// The position of a statement about an expression that is no part of it.
    pub(crate) aside: Option<u32>,
    /// The positions of the statements that went into the matches so far.
    pub(crate) statements: Vec<u32>,
    /// How many more levels an expression may have. This also ends the walk along a cycle.
    depth: usize,
    /// The blank nodes whose descriptions went into the matches so far. After a failure, it may hold others.
    pub used: Vec<TermId>,
}

/// The few statements about one node.
#[derive(Clone)]
pub(super) struct Facts<'d>(Vec<(&'d str, TermId)>);

impl Facts<'_> {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn take(&mut self, predicate: &str) -> Option<TermId> {
        self.0.iter().position(|&(known, _)| known == predicate).map(|at| self.0.swap_remove(at).1)
    }
}

/// Whether a statement with this predicate and object is one of those that spell an expression.
fn is_of_expression(predicate: &str, object: Option<&str>) -> bool {
    match predicate {
        rdf::TYPE => matches!(object, Some(owl::CLASS | owl::RESTRICTION | rdfs::DATATYPE)),
        owl::ON_PROPERTY | owl::ON_CLASS | owl::ON_DATA_RANGE | owl::INVERSE_OF => true,
        owl::ON_DATATYPE | owl::WITH_RESTRICTIONS | owl::DATATYPE_COMPLEMENT_OF => true,
        _ => {
            CONNECTIVES.iter().any(|&(_, known)| known == predicate)
                || RESTRICTIONS.iter().any(|&(_, plain, qualified)| predicate == plain || Some(predicate) == qualified)
        }
    }
}

impl<'m, 'd> Matcher<'m, 'd> {
    /// A matcher for expressions of up to `depth` levels.
    pub fn new(index: &'m Index<'d>, graph: Option<TermId>, depth: usize) -> Self {
        Matcher {
            index,
            graph,
            is_loose: false,
            respelling: None,
            aside: None,
            statements: Vec::new(),
            depth,
            used: Vec::new(),
        }
    }

    /// The same, but it also takes shared nodes and the spellings of OWL 1.
    pub fn loose(index: &'m Index<'d>, graph: Option<TermId>, depth: usize) -> Self {
        Matcher { is_loose: true, ..Matcher::new(index, graph, depth) }
    }

    /// The positions of the statements that went into the matches so far. After a failure, there may be others.
    pub fn statements(&self) -> &[u32] {
        &self.statements
    }

    /// Whether a match may have this spelling, which it then is known to have.
    pub(crate) fn tolerates(&mut self, respelling: Respelling) -> bool {
        if self.is_loose {
            self.respelling.get_or_insert(respelling);
        }
        self.is_loose
    }

    /// The class expression, data range or property expression at `node`, which is the object of `references` quads.
    pub fn expression(&mut self, node: TermId, references: u32) -> Option<Expr<TermId>> {
        if self.index.data.iri(node).is_some() {
            return Some(Expr::Term(node));
        }
        let facts = self.facts(node, references)?;
        self.whole(facts)
    }

    /// The expression that some of the statements about `node` are, with their positions. The others say more of it.
    pub fn subject(&mut self, node: TermId) -> Option<(Expr<TermId>, Vec<u32>)> {
        let (mut facts, mut positions) = (Facts(Vec::new()), Vec::new());
        for &at in self.index.about(self.graph, node) {
            let quad = self.index.quad(at);
            let predicate = self.index.data.predicate(quad.predicate);
            if is_of_expression(predicate, self.index.data.iri(quad.object)) {
                facts.0.push((predicate, quad.object));
                positions.push(at);
            }
        }
        Some((self.whole(facts)?, positions))
    }

    /// The expression that takes all of `facts`.
    fn whole(&mut self, mut facts: Facts<'d>) -> Option<Expr<TermId>> {
        self.depth = self.depth.checked_sub(1)?;
        let expr = match facts.take(rdf::TYPE) {
            Some(class) => self.typed(class, &mut facts),
            None => self.untyped(&mut facts),
        };
        self.depth += 1;
        if facts.is_empty() { expr } else { None }
    }

    fn typed(&mut self, class: TermId, facts: &mut Facts<'d>) -> Option<Expr<TermId>> {
        match self.index.data.iri(class)? {
            owl::CLASS if self.is_loose => self.any(facts),
            rdfs::CLASS if self.tolerates(Respelling::UntypedExpression) => self.any(facts),
            owl::CLASS => self.connective(facts, Sort::Object),
            rdfs::DATATYPE => self.connective(facts, Sort::Data),
            owl::RESTRICTION => self.restriction(facts),
            _ => None,
        }
    }

    fn untyped(&mut self, facts: &mut Facts<'d>) -> Option<Expr<TermId>> {
        match facts.take(owl::INVERSE_OF) {
            Some(property) => Some(Expr::Apply(Op::Inverse, Sort::Object, vec![self.named(property)?])),
            None if self.tolerates(Respelling::UntypedExpression) => self.any(facts),
            None => None,
        }
    }

    /// The expression of a node whose type cannot be relied on: a class, or else a restriction or a data range.
    fn any(&mut self, facts: &mut Facts<'d>) -> Option<Expr<TermId>> {
        let untouched = facts.clone();
        if let Some(class) = self.connective(facts, Sort::Object) {
            return Some(class);
        }
        *facts = untouched;
        self.tolerates(Respelling::UntypedExpression);
        let is_restriction = facts.0.iter().any(|&(name, _)| matches!(name, owl::ON_PROPERTY | owl::ON_PROPERTIES));
        if is_restriction { self.restriction(facts) } else { self.connective(facts, Sort::Data) }
    }

    /// The members of the list at `head`, which is the object of `references` quads.
    pub fn list(&mut self, head: TermId, references: u32) -> Option<Vec<TermId>> {
        self.typed_list(None, head, references)
    }

    /// As [`Self::list`], for cells that are of type `class` if there is one.
    pub(crate) fn typed_list(&mut self, class: Option<&str>, head: TermId, mut references: u32) -> Option<Vec<TermId>> {
        let (mut members, mut cell) = (Vec::new(), head);
        while !self.index.is_nil(cell) {
            let [first, rest] = self.cell(class, cell)?;
            if !self.may_vanish(cell, references) {
                return None;
            }
            self.used.push(cell);
            self.statements.extend(self.index.about(self.graph, cell));
            members.push(first);
            cell = rest;
            references = 1;
            if cell == head {
                return None;
            }
        }
        Some(members)
    }

    /// The first and the rest of a list cell of type `class`. To a loose matcher, that and `rdf:List` are optional.
    fn cell(&mut self, class: Option<&str>, node: TermId) -> Option<[TermId; 2]> {
        let (mut first, mut rest, mut is_typed) = (None, None, false);
        for &at in self.index.about(self.graph, node) {
            let quad = self.index.quad(at);
            match (self.index.data.iri(quad.predicate)?, self.index.data.iri(quad.object)) {
                (rdf::FIRST, _) if first.is_none() => first = Some(quad.object),
                (rdf::REST, _) if rest.is_none() => rest = Some(quad.object),
                (rdf::TYPE, Some(found)) if Some(found) == class => is_typed = true,
                (rdf::TYPE, Some(rdf::LIST)) if self.tolerates(Respelling::ListType) => {}
                _ => return None,
            }
        }
        if class.is_some() && !is_typed && !self.tolerates(Respelling::ListType) {
            return None;
        }
        Some([first?, rest?])
    }

    /// The expression that the statement at `position` starts, although its subject has an IRI.
    pub(crate) fn definition(&mut self, position: u32, sort: Sort) -> Option<Expr<TermId>> {
        let (index, quad) = (self.index, self.index.quad(position));
        let predicate = index.data.predicate(quad.predicate);
        let is_part = |other: &str, object: Option<&str>| match predicate {
            owl::ON_DATATYPE => other == owl::WITH_RESTRICTIONS,
            _ => {
                (other, object) == (rdf::TYPE, Some(owl::RESTRICTION))
                    || matches!(other, owl::ON_CLASS | owl::ON_DATA_RANGE)
                    || RESTRICTIONS.iter().any(|&(_, plain, qualified)| other == plain || Some(other) == qualified)
            }
        };
        let mut facts = Facts(vec![(predicate, quad.object)]);
        if matches!(predicate, owl::ON_DATATYPE | owl::ON_PROPERTY) {
            let about = Some(index.about(self.graph, quad.subject)).filter(|about| about.len() <= NAMED_FACTS)?;
            for (at, other) in about.iter().map(|&at| (at, index.quad(at))) {
                let name = index.data.predicate(other.predicate);
                if at != position && name == predicate {
                    return None;
                }
                if is_part(name, index.data.iri(other.object)) {
                    self.statements.push(at);
                    facts.0.push((name, other.object));
                }
            }
            facts.take(rdf::TYPE);
        }
        let expr = if predicate == owl::ON_PROPERTY {
            self.restriction(&mut facts)
        } else {
            self.connective(&mut facts, sort)
        };
        if facts.is_empty() { expr } else { None }
    }

    /// Whether `node` can go unnamed: it is a blank node to which only the expected `references` lead.
    fn may_vanish(&mut self, node: TermId, references: u32) -> bool {
        let found = self.index.references(node);
        (found == references || self.tolerates(Respelling::Shared))
            && self.index.is_local_blank(node, found)
            && !(self.is_loose && self.used.len() > LOOSE_NODES)
    }

    pub(super) fn facts(&mut self, node: TermId, references: u32) -> Option<Facts<'d>> {
        let index = self.index;
        let about = index.about(self.graph, node);
        let most = if self.is_loose { 64 } else { 5 };
        if about.len() > most || !self.may_vanish(node, references) {
            return None;
        }
        self.used.push(node);
        let mut facts = Facts(Vec::new());
        let aside = self.aside;
        for &at in about.iter().filter(|&&at| Some(at) != aside) {
            let quad = self.index.quad(at);
            let predicate = self.index.data.iri(quad.predicate)?;
            if !(self.is_loose
                && is_axiom(predicate, self.index.data.iri(quad.object))
                && self.tolerates(Respelling::Shared))
            {
                self.statements.push(at);
                facts.0.push((predicate, quad.object));
            }
        }
        Some(facts)
    }

    fn named(&self, node: TermId) -> Option<Expr<TermId>> {
        self.index.data.iri(node).map(|_| Expr::Term(node))
    }

    /// An individual or a literal, with its sort.
    fn value(&self, node: TermId) -> Option<(Sort, Expr<TermId>)> {
        match self.index.data.node(node) {
            Node::Iri(_) | Node::Blank(_) => Some((Sort::Object, Expr::Term(node))),
            Node::Literal(_) => Some((Sort::Data, Expr::Term(node))),
            Node::Triple(_) => None,
        }
    }

    /// A class expression or a data range, with its sort unless it is a name that could be either.
    fn operand(&mut self, node: TermId) -> Option<(Option<Sort>, Expr<TermId>)> {
        let expr = self.expression(node, 1)?;
        let sort = match &expr {
            Expr::Term(name) => self.index.data.iri(*name).is_some_and(is_builtin_datatype).then_some(Sort::Data),
            Expr::Apply(Op::Inverse, ..) => return None,
            Expr::Apply(op, sort, _) => Some(if op.is_restriction() { Sort::Object } else { *sort }),
        };
        Some((sort, expr))
    }

    fn operand_of(&mut self, sort: Sort, node: TermId) -> Option<Expr<TermId>> {
        self.operand(node).filter(|(found, _)| found.is_none_or(|found| found == sort)).map(|(_, expr)| expr)
    }

    fn connective(&mut self, facts: &mut Facts<'d>, sort: Sort) -> Option<Expr<TermId>> {
        if let Some(datatype) = facts.take(owl::ON_DATATYPE) {
            let restricted = self.facets(datatype, facts.take(owl::WITH_RESTRICTIONS)?);
            return if sort == Sort::Data { restricted } else { None };
        }
        let (op, object) = CONNECTIVES.iter().find_map(|&(op, predicate)| {
            let predicate = if (op, sort) == (Op::Not, Sort::Data) { owl::DATATYPE_COMPLEMENT_OF } else { predicate };
            Some((op, facts.take(predicate)?))
        })?;
        let members = if op == Op::Not { vec![object] } else { self.list(object, 1)? };
        match (op, &members[..]) {
            (_, []) => return None,
            (Op::And | Op::Or, &[member]) => {
                return if self.tolerates(Respelling::SingleOperand) { self.operand_of(sort, member) } else { None };
            }
            _ => {}
        }
        let args = members.into_iter().map(|member| match op {
            Op::OneOf => self.value(member).filter(|(found, _)| *found == sort).map(|(_, value)| value),
            _ => self.operand_of(sort, member),
        });
        Some(Expr::Apply(op, sort, args.collect::<Option<_>>()?))
    }

    fn facets(&mut self, datatype: TermId, head: TermId) -> Option<Expr<TermId>> {
        let mut args = vec![self.named(datatype)?];
        for node in self.list(head, 1)? {
            let &[at] = self.index.about(self.graph, node) else { return None };
            let quad = self.index.quad(at);
            self.facts(node, 1)?;
            self.index.data.literal(quad.object)?;
            args.extend([Expr::Term(quad.predicate), Expr::Term(quad.object)]);
        }
        (args.len() > 1).then_some(Expr::Apply(Op::Facets, Sort::Data, args))
    }

    fn restriction(&mut self, facts: &mut Facts<'d>) -> Option<Expr<TermId>> {
        if let Some(head) = facts.take(owl::ON_PROPERTIES) {
            return self.of_several_properties(head, facts);
        }
        let property = self.expression(facts.take(owl::ON_PROPERTY)?, 1)?;
        let is_inverse = matches!(property, Expr::Apply(Op::Inverse, ..));
        if !is_inverse && !matches!(property, Expr::Term(_)) {
            return None;
        }
        let (op, object, is_qualified) = RESTRICTIONS.iter().find_map(|&(op, plain, qualified)| {
            facts.take(plain).map(|object| (op, object, false)).or_else(|| Some((op, facts.take(qualified?)?, true)))
        })?;
        let (sort, args) = match op {
            Op::HasSelf if self.index.data.literal(object) == Some(TRUE) => (Sort::Object, vec![property]),
            Op::HasSelf => return None,
            Op::Value => {
                let (sort, value) = self.value(object)?;
                (sort, vec![property, value])
            }
            Op::Some | Op::Only => {
                let (sort, filler) = self.operand(object)?;
                (sort.unwrap_or(Sort::Object), vec![property, filler])
            }
            _ if !self.is_cardinality(object) => return None,
            _ if is_qualified => {
                let (sort, filler) = self.qualifier(facts)?;
                (sort, vec![Expr::Term(object), property, filler])
            }
            _ => (Sort::Object, vec![Expr::Term(object), property]),
        };
        (!is_inverse || sort == Sort::Object).then_some(Expr::Apply(op, sort, args))
    }

    /// A restriction on the data properties in the list at `head`.
    fn of_several_properties(&mut self, head: TermId, facts: &mut Facts<'d>) -> Option<Expr<TermId>> {
        let (op, filler) =
            RESTRICTIONS[..2].iter().find_map(|&(op, predicate, _)| Some((op, facts.take(predicate)?)))?;
        let properties = self.list(head, 1).filter(|properties| properties.len() > 1)?;
        let filler = self.operand_of(Sort::Data, filler);
        let args = properties.into_iter().map(|property| self.named(property)).chain([filler]);
        Some(Expr::Apply(op, Sort::Data, args.collect::<Option<_>>()?))
    }

    fn is_cardinality(&mut self, node: TermId) -> bool {
        let Some(Literal { text, tag }) = self.index.data.literal(node) else { return false };
        (tag == Tag::Datatype(xsd::NON_NEGATIVE_INTEGER) || self.tolerates(Respelling::Cardinality))
            && !text.is_empty()
            && text.bytes().all(|byte| byte.is_ascii_digit())
    }

    /// The class or the data range whose members a qualified cardinality counts.
    fn qualifier(&mut self, facts: &mut Facts<'d>) -> Option<(Sort, Expr<TermId>)> {
        let (sort, node) = match facts.take(owl::ON_CLASS) {
            Some(class) => (Sort::Object, class),
            None => (Sort::Data, facts.take(owl::ON_DATA_RANGE)?),
        };
        Some((sort, self.operand_of(sort, node)?))
    }
}
