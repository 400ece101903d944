//! What the JSON of every version has in common.

use crate::certificate::require;
use crate::error::{Error, Result, abbreviate};
use crate::limits;
use serde::de::{DeserializeOwned, IgnoredAny};
use std::collections::BTreeMap;

pub const FORMAT: &str = "sumsq-certificate";

const COMMON_KEYS: [&str; 6] = ["format", "version", "q", "modulus", "field", "named"];
const KEYS_OF_VERSION: [&[&str]; 3] = [&["element", "length", "terms", "witness"], &["claim"], &["claim"]];

pub fn read<T: DeserializeOwned>(json: &str) -> Result<T> {
    serde_json::from_str(json).map_err(|error| Error::InvalidCertificate(abbreviate(&error.to_string())))
}

pub fn require_format(format: &str) -> Result<()> {
    require(format == FORMAT, "its format is not sumsq-certificate")
}

/// From 1 to 3. A user may add keys, but none that a reader would take for a part of the claim.
pub fn version_of(json: &str) -> Result<u64> {
    #[derive(serde::Deserialize)]
    struct Header {
        format: String,
        version: u64,
        #[serde(flatten)]
        others: BTreeMap<String, IgnoredAny>,
    }
    require(json.len() <= 8 * limits::TEXT_BYTES, "it is too long")?;
    let Header { format, version, others } = read(json)?;
    require_format(&format)?;
    require(matches!(version, 1..=3), &format!("it has version {version}, and this sumsq reads 1 to 3"))?;
    let is_own = |key: &str| COMMON_KEYS.contains(&key) || KEYS_OF_VERSION[version as usize - 1].contains(&key);
    let known = [&COMMON_KEYS[..], &KEYS_OF_VERSION.concat()].concat();
    match others.keys().find(|key| !is_own(key) && known.contains(&key.trim().to_lowercase().as_str())) {
        Some(key) => Err(Error::InvalidCertificate(format!("version {version} has no key {:?}", abbreviate(key)))),
        None => Ok(version),
    }
}
