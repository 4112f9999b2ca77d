//! `--shard I/N`, for `stress` and `scan`.

use std::str::FromStr;

/// One of several runs that share out the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Shard {
    pub index: u64,
    pub count: u64,
}

const MOST_SHARDS: u64 = 256;

impl Default for Shard {
    fn default() -> Shard {
        Shard { index: 1, count: 1 }
    }
}

impl Shard {
    /// Shard N is shard 0, so a CI system may count from either 0 or 1.
    pub fn owns(self, key: impl FnOnce() -> u64) -> bool {
        self.count == 1 || key() % self.count == self.index % self.count
    }
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Shard, String> {
        let parts = text.split_once('/').map(|(index, count)| (index.parse(), count.parse()));
        match parts {
            Some((Ok(index), Ok(count @ 1..=MOST_SHARDS))) if index <= count => {
                Ok(Shard { index, count })
            }
            _ => Err(format!(
                "write I/N, such as 2/4, with I at most N and N from 1 to {MOST_SHARDS}"
            )),
        }
    }
}
