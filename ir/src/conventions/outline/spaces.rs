//! Characters that cannot be seen, or told from a space, and so make two names of one.

use crate::Diagnostic;
use crate::suggest::shorten;
use foldhash::{HashMap, HashSet};

/// Whether `c` has no width, and no script needs it to spell a word.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{AD}' | '\u{200B}' | '\u{2060}' | '\u{FEFF}') || c.is_control() && !c.is_whitespace()
}

/// Whether `c` has no width, and joins letters or sets their direction.
fn is_formatting(c: char) -> bool {
    matches!(c, '\u{200C}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Whether `c` is invisible, or a space that is not the ordinary one.
pub fn is_odd(c: char) -> bool {
    is_invisible(c) || c.is_whitespace() && !matches!(c, ' ' | '\t' | '\n' | '\r')
}

/// The warning that the odd character `c` is part of `what`.
pub fn warning(c: char, what: &str) -> Diagnostic {
    let (kind, fix) = match c {
        '\u{A0}' | '\u{2007}' | '\u{202F}' => ("a no-break space", "type an ordinary space in its place"),
        _ if c.is_whitespace() => ("an unusual space", "type an ordinary space in its place"),
        _ => ("an invisible character", "delete it"),
    };
    Diagnostic::warning(format!("{kind} (U+{:04X}) is part of {what}", u32::from(c))).hint(fix)
}

/// The warning for an odd character anywhere in `text`, which becomes an IRI.
pub fn in_iri(text: &str) -> Option<Diagnostic> {
    text.chars().find(|&c| is_odd(c)).map(|c| warning(c, "this IRI"))
}

/// The warning for an odd character at an end of `name`. Within a name, it may be good typography.
pub fn around_name(name: &str) -> Option<Diagnostic> {
    let mut ends = name.chars().next().into_iter().chain(name.chars().next_back());
    ends.find(|&c| is_odd(c)).map(|c| warning(c, "this name"))
}

/// `name` as it looks, unless it is that already.
pub fn appearance(name: &str) -> Option<String> {
    if name.bytes().all(|byte| matches!(byte, b' '..=b'~')) && !name.contains("  ") {
        return None;
    }
    let visible: String = name.chars().filter(|&c| !is_invisible(c) && !is_formatting(c)).collect();
    Some(visible.split_whitespace().collect::<Vec<_>>().join(" ")).filter(|plain| plain != name)
}

/// The names that an input has used.
#[derive(Default)]
pub struct Spellings {
    all: HashSet<Box<str>>,
    /// The first name of each appearance, among those that differ from theirs.
    odd: HashMap<String, Box<str>>,
}

/// What is known of a name from the text before it.
pub enum Seen {
    /// It was used.
    Before,
    /// It was not.
    Never,
    /// Never, but one that looks the same was, as the warning says.
    Alike(Diagnostic),
}

impl Spellings {
    /// Notes a use of `name`.
    pub fn see(&mut self, name: &str) -> Seen {
        if self.all.contains(name) {
            return Seen::Before;
        }
        self.all.insert(name.into());
        let Some(plain) = appearance(name) else {
            return self.odd.get(name).map_or(Seen::Never, |earlier| alike(name, earlier));
        };
        let earlier = self.all.get(plain.as_str()).or_else(|| self.odd.get(&plain));
        let seen = earlier.map_or(Seen::Never, |earlier| alike(name, earlier));
        self.odd.entry(plain).or_insert_with(|| name.into());
        seen
    }
}

fn alike(name: &str, earlier: &str) -> Seen {
    let odd = |text: &str| text.chars().find(|&c| is_odd(c) || is_formatting(c));
    let cause = match (odd(name), odd(earlier)) {
        (Some(c), _) => warning(c, "this name").message().to_owned(),
        (None, Some(c)) => warning(c, "the earlier name").message().to_owned(),
        (None, None) => "the spaces between their words differ".to_owned(),
    };
    let message = format!("this looks like the earlier name `{}`, but is another resource", shorten(earlier));
    Seen::Alike(Diagnostic::warning(message).hint(format!("{cause}; type both in the same way")))
}
