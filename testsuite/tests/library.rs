//! What programs can do with the crate `xlat` beyond converting files.

use std::error::Error as _;
use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex};

use sophia_api::dataset::Dataset as _;
use sophia_api::source::{IntoSource, QuadSource, TripleSource};
use sophia_api::term::{SimpleTerm, VarName};
use xlat::{
    Dataset, Diagnostic, Direction, Document, ErrorKind, Fault, Format, Hint, Input, MentionKind, Options, Output,
    OwnedQuad, Progress, Quad, Report, Sink, Tag, Term, Triple,
};

const GOOD: Quad<'_> =
    Quad { subject: Term::Iri("urn:s"), predicate: "urn:p", object: Term::Iri("urn:o"), graph: None };

const VARIED: &str = r#"PREFIX : <http://example.org/>
# about s
:s :p "a\nb\"", 1, "x"@ar--rtl, [ :q _:xb1 ], <<( :a :b <<( _:c :d "e" )>> )>> .
:g { :s :p :o }
"#;

fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

fn read(name: &str, text: &str) -> Dataset {
    xlat::read([Input::text(name, text)], &Options::default()).unwrap().0
}

fn write(dataset: &Dataset, format: &'static Format, options: &Options) -> Result<(String, Report), xlat::Error> {
    let mut text = Vec::new();
    let report = xlat::write(dataset, Output::writer(&mut text, format), options)?;
    Ok((xlat_testsuite::document(text, format).unwrap(), report))
}

fn lines(dataset: &Dataset) -> String {
    dataset.iter().map(|quad| format!("{quad}\n")).collect()
}

/// One piece of text, again and again.
struct Endless(std::iter::Cycle<std::str::Bytes<'static>>);

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        for (slot, byte) in buffer.iter_mut().zip(&mut self.0) {
            *slot = byte;
        }
        Ok(buffer.len())
    }
}

/// Takes so many quads, and then fails as a full disk does.
struct Quota(usize);

impl Sink for Quota {
    fn quad(&mut self, _: &Quad<'_>) -> Result<(), Fault> {
        self.0 = self.0.checked_sub(1).ok_or(io::Error::from(io::ErrorKind::StorageFull))?;
        Ok(())
    }
}

#[test]
fn quads_arrive_before_the_input_ends() {
    let samples = [
        ("a.ttl", "<urn:s> <urn:p> [ <urn:q> 1 ] .\n"),
        ("a.nq", "<urn:s> <urn:p> <urn:o> <urn:g> .\n"),
        ("a.howl", "<urn:s>\n<urn:p>: text\n\n"),
        ("a.knotlet", ":Ada\n  knows\n    :Bo\n"),
    ];
    for (name, piece) in samples {
        // The bound makes a reader that waits for the end fail, and not hang.
        let input = || Input::reader(name, Endless(piece.bytes().cycle()).take(16 << 20));
        let progress = Progress::default();
        let counted = options(|options| options.progress = Some(progress.clone()));
        assert_eq!(xlat::quads(input(), &counted).unwrap().take(1000).flatten().count(), 1000, "{name}");
        assert!(progress.bytes() < 2 << 20, "{name}");

        let error = xlat::read_into([input()], &mut Quota(1000), &counted).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Io(io::ErrorKind::StorageFull), "{name}");
        assert!(progress.bytes() < 8 << 20, "{name}");
    }
}

#[test]
fn the_iterator_and_a_sink_get_what_read_gets_for_any_chunk_size() {
    let expected = lines(&read("a.trig", VARIED));
    for (chunk_size, threads) in [(1, 1), (7, 3), (1 << 20, 1)] {
        let options = options(|options| {
            options.chunk_size = Some(chunk_size);
            options.threads = NonZeroUsize::new(threads);
        });
        let pulled: Result<Dataset, _> = xlat::quads(Input::text("a.trig", VARIED), &options).unwrap().collect();
        assert_eq!(lines(&pulled.unwrap()), expected);
        let mut pushed = Dataset::new();
        assert_eq!(xlat::read_into([Input::text("a.trig", VARIED)], &mut pushed, &options).unwrap().quads, 7);
        assert_eq!(lines(&pushed), expected);
    }
}

