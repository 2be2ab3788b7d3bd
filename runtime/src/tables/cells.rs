//! Arrays of numbers and of strings, stored flat.
//!
//! `[1, 300]` is the width 2 and the bytes `01 00 2c 01`, then three of padding, so that a cell of
//! any width is read as four bytes and a mask. rustc reads a byte string far faster than an array of
//! literals, and one type serves all widths: in a `static` the width folds away.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

const PADDING: usize = 3;

/// An array of `u32`, each stored little-endian in as few bytes as the largest needs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cells {
    width: u8,
    bytes: Cow<'static, [u8]>,
}

impl Cells {
    /// `width` is 1, 2 or 4, and `bytes` has the padding.
    pub const fn new(width: u8, bytes: &'static [u8]) -> Self {
        Self { width, bytes: Cow::Borrowed(bytes) }
    }

    pub fn pack(values: &[u32]) -> Self {
        let width = match values.iter().max() {
            None | Some(..=0xFF) => 1,
            Some(..=0xFFFF) => 2,
            Some(_) => 4,
        };
        let mut bytes = Vec::with_capacity(values.len() * width + PADDING);
        for value in values {
            bytes.extend_from_slice(&value.to_le_bytes()[..width]);
        }
        bytes.extend([0; PADDING]);
        Self { width: width as u8, bytes: Cow::Owned(bytes) }
    }

    pub fn width(&self) -> u8 {
        self.width
    }

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        match &self.bytes {
            Cow::Borrowed(bytes) => bytes,
            Cow::Owned(bytes) => bytes,
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        // A shift, as a division is slow where the width is not a constant.
        (self.bytes().len() - PADDING) >> (self.width / 2)
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.bytes().len() == PADDING
    }

    #[inline(always)]
    pub fn get(&self, index: u32) -> u32 {
        let at = index as usize * self.width as usize;
        match self.bytes().get(at..at + 4) {
            Some(&[a, b, c, d]) => {
                u32::from_le_bytes([a, b, c, d]) & u32::MAX >> (32 - 8 * self.width)
            }
            _ => out_of_range(),
        }
    }

    /// [`get`](Self::get) as a call, for code that seldom runs and that every program links.
    #[inline(never)]
    pub(crate) fn look_up(&self, index: u32) -> u32 {
        self.get(index)
    }

    /// Where item `index` lies, if these are the ends of items.
    #[inline(never)]
    fn range(&self, index: u32) -> Range<usize> {
        let start = index.checked_sub(1).map_or(0, |before| self.get(before));
        start as usize..self.get(index) as usize
    }
}

#[cold]
#[inline(never)]
fn out_of_range() -> ! {
    panic!("a parser's table was read out of its range")
}

/// An array of strings: all their text, and where each ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Strings {
    text: Cow<'static, str>,
    ends: Cells,
}

impl Strings {
    pub const fn new(text: &'static str, ends: Cells) -> Self {
        Self { text: Cow::Borrowed(text), ends }
    }

    pub fn pack<S: AsRef<str>>(strings: impl IntoIterator<Item = S>) -> Self {
        let (mut text, mut ends) = (String::new(), Vec::new());
        for string in strings {
            text.push_str(string.as_ref());
            ends.push(text.len() as u32);
        }
        Self { text: Cow::Owned(text), ends: Cells::pack(&ends) }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn ends(&self) -> &Cells {
        &self.ends
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    #[inline(never)]
    pub fn get(&self, index: u32) -> &str {
        &self.text[self.ends.range(index)]
    }

    /// A copy that outlives the table. It allocates only if the table is owned.
    pub fn to_owned(&self, index: u32) -> Cow<'static, str> {
        match self.text {
            Cow::Borrowed(text) => {
                Cow::Borrowed(text.get(self.ends.range(index)).unwrap_or_default())
            }
            Cow::Owned(_) => Cow::Owned(self.get(index).into()),
        }
    }
}

/// An array of arrays of numbers: all their items, and where each array ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lists {
    pub items: Cells,
    pub ends: Cells,
}

impl Lists {
    pub fn pack(lists: &[Vec<u32>]) -> Self {
        let (mut items, mut ends) = (Vec::new(), Vec::new());
        for list in lists {
            items.extend_from_slice(list);
            ends.push(items.len() as u32);
        }
        Self { items: Cells::pack(&items), ends: Cells::pack(&ends) }
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    #[inline]
    pub fn get(&self, index: u32) -> impl DoubleEndedIterator<Item = u32> + ExactSizeIterator {
        self.ends.range(index).map(|at| self.items.look_up(at as u32))
    }
}
