//! Writes simulated data as CSV. The same arguments give the same rows on any machine.
//!
//! ```text
//! cargo run --release --example simulate -- claims 10000000 > claims.csv
//! cargo run --release --example simulate -- claims 12000 light-and-medium all-other
//! cargo run --release --example simulate -- policies 1000000
//! cargo run --release --example simulate -- employers 20000
//! cargo run --release --example simulate -- homes 3000
//! cargo run --release --example simulate -- home-history 600
//! ```

mod draws;
mod homeowners;

use std::io::{BufWriter, Write};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let mut out = BufWriter::new(std::io::stdout().lock());
    match arguments[..] {
        ["claims", rows] => draws::claims(rows.parse()?, &draws::TABLES, &mut out)?,
        ["claims", rows, ref tables @ ..] => draws::claims(rows.parse()?, tables, &mut out)?,
        ["policies", rows] => draws::policies(rows.parse()?, &mut out)?,
        ["employers", rows] => draws::employers(rows.parse()?, &mut out)?,
        ["homes", rows] => homeowners::policies(rows.parse()?, &mut out)?,
        ["home-history", rows] => homeowners::history(rows.parse()?, &mut out)?,
        _ => return Err("write claims, policies, employers, homes or home-history, and then the number of rows".into()),
    }
    Ok(out.flush()?)
}
