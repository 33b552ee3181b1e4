//! The loss cost pages themselves, and the exhibits of their relativities and changes.

use super::inputs::{ClassChange, Page, PageCoverage};
use super::{Class, Pages, under};
use crate::document::{Cell, Change, Fact, Facts, Table, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format};
use crate::input::{Name, Named, slug};
use crate::manual::revision::Revision;
use crate::manual::table::{Entry, ManualTable, Status};

/// A row of a page.
enum Line<'a> {
    Rule(&'a str),
    Class(&'a Class<'a>),
}

impl Line<'_> {
    fn key(&self) -> String {
        match self {
            Self::Rule(rule) => slug(rule),
            Self::Class(class) => class.input.key.to_string(),
        }
    }

    fn label(&self) -> &str {
        match self {
            Self::Rule(rule) => rule,
            Self::Class(class) => &class.input.name,
        }
    }
}

impl Class<'_> {
    fn change(&self) -> Option<Change> {
        self.input.change.map(|change| if change == ClassChange::Added { Change::Added } else { Change::Removed })
    }
}

impl Pages<'_> {
    /// `territory` is a position among the loss costs, and `change` is what happens to the whole page.
    fn page(&self, page: &Named<Page>, name: &Name, territory: usize, change: Option<Change>) -> ManualTable {
        let coverages: &[Named<PageCoverage>] = &self.input.coverages;
        let columns: Vec<usize> = page
            .columns
            .iter()
            .filter_map(|name| coverages.iter().position(|coverage| coverage.key == name.key))
            .collect();
        let classes: Vec<&Class> = self
            .classes
            .iter()
            .filter(|class| columns.iter().any(|column| class.loss_costs[*column].is_some()))
            .filter(|class| class.change().zip(change).is_none_or(|(own, whole)| own == whole))
            .collect();
        let rules = classes.chunk_by(|above, below| above.input.rule == below.input.rule);
        let lines: Vec<Line> = rules
            .flat_map(|classes| {
                [Line::Rule(&classes[0].input.rule)].into_iter().chain(classes.iter().map(|class| Line::Class(class)))
            })
            .collect();
        let entry = |line: &Line, column: usize| {
            let Line::Class(class) = line else { return Entry::Blank };
            match (&class.loss_costs[column], &coverages[column]) {
                (Some(loss_costs), _) => {
                    let Some(&loss_cost) = loss_costs.get(territory) else { return Entry::Blank };
                    let loss_cost = match class.change().or(change) {
                        Some(Change::Added) => Revision::unchanged(loss_cost.revised),
                        Some(Change::Removed) => Revision::unchanged(loss_cost.current),
                        None => loss_cost,
                    };
                    Entry::rate(loss_cost, Format::Dollars(self.places).in_full(loss_cost.revised.value()))
                }
                (None, coverage) => {
                    let words = under(&coverage.text, &class.input.key).or(coverage.otherwise.as_ref());
                    words.map_or("N/A", String::as_str).into()
                }
            }
        };
        let id = format!("{}-{}", page.key, name.key);
        let mut table = ManualTable::new(id, lines.iter().map(Line::key));
        table.add_column("class", "Class", lines.iter().map(Line::label));
        table.mark_column(change, None);
        for column in columns {
            let coverage = &coverages[column];
            table.add_column(&coverage.key, &coverage.heading, lines.iter().map(|line| entry(line, column)));
            table.mark_column(change, None);
        }
        table.mark_rows(lines.iter().map(|line| match line {
            Line::Rule(_) => Status::Heading,
            Line::Class(class) => class.change().into(),
        }));
        table
    }

    fn relativities(&self, work: &mut Work) -> Facts {
        let coverages: &[Named<PageCoverage>] = &self.input.coverages;
        let followers =
            || self.input.classes.iter().filter(|it| it.like.is_some() && it.change != Some(ClassChange::Withdrawn));
        let like = |name: &Name| self.input.classes.iter().find(|class| class.key == name.key).map(|class| &class.name);
        let used = coverages
            .iter()
            .filter(|coverage| followers().any(|class| under(&class.relativities, &coverage.key).is_some()));
        let classes = Table::of("class-relativities", followers(), |class| &class.key)
            .column("class", "Class", |class| &class.name)
            .column("like", "Relative to", |class| class.like.as_ref().and_then(like))
            .each(used, |table, coverage| {
                table.column(&coverage.key, &coverage.heading, |class| {
                    under(&class.relativities, &coverage.key).map(|it| it.in_full(Format::Number(2)))
                })
            })
            .build();
        let minor: Vec<(&Named<PageCoverage>, &Named<Figure>)> = coverages
            .iter()
            .flat_map(|coverage| coverage.relativities.iter().flatten().map(move |class| (coverage, class)))
            .collect();
        let heading =
            |name: &Name| coverages.iter().find(|coverage| coverage.key == name.key).map(|coverage| &coverage.heading);
        let minor =
            Table::of("coverage-relativities", &minor, |(coverage, class)| format!("{}-{}", coverage.key, class.key))
                .column("coverage", "Coverage", |(coverage, _)| &coverage.heading)
                .column("class", "Class", |(_, class)| like(&class.name()))
                .labels()
                .column("from", "Relative to", |(coverage, _)| coverage.from.as_ref().and_then(heading))
                .column("relativity", "Relativity", |(_, class)| class.value.in_full(Format::FACTOR))
                .build();
        facts! {
            classes: (!classes.rows.is_empty()).then(|| work.table(classes)),
            coverages: (!minor.rows.is_empty()).then(|| work.table(minor)),
            passed_on: Fact::list(coverages.iter().filter(|coverage| coverage.passes_on).map(|coverage| facts! {
                name: &coverage.heading,
                from: coverage.from.as_ref().and_then(heading),
            })),
        }
    }

    /// Adds the pages and the exhibit of relativities.
    pub fn present(&self, work: &mut Work) -> Facts {
        let pages = self.input.pages.iter().map(|page| {
            let changes = &self.territories.changes;
            let territories = Fact::list(changes.revised.iter().enumerate().map(|(position, group)| {
                let table = self.page(page, group.name, position, group.own.is_none().then_some(Change::Added));
                facts! { name: &group.name.typed, change: changes.facts_of(group), table: work.table(table.redlined()) }
            }));
            let withdrawn = (changes.revised.len()..).zip(&changes.withdrawn).map(|(position, current)| {
                let table = self.page(page, changes.current[*current], position, Some(Change::Removed));
                changes.facts_of_withdrawn(*current).with("table", work.table(table.redlined()))
            });
            facts! {
                key: &page.key,
                title: &page.title,
                text: Fact::list(&page.text),
                notes: Fact::list(&page.notes),
                territories: territories,
                withdrawn: Fact::list(withdrawn),
            }
        });
        let pages = Fact::list(pages);
        let stated = self.classes.iter().filter(|class| {
            class.loss_costs.iter().flatten().flatten().any(|cost| cost.revised.role() == crate::figure::Role::Stated)
        });
        let changed = self.classes.iter().filter(|it| it.change().is_some() || !it.input.replaces.is_empty());
        let changed = changed.map(|class| {
            let replaced =
                self.classes.iter().filter(|it| class.input.replaces.iter().any(|name| name.key == it.input.key));
            facts! {
                name: &class.input.name,
                change: class.input.change.map(ClassChange::word),
                replaces: Fact::list(replaced.map(|it| &it.input.name)),
            }
        });
        facts! {
            territory_changes: self.territories.changes.facts(),
            class_changes: Fact::list(changed),
            territories: self.territories.names.len(),
            kinds: pages,
            relativities: self.relativities(work),
            stated_classes: Fact::list(stated.map(|class| &class.input.name)),
        }
    }

    /// A class's table, with a row for each territory and a column for each coverage that it has.
    fn by_territory(&self, class: &Class, suffix: &str, cell: impl Fn(usize, usize) -> Cell) -> Table {
        let names = &self.territories.names;
        let rows: Vec<usize> = (0..names.len()).collect();
        let mut table = Table::of(format!("class-{}{suffix}", class.input.key), &rows, |row| &names[*row].key);
        table = table.column("territory", "Territory", |row| &names[*row].typed);
        for (column, coverage) in self.input.coverages.iter().enumerate() {
            if class.loss_costs[column].is_some() {
                table = table.column(&coverage.key, &coverage.heading, |row| cell(column, *row));
            }
        }
        table.build()
    }

    /// Adds the revised loss costs and the changes of each class that has any.
    pub fn present_changes(&self, work: &mut Work) -> Fact {
        let revised = self.classes.iter().filter(|class| !class.is_withdrawn());
        let revised = revised.filter(|class| class.changes.iter().flatten().any(Option::is_some));
        Fact::list(revised.map(|class| {
            let is_base = |key: &str| class.input.bases.iter().flatten().any(|base| *base.key == *key);
            let loss_costs = self.by_territory(class, "", |coverage, territory| {
                let loss_costs = class.loss_costs[coverage].as_ref();
                loss_costs.map(|it| it[territory].revised.in_full(Format::Number(self.places))).into()
            });
            let changes =
                self.by_territory(class, "-changes", |coverage, territory| match class.changes[coverage][territory] {
                    _ if class.change() == Some(Change::Added) => "New".into(),
                    Some(change) => change.shown(Format::PERCENT).into(),
                    None => "N.C.".into(),
                });
            facts! {
                name: &class.input.name,
                loss_costs: work.table(loss_costs.carrying(is_base).titled("Revised Loss Costs")),
                changes: work.table(changes.titled("Changes")),
            }
        }))
    }
}
