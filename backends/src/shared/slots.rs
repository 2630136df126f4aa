//! A map whose keys are the indexes of terms or the positions of quads. Writers visit those nearly in order, so a table
//! with a slot for each stays in the cache, where a hash table would not.

use std::num::NonZeroU32;

pub struct Slots<T> {
    /// By key, up to the greatest, one more than the place of its value.
    places: Vec<Option<NonZeroU32>>,
    values: Vec<T>,
}

impl<T> Default for Slots<T> {
    fn default() -> Self {
        Slots { places: Vec::new(), values: Vec::new() }
    }
}

impl<T> Slots<T> {
    #[inline]
    fn place(&self, key: usize) -> Option<usize> {
        Some((*self.places.get(key)?)?.get() as usize - 1)
    }

    #[inline]
    pub fn get(&self, key: usize) -> Option<&T> {
        self.values.get(self.place(key)?)
    }

    pub fn get_mut(&mut self, key: usize) -> Option<&mut T> {
        self.place(key).map(|place| &mut self.values[place])
    }

    #[inline]
    pub fn contains(&self, key: usize) -> bool {
        self.place(key).is_some()
    }

    #[inline]
    pub fn get_or_insert_with(&mut self, key: usize, make: impl FnOnce() -> T) -> &mut T {
        let place = self.place(key).unwrap_or_else(|| self.add(key, make()));
        &mut self.values[place]
    }

    pub fn insert(&mut self, key: usize, value: T) {
        match self.place(key) {
            Some(place) => self.values[place] = value,
            None => _ = self.add(key, value),
        }
    }

    fn add(&mut self, key: usize, value: T) -> usize {
        if self.places.len() <= key {
            self.places.resize(key + 1, None);
        }
        self.values.push(value);
        self.places[key] = NonZeroU32::new(self.values.len() as u32);
        self.values.len() - 1
    }

    /// In the order in which their keys were first inserted.
    pub fn values(&self) -> &[T] {
        &self.values
    }
}
