//! What the tests of xlat share: an independent way to compare datasets, generators, and the runners.

pub mod cases;
pub mod conformance;
pub mod exercise;
pub mod generate;
pub mod layout;
mod nameless;
pub mod oracle;
pub mod pictures;
pub mod refusals;
pub mod samples;
pub mod transcript;
pub mod workbooks;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use xlat::{Dataset, Format, Input, Options, Output};

/// The outcome of one check: nothing, or what went wrong.
pub type Outcome<T = ()> = Result<T, String>;

/// The root of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the test suite is in a workspace")
}

/// Builds the `xlat` binary with these arguments for cargo, and returns its path.
pub fn build_binary(arguments: &[&str]) -> PathBuf {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .current_dir(root())
        .args(["build", "--bin", "xlat", "--message-format", "json-render-diagnostics"])
        .args(arguments);
    let built = cargo.output().expect("cargo runs");
    let messages = String::from_utf8_lossy(&built.stdout).into_owned();
    let executable =
        |line| Some(PathBuf::from(serde_json::from_str::<serde_json::Value>(line).ok()?["executable"].as_str()?));
    messages.lines().find_map(executable).unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&built.stderr)))
}

/// The debug build of the `xlat` binary.
pub static BINARY: LazyLock<PathBuf> = LazyLock::new(|| build_binary(&["--workspace"]));

/// The format with this name.
pub fn format(name: &str) -> &'static Format {
    Format::find(name).unwrap_or_else(|| panic!("no format {name}"))
}

/// Every format that xlat reads.
pub fn readers() -> impl Iterator<Item = &'static Format> {
    Format::all().iter().filter(|format| format.can_read())
}

/// Every format that xlat reads and whose documents are text.
pub fn text_readers() -> impl Iterator<Item = &'static Format> {
    readers().filter(|format| !format.is_binary())
}

/// Every format that xlat writes and reads back, and each variant that one of its extensions stands for. The others are
/// [`pictures::formats`].
pub fn writers() -> impl Iterator<Item = &'static Format> {
    let with_variants = |own: &'static Format| {
        let named = own.extensions().iter().map(|extension| format(extension));
        [own].into_iter().chain(named.filter(move |named| *named == own && named.media_type() != own.media_type()))
    };
    readers().filter(|format| format.can_write()).flat_map(with_variants)
}

/// A document in `format` as the tests hold it, which is as a string. A binary one has a character for each byte.
pub fn document(bytes: Vec<u8>, format: &Format) -> Outcome<String> {
    if format.is_binary() {
        return Ok(bytes.into_iter().map(char::from).collect());
    }
    String::from_utf8(bytes).map_err(|error| error.to_string())
}

/// The reverse of [`document`].
pub fn bytes(document: &str, format: &Format) -> Vec<u8> {
    if format.is_binary() { document.chars().map(|c| c as u8).collect() } else { document.into() }
}

/// The input `name`, which is a [`document`] in `format`.
pub fn input<'d>(name: &str, document: &'d str, format: &'static Format) -> Input<'d> {
    let input = if format.is_binary() {
        Input::reader(name, std::io::Cursor::new(bytes(document, format)))
    } else {
        Input::text(name, document)
    };
    input.format(format)
}

/// Reads `text` with default options.
pub fn read(text: &str, from: &str) -> Outcome<Dataset> {
    let input = input("text", text, format(from));
    xlat::read([input], &Options::default()).map(|(dataset, _)| dataset).map_err(|error| format!("{error}\n{text}"))
}

/// The warning, if there is one, that an OWL syntax has written other triples with the same meaning.
pub fn respelling(report: &xlat::Report) -> Option<&str> {
    let mut messages = report.diagnostics.iter().map(|problem| problem.message());
    messages.find(|message| message.starts_with("OWL 2's standard form"))
}

/// Writes `dataset` with default options. A [`respelling`] counts as a refusal.
pub fn write(dataset: &Dataset, to: &str) -> Outcome<String> {
    let mut bytes = Vec::new();
    let report = xlat::write(dataset, Output::writer(&mut bytes, format(to)), &Options::default())
        .map_err(|error| error.to_string())?;
    if let Some(warning) = respelling(&report) {
        return Err(warning.into());
    }
    document(bytes, format(to))
}

/// Converts `text`, and returns what was written, also before an error, with every message.
pub fn convert(text: &[u8], from: &str, to: &str, options: &Options) -> (String, Vec<xlat::Diagnostic>) {
    let mut bytes = Vec::new();
    let outcome = xlat::convert(
        [Input::reader("text", text).format(format(from))],
        [Output::writer(&mut bytes, format(to))],
        options,
    );
    let messages = match outcome {
        Ok(report) => report.diagnostics,
        Err(error) => error.report().diagnostics.clone(),
    };
    (document(bytes, format(to)).expect("a writer of text writes UTF-8"), messages)
}

/// Checks that `dataset`, written as `via`, reads back the same, and returns what was written.
pub fn survives(dataset: &Dataset, via: &str) -> Outcome<String> {
    let text = write(dataset, via)?;
    reads_back(&text, via, dataset)?;
    Ok(text)
}

/// Checks that `text` reads as `dataset` in xlat and, if it knows the format `via`, in sophia.
pub fn reads_back(text: &str, via: &str, dataset: &Dataset) -> Outcome {
    let expected = oracle::canonical(dataset);
    let show = |failure| format!("via {via}: {failure}\n{text}");
    oracle::same(&oracle::canonical(&read(text, via)?), &expected).map_err(show)?;
    if matches!(via, "nquads" | "ntriples" | "trig" | "turtle" | "rdfxml") {
        oracle::parse(text, via, None).and_then(|independent| oracle::same(&independent, &expected)).map_err(show)?;
    }
    Ok(())
}

/// Fails with every failure among `outcomes`, or if there are none at all.
pub fn assert_all(outcomes: impl IntoIterator<Item = (String, Outcome)>) {
    let mut checks = 0;
    let mut failures = Vec::new();
    for (name, outcome) in outcomes {
        checks += 1;
        if let Err(failure) = outcome {
            failures.push(format!("{name}: {failure}"));
        }
    }
    println!("{} of {checks} checks hold", checks - failures.len());
    assert!(checks > 0, "nothing was checked");
    assert!(failures.is_empty(), "\n{}", failures.join("\n\n"));
}
