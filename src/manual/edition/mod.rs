//! One edition of a rate manual: its tables, its rules and its order of calculation.

mod findings;
mod index;
mod inputs;
mod made;
mod read;
mod span;
mod table;

use std::path::{Path, PathBuf};

pub use index::{Probe, ValueSource};
pub use inputs::{Above, Action, Below, ManualInputs, PartUnit, RuleText, Step};
pub use made::{MadeColumn, MadeKey};
pub use span::Span;
pub use table::{Fit, Held, Identity, Interpolation, Label, RateTable, TableRow, ValueColumn};

use crate::diagnostic::{Diagnostic, Place};
use crate::document::{DEFAULT_COLOUR, Imprint};
use crate::draft::validate;
use crate::figure::{Format, Shown, calendar};
use crate::input::{Files, Name, Named, Read, Reader, Typed, every, in_words};

/// What `new` and `schema` call a manual.
pub const MANUAL: &str = "manual";
/// The file that makes a folder a manual.
pub const MANUAL_FILE: &str = "manual.yaml";

/// An edition, with its tables read.
#[derive(Clone, Debug)]
pub struct Edition {
    pub title_page: TitlePage,
    /// There is always one.
    pub coverages: Vec<Name>,
    /// The printed names of those that have one.
    pub coverage_names: Vec<Named<String>>,
    /// Whether the manual names any.
    pub has_coverages: bool,
    pub constants: Vec<Named<Shown>>,
    pub variables: Vec<Named<Typed>>,
    pub tables: Vec<ListedTable>,
    pub steps: Vec<Step>,
    pub policy_steps: Vec<Step>,
    pub rules: Vec<Named<RuleText>>,
    pub place: Place,
}

/// What a manual says of itself on every page.
#[derive(Clone, Debug, Default)]
pub struct TitlePage {
    pub name: String,
    pub issuer: Option<String>,
    pub state: Option<String>,
    pub edition: Option<String>,
    pub effective_date: Option<jiff::civil::Date>,
}

impl TitlePage {
    /// The words for its edition and its date, as its pages have them.
    pub fn edition_line(&self) -> String {
        let edition = self.edition.clone().or_else(|| Some(self.effective_date?.strftime("%-m-%y").to_string()));
        let effective = self.effective_date.map(|date| Format::LongDate.text(calendar::serial(date)));
        let parts = [edition.map(|it| format!("Edition {it}")), effective.map(|it| format!("Effective {it}"))];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" \u{b7} ")
    }

    /// The running heads and feet of pages that are part of no filing.
    pub fn imprint(&self) -> Imprint {
        Imprint {
            issuer: self.issuer.clone().unwrap_or_default(),
            state: self.state.clone().unwrap_or_default(),
            manual: self.name.clone(),
            edition: self.edition_line(),
            colour: DEFAULT_COLOUR.to_owned(),
            ..Imprint::default()
        }
    }
}

/// A table, with what the manual says beside it.
#[derive(Clone, Debug)]
pub struct ListedTable {
    pub table: RateTable,
    /// The formulas of the keys that are no columns of the book.
    pub by: Vec<Named<Typed>>,
    pub rule: Option<Name>,
    pub notes: Vec<String>,
    pub is_printed_only: bool,
}

impl Edition {
    /// The file of the manual at a path, which names that file or its folder.
    pub fn file(path: &Path) -> PathBuf {
        if path.is_dir() { path.join(MANUAL_FILE) } else { path.to_owned() }
    }

    /// Reads a manual that is part of no filing. It may read files under `root`, or else under its folder's parent.
    pub fn open_alone(path: &Path, root: Option<&Path>, reader: &mut Reader) -> Option<Self> {
        let file = Self::file(path);
        if !file.is_file() {
            let error = Diagnostic::error(format!("there is no {MANUAL_FILE} at {}", path.display()));
            return reader.fail(error.hint("name a manual's folder, or start one with `ratefile new manual DIR`"));
        }
        let folder = file.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let own = reader.accept(Files::new(folder, root))?.leaving(reader.files.trail());
        let outer = std::mem::replace(&mut reader.files, own);
        let edition = Self::open(&file, reader);
        reader.files = outer;
        edition
    }

    /// Reads a manual's file, and reports what is wrong with its tables.
    pub fn open(file: &Path, reader: &mut Reader) -> Option<Self> {
        let mut node = reader.accept(reader.files.load(file))?;
        reader.accept(node.take_format())?;
        Self::of(ManualInputs::read(&node, reader)?, reader)
    }

