//! The answers about names that a statement could change. Only a declaration can change any other.

use std::cell::{Cell, RefCell};

use xlat_ir::OrderedSet;

/// What was asked about a text.
#[derive(Clone, Copy)]
pub enum Question {
    /// What it stands for as a label.
    Label,
    /// Whether it is a predicate that links.
    Links,
    /// Whether it has been used as a predicate.
    IsUsed,
}

#[derive(Default)]
pub struct Doubts {
    count: Cell<u64>,
    /// The texts for each [`Question`], if they are kept.
    texts: Option<RefCell<[OrderedSet<Box<str>>; 3]>>,
}

impl Doubts {
    /// Doubts that are kept, and not only counted.
    pub fn kept() -> Self {
        Doubts { count: Cell::new(0), texts: Some(RefCell::default()) }
    }

    #[inline]
    pub fn add(&self, question: Question, text: &str) {
        self.count.set(self.count.get() + 1);
        if let Some(texts) = &self.texts {
            let texts = &mut texts.borrow_mut()[question as usize];
            if !texts.contains(text) {
                texts.insert(text.into());
            }
        }
    }

    pub fn count(&self) -> u64 {
        self.count.get()
    }

    /// Whether `has_changed` holds for any text that `question` was asked about.
    pub fn any(&self, question: Question, has_changed: impl Fn(&str) -> bool) -> bool {
        self.texts.as_ref().is_some_and(|texts| texts.borrow()[question as usize].iter().any(|text| has_changed(text)))
    }
}
