//! The templates: finding them, and rendering them into a document.

use std::collections::{BTreeMap, HashMap};
use std::io;
use std::sync::{Arc, PoisonError};

use include_dir::{Dir, include_dir};
use indexmap::IndexMap;
use tera::{Context, ErrorKind, Tera, Value};

use super::filters::{self, Requests};
use super::parse::Sources;
use super::tokens::Token;
use super::{
    Chart, Document, Fact, Facts, Imprint, NamedFigure, OwnExhibit, Passage, Piece, Row, Span, Table, conditions, own,
    parse,
};
use crate::diagnostic::{Diagnostic, Place, Result};

static BUILT_IN: Dir<'static> = include_dir!("$CARGO_MANIFEST_DIR/templates");
/// From `build.rs`.
static MATH_FONTS: [&[u8]; 2] = [
    include_bytes!(concat!(env!("OUT_DIR"), "/NewCMMath-Bold.otf")),
    include_bytes!(concat!(env!("OUT_DIR"), "/NewCMMath-Regular.otf")),
];

const PAGE_STYLE: &str = "page.typ";
const STATED_NOTE: &str = "common/stated.md";
const OWN_EXHIBIT: &str = "common/exhibit.md";
const MOST_COPIED_ROWS: usize = 100;
const MOST_OUTPUT: usize = 16 << 20;

/// What a calculation hands to its templates.
#[derive(Debug, Default)]
pub struct Parts {
    pub facts: Facts,
    pub tables: Vec<Table>,
    pub charts: Vec<Chart>,
    pub passages: Vec<Passage>,
    /// The exhibits that the filing defines, whose tables are among the others.
    pub own: Vec<OwnExhibit>,
}

#[derive(Clone, Debug)]
struct Template {
    text: String,
    /// Its path, for messages.
    file: Arc<str>,
    is_own: bool,
}

/// A template that a filing brings.
pub struct OwnTemplate<'a> {
    pub name: &'a str,
    pub text: &'a str,
    pub file: &'a str,
}

/// Templates by their path under `templates/`.
#[derive(Clone, Debug)]
pub struct Templates(BTreeMap<String, Template>);

fn name_of(file: &include_dir::File) -> String {
    file.path().to_string_lossy().replace('\\', "/")
}

/// A checkout on Windows may have given it its own line endings.
fn text_of(file: &include_dir::File) -> String {
    file.contents_utf8().unwrap_or_default().replace("\r\n", "\n")
}

impl Templates {
    /// The page style, and the built-in templates in these folders.
    pub fn built_in(folders: &[&str]) -> Self {
        let files = folders.iter().filter_map(|folder| BUILT_IN.get_dir(folder)).flat_map(Dir::files);
        let template = |file: &include_dir::File| {
            let name = name_of(file);
            (name.clone(), Template { text: text_of(file), file: format!("templates/{name}").into(), is_own: false })
        };
        Self(files.chain(BUILT_IN.get_file(PAGE_STYLE)).map(template).collect())
    }

    /// The files that `new` writes for some kind, by their paths within its folder.
    pub fn starter(kind: &str) -> BTreeMap<String, String> {
        let mut files = BTreeMap::new();
        let root = format!("new/{kind}");
        let mut folders: Vec<&Dir> = BUILT_IN.get_dir(&root).into_iter().collect();
        while let Some(folder) = folders.pop() {
            folders.extend(folder.dirs());
            files.extend(folder.files().map(|file| (name_of(file)[root.len() + 1..].to_owned(), text_of(file))));
        }
        files
    }