    fn of(inputs: ManualInputs, reader: &mut Reader) -> Option<Self> {
        validate::distinct(inputs.coverages.iter().map(|name| (&name.key, &name.place)), reader)?;
        let tables = every(inputs.tables.iter().flatten().map(|listed| {
            let key = format!("tables.{}.data", listed.key);
            Some(ListedTable {
                table: reader.within(&key, |reader| RateTable::read(listed, &inputs, reader))?,
                by: listed.by.clone().unwrap_or_default(),
                rule: listed.rule.clone(),
                notes: listed.notes.clone(),
                is_printed_only: listed.printed_only,
            })
        }));
        let ManualInputs { name, issuer, state, edition, effective_date, coverages, place, .. } = inputs;
        let only = Name::new("premium", &place);
        let edition = Self {
            title_page: TitlePage { name, issuer, state, edition, effective_date },
            has_coverages: !coverages.is_empty(),
            coverages: if coverages.is_empty() { vec![only] } else { coverages },
            coverage_names: inputs.coverage_names.unwrap_or_default(),
            constants: inputs.constants.unwrap_or_default(),
            variables: inputs.variables.unwrap_or_default(),
            tables: tables?,
            steps: inputs.steps,
            policy_steps: inputs.policy_steps,
            rules: inputs.rules.unwrap_or_default(),
            place,
        };
        edition.check_names(reader).map(|()| edition)
    }

    /// Refuses a name that stands for two things, and a step for a coverage that there is not.
    fn check_names(&self, reader: &mut Reader) -> Option<()> {
        let titled: Vec<Name> = self.coverage_names.iter().map(Named::name).collect();
        let named = self.steps.iter().flat_map(|step| &step.coverages).chain(&titled);
        let coverages = every(named.map(|name| name.find("coverage", &self.coverages, |it| &it.key, reader)));
        let of_policy = self.policy_steps.iter().flat_map(|step| &step.coverages).next().map(|name| {
            let error = Diagnostic::error("a policy's step is for all its coverages together").at(&name.place);
            reader.report(error.hint("remove `coverages`, and use `premium.COVERAGE` in its formula"));
        });
        let tables = self.tables.iter().map(|listed| (&listed.table.name.key, &listed.table.name.place));
        let mut names: Vec<_> = tables.chain(self.constants.iter().map(|it| (&it.key, &it.place))).collect();
        // One id can serve several steps, each for other coverages.
        let mut ids: Vec<&Name> = Vec::new();
        for id in self.steps.iter().chain(&self.policy_steps).filter_map(|step| step.id.as_ref()) {
            if ids.iter().all(|earlier| earlier.key != id.key) {
                ids.push(id);
            }
        }
        names.extend(ids.iter().map(|id| (&id.key, &id.place)));
        validate::distinct(names, reader).and(coverages).filter(|_| of_policy.is_none()).map(drop)
    }

    /// The position of the table with some name.
    pub fn table_called(&self, name: &str) -> Option<usize> {
        self.tables.iter().position(|listed| listed.table.name.key.is(name))
    }

    /// Whether any formula of its rows names a column of the book.
    pub fn reads(&self, column: &str) -> bool {
        let formulas = self
            .steps
            .iter()
            .filter_map(|step| Some(step.action()?.1))
            .chain(self.variables.iter().map(|it| &it.value));
        formulas.flat_map(|it| &it.formula.names).any(|name| name.parts == ["risk", column])
    }

    /// A coverage's name as it is printed.
    pub fn coverage_title(&self, coverage: &str) -> String {
        let given = self.coverage_names.iter().find(|name| name.key.is(coverage));
        given.map_or_else(|| in_words(coverage), |name| name.value.clone())
    }

    /// Text in which each constant's name in braces is its value.
    pub fn with_constants(&self, text: &str) -> String {
        let quote = |text: String, constant: &Named<Shown>| {
            text.replace(&format!("{{{}}}", constant.typed), &constant.value.to_string())
        };
        self.constants.iter().fold(text.to_owned(), quote)
    }

    /// Whether a table's key stands for the coverage that is being rated, and not for a column of the book.
    pub fn is_by_coverage(&self, table: &RateTable, key: usize) -> bool {
        let is_a_coverage = |row: &TableRow| self.coverages.iter().any(|it| it.key.is(&row.labels[key].words));
        read::COVERAGE_KEYS.iter().any(|name| table.keys[key].name.key.is(name)) && table.rows.iter().any(is_a_coverage)
    }
}
