//! Reads the Markdown that the templates wrote into sections.

mod blocks;
mod inline;
mod passage;

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use pulldown_cmark::{Event, Options, Parser, TextMergeStream};

use super::tokens::Request;
use super::{Block, Chart, Document, Layout, Line, NamedFigure, Passage, Piece, Row, Section, Table, notes};
use crate::diagnostic::{Diagnostic, suggest};
use crate::input::slug;
use blocks::{Item, Opening};
pub use passage::passage;

/// What the tokens in the Markdown stand for.
#[derive(Default)]
pub struct Sources<'a> {
    pub figures: &'a [NamedFigure],
    pub tables: &'a [Table],
    /// The rows of each long table that is placed once, by its position. They are moved, where others are copied.
    pub long_rows: RefCell<HashMap<usize, Vec<Row>>>,
    pub charts: &'a [Chart],
    pub passages: &'a [Passage],
    pub requests: &'a [Request],
}

impl Sources<'_> {
    fn table(&self, position: usize) -> Option<Table> {
        let mut table = self.tables.get(position)?.clone();
        if let Some(rows) = self.long_rows.borrow_mut().remove(&position) {
            table.rows = rows;
        }
        Some(table)
    }
}

/// A position in the Markdown.
struct Cursor<'a> {
    events: std::iter::Peekable<std::vec::IntoIter<Event<'a>>>,
    sources: &'a Sources<'a>,
    depth: usize,
}

const LAYOUTS: [(&str, Layout); 5] = [
    ("circular", Layout::Circular),
    ("explanatory", Layout::Explanatory),
    ("contents", Layout::Contents),
    ("exhibit", Layout::Exhibit),
    ("manual", Layout::Manual),
];
/// The series of a filing's own exhibits, where it has no others.
const OWN_SERIES: &str = "B";
const ATTRIBUTES: [&str; 6] = ["layout", "series", "id", "label", "unlisted", "landscape"];

/// The sections of `markdown`, with those of `more_exhibits` after its last exhibit and in that one's series.
pub fn sections(
    markdown: &str,
    more_exhibits: &str,
    stated_note: &str,
    sources: &Sources,
) -> Result<Vec<Section>, Diagnostic> {
    let mut sections = Vec::new();
    let mut numbering = Numbering::default();
    read(markdown, sources, &mut numbering, &mut sections)?;
    let manual = sections.iter().position(|section| section.layout == Layout::Manual).unwrap_or(sections.len());
    let last_exhibit = sections[..manual].iter().rposition(|section| section.layout == Layout::Exhibit);
    numbering.usual_series = last_exhibit.map_or(OWN_SERIES, |last| &sections[last].series).to_owned();
    let (position, count) = (last_exhibit.map_or(manual, |last| last + 1), sections.len());
    read(more_exhibits, sources, &mut numbering, &mut sections)?;
    sections[position..].rotate_left(count - position);
    sections.iter_mut().for_each(|section| notes::mark_stated(section, stated_note));
    Ok(sections)
}

/// How many exhibits each series has so far.
#[derive(Default)]
struct Numbering {
    counts: HashMap<String, usize>,
    /// The series of a section that names none.
    usual_series: String,
}

fn read(
    markdown: &str,
    sources: &Sources,
    numbering: &mut Numbering,
    sections: &mut Vec<Section>,
) -> Result<(), Diagnostic> {
    let options =
        Options::ENABLE_HEADING_ATTRIBUTES | Options::ENABLE_FOOTNOTES | Options::ENABLE_MATH | Options::ENABLE_TABLES;
    let events: Vec<Event> = TextMergeStream::new(Parser::new_ext(markdown, options)).collect();
    let mut cursor = Cursor { events: events.into_iter().peekable(), sources, depth: 0 };
    let mut letters = Vec::new();
    while let Some(item) = cursor.item()? {
        match (item, sections.last_mut()) {
            (Item::Opening(opening), _) => {
                letters.clear();
                sections.push(open(opening, sections, numbering)?);
            }
            (_, None) => {
                return Err(
                    Diagnostic::error("the templates write text before any section").hint("start with `# A title`")
                );
            }
            (Item::Note { key, text }, Some(section)) => notes::attach(section, &key, text, &mut letters),
            (Item::Block(Block::Heading(heading)), Some(section))
                if section.layout == Layout::Exhibit && section.blocks.is_empty() && !heading.minor =>
            {
                section.subtitles.push(heading.text);
            }
            (Item::Passage(blocks), Some(section)) => section.blocks.extend(blocks),
            (Item::Block(block), Some(section)) => section.blocks.push(block),
        }
    }
    Ok(())
}

fn open(opening: Opening, earlier: &[Section], numbering: &mut Numbering) -> Result<Section, Diagnostic> {
    let Opening { title, mut attributes } = opening;
    let unknown = |thing: &str, name: &str, known: &[&str]| {
        Diagnostic::error(format!("the section \"{}\" has the unknown {thing} `{name}`", title.plain()))
            .hint(suggest(name, known.iter().copied()))
    };
    if let Some(name) = attributes.keys().find(|name| !ATTRIBUTES.contains(&name.as_str())) {
        return Err(unknown("attribute", name, &ATTRIBUTES));
    }
    let layout = attributes.remove("layout").unwrap_or_else(|| "explanatory".to_owned());
    let Some((_, layout)) = LAYOUTS.into_iter().find(|(name, _)| *name == layout) else {
        return Err(unknown("layout", &layout, &LAYOUTS.map(|(name, _)| name)));
    };
    let series = attributes.remove("series").unwrap_or_else(|| numbering.usual_series.clone());
    let number = || {
        let count = numbering.counts.entry(series.clone()).or_default();
        *count += 1;
        format!("{series}{count}")
    };
    let label = attributes.remove("label").or_else(|| (layout == Layout::Exhibit).then(number));
    let is_free = |id: &String| earlier.iter().all(|section| section.id != *id);
    let unnamed = || Some(slug(&title.plain())).filter(|id| !id.is_empty() && is_free(id));
    let id = attributes.remove("id").or_else(unnamed).unwrap_or_else(|| format!("section-{}", earlier.len() + 1));
    Ok(Section {
        id,
        layout,
        title,
        subtitles: Vec::new(),
        series,
        label: label.map(|label| format!("Exhibit {label}")),
        listed: !attributes.contains_key("unlisted") && !matches!(layout, Layout::Circular | Layout::Contents),
        landscape: attributes.contains_key("landscape"),
        blocks: Vec::new(),
    })
}

/// Refuses an id that stands twice, and a reference to one that stands nowhere.
pub fn check_references(document: &Document) -> Result<(), Diagnostic> {
    let mut ids: Vec<&str> = Vec::new();
    for section in &document.sections {
        ids.push(&section.id);
        ids.extend(section.headings().filter_map(|heading| heading.id.as_deref()));
    }
    let mut seen: HashSet<&str> = HashSet::new();
    if let Some(id) = ids.iter().find(|id| !seen.insert(id)) {
        return Err(
            Diagnostic::error(format!("the templates give two headings the id `{id}`")).hint("rename one of the two")
        );
    }
    for section in &document.sections {
        for span in section.lines().into_iter().flat_map(|Line(spans)| spans) {
            if let Piece::Reference(id) = &span.piece
                && !seen.contains(id.as_str())
            {
                let message =
                    format!("the section \"{}\" refers to `{id}`, and no heading has that id", section.name());
                return Err(Diagnostic::error(message).hint(suggest(id, ids)));
            }
        }
    }
    Ok(())
}
