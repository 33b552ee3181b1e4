//! The kind `insurer-rate-rule`, and the older insurer kinds with a whole manual.

use ratefile::Filing;

use crate::support::*;

const EXAMPLE: &str = "inputs/homeowners-rate-rule";

/// The starter, as the folder `f`, with more keys.
pub fn starter(more: &str) -> Scratch {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-rate-rule", "f"]).exits(0);
    scratch.write("f/filing.yaml", scratch.read("f/filing.yaml") + more + "\n");
    scratch
}

/// The same with other manuals and another book.
pub fn filing(current: &str, proposed: &str, book: &str, more: &str) -> Scratch {
    let scratch = starter(more);
    scratch.write("f/current/manual.yaml", format!("format: 1\nname: Test Manual\n{current}\n"));
    scratch.write("f/proposed/manual.yaml", format!("include: ../current/manual.yaml\n{proposed}\n"));
    scratch.write("f/policies.csv", book);
    scratch
}

#[track_caller]
pub fn assert_figures(filing: &Filing, expected: &[(&str, f64)]) {
    expected.iter().for_each(|(id, value)| assert_near(filing, id, *value, 1e-9));
}

const ZONES: &str = r#"constants: {fee: 10}
tables:
  base: {data: "rate\n100.00"}
  zone: {keys: [zone], data: "zone,factor\nA,1.00\nB,2.00"}
steps: [{name: Base, start: base}, {name: Zone, times: zone * risk.units, round: 2}]
policy_steps: [{name: Fee, plus: fee}, {name: Minimum, at_least: 50}]"#;
/// At the current rates: 110, 510 and 50.
const BOOK: &str = "policy,zone,units,agent\nP,A,1,X\nQ,B,2,X\nR,A,0.2,Y\nQ,A,1,Y\n";

#[test]
fn the_effects_of_the_changes_add_up_and_the_levels_share_out_the_whole() {
    let proposed = r#"constants: {fee: 20}
tables: {zone: {data: "zone,factor\nA,1.00\nB,2.50"}}
policy_steps: {Minimum: {at_least: 60}}"#;
    let scratch = filing(ZONES, proposed, BOOK, "");
    scratch.edit("f/filing.yaml", "# by: [zip, agent]", "by: [agent]\n  cap_increase: 10%");
    // At the proposed rates: 120, 620 and 60. The cap holds the last two to 561 and 55.
    assert_figures(
        &scratch.load("f"),
        &[
            ("impact.premium.uncapped", 670.0),
            ("impact.rate-impact.uncapped", 130.0 / 670.0),
            ("impact.maximum.uncapped", 110.0 / 510.0),
            ("impact.minimum.uncapped", 10.0 / 110.0),
            ("impact.premium-change.capped", 66.0),
            ("effects.zone.difference", 100.0),
            ("effects.fee.difference", 20.0),
            ("effects.step-changed-minimum.difference", 10.0),
            ("premium-by-agent.x.current", 110.0 + 510.0 * 0.8),
            ("dollar-histogram.up-0-to-10.uncapped", 2.0),
            ("compared-zone.b.change", 0.25),
            ("standard-risks.middle-premium.proposed", 120.0),
        ],
    );
    assert_has(&markdown(&scratch.load("f")), &["It costs us \\$64 of premium."]);
}

#[test]
fn base_rates_are_solved_past_fees_and_minimum_premiums() {
    // With zone B at 2.50, a rate r brings (r + 10) + (6r + 10) + 50, and 737 is 10% over 670.
    let proposed = r#"tables: {zone: {data: "zone,factor\nA,1.00\nB,2.50"}}"#;
    let scratch = filing(ZONES, proposed, BOOK, "base_rates: {selected_change: 10%}");
    let off_balance = ("base-rate-factor.off-balance.value", 670.0 / 770.0);
    assert_figures(&scratch.load("f"), &[("table-base.value.rate", 95.29), off_balance]);
    scratch.edit("f/filing.yaml", "selected_change: 10%}", "selected_change: -90%}");
    scratch.build("f").refused(&["from its target"]);
}

