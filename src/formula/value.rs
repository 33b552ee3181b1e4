//! What a name or a formula comes to.

use std::sync::Arc;

#[derive(Clone, Debug)]
pub enum Value<N> {
    Number(N),
    /// The outcome of comparing numbers, as 1 or 0.
    Test(N),
    /// The outcome of a test that no number can change, such as one on text.
    Settled(bool),
    Text(Text),
    /// An empty cell. A formula that uses one is empty too, and `sum` and its like pass over it.
    Blank,
}

/// Words or a label. One such as `2021` serves as a number too.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub words: Arc<str>,
    pub number: Option<f64>,
}

impl Text {
    /// Text that is no number, whatever it says.
    pub fn words(words: &str) -> Self {
        Self { words: words.into(), number: None }
    }
}

/// A whole column of a table.
#[derive(Debug)]
pub struct Column<N> {
    /// The key of each row, by which columns of two tables are matched.
    pub rows: Arc<[String]>,
    /// The number that each row's label is, if it is one.
    pub numbers: Arc<[Option<f64>]>,
    pub values: Vec<Value<N>>,
}
