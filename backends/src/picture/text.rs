//! Text in a picture: made safe to show, measured without a font, and broken into lines.

/// The fonts whose widths [`width`] knows. They have the same.
pub const FONTS: &str = "Helvetica,Arial,Liberation Sans,sans-serif";

/// The widths of the characters from the space to `~`, in thousandths of the font size.
const ASCII: [u16; 95] = [
    278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556, 556, 556,
    556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833,
    722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556,
    556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334,
    260, 334, 584,
];

/// A space that is neither dropped nor broken at.
pub const FIXED_SPACE: &str = "\u{A0}";

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Title,
    Plain,
    Faint,
    /// A name that has no edge.
    Link,
    Formula,
}

impl Style {
    /// The font size, in pixels.
    pub fn size(self) -> f64 {
        match self {
            Style::Title => 14.0,
            Style::Plain | Style::Link | Style::Formula => 12.0,
            Style::Faint => 11.0,
        }
    }
}

/// The room that a text may take.
#[derive(Clone, Copy)]
pub struct Room {
    pub width: f64,
    pub lines: usize,
}

/// Lines in one style. They hold no character that XML forbids.
pub struct Text {
    pub style: Style,
    pub lines: Vec<String>,
    /// A language or a datatype, which follows the last line in the faint style.
    pub tag: String,
    /// All of it, if the lines are not.
    pub whole: Option<String>,
}

impl Text {
    /// Breaks `text` at its line ends and between words, and ends it with `…` if it needs more than its `room`.
    pub fn new(text: &str, style: Style, room: Room) -> Self {
        let text = safe(text);
        let mut lines = Vec::new();
        for paragraph in text.lines() {
            if lines.len() <= room.lines {
                wrap(paragraph, style, room, &mut lines);
            }
        }
        let is_cut = lines.len() > room.lines;
        if is_cut {
            lines.truncate(room.lines);
            lines[room.lines - 1].push('…');
        }
        Text { style, lines, tag: String::new(), whole: is_cut.then_some(text) }
    }
}

/// Adds the lines of `paragraph`, and stops when there are more than there is room for.
fn wrap(paragraph: &str, style: Style, room: Room, lines: &mut Vec<String>) {
    let mut rest = paragraph.trim_matches(' ');
    while !rest.is_empty() && lines.len() <= room.lines {
        let (line, after) = rest.split_at(line_end(rest, style, room.width));
        lines.push(line.trim_end_matches(' ').into());
        rest = after.trim_start_matches(' ');
    }
}

/// Where the first line of `text` ends: at a space, or else after a slash or the like, or else where it is full.
fn line_end(text: &str, style: Style, room: f64) -> usize {
    let (mut used, mut space, mut joint) = (0.0, None, None);
    for (count, (at, c)) in text.char_indices().enumerate() {
        // An early break would leave most of the line empty.
        let is_late = used > room / 3.0;
        if c == ' ' && is_late {
            space = Some(at);
        }
        used += advance(c, style);
        // Marks take no width, so they are counted too.
        if used > room || count as f64 > room {
            return space.or(joint).unwrap_or(at);
        }
        if is_late && matches!(c, '/' | '#' | '-' | '_' | ':' | ',' | '、' | '。') {
            joint = Some(at + c.len_utf8());
        }
    }
    text.len()
}

/// How wide `line` is, in pixels. For other characters than those of ASCII, it errs on the wide side.
#[cfg(feature = "svg")]
pub fn width(line: &str, style: Style) -> f64 {
    line.chars().map(|c| advance(c, style)).sum()
}

fn advance(c: char, style: Style) -> f64 {
    let thousandths = match c {
        ' '..='~' => ASCII[c as usize - 0x20],
        '\u{A0}' | '‘' | '’' | '“' | '”' | '›' => 333,
        '\u{300}'..='\u{36F}' | '\u{200B}'..='\u{200F}' | '\u{FE00}'..='\u{FE0F}' => 0,
        'æ' | 'œ' | 'ж' | 'ф' | 'ш' | 'щ' | 'ы' | 'ю' | 'љ' | 'њ' | 'ω' => 950,
        '\u{A1}'..='\u{52F}' | '\u{1E00}'..='\u{1FFF}' if c.is_lowercase() => 640,
        '\u{590}'..='\u{6FF}' => 750,
        '\u{B80}'..='\u{D7F}' | '\u{2600}'..='\u{27BF}' | '\u{1F000}'..='\u{1FAFF}' => 1350,
        _ => 1030,
    };
    // A bold letter is wider by up to this much.
    let weight = if style == Style::Title { 56 } else { 0 };
    f64::from(thousandths + weight) * style.size() / 1000.0
}

/// `text` with an escape such as `\u0007` for each character that XML forbids, or that would turn other text around.
pub fn safe(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.replace("\r\n", "\n").chars() {
        match c {
            '\n' | '\r' | '\u{2028}' | '\u{2029}' => shown.push('\n'),
            '\t' => shown.push(' '),
            '\0'..='\u{1F}'
            | '\u{7F}'..='\u{9F}'
            | '\u{202A}'..='\u{202E}'
            | '\u{2066}'..='\u{2069}'
            | '\u{FFFE}'
            | '\u{FFFF}' => shown += &format!("\\u{:04X}", u32::from(c)),
            _ => shown.push(c),
        }
    }
    shown
}

/// `text` as the content of an element.
pub fn as_xml(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(text: &str) -> Vec<String> {
        Text::new(text, Style::Plain, Room { width: 100.0, lines: 2 }).lines
    }

    #[test]
    fn lines_end_at_spaces_then_at_joints_then_anywhere() {
        assert_eq!(lines("a tail towards the east"), ["a tail towards the", "east"]);
        assert_eq!(lines("example.org/observatory"), ["example.org/", "observatory"]);
        assert_eq!(lines("一二三四五六七八九十"), ["一二三四五六七八", "九十"]);
    }

    #[test]
    fn a_cut_shows_and_keeps_the_whole() {
        let text = Text::new("one\r\ntwo\n\nthree\u{7}", Style::Plain, Room { width: 100.0, lines: 2 });
        assert_eq!(text.lines, ["one", "two…"]);
        assert_eq!(text.whole.as_deref(), Some("one\ntwo\n\nthree\\u0007"));
    }
}
