//! Workbooks of every format are read as they show.

use crate::insurers::{own, try_own};
use crate::support::*;
use crate::tables::{CLEAN, body, trend};

fn workbook(middle: &str) -> Vec<u8> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    workbook.add_worksheet().set_name("Notes").unwrap().write(0, 0, "Nothing here").unwrap();
    let sheet = workbook.add_worksheet().set_name("Claim Costs").unwrap();
    sheet.write(0, 0, "Average claim costs").unwrap().write_row(2, 1, ["Date", "Value"]).unwrap();
    for (row, value) in (3..).zip([1234.5, 1300.0, 1425.25]) {
        let date = rust_xlsxwriter::ExcelDateTime::from_ymd(2012 + row as u16, 12, 31).unwrap();
        sheet
            .write_with_format(row, 1, &date, &rust_xlsxwriter::Format::new().set_num_format("mmm-yy"))
            .unwrap()
            .write(row, 2, value)
            .unwrap();
    }
    sheet.write(4, 2, rust_xlsxwriter::Formula::new("=F9").set_result(middle)).unwrap();
    workbook.save_to_buffer().unwrap()
}

#[test]
fn a_workbook_is_read_by_sheet_or_range_with_its_dates_and_results() {
    let clean = body(trend("a.csv", CLEAN, &[]));
    assert_eq!(body(trend("a.xlsx", workbook("1300"), &["--sheet", "claim costs"])), clean);
    assert_eq!(body(trend("a.xlsx", workbook("1300"), &["--sheet", "Claim Costs", "--range", "B3:C6"])), clean);
    trend("a.xlsx", workbook("1300"), &[]).refused(&["several sheets", "Claim Costs"]);
    trend("a.xlsx", workbook("#DIV/0!"), &["--sheet", "Claim Costs"]).refused(&["cell Claim Costs!C5"]);
}

#[test]
fn a_sheet_keeps_its_padded_codes_its_errors_and_its_own_headings() {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-adoption", "own"]).exits(0);
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet().write_row(0, 0, ["Pol Nbr", "Terr", "Car Years"]).unwrap();
    for (row, years) in (1..).zip(["2", "#N/A"]) {
        sheet
            .write(row, 0, row)
            .unwrap()
            .write_with_format(row, 1, row, &rust_xlsxwriter::Format::new().set_num_format("00"))
            .unwrap();
        sheet.write(row, 2, rust_xlsxwriter::Formula::new("=F9").set_result(years)).unwrap();
    }
    let bytes = workbook.save_to_buffer().unwrap();
    let columns = "{policy: Pol Nbr, territory: Terr, liability: Car Years, collision: Car Years}";
    scratch.write("own/a.xlsx", &bytes).edit(
        "own/filing.yaml",
        "policies.csv",
        &format!("{{file: a.xlsx, columns: {columns}}}"),
    );
    let filing = scratch.load("own");
    assert_near(&filing, "impact.premium.uncapped", 2.0 * (575.0 + 360.0), 0.0);
    assert_has(&filing.warnings()[0].to_string(), &["`liability` is `#N/A`"]);
    let uncalculated = unzip(&bytes).into_iter().map(|(name, xml)| (name, xml.replace("</f><v>2</v>", "</f><v></v>")));
    scratch.write("own/a.xlsx", zip(&uncalculated.collect())).build("own").refused(&["no stored result", "Sheet1!C2"]);
}

/// The starter of an indication, with some of its tables taken from the sheets of a workbook.
fn from_sheets(bytes: &[u8], tables: &[(&str, &str)]) -> ratefile::Filing {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-own-experience", "own"]).exits(0);
    scratch.write("own/book.xls", bytes);
    let settings = tables.iter().map(|(key, sheet)| format!("{key}={{file: book.xls, sheet: {sheet}}}"));
    let options = settings
        .chain([format!("{COVERAGE}.selected_change=6%")])
        .fold(ratefile::Options::default(), ratefile::Options::set);
    ratefile::Filing::load_with(scratch.path("own"), &options).unwrap_or_else(|error| panic!("{error}"))
}

