//! The share of occurrences that is settled in each year after the accident.

use crate::figure::Figure;

/// Each is the occurrences paid in one lag over those paid in the lag before. The third holds
/// from the fourth lag on.
#[derive(Clone, Copy, Debug)]
pub struct LagRatios {
    pub r1: Figure,
    pub r2: Figure,
    pub r3: Figure,
}

#[derive(Clone, Copy, Debug)]
pub struct LagWeights {
    /// All occurrences over those paid in the first lag.
    pub k: Figure,
    /// The fifth takes in every later lag.
    pub by_lag: [Figure; 5],
    /// Their sum, which shows that they leave nothing out.
    pub total: Figure,
}

pub fn weights(LagRatios { r1, r2, r3 }: LagRatios) -> LagWeights {
    let k: Figure = 1.0 + r1 + r1 * r2 / (1.0 - r3);
    let by_lag = [1.0 / k, r1 / k, r1 * r2 / k, r1 * r2 * r3 / k, r1 * r2 * r3.pow(2.0) / (1.0 - r3) / k];
    LagWeights { k, by_lag, total: by_lag.into_iter().sum() }
}