    /// The bytes of each built-in font.
    pub fn fonts() -> impl Iterator<Item = &'static [u8]> {
        let files = BUILT_IN.get_dir("fonts").into_iter().flat_map(Dir::files);
        files
            .filter(|file| file.path().extension().is_some_and(|ending| ending == "ttf"))
            .map(include_dir::File::contents)
            .chain(MATH_FONTS)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(|template| template.text.as_str())
    }

    pub fn page_style(&self) -> &str {
        self.text(PAGE_STYLE).unwrap_or_default()
    }

    /// Adds a template, or replaces the one of that name.
    pub fn insert(&mut self, name: String, text: String, file: &std::path::Path) {
        self.0.insert(name, Template { text, file: file.display().to_string().into(), is_own: true });
    }

    /// The filing's own prose.
    pub fn own(&self) -> impl Iterator<Item = OwnTemplate<'_>> {
        let own = self.0.iter().filter(|(name, template)| template.is_own && name.ends_with(".md"));
        own.map(|(name, Template { text, file, .. })| OwnTemplate { name, text, file })
    }

    /// Renders the template `main` and reads the result as a document.
    pub fn compose(&self, main: &str, parts: Parts, imprint: Imprint) -> Result<Document> {
        let Parts { facts, mut tables, charts, passages, own } = parts;
        let mut figures = Vec::new();
        let mut context = Context::new();
        for (name, fact) in facts.0 {
            context.insert_value(name, value(fact, name, &mut figures));
        }
        // The figures that follow these are printed in tables, which give them their ids.
        let among_facts = figures.len();
        let own_facts: Vec<Value> = own.iter().map(|it| value(it.facts.clone().into(), "", &mut figures)).collect();
        if self.0.values().any(|template| template.text.contains("figure(")) {
            figures.extend(tables.iter().flat_map(Table::named_figures));
        }
        let requests = Requests::default();
        let placed =
            Sources { figures: &figures, tables: &tables, charts: &charts, passages: &passages, ..Sources::default() };
        let tera = self.engine(&placed, &requests)?;
        let mut output = Limited(Vec::new());
        let markdown = self.render(&tera, main, &context, &mut output)?;
        let stated_note = self.render(&tera, STATED_NOTE, &context, &mut output)?;
        let mut unplaced = String::new();
        for (_, facts) in own.iter().zip(own_facts).filter(|(exhibit, _)| !exhibit.is_placed(&markdown, &tables)) {
            context.insert_value("exhibit", facts);
            unplaced += &(self.render(&tera, OWN_EXHIBIT, &context, &mut output)? + "\n\n");
        }
        let requests = std::mem::take(&mut *requests.lock().unwrap_or_else(PoisonError::into_inner));
        let long_rows = take_long_rows(&mut tables, [&markdown, &unplaced]).into();
        let sources = Sources {
            figures: &figures,
            tables: &tables,
            long_rows,
            charts: &charts,
            passages: &passages,
            requests: &requests,
        };
        let mut sections = parse::sections(&markdown, &unplaced, stated_note.trim(), &sources)?;
        own::settle(&mut sections, &own, &tables);
        figures.truncate(among_facts);
        let document = Document { imprint, sections, facts: figures };
        parse::check_references(&document)?;
        Ok(document)
    }

    /// Tera with these templates, and with the functions that they can call.
    fn engine(&self, placed: &Sources, requests: &Requests) -> Result<Tera> {
        let Sources { figures, tables, charts, passages, .. } = placed;
        let mut tera = Tera::new();
        tera.autoescape_on([".md"]);
        tera.set_escape_fn(escape);
        filters::register_filters(&mut tera, figures.iter().map(|figure| figure.shown).collect());
        filters::register_figure(&mut tera, figures.iter().map(|figure| figure.path.clone()).collect());
        filters::register_requests(&mut tera, requests);
        filters::register_placement(&mut tera, "table", tables.iter().map(|it| it.id.clone()).collect(), Token::Table);
        filters::register_placement(&mut tera, "chart", charts.iter().map(|it| it.id.clone()).collect(), Token::Chart);
        let passages = passages.iter().map(|it| it.id.clone()).collect();
        filters::register_placement(&mut tera, "passage", passages, Token::Passage);
        let prose = self.0.iter().filter(|(name, _)| name.ends_with(".md"));
        tera.add_raw_templates(prose.map(|(name, template)| (name, conditions::guarded(&template.text))))
            .map_err(|error| self.describe(&error))?;
        Ok(tera)
    }

    /// One template's text, which counts toward the limit on all of the output.
    fn render(&self, tera: &Tera, name: &str, context: &Context, output: &mut Limited) -> Result<String, Diagnostic> {
        let start = output.0.len();
        tera.render_to(name, context, &mut *output).map_err(|error| match error.kind() {
            ErrorKind::Io(_) => {
                Diagnostic::error(format!("the templates' output goes past the limit of {} MB", MOST_OUTPUT >> 20))
            }
            _ => self.describe(&error),
        })?;
        Ok(String::from_utf8_lossy(&output.0[start..]).into_owned())
    }

    fn describe(&self, error: &tera::Error) -> Diagnostic {
        match error.kind() {
            ErrorKind::SyntaxError(report) | ErrorKind::RenderingError(report) => {
                let file: Arc<str> = self
                    .0
                    .get(report.filename())
                    .map_or_else(|| report.filename().into(), |template| template.file.clone());
                let place = Place::Text { file, line: report.span().start_line, column: report.span().start_col + 1 };
                Diagnostic::error(report.message()).at(&place).hint("correct the template")
            }
            _ => Diagnostic::error(format!("the templates cannot be rendered: {error}")),
        }
    }
}

