//! The paragraphs and tables of a Word document, with its notes, heads and footers.

use std::collections::HashMap;

use roxmltree::Node;

use super::numbering::Numbering;
use super::styles::Styles;
use super::xml::{attribute, child, is, parts, property, value};
use super::{Links, Part};
use crate::pages::item::{Field, Grid, HeaderRows, Item, MINOR, line};
use crate::pages::page_number;
use crate::pages::tabbed::{self, TypedLine};
use crate::pages::text::{is_heading_like, number_after, tidy};

/// Word allows no more columns than this.
const WIDEST: usize = 63;
/// The levels of headings that are only large and bold start here, below those of the styles.
const UNSTYLED: usize = 10_000;

pub struct Reading<'a> {
    pub parts: &'a HashMap<&'a str, Part<'a>>,
    pub links: &'a Links,
    pub styles: Styles<'a>,
    pub numbering: Numbering<'a>,
    body_size: usize,
    pub items: Vec<Item>,
    /// The paragraphs since the latest heading or table, which may be a table typed with tabs.
    typed: Vec<TypedLine>,
    /// What the paragraph or table at hand brings with it: text boxes, pictures and struck text.
    pub extras: Vec<Item>,
    /// The footnotes since the latest heading.
    pub notes: Vec<Item>,
    pub note_count: usize,
    pub in_note: bool,
    /// Where the items of the section start, and the heads and footers that it has or inherits.
    section: usize,
    margins: Vec<(String, &'a Part<'a>)>,
    /// Whether the field that is open counts pages.
    pub is_counting: bool,
}

pub fn read<'a>(document: &'a Part<'a>, parts: &'a HashMap<&'a str, Part<'a>>, nothing: &'a Part<'a>) -> Vec<Item> {
    let root = |name: &str| parts.get(name).unwrap_or(nothing).tree.root();
    let styles = Styles::new(root("styles.xml"));
    let mut sizes: HashMap<usize, usize> = HashMap::new();
    for text in document.tree.descendants().filter(|node| is(*node, "t")) {
        let run = text.parent().filter(|run| !run.ancestors().any(|it| is(it, "tbl")) && !styles.is_on(*run, "b"));
        run.into_iter().for_each(|run| *sizes.entry(styles.size(run)).or_default() += text.text().map_or(0, str::len));
    }
    let usual = sizes.into_iter().max_by_key(|(size, count)| (*count, *size));
    let mut reading = Reading {
        parts,
        links: &document.links,
        body_size: usual.map_or_else(|| styles.size(document.tree.root()), |(size, _)| size),
        styles,
        numbering: Numbering::new(root("numbering.xml")),
        items: Vec::new(),
        typed: Vec::new(),
        extras: Vec::new(),
        notes: Vec::new(),
        note_count: 0,
        in_note: false,
        section: 0,
        margins: Vec::new(),
        is_counting: false,
    };
    reading.blocks(document.tree.root());
    reading.end_typed();
    reading.items.into_iter().chain(reading.notes).collect()
}

impl<'a> Reading<'a> {
    fn blocks(&mut self, parent: Node<'a, 'a>) {
        for node in parent.children() {
            match node.tag_name().name() {
                "p" => self.paragraph(node),
                "tbl" => self.table(node),
                "sectPr" => self.end_section(node),
                "altChunk" => self.picture(node, "an embedded document"),
                "del" | "moveFrom" | "tcPr" => {}
                _ => self.blocks(node),
            }
            if !self.extras.is_empty() {
                let extras = std::mem::take(&mut self.extras);
                if extras.iter().any(Item::is_body) {
                    self.end_typed();
                }
                self.items.extend(extras);
            }
        }
    }

    /// The items of a text box, a note, a head or a footer.
    pub fn apart(&mut self, parent: Node<'a, 'a>) -> Vec<Item> {
        let outer =
            (std::mem::take(&mut self.items), std::mem::take(&mut self.typed), std::mem::take(&mut self.extras));
        let notes = std::mem::take(&mut self.notes);
        self.blocks(parent);
        self.end_typed();
        let mut items = std::mem::take(&mut self.items);
        items.extend(std::mem::replace(&mut self.notes, notes));
        (self.items, self.typed, self.extras) = outer;
        items
    }

    fn end_typed(&mut self) {
        self.items.extend(tabbed::items(&std::mem::take(&mut self.typed)));
    }

    /// Whether all the text within is bold.
    fn is_bold(&self, node: Node<'a, 'a>) -> bool {
        runs(node).all(|run| self.styles.is_on(run, "b"))
    }

    fn paragraph(&mut self, node: Node<'a, 'a>) {
        let (text, is_bold) = (self.text(node), self.is_bold(node));
        let title = tidy(&text);
        let size = runs(node).map(|run| self.styles.size(run)).min().unwrap_or(0);
        let stands_out = (is_bold || size * 10 > self.body_size * 13)
            && is_heading_like(&title)
            && text.trim().matches('\t').count()
                == usize::from(crate::pages::text::after_number(&title).is_some() && text.trim().contains('\t'));
        let by_look = match size {
            _ if !stands_out || size < self.body_size => None,
            _ if size > self.body_size => Some(UNSTYLED - size.min(UNSTYLED / 2)),
            _ => Some(MINOR - usize::from(number_after("rule", &title).is_some())),
        };
        let is_heading =
            by_look == Some(MINOR) && self.typed.last().is_some_and(|line| line.text.trim().contains('\t'));
        match self.styles.level(node).or(by_look.filter(|_| !is_heading)).filter(|_| !title.is_empty()) {
            Some(level) => {
                self.end_typed();
                if level < MINOR {
                    self.items.append(&mut self.notes);
                }
                match self.items.last_mut() {
                    Some(Item::Heading { level: above, lines })
                        if *above == level && by_look == Some(level) && number_after("rule", &title).is_none() =>
                    {
                        lines.push(title)
                    }
                    _ => self.items.push(Item::heading(level, &title)),
                }
            }
            None => {
                self.typed.extend(text.split('\n').map(|line| TypedLine { text: line.to_owned(), is_bold, is_heading }))
            }
        }
        if let Some(section) = property(node, "pPr", "sectPr") {
            self.end_section(section);
        }
    }

