//! Loss development by the chain ladder.

use super::average::{self, FEWEST_TO_TRIM, latest};
use crate::figure::{Figure, Series};
use crate::input::{Age, Origin, Triangle};

/// The decimals of every development factor that is rounded.
pub const PLACES: u8 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weighting {
    Simple,
    Volume,
}

/// What "the latest five" counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Window {
    /// Usable ratios, reaching back past any that is undefined or excluded.
    Ratios,
    /// Origins, whether or not their ratios can be used.
    Periods,
}

/// How link ratios are averaged.
#[derive(Clone, Copy, Debug)]
pub struct Average {
    pub weighting: Weighting,
    /// How many of the latest ratios to take, if not all.
    pub latest: Option<usize>,
    pub window: Window,
    /// Drops one highest and one lowest ratio where the window has at least this many.
    pub drop_high_low_from: Option<usize>,
}

/// One origin's growth from an age to the next.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub origin: Origin,
    /// The origin's number in a count of periods.
    pub period: i32,
    pub earlier: Figure,
    pub later: Figure,
    /// Undefined where the earlier value is zero.
    pub ratio: Option<Figure>,
    pub excluded: bool,
}

/// The links between two neighbouring ages, oldest origin first.
#[derive(Clone, Debug)]
pub struct Interval {
    pub from: Age,
    pub to: Age,
    pub links: Vec<Link>,
}

/// Rounds a factor to [`PLACES`] if the method says so.
pub fn rounded_if(rounds: bool, factor: Figure) -> Figure {
    if rounds { factor.round(PLACES) } else { factor }
}

pub fn intervals(triangle: &Triangle, round_ratios: bool, is_excluded: impl Fn(Origin, Age) -> bool) -> Vec<Interval> {
    let interval = |(position, ages): (usize, &[Age])| {
        let link = |(origin, values): (&Origin, &Vec<Option<Figure>>)| {
            let (earlier, later): (Figure, Figure) = (values[position]?, values[position + 1]?);
            let ratio = (earlier.value() != 0.0).then(|| rounded_if(round_ratios, later / earlier));
            Some(Link {
                origin: *origin,
                period: triangle.period(*origin),
                earlier,
                later,
                ratio,
                excluded: is_excluded(*origin, ages[0]),
            })
        };
        Interval {
            from: ages[0],
            to: ages[1],
            links: triangle.origins.iter().zip(&triangle.values).filter_map(link).collect(),
        }
    };
    triangle.ages.windows(2).enumerate().map(interval).collect()
}

impl Average {
    /// The latest links, among those that this weighting can use.
    fn window(&self, interval: &Interval) -> Vec<Link> {
        let is_usable = |link: &&Link| !link.excluded && (link.ratio.is_some() || self.weighting == Weighting::Volume);
        let mut usable: Vec<Link> = interval.links.iter().filter(is_usable).copied().collect();
        if let (Window::Periods, Some(count), Some(newest)) = (self.window, self.latest, interval.links.last()) {
            usable.retain(|link| ((newest.period - link.period) as usize) < count);
        }
        latest(&usable, self.latest.unwrap_or(usize::MAX)).to_vec()
    }

    fn trims(&self, ratios: usize) -> bool {
        self.drop_high_low_from.is_some_and(|fewest| ratios >= fewest.max(FEWEST_TO_TRIM))
    }

    /// The origins whose links the average takes. Of two ratios that tie for the high or the low, the earlier is dropped.
    pub fn origins_used(&self, interval: &Interval) -> Vec<Origin> {
        let mut links = self.window(interval);
        if self.trims(links.iter().filter(|link| link.ratio.is_some()).count()) {
            for sign in [-1.0, 1.0] {
                let ratios = links.iter().enumerate().filter_map(|(at, link)| Some((at, sign * link.ratio?.value())));
                if let Some((extreme, _)) = ratios.min_by(|(_, one), (_, other)| one.total_cmp(other)) {
                    links.remove(extreme);
                }
            }
        }
        links.iter().map(|link| link.origin).collect()
    }

    /// The average over an interval, if it has anything to average. The window is taken first, and its extremes
    /// are dropped after.
    pub fn of(&self, interval: &Interval) -> Option<Figure> {
        let window = &self.window(interval);
        let ratios: Vec<Figure> = window.iter().filter_map(|link| link.ratio).collect();
        let trims = self.trims(ratios.len());
        let (earlier, later) = (|| Series::of(window, |link| link.earlier), || Series::of(window, |link| link.later));
        let average: Figure = match (self.weighting, trims) {
            _ if ratios.is_empty() => return None,
            (Weighting::Simple, false) => ratios.into_iter().collect::<Series>().average(),
            (Weighting::Simple, true) => average::without_high_and_low(&ratios),
            (Weighting::Volume, false) => later().sum() / earlier().sum(),
            (Weighting::Volume, true) => {
                let kept: Series = kept(window, ratios.into_iter().collect());
                (kept * later()).sum() / (kept * earlier()).sum()
            }
        };
        average.value().is_finite().then_some(average)
    }

    /// The average as part of a sentence.
    pub fn phrase(&self) -> String {
        let weighting = if self.weighting == Weighting::Simple { "simple" } else { "volume-weighted" };
        let window = match (self.latest, self.window) {
            (None, _) => "all the ratios".to_owned(),
            (Some(count), Window::Ratios) => format!("up to the latest {count} ratios"),
            (Some(count), Window::Periods) => format!("the ratios of the latest {count} periods"),
        };
        format!(
            "{weighting} average of {window}{}",
            if self.drop_high_low_from.is_some() { ", less the high and the low" } else { "" }
        )
    }

    /// The average as the label of a row.
    pub fn name(&self) -> String {
        let weighting = if self.weighting == Weighting::Simple { "Simple" } else { "Volume-weighted" };
        let window = self.latest.map_or_else(|| "all".to_owned(), |count| format!("latest {count}"));
        format!(
            "{weighting} average, {window}{}",
            if self.drop_high_low_from.is_some() { " less high and low" } else { "" }
        )
    }
}

/// 0 for the first highest and the first lowest ratio, and 1 for every other link.
fn kept(window: &[Link], ratios: Series) -> Series {
    let (highest, lowest): (Figure, Figure) =
        (ratios.max().called("highest ratio"), ratios.min().called("lowest ratio"));
    let (mut highs, mut lows): (Figure, Figure) = (0.0.into(), 0.0.into());
    let keep = |link: &Link| {
        let Some(ratio) = link.ratio else { return 1.0.into() };
        let high = ratio
            .at_least(highest)
            .choose(1.0 - highs, 0.0)
            .called(format!("{} is dropped as the high", link.origin.label()));
        let low = lowest
            .at_least(ratio)
            .choose((1.0 - lows) * (1.0 - high), 0.0)
            .called(format!("{} is dropped as the low", link.origin.label()));
        (highs, lows) = (highs + high, lows + low);
        1.0 - high - low
    };
    window.iter().map(keep).collect::<Series>().called("links kept")
}

/// The factor to ultimate at each age, from the link after each age but the last and from the
/// tail. It is undefined at and before an undefined link.
pub fn to_ultimate(links: &[Option<Figure>], tail: Figure, round_products: bool) -> Vec<Option<Figure>> {
    let mut product = Some(tail);
    let mut factors = vec![product];
    for link in links.iter().rev() {
        product = product.zip(*link).map(|(later, link)| rounded_if(round_products, later * link));
        factors.push(product.map(|product| rounded_if(!round_products, product)));
    }
    factors.reverse();
    factors
}
