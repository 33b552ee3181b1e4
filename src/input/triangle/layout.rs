//! The ways that a triangle is laid out: long or wide, by age or by valuation, with origins down the side or across.

use std::collections::HashMap;

use super::origin::{Origin, only_number};
use crate::diagnostic::{Diagnostic, Place};
use crate::input::node::Node;
use crate::input::table::{Account, Body, BodyRow, Column, Filling, Header, Holds, Need, Reason, Source, Wanted};
use crate::input::{Read, Reader, every, slug};

/// Words that can stand with the number in an age.
const AGE_WORDS: [&str; 28] = [
    "",
    "month",
    "months",
    "mo",
    "mos",
    "m",
    "mth",
    "mths",
    "age",
    "at",
    "dev",
    "development",
    "lag",
    "year",
    "years",
    "yr",
    "yrs",
    "y",
    "q",
    "qtr",
    "quarter",
    "quarters",
    "x",
    "st",
    "nd",
    "rd",
    "th",
    "report",
];
/// Words that mark a row or a column as worked out from the triangle, and so no part of it.
const WORKING_WORDS: [&str; 31] = [
    "average",
    "averages",
    "avg",
    "mean",
    "median",
    "weighted",
    "wtd",
    "simple",
    "selected",
    "selection",
    "factor",
    "factors",
    "ldf",
    "ldfs",
    "cdf",
    "ratio",
    "ratios",
    "link",
    "tail",
    "ultimate",
    "ultimates",
    "ult",
    "ibnr",
    "premium",
    "reserve",
    "latest",
    "last",
    "all",
    "total",
    "exposure",
    "diagonal",
];

/// How far an origin has developed, as the table says it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// In the table's own unit.
    Age(u32),
    /// The year or the date of a valuation.
    Valued(Origin),
}

pub struct Entry {
    pub origin: Origin,
    pub stage: Stage,
    pub cell: Node,
}

/// A triangle's cells, in no order.
pub struct Laid {
    pub entries: Vec<Entry>,
    pub account: Account,
}

impl Stage {
    fn named_in(node: &Node) -> Option<Self> {
        match Origin::named_in(node)? {
            Origin::Numbered(age @ ..1901) => Some(Self::Age(age)),
            valued => Some(Self::Valued(valued)),
        }
    }

    fn read(node: &Node, reader: &mut Reader) -> Option<Self> {
        let hint = "write it as a whole number, such as 15 or `15 months`, or as the year or date of its valuation";
        Self::named_in(node).or_else(|| reader.fail(node.is_not("an age").hint(hint)))
    }
}

/// A label's words, without its digits.
fn words(label: &str) -> Vec<String> {
    slug(&label.replace(|c: char| c.is_ascii_digit(), " ")).split('-').map(str::to_owned).collect()
}

fn is_working(label: &str) -> bool {
    words(label).iter().any(|word| WORKING_WORDS.contains(&word.as_str()))
}

fn long_columns() -> [Wanted; 3] {
    let origin = Wanted::new(Holds::Labels, Need::Required, &["origin"]).or(&[
        "accident year",
        "ay",
        "origin year",
        "origin period",
        "origin date",
        "accident period",
        "accident quarter",
        "accident month",
        "acc year",
        "policy year",
        "report year",
        "underwriting year",
        "loss year",
    ]);
    // An age is read before a valuation, where a table has both.
    let age = [
        "age",
        "development lag",
        "dev lag",
        "lag",
        "dev",
        "age in months",
        "age months",
        "months",
        "maturity",
        "development age",
        "development months",
        "development period",
        "dev period",
        "development month",
        "dev month",
        "development",
        "development year",
        "dev year",
        "development quarter",
        "valuation",
        "valuation date",
        "valuation year",
        "evaluation",
        "evaluation date",
        "evaluation year",
        "as of",
        "as of date",
        "calendar year",
    ];
    let value = Wanted::new(Holds::Amounts, Need::Expected, &["value"]).or(&["values"]);
    [origin, Wanted::new(Holds::Labels, Need::Required, &age), value]
}

pub fn read(source: &Source, reader: &mut Reader) -> Option<Laid> {
    let wanted = long_columns();
    if source.has_columns(&wanted[..2]) {
        let header = source.header(&wanted, reader)?;
        // A wide table can have `Accident year` and `Months` in a header of two rows.
        let headings: Vec<&str> =
            header.offered().iter().map(|it| it.heading.as_str()).filter(|it| !it.is_empty()).collect();
        let is_wide = headings.iter().filter(|heading| only_number(heading).is_some()).count() > 1
            || headings.array_windows().any(|[one, next]| one == next);
        if header.has(&wanted[2]) || (!is_wide && headings.len() > 2) {
            return long(source, header, &wanted, reader);
        }
    }
    wide(source, reader)
}

