//! The prose says only what the inputs make so.

use crate::loss_cost_review::MINNESOTA;
use crate::support::*;

#[track_caller]
fn assert_lacks(text: &str, words: &[&str]) {
    for word in words {
        let found =
            text.lines().filter(|line| !line.contains("WHAT-IF")).find(|line| line.to_lowercase().contains(word));
        assert_eq!(found, None, "`{word}` is printed");
    }
}

#[test]
fn a_general_liability_filing_says_nothing_of_autos() {
    for kind in ["increased-limits", "loss-cost-review", "legacy-plan", "insurer-adoption", "insurer-own-experience"] {
        let scratch = Scratch::empty();
        scratch.run(&["new", kind, "own"]).exits(0);
        let of_autos = [
            "Automobile",
            "automobile",
            "Auto",
            "Trucks",
            "trucks",
            "truck",
            "Truck",
            "vehicle",
            "Collision",
            "collision",
        ];
        for (path, bytes) in tree(&scratch.path("own")) {
            let text =
                of_autos.iter().fold(String::from_utf8(bytes).unwrap(), |text, word| text.replace(word, "Premises"));
            scratch.write(scratch.path("own").join(path), text);
        }
        let words =
            ["vehicle", "car year", "driv", "truck", "fleet", "collision", "physical damage", "composite", "umbrella"];
        assert_lacks(&markdown(&scratch.load("own")).replace("does not drive the result", ""), &words);
    }
}

#[test]
fn a_method_is_described_only_where_it_is_used() {
    let without =
        ["review.trend.adjustments=", "review.trend.examples=", "review.territory_wind_cap=", "review.wind_example="];
    assert_lacks(&markdown(&load(MINNESOTA, &without)), &["glass", "vehicle age", "type of loss", "wind by territory"]);
    assert_has(&markdown(&load(MINNESOTA, &[])), &["capped at 10 times the state's median", "tested on 2015 and 2016"]);
    let text = markdown(&load(
        "templates/new/loss-cost-review",
        &["territory_years=3", "review.coverages.liability.standard="],
    ));
    assert_lacks(&text, &["five-year loss cost", "expected ratio", "blend the average"]);
    assert_has(&text, &["Three-year loss cost"]);
    assert_lacks(
        &markdown(&load(IDAHO, &["experience.includes=", "tables.zone-rated.lags_without_composite=no"])),
        &["composite", "bayes"],
    );
    assert_lacks(&markdown(&load(IDAHO, &["risk_load.stated_lambda=0"])), &["carry a risk load", "same risk twice"]);
}

#[test]
fn idaho_says_what_it_leaves_out() {
    let parts = [
        "For Zone-rated, the page keeps the current factors",
        "Composite-rated claims are among them, except for Zone-rated.",
        "The latest of them ends on June 30, 2016. The experience after that, to June 30, 2017, is left out.",
    ];
    assert_has(&markdown(&load(IDAHO, &[])), &parts);
    assert_has(
        &markdown(&load(IDAHO, &["circular.regime=insurer-decides"])),
        &["its calculations assume April 1, 2019."],
    );
}

#[test]
fn a_memorandum_says_where_a_link_was_selected_and_why() {
    let selected =
        "coverages.property.development.selected=[{age: 12, factor: 1.25, reason: Claims now close sooner.}]";
    let text = markdown(&load("inputs/insurer-own-experience", &[selected]));
    assert_has(&text, &["Each link that is not selected is a", "we select 1.250. Claims now close sooner."]);
}

#[test]
fn a_circular_does_not_say_that_only_values_change_when_codes_do() {
    assert_has(&markdown(&load(IDAHO, &[])), &["Only values change."]);
    for filing in [load(IDAHO, &["new_limits=4000000"]), load(MINNESOTA, &[]), load("inputs/workers-compensation", &[])]
    {
        assert_lacks(&markdown(&filing), &["only values change"]);
    }
}
