//! Finding the cells in a stretch of plain delimited text, eight bytes at a time.

/// What a stretch of whole lines turned out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Every line is one row of the table's width.
    Even,
    /// Every line is one row, and some have another width.
    Uneven,
    /// Only the full parser can tell where its rows end.
    Tangled,
}

const LOW_BITS: u64 = 0x7f7f_7f7f_7f7f_7f7f;

/// The top bit of each byte of a word that is this byte.
#[inline(always)]
fn bytes_equal(word: u64, byte: u8) -> u64 {
    let zero_where_equal = word ^ u64::from_ne_bytes([byte; 8]);
    !(((zero_where_equal & LOW_BITS) + LOW_BITS) | zero_where_equal | LOW_BITS)
}

/// A bit for each of 64 bytes that is a separator or ends a line.
#[inline(always)]
fn breaks(bytes: &[u8; 64], separator: u8) -> u64 {
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut bits = 0;
    for (position, word) in bytes.as_chunks::<8>().0.iter().enumerate() {
        let word = u64::from_le_bytes(*word);
        let found = bytes_equal(word, separator) | bytes_equal(word, b'\n');
        bits |= ((found >> 7).wrapping_mul(GATHER) >> 56) << (8 * position);
    }
    bits
}

/// Adds the position after each separator and each end of a line.
fn after_breaks(text: &[u8], separator: u8, starts: &mut Vec<u32>) {
    let (whole, rest) = text.as_chunks::<64>();
    let mut last = [0; 64];
    last[..rest.len()].copy_from_slice(rest);
    for (bytes, offset) in whole.iter().chain([&last]).zip((1..).step_by(64)) {
        let mut bits = breaks(bytes, separator);
        starts.extend((0..bits.count_ones()).map(|_| {
            let position = offset + bits.trailing_zeros();
            bits &= bits - 1;
            position
        }));
    }
}

/// Takes away the breaks that stand within quotation marks. It fails unless those stand only around whole cells that
/// hold no line break.
fn join_quoted(text: &[u8], starts: &mut Vec<u32>) -> Option<()> {
    let mut quotes = memchr::memchr_iter(b'"', text);
    let (mut read, mut kept) = (0, 0);
    while let Some(opening) = quotes.next() {
        let closing = quotes.next()?;
        while *starts.get(read)? as usize <= opening {
            starts[kept] = starts[read];
            (read, kept) = (read + 1, kept + 1);
        }
        while *starts.get(read)? as usize <= closing {
            (text[starts[read] as usize - 1] != b'\n').then_some(())?;
            read += 1;
        }
        let after = &text[closing + 1..starts[read] as usize];
        (starts[kept - 1] as usize == opening && (after.len() == 1 || after == b"\r\n")).then_some(())?;
    }
    starts.drain(kept..read);
    Some(())
}

/// Finds where each cell starts in `text`, which is so many whole lines.
pub fn cells(text: &[u8], lines: usize, separator: u8, width: usize, starts: &mut Vec<u32>) -> Shape {
    starts.clear();
    starts.push(0);
    after_breaks(text, separator, starts);
    let has_lone_return = memchr::memchr_iter(b'\r', text).any(|position| text.get(position + 1) != Some(&b'\n'));
    if has_lone_return || join_quoted(text, starts).is_none() {
        return Shape::Tangled;
    }
    let ends_line = |start: &u32| text[*start as usize - 1] == b'\n';
    let is_even = starts.len() == lines * width + 1 && starts.iter().step_by(width).skip(1).all(ends_line);
    if is_even { Shape::Even } else { Shape::Uneven }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn even_text_has_the_cells_that_the_full_parser_finds() {
        let pieces =
            ["a", "12.5", ",", ",", ",", "\n", "\r\n", "\"x,y\"", "\"", "\"\"", "\r", " ", "\u{e9}", "\"a\nb\""];
        let mut random = fastrand::Rng::with_seed(1);
        let mut even = 0;
        for _ in 0..20_000 {
            let row: String = (0..random.u8(1..9)).map(|_| *random.choice(&pieces).unwrap()).collect();
            let text = format!("{row}\n").repeat(random.usize(1..20));
            let mut starts = Vec::new();
            if cells(text.as_bytes(), text.matches('\n').count(), b',', 3, &mut starts) == Shape::Even {
                let cell = |pair: &[u32]| text[pair[0] as usize..pair[1] as usize - 1].trim_matches(['"', '\r']);
                let mut parser = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
                let rows: Vec<csv::StringRecord> = parser.records().map(Result::unwrap).collect();
                assert!(starts.windows(2).map(cell).eq(rows.iter().flatten()), "{text:?}");
                even += 1;
            }
        }
        assert!(even > 300, "{even}");
    }
}
