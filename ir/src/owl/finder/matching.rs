//! The axiom or the annotation that starts from one triple.

use std::cmp::Reverse;

use bumpalo::Bump;
use foldhash::HashMap;

use crate::owl::axiom::{Annotation, Axiom, Form, Mapping};
use crate::owl::expression::{Expr, Op, Sort};
use crate::owl::from_rdf::Matcher;
use crate::owl::kinds::Kinds;
use crate::owl::reserved::{is_structure, is_syntax};
use crate::owl::respelling::Respelling;
use crate::owl::signature::Entity;
use crate::vocab::{owl, rdf, swrl};
use crate::{Description, Index, Names, QuadIds, TermId};

/// What a node of type `owl:Axiom` or `owl:Annotation` is about.
pub(in crate::owl) fn reified(index: &Index<'_>, graph: Option<TermId>, node: TermId) -> Option<QuadIds> {
    let part = |predicate| only(index, graph, node, predicate).map(|at| index.quad(at).object);
    if !matches!(index.data.iri(part(rdf::TYPE)?)?, owl::AXIOM | owl::ANNOTATION) {
        return None;
    }
    let [subject, predicate, object] =
        [owl::ANNOTATED_SOURCE, owl::ANNOTATED_PROPERTY, owl::ANNOTATED_TARGET].map(part);
    Some(QuadIds { subject: subject?, predicate: predicate?, object: object?, graph })
}

/// The position of the one statement about `node` with this predicate.
pub(super) fn only(index: &Index<'_>, graph: Option<TermId>, node: TermId, predicate: &str) -> Option<u32> {
    let mut found =
        index.about(graph, node).iter().filter(|&&at| index.data.iri(index.quad(at).predicate) == Some(predicate));
    match (found.next(), found.next()) {
        (Some(&position), None) => Some(position),
        _ => None,
    }
}

/// Tells which axiom or annotation a triple starts. The triples that go into it collect in the [`Matcher`] given.
pub(super) struct Recogniser<'f, 'd> {
    pub(super) index: &'f Index<'d>,
    pub(super) kinds: Kinds,
    /// How many levels expressions and annotations may have.
    pub depth: usize,
    /// For each term, whether it is a blank node that is part of an expression or an axiom, and so no individual.
    is_structure: Vec<bool>,
    /// The reifiers of each triple: the `owl:Axiom` and `owl:Annotation` nodes that hold its annotations.
    reifiers: HashMap<u32, Vec<TermId>>,
}

impl<'f, 'd> Recogniser<'f, 'd> {
    pub(super) fn new(index: &'f Index<'d>, context: &Names, depth: usize) -> Self {
        let data = index.data;
        let mut marks = vec![false; data.term_count()];
        for quad in data.quad_ids().iter().filter(|quad| data.is_blank(quad.subject)) {
            marks[quad.subject.index()] |=
                is_structure(data.iri(quad.predicate).unwrap_or_default(), data.iri(quad.object));
        }
        let mut reifiers: HashMap<_, Vec<_>> = HashMap::default();
        for &Description { graph, subject, .. } in index.descriptions().iter().filter(|it| marks[it.subject.index()]) {
            if let Some(position) = reified(index, graph, subject).and_then(|quad| data.position(quad)) {
                reifiers.entry(position).or_default().push(subject);
            }
        }
        Recogniser { index, kinds: Kinds::new(index, context), depth, is_structure: marks, reifiers }
    }

    /// The reifiers of the triple at `position`.
    pub(super) fn reifiers(&self, position: u32) -> &[TermId] {
        self.reifiers.get(&position).map_or(&[], Vec::as_slice)
    }

