//! `diff`, `--sort` and `--canonical` depend on the dataset alone, and tell different datasets apart.

use proptest::prelude::*;
use xlat::{Input, Options, Order};
use xlat_testsuite::generate::datasets::Model;
use xlat_testsuite::generate::{PREFIXES, check, datasets};
use xlat_testsuite::{convert, oracle, read, write};

fn differences(a: &str, b: &str) -> u64 {
    xlat::diff(Input::text("a.nq", a), Input::text("b.nq", b), std::io::sink(), &Options::default())
        .unwrap()
        .differences
}

fn ordered(nquads: &str, to: &str, order: Order) -> String {
    let mut options = Options::default();
    options.order = order;
    let (text, messages) = convert(nquads.as_bytes(), "nquads", to, &options);
    assert_eq!(messages, []);
    text
}

/// The same dataset with its lines in another order and its blank nodes renamed.
fn disguised(nquads: &str, salt: u64) -> String {
    let mut lines: Vec<_> = nquads.lines().zip(1u64..).collect();
    lines.sort_by_key(|&(_, number)| number.wrapping_mul(salt | 1).rotate_left(29).wrapping_mul(0x9E37_79B9_7F4A_7C15));
    let rename = |word: &str| match word.strip_prefix("_:") {
        Some(label) => format!("_:z{}z", label.chars().rev().collect::<String>()),
        None => word.to_owned(),
    };
    let line = |line: &str| {
        let (terms, literal) = line.split_at(line.find('"').unwrap_or(line.len()));
        let (literal, rest) = literal.split_at(literal.rfind('"').unwrap_or(0));
        let [terms, rest] = [terms, rest].map(|part| part.split(' ').map(rename).collect::<Vec<_>>().join(" "));
        format!("{terms}{literal}{rest}\n")
    };
    lines.into_iter().map(|(text, _)| line(text)).collect()
}

fn edges(pairs: impl IntoIterator<Item = (usize, usize)>) -> String {
    pairs.into_iter().map(|(from, to)| format!("_:n{from} <urn:p> _:n{to} .\n")).collect()
}

#[test]
fn order_and_labels_make_no_difference() {
    check(300, (datasets::document(Model::ANY), any::<u64>()), |(body, salt)| {
        let plain = write(&read(&format!("{PREFIXES}{body}"), "trig")?, "nquads")?;
        let other = disguised(&plain, salt);
        assert_eq!(differences(&plain, &other), 0);
        for to in ["nquads", "trig", "howl"] {
            let sorted = ordered(&plain, to, Order::Sorted);
            assert_eq!(sorted, ordered(&other, to, Order::Sorted));
            oracle::same(&oracle::canonical(&read(&sorted, to)?), &oracle::canonical(&read(&plain, "nquads")?))?;
        }
        Ok(())
    });
}

#[test]
fn the_canonical_form_is_that_of_sophia() {
    check(300, datasets::document(Model::NO_TRIPLE_TERMS), |body| {
        let plain = write(&read(&format!("{PREFIXES}{body}"), "trig")?, "nquads")?;
        // sophia keeps the case of language tags, and does not escape what XML forbids.
        let plain = plain.to_lowercase().replace("\\ufff", "\\u00e");
        // It also hashes a quad once for each time that it mentions a node, where the specification has it once.
        let repeats = |line: &str| {
            line.split(' ').any(|word| word.starts_with("_:") && line.split(' ').filter(|it| *it == word).count() > 1)
        };
        let plain: String = plain.split_inclusive('\n').filter(|line| !repeats(line)).collect();
        let mut theirs = Vec::new();
        sophia_c14n::rdfc10::normalize(&read(&plain, "nquads")?, &mut theirs).unwrap();
        let (ours, theirs) = (ordered(&plain, "nquads", Order::Canonical), String::from_utf8(theirs).unwrap());
        if ours == theirs { Ok(()) } else { Err(format!("{ours}\n{theirs}")) }
    });
}

/// Each node has two edges out and two in, or nearly, so no count of neighbours tells such graphs apart.
#[test]
fn regular_graphs_are_equal_exactly_if_their_canonical_forms_are() {
    let graph = || {
        let permutation = || Just((0..6).collect::<Vec<usize>>()).prop_shuffle();
        (permutation(), permutation())
            .prop_map(|(a, b)| edges(a.into_iter().enumerate().chain(b.into_iter().enumerate())))
    };
    check(300, (graph(), graph(), any::<u64>()), |(a, b, salt)| {
        let is_same = oracle::parse(&a, "nquads", None)? == oracle::parse(&b, "nquads", None)?;
        assert_eq!(
            sophia_isomorphism::isomorphic_datasets(&read(&a, "nquads")?, &read(&b, "nquads")?).unwrap(),
            is_same
        );
        assert_eq!(differences(&a, &b) == 0, is_same);
        assert_eq!(differences(&a, &disguised(&a, salt)), 0);
        for order in [Order::Sorted, Order::Canonical] {
            assert_eq!(ordered(&a, "nquads", order), ordered(&disguised(&a, salt), "nquads", order));
        }
        Ok(())
    });
}

