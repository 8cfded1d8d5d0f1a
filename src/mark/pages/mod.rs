//! The pages that `shunt mark` writes. They need no network and run no script.

pub mod feedback;
mod html;
pub mod index;
