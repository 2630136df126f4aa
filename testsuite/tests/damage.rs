//! Splices of the project's own inputs make no reader panic, and what is read of them survives the writers.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use xlat_testsuite::exercise::exercise;
use xlat_testsuite::generate::{check, seeds};
use xlat_testsuite::{bytes, readers, samples};

const ODD: [&str; 14] = ["", "\n", "\r", " ", "\t", "\\", "\"", "|", "é", "😀", "\u{A0}", "\u{85}", "\0", ":"];

/// Replaces a few bytes of a text with something odd and a piece of another seed, the donor.
#[derive(Debug)]
struct Splice {
    at: Index,
    removed_bytes: usize,
    odd: &'static str,
    donor: Index,
    donor_at: Index,
    added_characters: usize,
}

fn splice() -> impl Strategy<Value = Splice> {
    // More than a third of them add nothing from the donor.
    let length = (0..24usize).prop_map(|length| length.saturating_sub(8));
    (any::<[Index; 3]>(), 0..8usize, length, select(&ODD[..])).prop_map(
        |([at, donor, donor_at], removed_bytes, added_characters, odd)| Splice {
            at,
            removed_bytes,
            odd,
            donor,
            donor_at,
            added_characters,
        },
    )
}

impl Splice {
    fn apply(&self, text: &mut String, seeds: &[String]) {
        let boundary = |text: &str, index: Index| text.floor_char_boundary(index.index(text.len() + 1));
        let donor = self.donor.get(seeds);
        let piece: String = donor[boundary(donor, self.donor_at)..].chars().take(self.added_characters).collect();
        let start = boundary(text, self.at);
        let end = text.floor_char_boundary(start + self.removed_bytes);
        text.replace_range(start..end, &format!("{}{piece}", self.odd));
    }
}

#[test]
fn spliced_inputs_are_read_or_refused() {
    for format in readers() {
        let seeds = seeds::of(format.name());
        check(150, (select(seeds.clone()), vec(splice(), 1..4)), |(mut text, splices)| {
            for splice in splices {
                splice.apply(&mut text, &seeds);
            }
            match std::panic::catch_unwind(|| exercise(&bytes(&text, format), format)) {
                Ok(Ok(_)) => Ok(()),
                Ok(Err(failure)) => Err(format!("{format:?}: {failure}\n{text:?}")),
                Err(_) => Err(format!("{format:?}: a panic\n{text:?}")),
            }
        });
    }
}

/// Otherwise the test above could pass because every writer refuses everything.
#[test]
fn a_sample_with_no_splice_makes_its_own_round_trip_and_most_make_another() {
    let mut others = 0;
    for format in readers() {
        let own = usize::from(format.can_write());
        let verified = exercise(&bytes(&samples::plain(format), format), format).unwrap();
        assert!(verified >= own, "{format:?}");
        others += verified - own;
    }
    // The other writer is picked by chance, and may rightly refuse.
    assert!(others * 4 >= readers().count() * 3, "{others}");
}
