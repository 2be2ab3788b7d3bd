//! Files written whole or not at all.

use std::path::Path;
use std::{fs, io};

/// Writes beside `path` and renames, so no reader sees half a file. A file that already has these
/// contents keeps its time stamp, and causes no rebuild.
pub fn write_whole(path: &Path, contents: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // A rename would replace a device or a pipe, and not write to it.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, contents);
    }
    if old.is_some() && fs::read(path).is_ok_and(|old| old == contents) {
        return Ok(());
    }
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let temporary = target.with_file_name(format!(
        ".takin-{}-{:?}.tmp",
        std::process::id(),
        std::thread::current().id()
    ));
    let outcome = fs::write(&temporary, contents)
        .and_then(|()| old.map_or(Ok(()), |old| fs::set_permissions(&temporary, old.permissions())))
        .and_then(|()| fs::rename(&temporary, &target));
    if outcome.is_err() {
        // The first error is the one to report.
        let _ = fs::remove_file(&temporary);
    }
    outcome
}
