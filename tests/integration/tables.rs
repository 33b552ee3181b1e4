//! Tables as users save them give what a clean one does.

use crate::support::*;

pub const CLEAN: &str = "date,value\n2015-12-31,1234.5\n2016-12-31,1300\n2017-12-31,1425.25\n";

pub fn trend(name: &str, bytes: impl AsRef<[u8]>, more: &[&str]) -> Run {
    Scratch::empty().write(name, bytes).run(&[&["calc", "trend", name], more].concat())
}

/// The lines below the header, which is the user's own.
pub fn body(run: Run) -> Vec<String> {
    run.exits(0).out.lines().skip(4).map(|line| line.replace(' ', "")).collect()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// The same text in each encoding, and with each mark between cells and lines.
pub fn saved(clean: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
    let texts = [
        marked.clone(),
        clean.replace('\n', "\r"),
        clean.replace(',', "\t"),
        clean.replace(',', ";").replace('.', ","),
        clean.trim_end().to_owned(),
        clean.replacen('\n', "\r", 2).replacen('\n', "\r\n", 1),
        clean.to_uppercase().replace(',', " | ").replace('\n', "\n\n"),
        format!("sep=;\n{}", clean.replace(',', ";")),
        format!("Exported:,2025-06-30\nRows,3\n\n{clean}\n(3 rows affected)\n"),
        format!("```csv\n{clean}```\n"),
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

#[test]
fn periods_are_read_in_any_of_their_forms() {
    // Each is 10% above the one a quarter, a half year or a year before.
    for (periods, change) in [
        (["Mar-25", "Jun-25", "Sep-25"], "46.4%"),
        (["2025-03", "2025-06", "2025-09"], "46.4%"),
        (["202503", "202506", "202509"], "46.4%"),
        (["20244", "20251", "20252"], "46.4%"),
        (["202403", "202404", "202501"], "46.4%"),
        (["01/01/2025", "01/04/2025", "01/07/2025"], "46.4%"),
        (["2024H1", "2024H2", "2025H1"], "21.0%"),
        (["2021-2022", "2022-2023", "2023-2024"], "10.0%"),
        (["2010-11", "2011-12", "2012-13"], "10.0%"),
        (["AY2021", "AY2022", "AY2023"], "10.0%"),
    ] {
        let rows: String =
            periods.iter().zip([100, 110, 121]).map(|(period, value)| format!("{period},{value}\n")).collect();
        assert_has(
            &body(trend("a.csv", format!("period,value\n{rows}"), &[])).concat(),
            &[&format!("3points|{change}")],
        );
    }
}

#[test]
fn a_mark_that_could_be_either_is_asked_for() {
    let table = "year;value\n2023;1,000\n2024;1,100\n2025;1,210\n";
    trend("a.csv", table, &[]).refused(&["a.csv:2:6", "`1,000` could stand before decimals", "--decimal"]);
    assert_has(&body(trend("a.csv", table, &["--decimal", "comma"])).concat(), &["|1.21|"]);
    assert_has(&body(trend("a.csv", table, &["--decimal", "point"])).concat(), &["|1,210|"]);
    let dates = "date,value\n01/07/2023,100\n01/07/2024,110\n01/07/2025,121\n";
    assert_has(&trend("a.csv", dates, &[]).exits(0).err, &["could have the day first"]);
    let settled = trend("a.csv", dates, &["--dates", "day-first"]);
    assert_eq!(settled.err, "");
    assert_has(&settled.out, &["7/1/2025"]);
}

#[test]
fn a_header_can_take_two_rows_and_have_units_under_it() {
    let grouped = "Year,Injury,,Damage,\n,Severity,Frequency,Severity,Frequency\n,($),(%),($),(%)\n";
    let rows = "2023,100,4,200,5\n2024,110,4,240,5\n2025,121,4,288,5\n";
    let run = trend("a.csv", format!("{grouped}{rows}"), &[]).exits(0);
    assert_has(&run.out.replace(' ', ""), &["InjurySeverity", "DamageFrequency", "|10.0%||0.0%||20.0%|"]);
    let stacked = ".experience=Year,Earned,\nEnding,Premium ($),Claims\n2024,\"2,000,000\",400\n2025,2100000,410";
    let filing = crate::insurers::own(&[stacked]);
    assert_eq!(warnings(&filing), "");
    assert_near(&filing, "projected-premium-all-perils.2024-12-31.earned", 2e6, 0.0);
}

#[test]
fn a_total_is_known_by_its_sum_or_its_plain_label_and_a_name_is_not_one() {
    let territories = |rows: &str| {
        let filing = crate::insurers::own(&[&format!("rates.current_rates=Territory,All Perils\n{rows}")]);
        let rates = String::from_utf8(rendered(&filing, ratefile::Format::Csv, "rates/base-rates.csv")).unwrap();
        (
            rates.lines().skip(1).map(|line| line.split(',').next().unwrap()).collect::<Vec<_>>().join(";"),
            warnings(&filing),
        )
    };
    for total in ["Total,1300", "Statewide Total,1300", "TOTAL:,1300", "Statewide,1300", "Sum,1300", ",1300"] {
        assert_eq!(
            territories(&format!("North,500\nSouth,800\n{total}")),
            ("North;South".to_owned(), String::new()),
            "{total}"
        );
    }
    assert_eq!(territories("Total,1300\nNorth,500\nSouth,800").0, "North;South");
    assert_eq!(
        territories("A,500\nB,800\nSubtotal,1300\nC,900\nSubtotal,900\nGrand Total,2200"),
        ("A;B;C".to_owned(), String::new())
    );
    for name in ["Permanent Total", "Total Limits", "SUM", "Average", "All Other", "Statewide", "None", "N/A", "NA"] {
        assert_eq!(territories(&format!("North,500\nSouth,800\n{name},650")).0, format!("North;South;{name}"));
    }
    assert_eq!(territories("A,100\nB,200\nC,300\nD,600").0, "A;B;C;D");
    assert_has(&territories("North,500\nSouth,800\nTotal,650").1, &["this total is 650, but its rows add up to 1300"]);
}

#[test]
fn the_account_of_each_table_is_shown_by_a_command_and_in_the_workbook() {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-adoption", "own"]).exits(0);
    let costs = "Loss costs\n\nTerritory,Liability,Collision,Towing\n01,410,255,5\n02,520,280,5\n03,640,330,5\nTotal,1570,865,15\nSource: a circular\n";
    scratch.write("own/loss-costs.csv", costs);
    let accounts = scratch.run(&["inputs", "own", "--json"]).exits(0).json();
    let keys: Vec<_> = accounts.as_array().unwrap().iter().map(|account| account["input"].as_str().unwrap()).collect();
    assert_eq!(keys, ["advisory.loss_costs", "rates.current_rates", "book.policies"]);
    let left_out = accounts[0]["rows_left_out"].as_array().unwrap().iter().map(|rows| rows["rows"].as_u64().unwrap());
    assert_eq!((accounts[0]["rows_used"].as_u64().unwrap(), left_out.sum::<u64>()), (3, 5));
    let lines = [
        "3 rows used",
        "1 row left out, at row 7: a total or an average",
        "1 column not used: Towing (no coverage adopts it)",
    ];
    assert_has(&scratch.run(&["inputs", "own"]).out, &lines);
    let cells = crate::workbook::values(&rendered(&scratch.load("own"), ratefile::Format::Xlsx, "exhibits.xlsx"));
    assert!(lines.iter().all(|line| cells.values().any(|cell| cell == line)));
}

#[test]
fn a_percent_sign_in_a_heading_counts_where_the_numbers_show_that_it_does() {
    let changes = |change: &str| {
        crate::insurers::own(&[&format!(".rate_changes=Effective Date,Change (%)\n2024-07-01,{change}")])
    };
    for change in ["5", "5%", "0.05"] {
        assert_near(&changes(change), "rate-history-all-perils.2024-07-01.index", 1.05, 1e-12);
        assert_eq!(warnings(&changes(change)).contains("is read as 5%"), change == "0.05");
    }
}

#[test]
fn quarters_are_read_as_statistical_programs_write_them() {
    // A rise of 2% a quarter is 1.02 ^ 4, or 8.2% a year.
    for (heading, quarters) in [
        ("date", ["2023:3", "2023:4", "2024:1"]),
        ("Year,Quarter", ["2023,3", "2023,4", "2024,1"]),
        ("Accident year,Qtr", ["2023,Q3", "2023,Q4", "2024,Q1"]),
        ("Year,Month", ["2023,Sep", "2023,12", "2024,3"]),
        ("Year,Quarter end", ["2023,2023-09-30", "2023,2023-12-31", "2024,2024-03-31"]),
        ("Obs,date", ["1,30SEP2023", "2,31DEC2023:00:00:00", "3,31MAR24"]),
        (",date", ["2,2023Q3", "5,2023Q4", "8,2024Q1"]),
    ] {
        let [first, second, third] = quarters;
        let run = trend("a.csv", format!("{heading},value\n{first},10000\n{second},10200\n{third},10404\n"), &[]);
        assert!(body(run).concat().contains("|Annualchange,3points|8.2%|"), "{heading}");
    }
}

#[test]
fn a_number_that_only_looks_like_a_date_is_refused() {
    trend("a.csv", "date,value\n19630,1\n19722,2\n19813,3\n", &[]).refused(&["`19630`", "R and SAS"]);
    trend("a.csv", "date,value\n2303,1\n2306,2\n2309,3\n", &[]).refused(&["`2303`"]);
}

#[test]
fn a_rate_change_in_a_quarter_takes_effect_on_its_first_day() {
    let changed =
        |date| figures(&crate::insurers::own(&[&format!(".rate_changes=[{{effective_date: {date}, change: 9%}}]")]));
    let values = |date| changed(date).into_iter().filter(|(id, _)| !id.contains("2023")).collect::<Vec<_>>();
    assert_eq!(values("2023Q3"), values("2023-07-01"));
    assert_ne!(values("2023Q3"), values("2023-09-30"));
}

#[test]
fn rate_changes_in_months_are_never_taken_for_quarters() {
    let values = |[one, other]: [&str; 2]| {
        let changes =
            format!(".rate_changes=[{{effective_date: {one}, change: 4%}}, {{effective_date: {other}, change: 9%}}]");
        let all = figures(&crate::insurers::own(&[&changes]));
        all.into_iter().filter(|(id, _)| !id.contains("2023") && !id.contains("2024")).collect::<Vec<_>>()
    };
    let expected = values(["2023-04-01", "2024-01-01"]);
    assert_ne!(values(["2023-10-01", "2024-01-01"]), expected);
    for months in [["2023-04", "2024-01"], ["4/2023", "1/2024"], ["202304", "202401"]] {
        assert_eq!(values(months), expected, "{months:?}");
    }
}
