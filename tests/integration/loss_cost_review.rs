use crate::support::*;
use crate::workbook::assert_edits_carry_through;

pub const MINNESOTA: &str = "inputs/minnesota-basic-limits";
const FILING: &str = "inputs/minnesota-basic-limits/filing.yaml";
const TERRITORIES: &str = "inputs/minnesota-basic-limits/territories.yaml";

#[test]
fn one_loss_reaches_the_indication_the_territories_the_classes_the_pages_and_the_headline() {
    let after = load(MINNESOTA, &["review.coverages.trucks-collision.experience.2018-03-31.losses=9000000"]);
    let moved = moved(&load(MINNESOTA, &[]), &after);
    for id in [
        "indication-trucks-collision.indicated.value",
        "territories-trucks-collision.101.revised",
        "class-taxis.101.collision",
        "physical-damage-101.school-buses.collision",
        "with-prior-trends.trucks-collision.prior",
        "summary.filed",
    ] {
        assert!(moved.iter().any(|moved| moved == id), "{id} did not move");
    }
    assert_eq!(
        moved.iter().find(|id| !id.contains("collision") && !id.contains("total") && !id.starts_with("summary")),
        None
    );
    assert!(!markdown(&after).contains("an increase of **4.8%**"));
}

#[test]
fn caps_hold_and_the_territories_still_reach_the_statewide_change() {
    let filing =
        load(MINNESOTA, &["territories.trucks-otc.highest_change=11%", "territories.trucks-otc.lowest_change=7%"]);
    let figure = |territory: &str, column: &str| filing.figure(&format!("territories-trucks-otc.{territory}.{column}"));
    let (mut weights, mut weighted, mut capped) = (0.0, 0.0, 0);
    for territory in (101..=124).map(|code| code.to_string()).filter(|code| figure(code, "change").is_some()) {
        let [change, current, exposure, underlying] =
            ["change", "current", "exposure", "underlying"].map(|column| figure(&territory, column).unwrap());
        assert!(change <= 0.11 + 0.5 / current && change >= 0.07 - 0.5 / current, "{territory}: {change}");
        capped += i32::from(figure(&territory, "revised") != figure(&territory, "indicated"));
        (weights, weighted) = (weights + exposure * underlying, weighted + exposure * underlying * change);
    }
    assert!(capped >= 3 && (weighted / weights - 0.092).abs() < 0.002, "{capped} capped, to {}", weighted / weights);
    Scratch::new()
        .run(&["build", MINNESOTA, "--set", "territories.trucks-otc.highest_change=5%"])
        .refused(&["capped at +5.0% cannot average +9.2%"]);
}

#[test]
#[ignore = "needs LibreOffice"]
fn the_workbook_rebalances_when_a_cap_is_edited() {
    let scratch = Scratch::new();
    scratch.edit(TERRITORIES, "trucks-otc.csv", "trucks-otc.csv, highest_change: 20%, lowest_change: 7%");
    assert_edits_carry_through(
        scratch.path(MINNESOTA).to_str().unwrap(),
        &[("territories.trucks-otc.highest_change".to_owned(), 0.105)],
    );
}

/// Removes the lines from each that starts with one of these keys to the end of its block.
fn remove_blocks(scratch: &Scratch, file: &str, keys: &[&str]) {
    let (path, mut depth) = (format!("inputs/{file}"), None);
    let text = scratch.read(&path);
    let kept = text.lines().filter(|line| {
        let indent = line.len() - line.trim_start().len();
        depth = depth
            .filter(|depth| indent > *depth || line.is_empty())
            .or(keys.iter().any(|key| line.trim_start().starts_with(key)).then_some(indent));
        depth.is_none()
    });
    scratch.write(&path, kept.collect::<Vec<_>>().join("\n"));
}

