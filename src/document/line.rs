//! A line of text: words, figures and references, each with its style.

use super::Document;
use crate::figure::Shown;

#[derive(Clone, Debug, Default)]
pub struct Line(pub Vec<Span>);

#[derive(Clone, Debug)]
pub struct Span {
    pub piece: Piece,
    pub style: Style,
}

#[derive(Clone, Debug)]
pub enum Piece {
    Words(String),
    Figure(Shown),
    /// LaTeX.
    Formula(String),
    /// The id of a section or heading.
    Reference(String),
    /// A footnote's mark.
    Mark(String),
    Break,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Style {
    pub strong: bool,
    pub emphasis: bool,
    pub change: Option<Change>,
}

/// How a redline marks something.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Removed,
    Added,
}

impl Line {
    pub fn push(&mut self, piece: Piece, style: Style) {
        match (self.0.last_mut(), piece) {
            (_, Piece::Words(words)) if words.is_empty() => {}
            (Some(Span { piece: Piece::Words(before), style: same }), Piece::Words(words)) if *same == style => {
                before.push_str(&words);
            }
            (_, piece) => self.0.push(Span { piece, style }),
        }
    }

    /// This line followed by another.
    pub fn and(mut self, more: impl Into<Line>) -> Self {
        more.into().0.into_iter().for_each(|span| self.push(span.piece, span.style));
        self
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The words as they read once any changes are accepted, without marks or styles.
    pub fn plain(&self) -> String {
        let kept = self.0.iter().filter(|span| span.style.change != Some(Change::Removed));
        kept.filter(|span| !matches!(span.piece, Piece::Mark(_))).map(|span| span.piece.text()).collect()
    }

    pub fn figures(&self) -> impl Iterator<Item = Shown> {
        self.0.iter().filter_map(|span| if let Piece::Figure(shown) = span.piece { Some(shown) } else { None })
    }

    /// Turns each reference into the name of what it leads to.
    pub fn spell_references(&mut self, document: &Document) {
        for span in &mut self.0 {
            if let Piece::Reference(id) = &span.piece {
                span.piece = Piece::Words(document.target(id).map(|target| target.name()).unwrap_or_default());
            }
        }
    }
}

impl Piece {
    pub fn text(&self) -> String {
        match self {
            Self::Words(text) | Self::Formula(text) | Self::Reference(text) | Self::Mark(text) => text.clone(),
            Self::Figure(shown) => shown.to_string(),
            Self::Break => " ".to_owned(),
        }
    }
}

impl From<Piece> for Line {
    fn from(piece: Piece) -> Self {
        let mut line = Self::default();
        line.push(piece, Style::default());
        line
    }
}

impl From<Shown> for Line {
    fn from(shown: Shown) -> Self {
        Piece::Figure(shown).into()
    }
}

impl From<String> for Line {
    fn from(words: String) -> Self {
        Piece::Words(words).into()
    }
}

impl From<&str> for Line {
    fn from(words: &str) -> Self {
        words.to_owned().into()
    }
}

impl From<&String> for Line {
    fn from(words: &String) -> Self {
        words.clone().into()
    }
}