/// A row for each cell.
fn long(source: &Source, mut header: Header, wanted: &[Wanted; 3], reader: &mut Reader) -> Option<Laid> {
    let [origin, age, value] = wanted.each_ref().map(|column| header.take(column, reader));
    let (origin, age) = (origin?, age?);
    let is_taken = |column: &Column| {
        [Some(&origin), Some(&age), value.as_ref()].into_iter().flatten().any(|it| it.place == column.place)
    };
    let mut others: Vec<Column> = header.offered().iter().filter(|column| !is_taken(column)).cloned().collect();
    others.retain(|column| {
        !header.is_consulted(column)
            && !matches!(source.filling(&header, column), Filling::Nothing | Filling::RowNumbers)
    });
    let is_amount = |column: &Column| source.filling(&header, column) == Filling::Figures && !wanted[1].is(column);
    let amounts: Vec<&Column> = others.iter().filter(|column| is_amount(column)).collect();
    let value = match (value, &amounts[..]) {
        (Some(value), _) => value,
        (None, [only]) => {
            header.claim(only, "value", Holds::Amounts);
            (*only).clone()
        }
        (None, _) => {
            let headings: Vec<&str> = amounts.iter().map(|column| column.heading.as_str()).collect();
            let hint = format!(
                "say which holds its values, with `columns: {{value: ...}}`: it has `{}`",
                headings.join("`, `")
            );
            return reader.fail(Diagnostic::error("the triangle has no column `value`").at(header.place()).hint(hint));
        }
    };
    others.iter().filter(|column| column.place != value.place).for_each(|column| header.pass_over(column, "", reader));
    let Body { rows, account } = source.body(&header, &[origin, age, value], reader)?;
    let entries = every(rows.iter().map(|row| {
        let (origin, stage) = (Origin::read(&row[0], reader), Stage::read(&row[1], reader));
        Some(Entry { origin: origin?, stage: stage?, cell: row[2].clone() })
    }))?;
    Some(Laid { entries, account })
}

fn shapeless(place: &Place) -> Diagnostic {
    let hint = "give it a row for each origin and a column for each age, or the columns `origin`, `age` and `value`";
    Diagnostic::error("this table is not a triangle").at(place).hint(hint)
}

/// The headings of a wide table as values, in the style that they share.
fn heading_nodes(columns: &[Column]) -> Vec<Node> {
    let texts = || columns.iter().map(|column| column.heading.as_str());
    let style = crate::input::node::Style {
        day_first: crate::input::date::order(texts()) == crate::input::date::Order::DayFirst,
        suffix: crate::input::period::suffix(texts()),
        ..Default::default()
    };
    columns.iter().map(|column| Node::styled(&column.heading, style, column.place.clone())).collect()
}

/// The column of labels, and then each that is an age or a period. They are worded alike, or in an age's own words.
fn take_columns(source: &Source, header: &mut Header, reader: &mut Reader) -> Option<Vec<Column>> {
    let has_digits = |column: &Column| column.heading.contains(|c: char| c.is_ascii_digit());
    let mut columns = source.own_columns(header, |column| !has_digits(column));
    // Before the origins there can be a column that names the line of business, and a file can run right to left.
    let before_ages = columns.iter().position(has_digits).unwrap_or(0);
    let is_origin = |column: &Column| long_columns()[0].is(column) || slug(&column.heading) == "year";
    let first_of_figures = columns[..before_ages].iter().position(|it| source.filling(header, it) == Filling::Figures);
    let label = columns.iter().position(is_origin).or(first_of_figures).unwrap_or(0);
    if columns.len() < 2 || Node::scalar(&columns[label].heading, header.place().clone()).amount().is_some() {
        return reader.fail(shapeless(source.place()));
    }
    let mut taken = vec![columns.remove(label)];
    header.claim(&taken[0], &taken[0].heading, Holds::Labels);
    let mut wordings: HashMap<Vec<String>, usize> = HashMap::new();
    columns
        .iter()
        .filter(|column| has_digits(column))
        .for_each(|column| *wordings.entry(words(&column.heading)).or_default() += 1);
    let most = wordings.values().copied().max().unwrap_or(0);
    let nodes = heading_nodes(&columns);
    let has_ages = nodes.iter().filter(|node| Stage::named_in(node).is_some()).count() > 1;
    for (column, node) in columns.iter().zip(&nodes) {
        let wording = words(&column.heading);
        let is_usual = wordings.get(&wording) == Some(&most) && (most > 1 || !is_working(&column.heading));
        let is_plain = node.number().is_ok()
            || node.period().is_some()
            || node.date().is_some()
            || wording.iter().all(|word| AGE_WORDS.contains(&word.as_str()));
        // Link ratios, headed `12-24`, can stand beside the losses.
        let is_interval = has_ages
            && column.heading.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).count() == 2
            && Stage::named_in(node).is_none();
        if has_digits(column) && (is_usual || is_plain) && !is_interval {
            header.claim(column, &column.heading, Holds::Amounts);
            taken.push(column.clone());
        } else if column.heading.is_empty() && source.filling(header, column) == Filling::Figures && most == 0 {
            return reader.fail(shapeless(source.place()));
        } else {
            header.pass_over(column, "is no age", reader);
        }
    }
    if taken.len() < 2 {
        return reader.fail(shapeless(source.place()));
    }
    Some(taken)
}

