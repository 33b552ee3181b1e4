//! Matching pages and tables as a reviewer would: by their titles first, and then by what they hold.

use std::collections::{HashMap, HashSet};

use super::align::{Contents, Matching, Pair, Side, at_least};
use super::match_cells::{self, heading_key};
use super::overlay::{PageOverlay, change};
use super::wording::{Passage, Within, passages, retitled};
use crate::pages::model::{Manual, Page, RateTable};
use crate::pages::text::{after_number, key, number_after, terms, without_numbers};

/// So many of a table's rows show what it holds.
const SAMPLE: usize = 60;

/// What a page or a table is known by.
struct Profile {
    title: String,
    /// The title without the number that only says where it stands.
    name: String,
    words: Contents,
    /// Its headings and labels.
    layout: Contents,
    contents: Contents,
}

fn layout(table: &RateTable) -> impl Iterator<Item = String> {
    let labels = table.rows.iter().take(SAMPLE).filter_map(|row| Some(row.values.first()?.key()));
    // The headings count for as much as the labels of a short table.
    let headings =
        table.headings.iter().flat_map(|heading| (0..3).map(move |count| format!("{count}{}", heading_key(heading))));
    labels.chain(headings)
}

fn cells(table: &RateTable) -> impl Iterator<Item = String> {
    table.rows.iter().take(SAMPLE).flat_map(|row| {
        let label = row.values.first().filter(|_| row.values.len() > 1).map(|it| it.key()).unwrap_or_default();
        row.values.iter().skip(usize::from(row.values.len() > 1)).map(move |value| format!("{label}|{}", value.key()))
    })
}

impl Profile {
    fn new<'a>(lines: impl Iterator<Item = &'a str> + Clone, tables: &[RateTable], wording: Vec<String>) -> Self {
        let pairs = wording.windows(2).map(|pair| pair.concat()).chain(wording.first().cloned());
        Self {
            title: lines.clone().map(key).collect(),
            name: lines.clone().map(|line| key(after_number(line).unwrap_or(line))).collect(),
            words: lines.flat_map(terms).collect(),
            layout: tables.iter().flat_map(layout).collect(),
            contents: tables.iter().flat_map(cells).chain(pairs).collect(),
        }
    }

    fn of_page(page: &Page) -> Self {
        Self::new(
            page.title_lines.iter().map(String::as_str),
            &page.tables,
            page.wording.iter().flat_map(|it| terms(&it.text)).collect(),
        )
    }

    fn of_table(table: &RateTable) -> Self {
        Self::new(std::iter::once(table.name.as_str()), std::slice::from_ref(table), Vec::new())
    }

    fn likeness(&self, other: &Self) -> f64 {
        self.contents.likeness(&other.contents)
            + (self.layout.likeness(&other.layout) + self.words.likeness(&other.words)) / 4.0
    }
}

/// Matches those that keep their names, whatever they hold and however they are numbered.
fn by_titles(profiles: [&[Profile]; 2]) -> Matching {
    let [old, new] = profiles;
    let mut matching = Matching::new(old.len(), new.len());
    let of = |side: Side, at: usize| &side.of(profiles)[at];
    let likeness = |before: usize, after: usize| {
        0.01 + old[before].likeness(&new[after]) + if old[before].title == new[after].title { 0.05 } else { 0.0 }
    };
    matching.in_order(|side, at| Some(&of(side, at).name).filter(|name| !name.is_empty()), likeness);
    matching
}

/// Matches those whose titles differ only in their numbers, as in a date, if no other has such a title.
fn by_form_of_title(matching: &mut Matching, profiles: [&[Profile]; 2]) {
    let forms = profiles.map(|own| own.iter().map(|it| without_numbers(&it.name)).collect::<Vec<_>>());
    let mut counts: HashMap<&String, usize> = HashMap::new();
    forms.iter().flatten().for_each(|form| *counts.entry(form).or_default() += 1);
    matching.by_name(|side, at| {
        Some(&side.of([&forms[0], &forms[1]])[at]).filter(|form| !form.is_empty() && counts[form] == 2)
    });
}

