//! When each cell of a triangle was valued, and leaving out the cells that are yet to come.

use std::collections::{BTreeMap, BTreeSet};

use jiff::civil::Date;

use super::layout::{Entry, Stage};
use super::origin::{Month, Origin, day_ending, month_of};
use super::{Age, AgeUnit};
use crate::diagnostic::{Diagnostic, Place};
use crate::input::Reader;
use crate::input::node::{Node, repeated};
use crate::input::table::Account;

/// Each origin's cells that hold something, by age.
pub type Grid = BTreeMap<Origin, BTreeMap<Age, Node>>;

/// How a triangle's origins and ages lie in time.
#[derive(Clone, Copy, Debug)]
pub struct Timing {
    /// The months that one origin covers.
    pub origin_months: i32,
    /// The months in one unit of age.
    pub age_months: i32,
    /// The months that have passed at the age of 0.
    months_at_zero: i32,
    /// Whether the origins' dates are their first days.
    pub names_starts: bool,
    last_month: i8,
}

/// The date after which a triangle can have no value.
pub struct Limit {
    pub date: Date,
    pub name: &'static str,
}

fn value(cell: &Node) -> Option<f64> {
    cell.number().ok().map(|number| number.value)
}

impl Timing {
    fn start(self, origin: Origin) -> Month {
        origin.month(self.last_month) - if self.names_starts { 0 } else { self.origin_months }
    }

    pub fn end(self, origin: Origin) -> Month {
        self.start(origin) + self.origin_months
    }

    /// An age in months from the start of its origin.
    pub fn months(self, age: Age) -> i32 {
        self.months_at_zero + age as i32 * self.age_months
    }

    /// That of the same triangle once it is summed to years.
    pub fn by_year(self) -> Self {
        Self { origin_months: 12, age_months: 1, months_at_zero: 0, names_starts: false, ..self }
    }

    pub fn valued(self, origin: Origin, age: Age) -> Month {
        self.start(origin) + self.months(age)
    }
}

/// The cells by origin and age, and how they lie in time. A valuation becomes an age in months.
pub fn align(entries: Vec<Entry>, unit: Option<AgeUnit>, place: &Place, reader: &mut Reader) -> Option<(Grid, Timing)> {
    let origins: BTreeSet<Origin> = entries.iter().map(|entry| entry.origin).collect();
    let mixed =
        |what: &str| Diagnostic::error(format!("the triangle has {what}")).at(place).hint("write them all one way");
    if origins.first().map(std::mem::discriminant) != origins.last().map(std::mem::discriminant) {
        return reader.fail(mixed("both years and dates as origins"));
    }
    let ages: BTreeSet<Age> =
        entries.iter().filter_map(|entry| if let Stage::Age(age) = entry.stage { Some(age) } else { None }).collect();
    if !ages.is_empty() && entries.iter().any(|entry| matches!(entry.stage, Stage::Valued(_))) {
        return reader.fail(mixed("both ages and dates of valuation"));
    }
    let last_month = reader.year_end.month();
    let months: Vec<Month> = origins.iter().map(|origin| origin.month(last_month)).collect();
    let spacing = months.array_windows().map(|[earlier, later]| later - earlier).min().unwrap_or(12).clamp(1, 12);
    let mut timing = Timing {
        origin_months: spacing,
        age_months: 1,
        months_at_zero: 0,
        names_starts: origins.iter().all(|origin| matches!(origin, Origin::Ending(date) if date.day() == 1)),
        last_month,
    };
    let mut grid: Grid = origins.iter().map(|origin| (*origin, BTreeMap::new())).collect();
    let mut seen: BTreeMap<(Origin, i32), Place> = BTreeMap::new();
    for Entry { origin, stage, cell } in entries {
        let age = match stage {
            Stage::Age(age) => age as i32,
            Stage::Valued(valued) => valued.month(last_month) - timing.start(origin),
        };
        if let Some(first) = seen.insert((origin, age), cell.place.clone()) {
            let error = repeated(&format!("{} at age {age}", origin.label()), &first, &cell.place);
            return reader.fail(error.hint("keep one of the two, or choose one triangle of several with `where`"));
        }
        let is_before_origin = age <= 0 && matches!(stage, Stage::Valued(_));
        if is_before_origin && value(&cell).is_some_and(|value| value != 0.0) {
            let error =
                Diagnostic::error(format!("this cell of {} is valued before that origin begins", origin.label()));
            return reader.fail(error.at(&cell.place).hint("check the origins and the dates of valuation"));
        }
        if !is_before_origin && !cell.is_missing() {
            grid.entry(origin).or_default().insert(age as Age, cell);
        }
    }
    timing.age_months = match unit {
        _ if ages.is_empty() => 1,
        Some(AgeUnit::Months) => 1,
        Some(AgeUnit::Quarters) => 3,
        Some(AgeUnit::Years) => 12,
        None => unit_of_age(&grid, &ages, timing),
    };
    if ages.first() == Some(&0) {
        // An age of 0 is as a rule the end of the origin. Where it holds nothing, it is the start.
        let holds_losses = grid.values().filter_map(|row| value(row.get(&0)?)).any(|value| value != 0.0);
        let step = ages.iter().nth(1).map_or(1, |second| *second as i32) * timing.age_months;
        timing.months_at_zero = if holds_losses { step.min(spacing) } else { 0 };
    }
    // Years that end each quarter are as far apart as quarters, and are a year old when first valued.
    if spacing < 12
        && !timing.names_starts
        && ages.first().is_some_and(|first| timing.months(*first) >= 12)
        && timing.age_months == 1
    {
        timing.origin_months = 12;
        reader.report(
            Diagnostic::warning(format!(
                "the origins are {spacing} months apart, and each is read as a whole year that ends then"
            ))
            .at(place)
            .hint("if they are quarters or months, give their ages from the start of each"),
        );
    }
    Some((grid, timing))
}

