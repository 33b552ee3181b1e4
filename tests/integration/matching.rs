//! A change to the shape of a manual is reported once, and shifts nothing.

use crate::other_files::differences;
use crate::support::*;

/// Rows such as `101|1.25`, the first of which has the headings.
fn table(rows: &[&str]) -> String {
    let rule = "-|".repeat(rows[0].split('|').count());
    format!("\n|{}|\n|{rule}\n{}\n", rows[0], rows[1..].iter().map(|row| format!("|{row}|\n")).collect::<String>())
}

#[test]
fn a_model_year_added_among_rows_with_many_keys() {
    let manual = |last: usize| {
        let years = |model: &'static str| {
            (2020..=last).map(move |year| format!("Acme|{model}|750|Road|{year}|1.{}", year % 100 + model.len()))
        };
        let rows: Vec<_> =
            ["Make|Model|cc|Use|Year|Factor".to_owned()].into_iter().chain(years("R")).chain(years("GT")).collect();
        table(&rows.iter().map(String::as_str).collect::<Vec<_>>())
    };
    assert_eq!(
        differences("md", manual(2025), manual(2026)),
        [
            "row-added: Acme R 750 Road 2026:  -> R; 750; Road; 2026; 1.27",
            "row-added: Acme GT 750 Road 2026:  -> GT; 750; Road; 2026; 1.28"
        ]
    );
}

#[test]
fn a_renamed_column_keeps_its_cells() {
    let old = table(&["Zone|BI|PD", "1|1.10|0.90", "2|1.20|0.95", "3|1.30|0.99"]);
    assert_eq!(
        differences("md", &old, old.replace("PD", "Property Damage").replace("0.95", "0.96")),
        ["wording: : PD -> Property Damage", "cell: 2 / Property Damage: 0.95 -> 0.96"]
    );
}

#[test]
fn a_moved_band_boundary_changes_two_labels() {
    let old = table(&["Age|Factor", "0-4|0.80", "5-9|0.90", "10-14|1.00", "15+|1.10"]);
    assert_eq!(
        differences("md", &old, old.replace("5-9|0.90", "5-7|0.92").replace("10-14", "8-14")),
        ["cell: 5-7 / Age: 5-9 -> 5-7", "cell: 5-7 / Factor: 0.90 -> 0.92", "cell: 8-14 / Age: 10-14 -> 8-14"]
    );
}

#[test]
fn an_inserted_exhibit_shows_its_text_and_the_new_numbers_are_one_difference() {
    let manual = |names: &[&str]| {
        let page = |(number, name): (usize, &&str)| {
            format!("## Exhibit {number}. {name}\n{}", table(&["Zone|Factor", &format!("1|1.{}", name.len())]))
        };
        (1..).zip(names).map(page).collect::<String>()
    };
    assert_eq!(
        differences("md", manual(&["Fire", "Theft", "Liability"]), manual(&["Fire", "Ice", "Theft", "Liability"])),
        [
            "page-added: Exhibit 2. Ice:  -> Zone, Factor; 1, 1.3",
            "wording: Exhibit 3. Theft: Exhibit 2, Exhibit 3 -> Exhibit 3, Exhibit 4"
        ]
    );
}

#[test]
fn tables_that_trade_places_under_their_titles_differ() {
    let manual = |first: &str, second: &str| {
        format!("Preferred\n{}Standard\n{}", table(&["Zone|Factor", first]), table(&["Zone|Factor", second]))
    };
    assert_eq!(
        differences("md", manual("1|0.90", "1|1.10"), manual("1|1.10", "1|0.90")),
        ["cell: Preferred / 1 / Factor: 0.90 -> 1.10", "cell: Standard / 1 / Factor: 1.10 -> 0.90"]
    );
}

#[test]
fn a_code_added_to_a_list_is_named_alone() {
    let old = table(&["Territory|ZIP Codes", "1|43001, 43002, 43005", "2|43010, 43011, 43012"]);
    assert_eq!(
        differences("md", &old, old.replace("43002,", "43002, 43003,")),
        ["row-added: 1 / ZIP Codes:  -> 43003"]
    );
}

#[test]
fn the_summary_of_a_large_manual_fits_on_a_screen() {
    let manual = |factor: &str| {
        (100..400)
            .map(|zone| format!("## Territory {zone}\n{}", table(&["Class|Factor", &format!("A|{factor}")])))
            .collect::<String>()
    };
    let scratch = Scratch::empty();
    let out = scratch
        .write("old.md", manual("1.00"))
        .write("new.md", manual("1.05"))
        .run(&["diff", "old.md", "new.md", "--summary"])
        .exits(1)
        .out;
    assert!(out.lines().count() < 24, "{out}");
    assert_has(&out, &["290 more: 290 changed", "300 changed cells."]);
}

#[test]
fn a_key_may_have_decimals() {
    let old = table(&["Form|Miles|Factor", "HO3|0.5|1.40", "HO3|1.5|1.20", "HO5|0.5|1.50", "HO5|1.5|1.30"]);
    assert_eq!(differences("md", &old, old.replace("1.30", "1.35")), ["cell: HO5 1.5 / Factor: 1.30 -> 1.35"]);
}
