//! Relativities, base rates and indications against Werner and Modlin, Basic Ratemaking, 5th edition, Casualty Actuarial
//! Society, 2016, and against calculations that are written out here.

use ratefile::Filing;

use crate::rate_rule::{assert_figures, filing, starter};
use crate::support::*;

fn study(factors: &str, experience: &str, keys: &str) -> Scratch {
    let manual = format!(
        "tables: {{t: {{keys: [level], data: \"level,factor\\n{factors}\"}}}}\nsteps: [{{name: S, start: 100 * t}}]"
    );
    let level = factors.split(',').next().unwrap();
    let scratch = filing(
        &manual,
        "",
        &format!("level\n{level}"),
        &format!("rounding: as-printed\nrelativities:\n  t: {{experience: e.csv, {keys}}}"),
    );
    scratch.write("f/e.csv", experience);
    scratch
}

#[track_caller]
fn assert_column(filing: &Filing, id: &str, levels: &str, expected: &[f64]) {
    levels
        .split(' ')
        .zip(expected)
        .for_each(|(level, value)| assert_near(filing, &id.replace('*', level), *value, 1e-9));
}

const CLASSES: &str = r"J,1.00\nK,1.15\nL,1.95\nM,1.35\nN,3.50\nP,0.85";
const LOSSES: [u32; 6] = [878_200, 740_940, 136_830, 888_582, 753_156, 518_146];

fn classes(heading: &str, cells: [&str; 6]) -> String {
    let rows =
        "JKLMNP".chars().zip(LOSSES).zip(cells).map(|((class, losses), cells)| format!("\n{class},{losses},{cells}"));
    rows.fold(format!("level,losses,{heading}"), |all, row| all + &row)
}

/// Appendix E.
#[test]
fn relativities_by_pure_premium_and_by_loss_ratio() {
    let experience = classes("exposure", ["16520", "11328", "1266", "12836", "4200", "11538"]);
    let filing =
        study(CLASSES, &experience, "method: pure-premium, credibility: {full_standard: 11050, volume: exposure}")
            .load("f");
    assert_column(&filing, "relativities-t.*.indicated", "k l m n p", &[1.2305, 1.9751, 1.3024, 3.4181, 0.8448]);
    assert_column(&filing, "table-t.*.factor", "j k l n", &[1.0, 1.23, 1.98, 3.42]);
    assert_column(&filing, "selection-t.total.*", "change", &[-0.002]);
    let cells = ["1114932,826", "917284,652", "166314,124", "1162236,866", "1056318,736", "666978,490"];
    let filing =
        study(CLASSES, &classes("premium,claims", cells), "method: loss-ratio, credibility: {full_standard: 663}")
            .load("f");
    assert_column(&filing, "relativities-t.*.indicated", "k l m n p", &[1.1793, 1.9633, 1.3117, 3.1681, 0.8375]);
    assert_eq!(figures(&filing)["selection-t.n.balanced"], "-7.3%");
}

/// Tables 14.10 to 14.13.
#[test]
fn a_cap_spreads_its_shortfall_whether_or_not_the_base_level_reaches_it() {
    let capped = |selected: &str| {
        let keys = format!("selected: {selected}, cap_increase: 20%");
        let scratch = study(r"1,0.8000\n2,1.0000\n3,1.2000", "level,premium\n1,138000\n2,659000\n3,203000", &keys);
        scratch.edit("f/current/manual.yaml", "start: 100 * t}]", "start: base * t}]\nconstants: {base: 100.00}");
        scratch.write("f/filing.yaml", scratch.read("f/filing.yaml") + "base_rates: {selected_change: 15%}");
        scratch.load("f")
    };
    let filing = capped("{1: 0.9, 3: 1.25}");
    assert_column(&filing, "cap-factors-t.*.value", "off-balance shortfall spread", &[0.9749, 8459.0, 1.0087]);
    assert_figures(&filing, &[("cap-t.1.at-cap", 0.8563), ("table-t.1.factor", 0.8489), ("table-t.3.factor", 1.25)]);
    let expected = [1.0541, 8040.0, 0.9899, 1.0229, 1.0333];
    assert_column(
        &capped("{1: 0.65, 3: 1.05}"),
        "cap-factors-t.*.value",
        "off-balance shortfall base-rate spread others",
        &expected,
    );
}

