//! Territories, classes and coverages that come and go.

use ratefile::{Filing, Format};

use crate::chains::LEGACY;
use crate::loss_cost_review::MINNESOTA;
use crate::support::*;

const ANYSTATE: &str = "inputs/anystate-basic-limits";

fn pages(filing: &Filing) -> [String; 2] {
    ["manual-pages.md", "manual-pages-clean.md"]
        .map(|name| String::from_utf8(rendered(filing, Format::Markdown, name)).unwrap())
}

/// The current loss costs for trucks liability, by territory.
fn in_force(territory: &str) -> f64 {
    let table = std::fs::read_to_string(repository().join(ANYSTATE).join("current-loss-costs.csv")).unwrap();
    table.lines().find_map(|line| line.strip_prefix(territory)?.split(',').nth(1)?.parse().ok()).unwrap()
}

#[test]
fn a_split_and_a_merger_start_from_what_their_risks_pay_and_show_on_the_pages() {
    let filing = load(ANYSTATE, &[]);
    assert_near(&filing, "territories-trucks-liability.06.current", in_force("02"), 0.0);
    assert_near(
        &filing,
        "territories-trucks-liability.04.current",
        (0.7 * in_force("04") + 0.3 * in_force("05")).round(),
        0.0,
    );
    // The page strikes out what it has now, and a new one has nothing to strike out.
    assert_near(&filing, "liability-04.trucks.liability.current", in_force("04"), 0.0);
    assert_eq!(filing.figure("liability-06.trucks.liability.current"), None);
    assert_has(&markdown(&filing), &["its risks move to territories 06 and 07"]);
    let [redlined, clean] = pages(&filing);
    let struck = format!("| <del>\\${}</del> |", in_force("05"));
    assert_has(&redlined, &["<ins>Territory 06: Liability", "<del>Territory 05: Liability", &struck]);
    assert!(
        clean.contains("Territory 06: Physical") && !clean.contains("Territory 02") && !clean.contains("Territory 05")
    );
    let package = filing.render(&[Format::Csv]).unwrap();
    assert!(package.file("rates/liability-06.csv").is_some() && package.file("rates/liability-02.csv").is_none());
    let swings = built().run(&["check", ANYSTATE, "--swing", "0.1%"]).out;
    assert_has(&swings, &["Liability from territory 05 to 04 changes by", "Taxicabs and Limousines changes by"]);
}

#[test]
fn a_territory_can_be_added_or_withdrawn_outright() {
    let moves = "territory_changes=[{current: '02', revised: '06'}, {revised: '07', like: '03'}, {current: '05'}]";
    let filing = load(ANYSTATE, &[moves]);
    assert_near(&filing, "territories-trucks-liability.07.current", in_force("03"), 0.0);
    assert_has(
        &markdown(&filing),
        &["Territory 07 is new. It starts from the loss costs of territory 03.", "Territory 05 is withdrawn.\n"],
    );
    for (moves, fault) in [
        ("[{current: '05', revised: '04'}]", "`04` is a merger, and this part of it has no share"),
        ("[{current: '05', revised: '09', share: 30%}, {current: '04', revised: '09', share: 30%}]", "add up to 0.6"),
        ("[{current: '08', revised: '09'}]", "there is no current territory `08`"),
        ("[{revised: '09'}]", "starts from nothing"),
        ("[{revised: '04', like: '03'}]", "has risks already"),
        ("[{current: '05'}]", "lacks 02 and adds 06, 07"),
    ] {
        built().run(&["check", ANYSTATE, "--set", &format!("territory_changes={moves}")]).refused(&[fault]);
    }
}

#[test]
fn a_legacy_plan_follows_its_companions_territories() {
    let scratch = Scratch::new();
    for (path, bytes) in
        tree(&scratch.path(LEGACY)).into_iter().filter(|(path, _)| !path.ends_with("current-loss-costs.csv"))
    {
        scratch.write(scratch.path(LEGACY).join(path), String::from_utf8(bytes).unwrap().replace("\n101,", "\n201,"));
    }
    scratch.edit(
        &format!("{LEGACY}/filing.yaml"),
        "\ncoverages:",
        "\nterritory_changes: [{current: 101, revised: 201}]\ncoverages:",
    );
    let (filing, published) = (scratch.load(LEGACY), load(LEGACY, &[]));
    for cell in ["trucks.liability", "auto-dealers.liability"] {
        assert_eq!(filing.figure(&format!("liability-201.{cell}")), published.figure(&format!("liability-101.{cell}")));
    }
    assert_has(&markdown(&filing), &["Territory 101 is withdrawn, and its risks move to territory 201."]);
    assert_eq!(scratch.run(&["roll", LEGACY, "inputs/next"]).exits(0).err.matches("error").count(), 0);
}

