//! The other converters. The two that are crates run inside this program, called again with `--peer`.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Write};
use std::path::Path;

use oxrdfio::{LoadedDocument, RdfFormat, RdfParser, RdfSerializer};
use sophia_api::prelude::{QuadSerializer, TripleSerializer};
use sophia_turtle::parser::{nq, turtle};
use sophia_turtle::serializer::{nq::NQuadsSerializer, nt::NTriplesSerializer};

use crate::measure::{Result, Tool};

fn is_turtle(file: &Path) -> bool {
    file.extension().is_some_and(|extension| extension == "ttl")
}

/// What serdi and rapper call the format of `file`.
fn syntax(file: &Path) -> &'static str {
    if is_turtle(file) { "turtle" } else { "nquads" }
}

pub fn serdi(file: &Path) -> Tool {
    Tool::new("serdi", Path::new("serdi"), &["-b", "-i", syntax(file), "-o", "nquads"], file)
}

pub fn rapper(file: &Path, to: &str) -> Tool {
    Tool::new("rapper", Path::new("rapper"), &["-q", "-i", syntax(file), "-o", to], file)
}

pub fn rdflib(file: &Path) -> Tool {
    let program = "import sys, rdflib; rdflib.Graph().parse(sys.argv[1]).serialize(sys.stdout.buffer, 'json-ld', auto_compact=True)";
    Tool::new("rdflib", Path::new("python3"), &["-c", program], file)
}

/// Every peer that streams `file` to N-Quads.
pub fn streaming(file: &Path) -> Result<Vec<Tool>> {
    let this = std::env::current_exe()?;
    let crates = ["oxrdfio", "sophia"].map(|name| Tool::new(name, &this, &["--peer", name], file));
    Ok([serdi(file), rapper(file, "nquads")].into_iter().chain(crates).collect())
}

/// oxrdfio on `file`, with the file that holds the one JSON-LD context which that may refer to.
pub fn oxrdfio(file: &Path, context: Option<&Path>) -> Result<Tool> {
    let mut tool = Tool::new("oxrdfio", &std::env::current_exe()?, &["--peer", "oxrdfio"], file);
    if let Some(context) = context {
        tool.words.push(format!("--linked-art={}", context.display()));
    }
    Ok(tool)
}

pub fn act_as(peer: &str, file: &Path, context: Option<&Path>) -> Result {
    let input = File::open(file)?;
    let mut output = BufWriter::with_capacity(64 << 10, io::stdout().lock());
    if peer == "oxrdfio" {
        let mut serializer = RdfSerializer::from_format(RdfFormat::NQuads).for_writer(&mut output);
        let format = file.extension().and_then(|extension| RdfFormat::from_extension(extension.to_str()?));
        let format = format.ok_or("oxrdfio does not know this extension")?;
        let mut parser = RdfParser::from_format(format).for_reader(input);
        if let Some(context) = context {
            let content = std::fs::read(context)?;
            parser = parser.with_document_loader(move |url| {
                Ok(LoadedDocument { url: url.into(), content: content.clone(), format })
            });
        }
        for quad in parser {
            serializer.serialize_quad(&quad?)?;
        }
        serializer.finish()?;
    } else if is_turtle(file) {
        NTriplesSerializer::new(&mut output)
            .serialize_triples(turtle::parse_bufread(BufReader::with_capacity(64 << 10, input)))?;
    } else {
        NQuadsSerializer::new(&mut output)
            .serialize_quads(nq::parse_bufread(BufReader::with_capacity(64 << 10, input)))?;
    }
    Ok(output.flush()?)
}
