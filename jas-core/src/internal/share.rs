//! Lets the other jas crates call a `pub(crate)` method, while users do not see it on the type.

/// Declares a trait whose methods pass on to the inherent ones of the same names.
///
/// A receiver is written as `self: &Self`, and the generics of a method stand in square brackets.
#[doc(hidden)]
#[macro_export]
macro_rules! share {
    ($(#[$doc:meta])* trait $name:ident $(<$parameter:ident $(: $bound:path)?>)? for $type:ty {$(
        fn $method:ident $([$($generics:tt)*])? ($($argument:ident: $kind:ty),* $(,)?) $(-> $result:ty)?;
    )*}) => {
        $(#[$doc])*
        #[allow(missing_docs, clippy::needless_arbitrary_self_type, clippy::wrong_self_convention)]
        pub trait $name $(<$parameter $(: $bound)?>)?: Sized {$(
            fn $method $(<$($generics)*>)? ($($argument: $kind),*) $(-> $result)?;
        )*}

        #[allow(clippy::needless_arbitrary_self_type)]
        #[deny(unconditional_recursion)]
        impl $(<$parameter $(: $bound)?>)? $name $(<$parameter>)? for $type {$(
            #[inline(always)]
            fn $method $(<$($generics)*>)? ($($argument: $kind),*) $(-> $result)? {
                <$type>::$method($($argument),*)
            }
        )*}
    };
}
