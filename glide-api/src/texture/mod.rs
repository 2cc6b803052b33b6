//! Textures: their layout, download, sampling state and files, and the `gu` texture manager.

mod download;
mod file;
mod layout;
mod manager;
mod multipass;
mod sampling;
mod table;

pub use file::{Damage3df, Table3df, Texture3df, gu_3df_get_info, gu_3df_load};
pub use layout::{TexInfo, tex_calc_mem_required, tex_texture_mem_required};
pub use manager::{MAX_MIP_MAPS, MipMapAttributes, MipMapId, MipMapInfo};
pub use table::{NccTable, Palette, TexTable};

pub(crate) use {manager::Manager, multipass::Multipass};
