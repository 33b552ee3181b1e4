//! The statewide changes, and their totals weighted by loss cost.

use indexmap::IndexMap;

use crate::diagnostic::{Diagnostic, Place};
use crate::document::{Cell, Facts, RowKind, Table, facts};
use crate::draft::Work;
use crate::draft::validate;
use crate::figure::{Figure, Format, Series, Shown};
use crate::input::{Key, Name, Named, Reader};
use crate::study::experience::Indication;

/// One coverage's part in the overall change.
pub struct Line {
    pub key: Key,
    pub name: String,
    pub class_group: Option<Name>,
    pub line: Name,
    pub place: Place,
    pub changes: Changes,
}

/// A line's changes, and the aggregate loss cost that weighs them unless one is stated.
pub enum Changes {
    /// Without an aggregate, one must be stated.
    Single { aggregate: Option<Figure>, indicated: Figure, filed: Shown },
    /// The line has two coverages. A stated total changes the weight of the first alone.
    Pair([Total; 2]),
}

#[derive(Clone, Copy)]
pub struct Total {
    pub aggregate: Figure,
    pub indicated: Figure,
    pub filed: Figure,
}

impl Line {
    pub fn of(indication: &Indication) -> Self {
        let coverage = indication.coverage;
        Self {
            key: coverage.key.clone(),
            name: coverage.name.clone(),
            class_group: coverage.class_group.clone(),
            line: coverage.line.clone(),
            place: coverage.place.clone(),
            changes: Changes::Single {
                aggregate: Some(indication.aggregate_loss_cost()),
                indicated: indication.indicated,
                filed: indication.filed_change(),
            },
        }
    }

    fn own_aggregate(&self) -> Option<f64> {
        match &self.changes {
            Changes::Single { aggregate, .. } => aggregate.map(Figure::value),
            Changes::Pair(totals) => Some(totals.iter().map(|total| total.aggregate.value()).sum()),
        }
    }

    fn filed_format(&self) -> Format {
        if let Changes::Single { filed, .. } = self.changes { filed.format } else { Format::CHANGE }
    }

    fn total(&self, stated: Option<Figure>, reader: &mut Reader) -> Option<Total> {
        match &self.changes {
            Changes::Pair([first, second]) => {
                let first =
                    Total { aggregate: stated.map_or(first.aggregate, |total| total - second.aggregate), ..*first };
                if first.aggregate.value() < 0.0 {
                    return reader.fail(
                        Diagnostic::error("this total is less than its underinsured part")
                            .at(&stated?.place())
                            .hint("state the total of both coverages"),
                    );
                }
                let both = Total::of(&[first, *second]);
                Some(Total {
                    aggregate: stated.unwrap_or(both.aggregate),
                    indicated: both.indicated.round(3),
                    filed: both.filed.round(3),
                })
            }
            Changes::Single { aggregate, indicated, filed } => {
                if let Some(aggregate) = stated.or(*aggregate) {
                    return Some(Total { aggregate, indicated: *indicated, filed: filed.figure });
                }
                let error =
                    Diagnostic::error(format!("\"{}\" has no weight in the overall change", self.name)).at(&self.place);
                reader.fail(error.hint(format!("add `{}` to `stated_aggregate_loss_costs`", self.key)))
            }
        }
    }
}

impl Total {
    fn of(parts: &[Self]) -> Self {
        let weights = Series::of(parts, |part| part.aggregate).called("aggregate loss costs");
        let aggregate: Figure = weights.sum();
        let average = |change: fn(&Self) -> Figure| {
            let changes = Series::of(parts, change).called("changes");
            // Coverages with no experience have no weight, even among themselves.
            match aggregate.value() == 0.0 {
                true => changes.sum() / Figure::count(parts.len()),
                false => (weights * changes).sum() / aggregate,
            }
        };
        Self { aggregate, indicated: average(|part| part.indicated), filed: average(|part| part.filed) }
    }
}

struct Row {
    key: String,
    label: String,
    kind: RowKind,
    total: Option<Total>,
    filed_format: Format,
}

pub struct Summary {
    rows: Vec<Row>,
    pub overall: Total,
    has_stated_weights: bool,
}

/// A line with its weight settled.
type Weighed<'a> = (&'a Line, Total);

fn grouped<'a>(lines: &[Weighed<'a>], key: impl Fn(&'a Line) -> Option<&'a str>) -> Vec<Vec<Weighed<'a>>> {
    let mut groups: IndexMap<Option<&str>, Vec<Weighed>> = IndexMap::new();
    lines.iter().for_each(|line| groups.entry(key(line.0)).or_default().push(*line));
    groups.into_values().collect()
}

