//! The channel from a reader to a sink, which also collects the reader's problems.

use std::io;

use super::reifications::Evidence;
use crate::{
    Diagnostic, Fault, Hint, Literal, Mention, MentionKind, MentionRole, Names, OwnedQuad, Place, Position, Quad,
    Repairs, Severity, Sink, Span, Term, lexical,
};

/// What problems lead to.
#[derive(Clone, Copy, Debug)]
pub struct Policy {
    /// An error that costs one statement counts as a warning.
    pub lenient: bool,
    /// A warning counts as an error.
    pub strict: bool,
    /// How many errors, and how many warnings, are kept.
    pub max_errors: usize,
    /// An earlier piece of input had an error.
    pub has_failed: bool,
    /// Names and comments are reported with their places, and no number of errors ends reading.
    pub mentions: bool,
    /// The run is a `check`, which also judges what is valid RDF and still cannot be meant.
    pub judges: bool,
    /// An earlier input waits for a label, so the quads that give one are kept, also after an error.
    pub gathers_labels: bool,
}

impl Policy {
    /// The policy under which an error is an error and a warning a warning, at the start of an input.
    pub const fn plain(max_errors: usize) -> Self {
        Policy {
            lenient: false,
            strict: false,
            max_errors,
            has_failed: false,
            mentions: false,
            judges: false,
            gathers_labels: false,
        }
    }
}

/// What a reader found in one piece of an input, beside its quads and hints.
#[derive(Debug, Default)]
pub struct Findings {
    /// The first problems, in the order of their discovery.
    pub problems: Vec<Diagnostic>,
    /// The number of errors, also those not kept.
    pub errors: u64,
    /// The number of warnings, also those not kept.
    pub warnings: u64,
    /// The number of statements that a lenient run left out: bad ones, and those that depend on them.
    pub skipped: u64,
    /// The number of faults that were repaired.
    pub repaired: u64,
    /// What a `check` needs to find annotations whose statement is gone.
    pub evidence: Evidence,
    /// Whether an error cost more than one statement, so that not even a lenient run can go on.
    pub fatal: bool,
    /// The sink's failure to write.
    pub io: Option<io::Error>,
    /// The names and comments, if the policy asks for them. They are in no order, and may repeat.
    pub mentions: Vec<Mention>,
    /// The quads that give an IRI a label, if the policy asks for them.
    pub labels: Vec<OwnedQuad>,
}

/// What had been found at the start of a trial.
#[derive(Clone, Copy)]
pub struct Trial {
    problems: usize,
    mentions: usize,
    errors: u64,
    warnings: u64,
    skipped: u64,
    repaired: u64,
    muted: bool,
}

/// How much that has a span had been found at some time.
#[derive(Clone, Copy)]
pub struct Mark {
    problems: usize,
    nodes: usize,
}

/// What a reader talks to.
///
/// A reader reports a bad statement and goes on to the next, so that one run finds every error. Unless the policy is
/// lenient, nothing reaches the sink after the first one.
pub struct Events<'s> {
    sink: &'s mut dyn Sink,
    policy: Policy,
    findings: Findings,
    muted: bool,
    /// Whether the current trial has met an error that awaits a label.
    is_waiting: bool,
}

impl<'s> Events<'s> {
    /// A channel to `sink`.
    pub fn new(sink: &'s mut dyn Sink, policy: Policy) -> Self {
        Events { sink, policy, findings: Findings::default(), muted: policy.has_failed, is_waiting: false }
    }

    /// States a quad, which the source has at `span`.
    #[inline]
    pub fn quad(&mut self, quad: &Quad<'_>, span: Span) {
        if self.policy.judges || self.policy.gathers_labels {
            self.inspect(quad, &span);
        }
        if !self.muted {
            match self.sink.quad(quad) {
                Ok(()) => {}
                Err(Fault::Refused(problem)) => self.report(problem.at(span)),
                Err(Fault::Misfit(problem)) => self.abort(problem.at(span)),
                Err(Fault::Io(error)) => {
                    self.findings.io = Some(error);
                    self.muted = true;
                }
            }
        }
    }

    #[inline(never)]
    fn inspect(&mut self, quad: &Quad<'_>, span: &Span) {
        if self.policy.gathers_labels && matches!(quad.subject, Term::Iri(_)) && Names::gives_label(quad.predicate) {
            self.findings.labels.push((*quad).into());
        }
        if self.policy.judges && !self.is_waiting {
            self.judge(quad, span);
        }
    }

