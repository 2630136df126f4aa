//! The documents that an input refers to, and which of them it may have.
//!
//! The caller's loader is asked first. Then come `--map`, files and `--fetch`. A document may read files under its own
//! folder, the working directory and the folders that the user allows, and no others.

use std::fmt;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use xlat_frontends::{Document, Loader, Reference};
use xlat_ir::iri::{self, Base, Keep};
use xlat_ir::suggest::shorten;
use xlat_ir::{Diagnostic, Position};

use super::chunks::Chunks;
use super::input::{Opening, files_are_off};
use super::window::Text;
use crate::host::encoding::{self, Utf8};
use crate::host::files::{self, Referred, cannot, folder_of, path_of};

/// The caller's loader. `None` leaves a reference to xlat.
pub type Supply = Box<dyn Fn(&str) -> io::Result<Option<Document>> + Send + Sync>;

/// What the documents of a run may refer to.
pub struct Access {
    pub supply: Option<Supply>,
    pub url_maps: Vec<(String, PathBuf)>,
    pub readable_folders: Vec<PathBuf>,
    pub fetch: bool,
    pub opening: Opening,
}

/// The loader of one input.
pub struct Documents {
    /// The folder of the input.
    home: Option<PathBuf>,
    access: Arc<Access>,
}

impl fmt::Debug for Documents {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Documents").field("home", &self.home).finish_non_exhaustive()
    }
}

impl Loader for Documents {
    fn load(&self, reference: Reference<'_>) -> Result<Document, Diagnostic> {
        if let Some(document) = self.supplied(reference)? {
            return Ok(document);
        }
        match reference {
            Reference::Url(url) => self.url(url),
            Reference::Path(path, referrer) => {
                let folder = referrer.and_then(folder_of).unwrap_or_default();
                self.file(path, || files::open_within(&folder.join(path), self.allowed()))
            }
        }
    }

    fn load_replacement(&self, url: &str) -> Result<Option<Document>, Diagnostic> {
        match self.supplied(Reference::Url(url))? {
            Some(document) => Ok(Some(document)),
            None => self.mapped(url),
        }
    }
}

/// A reference as the caller's loader gets it: a URL if it can be made one.
fn spell(reference: Reference<'_>) -> String {
    match reference {
        Reference::Url(url) => url.into(),
        Reference::Path(path, None) => path.into(),
        Reference::Path(path, referrer) => {
            let mut relative = String::new();
            iri::push_encoded(&mut relative, path, Keep::Structure);
            iri::resolve(&relative, referrer).map_or_else(|_| path.into(), String::from)
        }
    }
}

impl Documents {
    /// The loader for the input at `url`.
    pub fn of(url: Option<&Base>, access: &Arc<Access>) -> Arc<dyn Loader> {
        Arc::new(Documents { home: url.and_then(folder_of), access: Arc::clone(access) })
    }

    fn allowed(&self) -> impl Iterator<Item = &Path> {
        self.home.iter().chain(&self.access.readable_folders).map(PathBuf::as_path).chain([Path::new(".")])
    }

    /// Reads the file that `open` gives for `reference`, if files may be touched at all.
    fn file(
        &self,
        reference: &str,
        open: impl FnOnce() -> Result<Referred, Diagnostic>,
    ) -> Result<Document, Diagnostic> {
        if self.access.opening.no_files {
            return Err(files_are_off(&shorten(reference)));
        }
        let Referred { name, url, file } = open()?;
        let opening = &self.access.opening;
        let utf8 = encoding::Content::of(Box::new(file), self.access.opening.threads)
            .and_then(|it| encoding::decode(it, opening.encoding.as_deref(), |_| None));
        let text = read_text(&name, utf8.map_err(|error| cannot("read", &name, &error))?, opening)?;
        Ok(Document { name, url, text })
    }

    fn supplied(&self, reference: Reference<'_>) -> Result<Option<Document>, Diagnostic> {
        let Some(supply) = &self.access.supply else { return Ok(None) };
        let wanted = spell(reference);
        supply(&wanted).map_err(|error| cannot("load", &wanted, &error))
    }

    /// The file that `--map` has for `url`. It stands in for that document, and so has its URL.
    fn mapped(&self, url: &str) -> Result<Option<Document>, Diagnostic> {
        let maps = self.access.url_maps.iter();
        let serving = maps.filter_map(|(prefix, root)| Some((url.strip_prefix(prefix)?, root.as_path())));
        let Some((rest, root)) = serving.min_by_key(|(rest, _)| rest.len()) else { return Ok(None) };
        let document = self.file(&root.to_string_lossy(), || files::open_within(&files::mapped(root, rest), [root]))?;
        Ok(Some(Document { url: Base::new(url).ok(), ..document }))
    }

    fn url(&self, url: &str) -> Result<Document, Diagnostic> {
        if let Some(document) = self.mapped(url)? {
            return Ok(document);
        }
        if let Some(path) = path_of(url) {
            let roots = self.allowed().chain(self.access.url_maps.iter().map(|(_, root)| root.as_path()));
            return self.file(url, || files::open_within(&path, roots));
        }
        if self.access.fetch && matches!(url.split_once("://"), Some(("http" | "https", _))) {
            return fetch(url);
        }
        let url = shorten(url);
        let problem = format!("<{url}> is a remote document, and xlat opens no connection unless it is told to");
        Err(Diagnostic::error(problem)
            .hint(format!("serve it from a local copy with --map {url}=FILE, or allow HTTP(S) with --fetch")))
    }
}

#[cfg(feature = "fetch")]
fn fetch(url: &str) -> Result<Document, Diagnostic> {
    let crate::host::fetch::Fetched { url, text } = crate::host::fetch::get(url)?;
    let text = read_text(url.as_str(), text, &Opening::default())?;
    Ok(Document { name: url.as_str().into(), url: Some(url), text })
}

#[cfg(not(feature = "fetch"))]
fn fetch(url: &str) -> Result<Document, Diagnostic> {
    Err(Diagnostic::error(format!("this build of xlat cannot fetch <{}>", shorten(url)))
        .hint("turn on the Cargo feature `fetch`, or supply a `Loader`"))
}

/// All the text of `utf8`.
fn read_text(name: &str, utf8: Utf8<'_>, opening: &Opening) -> Result<String, Diagnostic> {
    let unreadable = |error| cannot("read", name, &error);
    let mut chunks = Chunks::new(utf8.stream, opening.chunk_size);
    let mut bytes = Vec::new();
    while !chunks.next(&mut bytes).map_err(unreadable)? {}
    let text = Text::decode(&bytes, true);
    match text.fault {
        Some(fault) => Err(Position::after_mark(utf8.mark_length).locate(name, text.valid, fault)),
        None => Ok(text.valid.into()),
    }
}
