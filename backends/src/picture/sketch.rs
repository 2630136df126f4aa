//! From statements to a picture: which of them become edges, and which stand inside a node.

use foldhash::{HashMap, HashSet};
use xlat_ir::owl::{Expr, Op};
use xlat_ir::vocab::{owl, rdf};
use xlat_ir::{Dataset, Description, Diagnostic, Index, Limits, Node, OrderedMap, OrderedSet, QuadIds, TermId};

use super::annotations::{self, Note};
use super::draft::{Draft, Heading, Link, Saying, TITLE, Value};
use super::model::{NodeKind, Picture};
use super::names::Names;
use super::roles::{Roles, is_naming};
use super::shapes::{Shape, Shapes, Site};
use super::text::{Style, Text, safe};
use crate::WriteOptions;

/// How many edges there may be for each node of [`Limits::max_nodes`].
const EDGES_PER_NODE: usize = 4;

/// A list that more statements lead to gets a node, so that its items are not repeated for each.
const MAX_REPEATS: u32 = 3;

/// The picture of `data`, unless it is too large.
pub fn picture(data: &Dataset, options: &WriteOptions, limits: &Limits) -> Result<Picture, Diagnostic> {
    let index = Index::new(data);
    let mut shapes = Shapes::find(&index);
    let notes = annotations::find(&index, &mut shapes);
    let roles = Roles::new(&index, &shapes.is_folded, |at| notes.contains_key(&at));
    let mut sketch = Sketch {
        index: &index,
        shapes: &shapes,
        notes: &notes,
        roles,
        names: Names::new(data, options),
        graphs: OrderedSet::default(),
        drafts: OrderedMap::default(),
        links: Vec::new(),
        one_way: HashMap::default(),
        spelt_out: HashSet::default(),
    };
    sketch.add_all();
    check_size(sketch.drafts.len(), sketch.links.len(), limits)?;
    Ok(sketch.finish())
}

fn check_size(nodes: usize, edges: usize, limits: &Limits) -> Result<(), Diagnostic> {
    let needed = nodes.max(edges.div_ceil(EDGES_PER_NODE));
    let problem = if nodes > limits.max_nodes {
        format!("the picture would have {nodes} nodes, and the limit is {}", limits.max_nodes)
    } else if needed > limits.max_nodes {
        format!("the picture would have {edges} edges, and the limit is {}", limits.max_nodes * EDGES_PER_NODE)
    } else {
        return Ok(());
    };
    Err(Diagnostic::error(problem)
        .hint("draw one term with --select TERM, and what it leads to with --depth N")
        .hint(format!("to draw it all, raise the limit with --max-nodes {needed}")))
}

struct Sketch<'s, 'd> {
    index: &'s Index<'d>,
    shapes: &'s Shapes<'s, 'd>,
    notes: &'s HashMap<u32, Vec<Note>>,
    roles: Roles<'s, 'd>,
    names: Names<'d>,
    graphs: OrderedSet<Option<TermId>>,
    drafts: OrderedMap<Site, Draft>,
    links: Vec<Link>,
    /// The plain links that their reverse could join, by their ends and their predicate.
    one_way: HashMap<(usize, usize, TermId), usize>,
    /// The lists and the restrictions that are shown without a node.
    spelt_out: HashSet<Site>,
}

