//! Prints the FNV-1a hash of standard input, as tests/promises/golden.tsv has it.

use std::io::Read;

fn main() -> std::io::Result<()> {
    let mut bytes = Vec::new();
    std::io::stdin().read_to_end(&mut bytes)?;
    let step = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x100_0000_01b3);
    println!("{:016x}", bytes.iter().fold(0xcbf2_9ce4_8422_2325, step));
    Ok(())
}
