//! The inputs of a filing that hold for one review alone, each with what it says and what it rests on.

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;
use sha2::{Digest, Sha256};

use super::grounds;
use crate::diagnostic::Place;
use crate::draft::next_year::{Ground, LAST_FILING};
use crate::filing::Filing;
use crate::input::{Citation, Lifetime, Taken, Written, blocks, choice};
use crate::review::check::Finding;

choice! {
    /// What sort of input something is.
    pub enum Sort {
        Data = "data",
        Link = "link",
        Figure = "figure",
        Selection = "selection",
        Stated = "stated",
        Reason = "reason",
        Acceptance = "acceptance",
        Wording = "wording",
    }
}

/// The key of the findings that a filing accepts.
pub const ACCEPTANCES: &str = "checks.accept";

/// An input that a person must renew or confirm in each review.
#[derive(Clone, Debug)]
pub struct Item {
    pub key: String,
    pub sort: Sort,
    /// It changes with what the input says, and not with how or where that is written.
    pub digest: String,
    pub place: Place,
    /// Each thing that it rests on, under its name.
    pub grounds: IndexMap<String, String>,
}

/// One of the values that make up an item.
struct Value<'a> {
    /// The rest of its key.
    within: &'a str,
    written: &'a Written,
}

pub fn digest<T: AsRef<[u8]>>(parts: impl IntoIterator<Item = T>) -> String {
    let hasher = parts.into_iter().fold(Sha256::new(), |hasher, part| hasher.chain_update(part).chain_update([0]));
    // The letter keeps a digest from being read as a number.
    hasher.finalize()[..5].iter().fold("x".to_owned(), |text, byte| format!("{text}{byte:02x}"))
}

impl Filing {
    /// Its links to the results that `roll` put in its own folder.
    pub(crate) fn links_to_last_filing(&self) -> Vec<&Citation> {
        let Ok(own) = self.files.folder().join(LAST_FILING).canonicalize() else { return Vec::new() };
        let mut folders: HashSet<_> = self.citations.iter().map(|link| &link.folder).collect();
        folders.retain(|folder| folder.canonicalize().is_ok_and(|folder| folder == own));
        self.citations.iter().filter(|link| folders.contains(&link.folder)).collect()
    }
}

/// How each of a filing's inputs was given.
struct Givens<'a> {
    lifetimes: HashMap<&'a str, Vec<&'a Lifetime>>,
    tables: HashSet<&'a str>,
    numbers: HashSet<&'a str>,
    /// The links to filings other than the last.
    links: HashMap<&'a str, &'a Citation>,
    carried: HashSet<&'a str>,
}

impl<'a> Givens<'a> {
    fn of(filing: &'a Filing) -> Self {
        let mut lifetimes: HashMap<&str, Vec<&Lifetime>> = HashMap::new();
        filing.marks.iter().for_each(|mark| lifetimes.entry(&mark.key).or_default().push(&mark.lifetime));
        let sources = filing.record.ids().filter_map(|id| filing.record.step(id).source());
        let carried: HashSet<_> = filing.links_to_last_filing().into_iter().map(|link| link.key.as_str()).collect();
        let links = filing.citations.iter().filter(|link| !carried.contains(link.key.as_str()));
        Self {
            lifetimes,
            tables: filing.accounts.iter().map(|account| account.input.as_str()).collect(),
            numbers: sources.map(|source| source.key.as_str()).collect(),
            links: links.map(|link| (link.key.as_str(), link)).collect(),
            carried,
        }
    }

    fn has(&self, key: &str, lifetime: &Lifetime) -> bool {
        self.lifetimes.get(key).is_some_and(|own| own.contains(&lifetime))
    }

    /// The item that a single value is part of, if any.
    fn item_of<'k>(&self, key: &'k str, written: &Written) -> Option<(&'k str, Sort)> {
        let under = |word: &str| {
            blocks(key).find(|block| block.rsplit('.').next().and_then(|it| it.split('_').next()) == Some(word))
        };
        let table = blocks(key).find(|block| self.tables.contains(block));
        if let Some(block) = blocks(key).find(|block| self.has(block, &Lifetime::Yearly)) {
            let is_date = block == key && written.amount().is_some();
            let sort = if block.starts_with(ACCEPTANCES) {
                Sort::Acceptance
            } else if is_date {
                Sort::Figure
            } else {
                Sort::Wording
            };
            return (!self.has(block, &Lifetime::Derived)).then_some((block, sort));
        }
        if let Some(link) = blocks(key).find(|block| self.links.contains_key(block)) {
            return Some((link, Sort::Link));
        }
        if table.is_none() && self.has(key, &Lifetime::Reason) {
            return Some((key, Sort::Reason));
        }
        let is_prose = key.split('.').nth(2).is_some_and(|part| ["title", "subtitle", "text", "notes"].contains(&part));
        if key.starts_with("exhibits.") && is_prose && tells_of_one_year(&written.text) {
            return Some((key, Sort::Wording));
        }
        let is_settled =
            |block: &str| self.lifetimes.get(block).is_some_and(|own| own.iter().any(|it| **it != Lifetime::Reason));
        let is_formula = written.text.starts_with('=') && !self.numbers.contains(key);
        if is_formula || blocks(key).any(|block| is_settled(block) || self.carried.contains(block)) {
            return None;
        }
        let whole = |block: &'k str| table.filter(|table| table.len() < block.len()).unwrap_or(block);
        match (under("stated"), under("selected"), table) {
            (Some(block), ..) => Some((whole(block), Sort::Stated)),
            (_, Some(block), _) => Some((whole(block), Sort::Selection)),
            (_, _, Some(table)) => Some((table, Sort::Data)),
            _ => self.numbers.contains(key).then_some((key, Sort::Figure)),
        }
    }
}

