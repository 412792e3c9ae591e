//! The journal's file. Windows take turns at it, by a lock.

use std::collections::HashSet;
use std::fs::{File, TryLockError};
use std::io::{BufRead, BufReader, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::encode::{Encoder, Record};
use super::line::Line;
use crate::error::{Error, Result, refuse};
use crate::files::{self, IfTaken, folder_of};
use crate::toolkit::random::Random;

/// How long to wait for another window to finish with the file.
const PATIENCE: Duration = Duration::from_secs(10);

/// Holds the lock for as long as it lives.
pub(super) struct Turn {
    _file: File,
}

pub(super) struct Journal {
    pub(super) path: PathBuf,
    encoder: Encoder,
    /// The file's first line and its length when this window last saw it. The encoder's memory holds only while
    /// the line is the same and the file is no shorter.
    seen: (Vec<u8>, u64),
}

impl Journal {
    /// The name holds the format's number, so that releases with different formats leave each other's files alone.
    pub(super) fn new(state: &Path) -> Self {
        Self { path: state.join("session-2.jsonl"), encoder: Encoder::new(), seen: Default::default() }
    }

    pub(super) fn take_turn(&self) -> Result<Turn> {
        let (folder, path) = (folder_of(&self.path), self.path.with_extension("lock"));
        std::fs::create_dir_all(folder).map_err(Error::at(folder))?;
        let file =
            File::options().create(true).write(true).truncate(false).open(&path).map_err(Error::at(&path))?;
        let began = Instant::now();
        // A drive that has no locks gives another error, and is used without.
        while let Err(TryLockError::WouldBlock) = file.try_lock() {
            if began.elapsed() > PATIENCE {
                refuse!("{}: another window does not let go of it", path.display());
            }
            std::thread::sleep(Duration::from_millis(2));
        }
        Ok(Turn { _file: file })
    }

    /// Gives `each` every line, or why it could not be read. A line that a crash cut short is passed over.
    pub(super) fn read(&mut self, mut each: impl FnMut(Result<Line>)) -> Result<()> {
        let mut file = match File::open(&self.path) {
            Err(fault) if fault.kind() == ErrorKind::NotFound => return Ok(()),
            file => file.map_err(Error::at(&self.path))?,
        };
        let seen = look_at(&mut file).map_err(Error::at(&self.path))?;
        file.rewind().map_err(Error::at(&self.path))?;
        let mut stored = HashSet::new();
        for (number, bytes) in (1_u64..).zip(BufReader::new(file).split(b'\n')) {
            match serde_json::from_slice(&bytes.map_err(Error::at(&self.path))?) {
                Ok(line) => {
                    if let Line::Object { id, .. } = &line {
                        stored.insert(id.clone());
                    }
                    each(Ok(line));
                }
                Err(fault) if fault.is_eof() => {}
                Err(_) => each(Err(Error::Invalid(format!("line {number} is damaged")))),
            }
        }
        self.encoder.assume(stored);
        self.seen = seen;
        Ok(())
    }

    /// Adds all the records or none.
    pub(super) fn append(&mut self, _: &Turn, records: &[Record]) -> Result<()> {
        let path = self.path.clone();
        let mut file = File::options()
            .create(true)
            .read(true)
            .write(true)
            .truncate(false)
            .open(&path)
            .map_err(Error::at(&path))?;
        let (first_line, length) = look_at(&mut file).map_err(Error::at(&path))?;
        if first_line != self.seen.0 || length < self.seen.1 {
            self.encoder.assume(HashSet::new());
        }
        // The newline ends any line that a crash cut short.
        let start = if length == 0 { header() } else { b"\n".to_vec() };
        let bytes = [start, self.encoder.encode(records)].concat();
        let written =
            file.seek(SeekFrom::End(0)).and_then(|_| file.write_all(&bytes)).and_then(|()| file.sync_data());
        match written.and_then(|()| look_at(&mut file)) {
            Ok(seen) => self.seen = seen,
            Err(fault) => {
                let _ = file.set_len(length);
                self.encoder.assume(HashSet::new());
                return Err(Error::at(&path)(fault));
            }
        }
        Ok(())
    }

    /// Writes the file afresh, with only these records.
    pub(super) fn replace(&mut self, _: &Turn, records: &[Record]) -> Result<()> {
        self.encoder.assume(HashSet::new());
        let header = header();
        let bytes = [header.clone(), self.encoder.encode(records)].concat();
        // Should the write fail, the old file's first line will not match, and the encoder will forget.
        self.seen = (header, bytes.len() as u64);
        files::write(&self.path, IfTaken::Replace, &bytes).map(drop)
    }
}

fn header() -> Vec<u8> {
    format!("{}\n", serde_json::json!(Line::Journal(Random::unseeded().identifier()))).into_bytes()
}

/// A file's first line and its length.
fn look_at(file: &mut File) -> std::io::Result<(Vec<u8>, u64)> {
    let mut first_line = Vec::new();
    file.rewind()?;
    BufReader::new(Read::by_ref(file).take(64)).read_until(b'\n', &mut first_line)?;
    Ok((first_line, file.metadata()?.len()))
}
