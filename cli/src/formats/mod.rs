//! The formats that xlat reads and writes: the table, and the few writers that need a reader too.

pub mod abilities;
pub mod howl_json;
pub mod job;
#[cfg(feature = "jsonld")]
mod jsonld;
mod misnamed;
mod nquads;
pub mod read_back;
mod table;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::path::Path;
use std::str::FromStr;

use xlat_frontends::{Sample, Unpacked};
use xlat_ir::suggest::did_you_mean;
use xlat_ir::{Diagnostic, Limits};

use self::abilities::{Binary, Reading, Support, Writing};
use crate::host::compression::inner_extension;

/// A syntax. Each is one row of a table, from which lookup, detection and `xlat formats` all derive.
///
/// A format whose Cargo feature is off is still known, but can be neither read nor written.
///
/// ```
/// use xlat::Format;
///
/// let format: &Format = "ttl".parse()?;
/// assert_eq!(format, Format::TURTLE);
/// assert_eq!(format.to_string(), "turtle");
/// # Ok::<(), xlat::Diagnostic>(())
/// ```
pub struct Format {
    name: &'static str,
    title: &'static str,
    media_type: Option<&'static str>,
    /// Other names and media types.
    aliases: &'static [&'static str],
    extensions: &'static [&'static str],
    /// Whether the start of an input has the marks of this format.
    marks: Option<fn(&Sample<'_>) -> bool>,
    /// The other format that a file with one of its extensions is in, if the start of the file shows one.
    pub(crate) namesake: Option<fn(&Sample<'_>) -> Option<&'static Format>>,
    /// Whether it is a web page, which is also what a failed download leaves in place of any other format.
    pub(crate) is_web_page: bool,
    /// How its documents are unpacked, unless they are text.
    binary: Option<Binary>,
    pub(crate) reading: Support<Reading>,
    pub(crate) writing: Support<Writing>,
}

impl Format {
    /// Every format.
    ///
    /// ```
    /// # use xlat::Format;
    /// assert!(Format::all().contains(Format::HOWL));
    /// ```
    pub fn all() -> &'static [Format] {
        table::FORMATS
    }

    /// The format with this name, extension or media type, in any letter case.
    ///
    /// `csv` gives a format that equals [`Format::HOWL_TABLE`], and is written with commas in place of tabs.
    ///
    /// ```
    /// # use xlat::Format;
    /// assert_eq!(Format::find("text/turtle; charset=utf-8"), Some(Format::TURTLE));
    /// ```
    pub fn find(name: &str) -> Option<&'static Format> {
        let name = name.split(';').next().unwrap_or(name).trim().trim_start_matches('.');
        let knows = |names: &[&str]| names.iter().any(|known| known.eq_ignore_ascii_case(name));
        let is_named = |format: &&Format| {
            knows(&[format.name])
                || knows(format.media_type.as_slice())
                || knows(format.aliases)
                || knows(format.extensions)
        };
        Format::variant(name).or_else(|| Format::all().iter().find(is_named))
    }

    /// The variant with this extension or media type.
    fn variant(name: &str) -> Option<&'static Format> {
        table::VARIANTS.iter().find(|variant| {
            variant.extensions.iter().take(1).chain(&variant.media_type).any(|own| own.eq_ignore_ascii_case(name))
        })
    }

    /// The format that the extension of `path` stands for, after any `.gz`, `.bz2`, `.xz` or `.zst`.
    ///
    /// ```
    /// # use xlat::Format;
    /// assert_eq!(Format::of_path("dump.nq.gz".as_ref()), Some(Format::NQUADS));
    /// ```
    pub fn of_path(path: &Path) -> Option<&'static Format> {
        let extension = inner_extension(path)?;
        let has_it = |format: &&Format| format.extensions.iter().any(|known| known.eq_ignore_ascii_case(extension));
        Format::variant(extension).or_else(|| Format::all().iter().find(has_it))
    }

    /// Its name on the command line.
    ///
    /// ```
    /// # use xlat::Format;
    /// assert_eq!(Format::JSONLD.name(), "jsonld");
    /// ```
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Its name in prose.
    ///
    /// ```
    /// # use xlat::Format;
    /// assert_eq!(Format::JSONLD.title(), "JSON-LD");
    /// ```
    pub fn title(&self) -> &'static str {
        self.title
    }

    /// Its media type, if it has one.
    ///
    /// ```
    /// # use xlat::Format;
    /// assert_eq!(Format::TURTLE.media_type(), Some("text/turtle"));
    /// assert_eq!(Format::HOWL.media_type(), None);
    /// ```
    pub fn media_type(&self) -> Option<&'static str> {
        self.media_type
    }

    /// Its file extensions, without the dot.
    ///
    /// ```
    /// # use xlat::Format;
    /// assert_eq!(Format::TURTLE.extensions(), ["ttl"]);
    /// ```
    pub fn extensions(&self) -> &'static [&'static str] {
        self.extensions
    }

    /// Whether xlat reads it.
    ///
    /// ```
    /// # use xlat::Format;
    /// assert!(Format::KNOTLET.can_read());
    /// ```
    pub fn can_read(&self) -> bool {
        self.reading.get().is_some()
    }

    /// Whether xlat writes it.
    ///
    /// ```
    /// # use xlat::Format;
    /// assert!(!Format::HOWL_0_2.can_write());
    /// ```
    pub fn can_write(&self) -> bool {
        self.writing.get().is_some()
    }

    /// Whether [`format`](crate::format()) lays it out.
    ///
    /// ```
    /// # use xlat::Format;
    /// assert!(Format::TURTLE.can_format() && !Format::RDFXML.can_format());
    /// ```
    pub fn can_format(&self) -> bool {
        self.reading.get().is_some_and(|reading| reading.lay_out.is_some())
    }

    /// Whether its documents are bytes that are no text.
    ///
    /// ```
    /// # use xlat::Format;
    /// assert!(Format::XLSX.is_binary() && !Format::HOWL_TABLE.is_binary());
    /// ```
    pub fn is_binary(&self) -> bool {
        self.binary.is_some()
    }

    /// The text that its reader takes for a binary document.
    pub(crate) fn unpack(&self, bytes: &[u8], limits: &Limits) -> Result<Unpacked, Diagnostic> {
        match self.binary.as_ref().and_then(|binary| binary.unpack) {
            Some(unpack) => unpack(bytes, limits),
            None => Err(Diagnostic::error(format!("this build of xlat does not unpack {}", self.title))),
        }
    }

    /// The binary format that the first bytes of an input show.
    pub(crate) fn of_bytes(head: &[u8]) -> Option<&'static Format> {
        Format::all().iter().find(|format| format.binary.as_ref().is_some_and(|binary| (binary.marks)(head)))
    }

    /// The format that the start of an input shows.
    pub(crate) fn of_content(sample: &Sample<'_>) -> Option<&'static Format> {
        Format::all().iter().find(|format| format.marks.is_some_and(|has_marks| has_marks(sample)))
    }

    /// The error for a use of it that takes a Cargo feature which is off.
    pub(crate) fn lacks(&self, feature: &str) -> Diagnostic {
        Diagnostic::error(format!("this build of xlat has no {}", self.title))
            .hint(format!("turn on the Cargo feature `{feature}`"))
    }

    /// The names of the formats that `can` accepts, for a message.
    pub(crate) fn list(can: impl Fn(&Format) -> bool) -> String {
        Format::all().iter().filter(|format| can(format)).map(Format::name).collect::<Vec<_>>().join(", ")
    }
}

