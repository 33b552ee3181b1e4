//! The filing as a page in a browser.

use std::collections::{BTreeMap, HashSet};

use ratefile::{Filing, Format};
use serde_json::{Value, json};

use crate::browser::Browser;
use crate::support::*;

const HEAVY: &str = "rule-100.1000000.heavy";

fn page(filing: &Filing) -> String {
    String::from_utf8(rendered(filing, Format::Html, "filing.html")).unwrap()
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    text.split_once(start).unwrap().1.split_once(end).unwrap().0
}

fn data(page: &str) -> Value {
    serde_json::from_str(between(page, "type=\"application/json\">", "</script>")).unwrap()
}

/// Markup with a space for each tag, and without each element of one name.
fn words(markup: &str, left_out: &str) -> String {
    let (start, end) = (format!("<{left_out}"), format!("</{left_out}>"));
    let kept = markup.split(&start).map(|piece| piece.rsplit(&end).next().unwrap());
    let pieces = kept.flat_map(|piece| piece.split('<'));
    pieces.map(|piece| piece.split_once('>').map_or(piece, |it| it.1)).collect::<Vec<_>>().join(" ")
}

/// How often each number stands in some text.
fn numbers(text: &str) -> BTreeMap<String, usize> {
    let mut counts = BTreeMap::new();
    for word in text.split(|c: char| !c.is_ascii_digit() && !".,%".contains(c)).map(|it| it.trim_matches(['.', ','])) {
        *counts.entry(word.to_owned()).or_default() += usize::from(word.contains(|c: char| c.is_ascii_digit()));
    }
    counts
}

/// Asserts that some text has each number of a filing's Markdown as often as that does, outside its formulas and links.
pub fn assert_has_every_number(markdown: &str, text: &str, name: &str) {
    use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
    let (mut printed, mut is_left_out) = (String::new(), false);
    for event in Parser::new_ext(markdown.split_once("\n<a id=").unwrap().1, Options::ENABLE_TABLES).skip(2) {
        match event {
            Event::Start(Tag::CodeBlock(_) | Tag::Image { .. }) => is_left_out = true,
            Event::End(TagEnd::CodeBlock | TagEnd::Image) => is_left_out = false,
            Event::Text(words) if !is_left_out => printed += &words,
            _ => printed.push(' '),
        }
    }
    let found = numbers(text);
    // Markdown repeats a shared heading over each of its columns.
    let headings = numbers(&markdown.lines().filter(|line| line.contains(":<br>")).collect::<String>());
    for (number, count) in numbers(&printed).into_iter().filter(|(_, count)| *count > 0) {
        let least = count.saturating_sub(*headings.get(&number).unwrap_or(&0)).max(1);
        assert!(found.get(&number).is_some_and(|found| *found >= least), "{name}: {number} stands {count} times");
    }
}

#[test]
fn every_examples_page_has_each_figure_with_a_link_and_a_derivation() {
    for name in examples() {
        let read = |file: &str| built().read(&format!("output/{name}/{file}"));
        let page = read("filing.html");
        let main = between(&page, "<main>", "</main>");
        assert_has_every_number(&read("filing.md"), &words(main, "svg"), &name);
        let ids: Vec<&str> = main.split(" id=\"").skip(1).map(|rest| rest.split('"').next().unwrap()).collect();
        let distinct: HashSet<&str> = ids.iter().copied().collect();
        assert_eq!(ids.len(), distinct.len(), "{name}");
        assert!(main.split(" href=\"#").skip(1).all(|rest| distinct.contains(rest.split('"').next().unwrap())));
        for row in csv::Reader::from_reader(read("figures.csv").as_bytes()).records().map(Result::unwrap) {
            assert!(distinct.contains(&row[0]) || row[0].ends_with(".current"), "{name}: {}", &row[0]);
        }
        let steps = data(&page)["steps"].as_array().unwrap().len();
        assert!(
            main.split("data-step=\"")
                .skip(1)
                .all(|it| it.split('"').next().unwrap().parse::<usize>().unwrap() < steps)
        );
        assert!(
            page.len() < 5_000_000 && !page.contains(built().path("").to_str().unwrap()) && !page.contains("inputs/")
        );
    }
}

#[test]
fn text_from_inputs_stays_text() {
    let words = "</script><img src=x onerror=alert(1)><!-- @@script@@";
    let settings =
        [format!("state=\"{words}\""), format!("trend.reason=\"{words}\""), format!("rule.title=\"{words}\"")];
    let page = page(&load(IDAHO, &settings.each_ref().map(String::as_str)));
    assert!(!page.contains("<img src=x") && !page.contains("<!--") && page.matches("</script>").count() == 2);
    assert!(data(&page)["phrases"].as_array().unwrap().iter().any(|it| it.as_str().unwrap().contains(words)));
}

