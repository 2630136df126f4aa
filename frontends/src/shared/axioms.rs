//! From bracketed trees to OWL axioms. The syntaxes of OWL differ only in their brackets and their leaves.

use bumpalo::Bump;
use xlat_ir::owl::{Annotation, Axiom, Constructor, Entity, Expr, Form, Op, Role, Signature};
use xlat_ir::suggest::{count, did_you_mean, shorten};
use xlat_ir::vocab::{rdf, xsd};
use xlat_ir::{Diagnostic, Repairs, Span, Tag, Term, language};

/// A rule of the description graph extension, which has no form in RDF.
const GRAPH_RULE: &str = "DescriptionGraphRule";

/// A constructor and its arguments, as written.
pub struct Call<'t, T> {
    pub name: &'t str,
    pub name_span: Span,
    pub args: &'t [T],
}

/// A concrete syntax of OWL.
pub trait Brackets<'a> {
    type Tree;

    fn span(tree: &Self::Tree) -> Span;

    /// `tree` as a constructor with its arguments. A literal is none.
    fn call<'t>(&'t self, tree: &'t Self::Tree) -> Option<Call<'t, Self::Tree>>;

    /// The members of `tree` as brackets with no name.
    fn group<'t>(&self, tree: &'t Self::Tree) -> Option<&'t [Self::Tree]>;

    /// The digits of `tree` as a cardinality.
    fn number(&self, tree: &Self::Tree) -> Option<&'a str>;

    /// `tree` as an IRI, an anonymous individual or a literal, if it looks like one.
    fn term(&self, tree: &Self::Tree) -> Result<Option<Term<'a>>, Diagnostic>;

    /// Checks that the term `tree` is of the kind that `role` takes, in a syntax whose terms state their kind.
    fn check_kind(&self, _role: Role, _tree: &Self::Tree) -> Result<(), Diagnostic> {
        Ok(())
    }

    /// The text that the spans are in.
    fn text(&self) -> &'a str;
}

/// Whether `name` starts an axiom, and so cannot stand inside one.
pub fn is_axiom(name: &str) -> bool {
    matches!(name, "Declaration" | GRAPH_RULE) || Form::all().any(|form| !form.is_declaration() && form.name() == name)
}

/// The literal with this text and datatype. `rdf:PlainLiteral` has its language at the end of the text.
pub fn literal<'a>(
    text: &'a str,
    datatype: &'a str,
    repairs: &Repairs,
    arena: &'a Bump,
    span: Span,
) -> Result<Term<'a>, Diagnostic> {
    if datatype != rdf::PLAIN_LITERAL {
        return Ok(Term::literal(text, language::datatype(datatype)?));
    }
    match text.rsplit_once('@') {
        Some((text, "")) => Ok(Term::literal(text, Tag::Plain)),
        Some((text, tag)) => Ok(Term::literal(text, repairs.language(tag, arena, span)?)),
        None => Err(Diagnostic::error("an rdf:PlainLiteral ends with `@` and its language")
            .hint("with no language, write \"text@\", or use xsd:string")),
    }
}

/// `text`, in which a backslash quotes the next character, and `dropped` stands for nothing.
pub fn unquote<'a>(text: &'a str, dropped: char, arena: &'a Bump) -> &'a str {
    if !text.contains(['\\', dropped]) {
        return text;
    }
    let mut out = bumpalo::collections::String::with_capacity_in(text.len(), arena);
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        if c == '\\' {
            out.extend(chars.next());
        } else if c != dropped {
            out.push(c);
        }
    }
    out.into_bump_str()
}

/// `Axiom ::= keyword '(' Annotation* arguments ')' | 'Declaration' '(' Annotation* Entity ')'`
pub fn axiom<'a, B: Brackets<'a>>(syntax: &B, tree: &B::Tree) -> Result<Axiom<Term<'a>>, Diagnostic> {
    let mut call = syntax.call(tree).ok_or_else(|| expected(syntax, "an axiom", tree))?;
    if call.name == GRAPH_RULE {
        let problem = Diagnostic::error("RDF has no form for the rules of description graphs").at(call.name_span);
        return Err(problem.hint("to convert the rest without them, use --lenient"));
    }
    let annotations = take_annotations(syntax, &mut call)?;
    let form = if call.name == "Declaration" {
        call = entity(syntax, call.args).ok_or_else(|| {
            Diagnostic::error("a Declaration holds one entity")
                .hint("such as a Class, an ObjectProperty or a NamedIndividual")
                .at(B::span(tree))
        })?;
        form(syntax, &call, Form::all().filter(|form| form.is_declaration()), "a kind of entity")?
    } else {
        form(syntax, &call, Form::all().filter(|form| !form.is_declaration()), "an axiom")?
    };
    Ok(Axiom { form, args: arguments(syntax, &call, form.signature())?, annotations })
}

/// The entity of a `Declaration` with these arguments.
fn entity<'a, 't, B: Brackets<'a>>(syntax: &'t B, args: &'t [B::Tree]) -> Option<Call<'t, B::Tree>> {
    let [entity] = args else { return None };
    syntax.call(entity)
}

