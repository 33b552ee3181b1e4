//! Reading nodes into typed values, with every problem collected on the way.

use std::cell::RefCell;
use std::collections::HashMap;
use std::marker::PhantomData;
use std::rc::Rc;

use indexmap::IndexMap;
use jiff::civil::Date;
use serde_json::{Value as Json, json};

use super::files::Files;
use super::formula::Names;
use super::lifetime::Marked;
use super::link::{Citation, Linker};
use super::names::{Key, SpeltIds};
use super::node::{Content, Entry, Node, Style, repeated};
use super::table::Account;
use super::yaml;
use crate::diagnostic::{Diagnostic, Error, Place, Result, nearest};
use crate::figure::{Figure, Format, Role, Source};

/// More errors than this are counted, and not shown.
const MOST_ERRORS: usize = 200;

/// Something that an input can be read as.
pub trait Read {
    type Value;

    /// The value, or nothing once the reason has been reported.
    fn read(node: &Node, reader: &mut Reader) -> Option<Self::Value>;

    /// Whether a node gives no such value.
    fn is_blank(node: &Node) -> bool {
        node.is_missing()
    }

    /// The value of a key that is left out, if it may be.
    fn absent() -> Option<Self::Value> {
        None
    }

    /// The JSON Schema of what may be written. Its title says so in words.
    fn schema() -> Json;
}

/// A `KEY=VALUE` that replaces one input for one run.
#[derive(Clone, Debug)]
pub struct Setting {
    key: String,
    value: Node,
    used: bool,
}

impl Setting {
    pub fn parse(argument: &str) -> Result<Self> {
        let place: Place = Place::Argument(argument.into());
        let Some((key, value)) = argument.split_once('=') else {
            return Err(Diagnostic::error("a setting needs a key and a value")
                .at(&place)
                .hint("write KEY=VALUE")
                .into());
        };
        let is_structure: bool = value.trim_start().starts_with(['[', '{']) || value.trim().is_empty();
        let value = if is_structure { yaml::parse_argument(value, &place)? } else { Node::scalar(value, place) };
        Ok(Self { key: key.trim().to_owned(), value, used: false })
    }
}

/// One input as it was written.
#[derive(Clone, Debug)]
pub struct Written {
    pub text: String,
    pub place: Place,
    style: Style,
}

impl Written {
    /// Its number, or the serial number of its date.
    pub fn amount(&self) -> Option<f64> {
        Node::styled(&self.text, self.style, self.place.clone()).amount()
    }

    /// What it says, the same in whatever style it is written.
    pub fn meaning(&self) -> String {
        let words = || self.text.split_whitespace().collect::<Vec<_>>().join(" ");
        self.amount().map_or_else(words, |amount| (amount + 0.0).to_string())
    }

    /// Whether it says what another does.
    pub fn means(&self, other: &Self) -> bool {
        self.meaning() == other.meaning()
    }
}

/// The state of reading one filing.
pub struct Reader {
    pub files: Files,
    /// The month and day that a bare year ends on.
    pub year_end: Date,
    /// The date of the filing, after which nothing can have been valued.
    pub filing_date: Option<Date>,
    pub linker: Option<Linker>,
    /// What gives the names in a formula their values, once the filing's exhibits have been read.
    pub names: Option<Rc<RefCell<dyn Names>>>,
    /// What became of the rows and columns of each table.
    pub accounts: Vec<Account>,
    pub(super) spelt_ids: SpeltIds,
    pub rounding: super::Rounding,
    /// The inputs that came from other filings.
    pub citations: Vec<Citation>,
    /// Each single value that has been read, by its key.
    pub written: IndexMap<String, Written>,
    /// The inputs whose lifetimes are not the usual ones.
    pub marks: Vec<Marked>,
    /// The keys of the names that were taken away from an included file.
    pub withdrawn: Vec<String>,
    /// A warning for each input whose formula could not be worked out ahead of the calculation.
    pub(super) stand_ins: Vec<Diagnostic>,
    path: Vec<String>,
    settings: Vec<Setting>,
    keys_read: Vec<String>,
    diagnostics: Vec<Diagnostic>,
    errors: usize,
}

