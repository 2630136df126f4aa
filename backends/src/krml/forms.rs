//! The form in which each node can be written. Most forms state a label, so the data must have that label.

use foldhash::{HashMap, HashSet};
use xlat_ir::conventions::krml::{QUOTES, built_in, quoted, split_curie};
use xlat_ir::conventions::outline::spaces;
use xlat_ir::vocab::{rdf, rdfs, xsd};
use xlat_ir::{Blank, BlankId, Index, Literal, Node, Tag, TermId, lexical};

use super::blocks::{Block, Finder};
use super::curies;
use super::front::Front;
use super::misfits::{Cause, Misfit};
use crate::WriteOptions;
use crate::shared::layout::lists::Lists;
use crate::shared::naming::language::{Preference, language_of};

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Value,
    /// An IRI, as a link or a defined name, with the position of that label.
    Labelled(u32),
    /// An IRI with no label.
    Curie,
    /// A blank node that has its label to itself.
    Named(u32),
    /// A blank node that is written once, as its label in quotes.
    Quoted(u32),
    /// A blank node that is written once, as a block alone.
    Block,
    /// A cell of a numbered list.
    Cell,
    Unfit(Cause),
}

impl Form {
    /// The position of the label that it states.
    pub fn label(self) -> Option<u32> {
        if let Form::Labelled(at) | Form::Named(at) | Form::Quoted(at) = self { Some(at) } else { None }
    }
}

pub struct Forms<'f, 'd> {
    pub index: &'f Index<'d>,
    pub front: &'f Front<'d>,
    pub lists: Lists<'f, 'd>,
    pub blocks: HashMap<TermId, Block<'d>>,
    /// The names of blank nodes, and how each looks.
    pub names: HashSet<String>,
    /// By term.
    forms: Vec<Form>,
}

/// `name` as it looks. The reader warns of two names that look alike.
pub fn appearance(name: &str) -> String {
    spaces::appearance(name).unwrap_or_else(|| name.into())
}

/// The quotes that can go around `text`.
pub fn quotes(text: &str) -> Option<(char, char)> {
    QUOTES.into_iter().find(|&(_, close)| !text.contains(close))
}

/// Whether a name or the text of a link reads as `text`.
fn is_whole(text: &str) -> bool {
    !text.is_empty() && text.trim_ascii() == text
}

impl<'f, 'd> Forms<'f, 'd> {
    pub fn choose(index: &'f Index<'d>, front: &'f Front<'d>, options: &WriteOptions) -> Result<Self, Vec<Misfit>> {
        let data = index.data;
        let form = |id| match data.node(id) {
            Node::Iri(iri) if curies::cuts(iri).next().is_some() => Form::Curie,
            Node::Iri(_) => Form::Unfit(Cause::UnlabelledIri),
            Node::Blank(_) if index.cell(front.graph, id).is_some() => Form::Unfit(Cause::List),
            Node::Blank(_) => Form::Unfit(Cause::UnlabelledBlank),
            Node::Literal(_) | Node::Triple(_) => Form::Value,
        };
        let (lists, forms) = (Lists::find(index, |_| true), data.term_ids().map(form).collect());
        let mut this = Forms { index, front, lists, blocks: HashMap::default(), names: HashSet::default(), forms };
        let labels = this.labels(options);
        for own in labels.chunk_by(|a, b| a.0 == b.0).filter(|own| !data.is_blank(own[0].0)) {
            if let Some(&(node, at)) = own.iter().find(|&&(_, at)| is_whole(this.label(at).text)) {
                this.forms[node.index()] = Form::Labelled(at);
            }
        }
        this.find_blocks();
        this.name_blank_nodes(&labels, options);
        this.find_cells();
        let misfits: Vec<_> = (0..data.len() as u32).filter_map(|at| Some((at, this.fault(at)?))).collect();
        if misfits.is_empty() { Ok(this) } else { Err(misfits) }
    }

    pub fn of(&self, node: TermId) -> Form {
        self.forms[node.index()]
    }

