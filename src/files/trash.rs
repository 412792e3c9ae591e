//! Moving a file to the desktop's trash, from where the user can put it back.

use std::path::Path;

use crate::error::Result;

#[cfg(any(windows, target_os = "macos"))]
pub(crate) fn trash(path: &Path) -> Result<()> {
    ::trash::delete(path).map_err(|error| crate::error::Error::invalid(error).within(path.display()))
}

/// By freedesktop.org's Trash specification. The file is only ever renamed, so a failure leaves it where it was.
#[cfg(not(any(windows, target_os = "macos")))]
pub(crate) fn trash(path: &Path) -> Result<()> {
    let Some(user) = directories::BaseDirs::new() else {
        crate::error::refuse!("there is no home folder, and so no trash");
    };
    freedesktop::trash(path, user.data_dir()).map_err(|fault| {
        crate::error::Error::invalid(format!("{} is not in the trash: {fault}", path.display()))
    })
}

#[cfg(not(any(windows, target_os = "macos")))]
mod freedesktop {
    use std::fs::{DirBuilder, File};
    use std::io::{ErrorKind, Result, Write};
    use std::os::unix::ffi::OsStrExt;
    use std::os::unix::fs::{DirBuilderExt, MetadataExt};
    use std::path::Path;
    use std::time::SystemTime;

    use crate::files::names::{folder_of, numbered};

    /// Uses the trash in the user's `data` folder or, for a file on another drive, the one at the top of that drive.
    pub(super) fn trash(path: &Path, data: &Path) -> Result<()> {
        let folder = folder_of(path).canonicalize()?;
        let path = folder.join(path.file_name().unwrap_or_default());
        match move_into(&data.join("Trash"), &path, &path) {
            Err(fault) if fault.kind() == ErrorKind::CrossesDevices => {
                let (drive, user) = (folder.metadata()?.dev(), data.join("Trash").metadata()?.uid());
                let is_on_drive = |above: &&Path| above.metadata().is_ok_and(|above| above.dev() == drive);
                let top = folder.ancestors().take_while(is_on_drive).last().unwrap_or(&folder);
                move_into(&top.join(format!(".Trash-{user}")), &path, path.strip_prefix(top).unwrap_or(&path))
            }
            moved => moved,
        }
    }

    /// `origin` is noted as the place to put it back.
    fn move_into(trash: &Path, path: &Path, origin: &Path) -> Result<()> {
        for part in ["files", "info"] {
            DirBuilder::new().recursive(true).mode(0o700).create(trash.join(part))?;
        }
        let now = SystemTime::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_secs());
        let text = format!("[Trash Info]\nPath={}\nDeletionDate={}\n", escaped(origin), date(now));
        for number in 1.. {
            let name = numbered(path.file_name().unwrap_or_default().as_ref(), number);
            let kept = trash.join("files").join(&name);
            let info = trash.join("info").join(name).with_added_extension("trashinfo");
            if kept.symlink_metadata().is_ok() {
                continue;
            }
            // Making the note is what claims the name.
            let mut note = match File::create_new(&info) {
                Err(fault) if fault.kind() == ErrorKind::AlreadyExists => continue,
                note => note?,
            };
            let moved = note.write_all(text.as_bytes()).and_then(|()| std::fs::rename(path, kept));
            return moved.inspect_err(|_| drop(std::fs::remove_file(info)));
        }
        Err(ErrorKind::AlreadyExists.into())
    }

    fn escaped(path: &Path) -> String {
        let escape = |&byte: &u8| match byte {
            _ if byte.is_ascii_alphanumeric() || b"/-_.~".contains(&byte) => char::from(byte).to_string(),
            _ => format!("%{byte:02X}"),
        };
        path.as_os_str().as_bytes().iter().map(escape).collect()
    }

    /// In UTC, since the standard library does not know the local time.
    fn date(seconds: u64) -> String {
        let (mut year, mut month, mut day) = (1970_u64, 1, seconds / 86_400);
        loop {
            let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
            let length = [31, 28 + u64::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1];
            if day < length {
                break;
            }
            day -= length;
            year += u64::from(month == 12);
            month = month % 12 + 1;
        }
        let [hour, minute, second] = [seconds / 3600 % 24, seconds / 60 % 60, seconds % 60];
        format!("{year}-{month:02}-{:02}T{hour:02}:{minute:02}:{second:02}", day + 1)
    }

    #[test]
    fn namesakes_are_both_kept_and_a_failure_moves_nothing() {
        let home = tempfile::tempdir().unwrap();
        let (file, read) =
            (home.path().join("é 1.png"), |name| std::fs::read_to_string(home.path().join(name)));
        for contents in ["first", "second"] {
            std::fs::write(&file, contents).unwrap();
            trash(&file, home.path()).unwrap();
        }
        assert_eq!(read("Trash/files/é 1.png").unwrap(), "first");
        assert_eq!(read("Trash/files/é 1-2.png").unwrap(), "second");
        assert!(read("Trash/info/é 1-2.png.trashinfo").unwrap().contains("/%C3%A9%201.png\nDeletionDate=20"));
        assert!(trash(&file, home.path()).is_err() && read("Trash/info/é 1-3.png.trashinfo").is_err());

        std::fs::write(&file, "third").unwrap();
        assert!(trash(&file, &file).is_err() && file.exists());
        assert_eq!([date(0), date(1_709_251_199)], ["1970-01-01T00:00:00", "2024-02-29T23:59:59"]);
    }
}