/// As [`Format::find`]. The error offers the nearest name.
impl FromStr for &'static Format {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        Format::find(name).ok_or_else(|| {
            let nearest = did_you_mean(name, Format::all().iter().map(Format::name));
            Diagnostic::error(format!("`{name}` is not a format"))
                .hint(nearest.unwrap_or_else(|| format!("the formats are {}", Format::list(|_| true))))
        })
    }
}

/// Its name on the command line, which parses back to it.
impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

impl fmt::Debug for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Format {}

impl Hash for Format {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn content_tells_the_format() {
        let cases = [
            ("<urn:s> <urn:p> <urn:o> .\n", Some("nquads")),
            ("<urn:s> <urn:p> <urn:o> <urn:g> .\nbroken\n", Some("nquads")),
            ("<s> <p> <o> .", Some("trig")),
            ("ex:s\n  ex:p\n    ex:o .\n", Some("trig")),
            ("@prefix e: <urn:e:>\ne:s\n  e:p 1", Some("trig")),
            ("PREFIX e: <urn:e:>\ne: a e:Ontology .\n", Some("trig")),
            ("PREFIX e: <urn:e:>\ne:s\ne:p: one.\n  two", Some("howl")),
            ("PREFIX e:> urn:e:\n", Some("howl")),
            ("<urn:s>\n<urn:p> [LINK]: <urn:o>\n", Some("howl")),
            ("Dune: Part Two\n  directed by\n    > He said: no .\n", Some("knotlet")),
            ("<geo:1,2>\n  a\n    .\n", Some("knotlet")),
            ("Base jumping\n\ta\n\t\tSport\n", Some("knotlet")),
            ("SUBJECT;label:\nex:s;x\n", Some("howl-table")),
            ("@prefix e: <urn:e:> .\n% c\ne:p(e:a, 1) .\n", Some("rls")),
            ("p(?x) :-\n  q(?x) .\n", Some("rls")),
            ("Mercury(planet)\n  orbits\n    Sun\n", Some("knotlet")),
            ("# c\nPrefix(:=<urn:e:>)\nOntology(\n  Declaration(Class(:A)))", Some("ofn")),
            ("; c\n(RequestMessage ()\n  (GetDescription ()))", Some("owllink")),
            ("{\"@id\": \"urn:a\"}\n\n{\"@id\": \"urn:b\"}\n", Some("ndjsonld")),
            ("[\n{\"@id\": \"urn:a\"},\n{\"@id\": \"urn:b\"}\n]\n", Some("jsonld")),
            ("{\"block-type\": \"x\"}\n{\"block-type\": \"x\"}\n", Some("howl-json")),
            ("# c\n---\nname: Ada\n'@id': urn:a\n---\n- \"@id\": urn:b\n", Some("yamlld")),
            ("---\n\"@context\": x\n---\n\n- Ada\n  - knows\n    - Bo\n", Some("krml")),
            ("@prefix e: <urn:e:> .\ne:s e:p '''\n\"@id\": 1''' .\n", Some("trig")),
            ("<?xml version='1.0'?>\n<!-- c -->\n<HTML xmlns='http://www.w3.org/1999/xhtml'>", Some("html")),
            ("<script> <p> <o> .", Some("trig")),
            ("just a line\n", None),
        ];
        for (text, expected) in cases {
            assert_eq!(Format::of_content(&Sample::new(text.as_bytes(), true)).map(Format::name), expected, "{text}");
        }
    }
}
