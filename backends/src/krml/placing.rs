//! Which resources are described at the top level, and which where they are first used.

use xlat_ir::vocab::{owl, rdf, rdfs};
use xlat_ir::{Description, TermId};

use super::forms::{Form, Forms};
use super::misfits::{Cause, Misfit};

/// How deep a resource that has a name is nested. Each level is two of Markdown's.
const READABLE_DEPTH: usize = 5;
/// How deep one that has none may be. It stays below the default `--max-depth` of the reader.
const MAX_DEPTH: usize = 250;

#[derive(Clone, Copy, PartialEq)]
pub enum Home {
    Unknown,
    Top,
    /// Under the statement at this position.
    Under(u32),
}

pub struct Placing {
    /// By term.
    homes: Vec<Home>,
}

fn is_written_once(form: Form) -> bool {
    matches!(form, Form::Quoted(_) | Form::Block)
}

impl Placing {
    pub fn find(forms: &Forms<'_, '_>) -> Result<Self, Vec<Misfit>> {
        let (index, front) = (forms.index, forms.front);
        let mut this = Placing { homes: vec![Home::Unknown; index.data.term_count()] };
        let is_resource = |it: &&Description| {
            forms.of(it.subject) != Form::Cell && front.title.is_none_or(|title| index.positions(it) != [title])
        };
        let resources = || index.descriptions().iter().filter(|it| it.graph == front.graph).filter(is_resource);
        for description in resources() {
            if !Self::would_nest(forms, description.subject) {
                this.spread(forms, description.subject);
            }
        }
        // What is left lies too deep, or on a ring.
        for description in resources().filter(|it| !is_written_once(forms.of(it.subject))) {
            if this.home(description.subject) == Home::Unknown {
                this.spread(forms, description.subject);
            }
        }
        let homeless = resources().filter(|it| this.home(it.subject) == Home::Unknown);
        let positions = homeless.flat_map(|it| index.positions(it).iter().copied().chain(index.referrer(it.subject)));
        let mut misfits: Vec<_> = positions.map(|at| (at, Cause::Nesting)).collect();
        misfits.sort_unstable_by_key(|&(at, _)| at);
        misfits.dedup();
        if misfits.is_empty() { Ok(this) } else { Err(misfits) }
    }

    pub fn home(&self, node: TermId) -> Home {
        self.homes[node.index()]
    }

    fn would_nest(forms: &Forms<'_, '_>, node: TermId) -> bool {
        let index = forms.index;
        let (Some(number), Some(referrer)) = (index.number(forms.front.graph, node), index.referrer(node)) else {
            return false;
        };
        let stood_at_top = index.descriptions()[number].top_level;
        match forms.of(node) {
            form if is_written_once(form) => true,
            Form::Named(_) => !stood_at_top && (forms.front.follows_source() || index.references(node) == 1),
            _ => {
                // These statements may be part of a link or a definition, and so have no item.
                let predicate = index.data.predicate(index.quad(referrer).predicate);
                forms.front.follows_source()
                    && !stood_at_top
                    && ![rdf::TYPE, rdfs::SEE_ALSO, owl::SAME_AS].contains(&predicate)
            }
        }
    }

    /// Puts `root` at the top level, and under it all that can be.
    fn spread(&mut self, forms: &Forms<'_, '_>, root: TermId) {
        self.homes[root.index()] = Home::Top;
        let mut open = vec![(root, 1)];
        while let Some((subject, depth)) = open.pop() {
            for at in forms.about(subject).iter().flat_map(|&at| forms.members(at)) {
                let node = forms.index.quad(at).object;
                let limit = if is_written_once(forms.of(node)) { MAX_DEPTH } else { READABLE_DEPTH };
                let is_first_use = forms.index.referrer(node) == Some(at) && self.home(node) == Home::Unknown;
                if is_first_use && depth <= limit && Self::would_nest(forms, node) {
                    self.homes[node.index()] = Home::Under(at);
                    open.push((node, depth + 1));
                }
            }
        }
    }
}
