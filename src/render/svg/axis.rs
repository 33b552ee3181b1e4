//! An axis that covers some values, with round numbers for its ticks.

use crate::document::Scale;
use crate::figure::{Format, round};

pub struct Axis {
    pub ticks: Vec<f64>,
    scale: Scale,
    low: f64,
    high: f64,
}

impl Axis {
    pub fn covering(values: impl Iterator<Item = f64>, scale: Scale) -> Self {
        let values: Vec<f64> = values.map(|value| measure(value, scale)).filter(|value| value.is_finite()).collect();
        let least = values.iter().copied().reduce(f64::min).unwrap_or(0.0);
        let most = values.iter().copied().reduce(f64::max).unwrap_or(1.0).max(least + least.abs() * 1e-3 + 1e-9);
        let rough = (most - least) / 6.0;
        let power: f64 = 10f64.powf(rough.log10().floor());
        let step: f64 = match scale {
            Scale::Even => {
                power * [1.0, 2.0, 5.0].into_iter().find(|multiple| multiple * power >= rough).unwrap_or(10.0)
            }
            Scale::Logarithmic => (rough * 0.75).ceil(),
        };
        let (low, high): (f64, f64) = ((least / step + 1e-9).floor() * step, (most / step - 1e-9).ceil() * step);
        let tick = |count: u8| low + f64::from(count) * step;
        let measures = (0..16).map(tick).take_while(|tick| *tick <= high + step / 2.0);
        let ticks: Vec<f64> =
            measures.map(|tick| round(if scale == Scale::Even { tick } else { 10f64.powf(tick) }, 10)).collect();
        Self { ticks, scale, low, high }
    }

    /// How far along the axis a value lies, from 0 to 1, if it can be drawn.
    pub fn share(&self, value: f64) -> Option<f64> {
        Some((measure(value, self.scale) - self.low) / (self.high - self.low)).filter(|share| share.is_finite())
    }

    /// A tick in the unit of `format`, with no more decimals than the ticks need.
    pub fn label(&self, tick: f64, format: Format) -> String {
        let whole = match format {
            Format::Number(_) => Format::WHOLE,
            Format::Dollars(_) => Format::DOLLARS,
            Format::Percent(_) | Format::Change(_) | Format::ChangeOrNone(_) => Format::Percent(0),
            other => other,
        };
        match self.scale {
            Scale::Even => self.ticks.iter().fold(whole, |format, tick| format.in_full(*tick)).text(tick),
            Scale::Logarithmic => whole.in_full(tick).text(tick),
        }
    }
}

fn measure(value: f64, scale: Scale) -> f64 {
    if scale == Scale::Even { value } else { value.log10() }
}
