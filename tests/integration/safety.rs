//! The limits on inputs, what a filing from someone else can reach, and builds that are cut short.

use std::process::Stdio;

use crate::support::*;

const EXTRA: &str = "own/templates/common/extra-pages.md";

fn starter() -> Scratch {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-adoption", "own"]).exits(0);
    scratch
}

fn with_yaml(more: &str) -> Run {
    let scratch = starter();
    scratch.write("own/filing.yaml", scratch.read("own/filing.yaml") + more).build("own")
}

#[test]
fn each_limit_is_named_when_it_is_passed() {
    with_yaml(&format!("deep: {}{}", "[".repeat(100), "]".repeat(100))).refused(&["limit of 64 levels"]);
    let doubling: String = (1..40).map(|level| format!("a{level}: &a{level} [*a{0}, *a{0}]\n", level - 1)).collect();
    with_yaml(&format!("a0: &a0 x\n{doubling}")).refused(&["limit of 100000 values"]);
    let scratch = starter();
    std::fs::File::create(scratch.path("own/loss-costs.csv")).unwrap().set_len(33 << 20).unwrap();
    scratch.build("own").refused(&["limit of 32 MB"]);
    starter().write("own/loss-costs.csv", ",".repeat(1_000_001)).build("own").refused(&["limit of 1000000 cells"]);
    let wide = format!("territory,coverage{}\n01,liability\n", ",other".repeat(16_383));
    starter().write("own/policies.csv", wide).build("own").refused(&["limit of 16384 columns"]);
    starter()
        .write("own/policies.csv", format!("territory,coverage\n\"{}", "01,liability\n".repeat(400_000)))
        .build("own")
        .refused(&["limit of 4 MB"]);
}

#[test]
fn a_template_cannot_write_or_run_without_end() {
    let nested =
        |body: &str| format!("# A\n{}{body}{}", "{% for i in range(end=9000) %}".repeat(4), "{% endfor %}".repeat(4));
    starter().write(EXTRA, nested(&"words ".repeat(100))).build("own").refused(&["limit of 16 MB"]);
    starter().write(EXTRA, nested("")).build("own").refused(&["limit of"]);
    starter()
        .write(EXTRA, format!("{{% set_global a = \"a\" %}}{}", nested("{% set_global a = a ~ a %}")))
        .build("own")
        .refused(&["limit of"]);
    starter().write(EXTRA, "{% include \"common/extra-pages.md\" %}").build("own").refused(&["extra-pages.md"]);
    starter().write(EXTRA, format!("# A\n\n{} deep", ">".repeat(5000))).build("own").refused(&["limit of 16 nested"]);
}

#[test]
fn work_that_runs_away_is_stopped_and_leaves_the_last_package() {
    let scratch = starter();
    scratch.build("own").exits(0);
    let before = tree(&scratch.path("output"));
    let endless = format!("#{}{}", "for i in range(9000) {".repeat(4), "}".repeat(4));
    scratch.write("own/templates/page.typ", endless);
    scratch.run(&["build", "own", "--max-time", "1"]).refused(&["own went past the limit of 1 s", "--max-time"]);
    scratch.write("own/templates/page.typ", GREEDY_STYLE);
    scratch.run(&["build", "own", "--max-memory", "200"]).refused(&["own went past the limit of 200 MB"]);
    assert!(tree(&scratch.path("output")) == before);
}

/// Builds three filings at once, of which the second has this page style.
fn batch_with(page_style: &str, options: &[&str], limit: &str) {
    let scratch = Scratch::empty();
    for name in ["a", "b", "c"] {
        scratch.run(&["new", "insurer-adoption", &format!("all/{name}")]).exits(0);
        scratch.write(
            format!("all/{name}/templates/page.typ"),
            "#for it in json(\"document.json\").sections [#page[x#label(it.id)]]",
        );
    }
    scratch.write("all/b/templates/page.typ", page_style);
    let run = scratch.run(&[&["build", "all", "--format", "pdf"], options].concat()).exits(2);
    assert_eq!(run.out, "output/a: +4.7% overall\noutput/c: +4.7% overall\n2 of 3 filings built; failed: all/b\n");
    assert_eq!(run.err.matches("error:").count(), 1, "{}", run.err);
    assert_has(&run.err, &[&format!("error: all/b went past the limit of {limit}"), "all/b was not built"]);
    assert!(scratch.path("output/c/filing.pdf").exists() && !scratch.path("output/b").exists());
    assert_has(&scratch.read("output/batch-summary/summary.csv"), &["0.047,0,built\nb,,,,,,,not built\nc,"]);
}

#[test]
fn a_filing_that_passes_a_limit_fails_alone_and_the_batch_goes_on() {
    let endless = format!("#{}{}", "for i in range(9000) {".repeat(4), "}".repeat(4));
    batch_with(&endless, &["--jobs", "1", "--max-time", "6"], "6 s");
    for jobs in ["1", "3"] {
        batch_with(GREEDY_STYLE, &["--jobs", jobs, "--max-memory", "400"], "400 MB");
    }
}

