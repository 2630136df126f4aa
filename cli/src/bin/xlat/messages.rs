//! Errors and warnings on standard error, and colour.

use std::fmt::Write as _;
use std::io::{self, IsTerminal, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use clap::ColorChoice;
use serde_json::json;
use xlat::{Diagnostic, Options, Report, Severity};
use xlat_ir::suggest::count;

use crate::args::{Messages, Style};

fn has_colour(messages: &Messages, stream: &impl IsTerminal) -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    match messages.color {
        ColorChoice::Auto => {
            stream.is_terminal() && !is_set("NO_COLOR") && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
        }
        choice => choice == ColorChoice::Always,
    }
}

/// What the list of problems does not show. Even a quiet run says what it changed or left out.
fn summary(report: &Report, options: &Options, is_quiet: bool) -> Vec<Diagnostic> {
    let limit = options.limits.max_errors as u64;
    let capped = |text: String| Diagnostic::warning(text).hint("to see more, raise --max-errors");
    let mut lines = Vec::new();
    let unshown = |severity: Severity, found: u64| {
        found.saturating_sub(report.diagnostics.iter().filter(|problem| problem.severity() == severity).count() as u64)
    };
    for name in &report.cut_short {
        lines.push(capped(format!("reading stopped after {} in {name}", count(limit, "error"))));
    }
    if let errors @ 1.. = unshown(Severity::Error, report.errors) {
        lines.push(capped(format!("{} not shown", count(errors, "more error"))));
    }
    if let warnings @ 1.. = unshown(Severity::Warning, report.warnings)
        && !is_quiet
    {
        lines.push(capped(format!("{} not shown", count(warnings, "more warning"))));
    }
    if report.repaired > 0 && report.errors == 0 {
        lines.push(Diagnostic::warning(format!("repaired {}", count(report.repaired, "fault"))));
    }
    if report.skipped > 0 && report.errors == 0 {
        lines.push(Diagnostic::warning(format!("skipped {}", count(report.skipped, "statement"))));
    }
    lines
}

pub fn print(report: &Report, options: &Options, messages: &Messages) {
    let renderer =
        if has_colour(messages, &io::stderr()) { Renderer::styled() } else { Renderer::plain() }.term_width(400);
    let summary = summary(report, options, messages.quiet);
    let shown = report.diagnostics.iter().filter(|problem| !messages.quiet || problem.severity() == Severity::Error);
    let texts = shown.chain(&summary).map(|problem| match messages.message_format {
        Style::Human => human(problem, &renderer),
        Style::Short => printable(&problem.to_string()),
        Style::Json => json(problem),
    } + "\n");
    let text = texts.collect::<Vec<_>>().join(if messages.message_format == Style::Human { "\n" } else { "" });
    _ = io::stderr().write_all(text.as_bytes());
}

/// The output of `diff`, made fit for standard output.
pub fn difference(text: &str, messages: &Messages) -> String {
    let has_colour = has_colour(messages, &io::stdout());
    let line = |line: &str| match line.get(..2) {
        Some("- ") if has_colour => format!("\x1B[31m{}\x1B[0m\n", printable(line)),
        Some("+ ") if has_colour => format!("\x1B[32m{}\x1B[0m\n", printable(line)),
        _ => printable(line) + "\n",
    };
    text.lines().map(line).collect()
}

fn json(problem: &Diagnostic) -> String {
    let place = problem.place();
    let mut object = json!({
        "severity": problem.severity().to_string(),
        "message": problem.message(),
        "file": place.map(|place| &place.source),
        "line": place.map(|place| place.line),
        "column": place.map(|place| place.column),
        "help": problem.hints(),
    });
    if let Some(cell) = place.and_then(|place| place.cell.as_deref()) {
        object["cell"] = cell.into();
    }
    let mut text = String::new();
    for c in object.to_string().chars() {
        if steers(c) {
            _ = write!(text, "\\u{:04x}", u32::from(c));
        } else {
            text.push(c);
        }
    }
    text
}

/// Whether `c` could steer a terminal, beyond the controls of ASCII.
fn steers(c: char) -> bool {
    matches!(c, '\x7F'..='\u{9F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// `text` with each character that could steer a terminal replaced by one that shows it.
fn printable(text: &str) -> String {
    let show = |c: char| match c {
        '\t' => c,
        '\0'..='\x1F' => char::from_u32(0x2400 + u32::from(c)).unwrap_or(char::REPLACEMENT_CHARACTER),
        c if steers(c) => char::REPLACEMENT_CHARACTER,
        c => c,
    };
    text.chars().map(show).collect()
}

fn human(problem: &Diagnostic, renderer: &Renderer) -> String {
    let level = if problem.severity() == Severity::Error { Level::ERROR } else { Level::WARNING };
    let group = Group::with_title(level.primary_title(printable(problem.message())));
    let hints = problem.hints().iter().map(|hint| Level::HELP.message(printable(hint)));
    let Some(place) = problem.place() else { return renderer.render(&[group.elements(hints)]) };
    let offset = |at: usize| printable(&place.excerpt[..at]).len();
    let highlight = AnnotationKind::Primary.span(offset(place.highlight.start)..offset(place.highlight.end));
    let snippet = Snippet::source(printable(&place.excerpt)).line_start(place.line as usize).annotation(highlight);
    // The renderer would take the column from the excerpt, which may be cut.
    let line = place.line.to_string();
    let origin = format!("\n{:1$}--> {2}\n", "", line.len(), printable(&place.to_string()));
    renderer.render(&[group.element(snippet).elements(hints)]).replacen('\n', &origin, 1)
}
