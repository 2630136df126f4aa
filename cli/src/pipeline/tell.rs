//! Telling the format of an input by its name and its start, or else saying what it is.

use std::io;
use std::path::Path;

use xlat_frontends::jsonld::detect::has_scripts;
use xlat_frontends::{Sample, foreign};
use xlat_ir::{Diagnostic, Position};

use super::chunks::Chunks;
use super::stop::Stop;
use super::window::Text;
use crate::formats::Format;
use crate::host::encoding;

/// How much of a page is searched for a sign of JSON-LD, before it is known to be wanted.
const PAGE_SIZE: usize = 16 << 20;

/// The binary format of the input `name`, which starts with `head`, if it has one. Its marks count before its name.
pub fn binary_format(name: &str, given: Option<&'static Format>, head: &[u8]) -> Option<&'static Format> {
    let named = given.or_else(|| Format::of_path(Path::new(name))).filter(|format| format.is_binary());
    match Format::of_bytes(head) {
        Some(found) if given.is_none_or(|given| given == found) => Some(found),
        // An archive may have its files in any order.
        _ if encoding::is_zip(head) => named,
        _ => None,
    }
}

/// The format of the input `name`, whose text is in `chunks` from `start` on. The user may have `given` it.
pub fn format(
    name: &str,
    given: Option<&'static Format>,
    start: &Position,
    chunks: &mut Chunks<'_>,
) -> Result<&'static Format, Stop> {
    let cannot_read = |error| Stop::unreadable(name, error);
    let named = match given {
        Some(format) => Some(format),
        None => by_name(name, chunks).map_err(cannot_read)?,
    };
    let format = match named {
        Some(format) => Some(format),
        None => {
            let sample = sample(chunks).map_err(cannot_read)?;
            if let Some(problem) = foreign::refusal(name, &sample) {
                return Err(Stop::refused(problem));
            }
            Format::of_content(&sample)
        }
    };
    let is_page = format.is_some_and(|format| format.is_web_page);
    // A page with the extension of something else has been saved by mistake. Standard input has no extension.
    let is_wanted = is_page
        && (named.is_some()
            || Path::new(name).extension().is_none() && has_scripts(chunks.peek(PAGE_SIZE).map_err(cannot_read)?.0));
    if !is_wanted && let Some(problem) = impostor(name, start, is_page, chunks).map_err(cannot_read)? {
        return Err(Stop::refused(problem));
    }
    if let Some(format) = format.filter(|format| format.is_binary()) {
        let problem = Diagnostic::error(format!("cannot read {name}: its content is not {format}"));
        return Err(Stop::refused(problem.hint("if it is text, name its format with --from, as in --from csv")));
    }
    if format.is_none()
        && let Some(problem) = undecodable(name, start, chunks).map_err(cannot_read)?
    {
        return Err(Stop::refused(problem));
    }
    format.ok_or_else(|| {
        let problem = Diagnostic::error(format!("the content of {name} does not show its format"));
        Stop::usage(problem.hint(format!("name it with --from: {}", Format::list(Format::can_read))))
    })
}

/// The error for bytes in the sample that are no text. They end the sample, which may be why it shows no format.
fn undecodable(name: &str, start: &Position, chunks: &mut Chunks<'_>) -> io::Result<Option<Diagnostic>> {
    let (bytes, is_whole) = chunks.peek(Sample::SIZE)?;
    let text = Text::decode(bytes, is_whole);
    // The end of what has been read may cut a character.
    let is_certain = is_whole || text.valid.len() + 4 < Sample::SIZE;
    Ok(match text.fault {
        Some(fault) if is_certain && text.valid.len() < Sample::SIZE => Some(start.locate(name, text.valid, fault)),
        _ => None,
    })
}

fn sample<'c>(chunks: &'c mut Chunks<'_>) -> io::Result<Sample<'c>> {
    chunks.peek(Sample::SIZE).map(|(bytes, is_whole)| Sample::new(bytes, is_whole))
}

/// The format that the extension of `name` stands for, or that the content shows where several have that extension.
fn by_name(name: &str, chunks: &mut Chunks<'_>) -> io::Result<Option<&'static Format>> {
    let format = Format::of_path(Path::new(name));
    match format.and_then(|format| format.namesake) {
        Some(namesake) => Ok(namesake(&sample(chunks)?).or(format)),
        None => Ok(format),
    }
}

/// The error for what a failed download leaves in place of the data. `is_page` says that it is known to be a page.
fn impostor(name: &str, start: &Position, is_page: bool, chunks: &mut Chunks<'_>) -> io::Result<Option<Diagnostic>> {
    let head = chunks.peek(256)?.0;
    let text = head[..head.len().min(256)].utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let at = text.len() - text.trim_start().len();
    let starts = |mark: &str| text[at..].get(..mark.len()).is_some_and(|found| found.eq_ignore_ascii_case(mark));
    if starts("version https://git-lfs") {
        let problem = Diagnostic::error("this is a Git LFS pointer, not the file itself");
        return Ok(Some(start.locate(name, text, problem.hint("get the file with `git lfs pull`").at(at..at))));
    }
    if !is_page && !["<!doctype html", "<html>", "<html ", "<html\n", "<html\r"].into_iter().any(starts) {
        return Ok(None);
    }
    let problem = Diagnostic::error("this is an HTML page, not data")
        .hint("a download may have saved an error page, or the page around the file; look for a raw link");
    let problem = start.locate(name, text, problem.at(at..at));
    let has_scripts = has_scripts(chunks.peek(PAGE_SIZE)?.0);
    Ok(Some(problem.hint_each(has_scripts.then(|| "to read the JSON-LD scripts that it has, use --from html".into()))))
}
