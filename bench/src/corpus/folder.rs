//! The user's own texts.

use std::error::Error;
use std::path::Path;

/// Every text file in a folder and below it, joined in the order of their names.
pub fn read(folder: &Path) -> Result<String, Box<dyn Error>> {
    fn append(path: &Path, text: &mut String) -> std::io::Result<()> {
        if path.is_dir() && !path.is_symlink() {
            let mut entries = path
                .read_dir()?
                .map(|entry| Ok(entry?.path()))
                .collect::<std::io::Result<Vec<_>>>()?;
            entries.sort();
            return entries.iter().try_for_each(|entry| append(entry, text));
        }
        let bytes = if path.is_file() { std::fs::read(path)? } else { Vec::new() };
        if bytes.contains(&0) {
            eprintln!("skipping {}: it is binary or UTF-16", path.display());
        } else {
            text.extend(
                String::from_utf8_lossy(&bytes)
                    .trim_start_matches('\u{FEFF}')
                    .lines()
                    .flat_map(|line| [line, "\n"]),
            );
        }
        Ok(())
    }
    let mut text = String::new();
    folder
        .canonicalize()
        .and_then(|path| append(&path, &mut text))
        .map_err(|error| format!("{}: {error}", folder.display()))?;
    if text.is_empty() {
        Err(format!("{} holds no text", folder.display()).into())
    } else {
        Ok(text)
    }
}
