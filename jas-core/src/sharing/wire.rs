//! Values as bytes, in the Borsh encoding.

use borsh::{BorshDeserialize, BorshSerialize};

use crate::{Error, ErrorKind, Result};

/// A value that is its own encoding.
pub trait Wire: BorshSerialize + BorshDeserialize {}

impl<T: BorshSerialize + BorshDeserialize> Wire for T {}

/// Appends a value.
pub fn put<T: BorshSerialize + ?Sized>(value: &T, out: &mut Vec<u8>) {
    // Only a list of 2^32 items fails, and reading then says so.
    let _ = value.serialize(out);
}

/// Takes a value from the front.
pub fn get<T: BorshDeserialize>(bytes: &mut &[u8]) -> Result<T> {
    T::deserialize(bytes).map_err(|_| undecodable())
}

/// The error for bytes that no run has written.
pub fn undecodable() -> Error {
    Error::input("a step from the checkpoint or from another rank is malformed")
}

/// XXH3, which is the same in every release and on every machine.
pub fn fingerprint(bytes: &[u8]) -> u128 {
    twox_hash::XxHash3_128::oneshot(bytes)
}

/// How the results of some work travel.
pub trait Codec<U>: Sync {
    /// Appends a result.
    fn encode(&self, value: &U, out: &mut Vec<u8>);

    /// Takes a result from the front.
    fn decode(&self, bytes: &mut &[u8]) -> Result<U>;
}

/// The codec of a [`Wire`] value.
#[derive(Debug)]
pub struct Plain;

impl<U: Wire> Codec<U> for Plain {
    fn encode(&self, value: &U, out: &mut Vec<u8>) {
        put(value, out);
    }

    fn decode(&self, bytes: &mut &[u8]) -> Result<U> {
        get(bytes)
    }
}

const KINDS: [ErrorKind; 6] = [
    ErrorKind::Input,
    ErrorKind::Undefined,
    ErrorKind::Unable,
    ErrorKind::Mismatch,
    ErrorKind::Limit,
    ErrorKind::Cancelled,
];

/// The kind, the message and the factor.
type Report = (Option<usize>, String, Option<String>);

pub(super) fn encode_error(error: &Error) -> Report {
    let kind = KINDS.iter().position(|&kind| kind == error.kind());
    (kind, error.message().to_owned(), error.factor().map(str::to_owned))
}

pub(super) fn decode_error((kind, message, factor): Report) -> Error {
    let kind = kind.and_then(|at| KINDS.get(at)).unwrap_or(&ErrorKind::Input);
    factor.into_iter().fold(Error::new(*kind, message), Error::with_factor)
}