/// The positions of the pages of two manuals, in pairs.
pub fn pairs(old: &Manual, new: &Manual) -> Vec<Pair<usize>> {
    let pages = [&old.pages, &new.pages];
    let [before, after] = pages.map(|pages| pages.iter().map(Profile::of_page).collect::<Vec<_>>());
    let profiles = [&before[..], &after[..]];
    let mut matching = Matching::new(before.len(), after.len());
    let page = |side: Side, at: usize| &side.of(pages)[at];
    // Where titles repeat under larger ones, those tell them apart.
    let mut names: HashMap<&String, usize> = HashMap::new();
    before.iter().chain(&after).for_each(|it| *names.entry(&it.name).or_default() += 1);
    let name = |side: Side, at: usize| Some(&side.of(profiles)[at].name).filter(|name| !name.is_empty());
    matching.by_name(|side, at| {
        name(side, at)
            .filter(|name| names[name] > 2 && !page(side, at).under.is_empty())
            .map(|name| (name, &page(side, at).under))
    });
    let likeness = |old: usize, new: usize| before[old].likeness(&after[new]);
    matching.in_order(name, |old, new| {
        0.01 + likeness(old, new) + if before[old].title == after[new].title { 0.05 } else { 0.0 }
    });
    matching.by_name(|side, at| side.of(profiles)[at].contents.digest());
    by_form_of_title(&mut matching, profiles);
    matching.in_order(
        |_, _| Some(()),
        |old, new| if before[old].contents.likeness(&after[new].contents) >= 0.5 { likeness(old, new) } else { 0.0 },
    );
    matching.in_order(|side, at| Some(&side.of(profiles)[at].title), |old, new| 0.01 + likeness(old, new));
    // A reworded title keeps its rule and every other number in it, such as its zone's.
    matching.by_name(|side, at| {
        let title = &page(side, at).title;
        let numbers = title.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
        number_after("rule", title).map(|rule| (rule, numbers.collect::<Vec<_>>()))
    });
    let is_only = before.len() == 1 && after.len() == 1;
    matching.in_place(|old, new| {
        let (was, is) = (&before[old], &after[new]);
        let is_bare = was.contents.digest().is_none() && is.contents.digest().is_none();
        let is_retitled = without_numbers(&was.title) != without_numbers(&is.title)
            && was.layout.likeness(&is.layout) >= 0.8
            && was.words.likeness(&is.words) >= 0.5;
        let lacks_title = was.title.is_empty() || is.title.is_empty();
        f64::from(u8::from(
            is_bare || is_retitled || (is_only && (lacks_title || was.layout.likeness(&is.layout) >= 0.8)),
        ))
    });
    matching.pairs()
}

fn table_pairs(old: &[RateTable], new: &[RateTable]) -> Vec<Pair<usize>> {
    let [before, after] = [old, new].map(|tables| tables.iter().map(Profile::of_table).collect::<Vec<_>>());
    let profiles = [&before[..], &after[..]];
    let mut matching = by_titles(profiles);
    let likeness = |old: usize, new: usize| before[old].likeness(&after[new]);
    by_form_of_title(&mut matching, profiles);
    matching.in_order(
        |_, _| Some(()),
        |old, new| {
            let (was, is) = (&before[old], &after[new]);
            // Tables of one layout for two territories are two tables.
            let are_fellows = was.name != is.name && without_numbers(&was.name) == without_numbers(&is.name);
            let is_like = was.contents.likeness(&is.contents) >= 0.5
                || (!are_fellows
                    && was.layout.likeness(&is.layout) >= 0.5
                    && (was.name.is_empty() || is.name.is_empty() || was.words.likeness(&is.words) >= 0.5));
            if is_like { likeness(old, new) } else { 0.0 }
        },
    );
    matching.by_name(|side, at| number_after("table", &side.of([old, new])[at].caption));
    matching.in_place(|old, new| {
        let is_only = before.len() == 1 && after.len() == 1;
        at_least(if is_only { 0.0 } else { 0.2 }, before[old].layout.likeness(&after[new].layout))
            * f64::from(u8::from(is_only || before[old].name == after[new].name))
            + f64::from(u8::from(is_only && before[old].name == after[new].name))
    });
    matching.pairs()
}

