//! A matrix in single precision, laid out for products with dense vectors.
//!
//! Lines come from the longest to the shortest. Short ones stand side by side in *slices*, one to
//! each lane of a vector, and a long one fills the lanes alone. Sums are taken lane by lane in a
//! fixed order, so every processor gets the same bits.

use multiversion::multiversion;

const LANES: usize = 8;
/// From this length on, a line wastes little by filling the lanes alone.
pub(super) const LONG: u32 = 64;

/// An entry for each lane. Padding is a zero in the first place.
#[derive(Clone, Copy, Default)]
struct Chunk {
    places: [u32; LANES],
    values: [f32; LANES],
}

#[derive(Default)]
pub(super) struct Sliced {
    chunks: Vec<Chunk>,
    /// How many chunks each long line has, and then each slice.
    long: Vec<u32>,
    slices: Vec<u32>,
    /// Where each line's next entry goes, counted in lanes.
    ends: Vec<u32>,
}

impl Sliced {
    /// Starts again with room for lines of these lengths, which descend once they are short.
    pub(super) fn reset(&mut self, lengths: impl Iterator<Item = u32>) {
        let (lanes, mut start, mut end) = (LANES as u32, 0, 0);
        self.long.clear();
        self.slices.clear();
        self.ends.clear();
        for length in lengths {
            let lane = (self.ends.len() - self.long.len()) as u32 % lanes;
            if length >= LONG {
                self.long.push(length.div_ceil(lanes));
                (start, end) = (end, end + length.next_multiple_of(lanes));
            } else if lane == 0 {
                self.slices.push(length);
                (start, end) = (end, end + length * lanes);
            }
            self.ends.push(start + lane);
        }
        self.chunks.clear();
        self.chunks.resize(end as usize / LANES, Chunk::default());
    }

    #[inline]
    pub(super) fn push(&mut self, line: u32, place: u32, value: f32) {
        let end = &mut self.ends[line as usize];
        let (chunk, lane) = (
            &mut self.chunks[*end as usize / LANES],
            *end as usize % LANES,
        );
        (chunk.places[lane], chunk.values[lane]) = (place, value);
        *end += if (line as usize) < self.long.len() {
            1
        } else {
            LANES as u32
        };
    }

    pub(super) fn size(&self) -> usize {
        LANES * self.chunks.len()
    }

    /// Sets `result` to each line's product with `vector`, and a few zeros.
    pub(super) fn multiply(&self, vector: &[f32], result: &mut Vec<f32>) {
        result.resize(self.long.len() + LANES * self.slices.len(), 0.0);
        multiply(self, vector, result);
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn multiply(matrix: &Sliced, vector: &[f32], result: &mut [f32]) {
    let mut rest = matrix.chunks.as_slice();
    let (long, slices) = result.split_at_mut(matrix.long.len());
    for (result, &width) in long.iter_mut().zip(&matrix.long) {
        *result = sum(&mut rest, width, vector).iter().sum();
    }
    for (result, &width) in slices.as_chunks_mut().0.iter_mut().zip(&matrix.slices) {
        *result = sum(&mut rest, width, vector);
    }
}

/// Takes `width` chunks off `rest`, and sums their products in each lane.
#[inline(always)]
fn sum(rest: &mut &[Chunk], width: u32, vector: &[f32]) -> [f32; LANES] {
    let chunks;
    (chunks, *rest) = rest.split_at(width as usize);
    let mut sums = [0.0; LANES];
    for chunk in chunks {
        let factors: [f32; LANES] = std::array::from_fn(|lane| vector[chunk.places[lane] as usize]);
        sums = std::array::from_fn(|lane| sums[lane] + chunk.values[lane] * factors[lane]);
    }
    sums
}
