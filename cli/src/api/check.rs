//! From the options that a caller gives to the settings of a run.

use std::path::Path;
use std::sync::Arc;

use xlat_backends::WriteOptions;
use xlat_backends::excerpt::Selection;
use xlat_frontends::ReadOptions;
use xlat_ir::iri::{self, Base};
use xlat_ir::{Diagnostic, OrderedMap, Policy, chars, language};

use super::error::Error;
use super::options::{Options, SharedLoader};
use crate::formats::abilities::Setting;
use crate::host::threads::Threads;
use crate::host::{encoding, stack};
use crate::pipeline::documents::{Access, Supply};
use crate::pipeline::gate::Graphs;
use crate::pipeline::input::Opening;
use crate::pipeline::reporter::Report;
use crate::pipeline::settings::{Context, Settings};
use crate::pipeline::stop::Stop;

/// The settings that `options` stand for, unless one of them is wrong.
pub fn settings(options: &Options) -> Result<Settings, Error> {
    let base = options.base.as_deref().map(Base::new).transpose().map_err(|problem| bad("--base", &problem))?;
    check_names(options)?;
    let limits = stack::affordable(options.limits);
    let lenient = options.lenient && !options.strict;
    let opening = Opening {
        encoding: options.encoding.clone(),
        progress: options.progress.clone(),
        chunk_size: options.chunk_size,
        no_files: options.no_files,
        threads: Threads(options.threads),
        limits,
    };
    let access = Access {
        supply: options.loader.clone().map(supply),
        url_maps: options.url_maps.clone(),
        readable_folders: options.readable_folders.clone(),
        fetch: options.fetch,
        opening: opening.clone(),
    };
    let files = options.contexts.iter().map(|path| context(path));
    let texts = options.context_texts.iter().cloned().map(|(name, text)| Context::Text { name, text });
    Ok(Settings {
        limits,
        policy: Policy { lenient, strict: options.strict, ..Policy::plain(limits.max_errors.max(1)) },
        opening,
        access: Arc::new(access),
        contexts: files.chain(texts).collect(),
        labels: options.labels.clone(),
        frame: frame(options)?,
        reading: ReadOptions {
            base: base.clone(),
            vocabulary: options.vocabulary.clone(),
            load_sources: options.load_sources,
            repair: options.repair,
            limits,
            ..ReadOptions::default()
        },
        writing: WriteOptions {
            language: options.language.clone(),
            flat: options.flat,
            native: options.native,
            plain: options.plain,
            base,
            limits,
            lenient,
            prefixes: prefixes(options)?,
            ..WriteOptions::default()
        },
        graphs: options.graphs.clone(),
        selection: selection(options)?,
        order: options.order,
        verify: options.verify,
        stream: options.stream,
        before_replacing: options.before_replacing,
        given: given(options),
    })
}

/// The context that `path` names: a file, or a JSON-LD context by its URL.
fn context(path: &Path) -> Context {
    let is_url =
        |text: &&str| matches!(text.split_once("://"), Some(("http" | "https", _))) && iri::check(text).is_ok();
    match path.to_str().filter(is_url) {
        Some(url) => Context::Text { name: "--context".into(), text: format!("{{\"@context\": \"{url}\"}}") },
        None => Context::File(path.into()),
    }
}

fn frame(options: &Options) -> Result<Option<Context>, Error> {
    let frame = match (&options.frame_text, &options.frame) {
        (Some(text), _) => Context::Text { name: "the frame".into(), text: text.clone() },
        (None, Some(path)) => Context::File(path.clone()),
        (None, None) => return Ok(None),
    };
    if options.plain || options.flat {
        let problem =
            Diagnostic::error("a frame gives the output its shape, so it goes with neither --plain nor --flat");
        return Err(bad("--frame", &problem));
    }
    Ok(Some(frame))
}

fn selection(options: &Options) -> Result<Option<Selection>, Error> {
    if !options.select.is_empty() {
        return Ok(Some(Selection { terms: options.select.clone(), depth: options.depth }));
    }
    if options.depth > 0 {
        let problem = Diagnostic::error("it follows links from selected terms, and none is selected");
        return Err(bad("--depth", &problem.hint("add --select TERM")));
    }
    Ok(None)
}

/// The error for a wrong value of `flag`.
fn bad(flag: &str, problem: &Diagnostic) -> Error {
    let message = format!("{flag}: {}", problem.message());
    Error::new(Stop::usage(Diagnostic::error(message).hint_each(problem.hints().iter().cloned())), Report::default())
}

fn check_names(options: &Options) -> Result<(), Error> {
    if let Some(vocabulary) = &options.vocabulary {
        iri::check(vocabulary).map_err(|problem| bad("--vocab", &problem))?;
    }
    if let Some(name) = &options.encoding
        && !encoding::is_known(name)
    {
        let problem = Diagnostic::error(format!("`{name}` is not an encoding"))
            .hint("use a name such as utf-8, utf-16le, windows-1252 or shift_jis");
        return Err(bad("--encoding", &problem));
    }
    if let Some(tag) = &options.language {
        language::check(tag).map_err(|problem| bad("--lang", &problem))?;
    }
    if let Graphs::Named(name) = &options.graphs {
        iri::check(name).map_err(|problem| bad("--graph", &problem))?;
    }
    Ok(())
}

fn prefixes(options: &Options) -> Result<OrderedMap<Box<str>, Box<str>>, Error> {
    let mut prefixes = OrderedMap::default();
    for (name, namespace) in &options.prefixes {
        if !chars::is_prefix(name) {
            let problem = Diagnostic::error(format!("`{name}` cannot be a prefix"))
                .hint("it starts with a letter, and holds letters, digits, `_`, `-` and `.`");
            return Err(bad("--prefix", &problem));
        }
        iri::check(namespace).map_err(|problem| bad("--prefix", &problem))?;
        prefixes.insert(name.as_str().into(), namespace.as_str().into());
    }
    Ok(prefixes)
}

fn given(options: &Options) -> Vec<Setting> {
    let all = [
        (Setting::Contexts, !options.contexts.is_empty() || !options.context_texts.is_empty()),
        (Setting::Labels, !options.labels.is_empty()),
        (Setting::Language, options.language.is_some()),
        (Setting::Base, options.base.is_some()),
        (Setting::Vocabulary, options.vocabulary.is_some()),
        (Setting::Prefixes, !options.prefixes.is_empty()),
        (Setting::UrlMaps, !options.url_maps.is_empty()),
        (Setting::Fetch, options.fetch),
        (Setting::ReadableFolders, !options.readable_folders.is_empty()),
        (Setting::LoadSources, options.load_sources),
        (Setting::Flat, options.flat),
        (Setting::Native, options.native),
        (Setting::Plain, options.plain),
        (Setting::Frame, options.frame.is_some() || options.frame_text.is_some()),
    ];
    all.into_iter().filter(|&(_, is_given)| is_given).map(|(setting, _)| setting).collect()
}

/// The caller's loader, as the pipeline takes it.
fn supply(SharedLoader(loader): SharedLoader) -> Supply {
    Box::new(move |reference| {
        let Some(document) = loader.0.load(reference)? else { return Ok(None) };
        let url = match &document.url {
            Some(url) => Some(Base::new(url).map_err(|problem| std::io::Error::other(problem.message()))?),
            None => Base::new(reference).ok(),
        };
        let text = document.text.strip_prefix('\u{FEFF}').unwrap_or(&document.text).into();
        Ok(Some(xlat_frontends::Document { name: reference.into(), url, text }))
    })
}
