//! Giving axioms back the forms that their source stated, where several forms have the same triples.

use bumpalo::Bump;
use foldhash::HashMap;

use super::packed::{Axioms, Entry};
use crate::owl::axiom::{Axiom, Form, Mapping};
use crate::owl::expression::{Expr, Op, RulePart, Sort};
use crate::owl::signature::Entity;
use crate::owl::stated::Stated;
use crate::vocab::owl;
use crate::{Dataset, StatedByQuad, TermId};

/// The kinds that the source of one axiom gave to its names, in order.
struct Uses(Vec<(TermId, Entity)>);

impl Uses {
    fn has(&self, id: TermId, kind: Entity) -> bool {
        self.0.binary_search(&(id, kind)).is_ok()
    }

    fn sort_of(&self, property: &Expr<TermId>) -> Option<Sort> {
        let Expr::Term(id) = *property else { return None };
        match (self.has(id, Entity::ObjectProperty), self.has(id, Entity::DataProperty)) {
            (true, false) => Some(Sort::Object),
            (false, true) => Some(Sort::Data),
            _ => None,
        }
    }

    /// Settles what the triples of `expr` leave open.
    fn settle(&self, expr: &mut Expr<TermId>) {
        let Expr::Apply(op, sort, args) = expr else { return };
        for arg in args.iter_mut() {
            self.settle(arg);
        }
        match (*op, &args[..]) {
            (Op::Some | Op::Only, [property, Expr::Term(_)]) | (Op::Min | Op::Max | Op::Exactly, [_, property]) => {
                *sort = self.sort_of(property).unwrap_or(*sort);
            }
            (Op::Rule(RulePart::Variable), &[Expr::Term(id)])
                if *sort == Sort::Object && self.has(id, Entity::NamedIndividual) =>
            {
                *expr = Expr::Term(id);
            }
            _ => {}
        }
    }

    /// Whether `form` uses some of `args` as stated, and no property otherwise.
    fn bear_out(&self, form: Form, args: &[Expr<TermId>]) -> bool {
        let mut is_stated = false;
        for (role, arg) in form.signature().roles(args.len()).into_iter().flatten().zip(args) {
            let (Some(kind), &Expr::Term(id)) = (role.entity(), arg) else { continue };
            if self.has(id, kind) {
                is_stated = true;
            } else if kind.is_property() && Entity::PROPERTIES.iter().any(|&other| self.has(id, other)) {
                return false;
            }
        }
        is_stated
    }
}

fn have_same_triples(a: Form, b: Form) -> bool {
    let is_equivalence =
        |form: Form| matches!(form.mapping(), Mapping::Equal(iri) | Mapping::Link(iri) if iri == owl::EQUIVALENT_CLASS);
    a.mapping() == b.mapping() || is_equivalence(a) && is_equivalence(b)
}

/// What the sources of a dataset stated about its triples.
pub(super) struct Forms<'d> {
    data: &'d Dataset,
    stated: StatedByQuad,
}

impl<'d> Forms<'d> {
    pub fn new(data: &'d Dataset) -> Self {
        Forms { data, stated: StatedByQuad::new(data) }
    }

    fn says(&self, position: u32, what: Stated) -> bool {
        self.stated.about(position).any(|says| says == what)
    }

    /// The kinds stated for the triples at `positions`.
    fn uses<'p>(&self, positions: impl IntoIterator<Item = &'p u32>) -> Uses {
        let mut uses = Vec::new();
        for &at in positions {
            uses.extend(self.stated.about(at).filter_map(|says| self.data.quad_ids()[at as usize].kind(says)));
        }
        uses.sort_unstable();
        Uses(uses)
    }

    /// `axioms`, which all start at `position` and have `parts` between them, in the forms that were stated.
    /// `reifiers` are the triples of each node that annotates one.
    pub fn restore(
        &self,
        axioms: Vec<Axiom<TermId>>,
        position: u32,
        parts: &[u32],
        reifiers: &[&[u32]],
    ) -> Vec<Axiom<TermId>> {
        let Some(first) = axioms.first() else { return axioms };
        if self.stated.is_empty() {
            return axioms;
        }
        let mut restored = Vec::new();
        if self.says(position, Stated::Unannotated) {
            // One triple can be several axioms about a punned property.
            let plain = Axiom { form: first.form, args: first.args.clone(), annotations: Vec::new() };
            restored = self.reform(plain, &self.uses([&position]));
            if first.annotations.is_empty() {
                return restored;
            }
        }
        let is_one_triple = first.args.iter().all(|arg| matches!(arg, Expr::Term(_))) && reifiers.len() == axioms.len();
        let of_all = self.uses(parts.iter().chain([&position]));
        for (number, axiom) in axioms.into_iter().enumerate() {
            let own = is_one_triple.then(|| self.uses(reifiers[number]));
            restored.extend(self.reform(axiom, own.as_ref().unwrap_or(&of_all)).into_iter().next());
        }
        restored
    }

    /// `axiom` in each form that `uses` bear out, or else in its own.
    fn reform(&self, mut axiom: Axiom<TermId>, uses: &Uses) -> Vec<Axiom<TermId>> {
        if uses.0.is_empty() {
            return vec![axiom];
        }
        for arg in &mut axiom.args {
            uses.settle(arg);
        }
        let arena = Bump::new();
        let view = |&id: &TermId| self.data.term(id, &arena);
        let fits = |form: Form| form.signature().takes(&axiom.args, &view) && uses.bear_out(form, &axiom.args);
        let forms: Vec<_> = Form::all().filter(|&form| have_same_triples(form, axiom.form) && fits(form)).collect();
        if forms.is_empty() || forms == [axiom.form] {
            return vec![axiom];
        }
        forms.into_iter().map(|form| Axiom { form, ..axiom.clone() }).collect()
    }

    /// Joins the pairs that were stated as one axiom with more members.
    pub fn join(&self, found: &mut Axioms) {
        let end = |axiom: &Axiom<TermId>, member: Option<&Expr<TermId>>| {
            (axiom.form, member.cloned(), axiom.annotations.clone())
        };
        let is_pair = |it: &Entry, what| matches!(it.form.mapping(), Mapping::Equal(_)) && self.says(it.position, what);
        let mut sequels: HashMap<_, Vec<usize>> = HashMap::default();
        for (number, entry) in found.entries.iter().enumerate().rev().filter(|(_, it)| is_pair(it, Stated::Continues)) {
            let axiom = found.unpack(entry).axiom;
            sequels.entry(end(&axiom, axiom.args.first())).or_default().push(number);
        }
        if sequels.is_empty() {
            return;
        }
        let mut is_joined = vec![false; found.entries.len()];
        for start in 0..found.entries.len() {
            let mut last = found.entries[start];
            if is_pair(&last, Stated::Continues) || !is_pair(&last, Stated::GoesOn) {
                continue;
            }
            let mut whole = found.unpack(&last);
            while is_pair(&last, Stated::GoesOn)
                && let Some(next) = sequels.get_mut(&end(&whole.axiom, whole.axiom.args.last())).and_then(Vec::pop)
            {
                last = found.entries[next];
                whole.axiom.args.extend(found.unpack(&last).axiom.args.into_iter().skip(1));
                is_joined[next] = true;
            }
            found.entries[start] = found.pack(&whole);
        }
        let mut is_joined = is_joined.into_iter();
        found.entries.retain(|_| is_joined.next() == Some(false));
    }
}
