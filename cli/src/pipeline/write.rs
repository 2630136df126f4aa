//! Writing a whole dataset to one output.

use std::io::Write;

use xlat_backends::{RelativeIris, Remarks, Target};
use xlat_ir::{Dataset, Diagnostic};

use super::output::OpenOutput;
use super::session::Session;
use super::stop::Stop;
use super::{labels, spawner, verify};
use crate::formats::abilities::Streaming;
use crate::formats::job::Job;
use crate::host::destination::Destination;

/// Writes `dataset`, which is in the order that the settings ask for.
pub fn write(
    session: &mut Session,
    dataset: &Dataset,
    source_blocks: Option<&[u8]>,
    output: &mut OpenOutput<'_>,
) -> Result<(), Stop> {
    let mut remarks = Remarks::default();
    write_checked(session, dataset, source_blocks, output, &mut remarks)?;
    labels::suggest(session, remarks.unnamed);
    Ok(())
}

fn write_checked(
    session: &mut Session,
    dataset: &Dataset,
    source_blocks: Option<&[u8]>,
    output: &mut OpenOutput<'_>,
    remarks: &mut Remarks,
) -> Result<(), Stop> {
    session.writing.location = output.location();
    session.writing.threads = spawner::threads(&session.settings);
    let reading_back = &session.reading_back();
    let Session { settings, reporter, writing: options, .. } = session;
    let job = Job { dataset, order: settings.order, limits: &settings.limits, options, reading_back, source_blocks };
    let OpenOutput { format, writing, body, header, header_reference, types } = output;
    let name = body.name.clone();
    let mut lay_out = |body: &mut (dyn Write + Send), header: Option<&mut dyn Write>, types: Option<&mut dyn Write>| {
        let [header, types] = [header.map(|to| to as &mut dyn Write), types.map(|to| to as &mut dyn Write)];
        let outcome =
            (writing.write)(&job, Target { body, header, header_reference, types, remarks: Some(&mut *remarks) });
        reporter.report.skipped += remarks.skipped;
        for warning in remarks.warnings.drain(..) {
            reporter.note(warning);
        }
        for advice in remarks.advice.drain(..) {
            reporter.advise(advice);
        }
        outcome.map_err(|fault| Stop::of_fault(fault, &name))?;
        reporter.check()
    };
    // N-Triples and N-Quads have no references, so nobody expects any there.
    let relative = if matches!(writing.streams, Streaming::Lines) { None } else { RelativeIris::of(dataset, options) };
    if !settings.verify && !settings.policy.strict && relative.is_none() {
        return lay_out(body, as_writer(header), as_writer(types));
    }

    // The text is held back, so that there is still time to judge it once it is laid out.
    let mut body_text = Vec::new();
    let [mut header_text, mut types_text] = [&header, &types].map(|part| part.as_ref().map(|_| Vec::new()));
    lay_out(&mut body_text, as_writer(&mut header_text), as_writer(&mut types_text))?;
    let declarations = header_text.as_deref().unwrap_or_default();
    if settings.verify {
        verify::check(settings, &job, format, writing.header, &body_text, declarations).map_err(Stop::refused)?;
    }
    if let Some(relative) = relative {
        let unpacked = verify::text(format, &body_text).map_err(Stop::refused)?;
        let text = unpacked.as_ref().map_or(&body_text[..], |unpacked| unpacked.text.as_bytes());
        if let Some(iri) = relative.first_in_full(text).or_else(|| relative.first_in_full(declarations)) {
            reporter.advise(written_in_full(iri, &name));
        }
    }
    for (part, text) in [(header, header_text), (types, types_text)] {
        if let (Some(part), Some(text)) = (part, text) {
            release(part, &text)?;
        }
    }
    release(body, &body_text)
}

fn written_in_full(iri: &str, output: &str) -> Diagnostic {
    Diagnostic::warning(format!("{output} has <{iri}> in full, which was relative to its file"))
        .hint("it names a folder of this computer: give the input's own URL with --base IRI, or write Turtle")
}

fn as_writer(part: &mut Option<impl Write>) -> Option<&mut dyn Write> {
    part.as_mut().map(|part| part as &mut dyn Write)
}

fn release(to: &mut Destination<'_>, text: &[u8]) -> Result<(), Stop> {
    to.write_all(text).map_err(|error| Stop::unwritable(&to.name, error))
}