/// Takes the rows out of each long table that the Markdown places just once.
fn take_long_rows(tables: &mut [Table], markdown: [&str; 2]) -> HashMap<usize, Vec<Row>> {
    let placings = |token: String| markdown.iter().flat_map(|text| text.matches(&token)).count();
    let long = tables.iter_mut().enumerate().filter(|(_, table)| table.rows.len() > MOST_COPIED_ROWS);
    long.filter(|(position, _)| placings(Token::Table(*position).to_string()) == 1)
        // A copy has no room to spare, and each row is freed as soon as it is copied.
        .map(|(position, table)| {
            (position, table.rows.drain(..).map(|row| Row { cells: row.cells.clone(), ..row }).collect())
        })
        .collect()
}

/// A fact as Tera sees it. Each figure becomes a token, and is noted under its path.
fn value(fact: Fact, path: &str, figures: &mut Vec<NamedFigure>) -> Value {
    match fact {
        Fact::Absent => Value::none(),
        Fact::Flag(flag) => flag.into(),
        Fact::Text(text) => text.into(),
        Fact::Count(count) => (count as u64).into(),
        Fact::Figure(shown) => {
            figures.push(NamedFigure { path: path.to_owned(), shown });
            Token::Figure(figures.len() - 1).to_string().into()
        }
        Fact::Line(line) => {
            let piece = |span: &Span| match span.piece {
                Piece::Figure(shown) => value(Fact::Figure(shown), path, figures).to_string(),
                _ => span.piece.text(),
            };
            line.0.iter().map(piece).collect::<String>().into()
        }
        Fact::List(items) => {
            let item = |(number, item): (usize, Fact)| {
                let key = item.key_in_list(number);
                value(item, &format!("{path}.{key}"), figures)
            };
            (1..).zip(items).map(item).collect::<Vec<Value>>().into()
        }
        Fact::Map(facts) => {
            let entry = |(name, fact): (&'static str, Fact)| (name, value(fact, &format!("{path}.{name}"), figures));
            facts.0.into_iter().map(entry).collect::<IndexMap<&str, Value>>().into()
        }
    }
}

/// Writes a value so that Markdown reads it as text, wherever in a line it lands.
fn escape(text: &str, output: &mut dyn io::Write) -> io::Result<()> {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    for (position, c) in text.char_indices() {
        let ends_a_list_number =
            position == digits && matches!(c, '.' | ')') && !text[position + 1..].starts_with(char::is_alphanumeric);
        if "\\`*_[]<>#$&~^|{}!+=:".contains(c) || (position == 0 && c == '-') || ends_a_list_number {
            output.write_all(b"\\")?;
        }
        output.write_all(c.encode_utf8(&mut [0; 4]).as_bytes())?;
    }
    Ok(())
}

/// Output that refuses to grow without end.
struct Limited(Vec<u8>);

impl io::Write for Limited {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > MOST_OUTPUT {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