/// The months in one unit of age. Ages that count 1, 2, 3 are in the unit that gives the triangle its slope.
fn unit_of_age(grid: &Grid, ages: &BTreeSet<Age>, timing: Timing) -> i32 {
    let is_counted = ages.first().is_some_and(|first| *first <= 1)
        && ages.iter().zip(ages.iter().skip(1)).all(|(one, next)| next - one == 1);
    if !is_counted {
        return 1;
    }
    let reached = |cells: &BTreeMap<Age, Node>| {
        let mut values = cells
            .iter()
            .map(|(age, cell)| (*age, value(cell).unwrap_or(0.0)))
            .filter(|(_, value)| *value != 0.0)
            .rev()
            .peekable();
        let last = values.peek()?.1;
        values.take_while(|(_, value)| *value == last).last().map(|(age, _)| age as i32)
    };
    // The youngest origins are still moving, so their cells show the slope even where zeros or repeats fill the rest.
    let youngest: Vec<i32> = grid.values().rev().filter_map(reached).take(2).collect();
    let slope = if let [newest, before] = youngest[..] { before - newest } else { 1 };
    [12, 3, 1]
        .into_iter()
        .filter(|unit| *unit <= timing.origin_months)
        .min_by_key(|unit| (timing.origin_months / unit - slope).abs())
        .unwrap_or(1)
}

/// One cell, and what it adds to the one before it.
struct Timed {
    origin: Origin,
    age: Age,
    valued: Month,
    is_zero: bool,
    is_repeat: bool,
}

fn timed(grid: &Grid, timing: Timing) -> Vec<Timed> {
    let mut cells = Vec::new();
    for (origin, row) in grid {
        let mut before = None;
        for (age, cell) in row {
            let own = value(cell);
            let is_repeat = own.is_some() && std::mem::replace(&mut before, own) == own;
            cells.push(Timed {
                origin: *origin,
                age: *age,
                valued: timing.valued(*origin, *age),
                is_zero: own == Some(0.0),
                is_repeat,
            });
        }
    }
    cells
}

