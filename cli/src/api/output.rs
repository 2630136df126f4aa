//! Where documents are written.

use std::fmt;
use std::io::Write;
use std::path::{Path, PathBuf};

use crate::formats::Format;
use crate::host::compression::Compression;
use crate::pipeline::output::{Recipient, Request, has_header};

/// Where a document is written, and in which format.
pub struct Output<'w>(pub(super) Request<'w>);

impl<'w> Output<'w> {
    /// A file, in the format of its extension, or else as N-Quads; compressed if it ends in `.gz`, `.bz2`, `.xz` or
    /// `.zst`. A regular file is replaced only after success.
    ///
    /// ```
    /// # use xlat::{Format, Input, Options, Output};
    /// # let temporary = tempfile::tempdir()?;
    /// # let folder = temporary.path();
    /// let input = Input::file("../examples/bicycle.ttl");
    /// let output = Output::file(folder.join("bicycle.howl"));
    /// xlat::convert([input], [output], &Options::default())?;
    /// assert!(std::fs::read_to_string(folder.join("bicycle.howl"))?.contains("label: wheel"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn file(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        let format = Format::of_path(&path).or_else(|| format_by_alias(&path));
        Output(Request { to: Recipient::File(path), format, header: None, types: None })
    }

    /// Any stream. After a failure it may have received part of the output.
    ///
    /// ```
    /// # use xlat::{Format, Input, Options, Output};
    /// let mut text = Vec::new();
    /// let input = Input::text("a.ttl", "<urn:s> <urn:p> 'o' .");
    /// let output = Output::writer(&mut text, Format::NTRIPLES);
    /// xlat::convert([input], [output], &Options::default())?;
    /// assert_eq!(text, b"<urn:s> <urn:p> \"o\" .\n");
    /// # Ok::<(), xlat::Error>(())
    /// ```
    pub fn writer(writer: impl Write + Send + 'w, format: &'static Format) -> Self {
        Output(Request { to: Recipient::Stream(Box::new(writer)), format: Some(format), header: None, types: None })
    }

    /// Sets the format.
    ///
    /// ```
    /// # use xlat::{Format, Input, Options, Output};
    /// # let temporary = tempfile::tempdir()?;
    /// # let folder = temporary.path();
    /// let input = Input::file("../examples/bicycle.ttl");
    /// let output = Output::file(folder.join("bicycle.txt")).format(Format::HOWL);
    /// xlat::convert([input], [output], &Options::default())?;
    /// assert!(std::fs::read_to_string(folder.join("bicycle.txt"))?.contains("label: wheel"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn format(self, format: &'static Format) -> Self {
        Output(Request { format: Some(format), ..self.0 })
    }

    /// Puts the HOWL header, the names of a table, or the JSON-LD context, in a file of its own.
    ///
    /// ```
    /// # use xlat::{Format, Input, Options, Output};
    /// # let temporary = tempfile::tempdir()?;
    /// # let folder = temporary.path();
    /// let input = Input::file("../examples/bicycle.ttl");
    /// let output = Output::file(folder.join("bicycle.howl")).context_file(folder.join("names.howl"));
    /// xlat::convert([input], [output], &Options::default())?;
    /// assert!(std::fs::read_to_string(folder.join("names.howl"))?.starts_with("PREFIX"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn context_file(self, path: impl Into<PathBuf>) -> Self {
        Output(Request { header: Some(path.into()), ..self.0 })
    }

    /// Writes TypeScript types for the JSON of [`Options::plain`](crate::Options::plain) to a file.
    ///
    /// ```
    /// # use xlat::{Format, Input, Options, Output};
    /// # let temporary = tempfile::tempdir()?;
    /// # let folder = temporary.path();
    /// let mut options = Options::default();
    /// options.plain = true;
    /// let output = Output::file(folder.join("bicycle.json")).types_file(folder.join("bicycle.d.ts"));
    /// xlat::convert([Input::file("../examples/bicycle.ttl")], [output], &options)?;
    /// assert!(std::fs::read_to_string(folder.join("bicycle.d.ts"))?.contains("subClassOf"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn types_file(self, path: impl Into<PathBuf>) -> Self {
        Output(Request { types: Some(path.into()), ..self.0 })
    }

    /// Whether the format has a header or a context for [`Output::context_file`].
    ///
    /// ```
    /// # use xlat::{Format, Input, Options, Output};
    /// assert!(Output::file("a.howl").has_context());
    /// assert!(!Output::file("a.nq").has_context());
    /// ```
    pub fn has_context(&self) -> bool {
        self.0.format.is_some_and(has_header)
    }
}

/// As an input, an `.owl` or `.xml` file can be anything; as an output it is RDF/XML.
fn format_by_alias(path: &Path) -> Option<&'static Format> {
    let name = path.to_string_lossy().to_lowercase();
    if !name.contains('.') {
        return None;
    }
    Format::find(name.rsplit('.').find(|part| Compression::of_extension(part).is_none())?)
}

impl fmt::Debug for Output<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Output").field("format", &self.0.format).finish_non_exhaustive()
    }
}
