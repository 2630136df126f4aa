//! Opening outputs, and making what was written to them take effect.

use std::collections::HashSet;
use std::io::Write;
use std::path::{Path, PathBuf};

use xlat_ir::Diagnostic;
use xlat_ir::iri::Base;

use super::input::files_are_off;
use super::session::Session;
use super::settings::Settings;
use super::stop::Stop;
use crate::formats::Format;
use crate::formats::abilities::{Header, Setting, Streaming, Support, Writing};
use crate::formats::job::Order;
use crate::host::destination::Destination;
use crate::host::files::{file_url, relative_url};

/// An output as the caller describes it.
pub struct Request<'w> {
    pub to: Recipient<'w>,
    pub format: Option<&'static Format>,
    pub header: Option<PathBuf>,
    pub types: Option<PathBuf>,
}

pub enum Recipient<'w> {
    File(PathBuf),
    Stream(Box<dyn Write + Send + 'w>),
}

pub struct OpenOutput<'w> {
    pub format: &'static Format,
    pub writing: &'static Writing,
    pub body: Destination<'w>,
    pub header: Option<Destination<'w>>,
    /// The URL of the header, relative to the body.
    pub header_reference: String,
    pub types: Option<Destination<'w>>,
}

impl OpenOutput<'_> {
    /// The URL of the file, by the name that the user gave it, unless it is a stream or a device.
    pub fn location(&self) -> Option<Base> {
        self.body.target.as_ref().and_then(|_| file_url(Path::new(&self.body.name)))
    }
}

/// Whether the declarations of `format` can go in a file of their own.
pub fn has_header(format: &Format) -> bool {
    format.writing.get().is_some_and(|writing| !matches!(writing.header, Header::Inseparable))
}

impl<'w> Request<'w> {
    fn open(self, settings: &Settings) -> Result<OpenOutput<'w>, Stop> {
        let format = self.format.unwrap_or(Format::NQUADS);
        let writing = match &format.writing {
            Support::Present(writing) => writing,
            Support::NeedsFeature(feature) => return Err(Stop::usage(format.lacks(feature))),
            Support::Absent => {
                let problem = Diagnostic::error(format!("xlat does not write {}", format.title()));
                let others = Format::list(Format::can_write);
                return Err(Stop::usage(problem.hint(format!("choose one with --to: {others}"))));
            }
        };
        if self.header.is_some() && !has_header(format) {
            let problem = Diagnostic::error(format!("{} has no header that --context-out could take", format.title()));
            return Err(Stop::usage(problem.hint(format!("it goes with {}", Format::list(has_header)))));
        }
        if self.types.is_some() && !(settings.writing.plain && writing.heeds.contains(&Setting::Plain)) {
            let problem = Diagnostic::error("--types describes plain JSON, and this output is none");
            return Err(Stop::usage(problem.hint("add --to jsonld --plain")));
        }
        let (body, home) = match self.to {
            Recipient::File(path) => (open_file(&path, settings)?, path),
            Recipient::Stream(writer) => {
                let body = Destination::stream(writer).map_err(|error| Stop::unwritable("the output", error))?;
                (body, PathBuf::from("output"))
            }
        };
        let header = self.header.as_deref().map(|path| open_file(path, settings)).transpose()?;
        let header_reference = self.header.and_then(|path| relative_url(&path, &home)).unwrap_or_default();
        let types = self.types.as_deref().map(|path| open_file(path, settings)).transpose()?;
        Ok(OpenOutput { format, writing, body, header, header_reference, types })
    }
}

pub fn open_file<'w>(path: &Path, settings: &Settings) -> Result<Destination<'w>, Stop> {
    let name = path.display().to_string();
    if settings.opening.no_files {
        return Err(Stop::usage(files_are_off(&name)));
    }
    Destination::file(path, settings.opening.threads).map_err(|error| Stop::unwritable(&name, error))
}

/// Opens the outputs, if they suit each other and the settings.
pub fn open<'w>(requests: Vec<Request<'w>>, session: &mut Session) -> Result<Vec<OpenOutput<'w>>, Stop> {
    let settings = &session.settings;
    let outputs = requests.into_iter().map(|request| request.open(settings)).collect::<Result<Vec<_>, _>>()?;
    check(&outputs, settings).map_err(Stop::usage)?;
    for output in &outputs {
        if output.body.target.is_some()
            && let Some(warning) = output.format.misnamed(Path::new(&output.body.name))
        {
            session.reporter.advise(warning);
        }
    }
    Ok(outputs)
}

fn check(outputs: &[OpenOutput<'_>], settings: &Settings) -> Result<(), Diagnostic> {
    let mut targets = HashSet::new();
    for destination in outputs.iter().flat_map(|output| output.header.iter().chain(&output.types).chain([&output.body]))
    {
        if destination.target.as_ref().is_some_and(|target| !targets.insert(target)) {
            return Err(Diagnostic::error(format!("{} is named for two outputs", destination.name)));
        }
    }
    if settings.stream && settings.needs_all() {
        return Err(Diagnostic::error(
            "--select, --sort, --canonical and --verify need the whole dataset, so they do not go with --stream",
        ));
    }
    for output in outputs {
        if settings.verify && !output.format.can_read() {
            let problem = format!("--verify reads the output back, and xlat does not read {}", output.format.title());
            return Err(Diagnostic::error(problem).hint("write this output in a run without --verify"));
        }
        if settings.order == Order::Canonical && !matches!(output.writing.streams, Streaming::Lines) {
            let problem = format!("--canonical is a form of N-Quads, and not of {}", output.format.title());
            return Err(Diagnostic::error(problem).hint("for a fixed order in any format, use --sort"));
        }
    }
    Ok(())
}

/// Makes what has been written take effect. No file is replaced until all of them are whole.
pub fn commit(outputs: Vec<OpenOutput<'_>>, settings: &Settings) -> Result<(), Stop> {
    let parts =
        outputs.into_iter().flat_map(|output| output.header.into_iter().chain(output.types).chain([output.body]));
    commit_files(parts, settings)
}

/// As [`commit`], for any destinations.
pub fn commit_files<'w>(
    destinations: impl IntoIterator<Item = Destination<'w>>,
    settings: &Settings,
) -> Result<(), Stop> {
    let mut whole = Vec::new();
    for destination in destinations {
        let name = destination.name.clone();
        if let Some(file) = destination.finish().map_err(|error| Stop::unwritable(&name, error))? {
            whole.push((name, file));
        }
    }
    if let Some(notify) = settings.before_replacing
        && !whole.is_empty()
    {
        notify();
    }
    let mut ready = Vec::new();
    for (name, file) in whole {
        let file = file.prepare().map_err(|error| Stop::unwritable(&name, error))?;
        ready.push((name, file));
    }
    for (name, file) in ready {
        file.put_in_place().map_err(|error| Stop::unwritable(&name, error))?;
    }
    Ok(())
}