#[test]
fn a_tally_of_records_that_is_not_printed_has_no_value() {
    for name in ["insurer-adoption", "homeowners-rate-rule", "limits-from-claims"] {
        let page = built().read(&format!("output/{name}/filing.html"));
        let data = data(&page);
        let is_tally = |step: &&Value| step[4][0].as_u64().is_some_and(|it| data["phrases"][it as usize] == "fitted");
        let tallies = data["steps"].as_array().unwrap().iter().enumerate().filter(|(_, step)| is_tally(step));
        let is_printed = |number: usize| page.contains(&format!("data-step=\"{number}\""));
        let unprinted: Vec<_> = tallies.filter(|(number, step)| step[3].is_null() && !is_printed(*number)).collect();
        assert!(!unprinted.is_empty() && unprinted.iter().all(|(_, step)| step[1].is_null()));
    }
}

fn idaho(width: u32, fragment: &str) -> Browser {
    let mut browser = Browser::new(width, 800);
    browser.open(&built().path("output/idaho-increased-limits/filing.html"), fragment);
    browser
}

fn is_in_view(browser: &mut Browser, id: &str) -> bool {
    let test = format!(
        "{{ const it = document.getElementById('{id}'), box = it.getBoundingClientRect();
           document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2) === it }}"
    );
    browser.value(&test) == true
}

#[test]
#[ignore = "needs Chromium"]
fn a_factor_is_followed_down_to_a_line_of_the_inputs() {
    for width in [1400, 390] {
        let mut browser = idaho(width, "");
        assert_eq!(browser.value("document.documentElement.scrollWidth <= innerWidth"), true);
        browser.click(&format!("[id='{HEAVY}']"), "1.72");
        assert!(is_in_view(&mut browser, HEAVY));
        browser.click(".in-words a", "$1,000,000: total cost");
        // These are the published parts of the factor.
        assert_eq!(browser.text(".in-numbers"), "= 18203 + 1385 + 1714 + 1140 + 145");
        browser.click(".in-numbers a", "18203");
        browser.click(".go", "Exhibit 3");
        let severity = browser.value("document.querySelector('.is-chosen').id");
        assert!(is_in_view(&mut browser, severity.as_str().unwrap()) && !is_in_view(&mut browser, HEAVY));
        browser.awaiting("Page.navigatedWithinDocument", |browser| browser.click(".back", ""));
        browser.value("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
        assert!(is_in_view(&mut browser, HEAVY));
        browser.click(".parts a", "means");
        browser.click(".in-numbers a", "4281");
        let source = browser.text(".source b");
        let (file, line) = source.split_once(", line ").unwrap();
        assert!(file.ends_with("severity.yaml"), "{source}");
        let written = std::fs::read_to_string(repository().join(IDAHO).join(file)).unwrap();
        assert_has(written.lines().nth(line.parse::<usize>().unwrap() - 1).unwrap(), &["4,281"]);
        assert_has(
            &browser.text(".derivation"),
            &["Stated", "SUPPORT", "printed figures depend on it", "Exhibit MP ("],
        );
        assert!(!browser.text(".defence").contains("give none"));
        browser.assert_quiet();
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_has_links_keys_a_search_and_clean_pages() {
    let mut browser = idaho(1400, &format!("#{HEAVY}"));
    assert!(is_in_view(&mut browser, HEAVY));
    assert_eq!(browser.text(".value"), "1.72");
    ["Escape", "ArrowDown", "ArrowRight", "Enter"].iter().for_each(|key| browser.press(key));
    assert_eq!(browser.value("location.hash"), "#rule-100.1500000.extra-heavy.current");
    assert_has(&browser.text(".manual tbody"), &["1.671.72"]);
    browser.click(".clean", "");
    assert_has(&browser.text(".manual tbody"), &["1,000\t1.66\t1.72\t2.04\t1.92\t1.69"]);
    browser.click(".search", "");
    browser.send("Input.insertText", json!({ "text": "selected annual trend 5.0" }));
    browser.press("Enter");
    assert_has(&browser.text(".derivation"), &["5.0%", "Selected by the actuary", "No further reason was published"]);
    browser.assert_quiet();

    let mut browser = Browser::new(1400, 800);
    browser.send("Emulation.setScriptExecutionDisabled", json!({ "value": true }));
    browser.open(&built().path("output/idaho-increased-limits/filing.html"), "");
    assert_has(&browser.text("main"), &["Exhibit 3: Calculation of Increased Limit Factors", "18,203"]);
}