    /// The IRI of a term. That of any other term is empty, and so equals none of OWL's.
    pub(super) fn iri(&self, id: TermId) -> &'d str {
        self.index.data.iri(id).unwrap_or_default()
    }

    /// The axioms that start from the triple at `position`: one, or one for each node that annotates it.
    pub(super) fn axioms_at(&self, position: u32, matcher: &mut Matcher<'f, 'd>) -> Option<Vec<Axiom<TermId>>> {
        let quad = self.index.quad(position);
        if self.is_structure[quad.subject.index()]
            && self.iri(quad.predicate) == rdf::TYPE
            && let Some(axiom) = self.of_node(quad, matcher)
        {
            return Some(vec![axiom]);
        }
        matcher.used.clear();
        matcher.statements.clear();
        matcher.respelling = None;
        let nodes = self.reifiers(position);
        let axiom = self.of_triple(quad, position, nodes.len() as u32, matcher)?;
        if nodes.len() > 1 && !matcher.used.is_empty() && !matcher.tolerates(Respelling::Shared) {
            // Each axiom would get its own copy of the expressions.
            return None;
        }
        let mut axioms = Vec::new();
        for &node in nodes {
            let known = matcher.statements.len();
            match self.notes(node, owl::AXIOM, self.depth, matcher) {
                Some(annotations) => axioms.push(Axiom { annotations, ..axiom.clone() }),
                None if matcher.is_loose => matcher.statements.truncate(known),
                None => return None,
            }
        }
        Some(if axioms.is_empty() { vec![axiom] } else { axioms })
    }

    /// The axiom of a main triple, to whose subject and object `notes` annotating nodes refer.
    pub(super) fn of_triple(
        &self,
        quad: QuadIds,
        position: u32,
        notes: u32,
        matcher: &mut Matcher<'f, 'd>,
    ) -> Option<Axiom<TermId>> {
        let predicate = self.iri(quad.predicate);
        matcher.aside = Some(position);
        let subject = self.operand(quad.subject, notes, matcher)?;
        matcher.aside = None;
        if !is_syntax(predicate) {
            let args = vec![Expr::Term(quad.predicate), subject, self.operand(quad.object, notes + 1, matcher)?];
            return self.choose(args, |mapping| mapping == Mapping::Assertion);
        }
        let class = self.iri(quad.object);
        match predicate {
            rdf::TYPE if is_syntax(class) => self.choose(
                vec![subject],
                |mapping| matches!(mapping, Mapping::Declaration(known) | Mapping::Typed(known) if known == class),
            ),
            owl::PROPERTY_CHAIN_AXIOM => {
                let chain = Expr::Apply(Op::Chain, Sort::Object, self.members(quad.object, notes + 1, matcher)?);
                self.choose(vec![chain, subject], |mapping| mapping == Mapping::Backlink(owl::PROPERTY_CHAIN_AXIOM))
            }
            owl::DISJOINT_UNION_OF => {
                let args = [vec![subject], self.members(quad.object, notes + 1, matcher)?].concat();
                self.choose(args, |mapping| mapping == Mapping::List(owl::DISJOINT_UNION_OF))
            }
            owl::HAS_KEY => self.key(subject, &self.members(quad.object, notes + 1, matcher)?, matcher),
            // OWL 1 defines a name by giving it the triples of an expression.
            owl::UNION_OF
            | owl::INTERSECTION_OF
            | owl::ONE_OF
            | owl::COMPLEMENT_OF
            | owl::DATATYPE_COMPLEMENT_OF
            | owl::ON_DATATYPE
            | owl::ON_PROPERTY
                if !self.iri(quad.subject).is_empty()
                    && quad == self.index.quad(position)
                    && matcher.tolerates(Respelling::NamedExpression) =>
            {
                self.definition(position, matcher)
            }
            rdf::TYPE => self.choose(vec![self.operand(quad.object, notes + 1, matcher)?, subject], |mapping| {
                mapping == Mapping::Backlink(rdf::TYPE)
            }),
            _ => {
                let links = |mapping| match mapping {
                    Mapping::Link(known) | Mapping::Equal(known) | Mapping::Disjoint(known, _) => known == predicate,
                    _ => false,
                };
                if !Form::all().any(|form| links(form.mapping())) {
                    return None;
                }
                self.choose(vec![subject, self.operand(quad.object, notes + 1, matcher)?], links)
            }
        }
    }

    /// The axiom that the `owl:Axiom` node whose type is at `position` spells out, with expressions of its own.
    pub(super) fn copy(&self, position: u32, matcher: &mut Matcher<'f, 'd>) -> Option<Axiom<TermId>> {
        let QuadIds { subject, graph, .. } = self.index.quad(position);
        self.of_triple(reified(self.index, graph, subject)?, position, 0, matcher)
    }

    /// The axiom that equates a name with the expression that its triple at `position` starts.
    fn definition(&self, position: u32, matcher: &mut Matcher<'f, 'd>) -> Option<Axiom<TermId>> {
        let QuadIds { subject, predicate, .. } = self.index.quad(position);
        let is_data = self.kinds.is(subject, Entity::Datatype)
            || matches!(self.iri(predicate), owl::ON_DATATYPE | owl::DATATYPE_COMPLEMENT_OF);
        let mut definition = matcher.definition(position, if is_data { Sort::Data } else { Sort::Object })?;
        if self.names_structure(&definition) {
            return None;
        }
        self.kinds.settle(&mut definition);
        let mapping =
            if is_data { Mapping::Link(owl::EQUIVALENT_CLASS) } else { Mapping::Equal(owl::EQUIVALENT_CLASS) };
        self.choose(vec![Expr::Term(subject), definition], |known| known == mapping)
    }

    /// The `HasKey` of `class`. It lists its object properties first, so only in that order is it exact.
    fn key(
        &self,
        class: Expr<TermId>,
        properties: &[Expr<TermId>],
        matcher: &mut Matcher<'f, 'd>,
    ) -> Option<Axiom<TermId>> {
        let (data, objects): (Vec<_>, _) = properties.iter().cloned().partition(|key| self.kinds.is_data_key(key));
        if !properties.starts_with(&objects) && !matcher.tolerates(Respelling::KeyOrder) {
            return None;
        }
        let args = vec![class, Expr::Apply(Op::Keys, Sort::Object, objects), Expr::Apply(Op::Keys, Sort::Data, data)];
        self.choose(args, |mapping| mapping == Mapping::List(owl::HAS_KEY))
    }

    /// The axiom that is a node of its own, given the triple with its type.
    fn of_node(
        &self,
        QuadIds { subject: node, object: class, graph, .. }: QuadIds,
        matcher: &mut Matcher<'f, 'd>,
    ) -> Option<Axiom<TermId>> {
        let class = self.iri(class);
        if class == swrl::IMP {
            return self.rule(node, matcher);
        }
        let mut parts = Vec::new();
        let mut part = |predicate| {
            let at = only(self.index, graph, node, predicate)?;
            parts.push(at);
            Some(self.index.quad(at).object)
        };
        let is_disjoint = |mapping| matches!(mapping, Mapping::Disjoint(_, known) if known == class);
        if class != owl::NEGATIVE_PROPERTY_ASSERTION && !Form::all().any(|form| is_disjoint(form.mapping())) {
            return None;
        }
        part(rdf::TYPE)?;
        let axiom = if class == owl::NEGATIVE_PROPERTY_ASSERTION {
            let (target, value) = [owl::TARGET_INDIVIDUAL, owl::TARGET_VALUE]
                .into_iter()
                .find_map(|target| Some((target, part(target)?)))?;
            let args = [part(owl::ASSERTION_PROPERTY)?, part(owl::SOURCE_INDIVIDUAL)?, value];
            let args = args.into_iter().map(|arg| self.operand(arg, 1, matcher)).collect::<Option<_>>()?;
            self.choose(args, |mapping| mapping == Mapping::Negative(target))?
        } else {
            let head = match part(owl::MEMBERS) {
                Some(head) => head,
                None if matcher.tolerates(Respelling::DistinctMembers) => part(owl::DISTINCT_MEMBERS)?,
                None => return None,
            };
            let members = self.members(head, 1, matcher)?;
            if members.len() <= 2 && !matcher.tolerates(Respelling::TwoMembers) {
                // An axiom with two members maps to a single triple.
                return None;
            }
            self.choose(members, is_disjoint)?
        };
        Some(Axiom { annotations: self.annotations(node, &parts, self.depth, matcher)?, ..axiom })
    }

    /// The annotations that the reifying `node` holds. It should be of type `class`.
    pub(super) fn notes(
        &self,
        node: TermId,
        class: &str,
        depth: usize,
        matcher: &mut Matcher<'f, 'd>,
    ) -> Option<Vec<Annotation<TermId>>> {
        let parts = [rdf::TYPE, owl::ANNOTATED_SOURCE, owl::ANNOTATED_PROPERTY, owl::ANNOTATED_TARGET];
        let parts: Vec<_> =
            parts.into_iter().map(|part| only(self.index, matcher.graph, node, part)).collect::<Option<_>>()?;
        let annotations = self.annotations(node, &parts, depth, matcher)?;
        let is_standard = !annotations.is_empty() && self.iri(self.index.quad(parts[0]).object) == class;
        (is_standard || matcher.tolerates(Respelling::AnnotationNode)).then_some(annotations)
    }

    /// All that is said about `node` but for its `parts`, as annotations. Nothing else may refer to the node.
    pub(super) fn annotations(
        &self,
        node: TermId,
        parts: &[u32],
        depth: usize,
        matcher: &mut Matcher<'f, 'd>,
    ) -> Option<Vec<Annotation<TermId>>> {
        let about = self.index.about(matcher.graph, node);
        let others = || about.iter().filter(|at| !parts.contains(at));
        let references = others().map(|&at| self.reifiers(at).len()).sum::<usize>();
        if !self.index.is_local_blank(node, references as u32) {
            return None;
        }
        matcher.statements.extend(about);
        others().map(|&at| self.annotation(at, depth, matcher)).collect()
    }

    pub(super) fn annotation(
        &self,
        position: u32,
        depth: usize,
        matcher: &mut Matcher<'f, 'd>,
    ) -> Option<Annotation<TermId>> {
        let QuadIds { predicate: property, object: value, .. } = self.index.quad(position);
        if is_syntax(self.iri(property)) || self.is_structure[value.index()] {
            return None;
        }
        let nodes = self.reifiers(position);
        if nodes.len() > 1 && !matcher.tolerates(Respelling::AnnotationNode) {
            return None;
        }
        let mut annotations = Vec::new();
        for &node in nodes {
            annotations.extend(self.notes(node, owl::ANNOTATION, depth.checked_sub(1)?, matcher)?);
        }
        Some(Annotation { property, value, annotations })
    }

    pub(super) fn operand(&self, node: TermId, references: u32, matcher: &mut Matcher<'f, 'd>) -> Option<Expr<TermId>> {
        if !self.is_structure[node.index()] {
            return Some(Expr::Term(node));
        }
        let mut expr = matcher.expression(node, references)?;
        self.kinds.settle(&mut expr);
        (!self.names_structure(&expr)).then_some(expr)
    }

    /// Whether a node that has a meaning of its own stands where an individual does.
    fn names_structure(&self, expr: &Expr<TermId>) -> bool {
        match expr {
            Expr::Term(id) => self.is_structure[id.index()],
            Expr::Apply(.., args) => args.iter().any(|arg| self.names_structure(arg)),
        }
    }

    fn members(&self, head: TermId, references: u32, matcher: &mut Matcher<'f, 'd>) -> Option<Vec<Expr<TermId>>> {
        matcher.list(head, references)?.into_iter().map(|member| self.operand(member, 1, matcher)).collect()
    }

    /// Of the forms with such a mapping that take `args`, the one that agrees best with the kinds of their names.
    pub(super) fn choose(&self, args: Vec<Expr<TermId>>, maps: impl Fn(Mapping) -> bool) -> Option<Axiom<TermId>> {
        let arena = Bump::new();
        let view = |&id: &TermId| self.index.data.term(id, &arena);
        let forms = Form::all().filter(|form| maps(form.mapping()) && form.signature().takes(&args, &view));
        let form = forms.min_by_key(|&form| Reverse(self.kinds.agreement(form, &args)))?;
        Some(Axiom { form, args, annotations: Vec::new() })
    }
}