impl Reader {
    pub fn new(files: Files, settings: Vec<Setting>) -> Self {
        let year_end = Date::constant(2000, 12, 31);
        Self {
            files,
            year_end,
            filing_date: None,
            rounding: super::Rounding::Full,
            linker: None,
            names: None,
            accounts: Vec::new(),
            spelt_ids: SpeltIds::default(),
            citations: Vec::new(),
            written: IndexMap::new(),
            marks: Vec::new(),
            withdrawn: Vec::new(),
            stand_ins: Vec::new(),
            path: Vec::new(),
            settings,
            keys_read: Vec::new(),
            diagnostics: Vec::new(),
            errors: 0,
        }
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        if self.diagnostics.iter().rev().take(100).any(|earlier| *earlier == diagnostic) {
            return;
        }
        self.errors += usize::from(diagnostic.is_error());
        if self.errors <= MOST_ERRORS {
            self.diagnostics.push(diagnostic);
        }
    }

    /// A reader for a trial, or for a further pass over a file, whose reports go nowhere.
    pub fn unheard(&self) -> Self {
        Self { year_end: self.year_end, ..Self::new(self.files.clone(), Vec::new()) }
    }

    /// Runs a further pass over a file, and keeps only its errors.
    pub fn aside<T>(&mut self, pass: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut unheard = self.unheard();
        let value = pass(&mut unheard).filter(|_| !unheard.has_errors());
        unheard.diagnostics.into_iter().filter(Diagnostic::is_error).for_each(|error| self.report(error));
        value
    }

    /// Reports a warning, unless the last one had the same hint, as when every cell of a table has one fault.
    pub fn report_first(&mut self, warning: Diagnostic) {
        if self.diagnostics.last().is_none_or(|last| !last.has_hint_of(&warning)) {
            self.report(warning);
        }
    }

