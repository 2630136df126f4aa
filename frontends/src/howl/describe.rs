//! A block as the JSON object of the HOWL specification.

use bumpalo::Bump;
use serde_json::{Map, Value, json};
use xlat_ir::conventions::howl::{INDENT, LINK, PLAIN, ValueSyntax};
use xlat_ir::owl::Op;
use xlat_ir::suggest::sketch;
use xlat_ir::{Datatype, Span, Term};

use super::blocks::RawBlock;
use super::legacy;
use super::manchester::{self, Form, Kind, Tree};
use super::meaning::Meaning;
use super::outline::{self, Subject};
use super::parser::{self, Block, Head};
use super::predicate::{self, Predicate};
use super::scope::Scope;
use super::source::Source;
use super::unknown::Role;

/// Describes blocks that have been lowered without an error.
pub struct Describer<'d, 'a> {
    pub text: &'a str,
    pub scope: &'d Scope,
    pub arena: &'a Bump,
}

/// The parse tree of a block, and the keys that only its type of block has.
struct Parts {
    tree: Value,
    keys: Vec<(&'static str, Value)>,
}

/// A value as it was written, and with its names resolved.
struct Described {
    content: Value,
    object: Value,
}

impl<'a> Describer<'_, 'a> {
    pub fn block(&self, raw: &RawBlock, block: &Block, meaning: &Meaning<'_>, source: &str, line: u64) -> Value {
        let Parts { tree, keys } = self.parts(raw, block, meaning);
        let mut object = Map::new();
        let common = [
            ("block-type", tree[0].clone()),
            ("source", source.into()),
            ("line", line.into()),
            ("string", self.text[raw.whole.clone()].into()),
            ("parse-tree", tree),
            ("leading-whitespace", self.text[raw.whole.start..raw.first_line.start].into()),
            ("trailing-whitespace", self.text[raw.end..raw.whole.end].into()),
        ];
        object.extend(common.into_iter().chain(keys).map(|(key, value)| (key.to_owned(), value)));
        object.into()
    }

    fn parts(&self, raw: &RawBlock, block: &Block, meaning: &Meaning<'_>) -> Parts {
        let line = &self.text[raw.first_line.clone()];
        let resolved = match meaning {
            Meaning::Declaration(target, _) | Meaning::Subject(Some(target)) => term(*target),
            _ => Value::Null,
        };
        match block {
            Block::Comment => Parts { tree: json!(["COMMENT_BLOCK", line]), keys: vec![("comment", line.into())] },
            Block::Prefix(head) => self.prefix(raw, head, resolved),
            Block::Label(head) => {
                let label = legacy::label_sides(head, head.value(raw, self.text), self.scope).label;
                let names = head.datatypes.iter().map(|span| self.datatype_name(&self.text[span.clone()])).collect();
                let mut parts = self.label_or_type("LABEL", raw, head, meaning);
                parts.keys.splice(..0, [("label", self.text[label].into()), ("datatype-names", names)]);
                parts
            }
            Block::Type(head) => self.label_or_type("TYPE", raw, head, meaning),
            Block::Base(iri) => Parts {
                tree: json!(["BASE_BLOCK", "BASE", self.spaces(raw, "BASE", iri), self.name(iri.clone())]),
                keys: vec![("base", resolved)],
            },
            Block::Graph(graph) => {
                let name = graph.clone().map_or(Value::Null, |name| self.name(name));
                let tree = match graph {
                    Some(span) => json!(["GRAPH_BLOCK", "GRAPH", self.spaces(raw, "GRAPH", span), name]),
                    None => json!(["GRAPH_BLOCK", line]),
                };
                Parts { tree, keys: vec![("graph-name", name), ("graph", resolved.clone()), ("subject", resolved)] }
            }
            Block::Subject(name) => {
                let name = self.subject(name.start..raw.end);
                Parts {
                    tree: json!(["SUBJECT_BLOCK", name]),
                    keys: vec![("subject-name", name), ("subject", resolved)],
                }
            }
            Block::Statement { arrows, head } => self.statement(raw, *arrows, head, meaning),
        }
    }

    fn subject(&self, span: Span) -> Value {
        match Subject::of(self.text, span.clone(), self.scope) {
            Subject::Name => self.name(span),
            Subject::NewNode => json!(["NESTED_NODE"]),
            Subject::Expression => self.manchester(&Source { text: self.text, span, indent: INDENT }).content,
            Subject::Rule => json!(["RULE", &self.text[span]]),
        }
    }

