//! A filing's own exhibits, as they are written.

use std::marker::PhantomData;

use serde_json::{Value as Json, json};

use crate::diagnostic::{Diagnostic, Place};
use crate::figure::Format;
use crate::input::{Because, Flag, Keyed, Labelled, Many, Name, Node, Places, Read, Reader, Text, Typed, record};

record! {
    pub struct OwnExhibits {
        /// The filing's own tables and numbered lines, with their formulas.
        exhibits: Option<Keyed<Including<ExhibitInputs>>>,
    }

    pub struct ExhibitInputs {
        /// Its title.
        title: Text,
        /// A line under the title.
        subtitle: Option<Text>,
        /// Paragraphs above its figures. A name in braces quotes a figure.
        text: Many<Prose>,
        /// A table whose first column labels the rows.
        data: Option<Labelled>,
        /// In place of `data`: a list of labels, or the name of an exhibit with the same rows.
        rows: Option<RowLabels>,
        /// Its columns, in the order printed. One can be just a heading, or `=` and a formula.
        columns: Option<Keyed<Short<ColumnInputs>>>,
        /// The label of the total row, if not Total.
        total: Option<Text>,
        /// Its numbered lines, in the order printed. One can be just a number, or `=` and a formula.
        lines: Option<Keyed<Short<LineInputs>>>,
        /// Notes under its figures. A name in braces quotes a figure.
        notes: Many<Prose>,
        /// Whether its pages lie on their side.
        landscape: Flag,
    }

    pub struct ColumnInputs {
        /// Its heading, if not that in the data, or its name.
        heading: Option<Text>,
        /// A heading that it shares with its neighbours.
        group: Option<Text>,
        /// Its heading in the data, if not its name.
        from: Option<Name>,
        /// How each of its cells is worked out. A bare name is the same row's cell.
        formula: Option<Typed>,
        /// The decimal places that it is rounded to, before anything uses it.
        round: Option<Places>,
        /// How it is printed, such as "0.0%". This rounds nothing that a formula uses.
        format: Option<NumberFormat>,
        /// Whether its data is text, such as a class code.
        text: Flag,
        /// Whether its data can have empty cells, or its formula be empty in a row that another exhibit lacks.
        blanks: Flag,
        /// Its cell in the total row: `sum`, `average`, `formula` for its own formula on the totals, or another formula.
        total: Option<Typed>,
        /// A footnote. A name in braces quotes a figure.
        note: Option<Prose>,
    }

    pub struct LineInputs {
        /// Its label, if not its name.
        label: Option<Text>,
        /// How it is worked out. A bare name is another of the exhibit's lines.
        formula: Option<Typed>,
        /// In place of a formula: a number or a date.
        value: Option<Datum>,
        /// In place of a formula: the actuary's selection.
        selected: Option<Datum>,
        /// In place of a formula: a result whose data is not in the filing.
        stated: Option<Datum>,
        /// Why it was selected. This is printed.
        reason: Because<Option<Prose>>,
        /// The decimal places that it is rounded to, before anything uses it.
        round: Option<Places>,
        /// How it is printed, such as "0.0%". This rounds nothing that a formula uses.
        format: Option<NumberFormat>,
        /// A footnote. A name in braces quotes a figure.
        note: Option<Prose>,
    }
}

/// A block that can take keys from other files. They are laid in when the filing is opened.
pub struct Including<T>(PhantomData<T>);

impl<T: Read> Read for Including<T> {
    type Value = T::Value;

    fn read(node: &Node, reader: &mut Reader) -> Option<T::Value> {
        T::read(node, reader)
    }

    fn schema() -> Json {
        let mut schema = T::schema();
        schema["properties"]["include"] = json!({
            "description": "YAML files whose keys this exhibit adds to or overrides.",
            "type": ["array", "string"],
        });
        schema
    }
}

/// A block of which one key can be written alone.
pub trait Shortened: Read {
    /// The key that a single value stands under.
    fn key(value: &Node) -> &'static str;
}

