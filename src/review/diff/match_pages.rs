//! Matching pages and tables as a reviewer would: by their titles first, and then by what they hold.

use std::collections::{HashMap, HashSet};

use super::align::{Contents, Matching, Pair, Side};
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

    /// Above 0 for any two.
    fn likeness(&self, other: &Self) -> f64 {
        let looks = self.layout.likeness(&other.layout) + self.words.likeness(&other.words);
        self.contents.likeness(&other.contents) + looks / 4.0 + if self.title == other.title { 0.06 } else { 0.01 }
    }

    fn holds_much_of(&self, other: &Self) -> bool {
        self.contents.likeness(&other.contents) >= 0.5
    }

    /// Whether their names differ only in a number, as those of two territories do.
    fn is_fellow_of(&self, other: &Self) -> bool {
        self.name != other.name && without_numbers(&self.name) == without_numbers(&other.name)
    }
}

/// The pages of two manuals, or the tables of two pages, as they are matched.
struct Lists {
    old: Vec<Profile>,
    new: Vec<Profile>,
}

impl Lists {
    fn of(&self, side: Side, at: usize) -> &Profile {
        &side.of([&self.old, &self.new])[at]
    }

    /// How many on both sides have each form.
    fn counts(&self, form: impl Fn(&Profile) -> String) -> HashMap<String, usize> {
        let mut counts = HashMap::new();
        self.old.iter().chain(&self.new).for_each(|it| *counts.entry(form(it)).or_default() += 1);
        counts
    }

    /// A likeness that is 0 for any two that do not agree.
    fn where_agreed(&self, agree: impl Fn(&Profile, &Profile) -> bool) -> impl Fn(usize, usize) -> f64 {
        move |old, new| if agree(&self.old[old], &self.new[new]) { self.old[old].likeness(&self.new[new]) } else { 0.0 }
    }

    /// Matches those that keep their names, whatever they hold and however they are numbered.
    fn match_names(&self, matching: &mut Matching) {
        matching.in_order(
            |side, at| Some(&self.of(side, at).name).filter(|it| !it.is_empty()),
            self.where_agreed(|_, _| true),
        );
    }

    /// Matches those whose titles differ only in their numbers, as in a date, if no other has such a title.
    fn match_forms(&self, matching: &mut Matching) {
        let counts = self.counts(|it| without_numbers(&it.name));
        matching.by_name(|side, at| {
            Some(without_numbers(&self.of(side, at).name)).filter(|it| !it.is_empty() && counts[it] == 2)
        });
    }

    fn has_one_each(&self) -> bool {
        self.old.len() == 1 && self.new.len() == 1
    }
}

/// The positions of the pages of two manuals, in pairs.
pub fn pairs(old: &Manual, new: &Manual) -> Vec<Pair<usize>> {
    let profiles = |manual: &Manual| manual.pages.iter().map(Profile::of_page).collect();
    let lists = Lists { old: profiles(old), new: profiles(new) };
    let page = |side: Side, at: usize| &side.of([old, new]).pages[at];
    let mut matching = Matching::new(old.pages.len(), new.pages.len());
    // Where titles repeat under larger ones, those tell them apart.
    let names = lists.counts(|it| it.name.clone());
    matching.by_name(|side, at| {
        let (name, under) = (&lists.of(side, at).name, &page(side, at).under);
        (!name.is_empty() && names[name] > 2 && !under.is_empty()).then_some((name, under))
    });
    lists.match_names(&mut matching);
    matching.by_name(|side, at| lists.of(side, at).contents.digest());
    lists.match_forms(&mut matching);
    matching.in_order(|_, _| Some(()), lists.where_agreed(Profile::holds_much_of));
    matching.in_order(|side, at| Some(&lists.of(side, at).title), lists.where_agreed(|_, _| true));
    // A reworded title keeps its rule and every other number in it, such as its zone's.
    matching.by_name(|side, at| {
        let title = &page(side, at).title;
        let numbers = title.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
        number_after("rule", title).map(|rule| (rule, numbers.collect::<Vec<_>>()))
    });
    matching.in_place(lists.where_agreed(|was, is| {
        let are_bare = was.contents.digest().is_none() && is.contents.digest().is_none();
        let is_laid_out_alike = was.layout.likeness(&is.layout) >= 0.8;
        let is_retitled = is_laid_out_alike && !was.is_fellow_of(is) && was.words.likeness(&is.words) >= 0.5;
        let lacks_title = was.title.is_empty() || is.title.is_empty();
        are_bare || is_retitled || (lists.has_one_each() && (lacks_title || is_laid_out_alike))
    }));
    matching.pairs()
}

fn table_pairs(old: &[RateTable], new: &[RateTable]) -> Vec<Pair<usize>> {
    let profiles = |tables: &[RateTable]| tables.iter().map(Profile::of_table).collect();
    let lists = Lists { old: profiles(old), new: profiles(new) };
    let mut matching = Matching::new(old.len(), new.len());
    lists.match_names(&mut matching);
    lists.match_forms(&mut matching);
    let are_alike = |was: &Profile, is: &Profile| {
        let is_named_alike = was.name.is_empty() || is.name.is_empty() || was.words.likeness(&is.words) >= 0.5;
        was.holds_much_of(is) || (is_named_alike && !was.is_fellow_of(is) && was.layout.likeness(&is.layout) >= 0.5)
    };
    matching.in_order(|_, _| Some(()), lists.where_agreed(are_alike));
    matching.by_name(|side, at| number_after("table", &side.of([old, new])[at].caption));
    matching.in_place(lists.where_agreed(|was, is| {
        let (is_named_alike, layout) = (was.name == is.name, was.layout.likeness(&is.layout));
        if lists.has_one_each() { is_named_alike || layout > 0.0 } else { is_named_alike && layout >= 0.2 }
    }));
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
