//! Resources that are a quotation, a code block or a table.

use foldhash::HashMap;
use xlat_ir::vocab::{dcmitype, dcterms, rdf, rdfs, schema};
use xlat_ir::{Index, Literal, Tag, TermId, lexical};

use super::html::{self, Styled};

pub enum Content<'d> {
    /// A value, and the resources that its links name.
    Quotation(Literal<'d>, Vec<TermId>),
    /// The lines of a code block or a table.
    Lines(Vec<String>),
}

pub struct Block<'d> {
    pub content: Content<'d>,
    /// The positions of the statements that it makes. The first gives its class.
    pub says: Vec<u32>,
}

/// Finds the block of one subject.
pub struct Finder<'f, 'd> {
    pub index: &'f Index<'d>,
    /// The positions of the statements about the subject.
    pub positions: &'f [u32],
    /// The label that a link with no mark may give to a resource.
    pub link_text: &'f dyn Fn(TermId) -> Option<&'d str>,
}

impl<'d> Finder<'_, 'd> {
    /// The position and the object of each statement with `predicate`.
    fn objects(&self, predicate: &'static str) -> impl Iterator<Item = (u32, TermId)> {
        let quads = self.positions.iter().map(|&at| (at, self.index.quad(at)));
        quads
            .filter(move |(_, it)| self.index.data.predicate(it.predicate) == predicate)
            .map(|(at, it)| (at, it.object))
    }

    fn literals(&self, predicate: &'static str) -> impl Iterator<Item = (u32, Literal<'d>)> {
        self.objects(predicate).filter_map(|(at, object)| Some((at, self.index.data.literal(object)?)))
    }

    fn typing(&self, class: &str) -> Option<u32> {
        self.objects(rdf::TYPE).find(|&(_, object)| self.index.data.iri(object) == Some(class)).map(|(at, _)| at)
    }

    pub fn block(&self) -> Option<Block<'d>> {
        let (at, value) = self.literals(rdf::VALUE).find(|&(_, value)| !lexical::is_ill_typed(value))?;
        if let Some(typing) = self.typing(schema::TABLE)
            && let Some(lines) = html::table(value)
        {
            return Some(Block { content: Content::Lines(lines), says: vec![typing, at] });
        }
        let mut says = vec![self.typing(dcmitype::TEXT)?, at];
        if is_code(value) {
            let format = self.literals(dcterms::FORMAT).find(|&(_, format)| is_format(format));
            says.extend(format.map(|(at, _)| at));
            let lines = fenced(value.text, format.map_or("", |(_, format)| format.text));
            return Some(Block { content: Content::Lines(lines), says });
        }
        let (positions, links): (Vec<_>, _) = self.links(value).unwrap_or_default().into_iter().unzip();
        says.extend(positions);
        Some(Block { content: Content::Quotation(value, links), says })
    }

    /// The `rdfs:seeAlso` statement and the resource of each link in `value`, if the data has all that the links say.
    fn links(&self, value: Literal<'d>) -> Option<Vec<(u32, TermId)>> {
        let styled = Styled::of(value)?;
        let seen: HashMap<_, _> = self.objects(rdfs::SEE_ALSO).map(|(at, object)| (object, at)).collect();
        let link = |(address, text): &(&str, String)| {
            let target = self.index.data.find_iri(address).filter(|&it| (self.link_text)(it) == Some(text))?;
            Some((*seen.get(&target)?, target))
        };
        styled.links.iter().map(link).collect()
    }
}

/// Whether `value` is whole lines, which a code block keeps as they are.
fn is_code(value: Literal<'_>) -> bool {
    value.tag == Tag::Plain
        && value.text.ends_with('\n')
        && !value.text.contains(|c: char| c.is_control() && !matches!(c, '\n' | '\t'))
        && value.text.lines().all(|line| line.is_empty() || !line.trim_ascii().is_empty())
}

fn is_format(format: Literal<'_>) -> bool {
    let is_word = format.text.chars().all(|c| c.is_ascii_alphanumeric() || "+-./_#".contains(c));
    format.tag == Tag::Plain && !format.text.is_empty() && is_word
}

fn fenced(code: &str, format: &str) -> Vec<String> {
    let longest = code.split(|c| c != '`').map(str::len).fold(2, usize::max);
    let fence = "`".repeat(longest + 1);
    let mut lines = vec![format!("{fence}{format}")];
    lines.extend(code.lines().map(String::from));
    lines.push(fence);
    lines
}
