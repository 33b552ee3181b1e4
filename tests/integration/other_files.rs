//! Word and Excel files as other programs write them, and what `diff` and `tables` make of any file.

use std::collections::BTreeMap;

use ratefile::Comparison;
use rust_xlsxwriter::{Format, Workbook};
use serde_json::Value as Json;

use crate::pdf;
use crate::support::*;

pub fn run(text: &str) -> String {
    format!("<w:r><w:t xml:space=\"preserve\">{}</w:t></w:r>", text.replace('\t', "</w:t><w:tab/><w:t>"))
}

pub fn paragraph(text: &str) -> String {
    format!("<w:p>{}</w:p>", run(text))
}

pub fn heading(text: &str) -> String {
    format!("<w:p><w:pPr><w:pStyle w:val=\"Heading1\"/></w:pPr>{}</w:p>", run(text))
}

/// Rows such as `101|1.25`. A cell of `"` is merged with the one above.
pub fn table(rows: &[&str]) -> String {
    let cell = |text: &str| match text {
        "\"" => "<w:tc><w:tcPr><w:vMerge/></w:tcPr><w:p/></w:tc>".to_owned(),
        _ => format!("<w:tc>{}</w:tc>", paragraph(text)),
    };
    let row = |row: &&str| format!("<w:tr>{}</w:tr>", row.split('|').map(cell).collect::<String>());
    format!("<w:tbl>{}</w:tbl>", rows.iter().map(row).collect::<String>())
}

/// A document with this body, and other parts by their names. `header1` is its running head.
pub fn word(body: &str, parts: &[(&str, String)]) -> Vec<u8> {
    let part = |inside: &str| format!("<w:part xmlns:w=\"urn:w\" xmlns:r=\"urn:r\">{inside}</w:part>");
    let section = "<w:sectPr><w:headerReference w:type=\"default\" r:id=\"head\"/></w:sectPr>";
    let mut files: BTreeMap<_, _> = parts.iter().map(|(name, xml)| (format!("word/{name}.xml"), part(xml))).collect();
    files.insert("word/document.xml".into(), part(&format!("<w:body>{body}{section}</w:body>")));
    let links = "<Relationships><Relationship Id=\"head\" Target=\"header1.xml\"/></Relationships>";
    files.insert("word/_rels/document.xml.rels".into(), links.into());
    zip(&files)
}

/// Sheets by their names, with rows such as `101|1.25`.
pub fn workbook(sheets: &[(&str, &[&str])]) -> Vec<u8> {
    let mut book = Workbook::new();
    for (name, rows) in sheets {
        let sheet = book.add_worksheet().set_name(*name).unwrap();
        for (row, cells) in (0..).zip(*rows) {
            for (column, text) in (0..).zip(cells.split('|')) {
                match text.strip_prefix('$').and_then(|amount| amount.replace(',', "").parse::<f64>().ok()) {
                    Some(amount) => {
                        sheet.write_with_format(row, column, amount, &Format::new().set_num_format("$#,##0"))
                    }
                    None => sheet.write(row, column, text),
                }
                .unwrap();
            }
        }
    }
    book.save_to_buffer().unwrap()
}

pub fn found(ending: &str, old: impl AsRef<[u8]>, new: impl AsRef<[u8]>) -> Json {
    let scratch = Scratch::empty();
    let [before, after] = ["old", "new"].map(|side| format!("{side}.{ending}"));
    scratch.write(&before, old).write(&after, new);
    let comparison =
        Comparison::new(scratch.path(before), scratch.path(after)).unwrap_or_else(|error| panic!("{error}"));
    serde_json::from_str(&comparison.to_json()).unwrap()
}

/// Each difference as `kind: page / table / section / row / column: old -> new`, without the parts that it lacks.
pub fn differences(ending: &str, old: impl AsRef<[u8]>, new: impl AsRef<[u8]>) -> Vec<String> {
    let line = |it: &Json| {
        let text = |field: &str| it[field].as_str().unwrap_or_default();
        let place: Vec<_> =
            ["page", "table", "section", "row", "column"].map(text).into_iter().filter(|it| !it.is_empty()).collect();
        format!("{}: {}: {} -> {}", text("kind"), place.join(" / "), text("old"), text("new"))
    };
    found(ending, old, new)["differences"].as_array().unwrap().iter().map(line).collect()
}

/// Each table that `ratefile tables` finds, as its title and its CSV text.
pub fn tables(ending: &str, bytes: impl AsRef<[u8]>) -> Vec<String> {
    let (scratch, file) = (Scratch::empty(), format!("manual.{ending}"));
    scratch.write(&file, bytes).run(&["tables", &file, "-o", "out"]).exits(0);
    let mut index = csv::Reader::from_path(scratch.path("out/index.csv")).unwrap();
    let table = |entry: csv::StringRecord| format!("{}\n{}", &entry[1], scratch.read(&format!("out/{}", &entry[0])));
    index.records().map(|entry| table(entry.unwrap())).collect()
}