    /// The arrows of a statement with their sign, the blanks after them, and its predicate.
    fn opening(&self, raw: &RawBlock, arrows: usize, head: &Head) -> (&'a str, &'a str, Value) {
        let (name, mark) = predicate::name_and_mark(self.text, head, self.scope);
        let (arrows, padding) = self.text[raw.first_line.start..name.start].split_at(arrows + mark.sign().len());
        (arrows, padding, self.name(name))
    }

    /// The blanks between the `keyword` that starts `raw` and the `name` after it.
    fn spaces(&self, raw: &RawBlock, keyword: &str, name: &Span) -> Value {
        json!(["SPACES", &self.text[raw.first_line.start + keyword.len()..name.start]])
    }

    fn prefix(&self, raw: &RawBlock, head: &Head, namespace: Value) -> Parts {
        let prefix = &self.text[head.name.clone()];
        let value = head.value(raw, self.text);
        let tree = json!([
            "PREFIX_BLOCK",
            "PREFIX",
            self.spaces(raw, "PREFIX", &head.name),
            ["PREFIX", prefix],
            self.colon(head, value.clone()),
            self.name(value)
        ]);
        Parts { tree, keys: vec![("prefix", prefix.into()), ("iri", namespace)] }
    }

    /// What `LABEL` and `TYPE` blocks have in common.
    fn label_or_type(&self, keyword: &str, raw: &RawBlock, head: &Head, meaning: &Meaning<'_>) -> Parts {
        let value = head.value(raw, self.text);
        let tree = json!([
            format!("{keyword}_BLOCK"),
            keyword,
            self.spaces(raw, keyword, &head.name),
            self.name(head.name.clone()),
            self.brackets(head),
            self.colon(head, value.clone()),
            self.name(value.clone())
        ]);
        let mut keys = vec![("target-name", self.name(legacy::label_sides(head, value, self.scope).target))];
        if let Meaning::Declaration(target, datatypes) = meaning {
            keys.extend([("iri", term(*target)), ("datatypes", datatypes.iter().map(datatype).collect())]);
        }
        Parts { tree, keys }
    }

    fn statement(&self, raw: &RawBlock, arrows: usize, head: &Head, meaning: &Meaning<'_>) -> Parts {
        let Meaning::Statement { quad, datatypes, annotates, .. } = meaning else {
            return Parts { tree: json!(["STATEMENT_BLOCK"]), keys: Vec::new() };
        };
        let text = self.text;
        let (arrows, padding, predicate) = self.opening(raw, arrows, head);
        let source = Source::of_statement(head, raw, text);
        let Described { content, mut object } = self.value(&source, datatypes, 0);
        let mut datatypes = datatypes.to_vec();
        if let Term::Literal(literal) = quad.object {
            object = literal.text.into();
            if datatypes.is_empty() || self.scope.is_legacy() {
                datatypes = vec![literal.tag.into()];
            }
        }
        let names = match &head.datatypes[..] {
            [] => datatypes.iter().map(|datatype| self.default_name(datatype)).collect(),
            spans => spans.iter().map(|span| self.datatype_name(&text[span.clone()])).collect(),
        };
        let tree = json!([
            "STATEMENT_BLOCK",
            ["ARROWS", arrows, padding],
            predicate,
            self.brackets(head),
            self.colon(head, source.span),
            content
        ]);
        let mut keys = vec![
            ("arrows", arrows.into()),
            ("predicate-name", predicate),
            ("use-default-datatypes", head.datatypes.is_empty().into()),
            ("datatype-names", names),
            ("content", content),
        ];
        if let Some(target) = annotates {
            let kind = if let Term::Literal(literal) = target.object { literal.tag.into() } else { Datatype::Link };
            let target = json!([term(target.subject), target.predicate, term(target.object), datatype(&kind)]);
            keys.push(("annotation-target", target));
        }
        keys.extend([
            ("graph", quad.graph.map_or(Value::Null, term)),
            ("subject", term(quad.subject)),
            ("predicate", quad.predicate.into()),
            ("object", object),
            ("datatypes", datatypes.iter().map(datatype).collect()),
        ]);
        Parts { tree, keys }
    }

    /// Describes a value that lies within `depth` lists and nodes.
    fn value(&self, source: &Source<'a>, datatypes: &[Datatype], depth: usize) -> Described {
        let span = source.span.clone();
        match ValueSyntax::of(datatypes) {
            _ if depth > 0 && outline::is_too_deep(self.text, span.clone(), depth - 1, self.scope) => {
                Described { content: Value::Null, object: Value::Null }
            }
            Some(syntax) if outline::is_node(self.text, span.clone(), syntax, self.scope) => self.node(source, depth),
            Some(ValueSyntax::Link) => Described {
                content: self.name(span.clone()),
                object: self.scope.node(self.text, span, Role::Value, self.arena).map_or(Value::Null, term),
            },
            Some(ValueSyntax::Manchester) => self.manchester(source),
            Some(ValueSyntax::List(defaults)) => self.list(span, defaults, depth),
            _ => {
                let text = source.unindented(self.arena);
                Described { content: text.into(), object: text.into() }
            }
        }
    }