/// Leaves out the row of prior years, and all from the first row of averages or factors on.
fn leave_out_workings(body: &mut Body, reader: &mut Reader) {
    let label = |row: &BodyRow| row[0].text().unwrap_or_default().to_owned();
    // Under years, `3 Year` is an average and no origin.
    let has_years = body.rows.iter().find_map(|row| Origin::named_in(&row[0])).is_some_and(Origin::is_dated);
    let is_origin = |row: &BodyRow| {
        Origin::named_in(&row[0]).is_some_and(|origin| origin.is_dated() || !has_years) && !is_working(&label(row))
    };
    // A pivot table from pandas names its origins on a row of their own.
    if let Some(row) = body.rows.first().filter(|row| !is_origin(row) && row[1..].iter().all(Node::is_empty)) {
        body.account.take_back(Reason::Header, 1, row.line);
        body.rows.remove(0);
    }
    let first = body.rows.iter().position(is_origin).unwrap_or(0);
    let is_parted = |at: usize| body.rows[at].line > body.rows[at - 1].line + 1;
    let ends = |at: &usize| {
        !is_origin(&body.rows[*at])
            && (is_working(&label(&body.rows[*at])) || is_parted(*at) || Origin::named_in(&body.rows[*at][0]).is_some())
    };
    let end = (first + 1..body.rows.len()).find(ends).unwrap_or(body.rows.len());
    let below = body.rows.split_off(end);
    if let Some(row) = below.first() {
        body.account.take_back(Reason::Other("under the triangle"), below.len() as u64, row.line);
        if below.iter().any(|row| is_origin(row) || !is_working(&label(row))) {
            let message =
                format!("the triangle is taken to end above this row, and these rows are not used: {}", below.len());
            reader.report(
                Diagnostic::warning(message).at(&row[0].place).hint("in a workbook, name its cells with `range`"),
            );
        }
    }
    if let Some(position) =
        body.rows.iter().position(|row| !is_origin(row) && words(&label(row)).contains(&"prior".to_owned()))
    {
        let row = body.rows.remove(position);
        body.account.take_back(Reason::Other("prior years together"), 1, row.line);
        reader
            .report(Diagnostic::warning("the row of prior years is no one origin, and is not used").at(&row[0].place));
    }
}

/// A row for each origin and a column for each stage, or the other way round.
fn wide(source: &Source, reader: &mut Reader) -> Option<Laid> {
    let mut header = source.own_header(|| shapeless(source.place()), reader)?;
    let columns = take_columns(source, &mut header, reader)?;
    let mut body = source.body(&header, &columns, reader)?;
    leave_out_workings(&mut body, reader);
    let across = heading_nodes(&columns[1..]);
    let down: Vec<&Node> = body.rows.iter().map(|row| &row[0]).collect();
    let cells = || (0..down.len()).flat_map(|row| (0..across.len()).map(move |column| (row, column)));
    let dated = |node: &Node| Origin::named_in(node).filter(|origin| origin.is_dated());
    let (tops, sides): (Vec<_>, Vec<_>) =
        (across.iter().map(dated).collect(), down.iter().map(|node| dated(node)).collect());
    // Where both are dates, the origins are the earlier of the two in the cells that hold something.
    let filled_where = |is_so: fn(i32, i32) -> bool| {
        let counts = |(row, column): &(usize, usize)| {
            sides[*row].zip(tops[*column]).is_some_and(|(side, top)| is_so(side.month(12), top.month(12)))
                && body.rows[*row][column + 1].number().is_ok_and(|number| number.value != 0.0)
        };
        cells().filter(counts).count()
    };
    let is_turned = tops.iter().all(Option::is_some)
        && (sides.iter().all(Option::is_none)
            || filled_where(|side, top| side > top) > filled_where(|side, top| side < top));
    let (origins, stages): (Vec<&Node>, Vec<&Node>) =
        if is_turned { (across.iter().collect(), down.clone()) } else { (down.clone(), across.iter().collect()) };
    let origins = every(origins.into_iter().map(|node| Origin::read(node, reader)));
    let (stages, origins) = (every(stages.into_iter().map(|node| Stage::read(node, reader)))?, origins?);
    let entry = |(row, column): (usize, usize)| {
        let (origin, stage) = if is_turned { (column, row) } else { (row, column) };
        Entry { origin: origins[origin], stage: stages[stage], cell: body.rows[row][column + 1].clone() }
    };
    let entries = cells().map(entry).collect();
    body.account.remarks.extend(is_turned.then(|| "the origins run across the top".to_owned()));
    Some(Laid { entries, account: body.account })
}