#[test]
fn words_tabbed_nested_and_merged_tables_are_read() {
    let tabbed = ["Territory\tFire\tTheft", "101\t1.10\t0.90", "102\t\t0.95"].map(paragraph).concat();
    let nested = format!(
        "<w:tbl><w:tr><w:tc>{}{}</w:tc></w:tr></w:tbl>",
        paragraph("Limits"),
        table(&["Limit|Factor", "25/50|1.00"])
    );
    let merged = table(&["Form|Age|Factor", "HO3|0-4|0.80", "\"|5+|1.00"]);
    let body =
        [heading("Rule 1. Territories"), tabbed, heading("Rule 2. Others"), nested, paragraph("Age of home"), merged];
    assert_eq!(
        tables("docx", word(&body.concat(), &[])),
        [
            "Rule 1. Territories\nTerritory,Fire,Theft\n101,1.10,0.90\n102,,0.95\n",
            "Rule 2. Others: Limits\nLimit,Factor\n25/50,1.00\n",
            "Rule 2. Others: Age of home\nForm,Age,Factor\nHO3,0-4,0.80\nHO3,5+,1.00\n",
        ]
    );
}

pub fn numbering(start: &str) -> String {
    let level = format!("<w:lvl w:ilvl=\"0\"><w:start w:val=\"{start}\"/><w:lvlText w:val=\"%1.\"/></w:lvl>");
    let scheme = format!("<w:abstractNum w:abstractNumId=\"0\">{level}</w:abstractNum>");
    scheme + "<w:num w:numId=\"1\"><w:abstractNumId w:val=\"0\"/></w:num>"
}

pub fn item(text: &str) -> String {
    format!("<w:p><w:pPr><w:numPr><w:ilvl w:val=\"0\"/><w:numId w:val=\"1\"/></w:numPr></w:pPr>{}</w:p>", run(text))
}

#[test]
fn words_list_numbers_read_as_they_print() {
    let scratch = Scratch::empty();
    let body = heading("Rule 3. Steps") + &item("Take the base rate.") + &item("Round it.");
    scratch.write("a.docx", word(&body, &[("numbering", numbering("4"))]));
    scratch.write("a.md", "## Rule 3. Steps\n\n4. Take the base rate.\n5. Round it.\n");
    scratch.run(&["diff", "a.docx", "a.md"]).exits(0);
}

#[test]
fn a_workbook_is_read_by_its_sheets_titles_and_blocks() {
    let book = |factor: &str| {
        let last = format!("$1,000|0.85||100/300|{factor}");
        let factors = [
            "Rating Factors",
            "",
            "Deductibles|||Limits",
            "Deductible|Factor||Limit|Factor",
            "$500|1.00||25/50|1.00",
            &last,
        ];
        workbook(&[
            ("Base", &["Territory|Frame||Brick|", "|Fire|Wind|Fire|Wind", "1|10|20|8|19"]),
            ("Factors", &factors),
        ])
    };
    assert_eq!(
        tables("xlsx", book("1.40")),
        [
            "Base\nTerritory,Frame: Fire,Frame: Wind,Brick: Fire,Brick: Wind\n1,10,20,8,19\n",
            "Rating Factors: Deductibles\nDeductible,Factor\n$500,1.00\n\"$1,000\",0.85\n",
            "Rating Factors: Limits\nLimit,Factor\n25/50,1.00\n100/300,1.40\n",
        ]
    );
    assert_eq!(
        differences("xlsx", book("1.40"), book("1.45")),
        ["cell: Rating Factors / Limits / 100/300 / Factor: 1.40 -> 1.45"]
    );
}

#[test]
fn a_manuals_folder_is_either_side_and_its_tables_come_back_from_its_pdf() {
    let scratch = Scratch::empty();
    scratch.run(&["new", "manual", "home"]).exits(0);
    scratch.run(&["build", "home", "-o", "built"]).exits(0);
    scratch.run(&["diff", "home", "built/home/manual-pages.pdf"]).exits(0);
    scratch.run(&["tables", "built/home/manual-pages.pdf", "-o", "out"]).exits(0);
    scratch.run(&["diff", "out", "home/manual.yaml"]).exits(0);
}

#[test]
fn tables_names_what_it_could_not_read_and_keeps_a_corrected_file() {
    let page = pdf::bold(100, 700, 14, "Rule 5. Towing") + &pdf::ruled(100, 660, &["Limit|Rate", "50|4", "100|7"]);
    let scratch = Scratch::empty();
    scratch.write("a.pdf", pdf::file(&[pdf::PICTURE.to_owned(), page], ""));
    assert_has(&scratch.run(&["tables", "a.pdf", "-o", "out"]).exits(1).err, &["a.pdf, page 1: not read"]);
    assert_eq!(scratch.read("out/index.csv"), "file,title,page\n01-rule-5-towing.csv,Rule 5. Towing,2\n");
    scratch.run(&["tables", "a.pdf", "-o", "out"]).exits(1);
    scratch.edit("out/01-rule-5-towing.csv", "50,4", "50,5");
    scratch.run(&["tables", "a.pdf", "-o", "out"]).refused(&["01-rule-5-towing.csv", "--force"]);
    scratch.run(&["tables", "a.pdf", "-o", "out", "--force"]).exits(1);
    assert_eq!(scratch.read("out/01-rule-5-towing.csv"), "Limit,Rate\n50,4\n100,7\n");
}

#[test]
fn a_blank_row_may_stand_under_the_headings() {
    let book = workbook(&[("Rates", &["Class|Zone 1|Zone 2", "", "A|1.10|1.20", "B|1.30|1.40"])]);
    assert_eq!(tables("xlsx", book), ["Rates\nClass,Zone 1,Zone 2\nA,1.10,1.20\nB,1.30,1.40\n"]);
}
