//! Which headings title a page, and what each page is called.

use std::collections::{BTreeMap, HashMap, HashSet};

use crate::pages::item::{Item, MINOR};
use crate::pages::model::Page;
use crate::pages::text::{before_continued, key, number_after};

/// A title as it is matched.
pub fn title_key(lines: &[String]) -> String {
    lines.iter().map(|line| key(before_continued(line).unwrap_or(line))).collect()
}

/// What a file's headings show of how it is divided.
#[derive(Default)]
struct Survey {
    /// The different texts at each level.
    texts: BTreeMap<usize, HashSet<String>>,
    /// The largest level that a numbered rule has.
    rules: Option<usize>,
    /// The levels of the headings before the first table.
    opening: Vec<usize>,
    /// The different small headings that open a sheet, as a title block does.
    blocks: HashSet<String>,
    /// Whether a larger heading stands anywhere but on a cover.
    has_larger: bool,
}

impl Survey {
    fn of(items: &[Item]) -> Self {
        let mut survey = Self::default();
        let sheets: Vec<&[Item]> = items.chunk_by(|_, next| !matches!(next, Item::Sheet(_))).collect();
        let mut is_opening = true;
        for (position, sheet) in sheets.iter().enumerate() {
            let is_cover =
                position == 0 && sheets.len() > 1 && !sheet.iter().any(|item| matches!(item, Item::Table(_)));
            let mut opens_sheet = true;
            for item in sheet.iter().filter(|item| item.is_body()) {
                is_opening &= !matches!(item, Item::Table(_));
                opens_sheet &= matches!(item, Item::Heading { .. });
                let Item::Heading { level, lines } = item else { continue };
                survey.texts.entry(*level).or_default().insert(title_key(lines));
                survey.opening.extend(is_opening.then_some(*level));
                survey.has_larger |= *level < MINOR && !is_cover;
                survey.blocks.extend((opens_sheet && *level == MINOR && lines.len() > 1).then(|| title_key(lines)));
                if *level < MINOR && lines.first().is_some_and(|line| number_after("rule", line).is_some()) {
                    survey.rules = Some(survey.rules.map_or(*level, |known| known.min(*level)));
                }
            }
        }
        survey
    }
}

/// The smallest level of heading that starts a page. Larger ones do too.
pub fn level(items: &[Item]) -> usize {
    let Survey { mut texts, rules, opening, blocks, has_larger } = Survey::of(items);
    let has_minor = texts.remove(&MINOR).is_some();
    if let Some(level) = rules {
        return level;
    }
    if has_minor && (!has_larger || blocks.len() > texts.values().map(HashSet::len).sum()) {
        return MINOR;
    }
    // A heading that has no fellow, and comes before smaller ones, titles the file.
    let titles_file = |level: usize| {
        texts[&level].len() == 1 && opening.contains(&level) && opening.iter().any(|it| (level + 1..MINOR).contains(it))
    };
    texts.keys().copied().find(|level| !titles_file(*level)).unwrap_or(0)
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
