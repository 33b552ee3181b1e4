//! The exhibits of factors and changes.

use super::factors::{Comparison, Factor, Review, TableReview};
use crate::document::{Cell, Chart, Mark, Plot, Scale, Table, TableBuilder};
use crate::draft::Work;
use crate::figure::{Figure, Format, Shown};

const WEIGHT: Format = Format::Number(4);
const LIMIT: &str = "Policy limit";

pub fn add(review: &Review, work: &mut Work) {
    work.table(overview(review));
    work.table(statewide(review));
    work.chart(all_tables(review));
    for table in &review.tables {
        work.table(changes(table));
        work.table(calculation(table));
        work.chart(by_limit(table));
    }
}

/// A factor to two places, or to more where it was given with more.
pub fn factor(factor: Figure) -> Shown {
    factor.in_full(Format::Number(2))
}

/// The key of the footnote that gives the reason for a table's selection.
pub fn table_note(table: &TableReview) -> String {
    format!("selection-{}", table.key())
}

/// The key of the footnote that gives the reason for a factor chosen at one limit.
pub fn limit_note(table: &TableReview, at: &Factor) -> String {
    format!("selection-{}-{}", table.key(), at.limit.key())
}

fn selected(table: &TableReview, at: &Factor) -> Cell {
    Cell::from(factor(at.selected)).noted(limit_note(table, at).as_str()).carried()
}

fn shown_limits<'a>(id: String, table: &'a TableReview<'a>) -> TableBuilder<'a, Factor<'a>> {
    let factors = table.factors.iter().filter(|factor| factor.comparison.is_some());
    Table::of(id, factors, |at| at.limit.key())
        .figures("limit", LIMIT, Format::Thousands, |at| at.limit.amount)
        .carried()
}

fn with_total(table: Table, total: &Comparison) -> Table {
    let cells = [
        ("weight", total.weight.shown(WEIGHT)),
        ("current", total.current.shown(Format::FACTOR)),
        ("indicated", total.indicated.shown(Format::FACTOR)),
        ("indicated-change", total.indicated_change.shown(Format::PERCENT)),
        ("selected", total.selected.shown(Format::FACTOR)),
        ("selected-change", total.selected_change.shown(Format::PERCENT)),
    ];
    table.total("Total", cells.map(|(key, shown)| (key, shown.into())))
}

fn changes(table: &TableReview) -> Table {
    let rows = shown_limits(format!("changes-{}", table.key()), table)
        .figures("weight", "Basic limit loss weight", WEIGHT, |at| at.given.weight)
        .column("current", "Current factor", |at| at.given.current.map(factor))
        .column("indicated", "Indicated factor", |at| factor(at.indicated))
        .carried()
        .figures("indicated-change", "Indicated change", Format::PERCENT, |at| {
            at.comparison.map(|it| it.indicated_change)
        })
        .derived()
        .column("selected", "Selected factor", |at| selected(table, at))
        .note(table_note(table))
        .figures("selected-change", "Selected change", Format::PERCENT, |at| at.comparison.map(|it| it.selected_change))
        .derived()
        .build();
    with_total(rows, &table.average).titled(&table.basis.input.title)
}

fn by_table<'a>(id: &str, review: &'a Review<'a>) -> TableBuilder<'a, TableReview<'a>> {
    Table::of(id, &review.tables, TableReview::key)
        .column("table", "Table", |table| Cell::from(&table.basis.input.name).noted(table_note(table).as_str()))
}

fn statewide(review: &Review) -> Table {
    let rows = by_table("changes", review)
        .figures("weight", "Basic limit loss weight", WEIGHT, |table| table.basis.weight)
        .figures("current", "Current factor", Format::FACTOR, |table| table.average.current)
        .figures("indicated", "Indicated factor", Format::FACTOR, |table| table.average.indicated)
        .figures("indicated-change", "Indicated change", Format::PERCENT, |table| table.average.indicated_change)
        .derived()
        .figures("selected", "Selected factor", Format::FACTOR, |table| table.average.selected)
        .figures("selected-change", "Selected change", Format::PERCENT, |table| table.average.selected_change)
        .derived()
        .build();
    with_total(rows, &review.overall).titled("All Tables")
}

fn overview(review: &Review) -> Table {
    let Comparison { indicated_change, selected_change, .. } = review.overall;
    by_table("summary", review)
        .figures("indicated", "Indicated change", Format::CHANGE, |table| table.average.indicated_change)
        .figures("selected", "Selected change", Format::CHANGE, |table| table.average.selected_change)
        .build()
        .total(
            "Total",
            [("indicated", indicated_change), ("selected", selected_change)]
                .map(|(key, change)| (key, change.shown(Format::CHANGE).into())),
        )
        .carried()
}

fn calculation(table: &TableReview) -> Table {
    shown_limits(format!("factors-{}", table.key()), table)
        .figures("severity", "Limited average severity", Format::WHOLE, |at| at.costs.severity)
        .note("severity")
        .figures("alae", "ALAE per occurrence", Format::WHOLE, |at| at.costs.alae)
        .carried()
        .figures("ulae", "ULAE per occurrence", Format::WHOLE, |at| at.costs.ulae)
        .note("ulae")
        .figures("process-risk", "Process risk load", Format::WHOLE, |at| at.costs.process_risk)
        .figures("parameter-risk", "Parameter risk load", Format::WHOLE, |at| at.costs.parameter_risk)
        .column("indicated", "Indicated factor", |at| factor(at.indicated))
        .note("factor")
        .column("selected", "Selected factor", |at| selected(table, at))
        .note(table_note(table))
        .numbered()
        .build()
}

fn over_limits(data: TableBuilder<Factor>, marks: &[Mark]) -> Plot {
    Plot { across: Scale::Logarithmic, ..Plot::new(data.build(), "Factor", marks) }
}

fn by_limit(table: &TableReview) -> Chart {
    let data = shown_limits(format!("factors-{}", table.key()), table)
        .column("current", "Current", |at| at.given.current.map(factor))
        .column("indicated", "Indicated", |at| factor(at.indicated))
        .column("selected", "Selected", |at| factor(at.selected));
    over_limits(data, &[Mark::Dashes, Mark::Line, Mark::Points])
        .titled(format!("Factors by Limit: {}", table.basis.input.name))
}

fn all_tables(review: &Review) -> Chart {
    let data = shown_limits("factors".to_owned(), &review.tables[0]).each(&review.tables, |data, table| {
        let at_same_limit =
            |at: &Factor| table.factors.iter().find(|other| other.limit.amount.id() == at.limit.amount.id());
        data.column(table.key(), &table.basis.input.name, |at| at_same_limit(at).map(|at| factor(at.selected)))
    });
    over_limits(data, &[Mark::Line]).titled("Selected Factors by Limit")
}
