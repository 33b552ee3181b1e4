//! Sections, paragraphs and figures as markup.

use std::collections::{HashMap, HashSet};

use super::derivations::Steps;
use super::math::{Setting, to_mathml};
use crate::document::{
    Block, Catalog, Change, Clause, Document, Layout, Line, Note, Piece, Section, Span, Standing, Style,
};
use crate::figure::{Shown, StepId};
use crate::render::{svg, xml_text};

pub struct Writer<'a> {
    document: &'a Document,
    catalog: &'a Catalog,
    /// The ids of the figures that are printed in sentences.
    in_text: HashMap<StepId, &'a str>,
    /// The ids that an element has, or will.
    taken: HashSet<String>,
    /// How often each id has been printed. A later printing has this count after it.
    repeats: HashMap<String, usize>,
    pub steps: Steps,
    pub html: String,
}

/// The class of what the clean pages leave out whole.
pub fn struck_if(is_struck: bool) -> &'static str {
    if is_struck { " class=\"struck\"" } else { "" }
}

pub fn is_struck(line: &Line) -> bool {
    line.whole_change() == Some(Change::Removed)
}

impl<'a> Writer<'a> {
    pub fn new(document: &'a Document, catalog: &'a Catalog) -> Self {
        let in_text = catalog.figures.iter().filter(|printed| printed.standing == Standing::Text);
        let in_text = in_text.map(|printed| (printed.shown.figure.id(), printed.id.as_str())).collect();
        let headings = document.sections.iter().flat_map(Section::headings).filter_map(|heading| heading.id.clone());
        let taken = document.sections.iter().map(|section| section.id.clone()).chain(headings).collect();
        Self {
            document,
            catalog,
            in_text,
            taken,
            repeats: HashMap::new(),
            steps: Steps::default(),
            html: String::new(),
        }
    }

    pub fn section(&mut self, section: &Section) {
        let layout = match section.layout {
            Layout::Circular => "circular",
            Layout::Explanatory => "explanatory",
            Layout::Contents => "contents",
            Layout::Exhibit => "exhibit",
            Layout::Manual => "manual",
        };
        let turned = if section.landscape { " turned" } else { "" };
        let struck = if is_struck(&section.title) { " struck" } else { "" };
        self.html += &format!("<section id=\"{}\" class=\"{layout}{turned}{struck}\">\n", xml_text(&section.id));
        let imprint = &self.document.imprint;
        self.html.extend(imprint.what_if.iter().map(|mark| format!("<p class=\"what-if\">{}</p>\n", xml_text(mark))));
        let head = match section.layout {
            Layout::Circular => Some(imprint.letter.clone()),
            Layout::Manual => Some(format!("{} \u{b7} {}", imprint.manual, imprint.edition)),
            _ => None,
        };
        self.html.extend(head.map(|words| format!("<p class=\"head\">{}</p>\n", xml_text(&words))));
        self.element("h2", "", &section.labelled_title());
        section.subtitles.iter().for_each(|line| self.element("p", " class=\"subtitle\"", line));
        self.blocks(&section.blocks);
        if section.layout == Layout::Contents {
            self.html += &super::contents(self.document, |section| section.listed);
        }
        self.html += "</section>\n";
    }

    fn blocks(&mut self, blocks: &[Block]) {
        blocks.iter().for_each(|block| self.block(block));
    }

