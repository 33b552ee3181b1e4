//! The document that every format is drawn from, and the templates that compose it.

mod builder;
mod catalog;
mod chart;
mod citations;
mod compare;
mod conditions;
mod derivation;
mod facts;
mod filters;
mod line;
mod lines;
mod notes;
mod origin;
mod own;
mod parse;
mod passage;
mod rates;
mod redline;
mod table;
mod template;
mod tokens;

pub use builder::TableBuilder;
pub use catalog::{Catalog, Printed, Standing};
pub use chart::{Chart, Drawing, Flow, Mark, Plot, Question, Scale};
pub use citations::Citations;
pub use compare::{Both, aligned, matched, paragraphs};
pub use derivation::{Signs, Workings};
pub(crate) use facts::facts;
pub use facts::{Fact, Facts};
pub use filters::count_in_words;
pub use line::{Change, Line, Piece, Span, Style};
pub use lines::Lines;
pub use notes::letter;
pub use origin::Origin;
pub use own::OwnExhibit;
pub use passage::Passage;
pub use rates::as_text;
pub use table::{Cell, Column, Content, Row, RowKind, Table, name_within};
pub use template::{Parts, Templates};

use crate::figure::Shown;

pub const DEFAULT_COLOUR: &str = "#1f4e79";
/// How the mark on a what-if begins.
pub const WHAT_IF: &str = "WHAT-IF, NOT FOR FILING";

#[derive(Clone, Debug)]
pub struct Document {
    pub imprint: Imprint,
    pub sections: Vec<Section>,
    /// The figures that templates may print, each under its path among the facts.
    pub facts: Vec<NamedFigure>,
}

#[derive(Clone, Debug)]
pub struct NamedFigure {
    pub path: String,
    pub shown: Shown,
}

/// What the letterhead, the running heads and the footers say.
#[derive(Clone, Debug, Default, serde::Serialize)]
pub struct Imprint {
    pub issuer: String,
    pub address: Vec<String>,
    pub state: String,
    pub subject: String,
    /// The number that the document is cited by.
    pub number: String,
    /// The number of the letter that carries it.
    pub letter: String,
    pub date: String,
    /// The same date as year, month and day.
    pub day: Option<[i16; 3]>,
    pub manual: String,
    pub edition: String,
    /// A line for the foot of every page.
    pub notice: String,
    /// The mark on every page of a run with changed inputs.
    pub what_if: Option<String>,
    /// The colour of rules and headings, as `#rrggbb`.
    pub colour: String,
    #[serde(skip)]
    pub logo: Option<Vec<u8>>,
    /// The filing's own font files.
    #[serde(skip)]
    pub fonts: std::sync::Arc<[Vec<u8>]>,
    #[serde(skip)]
    pub word_styles: Option<std::sync::Arc<WordStyles>>,
}

/// The parts of an issuer's own Word file that say how it looks, as XML.
#[derive(Debug, Hash)]
pub struct WordStyles {
    pub styles: String,
    /// The numbers and bullets that its styles use.
    pub numbering: Option<String>,
    /// The fonts and colours that they name.
    pub theme: Option<String>,
}

impl Imprint {
    /// Its state and its subject, as a title.
    pub fn title(&self) -> String {
        if self.state.is_empty() { self.subject.clone() } else { format!("{}: {}", self.state, self.subject) }
    }
}

impl WordStyles {
    /// That of Word's own elements.
    pub const NAMESPACE: &str = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
}

/// A run of pages in one layout.
#[derive(Clone, Debug)]
pub struct Section {
    pub id: String,
    pub layout: Layout,
    pub title: Line,
    /// Further lines of an exhibit's title block.
    pub subtitles: Vec<Line>,
    /// What its page labels start with, such as the B of B-3.
    pub series: String,
    /// An exhibit's own label, such as `Exhibit C9`.
    pub label: Option<String>,
    /// Whether the contents list it.
    pub listed: bool,
    pub landscape: bool,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Layout {
    Circular,
    Explanatory,
    Contents,
    Exhibit,
    Manual,
}

#[derive(Clone, Debug)]
pub enum Block {
    Heading(Heading),
    Paragraph(Line),
    List {
        numbered: bool,
        items: Vec<Vec<Block>>,
    },
    Clause(Clause),
    /// A displayed formula, in LaTeX.
    Formula(String),
    Table(Table),
    Chart(Chart),
    Note(Note),
    Callout(Vec<Block>),
    PageBreak,
}

#[derive(Clone, Debug)]
pub struct Heading {
    pub text: Line,
    pub minor: bool,
    /// What references call it. The contents list the headings that have one.
    pub id: Option<String>,
}

/// A paragraph that is set in, or whose number or letter is part of its wording.
#[derive(Clone, Debug)]
pub struct Clause {
    pub depth: usize,
    pub marker: Line,
    pub text: Line,
}

/// A footnote, with the mark that ties it to its cells.
#[derive(Clone, Debug)]
pub struct Note {
    pub mark: String,
    pub text: Line,
}

impl Note {
    /// Its text, after its mark.
    pub fn line(&self) -> Line {
        match self.mark.is_empty() {
            true => self.text.clone(),
            false => Line::from(Piece::Mark(self.mark.clone())).and(" ").and(self.text.clone()),
        }
    }
}

/// What a reference leads to.
#[derive(Clone, Copy, Debug)]
pub enum Target<'a> {
    Section(&'a Section),
    Heading(&'a Heading),
}

impl Target<'_> {
    /// What a reference says where there are no page numbers.
    pub fn name(self) -> String {
        match self {
            Self::Section(Section { label: Some(label), .. }) => label.clone(),
            Self::Section(Section { title: text, .. }) | Self::Heading(Heading { text, .. }) => {
                format!("\u{201c}{}\u{201d}", text.plain())
            }
        }
    }
}

impl Document {
    /// How many cells its tables have in all.
    pub fn cell_count(&self) -> usize {
        self.sections.iter().flat_map(Section::tables).map(Table::cell_count).sum()
    }

