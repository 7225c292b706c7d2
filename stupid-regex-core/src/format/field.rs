//! Values as little-endian bytes, and the macros that declare records of them.

use core::marker::PhantomData;

/// Tables end in so many zeros, so that any [`Field::SIZE`] can be read wherever a value starts.
pub const PADDING: usize = 32;

/// Something that tables hold.
pub trait Field: Copy {
    /// The most bytes that it takes.
    const SIZE: usize;

    fn read(bytes: &[u8], at: usize) -> Self;

    /// Returns how many bytes it took.
    fn write(self, bytes: &mut [u8], at: usize) -> usize;
}

/// Records that refer to each other by offset.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'t> {
    pub bytes: &'t [u8],
    /// The run-time crate's Unicode tables that the records refer to. Only these get linked.
    pub shared: &'t [&'static [u8]],
}

/// Where a `T` is.
#[derive(Debug)]
pub struct At<T>(pub u32, pub PhantomData<T>);

/// Consecutive `T`s, each [`Field::SIZE`] after the last.
#[derive(Debug)]
pub struct List<T> {
    pub first: At<T>,
    pub len: usize,
}

impl<'t> Tables<'t> {
    #[inline(always)]
    pub fn get<T: Field>(&self, at: At<T>) -> T {
        T::read(self.bytes, at.0 as usize)
    }

    /// The `N` bytes at an offset, without a copy.
    #[inline(always)]
    pub fn array<const N: usize>(&self, at: usize) -> &'t [u8; N] {
        self.bytes[at..at + N].first_chunk().expect("the range has N bytes")
    }

    #[inline(always)]
    pub fn slice<T: Field>(&self, list: List<T>) -> &'t [u8] {
        &self.bytes[list.first.0 as usize..list.first.0 as usize + list.len * T::SIZE]
    }

    #[inline(always)]
    pub fn item<T: Field>(&self, list: List<T>, index: usize) -> T {
        debug_assert!(index < list.len);
        T::read(self.bytes, list.first.0 as usize + index * T::SIZE)
    }

    #[inline(always)]
    pub fn iter<T: Field>(&self, list: List<T>) -> impl DoubleEndedIterator<Item = T> {
        (0..list.len).map(move |index| self.item(list, index))
    }
}

impl<T> At<T> {
    #[inline(always)]
    pub const fn new(offset: u32) -> Self {
        At(offset, PhantomData)
    }
}

impl<T> Clone for At<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for At<T> {}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for List<T> {}

impl Field for u8 {
    const SIZE: usize = 1;

    #[inline(always)]
    fn read(bytes: &[u8], at: usize) -> u8 {
        bytes[at]
    }

    #[inline]
    fn write(self, bytes: &mut [u8], at: usize) -> usize {
        bytes[at] = self;
        1
    }
}

impl<const N: usize> Field for [u8; N] {
    const SIZE: usize = N;

    #[inline(always)]
    fn read(bytes: &[u8], at: usize) -> Self {
        *bytes[at..at + N].first_chunk().expect("the range has N bytes")
    }

    #[inline]
    fn write(self, bytes: &mut [u8], at: usize) -> usize {
        bytes[at..at + N].copy_from_slice(&self);
        N
    }
}

/// A slice pattern and shifts read a number. Unoptimized, that takes the fewest calls. Optimized, it is one load.
macro_rules! numbers {
    ($($type:ty: $first:ident $(| $byte:ident << $shift:literal)*),*) => {$(
        impl Field for $type {
            const SIZE: usize = size_of::<$type>();

            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read(bytes: &[u8], at: usize) -> Self {
                let [$first, $($byte),*] = bytes[at..at + Self::SIZE] else { unreachable!() };
                $first as $type $(| ($byte as $type) << $shift)*
            }

            #[inline]
            fn write(self, bytes: &mut [u8], at: usize) -> usize {
                self.to_le_bytes().write(bytes, at)
            }
        }
    )*};
}

numbers! {
    u16: a | b << 8,
    u32: a | b << 8 | c << 16 | d << 24,
    u64: a | b << 8 | c << 16 | d << 24 | e << 32 | f << 40 | g << 48 | h << 56
}

/// Declares a type that is stored as another.
macro_rules! stored_as {
    ([$($generics:tt)*] $type:ty: $stored:ty, |$raw:ident| $read:expr, |$value:ident| $write:expr) => {
        impl<$($generics)*> $crate::format::Field for $type {
            const SIZE: usize = <$stored as $crate::format::Field>::SIZE;

            #[inline(always)]
            fn read(bytes: &[u8], at: usize) -> Self {
                let $raw = <$stored as $crate::format::Field>::read(bytes, at);
                $read
            }

            #[inline]
            fn write(self, bytes: &mut [u8], at: usize) -> usize {
                let $value = self;
                <$stored as $crate::format::Field>::write($write, bytes, at)
            }
        }
    };
}

stored_as!([] bool: u8, |raw| raw != 0, |value| value.into());
stored_as!([T] At<T>: u32, |raw| At::new(raw), |at| at.0);
stored_as!([T] Option<At<T>>: u32, |raw| if raw == u32::MAX { None } else { Some(At::new(raw)) }, |at| at
    .map_or(u32::MAX, |at| at.0));
