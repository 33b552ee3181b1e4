//! Results that are possible and unlikely: a warning from `build`, and a note from `check` that a filing can accept.

use crate::insurers::{from_2023, own};
use crate::support::*;

const TRIANGLE: &str = ".development.triangle=origin,12,24\n2023,1000000,1100000\n2024,1000000,1100000\n2025,";

#[test]
fn each_unlikely_result_is_doubted_until_it_is_accepted() {
    let latest = |value: &str| format!("{TRIANGLE}{value}");
    let starts = ".experience=year_ending,earned_premium,claims\n2024-01-01,2000000,500\n2025-01-01,2000000,500";
    let points =
        ".loss_trend.fits={title: T, points: 3, data: \"date,cost\\n2025-01-01,1\\n2025-01-04,2\\n2025-01-07,3\"}";
    for (settings, finding, words) in [
        (vec![starts.to_owned(), latest("1000000")], "year-ends-on-first-day", "ends on January 1"),
        (vec![points.to_owned()], "trend-points-days-apart", "2025-01-01 and 2025-01-04"),
        (vec![latest("-5")], "negative-ultimate", "ultimate losses of -"),
        (vec![latest("4000000")], "outlying-loss-ratio", "and the others run from"),
        (
            vec![latest("1000000").replace("000,", "000000,").replace("0\n", "0000\n") + "000"],
            "outlying-loss-ratio",
            "has a loss ratio of",
        ),
        (
            vec![latest("50000").replace(",1000000", ",55000")],
            "large-development-factor",
            "factor to ultimate of 20.000",
        ),
        (vec!["effective_date=2031-01-01".to_owned()], "old-experience", "5.0 years before the rates begin"),
        (vec![".expenses.profit=30%".to_owned()], "unusual-profit", "is 30.0%"),
        (
            vec!["rates.current_rates=Territory,All Perils\nA,2\nB,3".to_owned(), ".selected_change=6%".to_owned()],
            "rounding-misses-change",
            "change by 0.0% on average, and not by +6.0%",
        ),
        (vec!["issuer.name=\u{6771}\u{6d77} Mutual".to_owned()], "missing-characters", "(U+6771)"),
    ] {
        let settings = from_2023(&settings.iter().map(String::as_str).collect::<Vec<_>>());
        assert_has(&warnings(&own(&settings)), &[finding, words]);
        let acceptance = format!("checks={{accept: [{{finding: {finding}, reason: It is so.}}]}}");
        assert!(!warnings(&own(&[&settings[..], &[&acceptance]].concat())).contains(finding), "{finding}");
    }
}

#[test]
fn a_doubt_is_a_note_that_fails_only_a_strict_check() {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-adoption", "own"]).exits(0);
    scratch.edit("own/filing.yaml", "profit: 5%", "profit: 16%");
    let check = |more: &[&str]| scratch.run(&[&["check", "own", "--swing", "90%"], more].concat());
    assert_has(&check(&[]).exits(0).out, &["note unusual-profit: ", "0 open, 0 accepted, 1 noted"]);
    let finding = &check(&["--json", "--strict"]).exits(1).json()[0]["findings"][0];
    assert_eq!((finding["name"].as_str(), finding["note"].as_bool()), (Some("unusual-profit"), Some(true)));
    let accepted =
        check(&["--strict", "--set", "checks={accept: [{finding: unusual-profit, reason: A hard market.}]}"]).exits(0);
    assert_has(&accepted.out, &["accepted unusual-profit", "A hard market."]);
    assert_eq!(accepted.err, "");
}

#[test]
fn a_reviews_experience_and_triangle_are_doubted_too() {
    let doubted = |settings: &[&str]| warnings(&load("templates/new/loss-cost-review", settings));
    assert_has(&doubted(&["effective_date=2031-01-01"]), &["old-experience"]);
    let scratch = Scratch::empty();
    scratch.run(&["new", "loss-cost-review", "own"]).exits(0);
    scratch.edit("own/triangle.csv", "148000000,", "148000000,190000000");
    scratch.edit("own/filing.yaml", "date: 2026-11-02", "date: 2027-04-01");
    assert_has(&warnings(&scratch.load("own")), &["valued on 2027-03-31, after the valuation of the experience"]);
}

#[test]
fn a_filing_can_bring_a_font_for_the_characters_that_it_needs() {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-adoption", "own"]).exits(0);
    scratch.edit("own/filing.yaml", "Example Mutual", "\u{531}\u{562} Mutual");
    assert_has(&warnings(&scratch.load("own")), &["(U+0531)", "(U+0562)"]);
    scratch.write("own/armenian.ttf", dejavu::sans_mono::regular());
    scratch.edit("own/filing.yaml", "# logo: logo.png", "fonts: armenian.ttf");
    // PDF/A allows no box in place of a character.
    assert_eq!(scratch.run(&["build", "own", "--format", "pdf", "--pdf-a"]).exits(0).err, "");
    scratch.write("own/armenian.ttf", "words").build("own").refused(&["is not a font"]);
}