    /// The positions of the statements about `node`.
    pub fn about(&self, node: TermId) -> &'f [u32] {
        self.index.about(self.front.graph, node)
    }

    /// The label at a position that a form has.
    pub fn label(&self, at: u32) -> Literal<'d> {
        let label = self.index.data.literal(self.index.quad(at).object);
        debug_assert!(label.is_some(), "only literals are taken as labels");
        label.unwrap_or(Literal { text: "", tag: Tag::Plain })
    }

    /// The positions of the statements that have the items of `object`, which is the object at `at`, or else `at`.
    pub fn members(&self, at: u32) -> Vec<u32> {
        let object = self.index.quad(at).object;
        if self.lists.starts_at(object) {
            self.lists.cells(self.front.graph, object).map(|[first, _]| first).collect()
        } else {
            vec![at]
        }
    }

    /// The subject and the position of each label, by subject and the best first.
    fn labels(&self, options: &WriteOptions) -> Vec<(TermId, u32)> {
        let data = self.index.data;
        let Some(label) = data.find_iri(rdfs::LABEL) else { return Vec::new() };
        let mut labels = Vec::new();
        for (at, quad) in (0..).zip(data.quad_ids()) {
            let is_label = quad.predicate == label && self.front.title != Some(at);
            if is_label && data.literal(quad.object).is_some_and(|it| !lexical::is_ill_typed(it)) {
                labels.push((quad.subject, at));
            }
        }
        let tag = |at| self.label(at).tag;
        let preference =
            Preference::new(options.language.as_deref(), labels.iter().filter_map(|it| language_of(tag(it.1))));
        labels.sort_by_cached_key(|&(node, at)| {
            (node, matches!(tag(at), Tag::Datatype(_)), preference.rank(language_of(tag(at))))
        });
        labels
    }

    fn find_blocks(&mut self) {
        let index = self.index;
        if index.data.find_iri(rdf::VALUE).is_none() {
            return;
        }
        for node in index.data.term_ids() {
            let link_text = |target| {
                let label = self.label(self.of(target).label()?);
                (label.tag == self.front.tag).then_some(label.text)
            };
            if let Some(block) = (Finder { index, positions: self.about(node), link_text: &link_text }).block() {
                self.blocks.insert(node, block);
                if index.data.is_blank(node) {
                    let is_shared = index.references(node) > 1;
                    self.forms[node.index()] = if is_shared { Form::Unfit(Cause::NoName) } else { Form::Block };
                }
            }
        }
    }

    /// Whether `label`, with no quotes, stands for a blank node and is taken for no slip.
    fn can_be_name(&self, label: Literal<'_>, options: &WriteOptions) -> bool {
        let is_prefix = |key| built_in(key).is_some() || options.context.prefixes.contains_key(key);
        let looks_like_value = match label.tag {
            Tag::Datatype(datatype) => datatype.starts_with(xsd::NS),
            tag => tag == Tag::Plain && tag != self.front.tag,
        };
        is_whole(label.text)
            && !looks_like_value
            && quoted(label.text).is_none()
            && split_curie(label.text).is_none_or(|(key, _)| !is_prefix(key))
    }

    /// The nodes that stand under `a`, where a name is a class.
    fn classes(&self) -> HashSet<TermId> {
        let typing = self.index.data.find_iri(rdf::TYPE);
        let positions = (0..self.index.data.len() as u32).filter(|&at| Some(self.index.quad(at).predicate) == typing);
        positions.flat_map(|at| self.members(at)).map(|at| self.index.quad(at).object).collect()
    }

    /// Gives each name to the node that needs it most. The others with that label are put in quotes.
    fn name_blank_nodes(&mut self, labels: &[(TermId, u32)], options: &WriteOptions) {
        let (index, classes) = (self.index, self.classes());
        let mut nodes: Vec<_> =
            labels.chunk_by(|a, b| a.0 == b.0).filter(|own| index.data.is_blank(own[0].0)).collect();
        let has_identifier = |node| matches!(index.data.node(node), Node::Blank(Blank { id: BlankId::Label(_), .. }));
        nodes.sort_by_key(|own| (index.references(own[0].0) < 2, !has_identifier(own[0].0)));
        let mut uses: HashMap<&str, usize> = HashMap::default();
        for own in &nodes {
            *uses.entry(self.label(own[0].1).text).or_default() += 1;
        }
        for own in nodes {
            let node = own[0].0;
            let positions = || own.iter().map(|&(_, at)| at);
            let in_quotes = positions().find(|&at| index.references(node) < 2 && quotes(self.label(at).text).is_some());
            let is_one_of_many = !has_identifier(node) && uses[self.label(own[0].1).text] > 1;
            let is_free = |at: &u32| {
                let label = self.label(*at);
                self.can_be_name(label, options) && !self.names.contains(&appearance(label.text))
            };
            let may_be_named = !(classes.contains(&node) || is_one_of_many && in_quotes.is_some());
            self.forms[node.index()] = match (positions().find(|at| may_be_named && is_free(at)), in_quotes) {
                (Some(at), _) => {
                    let name = self.label(at).text;
                    self.names.extend([appearance(name), name.into()]);
                    Form::Named(at)
                }
                (None, Some(at)) => Form::Quoted(at),
                (None, None) if self.of(node) == Form::Block => Form::Block,
                (None, None) => Form::Unfit(Cause::NoName),
            };
        }
    }

    /// Finds the lists that are values of a resource. A list that goes with its subject has the cause of that.
    fn find_cells(&mut self) {
        for quad in self.index.data.quad_ids().iter().filter(|quad| self.lists.starts_at(quad.object)) {
            if self.index.cell(quad.graph, quad.subject).is_some() && self.index.data.is_blank(quad.subject) {
                continue;
            }
            let form = if let Form::Unfit(cause) = self.of(quad.subject) { Form::Unfit(cause) } else { Form::Cell };
            for [first, _] in self.lists.cells(quad.graph, quad.object) {
                self.forms[self.index.quad(first).subject.index()] = form;
            }
        }
    }

    fn fault(&self, at: u32) -> Option<Cause> {
        let quad = self.index.quad(at);
        match (self.of(quad.subject), self.of(quad.object)) {
            _ if self.front.title == Some(at) => None,
            (Form::Unfit(cause), _) => Some(cause),
            // The name of a class states no label.
            (_, Form::Unfit(Cause::UnlabelledIri)) if self.index.data.predicate(quad.predicate) == rdf::TYPE => None,
            (_, Form::Unfit(cause)) => Some(cause),
            _ => None,
        }
    }
}
