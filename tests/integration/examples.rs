//! What must hold of every example.

use std::collections::BTreeMap;

use ratefile::Format;

use crate::support::*;

/// Computed figures that our packages print and the published filings do not, by a part of their ids.
const UNPUBLISHED: &[(&str, &[&str])] = &[
    ("idaho-increased-limits", &["trend.basic_limit_a_year_on"]),
    ("tennessee-zone-rated", &[".factor", "complement.claims", "credibility.100.", "frequency.2016-06-30"]),
    (
        "minnesota-basic-limits",
        &[
            ".factor",
            "complement.claims",
            "credibility.100.",
            "frequency.2014-06-30",
            ".current",
            "reduced-pip",
            "ratios.volume",
            "changes.total-",
        ],
    ),
    ("minnesota-legacy-plan", &[]),
];

#[test]
fn every_computed_figure_ties_out_to_the_published_filing() {
    for (name, unpublished) in UNPUBLISHED {
        let (folder, published) =
            (repository().join("inputs").join(name), repository().join(format!("tests/published/{name}.csv")));
        let run = Scratch::empty().run(&[
            "check",
            folder.to_str().unwrap(),
            "--against",
            published.to_str().unwrap(),
            "--json",
        ]);
        let tie_out = &run.json()[0]["tie_out"];
        let faults: Vec<_> = tie_out["differences"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|difference| difference["status"] != "known")
            .collect();
        assert!(faults.is_empty(), "{name}: {faults:#?}");
        let untied = tie_out["untied"].as_array().unwrap().iter().map(|id| id.as_str().unwrap());
        let untied: Vec<_> = untied.filter(|id| !unpublished.iter().any(|part| id.contains(part))).collect();
        assert!(untied.is_empty(), "{name} does not tie out {untied:?}");
        run.exits(0);
    }
    assert_eq!(UNPUBLISHED.len(), tree(&repository().join("tests/published")).len());
}

#[test]
fn a_tie_out_fails_on_a_new_difference_and_on_one_that_has_gone() {
    let scratch = Scratch::new();
    for (row, status, word) in [
        ("rule-100.1000000.heavy,1.72,,", 0, "1 figures match"),
        ("rule-100.1000000.heavy,1.70,0.02,A misprint", 0, "A misprint"),
        ("rule-100.1000000.heavy,1.70,,", 1, "differs"),
        ("rule-100.1000000.heavy,1.70,0.01,A misprint", 1, "differs"),
        ("rule-100.1000000.heavy,1.70,0.02,", 1, "differs"),
        ("rule-100.1000000.heavy,1.72,0.02,A misprint", 1, "gone"),
        ("rule-100.1000000.hevy,1.72,,", 1, "missing"),
    ] {
        scratch.write("published.csv", format!("id,published,difference,cause\n{row}\n"));
        assert_has(&scratch.run(&["check", IDAHO, "--against", "published.csv"]).exits(status).out, &[word]);
    }
}

#[test]
fn the_committed_markdown_is_a_fresh_build() {
    for name in examples() {
        let filing = load(&format!("inputs/{name}"), &[]);
        assert_eq!(filing.warnings(), &[], "{name}");
        let package = filing.render(&[Format::Markdown]).unwrap();
        let fresh: BTreeMap<_, _> =
            package.names().map(|file| (file.into(), package.file(file).unwrap().to_vec())).collect();
        let mut committed = tree(&repository().join("output").join(&name));
        committed.retain(|path, _| {
            !path.starts_with("manual") && path.extension().is_some_and(|ending| ending == "md" || ending == "svg")
        });
        assert!(committed == fresh, "output/{name} is out of date: run `cargo run -- build inputs`");
    }
}

#[test]
fn every_example_builds_whole_and_prints_nothing_undefined() {
    let scratch = built();
    for name in examples() {
        let files = tree(&scratch.path("output").join(&name));
        for pdf in ["filing.pdf", "manual-pages.pdf", "manual-pages-clean.pdf"] {
            assert!(files[std::path::Path::new(pdf)].starts_with(b"%PDF"));
        }
        assert!(files.keys().any(|path| path.starts_with("rates")));
        let text = scratch.read(&format!("output/{name}/filing.md"));
        for fault in ["NaN", " inf ", "-0.0%", "\u{fdd0}", "{{", "{%", "[^"] {
            assert!(!text.contains(fault), "{name} prints {fault}");
        }
        let clean = scratch.read(&format!("output/{name}/manual-pages-clean.md"));
        assert!(!clean.contains("<del>") && !clean.contains("<ins>"));
    }
}