#[test]
fn experience_is_adjusted_or_rated_by_the_other_tables_and_gathered_by_range() {
    let manual = r#"tables:
  age: {keys: [age], ranges: [age], data: "age,factor\n0-9,1.00\n10-19,1.20\n20+,1.50"}
  size: {keys: [size], data: "size,factor\nS,1\nL,3"}
steps: [{name: Start, start: 50 * age * size}]"#;
    // Adjusted, the first two levels have 40 exposures each and costs of 25 and 50. The third has none.
    let experience = "age,size,exposure,losses\n3,S,10,400\n7,L,10,600\n12,S,40,2000";
    for keys in ["method: adjusted-pure-premium, adjust_for: size", "method: loss-ratio"] {
        let scratch =
            filing(manual, "", "age,size\n1,S", &format!("relativities: {{age: {{experience: e.csv, {keys}}}}}"));
        scratch.write("f/e.csv", experience);
        // The empty level keeps its place against the average: 1.50 / 1.10 over 25 / 37.5.
        assert_column(&scratch.load("f"), "table-age.*.factor", "0-9 10-19 20", &[1.0, 2.0, 2.05]);
        scratch.write("f/e.csv", experience.replace("12,S", "old,S"));
        scratch.build("f").refused(&["e.csv:4:"]);
    }
}

#[test]
fn a_study_never_overwrites_what_the_proposed_manual_changes_unless_told_to() {
    let stated = "relativities: {territory: {column: property, source: A model., stated: \"zip,f\\n00101,0.8\\n00102,1\\n00103,1.4\\nAll others,1.1\"}}";
    let scratch = starter(stated);
    scratch.build("f").refused(&["`select: manual`"]);
    scratch.edit("f/filing.yaml", "source: A", "select: manual, source: A");
    assert_has(&scratch.run(&["check", "f"]).exits(1).out, &["unexplained-selection", "0.90 where 0.80 is indicated"]);
    scratch.edit("f/filing.yaml", "select: manual", "select: indicated");
    assert_figures(&scratch.load("f"), &[("table-territory.00103.property", 1.4)]);
    assert!(!scratch.run(&["check", "f"]).out.contains("unsupported-stated-figure"));
}

fn indication(coverage: &str, more: &str) -> Scratch {
    let usual = "name: All, loss_trend: {selected: 0%, reason: None.}";
    starter(&format!("{more}\nindication:\n  day_count: months\n  coverages:\n    all: {{{usual}, {coverage}}}"))
}

