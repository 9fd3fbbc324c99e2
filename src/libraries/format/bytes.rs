//! Checksums, and tables that are searched where they lie.

use std::borrow::Cow;
use std::ops::Range;
use xxhash_rust::xxh3::xxh3_64;

/// Part of the binary, or of a file that was read.
pub(in crate::libraries) type Bytes = Cow<'static, [u8]>;

/// The start of every file. The last byte counts the changes to the format, and to what is made of a dump.
pub(super) const MAGIC: [u8; 8] = *b"offside\x02";

pub(crate) fn checksum(bytes: &[u8]) -> u64 {
    xxh3_64(bytes)
}

/// Makes a file that shows whether it is whole.
pub(crate) fn seal(content: &[u8]) -> Vec<u8> {
    let mut file = [&MAGIC, content].concat();
    file.extend(checksum(&file).to_le_bytes());
    file
}

/// The content of a file that [`seal`] made, unless it is damaged or in another format.
pub(crate) fn unseal(file: &[u8]) -> Option<&[u8]> {
    let (sealed, sum) = file.split_last_chunk()?;
    sealed
        .strip_prefix(&MAGIC)
        .filter(|_| checksum(sealed) == u64::from_le_bytes(*sum))
}

/// Whether a file is one of offside's, but from before or after a change to the format.
pub(in crate::libraries) fn is_other_format(file: &[u8]) -> bool {
    file.first_chunk::<8>()
        .is_some_and(|start| start[..7] == MAGIC[..7] && *start != MAGIC)
}

/// Where rows of bytes lie that are found by a key: their number, the sorted keys, where each row ends, and the rows.
#[derive(Clone, Debug, Default)]
pub(super) struct Table {
    keys: Range<usize>,
    ends: Range<usize>,
    rows: Range<usize>,
}

impl Table {
    /// Rows of one key keep their order.
    pub(super) fn write(mut rows: Vec<(u64, Vec<u8>)>) -> Vec<u8> {
        rows.sort_by_key(|(key, _)| *key);
        let mut table = Vec::from((rows.len() as u32).to_le_bytes());
        table.extend(rows.iter().flat_map(|(key, _)| key.to_le_bytes()));
        let mut end = 0;
        for (_, row) in &rows {
            end += row.len() as u32;
            table.extend(end.to_le_bytes());
        }
        table.extend(rows.into_iter().flat_map(|(_, row)| row));
        table
    }

    /// The table at `place`. Each other method must be given the same `bytes`.
    pub(super) fn at(bytes: &[u8], place: Range<usize>) -> Option<Table> {
        let count = u32::from_le_bytes(*bytes.get(place.clone())?.first_chunk()?) as usize;
        if count > (place.len() - 4) / 12 {
            return None;
        }
        let keys = place.start + 4..place.start + 4 + 8 * count;
        let ends = keys.end..keys.end + 4 * count;
        Some(Table {
            rows: ends.end..place.end,
            keys,
            ends,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.keys.len() / 8
    }

    pub(super) fn keys<'a>(&self, bytes: &'a [u8]) -> impl Iterator<Item = u64> + use<'a> {
        bytes[self.keys.clone()]
            .as_chunks()
            .0
            .iter()
            .map(|key| u64::from_le_bytes(*key))
    }

    /// The positions of the rows with this key.
    pub(super) fn find(&self, bytes: &[u8], key: u64) -> Range<usize> {
        let (keys, _) = bytes[self.keys.clone()].as_chunks();
        let start = keys.partition_point(|other| u64::from_le_bytes(*other) < key);
        start
            ..start
                + keys[start..]
                    .iter()
                    .take_while(|other| u64::from_le_bytes(**other) == key)
                    .count()
    }

    pub(super) fn row<'a>(&self, bytes: &'a [u8], position: usize) -> Option<&'a [u8]> {
        let (ends, _) = bytes[self.ends.clone()].as_chunks();
        let end = |position: usize| {
            ends.get(position)
                .map(|end| u32::from_le_bytes(*end) as usize)
        };
        bytes[self.rows.clone()].get(position.checked_sub(1).map_or(Some(0), end)?..end(position)?)
    }
}