    fn judge(&mut self, quad: &Quad<'_>, span: &Span) {
        self.findings.evidence.add(quad, span);
        let mut object = quad.object;
        while let Term::Triple(triple) = object {
            object = triple.object;
        }
        if let Term::Literal(literal) = object {
            self.warn_if_ill_typed(literal, span.clone());
        }
    }

    /// Warns if `literal`, which a person has typed at `span`, is ill-typed. A `check` does that for every quad.
    pub fn typed_by_hand(&mut self, literal: Literal<'_>, span: Span) {
        if !self.policy.judges {
            self.warn_if_ill_typed(literal, span);
        }
    }

    fn warn_if_ill_typed(&mut self, literal: Literal<'_>, span: Span) {
        if let Some(warning) = lexical::warning(literal) {
            self.report(warning.at(span));
        }
    }

    /// Reports and counts the fixes that `repairs` has made since the last call. A strict run goes on: it asked for them.
    #[inline]
    pub fn repaired(&mut self, repairs: &Repairs) {
        for warning in repairs.take() {
            self.findings.repaired += 1;
            self.record(warning);
        }
    }

    /// Passes on a hint.
    #[inline]
    pub fn hint(&mut self, hint: Hint<'_>) {
        if !self.muted {
            self.sink.hint(hint);
        }
    }

    /// Whether mentions are asked for. A reader tests this before it does any work for them.
    #[inline]
    pub fn wants_mentions(&self) -> bool {
        self.policy.mentions
    }

    /// Reports that `name` stands at `span`, if mentions are asked for. Errors do not silence this.
    #[inline]
    pub fn mention(&mut self, kind: MentionKind, role: MentionRole, name: &str, meaning: Option<Term<'_>>, span: Span) {
        if self.policy.mentions {
            self.findings.mentions.push(Mention {
                kind,
                role,
                name: name.into(),
                meaning: meaning.map(Into::into),
                span,
            });
        }
    }

    /// Reports the comment at `span`, whose `text` is what stands within its marks, if mentions are asked for.
    #[inline]
    pub fn mention_comment(&mut self, text: &str, span: Span) {
        if self.policy.mentions {
            self.mention(MentionKind::Comment, MentionRole::Use, text.trim(), None, span);
        }
    }

    /// Records a warning, or an error for which one statement is left out.
    pub fn report(&mut self, problem: Diagnostic) {
        match problem.severity() {
            _ if problem.awaits_label() => {
                self.is_waiting = true;
                self.muted = true;
            }
            Severity::Error if self.policy.lenient => {
                self.skip();
                self.record(problem.with_severity(Severity::Warning));
            }
            _ if self.policy.strict => self.record(problem.with_severity(Severity::Error)),
            _ => self.record(problem),
        }
    }

    /// Starts a trial: a part of the text that is read again later if it has an error that awaits a label. Such errors
    /// are reported only in a trial, and before any of its quads.
    #[inline]
    pub fn start_trial(&self) -> Trial {
        let Findings { errors, warnings, skipped, repaired, .. } = self.findings;
        let (problems, mentions) = (self.findings.problems.len(), self.findings.mentions.len());
        Trial { problems, mentions, errors, warnings, skipped, repaired, muted: self.muted }
    }

    /// Whether the current trial has met an error that awaits a label.
    #[inline]
    pub fn is_waiting(&self) -> bool {
        self.is_waiting
    }

    /// Ends a trial that waits, and forgets all that was found in it.
    pub fn undo(&mut self, trial: Trial) {
        let found = &mut self.findings;
        found.problems.truncate(trial.problems);
        found.mentions.truncate(trial.mentions);
        (found.errors, found.warnings) = (trial.errors, trial.warnings);
        (found.skipped, found.repaired) = (trial.skipped, trial.repaired);
        self.muted = trial.muted;
        self.is_waiting = false;
    }

    /// Records the error in a term. The reader calls [`Events::skip`] for each statement that holds the term.
    pub fn report_term(&mut self, problem: Diagnostic) {
        self.record(if self.policy.lenient { problem.with_severity(Severity::Warning) } else { problem });
    }

