//! A filing's own words for headings and labels.

use ratefile::Format;

use crate::exhibits::home;
use crate::support::*;

fn labelled(labels: &str) -> Scratch {
    let scratch = home();
    scratch.write("home/filing.yaml", scratch.read("home/filing.yaml") + "labels:\n" + labels);
    scratch
}

#[test]
fn any_heading_or_label_can_be_replaced_and_no_figure_moves() {
    let labels = "  everywhere: {Year ending: Accident year, Exhibit: Schedule, Change from experience: Own change}\n  \
        tables:\n    experience-*: {title: Five Years, headings: {premium: At present rates}, rows: {average: All years}}\n";
    let filing = labelled(labels).load("home");
    let text = markdown(&filing);
    assert_has(
        &text,
        &[
            "Accident year",
            "## Schedule 1",
            "(6) Own change = \\[(1) + (2)\\]",
            "Five Years",
            "At present rates",
            "**All years**",
        ],
    );
    assert!(!text.contains("Year ending |") && !text.contains("Exhibit 1"));
    assert_has(
        &unzip(&rendered(&filing, Format::Xlsx, "exhibits.xlsx"))["xl/sharedStrings.xml"],
        &["At present rates"],
    );
    assert_eq!(figures(&filing), figures(&home().load("home")));
    assert_eq!(warnings(&filing), "");
}

#[test]
fn a_hidden_column_leaves_the_numbers_of_the_others_and_its_name_in_their_formulas() {
    let text = markdown(&labelled("  tables: {history: {hide: [losses]}}\n").load("home"));
    assert_has(
        &text,
        &[
            "| (1)<br>Year | (3)<br>Paid ULAE | (4)<br>Ratio<br>(3) / Paid losses |",
            "| 2023 | 357,000 | 8.5% |",
            "(2) Paid losses is not shown.",
        ],
    );
}

#[test]
fn a_label_that_matches_nothing_is_warned_of() {
    let labels = "  everywhere: {Year endng: Year}\n  tables: {histry: {title: X}, history: {hide: [year, pad]}, base-rates: {hide: [all-perils]}}\n";
    assert_has(
        &warnings(&labelled(labels).load("home")),
        &[
            "no heading or label `Year endng`",
            "no table `histry`",
            "`year` labels the rows",
            "the column `pad`",
            "holds rates that are filed",
        ],
    );
}
