//! Starting a filing, editing it, and building many.

use std::time::{Duration, Instant};

use crate::support::*;

fn kinds() -> Vec<String> {
    let schema = Scratch::empty().run(&["schema"]).exits(0).json();
    schema["properties"]["kind"]["enum"]
        .as_array()
        .unwrap()
        .iter()
        .map(|kind| kind.as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn a_new_filing_of_every_kind_builds_and_passes_with_its_own_templates() {
    let scratch = Scratch::empty();
    for kind in kinds() {
        scratch.run(&["new", &kind, &kind]).exits(0);
        assert_eq!(scratch.run(&["check", &kind]).exits(0).err, "");
        let built_in = markdown(&scratch.load(&kind));
        scratch.run(&["new", &kind, &kind, "--templates"]).exits(0);
        assert!(scratch.path(&kind).join("templates/page.typ").exists());
        assert_eq!(markdown(&scratch.load(&kind)), built_in);
        assert_has(&scratch.read(&format!("{kind}/filing.yaml")), &["$schema=filing.schema.json"]);
        assert_eq!(scratch.read(&format!("{kind}/filing.schema.json")), scratch.run(&["schema", &kind]).out);
        scratch.run(&["new", &kind, &kind]).refused(&["already there"]);
    }
    assert_eq!(scratch.run(&["build", "."]).exits(0).err, "");
    assert_eq!(kinds().len(), 8);
}

#[test]
fn the_reference_of_keys_is_the_schemas() {
    let reference = Scratch::empty().run(&["schema", "--markdown"]).exits(0).out;
    let kept = std::fs::read_to_string(repository().join("docs/keys.md")).unwrap();
    assert!(
        kept.ends_with(&reference),
        "docs/keys.md is out of date: end it with what `ratefile schema --markdown` prints"
    );
}

#[test]
fn a_filing_sets_its_logo_and_page_style() {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-adoption", "own", "--templates"]).exits(0);
    scratch.edit("own/filing.yaml", "# logo: logo.png", "logo: logo.svg");
    scratch
        .write("own/logo.svg", r#"<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="4"/></svg>"#);
    scratch.edit("own/templates/page.typ", "\"us-letter\"", "\"us-legal\"");
    let pdf = rendered(&scratch.load("own"), ratefile::Format::Pdf, "filing.pdf");
    assert_has(&String::from_utf8_lossy(&pdf), &["612 1008"]);
    let place = scratch.edit("own/templates/page.typ", "luma(90)", "lumen(90)");
    scratch.run(&["build", "own"]).refused(&[&place, "lumen"]);
}

#[test]
fn completions_know_the_commands() {
    assert_has(&Scratch::empty().run(&["completions", "bash"]).exits(0).out, &["--drop-high-low", "insurer-adoption"]);
}

/// Watches the filings under `all`, makes each change once the last build is done, and gives all that was printed.
fn watch(scratch: &Scratch, more: &[&str], changes: &[&dyn Fn()]) -> String {
    scratch.run(&["new", "insurer-adoption", "all/own"]).exits(0);
    let log = std::fs::File::create(scratch.path("log")).unwrap();
    let mut command = scratch.command(&[&["build", "all", "--watch"], more].concat());
    let mut watcher = command.stdout(log.try_clone().unwrap()).stderr(log).spawn().unwrap();
    let has_built = |times: usize| {
        let start = Instant::now();
        while scratch.read("log").matches("Watching").count() < times && start.elapsed() < Duration::from_secs(120) {
            std::thread::sleep(Duration::from_millis(50));
        }
    };
    for (times, change) in (1..).zip(changes) {
        has_built(times);
        change();
    }
    has_built(changes.len() + 1);
    watcher.kill().unwrap();
    watcher.wait().unwrap();
    scratch.read("log")
}

#[test]
fn watching_builds_again_after_a_change_a_mistake_and_a_new_filing() {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-adoption", "later"]).exits(0);
    let edit = |from, to| drop(scratch.edit("all/own/loss-costs.csv", from, to));
    let add = || std::fs::rename(scratch.path("later"), scratch.path("all/later")).unwrap();
    let log = watch(&scratch, &["--format", "md"], &[&|| edit("410", "many"), &|| edit("many", "1000"), &add]);
    assert_has(&log, &["found `many`", "2 of 2 filings built"]);
    assert_has(&scratch.read("output/own/manual-pages.md"), &["<ins>\\$1,449</ins>"]);
}

#[test]
fn watching_gives_the_bytes_of_a_fresh_build() {
    let scratch = Scratch::empty();
    let edit = |from, to| drop(scratch.edit("all/own/loss-costs.csv", from, to));
    // The second change leaves the columns as wide as they were.
    watch(&scratch, &[], &[&|| edit("410", "4100"), &|| edit("4100", "4200")]);
    scratch.run(&["build", "all", "-o", "fresh"]).exits(0);
    assert_has(&scratch.read("fresh/own/manual-pages.md"), &["<ins>\\$6,086</ins>"]);
    assert!(tree(&scratch.path("output")) == tree(&scratch.path("fresh")));
}

#[test]
fn watching_goes_on_after_a_build_passes_a_limit() {
    let scratch = Scratch::empty();
    let style = "all/own/templates/page.typ";
    let greedy = || _ = scratch.write(style, GREEDY_STYLE);
    let mend = || std::fs::remove_file(scratch.path(style)).unwrap();
    let log = watch(&scratch, &["--format", "pdf", "--max-memory", "600"], &[&greedy, &mend]);
    assert_has(log.split_once("went past the limit of 600 MB").unwrap().1, &["output/own: +4.7% overall"]);
}

#[test]
fn a_batch_of_states_goes_on_past_a_failure_and_ends_in_a_summary() {
    let scratch = Scratch::new();
    for (state, date) in [("Iowa", "2019-08-01"), ("Kansas", "never"), ("Nebraska", "2019-09-01")] {
        let include = "include: [../inputs/shared/issuer.yaml, ../inputs/idaho-increased-limits/review.yaml]";
        let own = format!(
            "state: {state}\nfiling_number: X\ndate: 2019-02-04\neffective_date: {date}\ncircular: {{number: C, regime: filed-on-behalf}}"
        );
        scratch.write(format!("{state}/filing.yaml"), format!("format: 1\nkind: increased-limits\n{include}\n{own}\n"));
    }
    let run = scratch.run(&["build", "Iowa", "Kansas", "Nebraska", "--format", "md"]).exits(2);
    assert_eq!(
        run.out,
        "output/Iowa: +1.1% overall\noutput/Nebraska: +1.1% overall\n2 of 3 filings built; failed: Kansas\n"
    );
    assert_has(&run.err, &["Kansas/filing.yaml:7:"]);
    assert_has(&scratch.read("output/Nebraska/filing.md"), &["Nebraska", "September 1, 2019"]);
}

#[test]
fn pdfs_can_be_untagged_archival_and_split_by_section() {
    let scratch = Scratch::new();
    scratch.run(&["build", IDAHO, "--format", "pdf", "--untagged", "--pdf-a", "--split"]).exits(0);
    let (plain, tagged) =
        (tree(&scratch.path("output/idaho-increased-limits")), tree(&built().path("output/idaho-increased-limits")));
    let has = |files: &std::collections::BTreeMap<_, Vec<u8>>, words: &str| {
        String::from_utf8_lossy(&files[std::path::Path::new("filing.pdf")]).contains(words)
    };
    assert_eq!(
        [
            has(&plain, "StructTreeRoot"),
            has(&plain, "pdfaid:part"),
            has(&tagged, "StructTreeRoot"),
            has(&tagged, "pdfaid:part")
        ],
        [false, true, true, false]
    );
    let sections: Vec<_> = plain.keys().filter_map(|path| path.to_str()?.strip_prefix("sections/")).collect();
    assert_eq!(
        sections,
        [
            "01-circular.pdf",
            "02-section-es.pdf",
            "03-contents.pdf",
            "04-section-a.pdf",
            "05-section-b.pdf",
            "06-exhibits.pdf",
            "07-manual-pages.pdf"
        ]
    );
    scratch.run(&["diff", IDAHO, "output/idaho-increased-limits/sections/07-manual-pages.pdf"]).exits(0);
}