/// Both sides have as many quads and the same terms, and mostly form trees, so every guess is tried and many are wrong.
#[test]
fn a_wrong_guess_at_blank_nodes_gives_no_wrong_verdict() {
    let parents = || (1..7usize).map(|node| 0..node).collect::<Vec<_>>();
    let graph = |parents: &[usize], extra| edges(parents.iter().copied().zip(1..).chain([extra]));
    check(300, (parents(), [(0..7usize, 0..7usize), (0..7, 0..7)], any::<u64>()), |(parents, extras, salt)| {
        let [a, b] = extras.map(|extra| graph(&parents, extra));
        let is_same = oracle::parse(&a, "nquads", None)? == oracle::parse(&b, "nquads", None)?;
        assert_eq!(differences(&a, &b) == 0, is_same);
        assert_eq!(differences(&a, &disguised(&b, salt)) == 0, is_same);
        Ok(())
    });
}

#[test]
fn a_language_tag_is_equal_in_any_letter_case_and_to_no_other() {
    let tagged = |tags: [&str; 2]| tags.map(|tag| format!("_:a <urn:p> \"x\"@{tag} .\n")).concat();
    assert_eq!(differences(&tagged(["en-GB", "de"]), &tagged(["DE", "en-gb"])), 0);
    assert_eq!(differences(&tagged(["en", "de"]), &tagged(["en", "EN"])), 1);
    assert_eq!(differences(&tagged(["en", "de"]), &tagged(["en", "de--ltr"])), 2);
}

#[test]
fn a_list_of_equal_items_is_sorted_and_compared() {
    let list = |length| write(&read(&format!("<urn:s> <urn:p> ({}) .", "1 ".repeat(length)), "turtle")?, "nquads");
    let (plain, longer) = (list(1000).unwrap(), list(1001).unwrap());
    let other = disguised(&plain, 5);
    assert_eq!(differences(&plain, &other), 0);
    assert!(differences(&other, &longer) > 0);
    assert_eq!(ordered(&plain, "turtle", Order::Sorted), ordered(&other, "turtle", Order::Sorted));
}

#[test]
fn one_ring_is_not_two() {
    let one = edges((0..6).map(|at| (at, (at + 1) % 6)));
    let two = edges((0..6).map(|at| (at, at / 3 * 3 + (at + 1) % 3)));
    assert!(differences(&one, &two) > 0);
}

/// This is one reason why `diff` does not use sophia's isomorphism. The other is that it says only yes or no.
#[test]
fn nodes_with_many_like_neighbours_are_compared_where_sophia_gives_up() {
    let stars = edges((0..40).map(|at| (at % 2, at + 2)));
    let dataset = read(&stars, "nquads").unwrap();
    assert!(sophia_isomorphism::isomorphic_datasets(&dataset, &dataset).is_err());
    assert_eq!(differences(&stars, &disguised(&stars, 3)), 0);
}

#[test]
fn a_clique_meets_the_work_limit() {
    let clique = edges((0..100).map(|at| (at / 10, at % 10)));
    let mut options = Options::default();
    options.order = Order::Canonical;
    options.limits.max_work = 1000;
    let (text, messages) = convert(clique.as_bytes(), "nquads", "nquads", &options);
    assert!(text.is_empty() && messages[0].to_string().contains("--max-work"));
    assert_eq!(differences(&clique, &disguised(&clique, 7)), 0);
}

/// RDFC-1.0 walks the whole list from each cell. The limit is scaled with the square, from 1,000 items under the default.
#[test]
fn a_list_of_equal_items_has_a_canonical_and_a_sorted_form() {
    let list = format!("<urn:s> <urn:p> ({}) .", "0 ".repeat(250));
    let dataset = read(&list, "turtle").unwrap();
    let mut options = Options::default();
    options.limits.max_work /= 16;
    for order in [Order::Canonical, Order::Sorted] {
        options.order = order;
        let (text, messages) = convert(list.as_bytes(), "turtle", "nquads", &options);
        assert_eq!((messages, read(&text, "nquads").unwrap().len()), (Vec::new(), dataset.len()));
        assert_eq!(convert(disguised(&text, 5).as_bytes(), "nquads", "nquads", &options).0, text);
    }
}