    fn record(&mut self, problem: Diagnostic) {
        let is_error = problem.severity() == Severity::Error;
        let count = if is_error { &mut self.findings.errors } else { &mut self.findings.warnings };
        *count += 1;
        if *count <= self.policy.max_errors as u64 {
            self.findings.problems.push(problem);
        }
        self.muted |= is_error;
    }

    /// Counts a statement that is left out because of an error already reported, such as one in its subject.
    pub fn skip(&mut self) {
        self.findings.skipped += u64::from(self.policy.lenient);
    }

    /// Records an error after which the rest of the input cannot be read.
    pub fn abort(&mut self, problem: Diagnostic) {
        if !self.findings.fatal {
            self.record(problem);
        }
        self.findings.fatal = true;
        self.muted = true;
    }

    /// Runs `read`, and passes each problem that it reports through `relocate`.
    pub fn relocated<T>(
        &mut self,
        relocate: impl FnMut(Diagnostic) -> Diagnostic,
        read: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let known = self.findings.problems.len();
        let result = read(self);
        let new = self.findings.problems.split_off(known);
        self.findings.problems.extend(new.into_iter().map(relocate));
        result
    }

    /// The start of what [`Events::place_since`] moves.
    #[inline]
    pub fn mark(&self) -> Mark {
        Mark { problems: self.findings.problems.len(), nodes: self.findings.evidence.places.len() }
    }

    /// Moves the problems and statements since `mark` to `place`, which is in an earlier window.
    pub fn place_since(&mut self, mark: Mark, place: &Place) {
        let Findings { problems, evidence, .. } = &mut self.findings;
        let new = problems.split_off(mark.problems);
        problems.extend(new.into_iter().map(|problem| problem.with_place(place.clone())));
        evidence.earlier_places.extend(evidence.places.drain(mark.nodes..).map(|(node, _)| (node, place.clone())));
    }

    /// Runs `read` on a copy of a part of the text. `to_outer` gives the span in the text for a span in the copy.
    pub fn shifted<T>(&mut self, to_outer: impl Fn(Span) -> Span, read: impl FnOnce(&mut Self) -> T) -> T {
        let (known, nodes) = (self.findings.mentions.len(), self.findings.evidence.places.len());
        let result = self.relocated(|problem| problem.map_span(&to_outer), read);
        for (_, span) in &mut self.findings.evidence.places[nodes..] {
            *span = to_outer(span.clone());
        }
        for mention in &mut self.findings.mentions[known..] {
            mention.span = to_outer(mention.span.clone());
        }
        result
    }

    /// Runs `read` with its quads and hints going to another sink.
    pub fn diverted<T>(&mut self, sink: &mut dyn Sink, read: impl FnOnce(&mut Events<'_>) -> T) -> T {
        let findings = std::mem::take(&mut self.findings);
        let mut inner = Events { sink, policy: self.policy, findings, muted: self.muted, is_waiting: self.is_waiting };
        let result = read(&mut inner);
        self.findings = inner.findings;
        self.muted = inner.muted;
        self.is_waiting = inner.is_waiting;
        result
    }

    /// Runs `read` on another document, `text`, and places the problems that it reports in that one. Its mentions are
    /// left out.
    pub fn within<T>(&mut self, source: &str, text: &str, read: impl FnOnce(&mut Self) -> T) -> T {
        let (known, nodes) = (self.findings.mentions.len(), self.findings.evidence.places.len());
        let result = self.relocated(|problem| Position::default().locate(source, text, problem), read);
        self.findings.mentions.truncate(known);
        self.findings.evidence.places.truncate(nodes);
        result
    }

    /// Whether nothing more can come of reading on.
    #[inline]
    pub fn is_closed(&self) -> bool {
        let found = &self.findings;
        let has_enough = || found.errors >= self.policy.max_errors as u64 && !self.policy.mentions;
        self.muted && (found.fatal || found.io.is_some() || has_enough())
    }

    /// Whether an error has been reported, even as a warning.
    pub fn has_errors(&self) -> bool {
        self.findings.errors + self.findings.skipped > 0
    }

    /// Whether another error would still be shown. If not, a costly search for its fix can be spared.
    pub fn wants_detail(&self) -> bool {
        self.findings.errors + self.findings.skipped < self.policy.max_errors as u64
    }

    /// Closes the channel.
    pub fn finish(self) -> Findings {
        self.findings
    }
}