stored_as!([T] List<T>: u64, |raw| List { first: At::new(raw as u32), len: (raw >> 32) as usize }, |list| {
    (list.len as u64) << 32 | u64::from(list.first.0)
});
// The sign bit is extended, so that `usize::MAX` can stand for no bound on every target.
stored_as!([] usize: u32, |raw| raw as i32 as usize, |value| {
    assert!(value < 1 << 31 || value == usize::MAX, "{value} does not fit a table");
    value as u32
});

/// Declares a struct whose fields are stored one after another. With a second name, also a *view* of
/// it, which reads each field only when that is wanted.
macro_rules! record {
    ($(#[$meta:meta])* $name:ident, $view:ident { $($(#[$about:meta])* $field:ident: $type:ty,)* }) => {
        record! { $(#[$meta])* $name { $($(#[$about])* $field: $type,)* } }

        #[derive(Clone, Copy)]
        pub struct $view<'t>(pub &'t [u8; <$name as $crate::format::Field>::SIZE]);

        const _: () = {
            #[repr(C)]
            struct Layout { $($field: [u8; <$type as $crate::format::Field>::SIZE],)* }

            impl $view<'_> {$(
                #[inline(always)]
                pub fn $field(self) -> $type {
                    <$type as $crate::format::Field>::read(self.0, core::mem::offset_of!(Layout, $field))
                }
            )*}
        };
    };
    ($(#[$meta:meta])* $name:ident { $($(#[$about:meta])* $field:ident: $type:ty,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug)]
        pub struct $name { $($(#[$about])* pub $field: $type,)* }

        impl $crate::format::Field for $name {
            const SIZE: usize = 0 $(+ <$type as $crate::format::Field>::SIZE)*;

            #[inline(always)]
            fn read(bytes: &[u8], at: usize) -> Self {
                let (bytes, mut at) = (&bytes[at..at + Self::SIZE], 0);
                $(let $field = read_field!(bytes, at, $type);)*
                $name { $($field),* }
            }

            #[inline]
            fn write(self, bytes: &mut [u8], mut at: usize) -> usize {
                $(write_field!(bytes, at, $type, self.$field);)*
                Self::SIZE
            }
        }
    };
}

/// The two bits that are clear in the first byte of the variant with this number. There are 28 such pairs.
///
/// A chain of tests for them stays a chain, where comparisons of numbers would become a jump table. Some processors
/// mispredict every indirect jump whose target varies, and that took half of the backtracker's time.
pub const fn variant_bits(mut number: u32) -> u8 {
    let mut high = 1;
    while number >= high {
        (number, high) = (number - high, high + 1);
    }
    1 << high | 1 << number
}

/// Declares an enum that is stored as a byte for the variant and then its fields. The commonest variants come first.
macro_rules! variants {
    ($(#[$meta:meta])* $name:ident {
        $($(#[$about:meta])* $number:literal $variant:ident $({ $($field:ident: $type:ty),* })?,)*
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug)]
        pub enum $name { $($(#[$about])* $variant $({ $($field: $type),* })?,)* }

        impl $crate::format::Field for $name {
            const SIZE: usize = {
                let mut most = 0;
                $(
                    let size = 0 $($(+ <$type as $crate::format::Field>::SIZE)*)?;
                    most = if size > most { size } else { most };
                )*
                1 + most
            };

            #[inline(always)]
            #[allow(unused, reason = "no variant need have fields")]
            fn read(bytes: &[u8], start: usize) -> Self {
                let (bytes, mut at) = (&bytes[start..start + Self::SIZE], 1);
                match bytes[0] {
                    $(first if first & const { $crate::format::field::variant_bits($number) } == 0 => {
                        $($(let $field = read_field!(bytes, at, $type);)*)?
                        $name::$variant $({ $($field),* })?
                    })*
                    _ => unreachable!("the compiler writes no such variant"),
                }
            }

            #[inline]
            #[allow(unused_mut, reason = "no variant need have fields")]
            fn write(self, bytes: &mut [u8], start: usize) -> usize {
                let mut at = start + 1;
                match self {
                    $($name::$variant $({ $($field),* })? => {
                        bytes[start] = !const { $crate::format::field::variant_bits($number) };
                        $($(write_field!(bytes, at, $type, $field);)*)?
                    })*
                }
                at - start
            }
        }
    };
}

macro_rules! read_field {
    ($bytes:ident, $at:ident, $type:ty) => {{
        $at += <$type as $crate::format::Field>::SIZE;
        <$type as $crate::format::Field>::read($bytes, $at - <$type as $crate::format::Field>::SIZE)
    }};
}

macro_rules! write_field {
    ($bytes:ident, $at:ident, $type:ty, $value:expr) => {
        $at += <$type as $crate::format::Field>::SIZE;
        $crate::format::Field::write($value, $bytes, $at - <$type as $crate::format::Field>::SIZE);
    };
}
