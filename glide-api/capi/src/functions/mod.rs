//! The exported functions, in the groups of the headers, which document them.

/// Exports C functions. Each is written with Rust's types, which [`Argument`] and [`Answer`]
/// convert; its body may use `?`. The first line names the way in, a function of [`entry`], and
/// what that lends to the bodies.
///
/// [`Argument`]: crate::argument::Argument
/// [`Answer`]: crate::argument::Answer
/// [`entry`]: crate::entry
macro_rules! export {
    (
        $way_in:ident |$lent:pat_param|
        $(fn $name:ident($($argument:ident: $type:ty),* $(,)?) $(-> $answer:ty)? $body:block)*
    ) => {$(
        #[unsafe(no_mangle)]
        #[allow(unused_parens, reason = "they make the unit type when there is no answer")]
        unsafe extern "C" fn $name(
            $($argument: <$type as $crate::argument::Argument>::C),*
        ) -> <($($answer)?) as $crate::argument::Answer>::C {
            let answer = $crate::entry::$way_in::<($($answer)?)>(stringify!($name), |$lent| {
                // SAFETY: the program keeps to the prototype.
                $(let $argument: $type = unsafe {
                    $crate::argument::Argument::receive($argument, stringify!($argument))
                }?;)*
                let answer = $body;
                Ok(answer)
            });
            $crate::argument::Answer::send(answer)
        }
    )*};
}

mod board;
mod draw;
mod lfb;
mod manager;
mod state;
mod table;
mod texture;
mod utility;

pub(crate) use table::NccSources;