#[test]
fn the_iterator_ends_with_one_error_that_lists_all() {
    let text = "<urn:s> <urn:p> 1 .\nbad .\n<urn:s> <urn:p> 2 .\nworse .\n";
    let options = options(|options| options.chunk_size = Some(4));
    let items: Vec<_> = xlat::quads(Input::text("a.ttl", text), &options).unwrap().collect();
    let [Ok(_), Err(error)] = &items[..] else { panic!("{items:?}") };
    let places: Vec<_> = error.report().diagnostics.iter().map(|problem| problem.place().unwrap().line).collect();
    assert_eq!(places, [2, 4]);

    let error = xlat::quads(Input::file("no-such-file.ttl"), &options).unwrap_err();
    assert_eq!(error.source().unwrap().downcast_ref::<io::Error>().unwrap().kind(), io::ErrorKind::NotFound);
}

#[test]
fn the_refusal_of_a_sink_has_a_place() {
    struct NoLiterals;
    impl Sink for NoLiterals {
        fn quad(&mut self, quad: &Quad<'_>) -> Result<(), Fault> {
            if matches!(quad.object, Term::Literal(_)) { Err(Diagnostic::error("no text").into()) } else { Ok(()) }
        }
    }
    let input = Input::text("a.ttl", "<urn:s> <urn:p> <urn:o>,\n  'x' .");
    let error = xlat::read_into([input], &mut NoLiterals, &Options::default()).unwrap_err();
    assert_eq!(error.to_string(), "a.ttl:2:3: error: no text");
}

#[test]
fn a_place_has_its_end_and_its_bytes_for_any_chunk_size() {
    let text = "\u{FEFF}<urn:é> <urn:p> 1 .\r\n<urn:é> nö:name 2 .\r\n";
    for (chunk_size, threads) in [(1, 1), (5, 2), (1 << 20, 1)] {
        let options = options(|options| {
            options.chunk_size = Some(chunk_size);
            options.threads = NonZeroUsize::new(threads);
        });
        for input in [Input::text("a.ttl", text), Input::reader("a.ttl", text.as_bytes())] {
            let error = xlat::read([input], &options).unwrap_err();
            let place = error.report().diagnostics[0].place().unwrap();
            assert_eq!((place.line, place.column, place.end_line, place.end_column), (2, 9, 2, 16));
            assert_eq!(&text[place.bytes.start as usize..place.bytes.end as usize], "nö:name");
        }
    }
}

#[test]
fn mentions_go_on_past_any_number_of_errors_for_any_chunk_size() {
    let samples = [
        ("a.ttl", "@prefix é: <urn:e:> . # one\né:a no:p 1 .\né:b oops .\né:c é:p é:a .\n# last\n"),
        ("a.howl", "# one\nPREFIX é: <urn:e:>\né:a\nnope: 1\nnor this: 2\né:p: x\n# last\n"),
        ("a.knotlet", "# one\n:Äda\n  knows\n    <a b\n    <c d\n    :Bo\n# last\n"),
    ];
    for (name, text) in samples {
        let mentions = |chunk_size| {
            let options = options(|options| {
                options.chunk_size = Some(chunk_size);
                options.limits.max_errors = 1;
            });
            xlat::mentions(Input::text(name, text), &options).unwrap().0
        };
        let whole = mentions(1 << 20);
        let comments = whole.iter().filter(|mention| mention.kind == MentionKind::Comment);
        assert_eq!(comments.map(|comment| &comment.name).collect::<Vec<_>>(), ["one", "last"], "{name}");
        for mention in &whole {
            let written = &text[mention.place.bytes.start as usize..mention.place.bytes.end as usize];
            assert!(written.contains(&mention.name), "{mention:?}");
        }
        for chunk_size in [1, 2, 9] {
            assert_eq!(mentions(chunk_size), whole, "{name}");
        }
    }
}

