//! What the grammars' actions call: each notes that it ran, on what, and how many values lived.

use std::cell::RefCell;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;
use std::rc::Rc;

#[derive(Default)]
pub struct Log {
    /// Each action's number, the digest of its inputs, and the nodes alive then.
    pub actions: RefCell<Vec<(u32, u64, usize)>>,
    /// Every node has a share in it.
    census: Rc<()>,
}

/// Neither `Copy` nor `Clone`.
#[derive(Debug)]
pub struct Node {
    digest: u64,
    _census: Rc<()>,
}

#[derive(Debug)]
pub struct Refusal;

impl std::fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("refused")
    }
}

impl Log {
    pub fn node(&self, action: u32, inputs: &[&dyn Digest]) -> Node {
        let digest = hash((action, inputs.iter().map(|it| it.digest()).collect::<Vec<_>>()));
        self.actions.borrow_mut().push((action, digest, self.nodes_alive()));
        Node { digest, _census: self.census.clone() }
    }

    pub fn nodes_alive(&self) -> usize {
        Rc::strong_count(&self.census) - 1
    }
}

impl Node {
    /// For an action that has no use of the log.
    pub fn then(self, input: &dyn Digest) -> Self {
        Self { digest: hash((self.digest, input.digest())), ..self }
    }

    /// Fails now and then.
    pub fn checked(self) -> Result<Self, Refusal> {
        if self.digest.is_multiple_of(16) { Err(Refusal) } else { Ok(self) }
    }
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

pub trait Digest {
    fn digest(&self) -> u64;
}

macro_rules! digests {
    ($([$($parameter:ident),*] $type:ty, |$it:ident| $hashed:expr;)*) => {$(
        impl<$($parameter: Digest),*> Digest for $type {
            fn digest(&self) -> u64 {
                let $it = self;
                hash($hashed)
            }
        }
    )*};
}

digests! {
    [] (), |it| it;
    [] u64, |it| it;
    [] &str, |it| it;
    [] Range<usize>, |it| it;
    [] Node, |it| it.digest;
    [T] &T, |it| T::digest(it);
    [T] Box<T>, |it| T::digest(it);
    [T] Option<T>, |it| it.as_ref().map(T::digest);
    [T] Vec<T>, |it| it.iter().map(T::digest).collect::<Vec<_>>();
    [T, U] (T, U), |it| (it.0.digest(), it.1.digest());
}
