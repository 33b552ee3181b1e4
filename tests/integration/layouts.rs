//! The tables in PDFs that are laid out as other people's are.

use crate::other_files::tables;
use crate::pdf::{self, bold, line, rows, ruled, text};

fn read(pages: &[String]) -> Vec<String> {
    tables("pdf", pdf::file(pages, ""))
}

#[test]
fn a_title_block_at_body_size_names_a_table_that_runs_over_pages() {
    let page = |title: &str, cells: &[&str]| {
        bold(200, 720, 9, "Example Mutual") + &bold(200, 708, 9, title) + &ruled(100, 670, cells)
    };
    let pages = [
        page("Fire Factors", &["Form|Age|Factor", "HO3|1|0.80"]),
        page("Fire Factors", &["Form|Age|Factor", "HO3|2|0.85"]),
        page("Base Rates", &["Fire|Wind", "$172|$88"]),
    ];
    assert_eq!(
        read(&pages),
        ["Fire Factors\nForm,Age,Factor\nHO3,1,0.80\nHO3,2,0.85\n", "Base Rates\nFire,Wind\n$172,$88\n"]
    );
}

#[test]
fn rows_run_on_without_their_headings_and_keep_the_label_of_their_group() {
    let first = text(100, 130, 9, "Drivers")
        + &rows(100, 100, &["Age|Sex|Factor", "16|Male|2.60", "|Female|2.40", "17|Male|2.30"]);
    let second = rows(100, 740, &["|Female|2.10", "18|Male|2.00", "|Female|1.90"]);
    assert_eq!(
        read(&[first, second]),
        [
            "Drivers\nAge,Sex,Factor\n16,Male,2.60\n16,Female,2.40\n17,Male,2.30\n17,Female,2.10\n18,Male,2.00\n18,Female,1.90\n"
        ]
    );
}

#[test]
fn tables_side_by_side_are_two_with_or_without_rules() {
    let (left, right) =
        (["Deductible|Factor", "$500|1.00", "$750|0.90"], ["Limit|Factor", "25/50|1.00", "50/100|1.20"]);
    let titles = bold(72, 700, 9, "Deductibles") + &bold(330, 700, 9, "Limits");
    let expected =
        ["Deductibles\nDeductible,Factor\n$500,1.00\n$750,0.90\n", "Limits\nLimit,Factor\n25/50,1.00\n50/100,1.20\n"];
    assert_eq!(read(&[titles.clone() + &ruled(72, 680, &left) + &ruled(330, 680, &right)]), expected);
    assert_eq!(read(&[titles + &rows(72, 680, &left) + &rows(330, 680, &right)]), expected);
}

#[test]
fn a_wide_gap_after_a_column_of_factors_does_not_part_what_one_rule_joins() {
    let page = rows(72, 680, &["Zone|Cost|Multiplier", "A|400|1.449", "B|410|1.449", "C|420|1.449"])
        + &rows(380, 680, &["Proposed|Current", "580|560", "594|570", "609|575"])
        + &line([68, 676], [520, 676]);
    let table =
        "Zone,Cost,Multiplier,Proposed,Current\nA,400,1.449,580,560\nB,410,1.449,594,570\nC,420,1.449,609,575\n";
    assert_eq!(read(&[page]), [format!("\n{table}")]);
}

#[test]
fn headings_on_two_levels_and_headings_that_are_numbers_need_no_rules() {
    let groups = text(215, 694, 9, "Frame") + &text(378, 694, 9, "Brick");
    let grouped =
        groups + &rows(100, 680, &["Zone|Fire|Wind|Fire|Wind", "1|1.10|1.20|0.90|1.00", "2|1.15|1.25|0.95|1.05"]);
    assert_has_header(&grouped, "Zone,Frame: Fire,Frame: Wind,Brick: Fire,Brick: Wind");
    assert_has_header(&rows(100, 680, &["Symbol|250|500", "1|123|101", "2|145|117"]), "Symbol,250,500");
    assert_has_header(
        &ruled(100, 680, &["Towing|$5|$7", "Rental|$12|$14", "Glass|$3|$4"]),
        "Column 1,Column 2,Column 3",
    );
}