    /// Puts the section's heads and footers before its text.
    fn end_section(&mut self, section: Node<'a, 'a>) {
        self.end_typed();
        for reference in section.children().filter(|it| it.tag_name().name().ends_with("erReference")) {
            let role = format!("{} {}", reference.tag_name().name(), attribute(reference, "type").unwrap_or_default());
            let part = attribute(reference, "id").and_then(|id| self.parts.get(self.links.parts.get(id)?.as_str()));
            self.margins.retain(|(known, _)| *known != role);
            self.margins.extend(part.map(|part| (role, part)));
        }
        let mut opening = vec![Item::Sheet(None)];
        // A section within a head has no heads of its own.
        let margins = std::mem::take(&mut self.margins);
        for (role, part) in
            margins.iter().filter(|(role, _)| !role.ends_with("first") || child(section, "titlePg").is_some())
        {
            let piece = if role.starts_with("header") { Item::Head } else { Item::Foot };
            let links = std::mem::replace(&mut self.links, &part.links);
            for paragraph in
                part.tree.descendants().filter(|it| is(*it, "p") && !it.ancestors().any(|it| is(it, "txbxContent")))
            {
                let text = self.text(paragraph);
                opening.extend(text.split(['\t', '\n']).flat_map(|text| page_number::apart(text, piece)));
            }
            for extra in std::mem::take(&mut self.extras) {
                match extra {
                    Item::Paragraph(text) => opening.extend(page_number::apart(&text, piece)),
                    Item::Heading { lines, .. } => opening.extend(page_number::apart(&lines.join(" "), piece)),
                    Item::Table(grid) => {
                        opening.extend(grid.rows.iter().flat_map(|row| page_number::apart(&line(row), piece)))
                    }
                    other => opening.push(other),
                }
            }
            self.links = links;
        }
        self.margins = margins;
        let start = self.section.min(self.items.len());
        self.items.splice(start..start, opening);
        self.section = self.items.len();
    }

    fn table(&mut self, table: Node<'a, 'a>) {
        self.end_typed();
        let (mut rows, mut repeated): (Vec<Vec<Field>>, usize) = (Vec::new(), 0);
        for row in parts(table, "tr") {
            let cells = parts(row, "tc");
            if property(row, "trPr", "del").is_some() {
                self.strike(row);
            } else if cells.iter().any(|cell| cell.descendants().any(|it| is(it, "tbl"))) {
                // A table within a cell is read as itself, and the row around it only lays it out.
                self.end_table(std::mem::take(&mut rows), std::mem::take(&mut repeated));
                cells.into_iter().for_each(|cell| self.blocks(cell));
                self.end_typed();
            } else {
                repeated += usize::from(repeated == rows.len() && property(row, "trPr", "tblHeader").is_some());
                let fields = self.row(row, &cells, rows.last());
                rows.push(fields);
            }
        }
        self.end_table(rows, repeated);
    }

    fn end_table(&mut self, rows: Vec<Vec<Field>>, repeated: usize) {
        match &rows[..] {
            [] => {}
            [only] if only.len() == 1 && only[0].is_bold && is_heading_like(&only[0].text) => {
                self.items.push(Item::heading(
                    MINOR - usize::from(number_after("rule", &only[0].text).is_some()),
                    &only[0].text,
                ));
            }
            _ => {
                let header = if repeated < rows.len() { HeaderRows::AtLeast(repeated) } else { HeaderRows::Unknown };
                self.items.push(Item::Table(Grid { header, ..Grid::of(rows) }));
            }
        }
    }

    fn row(&mut self, row: Node<'a, 'a>, cells: &[Node<'a, 'a>], above: Option<&Vec<Field>>) -> Vec<Field> {
        let count = |text: Option<&str>| text.and_then(|text| text.parse::<usize>().ok()).map(|it| it.min(WIDEST));
        let mut fields = vec![Field::blank(); count(value(row, "trPr", "gridBefore")).unwrap_or(0)];
        for cell in cells.iter().copied() {
            let span = count(value(cell, "tcPr", "gridSpan")).unwrap_or(1).max(1);
            let is_merged =
                property(cell, "tcPr", "vMerge").is_some() && value(cell, "tcPr", "vMerge") != Some("restart");
            let text = if property(cell, "tcPr", "cellDel").is_some() { self.strike(cell) } else { self.text(cell) };
            let mut field = Field::new(&text, span).bold(self.is_bold(cell));
            if let Some(above) = above.filter(|_| is_merged && field.text.is_empty()) {
                let column: usize = fields.iter().map(|field| field.span).sum();
                field = Field { span, is_merged, ..crate::pages::item::spread(above, column + 1).swap_remove(column) };
            }
            fields.push(field);
        }
        fields
    }
}

/// The runs within that have some text.
fn runs<'a>(node: Node<'a, 'a>) -> impl Iterator<Item = Node<'a, 'a>> {
    node.descendants()
        .filter(|it| is(*it, "t") && it.text().is_some_and(|text| !text.trim().is_empty()))
        .filter_map(|it| it.parent())
}