#[test]
fn a_state_without_no_fault_or_the_last_sections_is_a_smaller_input() {
    let scratch = Scratch::new();
    let pip = ["trucks-pip", "private-passenger-pip", "pip:", "reduced-pip", "indices:"];
    for file in ["experience", "development", "territories", "trend"] {
        remove_blocks(&scratch, &format!("minnesota-basic-limits/{file}.yaml"), &pip);
    }
    for file in ["loss-cost-pages", "basic-limits/coverages", "basic-limits/credibility"] {
        remove_blocks(&scratch, &format!("shared/{file}.yaml"), &pip);
    }
    for file in ["non-ownership", "motorists"] {
        scratch.edit(&format!("{MINNESOTA}/filing.yaml"), &format!("  - ../shared/basic-limits/{file}.yaml\n"), "");
    }
    remove_blocks(
        &scratch,
        "minnesota-basic-limits/filing.yaml",
        &["- non-ownership", "- motorists", "- supplement", "stated_aggregate"],
    );
    for (file, parts) in [
        (
            "shared/loss-cost-pages.yaml",
            &[
                " pip: trucks-pip,",
                ", pip: dealers-pip",
                ", pip, reduced-pip, reduced-pip-autos",
                " and Personal Injury Protection",
            ][..],
        ),
        ("minnesota-basic-limits/classes.yaml", &[" pip: 4.69,", " pip: 0.57,", " pip: 5.46,", " pip: 0.62,"]),
    ] {
        parts.iter().for_each(|part| drop(scratch.edit(&format!("inputs/{file}"), part, "")));
    }
    let path = format!("{MINNESOTA}/current-loss-costs.csv");
    let without_pip = |line: &str| {
        line.split(',')
            .enumerate()
            .filter(|(column, _)| column % 4 != 2)
            .map(|(_, cell)| cell)
            .collect::<Vec<_>>()
            .join(",")
            + "\n"
    };
    scratch.write(&path, scratch.read(&path).lines().map(without_pip).collect::<String>());
    let filing = scratch.load(MINNESOTA);
    let text = markdown(&filing);
    assert!(["PIP", "Personal Injury", "Section D", "Motorists", "Supplement"].iter().all(|word| !text.contains(word)));
    // The published changes, weighted by the published aggregate loss costs.
    let change = (4_769_725.0 * 0.092 + 8_021_685.0 * 0.037 + 2_792_117.0 * 0.036 + 1_467_318.0 * 0.067)
        / (14_870_515.0 + 4_769_725.0 + 8_021_685.0 + 2_792_117.0 + 1_467_318.0 + 2_228_764.0);
    assert_near(&filing, "statewide.total.filed", change, 1e-9);
}

#[test]
fn policies_by_class_give_the_state_its_non_ownership_change() {
    let scratch = Scratch::new();
    scratch.edit(&format!("{MINNESOTA}/non-ownership.yaml"), "  stated_change: 70.4%\n", "");
    scratch.edit(FILING, "  non-ownership: 777,604\n", "");
    let policies = ["6638=3", "6639=1", "6640=0", "6602=0", "6603=0", "6604=0", "6605=0"];
    let settings = policies.map(|class| format!("non_ownership.classes.{}", class.replace('=', ".state_policies=")));
    let filing = load(scratch.path(MINNESOTA).to_str().unwrap(), &settings.each_ref().map(String::as_str));
    assert_near(&filing, "statewide.non-ownership.filed", (3.0 * 44.0 + 93.0) / (4.0 * 48.0) - 1.0, 1e-12);
}

#[test]
fn too_few_years_for_the_claims_are_refused() {
    let setting = "review.coverages.trucks-liability.experience.2018-03-31.claims=10";
    Scratch::new()
        .run(&["build", MINNESOTA, "--set", setting])
        .refused(&["call for 5 years of experience, and there are 3"]);
}

#[test]
fn a_review_of_liability_alone_speaks_of_nothing_else() {
    let text = markdown(&load("templates/new/loss-cost-review", &[])).to_lowercase();
    for absent in
        ["physical damage", "ocn", "the high and the low", "total liability", "**liability**\n\n**liability**"]
    {
        assert!(!text.contains(absent), "{absent}");
    }
}

#[test]
fn loss_costs_keep_the_places_that_they_were_typed_with() {
    let settings = ["current_loss_costs=Territory,Liability\n101,0.850\n102,0.400\n103,0.125"];
    let mills = load("templates/new/loss-cost-review", &settings);
    // 0.850 times 1.085, which is the index of 1.014 times the change of 7.0%.
    assert_near(&mills, "territories-liability.101.revised", 0.922, 1e-12);
    assert_has(&markdown(&mills), &["rounded to three decimal places"]);
    assert_has(&markdown(&mills), &["<del>\\$0.850</del>"]);
    assert_eq!(warnings(&mills), "");
}