    pub fn target(&self, id: &str) -> Option<Target<'_>> {
        self.sections.iter().find_map(|section| match section.id == id {
            true => Some(Target::Section(section)),
            false => section.headings().find(|heading| heading.id.as_deref() == Some(id)).map(Target::Heading),
        })
    }

    /// Calls its exhibits by another word, both in their labels and wherever those are cited.
    pub fn rename_exhibits(&mut self, from: &str, to: &str) {
        let mut labels: Vec<String> = self.sections.iter().filter_map(|section| section.label.clone()).collect();
        labels.retain(|label| label.starts_with(from));
        let renamed = |text: &str| {
            labels.iter().fold(text.to_owned(), |text, label| text.replace(label, &label.replacen(from, to, 1)))
        };
        for section in &mut self.sections {
            section.label = section.label.as_deref().map(|label| label.replacen(from, to, 1));
            section.edit_lines(&mut |line| {
                for span in &mut line.0 {
                    if let Piece::Words(words) = &mut span.piece {
                        *words = renamed(words);
                    }
                }
            });
        }
    }

    /// The manual pages alone. A reference to another page becomes plain words.
    pub fn manual_pages(&self) -> Self {
        let mut sections: Vec<Section> =
            self.sections.iter().filter(|section| section.layout == Layout::Manual).cloned().collect();
        for section in &mut sections {
            section.edit_lines(&mut |line| line.spell_references(self));
        }
        Self { imprint: self.imprint.clone(), sections, facts: Vec::new() }
    }
}

impl Section {
    /// One with nothing in it, which the contents do not list.
    pub fn blank(layout: Layout) -> Self {
        Self {
            id: String::new(),
            layout,
            title: Line::default(),
            subtitles: Vec::new(),
            series: String::new(),
            label: None,
            listed: false,
            landscape: false,
            blocks: Vec::new(),
        }
    }

    /// Its label and its title, with any redline.
    pub fn labelled_title(&self) -> Line {
        Line::from(self.label.as_ref().map(|label| format!("{label}: ")).unwrap_or_default()).and(self.title.clone())
    }

    /// Its name, and the subtitle that tells it from others with that title.
    pub fn full_name(&self) -> String {
        self.subtitles.last().map_or_else(|| self.name(), |line| format!("{} ({})", self.name(), line.plain()))
    }

    /// Its label and its title, as the contents list it.
    pub fn name(&self) -> String {
        self.label.as_ref().map_or_else(|| self.title.plain(), |label| format!("{label}: {}", self.title.plain()))
    }

    pub fn headings(&self) -> impl Iterator<Item = &Heading> {
        self.blocks.iter().filter_map(|block| if let Block::Heading(heading) = block { Some(heading) } else { None })
    }

    pub fn tables(&self) -> impl Iterator<Item = &Table> {
        self.blocks.iter().filter_map(|block| if let Block::Table(table) = block { Some(table) } else { None })
    }

    pub fn charts(&self) -> impl Iterator<Item = &Chart> {
        self.blocks.iter().filter_map(|block| if let Block::Chart(chart) = block { Some(chart) } else { None })
    }

    /// Every line of text in the section, in order.
    pub fn lines(&self) -> Vec<&Line> {
        let mut lines: Vec<&Line> = std::iter::once(&self.title).chain(&self.subtitles).collect();
        self.blocks.iter().for_each(|block| block.gather_lines(&mut lines));
        lines
    }

    fn edit_lines(&mut self, edit: &mut impl FnMut(&mut Line)) {
        std::iter::once(&mut self.title).chain(&mut self.subtitles).for_each(&mut *edit);
        self.blocks.iter_mut().for_each(|block| block.edit_lines(edit));
    }
}

impl Block {
    fn gather_lines<'a>(&'a self, lines: &mut Vec<&'a Line>) {
        match self {
            Self::Heading(Heading { text, .. }) | Self::Paragraph(text) | Self::Note(Note { text, .. }) => {
                lines.push(text)
            }
            Self::Clause(Clause { marker, text, .. }) => lines.extend([marker, text]),
            Self::List { items, .. } => items.iter().flatten().for_each(|block| block.gather_lines(lines)),
            Self::Callout(blocks) => blocks.iter().for_each(|block| block.gather_lines(lines)),
            Self::Table(table) => lines.extend(table.lines()),
            Self::Formula(_) | Self::Chart(_) | Self::PageBreak => {}
        }
    }

    fn edit_lines(&mut self, edit: &mut impl FnMut(&mut Line)) {
        match self {
            Self::Heading(Heading { text, .. }) | Self::Paragraph(text) | Self::Note(Note { text, .. }) => edit(text),
            Self::Clause(Clause { marker, text, .. }) => [marker, text].into_iter().for_each(edit),
            Self::List { items, .. } => items.iter_mut().flatten().for_each(|block| block.edit_lines(edit)),
            Self::Callout(blocks) => blocks.iter_mut().for_each(|block| block.edit_lines(edit)),
            Self::Table(table) => table.edit_lines(edit),
            Self::Formula(_) | Self::Chart(_) | Self::PageBreak => {}
        }
    }
}
