use crate::support::*;

const EXTRA: &str = "inputs/idaho-increased-limits/templates/common/extra-pages.md";

#[test]
fn a_filing_replaces_a_template_and_adds_pages() {
    let scratch = Scratch::new();
    scratch.write(
        format!("{IDAHO}/templates/common/company-decision.md"),
        "## Our View\n\nWe like {{ selected_change }}.\n",
    );
    scratch.write(
        EXTRA,
        "# Supplement {series=S}\n\nSee {{ see(id=\"trend\") }}.\n\n| Year | Note |\n|--|--|\n| 2019 | Quiet |\n",
    );
    assert_has(
        &markdown(&scratch.load(IDAHO)),
        &["We like +1.1%.", "See [Exhibit 7](#trend).", "| 2019 | Quiet |", "- [Supplement](#supplement)"],
    );
}

#[test]
fn a_mistake_in_a_template_names_its_line() {
    for (line, words) in [
        ("{{ selected_chang }}", "selected_chang"),
        ("{% if selected_chang %}x{% endif %}", "`selected_chang` is not defined"),
        ("{% if false %}{% elif state and not trend.selectd %}x{% endif %}", "`trend.selectd` is not defined"),
        ("{{ table(id=\"trends\") }}", "did you mean `trend`?"),
        ("{% endif %}", "Unknown tag"),
    ] {
        let scratch = Scratch::new();
        scratch.write(EXTRA, format!("# More\n\n{line}\n"));
        scratch.build(IDAHO).refused(&["extra-pages.md:3:", words]);
    }
}

#[test]
fn a_reference_to_nothing_is_an_error() {
    let scratch = Scratch::new();
    scratch.write(EXTRA, "# More\n\n{{ see(id=\"trnd\") }}\n");
    scratch.build(IDAHO).refused(&["refers to `trnd`", "did you mean `trend`?"]);
}

#[test]
fn a_template_that_nothing_uses_gets_a_warning() {
    let scratch = Scratch::new();
    scratch.write(format!("{IDAHO}/templates/circular.md"), "Hello");
    assert_has(&scratch.build(IDAHO).exits(0).err, &["replaces none", "increased-limits/circular.md"]);
}