const COVERAGE: &str = "coverages.all-perils";

/// Rates shown as $2.00 to $4.00 for the territories 01 to 03, of which the last is hidden, rise by 6%.
fn assert_rates(filing: &ratefile::Filing) {
    assert_near(filing, "base-rates.01.all-perils", 2.12, 1e-12);
    assert_near(filing, "base-rates.03.all-perils", 4.24, 1e-12);
    assert_has(&warnings(filing), &["hidden rows are read like the others: 1", "Rates!A6", "`Remark` is hidden"]);
}

#[test]
fn each_format_gives_its_codes_places_percentages_years_and_hidden_cells() {
    for ending in ["xlsx", "xls", "ods"] {
        let bytes = std::fs::read(repository().join(format!("tests/workbooks/simulated.{ending}"))).unwrap();
        let (changes, experience) = (format!("{COVERAGE}.rate_changes"), format!("{COVERAGE}.experience"));
        let filing = from_sheets(
            &bytes,
            &[("rates.current_rates", "Rates"), (&changes, "Changes"), (&experience, "Experience")],
        );
        assert_rates(&filing);
        assert_near(&filing, "rate-history-all-perils.2022-07-01.index", 1.35, 1e-12);
        assert_near(&filing, "experience-all-perils.2025-12-31.claims", 400.0, 0.0);
    }
}

/// The sheet of rates as an `.xlsb` file, written record by record from MS-XLSB.
fn binary_workbook() -> Vec<u8> {
    fn record(kind: u16, parts: &[&[u8]]) -> Vec<u8> {
        let kind = if kind < 128 { vec![kind as u8] } else { vec![kind as u8 | 0x80, (kind >> 7) as u8] };
        [kind, vec![parts.concat().len() as u8], parts.concat()].concat()
    }
    let text = |text: &str| {
        [(text.len() as u32).to_le_bytes().to_vec(), text.encode_utf16().flat_map(u16::to_le_bytes).collect()].concat()
    };
    let number = u32::to_le_bytes;
    let row = |row: u32, flags: u8| record(0, &[&number(row), &[0; 7], &[flags], &[0; 5]]);
    let words = |column: u32, words: &str| record(6, &[&number(column), &number(0), &text(words)]);
    let value =
        |column: u32, style: u32, value: f64| record(5, &[&number(column), &number(style), &value.to_le_bytes()]);
    let mut sheet = vec![record(129, &[]), record(148, &[&number(2), &number(5), &number(0), &number(2)])];
    sheet.extend([
        record(390, &[]),
        record(60, &[&number(2), &number(2), &[0; 8], &[1, 0]]),
        record(391, &[]),
        record(145, &[]),
    ]);
    sheet.extend([row(2, 0), words(0, "Territory"), words(1, "All Perils"), words(2, "Remark")]);
    for at in 1..=3 {
        sheet.extend([
            row(2 + at, if at == 3 { 0x10 } else { 0 }),
            value(0, 1, at.into()),
            value(1, 2, (at + 1).into()),
            words(2, "a"),
        ]);
    }
    sheet.extend([record(146, &[]), record(130, &[])]);
    let style = |format: u16| record(47, &[&[0, 0], &format.to_le_bytes(), &[0; 12]]);
    let styles = [
        record(615, &[&number(1)]),
        record(44, &[&164_u16.to_le_bytes(), &text("00")]),
        record(617, &[&number(3)]),
        style(0),
        style(164),
        style(2),
    ];
    let workbook =
        [record(156, &[&number(0), &number(1), &text("rId1"), &text("Rates")]), record(144, &[]), record(132, &[])];
    let links = r#"<Relationships><Relationship Id="rId1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.bin"/></Relationships>"#;
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in [
        ("xl/workbook.bin", workbook.concat()),
        ("xl/_rels/workbook.bin.rels", links.into()),
        ("xl/styles.bin", styles.concat()),
        ("xl/worksheets/sheet1.bin", sheet.concat()),
    ] {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut archive, &bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_binary_workbook_is_read_as_it_shows_too() {
    assert_rates(&from_sheets(&binary_workbook(), &[("rates.current_rates", "Rates")]));
}

#[test]
fn a_workbook_counts_its_days_from_1904_if_it_says_so() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet().write_row(0, 0, ["effective_date", "change"]).unwrap();
    // July 1, 2022 is day 44,743 from 1900, and 1,462 fewer from 1904.
    sheet.write_row(1, 0, [43_281.0, 0.05]).unwrap();
    let parts = unzip(&workbook.save_to_buffer().unwrap()).into_iter();
    let bytes =
        zip(&parts.map(|(name, xml)| (name, xml.replace("<workbookPr", "<workbookPr date1904=\"1\""))).collect());
    let filing = from_sheets(&bytes, &[(&format!("{COVERAGE}.rate_changes"), "Sheet1")]);
    assert_near(&filing, "rate-history-all-perils.2022-07-01.index", 1.05, 1e-12);
}

#[test]
fn hidden_and_empty_sheets_need_no_choice_and_a_file_is_known_by_what_it_holds() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    workbook.add_worksheet().set_hidden(true).write(0, 0, "A draft").unwrap();
    let sheet = workbook.add_worksheet().set_active(true).write_row(3, 2, ["Year", "Value"]).unwrap();
    sheet
        .write_column(4, 2, [2015, 2016, 2017])
        .unwrap()
        .write_column(4, 3, [1234.5, 1_300.000_000_000_000_2, 1425.25])
        .unwrap();
    workbook.add_worksheet();
    let clean = body(trend("a.csv", CLEAN, &[]));
    assert_eq!(body(trend("a.csv", workbook.save_to_buffer().unwrap(), &[])), clean);
    assert_eq!(body(trend("a.xls", CLEAN.replace(',', "\t"), &[])), clean);
    trend("a.xls", "<html><table><tr><td>1</td></tr></table></html>", &[]).refused(&["save it as CSV or XLSX"]);
}

