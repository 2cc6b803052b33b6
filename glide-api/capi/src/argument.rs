//! Arguments from C, and answers to it.
//!
//! No pointer need be aligned: programs of the time packed their structures.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::path::PathBuf;
use std::ptr::{self, NonNull};

use bytemuck::AnyBitPattern;
use glide_api::*;

use crate::error::{Callback, Error, Result, in_range};
use crate::layout::GrTexInfo;

/// A type that an exported function takes.
pub(crate) trait Argument: Sized {
    /// What C passes.
    type C;

    /// Checks and converts the argument called `name`.
    ///
    /// # Safety
    /// A pointer is null, or valid for what the function's prototype says until the call returns.
    unsafe fn receive(value: Self::C, name: &'static str) -> Result<Self>;
}

/// Implements [`Argument`] for types that need no pointer followed.
macro_rules! by_value {
    ($($($type:ty)|+: |$value:ident: $c:ty, $name:pat_param| $convert:expr;)*) => {$($(
        impl Argument for $type {
            type C = $c;

            #[inline]
            unsafe fn receive($value: $c, $name: &'static str) -> Result<Self> {
                $convert
            }
        }
    )+)*};
}

by_value! {
    u8 | u16 | i16 | u32 | i32 | f32 | Callback: |value: Self, _| Ok(value);
    bool: |value: c_int, _| Ok(value != 0);
    usize: |value: c_int, name| in_range(name, value, 0..=c_int::MAX as usize);
    MipMapId: |value: u32, _| Ok(Self(value));
    Memory: |value: *mut c_void, name| Memory::new(value, name);
    Option<Memory>: |value: *mut c_void, name| Ok(Memory::new(value, name).ok());

    AlphaSource | Aspect | BlendFactor | Buffer | ChromakeyMode | ClampMode | CmpFunction
    | ColorCombineFunction | ColorFormat | CombineFactor | CombineFunction | CombineLocal
    | CombineOther | Control | CullMode | DepthBufferMode | DitherMode | FilterMode | FogMode
    | LevelMask | LfbSourceFormat | LockType | Lod | MipMapMode | MultipassFunction | NccSelect
    | Origin | Refresh | Resolution | TexBaseRange | TextureCombineFunction | TextureFormat
    | Tmu: |value: i32, _| Ok(Self::from_c(value)?);
}

/// A constant, or `None` for -1.
pub(crate) struct OrKeep<T>(pub(crate) Option<T>);

impl<T: Constant> Argument for OrKeep<T> {
    type C = i32;

    unsafe fn receive(value: i32, _: &'static str) -> Result<Self> {
        Ok(Self((value != -1).then(|| T::from_c(value)).transpose()?))
    }
}

/// A copy of what a pointer points to.
pub(crate) struct In<T>(pub(crate) T);

impl<T: AnyBitPattern> Argument for In<T> {
    type C = *mut c_void;

    #[inline]
    unsafe fn receive(pointer: Self::C, name: &'static str) -> Result<Self> {
        // SAFETY: the prototype says that it points to a `T`.
        Ok(Self(unsafe { Memory::new(pointer, name)?.read(0) }))
    }
}

impl Argument for TexInfo {
    type C = *mut c_void;

    unsafe fn receive(pointer: Self::C, name: &'static str) -> Result<Self> {
        // SAFETY: the prototype says that it points to a `GrTexInfo`.
        unsafe { In::<GrTexInfo>::receive(pointer, name) }?.0.shape()
    }
}

impl Argument for PathBuf {
    type C = *const c_char;

    unsafe fn receive(pointer: Self::C, name: &'static str) -> Result<Self> {
        Memory::new(pointer.cast_mut().cast(), name)?;
        // SAFETY: the prototype says that it points to a string.
        let text = unsafe { CStr::from_ptr(pointer) };
        #[cfg(unix)]
        let text = <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(text.to_bytes());
        #[cfg(not(unix))]
        let text = text.to_string_lossy().into_owned();
        Ok(text.into())
    }
}

/// A `T` of the program's, for the call to fill in.
pub(crate) struct Out<T>(NonNull<T>);

impl<T> Argument for Out<T> {
    type C = *mut c_void;

    unsafe fn receive(pointer: Self::C, name: &'static str) -> Result<Self> {
        Ok(Self(Memory::new(pointer, name)?.0.cast()))
    }
}

impl<T: AnyBitPattern> Out<T> {
    pub(crate) fn get(&self) -> T {
        // SAFETY: the caller of `receive` vouched for a `T`, and any bits are one.
        unsafe { self.0.read_unaligned() }
    }

    pub(crate) fn set(&self, value: T) {
        // SAFETY: as above.
        unsafe { self.0.write_unaligned(value) }
    }
}

/// Memory of the program's, whose size follows from other arguments.
///
/// # Safety
/// Each method must be asked for no more than the function's prototype promises.
#[derive(Clone, Copy)]
pub(crate) struct Memory(NonNull<u8>);

impl Memory {
    #[inline]
    pub(crate) fn new(pointer: *mut c_void, name: &'static str) -> Result<Self> {
        match NonNull::new(pointer) {
            Some(pointer) => Ok(Self(pointer.cast())),
            None => Err(Error::Null(name)),
        }
    }

    pub(crate) fn address(self) -> usize {
        self.0.addr().get()
    }

    /// Element `index` of an array of `T`.
    #[inline]
    pub(crate) unsafe fn read<T: AnyBitPattern>(self, index: usize) -> T {
        // SAFETY: see the type.
        unsafe { self.0.cast::<T>().add(index).read_unaligned() }
    }

    /// The first `count` elements of an array of `T`.
    pub(crate) unsafe fn to_vec<T: AnyBitPattern>(self, count: usize) -> Vec<T> {
        // SAFETY: see the type.
        (0..count).map(|index| unsafe { self.read(index) }).collect()
    }

    /// The memory that lies `bytes` further on, or back.
    pub(crate) unsafe fn offset(self, bytes: isize) -> Self {
        // SAFETY: see the type.
        Self(unsafe { self.0.offset(bytes) })
    }

    /// The slice must not outlive the call.
    pub(crate) unsafe fn bytes<'a>(self, len: usize) -> &'a [u8] {
        // SAFETY: see the type.
        unsafe { NonNull::slice_from_raw_parts(self.0, len).as_ref() }
    }

    pub(crate) unsafe fn fill(self, bytes: &[u8]) {
        // SAFETY: see the type.
        unsafe { self.0.as_ptr().copy_from(bytes.as_ptr(), bytes.len()) }
    }
}

/// A type that an exported function returns.
pub(crate) trait Answer: Sized {
    /// What C gets.
    type C;

    /// `None` stands for a call that failed.
    fn send(answer: Option<Self>) -> Self::C;
}

macro_rules! answers {
    ($($($type:ty)|+: |$answer:ident| -> $c:ty $convert:block)*) => {$($(
        impl Answer for $type {
            type C = $c;

            #[inline]
            fn send($answer: Option<Self>) -> $c $convert
        }
    )+)*};
}

answers! {
    () | u16 | u32 | f32: |answer| -> Self { answer.unwrap_or_default() }
    bool: |answer| -> c_int { answer.unwrap_or(false).into() }
    *mut c_void: |answer| -> Self { answer.unwrap_or(ptr::null_mut()) }
    Option<MipMapId>: |answer| -> u32 { answer.flatten().unwrap_or(NULL_MIP_MAP).0 }
}

/// `GR_NULL_MIPMAP_HANDLE`.
pub(crate) const NULL_MIP_MAP: MipMapId = MipMapId(u32::MAX);