#[test]
fn a_loader_and_contexts_from_memory_need_no_file() {
    let asked = Arc::new(Mutex::new(Vec::new()));
    let mut options = options(|options| options.no_files = true);
    options.context_texts.push(("names.ttl".into(), "@prefix ex: <http://example.org/> .".into()));
    let log = Arc::clone(&asked);
    options.set_loader(move |reference: &str| {
        log.lock().unwrap().push(reference.to_owned());
        match reference {
            "https://example.org/data/terms" => Ok(Some(Document::new(r#"{"@context": {"p": "urn:p"}}"#))),
            "https://example.org/data/more.rls" => Ok(Some(Document::new("<urn:p>(<urn:a>, <urn:b>) ."))),
            "https://example.org/down" => Err(io::Error::other("the shelf is locked")),
            _ => Ok(None),
        }
    });
    let inputs = [
        Input::text("a.jsonld", r#"{"@context": "terms", "@id": "a", "p": "x"}"#).url("https://example.org/data/a"),
        Input::text("b.rls", r#"@import "more.rls" ."#).url("https://example.org/data/b"),
        Input::text("c.ttl", "ex:c ex:p ex:d ."),
    ];
    let text = lines(&xlat::read(inputs, &options).unwrap().0);
    for part in ["<https://example.org/data/a> <urn:p> \"x\"", "<urn:a> <urn:p> <urn:b>", "<http://example.org/c>"] {
        assert!(text.contains(part), "{text}");
    }
    assert_eq!(*asked.lock().unwrap(), ["https://example.org/data/terms", "https://example.org/data/more.rls"]);

    let error = xlat::read([Input::text("d.jsonld", r#"{"@context": "https://example.org/down"}"#)], &options);
    let message = error.unwrap_err().to_string();
    assert!(message.starts_with("d.jsonld:1:") && message.contains("the shelf is locked"), "{message}");
}

#[test]
fn no_files_refuses_every_way_to_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str, text: &str| {
        std::fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name)
    };
    let (context, rules) = (file("c.jsonld", r#"{"@context": {}}"#), file("r.rls", "p(a) ."));
    let by_url = format!(r#"{{"@context": "file://{}"}}"#, context.display());
    let by_path = format!("@import \"{}\" .", rules.display());
    let empty = || Input::text("a.nq", "");
    for no_files in [false, true] {
        let open = options(|options| {
            options.no_files = no_files;
            options.readable_folders.push(folder.path().into());
            options.url_maps.push(("https://example.org/c".into(), context.clone()));
        });
        let mut with_context = open.clone();
        with_context.contexts.push(context.clone());
        let header_apart = Output::writer(io::sink(), Format::HOWL).context_file(folder.path().join("h.howl"));
        let outcomes = [
            xlat::convert([Input::file(&rules)], [], &open),
            xlat::convert([Input::text("a.jsonld", &by_url)], [], &open),
            xlat::convert([Input::text("a.jsonld", r#"{"@context": "https://example.org/c"}"#)], [], &open),
            xlat::convert([Input::text("a.rls", &by_path)], [], &open),
            xlat::convert([empty()], [], &with_context),
            xlat::convert([empty()], [Output::file(folder.path().join("out.nq"))], &open),
            xlat::convert([empty()], [header_apart], &open),
        ];
        for (number, outcome) in outcomes.into_iter().enumerate() {
            match outcome {
                Ok(_) => assert!(!no_files, "{number}"),
                Err(error) => assert!(no_files && error.to_string().contains("touches no file"), "{number}: {error}"),
            }
        }
    }
}

#[test]
fn text_is_not_decoded_again() {
    let xml = r#"<?xml version="1.0" encoding="ISO-8859-1"?>
        <rdf:Description xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" rdf:about="urn:s" rdf:value="Größe"/>"#;
    assert!(lines(&read("a.rdf", xml)).contains("\"Größe\""));
    let options = options(|options| options.encoding = Some("windows-1252".into()));
    let (dataset, _) = xlat::read([Input::text("a.ttl", "<urn:s> <urn:p> 'Größe' .")], &options).unwrap();
    assert_eq!(lines(&dataset), "<urn:s> <urn:p> \"Größe\" .\n");
}

#[test]
fn a_dataset_is_a_collection_that_displays_as_nquads() {
    let mut dataset = read("a.trig", VARIED);
    assert_eq!(lines(&dataset), write(&dataset, Format::NQUADS, &Options::default()).unwrap().0);
    let owned: Vec<_> = dataset.iter().map(OwnedQuad::from).collect();
    assert_eq!(lines(&owned.iter().cloned().collect()), lines(&dataset));

    // A triple term that comes after the first iteration is found too.
    let triple = Triple { subject: Term::Iri("urn:a"), predicate: "urn:b", object: Term::Iri("urn:c") };
    let quoting = Quad { object: Term::Triple(&triple), ..GOOD };
    assert!(dataset.insert(quoting) && !dataset.insert(quoting));
    dataset.extend(owned);
    assert_eq!((dataset.iter().len(), dataset.iter().last()), (8, Some(quoting)));
}

#[test]
fn any_sophia_source_becomes_a_dataset() {
    let original = read("a.trig", VARIED);
    let copy: Dataset = original.quads().collect_quads().unwrap();
    let (before, after) = (lines(&original), lines(&copy));
    let (old, new) = (Input::text("a.nq", &before), Input::text("b.nq", &after));
    assert_eq!(xlat::diff(old, new, io::sink(), &Options::default()).unwrap().differences, 0);

    let parsed = sophia_turtle::parser::turtle::parse_str("<urn:s> <urn:p> <urn:o> .");
    assert_eq!(parsed.to_quads().collect_quads::<Dataset>().unwrap().iter().collect::<Vec<_>>(), [GOOD]);

    let iri = || SimpleTerm::Iri(sophia_api::term::IriRef::new_unchecked("urn:a".into()));
    let query = [[iri(), iri(), SimpleTerm::Variable(VarName::new_unchecked("x".into()))]];
    let error = query.into_iter().into_source().to_quads().collect_quads::<Dataset>().unwrap_err();
    assert_eq!(error.unwrap_sink_error().message(), "a variable is no term of RDF");
}

#[test]
fn sophia_sees_no_quad_twice() {
    let dataset = read(
        "a.ttl",
        "<urn:s> <urn:p> 'x'@en, 'x'@EN, 'y'@EN, <<( _:a <urn:p> 'x'@en )>>, <<( _:a <urn:p> 'x'@eN )>> .",
    );
    assert_eq!((dataset.len(), dataset.quads().count()), (5, 3));
}

#[test]
fn every_writer_refuses_or_leaves_out_what_is_not_rdf() {
    let text = |tag| Term::literal("x", tag);
    let inner = Triple { subject: text(Tag::Plain), predicate: "urn:p", object: Term::Iri("urn:o") };
    let sound = Triple { subject: Term::Iri("urn:s"), ..inner };
    let bad = [
        Quad { subject: Term::Iri("not an iri>"), ..GOOD },
        Quad { predicate: "relative", ..GOOD },
        Quad { subject: text(Tag::Plain), ..GOOD },
        Quad { subject: Term::Triple(&sound), ..GOOD },
        Quad { graph: Some(text(Tag::Plain)), ..GOOD },
        Quad { object: Term::blank(0, "a b"), ..GOOD },
        Quad { object: Term::blank(0, ""), ..GOOD },
        Quad { object: text(Tag::Language("en US", Some(Direction::Ltr))), ..GOOD },
        Quad { object: text(Tag::Datatype("no iri")), ..GOOD },
        Quad { object: text(Tag::Datatype("http://www.w3.org/1999/02/22-rdf-syntax-ns#langString")), ..GOOD },
        Quad { object: Term::Triple(&inner), ..GOOD },
    ];
    let dataset: Dataset = bad.into_iter().chain([GOOD]).collect();
    let lenient = options(|options| options.lenient = true);
    for format in Format::all().iter().filter(|format| format.can_write()) {
        let error = write(&dataset, format, &Options::default()).unwrap_err();
        assert_eq!((error.kind(), error.report().errors), (ErrorKind::Refused, bad.len() as u64), "{format}");
        let (written, report) = write(&dataset, format, &lenient).unwrap();
        let (expected, without) = write(&Dataset::from_iter([GOOD]), format, &lenient).unwrap();
        assert_eq!((written, report.skipped), (expected, without.skipped + bad.len() as u64), "{format}");
    }
}

#[test]
fn a_lenient_write_is_a_lenient_conversion() {
    let lenient = options(|options| options.lenient = true);
    let mut converted = Vec::new();
    let text = VARIED.replace(":g { :s :p :o }", "# about t\n:t :p :s .");
    xlat::convert([Input::text("a.ttl", &text)], [Output::writer(&mut converted, Format::JSONLD)], &lenient).unwrap();
    let mut dataset = read("a.ttl", &text);
    let (written, report) = write(&dataset, Format::JSONLD, &lenient).unwrap();
    assert_eq!((written.as_bytes(), report.skipped), (&converted[..], 1));

    // Prefixes, comments and nesting outlast what is left out.
    let before = write(&dataset, Format::TURTLE, &lenient).unwrap().0;
    dataset.insert(Quad { predicate: "relative", ..GOOD });
    dataset.hint(Hint::Comment { text: "one\n<urn:x> <urn:y> <urn:z> .", gap: false });
    let (after, report) = write(&dataset, Format::TURTLE, &lenient).unwrap();
    assert_eq!((after, report.warnings), (before, 2));
}

#[test]
fn a_format_parses_from_its_name_and_its_media_type() {
    for format in Format::all() {
        for name in [format.to_string().as_str()].into_iter().chain(format.media_type()) {
            assert_eq!(name.parse(), Ok(format));
        }
    }
    assert_eq!("turtel".parse::<&Format>().unwrap_err().hints(), ["did you mean `turtle`?"]);
}

#[test]
fn streamed_howl_stays_quiet_about_a_prefix_that_its_writer_has_forgotten() {
    let mut turtle = String::from("PREFIX old: <http://old.example/> old:s old:p 1 .\n");
    for number in 0..12_000 {
        turtle += &format!("PREFIX p{number}: <http://example.org/{number}/> p{number}:s p{number}:p 1 .\n");
    }
    turtle += "<urn:s> <urn:p> 'old:text' .";
    let mut howl = Vec::new();
    let streaming = options(|options| options.stream = true);
    xlat::convert([Input::text("a.ttl", &turtle)], [Output::writer(&mut howl, Format::HOWL)], &streaming).unwrap();
    let report = xlat::convert([Input::reader("a.howl", &howl[..])], [], &Options::default()).unwrap();
    assert_eq!((report.quads, report.diagnostics), (12_002, Vec::new()));
}

#[test]
fn a_dataset_is_written_in_part_if_terms_are_selected() {
    let dataset = xlat_testsuite::read("<urn:a> <urn:p> <urn:b> . <urn:b> <urn:p> <urn:c> .", "turtle").unwrap();
    let written = |select: &[&str], depth| {
        let mut text = Vec::new();
        let options = options(|it| (it.select, it.depth) = (select.iter().map(|&term| term.into()).collect(), depth));
        xlat::write(&dataset, Output::writer(&mut text, Format::NTRIPLES), &options).map(|report| (report.quads, text))
    };
    assert_eq!(written(&["urn:b"], 0).unwrap(), (1, b"<urn:b> <urn:p> <urn:c> .\n".into()));
    assert_eq!(written(&["urn:a"], 1).unwrap().0, 2);
    assert_eq!(written(&["urn:x"], 0).unwrap_err().kind(), ErrorKind::Refused);
    assert_eq!(written(&[], 1).unwrap_err().kind(), ErrorKind::Usage);
}