#[test]
fn a_rate_has_the_places_that_it_was_typed_with_or_that_the_filing_names() {
    for (typed, more, proposed) in [
        ("2.00", "rates.places=", 2.12),
        ("0.085", "rates.places=", 0.090),
        ("12.5", "rates.places=", 13.25),
        ("575.0", "rates.places=", 610.0),
        ("385.00000000000006", "rates.places=", 408.0),
        ("2", "rates.places=3", 2.12),
    ] {
        let rates = format!("rates.current_rates=Territory,All Perils\nA,{typed}");
        assert_near(&own(&[&rates, more, ".selected_change=6%"]), "base-rates.a.all-perils", proposed, 1e-12);
    }
    assert_has(&try_own(&["rates.places=9"]).unwrap_err().to_string(), &["from 0 to 6"]);
}

#[test]
fn a_sheet_of_policies_can_have_more_cells_than_another_table() {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-adoption", "own"]).exits(0);
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["policy", "territory", "coverage", "exposure"]).unwrap().write(0, 499, "remark").unwrap();
    // These 2,500 rows of 500 columns make 1,250,000 cells.
    for row in 1..=2500 {
        sheet.write_row(row, 0, [&format!("P{row}"), "01", "liability", "1"]).unwrap();
    }
    scratch.write("own/policies.xlsx", workbook.save_to_buffer().unwrap());
    scratch.edit("own/filing.yaml", "policies.csv", "policies.xlsx");
    // Each pays the current rate of $575.
    assert_has(&markdown(&scratch.load("own")), &["1,437,500"]);
}
