//! Getting a JSON-LD context over HTTP(S), which happens only with `--fetch`.

use std::borrow::Cow;
use std::io::{Cursor, Read};
use std::sync::Arc;
use std::time::{Duration, Instant};

use ureq::tls::TlsConfig;
use ureq::{Agent, Error};
use xlat_ir::Diagnostic;
use xlat_ir::iri::{self, Base, Keep};
use xlat_ir::suggest::shorten;

use super::encoding::{self, Utf8};
use super::links::{self, Link};
use super::threads::Threads;

const TIME: Duration = Duration::from_secs(10);
const SIZE: u64 = 10 << 20;
const REDIRECTS: u32 = 5;

type Response = ureq::http::Response<ureq::Body>;

/// A context that a server has given.
pub struct Fetched {
    /// Where it was found, after any redirects and links.
    pub url: Base,
    pub text: Utf8<'static>,
}

/// The context at `url`.
pub fn get(url: &str) -> Result<Fetched, Diagnostic> {
    download(url).map_err(|error| {
        let cause = match error {
            Error::Timeout(_) => format!("it took more than {} seconds", TIME.as_secs()),
            Error::BodyExceedsLimit(_) => format!("it is larger than {} MiB", SIZE >> 20),
            Error::TooManyRedirects => format!("it redirects more than {REDIRECTS} times"),
            Error::StatusCode(status) => format!("the server answers with status {status}"),
            Error::BadUri(url) => format!("it leads to <{}>, which is not an HTTP(S) URL", shorten(&url)),
            Error::Io(error) => error.to_string(),
            other => other.to_string(),
        };
        Diagnostic::error(format!("cannot fetch <{url}>: {cause}"))
            .hint(format!("serve it from a local copy with --map {url}=FILE"))
    })
}

fn download(url: &str) -> Result<Fetched, Error> {
    #[allow(deprecated, reason = "the other provider needs a long C build that a rare download does not justify")]
    let tls = TlsConfig::builder()
        .unversioned_rustls_crypto_provider(Arc::new(rustls::crypto::ring::default_provider()))
        .build();
    let config = Agent::config_builder().max_redirects(0).tls_config(tls);
    let agent: Agent = config.user_agent(concat!("xlat/", env!("CARGO_PKG_VERSION"))).build().into();

    let (mut url, mut response) = request(&agent, resolve(url, None)?)?;
    if let Some(target) = alternate(&response) {
        (url, response) = request(&agent, resolve(&target, Some(&url))?)?;
    }
    let bytes = response.body_mut().with_config().limit(SIZE + 1).read_to_vec()?;
    Ok(Fetched { url, text: unpack(bytes)? })
}

/// The response for `url`, and the URL that gave it. Redirects are followed here, so that each URL is checked.
fn request(agent: &Agent, mut url: Base) -> Result<(Base, Response), Error> {
    let start = Instant::now();
    for _ in 0..=REDIRECTS {
        let request =
            agent.get(url.as_str()).header("Accept", "application/ld+json, application/json;q=0.9, */*;q=0.1");
        let response = request.config().timeout_global(Some(TIME.saturating_sub(start.elapsed()))).build().call()?;
        if !response.status().is_redirection() {
            return Ok((url, response));
        }
        let location = values(&response, "location").next().ok_or(Error::StatusCode(response.status().as_u16()))?;
        url = resolve(&location, Some(&url))?;
    }
    Err(Error::TooManyRedirects)
}

/// The HTTP(S) URL that `reference` stands for.
fn resolve(reference: &str, base: Option<&Base>) -> Result<Base, Error> {
    // Servers do not always encode what they should.
    let mut encoded = String::new();
    iri::push_encoded(&mut encoded, reference, Keep::Structure);
    let url = iri::resolve(reference, base).or_else(|_| iri::resolve(&encoded, base)).and_then(|url| Base::new(&url));
    let is_http = |url: &Base| {
        iri::scheme(url.as_str()).is_some_and(|scheme| matches!(&*scheme.to_ascii_lowercase(), "http" | "https"))
    };
    url.ok().filter(is_http).ok_or_else(|| Error::BadUri(reference.into()))
}

fn values<'r>(response: &'r Response, header: &'static str) -> impl Iterator<Item = Cow<'r, str>> {
    response.headers().get_all(header).iter().map(|value| String::from_utf8_lossy(value.as_bytes()))
}

/// The text of `bytes`, unless it is too large. A small archive can hold a very large one.
fn unpack(bytes: Vec<u8>) -> Result<Utf8<'static>, Error> {
    let Utf8 { stream, mark_length, doubt } =
        encoding::decode(encoding::Content::of(Box::new(Cursor::new(bytes)), Threads::ONE)?, None, |_| None)?;
    let mut text = Vec::new();
    if stream.take(SIZE + 1).read_to_end(&mut text)? as u64 > SIZE {
        return Err(Error::BodyExceedsLimit(SIZE));
    }
    Ok(Utf8 { stream: Box::new(Cursor::new(text)), mark_length, doubt })
}

/// Where a page that is not JSON says that its JSON-LD is, as schema.org does.
fn alternate(response: &Response) -> Option<String> {
    if values(response, "content-type")
        .map(|kind| essence(&kind))
        .any(|kind| kind.ends_with("/json") || kind.ends_with("+json"))
    {
        return None;
    }
    // With an anchor, a link is about another resource.
    let is_it = |link: &Link<'_>| {
        link.is("alternate")
            && link.get("type").is_some_and(|kind| essence(kind) == "application/ld+json")
            && link.get("anchor").is_none_or(str::is_empty)
    };
    values(response, "link").find_map(|header| links::parse(&header).find(is_it).map(|link| link.target.into()))
}

/// A media type in lower case, without its parameters.
fn essence(media_type: &str) -> String {
    media_type.split(';').next().unwrap_or(media_type).trim().to_ascii_lowercase()
}
