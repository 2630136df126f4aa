//! Labels for the blank nodes of a whole dataset.

use std::borrow::Cow;
use std::sync::OnceLock;

use foldhash::{HashMap, HashSet};
use xlat_ir::blank::push_stream_label;
use xlat_ir::{Blank, BlankId, Dataset, Node, TermId, compare};

/// The digits of a made-up label. With no vowels, they spell no words.
const DIGITS: &[u8] = b"0123456789bcdfghjklmnpqrstvwxyz";
const RADIX: u64 = DIGITS.len() as u64;
/// How many a label has, unless another node has the same.
const SHORT: u32 = 6;

/// Keeps each label of the source, and makes up one such as `b4kx09t` for each other node, from what is near it.
pub struct BlankLabels<'d> {
    data: &'d Dataset,
    /// The labels of nodes that share theirs with a node of an earlier input.
    renamed: HashMap<TermId, String>,
    /// By term, the number that a made-up label spells. They are made when the first is needed.
    numbers: OnceLock<Vec<u64>>,
}

fn push_number(out: &mut Vec<u8>, mut number: u64) {
    out.push(b'b');
    let end = out.len() + SHORT as usize;
    while out.len() < end || number > 0 {
        out.push(DIGITS[(number % RADIX) as usize]);
        number /= RADIX;
    }
}

/// The number that `label` spells, if it looks like a made-up one.
fn number_of(label: &str) -> Option<u64> {
    let digits = label.strip_prefix('b').filter(|digits| digits.len() >= SHORT as usize)?;
    digits.bytes().rev().try_fold(0u64, |number, digit| {
        number.checked_mul(RADIX)?.checked_add(DIGITS.iter().position(|&it| it == digit)? as u64)
    })
}

/// Gives each unlabelled node the short form of its key, or where that is taken, all of the key.
fn make_up(data: &Dataset) -> Vec<u64> {
    let mut taken = HashSet::default();
    let mut keys = compare::blank_keys(data);
    keys.retain(|&(id, _)| {
        let Node::Blank(Blank { id: BlankId::Label(label), .. }) = data.node(id) else { return true };
        taken.extend(number_of(label));
        false
    });
    keys.sort_unstable_by_key(|&(id, key)| (key, id));
    let mut numbers = vec![0; data.term_count()];
    for (id, mut key) in keys {
        let mut number = key % RADIX.pow(SHORT);
        while !taken.insert(number) {
            number = key;
            key = key.wrapping_add(1);
        }
        numbers[id.index()] = number;
    }
    numbers
}

impl<'d> BlankLabels<'d> {
    pub fn new(data: &'d Dataset) -> Self {
        let labelled = || {
            data.term_ids().filter(|&id| data.is_blank(id)).filter_map(|id| match data.node(id) {
                Node::Blank(Blank { scope, id: BlankId::Label(label) }) => Some((id, scope, label)),
                _ => None,
            })
        };
        let mut renamed = HashMap::default();
        let first_scope = labelled().next().map(|(_, scope, _)| scope);
        if labelled().any(|(_, scope, _)| Some(scope) != first_scope) {
            let mut claimed = HashSet::default();
            let mut repeats = Vec::new();
            for (id, scope, label) in labelled() {
                if !claimed.insert(Cow::Borrowed(label)) {
                    repeats.push((id, scope, label));
                }
            }
            for (id, scope, label) in repeats {
                let mut label = format!("{label}_{}", scope.wrapping_add(1) % 0x10000);
                while !claimed.insert(label.clone().into()) {
                    label.push('_');
                }
                renamed.insert(id, label);
            }
        }
        BlankLabels { data, renamed, numbers: OnceLock::new() }
    }

    /// By term, the numbers of the made-up labels. Finding them takes more memory for a while than any writer keeps.
    pub fn make_up(&self) -> &[u64] {
        self.numbers.get_or_init(|| make_up(self.data))
    }

    /// The label of `node` as an XML name. A label can start with a digit, and such a name cannot.
    pub fn xml_name(&self, node: TermId) -> String {
        let mut label = Vec::new();
        self.push(&mut label, node);
        let label = &label["_:".len()..];
        let mend = if label.iter().find(|&&byte| byte != b'_').is_some_and(u8::is_ascii_digit) { "_" } else { "" };
        format!("{mend}{}", String::from_utf8_lossy(label))
    }

    /// Appends `_:` and the label of `node`.
    pub fn push(&self, out: &mut Vec<u8>, node: TermId) {
        out.extend_from_slice(b"_:");
        match self.data.node(node) {
            Node::Blank(blank) if self.data.is_part() => return push_stream_label(out, blank, false),
            Node::Blank(Blank { id: BlankId::Label(label), .. }) => {
                return out.extend_from_slice(self.renamed.get(&node).map_or(label, String::as_str).as_bytes());
            }
            _ => {}
        }
        push_number(out, self.make_up()[node.index()]);
    }
}
