//! Builds insurance rate filings from YAML: the calculation, the circular, the exhibits and the
//! manual pages.
//!
//! ```
//! use ratefile::{Filing, Format};
//!
//! let filing = Filing::load("inputs/idaho-increased-limits")?;
//! assert_eq!(filing.figure("rule-100.1000000.heavy"), Some(1.72));
//!
//! let package = filing.render(&[Format::Markdown])?;
//! assert!(package.file("manual-pages.md").is_some());
//! # Ok::<(), ratefile::Error>(())
//! ```

mod actuarial;
#[doc(hidden)]
pub mod cli;
mod diagnostic;
mod document;
mod draft;
mod figure;
mod filing;
mod formula;
mod input;
mod kind;
mod manual;
mod package;
mod pages;
mod portable;
mod progress;
mod render;
mod review;
mod roll;
mod study;

pub use diagnostic::{Diagnostic, Error};
pub use filing::{Filing, Options};
pub use package::{Format, Package};
pub use review::diff::Comparison;
