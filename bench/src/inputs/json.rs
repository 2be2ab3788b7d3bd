//! JSON: the user's files, or generated documents with their number of values.

use std::path::Path;

use fastrand::Rng;

use super::{Input, files_in};
use crate::failure::Result;

const WORDS: [&str; 10] = [
    "id",
    "name",
    "created_at",
    "takin",
    "羚牛",
    "größe",
    "a \\\"b\\\"",
    "x\\ny",
    "\\u00e9",
    "url",
];

pub fn files(folder: Option<&Path>) -> Result<Vec<Input>> {
    let Some(folder) = folder else {
        return Ok(vec![
            Writer::document("numbers.json", 2_000_000, Writer::point)?,
            records("records.json", 2_000_000)?,
        ]);
    };
    let input = |path: std::path::PathBuf| {
        let name = path.file_name().unwrap_or_default().display().to_string();
        Ok(Input { name, bytes: path.metadata()?.len(), path, result: None })
    };
    files_in(folder, "json")?.into_iter().map(input).collect()
}

/// An indented array of nested objects, of about this size.
pub fn records(name: &str, bytes: usize) -> Result<Input> {
    Writer::document(name, bytes, |writer| writer.object(1))
}

/// Arrays, one inside another.
pub fn nested(depth: usize) -> Result<Input> {
    Input::write("nested.json", &("[".repeat(depth) + &"]".repeat(depth)), Some(depth as u64))
}

struct Writer {
    random: Rng,
    text: String,
    values: u64,
}

impl Writer {
    fn document(name: &str, bytes: usize, element: fn(&mut Self)) -> Result<Input> {
        let mut writer = Self { random: Rng::with_seed(1), text: "[".to_owned(), values: 1 };
        element(&mut writer);
        while writer.text.len() < bytes {
            writer.text.push(',');
            element(&mut writer);
        }
        Input::write(name, &(writer.text + "]"), Some(writer.values))
    }

    fn point(&mut self) {
        let [x, y] = [(); 2].map(|()| self.random.f64() * 360.0 - 180.0);
        self.text += &format!("[{x},{y}]");
        self.values += 3;
    }

    fn object(&mut self, depth: usize) {
        let mut names = WORDS;
        self.random.shuffle(&mut names);
        for (index, name) in names[..self.random.usize(1..8)].iter().enumerate() {
            self.text += if index == 0 { "{\n" } else { ",\n" };
            self.text += &format!("{}\"{name}\": ", "  ".repeat(depth + 1));
            self.value(depth + 1);
        }
        self.text += &format!("\n{}}}", "  ".repeat(depth));
        self.values += 1;
    }

    fn value(&mut self, depth: usize) {
        match self.random.u8(..10) {
            0 | 1 if depth < 5 => return self.object(depth),
            2 => return self.point(),
            3 => self.text += ["true", "false", "null"][self.random.usize(..3)],
            4 | 5 => self.text += &(self.random.u32(..) >> self.random.u32(..32)).to_string(),
            _ => self.string(),
        }
        self.values += 1;
    }

    fn string(&mut self) {
        let count = self.random.usize(1..=12);
        let words: Vec<&str> =
            (0..count).map(|_| WORDS[self.random.usize(..WORDS.len())]).collect();
        self.text += &format!("\"{}\"", words.join(" "));
    }
}
