//! PRICE: the pivot row `ρᵀ[A I]`, summed from the rows of the matrix where `ρ` is not zero.
//!
//! While it is hyper-sparse, its nonzeros are tracked by *chunks* of neighbouring columns. A chunk
//! is one cache line and one vector, so it costs about what a single entry does, and models tend
//! to keep related columns together.

use lp_model::{Column, Row};
use multiversion::multiversion;

use super::Simplex;
use super::column_price::ColumnPrice;
use crate::sparse::indexed::ByColumn;
use crate::sparse::number::Number;
use crate::sparse::vector::SparseVector;

pub(crate) const CHUNK: usize = 8;

/// Past this many products for each column, it does not pay to track the nonzeros.
const TRACKED_SHARE: f64 = 0.25;
/// Past this share of the whole matrix, the row is quicker to find by columns.
const BY_COLUMNS_SHARE: f64 = 0.5;
/// What starting on a row costs, in products.
const ROW_OVERHEAD: usize = 6;
/// The copy by columns is made only once this many rows would have gained from it.
const SETUP_ROWS: usize = 20;

/// Only the entries of variables that can move are meaningful.
#[derive(Clone, Debug)]
pub(crate) struct PivotRow<T> {
    values: ByColumn<T>,
    /// The first `count` are the chunks that may hold a nonzero, unless the row is dense.
    list: Vec<u32>,
    count: usize,
    listed: Vec<bool>,
    dense: bool,
    by_columns: Option<ColumnPrice<T>>,
    /// How many rows so far would have been quicker by columns.
    wide_rows: usize,
    /// What the rows and the passes over them have cost, in rough processor cycles.
    work: usize,
}

impl<T: Number> PivotRow<T> {
    pub(crate) fn new(columns: usize) -> Self {
        Self {
            values: ByColumn::filled(columns, T::zero()),
            list: vec![0; columns / CHUNK + 2],
            count: 0,
            listed: vec![false; columns / CHUNK + 1],
            dense: false,
            by_columns: None,
            wide_rows: 0,
            work: 0,
        }
    }

    #[inline(always)]
    pub(crate) fn values(&self) -> &ByColumn<T> {
        &self.values
    }

    /// What the rows have cost since this was last asked.
    pub(crate) fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// The whole chunks that may hold a nonzero, or `None` if any may. So may the columns after
    /// the last whole chunk.
    #[inline]
    pub(crate) fn chunks(&self) -> Option<&[u32]> {
        (!self.dense).then(|| &self.list[..self.count])
    }

    /// Visits the nonzeros.
    #[inline(always)]
    pub(crate) fn for_each(&self, mut visit: impl FnMut(Column, &T)) {
        let (chunks, rest) = self.values.as_chunks::<CHUNK>();
        let mut visit_chunk = |chunk: usize, entries: &[T]| {
            let lanes = entries.iter().enumerate();
            let mut found = lanes.fold(0u32, |found, (lane, entry)| {
                found | u32::from(!entry.is_nil()) << lane
            });
            while found != 0 {
                let lane = found.trailing_zeros() as usize;
                visit(Column::new(chunk * CHUNK + lane), &entries[lane]);
                found &= found - 1;
            }
        };
        match self.chunks() {
            Some(listed) => listed
                .iter()
                .for_each(|&chunk| visit_chunk(chunk as usize, &chunks[chunk as usize])),
            None => chunks
                .iter()
                .enumerate()
                .for_each(|(chunk, entries)| visit_chunk(chunk, entries)),
        }
        visit_chunk(chunks.len(), rest);
    }

    pub(crate) fn compute(&mut self, simplex: &Simplex<T>, multipliers: &SparseVector<Row, T>) {
        let (rows, variable_count) = (simplex.matrix.rows(), simplex.variable_count());
        let lengths = multipliers.indices.iter().map(|&row| rows.length(row));
        let products: usize = lengths.sum();
        let work = products + ROW_OVERHEAD * multipliers.indices.len();
        let is_wide = !T::EXACT
            && work as f64 > BY_COLUMNS_SHARE * (rows.entry_count() + variable_count) as f64;
        self.wide_rows += usize::from(is_wide);
        self.work += (16 * products).min(3 * products + 2 * variable_count);
        if is_wide && self.wide_rows > SETUP_ROWS {
            self.dense = true;
            let fresh = || ColumnPrice::new(simplex.matrix.columns());
            let by_columns = self.by_columns.get_or_insert_with(fresh);
            let moves = simplex.variables.moves();
            return by_columns.compute(moves, &multipliers.values, &mut self.values);
        }
        self.clear();
        self.dense = products as f64 > TRACKED_SHARE * variable_count as f64;
        let values = self.values.as_mut_slice();
        if self.dense {
            for (row, multiplier) in multipliers.entries() {
                let multiplier = multiplier.clone();
                rows.line(row).for_each(|(column, entry)| {
                    values[column.index()].add_product(&multiplier, entry)
                });
            }
            return;
        }
        let (list, listed, mut count) = (self.list.as_mut_slice(), self.listed.as_mut_slice(), 0);
        // The columns after the last whole chunk are never listed.
        listed[variable_count / CHUNK] = true;
        for (row, multiplier) in multipliers.entries() {
            let multiplier = multiplier.clone();
            for (column, entry) in rows.line(row) {
                values[column.index()].add_product(&multiplier, entry);
                let chunk = column.index() / CHUNK;
                list[count] = chunk as u32;
                count += usize::from(!std::mem::replace(&mut listed[chunk], true));
            }
        }
        self.count = count;
    }

    fn clear(&mut self) {
        if self.dense {
            self.values.fill(T::zero());
        }
        let (chunks, rest) = self.values.as_chunks_mut::<CHUNK>();
        rest.fill(T::zero());
        for &chunk in &self.list[..std::mem::take(&mut self.count)] {
            chunks[chunk as usize].fill(T::zero());
            self.listed[chunk as usize] = false;
        }
    }

    /// `target -= factor * row`
    pub(super) fn subtract_from(&self, target: &mut ByColumn<T>, factor: &T) {
        match self.chunks() {
            Some(chunks) if !T::EXACT => subtract_chunks(target, factor, &self.values, chunks),
            _ => T::subtract_scaled(target, factor, &self.values),
        }
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn subtract_chunks<T: Number>(target: &mut [T], factor: &T, source: &[T], chunks: &[u32]) {
    let ((targets, last_targets), (sources, last_sources)) =
        (target.as_chunks_mut::<CHUNK>(), source.as_chunks::<CHUNK>());
    for &chunk in chunks {
        let (target, source) = (&mut targets[chunk as usize], &sources[chunk as usize]);
        *target = std::array::from_fn(|lane| target[lane].minus(&source[lane].times(factor)));
    }
    for (target, source) in last_targets.iter_mut().zip(last_sources) {
        target.subtract_product(factor, source);
    }
}
