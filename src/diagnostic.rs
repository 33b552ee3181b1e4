//! What went wrong, where, and how to fix it.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// Where a value was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    /// A whole file or folder.
    File(Arc<str>),
    /// A position in a text file, counted from 1.
    Text { file: Arc<str>, line: usize, column: usize },
    /// A cell of a workbook, such as `Losses!B7`.
    Cell { file: Arc<str>, address: Arc<str> },
    /// A figure or a table of another filing.
    Linked { filing: Arc<str>, id: Arc<str> },
    /// A `--set` argument.
    Argument(Arc<str>),
}

impl Place {
    pub fn file(path: &std::path::Path) -> Self {
        Self::File(path.display().to_string().into())
    }

    /// The file that it is in.
    pub fn path(&self) -> Option<&std::path::Path> {
        match self {
            Self::File(file) | Self::Text { file, .. } | Self::Cell { file, .. } => Some(std::path::Path::new(&**file)),
            Self::Linked { .. } | Self::Argument(_) => None,
        }
    }

    /// Its line or its cell.
    pub fn within_file(&self) -> String {
        match self {
            Self::Text { line, .. } => line.to_string(),
            Self::Cell { address, .. } => address.to_string(),
            _ => String::new(),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(file) => write!(f, "{file}"),
            Self::Text { file, line, column } => write!(f, "{file}:{line}:{column}"),
            Self::Cell { file, address } => write!(f, "{file}, cell {address}"),
            Self::Linked { filing, id } => write!(f, "{filing}, {id}"),
            Self::Argument(argument) => write!(f, "--set {argument}"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Severity {
    Error,
    Warning,
}

/// One error or warning, with its place in the inputs and a hint at the fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    severity: Severity,
    message: String,
    places: Vec<Place>,
    hint: Option<String>,
    doubt: Option<Box<Doubt>>,
    formula: Option<Box<Quoted>>,
}

/// The formula that stands at a diagnostic's first place, and the part of it that is at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Quoted {
    pub text: String,
    pub span: Range<usize>,
}

impl Quoted {
    /// The formula around that part, with marks under it.
    fn drawn(&self) -> Option<String> {
        const ROOM: usize = 50;
        let before: Vec<char> = self.text.get(..self.span.start)?.chars().collect();
        let before = String::from_iter(&before[before.len().saturating_sub(ROOM)..]);
        let rest: String = self.text.get(self.span.start..)?.chars().take(2 * ROOM).collect();
        let marks = "^".repeat(self.text.get(self.span.clone())?.chars().count().clamp(1, 2 * ROOM));
        Some(format!("   |\n   | {before}{rest}\n   | {}{marks}", " ".repeat(before.chars().count())))
    }
}

/// What makes a warning one that `check` lists, and that a filing can accept.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Doubt {
    /// The stable name of the finding.
    pub finding: &'static str,
    pub subject: String,
}

impl Diagnostic {
    pub(crate) fn error(message: impl Into<String>) -> Self {
        let message = message.into();
        Self { severity: Severity::Error, message, places: Vec::new(), hint: None, doubt: None, formula: None }
    }

    pub(crate) fn warning(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    /// Adds a place. A repeated key has two.
    pub(crate) fn at(mut self, place: &Place) -> Self {
        self.places.push(place.clone());
        self
    }

    pub(crate) fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    pub(crate) fn has_hint_of(&self, other: &Self) -> bool {
        self.hint == other.hint
    }

    /// Shows the formula at its first place, with a part of it marked.
    pub(crate) fn under(mut self, formula: &str, span: &Range<usize>) -> Self {
        self.formula = Some(Box::new(Quoted { text: formula.to_owned(), span: span.clone() }));
        self
    }

    pub(crate) fn doubting(mut self, finding: &'static str, subject: &str) -> Self {
        self.doubt = Some(Box::new(Doubt { finding, subject: subject.to_owned() }));
        self
    }

    pub(crate) fn doubt(&self) -> Option<&Doubt> {
        self.doubt.as_deref()
    }

    pub(crate) fn message(&self) -> &str {
        &self.message
    }

    pub(crate) fn place(&self) -> Option<&Place> {
        self.places.first()
    }

    pub(crate) fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Its text, with what `excerpt` shows of each place.
    pub(crate) fn drawn(&self, excerpt: impl Fn(&Place, Option<&Quoted>) -> Option<String>) -> String {
        let severity = if self.is_error() { "error" } else { "warning" };
        let mut lines = vec![format!("{severity}: {}", self.message)];
        for (position, place) in self.places.iter().enumerate() {
            let formula = self.formula.as_deref().filter(|_| position == 0);
            lines.push(format!("  --> {place}"));
            lines.extend(excerpt(place, formula).or_else(|| formula?.drawn()));
        }
        lines.extend(self.hint.iter().map(|hint| format!("  hint: {hint}")));
        lines.join("\n")
    }

    /// A failure to read or write `path`.
    pub(crate) fn io(action: &str, path: &std::path::Path, cause: &dyn fmt::Display) -> Self {
        Self::error(format!("cannot {action} {}: {cause}", path.display()))
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.drawn(|_, _| None))
    }
}

/// Everything that one run found wrong.
#[derive(Clone, Debug)]
pub struct Error(Vec<Diagnostic>);

impl Error {
    /// The errors, and any warnings found beside them.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0
    }

    pub(crate) fn many(diagnostics: Vec<Diagnostic>) -> Self {
        Self(diagnostics)
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(vec![diagnostic])
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let messages: Vec<String> = self.0.iter().map(Diagnostic::to_string).collect();
        f.write_str(&messages.join("\n\n"))
    }
}

impl std::error::Error for Error {}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// The known names that look most like `typed`, best first.
pub(crate) fn nearest<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let mut scored: Vec<(f64, &str)> = known
        .into_iter()
        .map(|name| {
            let contained: f64 = if typed.len() > 2 && name.contains(typed) { 0.5 } else { 0.0 };
            (strsim::normalized_damerau_levenshtein(typed, name) + contained, name)
        })
        .filter(|(score, _)| *score >= 0.55)
        .collect();
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    scored.into_iter().take(5).map(|(_, name)| name).collect()
}

/// A hint for a name that is not among the `known` ones.
pub(crate) fn suggest<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<&str> = known.into_iter().collect();
    match nearest(typed, known.iter().copied()).first() {
        Some(name) => format!("did you mean `{name}`?"),
        None if known.is_empty() => "nothing can be named here".to_owned(),
        None => {
            let more = if known.len() > 24 { ", ..." } else { "" };
            let listed: Vec<&str> = known.into_iter().take(24).collect();
            format!("use one of `{}`{more}", listed.join("`, `"))
        }
    }
}
