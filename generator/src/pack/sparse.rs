//! Rows of cells in, a [`Sparse`] table out. The encoding is explained with the runtime's type.
//!
//! Distinct rows are placed longest first, each at the first base where it fits (Ziegler's method).
//! Sixty-four bases are tried at once, as bits of a word.

use takin_runtime::v1::{Cells, Sparse};

use crate::base::{FastMap, Sort};

/// A table of at most this many cells is stored whole, which saves a test on each look-up.
const DENSE_CELLS: usize = 4096;

/// Collects the rows of a table.
pub(super) struct Rows {
    width: usize,
    /// A cell is its column, then its value.
    distinct: FastMap<Box<[u32]>, u32>,
    /// For each row, its number among the distinct ones.
    numbers: Vec<u32>,
}

impl Rows {
    pub fn new(width: usize) -> Self {
        Self { width, distinct: FastMap::default(), numbers: Vec::new() }
    }

    /// `cells` has a column and a value for each cell that is not blank.
    pub fn push(&mut self, cells: &[u32]) {
        let next = self.distinct.len() as u32;
        let number = self.distinct.get(cells).copied().unwrap_or(next);
        if number == next {
            self.distinct.insert(cells.into(), number);
        }
        self.numbers.push(number);
    }

    /// `default` gives the value of a blank cell from its row and column.
    pub fn pack(self, default: &dyn Fn(usize, usize) -> u32) -> Sparse {
        let mut distinct: Vec<&[u32]> = vec![&[]; self.distinct.len()];
        for (cells, &number) in &self.distinct {
            distinct[number as usize] = cells;
        }
        if self.numbers.len() * self.width <= DENSE_CELLS {
            self.dense(&distinct, default)
        } else {
            self.displaced(&distinct)
        }
    }

    fn dense(&self, distinct: &[&[u32]], default: &dyn Fn(usize, usize) -> u32) -> Sparse {
        let (mut bases, mut values) = (Vec::new(), Vec::new());
        for (row, &number) in self.numbers.iter().enumerate() {
            let mut whole: Vec<u32> = (0..self.width).map(|column| default(row, column)).collect();
            for cell in distinct[number as usize].chunks(2) {
                whole[cell[0] as usize] = cell[1];
            }
            let same = values.chunks(self.width).position(|earlier| earlier == whole);
            bases.push(same.map_or(values.len(), |index| index * self.width) as u32);
            if same.is_none() {
                values.append(&mut whole);
            }
        }
        Sparse {
            bases: Cells::pack(&bases),
            values: Cells::pack(&values),
            columns: Cells::pack(&[]),
        }
    }

    fn displaced(&self, distinct: &[&[u32]]) -> Sparse {
        let mut order: Vec<(usize, usize)> = distinct
            .iter()
            .enumerate()
            .map(|(number, it)| (usize::MAX - it.len(), number))
            .collect();
        order.arrange();
        let mut space = Space::new(self.width);
        let mut bases = vec![0; distinct.len()];
        let (mut from, mut last_length) = (0, 0);
        for (length, number) in order {
            // A row seldom fits where one of its length did not. Not looking keeps this near linear.
            if length != last_length {
                (from, last_length) = (0, length);
            }
            from = space.place(distinct[number], from);
            bases[number] = from as u32;
        }
        let bases: Vec<u32> = self.numbers.iter().map(|&number| bases[number as usize]).collect();
        let (values, columns) = (Cells::pack(&space.values), Cells::pack(&space.columns));
        Sparse { bases: Cells::pack(&bases), values, columns }
    }
}

/// The array into which rows are slid. It reaches a whole row past every base.
struct Space {
    width: usize,
    values: Vec<u32>,
    /// `width` where there is no cell.
    columns: Vec<u32>,
    used_cells: Vec<u64>,
    used_bases: Vec<u64>,
}

impl Space {
    fn new(width: usize) -> Self {
        let (values, columns, used_cells, used_bases) = Default::default();
        Self { width, values, columns, used_cells, used_bases }
    }

    /// Returns the base, which is not in a word before that of `from`.
    fn place(&mut self, cells: &[u32], from: usize) -> usize {
        let words = (self.values.len() + self.width) / 64 + 4;
        self.used_cells.resize(words, 0);
        self.used_bases.resize(words, 0);
        let base = self.first_fit(cells, from / 64);
        if self.values.len() < base + self.width {
            self.values.resize(base + self.width, 0);
            self.columns.resize(base + self.width, self.width as u32);
        }
        self.used_bases[base / 64] |= 1 << (base % 64);
        let (values, columns) = (&mut self.values[..], &mut self.columns[..]);
        let (used, mut rest) = (&mut self.used_cells[..], cells);
        while let [column, value, after @ ..] = rest {
            let at = base + *column as usize;
            (values[at], columns[at]) = (*value, *column);
            used[at / 64] |= 1 << (at % 64);
            rest = after;
        }
        base
    }

    fn first_fit(&self, cells: &[u32], mut word: usize) -> usize {
        let (used_cells, used_bases) = (&self.used_cells[..], &self.used_bases[..]);
        loop {
            let (mut blocked, mut rest) = (used_bases[word], cells);
            while let ([column, _, after @ ..], false) = (rest, blocked == u64::MAX) {
                let (at, shift) = (word + *column as usize / 64, *column % 64);
                blocked |= used_cells[at] >> shift | used_cells[at + 1] << 1 << (63 - shift);
                rest = after;
            }
            if blocked != u64::MAX {
                return word * 64 + blocked.trailing_ones() as usize;
            }
            word += 1;
        }
    }
}