/// A page's wording, without the titles of the tables that are reported whole.
fn wording(page: &Page, whole: &HashSet<usize>) -> String {
    let own = page.wording.iter().filter(|it| it.titles.is_none_or(|table| !whole.contains(&table)));
    own.map(|it| it.text.as_str()).collect::<Vec<_>>().join(" ")
}

pub fn overlay(pair: Pair<&Page>) -> PageOverlay {
    fn tables_of(page: Option<&Page>) -> &[RateTable] {
        page.map_or(&[], |page| &page.tables)
    }
    let (old_tables, new_tables) = (tables_of(pair.old()), tables_of(pair.newer()));
    let tables = table_pairs(old_tables, new_tables);
    let latest = pair.latest();
    let mut overlay = PageOverlay {
        title: latest.title.clone(),
        change: change(&pair),
        text: String::new(),
        wording: Vec::new(),
        passages: Vec::new(),
        tables: Vec::new(),
    };
    match pair.both() {
        Some([old, new]) => {
            overlay.passages = match old.title_lines.len() == new.title_lines.len()
                && key(&old.title_lines.concat()) != key(&new.title_lines.concat())
            {
                true => old
                    .title_lines
                    .iter()
                    .zip(&new.title_lines)
                    .flat_map(|(old, new)| retitled(old, new, Within::Title))
                    .collect(),
                false => retitled(&old.title_lines.join(" "), &new.title_lines.join(" "), Within::Title),
            };
            let removed = tables.iter().filter(|it| it.newer().is_none()).map(|it| it.latest()).collect();
            let added = tables.iter().filter(|it| it.old().is_none()).map(|it| it.latest()).collect();
            overlay.passages.extend(passages(&wording(old, &removed), &wording(new, &added)));
        }
        None => {
            (overlay.text, overlay.wording) = (latest.text(), latest.wording.iter().map(|it| it.text.clone()).collect())
        }
    }
    for table in tables.iter().map(|it| it.of(old_tables, new_tables)) {
        if let Some([old, new]) = table.both() {
            overlay.passages.extend(retitled(&old.caption, &new.caption, Within::Title));
        }
        overlay.tables.push(match_cells::overlay(table, &mut overlay.passages));
    }
    overlay
}

/// Leaves one passage for a change that many titles share, and one for a run of new numbers.
pub fn say_once(pages: &mut [PageOverlay]) {
    let mut seen = HashSet::new();
    for page in pages.iter_mut() {
        page.passages.retain(|it| {
            !matches!(it.within, Within::Title | Within::Margin | Within::Number) || seen.insert(it.clone())
        });
    }
    let is_number = |passage: &Passage| passage.within == Within::Number;
    let renumbered: Vec<Passage> =
        pages.iter().flat_map(|page| &page.passages).filter(|it| is_number(it)).cloned().collect();
    if renumbered.len() < 2 {
        return;
    }
    let listed = |number: fn(&Passage) -> &String| {
        let own = |it: &Passage| format!("{} {}", it.before, number(it).trim_end_matches(['.', ':'])).trim().to_owned();
        renumbered.iter().map(own).collect::<Vec<_>>().join(", ")
    };
    let mut all = Some(Passage::whole(&listed(|it| &it.old), &listed(|it| &it.new), Within::Number));
    for page in pages.iter_mut().filter(|page| page.passages.iter().any(is_number)) {
        page.passages.retain(|it| !is_number(it));
        page.passages.splice(..0, all.take());
    }
}
