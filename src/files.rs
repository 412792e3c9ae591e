//! Writing files so that none is ever half-written or replaced by accident.

use std::fs::File;
use std::io::{BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::error::{Error, Result, refuse};

/// What to do when a file's name is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum IfTaken {
    Refuse,
    Replace,
    /// Add `-2`, `-3` and so on to the name until it is free.
    Number,
}

/// A file being written under a temporary name. Dropped unfinished, it leaves nothing behind.
pub(crate) struct Draft {
    temporary: NamedTempFile,
    path: PathBuf,
    if_taken: IfTaken,
}

impl Draft {
    /// Starts a file, making its folder if need be. It fails at once if the file could not be finished.
    pub(crate) fn new(path: &Path, if_taken: IfTaken) -> Result<Self> {
        if if_taken != IfTaken::Number && path.symlink_metadata().is_ok() {
            if !path.is_file() {
                refuse!("{} is there already, and is not a file", path.display());
            }
            if if_taken == IfTaken::Refuse {
                return Err(taken(path));
            }
        }
        let folder = folder_of(path);
        std::fs::create_dir_all(folder).map_err(Error::at(folder))?;
        // Opened here, since tempfile's own files are private to their owner and its errors name the temporary file.
        let open = |name: &Path| File::options().read(true).write(true).create_new(true).open(name);
        let temporary = tempfile::Builder::new().prefix(".strew-").suffix(".part").make_in(folder, open);
        Ok(Self { temporary: temporary.map_err(Error::at(path))?, path: path.to_owned(), if_taken })
    }

    /// Fills the file. A failure of the writer is reported against the final name.
    pub(crate) fn write(&self, fill: impl FnOnce(&mut dyn Write) -> Result<(), WriteError>) -> Result<()> {
        let mut out = BufWriter::with_capacity(1 << 16, self.temporary.as_file());
        match fill(&mut out).and_then(|()| Ok(out.flush()?)) {
            Ok(()) => Ok(()),
            Err(WriteError::Io(source)) => Err(Error::at(&self.path)(source)),
            Err(WriteError::Other(error)) => Err(error),
        }
    }

    /// Gives the file its name, and returns that.
    pub(crate) fn finish(self) -> Result<PathBuf> {
        let Self { mut temporary, path, if_taken } = self;
        temporary.as_file().sync_all().map_err(Error::at(&path))?;
        if if_taken == IfTaken::Replace {
            temporary.persist(&path).map_err(|failure| Error::at(&path)(failure.error))?;
            return Ok(path);
        }
        let mut number = 1;
        loop {
            let name = numbered(&path, number);
            match temporary.persist_noclobber(&name) {
                Ok(_) => return Ok(name),
                Err(failure) if failure.error.kind() != ErrorKind::AlreadyExists => {
                    return Err(Error::at(&name)(failure.error));
                }
                Err(_) if if_taken == IfTaken::Refuse => return Err(taken(&name)),
                Err(failure) => (temporary, number) = (failure.file, number + 1),
            }
        }
    }
}

/// Why filling a file failed: the writer did, or the work that feeds it.
#[derive(Debug, thiserror::Error)]
pub(crate) enum WriteError {
    #[error(transparent)]
    Io(#[from] std::io::Error),
    #[error(transparent)]
    Other(#[from] Error),
}

/// Writes a small file whole.
pub(crate) fn write(path: &Path, if_taken: IfTaken, bytes: &[u8]) -> Result<PathBuf> {
    let draft = Draft::new(path, if_taken)?;
    draft.write(|out| Ok(out.write_all(bytes)?))?;
    draft.finish()
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A file's extension in lower case, or nothing.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// `path` itself for 1, and then `name-2.png` and so on.
pub(crate) fn numbered(path: &Path, number: u32) -> PathBuf {
    if number == 1 {
        return path.to_owned();
    }
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}"));
    path.with_file_name(name).with_added_extension(path.extension().unwrap_or_default())
}

fn taken(path: &Path) -> Error {
    Error::Invalid(format!("{} exists; add --force to replace it", path.display()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_taken_name_is_refused_numbered_or_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("new/a.b.txt");
        let late = Draft::new(&path, IfTaken::Refuse).unwrap();
        write(&path, IfTaken::Refuse, b"first").unwrap();
        assert!(late.finish().unwrap_err().to_string().contains("--force"));
        assert!(write(&path, IfTaken::Refuse, b"second").is_err());
        assert!(write(&path, IfTaken::Number, b"third").unwrap().ends_with("a.b-2.txt"));
        assert_eq!(std::fs::read(&path).unwrap(), b"first");
        write(&path, IfTaken::Replace, b"fourth").unwrap();
        assert_eq!(std::fs::read(&path).unwrap(), b"fourth");
        assert_eq!(std::fs::read_dir(folder_of(&path)).unwrap().count(), 2);
    }
}