impl Shortened for ColumnInputs {
    fn key(value: &Node) -> &'static str {
        if value.is_formula() { "formula" } else { "heading" }
    }
}

impl Shortened for LineInputs {
    fn key(_: &Node) -> &'static str {
        "value"
    }
}

/// Such a block, in full, as a single value or with nothing at all.
pub struct Short<T>(PhantomData<T>);

impl<T: Shortened> Read for Short<T> {
    type Value = T::Value;

    fn read(node: &Node, reader: &mut Reader) -> Option<T::Value> {
        match node.text().is_some() || node.is_empty() {
            true => T::read(&node.clone().under(T::key(node)), reader),
            false => T::read(node, reader),
        }
    }

    fn is_blank(_: &Node) -> bool {
        false
    }

    fn schema() -> Json {
        let mut schema = T::schema();
        schema["type"] = json!(["object", "string", "number"]);
        schema
    }
}

/// A value that is read once the exhibit around it says what it must be.
pub struct Datum;

impl Read for Datum {
    type Value = Node;

    fn read(node: &Node, _: &mut Reader) -> Option<Node> {
        Some(node.clone())
    }

    fn schema() -> Json {
        json!({ "title": "a number, a date or a formula", "type": ["string", "number"] })
    }
}

/// The rows of an exhibit that has no data.
#[derive(Clone, Debug)]
pub enum RowLabels {
    Listed(Vec<Name>),
    /// Those of another exhibit.
    Like(Name),
}

impl Read for RowLabels {
    type Value = Self;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self> {
        match node.text() {
            Some(_) => Name::read(node, reader).map(Self::Like),
            None => Vec::<Name>::read(node, reader).map(Self::Listed),
        }
    }

    fn schema() -> Json {
        json!({ "title": "a list of labels, or a name", "type": ["array", "string"] })
    }
}

/// A spreadsheet's number format.
pub struct NumberFormat;

impl Read for NumberFormat {
    type Value = Format;

    fn read(node: &Node, reader: &mut Reader) -> Option<Format> {
        let code = Text::read(node, reader)?;
        reader.accept(Format::parse(&code).map_err(|reason| {
            let hint = "write it in quotation marks, like \"0.000\", \"$#,##0\", \"0.0%\" or \"m/d/yyyy\"";
            Diagnostic::error(format!("`{code}` cannot be a format: {reason}")).at(&node.place).hint(hint)
        }))
    }

    fn schema() -> Json {
        json!({ "title": "a spreadsheet's number format", "type": ["string", "number"] })
    }
}

/// Text in which a name in braces stands for a figure.
#[derive(Clone, Debug)]
pub struct Prose(pub Vec<Phrase<Typed>>);

/// Words, or the figure that some `F` gives.
#[derive(Clone, Debug)]
pub enum Phrase<F> {
    Words(String),
    Quoted(F),
}

impl Prose {
    /// Finds the names in some text.
    pub fn parse(text: &str, place: &Place, reader: &mut Reader) -> Option<Self> {
        let mut phrases = Vec::new();
        let mut rest = text;
        while let Some((words, after)) = rest.split_once('{')
            && let Some((name, after)) = after.split_once('}')
        {
            let quoted = Typed::parse(name, place, reader)?;
            if !quoted.formula.is_a_name() {
                let message = "only the name of a figure can stand in braces".to_owned();
                return reader.fail(quoted.is_wrong(message, "work it out in a line, and name that"));
            }
            phrases.extend([Phrase::Words(words.to_owned()), Phrase::Quoted(quoted)]);
            rest = after;
        }
        phrases.push(Phrase::Words(rest.to_owned()));
        Some(Self(phrases))
    }
}

impl Read for Prose {
    type Value = Self;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self> {
        Self::parse(&Text::read(node, reader)?, &node.place, reader)
    }

    fn schema() -> Json {
        Text::schema()
    }
}