/// The latest valuation that the triangle's own shape vouches for. Zeros or repeats can fill it out to a square.
fn valuation_by_shape(cells: &[Timed], grid: &Grid, is_incremental: bool) -> Option<Month> {
    let latest = |is_real: fn(&Timed) -> bool| cells.iter().filter(|cell| is_real(cell)).map(|cell| cell.valued).max();
    let newest = cells.iter().rev().find(|cell| !cell.is_zero)?.origin;
    let first_of_newest = cells.iter().find(|cell| cell.origin == newest)?.valued;
    let by_zeros = latest(|cell| !cell.is_zero)?;
    let by_repeats = latest(|cell| !cell.is_zero && !cell.is_repeat)?;
    let last_ages: BTreeSet<_> = grid.values().filter_map(|row| row.keys().next_back()).collect();
    // Old origins can stand still for years, but not every origin from the very day that the newest was first valued.
    let is_carried_forward = !is_incremental
        && last_ages.len() == 1
        && by_repeats <= first_of_newest
        && cells.iter().filter(|cell| cell.valued > first_of_newest).count() >= 3;
    Some(if is_carried_forward { first_of_newest } else { by_zeros })
}

/// Leaves out the zeros and repeats that stand in cells yet to come. Any other value there is an error.
pub fn leave_out_future(
    grid: &mut Grid,
    timing: Timing,
    limit: Option<Limit>,
    is_incremental: bool,
    account: &mut Account,
    reader: &mut Reader,
) -> Option<()> {
    let cells = timed(grid, timing);
    // Ultimates that were worked out elsewhere are entered at one age, which says nothing of when.
    let develops = cells.iter().any(|cell| cell.age != cells[0].age);
    let limit = limit.filter(|_| develops && grid.keys().all(|origin| origin.is_dated()));
    // A valuation within a month can count as that month's. A first day may also be the end of the period before.
    let allowance = if timing.names_starts { timing.origin_months } else { 0 };
    let by_date = limit.as_ref().map(|limit| month_of(limit.date.last_of_month()));
    let is_real = |cell: &&Timed| !cell.is_zero && (is_incremental || !cell.is_repeat);
    if let Some((limit, cell)) =
        limit.as_ref().zip(cells.iter().filter(is_real).find(|cell| Some(cell.valued - allowance) > by_date))
    {
        let valued = day_ending(cell.valued).map(|date| date.to_string()).unwrap_or_default();
        let message = format!(
            "{} at age {} would be valued on {valued}, which is after the {} ({})",
            cell.origin.label(),
            cell.age,
            limit.name,
            limit.date
        );
        let hint = "leave cells that are yet to come empty, and check the origins, `fiscal_year_end` and the unit of the `ages`";
        return reader.fail(Diagnostic::error(message).at(&grid[&cell.origin][&cell.age].place).hint(hint));
    }
    let latest_real = cells.iter().filter(is_real).map(|cell| cell.valued).max();
    let by_date = by_date.map(|month| month.max(latest_real.unwrap_or(month)));
    let Some(valuation) = valuation_by_shape(&cells, grid, is_incremental).into_iter().chain(by_date).min() else {
        return Some(());
    };
    let future: Vec<&Timed> = cells.iter().filter(|cell| cell.valued > valuation).collect();
    let Some(first) = future.first() else { return Some(()) };
    let fillers = match (future.iter().any(|cell| cell.is_zero), future.iter().any(|cell| !cell.is_zero)) {
        (true, true) => "zeros and repeats",
        (true, false) => "zeros",
        _ => "repeats",
    };
    let message = format!("{fillers} in cells after the latest valuation are left out: {}", future.len());
    reader.report(
        Diagnostic::warning(&message)
            .at(&grid[&first.origin][&first.age].place)
            .hint("leave cells that are yet to come empty"),
    );
    account.remarks.push(message);
    for cell in future {
        grid.get_mut(&cell.origin)?.remove(&cell.age);
    }
    Some(())
}