impl<'s> Sketch<'s, '_> {
    fn add_all(&mut self) {
        let (index, shapes) = (self.index, self.shapes);
        let site = |description: &Description| (description.graph, description.subject);
        let (described, only_named): (Vec<_>, Vec<_>) =
            index.descriptions().iter().partition(|it| self.roles.is_described(site(it)));
        for description in described {
            self.describe(description);
        }
        // A list or an expression that nothing has shown gets a node. Those that nothing leads to go first, since
        // their items may show others.
        let mut seen = 0;
        let is_free = |site: &&Site| index.references(site.1) == 0;
        for site in shapes.found.keys().filter(is_free).chain(shapes.found.keys()) {
            seen = self.add_items_from(seen);
            if !self.spelt_out.contains(site) && !shapes.inner.contains(site) {
                self.node(*site);
            }
        }
        self.add_items_from(seen);
        for description in only_named {
            if self.drafts.contains_key(&site(description)) || !self.roles.is_mentioned(description.subject) {
                self.describe(description);
            }
        }
    }

    /// Gives their items to the nodes from `start` on that are lists, and returns the number of nodes.
    fn add_items_from(&mut self, start: usize) -> usize {
        let (shapes, mut number) = (self.shapes, start);
        while let Some((&(graph, subject), _)) = self.drafts.get_index(number) {
            if let Some(Shape::List(items)) = shapes.found.get(&(graph, subject))
                && let Some(predicate) = self.index.data.find_iri(rdf::FIRST)
            {
                let quad = QuadIds { subject, predicate, object: subject, graph };
                self.drafts[number].types.push("list".into());
                self.add_list(Saying { quad, key: "item".into(), notes: String::new() }, items);
            }
            number += 1;
        }
        number
    }

    /// The number of the node for `site`, which is made if there is none.
    fn node(&mut self, site: Site) -> usize {
        let entry = self.drafts.entry(site);
        let number = entry.index();
        entry.or_insert_with(|| {
            let (graph, _) = self.graphs.insert_full(site.0);
            Draft { graph, term: site.1, types: Vec::new(), values: OrderedMap::default() }
        });
        number
    }

    fn describe(&mut self, description: &Description) {
        let (index, shapes) = (self.index, self.shapes);
        let mut has_title = false;
        for &at in index.positions(description).iter().filter(|&&at| !shapes.is_folded[at as usize]) {
            let (quad, notes) = (index.quad(at), self.notes_on(at));
            let node = self.node((quad.graph, quad.subject));
            let is_title = is_naming(index, quad)
                && index.data.literal(quad.object).is_some_and(|it| self.names.is_name(quad.subject, it.text));
            let is_type = index.data.predicate(quad.predicate) == rdf::TYPE && index.data.iri(quad.object).is_some();
            if is_title && !has_title && notes.is_empty() {
                has_title = true;
            } else if is_type && notes.is_empty() {
                let class = self.names.name(quad.object);
                self.drafts[node].types.push(class);
            } else {
                let saying = Saying { quad, key: self.names.name(quad.predicate), notes };
                match self.bare_shape((quad.graph, quad.object)) {
                    Some(Shape::List(items)) if index.references(quad.object) <= MAX_REPEATS => {
                        self.spelt_out.insert((quad.graph, quad.object));
                        self.add_list(saying, items);
                    }
                    _ => self.add(saying),
                }
            }
        }
    }

    fn notes_on(&mut self, position: u32) -> String {
        let line = |note: &Note| {
            let (marks, quad) = ("›".repeat(note.depth.min(4)), self.index.quad(note.position));
            format!("{marks} {}: {}", self.names.name(quad.predicate), self.names.phrase(quad.object))
        };
        self.notes.get(&position).into_iter().flatten().map(line).collect::<Vec<_>>().join("\n")
    }

    /// The shape at `site`, if it is a blank node of which nothing else is said.
    fn bare_shape(&self, site: Site) -> Option<&'s Shape> {
        let shape = self.shapes.found.get(&site)?;
        let is_bare = self.index.data.is_blank(site.1) && !self.roles.is_described(site);
        (is_bare && self.names.label(site.1).is_none()).then_some(shape)
    }

    /// Adds a list as one value if its items need no nodes, and else as a numbered statement for each item.
    fn add_list(&mut self, Saying { quad, key, mut notes }: Saying, items: &[TermId]) {
        let is_chain = self.index.data.predicate(quad.predicate) == owl::PROPERTY_CHAIN_AXIOM;
        if is_chain {
            let links: Vec<_> = items.iter().map(|&item| self.operand((quad.graph, item))).collect();
            self.add_value(Saying { quad, key, notes }, Value::new(links.join(" o "), Style::Formula));
        } else if items.iter().all(|&object| self.roles.is_inside(QuadIds { object, ..quad })) {
            let items: Vec<_> = items.iter().map(|&item| self.names.operand(item)).collect();
            self.add_value(Saying { quad, key, notes }, Value::new(format!("( {} )", items.join(", ")), Style::Plain));
        } else {
            for (number, &object) in (1..).zip(items) {
                let (key, notes) = (format!("{key} [{number}]"), std::mem::take(&mut notes));
                self.add(Saying { quad: QuadIds { object, ..quad }, key, notes });
            }
        }
    }

    /// A link of a chain, which may be the inverse of a property.
    fn operand(&mut self, site: Site) -> String {
        match self.bare_shape(site) {
            Some(Shape::Expression(expr @ Expr::Apply(Op::Inverse, ..))) => {
                self.spelt_out.insert(site);
                self.names.expression(expr)
            }
            _ => self.names.operand(site.1),
        }
    }

    fn add(&mut self, saying: Saying) {
        let QuadIds { subject, object, graph, .. } = saying.quad;
        if self.roles.is_inside(saying.quad) {
            let value = self.value(saying.quad);
            return self.add_value(saying, value);
        }
        if let Some(Shape::Expression(expr)) = self.bare_shape((graph, object))
            && let Some((rest, filler)) = self.roles.filler(graph, expr)
        {
            self.spelt_out.insert((graph, object));
            if filler == subject {
                let value = Value::new(self.names.expression(expr), Style::Formula);
                return self.add_value(saying, value);
            }
            let restriction = self.names.expression(&rest);
            return self.add_link(saying, filler, Some(restriction));
        }
        self.add_link(saying, object, None);
    }

    fn value(&mut self, QuadIds { subject, object, .. }: QuadIds) -> Value {
        match self.index.data.node(object) {
            Node::Literal(literal) => {
                let is_visible = !literal.text.trim().is_empty();
                let text = if is_visible { literal.text.into() } else { format!("{:?}", literal.text) };
                Value { tag: self.names.tag(object, literal), ..Value::new(text, Style::Plain) }
            }
            _ if object == subject => Value::new("(itself)".into(), Style::Link),
            _ if self.index.is_nil(object) => Value::new("( )".into(), Style::Plain),
            _ => Value::new(self.names.phrase(object), Style::Link),
        }
    }

    fn add_value(&mut self, Saying { quad, key, notes }: Saying, value: Value) {
        let node = self.node((quad.graph, quad.subject));
        self.drafts[node].values.entry(key).or_default().push(Value { notes, ..value });
    }

    fn add_link(&mut self, saying: Saying, target: TermId, restriction: Option<String>) {
        let quad = saying.quad;
        let (from, to) = (self.node((quad.graph, quad.subject)), self.node((quad.graph, target)));
        if restriction.is_none() && saying.notes.is_empty() {
            if let Some(&reverse) = self.one_way.get(&(to, from, quad.predicate))
                && self.links[reverse].saying.key == saying.key
            {
                self.links[reverse].is_mutual = true;
                return;
            }
            self.one_way.insert((from, to, quad.predicate), self.links.len());
        }
        self.links.push(Link { from, to, saying, restriction, is_mutual: false });
    }

    fn finish(mut self) -> Picture {
        let (data, shapes) = (self.index.data, self.shapes);
        // Formulas and graphs come first, because they may give a number to a blank node.
        let formulas: Vec<_> = self.drafts.keys().map(|site| self.names.formula(shapes.found.get(site)?)).collect();
        let mut name_of = |graph: TermId| Text::new(&self.names.name(graph), Style::Title, TITLE);
        let graphs = self.graphs.iter().map(|graph| graph.map(&mut name_of)).collect();
        let titles: Vec<_> = self.drafts.keys().map(|site| self.names.title(site.1)).collect();

        let mut uses: HashMap<(usize, &str), usize> = HashMap::default();
        for (draft, title) in self.drafts.values().zip(&titles) {
            *uses.entry((draft.graph, title.as_deref().unwrap_or(""))).or_default() += 1;
        }
        let caption = |node: usize| match (&formulas[node], &titles[node]) {
            (None, Some(title)) => title.as_str(),
            _ => "[ ]",
        };
        let edges = self.links.iter().map(|link| link.finish(data, caption(link.from), caption(link.to))).collect();

        let mut nodes = Vec::new();
        for ((draft, title), formula) in self.drafts.into_values().zip(&titles).zip(&formulas) {
            let iri = self.names.iri(draft.term);
            let is_ambiguous = uses[&(draft.graph, title.as_deref().unwrap_or(""))] > 1;
            let identifier = self.names.subtitle(draft.term, is_ambiguous);
            let kind = match (formula, &iri) {
                (Some(_), _) => NodeKind::Formula,
                (None, Some(_)) => NodeKind::Named,
                (None, None) => NodeKind::Blank,
            };
            let heading = Heading { kind, title: title.clone(), identifier, formula: formula.clone() };
            nodes.push(draft.finish(heading, iri.as_deref()));
        }
        let topic = titles.iter().flatten().next().map(|title| safe(title));
        Picture { topic, graphs, nodes, edges }
    }
}
