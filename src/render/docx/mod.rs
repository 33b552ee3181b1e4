//! The manual pages as a Word document, with the redline as tracked changes.
//!
//! It is written directly: `docx-rs` cannot repeat a header row, and drops a section's footers.

mod body;

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

use super::xml_text;
use crate::diagnostic::Diagnostic;
use crate::document::{Document, Imprint};

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
const MAIN: &str = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
const RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const CONTENT_TYPE: &str = "application/vnd.openxmlformats-officedocument.wordprocessingml";

/// One XML file under `word/`.
struct Part {
    name: &'static str,
    /// What the package's content types and relationships call it.
    role: &'static str,
    xml: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Odd,
    Even,
}

fn part(name: &'static str, role: &'static str, root: &str, inner: &str) -> Part {
    Part { name, role, xml: format!("<w:{root} xmlns:w=\"{MAIN}\" xmlns:r=\"{RELATIONSHIPS}\">{inner}</w:{root}>") }
}

pub fn render(document: &Document) -> Result<Vec<u8>, Diagnostic> {
    let imprint: &Imprint = &document.imprint;
    let series: &str = document.sections.first().map_or("", |section| &section.series);
    let compatibility: &str = "<w:compatSetting w:name=\"compatibilityMode\" w:uri=\"http://schemas.microsoft.com/office/word\" w:val=\"15\"/>";
    let parts: [Part; 7] = [
        part("document", "document.main", "document", &format!("<w:body>{}</w:body>", body::write(document))),
        part("styles", "styles", "styles", include_str!("styles.xml")),
        part(
            "settings",
            "settings",
            "settings",
            &format!("<w:trackRevisions/><w:evenAndOddHeaders/><w:compat>{compatibility}</w:compat>"),
        ),
        part("header1", "header", "hdr", &header(imprint, Side::Odd)),
        part("header2", "header", "hdr", &header(imprint, Side::Even)),
        part("footer1", "footer", "ftr", &footer(imprint, series, Side::Odd)),
        part("footer2", "footer", "ftr", &footer(imprint, series, Side::Even)),
    ];
    package(&parts).map_err(|cause| Diagnostic::error(format!("cannot write the Word document: {cause}")))
}

/// The properties of a section: US Letter, with the margins of the PDF. One that runs on starts no new page.
fn page(runs_on: bool, columns: &str) -> String {
    let start = if runs_on { "<w:type w:val=\"continuous\"/>" } else { "" };
    format!(
        "<w:sectPr><w:headerReference w:type=\"default\" r:id=\"header1\"/><w:headerReference w:type=\"even\" r:id=\"header2\"/>\
         <w:footerReference w:type=\"default\" r:id=\"footer1\"/><w:footerReference w:type=\"even\" r:id=\"footer2\"/>\
         {start}<w:pgSz w:w=\"12240\" w:h=\"15840\"/>\
         <w:pgMar w:top=\"1440\" w:right=\"1080\" w:bottom=\"1320\" w:left=\"1080\" w:header=\"660\" w:footer=\"560\" w:gutter=\"0\"/>\
         {columns}</w:sectPr>"
    )
}

fn run(text: &str) -> String {
    format!("<w:r><w:t xml:space=\"preserve\">{}</w:t></w:r>", xml_text(text))
}

fn paragraph(style: &str, runs: &str) -> String {
    format!("<w:p><w:pPr><w:pStyle w:val=\"{style}\"/></w:pPr>{runs}</w:p>")
}

/// A line that runs from the spine to the outer edge.
fn mirrored(style: &str, mut runs: Vec<String>, side: Side) -> String {
    if side == Side::Even {
        runs.reverse();
    }
    paragraph(style, &runs.join("<w:r><w:tab/></w:r>"))
}

fn header(imprint: &Imprint, side: Side) -> String {
    let mark: String = imprint.what_if.iter().map(|mark| paragraph("WhatIf", &run(mark))).collect();
    mark + &mirrored("Header", vec![run(&imprint.manual.to_uppercase()), run(&imprint.state.to_uppercase())], side)
        + &mirrored("Header", vec![run(&imprint.subject), run(&imprint.edition)], side)
}

fn footer(imprint: &Imprint, series: &str, side: Side) -> String {
    let prefix: String = if series.is_empty() { String::new() } else { run(&format!("{series}-")) };
    let page: String = format!("{prefix}<w:fldSimple w:instr=\"PAGE\">{}</w:fldSimple>", run("1"));
    mirrored("Footer", vec![run(&imprint.issuer), run(&format!("{}  {}", imprint.state, imprint.number)), page], side)
        + &paragraph("Notice", &run(&imprint.notice))
}

fn package(parts: &[Part]) -> zip::result::ZipResult<Vec<u8>> {
    let relationship = |id: &str, role: &str, target: &str| {
        format!("<Relationship Id=\"{id}\" Type=\"{RELATIONSHIPS}/{role}\" Target=\"{target}\"/>")
    };
    let relationships =
        |inner: String| format!("<Relationships xmlns=\"{PACKAGE}/relationships\">{inner}</Relationships>");
    let overrides: String = parts
        .iter()
        .map(|part| {
            format!("<Override PartName=\"/word/{}.xml\" ContentType=\"{CONTENT_TYPE}.{}+xml\"/>", part.name, part.role)
        })
        .collect();
    let defaults: &str = "<Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>\
        <Default Extension=\"xml\" ContentType=\"application/xml\"/>";
    let mut archive: zip::ZipWriter<Cursor<Vec<u8>>> = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, xml: &str| -> zip::result::ZipResult<()> {
        archive.start_file(name, SimpleFileOptions::default().last_modified_time(zip::DateTime::default()))?;
        Ok(write!(archive, "{DECLARATION}{xml}")?)
    };
    add("[Content_Types].xml", &format!("<Types xmlns=\"{PACKAGE}/content-types\">{defaults}{overrides}</Types>"))?;
    add("_rels/.rels", &relationships(relationship("document", "officeDocument", "word/document.xml")))?;
    let links: String =
        parts.iter().skip(1).map(|part| relationship(part.name, part.role, &format!("{}.xml", part.name))).collect();
    add("word/_rels/document.xml.rels", &relationships(links))?;
    parts.iter().try_for_each(|part| add(&format!("word/{}.xml", part.name), &part.xml))?;
    Ok(archive.finish()?.into_inner())
}
