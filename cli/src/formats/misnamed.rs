//! The name of an output that promises another format than it gets.

use std::path::Path;

use xlat_ir::Diagnostic;

use super::Format;
use crate::host::compression::inner_extension;

const ARCHIVE: &str = "to compress it, end its name with .gz, .bz2, .xz or .zst";
const OTHER: &str = "`xlat formats` lists the extensions that xlat knows";

/// What xlat does not write: the extensions, what they promise, and the way out.
const FOREIGN: [(&[&str], &str, &str); 10] = [
    (&["zip", "7z", "rar", "tar", "tgz", "tbz2", "txz"], "an archive", ARCHIVE),
    (&["gzip", "bzip2", "bz", "zstd", "lz", "lz4", "lzma", "br", "z"], "a compressed file", ARCHIVE),
    (&["pdf", "doc", "docx", "odt", "rtf"], "a document", OTHER),
    (&["xls", "xlsm", "xlsb", "ods"], "a spreadsheet", "xlat writes .xlsx, .csv and .tsv"),
    (&["png", "jpg", "jpeg", "gif", "graphml"], "a picture", "xlat draws .svg and .dot"),
    (&["db", "sqlite", "parquet", "hdt", "jelly"], "a binary format", OTHER),
    (&["obo"], "OBO format", OTHER),
    (&["omn"], "Manchester syntax", OTHER),
    (&["kn"], "Knotation", OTHER),
    (&["trix"], "TriX", OTHER),
];

impl Format {
    /// The warning for writing this format to `path`, if the extension promises another.
    pub(crate) fn misnamed(&self, path: &Path) -> Option<Diagnostic> {
        let (promise, hint) = match Format::of_path(path) {
            Some(named) if named == self && named.media_type != self.media_type => {
                let (promise, found) = (named.media_type?, self.media_type?);
                let message = format!("the name {} promises {promise}, but the file gets {found}", path.display());
                return Some(Diagnostic::warning(message).hint("leave out --to, and the extension decides"));
            }
            Some(named) if named.reads_as_well(self) => return None,
            Some(named) => (named.title(), format!("its own extension is .{}", self.extensions.first()?)),
            None => {
                let extension = inner_extension(path)?.to_ascii_lowercase();
                let (_, promise, hint) = FOREIGN.iter().find(|(known, ..)| known.contains(&extension.as_str()))?;
                (*promise, (*hint).to_owned())
            }
        };
        let message = format!("the name {} promises {promise}, but the file gets {}", path.display(), self.title());
        Some(Diagnostic::warning(message).hint(hint))
    }

    /// Whether a file that has an extension of this format can be expected to hold `other`.
    fn reads_as_well(&self, other: &Format) -> bool {
        match (self.name, other.name) {
            ("nquads" | "turtle" | "trig", "ntriples") | ("trig", "turtle") => true,
            // What has no named graphs is the same in both.
            ("ntriples", "nquads") | ("turtle", "trig") => true,
            // Their readers tell by the content.
            ("howl-json" | "ndjsonld", "ndjsonld" | "jsonld") => true,
            (named, written) => named == written,
        }
    }
}
