//! The YAML between two `---` lines at the top of a document.

use bumpalo::Bump;
use saphyr_parser::Event;
use xlat_ir::conventions::krml::{DEFAULT_VOCABULARY, split_curie};
use xlat_ir::conventions::outline::DEFAULT_BASE;
use xlat_ir::iri::Base;
use xlat_ir::suggest::{did_you_mean, shorten};
use xlat_ir::{Diagnostic, Direction, Events, Repairs, Span, Tag};

use super::prefixes;
use crate::ReadOptions;
use crate::shared::lines::Line;
use crate::shared::yaml::{self, NotYaml};

const KEYS: [&str; 6] = ["base", "vocab", "language", "import", "id", "title"];

pub struct FrontMatter {
    /// How many bytes of the document it takes.
    pub length: usize,
    pub base: Base,
    pub vocabulary: String,
    pub language: Option<Language>,
    pub imports: Vec<Scalar>,
    /// The name of the graph.
    pub id: Option<String>,
    pub title: Option<Scalar>,
    /// The IRIs that `base`, `vocab` and `id` give, with their places.
    pub iris: Vec<Scalar>,
}

/// A language tag, and the direction that it has.
type Language = (String, Option<Direction>);

/// A text and its place.
type Scalar = (String, Span);

/// A key, and the values under it.
struct Entry {
    key: Scalar,
    values: Vec<Scalar>,
}

/// The YAML of `text`, and where the Markdown starts.
pub fn extent(text: &str) -> Result<(Span, usize), Diagnostic> {
    let mut lines = Line::all(text, 0, true).skip_while(Line::is_blank);
    let is = |line: &Line, marks: &[&str]| marks.contains(&&text[line.start..line.text_end]);
    let Some(open) = lines.next().filter(|line| is(line, &["---"])) else { return Ok((0..0, 0)) };
    let unclosed =
        || Diagnostic::error("the front matter is not closed").hint("end it with a line of `---`").at(open.content());
    lines.find(|line| is(line, &["---", "..."])).map(|close| (open.next..close.start, close.next)).ok_or_else(unclosed)
}

fn not_yaml(NotYaml { cause, at }: NotYaml) -> Diagnostic {
    Diagnostic::error(format!("the front matter is not YAML: {cause}"))
        .hint("put a value that holds `: ` in quotes")
        .at(at..at)
}

/// The mapping that the front matter is.
struct Entries(Vec<Entry>);

impl Entries {
    fn read(text: &str, yaml: Span) -> Result<Self, Diagnostic> {
        let mut entries: Vec<Entry> = Vec::new();
        let mut depth = 0;
        let mut expects_key = true;
        for event in yaml::events(text, yaml).map(|event| event.map_err(not_yaml)) {
            let (event, span) = event?;
            match (event, depth) {
                (Event::MappingStart(..), _) | (Event::SequenceStart(..), 1..) => depth += 1,
                (Event::MappingEnd | Event::SequenceEnd, _) => {
                    depth -= 1;
                    expects_key = true;
                }
                (Event::Scalar(key, ..), 1) if expects_key => {
                    entries.push(Entry { key: (key.into(), span), values: Vec::new() });
                    expects_key = false;
                }
                (Event::Scalar(value, ..), 1..) => {
                    let is_null =
                        span.is_empty() || text[span.clone()].trim() == "~" || value.is_empty() || value == "~";
                    if !is_null && let Some(entry) = entries.last_mut() {
                        entry.values.push((value.into(), span));
                    }
                    expects_key = depth == 1;
                }
                (Event::Scalar(..) | Event::SequenceStart(..) | Event::Alias(_), _)
                    if !span.is_empty() || depth > 0 =>
                {
                    return Err(Diagnostic::error("the front matter takes lines of `key: value`").at(span));
                }
                _ => {}
            }
        }
        Ok(Entries(entries))
    }

    fn all(&self, key: &str) -> impl Iterator<Item = Scalar> {
        self.0.iter().filter(move |entry| entry.key.0 == key).flat_map(|entry| entry.values.iter().cloned())
    }

    fn one(&self, key: &str) -> Result<Option<Scalar>, Diagnostic> {
        match self.all(key).nth(1) {
            Some((_, span)) => Err(Diagnostic::error(format!("`{key}` takes one value")).at(span)),
            None => Ok(self.all(key).next()),
        }
    }

    /// The value of `key`, which may be a CURIE, as an absolute IRI.
    fn iri(
        &self,
        key: &str,
        base: &Base,
        options: &ReadOptions,
        repairs: &Repairs,
    ) -> Result<Option<Scalar>, Diagnostic> {
        let Some((mut reference, span)) = self.one(key)? else { return Ok(None) };
        if let Some((key, local)) = split_curie(&reference)
            && let Some(namespace) = prefixes::namespace(key, &options.names.prefixes)
        {
            reference = [namespace, local].concat();
        }
        Ok(Some((repairs.iri(&reference, Some(base), span.clone())?.into(), span)))
    }

    fn language(&self, repairs: &Repairs) -> Result<Option<Language>, Diagnostic> {
        let Some((tag, span)) = self.one("language")? else { return Ok(None) };
        let arena = Bump::new();
        let Tag::Language(tag, direction) = repairs.language(&tag, &arena, span)? else { return Ok(None) };
        Ok(Some((tag.into(), direction)))
    }
}

impl FrontMatter {
    pub fn read(text: &str, options: &ReadOptions, events: &mut Events<'_>) -> Result<Self, Diagnostic> {
        let (yaml, length) = extent(text)?;
        let entries = Entries::read(text, yaml)?;
        for Entry { key: (key, span), .. } in &entries.0 {
            if !KEYS.contains(&key.as_str()) {
                let problem = Diagnostic::warning(format!("`{}` is not a key of KRML, and is not data", shorten(key)));
                events.report(problem.hint_each(did_you_mean(key, KEYS)).at(span.clone()));
            }
        }
        let repairs = Repairs::new(options.repair);
        let outer = options.base.clone().map_or_else(|| Base::new(DEFAULT_BASE), Ok)?;
        let own_base = entries.iri("base", &outer, options, &repairs)?;
        let base = own_base.as_ref().map_or(Ok(outer), |(iri, _)| Base::new(iri))?;
        let own_vocabulary = entries.iri("vocab", &base, options, &repairs)?;
        let vocabulary = own_vocabulary.as_ref().map(|(iri, _)| iri).or(options.vocabulary.as_ref());
        let language = entries.language(&repairs)?;
        let id = entries.iri("id", &base, options, &repairs)?;
        events.repaired(&repairs);
        Ok(FrontMatter {
            length,
            base,
            vocabulary: vocabulary.map_or(DEFAULT_VOCABULARY, String::as_str).into(),
            language,
            imports: entries.all("import").collect(),
            id: id.as_ref().map(|(iri, _)| iri.clone()),
            title: entries.one("title")?,
            iris: [own_base, own_vocabulary, id].into_iter().flatten().collect(),
        })
    }
}