/// The one of `forms` that `call` is. A message calls each of them `what`.
fn form<'a, B: Brackets<'a>>(
    syntax: &B,
    call: &Call<'_, B::Tree>,
    forms: impl Iterator<Item = Form> + Clone,
    what: &str,
) -> Result<Form, Diagnostic> {
    let has_chain =
        call.args.first().and_then(|first| syntax.call(first)).is_some_and(|first| first.name == "ObjectPropertyChain");
    // `SubObjectPropertyOf` has two forms, of which the second takes a chain.
    let mut named = forms.clone().filter(|form| form.name() == call.name);
    let form = if has_chain { named.last() } else { named.next() };
    form.ok_or_else(|| {
        Diagnostic::error(format!("`{}` is not {what}", shorten(call.name)))
            .hint_each(did_you_mean(call.name, forms.map(Form::name).chain(["Declaration"])))
            .at(call.name_span.clone())
    })
}

/// Takes the annotations off the front of the arguments of `call`.
fn take_annotations<'a, B: Brackets<'a>>(
    syntax: &B,
    call: &mut Call<'_, B::Tree>,
) -> Result<Vec<Annotation<Term<'a>>>, Diagnostic> {
    let mut annotations = Vec::new();
    while let [first, rest @ ..] = call.args
        && let Some(inner) = syntax.call(first)
        && inner.name == "Annotation"
    {
        annotations.push(annotation(syntax, inner)?);
        call.args = rest;
    }
    Ok(annotations)
}

/// `Annotation ::= 'Annotation' '(' Annotation* AnnotationProperty AnnotationValue ')'`
pub fn annotation<'a, B: Brackets<'a>>(
    syntax: &B,
    mut call: Call<'_, B::Tree>,
) -> Result<Annotation<Term<'a>>, Diagnostic> {
    const SIGNATURE: Signature = Signature::of(&[Role::Named(Entity::AnnotationProperty), Role::Value]);
    let annotations = take_annotations(syntax, &mut call)?;
    match arguments(syntax, &call, SIGNATURE)?[..] {
        [Expr::Term(property), Expr::Term(value)] => Ok(Annotation { property, value, annotations }),
        _ => Err(miscounted(&call, SIGNATURE)),
    }
}

fn miscounted<T>(call: &Call<'_, T>, signature: Signature) -> Diagnostic {
    let problem = Diagnostic::error(format!("{} cannot have {}", call.name, count(call.args.len() as u64, "argument")));
    problem.hint(format!("it takes {}", signature.describe())).at(call.name_span.clone())
}

/// The arguments of `call`, each in the role that `signature` gives it.
pub fn arguments<'a, B: Brackets<'a>>(
    syntax: &B,
    call: &Call<'_, B::Tree>,
    signature: Signature,
) -> Result<Vec<Expr<Term<'a>>>, Diagnostic> {
    let roles = signature.roles(call.args.len()).ok_or_else(|| miscounted(call, signature))?;
    let mut args = Vec::with_capacity(call.args.len());
    for (role, arg) in roles.zip(call.args) {
        args.push(expression(syntax, role, arg)?);
    }
    Ok(args)
}

/// The error for `tree`, which stands where `what` should.
pub fn expected<'a, B: Brackets<'a>>(syntax: &B, what: &str, tree: &B::Tree) -> Diagnostic {
    let span = syntax.call(tree).map_or_else(|| B::span(tree), |call| call.name_span);
    Diagnostic::error(format!("expected {what}, found `{}`", shorten(&syntax.text()[span.clone()]))).at(span)
}

/// `tree` as what `role` asks for: a number, the brackets of a key, a term, or a constructor with its arguments.
pub fn expression<'a, B: Brackets<'a>>(syntax: &B, role: Role, tree: &B::Tree) -> Result<Expr<Term<'a>>, Diagnostic> {
    let misplaced = || expected(syntax, role.describe(), tree);
    let (call, constructor) = match (role, syntax.call(tree)) {
        (Role::Number, _) => {
            let digits = syntax.number(tree).ok_or_else(misplaced)?;
            return Ok(Expr::Term(Term::literal(digits, Tag::Datatype(xsd::NON_NEGATIVE_INTEGER))));
        }
        (Role::Keys(sort), _) => {
            let args = syntax.group(tree).ok_or_else(misplaced)?;
            let call = Call { name: "a key", name_span: B::span(tree), args };
            (call, Constructor::of(Op::Keys, sort).ok_or_else(misplaced)?)
        }
        (_, None) => {
            syntax.check_kind(role, tree)?;
            return syntax.term(tree)?.filter(|&term| role.takes_term(term)).map(Expr::Term).ok_or_else(misplaced);
        }
        (_, Some(call)) => match constructors(role).find(|it| it.name == call.name) {
            Some(constructor) => (call, constructor),
            None => return Err(misplaced().hint_each(constructor_hint(call.name, role))),
        },
    };
    Ok(Expr::Apply(constructor.op, constructor.sort, arguments(syntax, &call, constructor.signature)?))
}

/// The constructors that can stand in `role`.
fn constructors(role: Role) -> impl Iterator<Item = &'static Constructor> {
    Constructor::all().iter().filter(move |constructor| constructor.role == role)
}

/// How to mend `name`, which is no constructor for `role`.
fn constructor_hint(name: &str, role: Role) -> Option<String> {
    if name == "Annotation" {
        return Some("annotations come before the other arguments".into());
    }
    did_you_mean(name, constructors(role).map(|constructor| constructor.name))
}
