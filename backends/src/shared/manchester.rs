//! Expressions in Manchester syntax, with explicit parentheses.

use xlat_ir::conventions::howl::{INDENT, is_manchester_word, quote_label};
use xlat_ir::owl::{Expr, FACETS, Op};
use xlat_ir::{Dataset, TermId};

/// How a format shows the terms of an expression.
pub trait Names {
    /// How wide an expression may be before it is broken at `and` and `or`.
    const WIDTH: usize;

    fn data(&self) -> &Dataset;

    /// Appends a name or a literal.
    fn push_operand(&mut self, out: &mut Vec<u8>, id: TermId);
}

/// Appends `label`, in quotes unless it is one word.
pub fn push_label(out: &mut Vec<u8>, label: &str) {
    if is_manchester_word(label) {
        out.extend_from_slice(label.as_bytes());
    } else {
        out.extend_from_slice(quote_label(label).as_bytes());
    }
}

pub struct Writer<'w, N> {
    pub namer: &'w mut N,
    pub text: Vec<u8>,
}

impl<N: Names> Writer<'_, N> {
    pub fn push(&mut self, text: &str) {
        self.text.extend_from_slice(text.as_bytes());
    }

    pub fn term(&mut self, id: TermId) {
        self.namer.push_operand(&mut self.text, id);
    }

    /// A space or, if there is an `indent`, a new line.
    pub fn gap(&mut self, indent: Option<usize>) {
        match indent {
            Some(indent) => {
                self.push("\n");
                self.text.resize(self.text.len() + indent, b' ');
            }
            None => self.push(" "),
        }
    }

    /// Writes `expr` on one line if it fits, or if there is no `indent` for more lines.
    pub fn expression(&mut self, expr: &Expr<TermId>, indent: Option<usize>) {
        let start = self.text.len();
        self.layout(expr, None);
        if indent.is_some_and(|indent| indent + self.text.len() - start > N::WIDTH) {
            self.text.truncate(start);
            self.layout(expr, indent);
        }
    }

    /// Writes `expr` on one line or, if there is an `indent`, with a line for each operand.
    pub fn layout(&mut self, expr: &Expr<TermId>, indent: Option<usize>) {
        let (op, args) = match expr {
            Expr::Term(id) => return self.term(*id),
            Expr::Apply(op, _, args) => (*op, &args[..]),
        };
        let deeper = indent.map(|indent| indent + INDENT);
        match (op, args) {
            (Op::And | Op::Or, [first, rest @ ..]) => {
                self.operand(first, deeper);
                for operand in rest {
                    self.gap(indent);
                    self.push(if op == Op::And { "and " } else { "or " });
                    self.operand(operand, deeper);
                }
            }
            (Op::Chain, [first, rest @ ..]) => {
                self.layout(first, None);
                for property in rest {
                    self.gap(indent);
                    self.push("o ");
                    self.layout(property, None);
                }
            }
            (Op::Not | Op::Inverse, [operand]) => {
                self.push(if op == Op::Not { "not " } else { "inverse " });
                self.operand(operand, indent);
            }
            (Op::OneOf, _) => {
                self.push("{");
                for (number, member) in args.iter().enumerate() {
                    if number > 0 {
                        self.push(",");
                        self.gap(indent);
                    }
                    self.layout(member, None);
                }
                self.push("}");
            }
            (Op::Facets, [datatype, facets @ ..]) => {
                self.layout(datatype, None);
                for (number, pair) in facets.chunks(2).enumerate() {
                    self.facet(if number == 0 { "[" } else { ", " }, pair);
                }
                self.push("]");
            }
            (_, [Expr::Term(number), property, filler @ ..]) if op.is_cardinality() => {
                self.restriction(op, property, Some(*number), filler, indent);
            }
            (_, [property, filler @ ..]) => self.restriction(op, property, None, filler, indent),
            (_, []) => {}
        }
    }

    fn restriction(
        &mut self,
        op: Op,
        property: &Expr<TermId>,
        number: Option<TermId>,
        filler: &[Expr<TermId>],
        indent: Option<usize>,
    ) {
        self.layout(property, None);
        self.push(match op {
            Op::Some => " some",
            Op::Only => " only",
            Op::Value => " value",
            Op::Min => " min ",
            Op::Max => " max ",
            Op::Exactly => " exactly ",
            _ => " Self",
        });
        if let Some(number) = number.and_then(|id| self.namer.data().literal(id)) {
            self.text.extend_from_slice(number.text.as_bytes());
        }
        for filler in filler {
            let own_line = if matches!(filler, Expr::Apply(..)) { indent } else { None };
            self.gap(own_line);
            self.operand(filler, own_line.map(|indent| indent + INDENT));
        }
    }

    fn facet(&mut self, before: &str, pair: &[Expr<TermId>]) {
        let [Expr::Term(facet), value] = pair else { return };
        let iri = self.namer.data().iri(*facet);
        let name = FACETS.iter().find(|&&(_, known)| Some(known) == iri).map_or("", |&(name, _)| name);
        self.push(&format!("{before}{name} "));
        self.layout(value, None);
    }

    fn operand(&mut self, expr: &Expr<TermId>, indent: Option<usize>) {
        if matches!(expr, Expr::Term(_) | Expr::Apply(Op::OneOf | Op::Facets, ..)) {
            self.expression(expr, indent);
        } else {
            self.push("(");
            self.expression(expr, indent);
            self.push(")");
        }
    }
}