    fn block(&mut self, block: &Block) {
        match block {
            Block::Heading(heading) => {
                let id = heading.id.as_ref().map(|id| format!(" id=\"{}\"", xml_text(id))).unwrap_or_default();
                let attributes = id + struck_if(is_struck(&heading.text));
                self.element(if heading.minor { "h4" } else { "h3" }, &attributes, &heading.text);
            }
            Block::Paragraph(line) => self.element("p", struck_if(is_struck(line)), line),
            Block::Clause(Clause { depth, marker, text }) => {
                let struck = if is_struck(text) { " struck" } else { "" };
                self.html += &format!("<p class=\"clause{struck}\" style=\"--depth:{depth}\">");
                if !marker.is_empty() {
                    self.element("span", " class=\"marker\"", marker);
                }
                self.element("span", "", text);
                self.html += "</p>\n";
            }
            Block::List { numbered, items } => {
                let name = if *numbered { "ol" } else { "ul" };
                self.html += &format!("<{name}>\n");
                for item in items {
                    let struck = struck_if(matches!(&item[..], [Block::Paragraph(line)] if is_struck(line)));
                    self.html += &format!("<li{struck}>");
                    self.blocks(item);
                    self.html += "</li>\n";
                }
                self.html += &format!("</{name}>\n");
            }
            Block::Formula(latex) => {
                self.html += &format!("<div class=\"formula\">{}</div>\n", to_mathml(latex, Setting::Displayed));
            }
            Block::Table(table) => self.table(table),
            Block::Chart(chart) => {
                let drawing = svg::render(chart, &self.document.imprint);
                self.html += &format!("<figure class=\"chart\">{drawing}</figure>\n");
            }
            Block::Note(note) => self.note(note),
            Block::Callout(blocks) => {
                self.html += "<div class=\"callout\">\n";
                self.blocks(blocks);
                self.html += "</div>\n";
            }
            Block::PageBreak => self.html += "<div class=\"page-break\"></div>\n",
        }
    }

    pub(super) fn note(&mut self, note: &Note) {
        let class = if is_struck(&note.text) { " class=\"note struck\"" } else { " class=\"note\"" };
        self.element("p", class, &note.line());
    }

    pub(super) fn element(&mut self, name: &str, attributes: &str, line: &Line) {
        self.html += &format!("<{name}{attributes}>");
        self.line(line, |_| None);
        self.html += &format!("</{name}>\n");
    }

    /// Writes a line. `id` gives a figure's id where it is not that of a figure in a sentence.
    pub(super) fn line(&mut self, line: &Line, id: impl Fn(&Span) -> Option<String>) {
        for spans in line.0.chunk_by(|left, right| left.style == right.style) {
            let Style { strong, emphasis, change } = spans[0].style;
            let change = change.map(|change| if change == Change::Added { "ins" } else { "del" });
            let tags = [change, strong.then_some("strong"), emphasis.then_some("em")].into_iter().flatten();
            self.html.extend(tags.clone().flat_map(|tag| ["<", tag, ">"]));
            spans.iter().for_each(|span| self.piece(&span.piece, id(span)));
            self.html.extend(tags.rev().flat_map(|tag| ["</", tag, ">"]));
        }
    }

    fn piece(&mut self, piece: &Piece, id: Option<String>) {
        let markup = match piece {
            Piece::Words(words) => xml_text(words),
            Piece::Figure(shown) => self.figure(*shown, id),
            Piece::Formula(latex) => to_mathml(latex, Setting::Inline),
            Piece::Reference(id) => {
                let name = self.document.target(id).map(|target| target.name()).unwrap_or_default();
                format!("<a href=\"#{}\">{}</a>", xml_text(id), xml_text(&name))
            }
            Piece::Mark(mark) => format!("<sup>{}</sup>", xml_text(mark)),
            Piece::Break => "<br>".to_owned(),
        };
        self.html += &markup;
    }

    /// A figure is a link to itself, under its id in `figures.csv`. One that has none there is given one.
    fn figure(&mut self, shown: Shown, id: Option<String>) -> String {
        let step = shown.figure.id();
        let own = id.or_else(|| self.in_text.get(&step).map(|id| (*id).to_owned()));
        let id = match own {
            Some(own) if self.taken.insert(own.clone()) => own,
            _ => {
                let stem = own.or_else(|| Some(self.catalog.home(step)?.id.clone())).unwrap_or("figure".to_owned());
                let count = self.repeats.entry(stem.clone()).or_insert(1);
                *count += 1;
                format!("{stem}~{count}")
            }
        };
        let id = xml_text(&id);
        let (number, text) = (self.steps.number(step), xml_text(&shown.to_string()));
        format!("<a id=\"{id}\" href=\"#{id}\" data-step=\"{number}\">{text}</a>")
    }
}