    /// Reports a problem that leaves no value.
    pub fn fail<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.report(diagnostic);
        None
    }

    /// The value of a result, once any problem with it has been reported.
    pub fn accept<T>(&mut self, result: Result<T, impl Into<Error>>) -> Option<T> {
        result.map_err(|error| error.into().diagnostics().iter().for_each(|problem| self.report(problem.clone()))).ok()
    }

    /// Says which inputs the calculation had to do without, since its errors may come of that.
    pub fn report_stand_ins(&mut self) {
        std::mem::take(&mut self.stand_ins).into_iter().for_each(|warning| self.report(warning));
    }

    /// The keys of names that stand together, with their signs spelt out where only those tell them apart.
    pub fn keys_of(&mut self, names: &[&str]) -> Vec<Key> {
        self.spelt_ids.tell_apart(names.iter().copied());
        names.iter().map(|name| self.spelt_ids.key(name)).collect()
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// The dotted path of the value that is being read.
    pub fn key(&self) -> String {
        self.path.join(".")
    }

    /// Runs `read` one level further down the path.
    pub fn within<T>(&mut self, key: &str, read: impl FnOnce(&mut Self) -> T) -> T {
        self.path.push(key.to_owned());
        let value = read(self);
        self.path.pop();
        value
    }

    /// Reads the value under `key`, or the setting that replaces it. A value that is needed and
    /// left out is reported at `parent`.
    pub fn child<T: Read>(&mut self, key: &str, node: Option<&Node>, parent: &Place) -> Option<T::Value> {
        self.within(key, |reader| {
            let setting = reader.setting(node.is_none_or(T::is_blank));
            let node = setting.as_ref().or(node);
            let linked = optional(&node.filter(|node| node.is_figure_link()), |link| link.linked_figure(reader))?;
            match linked.as_ref().or(node) {
                Some(node) if !T::is_blank(node) => {
                    let before = reader.written.len();
                    let value = T::read(node, reader);
                    node.text()
                        .filter(|_| reader.written.len() == before)
                        .into_iter()
                        .for_each(|text| reader.note_at(reader.key(), text, node));
                    value
                }
                blank => T::absent().or_else(|| {
                    let wanted = T::schema();
                    let wanted = wanted["title"].as_str().unwrap_or("a value");
                    let (message, hint): (String, String) = match blank {
                        Some(_) => (format!("`{}` has no value", reader.key()), format!("write {wanted} here")),
                        None => (format!("`{}` is missing", reader.key()), format!("add `{key}` here, with {wanted}")),
                    };
                    reader.fail(Diagnostic::error(message).at(blank.map_or(parent, |node| &node.place)).hint(hint))
                }),
            }
        })
    }

    /// Notes what stands at a key, for comparing filings.
    pub(super) fn note_at(&mut self, key: String, text: &str, node: &Node) {
        self.written.insert(key, Written { text: text.to_owned(), place: node.place.clone(), style: node.style() });
    }

    /// The setting for the current path. Where the files leave out a block that a setting reaches
    /// into, an empty block stands in.
    fn setting(&mut self, is_absent: bool) -> Option<Node> {
        if self.settings.is_empty() {
            return None;
        }
        let key = self.key();
        self.keys_read.push(key.clone());
        let mut found: Option<Node> = None;
        for setting in &mut self.settings {
            if setting.key == key {
                setting.used = true;
                found = Some(setting.value.clone());
            } else if is_absent
                && found.is_none()
                && setting.key.strip_prefix(&key).is_some_and(|rest| rest.starts_with('.'))
            {
                found = Some(Node { content: Content::Map(Vec::new()), place: setting.value.place.clone() });
            }
        }
        found
    }

    /// Whether a name under the current path is taken away: by a blank over an included value, or by a blank setting.
    fn withdraws(&mut self, entry: &Entry) -> bool {
        let key = self.spelt_ids.key(&entry.key);
        let setting = self.within(&key, |reader| reader.setting(false));
        let is_withdrawn = setting.map_or(entry.is_withdrawn, |setting| setting.is_empty());
        self.withdrawn.extend(is_withdrawn.then(|| format!("{}.{key}", self.key())));
        is_withdrawn
    }

    /// What the value that is being read is. Keys named `stated` and `selected` give it that role.
    pub fn role(&self) -> Role {
        let under = |word: &str| self.path.iter().any(|key| key.split('_').next() == Some(word));
        match (under("stated"), under("selected")) {
            (true, _) => Role::Stated,
            (_, true) => Role::Selected,
            _ => Role::Input,
        }
    }

    /// Enters a number into the record.
    pub fn figure(&self, value: f64, format: Format, node: &Node) -> Figure {
        let (key, place) = (self.key(), node.place.clone());
        Figure::input(value, Source { key, place, role: self.role(), format: format.in_full(value) })
    }

    /// Ends the reading, with the value and the warnings or with everything that was wrong.
    pub fn finish<T>(mut self, value: Option<T>) -> Result<(T, Vec<Diagnostic>)> {
        for setting in self.settings.iter().filter(|setting| !setting.used) {
            let hint = match nearest(&setting.key, self.keys_read.iter().map(String::as_str))[..] {
                [] => "the Inputs sheet of exhibits.xlsx lists the keys".to_owned(),
                ref keys => format!("did you mean `{}`?", keys.join("`, `")),
            };
            self.diagnostics.push(
                Diagnostic::error(format!("no input is called `{}`", setting.key)).at(&setting.value.place).hint(hint),
            );
        }
        if self.errors > MOST_ERRORS {
            self.diagnostics
                .push(Diagnostic::error(format!("{} more errors are not shown", self.errors - MOST_ERRORS)));
        }
        match value {
            Some(value) if !self.diagnostics.iter().any(Diagnostic::is_error) => Ok((value, self.diagnostics)),
            _ => Err(Error::many(self.diagnostics)),
        }
    }
}

/// Every value if every one was read. Unlike `collect`, it does not stop at the first failure.
pub fn every<T>(values: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    values.collect::<Vec<Option<T>>>().into_iter().collect()
}

/// The result for an input that may be left out, or nothing if it is there and fails.
pub fn optional<'a, T, U>(input: &'a Option<T>, run: impl FnOnce(&'a T) -> Option<U>) -> Option<Option<U>> {
    input.as_ref().map_or(Some(None), |input| run(input).map(Some))
}

impl<T: Read> Read for Option<T> {
    type Value = Option<T::Value>;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self::Value> {
        T::read(node, reader).map(Some)
    }

