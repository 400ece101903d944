//! `--shard I/N`.

use std::str::FromStr;

/// Every N-th request, starting with the I-th. Dealing them in turn needs no second pass over the
/// input, and spreads the hard end of a sorted file over all the shards.
#[derive(Debug, Clone, Copy)]
pub struct Shard {
    index: u64,
    count: u64,
}

impl Shard {
    /// Whether it holds the request at this position, counted from 0.
    pub fn holds(self, position: u64) -> bool {
        position % self.count == self.index - 1
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
        match numbers {
            Some((index, count)) if (1..=count).contains(&index) => Ok(Self { index, count }),
            _ => Err("write I/N with I from 1 to N, such as 3/8"),
        }
    }
}