    fn node(&self, source: &Source<'a>, depth: usize) -> Described {
        let (mut content, mut object) = (vec![json!("NESTED_NODE")], vec![json!("NESTED_NODE")]);
        for raw in outline::statements(self.text, source.span.clone()) {
            if outline::is_comment(self.text, &raw) {
                content.push(json!(["COMMENT_BLOCK", &self.text[raw.first_line]]));
                continue;
            }
            let Ok((arrows, head)) = outline::statement(self.text, &raw) else { continue };
            let Ok(predicate) = Predicate::new(self.text, arrows, &head, self.scope, self.arena) else { continue };
            let (arrows, padding, name) = self.opening(&raw, arrows, &head);
            let source = Source::of_item(&head, &raw, self.text);
            let value = self.value(&source, &predicate.datatypes, depth + 1);
            let (brackets, colon) = (self.brackets(&head), self.colon(&head, source.span));
            content.push(json!(["STATEMENT_BLOCK", ["ARROWS", arrows, padding], name, brackets, colon, value.content]));
            let datatypes: Value = predicate.datatypes.iter().map(datatype).collect();
            object.push(json!(["STATEMENT", arrows, predicate.iri, value.object, datatypes]));
        }
        Described { content: content.into(), object: object.into() }
    }

    fn list(&self, span: Span, defaults: &[Datatype], depth: usize) -> Described {
        let (mut content, mut object) = (vec![json!("RDF_LIST")], vec![json!("RDF_LIST")]);
        let defaults = if defaults.is_empty() { &[Datatype::Plain] } else { defaults };
        for raw in RawBlock::items(self.text, span) {
            let Ok(head) = parser::item(self.text, &raw, self.scope.surroundings) else { continue };
            let own = predicate::datatypes(self.text, &head.datatypes, self.scope, self.arena).unwrap_or_default();
            let datatypes = if own.is_empty() { defaults } else { &own };
            let source = Source::of_item(&head, &raw, self.text);
            let item = self.value(&source, datatypes, depth + 1);
            content.push(json!(["LIST_ITEM", "-", self.brackets(&head), self.colon(&head, source.span), item.content]));
            object.push(json!(["LIST_ITEM", item.object, datatypes.iter().map(datatype).collect::<Value>()]));
        }
        Described { content: content.into(), object: object.into() }
    }

    fn manchester(&self, source: &Source<'a>) -> Described {
        let span = source.span.clone();
        let whole = Tree { span: span.clone(), form: Form::Name(Kind::Word) };
        let tree = if manchester::is_name(&self.text[span.clone()], self.scope) {
            whole
        } else {
            manchester::parse(self.text, span, self.scope).unwrap_or(whole)
        };
        let inner = self.expression(source, &tree, "CLASS_EXPRESSION");
        Described {
            content: json!(["MANCHESTER_EXPRESSION", inner.content]),
            object: json!(["MANCHESTER_EXPRESSION", inner.object]),
        }
    }

    /// A node of a Manchester tree under the heading `role`. Its content keeps every keyword and space.
    fn expression(&self, source: &Source<'a>, tree: &Tree, role: &str) -> Described {
        let (heading, children) = match &tree.form {
            Form::Parenthesised(inner) => (role, std::slice::from_ref(&**inner)),
            Form::Apply(op, args) => (heading(*op), &args[..]),
            _ => return self.leaf(source, tree, role),
        };
        let (mut content, mut object, mut at) = (vec![json!(heading)], vec![json!(heading)], tree.span.start);
        for (number, child) in children.iter().enumerate() {
            let is_property = matches!(tree.form, Form::Apply(op, _) if op == Op::Chain || number == 0 && (op.is_restriction() || op == Op::Inverse));
            let described = self.expression(
                source,
                child,
                if is_property { "OBJECT_PROPERTY_EXPRESSION" } else { "CLASS_EXPRESSION" },
            );
            content.extend(pieces(&self.text[at..child.span.start]).chain([described.content]));
            object.push(described.object);
            at = child.span.end;
        }
        content.extend(pieces(&self.text[at..tree.span.end]));
        let wrap = |parts: Vec<Value>| if heading == role { parts.into() } else { json!([role, parts]) };
        Described { content: wrap(content), object: wrap(object) }
    }