    fn is_blank(node: &Node) -> bool {
        T::is_blank(node) || node.does_not_apply()
    }

    fn absent() -> Option<Self::Value> {
        Some(None)
    }

    fn schema() -> Json {
        T::schema()
    }
}

/// A list of one or more. A single value stands for a list of one.
impl<T: Read> Read for Vec<T> {
    type Value = Vec<T::Value>;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self::Value> {
        let values = Many::<T>::read(node, reader)?;
        if values.is_empty() {
            return reader.fail(
                Diagnostic::error(format!("`{}` is empty", reader.key())).at(&node.place).hint("list at least one"),
            );
        }
        Some(values)
    }

    fn schema() -> Json {
        let item = T::schema();
        json!({ "title": format!("a list, each {}", item["title"].as_str().unwrap_or_default()), "items": item })
    }
}

/// A list that may be empty or left out.
pub struct Many<T>(PhantomData<T>);

impl<T: Read> Read for Many<T> {
    type Value = Vec<T::Value>;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self::Value> {
        let items: &[Node] = match &node.content {
            Content::List(items) => items,
            _ => std::slice::from_ref(node),
        };
        every((1..).zip(items).map(|(number, item)| reader.child::<T>(&format!("{number}"), Some(item), &node.place)))
    }

    fn absent() -> Option<Self::Value> {
        Some(Vec::new())
    }

    fn schema() -> Json {
        Vec::<T>::schema()
    }
}

/// A value under a name that the user chose.
#[derive(Clone, Debug)]
pub struct Named<T> {
    /// How the name is matched, and its part of an id.
    pub key: Key,
    /// The name as typed.
    pub typed: String,
    pub place: Place,
    pub value: T,
}

impl<T> Named<T> {
    /// A value under a name.
    pub fn new(super::Name { key, typed, place }: super::Name, value: T) -> Self {
        Self { key, typed, place, value }
    }

    /// Its name, where that refers to something else.
    pub fn name(&self) -> super::Name {
        super::Name { key: self.key.clone(), typed: self.typed.clone(), place: self.place.clone() }
    }
}

impl<T> std::ops::Deref for Named<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.value
    }
}

/// One or more values, each under a name that the user chooses.
pub struct Keyed<T>(PhantomData<T>);

impl<T: Read> Read for Keyed<T> {
    type Value = Vec<Named<T::Value>>;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self::Value> {
        if node.entries().is_empty() {
            return reader
                .fail(node.is_not("one or more names, each with its value").hint("write `name: value` on each line"));
        }
        reader.spelt_ids.tell_apart(node.entries().iter().map(|entry| entry.key.as_str()));
        let entries: Vec<_> = node.entries().iter().filter(|entry| !reader.withdraws(entry)).collect();
        if entries.is_empty() {
            let error = Diagnostic::error(format!("`{}` has nothing left", reader.key())).at(&node.place);
            return reader.fail(error.hint("keep one of its names, or take the whole of it away"));
        }
        let mut seen: HashMap<Key, &Place> = HashMap::new();
        every(entries.into_iter().map(|entry| {
            let key = reader.spelt_ids.key(&entry.key);
            if key.is_empty() {
                return reader.fail(
                    Diagnostic::error(format!("`{}` cannot be a name", entry.key))
                        .at(&entry.place)
                        .hint("use a letter or a digit"),
                );
            }
            if let Some(first) = seen.insert(key.clone(), &entry.place) {
                return reader.fail(repeated(&key, first, &entry.place));
            }
            let value = reader.child::<T>(&key, Some(&entry.value), &entry.place)?;
            Some(Named { key, typed: entry.key.clone(), place: entry.place.clone(), value })
        }))
    }

    fn is_blank(node: &Node) -> bool {
        node.is_missing() || (!node.entries().is_empty() && node.entries().iter().all(|entry| entry.is_withdrawn))
    }

    fn schema() -> Json {
        let value = super::record::or_blank(T::schema());
        json!({
            "title": format!("names, each with {}", value["title"].as_str().unwrap_or_default()),
            "type": "object",
            "additionalProperties": value,
        })
    }
}
