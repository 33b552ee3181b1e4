//! Working through a large table on every core.
//!
//! Each core splits a stretch of the file, and works on its rows at once if all of them are ordinary. The sieve takes the
//! stretches in order, and looks at single rows only where they are not. So the result is that of one core.

use std::cell::RefCell;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::{Mutex, PoisonError, mpsc};

use super::account::Reason;
use super::block::Block;
use super::dialect::Dialect;
use super::header::Header;
use super::line::Line;
use super::ordinary::{Gathered, Ordinary};
use super::row::{Fault, Row};
use super::sieve::{Fate, Sieve, Sifted, Taker};
use super::source::{Holding, Source};
use super::split::{self, Shape};
use super::text::{self, Onward, Parser};
use crate::diagnostic::Diagnostic;
use crate::input::Reader;

/// A stretch of this size stays in a core's own cache.
const STRETCH_BYTES: u64 = 256 << 10;
const MOST_WAITING_ROWS: usize = 4096;

/// What is done with a table's rows, a block at a time and on any core.
pub trait BlockWork: Sync {
    /// What one core keeps from block to block. It must not change any result.
    type Bench;
    type Done: Send;

    fn bench(&self) -> Self::Bench;

    fn work(&self, bench: &mut Self::Bench, block: &Block) -> Self::Done;
}

/// The rows of a block that had a fault.
#[derive(Default)]
pub struct Faulty {
    pub rows: u64,
    pub first_line: u64,
}

/// Some whole lines of the file.
struct Stretch {
    text: Vec<u8>,
    lines_before: u64,
    lines: usize,
}

/// What a core made of a stretch.
struct Prepared<Done> {
    stretch: Stretch,
    checksum: crc32fast::Hasher,
    shape: Shape,
    ordinary: Option<(Gathered, Done)>,
}

/// Cuts a file into stretches, and queues a place for each one's result.
struct Cutter<Done> {
    file: File,
    /// The start of a line that the last stretch did not reach the end of.
    rest: Vec<u8>,
    lines: u64,
    queue: Option<mpsc::SyncSender<mpsc::Receiver<Prepared<Done>>>>,
}

impl<Done> Cutter<Done> {
    /// The next stretch. Where there is none, for any reason, the full parser reads what is left and reports any fault.
    fn next(&mut self) -> Option<(Stretch, mpsc::Sender<Prepared<Done>>)> {
        let queue = self.queue.take()?;
        let mut text = Vec::with_capacity(self.rest.len() + STRETCH_BYTES as usize);
        text.append(&mut self.rest);
        self.file.by_ref().take(STRETCH_BYTES).read_to_end(&mut text).ok()?;
        self.rest = text.split_off(memchr::memrchr(b'\n', &text)? + 1);
        let lines = memchr::memchr_iter(b'\n', &text).count();
        let stretch = Stretch { text, lines_before: self.lines, lines };
        self.lines += lines as u64;
        let (send, receive) = mpsc::channel();
        queue.send(receive).ok()?;
        self.queue = Some(queue);
        Some((stretch, send))
    }
}

fn prepare<W: BlockWork>(
    mut stretch: Stretch,
    ordinary: &Ordinary,
    block: &mut Block,
    work: impl FnOnce(&Block) -> W::Done,
) -> Prepared<W::Done> {
    let mut checksum = crc32fast::Hasher::new();
    checksum.update(&stretch.text);
    let shape = split::cells(&stretch.text, stretch.lines, ordinary.separator, block.width, &mut block.starts);
    let mut done = None;
    // The first stretch has the header.
    if shape == Shape::Even && stretch.lines_before > 0 {
        std::mem::swap(&mut block.text, &mut stretch.text);
        block.has_quotes = memchr::memchr(b'"', &block.text).is_some();
        block.lines.clear();
        block.lines.extend((stretch.lines_before + 1..).take(stretch.lines));
        done = ordinary.gather(block).map(|gathered| (gathered, work(block)));
        std::mem::swap(&mut block.text, &mut stretch.text);
    }
    Prepared { stretch, checksum, shape, ordinary: done }
}

/// The part of the work that goes in the order of the file.
struct InOrder<'a, W: BlockWork, Take, Refused, Deliver> {
    sieve: Sieve<'a, Take, Refused>,
    /// The rows that the sieve has passed, and that have yet to be worked on.
    waiting: &'a RefCell<Block>,
    work: &'a W,
    bench: W::Bench,
    deliver: Deliver,
}

