//! Pictures are not read back, so what holds for any dataset is that they are well formed, and inert.

use quick_xml::Reader;
use quick_xml::events::Event;
use xlat::{Dataset, Format};

use crate::{Outcome, write};

/// Every format that xlat writes and does not read.
pub fn formats() -> impl Iterator<Item = &'static Format> {
    Format::all().iter().filter(|format| format.can_write() && !format.can_read())
}

/// Checks that each picture of `dataset` is well formed, and the same when it is drawn again.
pub fn can_be_drawn(dataset: &Dataset) -> Outcome {
    for format in formats() {
        let picture = write(dataset, format.name())?;
        texts(&picture, format).map_err(|failure| format!("{failure}\n{picture}"))?;
        if write(dataset, format.name())? != picture {
            return Err(format!("the next {format} is another\n{picture}"));
        }
    }
    Ok(())
}

/// The lines of text that `picture` shows, if it is well formed.
pub fn texts(picture: &str, format: &Format) -> Outcome<Vec<String>> {
    if let Some(c) = picture.chars().find(|c| !matches!(c, '\n' | ' '..='\u{FFFD}' | '\u{10000}'..)) {
        return Err(format!("it has {c:?}"));
    }
    match format.name() {
        "svg" => xml_texts(picture, &["svg", "title", "style", "g", "rect", "path", "polygon", "text", "tspan"]),
        "dot" => dot_texts(picture),
        name => panic!("it is not known when {name} is well formed"),
    }
}

/// The content of each `text`, `tspan` and `font` of `xml`, which may have only these `elements`.
fn xml_texts(xml: &str, elements: &[&str]) -> Outcome<Vec<String>> {
    let (mut reader, mut texts, mut depth) = (Reader::from_str(xml), Vec::new(), 0);
    let mut is_shown = false;
    loop {
        let event = reader.read_event().map_err(|error| error.to_string())?;
        if let Event::Start(tag) | Event::Empty(tag) = &event {
            let name = tag.name().into_inner();
            let has_odd_value = tag.attributes().any(|it| !it.is_ok_and(|it| is_inert(it.key.into_inner(), &it.value)));
            if !elements.contains(&name) || has_odd_value {
                return Err(format!("it has {tag:?}"));
            }
            if ["text", "tspan", "font"].contains(&name) {
                is_shown = true;
                texts.push(String::new());
            }
        }
        let content = match &event {
            Event::Start(_) => {
                depth += 1;
                continue;
            }
            Event::End(_) => {
                (depth, is_shown) = (depth - 1, false);
                continue;
            }
            Event::Empty(_) => continue,
            Event::Text(text) => &**text,
            Event::GeneralRef(name) => entity(name)?,
            Event::Eof if depth == 0 => return Ok(texts),
            other => return Err(format!("it has {other:?}")),
        };
        if let (true, Some(text)) = (is_shown, texts.last_mut()) {
            text.push_str(content);
        }
    }
}

fn is_inert(attribute: &str, value: &str) -> bool {
    !attribute.starts_with("on") && !attribute.contains("href") && !value.contains("NaN") && !value.contains("inf")
}

fn entity(name: &str) -> Outcome<&'static str> {
    let known = [("amp", "&"), ("lt", "<"), ("gt", ">"), ("#93", "]")].into_iter().find(|it| it.0 == name);
    known.map(|it| it.1).ok_or_else(|| format!("it has &{name};"))
}

/// Goes through the strings and the HTML-like labels of `dot`. What is left must be plain, and balanced.
fn dot_texts(dot: &str) -> Outcome<Vec<String>> {
    let (mut texts, mut plain, mut chars) = (Vec::new(), String::new(), dot.chars());
    while let Some(c) = chars.next() {
        match c {
            '"' => skip_string(&mut chars)?,
            '<' => {
                let label = xml_texts(&take_label(&mut chars)?, &["table", "tr", "td", "font", "b", "br"])?;
                if label.iter().any(|text| text.is_empty() || text.replace("\\\\", "").contains('\\')) {
                    return Err(format!("Graphviz would not show {label:?}"));
                }
                texts.extend(label.iter().map(|text| text.replace("\\\\", "\\")));
            }
            _ if c.is_ascii_alphanumeric() || " \n{}[]=,;.+->_".contains(c) => plain.push(c),
            _ => return Err(format!("it has {c:?} outside a string")),
        }
    }
    let is_balanced = |[open, close]: [char; 2]| plain.matches(open).count() == plain.matches(close).count();
    let is_sound = plain.starts_with("digraph {") && is_balanced(['{', '}']) && is_balanced(['[', ']']);
    if is_sound { Ok(texts) } else { Err("it is no graph".into()) }
}

fn skip_string(chars: &mut impl Iterator<Item = char>) -> Outcome {
    loop {
        match chars.next() {
            Some('"') => return Ok(()),
            Some('\\') if !matches!(chars.next(), Some('"' | '\\' | 'n')) => return Err("it has an escape".into()),
            Some(_) => {}
            None => return Err("a string does not end".into()),
        }
    }
}

fn take_label(chars: &mut impl Iterator<Item = char>) -> Outcome<String> {
    let (mut label, mut depth) = (String::new(), 1);
    for c in chars {
        depth += i32::from(c == '<') - i32::from(c == '>');
        if depth == 0 {
            return Ok(label);
        }
        label.push(c);
    }
    Err("a label does not end".into())
}
