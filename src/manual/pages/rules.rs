//! The rules as they are printed, each with its text and its tables.

use super::Placed;
use crate::document::{self, Both, Fact, Facts, Passage, facts};
use crate::draft::Work;
use crate::input::{Key, Name};
use crate::manual::edition::Edition;

/// A rule of one edition.
struct Rule {
    number: Name,
    heading: String,
    text: String,
}

/// A rule of either edition, redlined.
pub struct PrintedRule<'a> {
    key: Key,
    number: String,
    /// Its number and its title in the current edition and in the proposed one. Either may be empty.
    headings: [String; 2],
    text: Passage,
    tables: Vec<Placed<'a>>,
}

/// A rule's number as it sorts, so that 9 comes before 10.
fn place_in_order(number: &Name) -> Vec<(u64, &str)> {
    let parts = number.key.split('-');
    parts.map(|part| (part.trim_matches(|c: char| !c.is_ascii_digit()).parse().unwrap_or_default(), part)).collect()
}

/// The rules that an edition gives, and among them any that only its tables name.
fn rules(edition: &Edition) -> Vec<Rule> {
    let given = edition.rules.iter().map(|rule| Rule {
        number: rule.name(),
        heading: format!("{}. {}", rule.typed.trim_end_matches('.'), rule.title),
        text: edition.with_constants(rule.text.as_deref().unwrap_or_default()),
    });
    let mut rules: Vec<Rule> = given.collect();
    for number in edition.tables.iter().filter_map(|listed| listed.rule.as_ref()) {
        if rules.iter().all(|rule| rule.number.key != number.key) {
            let later = rules.iter().position(|rule| place_in_order(&rule.number) > place_in_order(number));
            let rule = Rule { number: number.clone(), heading: number.typed.clone(), text: String::new() };
            rules.insert(later.unwrap_or(rules.len()), rule);
        }
    }
    rules
}

/// The rules of both editions, with the tables that stand under each.
pub fn of<'a>(editions: Both<&Edition>, mut tables: Vec<Placed<'a>>) -> Vec<PrintedRule<'a>> {
    let [current, proposed] = editions.lists(rules);
    let printed = |both: Both<&Rule>| {
        let Name { key, typed, .. } = &both.latest().number;
        PrintedRule {
            key: key.clone(),
            number: typed.clone(),
            headings: [both.current(), both.proposed()]
                .map(|rule| rule.map(|it| it.heading.clone()).unwrap_or_default()),
            text: Passage::compared(format!("rule-{key}-text"), both.map(|rule| rule.text.as_str())),
            tables: tables.extract_if(.., |table| table.rule.is_some_and(|rule| rule.key == *key)).collect(),
        }
    };
    let both = [&current, &proposed].map(|rules| rules.iter().collect());
    document::matched(&both, |rule: &Rule| rule.number.key.clone()).into_iter().map(printed).collect()
}

impl PrintedRule<'_> {
    /// Whether the editions differ in it.
    pub fn is_changed(&self) -> bool {
        self.headings[0] != self.headings[1] || self.text.is_redlined() || self.tables.iter().any(|it| it.is_changed)
    }

    /// Offers its text and its tables to the templates.
    pub fn present(self, work: &mut Work) -> Facts {
        let [current, revised] = self.headings;
        facts! {
            key: &self.key,
            number: self.number,
            heading: facts! { current: current, revised: revised },
            text: work.passage(self.text),
            tables: Fact::list(self.tables.into_iter().map(|placed| work.table(placed.table))),
        }
    }
}