fn subtotal(key: String, label: String, kind: RowKind, lines: &[Weighed]) -> Row {
    let totals: Vec<Total> = lines.iter().map(|(_, total)| *total).collect();
    Row { key: format!("total{key}"), label, kind, total: Some(Total::of(&totals)), filed_format: Format::CHANGE }
}

impl Summary {
    pub fn new(lines: Vec<Line>, stated: &[Named<Figure>], work: &mut Work, reader: &mut Reader) -> Option<Self> {
        validate::distinct(lines.iter().map(|line| (&line.key, &line.place)), reader)?;
        crate::input::every(
            stated.iter().map(|weight| weight.name().find("line of the summary", &lines, |line| &line.key, reader)),
        )?;
        let stated_for = |line: &Line| stated.iter().find(|weight| weight.key == line.key).map(|weight| weight.value);
        for line in &lines {
            let own = line.own_aggregate().map(|aggregate| Format::WHOLE.text(aggregate));
            own.inspect(|own| {
                work.next_year.rests(stated_for(line), format!("the review's own for {}", line.key), own)
            });
        }
        let weighed =
            crate::input::every(lines.iter().map(|line| Some((line, line.total(stated_for(line), reader)?))))?;
        let mut rows: Vec<Row> = Vec::new();
        for group in grouped(&weighed, |line| line.class_group.as_ref().map(|group| group.key.as_str())) {
            let class_group: Option<&Name> = group[0].0.class_group.as_ref();
            rows.extend(class_group.map(|name| Row {
                key: format!("group-{}", name.key),
                label: name.typed.clone(),
                kind: RowKind::Heading,
                total: None,
                filed_format: Format::CHANGE,
            }));
            for part in grouped(&group, |line| Some(&line.line.key)) {
                let row = |(line, total): &Weighed| Row {
                    key: line.key.to_string(),
                    label: line.name.clone(),
                    kind: RowKind::Body,
                    total: Some(*total),
                    filed_format: line.filed_format(),
                };
                rows.extend(part.iter().map(row));
                let line: &Name = &part[0].0.line;
                rows.extend(class_group.filter(|_| part.len() > 1).map(|group| {
                    subtotal(
                        format!("-{}-{}", group.key, line.key),
                        format!("All {}", line.typed),
                        RowKind::Strong,
                        &part,
                    )
                }));
            }
            rows.extend(class_group.filter(|_| (2..weighed.len()).contains(&group.len())).map(|name| {
                subtotal(format!("-{}", name.key), format!("Total, {}", name.typed), RowKind::Total, &group)
            }));
        }
        let by_line = grouped(&weighed, |line| Some(&line.line.key));
        // Totals that would only repeat the coverages, or the grand total, are left out.
        for (position, part) in by_line.iter().enumerate().filter(|_| (2..weighed.len()).contains(&by_line.len())) {
            let (line, kind): (&Name, RowKind) =
                (&part[0].0.line, if position == 0 { RowKind::Total } else { RowKind::Strong });
            rows.push(subtotal(format!("-{}", line.key), format!("Total {}", line.typed), kind, part));
        }
        let overall =
            rows.push_mut(subtotal(String::new(), "All Coverages".to_owned(), RowKind::Total, &weighed)).total?;
        Some(Self { rows, overall, has_stated_weights: !stated.is_empty() })
    }

    pub fn present(&self, work: &mut Work) -> Facts {
        let table = |id: &str, shows_weights: bool| {
            let mut table = Table::of(id, &self.rows, |row| &row.key).column("coverage", "Coverage", |row| &row.label);
            if shows_weights {
                let heading = "Aggregate loss cost at current level";
                table = table.figures("aggregate", heading, Format::DOLLARS, |row| Some(row.total?.aggregate));
                table = table.note("aggregate");
            }
            table
                .figures("indicated", "Indicated change", Format::CHANGE, |row| Some(row.total?.indicated))
                .column("filed", "Filed change", |row| row.total.map(|it| Cell::from(it.filed.shown(row.filed_format))))
                .row_kinds(|row| row.kind)
                .build()
                .carried()
        };
        facts! {
            indicated: self.overall.indicated.shown(Format::CHANGE),
            filed: self.overall.filed.shown(Format::CHANGE),
            has_stated_weights: self.has_stated_weights,
            table: work.table(table("statewide", true)),
            changes: work.table(table("changes", false)),
        }
    }
}