impl<W, Take, Refused, Deliver> InOrder<'_, W, Take, Refused, Deliver>
where
    W: BlockWork,
    Take: FnMut(&Row) -> Result<Fate, Fault>,
    Refused: FnMut(&Row, Fault),
    Deliver: FnMut(W::Done) -> Faulty,
{
    fn visit(&mut self, line: &Line) -> Result<(), Diagnostic> {
        self.sieve.visit(line)?;
        if self.waiting.borrow().rows() >= MOST_WAITING_ROWS {
            self.flush();
        }
        Ok(())
    }

    fn flush(&mut self) {
        let mut block = self.waiting.replace(Block::new(&self.sieve.styles));
        if block.rows() > 0 {
            block.styles.clone_from(&self.sieve.styles);
            let done = self.work.work(&mut self.bench, &block);
            self.hand_over(done, block.too_wide.len() as u64);
        }
    }

    /// The sieve has counted some of the faulty rows itself.
    fn hand_over(&mut self, done: W::Done, counted: u64) {
        let Faulty { rows, first_line } = (self.deliver)(done);
        self.sieve.account.take_back(Reason::Faulty, rows.saturating_sub(counted), first_line);
    }

    /// Takes stretches from the start of a file for as long as it can, and says where the full parser must go on.
    fn take_stretches(&mut self, path: &Path, dialect: Dialect, onward: &mut Onward) -> Result<(), Diagnostic> {
        let file = File::open(path).map_err(|cause| Diagnostic::io("read", path, &cause))?;
        let cores = rayon::current_num_threads();
        let (queue, results) = mpsc::sync_channel(4 * cores);
        let cutter = Mutex::new(Cutter { file, rest: Vec::new(), lines: 0, queue: Some(queue) });
        let ordinary = self.sieve.ordinary(dialect.separator);
        let styles = self.sieve.styles.clone();
        let work = self.work;
        let on_one_core = || {
            let mut bench = work.bench();
            let mut block = Block::new(&styles);
            let next = || cutter.lock().unwrap_or_else(PoisonError::into_inner).next();
            while let Some((stretch, result)) = next() {
                result.send(prepare::<W>(stretch, &ordinary, &mut block, |block| work.work(&mut bench, block))).ok();
            }
        };
        std::thread::scope(|scope| {
            let started = (0..cores).filter(|_| std::thread::Builder::new().spawn_scoped(scope, on_one_core).is_ok());
            if started.count() == 0 {
                return Ok(());
            }
            for prepared in results.into_iter().map_while(|result| result.recv().ok()) {
                if prepared.shape == Shape::Tangled {
                    break;
                }
                match prepared
                    .ordinary
                    .filter(|(gathered, _)| self.sieve.styles == styles && self.sieve.admits(gathered))
                {
                    Some((gathered, done)) => {
                        self.flush();
                        self.sieve.take_all(&gathered, prepared.stretch.lines_before);
                        self.hand_over(done, 0);
                    }
                    None => self.parse(&prepared.stretch, path, dialect)?,
                }
                onward.pass(prepared.stretch.text.len(), prepared.stretch.lines, &prepared.checksum);
            }
            Ok(())
        })
    }

    fn parse(&mut self, stretch: &Stretch, path: &Path, dialect: Dialect) -> Result<(), Diagnostic> {
        let mut parser = Parser::new(&stretch.text[..], dialect, &text::start_of(path)).after(stretch.lines_before);
        let mut line = Line::default();
        while parser.next(&mut line)? {
            self.visit(&line)?;
        }
        Ok(())
    }
}

impl Source {
    /// Gives the rows of data to `work`, and what it makes of them to `deliver` in the order of the table.
    pub(super) fn sift_blocks<W: BlockWork>(
        &self,
        header: &Header,
        work: &W,
        deliver: impl FnMut(W::Done) -> Faulty,
        reader: &mut Reader,
    ) -> Option<Sifted> {
        let waiting = RefCell::new(Block::default());
        let take = |row: &Row| {
            waiting.borrow_mut().push(row.line);
            Ok(Fate::Used)
        };
        let refused = |row: &Row, _: Fault| {
            let block = &mut *waiting.borrow_mut();
            block.too_wide.push(block.rows());
            block.push(row.line);
        };
        let mut sieve = Sieve::new(self, header, Holding::Streamed, Taker { take, refused });
        sieve.hash_whole_lines();
        waiting.replace(Block::new(&sieve.styles));
        let mut in_order = InOrder { sieve, waiting: &waiting, work, bench: work.bench(), deliver };
        let checksum = match &self.content.streamed {
            Some((path, dialect)) if dialect.wide.is_none() && header.filtered.is_empty() => {
                let mut onward = Onward::start(path);
                let taken = in_order.take_stretches(path, *dialect, &mut onward);
                taken.and_then(|()| text::stream(path, *dialect, onward, |line| in_order.visit(line)))
            }
            _ => self.content.each(|line| in_order.visit(line)),
        };
        in_order.flush();
        in_order.sieve.finish(self, checksum, reader)
    }
}
