//! The colours of a chart's series.

/// These stay apart for readers who are colour-blind.
const USUAL: [Colour; 6] =
    [Colour(0x1f4e79), Colour(0xd55e00), Colour(0x009e73), Colour(0xcc79a7), Colour(0xe69f00), Colour(0x56b4e9)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub u32);

impl Colour {
    fn channels(self) -> impl Iterator<Item = u8> {
        self.0.to_be_bytes().into_iter().skip(1)
    }

    fn distance(self, other: Self) -> u32 {
        self.channels().zip(other.channels()).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
    }

    /// A tenth of it on white, to stand behind text.
    pub fn tint(self) -> Self {
        Self(self.channels().fold(0, |tint, channel| tint << 8 | u32::from(255 - (255 - channel) / 10)))
    }
}

impl std::fmt::Display for Colour {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "#{:06x}", self.0)
    }
}

#[derive(Clone, Copy)]
pub struct Palette([Colour; USUAL.len()]);

impl Palette {
    /// The issuer's colour, as `#rrggbb`, comes first. The usual one that is most like it is left out.
    pub fn led_by(colour: &str) -> Self {
        let lead = u32::from_str_radix(colour.trim_start_matches('#'), 16).map_or(USUAL[0], Colour);
        let nearest = (0..USUAL.len()).min_by_key(|position| USUAL[*position].distance(lead)).unwrap_or(0);
        let mut colours: [Colour; USUAL.len()] = USUAL;
        colours[..=nearest].rotate_right(1);
        colours[0] = lead;
        // The usual lead is dark, as most issuers' colours are, so it comes last.
        colours[1..].sort_by_key(|colour| *colour == USUAL[0]);
        Self(colours)
    }

    pub fn lead(self) -> Colour {
        self.0[0]
    }

    /// The colour of a column of a chart's data, in which the first series is column 1.
    pub fn of_column(self, column: usize) -> Colour {
        self.0[column.saturating_sub(1) % self.0.len()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_issuers_colour_leads_and_its_lookalike_is_left_out() {
        assert_eq!(Palette::led_by("#1f4e79").0, USUAL);
        let [blue, _, green, pink, yellow, sky] = USUAL;
        assert_eq!(Palette::led_by("#cc5500").0, [Colour(0xcc5500), green, pink, yellow, sky, blue]);
    }
}
