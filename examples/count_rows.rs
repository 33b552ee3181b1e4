//! Parses a CSV file and does nothing with it. The benchmark measures streaming against this.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut reader = csv::Reader::from_path(std::env::args().nth(1).ok_or("name a CSV file")?)?;
    let (mut record, mut rows): (csv::ByteRecord, u64) = (csv::ByteRecord::new(), 0);
    while reader.read_byte_record(&mut record)? {
        rows += 1;
    }
    println!("{rows}");
    Ok(())
}
