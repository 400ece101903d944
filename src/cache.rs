//! Lazily computed data that threads share. A failed computation stores nothing.

use crate::error::Result;
use std::any::Any;
use std::collections::VecDeque;
use std::marker::PhantomData;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError, Weak};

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

type Slot = Mutex<Option<Arc<dyn Any + Send + Sync>>>;

/// The memory that a group of [`Evictable`] values shares. The oldest go first, but never the newest.
pub struct Budget {
    bytes: usize,
    filled: Mutex<VecDeque<(Weak<Slot>, usize)>>,
}

impl Budget {
    pub const fn new(bytes: usize) -> Self {
        Self { bytes, filled: Mutex::new(VecDeque::new()) }
    }

    fn charge(&self, slot: &Arc<Slot>, bytes: usize) {
        let (mut filled, slot) = (lock(&self.filled), Arc::downgrade(slot));
        filled.retain(|(other, _)| other.strong_count() > 0 && !other.ptr_eq(&slot));
        while bytes + filled.iter().map(|(_, bytes)| bytes).sum::<usize>() > self.bytes
            && let Some((oldest, _)) = filled.pop_front()
        {
            if let Some(oldest) = oldest.upgrade() {
                *lock(&oldest) = None;
            }
        }
        filled.push_back((slot, bytes));
    }
}

/// Like [`Lazy`], for a value so large that it is dropped when others need the room.
pub struct Evictable<T>(Arc<Slot>, PhantomData<T>);

impl<T> Default for Evictable<T> {
    fn default() -> Self {
        Self(Arc::default(), PhantomData)
    }
}

impl<T: Any + Send + Sync> Evictable<T> {
    /// `compute` gives the size in bytes, and the value.
    pub fn get(&self, budget: &Budget, compute: impl FnOnce() -> Result<(usize, T)>) -> Result<Arc<T>> {
        if let Some(value) = lock(&self.0).clone().and_then(|value| value.downcast().ok()) {
            return Ok(value);
        }
        let (bytes, value) = compute()?;
        let value = Arc::new(value);
        *lock(&self.0) = Some(value.clone());
        budget.charge(&self.0, bytes);
        Ok(value)
    }
}

#[test]
fn the_oldest_values_are_evicted_and_dropped_ones_cost_nothing() -> Result<()> {
    let budget = Budget::new(100);
    let [first, second, third] = [(); 3].map(|()| Evictable::default());
    let get = |slot: &Evictable<u8>, value, bytes| slot.get(&budget, || Ok((bytes, value))).map(|value| *value);
    assert_eq!([get(&first, 1, 40)?, get(&Evictable::default(), 2, 60)?], [1, 2]);
    assert_eq!(get(&second, 3, 40)?, 3);
    assert_eq!([get(&first, 4, 40)?, get(&third, 5, 40)?, get(&second, 6, 40)?, get(&first, 7, 500)?], [1, 5, 3, 7]);
    assert_eq!([get(&first, 8, 500)?, get(&third, 9, 40)?], [7, 9]);
    Ok(())
}