/// A filing's items, in the order in which they are read. `findings` are those that its acceptances may cover.
pub fn items(filing: &Filing, findings: &[Finding]) -> Vec<Item> {
    let givens = Givens::of(filing);
    let mut parts: IndexMap<&str, (Sort, Vec<Value>)> = IndexMap::new();
    for (key, written) in &filing.written {
        if let Some((item, sort)) = givens.item_of(key, written) {
            parts.entry(item).or_insert((sort, Vec::new())).1.push(Value { within: &key[item.len()..], written });
        }
    }
    // A table of the last filing's figures has nothing of its own to renew.
    let with_carried: HashSet<&str> = givens.carried.iter().flat_map(|key| blocks(key)).collect();
    parts.retain(|key, (sort, values)| {
        let has_own = || values.iter().any(|value| givens.numbers.contains(format!("{key}{}", value.within).as_str()));
        *sort != Sort::Data || !with_carried.contains(key) || has_own()
    });
    let mut items: IndexMap<&str, Item> =
        parts.into_iter().map(|(key, (sort, values))| (key, item(key, sort, &values, &givens, filing))).collect();
    for Ground { input, name, value } in grounds::of(filing, findings, &items) {
        items[input.as_str()].grounds.insert(name, value);
    }
    let templates = filing.templates.own().filter(|template| tells_of_one_year(template.text)).map(|template| Item {
        key: format!("templates.{}", template.name.trim_end_matches(".md").replace('/', ".")),
        sort: Sort::Wording,
        digest: digest(template.text.split_whitespace()),
        place: Place::File(template.file.into()),
        grounds: IndexMap::new(),
    });
    items.into_values().chain(templates).collect()
}

/// Whether prose has a year, a percentage or an amount typed into it. What stands in braces is worked out.
fn tells_of_one_year(text: &str) -> bool {
    let typed = text.split('{').map(|piece| piece.rsplit('}').next().unwrap_or_default());
    let is_figure = |word: &str| {
        let digits = word.trim_matches(|c: char| !c.is_ascii_digit());
        let is_year = digits.split(|c: char| !c.is_ascii_digit()).any(|it| matches!(it.parse(), Ok(1980..=2100)));
        is_year || (!digits.is_empty() && word.contains(['%', '$']))
    };
    typed.flat_map(str::split_whitespace).any(is_figure)
}

fn item(key: &str, sort: Sort, values: &[Value], givens: &Givens, filing: &Filing) -> Item {
    // Where a table is and how it is read are no part of what it says.
    let is_content = |part: &str| {
        !givens.tables.contains(key) || ![".file", ".sheet", ".range", ".filing", ".table"].contains(&part)
    };
    let mut said: Vec<String> = values
        .iter()
        .filter(|it| is_content(it.within))
        .map(|it| format!("{}={}", it.within, it.written.meaning()))
        .collect();
    said.sort();
    let table = filing.accounts.iter().find(|account| account.input == key).map(|account| &account.place);
    let places = table.into_iter().chain(values.iter().map(|value| &value.written.place));
    let first = places.min_by_key(|place| match place {
        Place::Text { line, .. } => *line,
        Place::Linked { .. } => usize::MAX,
        _ => 0,
    });
    let link =
        || filing.citations.iter().find(|link| blocks(&link.key).any(|block| block == key)).map(|link| &link.place);
    let place = table
        .or(first)
        .filter(|place| place.path().is_some())
        .or_else(link)
        .unwrap_or(&values[0].written.place)
        .clone();
    let own = Item { key: key.to_owned(), sort, digest: digest(said), place, grounds: IndexMap::new() };
    let Some(link) = givens.links.get(key).filter(|_| sort == Sort::Link) else { return own };
    let found = if link.taken == Taken::Figure { values[0].written.text.clone() } else { own.digest };
    Item {
        digest: digest([&link.filing, &link.name.typed]),
        place: link.place.clone(),
        grounds: [(format!("the {} that it takes", link.taken.word()), found)].into(),
        ..own
    }
}
