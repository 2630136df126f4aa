//! The one type for errors and warnings about input.

use std::fmt;
use std::ops::Range;

/// A range of byte offsets in the text that a reader was given.
pub type Span = Range<usize>;

/// How bad a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The input is refused.
    Error,
    /// The input is read, but may not mean what its author intended.
    Warning,
}

/// A problem with its cause, its place and, where there is one, its fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    severity: Severity,
    message: String,
    hints: Vec<String>,
    span: Option<Span>,
    place: Option<Place>,
    /// Whether a label that is asserted later may do away with it.
    awaits_label: bool,
}

/// Where a problem or a name is, in a form that outlives the input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The name of the input.
    pub source: String,
    /// The line, counted from 1.
    pub line: u64,
    /// The column, counted in characters from 1.
    pub column: u64,
    /// The line on which it ends.
    pub end_line: u64,
    /// The column just after its last character.
    pub end_column: u64,
    /// In a workbook, the sheet and the cell, as in `Terms!C7`. Lines and columns are then those of the sheet.
    pub cell: Option<String>,
    /// Its bytes in the input. If that is compressed or has another encoding, they count in its text as UTF-8.
    pub bytes: Range<u64>,
    /// The source line; of a long line, the part around the problem. It may hold control characters.
    pub excerpt: String,
    /// The bytes of `excerpt` that are at fault.
    pub highlight: Range<usize>,
}

impl Diagnostic {
    /// An error with this cause.
    ///
    /// ```
    /// # use xlat_ir as xlat;
    /// assert_eq!(xlat::Diagnostic::error("no room").to_string(), "error: no room");
    /// ```
    #[cold]
    pub fn error(message: impl Into<String>) -> Self {
        let (severity, message) = (Severity::Error, message.into());
        Diagnostic(Box::new(Details {
            severity,
            message,
            hints: Vec::new(),
            span: None,
            place: None,
            awaits_label: false,
        }))
    }

    /// A warning with this cause.
    ///
    /// ```
    /// # use xlat_ir as xlat;
    /// assert_eq!(xlat::Diagnostic::warning("looks odd").to_string(), "warning: looks odd");
    /// ```
    pub fn warning(message: impl Into<String>) -> Self {
        Self::error(message).with_severity(Severity::Warning)
    }

    /// Adds a fix or an explanation.
    ///
    /// ```
    /// # use xlat_ir as xlat;
    /// let problem = xlat::Diagnostic::error("no room").hint("make some");
    /// assert_eq!(problem.to_string(), "error: no room (make some)");
    /// ```
    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hints.push(hint.into());
        self
    }

    /// Whether it is an error or a warning.
    ///
    /// ```
    /// # use xlat_ir as xlat;
    /// assert_eq!(xlat::Diagnostic::warning("looks odd").severity(), xlat::Severity::Warning);
    /// ```
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// The cause.
    ///
    /// ```
    /// # use xlat_ir as xlat;
    /// assert_eq!(xlat::Diagnostic::error("no room").hint("make some").message(), "no room");
    /// ```
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Fixes and explanations.
    ///
    /// ```
    /// # use xlat_ir as xlat;
    /// assert_eq!(xlat::Diagnostic::error("no room").hint("make some").hints(), ["make some"]);
    /// ```
    pub fn hints(&self) -> &[String] {
        &self.0.hints
    }

    /// The place, unless the problem is with an input or an output as a whole.
    ///
    /// ```
    /// # use xlat_ir as xlat;
    /// let problem = xlat::Diagnostic::error("no room");
    /// let origin = match problem.place() {
    ///     Some(place) => format!("{}, line {}", place.source, place.line),
    ///     None => "the whole run".to_owned(),
    /// };
    /// assert_eq!(origin, "the whole run");
    /// ```
    pub fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }
}

/// What readers and the driver need, and programs do not.
#[doc(hidden)]
impl Diagnostic {
    /// Adds each of `hints`, which may be an `Option`.
    pub fn hint_each(mut self, hints: impl IntoIterator<Item = String>) -> Self {
        self.0.hints.extend(hints);
        self
    }

    /// Sets the span, unless a more exact one is set already.
    pub fn at(mut self, span: Span) -> Self {
        self.0.span.get_or_insert(span);
        self
    }

    /// Moves the span from a part of the text to the whole.
    pub fn map_span(mut self, to_outer: impl FnOnce(Span) -> Span) -> Self {
        self.0.span = self.0.span.take().map(to_outer);
        self
    }

    pub fn with_severity(mut self, severity: Severity) -> Self {
        self.0.severity = severity;
        self
    }

    /// Marks it as an error that a later label may do away with; see [`Events::start_trial`](crate::Events::start_trial).
    pub fn awaiting_label(mut self) -> Self {
        self.0.awaits_label = true;
        self
    }

    pub(crate) fn awaits_label(&self) -> bool {
        self.0.awaits_label
    }

    pub fn span(&self) -> Option<Span> {
        self.0.span.clone()
    }

    pub fn with_place(mut self, place: Place) -> Self {
        self.0.span = None;
        self.0.place = Some(place);
        self
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Severity::Error { "error" } else { "warning" })
    }
}

/// `FILE:LINE:COLUMN` or, in a workbook, `FILE:SHEET!CELL`.
impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.cell {
            Some(cell) => write!(f, "{}:{cell}", self.source),
            None => write!(f, "{}:{}:{}", self.source, self.line, self.column),
        }
    }
}

/// One line: `FILE:LINE:COLUMN: error: cause (fix)`.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = self.place() {
            write!(f, "{place}: ")?;
        }
        write!(f, "{}: {}", self.severity(), self.message())?;
        for hint in self.hints() {
            write!(f, " ({hint})")?;
        }
        Ok(())
    }
}

impl std::error::Error for Diagnostic {}