    fn leaf(&self, source: &Source<'a>, tree: &Tree, role: &str) -> Described {
        let word = &self.text[tree.span.clone()];
        let resolved = manchester::atom(tree, source, self.scope, self.arena).map_or(Value::Null, term);
        let name = match (&tree.form, self.name(tree.span.clone())) {
            (Form::Name(Kind::QuotedLabel), _) => json!(["LABEL", "'", &word[1..word.len() - 1], "'"]),
            (Form::Name(_), name) if name[0] == "LABEL" => json!(["LABEL", "", word, ""]),
            (Form::Name(_), name) => name,
            (Form::Facet, _) => {
                return Described { content: json!(["FACET", word]), object: json!(["FACET", resolved]) };
            }
            _ => return Described { content: json!(["LITERAL", word]), object: json!(["LITERAL", resolved]) },
        };
        Described { content: json!([role, name]), object: json!([role, ["IRI", resolved]]) }
    }

    fn name(&self, span: Span) -> Value {
        self.name_text(&self.text[span])
    }

    fn name_text(&self, name: &str) -> Value {
        if let Some(iri) = name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
            json!(["IRIREF", "<", iri, ">"])
        } else if let Some(label) = name.strip_prefix("_:") {
            json!(["BLANK_NODE_LABEL", "_:", label])
        } else if let Some((_, local)) = self.scope.namespace_of(name) {
            json!(["PREFIXED_NAME", &name[..name.len() - local.len() - 1], ":", local])
        } else {
            json!(["LABEL", name])
        }
    }

    fn datatype_name(&self, name: &str) -> Value {
        match name.strip_prefix('@') {
            Some(tag) => json!(["LANGUAGE_TAG", "@", tag]),
            None if matches!(name, LINK | PLAIN) => name.into(),
            None => self.name_text(name),
        }
    }

    /// The name of a default datatype, as its `LABEL` block wrote it.
    fn default_name(&self, default: &Datatype) -> Value {
        match default {
            Datatype::Iri(iri) => self
                .name_text(self.scope.names.datatype_names.get(iri).map_or(&format!("<{iri}>"), |spelling| spelling)),
            other => self.datatype_name(datatype(other).as_str().unwrap_or_default()),
        }
    }

    fn brackets(&self, head: &Head) -> Value {
        let (mut parts, mut at) = (vec![json!("DATATYPES")], head.name.end);
        for span in &head.datatypes {
            parts.extend([self.text[at..span.start].into(), self.datatype_name(&self.text[span.clone()])]);
            at = span.end;
        }
        if !head.datatypes.is_empty() {
            parts.push(self.text[at..head.separator.start as usize].trim_end().into());
        }
        parts.into()
    }

    fn colon(&self, head: &Head, value: Span) -> Value {
        let before = &self.text[head.name.end..head.separator.start as usize];
        json!([
            "COLON",
            &before[before.trim_end().len()..],
            head.separator.text(self.text),
            &self.text[head.separator.end as usize..value.start]
        ])
    }
}

/// The words and the runs of white space in `gap`.
fn pieces(gap: &str) -> impl Iterator<Item = Value> {
    let runs = gap.as_bytes().chunk_by(|a, b| a.is_ascii_whitespace() == b.is_ascii_whitespace());
    runs.map(|run| String::from_utf8_lossy(run).into())
}

fn heading(op: Op) -> &'static str {
    match op {
        Op::And => "CONJUNCTION",
        Op::Or => "DISJUNCTION",
        Op::Not => "NEGATION",
        Op::OneOf => "ONE_OF",
        Op::Some => "SOME",
        Op::Only => "ONLY",
        Op::Value => "VALUE",
        Op::HasSelf => "SELF",
        Op::Min => "MIN",
        Op::Max => "MAX",
        Op::Exactly => "EXACTLY",
        Op::Inverse => "INVERSE",
        Op::Facets => "DATATYPE_RESTRICTION",
        Op::Chain => "PROPERTY_CHAIN",
        Op::Keys | Op::Rule(_) => "LIST",
    }
}

fn term(term: Term<'_>) -> Value {
    match term {
        Term::Iri(iri) => iri.into(),
        Term::Literal(literal) => literal.text.into(),
        Term::Blank(blank) => {
            let mut label = b"_:".to_vec();
            xlat_ir::blank::push_stream_label(&mut label, blank, false);
            String::from_utf8_lossy(&label).into()
        }
        Term::Triple(_) => sketch(term).into(),
    }
}

fn datatype(datatype: &Datatype) -> Value {
    match datatype {
        Datatype::Plain => PLAIN.into(),
        Datatype::Link => LINK.into(),
        Datatype::Language(tag, None) => format!("@{tag}").into(),
        Datatype::Language(tag, Some(direction)) => format!("@{tag}--{}", direction.as_str()).into(),
        Datatype::Iri(iri) => (**iri).into(),
    }
}