#[test]
fn new_classes_of_rule_89_replace_the_old_one() {
    let [redlined, clean] = pages(&load(MINNESOTA, &[]));
    assert_has(
        &redlined,
        &[
            "| <del>6601</del> | <del>0-25</del> | <del>\\$48</del> |\n| <ins>6638</ins> | <ins>0-9</ins> | <ins>\\$44</ins> |",
        ],
    );
    assert!(!clean.contains("6601"));
    built().run(&["check", MINNESOTA, "--set", "non_ownership.reclassified="]).refused(&["`6638` is not in force"]);
}

#[test]
fn a_class_of_the_pages_can_come_go_or_change_its_relativity() {
    let scratch = Scratch::new();
    let file = format!("{ANYSTATE}/filing.yaml");
    let shuttles = "    shuttles: {name: Shuttles, rule: Rule 41, like: trucks, relativities: {liability: 2}, change: added, replaces: van-pools}\n";
    scratch.edit(&file, "    van-pools:\n", &format!("{shuttles}    van-pools:\n      change: withdrawn\n"));
    let filing = scratch.load(ANYSTATE);
    assert_near(&filing, "liability-01.taxis.liability.current", (5.0 * in_force("01")).round(), 0.0);
    let [redlined, clean] = pages(&filing);
    let struck = format!("| <del>Van Pools</del> | <del>\\${}</del> |", (1.4 * in_force("01")).round());
    assert_has(&redlined, &[&struck, "| <ins>Shuttles</ins> | <ins>"]);
    assert!(!clean.contains("Van Pools"));
    assert_has(&markdown(&filing), &["**Shuttles** is new, and takes risks from Van Pools."]);
    scratch.run(&["roll", ANYSTATE, "inputs/next"]).exits(0);
    let next = markdown(&scratch.load("inputs/next"));
    assert!(!next.contains("Van Pools") && !next.contains("<ins>Shuttles") && !next.contains("Territory 05"));
}

#[test]
fn a_coverage_with_no_experience_follows_its_trend() {
    let filing = load(ANYSTATE, &[]);
    // A year lies between the two revisions.
    let trend = filing.figure("trends.trucks-pip.annual").unwrap();
    assert_near(&filing, "statewide.trucks-pip.filed", trend, 1e-9);
    assert_near(&filing, "statewide.trucks-pip.aggregate", 0.0, 0.0);
    let current = filing.figure("liability-01.trucks.pip.current").unwrap();
    assert_near(&filing, "base-loss-costs.01.trucks-pip", (current * (1.0 + trend)).round(), 0.0);
    let zeros = "review.coverages.trucks-pip.experience=year_ending,aggregate_loss_cost,losses,claims\n2018,0,0,0";
    assert_eq!(moved(&filing, &load(ANYSTATE, &["review.coverages.trucks-pip.no_experience=no", zeros])), [""; 0]);
    built()
        .run(&["check", ANYSTATE, "--set", "review.last_revision_date="])
        .refused(&["no date to trend its loss costs from"]);
}

#[test]
fn a_coverage_that_a_state_lacks_leaves_the_shared_pages() {
    assert_eq!(load(ANYSTATE, &[]).figure("liability-01.private-passenger.pip"), None);
    let scratch = Scratch::new();
    scratch.edit(&format!("{ANYSTATE}/filing.yaml"), "trucks-pip: {no_experience: true}", "trucks-pip:");
    let columns = "{territory: territory, trucks-liability: trucks-liability, trucks-otc: trucks-otc, \
        trucks-collision: trucks-collision, private-passenger-liability: private-passenger-liability, \
        private-passenger-otc: private-passenger-otc, private-passenger-collision: private-passenger-collision}";
    let table = format!("{{file: current-loss-costs.csv, columns: {columns}}}");
    scratch.edit(&format!("{ANYSTATE}/filing.yaml"), "current-loss-costs.csv", &table);
    assert!(!pages(&scratch.load(ANYSTATE))[0].contains("PIP"));
}

#[test]
fn a_batch_writes_a_summary_of_its_states() {
    let scratch = Scratch::new();
    scratch.edit(&format!("{ANYSTATE}/filing.yaml"), "format: 1", "format: 9");
    scratch.edit(&format!("{IDAHO}/filing.yaml"), "state: Idaho", "state: =Atlantis | North");
    scratch.run(&["build", ANYSTATE, IDAHO, LEGACY, "--format", "md"]).exits(2);
    let rows = [
        "anystate-basic-limits,,,,,,,not built\n",
        "idaho-increased-limits,'=Atlantis | North,Commercial Automobile Liability,CA-2019-IALL1,2019-07-01,0.011,1,built\n",
    ];
    assert_has(&scratch.read("output/batch-summary/summary.csv"), &rows);
    assert_has(
        &scratch.read("output/batch-summary/summary.md"),
        &["| =Atlantis \\| North |", "| 2023-12-01 | +7.1% | 0 | built |"],
    );
}
