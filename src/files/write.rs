//! Writing files so that none is ever half-written or replaced by accident.

use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::{PathPersistError, TempPath};

use super::names::{folder_of, numbered};
use crate::error::{Error, Result, refuse};

/// What to do when a file's name is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum IfTaken {
    Refuse,
    Replace,
    /// Add `-2`, `-3` and so on to the name until it is free.
    Number,
}

/// A file being written under a temporary name. Dropped unfinished, it leaves nothing behind, not even its folder.
pub(crate) struct Draft {
    file: File,
    unnamed: Unnamed,
}

/// A closed file that still has its temporary name, and is removed if it is dropped.
pub(crate) struct Unnamed {
    temporary: TempPath,
    path: PathBuf,
    if_taken: IfTaken,
}

impl Draft {
    /// Starts a file. It fails at once if the file could not be finished.
    pub(crate) fn new(path: &Path, if_taken: IfTaken) -> Result<Self> {
        check_name(path, if_taken)?;
        // Folders are made only at the end, so it starts in the nearest one that is there.
        let folder = folder_of(path).ancestors().find(|folder| folder.exists()).unwrap_or(Path::new("."));
        // Opened here, since tempfile's own files are private to their owner and its errors name the temporary file.
        let open = |name: &Path| File::options().append(true).create_new(true).open(name);
        let made = tempfile::Builder::new().prefix(".strew-").suffix(".part").make_in(folder, open);
        let (file, temporary) = made.map_err(Error::at(path))?.into_parts();
        Ok(Self { file, unnamed: Unnamed { temporary, path: path.to_owned(), if_taken } })
    }

    /// Adds to the end of the file. A failure of the writer is reported against the final name.
    pub(crate) fn write<T>(&self, fill: impl FnOnce(&mut dyn Write) -> Result<T, WriteError>) -> Result<T> {
        let mut out = BufWriter::with_capacity(1 << 16, &self.file);
        match fill(&mut out).and_then(|outcome| Ok(out.flush().map(|()| outcome)?)) {
            Ok(outcome) => Ok(outcome),
            Err(WriteError::Io(source)) => Err(Error::at(&self.unnamed.path)(source)),
            Err(WriteError::Other(error)) => Err(error),
        }
    }

    /// Where the file is for now, for another program to fill.
    pub(crate) fn temporary_path(&self) -> &Path {
        &self.unnamed.temporary
    }

    /// Gets the file safely onto the disk, to be named later.
    pub(crate) fn close(self) -> Result<Unnamed> {
        match self.file.sync_all() {
            // Some network shares have no way to be asked.
            Err(fault) if matches!(fault.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput) => {}
            outcome => outcome.map_err(Error::at(&self.unnamed.path))?,
        }
        Ok(self.unnamed)
    }

    /// Gives the file its name, and returns that.
    pub(crate) fn finish(self) -> Result<PathBuf> {
        self.close()?.finish()
    }
}

impl Unnamed {
    /// Gives the file its name, making its folder if need be, and returns that.
    pub(crate) fn finish(self) -> Result<PathBuf> {
        let Self { mut temporary, path, if_taken } = self;
        std::fs::create_dir_all(folder_of(&path)).map_err(Error::at(folder_of(&path)))?;
        if if_taken == IfTaken::Replace {
            temporary.persist(&path).map_err(|failure| Error::at(&path)(failure.error))?;
            return Ok(path);
        }
        let mut number = 1;
        loop {
            let name = numbered(&path, number);
            match rename_if_free(temporary, &name) {
                Ok(()) => return Ok(name),
                Err(failure) if failure.error.kind() != ErrorKind::AlreadyExists => {
                    return Err(Error::at(&name)(failure.error));
                }
                Err(_) if if_taken == IfTaken::Refuse => return Err(taken(&name)),
                Err(failure) => temporary = failure.path,
            }
            number += 1;
        }
    }
}

