//! Tables. Every one, held or streamed, goes the same way:
//!
//! 1. [`source`] opens it as lines, from [`text`], a [`workbook`], YAML or a [`link`].
//! 2. [`header`] finds its headings, and its reader takes the columns that it wants.
//! 3. [`sieve`] gives the reader each row of data, and leaves out titles, totals and notes. With [`blocks`], it
//!    does so on every core.
//! 4. An [`account`] says what became of each row and column.

mod account;
mod block;
mod blocks;
mod body;
mod dialect;
mod filter;
mod header;
mod headings;
mod labelled;
mod line;
mod link;
mod lookup;
mod matrix;
mod memo;
mod notes;
mod oddities;
mod options;
mod ordinary;
mod records;
mod row;
mod rows;
mod sieve;
mod source;
mod split;
mod styles;
mod text;
mod totals;
mod wanted;
mod workbook;

pub use account::{Account, Reason};
pub use block::{Block, TOO_WIDE};
pub use blocks::{BlockWork, Faulty};
pub use body::{Body, BodyRow, Filling};
pub use header::{Column, Header, rivals};
pub use labelled::{Labelled, LabelledTable};
pub use line::cell_text;
pub use lookup::Lookup;
pub use matrix::{Matrix, MatrixRow};
pub use memo::{Memo, Recent};
pub use options::TableSource;
pub use records::Records;
pub use row::{Fault, Row};
pub use rows::Rows;
pub use sieve::Fate;
pub use source::{Holding, Source, check_size, read_cells};
pub use wanted::{Holds, Need, Wanted};
pub use workbook::shown::{ShownCell, ShownSheet, shown_sheets};
