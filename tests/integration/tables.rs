//! Tables as users save them give what a clean one does.

use crate::support::*;

const CLEAN: &str = "date,value\n2015-12-31,1234.5\n2016-12-31,1300\n2017-12-31,1425.25\n";

fn trend(name: &str, bytes: impl AsRef<[u8]>, more: &[&str]) -> Run {
    Scratch::empty().write(name, bytes).run(&[&["calc", "trend", name], more].concat())
}

/// The lines below the header, which is the user's own.
fn body(run: Run) -> Vec<String> {
    run.exits(0).out.lines().skip(4).map(|line| line.replace(' ', "")).collect()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// The same text in each encoding, and with each mark between cells and lines.
fn saved(clean: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
    let texts = [
        marked.clone(),
        clean.replace('\n', "\r"),
        clean.replace(',', "\t"),
        clean.replace(',', ";").replace('.', ","),
        clean.trim_end().to_owned(),
    ];
    let mut files: Vec<Vec<u8>> = texts.map(Vec::from).into();
    files.extend([utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes), utf16(clean, u16::to_le_bytes)]);
    files.push([b"Co\xfbt moyen\n\n", clean.as_bytes()].concat());
    files.push(format!("A title,,\n,,\n{}\n,,\nSource: our ledger\n", clean.replace('\n', ",\n")).into());
    files
}

#[test]
fn encodings_marks_titles_and_notes_make_no_difference() {
    let clean = body(trend("a.csv", CLEAN, &[]));
    assert_has(&clean.concat(), &["Annualchange,3points|7.4%"]);
    for bytes in saved(CLEAN) {
        assert_eq!(body(trend("a.csv", &bytes, &[])), clean, "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn numbers_and_dates_are_read_in_any_style_and_order() {
    let clean = body(trend("a.csv", CLEAN, &[]));
    for styled in [
        "Date,Value\n12/31/15,\"$1,234.50\"\n31-Dec-2016,1 300\n2017Q4,+1425.25\n",
        "Year,Value\n2017,1425.25\n2015,1234.5\n2016,$1.3K\nTotal,3959.75\n",
        "| Date | Value |\n|--|--:|\n| 2015-12-31 | 1,234.5 |\n| December 31, 2016 | 1,300 |\n| 2017-12-31 00:00:00 | 1,425.25 |\n",
    ] {
        let run = trend("a.csv", styled, &[]);
        assert_eq!(run.err, "");
        assert_eq!(body(run), clean, "{styled}");
    }
    let shuffled =
        trend("a.csv", "value,remark,date\n1234.5,low,2015-12-31\n1300,,2016-12-31\n1425.25,high,2017-12-31\n", &[]);
    assert_has(&shuffled.err, &["`remark` holds words"]);
    assert_eq!(body(shuffled), clean);
    let day_first = trend("a.csv", CLEAN.replace("2015-12-31", "31/12/2015").replace("2016-12-31", "31/12/2016"), &[]);
    assert_has(&day_first.err, &["day first"]);
    assert_eq!(body(day_first), clean);
    assert_has(&trend("a.csv", format!("{CLEAN}Total,4000\n"), &[]).exits(0).err, &["a.csv:5:", "add up to 3959.75"]);
}

#[test]
fn a_missing_value_or_a_repeated_key_is_located() {
    for missing in ["", "N/A", "#DIV/0!"] {
        trend("a.csv", CLEAN.replace("1300", missing), &[]).refused(&["a.csv:3:12", "has no value"]);
    }
    trend("a.csv", format!("{CLEAN}12/31/15,7\n"), &[]).refused(&["given twice", "a.csv:2:1", "a.csv:5:1"]);
}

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

#[test]
fn a_triangle_in_thousands_or_short_of_its_diagonal_gets_a_warning() {
    let scratch = Scratch::empty();
    scratch.write("a.csv", "Losses ($000)\norigin,12,24,36\n2021,10,50,60\n2022,100,,\n2023,80,,\n");
    assert_has(
        &scratch.run(&["calc", "development", "a.csv"]).exits(0).err,
        &["speaks of thousands", "2022 is no more developed"],
    );
}

#[test]
fn headers_match_by_name_and_keys_stay_as_typed() {
    let rates = "rates.current_rates=Territory\tALL PERILS\n01\t880\nNO\t975\n0042\t1,140";
    let changes = "coverages.all-perils.rate_changes=Change | Effective Date\n(2.0%) | 7/1/22\n\u{2212}1% | 2025-01-01";
    let filing = load("templates/new/insurer-own-experience", &[rates, changes]);
    assert_has(&markdown(&filing), &["\n| 01 | <del>", "\n| NO | <del>", "\n| 0042 | <del>\\$1,140"]);
    assert_near(&filing, "rate-history-all-perils.2025-01-01.index", 0.98 * 0.99, 1e-12);
}

#[test]
fn a_streamed_table_reads_the_same_however_it_is_saved() {
    let clean = (1..200).fold("loss,limit\n".to_owned(), |text, row| text + &format!("{}.5,100000\n", row * row));
    let severity = |bytes: &[u8]| {
        Scratch::empty().write("a.csv", bytes).run(&["calc", "severity", "a.csv", "--limits", "1000,25K"]).exits(0).out
    };
    let (expected, mut files) = (severity(clean.as_bytes()), saved(&clean));
    files.push(
        format!("{}Total,\n", clean.replace("loss,limit", " Loss ,POLICY LIMIT").replace("100000", "\"$100,000\""))
            .into(),
    );
    for bytes in files {
        assert_eq!(severity(&bytes), expected, "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn calc_development_prints_ratios_averages_and_factors() {
    let scratch = Scratch::empty();
    scratch.write("a.csv", "origin,12,24,36\n2021,0,50,60\n2022,100,150,\n2023,80,,\n");
    let rows =
        |more: &[&str]| scratch.run(&[&["calc", "development", "a.csv"], more].concat()).exits(0).out.replace(' ', "");
    assert_has(
        &rows(&[]),
        &[
            "|2021|undefined|1.200|",
            "|Simpleaverage,all|1.500|1.200|",
            "|Factortoultimate|1.800|1.200|1.000|",
            "earliervalueiszero",
        ],
    );
    assert_has(
        &rows(&["--average", "volume", "--latest", "3", "--drop-high-low"]),
        &["|Volume-weightedaverage,latest3lesshighandlow|2.000|1.200|"],
    );
}
