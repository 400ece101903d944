//! Lazily computed data that threads share. A failed computation stores nothing.

use crate::error::Result;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

/// Locks a mutex whose contents are valid at every moment, so that poisoning means nothing.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A value computed on first use. No lock is held meanwhile, so one thread's long computation
/// cannot keep another past its deadline.
pub struct Lazy<T>(OnceLock<T>);

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self(OnceLock::new())
    }
}

impl<T> Lazy<T> {
    pub fn get(&self, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
        if let Some(value) = self.0.get() {
            return Ok(value);
        }
        let value = compute()?;
        Ok(self.0.get_or_init(|| value))
    }
}

/// The values for the most recently used keys.
pub struct Recent<K, V>(Mutex<Vec<(K, V)>>);

impl<K, V> Default for Recent<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: PartialEq + Clone, V: Clone> Recent<K, V> {
    const CAPACITY: usize = 32;

    pub fn get(&self, key: &K, compute: impl FnOnce() -> Result<V>) -> Result<V> {
        {
            let mut entries = lock(&self.0);
            if let Some(index) = entries.iter().position(|(known, _)| known == key) {
                entries[..=index].rotate_right(1);
                return Ok(entries[0].1.clone());
            }
        }
        let value = compute()?;
        let mut entries = lock(&self.0);
        entries.truncate(Self::CAPACITY - 1);
        entries.insert(0, (key.clone(), value.clone()));
        Ok(value)
    }
}