/// Appendix B.
#[test]
fn a_pure_premium_indication_needs_no_premium() {
    let coverage = r#"method: pure-premium, experience: "year_ending,exposures,claims\n2025,1000,683",
      ultimate_losses: "year_ending,losses\n2025,469880",
      credibility: {full_standard: 1082, complement: pure-premium, pure_premium: 585.75, benchmark: the region's},
      loss_loads: {Past: {per_exposure: 29.11, reason: A.}, Modeled: {per_exposure: 74.57, reason: B.}},
      reinsurance: {per_exposure: 15.68, reason: C.}, expenses: {fixed_per_exposure: 77.83, variable: 13.8%, profit: 5%}"#;
    let filing = indication(coverage, "rounding: as-printed\nbase_rates: {}").load("f");
    assert_figures(&filing, &[("indication-all.needed.value", 850.76)]);
    assert_near(&filing, "base-rate-factor.reached.value", 850.76, 0.05);
}

/// Chapter 5.
#[test]
fn premium_is_brought_on_level_by_policy_year_and_past_a_change_in_the_law() {
    let factor = |keys: &str, year: u16, rounding: &str| {
        let coverage = format!(
            r#"{keys}, experience: "year_ending,earned_premium\n{year},1000", ultimate_losses: "year_ending,losses\n{year},600",
      rate_changes: "effective_date,change\n2010-07-01,5%\n2011-01-01,10%\n2012-04-01,-1%", expenses: {{variable: 20%, profit: 5%}}"#
        );
        indication(&coverage, rounding).load("f").figure(&format!("on-level-all.{year}-12-31.factor")).unwrap()
    };
    let law = r#"law_changes: "effective_date,change\n2011-07-01,-5%""#;
    for rounding in ["rounding: as-printed", ""] {
        assert_eq!([factor("basis: policy-year", 2012, rounding), factor(law, 2011, rounding)], [0.9975, 1.0171]);
    }
    // Of policy year 2011, all written at 1.155, an eighth is earned before the law changes.
    let expected = 1.155 * 0.99 * 0.95 / (1.155 * (0.125 + 0.875 * 0.95));
    assert!((factor(&format!("basis: policy-year, {law}"), 2011, "") - expected).abs() < 5e-5);
}

#[test]
fn past_exposures_are_rated_year_by_year_by_the_current_manual() {
    let coverage = r#"experience: "year_ending,claims\n2024,1\n2025,1", ultimate_losses: "year_ending,losses\n2024,400\n2025,900",
      past_exposures: past.csv, expenses: {variable: 20%, profit: 5%}"#;
    let scratch = indication(coverage, "");
    // These are the policies of the manual's own starter, which come to 665 and 1,025.
    let risks = ["H-1,00101,3,Frame,200000,22", "H-2,00103,6,Masonry,275000,4"];
    let past = format!(
        "year,earned,policy,zip,protection_class,construction,coverage_a,age\n2024,1,{0}\n2025,1,{0}\n2025,0.4,{1}",
        risks[0], risks[1]
    );
    scratch.write("f/past.csv", &past);
    assert_column(&scratch.load("f"), "projected-premium-all.*-12-31.on-level", "2024 2025", &[665.0, 1075.0]);
    scratch.write("f/past.csv", past.replace("Masonry", "Straw"));
    scratch.build("f").refused(&["past.csv:4:", "`Straw`"]);
}

#[test]
fn your_own_exhibits_can_round_as_they_print() {
    let exhibit =
        "exhibits: {x: {title: X, lines: {third: {formula: 1 / 3, format: \"0.0%\"}, whole: {formula: third * 3}}}}";
    assert_figures(&starter(exhibit).load("f"), &[("x.whole.value", 1.0)]);
    assert_figures(&starter(&format!("rounding: as-printed\n{exhibit}")).load("f"), &[("x.whole.value", 0.999)]);
}

#[test]
fn the_profit_exhibit_gives_the_return_with_investment_income() {
    let funds =
        2952.5 * (1.0 - (0.131 + 0.023 + 0.095 / 2.0) - 0.2 * 0.21) - 5745.0 * 0.127 + 5745.0 * 0.701 * 1470.0 / 3620.0;
    let earned = (1365.0 * 0.79 + 260.0 * 0.9475) / 42_550.0 + 700.0 * 0.79 / 121_500.0;
    let filing = starter("exhibits: {profit: {include: support/profit.yaml}}").load("f");
    assert_figures(&filing, &[("profit.operating-return.value", 0.05 * 0.79 + funds * earned / 5745.0)]);
}

#[test]
fn an_indication_selects_nothing_where_the_base_rates_have_a_target_of_their_own() {
    // 0.84 / (1 - 0.30) - 1 is 20%.
    let coverage = r#"experience: "year_ending,earned_premium\n2025,1000", expenses: {variable: 25%, profit: 5%},
      ultimate_losses: "year_ending,losses\n2025,840""#;
    let own = markdown(&indication(coverage, "base_rates: {selected_change: 6%, places: 2}").load("f"));
    assert_has(&own, &["The indicated change is +20.0%.", "an overall increase of **6.0%**"]);
    assert!(!own.contains("we select") && !own.contains("Selected change"), "{own}");
    assert_has(&markdown(&indication(coverage, "base_rates: {}").load("f")), &["and we select +20.0%"]);
}

#[test]
fn a_level_with_no_experience_is_pointed_out() {
    let scratch = study("A,1.00\\nB,1.20", "level,exposure,losses\nA,10,500", "method: pure-premium");
    assert_has(&warnings(&scratch.load("f")), &["has no experience for B"]);
}
