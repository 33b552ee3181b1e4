//! Which headings title a page, and what each page is called.

use std::collections::{BTreeMap, HashMap, HashSet};

use crate::pages::item::{Item, MINOR};
use crate::pages::model::Page;
use crate::pages::text::{before_continued, key, number_after};

/// A title as it is matched.
pub fn title_key(lines: &[String]) -> String {
    lines.iter().map(|line| key(before_continued(line).unwrap_or(line))).collect()
}

/// The smallest level of heading that starts a page. Larger ones do too.
pub fn level(items: &[Item]) -> usize {
    let mut titles: BTreeMap<usize, HashSet<String>> = BTreeMap::new();
    let (mut rules, mut opening) = (None, Vec::new());
    let (mut sheets, mut is_opening, mut has_only_a_cover) = (0, true, true);
    for item in items {
        match item {
            Item::Sheet(_) => sheets += 1,
            Item::Table(_) => {
                (is_opening, has_only_a_cover) =
                    (false, has_only_a_cover && (sheets > 1 || opening.iter().all(|it| *it == MINOR)))
            }
            Item::Heading { level, lines } => {
                titles.entry(*level).or_default().insert(title_key(lines));
                opening.extend(is_opening.then_some(*level));
                has_only_a_cover &= sheets == 1 || *level == MINOR;
                if *level < MINOR && lines.first().is_some_and(|line| number_after("rule", line).is_some()) {
                    rules = Some(rules.map_or(*level, |known: usize| known.min(*level)));
                }
            }
            _ => {}
        }
    }
    if let Some(level) = rules {
        return level;
    }
    if titles.contains_key(&MINOR) && has_only_a_cover && (sheets > 1 || titles.len() == 1) {
        return MINOR;
    }
    // A heading that has no fellow, and comes before smaller ones, titles the file.
    let mut levels = titles.iter().filter(|(level, _)| **level < MINOR || titles.len() == 1).peekable();
    while let Some((level, texts)) = levels.next() {
        let leads = opening.contains(level) && opening.iter().any(|later| later > level && *later < MINOR);
        if texts.len() > 1 || !leads || levels.peek().is_none() {
            return *level;
        }
    }
    0
}

/// Names each page by the lines of its title that most other titles lack.
pub fn name(pages: &mut [Page]) {
    let blocks: HashSet<&Vec<String>> = pages.iter().map(|page| &page.title_lines).filter(|it| it.len() > 1).collect();
    let mut counts: HashMap<String, usize> = HashMap::new();
    blocks.iter().copied().flatten().for_each(|line| *counts.entry(line.clone()).or_default() += 1);
    let most = (blocks.len() * 4).div_ceil(5).max(2);
    for page in pages {
        let own = page.title_lines.iter().filter(|line| counts.get(*line).is_none_or(|count| *count < most));
        let own: Vec<_> = own.map(String::as_str).collect();
        page.title = if own.is_empty() { page.title_lines.join(" ") } else { own.join(" ") };
    }
}