#[test]
fn files_in_a_circle_are_named() {
    let scratch = starter();
    scratch.write("own/a.yaml", "include: b.yaml").write("own/b.yaml", "include: a.yaml").edit(
        "own/filing.yaml",
        "format: 1",
        "format: 1\ninclude: a.yaml",
    );
    scratch.build("own").refused(&["in a circle: own/a.yaml -> own/b.yaml -> own/a.yaml"]);
}

#[test]
fn a_filing_reads_nothing_above_its_folders_parent_unless_the_user_allows_it() {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-adoption", "inbox/own"]).exits(0);
    let mut names = vec!["../../outside.csv".to_owned(), scratch.path("outside.csv").display().to_string()];
    #[cfg(unix)]
    names.push(
        std::os::unix::fs::symlink(scratch.path("outside.csv"), scratch.path("inbox/own/link.csv"))
            .map(|()| "link.csv".into())
            .unwrap(),
    );
    for (key, file) in [("advisory.loss_costs", "loss-costs.csv"), ("book.policies", "policies.csv")] {
        scratch.write("outside.csv", scratch.read(&format!("inbox/own/{file}")));
        for setting in names.iter().map(|name| format!("{key}={name}")) {
            scratch.run(&["check", "inbox/own", "--set", &setting]).refused(&["outside the folders", "--root"]);
            scratch.run(&["check", "inbox/own", "--set", &setting, "--root", "."]).exits(0);
        }
    }
}

#[test]
fn templates_cannot_read_files_or_the_environment() {
    for attempt in ["{% include \"../../filing.yaml\" %}", "{{ get_env(name=\"PATH\") }}"] {
        starter().write(EXTRA, format!("# A\n\n{attempt}")).build("own").refused(&["error"]);
    }
    for attempt in ["#read(\"filing.yaml\")", "#include \"filing.yaml\"", "#import \"@preview/any:1.0.0\""] {
        starter()
            .write("own/templates/page.typ", attempt)
            .run(&["build", "own", "--format", "pdf"])
            .refused(&["access denied"]);
    }
}

#[test]
fn markup_in_a_name_prints_as_typed_in_the_pdf() {
    let name = "#h(1fr) $x$ *a* _b_ @c <d> \\\\ // {{ 1 }} `e` &amp;";
    let scratch = starter();
    scratch
        .run(&[
            "build",
            "own",
            "--set",
            &format!("rates.rule.text={name}"),
            "--set",
            &format!("rates.rule.number=1 {name}"),
        ])
        .exits(0);
    scratch.write("none.md", "| A | B |\n|-|-|\n| 1 | 2 |");
    for file in ["manual-pages.pdf", "manual-pages.docx", "manual-pages.md"] {
        let found = scratch.run(&["diff", "none.md", &format!("output/own/{file}"), "--json"]).exits(1).json();
        assert!(
            found["differences"].as_array().unwrap().iter().any(|difference| difference["new"] == name),
            "{found:#}"
        );
    }
}

/// Builds the starter with one of two sets of rates.
fn build(scratch: &Scratch, second: bool) -> std::process::Command {
    let setting = format!("expenses.profit={}%", 5 + u8::from(second));
    let mut command = scratch.command(&["build", "own", "--format", "md,csv,docx", "--set", &setting]);
    command.stdout(Stdio::null()).stderr(Stdio::null());
    command
}

#[test]
fn killed_and_rival_builds_leave_one_whole_package() {
    let scratch = starter();
    let whole = [false, true].map(|second| {
        assert!(build(&scratch, second).status().unwrap().success());
        tree(&scratch.path("output/own"))
    });
    for round in 0..30 {
        let [mut doomed, mut rival] =
            [round % 2 == 0, round % 2 == 1].map(|second| build(&scratch, second).spawn().unwrap());
        while !scratch.path("output/.own.ratefile-new").exists() && doomed.try_wait().unwrap().is_none() {}
        doomed.kill().unwrap();
        doomed.wait().unwrap();
        assert!(rival.wait().unwrap().success());
        assert!(whole.contains(&tree(&scratch.path("output/own"))), "round {round}");
    }
    assert!(build(&scratch, false).status().unwrap().success());
    assert_eq!(std::fs::read_dir(scratch.path("output")).unwrap().count(), 1);
}

/// A limit on the size of a file fails a write part way, as a full disk does.
#[test]
#[cfg(unix)]
fn a_write_that_fails_leaves_the_last_package() {
    let scratch = starter();
    scratch.build("own").exits(0);
    let before = tree(&scratch.path("output"));
    let script = "trap '' XFSZ; ulimit -f 4; exec \"$0\" build own --format md,csv --set expenses.profit=6%";
    let output = std::process::Command::new("sh")
        .args(["-c", script, env!("CARGO_BIN_EXE_ratefile")])
        .current_dir(scratch.path(""))
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_has(&String::from_utf8_lossy(&output.stderr), &["cannot write"]);
    assert!(tree(&scratch.path("output")) == before);
}