/// Gives a file a name that nothing else has, or fails with `AlreadyExists`.
fn rename_if_free(temporary: TempPath, name: &Path) -> Result<(), PathPersistError> {
    match temporary.persist_noclobber(name) {
        // That takes an exclusive rename or a hard link. Drives that have neither say so in many different ways.
        Err(failure) if failure.error.kind() != ErrorKind::AlreadyExists => {
            claim_and_rename(failure.path, name, |temporary| temporary.persist(name))
        }
        outcome => outcome,
    }
}

/// Claims the name with an empty file, which every drive does exclusively, and at once renames over that.
fn claim_and_rename(
    temporary: TempPath,
    name: &Path,
    rename: impl Fn(TempPath) -> Result<(), PathPersistError>,
) -> Result<(), PathPersistError> {
    if let Err(error) = File::create_new(name) {
        return Err(PathPersistError { error, path: temporary });
    }
    let Err(failure) = rename(temporary) else { return Ok(()) };
    let is_withdrawn = std::fs::remove_file(name).is_ok();
    match failure.error.kind() {
        // On this drive a rename never replaces a file, so it is safe without the claim.
        ErrorKind::AlreadyExists | ErrorKind::PermissionDenied if is_withdrawn => rename(failure.path),
        // The name is taken only by the claim, so another would fare no better.
        ErrorKind::AlreadyExists => {
            Err(PathPersistError { error: io::Error::other(failure.error), ..failure })
        }
        _ => Err(failure),
    }
}

/// Fails if a file could not have this name.
pub(crate) fn check_name(path: &Path, if_taken: IfTaken) -> Result<()> {
    match path.symlink_metadata() {
        Err(fault) if fault.kind() != ErrorKind::NotFound => Err(Error::at(path)(fault)),
        Ok(_) if if_taken != IfTaken::Number && !path.is_file() => {
            refuse!("{} is there already, and is not a file", path.display())
        }
        Ok(_) if if_taken == IfTaken::Refuse => Err(taken(path)),
        _ => Ok(()),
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

    #[test]
    fn claiming_a_name_replaces_nothing_and_leaves_nothing_if_it_fails() {
        let folder = tempfile::tempdir().unwrap();
        let attempt = |name: &str, refusal: &dyn Fn(&Path) -> Option<ErrorKind>| {
            let path = folder.path().join(name);
            let draft = Draft::new(&path, IfTaken::Number).unwrap();
            draft.write(|out| Ok(out.write_all(b"new")?)).unwrap();
            let rename = |temporary: TempPath| match refusal(&path) {
                Some(kind) => Err(PathPersistError { error: kind.into(), path: temporary }),
                None => temporary.persist(&path),
            };
            let outcome = claim_and_rename(draft.close().unwrap().temporary, &path, rename);
            (outcome.err().map(|failure| failure.error.kind()), std::fs::read_to_string(&path).ok())
        };
        std::fs::write(folder.path().join("taken"), "old").unwrap();
        assert_eq!(attempt("taken", &|_| None), (Some(ErrorKind::AlreadyExists), Some("old".into())));
        assert_eq!(attempt("free", &|_| None), (None, Some("new".into())));
        let never_replaces = |path: &Path| path.exists().then_some(ErrorKind::AlreadyExists);
        assert_eq!(attempt("shared", &never_replaces), (None, Some("new".into())));
        assert_eq!(attempt("lost", &|_| Some(ErrorKind::TimedOut)), (Some(ErrorKind::TimedOut), None));
        assert_eq!(folder.path().read_dir().unwrap().count(), 3);
    }

    #[test]
    fn a_failed_write_leaves_no_trace_and_harms_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let old = write(&folder.path().join("old.txt"), IfTaken::Refuse, b"old").unwrap();
        for path in [old.clone(), folder.path().join("new/deeper/new.txt")] {
            let failure: Result<()> = Draft::new(&path, IfTaken::Replace).unwrap().write(|out| {
                out.write_all(&[7; 1 << 17])?;
                Err(std::io::Error::from(ErrorKind::StorageFull).into())
            });
            assert!(failure.unwrap_err().to_string().starts_with(&*path.to_string_lossy()));
        }
        assert!(Draft::new(&old.join("under-a-file.txt"), IfTaken::Replace).is_err());
        assert_eq!(std::fs::read(&old).unwrap(), b"old");
        assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