#[track_caller]
fn assert_has_header(page: &str, header: &str) {
    let found = read(&[page.to_owned()]);
    assert_eq!((found.len(), found[0].lines().nth(1)), (1, Some(header)), "{found:?}");
}

#[test]
fn turned_tables_and_turned_headings_are_read() {
    let turned = |x: usize, y: usize, marks: String| format!("q 0 1 -1 0 {x} {y} cm {marks} Q\n");
    let cells = ["Zone|Fire", "101|1.10", "102|1.20"];
    let expected = ["\nZone,Fire\n101,1.10\n102,1.20\n"];
    assert_eq!(read(&[turned(500, 100, ruled(20, 200, &cells))]), expected);
    let headings = turned(108, 680, text(0, 0, 9, "Zone")) + &turned(188, 680, text(0, 0, 9, "Fire"));
    assert_eq!(read(&[headings + &rows(100, 666, &cells[1..])]), expected);
}

#[test]
fn leaders_dollar_signs_and_wrapped_labels_stay_with_their_rows() {
    let page = [
        text(100, 700, 9, "Coverage") + &text(300, 700, 9, "Premium"),
        line([98, 695], [340, 695]),
        text(100, 682, 9, "Towing ..........................") + &text(300, 682, 9, "$") + &text(325, 682, 9, "8"),
        text(100, 666, 9, "Rental of a car and"),
        text(100, 656, 9, "other travel . . . . . . . . . .") + &text(300, 656, 9, "$") + &text(320, 656, 9, "24"),
    ];
    assert_eq!(read(&[page.concat()]), ["\nCoverage,Premium\nTowing,$8\nRental of a car and other travel,$24\n"]);
}

#[test]
fn a_list_in_newspaper_columns_is_read_down_and_then_across() {
    let cells = ["ZIP|Zone|ZIP|Zone", "43001|1|43003|2", "43002|1||"];
    assert_eq!(read(&[ruled(100, 680, &cells)]), ["\nZIP,Zone\n43001,1\n43002,1\n43003,2\n"]);
}

#[test]
fn a_label_that_is_centred_beside_its_rows_labels_them_all() {
    let body = rows(180, 666, &["0-350|0.60", "351+|0.70", "0-350|1.30", "351+|1.50"]);
    let labels = text(100, 659, 9, "Cruiser") + &text(100, 631, 9, "Sport");
    assert_eq!(
        read(&[rows(100, 680, &["Type|Engine|Factor"]) + &body + &labels]),
        ["\nType,Engine,Factor\nCruiser,0-350,0.60\nCruiser,351+,0.70\nSport,0-350,1.30\nSport,351+,1.50\n"]
    );
}

#[test]
fn so_does_one_that_takes_two_lines() {
    let body = rows(180, 666, &["Low|1.1", "Middle|1.2", "High|1.3", "Low|2.1", "Middle|2.2", "High|2.3"]);
    let labels = text(100, 657, 9, "Earth moving") + &text(100, 647, 9, "machinery") + &text(100, 610, 9, "Tools");
    let found = read(&[rows(100, 680, &["Type|Value|Factor"]) + &body + &labels]);
    assert!(found[0].contains("Earth moving machinery,High,1.3\nTools,Low,2.1\n"), "{found:?}");
}

#[test]
fn rules_between_groups_do_not_make_one_column_of_two() {
    let frame = [
        line([96, 690], [420, 690]),
        line([96, 676], [420, 676]),
        line([176, 690], [176, 640]),
        line([336, 690], [336, 640]),
    ];
    let cells = ["State|2010|2020|Drivers", "Alder|4,263|8,425|(NA)", "Basalt|1,156|5,752|3,933"];
    assert_has_header(&(frame.concat() + &rows(100, 680, &cells)), "State,2010,2020,Drivers");
}