#[test]
fn each_coverage_can_have_its_own_change() {
    let current =
        "coverages: [a, b]\ntables: {base: {data: \"a,b\\n100.00,300.00\"}}\nsteps: [{name: Base, start: base}]";
    let filing = filing(current, "", "policy\nP", "base_rates: {coverages: {a: 20%}}").load("f");
    assert_figures(
        &filing,
        &[("table-base.value.a", 120.0), ("table-base.value.b", 300.0), ("impact.rate-impact.uncapped", 0.05)],
    );
}

#[test]
fn a_policy_that_either_edition_cannot_rate_is_in_no_figure() {
    let scratch = filing(ZONES, r#"tables: {zone: {data: "zone,factor\nA,1.10"}}"#, BOOK, "");
    assert_has(&scratch.build("f").exits(0).err, &["in the proposed manual", "policies.csv:3:"]);
    assert_figures(&scratch.load("f"), &[("impact.premium.uncapped", 160.0), ("effects.zone.difference", 10.0)]);
    assert_has(&scratch.read("output/f/unrated-policies.csv"), &["\n3,Q,"]);
    assert_has(&scratch.run(&["check", "f"]).exits(1).out, &["unrated-policies"]);
}

#[test]
fn the_package_has_a_manual_that_rates_and_prints_as_the_filing_does() {
    let scratch = Scratch::new();
    scratch.build(EXAMPLE).exits(0);
    let book = format!("{EXAMPLE}/policies.csv");
    let rated = scratch.run(&["rate", "output/homeowners-rate-rule/manual", &book, "--json"]).exits(0).json();
    assert_near(&scratch.load(EXAMPLE), "premium.total.proposed", rated["premium"].as_f64().unwrap(), 1e-6);
    for (folder, book) in
        [("personal-auto/proposed", "personal-auto"), ("workers-compensation", "workers-compensation")]
    {
        let (manual, book) = (format!("inputs/manuals/{folder}"), format!("inputs/manuals/{book}/policies.csv"));
        scratch.run(&["new", "custom", &folder[..4]]).exits(0);
        let file = format!("{}/filing.yaml", &folder[..4]);
        scratch.write(&file, scratch.read(&file) + &format!("\neditions: {{proposed: ../{manual}}}\n"));
        scratch.build(&folder[..4]).exits(0);
        let written = format!("output/{}/manual", &folder[..4]);
        assert_eq!(scratch.run(&["rate", &written, &book]).exits(0).out, scratch.run(&["rate", &manual, &book]).out);
        scratch.run(&["build", &written, "--current", &manual, "--changed-only", "--format", "md"]).exits(0);
        assert_has(&scratch.read("output/manual/manual-pages.md"), &["the same rules"]);
    }
}

#[test]
fn a_first_filing_has_no_redline_and_can_reach_an_average_premium() {
    let scratch = filing(ZONES, "", BOOK, "base_rates: {average_premium: 200, exposure: units}");
    scratch.edit("f/filing.yaml", "  current: current\n", "");
    // A rate r brings (r + 10) + (5r + 10) + 50, and 4.2 units are to bring 840.
    let filing = scratch.load("f");
    assert_figures(&filing, &[("table-base.value.rate", 128.33)]);
    assert!(!markdown(&filing).contains("<ins>") && filing.figure("impact.maximum.uncapped").is_none());
    let text = scratch.read("f/filing.yaml");
    scratch.write("f/filing.yaml", &text[..text.find("\nbook:").unwrap()]);
    assert_has(&markdown(&scratch.load("f")), &["We propose these rates and rules"]);
}

const BY_TERRITORY: &str = r#"coverages: [liability, collision]
tables:
  base: {keys: [territory], data: "territory,liability,collision\n01,500,200\n02,400,100"}
steps: [{name: Base, start: base}]"#;

/// An older kind's starter, with that manual in place of its `rates`.
fn older(kind: &str, manual: &str, book: &str) -> Scratch {
    let scratch = Scratch::empty();
    scratch.run(&["new", kind, "f"]).exits(0);
    let text = scratch.read("f/filing.yaml");
    let rest = "editions: {current: m}\nbook: {policies: policies.csv, description: the book}\n";
    scratch.write("f/filing.yaml", text[..text.find("\nrates:").unwrap() + 1].to_owned() + rest);
    scratch.write("f/m/manual.yaml", format!("format: 1\nname: M\n{manual}")).write("f/policies.csv", book);
    scratch
}

#[test]
fn an_adoption_can_replace_the_base_rates_of_a_whole_manual() {
    let scratch = older("insurer-adoption", BY_TERRITORY, "territory\n01\n02");
    scratch.write("f/loss-costs.csv", "territory,liability,collision\n01,400,100\n02,300,80\n03,1,1");
    scratch.edit("f/filing.yaml", "name: Liability", "name: Liability\n    current_multiplier: 1.380");
    // The provisions leave 69%, so the multiplier is 1.449.
    assert_figures(
        &scratch.load("f"),
        &[
            ("table-base.01.liability", 580.0),
            ("table-base.02.collision", 116.0),
            ("multipliers.liability.change", 1.449 / 1.38 - 1.0),
            ("impact.rate-impact.uncapped", (580.0 + 145.0 + 435.0 + 116.0) / 1200.0 - 1.0),
        ],
    );
    assert_has(&scratch.run(&["check", "f"]).out, &["later revisions", "investment income"]);
}

#[test]
fn an_indication_can_set_the_base_rates_of_a_whole_manual() {
    let scratch = older("insurer-own-experience", ZONES, BOOK);
    scratch.edit("f/filing.yaml", "# selected_change: 5%", "selected_change: 9%\n    reason: A test.");
    // A rate r brings (r + 10) + (5r + 10) + 50, and 730.30 is 9% over 670.
    assert_figures(&scratch.load("f"), &[("table-base.value.rate", 110.05)]);
    scratch.write(
        "f/filing.yaml",
        scratch.read("f/filing.yaml") + "rates: {rule: {number: 1, title: T}, current_rates: current-rates.csv}",
    );
    scratch.build("f").refused(&["`rates` goes with none of"]);
}

#[test]
fn nothing_is_said_of_a_person_or_an_opinion_unless_the_filing_says_it() {
    let bare = starter("");
    let text = markdown(&bare.load("f"));
    assert!(["pinion", "Academy", "qualif", "relies"].iter().all(|claim| !text.contains(claim)));
    assert_has(&bare.run(&["check", "f"]).exits(0).out, &["note missing-support", "`disclosures.opinion`"]);
    let given = starter("disclosures: {opinion: They will do., objections: [{objection: Why?, answer: Because.}]}");
    assert_has(&markdown(&given.load("f")), &["### Opinion\n\nThey will do.", "*Why?*\n\nBecause."]);
    assert!(!given.run(&["check", "f"]).exits(0).out.contains("`disclosures.opinion`"));
}

#[test]
fn the_example_lacks_nothing_and_has_the_starters_support() {
    let scratch = Scratch::new();
    assert_has(&scratch.run(&["check", EXAMPLE, "--strict"]).exits(0).out, &["0 open"]);
    let support = |folder: &str| tree(&repository().join(folder).join("support"));
    assert_eq!(support(EXAMPLE), support("templates/new/insurer-rate-rule"));
}

#[test]
fn a_minimum_premium_does_not_hide_a_coverage_that_is_below_nothing() {
    let proposed = r#"tables: {zone: {data: "zone,factor\nA,1.00\nB,-4.00"}}"#;
    let filing = filing(ZONES, proposed, BOOK, "").load("f");
    assert_has(&warnings(&filing), &["1 policy has a premium of 0 or less, or a coverage's below 0, first `Q`"]);
    assert_has(&markdown(&filing), &["3 policies, with 4 insured items"]);
}

#[test]
fn editions_that_have_changed_places_fail_the_check() {
    let scratch = filing(&format!("effective_date: 2027-04-01\n{ZONES}"), "effective_date: 2026-01-01", BOOK, "");
    assert_has(&scratch.run(&["check", "f"]).exits(1).out, &["the date of the current manual"]);
}
