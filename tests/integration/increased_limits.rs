use ratefile::Format;

use crate::support::*;

const REVIEW: &str = "inputs/idaho-increased-limits/review.yaml";

#[test]
fn an_input_moves_what_rests_on_it_and_nothing_else() {
    let moved = moved(&load(IDAHO, &[]), &load(IDAHO, &["tables.heavy.stated.curve.4.mean=500000"]));
    for id in
        ["factors-heavy.1000000.severity", "rule-100.1000000.heavy", "changes.total.selected-change", "selected_change"]
    {
        assert!(moved.iter().any(|moved| moved == id), "{id} did not move");
    }
    let is_own = |id: &&String| {
        (id.contains("heavy") && !id.contains("extra-heavy"))
            || id.contains("total")
            || id.ends_with("_change")
            || id.starts_with("risk_load.average")
    };
    assert_eq!(moved.iter().filter(|id| !is_own(id)).collect::<Vec<_>>(), Vec::<&String>::new());
}

#[test]
fn one_exponential_gives_the_textbook_severity() {
    let filing = load(IDAHO, &["tables.heavy.stated.curve=[{mean: 100000, weight: 1}]"]);
    // 100,000 (1 - 1/e), and 8.75% of that with the published ALAE of 1,385.
    assert_near(&filing, "factors-heavy.100000.severity", 63_212.0, 0.0);
    assert_near(&filing, "factors-heavy.100000.ulae", 5_652.0, 0.0);
}

#[test]
fn words_follow_the_figures() {
    assert_has(&markdown(&load(IDAHO, &[])), &["an increase of **1.1%**", "every table except Zone-rated"]);
    assert_has(&markdown(&load(IDAHO, &["risk_load.stated_lambda=0"])), &["a decrease of **"]);
    let keep = ["light-and-medium", "heavy", "extra-heavy", "all-other"]
        .map(|table| format!("tables.{table}.selected={{factors: current, reason: Stable.}}"));
    assert_has(
        &markdown(&load(IDAHO, &keep.each_ref().map(String::as_str))),
        &["**no change** overall", "leaves the factors of every table as they are"],
    );
}

#[test]
fn the_regime_decides_the_company_action() {
    let text = |settings: &[&str]| markdown(&load(IDAHO, settings));
    assert_has(&text(&[]), &["authorized us to file"]);
    assert_has(
        &text(&["circular.regime=reference-filing", "circular.submission_date=2019-06-01"]),
        &["This is a reference filing", "June 1, 2019"],
    );
    let own_date = text(&["circular.regime=insurer-decides"]);
    assert!(own_date.contains("We set no effective date") && !own_date.contains("authorized us to file"));
}

#[test]
fn a_factor_can_be_selected_at_one_limit() {
    let filing =
        load(IDAHO, &["tables.heavy.selected.by_limit=[{limit: 1000000, factor: 1.70, reason: To temper the rise.}]"]);
    assert_near(&filing, "rule-100.1000000.heavy", 1.70, 0.0);
    assert_near(&filing, "factors-heavy.1000000.indicated", 1.72, 0.0);
    // The published 1.727, less 0.02 on a weight of 0.9214.
    assert_near(&filing, "changes.heavy.selected", 1.709, 0.0011);
    assert_has(&markdown(&filing), &["is 1.70, where 1.72 is indicated. To temper the rise."]);
    let unexplained = load(IDAHO, &["tables.heavy.selected.by_limit=[{limit: 1000000, factor: 1.70}]"]);
    assert_has(&unexplained.warnings()[0].to_string(), &["gives no reason"]);
}

#[test]
fn a_table_can_take_its_own_risk_load_weights() {
    let moved =
        moved(&load(IDAHO, &[]), &load(IDAHO, &["tables.zone-rated.risk_load_weights=[{limit: 750000, weight: 1}]"]));
    assert!(moved.contains(&"factors-zone-rated.100000.parameter-risk".to_owned()));
    assert!(moved.iter().all(|id| !id.ends_with("process-risk") && !id.ends_with("weight")));
}

#[test]
fn limits_and_wording_are_redlined_when_they_come_and_go() {
    let scratch = Scratch::new();
    scratch.edit(REVIEW, "basic_limit:", "new_limits: [4000000]\nwithdrawn_limits: [65000]\nbasic_limit:");
    scratch.edit(
        REVIEW,
        "title: Increased Liability Limits",
        "title: {current: Increased Liability Limits, revised: Higher Liability Limits}",
    );
    let filing = scratch.load(IDAHO);
    let text = |format, name| String::from_utf8(rendered(&filing, format, name)).unwrap();
    let redline = text(Format::Markdown, "manual-pages.md");
    assert_has(
        &redline,
        &[
            "| <del>65</del> | <del>0.90</del> | <del>0.90</del> |",
            "| <ins>4,000</ins> |",
            "<del>Increased</del><ins>Higher</ins>",
        ],
    );
    let rates = text(Format::Csv, "rates/rule-100.csv");
    assert!(rates.contains("\n4000000,") && !rates.contains("\n65000,"));
    assert_has(&rates, &["\n1000000,1.66,1.72,2.04,1.92,1.69\n"]);
}
